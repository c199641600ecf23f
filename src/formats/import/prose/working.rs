//! Hand working in someone's notes. A line of it is checked if it stands alone, or as an item of a list.
//!
//! Notes also say `L = {w | …}` and `q0 = even`, so a line is taken only if all its words are states and symbols.

use super::claim::has_only_operands;
use super::not_checked;
use crate::alphabet::spelling::{self, is_name_char};
use crate::formats::import::Read;
use crate::formats::import::draft::Draft;
use crate::limits::MAX_SPLIT_BYTES;
use crate::signs::is_union_or_star;
use crate::steps::arden::Convention;
use crate::syntax::working_head::{self, LANGUAGE};
use crate::syntax::{self, Form, Head, Keyword, Splitter, Statement, notes};

/// Whether a line begins as `from(q) =`, `closure(q) =` or `L(M) =` does. With a set, the last is likely a definition.
pub fn has_call_for_head(line: &str) -> bool {
    let Some((head, value)) = working_head::equation(line) else { return false };
    match head.split_once('(') {
        Some((LANGUAGE, _)) => value.contains(is_union_or_star) && !value.contains('{'),
        Some((word, _)) => Convention::named(word).is_some() || Keyword::named(word) == Some(Keyword::Closure),
        None => false,
    }
}

/// Whether a line is a move from a set of states to a set.
pub fn is_move(line: &str) -> bool {
    line.starts_with(['{', 'δ', '∅'])
        && Splitter::new(line).next_statement().is_some_and(|raw| raw.keyword(line) == Some(Keyword::Move))
}

/// What the lines so far have begun.
#[derive(Default)]
pub struct Working {
    is_below_remove: bool,
    has_equations: bool,
}

impl Working {
    /// Takes the line as a claim if it is hand working, and gives that claim.
    pub fn read<'a>(&mut self, draft: &mut Draft<'a>, line: &'a str) -> Read<Option<&'a str>> {
        let (_, item) = notes::after_bullets(line);
        let mut reader = Splitter::new(item);
        if self.is_below_remove {
            reader.pass_remove();
        }
        let keyword = reader.next_statement().and_then(|raw| raw.keyword(item));
        let Some(keyword) = keyword.filter(|&keyword| keyword.is_step() || keyword == Keyword::Equation) else {
            return Ok(None);
        };
        draft.spend_on(200 + 4 * item.len() + 20 * draft.machine.len())?;
        let alone = if keyword == Keyword::Label { format!("remove:\n{item}") } else { item.to_owned() };
        let parsed = syntax::parse_claims(&alone, &draft.machine.states, &|_| false, draft.budget.cancel_flag())?;
        let Some(statement) = parsed.statements.get(usize::from(keyword == Keyword::Label)) else { return Ok(None) };
        let written = statement.span.of(&alone);
        if keyword != Keyword::Label && !has_only_names(draft, written) {
            return Ok(None);
        }
        if keyword != Keyword::Label && (statement.broken().is_some() || self.may_be_legend(draft, statement, &alone)) {
            if written.contains(is_union_or_star) && !written.contains('{') || keyword.is_step() {
                not_checked(draft, item);
            }
            return Ok(None);
        }
        self.is_below_remove |= keyword == Keyword::Remove;
        self.has_equations |= keyword == Keyword::Equation;
        draft.claims(item);
        Ok(Some(item))
    }

    /// `q0 = 0` and `A = {p, q}` more likely say what a state is for, unless other equations are above them.
    fn may_be_legend(&self, draft: &Draft<'_>, statement: &Statement, text: &str) -> bool {
        let Form::Chain { head, sides, .. } = &statement.form else { return false };
        let value = sides[0].span.of(text);
        match **head {
            Head::State { convention: None, .. } => {
                let has_terms = !has_only_operands(value, &draft.machine.alphabet) && value.chars().count() > 2;
                value.starts_with('{') || !self.has_equations && (!has_terms || is_state(draft, value))
            }
            Head::LanguageOf(_) => value.starts_with('{'),
            _ => false,
        }
    }
}

fn is_state(draft: &Draft<'_>, name: &str) -> bool {
    draft.has_state(name) || draft.has_state(&spelling::flattened(name))
}

/// Whether each word is a keyword, a number, or symbols with at most a state at one end.
fn has_only_names(draft: &Draft<'_>, written: &str) -> bool {
    let is_symbols = |word: &str| word.is_empty() || has_only_operands(word, &draft.machine.alphabet);
    let has_state = |word: &str| {
        let mut cuts = word.char_indices().take(MAX_SPLIT_BYTES).map(|(at, _)| word.split_at(at));
        cuts.any(|(left, right)| {
            is_symbols(left) && is_state(draft, right) || is_state(draft, left) && is_symbols(right)
        })
    };
    let is_keyword = |word: &str| {
        Keyword::named(word).is_some_and(Keyword::is_step)
            || Convention::named(word).is_some()
            || [LANGUAGE, "M", "δ", "E"].contains(&word)
    };
    let plain = written.replace("_{", "_");
    let mut words = plain.split(|c| !is_name_char(c) && c != '\\').filter(|word| !word.is_empty());
    words.all(|word| {
        word.contains('\\')
            || word.chars().all(char::is_numeric)
            || is_keyword(word)
            || is_symbols(word)
            || has_state(word)
    })
}
