//! Text that may be a claim, or a part of one, in a shape that is not read. It gets a warning, and so no tick.

use super::claim::has_only_operands;
use crate::alphabet::Alphabet;
use crate::formats::import::markup::{Dialect, plain};
use crate::limits::MAX_ENTRY_BYTES;
use crate::signs::{Blanks, after_blanks, is_blank};
use crate::syntax::{Span, entry, head, remark};

/// Whether a line with no claim in it says what an entry of Kleene's table is, or which words are accepted.
pub fn hides_claim(line: &str, alphabet: &Alphabet) -> bool {
    let text = plain(line, Dialect::default()).text;
    let is_in_html =
        line.contains("<su") && text.match_indices('R').any(|(at, _)| head::ahead(&text, &text[at..]).is_some());
    is_in_html || heads_claims(&text) || has_other_equation(line, alphabet)
}

/// Whether a table's row has a column for each k, or heads columns of entries or of test words.
fn heads_claims(row: &str) -> bool {
    let Some(row) = row.strip_prefix('|') else { return false };
    let cells: Vec<&str> = row.trim_end_matches('|').split('|').map(str::trim_blanks).collect();
    let has_numbered_entry = cells[0]
        .strip_prefix('R')
        .is_some_and(|indices| indices.trim_start_matches(['_', '[']).starts_with(char::is_numeric));
    let is_entry = |cell: &&str| cell.starts_with("R[") || cell.starts_with("R_") && cell.contains('^');
    has_numbered_entry || cells[1..].iter().any(is_entry) || matches!(cells[..], ["yes", "no"] | ["Yes", "No"])
}

/// `R[1,2,0] ≡ a` or `a = R[1,2,0]`
fn has_other_equation(line: &str, alphabet: &Alphabet) -> bool {
    line.match_indices('R').filter_map(|(at, _)| entry::scan(line, at)).any(|entry| {
        let near = line.floor_char_boundary(entry.span.start().saturating_sub(MAX_ENTRY_BYTES));
        let (before, after) = (&line[near..entry.span.start()], after_blanks(&line[entry.span.end()..]));
        let left = before.trim_end_blanks().strip_suffix('=').map(str::trim_end_blanks);
        let operand = left.and_then(|left| left.rsplit(|c| is_blank(c) || c == '$' || c == '`').next());
        after.starts_with('≡')
            || after.starts_with("\\equiv")
            || operand.is_some_and(|operand| has_only_operands(operand, alphabet))
    })
}

/// Whether what follows a claim's closing mark goes on with it, as in `` `yes: a`, `ab` `` or `` `regex: a` = `b` ``.
pub fn goes_on_after(claim: &str, after: &str, alphabet: &Alphabet) -> bool {
    let after = after_blanks(after.trim_start_matches(['`', '$']));
    let next_word = after.strip_prefix(", `").and_then(|rest| rest.split('`').next());
    after.starts_with('=')
        || claim.starts_with(['y', 'n']) && next_word.is_some_and(|word| has_only_operands(word, alphabet))
}

/// Whether the line under a claim is the rest of it, with no `\` or `=` to say so.
pub fn is_wrapped(text: &str, claim: &str, line: &str, alphabet: &Alphabet) -> bool {
    if line.contains(':') || line.starts_with('#') || line.ends_with('|') || !has_only_operands(line, alphabet) {
        return false;
    }
    let between = &text[Span::of_slice(text, claim).end()..Span::of_slice(text, line).start()];
    let is_next_line = matches!(between.trim_matches(is_blank), "\n" | "\r" | "\r\n");
    is_next_line && (claim.starts_with(['y', 'n']) || remark::begins_with_operator(line))
}
