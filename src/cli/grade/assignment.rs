//! A folder of exercises, and each student's files matched to them by name.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::folders::{Item, collect, is_native};
use super::mark::{Mark, Score, Verdict};
use super::question::{Flags, Question};
use crate::cli::input::{Expressions, Input};
use crate::cli::{Outcome, refuse};
use crate::wording::short_list;

pub struct Student {
    folder: PathBuf,
    items: Vec<Item>,
}

/// One student's marks.
pub struct Sheet {
    pub student: String,
    /// One for each question.
    pub rows: Vec<Row>,
}

#[derive(Serialize)]
pub struct Row {
    pub student: String,
    pub exercise: String,
    #[serde(flatten)]
    pub mark: Mark,
}

/// The `.dfa` files that are directly in the folder.
pub fn questions(folder: &Path, flags: &Flags, expressions: &Expressions) -> Outcome<Vec<Question>> {
    let (mut items, mut questions) = (Vec::new(), Vec::<Question>::new());
    collect(folder, None, &mut items);
    for path in items.iter().map(Item::path).filter(|path| path.parent() == Some(folder)) {
        if !is_native(path) {
            continue;
        }
        if questions.iter().any(|other| other.is_named_by(path)) {
            return refuse(format!("{} has the name of another exercise", Input::shown_name_of(path)));
        }
        questions.push(Question::load(path, flags, expressions)?);
    }
    if questions.is_empty() {
        return refuse(format!("{} has no .dfa files to be its exercises", Input::shown_name_of(folder)));
    }
    Ok(questions)
}

/// Files that are named directly are one student's if they are in one folder.
pub fn students(arguments: &[PathBuf], exercises: &Path, questions: &[Question]) -> Vec<Student> {
    let (exercises, mut students) = (exercises.canonicalize().ok(), Vec::<Student>::new());
    for argument in arguments {
        let mut items = Vec::new();
        collect(argument, exercises.as_deref(), &mut items);
        if argument.is_dir() {
            let has_own_answer =
                items.iter().any(|item| item.path().parent() == Some(argument) && is_answer(item, questions));
            // A class may have a stray answer in it, such as the handout.
            let fewest_folders = match (has_own_answer, arguments.len()) {
                (false, _) => Some(1),
                (true, 1) => Some(2),
                (true, _) => None,
            };
            divide(Student { folder: argument.clone(), items }, fewest_folders, questions, &mut students);
            continue;
        }
        let folder = argument.parent().unwrap_or(argument);
        match students.iter_mut().rfind(|student| student.folder == folder) {
            Some(student) => student.items.extend(items),
            None => students.push(Student { folder: folder.to_owned(), items }),
        }
    }
    students
}

/// Adds a folder as one student, unless it is a class. Then each thing in it is one, so that nobody is passed over.
///
/// It is a class if two folders in it answer one question, or if it has at least `fewest_folders` in it.
fn divide(whole: Student, fewest_folders: Option<usize>, questions: &[Question], students: &mut Vec<Student>) {
    let mut parts = Vec::<Student>::new();
    for item in whole.items {
        let first = item.path().strip_prefix(&whole.folder).ok().and_then(|rest| rest.iter().next());
        let folder = first.map_or(whole.folder.clone(), |first| whole.folder.join(first));
        match parts.last_mut().filter(|part| part.folder == folder) {
            Some(part) => part.items.push(item),
            None => parts.push(Student { folder, items: vec![item] }),
        }
    }
    let folders = Vec::from_iter(parts.iter().filter(|part| part.folder != whole.folder && part.folder.is_dir()));
    let is_shared = |question: &Question| {
        folders.iter().filter(|part| part.items.iter().any(|item| question.is_named_by(item.path()))).count() > 1
    };
    if fewest_folders.is_some_and(|fewest| folders.len() >= fewest) || questions.iter().any(is_shared) {
        parts.into_iter().for_each(|part| divide(part, None, questions, students));
    } else {
        students.push(Student { items: parts.into_iter().flat_map(|part| part.items).collect(), ..whole });
    }
}

fn is_answer(item: &Item, questions: &[Question]) -> bool {
    questions.iter().any(|question| question.is_named_by(item.path()))
}

/// For an autograder, which is run on one student's work.
pub fn as_one(students: Vec<Student>) -> Student {
    Student { folder: PathBuf::new(), items: students.into_iter().flat_map(|student| student.items).collect() }
}

impl Student {
    pub fn marked(&self, questions: &[Question], expressions: &Expressions) -> Sheet {
        let student = if self.folder.as_os_str().is_empty() { ".".to_owned() } else { Input::name_of(&self.folder) };
        let row = |question: &Question| {
            let answers = self.items.iter().filter(|item| question.is_named_by(item.path()));
            let marks = Vec::from_iter(answers.map(|item| question.mark(item, expressions)));
            let number = marks.len();
            let mut mark = marks.into_iter().min_by_key(Mark::rank).unwrap_or_else(|| self.missing(questions));
            let file = Path::new(&mark.file).strip_prefix(&self.folder).unwrap_or(Path::new("")).to_owned();
            if number > 1 {
                mark.add_note(&format!("{number} files have this name, and {} counts", file.display()));
            } else if file.components().count() > 1 {
                // The folder may be another student's.
                mark.add_note(&format!("from {}", file.display()));
            }
            Row { student: student.clone(), exercise: question.name.clone(), mark }
        };
        Sheet { rows: questions.iter().map(row).collect(), student }
    }

    /// It names the other files, one of which may be the answer.
    fn missing(&self, questions: &[Question]) -> Mark {
        let mut mark = Mark::new(Verdict::Missing, "no file has this name");
        let mut others = Vec::new();
        for item in self.items.iter().filter(|item| !is_answer(item, questions)) {
            match item {
                Item::Unopened(path, reason) if *path == self.folder => mark.add_note(reason),
                _ => others.push(item.path().file_name().unwrap_or_default().to_string_lossy()),
            }
        }
        if !others.is_empty() {
            mark.add_note(&format!("not matched: {}", short_list(others)));
        }
        mark
    }
}

impl Sheet {
    pub fn total(&self) -> Score {
        Score::total(self.rows.iter().map(|row| row.mark.score))
    }
}
