//! From statements to claims: one for each side of a chain, and one for each item of `yes:` or `no:`.

use super::elimination::Elimination;
use super::entries::Entries;
use super::expressions::{About, Scope};
use super::parts::{self, PartTable};
use super::patterns::Patterns;
use super::states::StateTable;
use super::symbols::{Position, Sorted, SymbolTable, emits_nothing};
use super::variables::Variables;
use super::{Attempt, Resolver, Stop, convention, expressions, recover, sets, words};
use crate::automaton::Machine;
use crate::document::claims::{Assertion, Claim, Emission, Equation, Head, Property, SetClaim, SetSubject};
use crate::document::terms::{self, Meaning, Term};
use crate::document::{Claims, Code, Diagnostic, Severity, Site, Soundness, Subject, Target};
use crate::limits::{Limited, Task};
use crate::steps::arden::Convention;
use crate::syntax::{self, Edit, Example, Fix, Form, Keyword, Lexeme, Piece, SetSide, Span, Statement, span_of};
use crate::wording::{excerpt, short_list};

struct Builder<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    machine: &'r Machine,
    entries: Entries<'r>,
    variables: &'r Variables<'r>,
    symbols: SymbolTable<'a>,
    patterns: Patterns,
    elimination: Elimination,
    list: Vec<Claim>,
    /// Of the chain that the next statement may continue, unless that could not be read.
    head: Option<Head>,
    set_head: Option<(SetSubject, Span)>,
}

pub fn resolve(
    resolver: &mut Resolver<'_>,
    machine: &Machine,
    states: &StateTable,
    mut table: PartTable,
    given: Option<Convention>,
) -> Limited<Claims> {
    let is_claim = |statement: &Statement| statement.keyword().is_some_and(Keyword::is_claim);
    let statements = resolver.statements;
    let mut symbols = SymbolTable::new(machine.alphabet.clone(), machine.declares_alphabet);
    table.find_statements(statements);
    let order = table.order(resolver, (0..table.parts.list.len()).collect(), &symbols.alphabet);
    let claimed =
        statements.iter().filter(|statement| is_claim(statement) && statement.keyword() != Some(Keyword::Let));
    let definitions = order.iter().map(|&part| &statements[table.parts.list[part].statement]);
    let mut patterns = Patterns::read(resolver, claimed.chain(definitions), &mut symbols)?;
    if table.has_nodes() {
        let (pool, moved) = machine.labels.renumbered(&machine.alphabet.merge_into(&mut symbols.alphabet));
        table.move_nodes(moved);
        symbols.pool = pool;
    }
    symbols.named = table;
    let (entries, variables) = (Entries { machine, states }, &Variables::new(machine, states));
    parts::resolve(
        resolver,
        &mut symbols,
        &mut patterns,
        &order,
        Some(Scope { entries, variables, about: About::Other }),
    )?;
    let mut builder = Builder {
        resolver,
        machine,
        entries,
        variables,
        symbols,
        patterns,
        elimination: Elimination::default(),
        list: Vec::new(),
        head: None,
        set_head: None,
    };
    for (position, statement) in statements.iter().enumerate() {
        if statement.keyword() != Some(Keyword::Continuation) {
            (builder.head, builder.set_head) = (None, None);
        }
        let before = builder.list.len();
        if is_claim(statement) && recover(builder.statement(position, statement))?.is_none() {
            let (part, assertion) = (builder.list.len() - before, Assertion::Unreadable(builder.head.map(Box::new)));
            builder.list.push(Claim { statement: position, part, span: statement.span, assertion });
            builder.elimination.is_lost |= statement.keyword() == Some(Keyword::Remove);
        }
    }
    let Builder { symbols, mut list, elimination, .. } = builder;
    // A file that is only a regex gives its machine the symbols of its claims.
    let alphabet = if machine.states.is_empty() { &symbols.alphabet } else { &machine.alphabet };
    parts::check_names(resolver, &symbols.named.parts, alphabet);
    let convention = convention::settle(resolver, machine, &mut list, given);
    let sorted = symbols.sort(resolver.budget)?;
    for claim in &mut list {
        renumber(claim, &sorted);
    }
    Ok(Claims {
        list,
        alphabet: sorted.alphabet,
        pool: sorted.pool,
        parts: sorted.named.parts,
        convention,
        removals: elimination.removals,
    })
}

