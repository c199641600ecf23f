use std::path::Path;

use fastrand::Rng;

const PIECES: &[&str] = &[
    " ",
    "\n",
    "\r\n",
    "\r",
    "\t",
    "\u{a0}",
    ",",
    ";",
    ":",
    "=",
    "->",
    "→",
    "#",
    " // note",
    " \\\n",
    " \\ # why\n",
    "\\",
    "\"",
    "“a”",
    "\"a b\"",
    "\"\\n\"",
    "(",
    ")",
    "()",
    "[",
    "]",
    "[a-c]",
    "[^a]",
    "{",
    "}",
    "{2}",
    "{1,3}",
    "+",
    "|",
    "*",
    "^+",
    "?",
    "/",
    "ε",
    "∅",
    "Σ",
    "eps",
    "\nregex: /[^a]+/\n",
    "\nalphabet: Σ\n",
    "R[1,1,0]",
    "R_{12}^{(1)}",
    "r110",
    "R₁₂¹",
    "\nR[1,2,1] = ",
    "\n = ",
    "^2",
    "{a,b}",
    "\\cup ",
    "\\epsilon",
    "\\mathit{",
    "\\texttt{+}",
    "\\,",
    "$",
    " U ",
    "e",
    "：",
    "a",
    "b",
    "0",
    "1",
    "ab",
    "q1",
    "q2",
    "é",
    "e\u{301}",
    "😀",
    "’",
    "\u{feff}",
    "\nkind: nfa\n",
    "\nkind: gnfa\n",
    "\nSTART = {q1}",
    "\nfinal: q1 q2;",
    "\nregex: a*\n",
    "\nR[1,1,1]: ε\n",
    "\nyes: eps, a\n",
    "\nq1 -> q9: a\n",
    "\nq1 a q2\n",
    "\nalphabet: a b 0 1 eps\n",
    " R[1,1,0] = ",
    "  R[1,2,0] = ",
    " \\quad R_{12}^{0} = ",
    "\u{2003}",
    "\n- $R_{11}^{(0)*} = ",
    "\n| $R_{12}(1)$ | ",
    " && \\text{(the loop)} \\\\",
    "\\*",
    "`",
    "_",
    "<",
    "&",
    "$",
    "\nq1 = ",
    "\nfrom(q1) = a q2",
    "\nL(M) = ",
    "to(q2)",
    "q_{1}",
    "\nremove: q1\n",
    "\ns -> q2: ",
    "\nclosure(q1) = {q1}",
    "\n{q1, q2} -> ?: a\n",
    "\nclasses[1]: {q1} {q2}",
    "\nno: a*",
    "\nlet A = a+b\n",
    "\nlet ab = A*",
    "let ",
    "A",
    "-",
    "!",
];

fn texts_in(folder: &str) -> Vec<Vec<u8>> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
}

fn mutated(texts: &[Vec<u8>], rng: &mut Rng) -> String {
    let mut text = String::from_utf8_lossy(rng.choice(texts).unwrap()).into_owned();
    for _ in 0..rng.usize(0..4) {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let end = text.floor_char_boundary(start + [0, 0, 1, 2, 12][rng.usize(..5)]);
        text.replace_range(start..end, if rng.u8(..5) == 0 { "" } else { rng.choice(PIECES).unwrap() });
    }
    text
}

/// A few short claims, often true, in the ways that they come from paper and from notes.
fn worked_by_hand(rng: &mut Rng) -> String {
    let mut pick = |choices: &'static str| rng.choice(choices.split(" ~ ").collect::<Vec<_>>()).unwrap();
    let machine = "start: p\naccept: q\np -> p: a\np -> q: b\n";
    let mut text = if pick("machine ~ machine ~ machine ~ none") == "none" { "" } else { machine }.to_owned();
    for _ in 0..3 {
        let (open, close) = match pick("plain ~ plain ~ plain ~ item ~ code ~ row ~ aligned ~ reason ~ labelled") {
            "reason" => ("$", r"$ \quad (the loop) $R[1,2,0] = b$"),
            "labelled" => ("(a) ", r" \quad (b) R[1,2,0] = b and R[1,2,1] = a \quad \text{by definition}"),
            "item" => ("- $", "$."),
            "code" => ("1. `", "`"),
            "row" => ("| $", "$ |"),
            "aligned" => ("& ", r" && \text{(the loop)} \\"),
            _ => ("", ""),
        };
        text += open;
        let heads = r"regex ~ regex ~ R[1,2,1] ~ R_{12}^{(0)} ~ R_{21}(0) ~ R11(0) ~ R_{11}^{0\ast}";
        text += if text.starts_with("start") { pick(heads) } else { "regex" };
        text += pick(" =  ~ :  ~  &= ");
        for _ in 0..pick("1 ~ 1 ~ 2 ~ 3").parse().unwrap() {
            text += pick(
                r"a*b ~ a^*b ~ a\*b ~ b ~ a* ~ ∅ ~ ε + a ~ \varepsilon ~ a ? ~ {a,b}^2 ~ 1^0 ~ R[1,1,0]^* ~ e ~ _ ~ R[1,2,0] ~ \mathit{a}",
            );
            text += pick(
                " ~  ~  ~   ~    ~ \t ~ \\, ~  \\quad  ~ \u{2003} ~ , R[1,2,0] =  ~  R[1,2,0] =  ~   R[1,2,0] =  ~ \u{3000}r120 = ",
            );
            text += pick(" ~  ~  ~ b ~ ε");
        }
        text += close;
        text += pick("\n ~ \n ~ \n= b\n ~ # note\n ~ \nno: e\n ~ \nyes: a b\n ~ \nyes: a\\epsilon b\n ~ \nno: ba a\n");
    }
    text
}

