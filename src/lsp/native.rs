//! The server as a program: standard input and output, threads for its work, and temporary files.

use std::io::{self, BufRead, Read, Write};
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Duration;

use tokio::sync::mpsc;

use super::messages::{self, Message};
use super::session::Session;
use crate::limits::{MAX_HEADER_BYTES, MAX_MESSAGE_BYTES, MAX_WORKERS};
use crate::memo::lock;

/// How long answers that are under way get once the editor has gone.
const GRACE: Duration = Duration::from_millis(1_000);

pub fn spawn(task: impl Future<Output = ()> + Send + 'static) {
    tokio::spawn(task);
}

/// Runs work where it delays nothing else. `None` if it panics.
pub async fn run_aside<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    tokio::task::spawn_blocking(work).await.ok()
}

/// Files for an editor to open, which last as long as the server.
#[derive(Default)]
pub struct TempFiles(Mutex<Vec<tempfile::TempPath>>);

impl TempFiles {
    pub fn save(&self, markdown: &str) -> io::Result<(PathBuf, Option<tower_lsp::lsp_types::Url>)> {
        let mut file = tempfile::Builder::new().prefix("dfa-steps-").suffix(".md").tempfile()?;
        file.write_all(markdown.as_bytes())?;
        let path = file.path().to_owned();
        lock(&self.0).push(file.into_temp_path());
        Ok((path.clone(), tower_lsp::lsp_types::Url::from_file_path(path).ok()))
    }

    pub fn clear(&self) {
        lock(&self.0).clear();
    }
}

/// Serves until the editor says `exit` or goes away. Says whether it had said `shutdown`.
pub fn serve() -> io::Result<bool> {
    let (sender, mut events) = mpsc::channel(64);
    std::thread::spawn(move || read_input(&sender));
    let (outgoing, bodies) = std::sync::mpsc::channel::<String>();
    let (written, is_written) = std::sync::mpsc::channel();
    std::thread::spawn(move || written.send(bodies.into_iter().try_for_each(|body| write_frame(&body))));

    let (session, mut was_shut_down) = (Session::new(1), false);
    let (backend, (feed, incoming)) = (session.backend(), futures::channel::mpsc::unbounded());
    let runtime =
        tokio::runtime::Builder::new_current_thread().max_blocking_threads(MAX_WORKERS).enable_time().build()?;
    runtime.block_on(async {
        let forward = async {
            while let Some(Some(message)) = events.recv().await {
                was_shut_down |= matches!(&message, Message::Request(request) if request.method() == "shutdown");
                feed.unbounded_send(message).ok();
            }
            drop(feed);
            tokio::time::sleep(GRACE).await;
        };
        tokio::select! { () = session.run(incoming, move |body| drop(outgoing.send(body))) => {}, () = forward => {} }
    });
    backend.close_all();
    // Work that is still running is of no use to anyone now, and an editor that reads nothing is not waited for.
    runtime.shutdown_background();
    is_written.recv_timeout(GRACE).ok();
    Ok(was_shut_down)
}

fn write_frame(body: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    out.flush()
}

/// Sends each message, and `None` at the end.
fn read_input(sender: &mpsc::Sender<Option<Message>>) -> Option<()> {
    let mut input = io::stdin().lock();
    while let Some(message) = read_frame(&mut input).map(|body| messages::parse(&body)) {
        if let Message::Request(request) = &message {
            if request.method() == "exit" {
                break;
            }
            let editor = request.params().and_then(|params| params["initializationOptions"]["processId"].as_u64());
            editor
                .filter(|_| request.method() == "initialize")
                .into_iter()
                .for_each(|editor| watch(editor, sender.clone()));
        }
        sender.blocking_send(Some(message)).ok()?;
    }
    sender.blocking_send(None).ok()
}

/// The next message's body, or `None` at the end of the input. Anything before a `Content-Length` is skipped.
fn read_frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length: Option<u64> = None;
    loop {
        let mut line = Vec::new();
        input.by_ref().take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = value.trim().parse().ok(),
            (None, Some(length)) if line.trim().is_empty() => {
                let (mut body, mut rest) = (Vec::new(), input.take(length));
                let read = if length > MAX_MESSAGE_BYTES {
                    std::io::copy(&mut rest, &mut std::io::sink())
                } else {
                    rest.read_to_end(&mut body).map(|read| read as u64)
                };
                return (read.ok()? == length).then_some(body);
            }
            _ => {}
        }
    }
}

/// Another process may hold the editor's end of the pipe open. An editor that cannot be seen at all is not watched.
fn watch(editor: u64, sender: mpsc::Sender<Option<Message>>) {
    let path = std::path::PathBuf::from(format!("/proc/{editor}"));
    if path.exists() {
        std::thread::spawn(move || {
            while path.exists() {
                std::thread::sleep(GRACE);
            }
            sender.blocking_send(None)
        });
    }
}
