use std::collections::BTreeSet;

use fastrand::Rng;

use super::{LONGEST, Sheet, on_line, quoted};
use crate::support::model::{Model, words};

type Set = BTreeSet<usize>;

fn written(set: &Set) -> String {
    format!("{{{}}}", Vec::from_iter(set.iter().map(|state| format!("q{}", state + 1))).join(", "))
}

fn closure(model: &Model, from: &Set) -> Set {
    (0..model.len).filter(|&to| from.iter().any(|&from| model.leads(from, to, model.len, ""))).collect()
}

#[test]
fn each_wrong_state_of_a_subset_is_named() {
    let mut seen = [0; 3];
    for seed in (0..900).filter(|seed| seed % 3 == 1) {
        let (model, mut rng) = (Model::random(seed, 4), Rng::with_seed(seed));
        if model.edges.is_empty() {
            continue;
        }
        let from = closure(&model, &(0..model.len).filter(|_| rng.bool()).collect());
        let symbol = rng.choice(["a", "b"]).unwrap();
        let moves = model.edges.iter().filter(|edge| from.contains(&edge.0) && edge.2 == symbol);
        let (reached, state): (Set, _) = (moves.map(|edge| edge.1).collect(), rng.usize(..model.len));
        let is_move = rng.u8(..4) > 0;
        let actual = if is_move { closure(&model, &reached) } else { closure(&model, &[state].into()) };
        let claimed = match rng.u8(..4) {
            0 => actual.clone(),
            1 => &actual ^ &[rng.usize(..model.len)].into(),
            _ => reached.clone(),
        };
        let mut sheet = Sheet { text: model.text() };
        let line = sheet.write(&match (is_move, rng.bool()) {
            (false, _) => format!("closure(q{}) = {}", state + 1, written(&claimed)),
            (true, false) => format!("{} -> {}: {symbol}", written(&from), written(&claimed)),
            (true, true) => format!("δ({}, {symbol}) = {}", written(&from), written(&claimed)),
        });
        let findings = sheet.findings();
        assert_eq!(findings.len(), usize::from(claimed != actual), "{findings:?}\n{}", sheet.text);
        let message = on_line(&findings, line).map_or("", |found| &found.message);
        let parts = || message.split([';', ':']);
        for state in 0..model.len {
            let is_said =
                |what: &str| parts().any(|part| part.contains(what) && part.contains(&format!("`q{}`", state + 1)));
            let is_missing = is_said("is missing")
                || message.split("also missing").nth(1).is_some_and(|rest| rest.contains(&format!("`q{}`", state + 1)));
            assert_eq!(is_missing, actual.contains(&state) && !claimed.contains(&state), "{message}\n{}", sheet.text);
            assert_eq!(
                is_said(" extra"),
                claimed.contains(&state) && !actual.contains(&state),
                "{message}\n{}",
                sheet.text
            );
        }
        let is_forgotten = is_move && claimed == reached && claimed != actual;
        assert_eq!(message.contains("The ε-closure is forgotten"), is_forgotten, "{message}\n{}", sheet.text);
        seen[usize::from(claimed != actual) + usize::from(is_forgotten)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn a_wrong_class_gets_a_pair_and_its_word() {
    let (pair, mut seen) = (regex::Regex::new(r"tells `q(\d)` from `q(\d)`").unwrap(), [0; 3]);
    for seed in 0..600 {
        let (model, mut rng) = (Model::random(seed, 5), Rng::with_seed(seed));
        // In a DFA this small, a short word tells apart any states that some word does.
        let level = (model.kind != "dfa" || rng.bool()).then(|| rng.usize(..4));
        let accepts =
            |state: usize, word: &str| model.accepting.iter().any(|&end| model.leads(state, end, model.len, word));
        let word_for = |p: usize, q: usize| {
            words(level.unwrap_or(LONGEST)).into_iter().find(|word| accepts(p, word) != accepts(q, word))
        };
        let mut classes = Vec::from_iter((0..model.len).map(|q| (0..=q).find(|&p| word_for(p, q).is_none()).unwrap()));
        if rng.u8(..3) > 0 {
            classes[rng.usize(..model.len)] = rng.usize(..=model.len);
        }
        let sets = BTreeSet::from_iter(
            classes.iter().map(|&class| Set::from_iter((0..model.len).filter(|&q| classes[q] == class))),
        );
        let mut sheet = Sheet { text: model.text() };
        let head = level.map_or("classes".to_owned(), |k| format!("classes[{k}]"));
        let line = sheet.write(&format!("{head}: {}", Vec::from_iter(sets.iter().map(written)).join(", ")));

        let is_wrong = |p: usize, q: usize| (classes[p] == classes[q]) == word_for(p, q).is_some();
        let findings = sheet.findings();
        let Some(found) = on_line(&findings, line) else {
            assert!(!(0..model.len).any(|q| (0..q).any(|p| is_wrong(p, q))), "{}", sheet.text);
            seen[0] += 1;
            continue;
        };
        let [p, q] =
            pair.captures(&found.message).unwrap().extract().1.map(|number| number.parse::<usize>().unwrap() - 1);
        let opening = word_for(p, q).map_or("no word".to_owned(), |word| quoted(&word) + " tells");
        assert!(
            is_wrong(p, q) && found.message.starts_with(&format!("false claim: {opening}")),
            "{found:?}\n{}",
            sheet.text
        );
        seen[1 + usize::from(classes[p] == classes[q])] += 1;
    }
    assert!(seen.iter().all(|&count| count > 40), "{seen:?}");
}
