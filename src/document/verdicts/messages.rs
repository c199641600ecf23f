//! The outcomes in words.

use std::cell::LazyCell;

use super::outcome::Causes;
use super::{Outcome, Witness, reported, set_messages};
use crate::alphabet::{Alphabet, Symbol, WIDE, spelling};
use crate::automaton::run::Run;
use crate::document::claims::Emission;
use crate::document::lints::{misplaced_transition, suspicious_symbol};
use crate::document::terms::Meaning;
use crate::document::{Assertion, Claim, Code, Diagnostic, Diagnostics, Document, Severity, Side, Subject, edits};
use crate::formats::export::native;
use crate::limits::MAX_QUOTED_CHARS;
use crate::steps::arden::Convention;
use crate::syntax::{Edit, Example, Fix, Lines, Span, with_lf};
use crate::wording::{and_list, clipped, excerpt, or_list};

pub fn diagnostics(document: &Document, outcomes: &[Outcome]) -> Diagnostics {
    let (claims, mut found) = (&document.claims.list, Diagnostics::default());
    for (at, outcome) in outcomes.iter().enumerate() {
        if let Some(limit) = outcome.limit() {
            found.add_with(Severity::Warning, || Diagnostic {
                code: Code::UndecidedClaim,
                span: claims[at].span,
                message: format!("this claim is undecided: {limit}"),
                claim: Some(at),
                ..Diagnostic::of_limit(limit)
            });
        }
    }
    // If there are too many to show, those that are explained come first.
    let (mut errors, lines) = (reported(document, outcomes), LazyCell::new(|| Lines::new(&document.text)));
    errors.sort_by_key(|&at| claims[at].subject().map(|subject| subject.cell().map_or(usize::MAX, |cell| cell.k)));
    for at in errors {
        let Some(witness) = outcomes[at].witness() else { continue };
        found.add_with(Severity::Error, || {
            let mut error = Diagnostic { claim: Some(at), ..false_claim(document, &claims[at], witness) };
            match &outcomes[at] {
                Outcome::False(_, Some(slip)) => {
                    error.message += &format!(". {}{}", slip.remark, slip.mend.as_deref().unwrap_or_default());
                    error.fixes.extend(slip.fix.clone());
                }
                Outcome::FollowsFromSlip(_, causes) => pass_blame(document, outcomes, &lines, &mut error, causes),
                _ => {}
            }
            misplaced_transition::advise(document, &mut error);
            error
        });
    }
    found
}

pub(super) fn quote(alphabet: &Alphabet, word: &[Symbol]) -> String {
    clipped(&alphabet.quote(word), MAX_QUOTED_CHARS)
}

fn false_claim(document: &Document, claim: &Claim, witness: &Witness) -> Diagnostic {
    let alphabet = &document.claims.alphabet;
    let (has, lacks) = membership(document, claim.subject().unwrap_or(Subject::Language));
    let mut error = Diagnostic::new(Code::FalseClaim, claim.span, "");
    let lacking = match (claim.as_side(), witness) {
        (Some(side), _) => symbols_lacking(document, side),
        (None, _) => {
            let word = if let Witness::Rejected(word) = witness { word } else { claim.word().unwrap_or_default() };
            let names = word.iter().map(|&symbol| alphabet.name(symbol));
            names.filter(|name| document.machine.alphabet.find(name).is_none()).take(1).collect()
        }
    };
    let fault = match (witness, &claim.assertion) {
        (Witness::Missing(word), _) => {
            format!("{} is missing: {has}, but the expression does not match it", quote(alphabet, word))
        }
        (Witness::Extra(word), _) => {
            format!("{} is extra: the expression matches it, but {lacks}", quote(alphabet, word))
        }
        (Witness::Rejected(word), _) => {
            format!("the machine rejects {}, which the expression matches", quote(alphabet, word))
        }
        (Witness::Accepted(word), _) => {
            format!("the machine accepts {}, which the expression matches", quote(alphabet, word))
        }
        (Witness::States(wrong), Assertion::Sets(sets)) => set_messages::wrong_states(document, &sets.subject, wrong),
        (Witness::Pair { pair, is_together, word }, Assertion::Sets(sets)) => {
            set_messages::wrong_pair(document, &sets.subject, *pair, *is_together, word.as_deref())
        }
        (Witness::States(_) | Witness::Pair { .. }, _) => String::new(),
        (Witness::InNoClass(state), _) => {
            format!("`{}` is in no class, though the start leads to it", document.state_name(*state))
        }
        (Witness::InTwoClasses(state), _) => format!("`{}` is in two classes", document.state_name(*state)),
        (Witness::Run(run), Assertion::Emits(emission)) => false_emission(document, emission, run, &mut error),
        (Witness::Run(run), _) => {
            let (word, verb) = (claim.word().unwrap_or_default(), if run.accepted { "accepts" } else { "rejects" });
            error.fixes.push(move_word(document, claim, if run.accepted { "yes" } else { "no" }));
            match why_stuck(document, word, run) {
                Some(reason) if lacking.is_empty() => format!("the machine {verb} {}: {reason}", quote(alphabet, word)),
                _ => format!("the machine {verb} {}", quote(alphabet, word)),
            }
        }
    };
    let shown: Vec<String> = lacking.iter().take(5).map(|name| format!("`{}`", excerpt(name))).collect();
    error.message = match shown[..] {
        [] => format!("false claim: {fault}"),
        _ => format!("false claim: the machine has no symbol {}, and {fault}", or_list(&shown)),
    };
    error
}

