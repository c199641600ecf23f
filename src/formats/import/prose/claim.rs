//! Where a claim begins and ends among other words.

use crate::alphabet::Alphabet;
use crate::limits::MAX_REMARK_BYTES;
use crate::signs::{self, Blanks, Certainty, after_blanks, is_blank, is_union_or_star};
use crate::syntax::head::{self, HeadSign};
use crate::syntax::{Keyword, Span, entry};

/// What sets a formula apart from the sentence that it stands in, and then what only stresses it.
const DELIMITERS: [(&str, &str); 7] =
    [("`", "`"), ("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("**", "**"), ("__", "__"), ("_", "_")];

/// What follows the head and the sign of a claim, if `rest` begins with them. In a sentence, `no:` is only a word.
pub fn after_head<'a>(line: &'a str, rest: &'a str, may_list_words: bool) -> Option<&'a str> {
    if let Some(head) = head::ahead(line, rest) {
        return (may_list_words || !matches!(head.sign, HeadSign::Border(_)))
            .then(|| head.rest.trim_start_matches("**"));
    }
    let (word, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
    let after = match (entry::scan(line, Span::of_slice(line, rest).start()), Keyword::named(word)) {
        (Some(entry), _) => &line[entry.span.end()..],
        (_, Some(Keyword::Regex)) => after,
        (_, Some(Keyword::Yes | Keyword::No)) if may_list_words => after,
        (_, Some(Keyword::Emits)) if may_list_words => {
            &after[after.bytes().take(MAX_REMARK_BYTES).position(|byte| byte == b':')?..]
        }
        _ => return None,
    };
    Some(after_blanks(after.trim_start_matches("**")).strip_prefix([':', '='])?.trim_start_matches("**"))
}

/// The claim whose head is at `at` among other words, and its value.
pub fn extent<'a>(line: &'a str, at: usize, value: &'a str) -> (&'a str, &'a str) {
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
    let value = cell.split("<br").next().unwrap_or(cell).trim_end_matches(|c| c == '.' || is_blank(c));
    (&line[start..end_of(value)], value)
}

/// The part of a claim's value that must not be a sentence. What follows a formula or a `#` may be.
pub fn unset(value: &str) -> &str {
    value.split(['$', '`', '#', '\\', '"', '/']).next().unwrap_or(value)
}

/// Whether it has words that cannot be the machine's symbols. One short one is more likely a slip.
pub fn is_sentence(value: &str, alphabet: &Alphabet) -> bool {
    let words = value.split(|c: char| !c.is_alphabetic() && c != '\\');
    let strange: Vec<&str> = words.filter(|word| word.len() > 1 && !is_operand(word, alphabet)).take(2).collect();
    strange.len() > 1 || strange.iter().any(|word| word.len() > 3 && !value.contains(is_union_or_star))
}

/// Whether it has a word, and each is made of the machine's symbols or is a sign such as ε.
pub fn has_only_operands(text: &str, alphabet: &Alphabet) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).peekable();
    words.peek().is_some() && words.all(|word| is_operand(word, alphabet))
}

fn is_operand(word: &str, alphabet: &Alphabet) -> bool {
    let is_known = |name: &str| alphabet.find(name).is_some() || signs::lookup(name, Certainty::Usual).is_some();
    word.contains('\\') || is_known(word) || word.chars().all(|c| is_known(c.encode_utf8(&mut [0; 4])))
}

pub fn begins_with_expression(value: &str, alphabet: &Alphabet) -> bool {
    let first = value.split_blanks().next().unwrap_or("");
    first.contains(is_union_or_star) || first.len() > 1 && is_operand(first.trim_end_matches(','), alphabet)
}

/// A claim in our own syntax, of the same length.
pub fn without_markup(claim: &str) -> String {
    let plain = claim.replacen("**", "  ", if claim.starts_with("**") { 2 } else { 0 });
    let lists_words =
        !plain.trim_start_blanks().starts_with(['r', 'R', '|', '=', '$', '`']) && !plain.contains(['"', '\n']);
    if lists_words { plain.replace('`', " ") } else { plain }
}
