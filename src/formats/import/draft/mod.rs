//! A machine under construction, shared by the readers. It keeps the author's names and order, and their places.

mod account;
mod finish;
mod guess;

use std::collections::VecDeque;

use account::Account;
pub use guess::Guess;
use guess::Guesses;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::view::View;
use super::{ImportError, Options, Read, WarningKind, broken, prose};
use crate::alphabet::{Alphabet, Symbol, SymbolSet, spelling, unicode};
use crate::automaton::{Kind, Machine, State};
use crate::limits::{Budget, Limit, MAX_STATES, MAX_SYMBOLS, Task};
use crate::picture::Layout;
use crate::regex::{Expr, Laws, Pool, Re};
use crate::signs::{self, Blanks};
use crate::steps::arden::Convention;
use crate::syntax::{Span, Splitter, Token};
use crate::wording::excerpt;

/// Sets of symbols that are read one after another. None at all is ε.
pub type Sequence = SmallVec<[SymbolSet; 1]>;

/// A piece of text, and where it was written.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

struct Move {
    from: State,
    to: State,
    reads: Sequence,
    /// A label that is more than a sequence, in place of `reads`.
    expression: Option<Re>,
    output: Option<Symbol>,
    span: Span,
}

/// A label in our own syntax, which only `document` can resolve.
pub struct ExpressionLabel {
    pub text: String,
    pub span: Span,
    ends: [State; 2],
}

pub type Reader = fn(&mut Draft<'_>) -> Read<()>;

pub struct Draft<'a> {
    pub text: &'a str,
    pub options: Options,
    pub convention: Option<Convention>,
    pub layout: Option<Layout>,
    pub how_to_start: &'static str,
    pub how_to_accept: Option<&'static str>,
    /// Whether the file is a regular expression, and the machine only stands for it.
    pub is_expression: bool,
    /// Whether the file says what kind of machine it is, as our own exports do.
    pub is_explicit: bool,
    expressions: Pool,
    pub machine: Machine,
    /// Whether the format is only for DFAs, so that a choice of targets is probably a slip.
    pub expects_determinism: bool,
    declares_states: bool,
    states: FxHashMap<String, State>,
    moves: Vec<Move>,
    mentions: Vec<(Span, State)>,
    unresolved: VecDeque<ExpressionLabel>,
    account: Account,
    guesses: Guesses,
    pub budget: &'a Budget,
}

