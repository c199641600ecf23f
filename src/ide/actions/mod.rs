//! Code actions. Listing them is cheap; each names a [`Job`], and only the chosen one need be done.

mod claims;
mod fixes;
mod refactor;

use serde::{Deserialize, Serialize};

pub use claims::{search_deeply, substituted};

use super::{Analysis, Answer, Settings, refuse};
use crate::automaton::State;
use crate::automaton::transform::{Construction, Target};
use crate::document::{Code, Diagnostic, Soundness, Subject};
use crate::limits::{Budget, Cancel};
use crate::present::eliminate::Elimination;
use crate::present::table::Filling;
use crate::present::{Markup, kleene};
use crate::syntax::{Edit, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    QuickFix,
    Insert,
    Rewrite,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub title: String,
    pub kind: Kind,
    pub effect: Effect,
    /// The diagnostic that it mends.
    pub mends: Option<(Code, Span)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    Job(Job),
    SearchDeeply,
    ShowSteps(Method),
}

/// An edit that has yet to be worked out. It means something only for the text that it was offered for.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Job {
    Edits(Vec<Edit>),
    /// The claim for the machine's first regex, whatever that is about.
    Regex,
    /// Inserts the claim, or updates one that is there: the one at `near`, if any.
    Claim {
        subject: Subject,
        near: Option<usize>,
    },
    EntryWithWorking(crate::to_regex::kleene::Cell),
    Table,
    BlankTable,
    Simplify {
        claim: usize,
    },
    SendToDeadState(Option<State>),
    RewriteHabits,
    Transform(Target),
    Eliminate(State),
    Build(Construction),
    ConvertToNative,
    ConvertAsMeant,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    #[default]
    Eliminate,
    Kleene,
}

#[derive(Debug, Default)]
pub struct Done {
    pub edits: Vec<Edit>,
    /// Something that the user should be told.
    pub notice: Option<String>,
}

impl From<Vec<Edit>> for Done {
    fn from(edits: Vec<Edit>) -> Done {
        Done { edits, notice: None }
    }
}

impl Action {
    fn new(title: impl Into<String>, kind: Kind, job: Job) -> Action {
        Action { title: title.into(), kind, effect: Effect::Job(job), mends: None }
    }

    fn mending(self, diagnostic: &Diagnostic) -> Action {
        Action { kind: Kind::QuickFix, mends: Some((diagnostic.code, diagnostic.span)), ..self }
    }
}

/// The actions for a range, given the file's `diagnostics`. A foreign file gets none that would edit it unasked.
pub fn actions(
    analysis: &Analysis,
    diagnostics: &[Diagnostic],
    range: Span,
    settings: Settings,
    cancel: &Cancel,
) -> Vec<Action> {
    let document = &analysis.document;
    let mut actions = Vec::new();
    for diagnostic in diagnostics.iter().filter(|diagnostic| diagnostic.span.meets(range)) {
        actions
            .extend(fixes::for_diagnostic(analysis, diagnostic).into_iter().map(|action| action.mending(diagnostic)));
    }
    if document.foreign.is_none() {
        actions.extend(claims::offers(analysis, range.start(), settings, cancel));
        actions.extend(refactor::offers(analysis, diagnostics, range.start()));
    } else if document.diagnostics.has(Code::ForeignFormat) {
        actions.push(Action::new(fixes::CONVERT, Kind::Rewrite, Job::ConvertToNative));
    }
    let other = |title: &str, effect| Action { title: title.to_owned(), kind: Kind::Insert, effect, mends: None };
    if let Some(subject) = analysis.subjects().first() {
        actions.extend(document.foreign.is_none().then(|| other("Search for a shorter regex", Effect::SearchDeeply)));
        actions.push(other("Show state elimination step by step", Effect::ShowSteps(Method::Eliminate)));
        let has_entries = *subject == Subject::Language || document.machine.kind == crate::automaton::Kind::Moore;
        actions.extend(
            has_entries.then(|| other("Show Kleene's construction step by step", Effect::ShowSteps(Method::Kleene))),
        );
    }
    let mut titles = rustc_hash::FxHashSet::default();
    actions.retain(|action| titles.insert(action.title.clone()));
    actions
}

