use fastrand::Rng;
use kurbo::{ParamCurve, Point};

use super::*;

/// `arrows` is as in `"p q a, q p b"`. The first state starts, and the last accepts.
fn diagram(states: &str, arrows: &str) -> Diagram {
    let names = Vec::from_iter(states.split(' '));
    let node = |(state, name): (usize, &&str)| Node {
        name: (*name).to_owned(),
        caption: Text::name(name, name),
        number: None,
        is_start: state == 0,
        is_accepting: state + 1 == names.len(),
    };
    let arrow = |written: &str| {
        let words = Vec::from_iter(written.split(' '));
        let [from, to] = [0, 1].map(|end| names.iter().position(|name| *name == words[end]).unwrap());
        Arrow { from, to, label: Text::label(words[2], words[2]) }
    };
    Diagram {
        nodes: names.iter().enumerate().map(node).collect(),
        arrows: arrows.split(", ").filter(|written| !written.is_empty()).map(arrow).collect(),
    }
}

fn centres(scene: &Scene) -> Vec<Point> {
    scene.ovals.iter().map(|oval| oval.centre).collect()
}

fn afresh(states: &str, arrows: &str) -> Scene {
    draw(&diagram(states, arrows), &Arrangement::default())
}

#[test]
fn the_path_to_acceptance_is_one_row_however_the_states_are_listed() {
    let arrows = "a a 0, a b 1, b a 0, b c 1, c c 1, c d 0, d a 0, d e 1, e c 1, e f 0, f f 0";
    let at = centres(&afresh("a e c b d f", arrows));
    let path = [0, 3, 2, 4, 1, 5].map(|state| at[state]);
    assert!(path.windows(2).all(|pair| pair[0].y == pair[1].y && pair[0].x < pair[1].x), "{path:?}");
}

#[test]
fn a_short_path_is_one_row_though_its_end_is_typed_first() {
    let mut scene = afresh("p", "");
    for (states, arrows) in
        [("p z", ""), ("p q z", "p q a"), ("p q r z", "p q a, q r b"), ("p q r z", "p q a, q r b, r z a")]
    {
        scene = draw(&diagram(states, arrows), &scene.arrangement);
    }
    assert_eq!(centres(&scene), centres(&afresh("p q r z", "p q a, q r b, r z a")));
}

#[test]
fn a_ring_is_round() {
    for len in 5..=12 {
        let states = Vec::from_iter((0..len).map(|state| format!("q{state}")));
        let arrows = Vec::from_iter((0..len).map(|state| format!("q{state} q{} a", (state + 1) % len)));
        let at = centres(&afresh(&states.join(" "), &arrows.join(", ")));
        let middle = (at.iter().fold(Vec2::ZERO, |sum, centre| sum + centre.to_vec2()) / len as f64).to_point();
        for (state, centre) in at.iter().enumerate() {
            assert!((centre.distance(middle) - at[0].distance(middle)).abs() < 1.0, "{at:?}");
            assert!((centre.distance(at[(state + 1) % len]) - at[0].distance(at[1])).abs() < 1.0, "{at:?}");
        }
    }
}

#[test]
fn a_product_is_a_grid_and_opposite_arrows_bend_alike() {
    let scene =
        afresh("a b c d e f", "a b x, b c x, c a x, d e x, e f x, f d x, a d y, d a y, b e y, e b y, c f y, f c y");
    let at = centres(&scene);
    assert!(
        (0..3).all(|column| at[column].x == at[column + 3].x && at[column].y == at[0].y && at[column + 3].y == at[3].y)
    );
    for pair in scene.routes[6..].chunks(2) {
        assert!(pair[0].shape == pair[1].shape && !pair[0].shape.is_straight());
    }
}

#[test]
fn an_expressions_machine_runs_to_the_right_with_its_branches_side_by_side() {
    let at = centres(&afresh("s a b c d f", "s a ε, s c ε, a b 0, c d 1, b f ε, d f ε"));
    assert!(
        at[1].x == at[3].x && at[2].x == at[4].x && at[1].y == -at[3].y && at[5].y == 0.0 && at[5].x > at[2].x,
        "{at:?}"
    );
}

