//! The `remove:` lines of a file, and the labels that arrows below them are about.

use serde::{Deserialize, Serialize};

use crate::automaton::{Graph, Machine, Names, State};
use crate::syntax::Span;

#[derive(Debug, Default, PartialEq)]
pub struct Removals {
    /// Once every state has gone, another elimination may follow, so a state may be here more than once.
    pub order: Vec<State>,
    pub steps: Vec<RemovalStep>,
    /// The fresh start and the fresh end, if the file names them.
    pub fresh: [Option<Fresh>; 2],
}

#[derive(Debug, PartialEq)]
pub struct Fresh {
    pub name: String,
    /// Where it is first named.
    pub span: Span,
}

/// One `remove:` line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RemovalStep {
    pub statement: usize,
    /// What has gone before it, and what has gone after it.
    pub before: Removed,
    pub after: Removed,
}

/// The states that have gone, as a stretch of [`Removals::order`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Removed {
    pub start: usize,
    pub end: usize,
}

/// The words along the paths between two states that stop only at removed ones. An end that is `None` is fresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Label {
    pub from: Option<State>,
    pub to: Option<State>,
    pub removed: Removed,
}

impl Label {
    pub fn is_loop(self) -> bool {
        self.from.is_some() && self.from == self.to
    }
}

impl Removals {
    pub fn states(&self, removed: Removed) -> &[State] {
        self.order.get(removed.start..removed.end).unwrap_or_default()
    }

    /// The step that a statement is in, from its `remove:` line down to the next.
    pub fn step_at(&self, statement: usize) -> Option<RemovalStep> {
        self.steps[..self.steps.partition_point(|step| step.statement <= statement)].last().copied()
    }

    pub fn graph<'a>(&self, label: Label, machine: &'a Machine) -> Graph<'a> {
        machine.paths_through(label.from, label.to, self.states(label.removed))
    }

    /// The old label, the way in, the loop and the way out, from just before the last removal.
    pub fn parts(&self, Label { from, to, removed }: Label) -> Option<[Label; 4]> {
        let last = Some(*self.states(removed).last()?);
        let removed = Removed { end: removed.end - 1, ..removed };
        Some([(from, to), (from, last), (last, last), (last, to)].map(|(from, to)| Label { from, to, removed }))
    }

    /// The names of the fresh start and the fresh end: the file's, or else `s` and `f`.
    pub fn fresh_names(&self, machine: &Machine) -> [String; 2] {
        let taken = [&machine.states[..], &Vec::from_iter(self.fresh.iter().flatten().map(|fresh| fresh.name.clone()))]
            .concat();
        let mut names = Names::avoiding(&taken);
        let name = |(fresh, usual): (&Option<Fresh>, &str)| match fresh {
            Some(fresh) => fresh.name.clone(),
            None => names.fresh(usual),
        };
        [(&self.fresh[0], "s"), (&self.fresh[1], "f")].map(name)
    }

    pub fn names(&self, label: Label, machine: &Machine) -> [String; 2] {
        let name = |end: Option<State>, at: usize| match (end, &self.fresh[at]) {
            (Some(state), _) => machine.states[state].clone(),
            (None, Some(fresh)) => fresh.name.clone(),
            (None, None) => self.fresh_names(machine)[at].clone(),
        };
        [name(label.from, 0), name(label.to, 1)]
    }
}
