//! A file with another machine in it, keeping its comments, its layout and the claims that still apply.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::meaning::Comparison;
use crate::automaton::compare::graph_difference;
use crate::automaton::run::Runner;
use crate::automaton::transform::Transformed;
use crate::document::{Assertion, Document, Site, Subject};
use crate::formats::export::native::{self, Topic};
use crate::limits::{Budget, Limited};
use crate::signs::is_blank;
use crate::syntax::{Edit, Keyword, Span, Statement, apply, line_end, line_start, literal};
use crate::wording::{and_list, count};

#[derive(Debug)]
pub struct Rewritten {
    /// Its lines end in LF.
    pub text: String,
    /// The claims that became comments, by what stood before their colon.
    pub dropped: Vec<String>,
}

/// The comments above a statement, and those on its own lines.
#[derive(Default)]
struct Comments {
    above: Vec<String>,
    beside: Vec<String>,
}

impl Document {
    /// The machine must have this document's alphabet and outputs, unless the document has no machine yet.
    pub fn with_machine(&self, result: &Transformed, budget: &Budget) -> Limited<Rewritten> {
        let (machine, stale) = (&result.machine, self.stale_claims(result, budget)?);
        let mut written = native::statements(machine)?;
        let layout = self.layout.as_ref().and_then(native::layout);
        written.extend(layout.map(|statement| (Topic::Declaration(Keyword::Layout), statement)));
        let places: FxHashMap<Topic, usize> = written.iter().map(|statement| statement.0).zip(0..).collect();
        let numbers: FxHashMap<&str, usize> = machine.states.iter().map(String::as_str).zip(0..).collect();
        let place = |statement: &Statement| {
            let topic = match statement
                .arrow()
                .map(|ends| ends.map(|end| numbers.get(&*literal::name(&self.text, end)).copied()))
            {
                Some([from, to]) => Topic::Arrow(from?, to?),
                None => Topic::Declaration(statement.keyword()?),
            };
            places.get(&topic).copied()
        };

        let mut attached: Vec<Comments> = written.iter().map(|_| Comments::default()).collect();
        let mut title: Vec<String> = native::comments(self.origin.remarks()).collect();
        let (mut homeless, mut claims, mut dropped) = (Vec::new(), Vec::new(), Vec::new());
        let mut unread = &self.parsed.comments[..];
        let mut take_before = |offset: usize| {
            let (taken, rest) = unread.split_at(unread.partition_point(|comment| comment.start() < offset));
            unread = rest;
            taken.iter().map(|comment| comment.of(&self.text).trim_end().to_owned()).collect::<Vec<_>>()
        };
        // A claim in a foreign file may have prose beside it.
        let (text, mut copied) = (self.origin.foreign().map_or(&self.text, |foreign| &foreign.claims), 0);
        let bare_names = self.names_that_need_the_machine();
        for (position, statement) in self.parsed.statements.iter().enumerate() {
            let end = line_end(text, statement.span.end().max(copied));
            let (mut above, beside) = (take_before(statement.span.start()), take_before(end));
            if position == 0 && !self.origin.is_foreign() {
                title = std::mem::take(&mut above);
            }
            if statement.keyword().is_some_and(Keyword::is_claim) || statement.broken().is_some() {
                claims.extend(above);
                if stale.contains(&position) && statement.keyword() != Some(Keyword::Continuation) {
                    dropped.push(statement.head(&self.text).to_owned());
                }
                // A line with several claims is copied once.
                let start =
                    if statement.span.start() < copied { copied } else { line_start(text, statement.span.start()) };
                let mut written = Span::new(start, end).of(text).trim_end_matches(is_blank);
                if statement.keyword() != Some(Keyword::Continuation) {
                    written = written.trim_start_matches(is_blank);
                }
                if !written.ends_with("\\\\") {
                    written = written.trim_end_matches(|c| c == '\\' || is_blank(c));
                }
                let mark =
                    if stale.contains(&position) { "# Dropped, since it was about the old machine: " } else { "" };
                let written = self.with_explicit_states(text, written, &bare_names);
                let lines = written.split(['\n', '\r']).filter(|line| !line.is_empty());
                claims.extend(lines.map(|line| format!("{mark}{line}")));
                copied = end;
            } else if let Some(place) = place(statement) {
                attached[place].above.extend(above);
                attached[place].beside.extend(beside);
            } else {
                homeless.extend(above.into_iter().chain(beside));
            }
        }
        claims.extend(take_before(usize::MAX));

        // A new language is announced before the comments that describe the old one.
        let place = if result.keeps_language { title.len() } else { 0 };
        title.splice(place..place, native::comments(&result.remarks));
        let (mut declarations, mut transitions) = (title, homeless);
        for ((topic, statement), Comments { above, beside }) in written.into_iter().zip(attached) {
            let section = match topic {
                Topic::Arrow(..) | Topic::Declaration(Keyword::Layout) => &mut transitions,
                Topic::Declaration(_) => &mut declarations,
            };
            section.extend(above);
            section.push([statement].into_iter().chain(beside).collect::<Vec<_>>().join("  "));
        }
        let sections = [declarations, transitions, claims].into_iter().filter(|section| !section.is_empty());
        Ok(Rewritten {
            text: sections.map(|section| section.join("\n") + "\n").collect::<Vec<_>>().join("\n"),
            dropped,
        })
    }

