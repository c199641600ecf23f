use std::process::Command;

use dfa_lsp::{Effort, Machine, Syntax};
use fastrand::Rng;
use serde_json::json;

use crate::support::model::words;
use crate::support::{Scratch, dfa, machines, ok, run};

const SYMBOLS: [char; 27] = [
    '.', '+', '*', ']', '^', '-', '\\', '$', '|', '/', '&', '~', ' ', '\n', 'é', '😀', '[', '(', ')', '{', '}', '?',
    ':', ',', '#', 'a', 'b',
];

struct Case {
    text: String,
    words: Vec<String>,
    accepted: Vec<bool>,
}

fn quoted(symbol: char) -> String {
    format!("\"\\u{{{:x}}}\"", symbol as u32)
}

/// The machine has `moves`, starts at 0 and accepts at 1. Words also use the symbols in `others`.
fn case(moves: &[(usize, usize, char)], others: &[char], max_len: usize) -> Case {
    let lines = moves.iter().map(|&(from, to, symbol)| format!("q{from} -> q{to}: {}\n", quoted(symbol)));
    let symbols: std::collections::BTreeSet<char> =
        moves.iter().map(|step| step.2).chain(others.iter().copied()).collect();
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| symbols.iter().map(move |symbol| format!("{word}{symbol}"))).collect())
    };
    let words: Vec<String> =
        std::iter::successors(Some(vec![String::new()]), longer).take(max_len + 1).flatten().collect();
    let end = |word: &String| {
        word.chars().try_fold(0, |state, symbol| {
            moves.iter().find(|step| (step.0, step.2) == (state, symbol)).map(|step| step.1)
        })
    };
    Case {
        text: format!("start: q0\naccept: q1\n{}", lines.collect::<String>()),
        accepted: words.iter().map(|word| end(word) == Some(1)).collect(),
        words,
    }
}

/// Each symbol alone and repeated, each pair as a class, wider classes, random machines, ∅ and ε.
fn cases() -> Vec<Case> {
    let mut rng = Rng::with_seed(7);
    let mut cases = vec![
        case(&[], &['a', '^'], 2),
        Case {
            text: "start: p\naccept: p".to_owned(),
            words: vec![String::new(), "a".to_owned()],
            accepted: vec![true, false],
        },
    ];
    for (at, &symbol) in SYMBOLS.iter().enumerate() {
        cases.push(case(&[(0, 1, symbol), (1, 1, symbol)], &['x'], 3));
        cases.extend(SYMBOLS[..at].iter().map(|&other| case(&[(0, 1, symbol), (0, 1, other)], &SYMBOLS, 1)));
    }
    for _ in 0..60 {
        let class: Vec<_> = ('!'..='~')
            .chain(SYMBOLS)
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .filter(|_| rng.u8(..4) > 0)
            .map(|symbol| (0, 1, symbol))
            .collect();
        cases.push(case(&class, &Vec::from_iter('!'..='~'), 1));
        let symbols = rng.choose_multiple(SYMBOLS, 3);
        let moves: Vec<_> =
            (0..9).map(|at| (at / 3, rng.usize(..4), symbols[at % 3])).filter(|step| step.1 < 3).collect();
        cases.push(case(&moves, &[], 4));
    }
    cases
}

fn pattern(case: &Case, syntax: Syntax) -> Option<String> {
    Machine::parse(&case.text).unwrap().regex(syntax, Effort::Quick).ok()
}

