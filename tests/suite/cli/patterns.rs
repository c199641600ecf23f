//! Patterns for regex engines, in and out, and the alphabet of all characters.

use crate::support::formats::{EVERYDAY, IN_ANY_CASE};
use crate::support::{Scratch, dfa, ok};

fn simplified(pattern: &str) -> String {
    ok(&["simplify", "--from", "pcre", pattern, "--syntax", "pcre"], "")
}

fn through_a_dfa(pattern: &str) -> String {
    ok(&["regex", "-", "--syntax", "pcre"], ok(&["from-regex", "--from", "pcre", pattern], ""))
}

#[test]
fn patterns_are_read_as_javascript_and_python_read_them() {
    let cases = [
        (r"^-?\d+$", "-?[0-9]+"),
        (r"^a$|^(?<name>b)$", "[ab]"),
        (r"a+?(?P<n>b)??", "a+b?"),
        (r"(?i)k(?-i:b)", "[Kk]b"),
        ("(?x) a [ #] # note [\n b", "a[ #]b"),
        (r"\/\<a{b}", r"\/<a\{b\}"),
        (r"[a&&b[]", r"[&\[ab]"),
        (r"[\d-x]", r"[\-0-9x]"),
        (r"(?s:.).[^a]", r"[\s\S].[^a]"),
        (r"\s", r"[\t-\r ]"),
        (r"[\x80-\xff][\xc2-\xdf]\xef", r"[\x80-\xFF][\xC2-\xDF]\xEF"),
        (r"\u2028[^\n\r\u2028\u2029]", r"\u2028[^\n\r\u2028\u2029]"),
    ];
    for (pattern, expected) in cases {
        assert_eq!(simplified(pattern), expected, "{pattern}");
    }
    assert_eq!(ok(&["simplify", "/a.B/is", "--syntax", "pcre", "--anchor"], ""), r"^[Aa][\s\S][Bb]$");
    assert_eq!(ok(&["simplify", "/[^a].*/", "--alphabet", "a, b"], ""), "b(a+b)*");
}

#[test]
fn what_no_automaton_can_say_is_refused_by_name() {
    let cases = [
        (r"(a)\1", "backreference"),
        (r"(?<n>a)\k<n>", "backreference"),
        ("a(?=b)", "lookaround"),
        ("(?<!a)b", "lookaround"),
        (r"\bab", "word boundary"),
        ("a++", "possessive"),
        ("a^b", "only at its ends"),
        ("(a$)*", "only at its ends"),
        ("a{,3}", "Python"),
        (r"\uD83D\uDE00", r"write `\u{1F600}`"),
        ("[]a]", "Python"),
        ("[[:alpha:]]", "alpha"),
        ("(a", "unclosed"),
    ];
    for (pattern, reason) in cases {
        let ran = dfa(&["simplify", "--from", "pcre", pattern], "");
        assert!(ran.status == 1 && ran.err.contains(reason), "{pattern}: {ran:?}");
    }
    let deep =
        |depth| dfa(&["from-regex", "--from", "pcre", &format!("{}a{}", "(".repeat(depth), ")".repeat(depth))], "");
    assert_eq!([deep(990).status, deep(50_000).status], [0, 2]);
}

#[test]
fn textbook_input_that_looks_like_a_pattern_draws_a_warning() {
    for (typed, meaning) in [("[a-f]+[0-7]*", "[0-7]*|[a-f]"), ("[0-9]{4} ?[A-Z]{2}", "(?:[0-9]{4})?[A-Z]{2}")] {
        let ran = dfa(&["simplify", typed, "--syntax", "pcre"], "");
        assert!(ran.out.trim() == meaning && ran.err.contains("--from pcre"), "{ran:?}");
    }
    assert!(dfa(&["simplify", "a", "--anchor"], "").err.contains("does nothing"));
}

#[test]
fn patterns_are_ones_that_a_reviewer_would_accept() {
    for pattern in [
        r"[+\-]?(?:0|[1-9][0-9]*)",
        "abcd|abcef",
        "x{39,58}",
        r"[ \(\)\-0-9]",
        r"[\(\)*+;<=>]",
        r#"[^"]*"#,
        r"[\x20-\x7E]",
    ] {
        assert_eq!(through_a_dfa(pattern), pattern);
    }
    assert_eq!(simplified("x{1,20}x{38}"), "x{39,58}");
}

