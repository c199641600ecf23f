use std::collections::BTreeMap;

use fastrand::Rng;

use super::{Sheet, assert_verdict, label, on_line, product, star, union};
use crate::support::model::{Model, textbook};

/// A coefficient for each state, and then the constant.
type Equation = Vec<String>;

struct Student<'a> {
    model: &'a Model,
    is_from: bool,
}

impl Student<'_> {
    /// `far` is the factor that stands further from the state.
    fn times(&self, far: &str, near: &str) -> String {
        if self.is_from { product(&[far, near]) } else { product(&[near, far]) }
    }

    fn equation(&self, state: usize) -> Equation {
        let mut equation = vec!["∅".to_owned(); self.model.len + 1];
        for &(from, to, word) in &self.model.edges {
            let (own, other) = if self.is_from { (from, to) } else { (to, from) };
            if own == state {
                equation[other] = union(&equation[other], label(word));
            }
        }
        if (if self.is_from { &self.model.accepting } else { &self.model.starts }).contains(&state) {
            equation[self.model.len] = "ε".to_owned();
        }
        equation
    }

    /// The names run into the symbols beside them, as they may.
    fn written(&self, state: usize, equation: &Equation) -> String {
        let variable = |state: usize| if state < self.model.len { format!("q{}", state + 1) } else { "ε".to_owned() };
        let terms = equation.iter().enumerate().map(|(other, coefficient)| self.times(coefficient, &variable(other)));
        let terms = Vec::from_iter(terms.filter(|term| term != "∅"));
        format!("{} = {}", variable(state), if terms.is_empty() { "∅".to_owned() } else { terms.join(" + ") })
    }

    fn has(&self, state: usize, word: &str) -> bool {
        let Model { len, starts, accepting, .. } = self.model;
        match self.is_from {
            _ if state == *len => word.is_empty(),
            true => accepting.iter().any(|&end| self.model.leads(state, end, *len, word)),
            false => starts.iter().any(|&start| self.model.leads(start, state, *len, word)),
        }
    }

    fn gets_wrong(&self, state: usize, equation: &Equation) -> impl Fn(&str) -> bool {
        let coefficients = Vec::from_iter(equation.iter().map(|coefficient| textbook(coefficient)));
        move |word| {
            let in_term = |other: usize, cut: usize| {
                let (left, right) = word.split_at(cut);
                let (outer, inner) = if self.is_from { (left, right) } else { (right, left) };
                coefficients[other].is_match(outer) && self.has(other, inner)
            };
            (0..coefficients.len()).any(|other| (0..=word.len()).any(|cut| in_term(other, cut)))
                != self.has(state, word)
        }
    }
}

#[test]
fn one_slip_stands_out_and_the_equations_after_it_follow() {
    let mut seen = BTreeMap::new();
    for seed in 0..300 {
        let (model, mut rng) = (Model::random(seed, 3), Rng::with_seed(seed));
        let student = Student { model: &model, is_from: rng.bool() };
        if model.edges.iter().all(|edge| edge.2.is_empty()) {
            continue;
        }
        let (mut sheet, mut lines, mut slip) = (Sheet { text: model.text() }, Vec::new(), None);
        let mut write = |state: usize, equation: &Equation| {
            lines.push((sheet.write(&student.written(state, equation)), state, equation.clone()));
            lines.len() - 1
        };
        let mut equations = Vec::from_iter((0..model.len).map(|state| student.equation(state)));
        for (state, equation) in equations.iter_mut().enumerate() {
            let forgets = slip.is_none() && equation[model.len] == "ε" && rng.u8(..4) == 0;
            if forgets {
                equation[model.len] = "∅".to_owned();
            }
            let line = write(state, equation);
            slip = slip.or(forgets.then_some((line, "Only ε is forgotten")));
        }
        let mut left = Vec::from_iter(0..model.len);
        rng.shuffle(&mut left);
        while let Some(state) = left.pop() {
            let round = star(&std::mem::replace(&mut equations[state][state], "∅".to_owned()));
            let is_last = equations[state][..model.len].iter().all(|coefficient| coefficient == "∅");
            let swaps = slip.is_none() && is_last && round != "ε" && rng.bool();
            let drops = slip.is_none() && !swaps && round != "ε" && rng.u8(..3) == 0;
            for coefficient in equations[state].iter_mut().filter(|_| !drops) {
                *coefficient =
                    if swaps { student.times(coefficient, &round) } else { student.times(&round, coefficient) };
            }
            let line = write(state, &equations[state]);
            slip = slip.or(swaps.then_some((line, "By Arden's lemma"))).or(drops.then_some((line, "")));
            for &user in &left {
                let (coefficient, solved) =
                    (std::mem::replace(&mut equations[user][state], "∅".to_owned()), equations[state].clone());
                for (old, added) in equations[user].iter_mut().zip(solved) {
                    *old = union(old, &student.times(&coefficient, &added));
                }
                write(user, &equations[user]);
            }
        }
        let (findings, mut errors) = (sheet.findings(), 0);
        for (at, (line, state, equation)) in lines.iter().enumerate() {
            let found = on_line(&findings, *line);
            let Some(message) = assert_verdict(found, student.gets_wrong(*state, equation), &sheet.text) else {
                continue;
            };
            let (first, name) = slip.unwrap();
            let follows = message.contains("follows correctly");
            // With ε in A, a line can come from the slip and yet be true, and then the trail is lost.
            let has_trail =
                on_line(&findings, lines[first].0).is_some() && !model.edges.iter().any(|edge| edge.2.is_empty());
            assert!(
                if at == first { !follows } else { follows || !has_trail },
                "line {line}: {message}\n{}",
                sheet.text
            );
            *seen
                .entry(if follows {
                    "follows"
                } else if message.contains(name) {
                    name
                } else {
                    "unnamed"
                })
                .or_insert(0) += 1;
            errors += 1;
        }
        assert_eq!(findings.len(), errors, "{findings:?}\n{}", sheet.text);
    }
    assert!(["Only ε is forgotten", "By Arden's lemma", "follows"].iter().all(|what| seen[what] > 10), "{seen:?}");
}
