//! The server in WebAssembly, inside a worker. There are no threads, so long work is stopped by ending the worker.

use std::io;
use std::path::PathBuf;

use futures::channel::{mpsc, oneshot};
use js_sys::Function;
use wasm_bindgen::prelude::*;

use super::messages::{self, Message};
use super::session::Session;

#[wasm_bindgen]
extern "C" {
    /// The worker calls this back once the messages that are already waiting have been delivered.
    #[wasm_bindgen(js_name = dfaAfterMessages)]
    fn after_messages(callback: JsValue);
}

pub fn spawn(task: impl Future<Output = ()> + Send + 'static) {
    wasm_bindgen_futures::spawn_local(task);
}

/// Waiting messages go first, since one of them may cancel this work.
pub async fn run_aside<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let (sender, turn) = oneshot::channel();
    after_messages(Closure::once_into_js(move || sender.send(()).is_ok()));
    turn.await.ok().map(|()| work())
}

#[derive(Default)]
pub struct TempFiles {}

impl TempFiles {
    pub fn save(&self, _: &str) -> io::Result<(PathBuf, Option<tower_lsp::lsp_types::Url>)> {
        Err(io::Error::other("there are no files here to save the working in"))
    }

    pub fn clear(&self) {}
}

/// The language server. Each message is the text of one JSON value, with no header.
#[wasm_bindgen]
pub struct Server(mpsc::UnboundedSender<Message>);

#[wasm_bindgen]
impl Server {
    /// `generation` counts the restarts, so that an edit offered by an earlier server is never taken for a current one.
    #[wasm_bindgen(constructor)]
    pub fn new(generation: u32, send: Function) -> Server {
        let (sender, incoming) = mpsc::unbounded();
        let send = move |body: String| drop(send.call1(&JsValue::NULL, &body.into()));
        wasm_bindgen_futures::spawn_local(Session::new(1 + (u64::from(generation) << 32)).run(incoming, send));
        Server(sender)
    }

    /// Takes a message from the editor.
    pub fn receive(&self, body: &str) {
        self.0.unbounded_send(messages::parse(body.as_bytes())).ok();
    }
}
