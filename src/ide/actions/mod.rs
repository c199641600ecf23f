//! Code actions, a file for each. Listing them is cheap; each names a [`Job`], and only the chosen one need be done.
//!
//! Each file opens with the action's title, and a text before and after it. `$0` is the cursor. A test runs them all.

mod build_machine;
mod convert;
mod convert_to_native;
mod dead_state;
mod eliminate_state;
mod insert_entry;
mod insert_regex;
mod insert_table;
mod quick_fix;
mod rewrite_habits;
mod search_deeply;
mod show_answer;
mod show_working;
mod simplify;
mod start_machine;
mod writing;

use serde::{Deserialize, Serialize};

pub use insert_entry::substituted;
pub use search_deeply::search_deeply;
pub use start_machine::Starter;

use super::working::Method;
use super::{Analysis, Answer, Settings, refuse};
use crate::automaton::State;
use crate::automaton::transform::{Construction, Target};
use crate::document::{Code, Counterexample, Diagnostic, Document, Soundness, Subject};
use crate::formats::import::Labels;
use crate::limits::{Budget, Cancel};
use crate::present::table::Filling;
use crate::regex::print::Syntax;
use crate::syntax::{Edit, Span, with_lf};

pub const MEND_FIRST: &str = "the machine has errors; mend them first";
pub const OUT_OF_DATE: &str = "the file has changed since this was offered; ask again";

/// In the order of the menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    QuickFix,
    Insert,
    Rewrite,
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub title: String,
    pub kind: Kind,
    pub effect: Effect,
    /// The diagnostic that it mends.
    pub mends: Option<(Code, Span)>,
    /// Whether it is its diagnostic's only fix, and so may be applied without being looked at.
    pub is_preferred: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    Job(Job),
    SearchDeeply,
    ShowSteps(Method),
    /// Asks which construction to show.
    ChooseSteps,
    StepThrough(Counterexample),
}

/// An edit that has yet to be worked out. It means something only for the text that it was offered for.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Job {
    Edits(Vec<Edit>),
    /// Inserts the machine's first regex, whatever that is about.
    Regex,
    /// Adds a claim, or fills in its hole, and leaves every other claim as it is. `syntax` overrides the settings.
    Insert {
        subject: Subject,
        syntax: Option<Syntax>,
    },
    /// Replaces a claim that is there: the one at the offset `near`, if any.
    Update {
        subject: Subject,
        near: usize,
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
    Start(Starter),
    ConvertToNative,
    ConvertAsMeant,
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
        Action::with(title, kind, Effect::Job(job))
    }

    fn with(title: impl Into<String>, kind: Kind, effect: Effect) -> Action {
        Action { title: title.into(), kind, effect, mends: None, is_preferred: false }
    }

    fn mending(self, diagnostic: &Diagnostic) -> Action {
        Action { kind: Kind::QuickFix, mends: Some((diagnostic.code, diagnostic.span)), ..self }
    }
}

/// Where actions are asked for.
pub struct Place<'a> {
    analysis: &'a Analysis,
    document: &'a Document,
    /// All of the file's.
    diagnostics: &'a [Diagnostic],
    range: Span,
    settings: Settings,
    cancel: &'a Cancel,
}

impl Place<'_> {
    fn offset(&self) -> usize {
        self.range.start()
    }

    fn state(&self) -> Option<State> {
        self.document.source.mention_at(self.offset()).and_then(|mention| mention.state())
    }

    /// The diagnostics with this code at the cursor.
    fn found(&self, code: Code) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(move |found| found.code == code && found.span.meets(self.range))
    }
}

