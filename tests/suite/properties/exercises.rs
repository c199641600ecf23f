//! Goals, scores and hints, against automata by their definition.

use std::collections::BTreeSet;

use regex::Regex;
use serde_json::{Value, json};

use crate::support::client::{Client, URI};
use crate::support::model::{Model, words};
use crate::support::{Scratch, dfa, ok};

fn language(model: &Model, max_len: usize) -> Vec<bool> {
    words(max_len).iter().map(|word| model.accepts(word)).collect()
}

/// Myhill and Nerode's classes. A DFA of four states and a dead one shows them all in words this short.
fn classes(model: &Model) -> usize {
    let future =
        |word: &String| Vec::from_iter(words(4).iter().map(|ending| model.accepts(&format!("{word}{ending}"))));
    BTreeSet::from_iter(words(4).iter().map(future)).len()
}

fn score(model: &Model, answer: &Model) -> f64 {
    let longest = 2 * classes(model);
    let mean_share = |is_wanted: bool| {
        let shares = (0..=longest).filter_map(|len| {
            let mut sort = words(len);
            sort.retain(|word| word.len() == len && model.accepts(word) == is_wanted);
            let wrong = sort.iter().filter(|word| answer.accepts(word) != is_wanted).count();
            (!sort.is_empty()).then(|| wrong as f64 / sort.len() as f64)
        });
        let shares = Vec::from_iter(shares);
        shares.iter().sum::<f64>() / shares.len().max(1) as f64
    };
    (1.0 - mean_share(true) - mean_share(false)).clamp(0.0, 0.9)
}

/// The model with one arrow turned, one arrow gone, or one state's acceptance changed.
fn slipped(seed: u64, slip: u64) -> Model {
    let (mut model, mut rng) = (Model::random(seed, 4), fastrand::Rng::with_seed(seed + slip));
    let (state, edge) = (rng.usize(..model.len), rng.usize(..model.edges.len().max(1)));
    match slip % 3 {
        0 if !model.edges.is_empty() => model.edges[edge].1 = state,
        1 if !model.edges.is_empty() => drop(model.edges.remove(edge)),
        _ if model.accepting.contains(&state) => model.accepting.retain(|&other| other != state),
        _ => model.accepting.push(state),
    }
    model
}

#[test]
fn a_score_is_what_its_formula_says() {
    let mut partial = 0;
    for seed in (0..150).step_by(3) {
        let (model, class) = (Model::random(seed, 4), Scratch::new());
        let exercise = class.write("exercise.dfa", ok(&["exercise", "dfa", "-"], model.text()));
        let answers = [slipped(seed, 0), slipped(seed, 1), slipped(seed, 2), Model::random(seed + 3_000, 3)];
        for (at, answer) in answers.iter().enumerate() {
            class.write(&format!("{at}.dfa"), answer.text());
        }
        let out = dfa(&["grade", &exercise, class.path().to_str().unwrap(), "--format", "json"], "").out;
        for (mark, answer) in serde_json::from_str::<Vec<Value>>(&out).unwrap().iter().zip(&answers) {
            let is_right = language(&model, 9) == language(answer, 9);
            let expected = if is_right { 1.0 } else { score(&model, answer) };
            assert_eq!(mark["verdict"] == "right", is_right);
            assert!((mark["score"].as_f64().unwrap() - expected).abs() < 1e-4, "{mark} for {expected}, seed {seed}");
            partial += usize::from(expected > 0.0 && expected < 0.9);
        }
    }
    assert!(partial > 30, "{partial}");
}

