//! The formal definition, `M = (Q, Σ, δ, q0, F)`, with δ as equations, a set of triples or a table.
//!
//! Its statements may stand anywhere among other words, in plain text, Markdown or LaTeX.

mod parts;
mod reader;
mod rest;
mod statements;
mod tokens;

use parts::{Parts, has_usual_key};
use reader::Reader;
use statements::{Assignment, Equation, Part, Statements, is_delta};
use tokens::Tokens;

use super::draft::Draft;
use super::markup::{Dialect, plain};
use super::state_names::StateNames;
use super::view::View;
use super::{Read, broken, others};
use crate::alphabet::Alphabet;
use crate::automaton::Kind;
use crate::limits::MAX_RECOGNISED_BYTES;
use crate::signs::Blanks;

pub fn recognises(text: &str, dialect: Dialect, needs_tuple: bool) -> bool {
    let view = plain(&text[..text.floor_char_boundary(MAX_RECOGNISED_BYTES)], Dialect { has_quotes: true, ..dialect });
    let found = Statements::of(&Tokens::of(&view.text));
    let has = |test: &dyn Fn(&Assignment<'_>) -> bool| found.assignments.iter().any(test);
    let has_equations = found.equations.iter().any(|equation| is_delta(&equation.function));
    let has_table = || {
        let parts = found.assignments.iter().filter(|given| given.part.is_some() || given.value.is_set());
        let parts: Vec<&str> = parts.map(|given| given.whole).collect();
        !rest::tables(&view.text, &parts, &StateNames::default, &Alphabet::default()).is_empty()
    };
    let is_mark = |given: &Assignment<'_>| matches!(given.part, Some(Part::Start | Part::Accepting));
    let is_definition = if !found.tuples.is_empty() {
        let is_filled = found.tuples.iter().flat_map(|tuple| &tuple.members).any(|member| member.is_set());
        is_filled || has(&|given| given.value.is_set()) || has_equations || text.len() > MAX_RECOGNISED_BYTES
    } else if needs_tuple {
        false
    } else if has(&|given| {
        given.value.is_set() && (has_usual_key(given, Part::States) || has_usual_key(given, Part::Accepting))
    }) {
        has_equations || has(&|given| is_delta(&given.key)) || has_table()
    } else {
        // With only our own keywords, δ(p, a) is a slip in a native file, which has a fix.
        has_equations && has(&|given| is_mark(given) && given.is_phrase) || has(&is_mark) && has_table()
    };
    is_definition && (text.contains('δ') || dialect.is_ours || others::program_or_data(text).is_none())
}

pub fn read(draft: &mut Draft<'_>, dialect: Dialect) -> Read<()> {
    let view = plain(draft.text, Dialect { has_quotes: true, ..dialect });
    draft.read_view(draft.text, &view, |draft| read_plain(draft, &view))
}

fn read_plain(draft: &mut Draft<'_>, view: &View<'_>) -> Read<()> {
    draft.spend_on(10 * draft.text.len())?;
    let tokens = Tokens::of(draft.text);
    let found = Statements::of(&tokens);
    let parts = Parts::of(draft, &tokens, &found)?;
    let of = |test: &dyn Fn(&String) -> bool| {
        Vec::from_iter(found.equations.iter().filter(|equation| test(&equation.function)))
    };
    let (moves, outputs) = (of(&|name| parts.delta.contains(name)), of(&|name| parts.lambda.as_ref() == Some(name)));
    let kind = kind(&found, &parts, &outputs);
    draft.machine.kind = kind;
    draft.expects_determinism = kind == Kind::Dfa && !moves.is_empty() && moves.iter().all(|step| !step.value.is_set());
    let mut reader = Reader { draft, tokens, names: StateNames::default(), listed: Alphabet::default() };
    reader.declare(&parts)?;

    let mut used = parts.used.clone();
    used.extend(found.signatures.iter().map(|signature| signature.whole));
    used.extend(moves.iter().chain(&outputs).map(|equation| equation.whole));
    let sentences = parts.starts.iter().chain(&parts.said_to_accept).map(|given| given.whole);
    let table = rest::fill_table(reader.draft, &Vec::from_iter(used.iter().copied().chain(sentences)), &reader.listed)?;
    if table.is_none() && moves.is_empty() && parts.relation.is_none() {
        let message =
            "the transition function is not given; write it as a table, or as equations such as `δ(p, a) = q`";
        return Err(broken(used.first().map_or(reader.draft.end(), |first| reader.draft.span(first)), message));
    }
    used.extend(table);
    reader.draft.machine.states.iter().for_each(|name| reader.names.add(name));
    if kind == Kind::Gnfa {
        for equation in &moves {
            used.push(reader.add_expression(equation, view)?);
        }
    } else {
        reader.add_moves(&moves, &outputs)?;
    }
    parts.relation.into_iter().try_for_each(|relation| reader.add_relation(relation))?;
    reader.draft.machine.states.iter().for_each(|name| reader.names.add(name));
    used.extend(reader.mark_start(&parts)?);
    used.extend(reader.mark_accepting(&parts)?);

    let Reader { draft, names, .. } = reader;
    draft.how_to_start = "name it in the tuple, or in a line such as `q0 = p`";
    draft.how_to_accept = Some("the accepting states are given as in `F = {q}`");
    let all_moves = draft.machine.len().saturating_mul(draft.machine.alphabet.len());
    let is_partial = draft.expects_determinism && table.is_none() && moves.len() < all_moves;
    rest::warn_of_equations_in_sentences(draft, &used, &moves, table.is_some());
    rest::account_for(draft, &used, &moves, &names, is_partial);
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
