//! The open files, and the one way that work is done on them.
//!
//! Each edit makes a new snapshot and stops the checking of the old one. A request is answered for the text that it was
//! asked about, unless the editor cancels it. A handler takes its snapshot before its first `await`, since handlers
//! overtake one another there.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{ProgressToken, Url};

use super::client::Abilities;
use super::platform::{self, TempFiles};
use super::positions::Positions;
use crate::document::{Diagnostic, Document};
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::{Cancel, Limit, Limited};
use crate::memo::lock;
use crate::syntax::Lines;
use crate::wording::sentence;

/// The protocol's code for a sound request that could not be carried out.
const REQUEST_FAILED: i64 = -32803;

/// The latest text of a file whose machine could be read, unless the file has been emptied since, or made a new exercise.
#[derive(Default)]
struct LastRead {
    revision: u64,
    analysis: Option<Arc<Analysis>>,
}

pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    /// Unlike the editor's version, this is never used twice, even if the file is closed and opened again.
    pub revision: u64,
    pub text: String,
    pub lines: Lines,
    /// Set once there is newer text.
    pub cancel: Cancel,
    analysis: OnceLock<Option<Arc<Analysis>>>,
    /// The diagnostics that were last published for this text.
    pub published: Mutex<Option<Arc<[Diagnostic]>>>,
    /// Shared by all the snapshots of a file.
    last_read: Arc<Mutex<LastRead>>,
}

impl Snapshot {
    /// All requests share one, unless newer text stopped it being made.
    fn analysis(&self, cancel: &Cancel) -> Limited<Arc<Analysis>> {
        let analyse = || {
            let text = (!self.cancel.is_cancelled()).then(|| self.text.clone())?;
            let analysis = Arc::new(Analysis::new(Document::new(text, &self.cancel).ok()?));
            let document = &analysis.document;
            let mut last = lock(&self.last_read);
            if (document.is_machine_read() || document.awaits_answer()) && last.revision <= self.revision {
                let has_machine = !document.machine.states.is_empty();
                *last = LastRead { revision: self.revision, analysis: has_machine.then(|| analysis.clone()) };
            }
            Some(analysis)
        };
        match self.analysis.get_or_init(analyse) {
            Some(shared) => Ok(shared.clone()),
            None if cancel.is_cancelled() => Err(Limit::Cancelled),
            None => Ok(Arc::new(Analysis::new(Document::new(self.text.clone(), cancel)?))),
        }
    }

    pub fn last_read(&self) -> Option<Arc<Analysis>> {
        lock(&self.last_read).analysis.clone()
    }

    pub fn positions(&self) -> Positions<'_> {
        Positions::new(&self.text, &self.lines)
    }
}

/// What a request has to work with.
pub struct Context<'a> {
    pub snapshot: &'a Snapshot,
    pub analysis: &'a Analysis,
    pub document: &'a Document,
    pub positions: Positions<'a>,
    pub settings: Settings,
    pub abilities: Abilities,
    pub cancel: &'a Cancel,
}

pub struct Shared {
    pub client: Client,
    pub abilities: Mutex<Abilities>,
    pub settings: Mutex<Settings>,
    /// Work that the user can stop through its progress bar.
    pub searches: Mutex<Vec<(ProgressToken, Cancel)>>,
    /// Held while diagnostics are sent, so that old ones never overtake new ones.
    pub publishing: tokio::sync::Mutex<()>,
    pub temp_files: TempFiles,
    files: Mutex<HashMap<Url, Arc<Snapshot>>>,
    counter: AtomicU64,
}

#[derive(Clone)]
pub struct Backend(Arc<Shared>);

impl std::ops::Deref for Backend {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

impl Backend {
    pub fn new(client: Client, first_revision: u64) -> Backend {
        Backend(Arc::new(Shared {
            client,
            abilities: Mutex::new(Abilities::of(&serde_json::Value::Null)),
            settings: Mutex::default(),
            searches: Mutex::default(),
            publishing: tokio::sync::Mutex::default(),
            temp_files: TempFiles::default(),
            files: Mutex::default(),
            counter: AtomicU64::new(first_revision),
        }))
    }

    pub fn fresh_number(&self) -> u64 {
        self.counter.fetch_add(1, Ordering::Relaxed)
    }

    pub fn abilities(&self) -> Abilities {
        *lock(&self.abilities)
    }

    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        lock(&self.files).get(uri).cloned()
    }

    pub fn store(&self, uri: Url, version: i32, text: String) -> Arc<Snapshot> {
        let snapshot = Arc::new(Snapshot {
            last_read: self.close(&uri).map(|old| old.last_read.clone()).unwrap_or_default(),
            uri: uri.clone(),
            version,
            revision: self.fresh_number(),
            lines: Lines::new(&text),
            text,
            cancel: Cancel::default(),
            analysis: OnceLock::new(),
            published: Mutex::default(),
        });
        lock(&self.files).insert(uri, snapshot.clone());
        snapshot
    }

    pub fn close(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        lock(&self.files).remove(uri).inspect(|old| old.cancel.cancel())
    }

    pub fn close_all(&self) {
        lock(&self.files).drain().for_each(|(_, old)| old.cancel.cancel());
        self.temp_files.clear();
    }

    /// Answers a request about a file, or gives `None` if it is not open.
    pub async fn ask<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl FnOnce(&Context<'_>) -> Answer<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.snapshot(uri) else { return Ok(None) };
        self.work_on(snapshot, &Cancel::default(), work).await
    }

    pub async fn work_on<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        cancel: &Cancel,
        work: impl FnOnce(&Context<'_>) -> Answer<T> + Send + 'static,
    ) -> Result<T> {
        let (settings, abilities) = (*lock(&self.settings), self.abilities());
        blocking(cancel, move |cancel| {
            let (analysis, positions) = (snapshot.analysis(cancel)?, snapshot.positions());
            work(&Context {
                snapshot: &snapshot,
                analysis: &analysis,
                document: &analysis.document,
                positions,
                settings,
                abilities,
                cancel,
            })
        })
        .await
    }
}

/// tower-lsp cancels a request by dropping its future, which alone would leave the work running.
pub struct CancelOnDrop(pub Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Runs work off the async thread, where it delays nothing and a panic is only an error.
pub async fn blocking<T: Send + 'static>(
    parent: &Cancel,
    work: impl FnOnce(&Cancel) -> Answer<T> + Send + 'static,
) -> Result<T> {
    let guard = CancelOnDrop(parent.child());
    let cancel = guard.0.clone();
    match platform::run_aside(move || work(&cancel)).await {
        Some(Ok(value)) => Ok(value),
        Some(Err(Refusal::Cancelled)) => Err(Error::request_cancelled()),
        Some(Err(Refusal::Because(reason))) => Err(failure(&reason)),
        None => Err(Error {
            message: "dfa-lsp hit a bug on this request; please report it".into(),
            ..Error::internal_error()
        }),
    }
}

/// Editors show the message to the user, so it is made a sentence.
pub fn failure(text: &str) -> Error {
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: sentence(text).into(), data: None }
}
