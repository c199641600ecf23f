//! A machine under construction, shared by the readers. It keeps the author's names and order, and their places.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Imported, Options, Read, Warning, WarningKind, broken, snapped};
use crate::alphabet::{Alphabet, Symbol, SymbolSet, spelling, unicode};
use crate::automaton::{Kind, Machine, Names, Nfa, State, Transition};
use crate::limits::{Budget, Limit, MAX_IMPORT_WARNINGS, MAX_STATES, MAX_SYMBOLS, Task};
use crate::regex::{Expr, Laws, Parts, Pool, Re};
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

/// A label in our own syntax, which only `document` can resolve.
pub struct ExpressionLabel {
    pub text: String,
    pub span: Span,
    ends: [State; 2],
}

pub struct Draft<'a> {
    pub text: &'a str,
    pub options: Options,
    pub claims: Option<Span>,
    pub how_to_start: &'static str,
    pub how_to_accept: Option<&'static str>,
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
    unresolved: VecDeque<ExpressionLabel>,
    /// Symbols that some books use for ε.
    possible_epsilons: Vec<(String, Span)>,
    warnings: Vec<Warning>,
    pub budget: &'a Budget,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, options: Options, budget: &'a Budget) -> Draft<'a> {
        Draft {
            text,
            options,
            claims: None,
            is_expression: false,
            how_to_start: "mark one",
            how_to_accept: None,
            expressions: Pool::new(Laws::None),
            machine: Machine::new(Kind::Dfa, Alphabet::default()),
            remarks: Vec::new(),
            expects_determinism: false,
            declares_states: false,
            states: FxHashMap::default(),
            moves: Vec::new(),
            mentions: Vec::new(),
            warnings: Vec::new(),
            unresolved: VecDeque::new(),
            possible_epsilons: Vec::new(),
            budget,
        }
    }

    /// Starts again from a version of the text in which everything has the same position. On failure nothing changes.
    pub fn reread(&mut self, text: &str, read: impl FnOnce(&mut Draft<'_>) -> Read<()>) -> Read<()> {
        self.spend_on(text.len() / 4)?;
        let mut fresh = Draft::new(text, self.options, self.budget);
        read(&mut fresh)?;
        *self = Draft {
            text: self.text,
            budget: self.budget,
            options: fresh.options,
            is_expression: fresh.is_expression,
            claims: fresh.claims,
            how_to_start: fresh.how_to_start,
            how_to_accept: fresh.how_to_accept,
            expressions: fresh.expressions,
            machine: fresh.machine,
            remarks: fresh.remarks,
            expects_determinism: fresh.expects_determinism,
            declares_states: fresh.declares_states,
            states: fresh.states,
            moves: fresh.moves,
            mentions: fresh.mentions,
            unresolved: fresh.unresolved,
            possible_epsilons: fresh.possible_epsilons,
            warnings: fresh.warnings,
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
        self.warn_of(WarningKind::Reading, span, message);
    }

    pub fn warn_of(&mut self, kind: WarningKind, span: Span, message: String) {
        if self.warnings.len() < MAX_IMPORT_WARNINGS {
            self.warnings.push(Warning { kind, span, message });
        }
    }

    /// Warns of a symbol that some books use for ε, unless the rest of the alphabet turns out to make it a plain one.
    pub fn warn_if_epsilon(&mut self, symbol: Name<'_>) {
        if Sign::Epsilon.is_spelled(symbol.text, Certainty::Possible) {
            self.possible_epsilons.push((symbol.text.to_owned(), symbol.span));
        }
    }

    fn warn_of_possible_epsilons(&mut self) {
        for (name, span) in std::mem::take(&mut self.possible_epsilons) {
            let has = |letter: &str| self.machine.alphabet.find(letter).is_some();
            let follows_d = name == "e" && has("d") || name == "E" && has("D");
            if self.machine.alphabet.len() <= 6 && has(&name) && !follows_d {
                self.warn(span, format!("`{name}` is read as an ordinary symbol; for the empty word write ε"));
            }
        }
    }

    /// From here on, only declared states may be used.
    pub fn declare_state(&mut self, name: Name<'_>) -> Read<State> {
        if self.states.contains_key(&*spelling::composed(name.text)) {
            self.warn_of(
                WarningKind::RepeatedName,
                name.span,
                format!("the state `{}` is listed twice", excerpt(name.text)),
            );
        }
        self.declares_states = false;
        let state = self.state(name);
        self.declares_states = true;
        state
    }

    pub fn state(&mut self, name: Name<'_>) -> Read<State> {
        // An alias or a default can repeat a long name far more often than the file does.
        self.spend_on(1 + name.text.len() / 8)?;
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
        self.spend_on(4 + name.text.len() / 8)?;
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

    /// A transition whose label is an expression in our own syntax. No text is ε.
    pub fn add_expression(&mut self, ends: [State; 2], text: &str, span: Span) -> Read<()> {
        self.unresolved.push_back(ExpressionLabel { text: text.to_owned(), span, ends });
        self.spend_on(40 + text.len())
    }

    /// The next label that the caller must read, and give to [`Draft::add_resolved`].
    pub fn next_expression(&mut self) -> Read<Option<ExpressionLabel>> {
        while let Some(label) = self.unresolved.pop_front() {
            if !label.text.trim_blanks().is_empty() {
                // The label is read with a copy of the alphabet.
                self.spend_on(self.declared_alphabet().map_or(0, |alphabet| 4 * alphabet.listed_len()))?;
                return Ok(Some(ExpressionLabel { span: snapped(self.text, label.span), ..label }));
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
                positions.extend(self.symbol(Name { text, span })?.least());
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

    pub fn finish(mut self) -> Read<Imported> {
        let text = self.text;
        for step in &mut self.moves {
            step.span = snapped(text, step.span);
        }
        let arrows = self.moves.iter().map(|m| (m.span, m.from, m.to)).collect();
        self.warn_of_possible_epsilons();
        if self.machine.kind.has_outputs() {
            self.spell_out_strings()?;
        }
        self.drop_repeats();
        self.machine.starts.sort_unstable();
        self.machine.starts.dedup();
        self.add_transitions();
        self.sort_alphabet()?;
        self.settle_kind()?;
        let snap = |warning: Warning| Warning { span: snapped(text, warning.span), ..warning };
        Ok(Imported {
            is_expression: self.is_expression,
            machine: self.machine,
            mentions: self.mentions.into_iter().map(|(span, state)| (snapped(text, span), state)).collect(),
            arrows,
            transitions: self.moves.iter().map(|step| step.span).collect(),
            warnings: self.warnings.into_iter().map(snap).collect(),
            remarks: self.remarks,
            claims: self.claims.map(|span| snapped(text, span)),
            how_to_start: self.how_to_start,
            how_to_accept: self.how_to_accept,
        })
    }

    fn add_transitions(&mut self) {
        let machine = &mut self.machine;
        for step in &self.moves {
            let reads: Parts = step.reads.iter().map(|set| machine.labels.set(set)).collect();
            let label = match step.expression {
                Some(root) => machine.labels.import(&self.expressions, root),
                None => machine.labels.literal_concat(&reads),
            };
            machine.transitions.push(Transition { from: step.from, to: step.to, label, output: step.output });
        }
    }

    /// An alphabet that is only the symbols used is in natural order.
    fn sort_alphabet(&mut self) -> Read<()> {
        let machine = &mut self.machine;
        let mut sorted = machine.alphabet.sorted();
        if machine.declares_alphabet || sorted == machine.alphabet {
            return Ok(());
        }
        self.budget.spend(Task::Import, machine.labels.sets().iter().map(SymbolSet::len).sum())?;
        let (labels, renumbered) = machine.labels.renumbered(&machine.alphabet.merge_into(&mut sorted));
        for transition in &mut machine.transitions {
            transition.label = renumbered(transition.label);
        }
        (machine.alphabet, machine.labels) = (sorted, labels);
        Ok(())
    }

    fn drop_repeats(&mut self) {
        let mut seen = FxHashMap::default();
        for step in std::mem::take(&mut self.moves) {
            match seen.insert((step.from, step.to, step.reads.clone(), step.expression, step.output), step.span) {
                _ if step.reads.iter().any(SymbolSet::is_empty) => {}
                None => self.moves.push(step),
                Some(first) if first == step.span => {}
                Some(_) => self.warn_of(
                    WarningKind::RepeatedTransition,
                    step.span,
                    "this transition is already given".to_owned(),
                ),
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
        // From a state and the first symbol of a range that leaves it, to the last.
        let mut taken: BTreeMap<(State, Symbol), Symbol> = BTreeMap::new();
        for step in &self.moves {
            let Some(symbols) = step.reads.first() else { return (step.span, "this transition reads nothing") };
            for &(low, high) in symbols.ranges() {
                let nearest = taken.range((step.from, 0)..=(step.from, high)).next_back();
                if nearest.is_some_and(|(_, &last)| last >= low) {
                    return (step.span, "an earlier transition leaves this state on the same symbol");
                }
                taken.insert((step.from, low), high);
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
