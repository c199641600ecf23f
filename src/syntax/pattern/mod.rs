//! Patterns for regex engines, `/…/`, read as the set of whole strings that they match.

mod case;
mod dialect;

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSet, ClassSetItem, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, ClassUnicode, HirKind};

use self::dialect::refuse;
use super::Operator;
use crate::alphabet::{SymbolSet, unicode};
use crate::limits::{Budget, Limit, MAX_PATTERN_DEPTH, MAX_REPEAT, Task};

/// Those that may follow the last slash. Only `i`, `s` and `x` change what a pattern that is read matches.
pub const FLAGS: &str = "isxgmuv";
const FLAGS_READ: &str = "the flags that are read here are i, s and x";
/// For a byte of the pattern, and again for one of what the crate is given. Its tree is built in one go.
const BYTE_WORK: usize = 20;
/// For building one range of a set, and keeping it.
const RANGE_WORK: usize = 6;

#[derive(Debug)]
pub enum Refusal {
    Unreadable(String),
    Limit(Limit),
}

impl From<String> for Refusal {
    fn from(message: String) -> Refusal {
        Refusal::Unreadable(message)
    }
}

impl From<&str> for Refusal {
    fn from(message: &str) -> Refusal {
        Refusal::Unreadable(message.to_owned())
    }
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Refusal {
        Refusal::Limit(limit)
    }
}

/// A pattern is a flat list of these with balanced brackets, as an expression is.
#[derive(Clone, Debug)]
pub enum Part {
    /// Any one of these code points.
    Characters(SymbolSet),
    Operator(Operator),
}

/// The bytes of a pattern after its first slash, up to the end of its flags.
pub fn len(rest: &str) -> Option<usize> {
    let (mut chars, mut in_class) = (rest.char_indices().take_while(|(_, c)| !matches!(c, '\n' | '\r')), false);
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()?),
            (_, '[') => in_class = true,
            (_, ']') => in_class = false,
            (at, '/') if !in_class => {
                return Some(at + 1 + rest[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count());
            }
            _ => {}
        }
    }
}

/// A pattern with its slashes and flags.
pub fn read_slashed(written: &str, budget: &Budget) -> Result<Vec<Part>, Refusal> {
    let (pattern, flags) = written[1..].rsplit_once('/').unwrap_or_default();
    read(pattern, flags, budget)
}

pub fn read(pattern: &str, flags: &str, budget: &Budget) -> Result<Vec<Part>, Refusal> {
    if let Some(flag) = flags.chars().find(|&flag| !FLAGS.contains(flag)) {
        return Err(format!("`{flag}` is not a flag that is read here; those are i, s, x, g, m, u and v").into());
    }
    budget.spend(Task::Pattern, BYTE_WORK * pattern.len())?;
    let prepared = dialect::for_the_crate(pattern, flags)?;
    budget.spend(Task::Pattern, BYTE_WORK * prepared.len())?;
    let mut parser =
        ast::parse::ParserBuilder::new().nest_limit(MAX_PATTERN_DEPTH).ignore_whitespace(flags.contains('x')).build();
    let tree = parser.parse(&prepared).map_err(|error| match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => Limit::PATTERN_DEPTH.into(),
        // A count that is too large for the crate's integers.
        ast::ErrorKind::DecimalInvalid => Limit::REPEAT.into(),
        kind => Refusal::from(format!("this pattern cannot be read: {kind}")),
    })?;
    let flags = Flags { ignores_case: flags.contains('i'), dot_is_all: flags.contains('s'), is_unicode: None };
    let mut reader = Reader { pattern: &prepared, flags, budget, parts: Vec::new() };
    reader.node(&tree, Ends { is_first: true, is_last: true })?;
    Ok(reader.parts)
}

#[derive(Clone, Copy)]
struct Flags {
    ignores_case: bool,
    dot_is_all: bool,
    /// Python's `(?u)`, or its opposite, `(?a)`.
    is_unicode: Option<bool>,
}

