//! Completion, from the tokens before the cursor, since the line being typed rarely parses.

use rustc_hash::FxHashSet;

use crate::alphabet::spelling;
use crate::automaton::Kind;
use crate::document::edits::by_hand::is_plain_variable;
use crate::document::{Document, Part};
use crate::formats::export::native;
use crate::limits::MAX_COMPLETIONS;
use crate::regex::Re;
use crate::steps::arden::Convention;
use crate::syntax::{Keyword, Lexeme, Span, Statement, Token, line_start, literal};
use crate::syntax::{RawStatement, Splitter};
use crate::wording::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Keyword,
    State,
    Part,
    Symbol,
    Sign,
}

#[derive(Debug)]
pub struct Completion {
    pub label: String,
    pub detail: String,
    pub sort: Sort,
    /// What is typed to find it.
    pub filter: String,
    pub span: Span,
    pub text: String,
}

const KEYWORDS: [(Keyword, &str, &str); 19] = [
    (Keyword::Kind, "kind: ", "dfa, nfa, gnfa, moore or mealy"),
    (Keyword::Alphabet, "alphabet: ", "the symbols"),
    (Keyword::States, "states: ", "the states, numbered from 1 in this order"),
    (Keyword::Start, "start: ", "the start state"),
    (Keyword::Accept, "accept: ", "the accepting states"),
    (Keyword::Outputs, "outputs: ", "each state's output, as p/0"),
    (Keyword::Layout, "layout: ", "where the diagram has each state, as p (0,0)"),
    (Keyword::Let, "let ", "a name for an expression, as let digit = 0+1"),
    (Keyword::Regex, "regex: ", "claim: this is the machine's language"),
    (Keyword::Entry, "R[", "claim: an entry R[i,j,k] of Kleene's construction"),
    (Keyword::Yes, "yes: ", "claim: these words are accepted"),
    (Keyword::No, "no: ", "claim: these words are rejected"),
    (Keyword::Emits, "emits ", "claim: an input and its output, as emits 01: 10"),
    (Keyword::Equation, "from(", "claim: the words accepted from a state"),
    (Keyword::Equation, "to(", "claim: the words that reach a state"),
    (Keyword::Remove, "remove: ", "eliminate a state; each arrow below is a claim about its new label"),
    (Keyword::Closure, "closure(", "claim: where ε-moves lead from a state"),
    (Keyword::Classes, "classes[", "claim: the states that no word of at most k symbols tells apart"),
    (Keyword::Classes, "classes: ", "claim: the states that no word tells apart"),
];

struct Offers<'a> {
    document: &'a Document,
    /// The word that is being typed.
    typed: Span,
    items: Vec<Completion>,
}

