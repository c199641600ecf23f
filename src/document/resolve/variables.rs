//! States as terms: `from(q)`, `to(q)` and bare names. The machine's symbols win over its states.
//!
//! A bare name is read as `from` here, and `convention` settles it once every equation is known.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::states::StateTable;
use super::{Attempt, Resolver, Wanted};
use crate::alphabet::spelling;
use crate::automaton::{Machine, State};
use crate::document::{Code, Diagnostic, Site, Target};
use crate::limits::{MAX_SPLIT_BYTES, Task};
use crate::signs;
use crate::steps::arden::Convention;
use crate::syntax::working_head::subscript_len;
use crate::syntax::{Edit, Fix, Lexeme, Operator, Piece, Span, Token};
use crate::wording::{excerpt, or_list};

/// The states that hand working may name.
pub(super) struct Variables<'m> {
    machine: &'m Machine,
    states: &'m StateTable,
    /// By their names without a subscript's marks. `None` where two are then alike.
    flattened: OnceCell<FxHashMap<String, Option<State>>>,
}

/// `from(q)` or `to(q)`.
pub(super) struct Call {
    pub span: Span,
    pub convention: Convention,
    pub state: State,
}

/// One symbol of a run, or one state.
pub(super) type Part = (Span, Option<State>);

/// Whether a bare word is nothing but the machine's symbols, and signs such as ε.
pub fn is_symbols(word: &str, machine: &Machine) -> bool {
    let is_known = |letter: &str| {
        machine.alphabet.find(letter).is_some() || spelling::only_char(letter).is_some_and(signs::is_sign_letter)
    };
    machine.alphabet.find(word).is_some() || spelling::letters(word).all(is_known)
}

