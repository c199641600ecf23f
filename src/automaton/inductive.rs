//! From an expression to an ε-NFA, by the induction of Hopcroft and Ullman.
//!
//! Each part gets one start state that nothing enters and one accepting state that nothing leaves.

use super::{Kind, Machine, State, Transition};
use crate::alphabet::Alphabet;
use crate::limits::{Limit, Limited, MAX_STATES};
use crate::regex::{Expr, Node, Re};

#[derive(Debug)]
pub struct Built {
    pub machine: Machine,
    /// Each comes after its own parts.
    pub parts: Vec<Part>,
}

/// A part of the expression, and the arrows that it adds to those of its own parts.
#[derive(Debug)]
pub struct Part {
    /// It is their union.
    pub alternatives: crate::regex::Parts,
    pub start: State,
    pub end: State,
    pub arcs: Vec<Transition>,
}

enum Job<'a> {
    /// Gives a state the next number, so that numbers run from left to right.
    Number(State),
    Build(&'a Re, State, State),
    Either(&'a [Re], State, State),
}

pub fn construct(expr: &Expr, alphabet: &Alphabet) -> Limited<Built> {
    let mut arcs: Vec<(State, State, Re)> = Vec::new();
    let mut parts = Vec::new();
    let mut numbers = vec![0; 2];
    let mut numbered = 0;
    let mut jobs = vec![Job::Number(1), Job::Build(&expr.root, 0, 1), Job::Number(0)];
    while let Some(job) = jobs.pop() {
        if numbers.len() > MAX_STATES {
            return Err(Limit::STATES);
        }
        let mut fresh = || {
            numbers.push(0);
            numbers.len() - 1
        };
        let first_arc = arcs.len();
        let part = match job {
            Job::Either(alternatives @ [_, _, ..], start, end) => Some((alternatives, start, end)),
            Job::Build(re, start, end) if !matches!(expr.pool.node(*re), Node::Union(_)) => {
                Some((std::slice::from_ref(re), start, end))
            }
            _ => None,
        };
        match job {
            Job::Number(state) => {
                numbers[state] = numbered;
                numbered += 1;
            }
            Job::Either([only], from, to) => jobs.push(Job::Build(only, from, to)),
            Job::Either(parts, from, to) => {
                let (left, right) = parts.split_at(parts.len() - 1);
                for side in [right, left] {
                    let (enter, leave) = (fresh(), fresh());
                    arcs.extend([(from, enter, Re::EPSILON), (leave, to, Re::EPSILON)]);
                    jobs.extend([Job::Number(leave), Job::Either(side, enter, leave), Job::Number(enter)]);
                }
            }
            Job::Build(&re, from, to) => match expr.pool.node(re) {
                Node::Empty => {}
                Node::Epsilon | Node::Set(_) => arcs.push((from, to, re)),
                Node::Union(parts) => jobs.push(Job::Either(parts, from, to)),
                Node::Concat(parts) => {
                    let mut leave = to;
                    for part in parts[1..].iter().rev() {
                        let (before, enter) = (fresh(), fresh());
                        arcs.push((before, enter, Re::EPSILON));
                        jobs.extend([Job::Build(part, enter, leave), Job::Number(enter), Job::Number(before)]);
                        leave = before;
                    }
                    jobs.push(Job::Build(&parts[0], from, leave));
                }
                Node::Star(_) => {
                    let (enter, leave) = (fresh(), fresh());
                    arcs.extend(
                        [(from, enter), (from, to), (leave, enter), (leave, to)].map(|(p, q)| (p, q, Re::EPSILON)),
                    );
                    let body = Job::Build(&expr.pool.children(re)[0], enter, leave);
                    jobs.extend([Job::Number(leave), body, Job::Number(enter)]);
                }
            },
        }
        parts.extend(part.map(|part| (part, first_arc..arcs.len())));
    }

    let mut machine =
        Machine { labels: expr.pool.clone(), starts: vec![0], ..Machine::new(Kind::Nfa, alphabet.clone()) };
    for state in 0..numbers.len() {
        machine.add_state(format!("q{state}"), state == numbers[1]);
    }
    arcs.into_iter().for_each(|(from, to, label)| machine.add_transition(numbers[from], numbers[to], label));
    let part = |((alternatives, start, end), arcs): ((&[Re], State, State), std::ops::Range<usize>)| Part {
        alternatives: alternatives.into(),
        start: numbers[start],
        end: numbers[end],
        arcs: machine.transitions[arcs].to_vec(),
    };
    let mut parts: Vec<Part> = parts.into_iter().map(part).collect();
    parts.sort_by_key(|part| (part.end, std::cmp::Reverse(part.start)));
    machine.transitions.sort_by_key(|transition| (transition.from, transition.to));
    Ok(Built { machine, parts })
}
