use fastrand::Rng;

use super::{Sheet, assert_verdict, on_line};
use crate::support::machines;
use crate::support::model::{Model, textbook};

#[test]
fn a_false_property_gets_its_first_word() {
    let mut seen = [[0; 2]; 2];
    for seed in 0..600 {
        let (model, mut rng) = (Model::random(seed, 4), Rng::with_seed(seed));
        let (is_yes, size) = (rng.bool(), rng.usize(1..6));
        let expression = format!("({})", machines::expression(&mut rng, size).replace('c', "Σ"));
        let mut sheet = Sheet { text: model.text() };
        let line = sheet.write(&format!("{}: {expression}", if is_yes { "yes" } else { "no" }));
        let (regex, findings) = (textbook(&expression.replace('Σ', "[ab]")), sheet.findings());
        let is_wrong = |word: &str| regex.is_match(word) && model.accepts(word) != is_yes;
        let message = assert_verdict(on_line(&findings, line), is_wrong, &sheet.text);
        seen[usize::from(is_yes)][usize::from(message.is_some())] += 1;
    }
    assert!(seen.as_flattened().iter().all(|&count| count > 30), "{seen:?}");
}
