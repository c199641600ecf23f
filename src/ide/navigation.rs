//! Definitions, references and the outline.

use std::borrow::Cow;

use crate::alphabet::spelling;
use crate::automaton::State;
use crate::document::{Document, Mention, Site, Target};
use crate::limits::MAX_OUTLINE;
use crate::syntax::literal::{self, Class};
use crate::syntax::{Form, Keyword, Lexeme, Span, Token};
use crate::wording::excerpt;

/// Something with a name. A state `b` and a symbol `b` are different things.
#[derive(Clone, Debug, PartialEq)]
pub enum Named<'a> {
    State(State),
    /// By its position among the parts.
    Part(usize),
    Symbol(Cow<'a, str>),
}

pub fn name_in(document: &Document, mention: Mention) -> Cow<'_, str> {
    let is_quoted = mention.span.of(&document.text).starts_with(['"', '“', '”', '„', '\\']);
    literal::name(
        &document.text,
        Lexeme { token: if is_quoted { Token::Quoted } else { Token::Word }, span: mention.span },
    )
}

pub fn named_at(document: &Document, offset: usize) -> Option<(Mention, Named<'_>)> {
    let mention = *document.source.mention_at(offset)?;
    match mention.target {
        Target::State(state) => Some((mention, Named::State(state as State))),
        Target::Part(part) => Some((mention, Named::Part(part as usize))),
        Target::Symbol => Some((mention, Named::Symbol(name_in(document, mention)))),
        Target::FreshState | Target::Class | Target::Phrase | Target::Pattern | Target::Output | Target::Level => None,
    }
}

/// Every place that names it, which for a symbol includes the classes and quoted words that hold it.
pub fn references<'a>(document: &'a Document, named: &'a Named<'a>) -> impl Iterator<Item = Mention> + 'a {
    document.source.mentions.iter().copied().filter(move |&mention| match (named, mention.target) {
        (Named::State(state), _) => mention.state() == Some(*state),
        (Named::Part(part), target) => target == Target::Part(*part as u32),
        (Named::Symbol(name), Target::Symbol) => name_in(document, mention) == *name,
        (Named::Symbol(name), Target::Phrase) => {
            document.claims.alphabet.split_exactly(&name_in(document, mention)).contains(&&**name)
        }
        (Named::Symbol(name), Target::Class) => spelling::only_char(name).is_some_and(|c| {
            Class::read(mention.span.of(&document.text)).ranges.iter().any(|range| (range.0..=range.1).contains(&c))
        }),
        _ => false,
    })
}

pub fn definition(document: &Document, named: &Named<'_>) -> Option<Span> {
    match named {
        Named::State(state) => Some(document.source.states[*state]),
        Named::Part(part) => Some(document.claims.parts.list[*part].span),
        Named::Symbol(_) => references(document, named)
            .min_by_key(|mention| mention.site != Site::Declaration)
            .map(|mention| mention.span),
    }
}

#[derive(Debug)]
pub struct OutlineItem {
    pub name: String,
    pub detail: String,
    pub is_claim: bool,
    pub span: Span,
}

pub fn outline(document: &Document) -> Vec<OutlineItem> {
    let machine = &document.machine;
    let state = |state: State| {
        let roles = [(machine.starts.contains(&state), ", start"), (machine.accepting[state], ", accepting")];
        let detail =
            format!("state {}{}", state + 1, roles.iter().filter(|role| role.0).map(|role| role.1).collect::<String>());
        OutlineItem {
            name: excerpt(&spelling::state(&machine.states[state])),
            detail,
            is_claim: false,
            span: document.source.states[state],
        }
    };
    let claims = document
        .parsed
        .statements
        .iter()
        .filter(|line| line.keyword().is_some_and(|keyword| keyword.is_claim() && keyword != Keyword::Continuation))
        .map(|line| {
            let written = line.span.of(&document.text);
            let body = match line.side(0) {
                Some(first) => &document.text[first.span.start()..line.span.end()],
                None if let Form::Sets { sides, .. } = &line.form => {
                    &document.text[sides[0].span.start()..line.span.end()]
                }
                None => written.split_once([':', '=']).map_or("", |(_, body)| body),
            };
            OutlineItem {
                name: excerpt(line.head(&document.text)),
                detail: excerpt(body.split(['\n', '\r']).next().unwrap_or("").trim()),
                is_claim: true,
                span: line.span,
            }
        });
    (0..machine.len().min(MAX_OUTLINE)).map(state).chain(claims.take(MAX_OUTLINE)).collect()
}
