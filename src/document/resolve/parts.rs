//! What each `let` stands for. A part is one node of a pool, so using it never copies it.
//!
//! The parts that labels use are resolved with the machine, and the rest with the claims. That way a part adds its
//! symbols to the machine's alphabet only if a label has it.

use super::expressions::{self, Scope};
use super::patterns::Patterns;
use super::symbols::{Position, SymbolTable};
use super::{Attempt, Resolver, Stop, recover};
use crate::alphabet::{Alphabet, SymbolSet, spelling};
use crate::document::parts::{Part, Parts};
use crate::document::{Code, Diagnostic, Severity, Site, Soundness, Target, terms};
use crate::limits::{Limited, MAX_PART_NAME_BYTES, Task};
use crate::regex::{Pool, Re};
use crate::signs;
use crate::steps::arden::Convention;
use crate::syntax::{self, Form, Keyword, Label, Lexeme, Piece, Span, Statement, Token};
use crate::wording::{excerpt, short_list};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    /// The parts that it uses are being visited.
    Open,
    Done,
}

#[derive(Default)]
pub(super) struct PartTable {
    pub parts: Parts,
    visits: Vec<Visit>,
}

/// Why a word cannot be a part's name, in any file.
pub fn unfit_name(name: &str) -> Option<String> {
    let shown = excerpt(name);
    if name.contains(signs::is_sign_letter) || signs::is_epsilon_word(name) || Convention::named(name).is_some() {
        return Some(format!("`{shown}` has a meaning of its own in an expression; choose another name"));
    }
    if !name.starts_with(char::is_alphabetic) || !name.chars().all(spelling::is_name_char) {
        return Some("a part's name begins with a letter, and goes on with letters, digits, `_` and `'`".to_owned());
    }
    (name.len() > MAX_PART_NAME_BYTES).then(|| format!("a part's name has at most {MAX_PART_NAME_BYTES} bytes"))
}

impl PartTable {
    /// The names alone. One whose line cannot be read is still a part's, so that its uses add no errors.
    pub fn declare(resolver: &mut Resolver<'_>) -> PartTable {
        let mut parts = Parts::default();
        for (statement, line) in resolver.statements.iter().enumerate() {
            let span = match &line.form {
                Form::Let { name, .. } => name.span,
                _ if line.keyword() != Some(Keyword::Let) => continue,
                _ => match syntax::parts::defined_name(line.span.of(resolver.text)) {
                    Some(name) => Span::of_slice(resolver.text, name),
                    None => continue,
                },
            };
            let name = resolver.name(Lexeme { token: Token::Word, span }).into_owned();
            if let Some(reason) = unfit_name(&name) {
                resolver.report(Severity::Error, || Diagnostic::new(Code::InvalidPart, span, reason));
            } else if let Some(first) = parts.find(&name) {
                let message = format!("there is already a part called `{}`", excerpt(&name));
                let error = Diagnostic::new(Code::RepeatedDeclaration, span, message);
                resolver.report(Severity::Error, || error.see_also(parts.list[first].span, "first given here"));
                // Nobody can say which of the two its uses mean.
                parts.list[first].is_repeated = true;
            } else {
                resolver.mention(span, Target::Part(parts.list.len() as u32), Site::Declaration);
                parts.add(Part { name, span, statement, root: None, is_repeated: false });
            }
        }
        PartTable { visits: vec![Visit::NotYet; parts.list.len()], parts }
    }

    /// A file may be parsed again once its machine is known, and then have more or fewer statements above a `let`.
    pub fn find_statements(&mut self, statements: &[Statement]) {
        for part in &mut self.parts.list {
            part.statement =
                statements.partition_point(|line| line.span.start() <= part.span.start()).saturating_sub(1);
        }
    }

    pub fn move_nodes(&mut self, moved: impl Fn(Re) -> Re) {
        for part in &mut self.parts.list {
            part.root = part.root.map(&moved);
        }
    }

    pub fn has_nodes(&self) -> bool {
        self.parts.list.iter().any(|part| part.root.is_some())
    }

    /// The parts that a transition or a `let` names.
    pub fn used_by(&self, text: &str, statement: &Statement, alphabet: &Alphabet) -> Vec<usize> {
        if self.parts.list.is_empty() {
            return Vec::new();
        }
        if let Form::Transition { label: Label::Items(items), .. } = &statement.form {
            let words = items.iter().filter(|item| item.value.token == Token::Word);
            return words.filter_map(|item| self.parts.find(item.value.span.of(text))).collect();
        }
        let words = statement.expressions().flatten().filter_map(|piece| match piece {
            Piece::Operand(Lexeme { token: Token::Word, span }) => Some(*span),
            _ => None,
        });
        words.flat_map(|word| self.parts.in_word(text, word, alphabet)).map(|(_, part)| part).collect()
    }

