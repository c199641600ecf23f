//! Code actions, a file for each. Listing them is cheap; each names a [`Job`], and only the chosen one need be done.
//!
//! Each file opens with the action's title and, if it edits, a text before and after it. `$0` is the cursor.
//! A test runs them all.

mod begin_answer;
mod build_machine;
mod convert;
mod convert_to_native;
mod dead_state;
mod eliminate_state;
mod hint;
mod insert_entry;
mod insert_parts;
mod insert_regex;
mod insert_table;
mod make_exercise;
mod next_holes;
mod quick_fix;
mod remove_by_hand;
mod rewrite_transitions;
mod search_deeply;
mod show_answer;
mod show_sets;
mod show_working;
mod simplify;
mod start_machine;
mod step_through;
mod update_regex;
mod work_by_hand;
mod writing;

use serde::{Deserialize, Serialize};

pub use insert_entry::substituted;
pub use search_deeply::search_deeply;
pub use start_machine::Starter;
pub use writing::checked;

use super::working::Method;
use super::{Analysis, Answer, Settings, refuse};
use crate::automaton::State;
use crate::automaton::transform::{Construction, Target};
use crate::document::edits::by_hand::HandMethod;
use crate::document::{Code, Counterexample, Diagnostic, Document, Origin, Soundness, Subject};
use crate::formats::import::Labels;
use crate::limits::{Budget, Cancel};
use crate::present::table::Filling;
use crate::regex::print::Syntax;
use crate::syntax::{Edit, Span, with_lf};
use crate::to_regex::kleene::Cell;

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
    /// Asks which of these to do. Each has its title.
    Choose(Vec<(String, Job)>),
    SearchDeeply,
    ShowSteps(Method),
    /// Asks which construction to show.
    ChooseSteps,
    StepThrough(Counterexample),
    Hint,
    MakeExercise,
}

/// What a file must be for an action to be offered in it, and performed.
#[derive(Clone, Copy)]
enum Needs {
    AnyText,
    NativeText,
    WholeMachine,
}

/// Whether an action may be had in an exercise.
#[derive(Clone, Copy, PartialEq)]
enum Gives {
    Answers,
    Help,
    /// Help that belongs to the exercise as a whole, wherever the cursor is.
    NextMove,
}

