//! `layout:` in files, in conversions and in exports.

use regex::Regex;

use super::pictures::{centres, points};
use crate::support::{dfa, ok};

const MACHINE: &str = "start: p\naccept: r\np -> q: a\nq -> r: b\n";
const LAYOUT: &str = "layout: p (0,0), q (0,3), r (-4.5,3)\n";

fn converted(text: &str, format: &str) -> String {
    ok(&["convert", "-", "--format", format], text)
}

/// With the first at the origin and the second one below it, whatever the scale and the way up.
fn shape(places: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let ([x0, y0], height) = (places[0], places[1][1] - places[0][1]);
    let tenths = |length: f64| (10.0 * length).round() / 10.0 + 0.0;
    places.iter().map(|[x, y]| [tenths((x - x0) / height.abs()), tenths((y - y0) / height)]).collect()
}

#[test]
fn every_picture_follows_it() {
    let text = format!("{MACHINE}{LAYOUT}");
    let working = ok(&["regex", "-", "--method", "eliminate", "--steps", "--format", "latex"], &text);
    let in_working = Regex::new(r"at \((.*?), (.*?)\) \{\$[pqr]\$\}").unwrap();
    let pictures = [
        centres(&converted(&text, "svg")),
        points(&converted(&text, "jflap"), "<x>(.*?)</x><y>(.*?)</y>"),
        points(&converted(&text, "dot"), r#"s\d \[.*pos="(.*?),(.*?)!""#),
        points(&converted(&text, "tikz"), in_working.as_str()),
        points(&working, in_working.as_str())[..3].to_vec(),
    ];
    for places in pictures {
        assert_eq!(shape(&places), [[0.0, 0.0], [0.0, 1.0], [-1.5, 1.0]], "{places:?}");
    }
    assert_eq!(ok(&["regex", "-"], converted(&text, "dot")), "ab");
}

#[test]
fn it_makes_no_state_and_need_not_have_them_all() {
    let text = format!("{MACHINE}layout: gone (1,1) r (0,0) q (0,0)\nregex: ab\n");
    let checked = dfa(&["check", "-"], &text);
    assert!(checked.status == 0 && !checked.out.contains("warning"), "{checked:?}");
    let places = centres(&converted(&text, "svg"));
    assert_eq!((places.len(), places[1]), (3, [0.0, 0.0]));
    // States that would touch are moved apart, and keep their shape.
    let close = centres(&converted(&format!("{MACHINE}layout: p (0,0), q (0,1), r (1,1)"), "svg"));
    assert_eq!(close, centres(&converted(&format!("{MACHINE}layout: p (0,0), q (0,2), r (2,2)"), "svg")));
    for places in [places, close] {
        assert!(
            (0..3)
                .all(|at| (places[at][0] - places[(at + 1) % 3][0]).hypot(places[at][1] - places[(at + 1) % 3][1])
                    > 80.0)
        );
    }
    assert_eq!(ok(&["regex", "-"], "start: layout\naccept: q\nlayout -> q: a\nlayout = a q\n"), "a");
}

#[test]
fn formatting_conversions_and_exercises_keep_it() {
    let text = format!("{MACHINE}# By eye.\nLAYOUT : p(0,-0) \"q\" ( 0 , 3.0 ), r (−4.5,3);\n");
    assert_eq!(ok(&["fmt", "-"], &text), format!("{MACHINE}# By eye.\n{}", LAYOUT.replace('q', "\"q\"")).trim_end());
    for target in ["complete", "minimal", "reverse", "complement", "deterministic"] {
        assert!(
            ok(&["convert", "-", "--to", target], &text).ends_with(&format!("# By eye.\n{}", LAYOUT.trim_end())),
            "{target}"
        );
    }
    assert!(ok(&["exercise", "table", "-"], &text).contains(LAYOUT));
    assert!(!ok(&["exercise", "dfa", "-"], &text).contains("layout"));
}

#[test]
fn a_jflap_file_brings_its_places() {
    let jflap = |places: [(f64, f64); 3]| {
        let state =
            |(id, (x, y))| format!("<state id=\"{id}\" name=\"q{id}\"><x>{x}</x><y>{y}</y><initial/><final/></state>");
        format!(
            "<structure><type>fa</type>{}</structure>",
            String::from_iter(places.into_iter().enumerate().map(state))
        )
    };
    let layout = |file: &str| converted(file, "dfa").lines().find(|line| line.starts_with("layout")).map(str::to_owned);
    let placed = jflap([(250.0, 80.0), (250.0, 200.0), (70.0, 200.0)]);
    assert_eq!(layout(&placed).unwrap(), "layout: q0 (3,0), q1 (3,2), q2 (0,2)");
    assert_eq!(shape(&centres(&converted(&placed, "svg"))), [[0.0, 0.0], [0.0, 1.0], [-1.5, 1.0]]);
    assert_eq!(layout(&jflap([(5.0, 5.0), (5.0, 9.0), (105.0, 5.0)])).unwrap(), "layout: q0 (0,0), q2 (2,0)");
    assert_eq!(layout(&jflap([(0.0, 0.0); 3])), None);
    assert_eq!(layout(&jflap([(0.0, 0.0), (f64::NAN, 0.0), (0.0, f64::INFINITY)])), None);

    let eight = "<structure type=\"editor_panel\"><structure type=\"transition_graph\"><structure type=\"fsa\">\
        <structure type=\"state_set\"><state><name>a</name><id>4</id></state><state><name>b</name><id>2</id></state></structure>\
        <structure type=\"start_state\"><state><id>4</id></state></structure></structure><state_point_map>\
        <state_point><state>2</state><point><x>10.0</x><y>10.0</y></point></state_point>\
        <state_point><state>4</state><point><x>10.0</x><y>115.0</y></point></state_point>\
        </state_point_map></structure></structure>";
    assert_eq!(layout(eight).unwrap(), "layout: a (0,2), b (0,0)");
}