pub fn perform(analysis: &Analysis, job: &Job, settings: Settings, budget: &Budget) -> Answer<Done> {
    let document = &analysis.document;
    let is_conversion = matches!(job, Job::ConvertToNative | Job::ConvertAsMeant);
    if document.foreign.is_some() != is_conversion && !matches!(job, Job::Edits(_)) {
        return refuse(
            "this file is in another tool's format, so nothing is written into it; convert it to native syntax first",
        );
    }
    let needs_machine = !matches!(job, Job::Edits(_) | Job::RewriteHabits | Job::Build(_)) && !is_conversion;
    if needs_machine && document.soundness == Soundness::Unsound {
        return refuse(MEND_FIRST);
    }
    match *job {
        Job::Edits(ref edits) if edits.iter().all(|edit| document.text.get(edit.span.range()).is_some()) => {
            Ok(edits.clone().into())
        }
        Job::Edits(_) => refuse(OUT_OF_DATE),
        Job::Claim { subject, near } => {
            claims::insert_or_update(analysis, subject, near, settings, budget).map(Done::from)
        }
        Job::Regex => match analysis.subjects().first() {
            Some(&subject) => claims::insert_or_update(analysis, subject, None, settings, budget).map(Done::from),
            None => refuse("this machine has no accepting states and no outputs"),
        },
        Job::EntryWithWorking(cell) => claims::entry_with_working(analysis, cell, settings, budget).map(Done::from),
        Job::Table => claims::table(analysis, Filling::Answers, settings, budget).map(Done::from),
        Job::BlankTable => claims::table(analysis, Filling::Holes, settings, budget).map(Done::from),
        Job::Simplify { claim } => claims::simplify(analysis, claim, settings, budget).map(Done::from),
        Job::SendToDeadState(state) => Ok(fixes::send_to_dead_state(document, state).into()),
        Job::RewriteHabits => Ok(fixes::rewrite_habits(document).into()),
        Job::Transform(target) => refactor::transformed(document, target, budget),
        Job::Eliminate(state) => refactor::without_state(document, state, budget),
        Job::Build(construction) => refactor::built(document, construction, budget),
        Job::ConvertToNative => refactor::replace_machine(document, &document.machine, budget),
        Job::ConvertAsMeant => {
            let options = crate::document::import_options(crate::formats::import::Labels::Meant);
            let meant =
                crate::document::Document::within(document.text.clone(), options, Budget::full(budget.cancel_flag()))?;
            refactor::replace_machine(&meant, &meant.machine, budget)
        }
    }
}

pub const MEND_FIRST: &str = "the machine has errors; mend them first";
pub const OUT_OF_DATE: &str = "the file has changed since this was offered; ask again";

/// The working of a textbook method, as Markdown.
pub fn steps(analysis: &Analysis, method: Method, settings: Settings, budget: &Budget) -> Answer<String> {
    let Some(subject) = analysis.subjects().first().copied() else { return refuse(MEND_FIRST) };
    let (graph, notation) = (subject.graph(analysis.machine()), analysis.notation(settings));
    let mut page = match method {
        Method::Eliminate => Elimination::plan(&graph, &[], budget)?.working(notation, budget)?,
        Method::Kleene if graph.len > notation.machine.len() => {
            return refuse("Kleene's table has no entry for a Mealy machine's output");
        }
        Method::Kleene => kleene::construction(notation, &graph.starts, &graph.ends, budget)?,
    };
    if subject != Subject::Language {
        page.paragraph(crate::present::phrase![
            "This is ",
            crate::present::Inline::Math(subject.head(notation)),
            ", the inputs after which that is the last output."
        ]);
    }
    Ok(page.render(Markup::Markdown))
}