/// Each action is its file, what it needs, what it gives, and its jobs, with what `perform` is given for each.
macro_rules! actions {
    ($($module:ident needs $needs:ident gives $gives:ident {
        $($(#[$attribute:meta])* $job:ident $(($only:ident: $only_type:ty))? $({ $($field:ident: $type:ty),* })?
            => perform($($argument:expr),*);)*
    })*) => {
        /// An edit that has yet to be worked out. It means something only for the text that it was offered for.
        #[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
        #[serde(rename_all = "camelCase")]
        #[cfg_attr(test, derive(ts_rs::TS))]
        pub enum Job {
            $($($(#[$attribute])* $job $(($only_type))? $({ $($field: $type),* })?,)*)*
        }

        const OFFERS: &[(Needs, Gives, fn(&Place<'_>) -> Vec<Action>)] =
            &[$((Needs::$needs, Gives::$gives, $module::offer)),*];

        fn work_out(request: Request<'_>, job: Job) -> Answer<Done> {
            match job {
                $($(Job::$job $(($only))? $({ $($field),* })? => {
                    Gives::$gives.check(request.document)?;
                    Needs::$needs.check(request.document)?;
                    $module::perform(request, $($argument),*)
                })*)*
            }
        }
    };
}

// Within each kind of action, this is the order of the menu.
actions! {
    quick_fix needs AnyText gives Help { Edits(edits: Vec<Edit>) => perform(edits); }
    start_machine needs NativeText gives Answers { Start(starter: Starter) => perform(starter); }
    build_machine needs NativeText gives Answers { Build(construction: Construction) => perform(construction); }
    convert_to_native needs AnyText gives Answers {
        ConvertToNative => perform(Labels::Jflap);
        ConvertAsMeant => perform(Labels::Meant);
    }
    rewrite_transitions needs NativeText gives Help {
        // The released protocol has this name.
        #[serde(rename = "rewriteHabits")]
        RewriteTransitions => perform();
    }
    show_answer needs WholeMachine gives Answers {}
    show_sets needs WholeMachine gives Answers { Sets { claim: usize } => perform(claim); }
    update_regex needs WholeMachine gives Answers {
        /// Replaces a claim that is there: the one at the offset `near`, if any.
        Update { subject: Subject, near: usize } => perform(subject, near);
    }
    insert_regex needs WholeMachine gives Answers {
        /// Inserts the machine's first regex, whatever that is about.
        Regex => perform(None, None);
        /// Adds a claim, or fills in its hole, and leaves every other claim as it is. `syntax` overrides the settings.
        Insert { subject: Subject, syntax: Option<Syntax> } => perform(Some(subject), syntax);
    }
    insert_parts needs WholeMachine gives Answers {
        InsertParts { subject: Subject, syntax: Option<Syntax> } => perform(subject, syntax);
    }
    insert_entry needs WholeMachine gives Answers { EntryWithWorking(cell: Cell) => perform(cell); }
    insert_table needs WholeMachine gives Answers {
        Table => perform(Filling::Answers);
        BlankTable => perform(Filling::Holes);
    }
    work_by_hand needs WholeMachine gives Answers { WorkByHand { method: HandMethod, filling: Filling } => perform(method, filling); }
    dead_state needs WholeMachine gives Answers { SendToDeadState(state: Option<State>) => perform(state); }
    simplify needs WholeMachine gives Answers { Simplify { claim: usize } => perform(claim); }
    eliminate_state needs WholeMachine gives Answers { Eliminate(state: State) => perform(state); }
    convert needs WholeMachine gives Answers { Transform(target: Target) => perform(target); }
    search_deeply needs WholeMachine gives Answers {}
    step_through needs AnyText gives Help {}
    show_working needs AnyText gives Answers {}
    make_exercise needs AnyText gives Answers {}
    begin_answer needs NativeText gives NextMove { BeginAnswer => perform(); }
    next_holes needs WholeMachine gives NextMove { NextHoles => perform(); }
    remove_by_hand needs WholeMachine gives NextMove { RemoveByHand(state: String) => perform(state); }
    hint needs NativeText gives NextMove {}
}

impl Gives {
    fn check(self, document: &Document) -> Answer<()> {
        if self == Gives::Answers { Ok(document.may_answer()?) } else { Ok(()) }
    }
}

impl Needs {
    fn check(self, document: &Document) -> Answer<()> {
        match (self, &document.origin) {
            (Needs::AnyText, _) => Ok(()),
            (_, Origin::Foreign(_)) => refuse(
                "this file is in another tool's format, so nothing is written into it; convert it to native syntax first",
            ),
            (Needs::NativeText, _) => Ok(()),
            (_, Origin::LoneRegex(_)) => refuse("this file has only a regex; build its machine first"),
            // With a line unread, an answer would be for some other machine, and a conversion would lose the line.
            _ if document.soundness != Soundness::Whole => refuse(MEND_FIRST),
            _ => Ok(()),
        }
    }
}

/// What an action is performed on.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    analysis: &'a Analysis,
    document: &'a Document,
    settings: Settings,
    budget: &'a Budget,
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
    let mut actions = offered(&place, |gives| gives.check(document).is_ok());
    actions.sort_by_key(|action| action.kind);
    // Two items that look the same would be no choice at all.
    let mut titles = rustc_hash::FxHashSet::default();
    actions.retain(|action| titles.insert(action.title.clone()));
    actions
}

/// What there is to do next in an exercise.
pub fn next_moves(analysis: &Analysis, settings: Settings, cancel: &Cancel) -> Vec<Action> {
    let place =
        Place { analysis, document: &analysis.document, diagnostics: &[], range: Span::default(), settings, cancel };
    offered(&place, |gives| gives == Gives::NextMove)
}

fn offered(place: &Place<'_>, is_wanted: impl Fn(Gives) -> bool) -> Vec<Action> {
    let offers = OFFERS.iter().filter(|(needs, gives, _)| is_wanted(*gives) && needs.check(place.document).is_ok());
    offers.flat_map(|(_, _, offer)| offer(place)).collect()
}

pub fn perform(analysis: &Analysis, job: &Job, settings: Settings, budget: &Budget) -> Answer<Done> {
    let document = &analysis.document;
    let done = work_out(Request { analysis, document, settings, budget }, job.clone())?;
    match &done.edits[..] {
        // The editor still goes to the place, so that the click is seen to have been heard.
        [only] if with_lf(only.span.of(&document.text)) == only.text => Ok(Done {
            edits: vec![Edit::insert(only.span.end(), "")],
            notice: Some("The file has this already, so nothing has changed.".to_owned()),
        }),
        _ => Ok(done),
    }
}
