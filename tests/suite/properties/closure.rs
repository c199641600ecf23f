//! Closure, the listing of words and marking, and each step of each construction's working, against the model.

use std::collections::BTreeSet;

use dfa_lsp::Machine;
use regex::Regex;
use serde_json::{Value, json};

use crate::support::model::{Model, assert_language, textbook, words};
use crate::support::{Scratch, dfa, ok};

fn assert_accepts(text: &str, has: impl Fn(&str) -> bool) {
    let machine = Machine::parse(text).unwrap();
    for word in words(6) {
        assert_eq!(machine.accepts(&word).unwrap(), has(&word), "{word:?}\n{text}");
    }
}

/// DFAs and NFAs, whose working names only their own states.
fn plain_models() -> impl Iterator<Item = Model> {
    (0..90).map(|seed| Model::random(seed, 4)).filter(|model| model.kind != "gnfa")
}

fn numbers(text: &str) -> BTreeSet<usize> {
    text.split('q').skip(1).map(|rest| usize::from(rest.as_bytes()[0] - b'1')).collect()
}

fn reached(model: &Model, from: &BTreeSet<usize>, word: &str) -> BTreeSet<usize> {
    (0..model.len).filter(|&to| from.iter().any(|&state| model.leads(state, to, model.len, word))).collect()
}

fn accepts_from(model: &Model, state: usize, word: &str) -> bool {
    model.accepting.iter().any(|&end| model.leads(state, end, model.len, word))
}

fn captured(pattern: &str, text: &str) -> Vec<Vec<String>> {
    let groups =
        |found: regex::Captures<'_>| found.iter().skip(1).map(|group| group.unwrap().as_str().to_owned()).collect();
    Regex::new(&format!("(?m){pattern}")).unwrap().captures_iter(text).map(groups).collect()
}

#[test]
fn each_operation_has_its_language() {
    let scratch = Scratch::new();
    for seed in 0..60 {
        let (a, b) = (Model::random(seed, 4), Model::random(1_000 + seed / 2, 4));
        let converted = |target| ok(&["convert", "-", "--to", target], a.text());
        assert_accepts(&converted("complement"), |word| !a.accepts(word));
        assert_accepts(&converted("reverse"), |word| a.accepts(&word.chars().rev().collect::<String>()));
        assert_accepts(&converted("no-epsilon"), |word| a.accepts(word));
        assert!(!converted("no-epsilon").contains('ε'));
        let combined = |operation| ok(&["combine", operation, "-", &scratch.write("b.dfa", b.text())], a.text());
        assert_accepts(&combined("union"), |word| a.accepts(word) || b.accepts(word));
        assert_accepts(&combined("intersection"), |word| a.accepts(word) && b.accepts(word));
        assert_accepts(&combined("difference"), |word| a.accepts(word) && !b.accepts(word));
    }
}

#[test]
fn words_are_listed_in_order() {
    for model in (0..45).map(|seed| Model::random(seed, 4)) {
        for (flags, wanted) in [(&[][..], true), (&["--rejected"][..], false)] {
            let expected: Vec<String> =
                words(7).into_iter().filter(|word| model.accepts(word) == wanted).take(12).collect();
            let listed = ok(&[&["words", "-", "--count", "12"], flags].concat(), model.text());
            let short: Vec<String> =
                listed.lines().map(|word| word.replace('ε', "")).filter(|word| word.len() <= 7).collect();
            assert_eq!(short, expected, "{}", model.text());
        }
    }
}

#[test]
fn a_mark_has_the_shortest_word_of_each_sort() {
    let (scratch, models) = (Scratch::new(), Vec::from_iter((0..40).map(|seed| Model::random(seed, 3))));
    for (at, model) in models.iter().enumerate() {
        scratch.write(&format!("{at}.dfa"), model.text());
    }
    for answer in &models[..6] {
        let ran = dfa(&["grade", "-", scratch.path().to_str().unwrap(), "--format", "json"], answer.text());
        let marks: Vec<Value> = serde_json::from_str(&ran.out).unwrap();
        assert_eq!(marks.len(), models.len());
        for (mark, given) in marks.iter().zip(&models) {
            let first = |a: &Model, b: &Model| words(9).into_iter().find(|word| a.accepts(word) && !b.accepts(word));
            let (missing, extra) = (first(answer, given), first(given, answer));
            assert_eq!(mark["verdict"], if missing.is_none() && extra.is_none() { "right" } else { "wrong" });
            assert_eq!(
                [&mark["missing"], &mark["extra"], &mark["states"]],
                [&json!(missing), &json!(extra), &json!(given.len)]
            );
        }
    }
}

