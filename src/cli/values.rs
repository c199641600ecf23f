//! What the library's choices are called on the command line, and their help.

use clap::builder::PossibleValue;

use crate::automaton::product::Operation;
use crate::automaton::transform::{Construction, Target};
use crate::document::exercise::Task;
use crate::formats::export;
use crate::formats::import::Labels;
use crate::present::table;
use crate::regex::print::Syntax;
use crate::steps::arden::Convention;
use crate::to_regex::shortest::Effort;

macro_rules! values {
    ($choice:ty { $($variant:ident $name:literal $help:literal,)* }) => {
        impl clap::ValueEnum for $choice {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant,)*]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self { $(Self::$variant => PossibleValue::new($name).help($help),)* })
            }
        }
    };
}

values!(Target {
    Deterministic "deterministic" "The subset construction; states are named after their subsets",
    Minimal "minimal" "The fewest states",
    Complete "complete" "Missing transitions go to a dead state",
    Moore "moore" "Outputs on the states",
    Mealy "mealy" "Outputs on the transitions",
    Complement "complement" "The words over the alphabet that it rejects",
    Reverse "reverse" "The words spelled backwards",
    NoEpsilon "no-epsilon" "The same states, with no ε-moves",
});

values!(Operation {
    Union "union" "Those that either accepts",
    Intersection "intersection" "Those that both accept",
    Difference "difference" "Those that the first accepts and the second rejects",
});

values!(Convention {
    From "from" "The words accepted from it, as in p = a q",
    To "to" "The words that reach it, as in q = p a",
});

values!(Task {
    Dfa "dfa" "Write a DFA for the model's language",
    Nfa "nfa" "Write an NFA for it",
    Regex "regex" "Write a regular expression for it",
    Table "table" "Fill in Kleene's table for the machine",
    Eliminate "eliminate" "Eliminate its states, in any order",
    Arden "arden" "Write its equations, and solve them by Arden's lemma",
    Subsets "subsets" "Work the subset construction on an NFA",
    Classes "classes" "Split a DFA's states into classes, to minimise it",
});

values!(Labels {
    Jflap "jflap" "As JFLAP does: 0-9 is three characters in a row",
    Meant "meant" "As lists, ranges and named symbols: a,b or 0-9 or letter",
});

values!(Construction {
    Nfa "nfa" "The ε-NFA of the textbooks' induction",
    Minimal "minimal" "The minimal DFA, with no dead state",
});

values!(table::Format {
    Text "text" "One claim a line",
    Markdown "markdown" "A grid for each k",
    Latex "latex" "A tabular for each k",
    Csv "csv" "The columns i, j, k and regex",
    Json "json" "One array of {i, j, k, regex}",
});

values!(Effort {
    Quick "quick" "About a millisecond",
    Normal "normal" "Fast enough for a hover",
    Deep "deep" "Seconds, on every core; never longer than normal",
});

values!(export::Format {
    Dfa "dfa" "Native .dfa",
    Jflap "jflap" "A .jff file for JFLAP 7",
    Dot "dot" "For Graphviz",
    Mermaid "mermaid" "A state diagram, which GitHub draws in a Markdown file",
    Tikz "tikz" "A picture for LaTeX, using TikZ's automata library",
    Svg "svg" "A picture for a page or a slide",
});

values!(Syntax {
    Textbook "textbook" "(0+1)*1, as in Hopcroft and Ullman",
    Sipser "sipser" "(0∪1)*1, as in Sipser",
    Latex "latex" "(0+1)^*1, for math mode",
    Pcre "pcre" "[01]*1, for Python, JavaScript (with u), Rust, Java and grep -P",
    Posix "posix" "[01]*1, for grep -E",
    PcreSafe "pcre-safe" "The same as pcre, without the ambiguous repeats that make backtracking take exponential time",
    Jflap "jflap" "(!+0)1*, for JFLAP, which has no classes, quotes or ∅",
});
