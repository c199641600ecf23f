//! Expressions as text. No printer recurses, so depth is no limit.

mod algebra;
pub mod case;
mod engine_sets;
pub mod latex;
mod layout;
mod parts;

use serde::{Deserialize, Serialize};

pub use engine_sets::EngineSets;
pub use layout::{Layout, NESTING_PRICE, Run};
pub use parts::{PrintedParts, is_made_up_name};

use super::{Expr, Pool, Re};
use crate::alphabet::{Alphabet, WIDE, spelling};
use crate::limits::{Limit, MAX_INSERTED, MAX_OUTPUT_BYTES, MAX_PRINTED, Size};
use crate::wording::excerpt;

/// A way of writing regular expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Syntax {
    /// `(0+1)*1`, as in Hopcroft and Ullman
    #[default]
    Textbook,
    /// `(0∪1)*1`, as in Sipser
    Sipser,
    /// `(0+1)^*1`, for math mode
    Latex,
    /// `[01]*1`, for Python, JavaScript (with u), Rust, Java and grep -P
    Pcre,
    /// `[01]*1`, for grep -E
    Posix,
    /// The same as pcre, without the ambiguous repeats that make backtracking take exponential time
    #[serde(rename = "pcre-safe")]
    PcreSafe,
    /// `(!+0)1*`, for JFLAP, which has no classes, quotes or ∅
    Jflap,
}

impl Syntax {
    pub(crate) fn is_for_engines(self) -> bool {
        self.is_pcre() || self == Syntax::Posix
    }

    pub(crate) fn is_pcre(self) -> bool {
        matches!(self, Syntax::Pcre | Syntax::PcreSafe)
    }

    /// The characters in `(?:)` or `()`.
    pub(crate) fn group_len(self) -> u64 {
        if self.is_pcre() { 4 } else { 2 }
    }

    /// The sign for union, as it stands between two terms of shown working.
    pub(crate) fn union_sign(self) -> &'static str {
        match self {
            Syntax::Textbook | Syntax::Latex | Syntax::Jflap => "+",
            Syntax::Sipser => "∪",
            Syntax::Pcre | Syntax::Posix | Syntax::PcreSafe => "|",
        }
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum PrintError {
    #[error("{0}")]
    Limit(#[from] Limit),
    #[error("grep -E has no way to write {0}; the pcre syntax has")]
    NotInPosix(String),
    #[error(
        "this expression may take exponential time in a backtracking engine; use the pcre syntax, with an engine \
         that does not backtrack"
    )]
    NotSafe,
    #[error("JFLAP's regular expressions have no way to write {0}")]
    NotInJflap(String),
}

impl PrintError {
    /// For the textbook syntaxes, which can write every symbol and so fail only at a limit.
    pub fn into_limit(self) -> Limit {
        if let PrintError::Limit(limit) = self { limit } else { Limit::OUTPUT }
    }
}

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Union,
    Concat,
    /// Something with a postfix operator, which must be bracketed before it takes another.
    Repeated,
    Atom,
}

#[derive(Clone, Copy, Debug)]
pub struct Printer<'a> {
    pub alphabet: &'a Alphabet,
    pub syntax: Syntax,
}

/// How long an expression is, wherever a person is told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Length {
    Symbols(f64),
    /// Of a pattern, without its slashes.
    Characters(usize),
}

impl Length {
    pub fn number(self) -> f64 {
        match self {
            Length::Symbols(symbols) => symbols,
            Length::Characters(characters) => characters as f64,
        }
    }
}

impl std::fmt::Display for Length {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let unit = if matches!(self, Length::Symbols(_)) { "symbol" } else { "character" };
        write!(f, "{} {unit}{}", Size::Of(self.number()), if self.number() == 1.0 { "" } else { "s" })
    }
}

