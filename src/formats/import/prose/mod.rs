//! The text around a machine in someone's notes. A claim in it is checked, wherever it stands.

mod claim;
mod definitions;
mod unread;
mod working;

use claim::{after_head, begins_with_expression, extent, has_only_operands, is_sentence, unset, without_markup};
use definitions::Definitions;

use super::draft::Draft;
use super::marks::Marks;
use super::{Read, lines};
use crate::signs::{Blanks, is_blank};
use crate::syntax::head::{self, HeadSign};
use crate::syntax::{self, Keyword, Span, Splitter, entry, line_end, line_start, notes, remark};
use crate::wording::excerpt;

/// What a line leaves for the next.
#[derive(Clone, Copy)]
enum Above<'a> {
    Prose,
    Claim(&'a str),
    /// A head such as `regex:`, whose value may follow.
    Head(&'a str),
}

/// Whether the line begins with a claim's keyword. `R = aS` is an equation.
pub fn is_claim(line: &str) -> bool {
    let Some(at) = line.find([':', '[', '=']) else { return false };
    let keyword = Keyword::named(line[..at].trim_end_blanks())
        .filter(|&keyword| keyword != Keyword::Entry || line[at..].starts_with('['))
        .filter(|&keyword| !keyword.is_step() || !line[at..].starts_with('='));
    keyword.is_some_and(Keyword::is_claim) && line.contains([':', '='])
        || syntax::parts::defined_name(line).is_some()
        || working::has_call_for_head(line)
        || working::is_move(line)
        || matches!(head::ahead(line, line), Some(head) if !matches!(head.sign, HeadSign::Border(_)) && line.contains(['^', '(']))
}

/// A machine with no prose around it, and the claims that follow it.
pub fn split_at_claims(text: &str) -> (&str, &str) {
    text.split_at(lines(text).find(|line| is_claim(line)).map_or(text.len(), |line| Span::of_slice(text, line).start()))
}

/// The lines that these spans touch, with those that follow one another joined.
pub fn whole_lines(text: &str, mut spans: Vec<Span>) -> Vec<&str> {
    spans.sort_unstable();
    let mut joined: Vec<Span> = Vec::new();
    for span in spans {
        match joined.last_mut() {
            Some(last) if span.end() <= last.end() => {}
            Some(last) if text[last.end()..line_start(text, span.start()).max(last.end())].trim_blanks().is_empty() => {
                *last = Span::new(last.start(), line_end(text, span.end()));
            }
            _ => joined.push(Span::new(line_start(text, span.start()), line_end(text, span.end()))),
        }
    }
    joined.into_iter().map(|span| span.of(text)).collect()
}

/// Reads each stretch of the text that is no part of the machine.
pub fn read<'a>(draft: &mut Draft<'a>, stretches: &[&'a str]) -> Read<()> {
    let definitions = Definitions::in_use(stretches.iter().flat_map(|prose| lines(prose)).collect());
    stretches.iter().try_for_each(|prose| read_stretch(draft, prose, &definitions))
}

fn read_stretch<'a>(draft: &mut Draft<'a>, prose: &'a str, definitions: &Definitions<'_>) -> Read<()> {
    let (mut above, mut working) = (Above::Prose, working::Working::default());
    for line in lines(prose) {
        draft.spend_on(20 + 2 * line.len())?;
        let is_comment = ["<!--", "//", "%"].iter().any(|mark| line.starts_with(mark))
            || line.starts_with('#') && !line.starts_with("##");
        let is_frame = line.starts_with("```")
            || line.starts_with("~~~")
            || notes::after_decoration(line).is_empty()
            || notes::is_rule(line);
        above = match above {
            _ if is_frame => above,
            _ if is_comment => {
                draft.remark(line, line.trim_start_matches(|c| "#/%".contains(c) || is_blank(c)));
                above
            }
            Above::Claim(claim) if continues(draft, claim, line) => {
                draft.claims(line);
                Above::Claim(line)
            }
            _ if definitions.has(line) => {
                draft.claims(line);
                Above::Claim(line)
            }
            _ if let Some(claim) = working.read(draft, line)? => Above::Claim(claim),
            Above::Claim(claim) if unread::is_wrapped(draft.text, claim, line, &draft.machine.alphabet) => {
                draft.remark(line, line);
                may_go_on(draft, line);
                Above::Prose
            }
            Above::Head(head) if is_value(draft, line)? => {
                draft.claims(head);
                draft.claims(line);
                Above::Claim(line)
            }
            Above::Head(head) if begins_with_expression(notes::after_bullets(line).1, &draft.machine.alphabet) => {
                not_checked(draft, head);
                read_line(draft, line)?
            }
            _ => read_line(draft, line)?,
        };
    }
    if let Above::Head(head) = above {
        not_checked(draft, head);
    }
    Ok(())
}

