//! Claims as they come from paper and from notes: several to a line, and among Markdown and LaTeX.

use crate::document::{Code, Document, Severity};
use crate::limits::Budget;

const MACHINE: &str = "start: p\naccept: q\np -> p: a\np -> q: b\n";

fn read(claims: &str) -> Document {
    Document::of(&format!("{MACHINE}{claims}\n"))
}

/// `✓` for each claim that holds, `✗` for each false one, and `?` for any other.
fn verdicts(document: &Document) -> String {
    let outcomes = document.verdicts(&Budget::default()).unwrap().outcomes;
    outcomes
        .iter()
        .map(|outcome| {
            if outcome.holds() {
                '✓'
            } else if outcome.is_false() {
                '✗'
            } else {
                '?'
            }
        })
        .collect()
}

fn codes(document: &Document) -> Vec<Code> {
    document.diagnostics.iter().map(|found| found.code).filter(|code| code.severity() <= Severity::Warning).collect()
}

fn formatted(claims: &str) -> String {
    read(claims).formatted().unwrap_or_else(|| panic!("{claims}"))[MACHINE.len()..].trim_matches('\n').to_owned()
}

#[test]
fn a_wide_gap_or_a_mark_sets_two_claims_apart() {
    for between in [
        r" \quad ",
        r"\qquad ",
        r"\;",
        "\u{2003}",
        "\u{3000}",
        ", ",
        "; ",
        " & ",
        r" \\ ",
        r",\quad ",
        r"\hspace{1cm}",
        r" \hspace*{2em} ",
        "\u{b}",
        " and ",
        ", and ",
        r" \quad\text{and}\quad ",
        " \\\n\\quad ",
    ] {
        for [first, second] in [["R[1,2,1]", "R[1,2,0]"], ["R_{12}^{(1)}", "R_{12}^{(0)}"], ["R12(1)", "r120"]] {
            let wrong = format!("{first} = a*{between}{second} = a*b");
            assert_eq!((verdicts(&read(&wrong)), codes(&read(&wrong))), ("✗✗".to_owned(), vec![]), "{wrong}");
            assert_eq!(formatted(&wrong), "R[1,2,1]: a*\nR[1,2,0]: a*b");
            let right = format!("${first} = a*b{between}{second} = b$");
            assert_eq!(verdicts(&read(&right)), "✓✓", "{right}");
        }
    }
    assert_eq!(verdicts(&read("$R[1,2,1] = a*b$, $R[1,2,0] = a$ and $regex = a*b$.")), "✓✗✓");
    assert_eq!(verdicts(&read("R[1,2,1]: ? R[1,2,0]: b, regex: /a*b/; R[1,1,0]* = a*")), "?✓✓✓");
    assert_eq!(verdicts(&read("R[1,2,1] = a*b, R[1,2,0] = b\n= a*b")), "✓✓✗");
}

#[test]
fn a_factor_or_the_machines_own_symbols_stay_in_the_chain() {
    for chain in [
        "R[1,2,1] = a* R[1,2,0] = a*b",
        r"R[1,2,1] = a* \, R[1,2,0] = a*b",
        "R[1,2,1] = a* \\\n  R[1,2,0]\n= a*b",
        "regex = b + \\\n  R[1,2,1] = a*b",
        r"regex = b + \quad R[1,2,1] = a*b",
        r"regex = R[1,2,0] | \quad R[1,2,1] = a*b",
    ] {
        assert_eq!((verdicts(&read(chain)), codes(&read(chain))), ("✓✓".to_owned(), vec![]), "{chain}");
    }
    let letters = Document::of("kind: gnfa\nstart: p\naccept: q\np -> q: ar120\nregex: a \\quad r120 = ar120\n");
    assert_eq!((verdicts(&letters), letters.parsed.statements.len()), ("✓✓".to_owned(), 5));
    assert!(letters.formatted().unwrap().ends_with("\nregex: a r120 = ar120\n"));
}

