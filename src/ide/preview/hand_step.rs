//! The machine as it stands at the line of hand working that the cursor is in.
//!
//! A hole is still to be worked out, so for one the picture is of what it is worked out from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagram::figure_view;
use super::views::{HandStep, Showing};
use crate::alphabet::SymbolSet;
use crate::automaton::{Kind, Machine, State};
use crate::document::{Claim, Document, Label, Reference, RemovalStep, SetSubject, Severity, Soundness, Subject};
use crate::formats::export::drawing::{Drawing, legible_diagram};
use crate::formats::export::series::Series;
use crate::ide::{Analysis, Answer};
use crate::limits::{Budget, Cancel, Limited};
use crate::picture::Arrangement;
use crate::present::{Figure, Printing};
use crate::regex::{Laws, Pool};
use crate::steps::arden::Convention;
use crate::steps::table::sorted;
use crate::syntax::{Keyword, line_end};
use crate::to_regex::eliminate::Gnfa;
use crate::wording::{excerpt, short_list};

/// A caption, and its figure.
type Drawn = Limited<Option<(String, Figure)>>;

pub fn at(
    analysis: &Analysis,
    offset: usize,
    showing: &Showing,
    last_step: &Arrangement,
    cancel: &Cancel,
) -> Answer<Option<HandStep>> {
    let document = &analysis.document;
    let (Some(position), true) = (statement_at(document, offset), Figure::suits(&document.machine)) else {
        return Ok(None);
    };
    let (claims, budget) = (&document.claims.list, &Budget::glance(cancel));
    let so_far = &claims[..claims.partition_point(|claim| claim.statement <= position)];
    let head =
        document.parsed.statements[..=position].iter().rfind(|line| line.keyword() != Some(Keyword::Continuation));
    let last = so_far.last().filter(|claim| claim.statement == position);
    let drawn =
        match (head.and_then(|head| head.keyword()), last.and_then(Claim::subject), last.and_then(Claim::as_sets)) {
            (Some(Keyword::Remove | Keyword::Label), subject, _) => elimination(analysis, position, subject, budget),
            _ if document.may_answer().is_err() => Ok(None),
            (_, Some(Subject::State(convention, state)), _) => equation(document, so_far, convention, state, budget),
            (_, _, Some(claim)) => match &claim.subject {
                SetSubject::Closure(states) => closure(document, states, claim.sets.is_empty(), budget),
                SetSubject::Move { from, .. } if claim.sets.is_empty() || has_open_sets(so_far) => {
                    Ok(Some(moves_from(document, from)))
                }
                SetSubject::Move { from, .. } => subsets(document, so_far, from, budget),
                SetSubject::Classes(_) if has_open_sets(&so_far[..so_far.len() - 1]) => Ok(None),
                SetSubject::Classes(level) => classes(document, *level, claim.sets.is_empty(), budget),
            },
            _ => Ok(None),
        };
    budget.check_cancelled()?;
    let Ok(Some((caption, figure))) = drawn else { return Ok(None) };
    let drawing = draw(document, &figure.machine, showing, last_step, budget).ok();
    Ok(drawing.map(|drawing| HandStep { caption, figure: figure_view(&document.machine, &figure, drawing) }))
}

/// The file's own states stand where the preview has them. Sets of them stand where they did in the last step.
fn draw(
    document: &Document,
    step: &Machine,
    showing: &Showing,
    last_step: &Arrangement,
    budget: &Budget,
) -> Limited<Drawing> {
    let (earlier, labels) = (showing.earlier(document), showing.step_labels());
    if step.states == document.machine.states {
        return Ok(Drawing::new(legible_diagram(step, labels)?, &earlier));
    } else if step.kind == Kind::Gnfa
        && let Some((_, whole)) = without(document, &[], budget)?
    {
        return Series::new(vec![&document.machine, &whole.machine, step], labels, &earlier).draw(2);
    }
    Ok(Drawing::new(legible_diagram(step, labels)?, last_step))
}

/// The position of the last statement that begins on the cursor's line or above it.
///
/// A line that is half typed is passed over, if it is the only error.
fn statement_at(document: &Document, offset: usize) -> Option<usize> {
    let (statements, end) = (&document.parsed.statements, line_end(&document.text, offset));
    let position = statements.partition_point(|line| line.span.start() <= end).checked_sub(1)?;
    let is_half_typed = statements[position].keyword().is_none() && statements[position].arrow().is_none();
    match document.soundness {
        Soundness::Whole => Some(position),
        Soundness::Partial if is_half_typed && document.diagnostics.count(Severity::Error) == 1 => {
            position.checked_sub(1)
        }
        _ => None,
    }
}

