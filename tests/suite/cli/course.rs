//! Expressions in place of files, working as its reader sees it, and marking.

use expect_test::expect;
use serde_json::Value;

use crate::support::{Scratch, dfa, ok};

const NFA: &str = "kind: nfa\nstart: p\naccept: r\np -> p: a\np -> q: ε\nq -> r: b\n";
const MEALY: &str = "kind: mealy\nstart: p\np -> q: a/0\np -> p: b/1\nq -> q: a/1\nq -> p: b/1\n";

#[test]
fn an_expression_stands_wherever_a_machine_does() {
    assert_eq!(ok(&["equiv", "-e", "(a+b)*", "-e", "(a*b*)*"], ""), "equivalent");
    assert_eq!(dfa(&["equiv", "-", "-e", "a*"], NFA).out, "ε tells them apart: - rejects it, but a* accepts it\n");
    assert_eq!(
        dfa(&["equiv", "--expression=a*", "-"], NFA).out,
        "ε tells them apart: a* accepts it, but - rejects it\n"
    );
    assert_eq!(ok(&["run", "-e", "-?[0-9]+", "--from", "pcre", "--", "-12"], ""), "accept \"-12\"");
    assert_eq!(ok(&["words", "-e", "a*", "--alphabet", "a, b", "--rejected", "--count", "3"], ""), "b\nab\nba");
    assert_eq!(ok(&["equiv", "-e", "(a+b)*a(a+b){30}", "-e", "(a+b)*a(a+b){29}(b+a)"], ""), "equivalent");
    for text in
        ["# Mine\nregex: a*b\nyes: ab\n", "<structure><type>re</type><expression>(a+!)*b</expression></structure>"]
    {
        assert_eq!(ok(&["equiv", "-", "-e", "a*b"], text), "equivalent");
        assert!(ok(&["convert", "-"], text).contains("q0 -> q1: b"));
        assert_eq!(dfa(&["check", "-"], text).status, 0);
    }
    assert!(dfa(&["check", "-"], "regex: a*b\nyes: a").out.contains("false-claim"));
}

