//! A picture for TikZ's automata library.

use rustc_hash::FxHashSet;

use super::{Notation, arrows, declarations, layout, push_line};
use crate::alphabet::spelling::{self, Stretch};
use crate::automaton::{Kind, Machine};
use crate::limits::{Limited, MAX_TIKZ_LABEL};
use crate::present::Figure;
use crate::regex::Re;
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

pub fn write(machine: &Machine) -> Limited<String> {
    Ok(format!("% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n{}", picture(machine, None)?))
}

/// A step of some working: the state that goes next is dashed, and the arrows that have changed are thick.
pub fn figure(figure: &Figure) -> Limited<String> {
    picture(&figure.machine, Some(figure))
}

fn picture(machine: &Machine, figure: Option<&Figure>) -> Limited<String> {
    let places = layout::grid(machine);
    let longest = machine.states.iter().map(|name| name.chars().count().min(20)).max().unwrap_or(0);
    let width = |labels: &[Re]| labels.iter().map(|&label| machine.labels.width(label)).sum::<f64>();
    let arrows = arrows(machine);
    let widest = arrows
        .iter()
        .map(|arrow| width(&arrow.expressions))
        .filter(|&width| width <= MAX_TIKZ_LABEL)
        .fold(0.0, f64::max);
    let room = if figure.is_some() { 0.3 * (widest - 3.0).max(0.0) } else { 0.0 };
    let step = 2.6 + 0.2 * longest.saturating_sub(3) as f64;
    let mut out = format!(
        "\\begin{{tikzpicture}}[->, >=stealth, shorten >=1pt, auto, initial text=, x={:.1}cm, y=-{step:.1}cm]\n",
        step + room
    );
    for line in declarations(machine).into_iter().filter(|_| figure.is_none()) {
        push_line(&mut out, &format!("  % {line}"))?;
    }
    let starts: FxHashSet<_> = machine.starts.iter().collect();
    for (state, (column, row)) in places.iter().enumerate() {
        let initial = if starts.contains(&state) { ", initial" } else { "" };
        let accepting = if machine.accepting[state] { ", accepting" } else { "" };
        let doomed = if figure.is_some_and(|figure| figure.doomed == Some(state)) { ", dashed" } else { "" };
        let mut caption = latex::state(&machine.states[state]);
        if machine.kind == Kind::Moore {
            caption += &format!("/{}", NOTATION.emitted(machine, machine.state_outputs[state]));
        }
        push_line(
            &mut out,
            &format!("  \\node[state{initial}{accepting}{doomed}] (s{state}) at ({column}, {row}) {{${caption}$}};"),
        )?;
    }
    let pairs: FxHashSet<_> = arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
    let occupied: FxHashSet<_> = places.iter().copied().collect();
    for arrow in &arrows {
        let ((x, y), (to_x, to_y)) = (places[arrow.from], places[arrow.to]);
        let (across, down) = (x.abs_diff(to_x), y.abs_diff(to_y));
        let shape = match across.max(down) {
            0 if y == 0 => "[loop above]",
            0 if !occupied.contains(&(x, y + 1)) => "[loop below]",
            0 => "[loop right]",
            // A straight line could run through a state on the way.
            2.. if across == 0 || down == 0 || across == down => "[bend left=40]",
            _ if pairs.contains(&(arrow.to, arrow.from)) => "[bend left=15]",
            _ => "",
        };
        // Diagonals cross in the middle, so their labels move towards the source.
        let position = if across > 0 && down > 0 { "[pos=0.3, inner sep=1pt]" } else { "" };
        let is_too_long = figure.is_some() && width(&arrow.expressions) > MAX_TIKZ_LABEL;
        let label = if is_too_long { "\\cdots".to_owned() } else { NOTATION.label(machine, arrow)? };
        let weight = if figure.is_some_and(|figure| figure.arrows.contains(&(arrow.from, arrow.to))) {
            "[very thick]"
        } else {
            ""
        };
        push_line(
            &mut out,
            &format!("  \\path{weight} (s{}) edge{shape} node{position} {{${label}$}} (s{});", arrow.from, arrow.to),
        )?;
    }
    Ok(out + "\\end{tikzpicture}\n")
}
