//! The text after `given:`, which shows whether an exercise's machine has been changed. Every later release must read it.
//!
//! After `v1:` comes, in hexadecimal, the CRC-32 of an [`Outline`] in postcard's wire format. It goes by what the machine
//! means, so spelling and the order of lines make no difference. It guards against accidents, and marking does not use it.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::automaton::compare::shortest_words;
use crate::automaton::{Edge, Graph, Machine, Nfa};
use crate::limits::{Budget, Limit, Limited};

/// A label may be an expression, so it is known by this many of its first words.
const WORDS: usize = 32;

#[derive(Serialize)]
struct Outline<'a> {
    /// Each state's name, whether it is a start, whether it accepts, and its output.
    states: Vec<(&'a str, bool, bool, Option<&'a str>)>,
    /// Each arrow's two states and its output, in that order, with its words.
    arrows: Vec<(Arrow<'a>, Vec<String>)>,
}

type Arrow<'a> = (usize, usize, Option<&'a str>);

pub fn checksum(machine: &Machine, budget: &Budget) -> Limited<String> {
    let emitted = |output: Option<u32>| output.map(|output| machine.outputs.name(output));
    let state = |state: usize| {
        let is_start = machine.starts.contains(&state);
        (&*machine.states[state], is_start, machine.accepting[state], emitted(machine.state_outputs[state]))
    };
    let mut labels = BTreeMap::<Arrow<'_>, Vec<Edge>>::new();
    for transition in &machine.transitions {
        let arrow = (transition.from, transition.to, emitted(transition.output));
        labels.entry(arrow).or_default().push(Edge { from: 0, to: 1, label: transition.label });
    }
    let mut outline = Outline { states: (0..machine.len()).map(state).collect(), arrows: Vec::new() };
    for (arrow, edges) in labels {
        let graph = Graph { labels: &machine.labels, len: 2, edges, starts: vec![0], ends: vec![1] };
        let words = shortest_words(&Nfa::of(&graph, budget)?, WORDS, budget)?;
        outline.arrows.push((arrow, words.iter().map(|word| machine.alphabet.plain(word)).collect()));
    }
    let bytes = postcard::to_allocvec(&outline).map_err(|_| Limit::Bug("a checksum could not be made"))?;
    Ok(format!("v1:{:08x}", crc32fast::hash(&bytes)))
}
