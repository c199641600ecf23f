use std::process::Command;

use crate::cli::diagrams::awkward_machine;
use crate::support::{AWKWARD, Scratch, example, files_in, ok, root, run};

fn machines() -> Vec<String> {
    files_in("examples").iter().map(|path| std::fs::read_to_string(path).unwrap()).chain([AWKWARD.to_owned()]).collect()
}

/// The text of the PDF that pdfLaTeX makes.
fn compiled(document: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("a.tex", document);
    let ran = run(
        Command::new("pdflatex")
            .args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"])
            .current_dir(scratch.path()),
        "",
    );
    assert_eq!(ran.status, 0, "{}\n{document}", ran.out);
    run(Command::new("pdftotext").args(["a.pdf", "-"]).current_dir(scratch.path()), "").out
}

#[test]
fn graphviz_draws_the_dot_with_names_as_text() {
    let drawings = machines().into_iter().map(|text| {
        let ran = run(Command::new("dot").arg("-Tsvg"), ok(&["convert", "-", "--format", "dot"], text));
        assert_eq!((ran.status, &*ran.err), (0, ""));
        let svg = roxmltree::Document::parse_with_options(
            &ran.out,
            roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() },
        )
        .unwrap();
        svg.descendants()
            .filter(|node| node.has_tag_name("text"))
            .map(|node| node.text().unwrap().to_owned())
            .collect::<Vec<_>>()
    });
    let texts: Vec<String> = drawings.flatten().collect();
    for name in ["<b>&amp; \"q\"</b>", "50% _#$^~{}\\N", "coin/unlock"] {
        assert!(texts.iter().any(|text| text == name), "{name} in {texts:?}");
    }
}

#[test]
fn latex_compiles_the_picture_and_the_table() {
    for text in machines() {
        let picture = compiled(&ok(&["convert", "-", "--format", "tikz", "--standalone"], &text));
        assert!(text != AWKWARD || picture.contains("<b>&amp;"), "{picture}");
        assert!(compiled(&ok(&["table", "-", "--format", "latex", "--standalone"], &text)).contains("k=1"));
    }
}

#[test]
fn latex_compiles_the_working() {
    for text in [example("multiples-of-three.dfa"), AWKWARD.to_owned()] {
        for method in ["kleene", "eliminate"] {
            assert!(
                compiled(&ok(&["regex", "-", "--method", method, "--steps", "--syntax", "latex"], &text))
                    .contains("Result")
            );
        }
        assert!(
            compiled(&ok(&["entry", "-", "1", "2", "2", "--steps", "--syntax", "latex"], &text))
                .contains("words that lead")
        );
    }
    assert!(
        compiled(&ok(&["simplify", "(ε+a)*(ε+a)+∅b+a*", "--steps", "--syntax", "latex"], "")).contains("annihilates")
    );
}

#[test]
fn latex_compiles_the_working_of_each_construction() {
    let (nfa, dfa) = ("kind: nfa\nstart: p\naccept: q\np -> p: a, b\np -> q: ε, a", example("multiples-of-three.dfa"));
    let commands = [
        (&["regex", "-", "--method", "arden"][..], AWKWARD),
        (&["convert", "-", "--to", "deterministic"], AWKWARD),
        (&["convert", "-", "--to", "no-epsilon"], nfa),
        (&["convert", "-", "--to", "minimal"], &dfa),
        (&["convert", "-", "--to", "moore"], &example("turnstile.dfa")),
        (&["combine", "difference", "-", "-e", "(0+1)*0"], &dfa),
        (&["from-regex", "(a+b)*abb", "--to", "nfa"], ""),
    ];
    for (command, text) in commands {
        let document = ok(&[command, &["--steps", "--syntax", "latex"]].concat(), text);
        assert!(compiled(&document).split_whitespace().count() > 40, "{command:?}");
    }
}

#[test]
fn graphviz_draws_a_long_label_whole() {
    let text = format!("kind: gnfa\nstart: p\naccept: q\np -> q: {}", "(ab+c)*".repeat(3_000));
    let ran = run(Command::new("dot").arg("-Tsvg"), ok(&["convert", "-", "--format", "dot"], text));
    assert_eq!((ran.status, ran.out.matches('*').count()), (0, 3_000), "{}", ran.err);
}

#[test]
fn mermaid_parses_every_state_and_arrow() {
    let mut rng = fastrand::Rng::with_seed(17);
    let texts: Vec<String> = machines().into_iter().chain((0..60).map(|_| awkward_machine(&mut rng))).collect();
    let diagrams: Vec<String> = texts.iter().map(|text| ok(&["convert", "-", "--format", "mermaid"], text)).collect();
    let script = root().join("editors/tools/mermaid.mjs");
    let ran = run(Command::new("node").arg(script), serde_json::to_string(&diagrams).unwrap());
    assert_eq!(ran.status, 0, "{}", ran.err);
    let parsed: Vec<[usize; 2]> = serde_json::from_str(&ran.out).unwrap();
    for (text, found) in texts.iter().zip(parsed) {
        let dot = ok(&["convert", "-", "--format", "dot"], text);
        let labelled_arrows = dot.lines().filter(|line| line.contains(" -> ") && line.contains("label=")).count();
        let states = dfa_lsp::Machine::parse(text).unwrap().states().len();
        assert_eq!(found, [states, labelled_arrows], "{text}");
    }
}
