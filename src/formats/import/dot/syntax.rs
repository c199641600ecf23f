//! The grammar of DOT, from Graphviz's "DOT Language" page.
//!
//! The DOT crates keep no positions, and those under a permissive licence refuse `label=ε` or `__start0`.

use chumsky::prelude::*;
use logos::{FilterResult, Lexer, Logos};

use crate::formats::import::{Read, broken, unsupported};
use crate::limits::{Budget, Limit, MAX_DOT_DEPTH, MAX_DOT_TOKENS, Task};
use crate::signs::{Blanks, is_blank};
use crate::syntax::Span;
use crate::wording::excerpt;

/// For a token and its share of the tree, which is built in one go.
const TOKEN_WORK: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(skip r"[ \r\n]+")]
pub enum Token {
    #[regex(r"-?[0-9A-Za-z_.\u{80}-\u{10ffff}]|[\t\v\f]", word_or_blank)]
    Word,
    #[token("\"", quoted)]
    Quoted,
    #[token("<", html)]
    Html,
    #[token("//", line_comment)]
    #[token("#", line_comment)]
    #[token("/*", block_comment)]
    Comment,
    #[regex(r"->|--|[{}\[\]=;,:+]")]
    Sign,
}

fn word_or_blank(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !is_blank(c);
    if lexer.slice().starts_with(is_blank) {
        return FilterResult::Skip;
    }
    if !lexer.slice().ends_with(in_word) {
        return FilterResult::Error(());
    }
    let rest = lexer.remainder();
    lexer.bump(rest.find(|c| !in_word(c)).unwrap_or(rest.len()));
    FilterResult::Emit(())
}

fn quoted(lexer: &mut Lexer<'_, Token>) -> bool {
    let mut is_escaped = false;
    let end = lexer.remainder().find(|c| {
        let closes = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    });
    end.map(|end| lexer.bump(end + 1)).is_some()
}

fn html(lexer: &mut Lexer<'_, Token>) -> bool {
    let mut depth = 1;
    let end = lexer.remainder().find(|c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth == 0
    });
    end.map(|end| lexer.bump(end + 1)).is_some()
}

fn line_comment(lexer: &mut Lexer<'_, Token>) {
    lexer.bump(lexer.remainder().find(['\n', '\r']).unwrap_or(lexer.remainder().len()));
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> bool {
    lexer.remainder().find("*/").map(|end| lexer.bump(end + 2)).is_some()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lexeme<'a> {
    token: Token,
    text: &'a str,
    span: Span,
}

/// A name or a value, without its quotes.
#[derive(Clone, Debug)]
pub struct Id {
    pub text: String,
    pub is_html: bool,
    pub span: Span,
}

pub type Attributes = Vec<(Id, Id)>;

#[derive(Clone, Debug)]
pub enum Statement {
    NodeDefaults(Attributes),
    EdgeDefaults(Attributes),
    GraphAttributes(Attributes),
    /// Nodes if there is one end, and otherwise edges from each end to the next.
    Chain(Vec<End>, Attributes),
}

#[derive(Clone, Debug)]
pub enum End {
    Nodes(Vec<Id>),
    Subgraph(Option<Id>, Vec<Statement>),
}

pub struct Graph<'a> {
    pub is_strict: bool,
    pub statements: Vec<Statement>,
    pub comments: Vec<&'a str>,
}

/// Whether the text opens as a graph does.
pub fn has_header(text: &str) -> bool {
    let tokens = Token::lexer(text).spanned().filter(|(token, _)| *token != Ok(Token::Comment));
    let words: Vec<String> = tokens.take(4).map(|(_, span)| text.get(span).unwrap_or("").to_lowercase()).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).skip_while(|&word| word == "strict").collect();
    match words[..] {
        ["digraph" | "graph", "{", ..] => true,
        ["digraph" | "graph", name, "{", ..] => name != "->",
        _ => false,
    }
}

