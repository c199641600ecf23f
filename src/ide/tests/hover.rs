use expect_test::{Expect, expect};

use super::{at_cursor, three_states};
use crate::ide::Settings;
use crate::ide::hover::hover;
use crate::limits::Cancel;
use crate::present::Markup;

/// Also checks that everything in a fenced block holds when it is pasted into the file.
fn markdown(fixture: &str) -> String {
    let (analysis, offset) = at_cursor(fixture);
    let text = hover(&analysis, offset, Settings::default(), Markup::Markdown, None, &Cancel::default())
        .unwrap()
        .map_or(String::new(), |hover| hover.text);
    let claims: String = text.split("```dfa").skip(1).map(|block| block.split("\n```").next().unwrap()).collect();
    let errors =
        |text: &str| crate::check(text).into_iter().filter(|found| found.severity == crate::Severity::Error).count();
    assert_eq!(errors(&format!("{}\n{claims}", analysis.document.text)), errors(&analysis.document.text), "{claims}");
    text
}

fn check(fixture: &str, expected: Expect) {
    expected.assert_eq(&markdown(fixture));
}

#[test]
fn on_a_state() {
    check(
        &three_states("q3 ->", "q$03 ->"),
        expect![[r#"
            **q3** · state 3 of 3 · accepting

            Words that reach it: `to(q3) = (0+1(0+1))*1` · such as `1`, `01`, `001`

            Words accepted from it: `from(q3) = ((0+1)0*1)*(ε+(0+1)(00)*)` · such as `ε`, `0`, `1`

            From `q1` to `q3`, as more states may be passed through:
            ```dfa
            R[1,3,0]: 1             # the same for k = 1
            R[1,3,2]: 0*1           # R[1,3,1] + R[1,2,1] R[2,2,1]* R[2,3,1]
            R[1,3,3]: (0+1(0+1))*1  # R[1,3,2] + R[1,3,2] R[3,3,2]* R[3,3,2]
            ```

            The entries that make up the words that reach `q3` and are accepted from it:
            ```dfa
            R[1,3,3]: (0+1(0+1))*1
            R[3,2,3]: (0+1)(00+0*1(0+1))*
            R[3,3,3]: ((0+1)0*1)*
            ```
        "#]],
    );
}

#[test]
fn on_an_arrow() {
    check(
        &three_states("q2 -> q3", "q2 -$0> q3"),
        expect![[r#"
        **q2 → q3** · the words that lead from state 2 to state 3, for each k
        ```dfa
        R[2,3,0]: 1
        R[2,3,1]: 1+01          # R[2,3,0] + R[2,1,0] R[1,1,0]* R[1,3,0]
        R[2,3,2]: 0*1           # R[2,3,1] + R[2,2,1] R[2,2,1]* R[2,3,1]
        R[2,3,3]: (0+1(0+1))*1  # R[2,3,2] + R[2,3,2] R[3,3,2]* R[3,3,2]
        ```
    "#]],
    );
}

#[test]
fn on_accept() {
    check(
        &three_states("accept", "acc$0ept"),
        expect![[r#"
            The words that the machine accepts
            ```dfa
            regex: (00)*0+(0+1(0+1))*1(ε+(0+1)(00)*)
            ```

            In Kleene's construction this is `R[1,2,3] + R[1,3,3]`
            ```dfa
            R[1,2,3]: (0+1(0+1))(00+0*1(0+1))*
            R[1,3,3]: (0+1(0+1))*1
            ```
        "#]],
    );
}

#[test]
fn on_an_entry() {
    check(
        &three_states("", "R[1,$03,2]: 0*1"),
        expect![[r#"
        `R[1,3,2]` · the words that lead from `q1` to `q3`, stopping in between only at `q1` or `q2`
        ```dfa
        R[1,3,2]: 0*1
        ```

        By the recurrence it is `R[1,3,1] + R[1,2,1] R[2,2,1]* R[2,3,1]`
        ```dfa
        R[1,3,1]: 1     # without stopping at q2
        R[1,2,1]: 0     # the way in to q2
        R[2,2,1]: ε+00  # once round q2
        R[2,3,1]: 1+01  # the way out of q2
        R[1,3,2]: 1 + 0 · (ε+00)* · (1+01)
        ```
    "#]],
    );
}

#[test]
fn on_a_word() {
    check(
        "kind: nfa\nstart: p\naccept: r\np -> p: a\np -> q: a\nq -> r: ε\nyes: a$0a",
        expect![[r#"
        `"aa"` is accepted

        `{p} -a-> {p, q, r} -a-> {p, q, r}`
    "#]],
    );
    check(
        "kind: moore\nstart: p\noutputs: p/0, q/1\np -> q: a\nemits a$0: 01",
        expect![[r#"
        `"a"` gives the output `01`

        `p/0 -a-> q/1`
    "#]],
    );
}

#[test]
fn not_on_a_comment() {
    assert_eq!(markdown(&three_states("", "# q$01")), "");
}

#[test]
fn names_stay_text() {
    check(
        "start: \"<img $0src=x> `[a](b)`\"\naccept: q\n\"<img src=x> `[a](b)`\" -> q: \"`\"",
        expect![[r#"
            **\"\<img src\=x\> \`\[a\]\(b\)\`\"** · state 1 of 2 · start

            Words that reach it: `` to("<img src=x> `[a](b)`") = ε `` · such as `ε`

            Words accepted from it: `` from("<img src=x> `[a](b)`") = "`" `` · such as `` "`" ``

            From `` "<img src=x> `[a](b)`" `` to `` "<img src=x> `[a](b)`" ``, as more states may be passed through:
            ```dfa
            R[1,1,0]: ε  # the same for k = 1 to 2
            ```

            The entries that make up the words that reach `` "<img src=x> `[a](b)`" `` and are accepted from it:
            ```dfa
            R[1,1,2]: ε
            R[1,2,2]: "`"
            ```
        "#]],
    );
}

#[test]
fn a_long_expression_is_its_size_and_its_beginning() {
    let moves =
        (0..31).flat_map(|state| (0..2).map(move |bit| format!("r{state} -> r{}: {bit}\n", (2 * state + bit) % 31)));
    let text = markdown(&format!("start: r0\n$0accept: r0\n{}", moves.collect::<String>()));
    assert!(regex::Regex::new(r"# regex has \d{4,} symbols and begins [01(].*…").unwrap().is_match(&text), "{text}");
    assert!(text.len() < 1_000);
}

#[test]
fn a_foreign_file_is_hovered_as_it_is() {
    assert!(markdown_of_foreign("    a b\n-> p$0 q p\n * q q p\n").starts_with("**p** · state 1 of 2 · start"));
}

fn markdown_of_foreign(fixture: &str) -> String {
    let (analysis, offset) = at_cursor(fixture);
    hover(&analysis, offset, Settings::default(), Markup::Markdown, None, &Cancel::default()).unwrap().unwrap().text
}