#[test]
fn each_closure_and_each_move_between_subsets_is_right() {
    let mut checked = 0;
    for model in plain_models() {
        for target in ["deterministic", "no-epsilon"] {
            let working = ok(&["convert", "-", "--to", target, "--steps"], model.text());
            for row in captured(r"^  E\((q\d)\) = (.*)$", &working) {
                assert_eq!(numbers(&row[1]), reached(&model, &numbers(&row[0]), ""), "{working}");
            }
            for row in captured(r"^  δ'?\((\S+), (\w)\) = .*?(\{[^{]*\}|∅)(?: +#.*)?$", &working) {
                assert_eq!(numbers(&row[2]), reached(&model, &numbers(&row[0]), &row[1]), "{working}");
                checked += 1;
            }
            assert_accepts(&working[working.find("\nkind:").or(working.find("\nalphabet:")).unwrap()..], |word| {
                model.accepts(word)
            });
        }
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn each_pair_has_the_least_word_that_tells_it_apart_and_each_class_has_none() {
    let mut checked = 0;
    for model in (0..60).map(|seed| Model::random(3 * seed, 6)) {
        let working = ok(&["convert", "-", "--to", "minimal", "--steps"], model.text());
        let apart = |states: &[usize]| {
            words(7).into_iter().find(|word| {
                states.iter().any(|&q| accepts_from(&model, q, word) != accepts_from(&model, states[0], word))
            })
        };
        for row in captured(r"^  (\(q\d, q\d\)): (\S+)", &working) {
            assert_eq!(apart(&Vec::from_iter(numbers(&row[0]))), Some(row[1].replace('ε', "")), "{working}");
            checked += 1;
        }
        let classes = captured(r"^  (\{\S*\})$", &working);
        for class in &classes {
            assert_eq!(apart(&Vec::from_iter(numbers(&class[0]))), None, "{working}");
        }
        let minimal = Machine::parse(&ok(&["convert", "-", "--to", "minimal"], model.text())).unwrap().states().count();
        assert!((minimal..=minimal + 1).contains(&classes.len()), "{working}");
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn each_equation_of_ardens_method_holds() {
    let mut checked = 0;
    for model in (0..45).map(|seed| Model::random(seed, 3)) {
        let working = ok(&["regex", "-", "--method", "arden", "--steps"], model.text());
        // Each variable is replaced by an expression that is itself checked against the model.
        let values = Vec::from_iter(
            (1..=model.len).map(|state| ok(&["regex", "-", "--start", &format!("q{state}")], model.text())),
        );
        let mut variable = String::new();
        for row in captured(r"^  (q\d|L| +) = ([^#\n]*)", &working) {
            variable = Some(row[0].clone()).filter(|name| !name.starts_with(' ')).unwrap_or(variable);
            let side = values
                .iter()
                .zip(1..)
                .fold(row[1].clone(), |side, (value, state)| side.replace(&format!("q{state}"), &format!("({value})")));
            let has = |word: &str| {
                numbers(&variable).first().map_or(model.accepts(word), |&state| accepts_from(&model, state, word))
            };
            assert_language(&textbook(&side), has, &working);
            checked += 1;
        }
        assert_eq!(working.lines().last().unwrap(), ok(&["regex", "-", "--method", "arden"], model.text()));
        assert_language(&textbook(working.lines().last().unwrap()), |word| model.accepts(word), &working);
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn each_move_of_a_product_is_a_move_of_both() {
    let (scratch, mut checked) = (Scratch::new(), 0);
    for seed in 0..20 {
        let models = [Model::random(3 * seed, 4), Model::random(3 * seed + 300, 4)];
        let working =
            ok(&["combine", "union", "-", &scratch.write("b.dfa", models[1].text()), "--steps"], models[0].text());
        for row in captured(r"^  δ\(\((\w+),(\w+)\), (\w)\) = .* = \((\w+),(\w+)\)", &working) {
            for (side, model) in models.iter().enumerate() {
                let (next, shown) = (reached(model, &numbers(&row[side]), &row[2]), numbers(&row[3 + side]));
                // A state that can never accept may serve as the dead one.
                let is_dead = |&state: &usize| words(4).iter().all(|word| !accepts_from(model, state, word));
                assert!(next == shown || next.is_empty() && shown.iter().all(is_dead), "{working}");
                checked += 1;
            }
        }
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn each_part_of_an_expression_has_a_machine_of_its_language() {
    for model in (0..24).map(|seed| Model::random(seed, 3)) {
        let working = ok(&["from-regex", &ok(&["regex", "-"], model.text()), "--steps"], "");
        let mut arrows = String::new();
        for step in working.split("\nResult").next().unwrap().split("\nStep ").skip(1) {
            arrows.extend(step.lines().filter(|line| line.starts_with("  ")).map(|line| format!("{line}\n")));
            let found = &captured(r"\A\d+: (.*)\n\n.* from (\w+) to (\w+)\.$", step)[0];
            let part = textbook(&found[0]);
            assert_accepts(&format!("kind: nfa\nstart: {}\naccept: {}\n{arrows}", found[1], found[2]), |word| {
                part.is_match(word)
            });
        }
        assert!(working.contains("Step 1"));
    }
}

#[test]
fn a_closed_form_is_shown_only_where_it_is_the_language() {
    let mut shown = 0;
    for model in (0..240).map(|seed| Model::random(seed, 3)) {
        let working = ok(&["regex", "-", "--steps"], model.text());
        if let Some(formula) = captured(r"removing both gives (\S+), where", &working).first() {
            let labels = captured(r"^  ([A-D]) = (.*)$", &working);
            let filled = labels
                .iter()
                .fold(formula[0].clone(), |text, label| text.replace(&label[0], &format!("({})", label[1])));
            assert_language(&textbook(&filled), |word| model.accepts(word), &working);
            shown += 1;
        }
    }
    assert!(shown > 10, "{shown}");
}