impl Printer<'_> {
    /// A pattern is measured in characters, unless it is too long to be written out.
    pub fn length(&self, expr: &Expr) -> Length {
        if self.syntax.is_for_engines()
            && expr.check_width(MAX_INSERTED).is_ok()
            && let Ok(text) = self.print(expr)
        {
            return Length::Characters(text.chars().count());
        }
        Length::Symbols(expr.width())
    }

    /// The same for a claim, where the `i` flag may make a pattern shorter.
    pub fn claimed_length(&self, expr: &Expr) -> Length {
        match self.length(expr) {
            Length::Characters(_)
                if let Ok(literal) = self.as_claim(expr)
                    && let Some((pattern, _)) = literal.rsplit_once('/') =>
            {
                Length::Characters(pattern.chars().count() - 1)
            }
            length => length,
        }
    }

    pub fn print(&self, expr: &Expr) -> Result<String, PrintError> {
        self.within(&expr.pool, expr.root, Binding::Union)
    }

    /// The expression, bracketed if it binds less tightly than `context`.
    pub fn within(&self, pool: &Pool, root: Re, context: Binding) -> Result<String, PrintError> {
        pool.check_width(root, MAX_PRINTED)?;
        if self.syntax.is_for_engines() {
            return EngineSets::new(self.alphabet, self.syntax).pattern(Expr::copy_of(pool, root), context);
        }
        self.check_for_jflap(pool, root)?;
        whole(algebra::print(pool, root, *self, &Default::default(), context, MAX_OUTPUT_BYTES))
    }

    fn check_for_jflap(&self, pool: &Pool, root: Re) -> Result<(), PrintError> {
        if self.syntax != Syntax::Jflap {
            return Ok(());
        }
        let refuse = |what: String| Err(PrintError::NotInJflap(what));
        let is_plain = |c: char| !"()+*!λε".contains(c) && !c.is_whitespace() && !c.is_control() && c.len_utf16() == 1;
        for re in pool.bottom_up(root, |_| false) {
            match pool.as_set(re) {
                None if re == Re::EMPTY => return refuse("the empty language".to_owned()),
                None => {}
                Some(symbols) if symbols.len() > WIDE => return refuse("so large a class".to_owned()),
                Some(symbols) => {
                    let mut names = symbols.iter().map(|symbol| self.alphabet.name(symbol));
                    if let Some(name) = names.find(|name| !spelling::only_char(name).is_some_and(is_plain)) {
                        return refuse(format!(
                            "the symbol {}; rename it to a letter",
                            excerpt(&spelling::quoted(name))
                        ));
                    }
                }
            }
        }
        Ok(())
    }

    /// The expression as it stands in a claim, where a pattern is a literal.
    pub fn as_claim(&self, expr: &Expr) -> Result<String, PrintError> {
        if self.syntax.is_pcre() { self.literal(expr, false) } else { self.print(expr) }
    }

    /// The expression as a pattern that must match the whole string. The textbook syntaxes always mean that.
    pub fn anchored(&self, expr: &Expr) -> Result<String, PrintError> {
        if !self.syntax.is_for_engines() {
            return self.print(expr);
        }
        EngineSets::new(self.alphabet, self.syntax).anchored(expr)
    }

    /// A pattern between slashes, with the `i` flag if that is shorter.
    pub fn literal(&self, expr: &Expr, is_anchored: bool) -> Result<String, PrintError> {
        expr.check_width(MAX_PRINTED)?;
        let print = |sets: EngineSets<'_>| {
            let pattern = if is_anchored {
                sets.anchored(expr)
            } else {
                sets.pattern(Expr::copy_of(&expr.pool, expr.root), Binding::Union)
            };
            pattern.map(|pattern| sets.between_slashes(&pattern))
        };
        let literals = self.ways_to_spell(expr).map(print).collect::<Result<Vec<_>, _>>()?;
        Ok(literals.into_iter().min_by_key(|literal| literal.chars().count()).unwrap_or_default())
    }

    fn ways_to_spell(&self, expr: &Expr) -> impl Iterator<Item = EngineSets<'_>> {
        let plain = EngineSets::new(self.alphabet, self.syntax);
        let flagged = case::ignores_case(expr, self.alphabet).then_some(EngineSets { ignores_case: true, ..plain });
        [plain].into_iter().chain(flagged)
    }

    /// About the first `bytes` of the expression as a claim has it, and whether that is all of it.
    pub fn beginning(&self, pool: &Pool, root: Re, bytes: usize) -> (String, bool) {
        if !self.syntax.is_pcre() {
            return algebra::print(pool, root, *self, &Default::default(), Binding::Union, bytes);
        }
        let mut expr = Expr::copy_of(pool, root);
        let beginnings = Vec::from_iter(self.ways_to_spell(&expr)).into_iter().map(|sets| {
            let layout = Layout::new(self.syntax, |symbols| sets.spell(symbols));
            let (text, is_whole) = layout::print(&mut expr, layout, sets, Binding::Union, bytes);
            (sets.between_slashes(&text), is_whole)
        });
        beginnings.min_by_key(|(text, is_whole)| (!is_whole, text.chars().count())).unwrap_or_default()
    }
}

fn whole((text, is_whole): (String, bool)) -> Result<String, PrintError> {
    if is_whole { Ok(text) } else { Err(Limit::OUTPUT.into()) }
}