#[test]
fn a_claim_that_may_be_misread_gets_no_tick_before_or_after_formatting() {
    let cases = [
        ("R[1,2,1] = a*  R[1,2,0] = a*b", Code::JoinedClaims),
        ("R[2,1,0] = ∅ but R[2,2,0] = ∅", Code::JoinedClaims),
        ("alphabet: [a-z]\nR[2,1,0] = ∅ and R[2,2,0] = ∅", Code::JoinedClaims),
        ("R[1,2,1] = a*\tR[1,2,0] = a*b", Code::JoinedClaims),
        ("R[1,2,1] = a* \\quad R[1,2,0]\n= a*b", Code::JoinedClaims),
        ("R12(1) = a*\\\nR12(0) = a*b", Code::JoinedClaims),
        ("R[2,1,0] = a \\\r\n  R[2,1,1] = ∅", Code::JoinedClaims),
        (r"R[1,1,1] = ε \; R[1,1,0]^* = a*", Code::JoinedClaims),
        (r"R[1,2,1] = b \;+\; a \; a* \; R[1,2,0] \;=\; a*b", Code::JoinedClaims),
        (r"R[1,2,1] = R[1,2,0] + R[1,1,0]^* \; R[1,2,0] = a^*b", Code::JoinedClaims),
        (r"R[1,2,1] = (R_{11}^{(0)})^*\;R[1,2,0] = a^*\;b", Code::JoinedClaims),
        (r"R[1,2,1] = a* \quad (R[1,2,0]) = a*b", Code::JoinedClaims),
        (r"R[1,2,1] = a*   \,   R[1,2,0] = a*b", Code::JoinedClaims),
        ("R[1,2,1] = a*\u{2002}R[1,2,0] = a*b", Code::JoinedClaims),
        ("R[2,1,1] = R[2,1,0] (b) R[2,2,0] = ∅", Code::JoinedClaims),
        (r"R[2,1,0] = ∅ \quad \text{(b)}\ R[2,2,0] = ∅", Code::JoinedClaims),
        ("R[2,1,0] = ∅  •  R[2,2,0] = ∅", Code::JoinedClaims),
        (r"R[1,1,1] = a* \quad | \quad R[1,1,0] = a*", Code::JoinedClaims),
        (r"R[2,1,0] = ∅ \quad R_{22} = ∅", Code::SuspiciousSymbol),
        ("R[2,1,0] = ∅ or a", Code::SuspiciousSymbol),
        ("R[2,1,0] = not (∅ + ∅)", Code::SuspiciousSymbol),
        ("R[2,1,1] = R[2,1,0] and so is R[2,2,0]", Code::SuspiciousSymbol),
        ("R[1,2,0] = b + ∅(e + R(1,2,0))", Code::SuspiciousSymbol),
        ("no: e", Code::SuspiciousSymbol),
        ("no: b ab", Code::SuspiciousWord),
        ("R[1,1,0]: a ?", Code::EngineHabit),
    ];
    for (claims, code) in cases {
        for document in [read(claims), read(&formatted(claims))] {
            assert_eq!(codes(&document), [code], "{}", document.text);
            assert!(verdicts(&document).chars().all(|verdict| verdict == '?'), "{}", document.text);
        }
    }
    // Also where there is no room for the warning.
    assert!(!verdicts(&read(&"R[1,2,1] = a*  R[1,2,0] = a*b\n".repeat(300))).contains('✓'));
}

#[test]
fn no_claim_gets_a_tick_while_its_machine_or_its_head_may_be_misread() {
    let cases = [
        ("kind: nfa\nstart: p\naccept: q\np -> p: a\np -> q: e\nno: ε\nyes: a", "?✗"),
        ("kind: nfa\nalphabet: a, e\nstart: p\naccept: q\np -> p: a\np -> q: e\nno: ε", "✓"),
        ("start: p\naccept: q\np -> q: [a, b]\nyes: \",\"", "?"),
        ("regex: a*b + e\nno: ε", "??"),
        ("regex: a*b\nno: e\nno: ε", "✓?✓"),
        ("     a e\n->p p q\n*q - -\nno: ε", "?"),
        ("start: 0\naccept: 2\n0 -> 1: a\n1 -> 2: b\nR[1,2,0]: a\n= a\nR[\"0\",\"1\",0]: a", "??✓"),
    ];
    for (text, expected) in cases {
        assert_eq!(verdicts(&Document::of(text)), expected, "{text}");
    }
}

