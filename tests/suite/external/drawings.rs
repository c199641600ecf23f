use std::process::Command;

use crate::support::{AWKWARD, Scratch, example, files_in, ok, run};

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
