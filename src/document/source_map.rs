//! Where each state, transition, symbol and reference is written.

use rustc_hash::FxHashSet;

use super::Reference;
use crate::automaton::{Machine, State};
use crate::syntax::{Edit, Span};

/// The lists that are not indexed by a part of the machine are in the order of the text.
#[derive(Debug, Default)]
pub struct SourceMap {
    /// For each state, where it is introduced.
    pub states: Vec<Span>,
    /// For each of the machine's transitions.
    pub transitions: Vec<TransitionSource>,
    /// Each statement that joins two states, even one whose label could not be resolved.
    pub arrows: Vec<Arrow>,
    /// Whether there is such a one, so that the machine lacks some of what its arrows say.
    pub has_unresolved_label: bool,
    pub mentions: Vec<Mention>,
    pub references: Vec<ReferenceSource>,
    /// What makes each entry's spelling plain, which only resolving can say.
    pub plain_entries: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TransitionSource {
    pub statement: Span,
    /// Its own item in a list. Where there is no list, this is the statement.
    pub item: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Arrow {
    pub span: Span,
    pub from: State,
    pub to: State,
}

#[derive(Clone, Copy, Debug)]
pub struct ReferenceSource {
    pub span: Span,
    pub reference: Reference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub target: Target,
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    State(u32),
    /// The start or the end that elimination adds.
    FreshState,
    /// By its position among the parts.
    Part(u32),
    Symbol,
    Class,
    /// A quoted word of several symbols.
    Phrase,
    Pattern,
    Output,
    /// The k of an entry, or of `classes[k]`.
    Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// In `states:` or `alphabet:`.
    Declaration,
    /// The state that a transition leaves.
    Source,
    /// In any other list, or as a transition's target.
    List,
    Expression,
    /// As a state's bare name in an equation.
    Term,
    Word,
    /// As a name in `R[i,j,k]`.
    Index,
    /// As a number in `R[i,j,k]`.
    Number,
    Layout,
}

impl Mention {
    pub fn part(&self) -> Option<usize> {
        if let Target::Part(part) = self.target { Some(part as usize) } else { None }
    }

    pub fn state(&self) -> Option<State> {
        if let Target::State(state) = self.target { Some(state as State) } else { None }
    }
}

impl SourceMap {
    /// Puts the mentions in order, and finds each state's definition: its declaration, or else its first transition.
    pub fn finish(&mut self, machine: &Machine) {
        self.mentions.sort_by_key(|mention| mention.span);
        let rank = |site| match site {
            Site::Declaration => 0,
            Site::Source => 1,
            Site::Layout => 3,
            _ => 2,
        };
        let mut best = vec![(u8::MAX, Span::default()); machine.len()];
        for mention in &self.mentions {
            if let Some(state) = mention.state() {
                best[state] = best[state].min((rank(mention.site), mention.span));
            }
        }
        self.states = best.into_iter().map(|(_, span)| span).collect();
    }

    /// For a machine that is built from a regex, and so is written nowhere.
    pub fn detach(&mut self, machine: &Machine) {
        self.states = vec![Span::default(); machine.len()];
        self.transitions = vec![TransitionSource::default(); machine.transitions.len()];
        self.arrows.clear();
        self.mentions.retain(|mention| mention.state().is_none());
    }

    /// Where the cursor is between two mentions, the one that starts there.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let after = self.mentions.partition_point(|mention| mention.span.start() <= offset);
        self.mentions[..after].last().filter(|mention| mention.span.touches(offset))
    }

    /// The two states of each arrow of a diagram, in the order of the text.
    pub fn distinct_arrows(&self) -> Vec<(State, State)> {
        let mut seen = FxHashSet::default();
        self.arrows.iter().map(|arrow| (arrow.from, arrow.to)).filter(|&ends| seen.insert(ends)).collect()
    }

    pub fn arrow_at(&self, offset: usize) -> Option<Arrow> {
        self.arrows.iter().copied().find(|arrow| arrow.span.touches(offset))
    }

    /// Whether a reference or a part's name is in a stretch of the text, or reaches into it.
    pub fn has_name_in(&self, span: Span) -> bool {
        let later = &self.mentions[self.mentions.partition_point(|mention| mention.span.end() <= span.start())..];
        let mut inside = later.iter().take_while(|mention| mention.span.start() < span.end());
        !self.references_in(span).is_empty() || inside.any(|mention| mention.part().is_some())
    }

    /// The references in a stretch of the text, or reaching into it.
    pub fn references_in(&self, span: Span) -> &[ReferenceSource] {
        let later = &self.references[self.references.partition_point(|found| found.span.end() <= span.start())..];
        &later[..later.partition_point(|found| found.span.start() < span.end())]
    }
}