#[test]
fn claims_are_read_among_markdown_and_latex() {
    let cases = [
        (r"- $R_{11}^{(0)} = \varepsilon + a$", "R[1,1,0]: ε + a"),
        (r"12. $R_{11}^{(0)} = \varepsilon + a$ (the loop)", "R[1,1,0]: ε + a  # (the loop)"),
        ("(a) $R[1,2,1] = a^*b$, by the self-loop.", "R[1,2,1]: a*b  # by the self-loop."),
        (r"$$R[1,2,1] = \text{a}^*\text{b}.$$", "R[1,2,1]: a* b"),
        ("$R[1,2,1] = a*b$ (the loop), $R[1,2,0] = b$", "R[1,2,1]: a*b  # (the loop),\nR[1,2,0]: b"),
        (
            r"R[1,2,0] = b \quad (\text{one step}), \quad R[2,2,0] = ε \tag{1}",
            "R[1,2,0]: b  # (\\text{one step})\nR[2,2,0]: ε  # \\tag{1}",
        ),
        (r"R[1,2,0] &= b && \text{since } ε b = b \\[2pt]", r"R[1,2,0]: b  # \text{since } ε b = b \\[2pt]"),
        ("R[1,2,1] &= b \\\\\n&\\quad + aa*b.", "R[1,2,1]: b \\\n    + aa*b"),
        (r"R[1,2,0] &= b && \text{one} \\ R[2,2,0] &= ε", "R[1,2,0]: b  # one\nR[2,2,0]: ε"),
        (r"R[1,2,0] = b \quad (R[1,1,0])^* = a*", "R[1,2,0]: b\nR[1,1,0]*: a*"),
        ("> * `R[1,2,1] = a*b`.", "R[1,2,1]: a*b"),
        (r"\item \(R_{12}^{(1)} = a^*b\),", "R[1,2,1]: a*b"),
        (r"R_{11}^{(0)} &= \varepsilon + a && \text{(the loop)} \\", "R[1,1,0]: ε + a  # (the loop)"),
        (r"R_{12}^{(1)} =& a^*b \\", "R[1,2,1]: a*b"),
        (r"(a) R[1,2,1] = a*b \quad (b) R[1,2,0] = b", "R[1,2,1]: a*b\nR[1,2,0]: b"),
        ("• R[1,2,1] = a*b • R[1,2,0] = b", "R[1,2,1]: a*b\nR[1,2,0]: b"),
        ("(i) $R[1,2,1] = a*b$ (ii) $R[1,2,0] = b$", "R[1,2,1]: a*b\nR[1,2,0]: b"),
        ("* R[1,2,1] = a * R[1,2,0] = a*b", "R[1,2,1]: a * R[1,2,0] = a*b"),
        ("1. (a) R[1,2,1] = a*b (b) R[1,2,0] = b", "R[1,2,1]: a*b\nR[1,2,0]: b"),
        ("a) R[1,2,1] = (a* b) R[2,2,0] = a*b", "R[1,2,1]: (a* b) R[2,2,0] = a*b"),
        (r"R_{12}^{(0)} &=& b \quad \text{by definition}", "R[1,2,0]: b  # by definition"),
        ("$$\n\\begin{aligned}\n& R_{12}^{(0)} = b \\\\\n\\end{aligned}\n$$", "R[1,2,0]: b"),
        (r"| $R_{12}^{(1)}$ | $a^*b$ |", "R[1,2,1]: a*b"),
        (r"| R12(1) | b \| aa\*b | a\*b | R\_{12}^0 | b |", "R[1,2,1]: b | aa*b = a*b\nR[1,2,0]: b"),
        (r"| $R_{12}^{(1)}$ | $b | aa^*b$ | by the loop |", "R[1,2,1]: b | aa*b  # | by the loop |"),
        ("| $R[1,2,1]$ | $a^*b$ | by (2), the loop |", "R[1,2,1]: a*b  # | by (2), the loop |"),
        ("| Entry | Value |\n|:--|--|\n| `regex` | `/a*b/` |", "# | Entry | Value |\n# |:--|--|\nregex: /a*b/"),
        ("\\begin{tabular}{l|l}\n$R_{12}^{(1)}$ & $a^*b$ \\\\ \\hline\n\\end{tabular}", "R[1,2,1]: a*b"),
        ("regex:\u{2003}/a*b/", "regex: /a*b/"),
        ("R_{12}(1) = a ^ * b = R_{1,2}(1) + R_{2,1}(1)", "R[1,2,1]: a * b = R[1,2,1] + R[2,1,1]"),
        (r"(R_{11}^{(0)})^* = a* = R_{11}^{(0)\ast}", "R[1,1,0]*: a* = R[1,1,0]*"),
    ];
    for (pasted, plain) in cases {
        let document = read(pasted);
        assert_eq!(document.all_diagnostics(), [], "{pasted}");
        assert_eq!(formatted(pasted), plain);
        assert!(verdicts(&document).starts_with('✓') && !verdicts(&document).contains('?'), "{pasted}");
        // None of what is passed over may hide a claim.
        let other_machine = Document::of(&document.text.replace("p -> p: a\np -> q: b", "p -> p: b\np -> q: a"));
        assert!(verdicts(&other_machine).contains('✗'), "{pasted}");
    }
}

