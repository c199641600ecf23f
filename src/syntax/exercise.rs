//! `exercise:`, `goal:` and `given:`, and the tasks and rules that an exercise can have.

use std::fmt;

use chumsky::prelude::*;
use serde::{Deserialize, Serialize};

use super::errors::Expected;
use super::parser::{Rule as Grammar, colon, comma, one, run};
use super::{Form, Keyword, Lexeme, Span, SyntaxError, Token};
use crate::wording::count;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Task {
    Dfa,
    Nfa,
    Regex,
    Table,
    Eliminate,
    Arden,
    Subsets,
    Classes,
}

impl Task {
    pub const NAMES: [(&str, Task); 8] = [
        ("dfa", Task::Dfa),
        ("nfa", Task::Nfa),
        ("regex", Task::Regex),
        ("table", Task::Table),
        ("eliminate", Task::Eliminate),
        ("arden", Task::Arden),
        ("subsets", Task::Subsets),
        ("classes", Task::Classes),
    ];

    pub fn name(self) -> &'static str {
        Task::NAMES[self as usize].0
    }

    fn named(word: &str) -> Option<Task> {
        Task::NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, task)| task)
    }

    /// Whether a language is to be found. Otherwise a machine is given, to be worked on by hand.
    pub fn has_goal(self) -> bool {
        matches!(self, Task::Dfa | Task::Nfa | Task::Regex)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Complete,
    Minimal,
    MaxStates(usize),
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Rule::Complete => write!(f, "complete"),
            Rule::Minimal => write!(f, "minimal"),
            Rule::MaxStates(most) => write!(f, "at most {}", count(most, "state")),
        }
    }
}

pub(super) fn statement(text: &str, lexemes: &[Lexeme]) -> Result<Form, SyntaxError> {
    let task = chumsky::primitive::select(move |lexeme: Lexeme, _| Task::named(lexeme.span.of(text)));
    let rules = comma().ignore_then(rule(text)).repeated().collect::<Vec<_>>();
    let whole = any().then(colon()).ignore_then(task.labelled(Expected::Task)).then(rules);
    run(text, lexemes, whole.map(|(task, rules)| Form::Exercise { task, rules: rules.into() }))
}

pub(super) fn encoded(text: &str, lexemes: &[Lexeme], keyword: Keyword) -> Result<Form, SyntaxError> {
    let value = any().then(colon()).ignore_then(one(&[Token::Quoted], Expected::Encoded));
    run(text, lexemes, value.map(|value| Form::Encoded { keyword, value }))
}

fn rule<'a>(text: &'a str) -> impl Grammar<'a, (Rule, Span)> {
    let word = move |spellings: &'static [&str], label: Expected| {
        let is_spelled = move |written: &str| spellings.iter().any(|word| word.eq_ignore_ascii_case(written));
        chumsky::primitive::select(move |lexeme: Lexeme, _| is_spelled(lexeme.span.of(text)).then_some(lexeme.span))
            .labelled(label)
    };
    let number = chumsky::primitive::select(move |lexeme: Lexeme, _| lexeme.span.of(text).parse::<u32>().ok());
    let max_states = word(&["at"], Expected::Rule)
        .then_ignore(word(&["most"], Expected::Most))
        .then(number.labelled(Expected::Number))
        .then(word(&["states", "state"], Expected::States))
        .map(|((first, most), last)| (Rule::MaxStates(most as usize), first.to(last)));
    let complete = word(&["complete"], Expected::Rule).map(|span| (Rule::Complete, span));
    let minimal = word(&["minimal"], Expected::Rule).map(|span| (Rule::Minimal, span));
    complete.or(minimal).or(max_states)
}
