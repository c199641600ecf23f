//! A machine under construction, shared by the readers. It keeps the author's names and order, and their places.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Doubt, ImportError, Imported, Options, Read, broken};
use crate::alphabet::{Alphabet, Symbol, SymbolSet, spelling, unicode};
use crate::automaton::{Kind, Machine, Names, Nfa, State, Transition};
use crate::limits::{Budget, Cancel, Limit, MAX_DIAGNOSTICS, MAX_STATES, MAX_SYMBOLS, Task};
use crate::regex::{Laws, Parts, Pool, Re};
use crate::signs::{Blanks, Certainty, Sign};
use crate::syntax::Span;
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

pub struct Draft<'a> {
    pub text: &'a str,
    pub options: Options,
    pub claims: Option<Span>,
    pub how_to_start: &'static str,
    pub how_to_accept: &'static str,
    /// Whether the file is a regular expression, and the machine only stands for it.
    pub is_expression: bool,
    expressions: Pool,
    pub machine: Machine,
    pub remarks: Vec<String>,
    /// Whether the format is only for DFAs, so that a choice of targets is probably a slip.
    pub expects_determinism: bool,
    declares_states: bool,
    states: FxHashMap<String, State>,
    moves: Vec<Move>,
    mentions: Vec<(Span, State)>,
    warnings: Vec<(Doubt, Span, String)>,
    budget: Budget,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, options: Options) -> Draft<'a> {
        Draft {
            text,
            options,
            claims: None,
            is_expression: false,
            how_to_start: "mark one",
            how_to_accept: "",
            expressions: Pool::new(Laws::None),
            machine: Machine::new(Kind::Dfa, Alphabet::default()),
            remarks: Vec::new(),
            expects_determinism: false,
            declares_states: false,
            states: FxHashMap::default(),
            moves: Vec::new(),
            mentions: Vec::new(),
            warnings: Vec::new(),
            budget: Budget::new(options.work_limit, &Cancel::default()),
        }
    }

    /// Starts again from a version of the text in which everything has the same position. On failure nothing changes.
    pub fn reread(&mut self, text: &str, read: impl FnOnce(&mut Draft<'_>) -> Read<()>) -> Read<()> {
        let mut fresh = Draft::new(text, self.options);
        read(&mut fresh)?;
        let Draft {
            text: _,
            options,
            is_expression,
            claims,
            how_to_start,
            how_to_accept,
            expressions,
            machine,
            remarks,
            expects_determinism,
            declares_states,
            states,
            moves,
            mentions,
            warnings,
            budget,
        } = fresh;
        *self = Draft {
            text: self.text,
            options,
            is_expression,
            claims,
            how_to_start,
            how_to_accept,
            expressions,
            machine,
            remarks,
            expects_determinism,
            declares_states,
            states,
            moves,
            mentions,
            warnings,
            budget,
        };
        Ok(())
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

    pub fn warn(&mut self, span: Span, message: String) {
        self.doubt(Doubt::Reading, span, message);
    }

    fn doubt(&mut self, doubt: Doubt, span: Span, message: String) {
        if self.warnings.len() < 100 * MAX_DIAGNOSTICS {
            self.warnings.push((doubt, span, message));
        }
    }

    /// Warns of a symbol that some books use for ε, unless the rest of the alphabet makes it a plain one.
    pub fn doubt_epsilon(&mut self, symbol: Name<'_>) {
        let alphabet = &self.machine.alphabet;
        let follows_d = |letters: [&str; 2]| symbol.text == letters[1] && alphabet.find(letters[0]).is_some();
        if Sign::Epsilon.is_spelled(symbol.text, Certainty::Possible)
            && alphabet.len() <= 6
            && !follows_d(["d", "e"])
            && !follows_d(["D", "E"])
        {
            self.warn(
                symbol.span,
                format!("`{}` is read as an ordinary symbol; for the empty word write ε", symbol.text),
            );
        }
    }

    /// From here on, only declared states may be used.
    pub fn declare_state(&mut self, name: Name<'_>) -> Read<State> {
        if self.states.contains_key(&*spelling::composed(name.text)) {
            self.doubt(Doubt::RepeatedName, name.span, format!("the state `{}` is listed twice", excerpt(name.text)));
        }
        self.declares_states = false;
        let state = self.state(name);
        self.declares_states = true;
        state
    }

    pub fn state(&mut self, name: Name<'_>) -> Read<State> {
        let key = spelling::composed(name.text);
        let state = match self.states.get(&*key) {
            Some(&known) => known,
            None if self.declares_states => {
                return Err(broken(name.span, format!("`{}` is not one of the listed states", excerpt(name.text))));
            }
            None if self.machine.len() >= MAX_STATES => return Err(Limit::STATES.into()),
            None => {
                self.states.insert(key.to_string(), self.machine.len());
                self.machine.add_state(key.into_owned(), false)
            }
        };
        self.mention(name.span, state);
        Ok(state)
    }

    pub fn has_state(&self, name: &str) -> bool {
        self.states.contains_key(&*spelling::composed(name))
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
        self.budget.spend(Task::Import, 4)?;
        let (key, alphabet) = (spelling::composed(name.text), &mut self.machine.alphabet);
        match alphabet.find(&key) {
            Some(known) => Ok(SymbolSet::single(known)),
            None if key.is_empty() => Err(broken(name.span, "expected a symbol")),
            None if self.machine.declares_alphabet => {
                Err(broken(name.span, format!("`{}` is not in the listed alphabet", excerpt(name.text))))
            }
            None if alphabet.len() >= MAX_SYMBOLS => Err(Limit::SYMBOLS.into()),
            None => Ok(SymbolSet::single(alphabet.add(&key))),
        }
    }

    pub fn range(&mut self, low: char, high: char, span: Span) -> Read<SymbolSet> {
        if self.machine.alphabet.is_unicode() {
            return Ok(unicode::symbols_of(&SymbolSet::range(low.into(), high.into())));
        }
        let symbols = (low..=high).map(|c| self.symbol(Name { text: c.encode_utf8(&mut [0; 4]), span }));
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

    /// A transition whose label is an expression in native syntax. No text is ε.
    pub fn add_expression(&mut self, ends: [State; 2], text: &str, span: Span) -> Read<()> {
        if text.trim_blanks().is_empty() {
            return self.add(ends, Sequence::new(), None, span);
        }
        let declared = self.machine.declares_alphabet.then_some(&self.machine.alphabet);
        let (mut expr, alphabet) = (self.options.read_expression)(text, declared, self.budget.fresh())
            .map_err(|error| ImportError { span, ..error })?;
        let mut positions = Vec::new();
        if alphabet.is_unicode() && declared.is_none() {
            return Err(broken(span, "a label that needs all characters can be read only in a .dfa file"));
        } else if !alphabet.is_unicode() {
            for text in alphabet.names() {
                positions.extend(self.symbol(Name { text, span })?.least());
            }
        }
        self.spend_on(expr.pool.take_work().max(expr.pool.leaves(expr.root).min(1 << 20) as usize))?;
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

    pub fn finish(mut self) -> Read<Imported> {
        let arrows = self.moves.iter().map(|m| (m.span, m.from, m.to)).collect();
        if self.machine.kind.has_outputs() {
            self.spell_out_strings()?;
        }
        self.drop_repeats();
        let machine = &mut self.machine;
        let mut alphabet = if machine.declares_alphabet { machine.alphabet.clone() } else { machine.alphabet.sorted() };
        let positions = machine.alphabet.merge_into(&mut alphabet);
        machine.alphabet = alphabet;
        machine.starts.sort_unstable();
        machine.starts.dedup();
        for step in &self.moves {
            let reads: Parts = step.reads.iter().map(|set| machine.labels.set(&set.renumbered(&positions))).collect();
            let label = match step.expression {
                Some(root) => machine.labels.import_mapped(&self.expressions, root, |set| set.renumbered(&positions)),
                None => machine.labels.literal_concat(&reads),
            };
            machine.transitions.push(Transition { from: step.from, to: step.to, label, output: step.output });
        }
        self.settle_kind()?;
        let Draft { is_expression, machine, mentions, warnings, remarks, claims, how_to_start, how_to_accept, .. } =
            self;
        Ok(Imported {
            is_expression,
            machine,
            mentions,
            arrows,
            warnings,
            remarks,
            claims,
            how_to_start,
            how_to_accept,
        })
    }

    fn drop_repeats(&mut self) {
        let mut seen = FxHashMap::default();
        for step in std::mem::take(&mut self.moves) {
            match seen.insert((step.from, step.to, step.reads.clone(), step.expression, step.output), step.span) {
                _ if step.reads.iter().any(SymbolSet::is_empty) => {}
                None => self.moves.push(step),
                Some(first) if first == step.span => {}
                Some(_) => {
                    self.doubt(Doubt::RepeatedTransition, step.span, "this transition is already given".to_owned())
                }
            }
        }
    }

    fn settle_kind(&mut self) -> Read<()> {
        if self.machine.kind == Kind::Gnfa
            || self.moves.iter().any(|step| step.reads.len() > 1 || step.expression.is_some())
        {
            self.machine.kind = Kind::Gnfa;
        } else if !Nfa::of(&self.machine.language(), &self.budget.fresh())?.is_deterministic() {
            let (span, cause) = self.first_choice();
            if self.machine.kind.has_outputs() {
                return Err(broken(span, format!("{cause}, but a machine with outputs must be deterministic")));
            }
            if self.expects_determinism {
                self.warn(span, format!("{cause}, so the machine is read as an NFA"));
            }
            self.machine.kind = Kind::Nfa;
        }
        Ok(())
    }

    fn first_choice(&self) -> (Span, &'static str) {
        let mut taken = vec![SymbolSet::default(); self.machine.len()];
        for step in &self.moves {
            match step.reads.first() {
                None => return (step.span, "this transition reads nothing"),
                Some(symbols) if symbols.intersection(&taken[step.from]).is_empty() => {
                    taken[step.from] = taken[step.from].union(symbols);
                }
                Some(_) => return (step.span, "an earlier transition leaves this state on the same symbol"),
            }
        }
        (Span::default(), "there are several start states")
    }

    /// A machine with outputs reads one symbol at a time, so a longer label goes through states that emit nothing.
    fn spell_out_strings(&mut self) -> Read<()> {
        let mut names = Names::avoiding(&self.machine.states);
        let mut between: FxHashMap<(State, SymbolSet), State> = FxHashMap::default();
        for mut step in std::mem::take(&mut self.moves) {
            let (origin, last) = (step.from, step.reads.pop());
            for symbols in std::mem::replace(&mut step.reads, last.into_iter().collect()) {
                let from = step.from;
                step.from = *between.entry((from, symbols.clone())).or_insert_with(|| {
                    let name = format!("{}_{}", excerpt(&self.machine.states[origin]), self.machine.len() + 1);
                    let to = self.machine.add_state(names.fresh(&name), false);
                    self.moves.push(Move {
                        from,
                        to,
                        reads: [symbols].into(),
                        expression: None,
                        output: None,
                        span: step.span,
                    });
                    to
                });
                if self.machine.len() > MAX_STATES {
                    return Err(Limit::STATES.into());
                }
            }
            self.moves.push(step);
        }
        Ok(())
    }
}
