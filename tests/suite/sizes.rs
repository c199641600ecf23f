//! The size of each answer on the benchmarks' machines. `UPDATE_EXPECT=1` records a change, which should be for the better.

use dfa_lsp::{Effort, Machine, Syntax};
use expect_test::expect_file;

use crate::support::workload;

fn row(name: &str, text: &str) -> String {
    let machine = Machine::parse(text).unwrap();
    let [textbook, pcre] =
        [Syntax::Textbook, Syntax::Pcre].map(|syntax| machine.regex(syntax, Effort::Normal).unwrap());
    format!("{name}: {} symbols, {} characters\n", workload::size(&textbook), pcre.len())
}

#[test]
fn small_machines_keep_their_sizes() {
    let rows =
        workload::small().into_iter().enumerate().map(|(at, (family, text))| row(&format!("{at} {family}"), &text));
    expect_file!["../fixtures/sizes/small.txt"].assert_eq(&rows.collect::<String>());
}

#[test]
fn large_machines_keep_their_sizes() {
    let mut rows = String::new();
    for (family, cases) in workload::large() {
        rows.extend(cases.iter().map(|case| {
            row(
                &format!("{family}, {} states, from {} symbols", case.states, workload::size(&case.pattern)),
                &case.text,
            )
        }));
    }
    expect_file!["../fixtures/sizes/large.txt"].assert_eq(&rows);
}
