//! Generates `protocol.ts`. `UPDATE_EXPECT=1 cargo test --lib typescript` rewrites it.

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

use super::edits::PendingEdit;
use super::protocol::{Menu, ShowInPreview};

#[derive(Default)]
pub struct Module {
    config: Config,
    /// Every type that has been met, by name.
    declarations: BTreeMap<String, String>,
    file_requests: String,
    standalone_requests: String,
}

impl TypeVisitor for Module {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Strings, numbers and lists have no path, and need no declaration.
        if T::output_path().is_some() {
            let declaration = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.config));
            if let Some(known) = self.declarations.insert(T::ident(&self.config), declaration.clone()) {
                assert_eq!(known, declaration, "two types have one name");
                return;
            }
        }
        T::visit_generics(self);
        T::visit_dependencies(self);
    }
}

impl Module {
    fn member<Params: TS + 'static, Result: TS + 'static>(&mut self, name: &str) -> String {
        self.visit::<Params>();
        self.visit::<Result>();
        format!("  {name}: {{ params: {}; result: {} }};\n", Params::name(&self.config), Result::name(&self.config))
    }

    pub fn file_request<Params: TS + 'static, Result: TS + 'static>(&mut self, name: &str) {
        let member = self.member::<Params, Result>(name);
        self.file_requests += &member;
    }

    pub fn standalone_request<Params: TS + 'static, Result: TS + 'static>(&mut self, name: &str) {
        let member = self.member::<Params, Result>(name);
        self.standalone_requests += &member;
    }
}

#[test]
fn protocol_ts_is_up_to_date() {
    let mut module = Module::default();
    super::requests::declare(&mut module);
    // The arguments of commands.
    module.visit::<PendingEdit>();
    module.visit::<ShowInPreview>();
    module.visit::<Menu>();
    let text = format!(
        "// Generated from src/lsp/requests.rs. Do not edit.\n\n{}\n\
         /** Each also takes a `uri`, and gives null if that file is not open. */\n\
         export interface FileRequests {{\n{}}}\n\n\
         export interface StandaloneRequests {{\n{}}}\n",
        Vec::from_iter(module.declarations.into_values()).join("\n"),
        module.file_requests,
        module.standalone_requests
    );
    expect_test::expect_file!["../../editors/protocol/protocol.ts"].assert_eq(&text);
}
