//! The server's life: standard input through the filter, and an end that does not depend on tower-lsp's.

use std::io;
use std::time::Duration;

use serde::Deserialize;
use tokio::io::AsyncWriteExt;
use tokio::sync::mpsc;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::notification::{Notification, WorkDoneProgressCancel};
use tower_lsp::{LspService, Server};

use super::frames::{self, MALFORMED};
use super::state::Backend;

/// How long answers that are under way get once the editor has gone.
const GRACE: Duration = Duration::from_millis(1_000);
/// With tower-lsp's own four, a few slow requests would hold up every other.
const CONCURRENT_MESSAGES: usize = 10_000;

enum Event {
    Message(Vec<u8>),
    Shutdown,
    End,
}

#[derive(Deserialize)]
struct Malformed {
    code: i64,
    message: String,
}

impl Backend {
    async fn malformed(&self, params: Malformed) -> Result<()> {
        Err(Error { code: params.code.into(), message: params.message.into(), data: None })
    }

    /// Lets the tests see that a panic is survived.
    #[cfg(debug_assertions)]
    async fn panic(&self) -> Result<()> {
        super::state::blocking(&crate::limits::Cancel::default(), |_| panic!("as asked")).await
    }
}

/// Serves until the editor says `exit` or goes away. Says whether it had said `shutdown`.
pub fn serve() -> io::Result<bool> {
    let service = LspService::build(Backend::new)
        .custom_method(MALFORMED, Backend::malformed)
        .custom_method(WorkDoneProgressCancel::METHOD, Backend::cancel_progress)
        .custom_method("dfa/diagram", Backend::diagram)
        .custom_method("dfa/table", Backend::table)
        .custom_method("dfa/explain", Backend::explain)
        .custom_method("dfa/trace", Backend::trace)
        .custom_method("dfa/stateAt", Backend::state_at)
        .custom_method("dfa/locate", Backend::locate)
        .custom_method("dfa/regex", Backend::regex)
        .custom_method("dfa/export", Backend::export)
        .custom_method("dfa/import", Backend::import);
    #[cfg(debug_assertions)]
    let service = service.custom_method("dfa/panic", Backend::panic);
    let (service, socket) = service.finish();

    let (sender, mut events) = mpsc::channel(64);
    std::thread::spawn(move || read_input(&sender));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let mut was_shut_down = false;
    runtime.block_on(async {
        let (mut pipe, input) = tokio::io::duplex(1 << 16);
        let server =
            Server::new(input, tokio::io::stdout(), socket).concurrency_level(CONCURRENT_MESSAGES).serve(service);
        let feed = async {
            while let Some(event) = events.recv().await {
                match event {
                    Event::Message(frame) if pipe.write_all(&frame).await.is_ok() => {}
                    Event::Shutdown => was_shut_down = true,
                    _ => break,
                }
            }
            drop(pipe);
            tokio::time::sleep(GRACE).await;
        };
        tokio::select! { () = server => {}, () = feed => {} }
    });
    // Work that is still running is of no use to anyone now.
    runtime.shutdown_background();
    Ok(was_shut_down)
}

fn read_input(sender: &mpsc::Sender<Event>) -> Option<()> {
    let mut input = io::stdin().lock();
    while let Some(message) = frames::read(&mut input).map(|body| frames::mend(&body)) {
        match message["method"].as_str() {
            Some("exit") => break,
            Some("shutdown") => sender.blocking_send(Event::Shutdown).ok()?,
            Some("initialize") => {
                message["params"]["processId"].as_u64().into_iter().for_each(|editor| watch(editor, sender.clone()))
            }
            _ => {}
        }
        let body = message.to_string();
        sender
            .blocking_send(Event::Message(format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()))
            .ok()?;
    }
    sender.blocking_send(Event::End).ok()
}

/// Another process may hold the editor's end of the pipe open. An editor that cannot be seen at all is not watched.
fn watch(editor: u64, sender: mpsc::Sender<Event>) {
    let path = std::path::PathBuf::from(format!("/proc/{editor}"));
    if path.exists() {
        std::thread::spawn(move || {
            while path.exists() {
                std::thread::sleep(GRACE);
            }
            sender.blocking_send(Event::End)
        });
    }
}