fn renumber(claim: &mut Claim, sorted: &Sorted) {
    for term in claim.terms_mut() {
        match &mut term.meaning {
            Meaning::Symbol(symbol) => *symbol = sorted.symbol(*symbol),
            Meaning::Class(node) | Meaning::Part(node) => *node = sorted.node(*node),
            _ => {}
        }
    }
    let renumber_word = |word: &mut [_]| word.iter_mut().for_each(|symbol| *symbol = sorted.symbol(*symbol));
    match &mut claim.assertion {
        Assertion::Accepts { word, .. } => renumber_word(word),
        Assertion::Emits(emission) => renumber_word(&mut emission.input),
        Assertion::Equals(equation) => equation.root = equation.root.map(|root| sorted.node(root)),
        Assertion::Sets(claim) => claim.renumber(|symbols| sorted.symbols(symbols)),
        _ => {}
    }
}

impl Builder<'_, '_> {
    /// Stops at the statement's first error, keeping the claims that came before it.
    fn statement(&mut self, position: usize, statement: &Statement) -> Attempt<()> {
        let claim = |part, span, assertion| Claim { statement: position, part, span, assertion };
        match &statement.form {
            Form::Chain { head, head_span, sides } => {
                self.head = Some(self.head(head, *head_span)?);
                for (part, side) in sides.iter().enumerate() {
                    let assertion = self.side(side)?;
                    self.list.push(claim(part, side.span, assertion));
                }
            }
            Form::Sets { head, head_span, sides } => {
                if let Some(subject) = sets::subject(self.resolver, self.variables, &mut self.symbols, head)? {
                    sets::check_kind(self.resolver, self.machine.kind, &subject, *head_span)?;
                    self.set_head = Some((subject, *head_span));
                }
                for (part, side) in sides.iter().enumerate() {
                    let assertion = self.set_side(side)?;
                    self.list.push(claim(part, side.span, assertion));
                }
            }
            Form::Examples { accepted, examples } => {
                for (part, example) in examples.iter().enumerate() {
                    let assertion = self.example(example, *accepted)?;
                    self.list.push(claim(part, example.span(), assertion));
                }
            }
            Form::Emits { input, output } => {
                self.require_outputs(statement.span)?;
                let assertion = Assertion::Emits(Box::new(Emission {
                    input: words::input(self.resolver, &mut self.symbols, input)?,
                    output: words::output(self.resolver, &self.machine.outputs, output)?,
                    output_span: span_of(output),
                }));
                self.list.push(claim(0, span_of(input), assertion));
            }
            Form::Declaration { items, .. } => {
                self.elimination.remove(self.resolver, self.variables, position, items, self.machine.len())?;
            }
            Form::Broken(broken) => return Err(self.resolver.fail(|| broken.error.clone().into())),
            Form::Transition { .. }
            | Form::Exercise { .. }
            | Form::Encoded { .. }
            | Form::Layout { .. }
            | Form::Let { .. } => {}
        }
        Ok(())
    }

    fn head(&mut self, written: &syntax::Head, span: Span) -> Attempt<Head> {
        let subject = match *written {
            // If the head above could not be read, it has the error.
            syntax::Head::Continued => return self.head.ok_or(Stop::Reported),
            syntax::Head::Entry(entry) => return self.entries.head(self.resolver, entry, span),
            syntax::Head::Language | syntax::Head::LanguageOf(None) => Subject::Language,
            syntax::Head::LanguageOf(Some(name)) => self.language_of(name, span)?,
            syntax::Head::Output(lexeme) => self.output(lexeme, span)?,
            syntax::Head::State { name, convention } => {
                let site = if convention.is_some() { Site::List } else { Site::Term };
                Subject::State(convention.unwrap_or_default(), self.variables.state(self.resolver, name, site)?)
            }
            syntax::Head::Label { from, to } => {
                Subject::Label(self.elimination.label(self.resolver, self.variables, [from, to])?)
            }
        };
        Ok(Head { subject, span, is_numbered: false })
    }

