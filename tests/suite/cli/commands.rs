use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{Scratch, dfa, example, files_in, ok, root};

const ENDS_IN_B: &str = "states: q1, q2\nstart: q1\naccept: q2\nq1 -> q1: a\nq1 -> q2: b\nq2 -> q2: b\nq2 -> q1: a\n";

#[test]
fn the_examples_are_right_and_formatted() {
    for path in files_in("examples") {
        assert_eq!(ok(&["check", "--json", path.to_str().unwrap()], ""), "[]");
        ok(&["fmt", "--check", path.to_str().unwrap()], "");
    }
}

#[test]
fn check_shows_excerpts_or_json() {
    let text = format!("{ENDS_IN_B}regex: é + b\n");
    let ran = dfa(&["check", "-"], &text);
    assert_eq!((ran.status, &*ran.err), (1, ""));
    expect![[r#"
        error[false-claim]: false claim: the machine has no symbol `é`, and "é" is extra: the expression matches it, but the machine rejects it
         --> -:8:8
          |
        8 | regex: é + b
          |        ^^^^^

    "#]]
    .assert_eq(&ran.out);
    let mut records: Value =
        serde_json::from_str(&dfa(&["check", "-", "--json"], "start: é\naccept: é\né -> é: ?").out).unwrap();
    records[0]["message"].take();
    assert_eq!(
        records,
        json!([{"file": "-", "line": 3, "column": 9, "severity": "error", "code": "syntax", "message": null}])
    );
}

#[test]
fn exit_status_tells_findings_from_failures() {
    let false_claim = format!("{ENDS_IN_B}regex: a");
    for (args, input, status) in [
        (&["regex", "-"][..], &*false_claim, 0),
        (&["check", "-"], &false_claim, 1),
        (&["regex", "-"], "start: p\np -> ", 1),
        (&["run", "-", "ab", "ba"], ENDS_IN_B, 1),
        (&["fmt", "--check", "-"], "START = p", 1),
        (&["simplify", "a+"], "", 1),
        (&["check", "no-such-file.dfa", "-"], ENDS_IN_B, 2),
        (&["regex", "examples"], "", 2),
        (&["regex", "-", "--start", "q9"], ENDS_IN_B, 2),
        (&["regex", "-", "--method", "kleene", "--order", "q1"], ENDS_IN_B, 2),
        (&["regex", "examples/turnstile.dfa"], "", 2),
        (&["entry", "-", "1", "1", "3"], ENDS_IN_B, 2),
        (&["convert", "-", "--to", "moore"], ENDS_IN_B, 2),
        (&["frobnicate"], "", 2),
    ] {
        let ran = dfa(args, input);
        assert_eq!(ran.status, status, "{args:?}: {ran:?}");
        assert!(status != 2 || ran.out.is_empty() && ran.err.starts_with("error"), "{ran:?}");
    }
}

#[test]
fn each_syntax_and_each_end() {
    let regex = |args: &[&str]| ok(&[&["regex", "examples/third-from-end.dfa"], args].concat(), "");
    let spellings = ["textbook", "sipser", "latex", "pcre", "posix"]
        .map(|syntax| regex(&["--syntax", syntax, "--start", "wait", "--end", "two"]));
    assert_eq!(spellings, ["(0+1)*1(0+1)", "(0∪1)*1(0∪1)", "(0+1)^*1(0+1)", "[01]*1[01]", "[01]*1[01]"]);
    assert_eq!(regex(&["--start", "three"]), "ε");
    assert_eq!(regex(&["--start", "two", "--end", "one"]), "∅");
    assert_eq!(
        ok(&["regex", "examples/decimal-number.dfa", "--syntax", "pcre", "--anchor"], ""),
        r"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?$"
    );
}

#[test]
fn entries_are_simplified_as_a_lecturer_would() {
    let text = example("contains-aba.dfa");
    assert_eq!(ok(&["entry", "-", "q1", "q1", "1"], &text), "b*");
    assert_eq!(ok(&["entry", "-", "1", "1", "1", "--raw"], &text), "(ε+b)+(ε+b)(ε+b)*(ε+b)");
    expect![[r#"
        # R[1,3,2] is the words that lead from q1 to q3, stopping in between only at q1 or q2.
          R[1,2,1] = b*a
          R[1,3,1] = ∅
          R[2,2,1] = ε+a
          R[2,3,1] = b

          R[1,3,2] = R[1,3,1] + R[1,2,1] R[2,2,1]* R[2,3,1]
                   = ∅ + b*a · (ε+a)* · b
                   = b*aa*b"#]]
    .assert_eq(&ok(&["entry", "-", "1", "3", "2", "--steps"], &text));
}

#[test]
fn elimination_shows_its_working() {
    assert_eq!(ok(&["regex", "-", "--method", "eliminate", "--order", "q2,q1"], ENDS_IN_B), "(a+bb*a)*bb*");
    expect![[r#"
        State elimination

        Add a fresh start s and a single accepting state f:
          s -> q1: ε
          q1 -> q1: a
          q1 -> q2: b
          q2 -> q2: b
          q2 -> q1: a
          q2 -> f: ε

        Two states remain, so a formula can stand in for the last two steps. They are the start q1 and the accepting state q2. With loops A at q1 and D at q2, B forward and C back, removing both gives (A+BD*C)*BD*, where:
          A = a
          B = b
          C = a
          D = b
          (A+BD*C)*BD* = (a + b · b* · a)* · b · b*

        Step 1: remove q2

        Each path through it is replaced by a label old + in · loop* · out:
          q1 -> q1: a + b · b* · a = a+bb*a
          q1 -> f: ∅ + b · b* · ε = bb*

        Step 2: remove q1

        Each path through it is replaced by a label old + in · loop* · out:
          s -> f: ∅ + ε · (a+bb*a)* · bb* = (a+bb*a)*bb*

        Result

        The label from s to f is the regex:
        (a+bb*a)*bb*"#]]
    .assert_eq(&ok(&["regex", "-", "--method", "eliminate", "--order", "q2,q1", "--steps"], ENDS_IN_B));
}

#[test]
fn tables() {
    let table = |format| ok(&["table", "-", "--k", "1", "--format", format], ENDS_IN_B);
    expect![[r#"
        R[1,1,1]: a*
        R[1,2,1]: a*b
        R[2,1,1]: aa*
        R[2,2,1]: ε+a*b

        | k = 1 | 1 `q1` | 2 `q2` |
        |---|---|---|
        | 1 `q1` | `a*` | `a*b` |
        | 2 `q2` | `aa*` | `ε+a*b` |

        i,j,k,regex
        1,1,1,a*
        1,2,1,a*b
        2,1,1,aa*
        2,2,1,ε+a*b

        [{"i":1,"j":1,"k":1,"regex":"a*"},{"i":1,"j":2,"k":1,"regex":"a*b"},{"i":2,"j":1,"k":1,"regex":"aa*"},{"i":2,"j":2,"k":1,"regex":"ε+a*b"}]"#]].assert_eq(&["text", "markdown", "csv", "json"].map(table).join("\n\n"));
    ok(&["check", "-"], format!("{ENDS_IN_B}{}", ok(&["table", "-"], ENDS_IN_B)));
}

#[test]
fn table_cells_are_never_formulas_or_markup() {
    let text = "start: p\naccept: q\np -> q: \"=\"\nq -> p: \"+\", \"|\"\n";
    let csv = ok(&["table", "-", "--k", "0", "--format", "csv", "--syntax", "pcre"], text);
    assert_eq!(csv, "i,j,k,regex\n1,1,0,(?:)\n1,2,0,(?:=)\n2,1,0,[+\\|]\n2,2,0,(?:)");
    assert!(
        ok(&["table", "-", "--k", "0", "--format", "markdown", "--syntax", "pcre"], text).contains(r"| `[+\\|]` |")
    );
}

#[test]
fn run_and_trace() {
    expect![[r#"
        accept "110"
          {wait} -1-> {wait, one} -1-> {wait, one, two} -0-> {wait, two, three}
        reject ε
          {wait}
        reject "1x": symbol 2, x, is not in the alphabet
          {wait} -1-> {wait, one} -x-> ∅
    "#]]
    .assert_eq(&dfa(&["run", "examples/third-from-end.dfa", "110", "", "1x", "--trace"], "").out);
    assert_eq!(ok(&["run", "examples/turnstile.dfa", "coin push"], ""), "unlock lock");
}

#[test]
fn equiv_gives_the_shortest_word() {
    let scratch = Scratch::new();
    let model = scratch.write("model.dfa", ENDS_IN_B);
    assert_eq!(ok(&["equiv", &model, "-"], ok(&["from-regex", "(a*b)(a*b)*", "--to", "nfa"], "")), "equivalent");
    let ran = dfa(&["equiv", &model, "-"], ok(&["from-regex", "a*bb*"], ""));
    assert_eq!((ran.status, ran.out), (1, format!("\"bab\" tells them apart: {model} accepts it, but - rejects it\n")));
}

#[test]
fn a_closed_pipe_is_no_error() {
    use std::process::Stdio;
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = crate::support::client::program();
    let output = command
        .args(["table", "examples/contains-aba.dfa"])
        .current_dir(root())
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn completions_name_the_commands() {
    assert!(
        ["bash", "zsh", "fish", "powershell"]
            .iter()
            .all(|shell| ok(&["completions", shell], "").contains("from-regex"))
    );
}
