//! A symbol that is not in the alphabet, and what it may have been meant as.

use super::unknown_name::{self, List};
use super::{Advice, long_symbol, part_names, suspicious_symbol};
use crate::alphabet::{WIDE, spelling};
use crate::document::resolve::{Unresolved, Wanted};
use crate::document::{Code, Diagnostic, Document, Site};
use crate::syntax::{Edit, Fix, Keyword, Span};
use crate::wording::{closest, excerpt, short_list};

fn unknown(document: &Document, span: Span, name: &str, near: Option<&str>, advice: Advice) -> Diagnostic {
    let title = if document.origin.is_foreign() { "the alphabet" } else { advice.alphabet };
    let list = List { keyword: Keyword::Alphabet, title: document.machine.declares_alphabet.then_some(title) };
    unknown_name::explain(document, &list, span, &spelling::symbol(name), near)
}

/// For a symbol that is written by itself.
pub fn alone(document: &Document, symbol: &Unresolved, site: Site, advice: Advice) -> Diagnostic {
    let (Unresolved { name, span, .. }, alphabet) = (symbol, &document.claims.alphabet);
    let is_declared = document.machine.declares_alphabet;
    if let Some(inner) = name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''))
        && !inner.is_empty()
    {
        let spelled = spelling::symbol(inner);
        let fix = Fix::new(format!("Write `{}`", excerpt(&spelled)), [Edit::replace(*span, spelled)]);
        return Diagnostic::single_quotes(*span).with_fixes([fix]);
    }
    let code = if is_declared { Code::UnknownSymbol } else { Code::LongSymbol };
    if let Some(error) = part_names::misspelt(document, *span, code).or_else(|| look_alike(document, symbol, advice)) {
        return error;
    }
    if let Some(sign) = suspicious_symbol::likely_constant(name) {
        return Diagnostic { code, ..unknown(document, *span, name, Some(sign.plain), advice) };
    }
    let is_usable = |letter| !is_declared || alphabet.find(letter).is_some();
    if !spelling::is_one_letter(name) && spelling::letters(name).all(is_usable) {
        return long_symbol::explain(document, symbol, site, advice);
    }
    if name == "e" && site == Site::List && alphabet.len() <= 3 {
        return unknown(document, *span, name, Some("ε"), advice);
    }
    if alphabet.len() == 1 && spelling::letters(alphabet.name(0)).any(|letter| letter == name) {
        let only = excerpt(alphabet.name(0));
        let message = format!(
            "unknown symbol `{name}`: the alphabet is the one symbol `{only}`; set its symbols apart with commas"
        );
        return Diagnostic::new(Code::UnknownSymbol, *span, message);
    }
    let near = closest(name, alphabet.names()).map(spelling::symbol);
    let mut error = unknown(document, *span, name, near.as_deref(), advice);
    if near.is_none() && !alphabet.is_empty() {
        error.message += &format!(", which has {}", short_list(spelling::symbol_list(alphabet.names().take(WIDE))));
    }
    error
}

/// For one of the characters of a class or a pattern.
pub fn inside(document: &Document, symbol: &Unresolved, advice: Advice) -> Diagnostic {
    look_alike(document, symbol, advice).unwrap_or_else(|| {
        let error = unknown(document, symbol.span, &symbol.name, None, advice);
        let whole = if symbol.wanted == Wanted::SymbolInClass { "class" } else { "pattern" };
        Diagnostic { message: format!("this {whole} has an {}", error.message), ..error }
    })
}

/// The error for a symbol that was probably meant as a sign.
fn look_alike(document: &Document, symbol: &Unresolved, advice: Advice) -> Option<Diagnostic> {
    let found = suspicious_symbol::at(document, symbol.span)?;
    let name = if symbol.wanted == Wanted::SymbolInClass { &symbol.name } else { found.span.of(&document.text) };
    let mut error = unknown(document, found.span, name, None, advice);
    error.message += &format!(". {}", found.explanation);
    error.fixes.insert(0, found.fix());
    Some(error)
}
