//! The one table or diagram in a Markdown file, past its headings, prose and fences.

use super::draft::Draft;
use super::{Format, Read, broken, decoration, dot, equations, is_claim, lines, state_diagram, table};
use crate::signs::is_blank;
use crate::syntax::notes::is_rule;
use crate::syntax::{Lines, Span};
use crate::wording::short_list;

pub const FORMAT: Format = Format { name: "Markdown", recognises, read };

const FENCED: [&Format; 5] =
    [&dot::FORMAT, &state_diagram::MERMAID, &state_diagram::PLANTUML, &equations::FORMAT, &table::FORMAT];

fn is_continuation(line: &str) -> bool {
    line.strip_prefix('=').is_some_and(|rest| rest.starts_with(is_blank))
}

/// The machines in the text. A table with no marked row counts only if there is nothing else.
fn blocks(text: &str) -> Vec<(Span, &'static Format)> {
    if !text.contains("```") && !text.contains("~~~") && !lines(text).any(is_rule) {
        return Vec::new();
    }
    let lines: Vec<&str> = lines(text).collect();
    let span = |lines: &[&str]| Some(Span::of_slice(text, lines.first()?).to(Span::of_slice(text, lines.last()?)));
    let (mut blocks, mut rest) = (Vec::new(), &lines[..]);
    while let [line, after @ ..] = rest {
        let mut len = 1;
        if let Some(fence) = ["```", "~~~"]
            .into_iter()
            .find(|fence| line.starts_with(fence) && !line[3..].trim_start_matches('`').contains('`'))
        {
            let inside = after.iter().take_while(|line| !line.starts_with(fence)).count();
            let block = span(&after[..inside]);
            blocks.extend(
                block.and_then(|span| {
                    Some((span, FENCED.into_iter().find(|format| (format.recognises)(span.of(text)))?))
                }),
            );
            len += (inside + 1).min(after.len());
        } else if line.contains('|') && after.first().is_some_and(|next| is_rule(next)) {
            let is_next_header = |at: usize| {
                at > 1 && rest.get(at + 1).is_some_and(|next| is_rule(next)) && has_gap(text, rest[at - 1], rest[at])
            };
            len = (0..rest.len())
                .take_while(|&at| rest[at].contains('|') && !is_claim(rest[at]) && !is_next_header(at))
                .count()
                .max(1);
            len += rest[len..].iter().take_while(|line| is_claim(line) || is_continuation(line)).count();
            let block = span(&rest[..len]).filter(|span| (table::FORMAT.recognises)(span.of(text)));
            blocks.extend(block.map(|span| (span, &table::FORMAT)));
        }
        rest = &rest[len..];
    }
    let is_marked =
        |&(span, format): &(Span, &Format)| !std::ptr::eq(format, &table::FORMAT) || table::has_marks(span.of(text));
    if blocks.iter().any(is_marked) {
        blocks.retain(is_marked);
    }
    blocks
}

fn has_gap(text: &str, above: &str, below: &str) -> bool {
    text[Span::of_slice(text, above).end()..Span::of_slice(text, below).start()].matches('\n').count() > 1
}

/// A file that is a table and nothing else is left to that reader.
fn recognises(text: &str) -> bool {
    blocks(text).first().is_some_and(|(span, _)| lines(span.of(text)).count() < lines(text).count())
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let text = draft.text;
    match blocks(text)[..] {
        [(span, format)] => {
            draft.reread(&decoration::only(text, span), format.read)?;
            let is_prose = |line: &&str| !line.starts_with("```") && !line.starts_with("~~~");
            let prose = lines(&text[..span.start()]).chain(lines(&text[span.end()..])).filter(is_prose);
            draft
                .remarks
                .splice(..0, prose.map(|line| line.trim_start_matches(|c| c == '#' || is_blank(c)).to_owned()));
            Ok(())
        }
        ref several => {
            let numbers = Lines::new(text);
            let places = short_list(several.iter().map(|(span, _)| (numbers.number(span.start()) + 1).to_string()));
            let message = format!(
                "there are {} machines here, on lines {places}; copy the one that you mean to a file of its own",
                several.len()
            );
            Err(broken(several.get(1).map_or(draft.end(), |block| Span::at(block.0.start())), message))
        }
    }
}
