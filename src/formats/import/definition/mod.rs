//! The formal definition, `M = (Q, Σ, δ, q0, F)`, with δ as equations, a set of triples or a table.
//!
//! Its statements may stand anywhere among other words, in plain text, Markdown or LaTeX.

mod parts;
mod rest;
mod statements;
mod tokens;

use parts::{Parts, has_usual_key};
use statements::{Equation, Part, Statements, is_delta};
use tokens::{Tokens, Value};

use super::draft::{Draft, Name};
use super::markup::{Dialect, plain};
use super::state_names::{StateNames, is_no_target};
use super::view::View;
use super::{Read, broken, label, not_finite, others};
use crate::alphabet::{Alphabet, Symbol, spelling};
use crate::automaton::{Kind, State};
use crate::limits::MAX_RECOGNISED_BYTES;
use crate::signs::{Blanks, is_blank_or_newline};
use crate::syntax::{Span, line_end};
use crate::wording::excerpt;

/// A text that only uses our own keywords with δ(p, a) is a native file with slips in it, and gets their fixes.
pub fn recognises(text: &str, dialect: Dialect) -> bool {
    let view = plain(&text[..text.floor_char_boundary(MAX_RECOGNISED_BYTES)], Dialect { has_quotes: true, ..dialect });
    let tokens = Tokens::of(&view.text);
    let found = Statements::of(&tokens);
    let by_letter = |part| found.assignments.iter().any(|given| has_usual_key(given, part) && given.value.is_set());
    let by_words = |part| found.assignments.iter().any(|given| given.part == Some(part));
    let has_sets = by_letter(Part::States) || by_letter(Part::Accepting);
    let has_equations = found.equations.iter().any(|equation| is_delta(&equation.function));
    let has_table = || {
        !rest::tables(
            &view.text,
            &Vec::from_iter(
                found
                    .assignments
                    .iter()
                    .filter(|given| given.part.is_some() || given.value.is_set())
                    .map(|given| given.whole),
            ),
            &StateNames::default,
            &Alphabet::default(),
        )
        .is_empty()
    };
    let is_filled = |tuple: &statements::Tuple<'_>| tuple.members.iter().any(|member| member.is_set());
    let has_phrases = || {
        found.assignments.iter().any(|given| {
            given.part.is_some()
                && given.whole.split([':', '=']).next().is_some_and(|key| key.trim_blanks().contains(' '))
        })
    };
    let is_definition = match found.tuples.is_empty() {
        false => {
            found.tuples.iter().any(is_filled)
                || found.assignments.iter().any(|given| given.value.is_set())
                || has_equations
                || text.len() > MAX_RECOGNISED_BYTES
        }
        true if has_sets => has_equations || found.assignments.iter().any(|given| is_delta(&given.key)) || has_table(),
        true => (by_words(Part::Start) || by_words(Part::Accepting)) && (has_equations && has_phrases() || has_table()),
    };
    is_definition && (text.contains('δ') || dialect.is_ours || others::program_or_data(text).is_none())
}

pub fn read(draft: &mut Draft<'_>, dialect: Dialect) -> Read<()> {
    let view = plain(draft.text, Dialect { has_quotes: true, ..dialect });
    draft.read_view(draft.text, &view, |draft| read_plain(draft, &view))
}

struct Reader<'a, 'd> {
    draft: &'d mut Draft<'a>,
    tokens: Tokens<'a>,
    names: StateNames,
    /// The alphabet, if it is listed.
    listed: Alphabet,
}

fn read_plain(draft: &mut Draft<'_>, view: &View<'_>) -> Read<()> {
    draft.spend_on(4 * draft.text.len())?;
    let tokens = Tokens::of(draft.text);
    let found = Statements::of(&tokens);
    let parts = Parts::of(draft, &tokens, &found)?;
    let mut reader = Reader { draft, tokens, names: StateNames::default(), listed: Alphabet::default() };
    reader.declare(&parts)?;
    let moves: Vec<&Equation<'_>> =
        found.equations.iter().filter(|equation| parts.delta.contains(&equation.function)).collect();
    let outputs: Vec<&Equation<'_>> =
        found.equations.iter().filter(|equation| parts.lambda.as_ref() == Some(&equation.function)).collect();
    reader.draft.machine.kind = kind(&found, &parts, &outputs);
    reader.draft.expects_determinism =
        reader.draft.machine.kind == Kind::Dfa && !moves.is_empty() && moves.iter().all(|step| !step.value.is_set());

    let mut used = parts.used.clone();
    used.extend(found.signatures.iter().map(|signature| signature.whole));
    used.extend(moves.iter().chain(&outputs).map(|equation| reader.extent(equation)));
    used.extend(parts.starts.iter().map(|given| given.1).filter(|whole| whole.contains(['=', ':'])));
    let table = rest::fill_table(reader.draft, &used, &reader.listed)?;
    if table.is_none() && moves.is_empty() && parts.relation.is_none() {
        let message =
            "the transition function is not given; write it as a table, or as equations such as `δ(p, a) = q`";
        return Err(broken(used.first().map_or(reader.draft.end(), |first| reader.draft.span(first)), message));
    }
    reader.draft.machine.states.iter().for_each(|name| reader.names.add(name));
    if reader.draft.machine.kind == Kind::Gnfa {
        moves.iter().try_for_each(|equation| reader.add_expression(equation, view))?;
    } else {
        reader.add_moves(&moves, &outputs)?;
    }
    parts.relation.into_iter().try_for_each(|relation| reader.add_relation(relation))?;
    reader.mark(&parts)?;

    let Reader { draft, names, .. } = reader;
    draft.how_to_start = "name it in the tuple, or in a line such as `q0 = p`";
    draft.how_to_accept = Some("the accepting states are given as in `F = {q}`");
    let is_partial = draft.expects_determinism
        && table.is_none()
        && moves.len() < draft.machine.len().saturating_mul(draft.machine.alphabet.len());
    let equations: Vec<&str> = moves.iter().map(|equation| equation.whole).collect();
    used.extend(table);
    rest::account_for(draft, &used, &equations, &names, is_partial);
    Ok(())
}

