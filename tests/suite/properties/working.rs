//! Every single step of shown working, read back from what is printed.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::support::model::{Model, assert_language, textbook};
use crate::support::ok;

#[test]
fn each_label_in_elimination_is_the_paths_through_the_removed_states() {
    let pair = regex::Regex::new(r"A at (\w+) and D at (\w+)").unwrap();
    let formula = regex::Regex::new(r"(?m)^  ([A-D(][A-D()+*]+) = (.*)$").unwrap();
    let (mut checked, mut formulas) = (0, BTreeSet::new());
    for seed in 0..150 {
        let mut model = Model::random(seed, 4);
        let order: Vec<String> = (1..=model.len).map(|state| format!("q{state}")).collect();
        let text = model.text();
        let working = ok(&["regex", "-", "--method", "eliminate", "--steps", "--order", &order.join(",")], &text);
        assert_language(&textbook(working.lines().last().unwrap()), |word| model.accepts(word), &text);

        let (source, sink) = (model.len, model.len + 1);
        model.edges.extend(
            model
                .starts
                .iter()
                .map(|&start| (source, start, ""))
                .chain(model.accepting.iter().map(|&end| (end, sink, ""))),
        );
        let state = |name: &str| {
            name[1..].parse::<usize>().map_or(if name == "s" { source } else { sink }, |number| number - 1)
        };
        let mut removed = 0;
        for line in working.lines() {
            removed += usize::from(line.starts_with("Step"));
            let Some(((from, to), sides)) =
                line.trim().split_once(": ").and_then(|(arrow, sides)| Some((arrow.split_once(" -> ")?, sides)))
            else {
                continue;
            };
            // A loop's label need not hold the empty path, so both are compared with it added.
            let empty_path = if from == to { "+ε" } else { "" };
            for side in sides.split(" = ") {
                assert_language(
                    &textbook(&format!("{side}{empty_path}")),
                    |word| model.leads(state(from), state(to), removed, word),
                    &working,
                );
                checked += 1;
            }
        }
        if let Some(named) = pair.captures(&working) {
            let [letters, filled_in] = formula.captures(&working).unwrap().extract().1;
            let label = |letter| working.lines().find_map(|line| line.strip_prefix(&format!("  {letter} = ")));
            let spelled_out: String =
                letters.chars().map(|c| label(c).map_or(c.into(), |label| format!("({label})"))).collect();
            for side in [&spelled_out, filled_in] {
                assert_language(
                    &textbook(side),
                    |word| model.leads(state(&named[1]), state(&named[2]), model.len, word),
                    &working,
                );
            }
            formulas.insert(letters.to_owned());
        }
    }
    assert!(checked > 500);
    assert_eq!(formulas.len(), 2);
}

#[test]
fn each_line_of_kleenes_working_is_its_entry() {
    let cell = regex::Regex::new(r"R\[(\d),(\d),(\d)\]").unwrap();
    for seed in 0..30 {
        let model = Model::random(seed, 4);
        let last = model.len.to_string();
        let whole = ok(&["regex", "-", "--method", "kleene", "--steps"], model.text());
        assert_language(&textbook(whole.lines().last().unwrap()), |word| model.accepts(word), &whole);
        for working in [whole, ok(&["entry", "-", "1", &last, &last, "--steps"], model.text())] {
            let (mut known, mut current) = (BTreeMap::new(), String::new());
            for (left, right) in
                working.lines().filter(|line| line.starts_with("  ")).filter_map(|line| line.split_once("= "))
            {
                current = if left.trim().is_empty() { current } else { left.trim().to_owned() };
                let filled = cell
                    .replace_all(right.split('#').next().unwrap(), |found: &regex::Captures<'_>| {
                        format!("({})", known[&found[0]])
                    })
                    .into_owned();
                let [i, j, k] =
                    cell.captures(&current).unwrap().extract().1.map(|number| number.parse::<usize>().unwrap());
                assert_language(&textbook(&filled), |word| model.leads(i - 1, j - 1, k, word), &working);
                known.insert(current.clone(), filled);
            }
        }
    }
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    match rng.u8(..if depth == 0 { 1 } else { 8 }) {
        0 => rng.choice(["a", "a", "b", "b", "ε", "∅", "a*"]).unwrap().to_owned(),
        1..=3 => format!("({}+{})", expression(rng, depth - 1), expression(rng, depth - 1)),
        4..=5 => expression(rng, depth - 1) + &expression(rng, depth - 1),
        _ => format!("({})*", expression(rng, depth - 1)),
    }
}

#[test]
fn each_step_of_simplifying_keeps_the_language_and_names_its_reason() {
    let mut reasons = BTreeSet::new();
    for seed in 0..250 {
        let written = expression(&mut Rng::with_seed(seed), 4);
        let (original, working) = (textbook(&written), ok(&["simplify", &written, "--steps"], ""));
        for (step, reason) in
            working.lines().filter_map(|line| line.strip_prefix("  = ")).map(|line| line.split_once("# ").unwrap())
        {
            assert_language(&textbook(step), |word| original.is_match(word), &working);
            reasons.insert(reason.to_owned());
        }
        assert_eq!(working.lines().last().unwrap(), ok(&["simplify", &written], ""));
    }
    let all = reasons.into_iter().collect::<Vec<_>>().join("\n");
    for law in [
        "commutes",
        "associates",
        "idempotent",
        "identity for union",
        "identity for concatenation",
        "annihilates",
        "distribution",
        "(L*)* = L*",
        "∅* = ε",
        "ε* = ε",
        "(ε+L)* = L*",
        "checked equivalence",
    ] {
        assert!(all.contains(law), "{law}");
    }
}