impl<'a> Draft<'a> {
    fn new(text: &'a str, options: Options, budget: &'a Budget) -> Draft<'a> {
        Draft {
            text,
            options,
            is_explicit: false,
            is_expression: false,
            convention: None,
            layout: None,
            how_to_start: "mark one",
            how_to_accept: None,
            expressions: Pool::new(Laws::None),
            machine: Machine::new(Kind::Dfa, Alphabet::default()),
            expects_determinism: false,
            declares_states: false,
            states: FxHashMap::default(),
            moves: Vec::new(),
            mentions: Vec::new(),
            account: Account::default(),
            unresolved: VecDeque::new(),
            guesses: Guesses::default(),
            budget,
        }
    }

    /// Gives a whole text to a reader.
    pub fn read(text: &'a str, options: Options, budget: &'a Budget, read: Reader) -> Read<Draft<'a>> {
        let mut draft = Draft::new(text, options, budget);
        draft.spend_on(text.len() / 8)?;
        read(&mut draft)?;
        draft.audit();
        let stretches = prose::whole_lines(text, std::mem::take(&mut draft.account.prose));
        prose::read(&mut draft, &stretches)?;
        Ok(draft)
    }

    /// Takes the machine from a view of `part` of the text, which is then understood. On failure nothing changes.
    pub fn read_view(
        &mut self,
        part: &str,
        view: &View<'_>,
        read: impl FnOnce(&mut Draft<'_>) -> Read<()>,
    ) -> Read<()> {
        self.spend_on(view.text.len() / 4)?;
        let offset = self.span(view.source).start();
        let shifted = |span: Span| Span::new(offset + span.start(), offset + span.end());
        let mut inner = Draft { is_explicit: self.is_explicit, ..Draft::new(&view.text, self.options, self.budget) };
        read(&mut inner).map_err(|error| ImportError { span: shifted(view.in_source(error.span)), ..error })?;
        inner.audit();
        for span in inner.spans() {
            *span = shifted(view.in_source(*span));
        }
        let mut account = std::mem::take(&mut self.account);
        account.extend(inner.account);
        *self = Draft {
            text: self.text,
            budget: self.budget,
            options: self.options,
            account,
            is_expression: inner.is_expression,
            is_explicit: inner.is_explicit,
            convention: inner.convention,
            layout: inner.layout,
            how_to_start: inner.how_to_start,
            how_to_accept: inner.how_to_accept,
            expressions: inner.expressions,
            machine: inner.machine,
            expects_determinism: inner.expects_determinism,
            declares_states: inner.declares_states,
            states: inner.states,
            moves: inner.moves,
            mentions: inner.mentions,
            unresolved: inner.unresolved,
            guesses: inner.guesses,
        };
        for &(span, said) in &view.comments {
            self.remark(shifted(span), said);
        }
        self.understood(part);
        Ok(())
    }

    fn spans(&mut self) -> impl Iterator<Item = &mut Span> {
        let moves = self.moves.iter_mut().map(|step| &mut step.span);
        let mentions = self.mentions.iter_mut().map(|mention| &mut mention.0);
        let labels = self.unresolved.iter_mut().map(|label| &mut label.span);
        moves.chain(mentions).chain(labels).chain(self.account.spans()).chain(self.guesses.spans())
    }

    /// `part` must be a slice of the text.
    pub fn span(&self, part: &str) -> Span {
        Span::of_slice(self.text, part)
    }

    pub fn name(&self, part: &'a str) -> Name<'a> {
        Name { text: part, span: self.span(part) }
    }

    pub fn end(&self) -> Span {
        Span::at(self.text.trim_end_blanks().len())
    }

    /// From here on, only declared states may be used.
    pub fn declare_state(&mut self, name: Name<'_>) -> Read<State> {
        self.declare_exact_state(Name { text: &spelling::composed(name.text), ..name })
    }

    /// The same for a name whose accents stay as they are, since an escape or one of our exports gave it.
    pub fn declare_exact_state(&mut self, name: Name<'_>) -> Read<State> {
        if self.states.contains_key(name.text) {
            let message = format!("the state `{}` is listed twice", excerpt(name.text));
            self.warn_of(WarningKind::RepeatedName, name.span, message);
        } else {
            self.add_state(name.text)?;
        }
        self.declares_states = true;
        self.state(name)
    }

    pub fn state(&mut self, name: Name<'_>) -> Read<State> {
        // An alias or a default can repeat a long name far more often than the file does.
        self.spend_on(1 + name.text.len() / 8)?;
        let state = match self.find_state(name.text) {
            Some(known) => known,
            None if self.declares_states => {
                return Err(broken(name.span, format!("`{}` is not one of the listed states", excerpt(name.text))));
            }
            None => self.add_state(&spelling::composed(name.text))?,
        };
        self.mention(name.span, state);
        Ok(state)
    }

    fn add_state(&mut self, name: &str) -> Read<State> {
        if self.machine.len() >= MAX_STATES {
            return Err(Limit::STATES.into());
        }
        self.states.insert(name.to_owned(), self.machine.len());
        Ok(self.machine.add_state(name.to_owned(), false))
    }

    pub fn find_state(&self, name: &str) -> Option<State> {
        self.states.get(name).or_else(|| self.states.get(&*spelling::composed(name))).copied()
    }

    pub fn has_state(&self, name: &str) -> bool {
        self.find_state(name).is_some()
    }

    pub fn mention(&mut self, span: Span, state: State) {
        self.mentions.push((span, state));
    }

    pub fn start(&mut self, name: Name<'_>) -> Read<()> {
        self.state(name).map(|state| self.machine.starts.push(state))
    }

    pub fn accept(&mut self, name: Name<'_>) -> Read<()> {
        self.state(name).map(|state| self.machine.accepting[state] = true)
    }

    /// From here on, only declared symbols may be used.
    pub fn declare_symbol(&mut self, name: Name<'_>) -> Read<()> {
        self.machine.declares_alphabet = false;
        self.symbol(name)?;
        self.machine.declares_alphabet = true;
        Ok(())
    }

    pub fn symbol(&mut self, name: Name<'_>) -> Read<SymbolSet> {
        self.exact_symbol(Name { text: &spelling::composed(name.text), ..name })
    }

    /// A symbol whose accents stay as they are, since it was given by an escape or a range.
    pub fn exact_symbol(&mut self, name: Name<'_>) -> Read<SymbolSet> {
        self.spend_on(12 + name.text.len() / 8)?;
        self.understood(name.span);
        let (key, alphabet) = (name.text, &mut self.machine.alphabet);
        match alphabet.find(key) {
            Some(known) => Ok(SymbolSet::single(known)),
            None if key.is_empty() => Err(broken(name.span, "expected a symbol")),
            None if self.machine.declares_alphabet => {
                Err(broken(name.span, format!("`{}` is not in the listed alphabet", excerpt(name.text))))
            }
            None if alphabet.len() >= MAX_SYMBOLS => Err(Limit::SYMBOLS.into()),
            None => Ok(SymbolSet::single(alphabet.add(key))),
        }
    }

    pub fn range(&mut self, low: char, high: char, span: Span) -> Read<SymbolSet> {
        if self.machine.alphabet.is_unicode() {
            return Ok(unicode::symbols_of(&SymbolSet::range(low.into(), high.into())));
        }
        let symbols = (low..=high).map(|c| self.exact_symbol(Name { text: c.encode_utf8(&mut [0; 4]), span }));
        Ok(SymbolSet::union_of(&symbols.collect::<Read<Vec<_>>>()?))
    }

    /// No text means that nothing is emitted.
    pub fn output(&mut self, text: &str) -> Option<Symbol> {
        (!text.is_empty()).then(|| self.machine.outputs.add(&spelling::composed(text)))
    }

    pub fn add(&mut self, [from, to]: [State; 2], reads: Sequence, output: Option<Symbol>, span: Span) -> Read<()> {
        self.moves.push(Move { from, to, reads, expression: None, output, span });
        self.spend()
    }

    /// A transition whose label is an expression in our own syntax. No text is ε.
    pub fn add_expression(&mut self, ends: [State; 2], text: &str, span: Span) -> Read<()> {
        self.spend_on(40 + 2 * text.len())?;
        self.understood(span);
        let mut splitter = Splitter::after_colon(text);
        let lexemes = splitter.next_statement().filter(|_| !self.is_explicit).map_or(&[][..], |line| &line.lexemes);
        for word in lexemes.iter().filter(|lexeme| lexeme.token == Token::Word) {
            for letters in word.span.of(text).split(signs::is_sign_letter).filter(|letters| !letters.is_empty()) {
                self.took_for_letters(Name { text: letters, span });
            }
        }
        self.unresolved.push_back(ExpressionLabel { text: text.to_owned(), span, ends });
        Ok(())
    }

    /// The next label that the caller must read, and give to [`Draft::add_resolved`].
    pub fn next_expression(&mut self) -> Read<Option<ExpressionLabel>> {
        while let Some(label) = self.unresolved.pop_front() {
            if !label.text.trim_blanks().is_empty() {
                // The label is read with a copy of the alphabet.
                self.spend_on(self.declared_alphabet().map_or(0, |alphabet| 4 * alphabet.listed_len()))?;
                return Ok(Some(label));
            }
            self.add(label.ends, Sequence::new(), None, label.span)?;
        }
        Ok(None)
    }

    pub fn declared_alphabet(&self) -> Option<&Alphabet> {
        self.machine.declares_alphabet.then_some(&self.machine.alphabet)
    }

    pub fn add_resolved(&mut self, label: &ExpressionLabel, expr: Expr, alphabet: &Alphabet) -> Read<()> {
        let (ends, span) = (label.ends, label.span);
        let mut positions = Vec::new();
        if alphabet.is_unicode() && !self.machine.declares_alphabet {
            return Err(broken(span, "a label that needs all characters can be read only in a .dfa file"));
        } else if !alphabet.is_unicode() {
            for text in alphabet.names() {
                positions.extend(self.exact_symbol(Name { text, span })?.least());
            }
        }
        self.spend_on(expr.pool.leaves(expr.root).min(1 << 20) as usize)?;
        let root = self.expressions.import_mapped(&expr.pool, expr.root, |set| set.renumbered(&positions));
        let plain = |&part: &Re| match part {
            Re::EPSILON => Some(Sequence::new()),
            _ => self.expressions.as_set(part).map(|set| [set.clone()].into()),
        };
        match self.expressions.alternatives(&root).iter().map(plain).collect::<Option<Vec<Sequence>>>() {
            Some(choices) if self.machine.kind != Kind::Gnfa => {
                choices.into_iter().try_for_each(|reads| self.add(ends, reads, None, span))
            }
            _ => {
                self.moves.push(Move {
                    from: ends[0],
                    to: ends[1],
                    reads: Sequence::new(),
                    expression: Some(root),
                    output: None,
                    span,
                });
                self.spend()
            }
        }
    }

    /// Counts one transition's worth of work, since lists and aliases can multiply a short file.
    pub fn spend(&self) -> Read<()> {
        self.spend_on(40)
    }

    pub fn spend_on(&self, work: usize) -> Read<()> {
        Ok(self.budget.spend(Task::Import, work)?)
    }

    /// A transition on one symbol, or on ε if there is none.
    pub fn transition(&mut self, from: Name<'_>, symbol: Option<Name<'_>>, to: Name<'_>, span: Span) -> Read<()> {
        let from = self.state(from)?;
        let reads = symbol.map(|symbol| self.symbol(symbol)).transpose()?;
        let to = self.state(to)?;
        self.add([from, to], reads.into_iter().collect(), None, span)
    }
}
