//! Sets of symbols as regex engines read them.

use super::{Binding, Layout, PrintError, Syntax};
use crate::alphabet::{Alphabet, SymbolSet, spelling};
use crate::limits::{BACKTRACKING_WORK, Budget, Cancel};
use crate::regex::backtracking::{Backtracking, is_ambiguous};
use crate::regex::{Expr, Laws, Parts, Pool, Re};

#[derive(Clone, Copy, Debug)]
pub struct EngineSets<'a> {
    pub alphabet: &'a Alphabet,
    pub syntax: Syntax,
}

impl EngineSets<'_> {
    /// grep takes a newline as the end of a pattern, and no argument can hold a NUL.
    pub fn check(&self, symbols: &SymbolSet) -> Result<(), PrintError> {
        match symbols.iter().map(|symbol| self.alphabet.name(symbol)).find(|name| name.contains(['\n', '\0'])) {
            Some(name) if self.syntax == Syntax::Posix => Err(PrintError::NotInPosix(spelling::quoted(name))),
            _ => Ok(()),
        }
    }

    /// An engine sees characters, so with the symbols `a` and `aa` it has two ways to match `aa`.
    pub fn check_backtracking(&self, expr: &mut Expr, layout: &mut Layout<'_>) -> Result<(), PrintError> {
        if self.syntax != Syntax::PcreSafe {
            return Ok(());
        }
        let budget = Budget::new(BACKTRACKING_WORK, &Cancel::default());
        let mut spelled = Pool::new(Laws::None);
        let judge = |pool: &Pool, body| {
            let body = spelled.import_with(pool, body, |spelled, symbols| self.as_characters(spelled, symbols));
            is_ambiguous(&spelled, body, &budget)
        };
        match Backtracking::default().is_exponential(&mut expr.pool, layout, expr.root, judge) {
            true => Err(PrintError::NotSafe),
            false => Ok(()),
        }
    }

    fn as_characters(&self, pool: &mut Pool, symbols: &SymbolSet) -> Re {
        let names = || symbols.iter().map(|symbol| self.alphabet.name(symbol));
        let class = SymbolSet::from_ranges(names().filter_map(spelling::only_char).map(|c| (c.into(), c.into())));
        let mut terms = vec![pool.set(&class)];
        for name in names().filter(|name| spelling::only_char(name).is_none()) {
            let characters: Parts = name.chars().map(|c| pool.set(&SymbolSet::single(c.into()))).collect();
            terms.push(pool.literal_concat(&characters));
        }
        pool.literal_union(&terms)
    }

    pub fn spell(&self, symbols: &SymbolSet) -> (String, Binding) {
        let names = || symbols.iter().map(|symbol| self.alphabet.name(symbol));
        let mut characters: Vec<char> = names().filter_map(spelling::only_char).collect();
        characters.sort_unstable();
        let mut terms = match characters[..] {
            [] => vec![],
            [only] => vec![self.literal(only)],
            _ if self.syntax == Syntax::Posix => vec![posix_class(&characters)],
            _ => vec![pcre_class(&characters)],
        };
        let is_atom = terms.len();
        let long_names = names().filter(|name| spelling::only_char(name).is_none());
        terms.extend(long_names.map(|name| name.chars().map(|c| self.literal(c)).collect()));
        let binding = match (terms.len(), is_atom) {
            (1, 1) => Binding::Atom,
            (1, _) => Binding::Concat,
            _ => Binding::Union,
        };
        (terms.join("|"), binding)
    }

    fn literal(&self, c: char) -> String {
        match self.syntax {
            Syntax::Posix if r"\.+*?()[{^$|".contains(c) => format!("\\{c}"),
            Syntax::Posix => c.to_string(),
            _ => pcre_char(c, r"\.+*?()[]{}^$|/"),
        }
    }
}

/// `/` is always among the `special`, so that the pattern can stand in a JavaScript literal.
fn pcre_char(c: char, special: &str) -> String {
    match c {
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if c.is_control() || c == '\u{a0}' => format!("\\x{:02X}", c as u32),
        _ if special.contains(c) => format!("\\{c}"),
        _ => c.to_string(),
    }
}

fn runs(characters: &[char], joins: impl Fn(char) -> bool, spell: impl Fn(char) -> String) -> String {
    let run = |run: &[char]| match run {
        [low, _, _, .., high] => format!("{}-{}", spell(*low), spell(*high)),
        _ => run.iter().map(|&c| spell(c)).collect(),
    };
    characters.chunk_by(|&a, &b| a as u32 + 1 == b as u32 && joins(a) && joins(b)).map(run).collect()
}

fn pcre_class(characters: &[char]) -> String {
    // Members are distinct and sorted, so neither `&&` and `~~` nor `[:x:]` can arise.
    format!("[{}]", runs(characters, |_| true, |c| pcre_char(c, r"\[]^-/")))
}

/// A POSIX class has no escapes: `]` must come first, `^` not first, and `-` last.
fn posix_class(characters: &[char]) -> String {
    let plain: Vec<char> = characters.iter().copied().filter(|c| !"]^-".contains(*c)).collect();
    let when = |c: char| if characters.contains(&c) { c.to_string() } else { String::new() };
    // Other ranges depend on the locale.
    let plain = runs(&plain, |c| c.is_ascii_alphanumeric(), String::from);
    match format!("[{}{plain}{}{}]", when(']'), when('^'), when('-')) {
        class if class == "[^-]" => "[-^]".to_owned(),
        class => class,
    }
}