#[test]
fn what_may_be_an_expression_is_never_taken_for_a_remark() {
    for cell in ["abb", "nnn", "eps", "ab (after simplifying)"] {
        assert_eq!(verdicts(&read(&format!("| $R[1,2,1]$ | $a^*b$ | {cell} |"))), "✓✗");
    }
    for cell in ["aUb", "aUe"] {
        assert_eq!(codes(&read(&format!("| $R[1,2,1]$ | $a^*b$ | {cell} |")))[0], Code::SuspiciousSymbol);
    }
    assert_eq!(verdicts(&read("R[1,2,1] &= a*b \\\\\n& + R[1,1,0] = ε + a")), "✗✗");
    assert_eq!(verdicts(&read("| regex: a | |\n|--|--|")), "✗");
    let hiding = [
        "$R[1,2,1] = a*b$ union $aa$",
        r"$R[1,2,1] = a*b$ and $R[1,2,0] \equiv a$",
        "$R[1,2,1] = a*b$ (also R120 ＝ a)",
        r"R[1,2,0] &= b && \text{(so $R_{22}^{(0)} = a$)}",
        "R[1,2,1] = a*b\n  + R[1,1,0] = ε + a",
        "- **R[1,2,0] = b**",
        r"R[1,2,1] &= a^*b && \text{(loop)} = a \\",
        r"R[1,2,1] &= a^*b && \text{(loop)} \cup a \\",
        r"R[1,2,1] &= a^*b & \text{or a}",
        "$R[1,2,1] = a^*b$ followed by a",
        "$R[1,2,1] = a^*b$ yes: a",
        "$R[1,2,1] = a^*b$ and R[1,1,0] is a",
        r"$R[1,2,1] = a^*b$ \quad (loop) $+ a$",
        r"$R[1,2,1] = a^*b$ \quad (loop) or $\epsilon$",
        r"$R[1,2,1] = a^*b$ \quad (loop), $\cup \{\epsilon\}$",
        r"$R[1,2,1] = a^*b$ \quad (loop) $\setminus \{b\}$",
        r"$R[1,2,1] = a^*b$ \quad (loop) and $a$",
        r"$R[1,2,1] = a^*b$\;(a+b)",
        "$R[1,2,1] = (a^*b$)",
        r"$R[1,2,1] = a^*b$ \quad (0+1)",
        r"$R[1,2,0] = b$ \quad (\epsilon+a)b",
        r"$R[1,2,1] = a^*b$ \quad (rule) with ${R_{11}^0}^* = a$",
        r"R[1,2,1] &= a^*b && \text{since } \left(R_{11}^{0}\right)^* = a",
        "| yes: a | no: b |\n|--|--|",
        "| $\\mathrm{R}_{12}^{(1)}$ | $a$ |\n|--|--|",
        "| 1 | R[1,2,1] = aaa |\n|--|--|",
    ];
    for claim in hiding {
        assert_eq!(codes(&read(claim)), [Code::Syntax], "{claim}");
    }
    assert_eq!(verdicts(&read(r"R[1,2,1] = a*b \quad \text{(ab)}")), "✗");
    for claim in ["$R[1,2,1] = a*b$ (a+b)", "regex: a*b & b", "regex: &a*b", "- a*b", "regex: a*b &", "R[1,2,1] = a*b$"]
    {
        assert_eq!(codes(&read(claim)), [Code::Syntax], "{claim}");
    }
}