/// Whether a closure or a round of classes is still a hole. The pictures of later steps would show it.
fn has_open_sets(claims: &[Claim]) -> bool {
    let mut holes = claims.iter().filter(|claim| claim.is_hole()).filter_map(Claim::as_sets);
    holes.any(|hole| !matches!(hole.subject, SetSubject::Move { .. }))
}

fn names(document: &Document, states: &[State]) -> String {
    short_list(states.iter().map(|&state| document.state_name(state)))
}

/// The machine with its fresh start and end, and without `gone`.
fn without(document: &Document, gone: &[State], budget: &Budget) -> Limited<Option<(Gnfa, Figure)>> {
    let (machine, mut pool) = (&document.machine, Pool::new(Laws::Basic));
    let mut gnfa = Gnfa::of(&mut pool, &machine.language());
    gone.iter().try_for_each(|&state| gnfa.remove(&mut pool, state, budget, |_| {}))?;
    let names = [&machine.states[..], &document.claims.removals.fresh_names(machine)].concat();
    Ok(Figure::of_gnfa(machine, &pool, &gnfa, &names, Printing::Never).map(|figure| (gnfa, figure)))
}

/// How many states may have gone in a picture, so that it shows no label that is still to be worked out.
fn drawable_removals(analysis: &Analysis, step: RemovalStep, budget: &Budget) -> Limited<Option<usize>> {
    let document = &analysis.document;
    if document.may_answer().is_err() {
        let verdicts = analysis.verdicts_so_far(budget.cancel_flag())?;
        // A second elimination is no part of the exercise, and would show what the first comes to.
        return Ok(document.may_draw_removed(verdicts.standing.as_ref()).ok().filter(|_| step.after.start == 0));
    }
    let holes = document.claims.list.iter().filter(|claim| claim.is_hole());
    let open = holes.filter_map(|claim| match claim.subject()? {
        Subject::Label(Label { removed, .. }) if removed.end > step.after.start => Some(removed.end - 1),
        _ => None,
    });
    Ok(Some(open.min().unwrap_or(usize::MAX)))
}

fn elimination(analysis: &Analysis, position: usize, subject: Option<Subject>, budget: &Budget) -> Drawn {
    let (document, removals) = (&analysis.document, &analysis.document.claims.removals);
    let Some(own) = removals.step_at(position) else { return Ok(None) };
    let Some(most) = drawable_removals(analysis, own, budget)? else { return Ok(None) };
    let first_open = removals.steps.iter().find(|step| step.after.end > most && step.statement <= own.statement);
    let (step, is_before) = (first_open.copied().unwrap_or(own), first_open.is_some());
    let subject = subject.filter(|_| step == own);
    let going = &removals.order[step.before.end..step.after.end];
    let gone = removals.states(if is_before { step.before } else { step.after });
    let Some((gnfa, mut figure)) = without(document, gone, budget)? else { return Ok(None) };
    if let Some(Subject::Label(label)) = subject {
        let [from, to] =
            [label.from.unwrap_or(gnfa.source()), label.to.unwrap_or(gnfa.sink())].map(|end| gnfa.place(end));
        figure.arrows.push((from, to));
        for through in going.iter().filter(|_| is_before).map(|&state| gnfa.place(state)) {
            figure.arrows.extend([(from, through), (through, through), (through, to)]);
        }
    }
    figure.doomed = going.first().filter(|_| is_before).map(|&state| gnfa.place(state));
    let caption = match gone {
        _ if is_before => format!("Before removing {}", names(document, going)),
        [] => "With the fresh start and end".to_owned(),
        _ => format!("After removing {}", names(document, gone)),
    };
    Ok(Some((caption, figure)))
}

/// A state has been substituted for once it is in no other's latest equation, though it is in the machine's.
fn equation(document: &Document, so_far: &[Claim], convention: Convention, state: State, budget: &Budget) -> Drawn {
    let machine = &document.machine;
    let mut latest: FxHashMap<State, &Claim> = FxHashMap::default();
    for claim in so_far.iter().filter(|claim| claim.as_side().is_some()) {
        if let Some(Subject::State(own, head)) = claim.subject()
            && own == convention
        {
            latest.insert(head, claim);
        }
    }
    let (mut was_used, mut is_used) = (FxHashSet::default(), FxHashSet::from_iter([state]));
    for [user, used] in machine.transitions.iter().map(|t| convention.in_order([t.from, t.to])) {
        was_used.extend((user != used).then_some(used));
        is_used.extend((!latest.contains_key(&user)).then_some(used));
    }
    for reference in latest.values().flat_map(|claim| claim.references()) {
        is_used.extend(if let Reference::State(_, used) = reference { Some(used) } else { None });
    }
    let gone = Vec::from_iter((0..machine.len()).filter(|state| was_used.contains(state) && !is_used.contains(state)));
    let mut caption = format!("The equation for {}", document.state_name(state));
    let (place, mut figure) = if gone.is_empty() {
        (state, Figure::new(machine.clone(), Printing::Never))
    } else {
        let Some((gnfa, figure)) = without(document, &gone, budget)? else { return Ok(None) };
        caption += &format!(", with {} substituted", names(document, &gone));
        (gnfa.place(state), figure)
    };
    let arrows = figure.machine.transitions.iter().map(|t| (t.from, t.to));
    figure.arrows = arrows.filter(|&(from, to)| convention.in_order([from, to])[0] == place).collect();
    figure.states = vec![place];
    Ok(Some((caption, figure)))
}

