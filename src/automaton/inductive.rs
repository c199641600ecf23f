//! From an expression to an ε-NFA, by the induction of Hopcroft and Ullman.
//!
//! Each part gets one start state that nothing enters and one accepting state that nothing leaves.

use super::{Kind, Machine, State};
use crate::alphabet::Alphabet;
use crate::limits::{Limit, Limited, MAX_STATES};
use crate::regex::{Expr, Node, Re};

enum Job<'a> {
    /// Gives a state the next number, so that numbers run from left to right.
    Number(State),
    Build(&'a Re, State, State),
    Either(&'a [Re], State, State),
}

pub fn construct(expr: &Expr, alphabet: &Alphabet) -> Limited<Machine> {
    let mut arcs: Vec<(State, State, Re)> = Vec::new();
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
    }

    let mut machine =
        Machine { labels: expr.pool.clone(), starts: vec![0], ..Machine::new(Kind::Nfa, alphabet.clone()) };
    for state in 0..numbers.len() {
        machine.add_state(format!("q{state}"), state == numbers[1]);
    }
    arcs.sort_by_key(|&(from, to, _)| (numbers[from], numbers[to]));
    arcs.into_iter().for_each(|(from, to, label)| machine.add_transition(numbers[from], numbers[to], label));
    Ok(machine)
}
