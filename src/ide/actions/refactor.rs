//! Actions that replace the machine with an equivalent one.

use super::{Action, Done, Job, Kind, MEND_FIRST, OUT_OF_DATE};
use crate::alphabet::spelling;
use crate::automaton::transform::{Construction, Target, Transformed, from_expression, transform};
use crate::automaton::{self, Machine, State};
use crate::document::{Code, Diagnostic, Document, Soundness};
use crate::ide::{Analysis, Answer, refuse};
use crate::limits::Budget;
use crate::regex::Expr;
use crate::syntax::{Edit, Keyword, Span};
use crate::to_regex::eliminate::without;
use crate::wording::{count, excerpt, short_list};

pub const MINIMISE: &str = "Convert to the minimal machine (minimise)";

pub fn offers(analysis: &Analysis, diagnostics: &[Diagnostic], offset: usize) -> Vec<Action> {
    let (document, machine) = (&analysis.document, analysis.machine());
    let rewrite = |title: &str, job| Action::new(title, Kind::Rewrite, job);
    if document.lone_regex().is_some() {
        let builds = [
            ("Build the machine: the minimal DFA", Construction::Minimal),
            ("Build the machine: the ε-NFA", Construction::Nfa),
        ];
        return builds.map(|(title, construction)| Action::new(title, Kind::QuickFix, Job::Build(construction))).into();
    }
    if document.soundness != Soundness::Whole {
        return Vec::new();
    }
    let has = |code| diagnostics.iter().any(|diagnostic| diagnostic.code == code);
    let (kind, has_dead_ends) = (
        machine.kind,
        !machine.kind.has_outputs() && !machine.is_complete() && machine.language().live().contains(&false),
    );
    let transformations = [
        (!kind.is_deterministic(), "Convert to a DFA (determinise)", Target::Deterministic),
        (
            !kind.is_deterministic() || has(Code::EquivalentStates) || has(Code::UnreachableState) || has_dead_ends,
            MINIMISE,
            Target::Minimal,
        ),
        (kind == automaton::Kind::Dfa && !machine.is_complete(), "Convert to a complete DFA", Target::Complete),
        (kind == automaton::Kind::Mealy, "Convert to a Moore machine", Target::Moore),
        (kind == automaton::Kind::Moore, "Convert to a Mealy machine", Target::Mealy),
    ];
    let state =
        document.mention_at(offset).and_then(|mention| mention.state()).filter(|&state| can_eliminate(machine, state));
    let eliminate = state.map(|state| {
        rewrite(
            &format!("Eliminate this state ({})", excerpt(&spelling::state(&machine.states[state]))),
            Job::Eliminate(state),
        )
    });
    eliminate
        .into_iter()
        .chain(
            transformations
                .into_iter()
                .filter(|entry| entry.0)
                .map(|(_, title, target)| rewrite(title, Job::Transform(target))),
        )
        .collect()
}

/// Removing the fresh start or the one accepting state would only put another in its place.
fn can_eliminate(machine: &Machine, state: State) -> bool {
    let is_source =
        machine.starts == [state] && !machine.accepting[state] && machine.transitions.iter().all(|t| t.to != state);
    let is_sink = machine.accepting_states() == [state] && machine.transitions.iter().all(|t| t.from != state);
    !machine.kind.has_outputs() && !(machine.kind == automaton::Kind::Gnfa && (is_source || is_sink))
}

pub fn replace_machine(document: &Document, machine: &Machine, budget: &Budget) -> Answer<Done> {
    replace(document, &Transformed::equivalent(machine.clone()), budget)
}

fn replace(document: &Document, result: &Transformed, budget: &Budget) -> Answer<Done> {
    if document.foreign.is_some() && !document.diagnostics.has(Code::ForeignFormat) {
        return refuse(MEND_FIRST);
    }
    let rewritten = document.with_machine(result, budget)?;
    let everything = Span::of_slice(&document.text, document.text.trim_start_matches('\u{feff}'));
    let dropped = &rewritten.dropped;
    let notice = format!(
        "Dropped {} about the old machine, now in comments: {}",
        count(dropped.len(), "claim"),
        short_list(dropped)
    );
    Ok(Done { notice: (!dropped.is_empty()).then_some(notice), edits: vec![Edit::replace(everything, rewritten.text)] })
}

/// A line that could not be read would be lost.
fn whole(document: &Document) -> Answer<&Machine> {
    if document.soundness == Soundness::Whole { Ok(&document.machine) } else { refuse(MEND_FIRST) }
}

pub fn transformed(document: &Document, target: Target, budget: &Budget) -> Answer<Done> {
    let result = transform(whole(document)?, target, budget)?;
    let mut done = replace(document, &result, budget)?;
    for note in &result.notes {
        done.notice = Some(format!("Note: {note}. {}", done.notice.unwrap_or_default()));
    }
    Ok(done)
}

pub fn without_state(document: &Document, state: State, budget: &Budget) -> Answer<Done> {
    match whole(document)? {
        machine if state < machine.len() && can_eliminate(machine, state) => {
            replace_machine(document, &without(machine, state, budget)?, budget)
        }
        _ => refuse(OUT_OF_DATE),
    }
}

pub fn built(document: &Document, construction: Construction, budget: &Budget) -> Answer<Done> {
    let Some(claim) = document.lone_regex() else { return refuse(OUT_OF_DATE) };
    let claims = &document.claims;
    let mut machine =
        from_expression(&Expr::copy_of(&claims.pool, claim.root), &claims.alphabet, construction, budget)?;
    machine.declares_alphabet = document.declaration(Keyword::Alphabet).is_some() || claims.alphabet.is_unicode();
    replace_machine(document, &machine, budget)
}
