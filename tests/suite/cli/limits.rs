//! Large input gets its answer, and explosive input gets a refusal that names the limit.

use crate::support::{HARD_CLAIM, Scratch, dfa, machines, ok};

fn chain(len: usize) -> String {
    let moves =
        (0..len).map(|state| format!("q{state} -> q{}: {}\n", state + 1, ['a', 'b'][state.count_ones() as usize % 2]));
    format!("start: q0\naccept: q{len}\n{}", moves.collect::<String>())
}

/// "The n-th symbol from the end is 1", whose DFA has 2^n states.
fn guessing(n: usize) -> String {
    let moves = (1..n).map(|state| format!("q{state} -> q{}: 0, 1\n", state + 1));
    format!("kind: nfa\nstart: q0\naccept: q{n}\nq0 -> q0: 0, 1\nq0 -> q1: 1\n{}", moves.collect::<String>())
}

fn assert_refused(args: &[&str], input: impl AsRef<[u8]>, mention: &str) {
    let ran = dfa(args, input);
    let said = ran.out + &ran.err;
    assert!(
        ran.status == 2 && said.contains("limit") && said.contains(mention),
        "{args:?}: {} {said:.500}",
        ran.status
    );
}

#[test]
fn a_chain_of_50000_states_gives_its_word() {
    let word: String = (0..50_000usize).map(|state| ['a', 'b'][state.count_ones() as usize % 2]).collect();
    for method in ["shortest", "eliminate"] {
        assert_eq!(ok(&["regex", "-", "--method", method], chain(50_000)), word);
    }
    assert!(dfa(&["check", "-"], chain(50_000) + "regex: ∅").out.contains(&format!("\"{word}\" is missing")));
    ok(&["check", "-"], chain(50_000) + "regex: " + &word);
}

#[test]
fn deep_nesting_is_no_limit() {
    let nested = format!("{}{}", "(a".repeat(50_000), "b)*".repeat(50_000));
    assert_eq!(ok(&["simplify", "-"], &nested).matches(['a', 'b']).count(), 100_000);
    ok(
        &["check", "-"],
        format!("start: p\naccept: p\np -> p: a\nregex: {}a{}", "(".repeat(200_000), ")*".repeat(200_000)),
    );
}

#[test]
fn an_nfa_whose_subsets_explode_still_has_its_regex() {
    assert_eq!(ok(&["regex", "-", "--syntax", "pcre"], guessing(40)), "[01]*1[01]{39}");
    ok(&["check", "-"], guessing(40) + "regex: (0+1)*1(0+1){39}");
    assert_refused(&["convert", "-", "--to", "deterministic"], guessing(40), "more than");
}

#[test]
fn a_claim_that_cannot_be_decided_is_not_called_true() {
    let out = dfa(&["check", "-"], format!("{HARD_CLAIM}regex: 0\n")).out;
    assert!(out.contains("undecided-claim") && out.contains("\"0\" is extra"), "{out}");
    assert_refused(&["check", "-"], HARD_CLAIM, "undecided");
}

#[test]
fn a_claim_whose_subsets_explode_from_both_ends_can_still_be_decided() {
    let text = "kind: gnfa\nstart: s\naccept: f\ns -> f: (0+1)*1(0+1){40}1(0+1)*\nregex: (0+1)*1(1+0){40}1(0*1*)*\n";
    assert_eq!(ok(&["check", "-"], text), "");
    // These differ only in words too long for any search by subsets to reach.
    for (from, to) in [("(1+0){40}", "(1+0){41}"), ("(1+0){40}", "(1+0){40,41}"), ("(0+1){40}", "(0+1){40,41}")] {
        let out = dfa(&["check", "-"], text.replace(from, to)).out;
        assert!(out.contains("undecided-claim") || out.contains("false-claim"), "{to}: {out}");
    }
}

