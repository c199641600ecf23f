//! Chains and entries as terms, judged by the model's definition of R[i,j,k].

use fastrand::Rng;

use crate::support::model::{Model, words};
use crate::support::ok;

/// `A + B C* D`, where each letter is an entry.
type Side = [[usize; 3]; 4];

fn has(model: &Model, [old, way_in, round, way_out]: Side, word: &str) -> bool {
    let leads = |[i, j, k]: [usize; 3], part: &str| model.leads(i, j, k, part);
    let mut reached: Vec<bool> = (0..=word.len()).map(|end| leads(way_in, &word[..end])).collect();
    for end in 1..=word.len() {
        reached[end] |= (0..end).any(|start| reached[start] && leads(round, &word[start..end]));
    }
    leads(old, word) || (0..=word.len()).any(|start| reached[start] && leads(way_out, &word[start..]))
}

fn spelled(rng: &mut Rng, [i, j, k]: [usize; 3]) -> String {
    let (i, j) = (i + 1, j + 1);
    let forms = [
        format!("R[{i},{j},{k}]"),
        format!("R[q{i},q{j},{k}]"),
        format!("R_{{{i}{j}}}^{{({k})}}"),
        format!("r{i}{j}{k}"),
    ];
    rng.choice(forms).unwrap()
}

#[test]
fn the_first_wrong_side_is_blamed_with_its_shortest_word() {
    let mut outcomes = [0; 2];
    for seed in 0..400 {
        let (model, mut rng) = (Model::random(seed, 3), Rng::with_seed(seed));
        let (i, j, k) = (rng.usize(..model.len), rng.usize(..model.len), rng.usize(..model.len));
        let (mut text, mut expected) = (model.text() + &spelled(&mut rng, [i, j, k + 1]), None);
        for _ in 0..3 {
            let mut side = [[i, j, k], [i, k, k], [k, k, k], [k, j, k]];
            if rng.u8(..3) == 0 {
                side[rng.usize(..4)][rng.usize(..3)] = rng.usize(..model.len);
            }
            let [old, way_in, round, way_out] = side.map(|cell| spelled(&mut rng, cell));
            text +=
                rng.choice([" = ", "\n = "]).filter(|_| text.lines().last().unwrap().contains('=')).unwrap_or(" = ");
            let start = text.len();
            text += &format!("{old} + {way_in} {round}* {way_out}");
            let wrong = words(7).into_iter().find(|word| has(&model, side, word) != model.leads(i, j, k + 1, word));
            expected = expected.or(wrong.map(|word| (start..text.len(), word)));
        }
        let mut errors = dfa_lsp::check(&text);
        errors.retain(|found| found.severity == dfa_lsp::Severity::Error);
        outcomes[usize::from(expected.is_some())] += 1;
        let Some((range, word)) = expected else {
            assert_eq!(errors, [], "{text}");
            continue;
        };
        let quoted = if word.is_empty() { "ε".to_owned() } else { format!("{word:?}") };
        assert!(errors.len() == 1 && errors[0].range == range, "{text}\n{errors:?}");
        assert!(errors[0].message.starts_with(&format!("false claim: {quoted} is")), "{text}\n{errors:?}");
    }
    assert!(outcomes.iter().all(|&count| count > 60), "{outcomes:?}");
}

#[test]
fn all_of_kleenes_working_pastes_back_and_holds() {
    for seed in 0..18 {
        let model = Model::random(seed, 3);
        let (machine, last) = (model.text(), model.len.to_string());
        let (table, worked) = (ok(&["table", "-"], &machine), ok(&["table", "-", "--steps"], &machine));
        let whole = ok(&["regex", "-", "--method", "kleene", "--steps"], &machine);
        let (working, answer) = whole.rsplit_once('\n').unwrap();
        let latex = ok(&["table", "-", "--steps", "--format", "latex"], &machine);
        let latex: Vec<&str> = latex.lines().filter(|line| line.contains("\\par") && line.contains('=')).collect();
        let pasted = [
            worked.clone(),
            format!("{working}\nregex: {answer}"),
            ok(&["entry", "-", "1", &last, &last, "--steps"], &machine),
            latex.join("\n"),
        ];
        for claims in pasted {
            assert!(claims.contains('='));
            ok(&["check", "-"], format!("{machine}{claims}"));
        }
        assert!(
            ok(&["check", "-"], machine.clone() + &ok(&["table", "-", "--blank"], &machine)).contains("open-claim")
        );

        // An entry is spelled one way, whichever command shows it.
        let mut head = "";
        let mut results = std::collections::BTreeMap::new();
        for (left, right) in
            worked.lines().chain(working.lines()).filter_map(|line| line.strip_prefix("  ")?.split_once("= "))
        {
            head = if left.trim().is_empty() { head } else { left.trim() };
            results.insert(head, right.split("  #").next().unwrap().trim());
        }
        for (head, expression) in table.lines().filter_map(|line| line.split_once(": ")) {
            assert_eq!(results[head], expression, "{worked}");
        }
    }
}
