//! One editor's conversation with the server, whatever carries its messages.

use std::future::poll_fn;

use futures::stream::{FuturesUnordered, Stream, StreamExt};
use futures::{SinkExt, join};
use serde::Serialize;
use tower_lsp::jsonrpc::Response;
use tower_lsp::lsp_types::notification::{Notification, WorkDoneProgressCancel};
use tower_lsp::{ClientSocket, LspService};
use tower_service::Service;

use super::messages::{CODE_ACTIONS, Message};
use super::state::Backend;
use super::{requests, uris};

pub struct Session {
    service: LspService<Backend>,
    socket: ClientSocket,
}

impl Session {
    /// Versions of the text are numbered from `first_revision`.
    pub fn new(first_revision: u64) -> Session {
        let service = LspService::build(|client| Backend::new(client, first_revision))
            .custom_method(WorkDoneProgressCancel::METHOD, Backend::cancel_progress)
            .custom_method(CODE_ACTIONS, Backend::code_actions);
        let service = requests::route(service);
        #[cfg(any(debug_assertions, target_arch = "wasm32"))]
        let service = service.custom_method("dfa/panic", Backend::panic);
        let (service, socket) = service.finish();
        Session { service, socket }
    }

    #[cfg(feature = "native")]
    pub fn backend(&self) -> Backend {
        self.service.inner().clone()
    }

    /// Runs until the messages end and every request has its answer.
    pub async fn run(self, incoming: impl Stream<Item = Message>, send: impl Fn(String)) {
        let (mut service, (requests, mut responses)) = (self.service, self.socket.split());
        let (started, handlers) = futures::channel::mpsc::unbounded();
        let send = |message: &dyn Outgoing| send(message.text());
        let read = async {
            let (mut incoming, started) = (std::pin::pin!(incoming), started);
            while let Some(message) = incoming.next().await {
                match message {
                    Message::Refused(error) => send(&error),
                    Message::Response(response) => drop(responses.send(response).await),
                    Message::Request(request) => {
                        let is_first = request.method() == "initialize";
                        if poll_fn(|context| service.poll_ready(context)).await.is_err() {
                            break;
                        }
                        let handler = service.call(request);
                        // The service takes nothing else until it has answered `initialize`.
                        if is_first {
                            handler.await.into_iter().flatten().for_each(|response| send(&response));
                        } else {
                            started.unbounded_send(handler).ok();
                        }
                    }
                }
            }
        };
        // Handlers start in the order of their messages, and then overtake one another freely.
        let answer = async {
            let (mut handlers, mut running) = (handlers, FuturesUnordered::new());
            loop {
                futures::select_biased! {
                    done = running.select_next_some() => {
                        let done: Result<Option<Response>, _> = done;
                        done.into_iter().flatten().for_each(|response| send(&response));
                    }
                    handler = handlers.select_next_some() => running.push(handler),
                    complete => break,
                }
            }
        };
        let ask = requests.map(|request| send(&request)).collect::<()>();
        futures::future::select(std::pin::pin!(async { join!(read, answer) }), std::pin::pin!(ask)).await;
    }
}

trait Outgoing {
    fn text(&self) -> String;
}

impl<T: Serialize> Outgoing for T {
    fn text(&self) -> String {
        let mut message = serde_json::to_value(self).unwrap_or_default();
        uris::outgoing(&mut message);
        message.to_string()
    }
}

/// Lets the tests see that a panic is survived. In WebAssembly it is a trap.
#[cfg(any(debug_assertions, target_arch = "wasm32"))]
impl Backend {
    async fn panic(&self) -> tower_lsp::jsonrpc::Result<()> {
        super::state::blocking(&crate::limits::Cancel::default(), |_| panic!("as asked")).await
    }
}
