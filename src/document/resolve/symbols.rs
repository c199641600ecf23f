//! What a word, a quoted string or a class means where symbols are expected.

use rustc_hash::FxHashMap;

use super::parts::{self, PartTable};
use super::{Attempt, Resolver, Wanted};
use crate::alphabet::{Alphabet, Symbol, SymbolSet, spelling, unicode};
use crate::document::terms::Meaning;
use crate::document::{Code, Diagnostic, Site, Target};
use crate::limits::{Budget, Limit, Limited, MAX_SYMBOLS, Task};
use crate::regex::{Laws, Pool, Re};
use crate::signs::{self, Certainty, Sign};
use crate::syntax::literal::{self, Class};
use crate::syntax::{Edit, Fix, Keyword, Lexeme, Span, Token};
use crate::wording::excerpt;

/// Where a token stands, which settles whether `eps` is ε.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// In a transition's list of symbols.
    Item,
    /// In a `gnfa`'s label, or an expression in `yes:` or `no:`.
    Label,
    /// In a side of a chain.
    Side,
    /// In a word that is claimed.
    Word,
}

impl Position {
    fn site(self) -> Site {
        match self {
            Position::Item => Site::List,
            Position::Label | Position::Side => Site::Expression,
            Position::Word => Site::Word,
        }
    }
}

/// The sign that a whole token is, if it is ε, ∅ or Σ.
pub(super) fn constant(text: &str, lexeme: Lexeme) -> Option<Sign> {
    match lexeme.token {
        Token::Epsilon => Some(Sign::Epsilon),
        Token::EmptySet => Some(Sign::EmptySet),
        Token::AnySymbol => Some(Sign::AnySymbol),
        Token::Quoted if literal::name(text, lexeme).is_empty() => Some(Sign::Epsilon),
        Token::Word if lexeme.span.of(text).is_ascii() => None,
        Token::Word => signs::lookup(lexeme.span.of(text), Certainty::Certain).map(|spelling| spelling.sign),
        _ => None,
    }
}

pub fn is_epsilon(text: &str, lexeme: Lexeme, position: Position, alphabet: &Alphabet) -> bool {
    let written = lexeme.span.of(text);
    if lexeme.token == Token::Word && signs::is_epsilon_word(written) {
        return position != Position::Side && alphabet.find(written).is_none();
    }
    constant(text, lexeme) == Some(Sign::Epsilon)
}

/// Outputs have no declaration, so a bare `eps` is always ε among them.
pub(super) fn emits_nothing(text: &str, lexeme: Lexeme) -> bool {
    constant(text, lexeme) == Some(Sign::Epsilon) || signs::is_epsilon_word(lexeme.span.of(text))
}

/// The symbols and the expressions of a machine's labels, or of its claims.
pub(super) struct SymbolTable<'a> {
    pub alphabet: Alphabet,
    /// Otherwise each new letter joins the alphabet.
    pub is_declared: bool,
    pub pool: Pool,
    pub named: PartTable,
    classes: FxHashMap<&'a str, Re>,
}

/// A table once it is complete, and where its symbols and nodes went.
pub(super) struct Sorted {
    pub alphabet: Alphabet,
    pub pool: Pool,
    pub named: PartTable,
    positions: Vec<Symbol>,
    nodes: Option<Box<dyn Fn(Re) -> Re>>,
}

impl Sorted {
    pub fn symbol(&self, old: Symbol) -> Symbol {
        self.positions.get(old as usize).copied().unwrap_or(old)
    }

    pub fn symbols(&self, old: &SymbolSet) -> SymbolSet {
        old.renumbered(&self.positions)
    }

    pub fn node(&self, old: Re) -> Re {
        self.nodes.as_ref().map_or(old, |moved| moved(old))
    }
}