pub fn parse<'a>(text: &'a str, budget: &Budget) -> Read<Graph<'a>> {
    let (mut lexemes, mut comments, mut depth) = (Vec::new(), Vec::new(), 0usize);
    for (token, range) in Token::lexer(text).spanned() {
        let (span, written) = (Span::new(range.start, range.end), text.get(range).unwrap_or(""));
        match token {
            Ok(Token::Comment) => comments.push(written),
            Ok(token) => lexemes.push(Lexeme { token, text: written, span }),
            Err(()) if matches!(written, "\"" | "<" | "/*") => {
                return Err(broken(span, format!("this `{written}` is never closed")));
            }
            Err(()) => return Err(broken(span, format!("`{}` must be in quotes", excerpt(written)))),
        }
        depth = (depth + usize::from(written == "{")).saturating_sub(usize::from(written == "}"));
        if depth > MAX_DOT_DEPTH {
            return Err(broken(span, "subgraphs are nested too deeply"));
        }
        if lexemes.len() > MAX_DOT_TOKENS {
            return Err(Limit::DOT_TOKENS.into());
        }
        budget.spend(Task::Import, TOKEN_WORK)?;
    }
    if let Some(header) = lexemes.iter().take(2).find(|lexeme| lexeme.text.eq_ignore_ascii_case("graph")) {
        return Err(unsupported(header.span, "this graph is undirected, and an automaton is drawn as a `digraph`"));
    }
    let statements = graph().parse(&lexemes).into_result().map_err(|errors| {
        match errors.first().and_then(|error| lexemes.get(error.span().start)) {
            Some(found) if found.text.eq_ignore_ascii_case("digraph") => {
                broken(found.span, "this is a second graph; keep one in a file")
            }
            Some(found) => broken(found.span, format!("`{}` was not expected here", excerpt(found.text))),
            None => broken(Span::at(text.trim_end_blanks().len()), "the file ends before the graph's closing `}`"),
        }
    })?;
    let is_strict = lexemes.first().is_some_and(|first| first.text.eq_ignore_ascii_case("strict"));
    Ok(Graph { is_strict, statements, comments })
}

/// In quotes, `\"` is a quote and a backslash joins two lines. Any other escape is left for whatever draws the text.
fn unescaped(quoted: &str) -> String {
    let undo = |piece: &str| piece.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "");
    quoted.split("\\\\").map(undo).collect::<Vec<_>>().join("\\\\")
}

type Extra = extra::Err<Cheap>;

fn graph<'a>() -> impl Parser<'a, &'a [Lexeme<'a>], Vec<Statement>, Extra> {
    let exactly = |text: &'static str| any().filter(move |lexeme: &Lexeme<'_>| lexeme.text.eq_ignore_ascii_case(text));
    let of = |token: Token| any().filter(move |lexeme: &Lexeme<'_>| lexeme.token == token);
    let inside = |lexeme: &Lexeme<'_>| lexeme.text[1..lexeme.text.len() - 1].to_owned();
    let joined = of(Token::Quoted).separated_by(exactly("+")).at_least(1).collect::<Vec<_>>().map(move |parts| {
        let text: String = parts.iter().map(|part| unescaped(&inside(part))).collect();
        Id { text, is_html: false, span: parts[0].span.to(parts[parts.len() - 1].span) }
    });
    let id = choice((
        // A subgraph that fails to parse must not be tried again as a node with that name.
        of(Token::Word).filter(|word| !word.text.eq_ignore_ascii_case("subgraph")).map(|word| Id {
            text: word.text.to_owned(),
            is_html: false,
            span: word.span,
        }),
        of(Token::Html).map(move |html| Id { text: inside(&html), is_html: true, span: html.span }),
        joined,
    ))
    .boxed();
    let pair = id.clone().then_ignore(exactly("=")).then(id.clone());
    let list = pair.clone().then_ignore(exactly(";").or(exactly(",")).or_not()).repeated().collect::<Attributes>();
    let lists = list.delimited_by(exactly("["), exactly("]")).repeated();
    let attributes = |least| lists.clone().at_least(least).collect::<Vec<_>>().map(|lists| lists.concat()).boxed();
    let node = id.clone().then_ignore(exactly(":").then(id.clone()).repeated().at_most(2));
    let body = recursive(|body| {
        let subgraph = exactly("subgraph").ignore_then(id.clone().or_not()).or_not().then(body);
        let subgraph = subgraph.map(|(name, statements)| End::Subgraph(name.flatten(), statements));
        let end = subgraph.or(node.separated_by(exactly(",")).at_least(1).collect().map(End::Nodes));
        let chain = end.separated_by(exactly("->")).at_least(1).collect().then(attributes(0));
        let statement = choice((
            exactly("node").ignore_then(attributes(1)).map(Statement::NodeDefaults),
            exactly("edge").ignore_then(attributes(1)).map(Statement::EdgeDefaults),
            exactly("graph").ignore_then(attributes(1)).or(pair.map(|pair| vec![pair])).map(Statement::GraphAttributes),
            chain.map(|(ends, attributes)| Statement::Chain(ends, attributes)),
        ));
        statement
            .then_ignore(exactly(";").repeated())
            .repeated()
            .collect()
            .delimited_by(exactly("{"), exactly("}"))
            .boxed()
    });
    exactly("strict")
        .or_not()
        .then(exactly("digraph"))
        .then(id.or_not())
        .ignore_then(body)
        .then_ignore(exactly(";").or_not())
}
