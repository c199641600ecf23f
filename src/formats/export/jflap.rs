//! A file for JFLAP 7, with one transition for each symbol, since JFLAP would read a list as a string.

use kurbo::{ParamCurve, Point};
use rustc_hash::FxHashMap;

use super::{ExportError, push_line};
use crate::alphabet::{Symbol, spelling};
use crate::automaton::{Kind, Machine};
use crate::limits::Limited;
use crate::picture::{Route, Scene, Shape};
use crate::regex::{Node, Re};
use crate::wording::excerpt;

type Written<T> = Result<T, ExportError>;

/// JFLAP's states are about as large as ours, but it stacks an arrow's symbols, which takes more room.
const SCALE: f64 = 1.5;
const MARGIN: f64 = 40.0;

/// `draw` is called only if JFLAP can have the machine's states.
pub fn write(machine: &Machine, draw: impl FnOnce() -> Limited<Scene>) -> Written<String> {
    if machine.starts.len() > 1 {
        return refuse("several start states; add one with ε-moves to them, or convert it to a DFA");
    }
    if machine.kind.has_outputs() && machine.has_language() {
        return refuse("accepting states in a machine with outputs; remove the `accept:` line");
    }
    let kind = if machine.kind.has_outputs() { machine.kind.name() } else { "fa" };
    let emitted = |tag: &str, output: Option<Symbol>| match machine.kind.has_outputs() {
        true => escaped(output.map_or("", |output| machine.outputs.name(output)))
            .map(|text| format!("<{tag}>{text}</{tag}>")),
        false => Ok(String::new()),
    };
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    out += &format!("<structure>\n\t<type>{kind}</type>\n\t<automaton>\n");
    let scene = draw()?;
    let placed = |point: Point| {
        let offset = point - scene.bounds.origin();
        [offset.x, offset.y].map(|distance| (MARGIN + SCALE * distance).round() as i64)
    };
    for (state, oval) in scene.ovals.iter().enumerate() {
        let [x, y] = placed(oval.centre);
        let initial = if machine.starts.contains(&state) { "<initial/>" } else { "" };
        let accepting = if machine.accepting[state] { "<final/>" } else { "" };
        let output =
            if machine.kind == Kind::Moore { emitted("output", machine.state_outputs[state])? } else { String::new() };
        let name = escaped(&machine.states[state])?;
        push_line(
            &mut out,
            &format!(
                "\t\t<state id=\"{state}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>{initial}{accepting}{output}</state>"
            ),
        )?;
    }
    let routes: FxHashMap<_, &Route> = scene.routes.iter().map(|route| ((route.from, route.to), route)).collect();
    for transition in &machine.transitions {
        let (from, to) = (transition.from, transition.to);
        let output = emitted("transout", transition.output.or(machine.state_outputs[to]))?;
        let control = routes.get(&(from, to)).and_then(|route| control_point(route)).map(placed);
        let bend = control.map_or(String::new(), |[x, y]| format!("<controlx>{x}</controlx><controly>{y}</controly>"));
        for label in labels(machine, transition.label)? {
            let read =
                if label.is_empty() { "<read/>".to_owned() } else { format!("<read>{}</read>", escaped(&label)?) };
            push_line(
                &mut out,
                &format!("\t\t<transition><from>{from}</from><to>{to}</to>{bend}{read}{output}</transition>"),
            )?;
        }
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

/// JFLAP's curves have one control point. This one takes the curve through the middle of ours.
fn control_point(route: &Route) -> Option<Point> {
    let (middle, chord) = (route.curve.eval(0.5), route.curve.p0.midpoint(route.curve.p3));
    let is_bent = matches!(route.shape, Shape::Bend { .. }) && !route.shape.is_straight();
    is_bent.then(|| middle + (middle - chord))
}

fn refuse<T>(what: &str) -> Written<T> {
    Err(ExportError::NotInJflap(what.to_owned()))
}

/// The strings that a label is a choice of.
fn labels(machine: &Machine, label: Re) -> Written<Vec<String>> {
    let (pool, mut labels, mut pending) = (&machine.labels, Vec::new(), vec![label]);
    let character = |symbol| match machine.alphabet.name(symbol) {
        name if spelling::only_char(name).is_some() => Ok(name),
        name => refuse(&format!(
            "the symbol `{}`, which it would read as several characters; rename it to one",
            excerpt(name)
        )),
    };
    pool.check_width(label, crate::limits::MAX_INSERTED)?;
    while let Some(re) = pending.pop() {
        match pool.node(re) {
            Node::Empty => {}
            Node::Union(parts) => pending.extend(parts.iter().rev()),
            Node::Set(symbols) if machine.alphabet.wide_class(symbols).is_some() => {
                return refuse("so large a class; declare the symbols that matter in `alphabet:`");
            }
            Node::Set(symbols) => {
                for symbol in symbols.iter() {
                    // In a finite automaton `[` always starts a range.
                    let name = character(symbol)?;
                    labels.push(if name == "[" && !machine.kind.has_outputs() { "[[-[]" } else { name }.to_owned());
                }
            }
            _ => {
                let letter =
                    |&factor: &Re| match pool.as_set(factor).filter(|set| set.len() == 1).and_then(|set| set.least()) {
                        Some(symbol) if character(symbol)? != "[" => character(symbol),
                        _ => refuse("an expression as a label; convert the machine to a DFA first"),
                    };
                let string = pool.factors(&re).iter().map(letter).collect::<Written<String>>()?;
                if spelling::letters(&spelling::composed(&string)).ne(spelling::letters(&string))
                    || string.chars().count() != spelling::letters(&string).count()
                {
                    return refuse(
                        "a string in which an accent is a symbol of its own; convert the machine to a DFA first",
                    );
                }
                labels.push(string);
            }
        }
    }
    Ok(labels)
}

fn escaped(text: &str) -> Written<String> {
    let escape = |c: char| match c {
        '&' => Ok("&amp;".to_owned()),
        '<' => Ok("&lt;".to_owned()),
        '>' => Ok("&gt;".to_owned()),
        '"' => Ok("&quot;".to_owned()),
        '\t' | '\n' | '\r' => Ok(format!("&#{};", c as u32)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => refuse(&format!("the character U+{:04X}, which XML forbids", c as u32)),
        _ => Ok(c.to_string()),
    };
    text.chars().map(escape).collect()
}
