//! What is asked, which comes from the teacher's file alone.

use std::path::Path;

use super::folders::Item;
use super::language::Model;
use super::mark::{Mark, Verdict};
use super::working::{self, Steps};
use crate::cli::input::{Expressions, Input};
use crate::cli::{Outcome, Status, Stop, refuse};
use crate::document::exercise::{Rules, Task};
use crate::document::{Claim, Document, Subject};
use crate::syntax::exercise::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Kind {
    /// A deterministic machine, whatever its file calls it
    Dfa,
    /// A machine whose labels are symbols or ε
    Nfa,
    /// A regular expression
    Regex,
}

/// The rules for a model answer. An exercise has its own, which these can only tighten.
#[derive(Debug, clap::Args)]
pub struct Flags {
    /// What a submission must be
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    /// The most states that a machine may have
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
}

pub struct Question {
    /// Its file's name, without the ending.
    pub name: String,
    /// Whether it is a model answer and no more.
    pub is_plain_model: bool,
    asked: Asked,
}

enum Asked {
    Language(Box<Model>),
    /// With the teacher's file, for its machine.
    Working(Box<Document>, Steps),
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

impl Question {
    pub fn load(path: &Path, flags: &Flags, expressions: &Expressions) -> Outcome<Question> {
        // A faulty model is not a finding about the submissions.
        let faulty = || Stop::Because(format!("{} has errors, so nothing was marked", Input::shown_name_of(path)));
        let input = Input::open(path, expressions).map_err(|stop| match stop {
            Stop::Reported(_) => faulty(),
            stop => stop,
        })?;
        if input.report_problems() != Status::Fine {
            return Err(faulty());
        }
        let Input { name, mut document, .. } = input;
        let kind = flags.kind.map(|kind| [Task::Dfa, Task::Nfa, Task::Regex][kind as usize]);
        let brief = document.exercise.take().and_then(|exercise| exercise.brief);
        if let Some(brief) = &brief
            && kind.is_some_and(|kind| kind != brief.task)
        {
            return refuse(format!("{name} is an exercise that asks for `{}`, so leave out --kind", brief.task.name()));
        }
        let language = |machine, task, mut rules: Rules| {
            flags.max_states.into_iter().for_each(|most| rules.add(Rule::MaxStates(most)));
            Asked::Language(Box::new(Model { machine, task, rules }))
        };
        let is_exercise = brief.is_some();
        let asked = match brief {
            Some(brief) => match brief.goal {
                Some(goal) => language(goal, Some(brief.task), brief.rules),
                None => Asked::Working(Box::new(document), Steps::Of(brief.task)),
            },
            None => match blank_entries(&document).filter(|_| kind.is_none()) {
                Some(entries) => Asked::Working(Box::new(document), Steps::Just(entries)),
                None => language(document.machine, kind, Rules::default()),
            },
        };
        let is_plain_model = !is_exercise && matches!(asked, Asked::Language(_));
        Ok(Question { name: stem(path), is_plain_model, asked })
    }

    /// Whether a file has this question's name, in any letter case and with any ending.
    pub fn is_named_by(&self, path: &Path) -> bool {
        let (name, wanted) = (stem(path).to_lowercase(), self.name.to_lowercase());
        let Some(rest) = name.strip_prefix(&wanted) else { return false };
        // Notepad saves `q1.dfa.txt`, and a browser's second download is `q1 (1).dfa`.
        let rest = rest.trim_end_matches(".dfa").trim_start_matches(' ');
        let copy = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        rest.is_empty() || copy.is_some_and(|number| number.parse::<u32>().is_ok())
    }

    pub fn mark(&self, item: &Item, expressions: &Expressions) -> Mark {
        let opened = match item {
            Item::File(path) => Input::open(path, expressions),
            Item::Unopened(_, reason) => Err(Stop::Because(reason.clone())),
        };
        let mark = match (opened, &self.asked) {
            (Ok(input), Asked::Language(model)) => model.mark(input.document, expressions),
            (Ok(input), Asked::Working(given, steps)) => working::mark(given, steps, &input.document),
            (Err(Stop::Because(reason)), _) => Mark::new(Verdict::Unreadable, reason),
            (Err(Stop::Reported(_)), _) => Mark::new(Verdict::Unreadable, "the expression has an error"),
        };
        Mark { file: Input::name_of(item.path()), ..mark }
    }
}

/// A machine with a blank table and no other claim is no answer to anything: it is a table to fill in.
fn blank_entries(document: &Document) -> Option<Vec<Subject>> {
    let entry = |claim: &Claim| claim.subject().filter(|subject| claim.is_hole() && subject.cell().is_some());
    Option::<Vec<_>>::from_iter(document.claims.list.iter().map(entry)).filter(|entries| !entries.is_empty())
}
