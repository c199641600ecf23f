//! A numeral in an entry that is one state's number and another's name.

use rustc_hash::FxHashMap;

use crate::alphabet::spelling;
use crate::automaton::State;
use crate::document::{Code, Diagnostic, Diagnostics, Document, Site};
use crate::signs::is_blank;
use crate::syntax::entry::numeral;
use crate::syntax::{Edit, Fix, Span};

pub fn check(document: &Document, found: &mut Diagnostics) {
    let names = document.machine.states.iter().map(String::as_str).zip(0..);
    let numerals: FxHashMap<&str, State> = names.filter(|(name, _)| name.starts_with(char::is_numeric)).collect();
    if numerals.is_empty() {
        return;
    }
    let mentions = document.source.mentions.iter().filter(|mention| mention.site == Site::Number);
    // Whoever writes a whole table by numbers, one of which is no state's name, is counting from 1.
    let numbered = Vec::from_iter(mentions.clone().filter_map(|mention| mention.state()));
    let is_whole_table = numbered.len() / 2 / document.machine.len() >= document.machine.len();
    if is_whole_table && numbered.iter().any(|state| !numerals.contains_key(&*(state + 1).to_string())) {
        return;
    }
    for mention in mentions {
        if let Some(state) = mention.state()
            && numerals.get(mention.span.of(&document.text)).is_some_and(|&named| named != state)
        {
            found.doubt(mention.span, || warning(document, mention.span, state));
        }
    }
}

fn warning(document: &Document, span: Span, state: State) -> Diagnostic {
    let (text, written) = (&document.text, span.of(&document.text));
    let (number, meant) = (numeral(written).unwrap_or_default(), document.state_name(state));
    let message = format!(
        "here {number} is state number {number}, which is `{meant}`; for the state called `{written}` write \"{written}\""
    );
    let mut warning = Diagnostic::new(Code::NumeralName, span, message);
    // Quotes cannot stand inside a run of digits.
    let begins_index = text[..span.start()].ends_with(|c| "[({,".contains(c) || is_blank(c));
    if begins_index && !text[span.end()..].starts_with(char::is_numeric) {
        let edit = Edit::replace(span, spelling::quoted(written));
        warning.fixes.push(Fix::new(format!("Use the state called `{written}`"), [edit]));
    }
    warning
}
