//! Labels that need a stack or a tape: `a, Z -> AZ`, `a / push(Z)` and `0/1,R`.

use super::label;
use crate::signs::{Blanks, is_blank};

/// What a drawing with these lines of labels is, if it is plainly more than a finite automaton.
pub fn stronger_machine(lines: &[&str]) -> Option<&'static str> {
    let most = |test: fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() > lines.len();
    let has = |name: &str| lines.iter().any(|line| operation(line, name).is_some_and(|argument| !argument.is_empty()));
    if most(moves_head) {
        return Some("a Turing machine");
    }
    let rewrites = most(|line| popped_and_pushed(line).is_some()) && lines.iter().any(|line| rewrites_stack(line));
    (rewrites || has("push") && has("pop")).then_some("a pushdown automaton")
}

/// Whether one line has that look, in a drawing whose other lines do not settle it.
pub fn may_use_stack(line: &str) -> bool {
    let is_call = ["push(", "pop("].iter().any(|call| line.to_ascii_lowercase().starts_with(call));
    is_call
        || moves_head(line)
        || rewrites_stack(line)
        || ["push", "pop"].iter().any(|name| operation(line, name).is_some())
}

fn moves_head(line: &str) -> bool {
    let before = line.strip_suffix(['L', 'R', 'S']).map(str::trim_end_blanks);
    before.and_then(|before| before.strip_suffix(',')).is_some_and(|before| before.contains(['/', '>', '→', ';']))
}

/// The last two parts of `input, popped / pushed`.
fn popped_and_pushed(line: &str) -> Option<(&str, &str)> {
    let (input, rest) = line.split_once(',')?;
    let (popped, pushed) = rest.split_once(['/', ';', '→', '>', '|'])?;
    let is_one_move = !input.contains('/') && !popped.contains(',');
    is_one_move.then(|| (popped.trim_end_matches('-').trim_blanks(), pushed.trim_blanks()))
}

fn rewrites_stack(line: &str) -> bool {
    // With a slash or a bar it may be a list with an output, or only a list.
    popped_and_pushed(line).is_some_and(|(popped, pushed)| {
        !line.contains(['/', '|'])
            || label::names_epsilon(popped)
            || !popped.is_empty() && pushed.contains(popped) && pushed != popped
            || matches!(popped, "Z" | "Z0" | "Z_0" | "z0" | "$")
    })
}

/// What follows `push` or `pop`, where that comes after the input.
fn operation<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    line.split(['/', ';', ',', ':']).skip(1).find_map(|part| {
        let (word, argument) = part.trim_blanks().split_at_checked(name.len())?;
        let is_whole = argument.starts_with(|c| c == '(' || is_blank(c)) || argument.is_empty() && line.contains('/');
        (word.eq_ignore_ascii_case(name) && is_whole).then_some(argument)
    })
}
