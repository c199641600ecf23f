//! The state that reading a native file keeps, and the order in which it goes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::state_table::StateTable;
use super::suspects::Suspect;
use super::{Claims, Code, Diagnostic, Diagnostics, Document, Mention, Severity, Site, Soundness, Target, edits};
use crate::alphabet::{Alphabet, Symbol, SymbolSet, spelling};
use crate::automaton::{Kind, Machine, State};
use crate::limits::{Budget, Limit, Limited};
use crate::regex::{Laws, Pool, Re};
use crate::syntax::{Edit, Fix, Keyword, Lexeme, Span, Statement, literal};
use crate::to_regex::kleene::Cell;
use crate::wording::{closest, excerpt};

/// Why one piece of a statement was not read.
pub enum Stop {
    Reported,
    Limit(Limit),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

pub type Step<T> = Result<T, Stop>;

/// The value, or `None` if its error has been reported and reading can go on.
pub fn recover<T>(step: Step<T>) -> Limited<Option<T>> {
    match step {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Reported) => Ok(None),
        Err(Stop::Limit(limit)) => Err(limit),
    }
}

pub struct Reader<'a> {
    pub text: &'a str,
    pub lines: &'a [Statement],
    /// Its alphabet and labels are moved in once the transitions are read.
    pub machine: Machine,
    /// What is being read now uses these: first the machine, and then the claims.
    pub alphabet: Alphabet,
    pub pool: Pool,
    pub classes: FxHashMap<&'a str, SymbolSet>,
    pub states: StateTable,
    /// Declarations that could not be read. What depends on one is not complained about.
    pub broken: Vec<Keyword>,
    pub soundness: Soundness,
    pub mentions: Vec<Mention>,
    pub arrows: Vec<(Span, State, State)>,
    pub claims: Claims,
    /// The position of each cell in the claims' list of those cited.
    pub cited: FxHashMap<Cell, Symbol>,
    /// Those of the expression that is being read.
    pub suspects: Vec<Suspect>,
    pub diagnostics: Diagnostics,
    pub budget: Budget,
}

pub fn read(document: &mut Document, budget: Budget) -> Limited<()> {
    let mut reader = Reader::new(&document.text, &document.parsed.statements, budget);
    for broken in document.parsed.statements.iter().filter_map(Statement::broken) {
        reader.diagnostics.add_with(Severity::Error, || broken.error.clone().into());
        match broken.keyword {
            Some(keyword) if keyword.is_claim() => {}
            Some(keyword) => reader.give_up_on(keyword),
            None => reader.doubt(Soundness::Partial),
        }
    }
    reader.read_declarations()?;
    reader.read_transitions()?;
    reader.read_claims()?;
    let Reader { machine, claims, soundness, mentions, arrows, diagnostics, budget, .. } = reader;
    document.work = budget.spent() as usize;
    (document.machine, document.claims, document.soundness) = (machine, claims, soundness);
    (document.mentions, document.arrows, document.diagnostics) = (mentions, arrows, diagnostics);
    Ok(())
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, lines: &'a [Statement], budget: Budget) -> Reader<'a> {
        Reader {
            text,
            lines,
            machine: Machine::new(Kind::Dfa, Alphabet::default()),
            alphabet: Alphabet::default(),
            pool: Pool::new(Laws::None),
            classes: FxHashMap::default(),
            states: StateTable::default(),
            broken: Vec::new(),
            soundness: Soundness::Whole,
            mentions: Vec::new(),
            arrows: Vec::new(),
            claims: Claims::default(),
            cited: FxHashMap::default(),
            suspects: Vec::new(),
            diagnostics: Diagnostics::default(),
            budget,
        }
    }

    pub fn doubt(&mut self, soundness: Soundness) {
        self.soundness = self.soundness.max(soundness);
    }

    pub fn give_up_on(&mut self, keyword: Keyword) {
        self.doubt(Soundness::Unsound);
        if !self.broken.contains(&keyword) {
            self.broken.push(keyword);
        }
    }

    pub fn report(&mut self, severity: Severity, make: impl FnOnce(&Reader<'a>) -> Diagnostic) {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        diagnostics.add_with(severity, || make(self));
        self.diagnostics = diagnostics;
    }

    pub fn fail<T>(&mut self, make: impl FnOnce(&Reader<'a>) -> Diagnostic) -> Step<T> {
        self.report(Severity::Error, make);
        Err(Stop::Reported)
    }

    pub fn name(&self, lexeme: Lexeme) -> Cow<'a, str> {
        literal::name(self.text, lexeme)
    }

    pub fn mention(&mut self, span: Span, target: Target, site: Site) {
        self.mentions.push(Mention { span, target, site });
    }

    pub fn state(&mut self, lexeme: Lexeme, site: Site) -> Step<State> {
        let name = self.name(lexeme);
        let Some(state) = self.states.get(&name) else {
            return self.fail(|reader| reader.unknown_state(&name, lexeme.span));
        };
        self.mention(lexeme.span, Target::State(state as u32), site);
        Ok(state)
    }

    fn unknown_state(&self, name: &str, span: Span) -> Diagnostic {
        let near = closest(name, self.machine.states.iter().map(String::as_str)).map(spelling::state);
        self.unknown(Code::UnknownState, span, &spelling::state(name), near.as_deref())
    }

    /// The error for a name that its declaration lacks, with "did you mean" and a fix that declares it.
    pub fn unknown(&self, code: Code, span: Span, spelled: &str, near: Option<&str>) -> Diagnostic {
        let (noun, keyword) =
            if code == Code::UnknownState { ("state", Keyword::States) } else { ("symbol", Keyword::Alphabet) };
        let (shown, list) = (excerpt(spelled), keyword.name());
        let line = edits::declaration(self.lines, keyword);
        let advice = match near {
            Some(near) => format!("; did you mean `{}`?", excerpt(near)),
            None if line.is_some() => format!(": it is not in `{list}:`"),
            None => String::new(),
        };
        let change = near.map(|near| Fix::new(format!("Change to `{}`", excerpt(near)), [Edit::replace(span, near)]));
        let add = line
            .and_then(|line| edits::extend_list(line, spelled))
            .map(|edit| Fix::new(format!("Add `{shown}` to `{list}:`"), [edit]));
        Diagnostic::new(code, span, format!("unknown {noun} `{shown}`{advice}"))
            .with_fixes(change.into_iter().chain(add))
    }

    pub fn change_kind(&self, kind: Kind) -> Fix {
        Fix::new(format!("Change to `kind: {}`", kind.name()), [edits::set_kind(self.text, self.lines, kind.name())])
    }

    /// An alphabet that is only the symbols used is in natural order. Puts it so, and rebuilds `roots` to match.
    pub fn sort_alphabet<'r>(&mut self, roots: impl Iterator<Item = &'r mut Re>) -> Limited<()> {
        let mut sorted = if self.machine.declares_alphabet { return Ok(()) } else { self.alphabet.sorted() };
        if sorted != self.alphabet {
            let positions = self.alphabet.merge_into(&mut sorted);
            self.budget.spend(crate::limits::Task::Expand, self.pool.sets().iter().map(SymbolSet::len).sum())?;
            let (pool, renumbered) = self.pool.renumbered(&positions);
            roots.for_each(|root| *root = renumbered(*root));
            (self.alphabet, self.pool) = (sorted, pool);
            self.classes.clear();
        }
        Ok(())
    }
}
