use dfa_lsp::{Effort, Machine, Syntax};

use crate::support::model::{Model, assert_language, textbook, whole, words};
use crate::support::{machines, ok};

#[test]
fn every_entry_is_the_paths_whose_stops_are_at_most_k() {
    for seed in 0..45 {
        let model = Model::random(seed, 5);
        let table: serde_json::Value =
            serde_json::from_str(&ok(&["table", "-", "--format", "json"], model.text())).unwrap();
        assert_eq!(table.as_array().unwrap().len(), model.len * model.len * (model.len + 1));
        for entry in table.as_array().unwrap() {
            let [i, j, k] = ["i", "j", "k"].map(|key| entry[key].as_u64().unwrap() as usize);
            assert_language(
                &textbook(entry["regex"].as_str().unwrap()),
                |word| model.leads(i - 1, j - 1, k, word),
                &model.text(),
            );
        }
    }
}

#[test]
fn high_and_raw_entries_are_those_paths_too() {
    for seed in 0..60 {
        let (model, mut rng) = (Model::random(seed, 11), fastrand::Rng::with_seed(seed));
        let (i, j, k) = (rng.usize(..model.len), rng.usize(..model.len), model.len - rng.usize(..2));
        let entry = Machine::parse(&model.text()).unwrap().entry(i + 1, j + 1, k, Syntax::Pcre).unwrap();
        assert_language(&whole(&entry), |word| model.leads(i, j, k, word), &model.text());
        let [from, to, level] = [i + 1, j + 1, k.min(3)].map(|number| number.to_string());
        let raw = ok(&["entry", "-", &from, &to, &level, "--raw"], model.text());
        assert_language(&textbook(&raw), |word| model.leads(i, j, k.min(3), word), &model.text());
    }
}

#[test]
fn every_method_and_syntax_gives_the_language() {
    for seed in 0..150 {
        let model = Model::random(seed, 6);
        let (text, has) = (model.text(), |word: &str| model.accepts(word));
        let machine = Machine::parse(&text).unwrap();
        for effort in [Effort::Quick, Effort::Normal] {
            assert_language(&textbook(&machine.regex(Syntax::Sipser, effort).unwrap()), has, &text);
            assert_language(&whole(&machine.regex(Syntax::Pcre, effort).unwrap()), has, &text);
        }
        for method in ["kleene", "eliminate"] {
            assert_language(&textbook(&ok(&["regex", "-", "--method", method], &text)), has, &text);
        }
        assert!(words(4).iter().all(|word| machine.accepts(word).unwrap() == has(word)), "{text}");
    }
}

#[test]
fn a_false_claim_quotes_the_first_of_the_shortest_words() {
    let mut false_claims = 0;
    for seed in 0..400 {
        let (model, other) = (Model::random(seed, 4), Model::random(seed + 1_000, 3));
        let claim = Machine::parse(&other.text()).unwrap().regex(Syntax::Textbook, Effort::Quick).unwrap();
        let found = dfa_lsp::check(&format!("{}regex: {claim}", model.text()))
            .into_iter()
            .find(|found| found.code == "false-claim");
        let Some(word) = words(9).into_iter().find(|word| model.accepts(word) != other.accepts(word)) else {
            assert_eq!(found, None);
            continue;
        };
        let quoted = if word.is_empty() { "ε".to_owned() } else { format!("{word:?}") };
        let side = if model.accepts(&word) { "missing" } else { "extra" };
        assert!(found.unwrap().message.contains(&format!("{quoted} is {side}")), "seed {seed}");
        false_claims += 1;
    }
    assert!((200..400).contains(&false_claims));
}

#[test]
fn the_search_finds_what_a_teacher_writes() {
    let regex = |text: String| Machine::parse(&text).unwrap().regex(Syntax::Textbook, Effort::Normal).unwrap();
    for word in ["01", "0010", "11010", "101101"] {
        assert_eq!(regex(machines::matching(word, true, true)), format!("(0+1)*{word}(0+1)*"));
        assert_eq!(regex(machines::matching(word, false, true)), format!("(0+1)*{word}"));
    }
    assert_eq!(regex(machines::from_end(3)), "(0+1)*1(0+1)(0+1)");
    assert_eq!(regex(machines::multiples(2, 3)), "(0+1(01*0)*1)*");
}

#[test]
fn alternatives_that_look_alike_come_in_alphabet_order() {
    assert_eq!(ok(&["simplify", "(b+c)*+(a+c)*+(a+b)*"], ""), "(a+b)*+(a+c)*+(b+c)*");
    assert_eq!(ok(&["simplify", "d*+c*+b*+a*"], ""), "a*+b*+c*+d*");
}

#[test]
fn deep_is_right_repeatable_and_never_longer() {
    let text = machines::random(7, "ab", 3);
    let (normal, deep) = (ok(&["regex", "-"], &text), ok(&["regex", "-", "--effort", "deep"], &text));
    assert!(deep.matches(['a', 'b']).count() <= normal.matches(['a', 'b']).count());
    let machine = Machine::parse(&text).unwrap();
    assert_language(&textbook(&deep), |word| machine.accepts(word).unwrap(), &text);
    assert_eq!(machine.regex(Syntax::Textbook, Effort::Deep).unwrap(), deep);
}

#[test]
fn symbols_that_behave_alike_stay_together() {
    let text = "start: p\naccept: r\np -> q: [一-俧]\nq -> q: [一-俧], [0-9]\nq -> r: \".\"\n";
    assert_eq!(ok(&["regex", "-"], text), "[一-俧][0-9一-俧]*\".\"");
    assert_eq!(ok(&["regex", "-", "--syntax", "pcre", "--anchor"], text), "^[一-俧][0-9一-俧]*\\.$");
}
