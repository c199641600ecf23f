//! The `dfa/…` requests. Each is declared once, here; the server's routes and `protocol.ts` both follow from the list.

use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;

use super::protocol::*;
use super::state::{Backend, blocking};
use super::{files, preview};
use crate::automaton::State;
use crate::limits::Cancel;

/// Each line has a request's name, its parameters, its result and its handler, which must have those types.
///
/// A request about a file also takes a `uri`. Its handler gets the file's context, and it is answered with null if the
/// file is not open. One that gives answers is refused in an exercise. Any other handler gets only a flag that cancels it.
macro_rules! requests {
    (
        about_a_file { $($name:literal ($params:ty) -> $result:ty = $handler:path;)* }
        gives_answers { $($gated_name:literal ($gated_params:ty) -> $gated_result:ty = $gated_handler:path;)* }
        standalone { $($lone_name:literal ($lone_params:ty) -> $lone_result:ty = $lone_handler:path;)* }
    ) => {
        pub fn route(mut service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
            $({
                async fn handle(backend: &Backend, About { uri, rest }: About<$params>) -> Result<Option<$result>> {
                    backend.ask(&uri, move |context| $handler(context, rest).map(Some)).await
                }
                service = service.custom_method(concat!("dfa/", $name), handle);
            })*
            $({
                async fn handle(backend: &Backend, about: About<$gated_params>) -> Result<Option<$gated_result>> {
                    backend.ask(&about.uri, move |context| {
                        context.document.may_answer()?;
                        $gated_handler(context, about.rest).map(Some)
                    }).await
                }
                service = service.custom_method(concat!("dfa/", $gated_name), handle);
            })*
            $({
                async fn handle(_: &Backend, params: $lone_params) -> Result<$lone_result> {
                    blocking(&Cancel::default(), move |cancel| $lone_handler(params, cancel)).await
                }
                service = service.custom_method(concat!("dfa/", $lone_name), handle);
            })*
            service
        }

        #[cfg(test)]
        pub fn declare(module: &mut super::typescript::Module) {
            $(module.file_request::<$params, $result>($name);)*
            $(module.file_request::<$gated_params, $gated_result>($gated_name);)*
            $(module.standalone_request::<$lone_params, $lone_result>($lone_name);)*
        }
    };
}

requests! {
    about_a_file {
        "diagram" (Showing) -> Picture = preview::diagram;
        "answer" (InSyntax) -> Overview = preview::answer;
        "exercise" (Nothing) -> Option<Exercise> = preview::exercise;
        "hint" (Nothing) -> String = preview::hint;
        "trace" (Word) -> Trace = preview::trace;
        "stateAt" (At) -> Option<State> = preview::state_at;
        "stepAt" (WhichStep) -> Option<HandStep> = preview::step_at;
        "locate" (Part) -> Option<Range> = preview::locate;
        "warnings" (Nothing) -> Vec<String> = files::warnings;
        "export" (InFormat) -> Exported = files::export;
    }
    gives_answers {
        "table" (Window) -> Table = preview::table;
        "explain" (WhichEntry) -> Explanation = preview::explain;
        "working" (WhichWorking) -> Option<Working> = preview::working;
        "workingDocument" (WhichDocument) -> String = preview::working_document;
        "regex" (InSyntax) -> Vec<Regex> = files::regexes;
        "makeExercise" (WhichExercise) -> Exported = files::make_exercise;
    }
    standalone {
        "import" (Foreign) -> Imported = files::import;
        "recognise" (Text) -> bool = files::recognise;
        "decode" (Bytes) -> Decoded = files::decode;
        "readRegex" (TypedRegex) -> RegexReading = files::read_regex;
    }
}