impl<'a> SymbolTable<'a> {
    pub fn new(alphabet: Alphabet, is_declared: bool) -> SymbolTable<'a> {
        SymbolTable {
            alphabet,
            is_declared,
            pool: Pool::new(Laws::None),
            named: PartTable::default(),
            classes: FxHashMap::default(),
        }
    }

    /// An alphabet that is only the symbols used is in natural order.
    pub fn sort(mut self, budget: &Budget) -> Limited<Sorted> {
        let mut alphabet = if self.is_declared { self.alphabet.clone() } else { self.alphabet.sorted() };
        if alphabet == self.alphabet {
            return Ok(Sorted { alphabet, pool: self.pool, named: self.named, positions: Vec::new(), nodes: None });
        }
        let positions = self.alphabet.merge_into(&mut alphabet);
        budget.spend(Task::Expand, self.pool.sets().iter().map(SymbolSet::len).sum())?;
        let (pool, nodes) = self.pool.renumbered(&positions);
        self.named.move_nodes(&nodes);
        Ok(Sorted { alphabet, pool, named: self.named, positions, nodes: Some(Box::new(nodes)) })
    }

    /// Adds one item of `alphabet:`, and says whether all that it names was new.
    pub fn declare(&mut self, resolver: &mut Resolver<'a>, lexeme: Lexeme) -> Attempt<bool> {
        let (before, span, name) = (self.alphabet.len(), lexeme.span, resolver.name(lexeme));
        let sign = constant(resolver.text, lexeme);
        let is_everything = match lexeme.token {
            Token::Class => Class::read(&name).code_points().len() == unicode::LEN && !name.starts_with("[^"),
            _ => sign == Some(Sign::AnySymbol),
        };
        if is_everything && !self.alphabet.has_long_names() {
            self.alphabet = Alphabet::unicode();
            self.classes.clear();
            return Ok(before == 0);
        }
        let is_long = lexeme.token != Token::Class && spelling::only_char(&name).is_none();
        if is_everything || self.alphabet.is_unicode() && is_long {
            resolver.give_up_on(Keyword::Alphabet);
            let message = "an alphabet of every character cannot also have symbols of several characters";
            return Err(resolver.fail(|| Diagnostic::new(Code::Syntax, span, message)));
        }
        if sign.is_some() {
            let written = span.of(resolver.text);
            return Err(resolver.fail(|| sign_as_symbol(written, lexeme)));
        }
        if lexeme.token == Token::Class {
            let class = self
                .class(resolver, span, Site::Declaration)
                .inspect_err(|_| resolver.give_up_on(Keyword::Alphabet))?;
            return Ok(self.alphabet.len() - before == self.pool.as_set(class).map_or(0, SymbolSet::len));
        }
        resolver.mention(span, Target::Symbol, Site::Declaration);
        self.add(&name)?;
        Ok(self.alphabet.len() > before)
    }

    fn add(&mut self, name: &str) -> Limited<Symbol> {
        let symbol = self.alphabet.add(name);
        if self.alphabet.len() > MAX_SYMBOLS && !self.alphabet.is_unicode() { Err(Limit::SYMBOLS) } else { Ok(symbol) }
    }

    /// The symbol with this name, which is new only if there is no declared alphabet.
    pub fn symbol(&mut self, resolver: &mut Resolver<'a>, name: &str, span: Span, site: Site) -> Attempt<Symbol> {
        if let Some(symbol) = self.alphabet.find(name) {
            return Ok(symbol);
        }
        let is_unchecked = resolver.is_unread(Keyword::Alphabet) || resolver.is_unread(Keyword::Kind);
        if is_unchecked || spelling::is_one_letter(name) && !self.is_declared {
            return Ok(self.add(name)?);
        }
        Err(resolver.unresolved(span, name, Wanted::Symbol(site)))
    }

    /// The symbols that are these characters, which are new only if there is no declared alphabet.
    pub fn characters(
        &mut self,
        resolver: &mut Resolver<'a>,
        characters: impl Iterator<Item = char>,
        span: Span,
        wanted: Wanted,
    ) -> Attempt<SymbolSet> {
        let mut symbols = Vec::new();
        for character in characters {
            let name = &*character.encode_utf8(&mut [0; 4]).to_owned();
            resolver.budget.spend(Task::Expand, 6)?;
            if self.is_declared && self.alphabet.find(name).is_none() {
                return Err(resolver.unresolved(span, name, wanted));
            }
            symbols.push(self.add(name)?);
        }
        Ok(symbols.into_iter().collect())
    }

    fn whole_alphabet(&self, resolver: &mut Resolver<'a>, span: Span) -> Attempt<SymbolSet> {
        if self.is_declared || resolver.is_unread(Keyword::Alphabet) {
            return Ok(self.alphabet.all());
        }
        Err(resolver.unresolved(span, span.of(resolver.text), Wanted::Alphabet))
    }

    fn class(&mut self, resolver: &mut Resolver<'a>, span: Span, site: Site) -> Attempt<Re> {
        resolver.mention(span, Target::Class, site);
        let written = span.of(resolver.text);
        if let Some(&known) = self.classes.get(written) {
            return Ok(known);
        }
        let class = Class::read(written);
        if let Some(&(low, high)) = class.ranges.iter().find(|(low, high)| low > high) {
            let range = excerpt(&format!("{low}-{high}"));
            let message = format!("the range `{range}` runs backwards; a `-` of its own is written `\\-`");
            return Err(resolver.fail(|| Diagnostic::new(Code::Syntax, span, message)));
        }
        let mut symbols = if self.alphabet.is_unicode() {
            unicode::symbols_of(&class.code_points())
        } else {
            self.characters(resolver, class.chars(), span, Wanted::SymbolInClass)?
        };
        if class.is_negated {
            symbols = self.whole_alphabet(resolver, span)?.without(&symbols);
        }
        let node = self.pool.set(&symbols);
        self.classes.insert(written, node);
        Ok(node)
    }

    /// One token as a whole: a symbol, a class, a part, Σ, ε or ∅.
    pub fn atom(&mut self, resolver: &mut Resolver<'a>, lexeme: Lexeme, position: Position) -> Attempt<Meaning> {
        let (span, site) = (lexeme.span, position.site());
        if is_epsilon(resolver.text, lexeme, position, &self.alphabet) {
            return Ok(Meaning::Epsilon);
        }
        match constant(resolver.text, lexeme) {
            Some(Sign::EmptySet) => return Ok(Meaning::EmptySet),
            Some(_) => return Ok(Meaning::Class(self.pool.set(&self.whole_alphabet(resolver, span)?))),
            None if lexeme.token == Token::Class => return Ok(Meaning::Class(self.class(resolver, span, site)?)),
            None => {}
        }
        let name = resolver.name(lexeme);
        if lexeme.token == Token::Word && name == "'" {
            return Err(resolver.fail(|| Diagnostic::single_quotes(span)));
        }
        if let Some(part) = self.named.parts.find(&name).filter(|_| lexeme.token == Token::Word) {
            let root = parts::node(resolver, &self.named.parts, part, span, site)?;
            return Ok(match position {
                Position::Item => Meaning::Class(parts::as_class(resolver, &mut self.pool, root, span)?),
                _ => Meaning::Part(root),
            });
        }
        resolver.mention(span, Target::Symbol, site);
        Ok(Meaning::Symbol(self.symbol(resolver, &name, span, site)?))
    }

    /// The places of the parts' names in a token.
    pub fn parts_in(&self, text: &str, lexeme: Lexeme, position: Position) -> Vec<Span> {
        if lexeme.token != Token::Word || is_epsilon(text, lexeme, position, &self.alphabet) {
            return Vec::new();
        }
        self.named.parts.in_word(text, lexeme.span, &self.alphabet).into_iter().map(|(span, _)| span).collect()
    }

    /// Whether a token that looks like a word has a part in it, or a letter for ∅, and so is an expression.
    pub fn is_more_than_word(&self, text: &str, lexeme: Lexeme) -> bool {
        let is_empty_set = |letter: &Lexeme| constant(text, *letter) == Some(Sign::EmptySet);
        !self.parts_in(text, lexeme, Position::Word).is_empty()
            || !lexeme.span.of(text).is_ascii() && self.letters(text, lexeme, Position::Word).iter().any(is_empty_set)
    }

    /// In an expression or a word, a bare token is one symbol if it is declared, and otherwise its letters.
    pub fn letters(&self, text: &str, lexeme: Lexeme, position: Position) -> Vec<Lexeme> {
        if lexeme.token != Token::Word || is_epsilon(text, lexeme, position, &self.alphabet) {
            return vec![lexeme];
        }
        let (written, name) = (lexeme.span.of(text), literal::name(text, lexeme));
        let word = |letter| Lexeme { token: Token::Word, span: Span::of_slice(text, letter) };
        if self.alphabet.is_unicode() && name == written {
            return written.split_inclusive(|_| true).map(word).collect();
        }
        let is_known = |letter: &str| {
            self.alphabet.find(letter).is_some() || spelling::only_char(letter).is_some_and(signs::is_sign_letter)
        };
        // Where symbols are words, an unknown one is reported whole.
        let may_be_word = self.alphabet.has_long_names() || self.is_declared && signs::is_epsilon_word(written);
        if self.alphabet.find(&name).is_some() || may_be_word && !spelling::letters(&name).all(is_known) {
            return vec![lexeme];
        }
        spelling::letters(written).map(word).collect()
    }
}

fn sign_as_symbol(written: &str, lexeme: Lexeme) -> Diagnostic {
    let message = format!(
        "`{written}` has a meaning of its own and is not a symbol; to use the letter itself, put it in double quotes"
    );
    let mut error = Diagnostic::new(Code::Syntax, lexeme.span, message);
    if lexeme.token == Token::Word {
        let quoted = spelling::quoted(written);
        error.fixes.push(Fix::new(format!("Write the symbol as {quoted}"), [Edit::replace(lexeme.span, quoted)]));
    }
    error
}

/// What follows a `/`. ε emits nothing.
pub(super) fn output(resolver: &mut Resolver<'_>, outputs: &mut Alphabet, lexeme: Lexeme) -> Option<Symbol> {
    if emits_nothing(resolver.text, lexeme) {
        return None;
    }
    resolver.mention(lexeme.span, Target::Output, Site::List);
    Some(outputs.add(&resolver.name(lexeme)))
}
