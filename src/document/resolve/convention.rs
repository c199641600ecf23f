//! Whether a state's bare name is `from` or `to`. That goes by the end of its terms at which most equations put it.

use super::{Resolver, is_symbols};
use crate::automaton::Machine;
use crate::document::claims::{Assertion, Claim, Settled};
use crate::document::terms::{Meaning, Term};
use crate::document::{Code, Diagnostic, Reference, Severity, Site, Subject};
use crate::steps::arden::Convention;
use crate::syntax::{Edit, Fix, Operator, Span};
use crate::wording::excerpt;

/// Gives the bare names their meaning. `given` is that of a machine that is itself written as equations.
pub fn settle(
    resolver: &mut Resolver<'_>,
    machine: &Machine,
    claims: &mut [Claim],
    given: Option<Convention>,
) -> Option<Settled> {
    let terms = resolver.source.mentions.iter().filter(|mention| mention.site == Site::Term);
    let mut bare: Vec<Span> = terms.map(|mention| mention.span).collect();
    bare.sort_unstable();
    let is_bare = |span: Span| bare.binary_search(&span).is_ok();
    let shown = if bare.is_empty() { None } else { by_most(claims, is_bare) };
    let Some(convention) = given.or(shown.map(|(convention, _)| convention)) else {
        if !bare.is_empty() {
            report(resolver, machine, claims, &bare);
        }
        return None;
    };
    let turn = |reference: &mut Reference, span: Span| match reference {
        Reference::State(own, _) if is_bare(span) => *own = convention,
        _ => {}
    };
    for claim in claims {
        if let Some(head) = claim.head_mut()
            && let Subject::State(own, _) = &mut head.subject
            && is_bare(head.span)
        {
            *own = convention;
        }
        for term in claim.terms_mut() {
            if let Meaning::Reference(reference) = &mut term.meaning {
                turn(reference, term.span);
            }
        }
    }
    resolver.source.references.iter_mut().for_each(|found| turn(&mut found.reference, found.span));
    Some(Settled { convention, shown_by: shown.filter(|(shown, _)| *shown == convention).map(|(_, span)| span) })
}

/// The convention of the most chains, or of the first if they are level, and the first side that shows it.
fn by_most(claims: &[Claim], is_bare: impl Fn(Span) -> bool) -> Option<(Convention, Span)> {
    let shown_by = |claim: &Claim| Some((shown_by(&claim.as_side()?.equation.terms, &is_bare)?, claim.span));
    let chains = claims.chunk_by(|a, b| a.chain() == b.chain());
    let votes: Vec<(Convention, Span)> = chains.filter_map(|chain| chain.iter().find_map(shown_by)).collect();
    let first = *votes.first()?;
    let mut against = votes.iter().filter(|vote| vote.0 != first.0);
    if 2 * against.clone().count() > votes.len() { against.next().copied() } else { Some(first) }
}

/// By the first bare name that has a factor on one side of it only.
fn shown_by(terms: &[Term], is_bare: impl Fn(Span) -> bool) -> Option<Convention> {
    let before = follows_factor(terms.iter(), Operator::Open);
    let after = follows_factor(terms.iter().rev(), Operator::Close);
    let mut neighbours = terms.iter().zip(before).zip(after.into_iter().rev());
    neighbours.find_map(|((term, before), after)| {
        let is_variable = term.reference().is_some() && is_bare(term.span);
        (is_variable && before != after).then_some(if before { Convention::From } else { Convention::To })
    })
}

/// For each term, whether an operand comes before it in its own product or in one around it.
fn follows_factor<'a>(terms: impl Iterator<Item = &'a Term>, opening: Operator) -> Vec<bool> {
    let (mut answers, mut outer, mut follows) = (Vec::new(), Vec::new(), false);
    for term in terms {
        answers.push(follows);
        match term.meaning {
            Meaning::Operator(operator) if operator == opening => outer.push(follows),
            Meaning::Operator(Operator::Open | Operator::Close) => {
                outer.pop();
                follows = true;
            }
            Meaning::Operator(Operator::Plus | Operator::Bar | Operator::Comma) => {
                follows = outer.last() == Some(&true)
            }
            Meaning::Operator(_) => {}
            _ => follows = true,
        }
    }
    answers
}

/// One error for each chain with a bare name, which then has no meaning.
fn report(resolver: &mut Resolver<'_>, machine: &Machine, claims: &mut [Claim], bare: &[Span]) {
    let text = resolver.text;
    resolver.source.references.retain(|found| bare.binary_search(&found.span).is_err());
    for chain in claims.chunk_by_mut(|a, b| a.chain() == b.chain()) {
        let Some(head) = chain[0].chain() else { continue };
        let end = chain[chain.len() - 1].span.end();
        let later = &bare[bare.partition_point(|name| name.start() < head.start())..];
        let names = &later[..later.partition_point(|name| name.end() <= end)];
        let Some(&first) = names.first() else { continue };
        // An error of its own may be all that keeps it from settling the matter.
        if !chain.iter().any(Claim::is_unreadable) {
            resolver.report(Severity::Error, || unsettled(text, machine, first, names));
        }
        chain.iter_mut().for_each(|claim| claim.assertion = Assertion::Unreadable(None));
    }
}

fn unsettled(text: &str, machine: &Machine, first: Span, names: &[Span]) -> Diagnostic {
    let name = excerpt(first.of(text));
    let [from, to] =
        Convention::ALL.map(|convention| format!("{} it, `{}({name})`", convention.meaning(), convention.name()));
    let reason = if is_symbols(first.of(text), machine) {
        format!("after the `=` it must be written in full too, since a bare `{name}` is read there as symbols")
    } else {
        format!("no term such as `a {name}` or `{name} a` settles which")
    };
    let message = format!("`{name}` may mean {from}, or {to}; {reason}");
    let fix = |convention: Convention| {
        let call = |&span: &Span| Edit::replace(span, format!("{}({})", convention.name(), span.of(text)));
        Fix::new(format!("Write `{}({name})`", convention.name()), names.iter().map(call))
    };
    Diagnostic::new(Code::AmbiguousState, first, message).with_fixes(Convention::ALL.map(fix))
}