fn kind(found: &Statements<'_>, parts: &Parts<'_>, outputs: &[&Equation<'_>]) -> Kind {
    let signature = found.signatures.iter().find(|signature| is_delta(signature.whole.split(':').next().unwrap_or("")));
    let is_power_set = signature.is_some_and(|signature| signature.range.contains(['P', '𝒫', '℘', '2']));
    match signature.and_then(|signature| signature.domain.split_once('×')) {
        _ if outputs.iter().any(|equation| equation.arguments.len() == 1) => Kind::Moore,
        _ if parts.lambda.is_some() => Kind::Mealy,
        Some((from, to)) if from.trim_blanks() == to.trim_blanks() => Kind::Gnfa,
        _ if is_power_set => Kind::Nfa,
        _ => Kind::Dfa,
    }
}

impl<'a> Reader<'a, '_> {
    fn members(&self, set: Value<'a>) -> Vec<Value<'a>> {
        match set.text.starts_with('{') {
            true => self.tokens.members(set.start),
            false if is_no_target(set.text) => Vec::new(),
            false => self.tokens.list_in(set.start, set.end),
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

    fn declare(&mut self, parts: &Parts<'a>) -> Read<()> {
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

    /// An equation's text. The value of a `gnfa`'s is an expression, which runs to the end of the line.
    fn extent(&self, equation: &Equation<'a>) -> &'a str {
        let span = self.draft.span(equation.whole);
        let end =
            if self.draft.machine.kind == Kind::Gnfa { line_end(self.draft.text, span.end()) } else { span.end() };
        self.draft.text[span.start()..end].trim_end_matches(|c| c == '`' || is_blank_or_newline(c))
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

    /// `δ(p, q) = a*b`. The expression is taken as it was written, where `_a_` is no italics.
    fn add_expression(&mut self, equation: &Equation<'a>, view: &View<'_>) -> Read<()> {
        let (from, _) = self.arguments(equation)?;
        let ends = [self.state(from)?, self.state(equation.arguments[1])?];
        let start = view.in_source(self.draft.span(self.tokens.word(equation.value.start - 1))).end();
        let written =
            view.source[start..line_end(view.source, start)].trim_end_matches("\\par").trim_end_matches("\\\\");
        let expression = written.trim_end_matches(|c| c == '$' || c == '`' || is_blank_or_newline(c));
        self.draft.add_expression(ends, expression, self.draft.span(self.extent(equation)))
    }

    fn add_moves(&mut self, moves: &[&Equation<'a>], outputs: &[&Equation<'a>]) -> Read<()> {
        let mut emitted = rustc_hash::FxHashMap::default();
        for &equation in outputs {
            let output = self.draft.emitted(equation.value.text);
            if let [state] = equation.arguments[..] {
                let state = self.state(state)?;
                self.draft.machine.state_outputs[state] = output;
            } else {
                let (state, symbols) = self.arguments(equation)?;
                emitted.insert((self.state(state)?, symbols), (output, Some(equation.whole)));
            }
        }
        for &equation in moves {
            let ((from, symbols), span) = (self.arguments(equation)?, self.draft.span(equation.whole));
            let from = self.state(from)?;
            let output = emitted.get_mut(&(from, symbols)).and_then(|(output, unused)| {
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
            let reads = self.draft.symbols_of(&item, span)?;
            targets
                .iter()
                .try_for_each(|&to| self.draft.add([from, to], reads.iter().cloned().collect(), output, span))?;
        }
        Ok(())
    }

    /// `{(p, a, q), …}`, `{((p, a), q), …}` or `{(p, a) → q, …}`
    fn add_relation(&mut self, relation: Value<'a>) -> Read<()> {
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

    /// The start and the accepting states. A table may have marked them too.
    fn mark(&mut self, parts: &Parts<'a>) -> Read<()> {
        let is_known = |value: Value<'a>| {
            self.is_state(value)
                || value.is_set()
                || self.members(value).into_iter().all(|member| self.is_state(member))
        };
        if let Some(&(value, _)) = parts.starts.iter().find(|given| is_known(given.0)) {
            let (mut starts, mut marked) = (self.states(value)?, std::mem::take(&mut self.draft.machine.starts));
            starts.sort_unstable();
            marked.sort_unstable();
            if !marked.is_empty() && marked != starts {
                self.draft.warn(value.text, "the table marks another start state; this is the one that is read");
            }
            self.draft.machine.starts = starts;
        } else if let Some(&(value, _)) = parts.starts.first().filter(|_| self.draft.machine.starts.is_empty()) {
            return Err(broken(
                self.draft.span(value.text),
                format!("the start `{}` is not one of the states", excerpt(value.text)),
            ));
        }
        if let Some(set) = parts.accepting {
            let marked = self.draft.machine.accepting_states();
            self.draft.machine.accepting.fill(false);
            for member in self.members(set) {
                let state = self.state(member)?;
                self.draft.machine.accepting[state] = true;
            }
            if !marked.is_empty() && marked != self.draft.machine.accepting_states() {
                self.draft.warn(set.text, "the table marks other accepting states; these are the ones that are read");
            }
        }
        Ok(())
    }
}