fn marked(document: &Document, states: Vec<State>) -> Figure {
    Figure { states, states_are: "in the set", ..Figure::new(document.machine.clone(), Printing::Never) }
}

fn closure(document: &Document, states: &[State], is_hole: bool, budget: &Budget) -> Drawn {
    let closure = if is_hole { None } else { document.sets(&SetSubject::Closure(states.to_vec()), budget)? };
    let caption = format!("The ε-closure of {}", names(document, states));
    Ok(Some((caption, marked(document, closure.map_or(states.to_vec(), |sets| sets.concat())))))
}

fn set_name(document: &Document, states: &[State]) -> String {
    document.notation().set(states.iter().copied())
}

fn moves_from(document: &Document, from: &[State]) -> (String, Figure) {
    (format!("The moves from {}", excerpt(&set_name(document, from))), marked(document, from.to_vec()))
}

/// The part of the DFA that the moves so far are about.
fn subsets(document: &Document, so_far: &[Claim], current: &[State], budget: &Budget) -> Drawn {
    let machine = &document.machine;
    let mut dfa = Machine { starts: vec![0], ..Machine::new(Kind::Dfa, document.claims.alphabet.clone()) };
    let mut places: FxHashMap<Vec<State>, State> = FxHashMap::default();
    let mut place = |dfa: &mut Machine, set: &[State]| {
        let accepts = set.iter().any(|&state| machine.accepting[state]);
        *places.entry(set.to_vec()).or_insert_with(|| dfa.add_state(set_name(document, set), accepts))
    };
    let start = document.sets(&SetSubject::Closure(machine.starts.clone()), budget)?;
    place(&mut dfa, &start.unwrap_or_default().concat());
    let (mut moves, mut last): (FxHashMap<(State, State), SymbolSet>, _) = Default::default();
    for claim in so_far.iter().filter_map(Claim::as_sets).filter(|claim| !claim.sets.is_empty()) {
        let SetSubject::Move { from, symbols } = &claim.subject else { continue };
        let Some(target) = document.sets(&claim.subject, budget)? else { continue };
        let arrow = (place(&mut dfa, from), place(&mut dfa, &target.concat()));
        let known = moves.entry(arrow).or_default();
        (*known, last) = (known.union(symbols), Some(arrow));
    }
    let states = vec![place(&mut dfa, current)];
    moves.iter().for_each(|(&(from, to), symbols)| dfa.add_move(from, to, symbols, None));
    dfa.transitions.sort_by_key(|t| (t.from, t.to));
    let figure = Figure { states, arrows: Vec::from_iter::<Option<_>>(last), ..Figure::new(dfa, Printing::Never) };
    Ok(Some(("The subsets so far".to_owned(), figure)))
}

/// Each class is drawn as one state. Until the last round it may have a choice of moves.
fn classes(document: &Document, level: Option<usize>, is_hole: bool, budget: &Budget) -> Drawn {
    let level = match level {
        _ if !is_hole => level,
        Some(k) if k > 0 => Some(k - 1),
        _ => return Ok(None),
    };
    let machine = &document.machine;
    let (mut merged, mut places) = (machine.blank(machine.kind), vec![None; machine.len()]);
    for class in document.sets(&SetSubject::Classes(level), budget)?.unwrap_or_default() {
        let place = merged.add_state(set_name(document, &class), class.iter().any(|&state| machine.accepting[state]));
        merged.state_outputs[place] = machine.state_outputs[class[0]];
        class.iter().for_each(|&state| places[state] = Some(place));
    }
    merged.starts = sorted(machine.starts.iter().filter_map(|&start| places[start]));
    let mut seen = FxHashSet::default();
    for mut transition in machine.transitions.iter().copied() {
        let Some((from, to)) = places[transition.from].zip(places[transition.to]) else { continue };
        (transition.from, transition.to) = (from, to);
        merged.transitions.extend(seen.insert((from, to, transition.label, transition.output)).then_some(transition));
    }
    let caption = level.map_or("The classes".to_owned(), |k| format!("The classes at k = {k}"));
    Ok(Some((caption, Figure::new(merged, Printing::Never))))
}
