use std::collections::BTreeSet;

use dfa_lsp::Machine;

use crate::support::model::{Model, words};
use crate::support::{dfa, ok};

fn assert_same(text: &str, model: &Model) -> Machine {
    let machine = Machine::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    for word in words(6) {
        assert_eq!(machine.accepts(&word).unwrap(), model.accepts(&word), "{word:?}\n{text}\n{}", model.text());
    }
    machine
}

#[test]
fn every_construction_keeps_the_language_and_reads_back() {
    for seed in 0..60 {
        let model = Model::random(seed, 5);
        let regex = ok(&["regex", "-", "--effort", "quick"], model.text());
        let conversions =
            ["deterministic", "minimal", "complete"].map(|target| ok(&["convert", "-", "--to", target], model.text()));
        let constructions = ["nfa", "minimal"].map(|target| ok(&["from-regex", &regex, "--to", target], ""));
        for text in conversions.iter().chain(&constructions) {
            assert_same(text, &model);
            assert_eq!(ok(&["fmt", "-"], text), *text);
        }
        assert!(conversions.iter().all(|text| !text.contains("kind:")));
        assert!(dfa_lsp::check(&conversions[2]).iter().all(|found| found.code != "missing-transition"));
        if model.starts.len() == 1 {
            assert_same(&ok(&["convert", "-", "--format", "jflap"], model.text()), &model);
        }
    }
}

/// Myhill and Nerode: one state for each distinct set of ways to go on, less the empty one.
#[test]
fn the_minimal_dfa_has_one_state_for_each_residual() {
    for model in (0..120).step_by(3).map(|seed| Model::random(seed, 6)) {
        let future = |prefix: &String| {
            words(5).iter().map(|suffix| model.accepts(&format!("{prefix}{suffix}"))).collect::<Vec<_>>()
        };
        let residuals: BTreeSet<Vec<bool>> = words(5).iter().map(future).collect();
        let live = residuals.iter().filter(|residual| residual.contains(&true)).count();
        let minimal = assert_same(&ok(&["convert", "-", "--to", "minimal"], model.text()), &model);
        let is_complete = model.edges.len() == 2 * model.len;
        assert_eq!(minimal.states().len(), if is_complete { residuals.len() } else { live.max(1) }, "{}", model.text());
    }
}

#[test]
fn the_difference_of_two_machines_is_the_first_shortest_word() {
    for seed in 0..300 {
        let models = [Model::random(seed, 3), Model::random(seed + 500, 3)];
        let [a, b] = models.each_ref().map(|model| Machine::parse(&model.text()).unwrap());
        assert_eq!(
            a.difference(&b).unwrap(),
            words(9).into_iter().find(|word| models[0].accepts(word) != models[1].accepts(word))
        );
    }
}

#[test]
fn the_inductive_nfa_has_the_textbook_size() {
    let text = ok(&["from-regex", "(0+1)*1(0+1)", "--to", "nfa"], "");
    assert_eq!(Machine::parse(&text).unwrap().states().len(), 16);
    assert_eq!(dfa(&["run", "-", "0110"], text).status, 0);
}