    /// The states' bare names, if only the machine's own equations settle them. Transitions will not.
    fn names_that_need_the_machine(&self) -> Vec<Span> {
        let is_unsettled = self.claims.convention.is_some_and(|settled| settled.shown_by.is_none());
        let names = self.source.mentions.iter().filter(|mention| is_unsettled && mention.site == Site::Term);
        names.map(|mention| mention.span).collect()
    }

    /// A part of `text`, with `from(q)` or `to(q)` for each of those names in it.
    fn with_explicit_states(&self, text: &str, part: &str, names: &[Span]) -> String {
        let (place, keyword) = (Span::of_slice(text, part), self.claims.usual_convention().name());
        let names = &names[names.partition_point(|name| name.start() < place.start())..];
        let edit = |name: &Span| {
            let within = Span::new(name.start() - place.start(), name.end() - place.start());
            Edit::replace(within, format!("{keyword}({})", name.of(text)))
        };
        apply(part, &Vec::from_iter(names.iter().take_while(|name| name.end() <= place.end()).map(edit)))
    }

    /// What is lost when only the machine is written, in another tool's format.
    pub fn left_out_of_export(&self) -> Option<String> {
        let claims = self
            .parsed
            .statements
            .iter()
            .filter(|statement| statement.keyword().is_some_and(Keyword::is_claim))
            .count();
        let (comments, parts) =
            (self.parsed.comments.len() + self.origin.remarks().len(), self.claims.parts.list.len());
        let counts = [(comments, "comment"), (parts, "named part"), (claims - parts, "claim")];
        let lost: Vec<String> =
            counts.into_iter().filter(|&(number, _)| number > 0).map(|(number, noun)| count(number, noun)).collect();
        (!lost.is_empty())
            .then(|| format!("only the machine is written in this format, without the file's {}", and_list(&lost)))
    }

    /// The positions of the statements that can only be dropped together: those of one chain, or on one line.
    pub fn tied_to(&self, position: usize) -> std::ops::Range<usize> {
        let is_tied = |pair: &&[Statement]| {
            let between = &self.text[pair[0].span.end()..pair[1].span.start()];
            pair[1].keyword() == Some(Keyword::Continuation) || !between.contains(['\n', '\r'])
        };
        let statements = &self.parsed.statements;
        position - statements[..=position].windows(2).rev().take_while(is_tied).count()
            ..position + 1 + statements[position..].windows(2).take_while(is_tied).count()
    }

    /// The positions of the statements with claims whose subject is not the same in the new machine.
    fn stale_claims(&self, result: &Transformed, budget: &Budget) -> Limited<FxHashSet<usize>> {
        let (old, new, mut stale) = (&self.machine, &result.machine, FxHashSet::default());
        if !result.keeps_language {
            let statements = &self.parsed.statements;
            return Ok((0..statements.len()).filter(|&at| statements[at].keyword() != Some(Keyword::Let)).collect());
        }
        // Hand working rests on every arrow, and its lines on one another, so it is kept or dropped whole.
        let is_unchanged = LazyCell::new(|| {
            let mut shared = Comparison::default();
            old.states == new.states && shared.outline(old, None) == shared.outline(new, None)
        });
        for (position, statement) in self.parsed.statements.iter().enumerate() {
            if statement.keyword().is_some_and(Keyword::is_step) && !*is_unchanged {
                stale.extend(self.tied_to(position));
            }
        }
        let applies = |subject: Subject| {
            let is_named_alike = |state: usize| new.states.get(state) == old.states.get(state);
            let is_emitted =
                |output| new.state_outputs.contains(&output) || new.transitions.iter().any(|t| t.output == output);
            match subject {
                Subject::Language => Ok(true),
                Subject::State(..) | Subject::Label(_) => Ok(*is_unchanged),
                Subject::Entry(cell) | Subject::StarredEntry(cell)
                    if cell.k > new.len() || !is_named_alike(cell.i) || !is_named_alike(cell.j) =>
                {
                    Ok(false)
                }
                Subject::Output(output) if output.is_some() && !is_emitted(output) => Ok(false),
                _ => {
                    let graphs = [old, new].map(|machine| subject.graph(machine, &self.claims.removals));
                    graph_difference(&graphs[0], &graphs[1], budget).map(|found| found.is_none())
                }
            }
        };
        for claim in self.claims.list.iter().filter(|claim| !claim.is_unreadable()) {
            for subject in claim.references().map(|reference| reference.subject()).chain(claim.subject()) {
                if !stale.contains(&claim.statement) && !applies(subject)? {
                    stale.extend(self.tied_to(claim.statement));
                }
            }
        }
        let mut emits =
            self.claims.list.iter().filter(|claim| matches!(claim.assertion, Assertion::Emits(_))).peekable();
        if emits.peek().is_some() {
            let (mut before, mut after) = (Runner::new(old, budget)?, Runner::new(new, budget)?);
            for claim in emits {
                let word = self.claims.for_machine(claim.word().unwrap_or_default(), old);
                if before.run(&word, budget)?.output != after.run(&word, budget)?.output {
                    stale.insert(claim.statement);
                }
            }
        }
        Ok(stale)
    }
}