    /// `L(M)`. The machine may go by any name but a state's, since some books write `L(q)` for `from(q)`.
    fn language_of(&mut self, name: Lexeme, head: Span) -> Attempt<Subject> {
        let written = name.span.of(self.resolver.text);
        if written == "M" || self.variables.find(&self.resolver.name(name)).is_none() {
            return Ok(Subject::Language);
        }
        let shown = excerpt(written);
        let message = format!(
            "`{shown}` is a state, so this may mean the machine's language, `L`, or the words accepted from that state, \
             `from({shown})`"
        );
        let readings = ["L".to_owned(), format!("from({written})")];
        let fixes =
            readings.map(|reading| Fix::new(format!("Write `{}`", excerpt(&reading)), [Edit::replace(head, reading)]));
        Err(self.resolver.fail(|| Diagnostic::new(Code::AmbiguousState, head, message).with_fixes(fixes)))
    }

    fn hole(&mut self, span: Span) {
        self.resolver
            .report(Severity::Hint, || Diagnostic::new(Code::OpenClaim, span, "this is still to be filled in"));
    }

    fn terms(&mut self, pieces: &[Piece], position: Position, about: About) -> Attempt<Vec<Term>> {
        let scope = Some(Scope { entries: self.entries, variables: self.variables, about });
        expressions::resolve(self.resolver, &mut self.symbols, &mut self.patterns, pieces, position, scope)
    }

    fn side(&mut self, side: &syntax::Side) -> Attempt<Assertion> {
        let head = self.head.ok_or(Stop::Reported)?;
        if side.pieces.is_empty() {
            self.hole(side.span);
            return Ok(Assertion::Hole(Box::new(head)));
        }
        let about = match head.subject {
            Subject::State(..) => About::State,
            Subject::Language => About::Language,
            _ => About::Other,
        };
        let terms = self.terms(&side.pieces, Position::Side, about)?;
        let root = terms::lower(&terms, &mut self.symbols.pool, self.resolver.budget)?;
        Ok(Assertion::Equals(Box::new(Equation { head, terms, root })))
    }

    fn set_side(&mut self, side: &SetSide) -> Attempt<Assertion> {
        let (subject, head) = self.set_head.clone().ok_or(Stop::Reported)?;
        // Each side has its own copy of the subject.
        self.resolver.budget.spend(Task::Expand, 20 + 2 * head.range().len())?;
        if side.sets.is_empty() {
            self.hole(side.span);
        }
        let sets = sets::side(self.resolver, self.variables, &mut self.symbols, side)?;
        Ok(Assertion::Sets(Box::new(SetClaim { subject, head, sets })))
    }

    fn example(&mut self, example: &Example, is_accepted: bool) -> Attempt<Assertion> {
        let is_expression = |&lexeme: &Lexeme| self.symbols.is_more_than_word(self.resolver.text, lexeme);
        let operands = || example.lexemes.iter().copied().map(Piece::Operand).collect();
        let as_pieces: Option<Box<[Piece]>> = example.lexemes.iter().any(is_expression).then(operands);
        Ok(match example.pieces.as_ref().or(as_pieces.as_ref()) {
            Some(pieces) => {
                let terms = self.terms(pieces, Position::Label, About::Other)?;
                Assertion::Property(Box::new(Property { terms, is_accepted }))
            }
            None => Assertion::Accepts {
                word: words::input(self.resolver, &mut self.symbols, &example.lexemes)?,
                is_accepted,
            },
        })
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
