//! `--format svg`, and the same scene in TikZ and JFLAP.

use fastrand::Rng;
use regex::Regex;

use super::diagrams::awkward_machine;
use crate::support::{dfa, example, machines, ok};

/// The first text of each state or each arrow.
pub fn texts(svg: &str, class: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let groups = document.descendants().filter(|node| node.attribute("class") == Some(class));
    let text = |group: roxmltree::Node<'_, '_>| {
        let first = group.children().find(|child| child.has_tag_name("text")).unwrap();
        first.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
    };
    groups.map(text).collect()
}

pub fn points(text: &str, pattern: &str) -> Vec<[f64; 2]> {
    let pattern = Regex::new(pattern).unwrap();
    pattern.captures_iter(text).map(|found| [1, 2].map(|at| found[at].parse().unwrap())).collect()
}

pub fn centres(svg: &str) -> Vec<[f64; 2]> {
    points(svg, r#"id="state-\d+"><ellipse cx="(.*?)" cy="(.*?)""#)
}

fn svg(text: &str, flags: &[&str]) -> String {
    ok(&[&["convert", "-", "--format", "svg"], flags].concat(), text)
}

#[test]
fn a_picture_has_every_name_and_every_label_as_text() {
    let picture = svg(&example("turnstile.dfa"), &[]);
    assert_eq!(texts(&picture, "state"), ["locked", "open"]);
    assert_eq!(texts(&picture, "arrow"), ["push/alarm", "coin/unlock", "coin/refund", "push/lock"]);
    let long = "(ab+c)*".repeat(300);
    let picture = svg(&format!("kind: gnfa\nstart: \"<b>&\\n\"\naccept: q\n\"<b>&\\n\" -> q: {long}"), &[]);
    assert_eq!([texts(&picture, "state"), texts(&picture, "arrow")].concat(), ["<b>&\\u{a}", "q", &long]);

    let mut rng = Rng::with_seed(28);
    for text in (0..60).map(|_| awkward_machine(&mut rng)) {
        let (picture, dot) = (svg(&text, &[]), ok(&["convert", "-", "--format", "dot"], &text));
        let arrows = dot.lines().filter(|line| line.contains(" -> ") && line.contains("label=")).count();
        assert_eq!([texts(&picture, "state").len(), texts(&picture, "arrow").len()], [3, arrows], "{text}");
        assert!(!picture.contains("NaN"), "{text}");
    }
}

#[test]
fn it_is_large_enough_for_a_slide_and_has_numbers_and_dark_colours_only_if_asked() {
    let text = "start: p\naccept: q\np -> q: a";
    let (plain, special) = (svg(text, &[]), svg(text, &["--dark", "--numbers"]));
    assert!(plain.contains("width=\"960\"") && plain.contains("fill=\"#ffffff\"") && !plain.contains("number"));
    assert!(!special.contains("#ffffff") && !special.contains("#000000") && special.contains(">2</text>"));
    let refused = dfa(&["convert", "-", "--format", "tikz", "--dark"], text);
    assert!(refused.status == 2 && refused.err.contains("are for --format svg"));
}

#[test]
fn tikz_and_jflap_have_the_states_where_the_svg_has_them() {
    for seed in 0..5 {
        let text = machines::random(7, "ab", seed);
        let as_format = |format| ok(&["convert", "-", "--format", format], &text);
        let drawn = centres(&as_format("svg"));
        let (tikz, jflap) = (as_format("tikz"), as_format("jflap"));
        let unit = points(&tikz, r"x=(.*?)em, y=-(.*?)em")[0];
        let (on_paper, in_jflap) = (points(&tikz, r"at \((.*?), (.*?)\)"), points(&jflap, r"<x>(.*?)</x><y>(.*?)</y>"));
        assert_eq!(drawn.len(), 7);
        for (state, axis) in (0..7).flat_map(|state| [(state, 0), (state, 1)]) {
            let offset = |places: &[[f64; 2]]| places[state][axis] - places[0][axis];
            assert!((16.0 * unit[axis] * offset(&on_paper) - offset(&drawn)).abs() < 1.5, "{tikz}");
            assert!((offset(&in_jflap) / 1.5 - offset(&drawn)).abs() < 1.0, "{jflap}");
        }
        let bends = tikz.matches("[bend ").count();
        assert!(bends > 0 && jflap.matches("<controlx>").count() >= bends);
    }
}

#[test]
fn a_picture_has_at_most_a_hundred_states_but_other_formats_go_on() {
    assert_eq!(centres(&svg(&machines::multiples(2, 100), &[])).len(), 100);
    let large = machines::multiples(2, 2_001);
    let refused = dfa(&["convert", "-", "--format", "svg"], machines::multiples(2, 101));
    assert!(refused.out.is_empty() && refused.err.contains("more than 100 states in a picture"), "{}", refused.err);
    let mut places = points(&ok(&["convert", "-", "--format", "jflap"], large), r"<x>(.*?)</x><y>(.*?)</y>");
    places.sort_by(|a, b| a.partial_cmp(b).unwrap());
    places.dedup();
    assert_eq!(places.len(), 2_001);
}

#[test]
fn the_figures_of_an_elimination_keep_their_states_in_place() {
    let working = ok(&["regex", "-", "--steps", "--syntax", "latex"], machines::multiples(2, 5));
    let state = Regex::new(r"at (\(.*?\)) \{\$(.*?)\$\};").unwrap();
    let places = std::collections::BTreeSet::from_iter(state.captures_iter(&working).map(|found| found[0].to_owned()));
    assert_eq!((working.matches("\\begin{tikzpicture}").count(), places.len()), (6, 7));
}