#[test]
fn the_machines_own_symbols_are_never_a_remark() {
    let words = "alphabet: open, read, close\nstart: p\naccept: q\np -> q: open\n";
    let letters = "kind: gnfa\nstart: p\naccept: q\np -> q: xthe loop\n";
    let cases = [
        (words, r"regex: \text{open} \quad \text{read close}", "✗"),
        (words, r"regex: \text{open} \quad \text{by definition}", "✓"),
        (words, "| R[1,2,0] | `open` | close |", "✓✗"),
        (letters, r"regex: x \quad \text{the loop}", "✓"),
        ("kind: gnfa\nstart: p\naccept: q\np -> q: and\n", "R[1,2,0] = ε and R[2,2,0] = and", "??"),
        ("", "regex: x \\quad \\text{the loop}\nyes: xtheloop", "✓✓"),
    ];
    for (machine, claims, expected) in cases {
        let document = Document::of(&format!("{machine}{claims}\n"));
        assert_eq!(verdicts(&document), expected, "{claims}");
        assert_eq!(verdicts(&Document::of(&document.formatted().unwrap())), expected, "{claims}");
    }
    assert_eq!(codes(&Document::of(&format!("{words}$regex = open$ and close\n"))), [Code::Syntax]);
}

#[test]
fn a_word_that_a_pattern_would_take_otherwise_gets_no_tick() {
    for text in ["regex: /\\d+/\nyes: 1 2", "regex: /\\d \\d/\nno: 1 2", "regex: /e\\u0301/\nno: \"e\u{301}\""] {
        let written = Document::of(text);
        for document in [Document::of(&written.formatted().unwrap()), written] {
            assert_eq!(
                (verdicts(&document), codes(&document)),
                ("✓?".to_owned(), vec![Code::SuspiciousWord]),
                "{text}"
            );
        }
    }
    assert_eq!(verdicts(&Document::of("regex: /\\d \\d|e\\u0301/\nyes: \"1 2\", \"e\\u{301}\"")), "✓✓✓");
}

#[test]
fn formatting_makes_no_power_look_like_a_set() {
    let document = Document::of("regex: 0^0 + 1^1 + (01)^2* + 1^2\n");
    assert_eq!(document.formatted().unwrap(), "regex: 0^0 + 1^1 + (01)^2* + 1{2}\n");
}

