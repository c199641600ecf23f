//! The text around a machine in someone's notes. A claim in it is checked, wherever it stands.

use super::draft::Draft;
use super::{Read, lines};
use crate::alphabet::Alphabet;
use crate::limits::MAX_REMARK_BYTES;
use crate::signs::{self, Blanks, Certainty, after_blanks, is_blank, is_union_or_star};
use crate::syntax::head::{self, HeadSign};
use crate::syntax::{self, Keyword, Span, Splitter, line_end, line_start, notes, remark};

/// What sets a formula apart from the sentence that it stands in.
const DELIMITERS: [(&str, &str); 5] = [("`", "`"), ("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("**", "**")];

/// Whether the line begins with a claim's keyword. `R = aS` is an equation.
pub fn is_claim(line: &str) -> bool {
    let Some(at) = line.find([':', '[', '=']) else { return false };
    let keyword = Keyword::named(line[..at].trim_end_blanks())
        .filter(|&keyword| keyword != Keyword::Entry || line[at..].starts_with('['));
    keyword.is_some_and(Keyword::is_claim) && line.contains([':', '='])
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

pub fn read<'a>(draft: &mut Draft<'a>, prose: &'a str) -> Read<()> {
    let mut claim_above = None;
    for line in lines(prose) {
        draft.spend_on(20 + line.len())?;
        let is_comment = ["<!--", "//", "%"].iter().any(|mark| line.starts_with(mark))
            || line.starts_with('#') && !line.starts_with("##");
        if line.starts_with("```") {
            claim_above = None;
        } else if claim_above.is_some_and(|above| continues(above, line)) {
            draft.claims(line);
            claim_above = Some(line);
        } else if is_comment {
            draft.remark(line, line.trim_start_matches(|c| "#/%".contains(c) || is_blank(c)));
        } else if !notes::after_decoration(line).is_empty() && !notes::is_rule(line) {
            claim_above = read_line(draft, line)?.then_some(line);
        }
    }
    Ok(())
}

fn continues(above: &str, line: &str) -> bool {
    match above.strip_suffix('\\') {
        Some(row) if row.ends_with('\\') => remark::begins_with_operator(line.trim_start_matches('&')),
        Some(_) => true,
        None => matches!(head::sign(line), Some((HeadSign::Equals, rest)) if !rest.starts_with('=')),
    }
}

/// Says whether the line has a claim.
fn read_line<'a>(draft: &mut Draft<'a>, line: &'a str) -> Read<bool> {
    let (_, item) = notes::after_bullets(line);
    let opening = notes::after_decoration(item.trim_start_matches('|')).trim_start_matches("**");
    if let Some(value) = after_head(line, opening, true) {
        // Written as in a .dfa file, it is meant as a claim even if it has a mistake in it.
        let is_native =
            item.len() == opening.len() && !opening.starts_with(['Y', 'N', 'E']) && !opening.starts_with("Re");
        let is_plain = !value.trim_blanks().is_empty() && !is_sentence(unset(value), &draft.machine.alphabet);
        if is_plain && (is_native || parses(draft, item)?) {
            draft.claims(item);
            return Ok(true);
        }
    }
    if Splitter::new(item).next_statement().is_some_and(|statement| statement.is_transition()) {
        draft.not_understood(line);
        return Ok(false);
    }
    draft.remark(line, line.trim_start_matches(|c| c == '#' || is_blank(c)));
    let (mut reached, mut has_claim) = (0, false);
    for (at, _) in line.match_indices(['R', 'r', 'Y', 'y', 'N', 'n', 'e']) {
        let (before, rest) = line.split_at(at);
        if at < reached || before.ends_with(|c: char| c.is_alphanumeric() || c == '\\') {
            continue;
        }
        let Some(value) = after_head(line, rest, rest.len() == opening.len() || before.ends_with('`')) else {
            continue;
        };
        draft.spend_on(line.len())?;
        let (claim, value) = extent(line, at, value);
        let is_sentence = is_sentence(value, &draft.machine.alphabet);
        if !is_sentence && !value.is_empty() && parses(draft, claim)? {
            draft.claims(claim);
            (reached, has_claim) = (Span::of_slice(line, claim).end(), true);
        } else if !is_sentence && !value.is_empty() || begins_with_expression(value, &draft.machine.alphabet) {
            draft.warn(
                claim,
                "this may be a claim, but it is not checked; write it alone on a line, as in `regex: a*b`",
            );
        }
    }
    Ok(has_claim)
}

/// What follows the head and the sign of a claim, if `rest` begins with them. In a sentence, `no:` is only a word.
fn after_head<'a>(line: &'a str, rest: &'a str, may_list_words: bool) -> Option<&'a str> {
    if let Some(head) = head::ahead(line, rest) {
        let is_row = head.entry.is_some() && may_list_words;
        return (is_row || !matches!(head.sign, HeadSign::Border(_))).then(|| head.rest.trim_start_matches("**"));
    }
    let (word, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
    let after = match Keyword::named(word)? {
        Keyword::Regex => after,
        Keyword::Yes | Keyword::No if may_list_words => after,
        Keyword::Emits if may_list_words => {
            &after[after.bytes().take(MAX_REMARK_BYTES).position(|byte| byte == b':')?..]
        }
        _ => return None,
    };
    Some(after_blanks(after.trim_start_matches("**")).strip_prefix([':', '='])?.trim_start_matches("**"))
}

/// The claim whose head is at `at` among other words, and its value.
fn extent<'a>(line: &'a str, at: usize, value: &'a str) -> (&'a str, &'a str) {
    let end_of = |part: &str| Span::of_slice(line, part).end();
    let is_bold = line[..at].ends_with("**");
    let has_bold_head = is_bold && line[at..line.len() - value.len()].contains("**");
    let around = DELIMITERS.into_iter().find(|(open, _)| !has_bold_head && line[..at].trim_end().ends_with(open));
    if let Some((inside, _)) = around.and_then(|(_, close)| value.split_once(close)) {
        return (&line[at..end_of(inside)], inside.trim_blanks());
    }
    let start = if has_bold_head { at - 2 } else { at };
    let value = after_blanks(value);
    for (open, close) in &DELIMITERS[..4] {
        if let Some((inside, _)) = value.strip_prefix(open).and_then(|rest| rest.split_once(close)) {
            return (&line[start..end_of(inside) + close.len()], inside.trim_blanks());
        }
    }
    let cell = if line.starts_with('|') { value.split(" |").next().unwrap_or(value) } else { value };
    let value = cell.trim_end_matches(|c| c == '.' || is_blank(c));
    (&line[start..end_of(value)], value)
}

/// The part of a claim's value that must not be a sentence. What follows a formula or a `#` may be.
fn unset(value: &str) -> &str {
    value.split(['$', '`', '#', '\\', '"', '/']).next().unwrap_or(value)
}

/// Whether it has words that cannot be the machine's symbols. One short one is more likely a slip.
fn is_sentence(value: &str, alphabet: &Alphabet) -> bool {
    let words = value.split(|c: char| !c.is_alphabetic() && c != '\\');
    let strange: Vec<&str> = words.filter(|word| word.len() > 1 && !is_operand(word, alphabet)).take(2).collect();
    strange.len() > 1 || strange.iter().any(|word| word.len() > 3 && !value.contains(is_union_or_star))
}

fn is_operand(word: &str, alphabet: &Alphabet) -> bool {
    let is_known = |name: &str| alphabet.find(name).is_some() || signs::lookup(name, Certainty::Usual).is_some();
    word.contains('\\') || is_known(word) || word.chars().all(|c| is_known(c.encode_utf8(&mut [0; 4])))
}

fn begins_with_expression(value: &str, alphabet: &Alphabet) -> bool {
    let first = value.split_blanks().next().unwrap_or("");
    first.contains(is_union_or_star) || first.len() > 1 && is_operand(first.trim_end_matches(','), alphabet)
}

fn parses(draft: &Draft<'_>, claim: &str) -> Read<bool> {
    draft.spend_on(200 + 4 * claim.len())?;
    let parsed = syntax::parse(&without_bold(claim), draft.budget.cancel_flag())?;
    Ok(!parsed.statements.is_empty() && parsed.statements.iter().all(|statement| statement.broken().is_none()))
}

fn without_bold(claim: &str) -> String {
    claim.replacen("**", "  ", if claim.starts_with("**") { 2 } else { 0 })
}

/// The text with all but these claims blank, and each of them ending a line.
pub fn only_claims(text: &str, claims: &[Span]) -> String {
    let mut out = String::new();
    for &claim in claims {
        let Some(gap) = text.get(out.len()..claim.start()) else { continue };
        let follows_claim = !out.is_empty();
        out.extend(gap.bytes().enumerate().map(|(at, byte)| match byte {
            b'\n' | b'\r' => char::from(byte),
            _ if at == 0 && follows_claim => '\n',
            _ => ' ',
        }));
        out += &without_bold(claim.of(text));
    }
    out
}