/// The best first. The list is cut short in a large machine, so it should be asked for again after each key.
pub fn completions(document: &Document, offset: usize) -> Vec<Completion> {
    let start = line_start(&document.text, document.statement_at(offset).map_or(offset, |line| line.span.start()));
    let start = start.min(continued_from(document, offset));
    let before = &document.text[start..offset];
    let (mut reader, mut line) = (Splitter::new(before), RawStatement::default());
    let above =
        &document.parsed.statements[..document.parsed.statements.partition_point(|line| line.span.start() < start)];
    let is_below_remove = above.iter().any(|line| line.keyword() == Some(Keyword::Remove));
    if is_below_remove {
        reader.pass_remove();
    }
    // Another claim may stand before this one.
    while let Some(next) = reader.next_statement() {
        line.clone_from(next);
    }
    let is_in_literal =
        line.lexemes.last().is_some_and(|last| matches!(last.token, Token::UnclosedClass | Token::UnclosedQuote));
    if document.origin.is_foreign() || line.comment.is_some() || is_in_literal {
        return Vec::new();
    }
    let (done, typed) = match line.lexemes.split_last() {
        Some((last, done)) if last.token == Token::Word && last.span.end() == before.len() => (done, last.span.start()),
        _ => (&line.lexemes[..], before.len()),
    };
    let mut offers = Offers { document, typed: Span::new(start + typed, offset), items: Vec::new() };
    let has = |token| done.iter().any(|lexeme| lexeme.token == token);
    let after_slash = done.last().is_some_and(|last| last.token == Token::Slash);
    let first = done
        .first()
        .and_then(|first| Keyword::named(first.span.of(before)))
        .filter(|&keyword| keyword == Keyword::Emits && !has(Token::Arrow));
    let keyword = line.keyword(before).or(first);
    let chain = match keyword {
        Some(Keyword::Continuation) => {
            above.iter().filter_map(Statement::keyword).rfind(|&above| above != Keyword::Continuation)
        }
        _ => keyword,
    };
    match (keyword, done) {
        (_, []) => offers.statement(is_below_remove),
        (_, [.., word, Lexeme { token: Token::OpenParen, .. }]) if takes_a_state(word.span.of(before)) => {
            offers.states(&[], before)
        }
        _ if let Some(listed) = open_set(done)
            .filter(|_| chain.is_none_or(Keyword::is_about_sets) && (chain.is_some() || !has(Token::Colon))) =>
        {
            offers.states(listed, before)
        }
        (Some(Keyword::Remove), [_, _, listed @ ..]) => offers.states_left(listed, before),
        (Some(Keyword::Label), [_, _]) => offers.ends(1),
        (Some(Keyword::Move), _) if has(Token::Arrow) && has(Token::Colon) => offers.expression(false),
        _ if chain.is_some_and(Keyword::is_about_sets) => {}
        _ if chain == Some(Keyword::Equation) && has(Token::Colon) => {
            offers.expression(true);
            offers.variables();
        }
        _ if after_slash => offers.outputs(),
        (Some(Keyword::Kind), [_, _]) => Kind::ALL.iter().for_each(|kind| offers.add(kind.name(), "", Sort::Keyword)),
        (Some(Keyword::States | Keyword::Start | Keyword::Accept | Keyword::Outputs), [_, _, listed @ ..]) => {
            offers.states(listed, before)
        }
        (Some(Keyword::Layout), [_, _] | [.., Lexeme { token: Token::CloseParen, .. }, _]) => {
            let names = done.windows(2).filter(|pair| pair[1].token == Token::OpenParen).map(|pair| pair[0]);
            offers.states(&Vec::from_iter(names), before)
        }
        (Some(Keyword::Entry), _) if !has(Token::CloseBracket) && done.len() < 6 => offers.states(&[], before),
        (Some(Keyword::Regex), [_, Lexeme { token: Token::OpenBracket, .. }]) => offers.outputs(),
        (Some(Keyword::Regex | Keyword::Entry | Keyword::Continuation | Keyword::Label | Keyword::Let), _)
            if has(Token::Colon) =>
        {
            offers.expression(true)
        }
        (Some(Keyword::Emits), _) if has(Token::Colon) => offers.outputs(),
        (Some(Keyword::Yes | Keyword::No), _) => offers.expression(true),
        (Some(Keyword::Emits), _) => offers.expression(false),
        (None, [_]) => offers.add("->", "a transition", Sort::Sign),
        (None, [_, Lexeme { token: Token::Arrow, .. }]) => offers.states(&[], before),
        (None, [from, _, _, Lexeme { token: Token::Colon, .. }, listed @ ..]) => {
            offers.label(&literal::name(before, *from), listed, before)
        }
        _ => {}
    }
    offers.items
}

fn takes_a_state(word: &str) -> bool {
    Convention::named(word).is_some() || Keyword::named(word) == Some(Keyword::Closure)
}

/// The tokens since the `{` of a set that is not closed yet.
fn open_set(lexemes: &[Lexeme]) -> Option<&[Lexeme]> {
    let brace = lexemes.iter().rposition(|lexeme| matches!(lexeme.token, Token::OpenBrace | Token::CloseBrace))?;
    (lexemes[brace].token == Token::OpenBrace).then_some(&lexemes[brace + 1..])
}