type Offer = fn(&Place<'_>) -> Vec<Action>;

/// For any file.
const OFFERS: [Offer; 5] =
    [quick_fix::offer, start_machine::offer, build_machine::offer, convert_to_native::offer, rewrite_habits::offer];
/// For a whole machine in native syntax, with the main job first.
const NATIVE_OFFERS: [Offer; 9] = [
    show_answer::offer,
    insert_regex::offer,
    insert_entry::offer,
    insert_table::offer,
    dead_state::offer,
    simplify::offer,
    eliminate_state::offer,
    convert::offer,
    search_deeply::offer,
];

/// The actions for a range, given the file's `diagnostics`.
pub fn actions(
    analysis: &Analysis,
    diagnostics: &[Diagnostic],
    range: Span,
    settings: Settings,
    cancel: &Cancel,
) -> Vec<Action> {
    let document = &analysis.document;
    let place = Place { analysis, document, diagnostics, range, settings, cancel };
    let is_native = document.origin.is_native_machine() && document.soundness == Soundness::Whole;
    let offers = OFFERS.iter().chain(if is_native { &NATIVE_OFFERS[..] } else { &[] });
    let mut actions: Vec<Action> = offers.flat_map(|offer| offer(&place)).chain(show_working::offer(&place)).collect();
    actions.sort_by_key(|action| action.kind);
    let mut titles = rustc_hash::FxHashSet::default();
    actions.retain(|action| titles.insert(action.title.clone()));
    actions
}

pub fn perform(analysis: &Analysis, job: &Job, settings: Settings, budget: &Budget) -> Answer<Done> {
    let (text, done) = (&analysis.document.text, work_out(analysis, job, settings, budget)?);
    match &done.edits[..] {
        // The editor still goes to the place, so that the click is seen to have been heard.
        [only] if with_lf(only.span.of(text)) == only.text => Ok(Done {
            edits: vec![Edit::insert(only.span.end(), "")],
            notice: Some("The file has this already, so nothing has changed.".to_owned()),
        }),
        _ => Ok(done),
    }
}

fn work_out(analysis: &Analysis, job: &Job, settings: Settings, budget: &Budget) -> Answer<Done> {
    let document = &analysis.document;
    match job {
        Job::Edits(_) | Job::ConvertToNative | Job::ConvertAsMeant => {}
        _ if document.origin.is_foreign() => {
            return refuse(
                "this file is in another tool's format, so nothing is written into it; convert it to native syntax first",
            );
        }
        Job::RewriteHabits | Job::Build(_) | Job::Start(_) => {}
        _ if document.origin.regex().is_some() => return refuse("this file has only a regex; build its machine first"),
        // With a line unread, an answer would be for some other machine, and a conversion would lose the line.
        _ if document.soundness != Soundness::Whole => return refuse(MEND_FIRST),
        _ => {}
    }
    match *job {
        Job::Edits(ref edits) => quick_fix::perform(document, edits),
        Job::Regex => match analysis.subjects().first() {
            Some(&subject) => insert_regex::insert(analysis, subject, None, settings, budget),
            None => refuse("this machine has no accepting states and no outputs"),
        },
        Job::Insert { subject, syntax } => insert_regex::insert(analysis, subject, syntax, settings, budget),
        Job::Update { subject, near } => insert_regex::update(analysis, subject, near, settings, budget),
        Job::EntryWithWorking(cell) => {
            insert_entry::entry_with_working(analysis, cell, settings, budget).map(Done::from)
        }
        Job::Table => insert_table::table(analysis, Filling::Answers, settings, budget).map(Done::from),
        Job::BlankTable => insert_table::table(analysis, Filling::Holes, settings, budget).map(Done::from),
        Job::Simplify { claim } => simplify::simplify(analysis, claim, settings, budget).map(Done::from),
        Job::SendToDeadState(state) => Ok(dead_state::send_to_dead_state(document, state).into()),
        Job::RewriteHabits => Ok(rewrite_habits::rewrite_habits(document).into()),
        Job::Transform(target) => convert::perform(document, target, budget),
        Job::Eliminate(state) => eliminate_state::perform(document, state, budget),
        Job::Build(construction) => build_machine::perform(document, construction, budget),
        Job::Start(starter) => start_machine::perform(document, starter),
        Job::ConvertToNative => convert_to_native::perform(document, Labels::Jflap, budget),
        Job::ConvertAsMeant => convert_to_native::perform(document, Labels::Meant, budget),
    }
}
