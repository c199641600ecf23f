//! From statements to claims: one for each side of a chain, and one for each word.

use super::entries::Entries;
use super::patterns::Patterns;
use super::states::StateTable;
use super::symbols::{Sorted, SymbolTable, emits_nothing};
use super::{Attempt, Resolver, Stop, expressions, recover, words};
use crate::automaton::Machine;
use crate::document::claims::{Assertion, Claim, Emission, Equation, Head};
use crate::document::terms::{self, Meaning};
use crate::document::{Claims, Code, Diagnostic, Severity, Site, Soundness, Subject, Target};
use crate::limits::Limited;
use crate::syntax::{self, Form, Keyword, Lexeme, Span, Statement, span_of};
use crate::wording::{excerpt, short_list};

struct Builder<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    machine: &'r Machine,
    entries: Entries<'r>,
    symbols: SymbolTable<'a>,
    patterns: Patterns,
    list: Vec<Claim>,
    /// Of the chain that the next statement may continue, unless that could not be read.
    head: Option<Head>,
}

pub fn resolve(resolver: &mut Resolver<'_>, machine: &Machine, states: &StateTable) -> Limited<Claims> {
    let is_claim = |statement: &Statement| statement.keyword().is_some_and(Keyword::is_claim);
    let statements = resolver.statements;
    let mut symbols = SymbolTable::new(machine.alphabet.clone(), machine.declares_alphabet);
    let patterns = Patterns::read(resolver, statements.iter().filter(|statement| is_claim(statement)), &mut symbols)?;
    let entries = Entries { machine, states };
    let mut builder = Builder { resolver, machine, entries, symbols, patterns, list: Vec::new(), head: None };
    for (position, statement) in statements.iter().enumerate() {
        if statement.keyword() != Some(Keyword::Continuation) {
            builder.head = None;
        }
        let before = builder.list.len();
        if is_claim(statement) && recover(builder.statement(position, statement))?.is_none() {
            let (part, assertion) = (builder.list.len() - before, Assertion::Unreadable(builder.head.map(Box::new)));
            builder.list.push(Claim { statement: position, part, span: statement.span, assertion });
        }
    }
    let Builder { symbols, mut list, .. } = builder;
    let sorted = symbols.sort(resolver.budget)?;
    for claim in &mut list {
        renumber(&mut claim.assertion, &sorted);
    }
    Ok(Claims { list, alphabet: sorted.alphabet, pool: sorted.pool })
}

fn renumber(assertion: &mut Assertion, sorted: &Sorted) {
    let word = match assertion {
        Assertion::Accepts { word, .. } => word,
        Assertion::Emits(emission) => &mut emission.input,
        Assertion::Equals(equation) => {
            equation.root = equation.root.map(|root| sorted.node(root));
            for term in &mut equation.terms {
                match &mut term.meaning {
                    Meaning::Symbol(symbol) => *symbol = sorted.symbol(*symbol),
                    Meaning::Class(class) => *class = sorted.node(*class),
                    _ => {}
                }
            }
            return;
        }
        Assertion::Hole(_) | Assertion::Unreadable(_) => return,
    };
    for symbol in word {
        *symbol = sorted.symbol(*symbol);
    }
}

impl Builder<'_, '_> {
    /// Stops at the statement's first error, keeping the claims that came before it.
    fn statement(&mut self, position: usize, statement: &Statement) -> Attempt<()> {
        match &statement.form {
            Form::Chain { head, head_span, sides } => {
                self.head = Some(self.head(head, *head_span)?);
                for (part, side) in sides.iter().enumerate() {
                    let assertion = self.side(side)?;
                    self.list.push(Claim { statement: position, part, span: side.span, assertion });
                }
            }
            Form::Words { accepted, words } => {
                for (part, lexemes) in words.iter().enumerate() {
                    let word = words::input(self.resolver, &mut self.symbols, lexemes)?;
                    let assertion = Assertion::Accepts { word, is_accepted: *accepted };
                    self.list.push(Claim { statement: position, part, span: span_of(lexemes), assertion });
                }
            }
            Form::Emits { input, output } => {
                self.require_outputs(statement.span)?;
                let assertion = Assertion::Emits(Box::new(Emission {
                    input: words::input(self.resolver, &mut self.symbols, input)?,
                    output: words::output(self.resolver, &self.machine.outputs, output)?,
                    output_span: span_of(output),
                }));
                self.list.push(Claim { statement: position, part: 0, span: span_of(input), assertion });
            }
            Form::Broken(broken) => return Err(self.resolver.fail(|| broken.error.clone().into())),
            Form::Declaration { .. } | Form::Transition { .. } => {}
        }
        Ok(())
    }

    fn head(&mut self, written: &syntax::Head, span: Span) -> Attempt<Head> {
        let subject = match *written {
            // If the head above could not be read, it has the error.
            syntax::Head::Continued => return self.head.ok_or(Stop::Reported),
            syntax::Head::Entry(entry) => return self.entries.head(self.resolver, entry, span),
            syntax::Head::Language => Subject::Language,
            syntax::Head::Output(lexeme) => self.output(lexeme, span)?,
        };
        Ok(Head { subject, span, is_numbered: false })
    }

    fn side(&mut self, side: &syntax::Side) -> Attempt<Assertion> {
        let head = self.head.ok_or(Stop::Reported)?;
        if side.pieces.is_empty() {
            let hint = || Diagnostic::new(Code::OpenClaim, side.span, "this is still to be filled in");
            self.resolver.report(Severity::Hint, hint);
            return Ok(Assertion::Hole(Box::new(head)));
        }
        let entries = Some(self.entries);
        let terms = expressions::resolve(self.resolver, &mut self.symbols, &mut self.patterns, &side.pieces, entries)?;
        let root = terms::lower(&terms, &mut self.symbols.pool, self.resolver.budget)?;
        Ok(Assertion::Equals(Box::new(Equation { head, terms, root })))
    }

    /// The subject of `regex[x]`.
    fn output(&mut self, lexeme: Lexeme, head: Span) -> Attempt<Subject> {
        self.require_outputs(head)?;
        let (name, outputs) = (self.resolver.name(lexeme), &self.machine.outputs);
        let output = match outputs.find(&name) {
            _ if emits_nothing(self.resolver.text, lexeme) => None,
            Some(output) => Some(output),
            // A line that could not be read may emit it.
            None if self.resolver.problems.soundness != Soundness::Whole => return Err(Stop::Reported),
            None => {
                return Err(self.resolver.fail(|| {
                    let message =
                        format!("nothing emits `{}`; the outputs are {}", excerpt(&name), short_list(outputs.names()));
                    Diagnostic::new(Code::UnknownOutput, lexeme.span, message)
                }));
            }
        };
        self.resolver.mention(lexeme.span, Target::Output, Site::Index);
        Ok(Subject::Output(output))
    }

    fn require_outputs(&mut self, span: Span) -> Attempt<()> {
        if self.machine.kind.has_outputs() {
            return Ok(());
        }
        if self.resolver.is_unread(Keyword::Kind) {
            return Err(Stop::Reported);
        }
        let message = "this claim is about outputs, which only a `moore` or a `mealy` machine has";
        Err(self.resolver.fail(|| Diagnostic::new(Code::WrongKind, span, message)))
    }
}
