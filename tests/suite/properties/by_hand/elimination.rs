use std::collections::BTreeMap;

use fastrand::Rng;

use super::{LONGEST, Sheet, assert_verdict, label, on_line, product, star, union};
use crate::support::model::{Model, textbook, words};

/// The model with its states in the order of their removal, and then a fresh start and end.
fn reordered(model: &Model, order: &[usize]) -> Model {
    let place = |state: usize| order.iter().position(|&other| other == state).unwrap();
    let mut edges = Vec::from_iter(model.edges.iter().map(|&(from, to, label)| (place(from), place(to), label)));
    edges.extend(model.starts.iter().map(|&start| (model.len, place(start), "")));
    edges.extend(model.accepting.iter().map(|&end| (place(end), model.len + 1, "")));
    Model { kind: "gnfa", len: model.len + 2, starts: Vec::new(), accepting: Vec::new(), edges }
}

fn first_labels(model: &Model) -> Vec<Vec<String>> {
    let mut labels = vec![vec!["∅".to_owned(); model.len]; model.len];
    for &(from, to, word) in &model.edges {
        labels[from][to] = union(&labels[from][to], label(word));
    }
    labels
}

/// The random order, and each state's name by its place in that.
fn order(model: &Model, rng: &mut Rng) -> (Vec<usize>, Vec<String>) {
    let mut order = Vec::from_iter(0..model.len);
    rng.shuffle(&mut order);
    let names = order.iter().map(|state| format!("q{}", state + 1)).chain(["in".to_owned(), "out".to_owned()]);
    (order.clone(), names.collect())
}

#[test]
fn one_slip_is_named_and_the_labels_after_it_follow() {
    let mut seen = BTreeMap::new();
    for seed in 0..300 {
        let (given, mut rng) = (Model::random(seed, 4), Rng::with_seed(seed));
        let (order, names) = order(&given, &mut rng);
        let (model, mut sheet) = (reordered(&given, &order), Sheet { text: given.text() });
        let (mut labels, mut lines, mut slip) = (first_labels(&model), Vec::new(), None);
        for gone in 0..given.len {
            sheet.write(&format!("remove: {}", names[gone]));
            for (from, to) in (gone + 1..model.len).flat_map(|from| (gone + 1..model.len).map(move |to| (from, to))) {
                let [old, way_in, round, way_out] =
                    [(from, to), (from, gone), (gone, gone), (gone, to)].map(|(i, j)| labels[i][j].clone());
                if way_in == "∅" || way_out == "∅" {
                    continue;
                }
                let (mut old, mut round) = (old, star(&round));
                let line = sheet.text.lines().count() + 1;
                match rng.u8(..4) {
                    0 if slip.is_none() && round != "ε" => (round, slip) = ("ε".to_owned(), Some((line, "loop"))),
                    1 if slip.is_none() && old != "∅" => (old, slip) = ("∅".to_owned(), Some((line, "old label"))),
                    _ => {}
                }
                labels[from][to] = union(&old, &product(&[&way_in, &round, &way_out]));
                let written =
                    if from == to && rng.bool() { union("ε", &labels[from][to]) } else { labels[from][to].clone() };
                sheet.write(&format!("{} -> {}: {written}", names[from], names[to]));
                lines.push((line, from, to, gone + 1, written));
            }
        }
        let findings = sheet.findings();
        let mut errors = 0;
        for (line, from, to, k, written) in lines {
            let regex = textbook(&written);
            let is_wrong =
                |word: &str| !(from == to && word.is_empty()) && regex.is_match(word) != model.leads(from, to, k, word);
            let Some(message) = assert_verdict(on_line(&findings, line), is_wrong, &sheet.text) else { continue };
            let (first, what) = slip.unwrap();
            // Two slips may come to the same label, and then either is named.
            let expected = if line == first { "is forgotten" } else { "follows correctly" };
            assert!(message.contains(expected), "line {line}: {message}\n{}", sheet.text);
            assert!(line == first || message.contains(&format!("on line {first}")), "{message}\n{}", sheet.text);
            *seen
                .entry(if line == first && message.contains(&format!("The {what}")) { what } else { expected })
                .or_insert(0) += 1;
            errors += 1;
        }
        assert_eq!(findings.len(), errors, "{findings:?}\n{}", sheet.text);
    }
    assert!(["loop", "old label", "follows correctly"].iter().all(|what| seen[what] > 25), "{seen:?}");
}

#[test]
fn the_labels_that_change_are_the_missing_ones() {
    let mut missed = 0;
    for seed in 0..200 {
        let (given, mut rng) = (Model::random(seed, 3), Rng::with_seed(seed));
        let (order, mut names) = order(&given, &mut rng);
        names.splice(given.len.., ["s".to_owned(), "f".to_owned()]);
        let (model, mut sheet) = (reordered(&given, &order), Sheet { text: given.text() });
        let lines = Vec::from_iter(names[..given.len].iter().map(|name| sheet.write(&format!("remove: {name}"))));
        let (findings, all) = (sheet.findings(), words(LONGEST + 2));
        for (gone, line) in lines.into_iter().enumerate() {
            let message = on_line(&findings, line).map_or("", |found| &found.message);
            for (from, to) in (gone + 1..model.len).flat_map(|from| (gone + 1..model.len).map(move |to| (from, to))) {
                let changes =
                    all.iter().any(|word| model.leads(from, to, gone, word) != model.leads(from, to, gone + 1, word));
                let is_named = message.contains(&format!("`{} -> {}`", names[from], names[to]));
                assert!(
                    changes == is_named || changes && message.contains(" more "),
                    "{from} {to}: {message}\n{}",
                    sheet.text
                );
                missed += usize::from(changes);
            }
        }
    }
    assert!(missed > 200);
}
