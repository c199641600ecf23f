//! Mermaid's state diagrams.

use super::{after_aside, apply_classes, from_header, is_gap, shown, style};
use crate::formats::import::draft::Draft;
use crate::formats::import::state_diagram::{StateDiagram, head_and_text, is_transition, keyword};
use crate::formats::import::{Format, Read, html, lines};
use crate::signs::{Blanks, is_blank};
use crate::syntax::{Span, line_end};

pub const FORMAT: Format = Format { name: "Mermaid", recognises, read };

fn recognises(text: &str) -> bool {
    let first = from_header(text).split(is_gap).next();
    matches!(first, Some("stateDiagram" | "stateDiagram-v2"))
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let (text, header) = (draft.text, draft.span(from_header(draft.text)).start());
    let (mut reader, mut classes, mut rest) = (StateDiagram::new(draft, shown), Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(is_gap);
        let (offset, line) = (text.len() - rest.len(), rest[..line_end(rest, 0)].trim_end_blanks());
        if line.is_empty() {
            break;
        }
        // What is left of a line is gone through for each statement on it.
        reader.draft.spend_on(4 + line.len() / 4)?;
        let keyword = keyword(line);
        let mut len = line.len();
        if let Some(after) = after_aside(reader.draft, &mut reader.diagram, rest, offset < header) {
            len = rest.len() - after.len();
        } else if offset == header {
            len = line.find(is_gap).unwrap_or(line.len());
            reader.draft.understood(&line[..len]);
        } else if line.starts_with('#') && html::entity(line).is_none() {
            reader.draft.comment(line);
        } else if keyword == "note" && !is_transition(line) {
            let mut taken = line;
            reader.note(line, &mut lines(&rest[len..]).inspect(|next| taken = next))?;
            len = Span::of_slice(rest, taken).end();
        } else if matches!(&*keyword, "title" | "caption") && !is_transition(line) {
            reader.draft.remark(line, line);
        } else if !style(reader.draft, &mut classes, line) {
            len = statement_len(reader.draft, line);
            reader.statement(line[..len].trim_end_blanks())?;
        }
        rest = &rest[len..];
    }
    apply_classes(&mut reader.diagram, classes);
    reader.finish()
}

/// How much of the line its first statement takes. Another may follow after a semicolon, or only after a space.
fn statement_len(draft: &mut Draft<'_>, line: &str) -> usize {
    let is_declaration = keyword(line) == "state";
    let unquoted = if is_declaration { line.rfind('"').unwrap_or(0) } else { 0 };
    let (head, label) = head_and_text(&line[unquoted..]);
    let head = &line[..unquoted + head.len()];
    let ends = ["%%", ";", " #"].into_iter().filter_map(|sign| head[unquoted..].find(sign)).map(|at| unquoted + at);
    let next_statement = if is_declaration || head.contains('"') { None } else { second_statement(head) };
    if let Some(end) = ends.chain(next_statement).filter(|&end| end > 0).min() {
        return end;
    }
    let Some(label) = label else { return line.len() };
    let start = Span::of_slice(line, label).start();
    let comment = label.match_indices("%%").find(|&(at, _)| label[..at].ends_with(is_blank));
    let label = comment.map_or(label, |(at, _)| &label[..at]).trim_end_blanks();
    let mut from = 0;
    for (at, _) in label.match_indices(';') {
        let (before, after) = (&label[from..at], label[at + 1..].trim_blanks());
        from = at;
        let ends_entity =
            before.rfind(['#', '&']).is_some_and(|sign| before[sign + 1..].chars().all(char::is_alphanumeric));
        let is_symbol = at == 0 || before.trim_end_blanks().ends_with([',', '|', '/']);
        if ends_entity || is_symbol {
            continue;
        } else if after.is_empty() || is_transition(after) || matches!(&*keyword(after), "state" | "class" | "classdef")
        {
            return start + at;
        }
        draft.warn(
            label,
            "Mermaid ends a label at `;`, but here what follows is read as a part of it; write a comma, or `#59;`",
        );
        break;
    }
    start + label.len()
}

/// Where one name follows another with only a space between them.
fn second_statement(head: &str) -> Option<usize> {
    let is_name = |word: &&str| word.chars().all(|c| c.is_alphanumeric() || "_.'[*]:".contains(c));
    let ends_in_name = |word: &str| word.rsplit("-->").next().is_some_and(|last| !last.is_empty() && is_name(&last));
    let begins_with_name = |word: &str| {
        word.split("-->").next().is_some_and(|first| !first.is_empty() && !first.starts_with(':') && is_name(&first))
    };
    let words = head.split_blanks();
    let (_, next) =
        words.clone().zip(words.skip(1)).find(|(word, next)| ends_in_name(word) && begins_with_name(next))?;
    Some(Span::of_slice(head, next).start())
}
