//! Seeded files that use the whole of a format's grammar, read by us and by the format's own program.

mod graphviz;
mod mermaid;

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::dfa;

/// A machine by the names of its states, with one arrow for each symbol.
#[derive(Debug, Default, PartialEq)]
struct Drawn {
    states: BTreeSet<String>,
    starts: BTreeSet<String>,
    accepting: BTreeSet<String>,
    arrows: BTreeSet<[String; 3]>,
}

impl Drawn {
    fn add_arrow(&mut self, from: &str, to: &str, label: &str) {
        let label = if label.is_empty() { "ε" } else { label };
        self.arrows.extend(label.split([',', '\n']).map(|symbol| [from, to, symbol.trim()].map(str::to_owned)));
    }

    /// What we make of a file. No name in it has a comma or a colon, and no four symbols are a range.
    fn by_us(text: &str) -> Drawn {
        let ran = dfa(&["convert", "-"], text);
        assert!(ran.status == 0 && !ran.err.contains("not understood"), "{text}\n{}", ran.err);
        let name = |written: &str| serde_json::from_str::<String>(written).unwrap_or(written.to_owned());
        let mut drawn = Drawn::default();
        for line in ran.out.replace("\\\n", "").lines().filter(|line| !line.starts_with('#')) {
            let Some((head, list)) = line.split_once(": ") else { continue };
            let items = list.split(',').map(|item| name(item.trim()));
            match (head, head.split_once(" -> ")) {
                (_, Some((from, to))) => drawn.arrows.extend(items.map(|symbol| [name(from), name(to), symbol])),
                ("states", _) => drawn.states.extend(items),
                ("start", _) => drawn.starts.extend(items),
                ("accept", _) => drawn.accepting.extend(items),
                _ => {}
            }
        }
        drawn
    }
}

/// `DFA_ROUNDS=50` makes fifty times as many.
fn seeded(count: u64, make: fn(&mut Rng) -> String) -> Vec<String> {
    let rounds = std::env::var("DFA_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).map(|seed| make(&mut Rng::with_seed(seed))).collect()
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}