#[test]
fn pcre_means_the_same_in_rust_python_and_node() {
    let cases = cases();
    let patterns: Vec<String> = cases.iter().map(|case| pattern(case, Syntax::Pcre).unwrap()).collect();
    let input =
        json!(patterns.iter().zip(&cases).map(|(pattern, case)| json!([pattern, case.words])).collect::<Vec<_>>())
            .to_string();
    let python = "import json, re, sys; print(json.dumps([[bool(re.fullmatch(p, w)) for w in ws] for p, ws in json.load(sys.stdin.buffer)]))";
    let node = "console.log(JSON.stringify(JSON.parse(fs.readFileSync(0)).map(([p, ws]) => ws.map((w) => RegExp(`^(?:${p})$`, 'u').test(w)))))";
    let mut answers = vec![
        patterns
            .iter()
            .zip(&cases)
            .map(|(pattern, case)| {
                let regex = crate::support::model::whole(pattern);
                case.words.iter().map(|word| regex.is_match(word)).collect::<Vec<_>>()
            })
            .collect::<Vec<_>>(),
    ];
    for (program, args) in [("python3", &["-W", "error", "-c", python][..]), ("node", &["-e", node])] {
        let ran = run(Command::new(program).args(args), &input);
        answers.push(serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{program}: {}", ran.err)));
    }
    for (engine, answers) in answers.iter().enumerate() {
        assert_eq!(answers.len(), cases.len());
        cases
            .iter()
            .zip(answers)
            .zip(&patterns)
            .for_each(|((case, answer), pattern)| assert_eq!(*answer, case.accepted, "engine {engine}: {pattern}"));
    }
}

/// Words are set apart by NUL, so that they can hold a newline.
fn grep(flags: &str, pattern: &str, words: &[String]) -> Vec<bool> {
    let ran = run(
        Command::new("grep").env("LC_ALL", "C.UTF-8").args([flags, "-e", pattern]),
        words.iter().map(|word| format!("{word}\0")).collect::<String>(),
    );
    assert!(ran.status < 2 && ran.err.is_empty(), "{pattern}: {}", ran.err);
    let matched: Vec<&str> = ran.out.split_terminator('\0').collect();
    words.iter().map(|word| matched.contains(&&**word)).collect()
}

#[test]
fn grep_reads_both_syntaxes() {
    for case in cases() {
        let pcre = pattern(&case, Syntax::Pcre).unwrap();
        assert_eq!(grep("-zP", &format!("\\A(?:{pcre})\\z"), &case.words), case.accepted, "{pcre}");
        match pattern(&case, Syntax::Posix) {
            Some(posix) => assert_eq!(grep("-zxE", &posix, &case.words), case.accepted, "{posix}"),
            None => assert!(case.text.contains(&quoted('\n'))),
        }
    }
}

#[test]
fn anchors_and_long_counts_work_in_grep() {
    let words = ["", "a", "bc", "abc", &"d".repeat(300), &"d".repeat(301)].map(str::to_owned);
    let machine = ok(&["from-regex", "a + bc + d{300}"], "");
    for (syntax, flags) in [("posix", "-zE"), ("pcre", "-zP")] {
        assert_eq!(
            grep(flags, &ok(&["regex", "-", "--anchor", "--syntax", syntax], &machine), &words),
            [false, true, true, false, true, false]
        );
    }
    let newline = Scratch::new();
    assert!(
        dfa(&["regex", &newline.write("a.dfa", "start: p\naccept: p\np -> p: \"\\n\""), "--syntax", "posix"], "")
            .err
            .contains("the pcre syntax has")
    );
}

/// Whether `grep -P` gives up on a short word many times over, with a wrong symbol after it.
fn backtracks_too_far(text: &str, syntax: &str) -> bool {
    let pattern = ok(&["regex", "-", "--anchor", "--syntax", syntax], text);
    let pumped = |start: String| words(5).into_iter().map(move |word| format!("{start}{}!\n", word.repeat(60)));
    let lines: String = words(2).into_iter().flat_map(pumped).collect();
    let ran = run(Command::new("grep").args(["-P", "-e", &pattern]), lines);
    assert!(ran.out.is_empty() && (ran.status == 1 || ran.err.contains("limit")), "{pattern}: {ran:?}");
    ran.status == 2
}

#[test]
fn grep_never_gives_up_on_a_safe_pattern() {
    let avoiding = |word: &String| {
        let text = machines::matching(&word.replace('a', "0").replace('b', "1"), true, false);
        text.replace(": 0", ": a").replace(": 1", ": b")
    };
    let texts = Vec::from_iter(words(4)[1..].iter().map(avoiding));
    let failures = |syntax| texts.iter().filter(|text| backtracks_too_far(text, syntax)).count();
    assert!(failures("pcre") >= 10);
    assert_eq!(failures("pcre-safe"), 0);
}

#[test]
fn grep_gets_through_the_counts_of_a_safe_pattern() {
    let lines = format!("{0}\n{0}!\n", "a".repeat(60));
    let grep = |expression, syntax| {
        let pattern = ok(&["simplify", expression, "--syntax", syntax], "");
        run(Command::new("grep").args(["-cxP", "-e", &pattern]), lines.clone())
    };
    let words_in_a_line = r#"([a-z]^+" "?){1,30}"#;
    assert!(grep(words_in_a_line, "pcre").err.contains("limit"));
    for expression in [words_in_a_line, "[a-z]{1,2000}"] {
        let ran = grep(expression, "pcre-safe");
        assert!(ran.status == 0 && ran.out.trim() == "1", "{expression}: {ran:?}");
    }
}