#[test]
fn a_reason_in_brackets_hides_no_claim_that_follows_it() {
    for gap in [r" \quad ", r"\qquad", "\u{a0}\\quad\u{a0}", "\u{2003}"] {
        let cases = [
            (r"(by $(ε+r)^* = r^*$)\par", "✓"),
            ("(2) # R[1,2,0] = a", "✓"),
            (r"(by def) \quad $R[1,2,0] = a$", "✓✗"),
            (r"(ii) and so \(R_{12}^{(0)} = b\) \quad (iii) $regex = a$", "✓✓✗"),
            ("(the loop $R[1,2,0] = a$", "✓✗"),
            ("(the loop) $= a$", "✓✗"),
            ("(the loop) = a", "✓✗"),
            ("(the loop), = a", "✓✗"),
            (r"(loop) (2) \checkmark", "✓"),
            (r"(loop) $(ε+r)^* = r^*$, and then simplify", "✓"),
            ("(loop) (b) $R[1,2,0] = a$", "✓✗"),
            ("(a), since $εb = b$.", "✓"),
            (r"(10) \\", "✓"),
            ("($R_{21}^{(0)} = a$)", "✓✗"),
            (r"(and $R_{12}^{(0)} = b$) \\", "✓✓"),
            ("($= ab$)", "✓✗"),
            (r"($R_{12}^{(0)} = b$, as $\delta(p, b) = q$)", "✓"),
        ];
        for (rest, expected) in cases {
            let claims = format!("$R[1,2,1] = a^*b${gap}{rest}");
            assert_eq!((verdicts(&read(&claims)), codes(&read(&claims))), (expected.to_owned(), vec![]), "{claims}");
            assert_eq!(verdicts(&read(&formatted(&claims))), expected, "{claims}");
        }
        assert_eq!(verdicts(&read(&format!("$q \\to q: c${gap}(new) $R[2,2,0] = ε$"))), "✗");
        assert_eq!(verdicts(&read(&format!("$R[1,2,0]$ = ${gap}(a)$"))), "✗");
        assert!(!verdicts(&read(&format!("| $R[1,2,1]$ | $a^*b${gap}(loop) | $a$ |"))).contains('✓'));
    }
}

#[test]
fn an_underscore_among_a_few_letters_may_be_the_empty_word() {
    let document = read("regex: a*b | _");
    assert_eq!(codes(&document), [Code::SuspiciousSymbol]);
    let fix = &document.diagnostics.iter().next().unwrap().fixes[0];
    assert!(crate::syntax::apply(&document.text, &fix.edits).ends_with("regex: a*b | ε\n"));
    assert_eq!(codes(&read("q -> q: _, c, d, f\nregex: a*b (_ | c | d | f)*")), []);
    assert_eq!(codes(&Document::of("regex: ([a-z] | _)*")), []);
}

#[test]
fn a_last_factor_that_is_cut_off_by_a_wide_gap_is_named() {
    let document = read(r"R[1,2,1] = R_{11}^{(0)*} \quad R_{12}^{(0)} = a^*b");
    let first = &document.all_diagnostics()[0];
    assert!(first.message.contains("with `R_{12}^{(0)}` as its last factor"), "{}", first.message);
    assert_eq!(verdicts(&Document::of(&crate::syntax::apply(&document.text, &first.fixes[0].edits))), "✓✓");
}

/// The claims after the first fix that is offered.
fn fixed(claims: &str) -> Option<String> {
    let document = read(claims);
    let edits = document.all_diagnostics().into_iter().flat_map(|found| found.fixes).next()?.edits;
    Some(crate::syntax::apply(&document.text, &edits)[MACHINE.len()..].trim_end().to_owned())
}

#[test]
fn a_markdown_line_break_between_two_claims_is_mended() {
    assert_eq!(fixed("R[1,2,0] = b \\\n  R[2,1,0] = ∅").unwrap(), "R[1,2,0] = b\nR[2,1,0] = ∅");
}

#[test]
fn a_remark_that_is_read_as_symbols_is_offered_a_comment_sign() {
    assert_eq!(fixed("R[1,2,1] = a*b (the loop)").unwrap(), "R[1,2,1] = a*b # (the loop)");
    assert_eq!(fixed(r"regex &= a^*b \quad \text{simplify} \\").unwrap(), r"regex &= a^*b \quad # \text{simplify} \\");
    assert_eq!(fixed("R[1,2,0] = b % one step").unwrap(), "R[1,2,0] = b # one step");
    for claims in [
        "R[1,2,1] = ab (the loop)",
        "R[1,2,1] = a*b c",
        "R[1,2,1] = a*b (the loop) = a*b",
        "R[1,2,0] = b\nR[1,2,1] = ab (the loop), R[1,2,0] = b",
    ] {
        assert_eq!(fixed(claims), None, "{claims}");
    }
}

#[test]
fn states_are_not_said_to_count_from_zero_in_the_head_alone() {
    let message = |claim| read(claim).all_diagnostics()[0].message.clone();
    assert!(message("R[1,1,0] = ε").contains("counted from 0"));
    assert!(!message("R[1,1,0] = R[2,2,0]").contains("counted from 0"));
}
