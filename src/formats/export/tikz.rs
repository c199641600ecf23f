//! A scene as a picture for TikZ's automata library.

use kurbo::ParamCurve;
use rustc_hash::FxHashMap;

use super::drawing::Drawing;
use super::{Notation, declarations, push_line};
use crate::alphabet::spelling::{self, Stretch};
use crate::automaton::{Machine, State};
use crate::limits::Limited;
use crate::picture::{Alignment, EM, Oval, Route, Shape, Side, Text};
use crate::present::Figure;
use crate::regex::print::{Syntax, latex};

pub(super) const NOTATION: Notation = Notation {
    syntax: Syntax::Latex,
    epsilon: "\\varepsilon",
    separator: ", ",
    symbols,
    class: latex::class,
    output: latex::symbol,
};

fn symbols(names: &[&str]) -> Vec<String> {
    let item = |stretch| match stretch {
        Stretch::One(name) => latex::symbol(name),
        Stretch::Range(low, high) => format!("[{}]", latex::range(low, high)),
    };
    spelling::stretches(names.iter().copied()).into_iter().map(item).collect()
}

/// Only a picture with a long name needs it.
const ELLIPSES: &str = "\\usetikzlibrary{shapes.geometric}%\n";

pub fn write(machine: &Machine, drawing: &Drawing) -> Limited<String> {
    let picture = picture(drawing, &declarations(machine), None)?;
    let library = if drawing.scene.ovals.iter().all(Oval::is_circle) { "" } else { ELLIPSES };
    Ok(format!("% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n{library}{picture}"))
}

/// A step of some working: the state that goes next is dashed, and the arrows that have changed are thick.
pub fn figure(drawing: &Drawing, figure: &Figure) -> Limited<String> {
    picture(drawing, &[], Some(figure))
}

/// To a hundredth, with no `-0`.
fn short(number: f64) -> f64 {
    (100.0 * number).round() / 100.0 + 0.0
}

/// Lengths are in ems, so the picture grows with the document's type.
fn length(units: f64) -> String {
    format!("{}em", short(units / EM))
}

fn picture(Drawing { diagram, scene, .. }: &Drawing, comments: &[String], figure: Option<&Figure>) -> Limited<String> {
    let circle = scene.ovals.iter().map(|oval| 2.0 * oval.radii.y).fold(f64::INFINITY, f64::min).min(10.0 * EM);
    let mut out = format!(
        "\\begin{{tikzpicture}}[->, >=stealth, semithick, x={}, y=-{}, inner sep=0pt, initial text=, initial distance={},\n    \
         every state/.append style={{minimum size={}}}, every loop/.style={{distance={}}}]\n",
        length(scene.unit.x),
        length(scene.unit.y),
        length(Shape::ENTRY_LENGTH),
        length(circle),
        length(Shape::LOOP_REACH),
    );
    for line in comments {
        push_line(&mut out, &format!("  % {line}"))?;
    }
    let entries: FxHashMap<State, Shape> = scene.entries.iter().map(|entry| (entry.to, entry.shape)).collect();
    for (state, (node, oval)) in diagram.nodes.iter().zip(&scene.ovals).enumerate() {
        let mut options = vec!["state".to_owned()];
        options.extend(entries.get(&state).map(|&entry| shape(entry)));
        options.extend(node.is_accepting.then(|| "accepting, double distance=1.2pt".to_owned()));
        options.extend(figure.filter(|figure| figure.doomed == Some(state)).map(|_| "dashed".to_owned()));
        if !oval.is_circle() {
            let [width, height] = [oval.radii.x, oval.radii.y].map(|radius| length(2.0 * radius));
            options.push(format!("ellipse, minimum width={width}, minimum height={height}"));
        }
        options.extend(wrapping(&node.caption, Alignment::Centre));
        let [x, y] = [oval.centre.x / scene.unit.x, oval.centre.y / scene.unit.y].map(short);
        let (options, caption) = (options.join(", "), math(&node.caption));
        push_line(&mut out, &format!("  \\node[{options}] (s{state}) at ({x}, {y}) {caption};"))?;
    }
    for (arrow, route) in diagram.arrows.iter().zip(&scene.routes) {
        let is_changed = figure.is_some_and(|figure| figure.arrows.contains(&(arrow.from, arrow.to)));
        let weight = if is_changed { "[very thick]" } else { "" };
        let bend = if route.shape.is_straight() { String::new() } else { format!("[{}]", shape(route.shape)) };
        let label = format!("node[{}] {}", label_options(route, &arrow.label), math(&arrow.label));
        push_line(&mut out, &format!("  \\path{weight} (s{}) edge{bend} {label} (s{});", arrow.from, arrow.to))?;
    }
    Ok(out + "\\end{tikzpicture}\n")
}

fn shape(shape: Shape) -> String {
    match shape {
        Shape::Entry(Side::Left) => "initial".to_owned(),
        Shape::Entry(Side::Above) => "initial above".to_owned(),
        Shape::Entry(Side::Below) => "initial below".to_owned(),
        Shape::Entry(Side::Right) => "initial right".to_owned(),
        Shape::Loop { degrees } => {
            format!("out={}, in={}, loop", degrees + Shape::LOOP_SPREAD, degrees - Shape::LOOP_SPREAD)
        }
        Shape::Bend { degrees, looseness } => {
            let bend = format!("bend {}={}", if degrees < 0 { "right" } else { "left" }, degrees.abs());
            if looseness == 1.0 { bend } else { format!("{bend}, looseness={looseness}") }
        }
    }
}

/// A label is tied to a point of its arrow, so it follows if someone moves a state.
fn label_options(route: &Route, text: &Text) -> String {
    let Some(label) = route.label else { return String::new() };
    let shift = label.anchor() - route.curve.eval(label.position);
    let mut options = vec![format!("pos={}", label.position)];
    match label.alignment {
        Alignment::Left => options.push("anchor=west".to_owned()),
        Alignment::Centre => {}
        Alignment::Right => options.push("anchor=east".to_owned()),
    }
    for (key, distance) in [("xshift", shift.x), ("yshift", -shift.y)] {
        options.extend((short(distance / EM) != 0.0).then(|| format!("{key}={}", length(distance))));
    }
    options.extend(wrapping(text, label.alignment));
    options.join(", ")
}

fn wrapping(text: &Text, alignment: Alignment) -> Option<String> {
    let side = match alignment {
        Alignment::Left => "left",
        Alignment::Centre => "center",
        Alignment::Right => "right",
    };
    (text.latex.len() > 1).then(|| format!("text width={}, align=flush {side}", length(text.size.width)))
}

/// All the lines are one formula, so that they read back as one label.
fn math(text: &Text) -> String {
    format!("{{${}$}}", text.latex.join("\\break{}"))
}
