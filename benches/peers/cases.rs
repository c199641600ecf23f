//! The machines. Every method is given the same minimal DFA with no dead state.

use serde::Serialize;

use crate::workload::{expanded, small};

#[derive(Serialize)]
pub struct Case {
    pub family: &'static str,
    pub text: String,
    start: String,
    accept: Vec<String>,
    moves: Vec<(String, char, String)>,
}

fn case((family, text): (&'static str, String)) -> Case {
    let mut case = Case { family, text: text.clone(), start: String::new(), accept: Vec::new(), moves: Vec::new() };
    for (head, body) in text.lines().filter_map(|line| line.split_once(": ")) {
        match head.split_once(" -> ") {
            Some((from, to)) => case.moves.extend(
                expanded(body).into_iter().filter(char::is_ascii_alphanumeric).map(|c| (from.into(), c, to.into())),
            ),
            None if head == "start" => case.start = body.into(),
            None if head == "accept" => case.accept = body.split(", ").map(String::from).collect(),
            None => {}
        }
    }
    let all = case.moves.clone();
    case.moves.retain(|(_, _, to)| case.accept.contains(to) || all.iter().any(|step| step.0 == *to && step.2 != *to));
    case
}

pub fn cases() -> Vec<Case> {
    small().into_iter().map(case).collect()
}