impl<'m> Variables<'m> {
    pub fn new(machine: &'m Machine, states: &'m StateTable) -> Variables<'m> {
        Variables { machine, states, flattened: OnceCell::new() }
    }

    /// `q_1` and `q₁` are also names for `q1`.
    pub fn find(&self, name: &str) -> Option<State> {
        let table = || {
            let mut table = FxHashMap::default();
            for (state, name) in self.machine.states.iter().enumerate() {
                table.entry(spelling::flattened(name)).and_modify(|known| *known = None).or_insert(Some(state));
            }
            table
        };
        self.states.get(name).or_else(|| *self.flattened.get_or_init(table).get(&spelling::flattened(name))?)
    }

    pub fn state(&self, resolver: &mut Resolver<'_>, lexeme: Lexeme, site: Site) -> Attempt<State> {
        let name = resolver.name(lexeme);
        let state = self.find(&name).ok_or_else(|| resolver.unresolved(lexeme.span, &name, Wanted::State))?;
        resolver.mention(lexeme.span, Target::State(state as u32), site);
        Ok(state)
    }

    fn are_symbols(&self, resolver: &Resolver<'_>, lexeme: Lexeme) -> bool {
        let name = resolver.name(lexeme);
        match lexeme.token {
            Token::Word => is_symbols(&name, self.machine),
            _ => name.is_empty() || self.machine.alphabet.find(&name).is_some(),
        }
    }

    /// A word together with the `{1}` of its subscript, which the parser took for a repeat.
    fn with_subscript(&self, text: &str, word: Lexeme) -> Lexeme {
        let has_subscript =
            word.token == Token::Word && word.span.of(text).ends_with('_') && self.machine.alphabet.find("_").is_none();
        let len = if has_subscript { subscript_len(&text[word.span.end()..]) } else { 0 };
        Lexeme { span: Span::new(word.span.start(), word.span.end() + len), ..word }
    }

    /// The call whose keyword ends `word`. Where the keyword could be symbols, it is if a space follows it, or if the
    /// name could be too and this is no state's equation.
    pub fn call(
        &self,
        resolver: &mut Resolver<'_>,
        word: Lexeme,
        following: &[Piece],
        is_in_equation: bool,
    ) -> Attempt<Option<Call>> {
        let (text, written) = (resolver.text, word.span.of(resolver.text));
        let [Piece::Operator(Operator::Open, open), Piece::Operand(name), rest @ ..] = following else {
            return Ok(None);
        };
        let Some(convention) = Convention::ALL.into_iter().find(|convention| written.ends_with(convention.name()))
        else {
            return Ok(None);
        };
        let name = self.with_subscript(text, *name);
        let Some(&Piece::Operator(Operator::Close, close)) =
            rest.iter().find(|piece| piece.span().end() > name.span.end())
        else {
            return Ok(None);
        };
        let is_name = matches!(name.token, Token::Word | Token::Quoted);
        let is_in_symbol = written != convention.name() && self.machine.alphabet.find(written).is_some();
        if !is_name || open.of(text).ends_with('{') || is_in_symbol {
            return Ok(None);
        }
        let may_be_symbols = is_symbols(convention.name(), self.machine);
        let is_call = match self.find(&resolver.name(name)) {
            Some(_) if !may_be_symbols => true,
            Some(_) => open.start() == word.span.end() && (is_in_equation || !self.are_symbols(resolver, name)),
            // Then the name is an error.
            None => {
                written == convention.name()
                    && !may_be_symbols
                    && !self.machine.states.is_empty()
                    && self.find(written).is_none()
            }
        };
        if !is_call {
            return Ok(None);
        }
        let span = Span::new(word.span.end() - convention.name().len(), close.end());
        Ok(Some(Call { span, convention, state: self.state(resolver, name, Site::List)? }))
    }

    /// The states and symbols that a token is, if it has a state in it.
    pub fn split(&self, resolver: &mut Resolver<'_>, token: Lexeme) -> Attempt<Option<Vec<Part>>> {
        let (text, token) = (resolver.text, self.with_subscript(resolver.text, token));
        let is_name = matches!(token.token, Token::Word | Token::Quoted);
        if !is_name || self.machine.states.is_empty() || self.are_symbols(resolver, token) {
            return Ok(None);
        }
        if let Some(state) = self.find(&resolver.name(token)) {
            return Ok(Some(vec![(token.span, Some(state))]));
        }
        if token.token == Token::Quoted || token.span.range().len() > MAX_SPLIT_BYTES {
            return Ok(None);
        }
        resolver.budget.spend(Task::Expand, 10 * token.span.range().len().pow(2))?;
        let mut readings = self.readings(resolver, token.span);
        if readings.len() < 2 {
            return Ok(readings.pop());
        }
        let spaced = |parts: &Vec<Part>| Vec::from_iter(parts.iter().map(|part| part.0.of(text))).join(" ");
        let readings: Vec<String> = readings.iter().map(spaced).collect();
        let shown = Vec::from_iter(readings.iter().map(|reading| format!("`{}`", excerpt(reading))));
        let message = format!("`{}` may mean {}", excerpt(token.span.of(text)), or_list(&shown));
        let fix = |(reading, shown)| Fix::new(format!("Write {shown}"), [Edit::replace(token.span, reading)]);
        let fixes = readings.iter().zip(&shown).map(fix);
        Err(resolver.fail(|| Diagnostic::new(Code::AmbiguousState, token.span, message).with_fixes(fixes)))
    }

    /// The first few ways to cut a run into symbols and states.
    fn readings(&self, resolver: &Resolver<'_>, run: Span) -> Vec<Vec<Part>> {
        const MOST: usize = 4;
        let letters = Vec::from_iter(
            spelling::letters(run.of(resolver.text)).map(|letter| Span::of_slice(resolver.text, letter)),
        );
        // For each number of letters, the readings of that many.
        let mut readings: Vec<Vec<Vec<Part>>> = vec![vec![Vec::new()]];
        for last in 0..letters.len() {
            let mut ending_here = Vec::new();
            for first in (0..=last).filter(|&first| !readings[first].is_empty()) {
                let word = Lexeme { token: Token::Word, span: letters[first].to(letters[last]) };
                let meaning = match self.are_symbols(resolver, word) {
                    true => (first == last).then_some(None),
                    false => self.find(&resolver.name(word)).map(Some),
                };
                let Some(state) = meaning else { continue };
                ending_here.extend(readings[first].iter().map(|before| [&before[..], &[(word.span, state)]].concat()));
            }
            ending_here.truncate(MOST);
            readings.push(ending_here);
        }
        readings.pop().unwrap_or_default()
    }
}