#[test]
fn explosions_are_refused() {
    assert_refused(&["regex", "-"], machines::random(300, "ab", 1), "symbols");
    assert_refused(&["regex", "-", "--method", "kleene"], machines::random(70, "ab", 1), "symbols");
    assert_refused(&["entry", "-", "1", "1", "70", "--raw"], machines::random(70, "ab", 1), "about 10^");
    assert_refused(&["table", "-"], chain(200), "entries");
    assert_refused(&["from-regex", "((a{1000}){1000}){1000}"], "", "expanding");
    assert_refused(&["simplify", "a{99999999999}"], "", "repeats");
    assert_refused(&["check", "-"], "alphabet: [\\u{1}-\\u{10ffff}]", "symbols");
    assert_refused(&["check", "-"], "#".repeat(33 << 20), "MiB");
    assert_refused(&["check", "-"], format!("<structure>{}", "<a>".repeat(100_000)), "nesting");
    assert_refused(&["check", "-"], format!("input_alphabet: [a]\ndelta:\n{}x", "- ".repeat(100_000)), "nesting");
}

/// Every word over a and b, hidden behind a thousand subsets and a tangle that is hopeless to eliminate.
fn tangled_nfa(tail: usize) -> String {
    let mut text =
        machines::random(60, "ab", 1).replace("start: q0\naccept: ", "kind: nfa\nstart: q0, t0\naccept: t0, ");
    text += "t0 -> t0: a, b\nt0 -> t1: a\n";
    text + &(1..tail).map(|state| format!("t{state} -> t{}: a, b\n", state + 1)).collect::<String>()
        + &format!("t{tail} -> t0: a\n")
}

#[test]
fn an_nfa_with_a_tiny_minimal_dfa_gets_its_regex() {
    for effort in ["quick", "normal"] {
        assert_eq!(dfa(&["regex", "-", "--effort", effort], tangled_nfa(8)).out, "(a+b)*\n");
    }
}

#[test]
fn the_work_limit_is_named_and_can_be_raised() {
    let (scratch, text) = (crate::support::Scratch::new(), tangled_nfa(8));
    let file = scratch.write("a.dfa", &text);
    for args in [&["convert", &file, "--to", "minimal"][..], &["equiv", &file, &file]] {
        assert_refused(&[args, &["--work-limit", "20000"]].concat(), "", "--work-limit");
        assert_eq!(dfa(&[args, &["--work-limit", "500000000"]].concat(), "").status, 0);
    }
    let ran = dfa(&["check", "-", "--work-limit", "20000"], text + "regex: (a+b)*");
    assert!(ran.out.contains("undecided") && ran.err.contains("--work-limit"), "{ran:?}");
}

#[test]
fn the_work_limit_covers_reading_another_format() {
    let rows: String = (1..400).map(|state| format!("q{state} q{} q0\n", state - 1)).collect();
    let table = format!("a b\n->*q0 q399 q0\n{rows}");
    let regex = "<structure><type>re</type><expression>".to_owned() + &"ab".repeat(4_000) + "</expression></structure>";
    for limit in ["50", "2000"] {
        let ran = dfa(&["check", "-", "--work-limit", limit], &table);
        assert!(ran.out.contains("reading the file passed the work limit"), "{ran:?}");
    }
    for text in [table, "X = (a+b){4000}X + ε".to_owned(), regex] {
        let ran = dfa(&["check", "-", "--work-limit", "2000"], &text);
        assert!(ran.status == 2 && ran.err.contains("--work-limit"), "{ran:?}");
        let marked = dfa(&["grade", "-e", "a", "-", "--work-limit", "2000"], &text);
        assert!(marked.out.starts_with("-: undecided"), "{marked:?}");
        assert_eq!(dfa(&["check", "-"], &text).status, 0);
    }
}

#[test]
fn machines_that_can_be_minimised_can_be_compared() {
    let scratch = crate::support::Scratch::new();
    let file = scratch.write("a.dfa", tangled_nfa(8));
    let passes = |args: &[&str], work: u64| dfa(&[args, &["--work-limit", &work.to_string()]].concat(), "").status == 0;
    let enough = (1..).map(|step| step * 200_000).find(|&work| passes(&["convert", &file, "--to", "minimal"], work));
    assert!(passes(&["equiv", &file, &file], enough.unwrap()));
}