#[test]
fn every_hint_about_a_dfa_is_true() {
    let word = r#"(?:ε|"([ab]+)")"#;
    let pattern = |text: &str| Regex::new(&text.replace("WORD", word)).unwrap();
    let confusion = pattern(
        r"^WORD and WORD both lead to `q(\d)`. But with (?:the ending WORD|nothing after them), only WORD should",
    );
    let arrow = pattern(r"^`q(\d)` has no arrow on `(.)`, but some word that begins with WORD should be accepted");
    let acceptance = pattern(r"^WORD ends in `q(\d)`, which (accepts|rejects), but");
    let (mut client, mut seen) = (Client::start(json!({})), [0; 3]);
    for seed in (0..450).step_by(3) {
        let model = Model::random(seed, 4);
        let exercise = ok(&["exercise", "dfa", "-"], model.text()).replace("alphabet: a, b", "");
        for answer in (0..3).map(|slip| slipped(seed, slip)).filter(|other| language(other, 9) != language(&model, 9)) {
            client.open(URI, &format!("{exercise}\n{}", answer.text()));
            let hint = client.request("dfa/hint", json!({"uri": URI})).as_str().unwrap().to_owned();
            let parts = |pattern: &Regex| {
                Some(Vec::from_iter(
                    pattern.captures(&hint)?.iter().skip(1).map(|part| part.map_or("", |part| part.as_str())),
                ))
            };
            let state = |number: &str| number.parse::<usize>().unwrap() - 1;
            let leads = |word: &str, to: usize| answer.leads(answer.starts[0], to, answer.len, word);
            let future =
                |word: &str| Vec::from_iter(words(4).iter().map(|ending| model.accepts(&format!("{word}{ending}"))));
            let confuses = (0..answer.len).any(|to| {
                BTreeSet::from_iter(words(7).iter().filter(|word| leads(word, to)).map(|word| future(word))).len() > 1
            });
            let (kind, is_true) = if let Some(&[first, second, to, ending, accepted]) = parts(&confusion).as_deref() {
                let both = [first, second].map(|word| format!("{word}{ending}"));
                let only = both.iter().filter(|word| model.accepts(word)).eq([accepted]);
                (0, leads(first, state(to)) && leads(second, state(to)) && only)
            } else if let Some(&[from, symbol, word]) = parts(&arrow).as_deref() {
                let is_absent = !answer.edges.iter().any(|edge| (edge.0, edge.2) == (state(from), symbol));
                let arrives = leads(word.strip_suffix(symbol).unwrap(), state(from));
                (1, !confuses && is_absent && arrives && future(word).contains(&true))
            } else if let Some(&[word, to, verb]) = parts(&acceptance).as_deref() {
                let does = verb == "accepts";
                (2, !confuses && leads(word, state(to)) && answer.accepts(word) == does && model.accepts(word) != does)
            } else {
                (0, false)
            };
            assert!(is_true, "{hint}\n{}\n{}", model.text(), answer.text());
            seen[kind] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn a_goal_depends_on_the_language_alone_and_is_met_by_its_model() {
    let class = Scratch::new();
    let wide =
        ["alphabet: Σ\nregex: /[^a]é+\\d/", "alphabet: open, \"a b\"\nregex: open* \"a b\"", "regex: ∅", "regex: ε"];
    for model in (0..45).map(|seed| Model::random(seed, 4).text()).chain(wide.map(str::to_owned)) {
        let exercise = ok(&["exercise", "dfa", "-"], &model);
        let minimal = ok(&["convert", "-", "--to", "minimal"], &model);
        assert!(ok(&["exercise", "dfa", "-"], &minimal).ends_with(&exercise));
        assert!(ok(&["grade", &class.write("exercise.dfa", &exercise), "-"], &minimal).starts_with("-: right"));
    }
}

#[test]
fn printed_working_solves_its_exercise_and_its_last_step_is_needed() {
    let class = Scratch::new();
    for seed in (0..60).filter(|seed| seed % 3 < 2) {
        let model = Model::random(seed, 3).text();
        let sets = if seed % 3 == 0 {
            ("classes", "convert - --to minimal")
        } else {
            ("subsets", "convert - --to deterministic")
        };
        for (task, command) in [("eliminate", "regex - --method eliminate"), ("arden", "regex - --method arden"), sets]
        {
            let exercise = class.write("exercise.dfa", ok(&["exercise", task, "-"], &model));
            let working = ok(&Vec::from_iter(command.split(' ').chain(["--steps", "--format", "claims"])), &model);
            let score = |text: &str| {
                let out = dfa(&["grade", &exercise, "-", "--format", "json"], text).out;
                serde_json::from_str::<Value>(&out).unwrap()[0]["score"].as_f64().unwrap()
            };
            let context = format!("{task}\n{model}{working}");
            assert_eq!(score(&std::fs::read_to_string(&exercise).unwrap()), 0.0, "{context}");
            assert_eq!(score(&working), 1.0, "{context}");
            let shortened = match working.contains("\nL =") {
                true => working.replace("\nL =", "\n# L ="),
                false => working.rsplit_once('\n').map_or("", |(rest, _)| rest).to_owned(),
            };
            assert!(score(&shortened) < 1.0, "{context}");
        }
    }
}