#[test]
fn every_everyday_pattern_reads_back() {
    for (name, written) in EVERYDAY {
        let machine = ok(&["from-regex", "--from", "pcre", written], "");
        let [pcre, textbook, latex] =
            ["pcre", "textbook", "latex"].map(|syntax| ok(&["regex", "-", "--syntax", syntax], &machine));
        assert!(pcre.len() <= written.len() * 3 / 2, "{name}: {pcre}");
        ok(&["check", "-"], format!("{machine}\nregex: /{written}/ = /{pcre}/ = {textbook}\n= {latex}"));
    }
}

const STRING: &str = "alphabet: Σ\nstart: a\naccept: c\na -> b: \"\\\"\"\nb -> b: [^\\\"]\nb -> c: \"\\\"\"\n";

#[test]
fn a_machine_over_all_characters_is_like_any_other() {
    assert_eq!(ok(&["regex", "-", "--syntax", "pcre"], STRING), r#""[^"]*""#);
    assert_eq!(ok(&["regex", "-"], STRING.replace('Σ', r"[\u{0}-\u{10ffff}]")), r#""\""[^\"]*"\"""#);
    assert!(ok(&["run", "-", "\"😀 e\u{301}\""], STRING).starts_with("accept"));
    let (scratch, complete) = (Scratch::new(), ok(&["convert", "-", "--to", "complete"], STRING));
    assert!(complete.contains("alphabet: Σ") && complete.contains("dead -> dead: Σ"), "{complete}");
    assert_eq!(ok(&["equiv", "-", &scratch.write("a.dfa", complete)], STRING), "equivalent");
    let narrow = scratch.write("b.dfa", ok(&["from-regex", r#"/"[a-z]*"/"#], ""));
    assert!(dfa(&["equiv", "-", &narrow], STRING).out.starts_with(r#""\"!\"" tells"#));
    assert!(ok(&["convert", "-", "--format", "dot"], STRING).contains("[^"));
    assert!(dfa(&["check", "-"], format!("{STRING}regex: /\".*\"/")).out.contains(r#""\"\"\"" is extra"#));
}

#[test]
fn a_dot_is_relative_to_the_declared_alphabet_or_else_to_all_characters() {
    let machine = "start: p\naccept: p\np -> p: a, b\nregex: /.*/\n";
    ok(&["check", "-"], format!("alphabet: a, b\n{machine}"));
    assert!(dfa(&["check", "-"], machine).out.contains("\"!\" is extra"));
}

#[test]
fn jflap_gets_only_what_it_can_read() {
    assert_eq!(ok(&["simplify", "ε+[a-d]", "--syntax", "jflap"], ""), "!+a+b+c+d");
    for expression in ["∅", "\"+\"", "/./"] {
        assert!(dfa(&["simplify", expression, "--syntax", "jflap"], "").err.contains("JFLAP"));
    }
}

#[test]
fn a_patterns_word_is_taken_exactly() {
    let cases = [
        (r"/\d+/", "12", true),
        (r"/\d+/", "1 2", false),
        (r"/\d*/", " ", false),
        (r"/e\u0301/", "e\u{301}", true),
        (r"/e\u0301/", "é", false),
        ("/é/", "e\u{301}", false),
        ("/a*/", "eps", false),
        ("/a*/", "ε", true),
        ("/a\u{a0}b/x", "a\u{a0}b", true),
        ("/a\u{a0}b/x", "ab", false),
        (r"/(?a)\w/", "x", true),
        ("/(?i)é/", "É", true),
        ("/(?ai)é/", "É", false),
        ("/(?a-s:.)(?u)x/", "ax", true),
        ("/[a-z]/v", "x", true),
    ];
    for (pattern, word, is_accepted) in cases {
        let ran = dfa(&["run", "-e", pattern, word], "");
        assert!(ran.out.starts_with(if is_accepted { "accept" } else { "reject" }), "{pattern} {word}: {}", ran.err);
    }
    assert_eq!(ok(&["check", "-"], "regex: /e\\u0301/\nyes: \"e\\u{301}\"\n"), "");
}

#[test]
fn a_flag_that_would_change_the_language_is_refused() {
    for pattern in
        [r"/(?u)\w/", r"/(?u:[\d])/", "/(?-u)a/", "/[a-z&&b]/v", "/[a-z--b]/v", "/[[a][b]]/v", r"/[\q{ab}]/v"]
    {
        let ran = dfa(&["simplify", pattern], "");
        assert!(ran.status == 1 && ran.err.contains("error[pattern]"), "{pattern}: {}", ran.err);
    }
}

#[test]
fn an_escaped_star_on_its_own_draws_a_warning() {
    let ran = dfa(&["simplify", r"a\*b"], "");
    assert!(ran.out == "a*b\n" && ran.err.contains("engine-habit"), "{}", ran.err);
    assert!(dfa(&["simplify", "a*b | _"], "").err.contains("suspicious-symbol"));
}

#[test]
fn a_literal_has_the_flag_where_that_is_shorter_and_right() {
    let cases = [
        ("/[Ff][Oo][Nn][Tt]/", "/font/i"),
        ("/(mon|tues|wednes|thurs|fri|satur|sun)day/i", "/(?:fri|mon|sun|tues|satur|thurs|wednes)day/i"),
        ("/#[0-9a-fA-F]{6}[^xX]/", "/#[0-9a-f]{6}[^x]/i"),
        ("/[Ff]ont/", "/[Ff]ont/"),
        ("/[Aa][Bb][^c]/", "/[Aa][Bb][^c]/"),
        (r"/[Aa][Bb]я/", "/[Aa][Bb]я/"),
        (r"/\d+\/[ -~]/", r"/[0-9]+\/[\x20-\x7E]/"),
        ("ε", "/(?:)/"),
    ];
    for (written, expected) in cases {
        assert_eq!(ok(&["simplify", written, "--literal"], ""), expected);
        assert_eq!(ok(&["regex", "-", "--literal"], ok(&["from-regex", written], "")), expected);
        ok(&["equiv", "-e", written, "-e", expected], "");
    }
    for written in IN_ANY_CASE.map(|(_, pattern)| format!("/{pattern}/i")) {
        let found = ok(&["regex", "-", "--literal"], ok(&["from-regex", &written], ""));
        assert!(found.ends_with("/i") && found.len() <= written.len() * 11 / 10, "{found}");
        ok(&["equiv", "-e", &written, "-e", &found], "");
    }
    assert_eq!(ok(&["simplify", "/ab|cd/i", "--literal", "--anchor"], ""), "/^(?:ab|cd)$/i");
    assert_eq!(simplified("(?i)no"), "[Nn][Oo]");
    for flags in
        [["--literal", "--syntax", "posix"], ["--parts", "--syntax", "pcre"], ["--parts", "--method", "kleene"]]
    {
        let refused = dfa(&[&["regex", "-e", "a"], &flags[..]].concat(), "");
        assert!(refused.status == 2 && refused.err.contains(flags[0]), "{}", refused.err);
    }
}

#[test]
fn a_repeated_part_has_one_spelling() {
    let octet = r"(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)";
    let found = through_a_dfa(&format!(r"(?:{octet}\.){{3}}{octet}"));
    let (first, rest) = found.split_once(r"(?:\.").unwrap();
    assert_eq!(rest, format!("{first}){{3}}"));
}

#[test]
fn simplify_is_never_longer_than_the_way_through_the_dfa() {
    for pattern in EVERYDAY.map(|(_, pattern)| pattern).into_iter().chain(["(ux7|vw7|ux7k|vw7k)[a-t]{45,70}"]) {
        assert!(simplified(pattern).len() <= through_a_dfa(pattern).len(), "{pattern}");
    }
}

#[test]
fn a_long_answer_comes_with_a_note_on_parts() {
    let [short, long] = [12, 45].map(|len| dfa(&["regex", "-"], crate::support::machines::random(len, "ab", 1)));
    assert!(short.err.is_empty() && long.status == 0 && long.err.contains("--parts"), "{}", long.err);
}