#[test]
fn subsets_too_long_for_names_are_numbered() {
    let name = |state: usize| format!("{}{state}", "s".repeat(2_000));
    let mut text =
        format!("kind: nfa\nstart: {0}\naccept: {1}\n{0} -> {0}: a, b\n{0} -> {2}: a\n", name(0), name(11), name(1));
    text.extend((1..11).map(|state| format!("{} -> {}: a, b\n", name(state), name(state + 1))));
    let ran = dfa(&["convert", "-", "--to", "minimal"], text);
    assert!(ran.out.contains("q2047 -> ") && ran.err.contains("numbered"), "{}", ran.err);
}

#[test]
fn a_method_that_is_skipped_for_size_is_named() {
    let text = dfa(&["from-regex", "(a+b)*a(a+b){9}b(a+b)*"], "").out;
    assert!(dfa(&["regex", "-"], text).err.contains("1024 states"));
    let report = dfa(&["regex", "-", "-v"], machines::matching("11010", true, true)).err;
    assert!(report.contains("grid-cover           skipped: ") && report.ends_with("winner: universal\n"), "{report}");
}

#[test]
fn epsilon_counts_as_a_symbol_and_nothing_gets_longer() {
    for expression in ["(0+10)*", "x(x+yx)*", "ab+ac"] {
        let found = dfa(&["simplify", expression], "").out;
        assert!(found.trim().chars().count() <= expression.len() && !found.contains('ε'), "{found}");
    }
    assert_eq!(dfa(&["regex", "-"], dfa(&["from-regex", "(0+10)*"], "").out).out, "(0+10)*\n");
}

#[cfg(target_os = "linux")]
#[test]
fn one_very_long_word_is_refused_before_its_states_are_made() {
    let text = format!("start: p\nregex: {}\n", "ab".repeat(5_000_000));
    let limited = format!("ulimit -d 1000000; exec '{}' check -", env!("CARGO_BIN_EXE_dfa"));
    let ran = crate::support::run(std::process::Command::new("sh").args(["-c", &limited]), text);
    assert!(ran.status == 2 && ran.out.contains("undecided-claim"), "{} {:.300}", ran.status, ran.err);
}

#[test]
fn working_counts_what_it_writes() {
    let subsets = ["convert", "-", "--to", "deterministic", "--steps"];
    assert_refused(&subsets, machines::optional_steps(3_000), "MiB of output");
    assert!(ok(&subsets, machines::optional_steps(2_000)).contains("Step 2001"));
    assert_refused(
        &[&subsets[..], &["--work-limit", "600000"]].concat(),
        machines::optional_steps(200),
        "writing out the working",
    );
    // The table has the long name in each of 400 columns, wherever the file has it once.
    let (name, symbols) =
        ("x".repeat(100_000), (0..400).map(|at| format!("p -> q{at}: [{}]\n", char::from_u32(0x4e00 + at).unwrap())));
    let others = (0..20).map(|at| format!("r{at} -> {name}: Σ\n"));
    let table =
        format!("alphabet: [\u{4e00}-\u{5dff}]\nstart: p\naccept: q0\n{}", symbols.chain(others).collect::<String>());
    assert_refused(&["convert", "-", "--to", "complete", "--steps"], table, "MiB of output");
}

#[test]
fn the_working_of_a_long_thin_machine_is_written() {
    assert!(ok(&["regex", "-", "--method", "arden", "--steps"], chain(2_000)).contains("Step 2001"));
    let starts: Vec<String> = (0..20_000).map(|state| format!("q{state}")).collect();
    let moves: String = starts.iter().map(|state| format!("{state} -> f: a\n")).collect();
    let fan = format!("kind: nfa\nstart: {}\naccept: f\n{moves}", starts.join(", "));
    assert!(ok(&["regex", "-", "--steps"], fan).ends_with("\na"));
}