fn not_checked(draft: &mut Draft<'_>, claim: &str) {
    draft.warn(claim, "this may be a claim, but it is not checked; write it alone on a line, as in `regex: a*b`");
}

fn may_go_on(draft: &mut Draft<'_>, rest: &str) {
    draft.warn(rest, "this may go on with the claim before it, but it is not checked; write the claim in one piece");
}

fn continues(draft: &Draft<'_>, above: &str, line: &str) -> bool {
    match above.strip_suffix('\\') {
        Some(row) if row.ends_with('\\') => remark::begins_with_operator(line.trim_start_matches('&')),
        Some(_) => true,
        None if above.ends_with(',') && above.starts_with(['y', 'n']) => {
            !line.contains(':') && !is_sentence(line, &draft.machine.alphabet)
        }
        None => matches!(head::sign(line), Some((HeadSign::Equals, rest)) if !rest.starts_with('=')),
    }
}

fn is_value(draft: &Draft<'_>, line: &str) -> Read<bool> {
    let is_expression =
        !line.contains([':', '=']) && notes::bullet(line).is_none() && !is_sentence(line, &draft.machine.alphabet);
    Ok(is_expression && parses(draft, &format!("regex: {line}"))?)
}

fn read_line<'a>(draft: &mut Draft<'a>, line: &'a str) -> Read<Above<'a>> {
    let (_, item) = notes::after_bullets(line);
    let item = ["[ ] ", "[x] ", "[X] "].iter().find_map(|tick| item.strip_prefix(tick)).unwrap_or(item);
    let opening = notes::after_decoration(item.trim_start_matches('|')).trim_start_matches("**");
    // Written as in a .dfa file, it is meant as a claim even if it has a mistake in it.
    let is_native = item.len() == opening.len() && !opening.starts_with(['Y', 'N', 'E']) && !opening.starts_with("Re");
    let first_value = after_head(line, opening, true);
    if let Some(value) = first_value
        && !value.trim_blanks().is_empty()
        && !value.contains("<br")
        && !is_sentence(unset(value), &draft.machine.alphabet)
        && (is_native || parses(draft, item)?)
    {
        draft.claims(item);
        return Ok(Above::Claim(item));
    } else if Splitter::new(item).next_statement().is_some_and(|statement| statement.is_transition()) {
        draft.not_understood(line);
        return Ok(Above::Prose);
    }
    draft.remark(line, line.trim_start_matches(|c| c == '#' || is_blank(c)));
    warn_if_said_to_accept(draft, line);
    let left = read_sentence(draft, line, opening, is_native && first_value.is_some())?;
    if left.is_none() && unread::hides_claim(line, &draft.machine.alphabet) {
        not_checked(draft, line);
    }
    Ok(left.unwrap_or(Above::Prose))
}

