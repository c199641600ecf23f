//! An expression once its names are resolved: a flat list of terms with balanced brackets, each with its place.

use super::{Label, Subject};
use crate::alphabet::{Symbol, SymbolSet};
use crate::automaton::State;
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Pool, Re};
use crate::steps::arden::Convention;
use crate::syntax::{Operator, Span};
use crate::to_regex::kleene::Cell;

#[derive(Clone, Debug)]
pub struct Term {
    pub span: Span,
    pub meaning: Meaning,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Epsilon,
    EmptySet,
    Symbol(Symbol),
    /// Any one of a set of symbols, as a node in the pool of the labels or the claims.
    Class(Re),
    /// What a `let` names, likewise.
    Part(Re),
    Reference(Box<Reference>),
    Operator(Operator),
}

/// A name for one of the machine's own languages. It stands for the true language, whatever is claimed about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reference {
    Entry(Cell),
    State(Convention, State),
    /// It cannot be written. It stands in the formula that explains a false label.
    Label(Label),
}

impl Reference {
    pub fn subject(self) -> Subject {
        match self {
            Reference::Entry(cell) => Subject::Entry(cell),
            Reference::State(convention, state) => Subject::State(convention, state),
            Reference::Label(label) => Subject::Label(label),
        }
    }
}

impl From<Reference> for Meaning {
    fn from(reference: Reference) -> Meaning {
        Meaning::Reference(Box::new(reference))
    }
}

impl Term {
    /// For a formula that is written nowhere.
    pub fn unwritten(meaning: Meaning) -> Term {
        Term { span: Span::default(), meaning }
    }

    fn nesting(&self) -> isize {
        match self.meaning {
            Meaning::Operator(Operator::Open) => 1,
            Meaning::Operator(Operator::Close) => -1,
            _ => 0,
        }
    }

    pub fn is_part(&self) -> bool {
        matches!(self.meaning, Meaning::Part(_))
    }

    pub fn reference(&self) -> Option<Reference> {
        if let Meaning::Reference(reference) = &self.meaning { Some(**reference) } else { None }
    }
}

impl Meaning {
    /// Its node, in the pool that has its class. A reference and an operator have none.
    pub fn node(&self, pool: &mut Pool) -> Option<Re> {
        match *self {
            Meaning::Epsilon => Some(Re::EPSILON),
            Meaning::EmptySet => Some(Re::EMPTY),
            Meaning::Symbol(symbol) => Some(pool.set(&SymbolSet::single(symbol))),
            Meaning::Class(node) | Meaning::Part(node) => Some(node),
            Meaning::Reference(_) | Meaning::Operator(_) => None,
        }
    }
}

/// The parts of the outermost union.
pub fn products(terms: &[Term]) -> impl Iterator<Item = &[Term]> {
    let mut depth = 0;
    terms.split(move |term| {
        depth += term.nesting();
        depth == 0 && matches!(term.meaning, Meaning::Operator(Operator::Plus | Operator::Bar | Operator::Comma))
    })
}

/// The union of some products, written nowhere.
pub fn sum(products: impl Iterator<Item = Vec<Term>>) -> Vec<Term> {
    Vec::from_iter(products).join(&Term::unwritten(Meaning::Operator(Operator::Plus)))
}

/// The factors of a product, each with its stars.
pub fn factors(product: &[Term]) -> Vec<&[Term]> {
    let mut depth = 0;
    let is_same_factor = |term: &Term, next: &Term| {
        depth += term.nesting();
        depth > 0
            || matches!(next.meaning, Meaning::Operator(Operator::Star | Operator::OneOrMore | Operator::Repeat(..)))
    };
    product.chunk_by(is_same_factor).filter(|factor| factor[0].meaning != Meaning::Operator(Operator::Dot)).collect()
}

/// The expression in the pool that has its classes, unless it has a reference.
pub fn lower(terms: &[Term], pool: &mut Pool, budget: &Budget) -> Limited<Option<Re>> {
    if terms.iter().any(|term| term.reference().is_some()) {
        return Ok(None);
    }
    assemble(terms, pool, budget, |pool, operand| operand.node(pool).unwrap_or(Re::EMPTY)).map(Some)
}

/// Builds the expression exactly as it is written, without recursion. `operand` gives each operand's node.
pub fn assemble(
    terms: &[Term],
    pool: &mut Pool,
    budget: &Budget,
    mut operand: impl FnMut(&mut Pool, &Meaning) -> Re,
) -> Limited<Re> {
    // One stack holds each open bracket's finished alternatives and then the factors of its current one.
    let mut stack: Vec<Re> = Vec::new();
    let (mut outer, mut alternatives, mut factors) = (Vec::new(), 0, 0);
    for meaning in terms.iter().map(|term| &term.meaning).chain([&Meaning::Operator(Operator::Close)]) {
        let Meaning::Operator(operator) = *meaning else {
            stack.push(operand(pool, meaning));
            budget.spend(Task::Expand, pool.take_work())?;
            continue;
        };
        let last = stack.len().saturating_sub(1);
        match operator {
            Operator::Dot => {}
            Operator::Open => {
                outer.push((alternatives, factors));
                (alternatives, factors) = (stack.len(), stack.len());
            }
            Operator::Plus | Operator::Bar | Operator::Comma => {
                reduce(&mut stack, factors, |parts| pool.literal_concat(parts));
                factors = stack.len();
            }
            Operator::Close => {
                reduce(&mut stack, factors, |parts| pool.literal_concat(parts));
                reduce(&mut stack, alternatives, |parts| pool.literal_union(parts));
                (alternatives, factors) = outer.pop().unwrap_or_default();
            }
            _ if stack.is_empty() => {}
            Operator::Star => stack[last] = pool.literal_star(stack[last]),
            Operator::OneOrMore => stack[last] = pool.literal_repeat(stack[last], 1, None),
            Operator::Repeat(min, max) => {
                stack[last] = pool.literal_repeat(stack[last], min.into(), max.map(u64::from))
            }
        }
        budget.spend(Task::Expand, pool.take_work())?;
    }
    Ok(stack.pop().unwrap_or(Re::EPSILON))
}

fn reduce(stack: &mut Vec<Re>, from: usize, join: impl FnOnce(&[Re]) -> Re) {
    let joined = join(&stack[from..]);
    stack.truncate(from);
    stack.push(joined);
}
