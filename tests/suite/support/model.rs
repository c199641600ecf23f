//! Automata by their definition, sharing no code with the product, and its expressions read by Rust's regex crate.

use std::collections::BTreeSet;

use fastrand::Rng;
use regex::{Regex, RegexBuilder};

#[derive(Debug)]
pub struct Model {
    pub kind: &'static str,
    pub len: usize,
    pub starts: Vec<usize>,
    pub accepting: Vec<usize>,
    /// Each reads a string, which is empty for an ε-move.
    pub edges: Vec<(usize, usize, &'static str)>,
}

/// Every word over a and b up to this length, shortest first and then in alphabet order.
pub fn words(max_len: usize) -> Vec<String> {
    let word = |len: usize, bits: usize| (0..len).rev().map(|at| ['a', 'b'][bits >> at & 1]).collect();
    (0..=max_len).flat_map(|len| (0..1 << len).map(move |bits| word(len, bits))).collect()
}

pub fn symbols(regex: &str) -> usize {
    regex.matches(char::is_alphanumeric).filter(|&symbol| symbol != "ε").count()
}

pub fn whole(pcre: &str) -> Regex {
    RegexBuilder::new(&format!("^(?:{pcre})$")).size_limit(1 << 30).nest_limit(10_000).build().unwrap()
}

pub fn textbook(expression: &str) -> Regex {
    whole(&expression.replace([' ', '·'], "").replace(['+', '∪'], "|").replace('ε', "()").replace('∅', r"[^\s\S]"))
}

pub fn assert_language(regex: &Regex, has: impl Fn(&str) -> bool, context: &str) {
    for word in words(7) {
        assert_eq!(regex.is_match(&word), has(&word), "{regex} on {word:?}\n{context}");
    }
}

impl Model {
    /// DFAs, NFAs and GNFAs in turn.
    pub fn random(seed: u64, max_len: usize) -> Model {
        let mut rng = Rng::with_seed(seed);
        let (kind, len) = (["dfa", "nfa", "gnfa"][seed as usize % 3], rng.usize(1..=max_len));
        let mut edges = Vec::new();
        for from in 0..len {
            for symbol in ["a", "b"] {
                edges.extend((rng.u8(..6) > 0).then(|| (from, rng.usize(..len), symbol)));
            }
            let extra = rng.choice(if kind == "gnfa" { ["", "ab", "bba"] } else { ["", "a", "b"] }).unwrap();
            edges.extend((kind != "dfa" && rng.bool()).then(|| (from, rng.usize(..len), extra)));
        }
        let first = rng.usize(..len);
        let starts = (0..len).filter(|&state| state == first || kind != "dfa" && rng.u8(..5) == 0).collect();
        Model { kind, len, starts, accepting: (0..len).filter(|_| rng.u8(..5) < 2).collect(), edges }
    }

    pub fn text(&self) -> String {
        let names =
            |states: &[usize]| states.iter().map(|state| format!("q{}", state + 1)).collect::<Vec<_>>().join(", ");
        let edges = self.edges.iter().map(|&(from, to, label)| {
            format!("q{} -> q{}: {}\n", from + 1, to + 1, if label.is_empty() { "ε" } else { label })
        });
        let (states, starts, accepting) =
            (names(&Vec::from_iter(0..self.len)), names(&self.starts), names(&self.accepting));
        format!(
            "kind: {}\nalphabet: a, b\nstates: {states}\nstart: {starts}\naccept: {accepting}\n{}",
            self.kind,
            edges.collect::<String>()
        )
    }

    /// Whether some path spells `word` from i to j and stops on the way only at states below k.
    pub fn leads(&self, i: usize, j: usize, k: usize, word: &str) -> bool {
        let (mut arrivals, mut pending) = (BTreeSet::new(), vec![(i, 0)]);
        while let Some((state, read)) = pending.pop() {
            for &(_, to, label) in self.edges.iter().filter(|edge| edge.0 == state && word[read..].starts_with(edge.2))
            {
                if arrivals.insert((to, read + label.len())) && to < k {
                    pending.push((to, read + label.len()));
                }
            }
        }
        i == j && word.is_empty() || arrivals.contains(&(j, word.len()))
    }

    pub fn accepts(&self, word: &str) -> bool {
        self.starts.iter().any(|&i| self.accepting.iter().any(|&j| self.leads(i, j, self.len, word)))
    }
}