#[test]
fn reading_a_pattern_counts_as_work() {
    let letters = format!("regex: /{}/\n", r"\pL".repeat(600_000));
    assert_refused(&["check", "-"], &letters, "reading the pattern");
    let any_case = format!("regex: /{}/i\n", r"[\s\S]".repeat(1_000));
    assert_eq!(ok(&["run", "-", &"é".repeat(1_000)], &any_case).split(' ').next(), Some("accept"));
    assert_refused(&["check", "-", "--work-limit", "1000000"], any_case, "reading the pattern");
    for pattern in ["/a{100001}/".to_owned(), "/a{99999999999}/".to_owned()] {
        assert_refused(&["check", "-"], format!("regex: {pattern}"), "100000 repeats");
    }
    assert_refused(&["simplify", "-"], format!("/{}a{}/", "(".repeat(2_000), ")".repeat(2_000)), "nesting");

    for unclosed in ["(?<", r"\x{"] {
        assert_eq!(dfa(&["check", "-"], format!("regex: /{}/", unclosed.repeat(600_000))).status, 1);
    }

    let class = Scratch::new();
    let files = [class.write("huge.dfa", letters), class.write("right.dfa", "regex: a*")];
    let marks = dfa(&["grade", "-e", "a*", &files[0], &files[1], "--format", "json"], "").out;
    let marks: serde_json::Value = serde_json::from_str(&marks).unwrap();
    assert_eq!([&marks[0]["verdict"], &marks[1]["verdict"]], ["undecided", "right"]);
}

#[test]
fn what_multiplies_a_short_foreign_file_counts_as_work() {
    let nodes: String = (0..40_000).map(|node| format!("n{node};")).collect();
    for default in ["label", "shape", "style"] {
        let graph = format!("digraph {{ node [{default}=\"{}\"]; {nodes} }}", "x".repeat(40_000));
        assert_refused(&["check", "-"], graph, "reading the file");
    }
    let names = format!("states: [&q {}{}]", "x".repeat(100_000), ", *q".repeat(20_000));
    assert_refused(
        &["check", "-"],
        format!("{names}\ninput_alphabet: [a]\nstart_state: *q\ndelta:\n"),
        "reading the file",
    );
    assert_refused(&["check", "-"], format!("digraph {{ {} }}", "a;".repeat(1_250_000)), "2500000 tokens of DOT");
    let diagram = format!("@startuml\n[*] --> p\np --> p : a\np --> [*]\n{}", "@enduml\n".repeat(400_000));
    assert_eq!(ok(&["regex", "-"], diagram), "a*");
}

#[test]
fn a_large_alphabet_in_a_foreign_file_is_not_paid_for_on_every_arrow() {
    let symbol = |at: u32| char::from_u32(0x4e00 + at).unwrap();
    let diagram = |label: &dyn Fn(u32) -> String| {
        let backwards: String = (0..20_000).rev().map(|at| format!(", {}", symbol(at))).collect();
        let arrows: String = (0..20_000).map(|at| format!("s{at} --> s{}: {}\n", at + 1, label(at))).collect();
        format!("stateDiagram-v2\n[*] --> s0\ns1 --> [*]\ns0 --> t: word{backwards}\n{arrows}")
    };
    assert!(ok(&["run", "-", "word"], diagram(&|_| "Σ".to_owned())).starts_with("accept"));
    assert_refused(&["check", "-"], diagram(&|at| format!("[^{}]", symbol(at))), "reading the file");

    let moves: String = (0..50_000).map(|at| format!("p c{} q\nr c{} q\n", 2 * at, 2 * at + 1)).collect();
    assert!(dfa(&["check", "-"], format!("@DFA q\n{moves}p c0 r\n")).out.contains("-:100002:1"));

    let regex = format!("<structure><type>re</type><expression>{}</expression></structure>", "a*".repeat(2_100_000));
    assert_refused(&["check", "-"], regex, "tokens in one statement");
}

#[test]
fn a_line_of_much_decoration_or_many_claims_is_read() {
    for filling in [r" \\ \hline", ", R[1,1,0] = ε", r" \quad R11(0) = ε"] {
        assert_eq!(ok(&["check", "-"], format!("start: p\naccept: p\nR[1,1,0] = ε{}\n", filling.repeat(100_000))), "");
    }
}
