//! Making exercises, marking them, and the playground's own.

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::model::words;
use crate::support::{Scratch, dfa, files_in, ok, root};

const ENDS_IN_B: &str =
    "# End in b.\nalphabet: a, b\nstart: p\naccept: q\np -> p: a\np -> q: b\nq -> p: a\nq -> q: b\n";
const ONE_STATE: &str = "start: p\naccept: p\np -> p: a\n";

fn marks(args: &[&str]) -> Vec<Value> {
    serde_json::from_str(&dfa(&[&["grade", "--format", "json"], args].concat(), "").out).unwrap()
}

#[test]
fn an_exercise_keeps_the_question_and_nothing_else_of_the_model() {
    let model = format!("{ENDS_IN_B}# q has just read b\nregex: (a+b)*b\n");
    let made = |args: &[&str], model: &str| {
        let ran = dfa(&[&["exercise"], args].concat(), model);
        format!("{}{}status {}\n\n", ran.err, ran.out, ran.status)
    };
    let shown = [
        made(&["dfa", "-", "--complete", "--minimal", "--max-states", "2"], &model),
        made(&["regex", "-e", "a*b"], ""),
        made(&["eliminate", "-"], "start: s\naccept: s\ns -> s: a\nregex: a*"),
        made(&["dfa", "-", "--max-states", "1"], &model),
        made(&["dfa", "-", "--complete", "--max-states", "1"], "alphabet: a, b\nregex: a*"),
        made(&["nfa", "-", "--max-states", "1"], &model),
        made(&["regex", "-", "--minimal"], &model),
        made(&["subsets", "-"], &model),
        made(&["dfa", "-"], "kind: mealy\nstart: p\np -> p: a/0"),
        made(&["table", "-e", "a{20}"], ""),
        made(&["dfa", "-e", "(a+b)*a(a+b){15}"], ""),
        made(&["dfa", "-"], &ok(&["exercise", "dfa", "-"], &model)),
    ];
    expect![[r##"
        # End in b.
        exercise: dfa, complete, minimal, at most 2 states
        alphabet: a, b
        goal: "v1:QdgtBeNTuBZpNuFy1mrqWZQURgUg6iKRT_E"
        status 0

        note: the model has no opening comment, so write the question at the top, after `#`
        note: no alphabet is declared, so it is taken to be the symbols used: {a, b}
        exercise: regex
        alphabet: a, b
        goal: "v1:LIg48lo_66kl75H1iSIoO4lKxPrd1Dnbhfk"

        regex: ?
        status 0

        exercise: eliminate
        given: "v1:522599eb"
        states: s
        start: s
        accept: s

        s -> s: a

        # For each state in turn, write `remove:` and its name.
        # Under that, write each label that changes, as in `x -> y: a b*`.
        # The fresh start is s', and the fresh end is f.

        regex: ?
        status 0

        error: nobody could solve it, since the smallest DFA has 2 states
        status 2

        error: nobody could solve it, since the smallest complete DFA has 2 states
        status 2

        note: the model has more than 1 state, so make sure that so small an NFA exists
        # End in b.
        exercise: nfa, at most 1 state
        alphabet: a, b
        goal: "v1:QdgtBeNTuBZpNuFy1mrqWZQURgUg6iKRT_E"
        status 0

        error: `minimal` is a rule for `dfa`, not for `regex`
        status 2

        error: `subsets` is for a machine with `kind: nfa`
        status 2

        error: `dfa` needs a language, and this machine has outputs and no accepting states
        status 2

        error: `table` is for at most 16 states, and this machine has 21
        status 2

        error: more than 100000 bytes in the goal, which is the limit; try a smaller minimal DFA
        status 2

        error: - is an exercise with no answer in it yet
        status 2

    "##]]
    .assert_eq(&shown.concat());
}

#[test]
fn only_the_teachers_copy_says_what_is_asked() {
    let class = Scratch::new();
    let exercise = class.write("exercise.dfa", ok(&["exercise", "dfa", "-", "--max-states", "2"], ENDS_IN_B));
    let original = std::fs::read_to_string(&exercise).unwrap();
    let machine = ENDS_IN_B.replace("alphabet: a, b", "");
    let easier = ok(&["exercise", "dfa", "-"], ONE_STATE);
    for (name, text) in [
        ("1-right", format!("{original}\n{machine}")),
        ("2-damaged-goal", format!("{}\n{machine}", original.replace("v1:", "v1:x"))),
        ("3-own-goal", format!("{easier}\n{ONE_STATE}")),
        ("4-own-rules", format!("{}\n{machine}r -> r: a", original.replace("2 states", "9 states"))),
        ("5-own-task", format!("{}\nregex: (a+b)*b", original.replace("dfa, at most 2 states", "regex"))),
        ("6-untouched", original.clone()),
        ("7-everything", "start: p\naccept: p\np -> p: a, b".to_owned()),
        ("8-one-arrow", machine.replace("q -> q: b", "q -> p: b")),
        (
            "9-one-word",
            "start: p\naccept: q, s\ns -> p: a\ns -> q: b\np -> p: a\np -> q: b\nq -> p: a\nq -> q: b"
                .replace("start: p", "start: s"),
        ),
    ] {
        class.write(&format!("{name}.dfa"), text);
    }
    let folder = class.path().to_str().unwrap();
    expect![[r#"
        /1-right.dfa: right
        /2-damaged-goal.dfa: right
        /3-own-goal.dfa: wrong: "b" is missing: it should be accepted; ε is extra: it should be rejected
        /4-own-rules.dfa: breaks-rule: it has 3 states, and may have at most 2; the language is right (score 0.5)
        /5-own-task.dfa: breaks-rule: it is a regular expression, and should be a machine; the language is right (score 0.5)
        /6-untouched.dfa: unreadable: there is no answer in it
        /7-everything.dfa: wrong: ε is extra: it should be rejected
        /8-one-arrow.dfa: wrong: "bb" is missing: it should be accepted (score 0.7188)
        /9-one-word.dfa: breaks-rule: it has 3 states, and may have at most 2; ε is extra: it should be rejected (score 0.4)
        2 right, 3 wrong, 3 breaks-rule, 1 unreadable
    "#]].assert_eq(&dfa(&["grade", &exercise, folder], "").out.replace(folder, "").replace('\\', "/"));
    assert_eq!(dfa(&["grade", &exercise, folder, "--kind", "nfa"], "").status, 2);
    assert_eq!(dfa(&["grade", "-", folder], original.replace("v1:", "v1:x")).status, 2);
}

#[test]
fn hand_working_earns_the_share_of_its_steps() {
    let class = Scratch::new();
    let blank = ok(&["exercise", "table", "-"], ONE_STATE);
    let exercise = class.write("exercise.dfa", &blank);
    let filled = |first: &str, second: &str| blank.replacen('?', first, 1).replacen('?', second, 1);
    for (name, text) in [
        ("1-right", filled("ε + a", "a*")),
        ("2-blank", blank.clone()),
        ("3-half", filled("ε + a", "?")),
        ("4-hole-deleted", filled("ε + a", "?").replace("R[1,1,1]: ?", "")),
        ("5-follows", filled("ε + aa", "(aa)*")),
        ("6-two-slips", filled("ε + aa", "a")),
        ("7-other-machine", filled("ε", "ε").replace("p -> p: a", "")),
        ("8-itself", filled("R[1,1,0]", "R[1,1,1]")),
        ("9-two-guesses", filled("ε + a", "a*\nR[1,1,1]: ε")),
        ("11-unreadable", filled("ε + a", "(a*")),
        ("10-notes", "My table\n\n- $R_{11}^{(0)} = \\varepsilon + a$\n- $R_{11}^{(1)} = a^*$\n".to_owned()),
    ] {
        class.write(&format!("{name}.dfa"), text);
    }
    let folder = class.path().to_str().unwrap();
    let marked = dfa(&["grade", &exercise, folder], "").out;
    expect![[r#"
        /1-right.dfa: right
        /2-blank.dfa: wrong: 0 of 2 steps right; `R[1,1,0]` on line 9 is still to be filled in
        /3-half.dfa: wrong: 1 of 2 steps right; `R[1,1,1]` on line 11 is still to be filled in (score 0.5)
        /4-hole-deleted.dfa: wrong: 1 of 2 steps right; `R[1,1,1]` is still to be written (score 0.5)
        /5-follows.dfa: wrong: 0 of 2 steps right, and 1 more but for an earlier slip; `R[1,1,0]` on line 9 is false (score 0.5)
        /6-two-slips.dfa: wrong: 0 of 2 steps right; `R[1,1,0]` on line 9 is false
        /7-other-machine.dfa: wrong: 0 of 2 steps right, and 1 more but for an earlier slip; `R[1,1,0]` on line 9 is false; note that the machine in this file is not the exercise's (score 0.5)
        /8-itself.dfa: wrong: 0 of 2 steps right; `R[1,1,0]` on line 9 holds, but is not worked out
        /9-two-guesses.dfa: wrong: 2 of 3 steps right; `R[1,1,1]` on line 12 is false (score 0.6667)
        /10-notes.dfa: right
        /11-unreadable.dfa: wrong: 1 of 2 steps right; `R[1,1,1]` is still to be written; note line 11: expected a `)` to close this `(` (score 0.5)
        2 right, 9 wrong
    "#]].assert_eq(&marked.replace(folder, "").replace('\\', "/"));
    // A blank table is one whether or not it says so.
    class.write("exercise.dfa", blank.replace("exercise:", "#").replace("given:", "#"));
    assert_eq!(dfa(&["grade", &exercise, folder], "").out, marked);
}

#[test]
fn a_slip_in_a_set_is_paid_for_once_and_sheds_no_steps() {
    let class = Scratch::new();
    let nfa = "kind: nfa\nstart: p\naccept: r\np -> p: a\np -> q: a\nq -> r: a\n";
    let exercise = class.write("exercise.dfa", ok(&["exercise", "subsets", "-"], nfa));
    for (working, score) in [
        ("{p} -> {p, q}: a\n{p, q} -> {p, q, r}: a\n{p, q, r} -> {p, q, r}: a", json!(1)),
        ("{p} -> {q}: a\n{q} -> {r}: a\n{r} -> ∅: a", json!(0.6667)),
        ("{p} -> {p, q}: a\n{p, q} -> ∅: a", json!(0.3333)),
        ("{q} -> {r}: a\n{r} -> ∅: a", json!(0)),
    ] {
        assert_eq!(marks(&[&exercise, &class.write("answer.dfa", working)])[0]["score"], score, "{working}");
    }
}

#[test]
fn a_line_about_two_symbols_earns_what_two_lines_would() {
    let class = Scratch::new();
    let nfa = "kind: nfa\nstart: p\naccept: q\np -> p: a, b\np -> q: a\n";
    let exercise = class.write("exercise.dfa", ok(&["exercise", "subsets", "-"], nfa));
    for (ending, score) in [
        ("{p, q} -> {p, q}: a, b", 0.75),
        ("{p, q} -> {p, q}: a\n{p, q} -> {p, q}: b", 0.75),
        // The second guess at b is one more step.
        ("{p, q} -> {p}: b\n{p, q} -> {p, q}: a, b", 0.8),
    ] {
        let answer = class.write("answer.dfa", format!("{{p}} -> {{p, q}}: a\n{{p}} -> {{p}}: b\n{ending}"));
        let mark = &marks(&[&exercise, &answer])[0];
        assert_eq!((&mark["verdict"], &mark["score"]), (&json!("wrong"), &json!(score)), "{ending}");
    }
}

#[test]
fn a_table_by_numbers_is_right_though_the_states_are_named_from_0() {
    let (class, machine) = (Scratch::new(), "start: 0\naccept: 1\n0 -> 1: a\n");
    let exercise = class.write("exercise.dfa", ok(&["exercise", "table", "-"], machine));
    let answer = class.write("answer.dfa", ok(&["table", "-"], machine));
    assert_eq!(marks(&[&exercise, &answer])[0]["verdict"], "right");
    // By itself, this may be about the state called 1.
    let mark = &marks(&[&exercise, &class.write("answer.dfa", "R[1,1,0]: ε")])[0];
    assert_eq!(mark["score"], 0);
    assert!(mark["message"].as_str().unwrap().contains("note line 1: here 1 is state number 1"), "{mark}");
}

fn assignment() -> Scratch {
    let course = Scratch::new();
    course.write("set/q1.dfa", ok(&["exercise", "dfa", "-"], ENDS_IN_B));
    course.write("set/q2.dfa", ok(&["exercise", "regex", "-"], ENDS_IN_B));
    course.write("set/README.txt", "Hand in both.");
    course.write("class/ada/q1.dfa", ENDS_IN_B);
    course.write("class/ada/q1.png", b"\x89PNG\0\0");
    course.write("class/ada/q1.dfa~", ENDS_IN_B.replace("q -> q", "q -> p"));
    course.write("class/ada/q1.txt", "see attached");
    course.write("class/ada/week/Q2 (1).dfa.txt", "(a+b)*b");
    course.write("class/ben/q1.dfa", ENDS_IN_B);
    course.write("class/ben/old/q1.dfa", ENDS_IN_B.replace("q -> q", "q -> p"));
    course.write("class/ben/second.dfa", "(a+b)*b");
    std::fs::create_dir(course.path().join("class/=cy")).unwrap();
    course
}

#[test]
fn an_assignment_has_one_row_for_each_student() {
    let course = assignment();
    let graded = |args: &[&str]| {
        let mut command = crate::support::client::program();
        crate::support::run(command.arg("grade").arg("set").args(args).current_dir(course.path()), "")
            .out
            .replace("class\\a", "class/a")
            .replace("class\\b", "class/b")
            .replace("class\\=", "class/=")
            .replace("week\\Q", "week/Q")
            .replace("old\\q", "old/q")
    };
    expect![[r#"
        class/=cy: 0 of 2
          q1: missing: no file has this name; this folder has no files
          q2: missing: no file has this name; this folder has no files
        class/ada: 2 of 2
          q1: right: 4 files have this name, and q1.dfa counts
          q2: right: from week/Q2 (1).dfa.txt
        class/ben: 0.7188 of 2
          q1: wrong: "bb" is missing: it should be accepted; 2 files have this name, and old/q1.dfa counts (score 0.7188)
          q2: missing: no file has this name; not matched: second.dfa
        3 students: 2 right, 1 wrong, 3 missing
        student,q1,q2,total,score,message
        class/=cy,0,0,0,0,q1: missing: no file has this name; this folder has no files | q2: missing: no file has this name; this folder has no files
        class/ada,1,1,2,1,"q1: right: 4 files have this name, and q1.dfa counts | q2: right: from week/Q2 (1).dfa.txt"
        class/ben,0.7188,0,0.7188,0.3594,"q1: wrong: ""bb"" is missing: it should be accepted; 2 files have this name, and old/q1.dfa counts | q2: missing: no file has this name; not matched: second.dfa"
    "#]].assert_eq(&(graded(&["class"]) + &graded(&["class", "--format", "csv"])));
    assert_eq!(graded(&["class/=cy", "class/ada", "class/ben"]), graded(&["class"]));
    assert!(graded(&["class/ben/q1.dfa", "class/ben/second.dfa"]).starts_with("class/ben: 1 of 2\n"));
    let rows: Value = serde_json::from_str(&graded(&["class", "--format", "json"])).unwrap();
    assert_eq!(
        [&rows[3]["exercise"], &rows[3]["verdict"], &rows[3]["score"]],
        [&json!("q2"), &json!("right"), &json!(1)]
    );
    let results: Value = serde_json::from_str(&graded(&["class/ada", "--format", "gradescope"])).unwrap();
    assert_eq!((&results["score"], results["tests"].as_array().unwrap().len()), (&json!(2), 2));
}

#[test]
fn no_student_is_passed_over_or_merged_with_another() {
    for (files, students) in [
        ("ada/q1.dfa zed.zip bob_q1.dfa", "ada bob_q1.dfa zed.zip"),
        ("q1.dfa ada/q1.dfa ben/q1.dfa", "ada ben q1.dfa"),
        ("q1.dfa ada/q1.dfa ben/q2.dfa", "ada ben q1.dfa"),
        ("q1.dfa ada/q1.dfa cy/cy.zip", "ada cy q1.dfa"),
        ("one/ada/q1.dfa one/ben/q1.dfa two/cy/q1.dfa two/dee/q1.dfa", "one/ada one/ben two/cy two/dee"),
        ("ada/q1/q1.dfa ada/q2/q2.dfa ben/q10.dfa", "ada ben"),
    ] {
        let (course, class) = (assignment(), Scratch::new());
        files.split(' ').for_each(|name| drop(class.write(name, ENDS_IN_B)));
        let rows = marks(&[course.path().join("set").to_str().unwrap(), class.path().to_str().unwrap()]);
        let folder = class.path().to_str().unwrap();
        let name = |row: &Value| row["student"].as_str().unwrap()[folder.len() + 1..].replace('\\', "/");
        assert_eq!(Vec::from_iter(rows.iter().step_by(2).map(name)).join(" "), students);
    }
}

#[test]
fn gradescope_counts_one_answer_to_a_question() {
    let wrong = "start: p\naccept: p\np -> p: a, b";
    for (files, score) in [
        (&[("a.dfa", ENDS_IN_B), ("b.dfa", ENDS_IN_B), ("c.dfa", ENDS_IN_B)][..], 1),
        (&[("a.dfa", ENDS_IN_B), ("b.dfa", wrong)], 0),
        (&[("a.dfa", ENDS_IN_B), ("b.png", "\0\0")], 1),
        (&[("q1.dfa", ENDS_IN_B), ("draft.dfa", wrong)], 1),
    ] {
        let work = Scratch::new();
        files.iter().for_each(|(name, text)| drop(work.write(&format!("in/{name}"), text)));
        let (model, folder) = (work.write("q1.dfa", ENDS_IN_B), work.path().join("in"));
        let args =
            ["grade", &model, folder.to_str().unwrap(), "--format", "gradescope", "--visibility", "after_published"];
        let results: Value = serde_json::from_str(&dfa(&args, "").out).unwrap();
        assert_eq!(
            (&results["score"], &results["visibility"]),
            (&json!(score), &json!("after_published")),
            "{files:?}"
        );
    }
}

#[test]
fn a_spreadsheet_gets_nothing_that_would_act_on_it() {
    let class = Scratch::new();
    let file = class.write("a\u{202e}b.dfa", "start: p\naccept: q\np -> q: \"\\u{1b}\"");
    let csv = dfa(&["grade", "-e", "a", &file, "--format", "csv"], "").out;
    assert!(csv.contains(r"a\u{202e}b.dfa,wrong,a,\u{1b},") && !csv.contains(['\u{1b}', '\u{202e}']), "{csv}");
}

#[test]
fn a_bare_answer_is_read_as_it_is_meant() {
    for (model, answer, verdict) in [
        ("0+1", "0 ∪ 1", "right"),
        ("(0+1)*01", "Σ*01", "right"),
        ("aab", "a a b", "right"),
        ("aab", "p a q", "unreadable"),
        ("(a+b)*b", "(a+b)*b + ∅ U a", "unreadable"),
    ] {
        assert_eq!(
            marks(&["-e", model, &Scratch::new().write("answer.dfa", answer)])[0]["verdict"],
            verdict,
            "{answer}"
        );
    }
}

/// What each practice question says, for those that have a goal.
fn meaning(name: &str) -> Option<fn(&str) -> bool> {
    Some(match name {
        "a-DFA-for-ending-in-a" => |word| word.ends_with('a'),
        "a-DFA-that-counts-in-twos" => |word| word.matches('b').count() % 2 == 1,
        "a-regex-for-both-ends" => |word| word.starts_with('a') && word.ends_with('b'),
        "a-DFA-with-a-dead-state" => |word| word.starts_with("ba"),
        "a-regex-that-counts" => |word| word.matches('a').count() == 2,
        "an-NFA-that-guesses" => |word| word.contains("bab"),
        "a-DFA-that-avoids-a-word" => |word| !word.contains("abba"),
        "a-DFA-for-two-conditions" => |word| word.matches('a').count() % 2 == 0 && word.ends_with('b'),
        "an-NFA-that-looks-back" => |word| word.chars().nth_back(3) == Some('a'),
        "a-regex-that-avoids-a-word" => |word| !word.contains("bb"),
        "a-DFA-that-divides" => |word| word.chars().fold(0, |number, bit| 2 * number + u32::from(bit == 'b')) % 5 == 0,
        "a-regex-for-two-parities" => |word| word.len() % 2 == 0 && word.matches('a').count() % 2 == 0,
        "a-DFA-that-seems-to-count" => |word| word.matches("ab").count() == word.matches("ba").count(),
        _ => return None,
    })
}

#[test]
fn each_practice_exercise_asks_what_it_says_and_can_be_solved() {
    let codes = |text: &str| {
        Vec::from_iter(dfa_lsp::check(text).iter().map(|found| found.code).filter(|&code| code != "open-claim"))
    };
    let mut tasks = std::collections::BTreeSet::new();
    for path in files_in("editors/web/practice") {
        let exercise = std::fs::read_to_string(&path).unwrap();
        let answer =
            std::fs::read_to_string(root().join("tests/fixtures/practice").join(path.file_name().unwrap())).unwrap();
        let solved = format!("{exercise}{answer}");
        assert_eq!(codes(&exercise), ["open-exercise"], "{exercise}");
        assert!(codes(&solved).contains(&"solved"), "{solved}");
        assert_eq!(ok(&["grade", path.to_str().unwrap(), "-"], &solved), "-: right\n1 right");

        let meaning = meaning(&path.file_stem().unwrap().to_str().unwrap()[3..]);
        assert_eq!(meaning.is_some(), exercise.contains("goal:"));
        let (machine, is_binary) = (dfa_lsp::Machine::parse(&solved).unwrap(), exercise.contains("alphabet: 0, 1"));
        for (word, has) in words(9).into_iter().filter_map(|word| Some((word.clone(), meaning?(&word)))) {
            let word = if is_binary { word.replace('a', "0").replace('b', "1") } else { word };
            assert_eq!(machine.accepts(&word).unwrap(), has, "{word} in {exercise}");
        }
        tasks.insert(exercise.split("exercise: ").nth(1).unwrap().split([',', '\n']).next().unwrap().to_owned());
    }
    assert_eq!(tasks.len(), 8);
}
