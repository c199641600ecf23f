//! Semantic tokens: what the lexer sees, with each name as the document understands it.

use crate::document::{Document, Reference, Site, Target};
use crate::syntax::Splitter;
use crate::syntax::working_head::LANGUAGE;
use crate::syntax::{Form, Keyword, Span, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Keyword,
    State,
    Symbol,
    Output,
    Number,
    Operator,
    Comment,
    Pattern,
    Part,
}

/// In the order of the text. None crosses a line's end.
pub fn highlights(document: &Document) -> Vec<(Span, Colour)> {
    let names = document.source.mentions.iter().map(|mention| {
        let colour = match (mention.target, mention.site) {
            (_, Site::Number) => Colour::Number,
            (Target::State(_) | Target::FreshState, _) => Colour::State,
            (Target::Part(_), _) => Colour::Part,
            (Target::Pattern, _) => Colour::Pattern,
            (Target::Output, _) => Colour::Output,
            _ => Colour::Symbol,
        };
        (mention.span, colour)
    });
    let text = &document.text;
    let mut spans: Vec<(Span, Colour)> =
        names.filter(|(span, _)| !span.of(text).is_empty() && !span.of(text).contains(['\n', '\r'])).collect();
    spans.extend(document.parsed.comments.iter().map(|&comment| (comment, Colour::Comment)));
    let letter = |entry: Span| Span::new(entry.start(), entry.start() + 1);
    for found in &document.source.references {
        let keyword = match found.reference {
            Reference::State(convention, _) if found.span.of(text).ends_with([')', '）']) => convention.name(),
            Reference::Entry(_) => "R",
            _ => continue,
        };
        spans.push((Span::new(found.span.start(), found.span.start() + keyword.len()), Colour::Keyword));
    }
    let is_letters = |ambiguity| document.is_letters(text, ambiguity);
    let mut reader = Splitter::knowing(if document.origin.is_foreign() { "" } else { text }, &is_letters);
    while let Some(line) = reader.next_statement() {
        match line.keyword(text) {
            None | Some(Keyword::Continuation | Keyword::Label | Keyword::Closure | Keyword::Move) => {}
            Some(Keyword::Equation)
                if line.lexemes[1].token == Token::Colon && line.lexemes[0].span.of(text) != LANGUAGE => {}
            Some(Keyword::Entry) => spans.push((letter(line.lexemes[0].span), Colour::Keyword)),
            Some(_) => spans.push((line.lexemes[0].span, Colour::Keyword)),
        }
        let statement = line.lexemes.first().and_then(|first| document.statement_at(first.span.start()));
        let is_about_sets = statement.is_some_and(|statement| matches!(statement.form, Form::Sets { .. }));
        for pair in line.lexemes.windows(2) {
            match (pair[0].token, pair[1].token) {
                (Token::Word, Token::OpenParen) if is_about_sets => spans.push((pair[0].span, Colour::Keyword)),
                (
                    _,
                    Token::Arrow
                    | Token::Plus
                    | Token::Bar
                    | Token::Dot
                    | Token::Star
                    | Token::OneOrMore
                    | Token::Power
                    | Token::Question,
                ) => {
                    spans.push((pair[1].span, Colour::Operator));
                }
                (Token::Word, Token::CloseBracket) if pair[0].span.of(text).parse::<usize>().is_ok() => {
                    spans.push((pair[0].span, Colour::Number))
                }
                _ => {}
            }
        }
    }
    spans.sort_by_key(|pair| pair.0.start());
    spans.dedup_by(|next, kept| {
        let joins = next.1 == kept.1 && next.0.start() == kept.0.end();
        kept.0 = if joins { kept.0.to(next.0) } else { kept.0 };
        joins || next.0.start() < kept.0.end()
    });
    spans
}