#[test]
fn states_stay_put_through_random_edits_and_nothing_overlaps() {
    let mut stretches = 0;
    for seed in 0..20 {
        let (mut rng, mut states, mut arrows) = (Rng::with_seed(seed), vec![0], Vec::<(u32, u32)>::new());
        let mut before: Option<(Vec<u32>, Scene)> = None;
        for fresh in 1..25 {
            let mut some = || states[rng.usize(..states.len())];
            let (p, q) = (some(), some());
            match rng.u8(..6) {
                0 | 1 => (states.push(fresh), arrows.push((p, fresh))).0,
                2 if p != 0 => (states.retain(|&state| state != p), arrows.retain(|&(a, b)| a != p && b != p)).0,
                _ => arrows.extend((!arrows.contains(&(p, q))).then_some((p, q))),
            }
            let names = Vec::from_iter(states.iter().map(|state| format!("q{state}"))).join(" ");
            let written = Vec::from_iter(arrows.iter().map(|(from, to)| format!("q{from} q{to} a"))).join(", ");
            let earlier = before.as_ref().map(|(_, scene)| scene.arrangement.clone()).unwrap_or_default();
            assert!(!earlier.is_unrelated_to(&diagram(&names, &written)));
            let scene = draw(&diagram(&names, &written), &earlier);
            if let Some((old_states, old)) = &before {
                stretches += usize::from(scene.unit != old.unit);
                let place = |scene: &Scene, state: usize| {
                    let centre = scene.ovals[state].centre;
                    (centre.x / scene.unit.x, centre.y / scene.unit.y)
                };
                for (state, name) in states.iter().enumerate() {
                    if let Some(old_state) = old_states.iter().position(|old| old == name) {
                        assert_eq!(place(&scene, state), place(old, old_state), "{written}");
                    }
                }
            }
            for route in &scene.routes {
                let mut points = (0..=50).map(|step| route.curve.eval(f64::from(step) / 50.0));
                let is_inside =
                    |point: Point| scene.ovals.iter().any(|oval| point.distance(oval.centre) < oval.radii.x - 0.5);
                assert!(!points.any(is_inside), "{route:?} in {written}");
            }
            before = Some((states.clone(), scene));
        }
    }
    assert!(stretches <= 10, "{stretches} of 460 edits stretched the grid");
}

#[test]
fn a_renamed_state_keeps_its_place_and_so_does_one_that_comes_back() {
    let first = afresh("p q r s", "p q a, q r a, r s a, s p a");
    let renamed = draw(&diagram("p x r s", "p x a, x r a, r s a, s p a"), &first.arrangement);
    let without = draw(&diagram("p s", "s p a"), &first.arrangement);
    let back = draw(&diagram("p q r s", "s p a"), &without.arrangement);
    assert_eq!([centres(&renamed), centres(&back)], [centres(&first), centres(&first)]);
}

#[test]
fn another_machine_with_the_same_names_is_known_for_one() {
    let ring = afresh("p q r s", "p q a, q r a, r s a, s p a").arrangement;
    assert!(ring.is_unrelated_to(&diagram("p q r s", "p r a, r q a, q s a, s s a")));
    assert!(!ring.is_unrelated_to(&diagram("p q r s", "p q a, q r a, r s a, s p a, p r b, r q b, q s b, s s b")));
    assert!(afresh("p q r s", "").arrangement.is_unrelated_to(&diagram("p q r s", "p r a, r q a, q s a")));
}

#[test]
fn a_damaged_arrangement_still_gives_a_sound_picture() {
    for damaged in [
        r#"{"states": [["p", 0, 0], ["q", 0, 0], ["r", 1e300, 0]], "gone": [], "arrows": [[7, 9]], "unit": [0, -3]}"#,
        r#"{"states": [["p", 9999, -9999]], "gone": [["q", 9999, -9999]], "arrows": [], "unit": [1e300, 9999]}"#,
    ] {
        let scene = draw(&diagram("p q r", "p q a, q r a, r p a"), &serde_json::from_str(damaged).unwrap());
        let at = centres(&scene);
        assert!(scene.bounds.is_finite() && (0..3).all(|state| at[state].distance(at[(state + 1) % 3]) > 4.0 * EM));
    }
}

#[test]
fn long_text_is_wrapped_whole_and_never_before_a_star() {
    let (plain, latex) = ("(ab+c)*".repeat(40), "(\\mathit{ab}+\\varepsilon)^*".repeat(40));
    let text = Text::label(&plain, &latex);
    let lines = Vec::from_iter(text.lines.iter().map(|line| String::from_iter(line.iter().map(|span| &*span.text))));
    assert_eq!((lines.concat(), text.latex.concat()), (plain, latex));
    assert!(lines.len() > 5 && text.latex.len() > 5 && text.size.width < 4.0 * text.size.height);
    assert!(lines.iter().chain(&text.latex).all(|line| !line.starts_with(['*', '^', '{', '}'])));
}

#[test]
fn digits_after_one_letter_are_a_subscript() {
    let subscripts = |name: &str| {
        let text = Text::name(name, &crate::regex::print::latex::state(name));
        let lowered = text.lines[0].iter().filter(|span| span.style == Style::Subscript);
        Vec::from_iter(lowered.map(|span| span.text.clone())).join(" ")
    };
    assert_eq!(["q1", "q12", "{q0,q1}", "12", "odd2", "a1b", "é1"].map(subscripts), ["1", "12", "0 1", "", "", "", ""]);
}
