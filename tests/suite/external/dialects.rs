//! Random patterns, as we read and print them and as the real engines match them.

use std::process::Command;

use dfa_lsp::{Effort, Machine, Syntax};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{Scratch, ok, root, run};

const ATOMS: [&str; 22] = [
    "a",
    "b",
    "A",
    "0",
    r"\d",
    r"\w",
    r"\W",
    r"\s",
    ".",
    "[^a]",
    "[a-c]",
    r"[\]\-]",
    r"[^\d\s]",
    "[[&]",
    r"\/",
    "{",
    "}",
    r"\.",
    "é",
    r"\n",
    "[(-+]",
    r"[\x20-\x7e]",
];
const LETTERS: [char; 16] = ['a', 'b', 'A', 'B', '0', ' ', '\n', '_', ']', '[', '&', '/', '{', '.', '*', 'é'];

fn pattern(rng: &mut Rng, atoms: usize) -> String {
    let left = rng.usize(1..atoms.max(2));
    let part = match (atoms, rng.u8(..3)) {
        (1, _) => rng.choice(ATOMS).unwrap().to_owned(),
        (_, 0) => format!("(?:{}|{})", pattern(rng, left), pattern(rng, atoms - left)),
        _ => format!("({}{})", pattern(rng, left), pattern(rng, atoms - left)),
    };
    part + rng.choice(["", "", "", "", "*", "+", "?", "*?", "{2}", "{1,3}"]).unwrap()
}

/// Each engine takes `[[pattern, [word, …]], …]` and says which words match whole.
fn matches(command: &mut Command, cases: &[(&str, &[String])]) -> Vec<Vec<bool>> {
    let ran = run(command, json!(cases).to_string());
    serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{command:?}: {}", ran.err))
}

fn python(module: &str, flags: &str) -> Command {
    let script = format!(
        "import json, sys, {module} as re; print(json.dumps([[bool(re.fullmatch(p, w{flags})) for w in ws] for p, ws in json.load(sys.stdin.buffer)]))"
    );
    let mut command = Command::new("python3");
    command.args(["-W", "ignore", "-c", &script]).env("PYTHONPATH", root().join(".cache/re2"));
    command
}

fn node(flags: &str) -> Command {
    let script = format!(
        "console.log(JSON.stringify(JSON.parse(fs.readFileSync(0)).map(([p, ws]) => ws.map((w) => RegExp(`^(?:${{p}})$`, '{flags}').test(w)))))"
    );
    let mut command = Command::new("node");
    command.args(["-e", &script]);
    command
}

struct Case {
    written: String,
    printed: String,
    words: Vec<String>,
    accepted: Vec<bool>,
}

fn cases() -> Vec<Case> {
    let mut rng = Rng::with_seed(1);
    let mut patterns: Vec<String> = (0..250).map(|round| pattern(&mut rng, 1 + round % 4)).collect();
    patterns.push(r"(?:[a-z]{1,40}\.){1,30}".to_owned());
    let case = |written: String| {
        let text = format!("kind: gnfa\nstart: s\naccept: f\ns -> f: /{written}/\n");
        let machine = Machine::parse(&text).unwrap();
        let word = |len: usize| (0..len % 5).map(|_| rng.choice(LETTERS).unwrap()).collect();
        let words: Vec<String> = (0..150).map(word).chain(LETTERS.map(String::from)).collect();
        let printed = machine.regex(Syntax::Pcre, Effort::Normal).unwrap();
        let errors = dfa_lsp::check(&format!("{text}regex: /{printed}/"));
        assert!(
            errors.iter().all(|found| found.severity != dfa_lsp::Severity::Error),
            "{written} as {printed}: {errors:?}"
        );
        Case { written, printed, accepted: words.iter().map(|word| machine.accepts(word).unwrap()).collect(), words }
    };
    patterns.into_iter().map(case).collect()
}

fn assert_agrees(cases: &[Case], pattern: fn(&Case) -> &str, command: &mut Command) {
    let asked: Vec<(&str, &[String])> = cases.iter().map(|case| (pattern(case), &case.words[..])).collect();
    let answers = matches(command, &asked);
    assert_eq!(answers.len(), cases.len());
    for (case, answer) in cases.iter().zip(answers) {
        assert_eq!(answer, case.accepted, "{command:?}: {} as {}", case.written, case.printed);
    }
}

#[test]
fn python_and_node_agree_on_what_we_read_and_print() {
    let cases = cases();
    assert!(cases.iter().flat_map(|case| &case.accepted).filter(|&&accepted| accepted).count() > 3_000);
    assert_agrees(&cases, |case| &case.written, &mut python("re", ", re.ASCII"));
    assert_agrees(&cases, |case| &case.written, &mut node(""));
    for mut engine in [python("re", ""), node("u")] {
        assert_agrees(&cases, |case| &case.printed, &mut engine);
    }
    // Node 20 mismatches repeated negated classes under `v`, so that flag only has to accept the syntax.
    let printed: Vec<(&str, &[String])> = cases.iter().map(|case| (case.printed.as_str(), &case.words[..1])).collect();
    assert_eq!(matches(&mut node("v"), &printed).len(), cases.len());
}

#[test]
fn re2_reads_what_we_print() {
    assert_agrees(&cases(), |case| &case.printed, &mut python("re2", ""));
    let nested = ok(&["simplify", r"/(?:[a-z]{1,63}\.){1,127}/", "--syntax", "pcre"], "");
    let words = ["ab.".repeat(127), "ab.".repeat(128)];
    assert_eq!(matches(&mut python("re2", ""), &[(&nested, &words)]), [[true, false]]);
}

#[test]
fn java_reads_what_we_print() {
    // Java has no reader for JSON of its own, so the texts go as hexadecimal UTF-8.
    let source = r#"class Match { public static void main(String[] args) {
        var hex = java.util.HexFormat.of();
        new java.io.BufferedReader(new java.io.InputStreamReader(System.in)).lines().forEach(line -> {
            var texts = java.util.Arrays.stream(line.split(" ", -1))
                .map(text -> new String(hex.parseHex(text), java.nio.charset.StandardCharsets.UTF_8)).toList();
            System.out.println(texts.stream().skip(1).map(word -> word.matches(texts.get(0))).toList());
        }); } }"#;
    let (cases, scratch) = (cases(), Scratch::new());
    let hex = |text: &String| text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>();
    let line =
        |case: &Case| [&case.printed].into_iter().chain(&case.words).map(hex).collect::<Vec<_>>().join(" ") + "\n";
    let ran =
        run(Command::new("java").arg(scratch.write("Match.java", source)), cases.iter().map(line).collect::<String>());
    assert_eq!(ran.out.lines().count(), cases.len(), "{}", ran.err);
    for (case, answer) in cases.iter().zip(ran.out.lines()) {
        assert_eq!(serde_json::from_str::<Value>(answer).unwrap(), json!(case.accepted), "{}", case.printed);
    }
}