#[test]
fn a_complement_says_its_alphabet_and_keeps_no_false_claim() {
    let ran =
        dfa(&["convert", "-", "--to", "complement"], "# Only a\nstart: p\naccept: q\np -> q: a\nregex: a\nyes: a\n");
    expect![[r#"
        note: no alphabet is declared, so it is taken to be the symbols used: {a}
        note: dropped 2 claims about the old machine, now in comments: regex, yes
        # The complement: this accepts the words that the machine it was made from rejects.
        # Only a
        alphabet: a
        states: p, q, dead
        start: p
        accept: p, dead

        p -> q: a
        q -> dead: a
        dead -> dead: a

        # Dropped, since it was about the old machine: regex: a
        # Dropped, since it was about the old machine: yes: a
    "#]]
    .assert_eq(&(ran.err + &ran.out));
}

#[test]
fn working_reads_as_a_textbook_does() {
    let redundant = "start: p\naccept: q, r\np -> q: a\nq -> r: a\nr -> r: a\n";
    let shown = [
        ok(
            &["regex", "-", "--method", "arden", "--steps"],
            "start: p\naccept: q\np -> p: a\np -> q: b\nq -> p: a\nq -> q: b",
        ),
        ok(&["convert", "-", "--to", "deterministic", "--steps"], NFA),
        ok(&["convert", "-", "--to", "minimal", "--steps", "--format", "markdown"], redundant),
        ok(&["convert", "-", "--to", "moore", "--steps"], MEALY),
        ok(&["convert", "-", "--to", "mealy", "--steps"], ok(&["convert", "-", "--to", "moore"], MEALY)),
        ok(&["simplify", "(x*+y*)*", "--steps"], ""),
    ];
    expect_test::expect_file!["../../fixtures/working.txt"].assert_eq(&(shown.join("\n\n----\n\n") + "\n"));
}

#[test]
fn machines_with_outputs_are_compared_by_their_outputs_alone() {
    let other = Scratch::new();
    assert_eq!(ok(&["equiv", "-", &other.write("b.dfa", format!("{MEALY}accept: q"))], MEALY), "equivalent");
}

#[test]
fn a_class_is_marked_whatever_is_handed_in() {
    let class = Scratch::new();
    class.write("1-right.dfa", "kind: nfa\nstart: p\naccept: q\np -> p: a\np -> q: b");
    class.write("2-wrong.dfa", "start: p\naccept: p\np -> p: a");
    class.write("3-nfa.dfa", NFA);
    class.write("4-choice.dfa", "start: p\naccept: q\np -> p: a\np -> q: a");
    class.write("5-regex.dfa", "regex: a*b");
    class.write(
        "6-large.dot",
        "digraph { i [shape=point]; r [shape=doublecircle]; i -> p; p -> q -> q [label=a]; {p q} -> r [label=b] }",
    );
    class.write("7-typo.dfa", "start: p\naccept: q\np -> q b");
    class.write("8-picture.png", b"\x89PNG\0\0");
    class.write("10-formula.dfa", "start: p\naccept: q\np -> q: \"=\"");
    class.write(".DS_Store", b"\0");
    let folder = class.path().to_str().unwrap();
    let marked =
        |format| dfa(&["grade", "-e", "a*b", folder, "--kind", "dfa", "--max-states", "2", "--format", format], "");
    let shown = ["text", "csv"].map(|format| marked(format).out.replace(folder, "").replace('\\', "/")).concat();
    expect![[r#"
        /1-right.dfa: right
        /2-wrong.dfa: wrong: "b" is missing: it should be accepted; ε is extra: it should be rejected
        /3-nfa.dfa: breaks-rule: it is not deterministic; the language is right (score 0.5)
        /4-choice.dfa: breaks-rule: it is not deterministic; "b" is missing: it should be accepted; "a" is extra: it should be rejected
        /5-regex.dfa: breaks-rule: it is a regular expression, and should be a machine; the language is right (score 0.5)
        /6-large.dot: breaks-rule: it has 3 states, and may have at most 2; the language is right (score 0.5)
        /7-typo.dfa: unreadable: line 3: expected `:`, found `b`
        /8-picture.png: unreadable: cannot read /8-picture.png: this is not a text file
        /10-formula.dfa: wrong: "b" is missing: it should be accepted; "=" is extra: it should be rejected
        1 right, 2 wrong, 4 breaks-rule, 2 unreadable
        file,verdict,missing,extra,states,message,score
        /1-right.dfa,right,,,2,,1
        /2-wrong.dfa,wrong,b,ε,1,"""b"" is missing: it should be accepted; ε is extra: it should be rejected",0
        /3-nfa.dfa,breaks-rule,,,3,it is not deterministic; the language is right,0.5
        /4-choice.dfa,breaks-rule,b,a,2,"it is not deterministic; ""b"" is missing: it should be accepted; ""a"" is extra: it should be rejected",0
        /5-regex.dfa,breaks-rule,,,,"it is a regular expression, and should be a machine; the language is right",0.5
        /6-large.dot,breaks-rule,,,3,"it has 3 states, and may have at most 2; the language is right",0.5
        /7-typo.dfa,unreadable,,,,"line 3: expected `:`, found `b`",0
        /8-picture.png,unreadable,,,,cannot read /8-picture.png: this is not a text file,0
        /10-formula.dfa,wrong,b,'=,2,"""b"" is missing: it should be accepted; ""="" is extra: it should be rejected",0
    "#]]
    .assert_eq(&shown);
    assert_eq!(marked("json").status, 1);

    let results: Value = serde_json::from_str(&marked("gradescope").out).unwrap();
    let tests = results["tests"].as_array().unwrap();
    assert_eq!(
        tests.iter().map(|test| test["score"].as_u64().unwrap()).collect::<Vec<_>>(),
        [1, 0, 0, 0, 0, 0, 0, 0, 0]
    );
    let formats = tests
        .iter()
        .chain([&results])
        .flat_map(|object| object.as_object().unwrap())
        .filter(|field| field.0.ends_with("format"));
    assert_eq!(formats.filter(|field| field.1 == "text").count(), 2 * tests.len() + 3);
}

#[cfg(unix)]
#[test]
fn a_link_is_reported_and_not_followed() {
    let class = Scratch::new();
    let model = class.write("model.dfa", "regex: a*b");
    class.write("ada.dfa", "regex: b+aa*b");
    std::os::unix::fs::symlink(&model, class.path().join("ben.dfa")).unwrap();
    std::os::unix::fs::symlink(class.path(), class.path().join("cy")).unwrap();
    std::fs::create_dir(class.path().join("dee")).unwrap();
    let folder = class.path().to_str().unwrap();
    expect![[r#"
        /ada.dfa: right
        /ben.dfa: unreadable: this is a link or a pipe, and only real files are opened
        /cy: unreadable: this is a link or a pipe, and only real files are opened
        /dee: unreadable: this folder has no files
        1 right, 3 unreadable
    "#]]
    .assert_eq(&dfa(&["grade", &model, folder], "").out.replace(folder, ""));
}

#[test]
fn each_submission_has_its_own_budget() {
    let ran = dfa(
        &[
            "grade",
            "-e",
            "a*b",
            "-e",
            "(a+b)*a(a+b){40}+a*b",
            "-e",
            "a*b",
            "--kind",
            "regex",
            "--format",
            "json",
            "--work-limit",
            "9000",
        ],
        "",
    );
    let marks: Vec<Value> = serde_json::from_str(&ran.out).unwrap();
    assert_eq!([&marks[0]["verdict"], &marks[1]["verdict"]], ["undecided", "right"]);
    assert_eq!(dfa(&["grade", "-e", "a*b", "-e", "a*a*b"], "").status, 0);
    assert_eq!(dfa(&["grade", "-", "-e", "a"], "p -> q: a").status, 2);
}

#[test]
fn a_submission_is_read_in_the_light_of_the_exercise() {
    let mark = |kind, text| {
        dfa(&["grade", "-e", "(a+b)*a", "-", "--kind", kind], text).out.lines().next().unwrap().to_owned() + "\n"
    };
    let nfa = "start: p\naccept: q\np -> p: a, b\np -> q: a";
    let marks = [
        mark("nfa", nfa),
        mark("dfa", nfa),
        mark("regex", "regex: Σ*a"),
        mark("regex", "(a+b)*a\n"),
        mark("regex", "regex: (a U b)*a"),
        mark("regex", "regex: (a+b*a"),
    ];
    expect![[r#"
        -: right
        -: breaks-rule: it is not deterministic; the language is right (score 0.5)
        -: right
        -: right
        -: wrong: "aa" is missing: it should be accepted; "aUba" is extra: it should be rejected; note line 1: `U` is a letter here; union is written `+`. If the symbol is meant, list it in `alphabet:` (score 0.25)
        -: unreadable: line 1: expected a `)` to close this `(`
    "#]].assert_eq(&marks.concat());
}

#[test]
fn a_regex_is_marked_by_all_that_its_line_says() {
    let class = Scratch::new();
    for (answer, verdict) in [
        ("regex: (a+b)*b = a", "wrong"),
        ("(a+b)*b = a", "wrong"),
        ("regex: (a+b)*b\nregex: a", "wrong"),
        ("regex: (a+b)*b = (a*b)^+", "right"),
        ("regex: (a+b)*b\nyes: a", "right"),
        ("a = (a+b)*b", "unreadable"),
        ("L = (a+b)*b = a", "wrong"),
        ("L = (a+b)*b", "right"),
        ("L(M) = Σ*b", "right"),
        ("r = (a+b)*b", "right"),
        ("$L_1 = (a+b)^*b$", "right"),
        (r"\(L = (a+b)^*b\)", "right"),
        ("$L$ = $(a+b)^*b$", "right"),
        (r"$L = (a+b)^*b$ \quad (ends in b) or $\epsilon$", "unreadable"),
        ("ans = (a+b)*b", "right"),
        ("A = a+b\nB = A*\nL = Bb", "right"),
        ("A = a+b\nA*b", "right"),
        ("R = any* b\nany = a+b", "right"),
        ("let A = a+b\nB = A*\nregex: Bb", "right"),
        ("A = a+b\nB = A*\nL = Ba", "wrong"),
        ("A = (a+b)*b\nB = aa\nL = Bb", "wrong"),
        ("A = a+b\nB = aa\nL = A*b", "right"),
        ("Σ = {a,b}\nL = Σ*b", "right"),
        ("A = a+b\nL = A*b\n= (a+b)*b", "right"),
        ("A = a+b\nL = A*b\nL = a", "wrong"),
        ("$A = a+b$\n$L = A^*b$", "right"),
        ("R1 = (a+b)*\nR2 = b\nR = R1R2", "right"),
        ("alphabet: a, b\nA = a+b\nregex: A*b", "right"),
        ("A = (a+b)*b = (a*b)^+\nL = Aa", "unreadable"),
        ("X = aX + bX + b\nL = X", "right"),
        ("X = aX + bX + b\n= (a+b)*b\nL = X", "right"),
        ("X = (a+b)*Y = (a+b)*b\nY = b\nL = X", "right"),
        ("X = Xa + Xb + ε\nY = Xb\naccept: Y", "right"),
        ("X = ε\nY = X(a+b)*b\naccept: Y", "right"),
        ("S = aS + bS + bT\nT = ε", "right"),
        ("S = aS + bT\nT = bT + aS + ε", "right"),
        ("c(a+b)*(b) = (a+b)*b", "wrong"),
        (r"$(a+b)^*b$ \quad (rule) = a*b", "unreadable"),
        ("\u{200b}\n(a∪b)∗b", "right"),
        ("a∪b", "wrong"),
        ("$(a+b)^*b$ after one a", "unreadable"),
    ] {
        let marks = dfa(&["grade", "-e", "(a+b)*b", &class.write("answer.dfa", answer), "--format", "json"], "").out;
        assert_eq!(serde_json::from_str::<serde_json::Value>(&marks).unwrap()[0]["verdict"], verdict, "{answer}");
    }
}

#[test]
fn lines_that_are_both_equations_and_parts_are_whichever_is_asked_for() {
    let class = Scratch::new();
    let answer = class.write("answer.dfa", "S = aT\nT = bU\nU = ε");
    for kind in ["dfa", "regex"] {
        ok(&["grade", "-e", "ab", &answer, "--kind", kind], "");
    }
}