/// What it means for a word to be in the subject, and not to be.
fn membership(document: &Document, subject: Subject) -> (String, String) {
    match subject {
        Subject::Language => ("the machine accepts it".to_owned(), "the machine rejects it".to_owned()),
        Subject::Output(_) => {
            ("the machine ends on that output".to_owned(), "the machine does not end on that output".to_owned())
        }
        Subject::State(Convention::From, state) => {
            let name = document.state_name(state);
            (format!("it is accepted from `{name}`"), format!("it is not accepted from `{name}`"))
        }
        Subject::State(Convention::To, state) => {
            let name = document.state_name(state);
            (format!("it leads from the start to `{name}`"), format!("it does not lead from the start to `{name}`"))
        }
        Subject::Label(label) => {
            let [from, to] =
                document.claims.removals.names(label, &document.machine).map(|name| excerpt(&spelling::state(&name)));
            let [from, to] =
                [(from, label.from, "start"), (to, label.to, "end")].map(|(name, state, role)| match state {
                    Some(_) => format!("`{name}`"),
                    None => format!("the fresh {role} `{name}`"),
                });
            let way = format!("from {from} to {to} with stops only at removed states");
            (format!("it leads {way}"), format!("it does not lead {way}"))
        }
        Subject::Entry(cell) | Subject::StarredEntry(cell) => {
            let stops = if cell.k == 0 { "between".to_owned() } else { format!("above state {}", cell.k) };
            let (from, to) = (document.state_name(cell.i), document.state_name(cell.j));
            let way = format!("from `{from}` to `{to}` with no stop {stops}");
            match subject {
                Subject::Entry(_) => (format!("it leads {way}"), format!("it does not lead {way}")),
                _ => {
                    (format!("it is made of words that lead {way}"), format!("it is not made of words that lead {way}"))
                }
            }
        }
    }
}

/// The symbols of an expression that the machine does not have.
fn symbols_lacking<'a>(document: &'a Document, side: Side<'_>) -> Vec<&'a str> {
    let (claims, machine) = (&document.claims, &document.machine);
    if claims.alphabet.len() == machine.alphabet.len() || claims.alphabet.is_unicode() {
        return Vec::new();
    }
    let (mut symbols, mut classes) = (Vec::new(), Vec::new());
    for term in &side.equation.terms {
        match term.meaning {
            Meaning::Symbol(symbol) => symbols.push(symbol),
            Meaning::Class(class) => classes.push(class),
            _ => {}
        }
    }
    classes.sort_unstable();
    classes.dedup();
    symbols.extend(
        classes.into_iter().filter_map(|class| claims.pool.as_set(class)).flat_map(|set| set.iter().take(WIDE)),
    );
    symbols.sort_unstable();
    symbols.dedup();
    let mut names: Vec<&str> = symbols.into_iter().map(|symbol| claims.alphabet.name(symbol)).collect();
    names.retain(|name| machine.alphabet.find(name).is_none());
    // `lambda` is named once, and not letter by letter.
    for look_alike in suspicious_symbol::in_side(document, side) {
        let word = look_alike.span.of(&document.text);
        if word.len() > 1 && word.chars().all(|c| c.is_ascii_alphabetic()) {
            names.retain(|name| !word.contains(name));
            names.push(word);
        }
    }
    names.sort_unstable();
    names.dedup();
    names
}

