//! The machine as it stands after a step of some working.

use crate::automaton::{Machine, State};
use crate::limits::{MAX_DRAWN_ARROWS, MAX_DRAWN_STATES, MAX_FIGURE_SYMBOLS};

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
            doomed: None,
            removable: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// Whether a figure of this machine for each step would be legible, and cheap.
    pub fn suits(machine: &Machine) -> bool {
        let has_few_symbols = machine.alphabet.is_unicode() || machine.alphabet.len() <= MAX_FIGURE_SYMBOLS;
        machine.len() <= MAX_DRAWN_STATES && machine.transitions.len() <= 4 * MAX_DRAWN_ARROWS && has_few_symbols
    }
}