/// `DFA_ROUNDS=50` makes each run fifty times as long.
fn for_seeds(count: u64, check: impl Fn(&str, &mut Rng) + std::panic::RefUnwindSafe) {
    let texts = [
        texts_in("examples"),
        texts_in("examples"),
        texts_in("tests/fixtures/foreign"),
        texts_in("tests/fixtures/regressions"),
    ]
    .concat();
    for_seeds_of(&texts, count, check);
}

#[test]
fn every_promise_holds_in_an_exercise() {
    let (exercises, answers) = (texts_in("editors/web/practice"), texts_in("tests/fixtures/practice"));
    let solved = exercises.iter().zip(answers).map(|(exercise, answer)| [&exercise[..], &answer].concat());
    for_seeds_of(&Vec::from_iter(solved.chain(exercises.clone())), 800, |text, rng| {
        super::read(text.as_bytes());
        super::format(text);
        super::edit(text, rng.usize(..), rng.choice(PIECES).unwrap());
    });
}

fn for_seeds_of(texts: &[Vec<u8>], count: u64, check: impl Fn(&str, &mut Rng) + std::panic::RefUnwindSafe) {
    for seed in 0..count * std::env::var("DFA_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap()) {
        let text = mutated(texts, &mut Rng::with_seed(seed));
        assert!(std::panic::catch_unwind(|| check(&text, &mut Rng::with_seed(!seed))).is_ok(), "seed {seed}: {text:?}");
    }
}

#[test]
fn any_text_is_read_and_written_back() {
    for_seeds(3_000, |text, _| super::read(text.as_bytes()));
}

/// The files that `tests/fixtures/imports` lists, without what each gives.
fn foreign_files() -> Vec<Vec<u8>> {
    let lists = String::from_utf8(texts_in("tests/fixtures/imports").concat()).unwrap();
    let text_of = |case: &str| Some(case.split_once('\n')?.1.split("----- gives").next()?.as_bytes().to_vec());
    lists.split("===== ").filter_map(text_of).collect()
}

#[test]
fn any_slip_in_a_foreign_file_is_read_or_reported() {
    for_seeds_of(&foreign_files(), 4_000, |text, _| super::read(text.as_bytes()));
}

#[test]
fn every_feature_answers_anywhere_in_a_foreign_file() {
    for_seeds_of(&foreign_files(), 600, |text, rng| super::edit(text, rng.usize(..), rng.choice(PIECES).unwrap()));
}

#[test]
fn formatting_keeps_comments_warnings_and_verdicts_and_is_idempotent() {
    for_seeds(6_000, |text, rng| {
        super::format(text);
        super::format(&worked_by_hand(rng));
    });
}

#[test]
fn another_spelling_of_a_blank_or_a_sign_changes_no_verdict() {
    for_seeds(3_000, |text, rng| {
        super::respell(text, rng.u64(..));
        super::respell(&worked_by_hand(rng), rng.u64(..));
    });
}

#[test]
fn working_by_hand_often_has_no_errors_so_that_its_verdicts_are_compared() {
    let is_sound =
        |seed| !crate::document::Document::of(&worked_by_hand(&mut Rng::with_seed(seed))).diagnostics.has_errors();
    let sound = (0..1_000).filter(|&seed| is_sound(seed)).count();
    assert!(sound > 200, "{sound}");
}

#[test]
fn every_feature_answers_anywhere() {
    for_seeds(400, |text, rng| super::edit(text, rng.usize(..), rng.choice(PIECES).unwrap()));
}

#[test]
fn every_promise_holds_in_hand_working() {
    let texts = texts_in("tests/fixtures/by-hand");
    for text in &texts {
        assert!(!super::has_false_claims(&crate::document::Document::of(&String::from_utf8_lossy(text))));
    }
    for_seeds_of(&texts, 1_500, |text, rng| {
        super::read(text.as_bytes());
        super::format(text);
        super::respell(text, rng.u64(..));
        if rng.u8(..4) == 0 {
            super::edit(text, rng.usize(..), rng.choice(PIECES).unwrap());
        }
    });
}

#[test]
fn any_expression_is_simplified() {
    let pieces = ["a", "b", "a", "b", "(", ")", "(a+b)", "+", "*", "*", "ε", "∅", "?", "^+", "{2}", "[a-e]", "\"+\""];
    for_seeds(4_000, |_, rng| {
        super::expression(&(0..rng.usize(1..12)).map(|_| rng.choice(pieces).unwrap()).collect::<String>())
    });
}

#[test]
fn any_pattern_reads_back() {
    let pieces = r"a b é ( ) (?: (?i) (?x) [ [^ ] - | * + ? {2} {1, { } . \ \d \W \pL \x ^ $ / # && 😀".split(' ');
    let pieces: Vec<&str> = pieces.chain([" ", "\n"]).collect();
    for_seeds(3_000, |_, rng| {
        super::pattern(&(0..rng.usize(1..9)).map(|_| *rng.choice(&pieces).unwrap()).collect::<String>())
    });
}

#[test]
fn inputs_that_once_failed_pass() {
    for bytes in texts_in("tests/fixtures/regressions") {
        let text = String::from_utf8_lossy(&bytes);
        super::read(&bytes);
        super::format(&text);
        super::respell(&text, 0);
        super::expression(&text);
        (0..=text.len()).step_by(1 + text.len() / 40).for_each(|place| super::edit(&text, place, "new"));
    }
}
