//! Nothing collides in the pictures that pdfLaTeX makes.
//!
//! The check knows nothing of our layout. TikZ is told to paint each label's box, each line and each state in a colour
//! of its own, and to multiply colours where they overlap. Then the pixels are looked at.

use std::process::Command;

use crate::support::{Scratch, files_in, machines, ok, run};

/// A label halves the red, a line the green and a state the blue.
const PAINTS: &str = r"\definecolor{ofLabel}{rgb}{.5,1,1}\definecolor{ofLine}{rgb}{1,.5,1}\definecolor{ofState}{rgb}{1,1,.5}
\tikzset{every picture/.append style={blend mode=multiply, color=ofLine},
  every node/.append style={fill=ofLabel, text opacity=0}, every state/.append style={fill=ofState, draw=none}}
\newenvironment{ownpage}{\setbox0\hbox\bgroup}{\egroup\pdfpagewidth=\dimexpr\wd0+2in\relax
  \pdfpageheight=\dimexpr\ht0+\dp0+2in\relax\shipout\box0}
";
/// An arrow's end touches its state, so a line counts only this many pixels inside.
const DEPTH: usize = 4;

#[derive(Debug, Default, PartialEq)]
struct Collisions {
    label_on_label: bool,
    label_on_line: bool,
    label_on_state: bool,
    line_in_state: bool,
}

fn collisions_in(ppm: &[u8]) -> Collisions {
    let mut parts = ppm.splitn(4, |&byte| byte == b'\n');
    let size = std::str::from_utf8(parts.nth(1).unwrap()).unwrap();
    let (width, pixels): (usize, _) =
        (size.split(' ').next().unwrap().parse().unwrap(), parts.nth(1).unwrap().as_chunks::<3>().0);
    let has = |at: usize, colour: usize| pixels.get(at).is_some_and(|pixel| pixel[colour] < 200);
    assert!((0..3).all(|colour| (0..pixels.len()).any(|at| has(at, colour))), "something was not painted");
    let mut found = Collisions::default();
    for (at, [red, ..]) in pixels.iter().enumerate().skip(DEPTH * width) {
        let is_deep =
            || [at - DEPTH, at + DEPTH, at - DEPTH * width, at + DEPTH * width].iter().all(|&near| has(near, 2));
        found.label_on_label |= *red < 100;
        found.label_on_line |= has(at, 0) && has(at, 1);
        found.label_on_state |= has(at, 0) && has(at, 2);
        found.line_in_state |= has(at, 1) && is_deep();
    }
    found
}

fn pictures_in(latex: &str) -> Vec<String> {
    let bodies =
        latex.split("\\begin{tikzpicture}").skip(1).map(|rest| rest.split("\\end{tikzpicture}").next().unwrap());
    bodies.map(|body| format!("\\begin{{tikzpicture}}{body}\\end{{tikzpicture}}")).collect()
}

/// What collides in each picture.
fn compile(pictures: &[String]) -> Vec<Collisions> {
    let pages =
        String::from_iter(pictures.iter().map(|picture| format!("\\begin{{ownpage}}{picture}\\end{{ownpage}}\n")));
    let preamble = "\\documentclass{article}\\usepackage{tikz}\\usetikzlibrary{automata, shapes.geometric}";
    let scratch = Scratch::new();
    scratch.write("a.tex", format!("{preamble}{PAINTS}\\begin{{document}}\n{pages}\\end{{document}}\n"));
    for command in ["pdflatex -interaction=nonstopmode -halt-on-error a.tex", "pdftoppm -r 130 -aaVector no a.pdf page"]
    {
        let words = Vec::from_iter(command.split(' '));
        let ran = run(Command::new(words[0]).args(&words[1..]).current_dir(scratch.path()), "");
        assert_eq!(ran.status, 0, "{}", ran.out);
    }
    let digits = pictures.len().to_string().len();
    let page = |number| std::fs::read(scratch.path().join(format!("page-{number:0digits$}.ppm"))).unwrap();
    (1..=pictures.len()).map(|number| collisions_in(&page(number))).collect()
}

#[test]
fn the_check_sees_each_kind_of_collision() {
    let picture = |paths: &str| {
        let states = r"\node[state] (a) at (0,0) {a}; \node[state] (b) at (2,0) {b}; \node[state] (c) at (4,0) {c};";
        format!("\\begin{{tikzpicture}}[inner sep=0pt]{states} \\path {paths};\\end{{tikzpicture}}")
    };
    let paths = [
        "(a) edge node[above=2pt] {10} (b)",
        "(a) edge node[above=2pt] {10} node[above=4pt] {01} (b)",
        "(a) edge node {10} (b)",
        "(a) edge node[above=2pt] {1000000000} (b)",
        "(a) edge node[above=1cm] {10} (c)",
    ];
    let none = Collisions::default;
    let expected = [
        none(),
        Collisions { label_on_label: true, ..none() },
        Collisions { label_on_line: true, ..none() },
        Collisions { label_on_state: true, ..none() },
        Collisions { line_in_state: true, ..none() },
    ];
    assert_eq!(compile(&paths.map(picture)), expected);
}

#[test]
fn the_examples_and_their_working_have_none() {
    let examples = files_in("examples").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let mut pictures = Vec::new();
    for text in examples.chain([5, 7].map(|modulus| machines::multiples(2, modulus))) {
        let output: &[&str] = if text.contains("kind: mealy") { &["--output", "unlock"] } else { &[] };
        for command in [
            &["convert", "-", "--format", "tikz"][..],
            &[&["regex", "-", "--steps", "--syntax", "latex"], output].concat(),
            &["convert", "-", "--to", "deterministic", "--steps", "--syntax", "latex"],
            &["convert", "-", "--to", "minimal", "--steps", "--syntax", "latex"],
        ] {
            pictures.extend(pictures_in(&ok(command, &text)));
        }
    }
    pictures.extend(pictures_in(&ok(&["from-regex", "(a+b)*abb", "--to", "nfa", "--format", "tikz"], "")));
    assert!(pictures.len() > 60);
    for (picture, found) in pictures.iter().zip(compile(&pictures)) {
        assert_eq!(found, Collisions::default(), "{picture}");
    }
}
