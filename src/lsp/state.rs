//! The open files, and the one way that work is done on them.
//!
//! Each edit makes a new snapshot and cancels the old one's work. A handler takes its snapshot before its first
//! `await`, since tower-lsp lets handlers overtake one another there.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{InitializeParams, ProgressToken, Url};

use super::client::Abilities;
use super::positions::Positions;
use crate::document::{Diagnostic, Document, Soundness};
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::{Cancel, Limit, Limited};
use crate::memo::lock;
use crate::syntax::Lines;

/// The protocol's code for a sound request that could not be carried out.
const REQUEST_FAILED: i64 = -32803;

type Revised = (u64, Arc<Analysis>);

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
    /// Shared by all the snapshots of a file: the latest that had a whole machine, by revision.
    last_whole: Arc<Mutex<Option<Revised>>>,
}

impl Snapshot {
    pub fn analysis(&self) -> Limited<Arc<Analysis>> {
        let analyse = || {
            let text = (!self.cancel.is_cancelled()).then(|| self.text.clone())?;
            let analysis = Arc::new(Analysis::new(Document::new(text, &self.cancel).ok()?));
            let mut last = lock(&self.last_whole);
            if analysis.document.soundness == Soundness::Whole
                && last.as_ref().is_none_or(|last| last.0 < self.revision)
            {
                *last = Some((self.revision, analysis.clone()));
            }
            Some(analysis)
        };
        self.analysis.get_or_init(analyse).clone().ok_or(Limit::Cancelled)
    }

    pub fn last_whole(&self) -> Option<Arc<Analysis>> {
        lock(&self.last_whole).as_ref().map(|last| last.1.clone())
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
    pub fn new(client: Client) -> Backend {
        Backend(Arc::new(Shared {
            client,
            abilities: Mutex::new(Abilities::of(&InitializeParams::default())),
            settings: Mutex::default(),
            searches: Mutex::default(),
            publishing: tokio::sync::Mutex::default(),
            files: Mutex::default(),
            counter: AtomicU64::new(1),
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
            last_whole: self.close(&uri).map(|old| old.last_whole.clone()).unwrap_or_default(),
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
    }

    /// Answers a request about a file, or gives `None` if it is not open.
    pub async fn ask<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl FnOnce(&Context<'_>) -> Answer<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.snapshot(uri) else { return Ok(None) };
        self.work_on(snapshot.clone(), &snapshot.cancel, work).await
    }

    pub async fn work_on<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        cancel: &Cancel,
        work: impl FnOnce(&Context<'_>) -> Answer<T> + Send + 'static,
    ) -> Result<T> {
        let (settings, abilities) = (*lock(&self.settings), self.abilities());
        blocking(cancel, move |cancel| {
            let (analysis, positions) = (snapshot.analysis()?, snapshot.positions());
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
    match tokio::task::spawn_blocking(move || work(&cancel)).await {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(Refusal::Cancelled)) => Err(Error::content_modified()),
        Ok(Err(Refusal::Because(reason))) => Err(failure(&reason)),
        Err(_) => Err(Error {
            message: "dfa-lsp hit a bug on this request; please report it".into(),
            ..Error::internal_error()
        }),
    }
}

/// Editors show the message to the user, so it is made a sentence.
pub fn failure(reason: &str) -> Error {
    let (first, rest) = reason.split_at(reason.ceil_char_boundary(1));
    Error {
        code: ErrorCode::ServerError(REQUEST_FAILED),
        message: format!("{}{rest}.", first.to_ascii_uppercase()).into(),
        data: None,
    }
}
