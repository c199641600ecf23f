//! From a definition's parts to the machine.

use rustc_hash::FxHashMap;

use super::parts::{Given, Parts};
use super::statements::Equation;
use super::tokens::{self, Tokens, Value};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::State;
use crate::formats::import::draft::{Draft, Guess, Name};
use crate::formats::import::state_names::{StateNames, is_no_target};
use crate::formats::import::view::View;
use crate::formats::import::{Read, broken, label, not_finite};
use crate::signs::{Blanks, Certainty, Sign, is_blank_or_newline};
use crate::syntax::{Span, line_end};
use crate::wording::excerpt;

pub struct Reader<'a, 'd> {
    pub draft: &'d mut Draft<'a>,
    pub tokens: Tokens<'a>,
    pub names: StateNames,
    /// The alphabet, if it is listed.
    pub listed: Alphabet,
}

impl<'a> Reader<'a, '_> {
    fn members(&self, set: Value<'a>) -> Vec<Value<'a>> {
        match set.text.starts_with('{') {
            true => self.tokens.members(set.start),
            false if is_no_target(set.text) => Vec::new(),
            false if self.names.find(set.text).is_some() => vec![set],
            // `p, q and r`
            false => {
                let is_member =
                    |&at: &usize| self.tokens.kind(at) != tokens::Kind::Comma && self.tokens.word(at) != "and";
                match self.tokens.after_value(set.start) == Some(set.end) {
                    true => vec![set],
                    false => (set.start..set.end).filter(is_member).map(|at| self.tokens.value(at, at + 1)).collect(),
                }
            }
        }
    }

    /// The name of the state that is written here.
    fn name(&self, value: Value<'a>) -> Read<String> {
        let is_phrase = value.text.split_blanks().all(|word| word.chars().all(spelling::is_name_char));
        if self.tokens.after_value(value.start) != Some(value.end) && !is_phrase {
            let message = format!("expected a state, found `{}`; list the states one by one", excerpt(value.text));
            return Err(broken(self.draft.span(value.text), message));
        }
        Ok(label::unquoted(value.text).or(self.names.find(value.text).map(str::to_owned)).unwrap_or_else(|| {
            let compact = if value.text.starts_with(['{', '(', '[']) {
                value.text.replace(is_blank_or_newline, "")
            } else {
                value.text.to_owned()
            };
            spelling::composed(&compact).into_owned()
        }))
    }

    fn state(&mut self, value: Value<'a>) -> Read<State> {
        let name = self.name(value)?;
        self.draft.state(Name { text: &name, span: self.draft.span(value.text) })
    }

    fn is_state(&self, value: Value<'a>) -> bool {
        self.name(value).is_ok_and(|name| self.draft.has_state(&name))
    }

    /// One state, or a set of them.
    fn states(&mut self, value: Value<'a>) -> Read<Vec<State>> {
        let is_one = self.is_state(value)
            && (value.text.starts_with('"') || !value.is_set() || self.draft.machine.kind.is_deterministic());
        let members = if is_one { vec![value] } else { self.members(value) };
        members.into_iter().map(|member| self.state(member)).collect()
    }

    pub fn declare(&mut self, parts: &Parts<'a>) -> Read<()> {
        for member in parts.states.map_or(Vec::new(), |states| self.members(states)) {
            let name = self.name(member)?;
            self.draft.declare_exact_state(Name { text: &name, span: self.draft.span(member.text) })?;
            if member.text.starts_with('"') { self.names.add_exact(&name) } else { self.names.add(&name) }
        }
        let Some(alphabet) = parts.alphabet else { return Ok(()) };
        let list = match alphabet.text {
            "Unicode" => "Σ",
            text if is_no_target(text) => "",
            text => text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text),
        };
        self.draft.declare_alphabet(Name { text: list, span: self.draft.span(alphabet.text) })?;
        self.listed = self.draft.machine.alphabet.clone();
        Ok(())
    }

    /// The state and the symbols of `δ(p, a)`.
    fn arguments(&self, equation: &Equation<'a>) -> Read<(Value<'a>, &'a str)> {
        let span = self.draft.span(equation.whole);
        match equation.arguments[..] {
            [state, symbols] => Ok((state, symbols.text)),
            [_, _, _] if equation.value.text.contains('(') => Err(not_finite(span, "a pushdown automaton")),
            _ => Err(broken(span, "expected a state and a symbol in the brackets, as in `δ(p, a) = q`")),
        }
    }

    /// `δ(p, q) = a*b`. The expression runs to the end of the line, and is taken as it was written, where `_a_` is no
    /// italics. Gives all of the equation's text.
    pub fn add_expression(&mut self, equation: &Equation<'a>, view: &View<'_>) -> Read<&'a str> {
        let (from, _) = self.arguments(equation)?;
        let ends = [self.state(from)?, self.state(equation.arguments[1])?];
        let start = view.in_source(self.draft.span(self.tokens.word(equation.value.start - 1))).end();
        let written =
            view.source[start..line_end(view.source, start)].trim_end_matches("\\par").trim_end_matches("\\\\");
        let expression = written.trim_end_matches(|c| c == '$' || c == '`' || is_blank_or_newline(c));
        let start = self.draft.span(equation.whole).start();
        let whole = &self.draft.text[start..line_end(self.draft.text, start)];
        self.draft.add_expression(ends, expression, self.draft.span(whole)).map(|()| whole)
    }

    pub fn add_moves(&mut self, moves: &[&Equation<'a>], outputs: &[&Equation<'a>]) -> Read<()> {
        let mut emitted = FxHashMap::default();
        for &equation in outputs {
            let output = self.draft.emitted(equation.value.text);
            let (state, symbols) = match equation.arguments[..] {
                [state] => (state, None),
                _ => self.arguments(equation).map(|(state, symbols)| (state, Some(symbols)))?,
            };
            let state = self.state(state)?;
            if symbols.is_none() {
                self.draft.machine.state_outputs[state] = output;
            }
            if emitted.insert((state, symbols), (output, symbols.map(|_| equation.whole))).is_some() {
                return Err(broken(self.draft.span(equation.whole), "this output is already given"));
            }
        }
        for &equation in moves {
            let ((from, symbols), span) = (self.arguments(equation)?, self.draft.span(equation.whole));
            let from = self.state(from)?;
            let output = emitted.get_mut(&(from, Some(symbols))).and_then(|(output, unused)| {
                *unused = None;
                *output
            });
            let targets = self.states(equation.value)?;
            self.add(from, symbols, &targets, output, span)?;
        }
        if let Some(unused) = emitted.values().filter_map(|entry| entry.1).min_by_key(|whole| self.draft.span(whole)) {
            self.draft.warn(unused, "this output has no transition, so it is left out");
        }
        Ok(())
    }

    fn add(&mut self, from: State, symbols: &str, targets: &[State], output: Option<Symbol>, span: Span) -> Read<()> {
        for item in label::items(symbols, &self.listed) {
            // Some books write `e`, which the alphabet then lacks.
            let is_unlisted = self.draft.machine.declares_alphabet
                && matches!(&item, label::Item::Bare(name) if Sign::Epsilon.is_spelled(name, Certainty::Possible) && self.listed.find(name).is_none());
            let reads = if is_unlisted { None } else { self.draft.symbols_of(&item, span)? };
            if is_unlisted {
                self.draft.guess(span, &Guess::Epsilon(symbols.to_owned()));
            }
            targets
                .iter()
                .try_for_each(|&to| self.draft.add([from, to], reads.iter().cloned().collect(), output, span))?;
        }
        Ok(())
    }

    /// `{(p, a, q), …}`, `{((p, a), q), …}` or `{(p, a) → q, …}`
    pub fn add_relation(&mut self, relation: Value<'a>) -> Read<()> {
        for member in self.members(relation) {
            let (span, mut triple) = (self.draft.span(member.text), self.tokens.members(member.start));
            match self.tokens.after_value(member.start).filter(|&end| end < member.end) {
                Some(sign) if self.tokens.kind(sign) == tokens::Kind::Arrow && sign + 1 < member.end => {
                    triple.push(self.tokens.value(sign + 1, member.end))
                }
                Some(_) => triple.clear(),
                None if triple.len() == 2 => triple = [self.tokens.members(triple[0].start), vec![triple[1]]].concat(),
                None => {}
            }
            let [from, symbols, to] = triple[..] else {
                return Err(broken(span, "expected a transition such as `(p, a, q)`"));
            };
            let (from, targets) = (self.state(from)?, self.states(to)?);
            self.add(from, symbols.text, &targets, None, span)?;
        }
        Ok(())
    }

    fn lists_states(&self, value: Value<'a>) -> bool {
        self.is_state(value) || value.is_set() || self.members(value).into_iter().all(|member| self.is_state(member))
    }

    /// Gives the statements that it has used. A table may have marked the start too.
    pub fn mark_start(&mut self, parts: &Parts<'a>) -> Read<Vec<&'a str>> {
        let (named, strange): (Vec<_>, Vec<_>) = parts.starts.iter().partition(|given| self.lists_states(given.value));
        // In `q0 = an even number`, the state is only described.
        let is_meant =
            |given: &&&Given<'a>| given.whole.contains('=') && self.tokens.kind(given.value.end) != tokens::Kind::Name;
        let lone = strange.first().filter(|_| named.is_empty() && self.draft.machine.starts.is_empty());
        if let Some(given) = lone.or(strange
            .iter()
            .find(is_meant)
            .filter(|_| parts.starts.len() <= 2 && self.draft.machine.starts.is_empty()))
        {
            let message = format!("the start `{}` is not one of the states", excerpt(given.value.text));
            return Err(broken(self.draft.span(given.value.text), message));
        }
        let (mut marked, mut used) = (std::mem::take(&mut self.draft.machine.starts), Vec::new());
        marked.sort_unstable();
        // The tuple's own `q0` only stands for a start that is given elsewhere.
        let is_stand_in = |given: &Given<'a>| given.whole == given.value.text && parts.is_start_usual;
        for (_, given) in named.into_iter().enumerate().filter(|(at, given)| *at == 0 || !is_stand_in(given)) {
            let mut starts = self.states(given.value)?;
            starts.sort_unstable();
            if !marked.is_empty() && marked != starts {
                self.draft.warn(given.value.text, "another state is given as the start, so this is not read");
            } else {
                marked = starts;
            }
            used.push(given.whole);
        }
        self.draft.machine.starts = marked;
        Ok(used)
    }

    /// Gives the statement that it has used, if that is a sentence. A table may have marked the states too.
    pub fn mark_accepting(&mut self, parts: &Parts<'a>) -> Read<Vec<&'a str>> {
        let sentences =
            parts.said_to_accept.iter().filter(|given| parts.accepting.is_none() && self.lists_states(given.value));
        let (used, sets): (Vec<&str>, Vec<Value<'a>>) = sentences.map(|given| (given.whole, given.value)).unzip();
        let sets: Vec<Value<'a>> = parts.accepting.into_iter().chain(sets).collect();
        let Some(first) = sets.first() else { return Ok(used) };
        let marked = self.draft.machine.accepting_states();
        self.draft.machine.accepting.fill(false);
        for member in sets.iter().flat_map(|&set| self.members(set)).collect::<Vec<_>>() {
            let state = self.state(member)?;
            self.draft.machine.accepting[state] = true;
        }
        if !marked.is_empty() && marked != self.draft.machine.accepting_states() {
            self.draft.warn(first.text, "the table marks other accepting states, so these are not read");
            self.draft.machine.accepting.fill(false);
            marked.into_iter().for_each(|state| self.draft.machine.accepting[state] = true);
        }
        Ok(used)
    }
}
