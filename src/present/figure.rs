//! The machine as it stands after a step of some working.

use crate::automaton::{Kind, Machine, State};
use crate::limits::{MAX_DRAWN_ARROWS, MAX_DRAWN_STATES, MAX_FIGURE_SYMBOLS};
use crate::regex::Pool;
use crate::to_regex::eliminate::{Change, Gnfa};

/// Where a figure appears, besides the preview.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Printing {
    Never,
    InLatex,
    /// As the answer: a picture in LaTeX, and otherwise a `.dfa` file.
    Always,
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub machine: Machine,
    pub printing: Printing,
    /// The states and arrows that the step is about.
    pub states: Vec<State>,
    pub arrows: Vec<(State, State)>,
    /// What those states are, for a legend.
    pub states_are: &'static str,
    /// The state that the next step removes.
    pub doomed: Option<State>,
    /// In state elimination, for each state that can be removed next, its name.
    pub removable: Vec<Option<String>>,
    /// Comments for a `.dfa` file.
    pub remarks: Vec<String>,
}

impl Figure {
    pub fn new(machine: Machine, printing: Printing) -> Figure {
        Figure {
            machine,
            printing,
            states: Vec::new(),
            arrows: Vec::new(),
            states_are: "this step's state",
            doomed: None,
            removable: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// The machine that a working begins from, which gives the states of its other figures their places.
    pub fn given(machine: &Machine) -> Option<Figure> {
        Figure::suits(machine).then(|| Figure::new(machine.clone(), Printing::Never))
    }

    /// What is left of `given` at some step of elimination, if figures suit it. `names` has the fresh states' too.
    pub fn of_gnfa(given: &Machine, pool: &Pool, gnfa: &Gnfa, names: &[String], printing: Printing) -> Option<Figure> {
        if !Figure::suits(given) {
            return None;
        }
        let mut machine = Machine { starts: vec![0], ..Machine::new(Kind::Gnfa, given.alphabet.clone()) };
        for state in gnfa.in_order() {
            machine.add_state(names[state].clone(), state == gnfa.sink());
        }
        for edge in gnfa.edges() {
            let label = machine.labels.import(pool, edge.label);
            machine.add_transition(gnfa.place(edge.from), gnfa.place(edge.to), label);
        }
        Some(Figure::new(machine, printing))
    }

    /// The figure of `gnfa`, with the arrows marked whose labels have just changed.
    pub fn with_changes(self, gnfa: &Gnfa, changes: &[Change]) -> Figure {
        let arrows = changes.iter().map(|change| (gnfa.place(change.from), gnfa.place(change.to))).collect();
        Figure { arrows, ..self }
    }

    /// Whether a figure of this machine for each step would be legible, and cheap.
    pub fn suits(machine: &Machine) -> bool {
        let has_few_symbols = machine.alphabet.is_unicode() || machine.alphabet.len() <= MAX_FIGURE_SYMBOLS;
        machine.len() <= MAX_DRAWN_STATES && machine.transitions.len() <= 4 * MAX_DRAWN_ARROWS && has_few_symbols
    }
}
