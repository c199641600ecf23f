//! A scene as SVG, for the preview and for a file. It has attributes and no style sheet, so that any program shows it.

use kurbo::{ParamCurve, Point, Vec2};

use super::drawing::Drawing;
use crate::picture::layout::rounded;
use crate::picture::{Alignment, EM, LINE_HEIGHT, Oval, Route, Style, Text};

/// The preview has the first two. The others are those that computers usually have.
const FONTS: &str = "KaTeX_Main, KaTeX_Math, 'Times New Roman', Times, 'Liberation Serif', serif";
/// The picture opens at least as large as fits in this.
const SLIDE: Vec2 = Vec2::new(960.0, 540.0);
const HEAD_LENGTH: f64 = 0.56 * EM;
const HEAD_WIDTH: f64 = 0.44 * EM;
const RING_GAP: f64 = 0.22 * EM;
/// From the middle of a line to its baseline.
const BASELINE: f64 = 0.28 * EM;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    pub is_dark: bool,
    /// Whether each state has its number under its name.
    pub has_numbers: bool,
}

pub fn write(Drawing { diagram, scene, .. }: &Drawing, look: Look) -> String {
    let (ink, paper) = if look.is_dark { ("#f0f2f5", "#16191d") } else { ("#000000", "#ffffff") };
    let bounds = scene.bounds.expand();
    let (x, y, width, height) = (bounds.x0, bounds.y0, bounds.width(), bounds.height());
    let scale = (SLIDE.x / width).min(SLIDE.y / height).max(1.0);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x} {y} {width} {height}\" width=\"{:.0}\" height=\"{:.0}\" \
         font-family=\"{FONTS}\" font-size=\"{EM}\" stroke-width=\"1.2\" fill=\"{ink}\" xml:space=\"preserve\">\n\
         <rect class=\"paper\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{paper}\"/>\n",
        width * scale,
        height * scale
    );
    for (state, (node, oval)) in diagram.nodes.iter().zip(&scene.ovals).enumerate() {
        out += &format!("<g class=\"state\" id=\"state-{state}\">");
        out += &ring(oval, 0.0, paper, ink);
        if node.is_accepting {
            out += &ring(oval, RING_GAP, "none", ink);
        }
        out += &caption(&node.caption, oval, node.number.filter(|_| look.has_numbers));
        out += "</g>\n";
    }
    for entry in &scene.entries {
        out += &format!("<g class=\"entry\" id=\"entry-{}\">{}</g>\n", entry.to, line(entry, ink));
    }
    for (arrow, route) in diagram.arrows.iter().zip(&scene.routes) {
        let label = route.label.map(|label| text(&arrow.label, label.anchor(), label.alignment, ""));
        let (from, to) = (arrow.from, arrow.to);
        out += &format!(
            "<g class=\"arrow\" id=\"arrow-{from}-{to}\">{}{}</g>\n",
            line(route, ink),
            label.unwrap_or_default()
        );
    }
    out + "</svg>\n"
}

fn pair(point: Point) -> String {
    format!("{},{}", rounded(point.x), rounded(point.y))
}

fn ring(oval: &Oval, inset: f64, fill: &str, ink: &str) -> String {
    let [x, y, rx, ry] = [oval.centre.x, oval.centre.y, oval.radii.x - inset, oval.radii.y - inset].map(rounded);
    format!("<ellipse cx=\"{x}\" cy=\"{y}\" rx=\"{rx}\" ry=\"{ry}\" fill=\"{fill}\" stroke=\"{ink}\"/>")
}

fn caption(name: &Text, oval: &Oval, number: Option<usize>) -> String {
    // Most names are small letters, which sit low in their line.
    let centre = oval.centre - Vec2::new(0.0, 0.08 * EM);
    let Some(number) = number else { return text(name, centre, Alignment::Centre, "") };
    let below = oval.centre.y + name.size.height / 2.0 + 0.4 * EM;
    format!(
        "{}<text class=\"number\" x=\"{}\" y=\"{}\" font-size=\"{}\" font-family=\"sans-serif\" text-anchor=\"middle\">{number}</text>",
        text(name, centre, Alignment::Centre, " transform=\"translate(0 -5)\""),
        rounded(oval.centre.x),
        rounded(below),
        rounded(0.55 * EM),
    )
}

/// The line stops inside its head, so that the tip is sharp.
fn line(route: &Route, ink: &str) -> String {
    let (curve, tip) = (route.curve, route.curve.p3);
    let back_by = |distance: f64| {
        let mut positions = (0..200).rev().map(|step| f64::from(step) / 200.0);
        positions.find(|&position| curve.eval(position).distance(tip) >= distance).unwrap_or(0.0)
    };
    let shaft = curve.subsegment(0.0..back_by(0.6 * HEAD_LENGTH));
    let backwards = curve.eval(back_by(HEAD_LENGTH)) - tip;
    let backwards = backwards / backwards.length().max(1e-9);
    let (base, aside) = (tip + HEAD_LENGTH * backwards, backwards.turn_90() * HEAD_WIDTH / 2.0);
    let head = [tip, base + aside, tip + 0.78 * HEAD_LENGTH * backwards, base - aside].map(pair).join(" ");
    let path = match route.shape.is_straight() {
        true => format!("M{} L{}", pair(shaft.p0), pair(shaft.p3)),
        false => format!("M{} C{}", pair(shaft.p0), [shaft.p1, shaft.p2, shaft.p3].map(pair).join(" ")),
    };
    format!("<path d=\"{path}\" fill=\"none\" stroke=\"{ink}\"/><polygon points=\"{head}\"/>")
}

fn text(text: &Text, anchor: Point, alignment: Alignment, attributes: &str) -> String {
    let side = match alignment {
        Alignment::Left => "start",
        Alignment::Centre => "middle",
        Alignment::Right => "end",
    };
    let mut out = format!("<text text-anchor=\"{side}\"{attributes}>");
    let first = anchor.y + BASELINE - LINE_HEIGHT * text.lines.len().saturating_sub(1) as f64 / 2.0;
    for (row, spans) in text.lines.iter().enumerate() {
        out += &format!("<tspan x=\"{}\" y=\"{}\">", rounded(anchor.x), rounded(first + LINE_HEIGHT * row as f64));
        // Not every program knows `baseline-shift`, so the text steps down for a subscript, and up again after it.
        let mut is_lowered = false;
        for span in spans {
            let step = match (is_lowered, span.style == Style::Subscript) {
                (false, true) => " dy=\"3\"",
                (true, false) => " dy=\"-3\"",
                _ => "",
            };
            is_lowered = span.style == Style::Subscript;
            out += &match span.style {
                Style::Upright if step.is_empty() => escaped(&span.text),
                Style::Upright => format!("<tspan{step}>{}</tspan>", escaped(&span.text)),
                Style::Italic => format!("<tspan{step} font-style=\"italic\">{}</tspan>", escaped(&span.text)),
                Style::Subscript => {
                    format!("<tspan{step} font-size=\"{}\">{}</tspan>", rounded(0.7 * EM), escaped(&span.text))
                }
            };
        }
        out += "</tspan>";
    }
    out + "</text>"
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        // XML has no way to write these.
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => "\u{fffd}".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