    /// These parts and all that they use, each after those that it uses, leaving out any that was ordered before.
    pub fn order(&mut self, resolver: &mut Resolver<'_>, wanted: Vec<usize>, alphabet: &Alphabet) -> Vec<usize> {
        let mut order = Vec::new();
        // The parts that are open, and what is left to visit for each. The first list belongs to none.
        let (mut path, mut pending): (Vec<usize>, _) = (Vec::new(), vec![wanted.into_iter()]);
        while let Some(left) = pending.last_mut() {
            match left.next() {
                Some(part) if self.visits[part] == Visit::NotYet => {
                    self.visits[part] = Visit::Open;
                    let statement = &resolver.statements[self.parts.list[part].statement];
                    let mut used = self.used_by(resolver.text, statement, alphabet);
                    used.sort_unstable();
                    used.dedup();
                    path.push(part);
                    pending.push(used.into_iter());
                }
                Some(part) if self.visits[part] == Visit::Open => {
                    resolver.report(Severity::Error, || self.circle(part, &path));
                }
                Some(_) => {}
                None => {
                    pending.pop();
                    order.extend(path.pop().inspect(|&part| self.visits[part] = Visit::Done));
                }
            }
        }
        order
    }

    /// The error for a part that the end of `path` uses again.
    fn circle(&self, part: usize, path: &[usize]) -> Diagnostic {
        let name = |&part: &usize| format!("`{}`", excerpt(&self.parts.list[part].name));
        let between = Vec::from_iter(path.iter().skip_while(|&&other| other != part).skip(1).map(name));
        let way = if between.is_empty() { String::new() } else { format!(", by way of {}", short_list(&between)) };
        let message = format!("{} uses itself{way}; to repeat something, write a star", name(&part));
        Diagnostic::new(Code::InvalidPart, self.parts.list[part].span, message)
    }
}

/// Gives a node to each part in `order` that has no error.
pub(super) fn resolve<'a>(
    resolver: &mut Resolver<'a>,
    symbols: &mut SymbolTable<'a>,
    patterns: &mut Patterns,
    order: &[usize],
    scope: Option<Scope<'_>>,
) -> Limited<()> {
    for &at in order {
        let Part { statement, is_repeated, .. } = symbols.named.parts.list[at];
        let Form::Let { pieces, .. } = &resolver.statements[statement].form else { continue };
        let terms = expressions::resolve(resolver, symbols, patterns, pieces, Position::Label, scope);
        let Some(terms) = recover(terms)? else { continue };
        if let Some(term) = terms.iter().find(|term| term.reference().is_some()) {
            let message = "a part is made of symbols and other parts; an entry or a state can stand only in a claim";
            resolver.report(Severity::Error, || Diagnostic::new(Code::InvalidPart, term.span, message));
        }
        let root = terms::lower(&terms, &mut symbols.pool, resolver.budget)?;
        symbols.named.parts.list[at].root = root.filter(|_| !is_repeated);
    }
    Ok(())
}

/// The node of a part that is named at `span`. If it has none, its own line has the error.
pub(super) fn node(resolver: &mut Resolver<'_>, parts: &Parts, part: usize, span: Span, site: Site) -> Attempt<Re> {
    resolver.mention(span, Target::Part(part as u32), site);
    parts.list[part].root.ok_or(Stop::Reported)
}

/// A part that stands in a list of symbols, as one class.
pub(super) fn as_class(resolver: &mut Resolver<'_>, pool: &mut Pool, root: Re, span: Span) -> Attempt<Re> {
    let nodes = pool.bottom_up(root, |_| false);
    let sets = || nodes.iter().filter_map(|&re| pool.as_set(re));
    resolver.budget.spend(Task::Expand, 4 * nodes.len() + sets().map(|set| set.ranges().len()).sum::<usize>())?;
    if !pool.is_set_of_symbols(root) {
        let message = format!(
            "`{}` is not a set of symbols, such as `a+b` or `[0-9]`; only a `gnfa` has other expressions as labels",
            excerpt(span.of(resolver.text))
        );
        return Err(resolver.fail(|| Diagnostic::new(Code::InvalidPart, span, message)));
    }
    Ok(pool.set(&SymbolSet::union_of(sets())))
}

/// No part has the name of a symbol, which could then be written only in quotes.
pub(super) fn check_names(resolver: &mut Resolver<'_>, parts: &Parts, alphabet: &Alphabet) {
    for part in parts.list.iter().filter(|part| alphabet.find(&part.name).is_some()) {
        resolver.distrust(Soundness::Unsound);
        resolver.report(Severity::Error, || {
            let reason = if alphabet.is_unicode() { ", as every character is here" } else { "" };
            let message = format!("`{}` is also a symbol{reason}; give the part a longer name", excerpt(&part.name));
            Diagnostic::new(Code::InvalidPart, part.span, message)
        });
    }
}
