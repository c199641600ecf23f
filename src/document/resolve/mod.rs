//! From statements to a machine and claims. Every name is given its meaning here, once, and nothing is guessed.
//!
//! The machine comes first, since what a claim's letters mean depends on it. A name that means nothing is only recorded,
//! as [`Unresolved`]. `lints` words its error afterwards, when it can see the whole file.

pub mod ambiguities;
mod claims;
mod convention;
mod declarations;
mod elimination;
mod entries;
mod exercise;
mod expressions;
mod layout;
mod overlaps;
pub mod parts;
mod patterns;
mod sets;
pub mod states;
mod symbols;
mod transitions;
mod variables;
mod words;

use std::borrow::Cow;

use self::parts::PartTable;
use self::states::StateTable;
pub use self::symbols::{Position, is_epsilon};
pub use self::variables::is_symbols;
use super::exercise::Exercise;
use super::{Claims, Diagnostic, Diagnostics, Mention, Severity, Site, Soundness, SourceMap, Target};
use crate::automaton::Machine;
use crate::limits::{Budget, Limit, Limited, MAX_DIAGNOSTICS};
use crate::picture::Layout;
use crate::steps::arden::Convention;
use crate::syntax::{Keyword, Lexeme, Span, Statement, literal};

/// A machine whose claims are still to be resolved.
pub struct Resolved {
    pub machine: Machine,
    pub source: SourceMap,
    pub problems: Problems,
    /// What a state stands for, if the machine is written as equations.
    pub convention: Option<Convention>,
    pub exercise: Option<Exercise>,
    pub layout: Option<Layout>,
    states: StateTable,
    /// Those that labels use have their nodes among the machine's labels.
    parts: Option<PartTable>,
}

#[derive(Debug, Default)]
pub struct Problems {
    pub diagnostics: Diagnostics,
    pub soundness: Soundness,
    /// As many as can be shown.
    pub unresolved: Vec<Unresolved>,
    pub more_unresolved: usize,
    /// The declarations that could not be read. What depends on one is not complained about.
    unread: Vec<Keyword>,
    /// Whether a statement that could not be read may have named more states.
    may_hide_states: bool,
}

/// A name or a number that stands for nothing.
#[derive(Debug)]
pub struct Unresolved {
    pub span: Span,
    pub name: String,
    pub wanted: Wanted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Kind,
    State,
    Symbol(Site),
    SymbolInClass,
    SymbolInPattern,
    /// What `Σ` and `[^…]` are relative to.
    Alphabet,
    /// The i or j of an entry.
    StateNumber,
    /// The k of an entry.
    Level,
}

pub fn machine(text: &str, statements: &[Statement], budget: &Budget) -> Limited<Resolved> {
    let (mut source, mut problems) = (SourceMap::default(), Problems::default());
    let resolver = &mut Resolver { text, statements, budget, source: &mut source, problems: &mut problems };
    for broken in statements.iter().filter_map(Statement::broken) {
        match broken.keyword {
            // If it was not meant as that, the arrows below it were meant as transitions.
            Some(Keyword::Remove) => {
                resolver.distrust(Soundness::Partial);
                continue;
            }
            Some(keyword) if keyword.is_claim() => continue,
            Some(keyword) if keyword.is_of_exercise() || keyword == Keyword::Layout => {}
            Some(keyword) => resolver.give_up_on(keyword),
            None => resolver.distrust(Soundness::Partial),
        }
        resolver.problems.may_hide_states |=
            broken.arrow.is_none() && matches!(broken.keyword, None | Some(Keyword::States));
        resolver.report(Severity::Error, || broken.error.clone().into());
    }
    let (mut machine, states, symbols) = declarations::resolve(resolver)?;
    let parts = Some(transitions::resolve(resolver, &mut machine, &states, symbols)?);
    overlaps::check(resolver, &machine)?;
    let exercise = exercise::resolve(resolver, &machine);
    let layout = layout::resolve(resolver, &states);
    Ok(Resolved { machine, source, problems, convention: None, exercise, layout, states, parts })
}

impl Resolved {
    /// A machine that came from somewhere other than statements.
    pub fn given(machine: Machine, source: SourceMap) -> Resolved {
        let states = StateTable::of(&machine.states);
        Resolved {
            machine,
            source,
            problems: Problems::default(),
            convention: None,
            exercise: None,
            layout: None,
            states,
            parts: None,
        }
    }

    pub fn claims(&mut self, text: &str, statements: &[Statement], budget: &Budget) -> Limited<Claims> {
        let mut resolver =
            Resolver { text, statements, budget, source: &mut self.source, problems: &mut self.problems };
        let parts = self.parts.take().unwrap_or_else(|| PartTable::declare(&mut resolver));
        claims::resolve(&mut resolver, &self.machine, &self.states, parts, self.convention)
    }
}

/// Why one piece of a statement was not resolved.
enum Stop {
    /// Its problem is on record, and the next statement can be resolved.
    Reported,
    Limit(Limit),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

type Attempt<T> = Result<T, Stop>;

/// The value, or `None` if its problem is on record.
fn recover<T>(attempt: Attempt<T>) -> Limited<Option<T>> {
    match attempt {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Reported) => Ok(None),
        Err(Stop::Limit(limit)) => Err(limit),
    }
}

/// What is being resolved, and where its places and problems are recorded.
struct Resolver<'a> {
    text: &'a str,
    statements: &'a [Statement],
    budget: &'a Budget,
    source: &'a mut SourceMap,
    problems: &'a mut Problems,
}

impl<'a> Resolver<'a> {
    fn name(&self, lexeme: Lexeme) -> Cow<'a, str> {
        literal::name(self.text, lexeme)
    }

    fn mention(&mut self, span: Span, target: Target, site: Site) {
        self.source.mentions.push(Mention { span, target, site });
    }

    fn distrust(&mut self, soundness: Soundness) {
        self.problems.soundness = self.problems.soundness.max(soundness);
    }

    fn give_up_on(&mut self, keyword: Keyword) {
        self.distrust(Soundness::Unsound);
        if !self.is_unread(keyword) {
            self.problems.unread.push(keyword);
        }
    }

    fn is_unread(&self, keyword: Keyword) -> bool {
        self.problems.unread.contains(&keyword)
    }

    fn report(&mut self, severity: Severity, make: impl FnOnce() -> Diagnostic) {
        self.problems.diagnostics.add_with(severity, make);
    }

    fn fail(&mut self, make: impl FnOnce() -> Diagnostic) -> Stop {
        self.report(Severity::Error, make);
        Stop::Reported
    }

    fn unresolved(&mut self, span: Span, name: &str, wanted: Wanted) -> Stop {
        if self.problems.unresolved.len() < MAX_DIAGNOSTICS {
            self.problems.unresolved.push(Unresolved { span, name: name.to_owned(), wanted });
        } else {
            self.problems.more_unresolved += 1;
        }
        Stop::Reported
    }
}