/// Where the statement starts, if the cursor is after its last token but on a line that continues it.
fn continued_from(document: &Document, offset: usize) -> usize {
    let lines = &document.parsed.statements;
    let previous = lines[..lines.partition_point(|line| line.span.end() <= offset)].last();
    let is_continued = |line: &&Statement| {
        let between = &document.text[line.span.end()..offset];
        let mut reader = Splitter::after_colon(between);
        !between.contains(['\n', '\r'])
            || reader.next_statement().is_some_and(|rest| !rest.breaks.is_empty()) && reader.next_statement().is_none()
    };
    previous.filter(is_continued).map_or(offset, |line| line.span.start())
}

impl Offers<'_> {
    fn typed(&self) -> &str {
        self.typed.of(&self.document.text)
    }

    fn add(&mut self, text: &str, detail: &str, sort: Sort) {
        let label = text.trim_end().to_owned();
        self.items.push(Completion {
            filter: label.clone(),
            label,
            detail: detail.to_owned(),
            sort,
            span: self.typed,
            text: text.to_owned(),
        });
    }

    /// A sign is found by its name, which may follow other letters directly.
    fn sign(&mut self, sign: &str, name: &str, detail: &str) {
        let typed = self.typed();
        let len = (1..=name.len()).rev().find(|&len| typed.ends_with(&name[..len])).unwrap_or(0);
        let span = Span::new(self.typed.end() - len, self.typed.end());
        // After a single letter the sign would get in the way of ordinary typing.
        if typed.is_empty() || len > 1 || len == typed.len() {
            let (label, detail) = (sign.to_owned(), format!("{name}: {detail}"));
            self.items.push(Completion {
                text: label.clone(),
                label,
                detail,
                sort: Sort::Sign,
                filter: name.to_owned(),
                span,
            });
        }
    }

    fn statement(&mut self, is_below_remove: bool) {
        let (document, kind) = (self.document, self.document.machine.kind);
        for (keyword, text, detail) in KEYWORDS {
            let suits = match keyword {
                Keyword::Outputs => kind == Kind::Moore,
                Keyword::Emits => kind.has_outputs(),
                Keyword::Closure => kind == Kind::Nfa,
                Keyword::Equation | Keyword::Remove | Keyword::Classes | Keyword::Layout => {
                    !document.machine.transitions.is_empty()
                }
                _ => true,
            };
            let is_elsewhere = document.declaration(keyword).is_some_and(|line| !line.span.touches(self.typed.end()));
            if suits && (keyword.is_claim() || !is_elsewhere) {
                self.add(text, detail, Sort::Keyword);
            }
        }
        if is_below_remove { self.ends(0) } else { self.states(&[], "") }
    }

    /// The states that no `remove:` above the cursor has taken.
    fn states_left(&mut self, listed: &[Lexeme], text: &str) {
        let (document, first) = (self.document, self.items.len());
        self.states(listed, text);
        let (removals, line) = (&document.claims.removals, line_start(&document.text, self.typed.start()));
        let step = removals.steps.iter().rfind(|step| document.parsed.statements[step.statement].span.end() < line);
        let gone = step.map_or(&[][..], |step| removals.states(step.after));
        let gone = FxHashSet::from_iter(gone.iter().map(|&state| spelling::state(&document.machine.states[state])));
        let left = self.items.split_off(first).into_iter().filter(|item| !gone.contains(&*item.label));
        self.items.extend(left);
    }

    /// What may stand on the left of an arrow below `remove:`, if `side` is 0, or else on its right.
    fn ends(&mut self, side: usize) {
        self.states_left(&[], "");
        let name = &self.document.claims.removals.fresh_names(&self.document.machine)[side];
        self.add(&spelling::state(name), ["the fresh start", "the fresh end"][side], Sort::State);
    }

    /// The states as an equation has them.
    fn variables(&mut self) {
        let (document, first) = (self.document, self.items.len());
        self.states(&[], "");
        let keyword = document.claims.usual_convention().name();
        for item in self.items[first..].iter_mut().filter(|item| !is_plain_variable(&document.machine, &item.label)) {
            item.text = format!("{keyword}({})", item.label);
            item.label.clone_from(&item.text);
        }
    }

    fn states(&mut self, listed: &[Lexeme], text: &str) {
        let (document, typed) = (self.document, self.typed);
        let listed: FxHashSet<_> = listed.iter().map(|&lexeme| literal::name(text, lexeme)).collect();
        let states = &document.machine.states;
        // Without `states:`, the half-typed name is itself a state, and is no use as an offer.
        let own = document
            .source
            .mention_at(typed.start())
            .filter(|_| !typed.range().is_empty())
            .and_then(|mention| mention.state());
        let own = own
            .filter(|&own| document.source.mentions.iter().filter(|mention| mention.state() == Some(own)).count() == 1);
        let fits = |name: &str| states.len() <= MAX_COMPLETIONS || name.starts_with(typed.of(&document.text));
        let offered = states
            .iter()
            .enumerate()
            .filter(|&(state, name)| Some(state) != own && !listed.contains(&**name) && fits(name));
        for (state, name) in offered.take(MAX_COMPLETIONS) {
            self.add(&spelling::state(name), &format!("state {}", state + 1), Sort::State);
        }
    }

    /// A part is no offer on its own line.
    fn parts(&mut self, suits: impl Fn(Re) -> bool) {
        let (document, typed) = (self.document, self.typed);
        let (parts, statements) = (&document.claims.parts.list, &document.parsed.statements);
        let line = Span::new(line_start(&document.text, typed.start()), typed.end());
        let fits = |part: &&Part| parts.len() <= MAX_COMPLETIONS || part.name.starts_with(typed.of(&document.text));
        for part in parts.iter().filter(fits).take(MAX_COMPLETIONS) {
            let definition = statements[part.statement].span;
            if !definition.meets(line) && part.root.is_none_or(&suits) {
                self.add(&part.name, &excerpt(definition.of(&document.text)), Sort::Part);
            }
        }
    }

    fn outputs(&mut self) {
        self.document
            .machine
            .outputs
            .names()
            .take(MAX_COMPLETIONS)
            .for_each(|name| self.add(&native::output(name), "output", Sort::Symbol));
    }

    fn label(&mut self, from: &str, listed: &[Lexeme], text: &str) {
        let machine = &self.document.machine;
        if machine.kind == Kind::Gnfa {
            return self.expression(true);
        }
        let missing = machine
            .find_state(from)
            .map_or(machine.alphabet.all(), |state| machine.missing_symbols().swap_remove(state));
        let others =
            if machine.kind.is_deterministic() { Default::default() } else { machine.alphabet.all().without(&missing) };
        let is_listed = |name: &str| listed.iter().any(|&lexeme| literal::name(text, lexeme) == name);
        for (symbols, detail) in [(missing, "no transition on it yet"), (others, "symbol")] {
            for name in symbols
                .iter()
                .take(MAX_COMPLETIONS)
                .map(|symbol| machine.alphabet.name(symbol))
                .filter(|name| !is_listed(name))
            {
                self.add(&spelling::symbol(name), detail, Sort::Symbol);
            }
        }
        let document = self.document;
        self.parts(|root| document.claims.pool.is_set_of_symbols(root));
        if machine.kind == Kind::Nfa {
            self.sign("ε", "epsilon", "a move that reads nothing");
        }
    }

    fn expression(&mut self, has_operators: bool) {
        let machine = &self.document.machine;
        if machine.alphabet.has_long_names() || self.typed().is_empty() {
            machine
                .alphabet
                .names()
                .take(MAX_COMPLETIONS)
                .for_each(|name| self.add(&spelling::symbol(name), "symbol", Sort::Symbol));
        }
        self.sign("ε", "epsilon", "the empty word");
        if has_operators {
            self.parts(|_| true);
            self.sign("∅", "emptyset", "no word at all");
            self.sign("∪", "union", "the same as +");
        }
        if has_operators && machine.declares_alphabet {
            self.sign("Σ", "sigma", "any symbol of the alphabet");
        }
    }
}