/// Whether nothing can be matched before a node, and after it. Only there does an anchor change nothing.
#[derive(Clone, Copy)]
struct Ends {
    is_first: bool,
    is_last: bool,
}

struct Reader<'a> {
    pattern: &'a str,
    flags: Flags,
    budget: &'a Budget,
    parts: Vec<Part>,
}

fn chars(ranges: &[(char, char)]) -> SymbolSet {
    SymbolSet::from_ranges(ranges.iter().map(|&(low, high)| (low.into(), high.into())))
        .intersection(&unicode::all_code_points())
}

fn negated_if(is_negated: bool, set: SymbolSet) -> SymbolSet {
    if is_negated { unicode::all_code_points().without(&set) } else { set }
}

fn of_class(class: &ClassUnicode) -> SymbolSet {
    chars(&class.iter().map(|range| (range.start(), range.end())).collect::<Vec<_>>())
}

impl Reader<'_> {
    fn operator(&mut self, operator: Operator) {
        self.parts.push(Part::Operator(operator));
    }

    /// Adds one operand. It recurses no deeper than the parser's limit.
    fn node(&mut self, node: &Ast, ends: Ends) -> Result<(), Refusal> {
        let characters = match node {
            Ast::Literal(literal) => self.folded(chars(&[(literal.c, literal.c)]))?,
            Ast::Dot(_) => negated_if(true, chars(if self.flags.dot_is_all { &[] } else { &[('\n', '\n')] })),
            Ast::ClassPerl(class) => self.perl_class(class)?,
            Ast::ClassUnicode(class) => self.folded(self.property(class)?)?,
            Ast::ClassBracketed(class) => self.bracketed(class)?,
            Ast::Repetition(repetition) => return self.repetition(repetition, ends),
            _ => {
                self.operator(Operator::Open);
                self.inside_brackets(node, ends)?;
                self.operator(Operator::Close);
                return Ok(());
            }
        };
        self.budget.spend(Task::Pattern, RANGE_WORK * characters.ranges().len())?;
        self.parts.push(Part::Characters(characters));
        Ok(())
    }

    fn inside_brackets(&mut self, node: &Ast, ends: Ends) -> Result<(), Refusal> {
        match node {
            Ast::Flags(set) => self.set_flags(&set.flags)?,
            Ast::Assertion(assertion) => {
                use ast::AssertionKind::{StartLine, StartText};
                if !if matches!(assertion.kind, StartLine | StartText) { ends.is_first } else { ends.is_last } {
                    return Err(
                        "the whole string is matched, so `^` and `$` can stand only at its ends; the characters \
                                themselves are `\\^` and `\\$`"
                            .into(),
                    );
                }
            }
            Ast::Group(group) => {
                let outer = self.flags;
                group.flags().map_or(Ok(()), |flags| self.set_flags(flags))?;
                self.node(&group.ast, ends)?;
                self.flags = outer;
            }
            Ast::Alternation(alternation) => {
                for (at, option) in alternation.asts.iter().enumerate() {
                    if at > 0 {
                        self.operator(Operator::Bar);
                    }
                    self.node(option, ends)?;
                }
            }
            Ast::Concat(concat) => {
                let has_width = |node: &Ast| !matches!(node, Ast::Flags(_) | Ast::Assertion(_));
                let (first, last) = (concat.asts.iter().position(has_width), concat.asts.iter().rposition(has_width));
                for (at, factor) in concat.asts.iter().enumerate() {
                    let is_first = ends.is_first && first.is_none_or(|first| at <= first);
                    let is_last = ends.is_last && last.is_none_or(|last| at >= last);
                    self.node(factor, Ends { is_first, is_last })?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn repetition(&mut self, repetition: &ast::Repetition, ends: Ends) -> Result<(), Refusal> {
        if let Ast::Repetition(inner) = &*repetition.ast {
            let written = &self.pattern[inner.op.span.start.offset..repetition.op.span.end.offset];
            return refuse("a possessive or doubled repeat", written);
        }
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        if max.unwrap_or(min) > MAX_REPEAT {
            return Err(Limit::REPEAT.into());
        }
        self.node(&repetition.ast, if max == Some(1) { ends } else { Ends { is_first: false, is_last: false } })?;
        self.operator(Operator::Repeat(min, max));
        Ok(())
    }

    fn set_flags(&mut self, flags: &ast::Flags) -> Result<(), Refusal> {
        if flags.flag_state(Flag::CRLF).is_some() {
            return Err(FLAGS_READ.into());
        }
        self.flags.is_unicode = flags.flag_state(Flag::Unicode).or(self.flags.is_unicode);
        self.flags.ignores_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.flags.ignores_case);
        self.flags.dot_is_all = flags.flag_state(Flag::DotMatchesNewLine).unwrap_or(self.flags.dot_is_all);
        Ok(())
    }

    fn folded(&self, set: SymbolSet) -> Result<SymbolSet, Refusal> {
        if !self.flags.ignores_case {
            return Ok(set);
        }
        Ok(case::folded(&set, self.flags.is_unicode == Some(false), self.budget)?)
    }

    fn bracketed(&self, class: &ast::ClassBracketed) -> Result<SymbolSet, Refusal> {
        let unreadable = || Refusal::from("this class cannot be read");
        let items = match &class.kind {
            ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
            ClassSet::Item(item) => std::slice::from_ref(item),
            ClassSet::BinaryOp(_) => return Err(unreadable()),
        };
        let member = |item: &ClassSetItem| match item {
            ClassSetItem::Literal(literal) => Ok(chars(&[(literal.c, literal.c)])),
            ClassSetItem::Range(range) => Ok(chars(&[(range.start.c, range.end.c)])),
            ClassSetItem::Perl(class) => self.perl_class(class),
            ClassSetItem::Unicode(class) => self.property(class),
            _ => Err(unreadable()),
        };
        let members = items.iter().map(member).collect::<Result<Vec<_>, _>>()?;
        Ok(negated_if(class.negated, self.folded(SymbolSet::union_of(&members))?))
    }

    /// `\p{L}` and its kin.
    fn property(&self, class: &ast::ClassUnicode) -> Result<SymbolSet, Refusal> {
        let translated = hir::translate::Translator::new().translate(self.pattern, &Ast::class_unicode(class.clone()));
        match translated.as_ref().map(hir::Hir::kind) {
            Ok(HirKind::Class(hir::Class::Unicode(class))) => {
                // Finding a script or an age takes far longer than its few ranges suggest.
                self.budget.spend(Task::Pattern, 300 + RANGE_WORK * class.ranges().len())?;
                Ok(of_class(class))
            }
            Ok(HirKind::Literal(hir::Literal(bytes))) => {
                Ok(String::from_utf8_lossy(bytes).chars().map(u32::from).collect())
            }
            _ => Err("after `\\p` comes a general category or a script, as in `\\p{Lu}` or `\\p{Greek}`".into()),
        }
    }

    fn perl_class(&self, class: &ast::ClassPerl) -> Result<SymbolSet, Refusal> {
        if self.flags.is_unicode == Some(true) {
            return Err(
                "`\\d`, `\\s` and `\\w` are ASCII here, but after `(?u)` they take in other scripts; leave out \
                        the flag, or name what you mean, as in `[\\p{L}\\p{N}_]`"
                    .into(),
            );
        }
        let ranges: &[_] = match class.kind {
            ClassPerlKind::Digit => &[('0', '9')],
            ClassPerlKind::Space => &[('\t', '\r'), (' ', ' ')],
            ClassPerlKind::Word => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
        };
        Ok(negated_if(class.negated, chars(ranges)))
    }
}
