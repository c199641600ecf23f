//! The `dfa/…` requests. Each is declared once, here; the server's routes and `protocol.ts` both follow from the list.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use super::protocol::*;
use super::state::{Backend, Context, blocking};
use super::{files, preview};
use crate::automaton::State;
use crate::ide::Answer;
use crate::limits::Cancel;

/// A request's work, with its types hidden. All the requests then share one route, which keeps the playground small.
type Work = Box<dyn FnOnce(&Context<'_>) -> Answer<Option<Value>> + Send>;

fn prepare<P: DeserializeOwned + Send + 'static, R: Serialize + 'static>(
    params: Value,
    handler: fn(&Context<'_>, P) -> Answer<R>,
) -> serde_json::Result<(Url, Work)> {
    let (uri, rest) = (serde_json::from_value(params["uri"].clone())?, serde_json::from_value(params)?);
    Ok((uri, Box::new(move |context| Ok(Some(serde_json::to_value(handler(context, rest)?)?)))))
}

fn route_to_file(
    service: LspServiceBuilder<Backend>,
    name: &'static str,
    prepare: fn(Value) -> serde_json::Result<(Url, Work)>,
) -> LspServiceBuilder<Backend> {
    service.custom_method(name, move |backend: &Backend, params: Value| {
        let backend = backend.clone();
        async move {
            let (uri, work) = prepare(params).map_err(|error| Error::invalid_params(error.to_string()))?;
            backend.ask(&uri, work).await
        }
    })
}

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
            $(service = route_to_file(service, concat!("dfa/", $name), |params| prepare::<$params, $result>(params, $handler));)*
            $(service = route_to_file(service, concat!("dfa/", $gated_name), |params| {
                prepare::<$gated_params, $gated_result>(params, |context, params| {
                    context.document.may_answer()?;
                    $gated_handler(context, params)
                })
            });)*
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
        "answer" (WhichRegexes) -> Overview = preview::answer;
        "exercise" (Nothing) -> Option<Exercise> = preview::exercise;
        "hint" (Nothing) -> String = preview::hint;
        "trace" (Word) -> Trace = preview::trace;
        "stateAt" (At) -> Option<State> = preview::state_at;
        "stepAt" (WhichStep) -> Option<HandStep> = preview::step_at;
        "locate" (Part) -> Option<Range> = preview::locate;
        "gesture" (WhichGesture) -> GestureEdit = preview::gesture;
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