/// Takes the claims among a line's words. None if it has nothing like one.
fn read_sentence<'a>(
    draft: &mut Draft<'a>,
    line: &'a str,
    opening: &str,
    opens_with_claim: bool,
) -> Read<Option<Above<'a>>> {
    let (mut reached, mut left) = (0, None);
    for (at, _) in line.match_indices(['R', 'r', 'Y', 'y', 'N', 'n', 'e']) {
        let (before, rest) = line.split_at(at);
        if at < reached || before.ends_with(|c: char| c.is_alphanumeric() || c == '\\') {
            continue;
        }
        let is_first = rest.len() == opening.len();
        let is_set_apart =
            before.ends_with(['`', '_', '*', '>']) || before.ends_with(": ") && rest.starts_with(['y', 'n']);
        let Some(value) = after_head(line, rest, true) else { continue };
        draft.spend_on(line.len())?;
        // Among other words, `no:` may be only a word.
        if !is_first && !is_set_apart && after_head(line, rest, false).is_none() {
            if rest.starts_with(['y', 'n']) && has_only_operands(value, &draft.machine.alphabet) {
                not_checked(draft, rest);
            }
            continue;
        }
        let ((claim, value), alphabet) = (extent(line, at, value), &draft.machine.alphabet);
        let is_entry = entry::scan(line, at).is_some();
        let is_plain = !value.is_empty() && !is_sentence(value, alphabet);
        let is_likely = is_plain || is_entry || is_first && opens_with_claim || begins_with_expression(value, alphabet);
        if value.is_empty() && rest.starts_with(['R', 'r']) && !line.starts_with('|') {
            left = Some(Above::Head(claim));
        } else if is_plain && parses(draft, claim)? {
            draft.claims(claim);
            (reached, left) = (Span::of_slice(line, claim).end(), Some(Above::Claim(claim)));
            if unread::goes_on_after(claim, &line[reached..], &draft.machine.alphabet) {
                may_go_on(draft, &line[reached..]);
            }
        } else if is_likely {
            not_checked(draft, claim);
            left = Some(Above::Prose);
        }
    }
    Ok(left)
}

/// `q is also an accepting state`, where it is not.
fn warn_if_said_to_accept(draft: &mut Draft<'_>, line: &str) {
    let words: Vec<&str> = line.split_blanks().map(|word| word.trim_matches(|c: char| !c.is_alphanumeric())).collect();
    for (at, pair) in words.windows(2).enumerate().filter(|(_, pair)| pair[1] == "is") {
        let said = words[at + 2..].iter().find(|word| !matches!(**word, "also" | "a" | "an" | "the"));
        let says_accepting = said.is_some_and(|word| {
            *word != "end" && Marks::of_words(word) == Some(Marks::ACCEPT) && !word.ends_with("ed")
        });
        if says_accepting && draft.find_state(pair[0]).is_some_and(|state| !draft.machine.accepting[state]) {
            return draft.warn(
                line,
                format!("these words are not read, and in the machine `{}` does not accept", excerpt(pair[0])),
            );
        }
    }
}

fn parses(draft: &Draft<'_>, claim: &str) -> Read<bool> {
    draft.spend_on(200 + 4 * claim.len())?;
    let parsed = syntax::parse(&without_markup(claim), draft.budget.cancel_flag())?;
    Ok(!parsed.statements.is_empty() && parsed.statements.iter().all(|statement| statement.broken().is_none()))
}

/// The text with all but these claims blank. Each ends a line, unless it ends in a sign that asks for more.
pub fn only_claims(text: &str, claims: &[Span]) -> String {
    let (mut out, mut goes_on) = (String::new(), false);
    for (&claim, next) in claims.iter().zip(1..) {
        let Some(gap) = text.get(out.len()..claim.start()) else { continue };
        let follows_claim = !out.is_empty();
        out.extend(gap.bytes().enumerate().map(|(at, byte)| match byte {
            _ if goes_on => ' ',
            b'\n' | b'\r' => char::from(byte),
            _ if at == 0 && follows_claim => '\n',
            _ => ' ',
        }));
        let written = without_markup(claim.of(text));
        let has_own_head = claims.get(next).is_some_and(|next| next.of(text).contains([':', '=']));
        goes_on = written.trim_end_blanks().ends_with([':', '=', ',']) && !has_own_head;
        out += &written;
    }
    out
}
