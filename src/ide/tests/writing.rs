//! Where an action writes a claim, and what it keeps of the user's own.

use super::actions::{applied, titles};
use super::three_states;
use crate::document::{Document, Subject};
use crate::ide::actions::{Job, MEND_FIRST, perform};
use crate::ide::{Analysis, Answer, Refusal, Settings};
use crate::limits::Budget;
use crate::regex::print::Syntax;
use crate::syntax::apply;
use crate::to_regex::kleene::Cell;

const ANY_WORD: &str = "start: p\naccept: p\np -> p: a, b\n";

/// The lines after the machine once the job is done, and any notice.
fn claims_after(claims: &str, job: Job, prefers_patterns: bool) -> Answer<(String, Option<String>)> {
    let text = format!("{ANY_WORD}{claims}");
    let settings = Settings { prefers_patterns, ..Settings::default() };
    let done = perform(&Analysis::new(Document::of(&text)), &job, settings, &Budget::default())?;
    Ok((apply(&text, &done.edits)[ANY_WORD.len()..].trim().to_owned(), done.notice))
}

#[test]
fn a_regex_is_inserted_as_the_settings_say_and_updated_as_it_was_written() {
    assert_eq!(claims_after("", Job::Regex, true).unwrap().0, "regex: /[ab]*/");
    let update = Job::Update { subject: Subject::Language, near: 0 };
    let updated = |claim, prefers_patterns| claims_after(claim, update.clone(), prefers_patterns).unwrap().0;
    assert_eq!(updated("regex: /a+/", false), "regex: /[ab]*/");
    assert_eq!(updated("regex: a+b", true), "regex: (a+b)*");
    assert_eq!(updated("regex: a∪b", false), "regex: (a∪b)*");
}

#[test]
fn inserting_keeps_the_users_own_claim_whether_it_is_right_wrong_or_unreadable() {
    let insert = |subject, syntax| Job::Insert { subject, syntax };
    for own in ["regex: (a*b*)*", "regex: a  # my try", "regex: (a", "regex: a\n  = a+a"] {
        for job in [Job::Regex, insert(Subject::Language, None), insert(Subject::Language, Some(Syntax::Textbook))] {
            assert_eq!(claims_after(own, job, false).unwrap().0, format!("{own}\nregex: (a+b)*"));
        }
    }
    let entry = insert(Subject::Entry(Cell { i: 0, j: 0, k: 0 }), None);
    let notice = "Added on a new line; the claim on line 4 is unchanged.".to_owned();
    assert_eq!(
        claims_after("R[1,1,0]: a", entry, false),
        Ok(("R[1,1,0]: a\nR[1,1,0]: ε+a+b".to_owned(), Some(notice)))
    );
    assert_eq!(claims_after("regex: (a+b)*", Job::Regex, true).unwrap().0, "regex: (a+b)*\nregex: /[ab]*/");
    assert_eq!(claims_after("regex: ?", Job::Regex, false), Ok(("regex: (a+b)*".to_owned(), None)));
}

#[test]
fn a_job_that_changes_nothing_says_so() {
    let notice = "The file has this already, so nothing has changed.".to_owned();
    for job in [Job::Regex, Job::Update { subject: Subject::Language, near: 0 }] {
        assert_eq!(claims_after("regex: (a+b)*", job, false), Ok(("regex: (a+b)*".to_owned(), Some(notice.clone()))));
    }
}

#[test]
fn no_answer_is_written_while_a_transition_is_unreadable() {
    let cell = Cell { i: 0, j: 0, k: 1 };
    let entry = Job::Insert { subject: Subject::Entry(cell), syntax: None };
    let update = Job::Update { subject: Subject::Language, near: 0 };
    for job in [Job::Regex, entry, update, Job::Table, Job::EntryWithWorking(cell)] {
        assert_eq!(claims_after("p -> p c", job, false), Err(Refusal::Because(MEND_FIRST.to_owned())));
    }
    assert!(!titles(&format!("$0{ANY_WORD}p -> p c")).iter().any(|title| title.starts_with("Insert")));
}

#[test]
fn updating_an_unreadable_line_leaves_the_other_claims_alone() {
    for other in ["regex: (a*b*)*", "regex: (b", "regex: ?"] {
        let update = Job::Update { subject: Subject::Language, near: ANY_WORD.len() + other.len() + 3 };
        let after = claims_after(&format!("{other}\nregex: (a"), update, false).unwrap().0;
        assert_eq!(after, format!("{other}\nregex: (a+b)*"));
    }
    assert!(claims_after("regex: (a", Job::Regex, false).unwrap().1.unwrap().contains("line 4 is unchanged"));
}

#[test]
fn a_claim_that_shares_its_line_is_updated_in_place() {
    let cases = [
        ("| $R_{12}^{(0)}$ | $$01$ | one step |", "| $R_{12}^{(0)}$ | $0$ | one step |"),
        ("- $R[1,2,0] = $01$ (one step)", "- $R[1,2,0] = 0$ (one step)"),
        (r"R[1,3,0] = 1 \quad R[1,2,0] = $01", r"R[1,3,0] = 1 \quad R[1,2,0] = 0"),
        ("R[1,1,0]* = $01", "R[1,1,0]*: ε"),
    ];
    for (before, after) in cases {
        assert_eq!(
            applied(&three_states("", &format!("{before}\n")), "Update R"),
            three_states("", &format!("{after}\n"))
        );
    }
}

#[test]
fn a_new_machine_keeps_or_drops_a_shared_line_whole() {
    let claims = "| What | Value |\n|--|--|\n| regex | 0*1(0+1)* |\nR[1,1,0] = ε+0, regex = 0*1(0+1)*\n= 0*1(0*1*)*\n\
                  $regex = 0*1(0+1)*$, $R[1,2,0] = 1$ && \\text{(one step)} \\\\\nregex = 0*1(0+1)*, R[3,3,0] = ε+0+1\n";
    let text = applied(
        &format!("start: $0p\naccept: q, r\np -> p: 0\np -> q: 1\nq -> r: 0, 1\nr -> r: 0, 1\n{claims}"),
        "Convert to the minimal",
    );
    let (kept, dropped) = claims.trim_end().rsplit_once('\n').unwrap();
    assert!(
        text.contains(&format!("\n{kept}\n# Dropped, since it was about the old machine: {dropped}\nNOTICE")),
        "{text}"
    );
}