fn why_stuck(document: &Document, word: &[Symbol], run: &Run) -> Option<String> {
    let at = run.stuck_at?;
    let symbol = excerpt(&spelling::symbol(document.claims.alphabet.name(word[at])));
    let place = clipped(&run.stuck_in.describe(&document.machine), 100);
    Some(format!("its symbol {}, `{symbol}`, has no transition from {place}", at + 1))
}

/// Says what is wrong, and moves the error to the output if that is where the fault is.
fn false_emission(document: &Document, emission: &Emission, run: &Run, error: &mut Diagnostic) -> String {
    let (input, outputs) = (quote(&document.claims.alphabet, &emission.input), &document.machine.outputs);
    if let Some(reason) = why_stuck(document, &emission.input, run) {
        return format!("the machine cannot read {input}: {reason}");
    }
    let spelled = if outputs.has_long_names() && !run.output.is_empty() {
        run.output.iter().map(|&output| native::output(outputs.name(output))).collect::<Vec<_>>().join(" ")
    } else {
        outputs.spell(&run.output)
    };
    error.span = emission.output_span;
    error.fixes.push(Fix::new("Update the output", [Edit::replace(emission.output_span, spelled)]));
    format!("on {input} the machine emits {}", quote(outputs, &run.output))
}

fn move_word(document: &Document, claim: &Claim, list: &str) -> Fix {
    let (text, statement) = (&document.text, &document.parsed.statements[claim.statement]);
    let moved = format!("{list}: {}", with_lf(claim.span.of(text)));
    let edits = match statement.examples() {
        examples @ [_, _, ..] => {
            let first = claim.part.saturating_sub(1);
            let neighbours: Vec<Span> = examples[first..].iter().take(3).map(Example::span).collect();
            let removal = edits::remove_member(&neighbours, claim.part - first);
            vec![removal, edits::add_lines(text, statement.span.end(), &moved)]
        }
        _ => vec![Edit::replace(statement.span, moved)],
    };
    Fix::new(format!("Move this word to `{list}:`"), edits)
}

/// A false claim, as a message about another one names it.
fn own_claim(document: &Document, claim: &Claim) -> String {
    match (claim.subject(), claim.as_sets()) {
        (Some(Subject::Entry(cell)), _) => document.cell_name(cell),
        (Some(Subject::State(_, state)), _) => format!("equation for `{}`", document.state_name(state)),
        (Some(subject), _) => format!("`{}`", excerpt(&document.head(subject))),
        (None, Some(sets)) => {
            format!("`{}`", excerpt(&sets.subject.head(document.notation(), &document.claims.alphabet)))
        }
        (None, None) => "claim".to_owned(),
    }
}

fn pass_blame(
    document: &Document,
    outcomes: &[Outcome],
    lines: &Lines,
    error: &mut Diagnostic,
    Causes { direct, first }: &Causes,
) {
    let claims = &document.claims.list;
    // Where there may be several claims about one subject, the line says which, and shows the side that went wrong.
    let place = |cause: usize| {
        let chain = (0..=cause).rev().take_while(|&at| claims[at].chain() == claims[cause].chain());
        chain.filter(|&at| outcomes[at].is_false()).last().map_or(claims[cause].span, |at| claims[at].span)
    };
    let name = |&cause: &usize| match claims[cause].subject() {
        Some(Subject::State(..) | Subject::Label(_)) => {
            format!("{} on line {}", own_claim(document, &claims[cause]), lines.number(place(cause).start()) + 1)
        }
        _ => own_claim(document, &claims[cause]),
    };
    let names = |causes: &[usize]| and_list(&causes.iter().map(name).collect::<Vec<_>>());
    let is_entry = |&cause: &usize| claims[cause].subject().and_then(Subject::cell).is_some();
    let advice = match direct.len() {
        1 if first == direct => "which is false, so mend that first".to_owned(),
        _ if first == direct => "which are false, so mend those first".to_owned(),
        _ if first.iter().all(is_entry) => format!("and the mistake began in {}", names(first)),
        _ => format!("and the mistake began in your {}", names(first)),
    };
    error.message += &format!(". This follows correctly from your {}, {advice}", names(direct));
    let began = first.iter().map(|&cause| (cause, "is where the mistake began"));
    let carried = direct.iter().filter(|cause| !first.contains(cause)).map(|&cause| (cause, "carries it on"));
    for (cause, remark) in began.chain(carried) {
        error.related.push((place(cause), format!("your {} {remark}", own_claim(document, &claims[cause]))));
    }
}
