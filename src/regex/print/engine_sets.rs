//! Sets of symbols as regex engines read them.

use super::{Binding, Layout, PrintError, Syntax, case, layout, whole};
use crate::alphabet::{Alphabet, SymbolSet, WIDE, spelling, unicode};
use crate::limits::{BACKTRACKING_WORK, Budget, Cancel, MAX_OUTPUT_BYTES, MAX_PRINTED};
use crate::regex::backtracking::{Backtracking, is_ambiguous};
use crate::regex::{Expr, Laws, Parts, Pool, Re};

#[derive(Clone, Copy, Debug)]
pub struct EngineSets<'a> {
    pub alphabet: &'a Alphabet,
    pub syntax: Syntax,
    /// Whether the pattern has the `i` flag. Each set must then have its letters in both cases.
    pub ignores_case: bool,
}

impl EngineSets<'_> {
    pub fn new(alphabet: &Alphabet, syntax: Syntax) -> EngineSets<'_> {
        EngineSets { alphabet, syntax, ignores_case: false }
    }

    pub(super) fn pattern(self, mut expr: Expr, context: Binding) -> Result<String, PrintError> {
        expr.pool.sets().iter().try_for_each(|symbols| self.check(symbols))?;
        let mut layout = Layout::new(self.syntax, |symbols| self.spell(symbols));
        self.check_backtracking(&mut expr, &mut layout)?;
        whole(layout::print(&mut expr, layout, self, context, MAX_OUTPUT_BYTES))
    }

    pub(super) fn anchored(self, expr: &Expr) -> Result<String, PrintError> {
        if expr.root == Re::EPSILON {
            return Ok("^$".to_owned());
        }
        expr.check_width(MAX_PRINTED)?;
        Ok(format!("^{}$", self.pattern(Expr::copy_of(&expr.pool, expr.root), Binding::Concat)?))
    }

    pub(super) fn between_slashes(self, pattern: &str) -> String {
        format!("/{pattern}/{}", if self.ignores_case { "i" } else { "" })
    }

    /// grep takes a newline as the end of a pattern, and no argument can hold a NUL.
    fn check(&self, symbols: &SymbolSet) -> Result<(), PrintError> {
        if self.syntax != Syntax::Posix {
            return Ok(());
        }
        let (characters, long_names) = self.alphabet.characters(symbols);
        // A line has no newline in it, so a negated class need not say whether it takes one.
        let (listed, is_wide) = match self.negated(&characters) {
            Some(lacking) => (lacking.without(&SymbolSet::single('\n'.into())), lacking.len() > WIDE),
            None => (characters, self.alphabet.wide_class(symbols).is_some()),
        };
        let unwritable = ["\n", "\0"].into_iter().filter(|name| name.chars().any(|c| listed.contains(c.into())));
        match unwritable.chain(long_names).find(|name| name.contains(['\n', '\0'])) {
            Some(name) => Err(PrintError::NotInPosix(format!("the symbol {}", spelling::quoted(name)))),
            None if is_wide => Err(PrintError::NotInPosix("so large a class".to_owned())),
            None => Ok(()),
        }
    }

    /// The characters that a set lacks, if it has most of them.
    fn negated(&self, characters: &SymbolSet) -> Option<SymbolSet> {
        (characters.len() > unicode::LEN / 2).then(|| unicode::all_code_points().without(characters))
    }

    /// An engine sees characters, so with the symbols `a` and `aa` it has two ways to match `aa`.
    fn check_backtracking(&self, expr: &mut Expr, layout: &mut Layout<'_>) -> Result<(), PrintError> {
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
        let (class, long_names) = self.alphabet.characters(symbols);
        let mut terms = vec![pool.set(&class)];
        for name in long_names {
            let characters: Parts = name.chars().map(|c| pool.set(&SymbolSet::single(c.into()))).collect();
            terms.push(pool.literal_concat(&characters));
        }
        pool.literal_union(&terms)
    }

    pub fn spell(&self, symbols: &SymbolSet) -> (String, Binding) {
        let (characters, long_names) = self.alphabet.characters(symbols);
        let is_posix = self.syntax == Syntax::Posix;
        let newline = SymbolSet::single('\n'.into());
        let mut terms = match (self.negated(&characters), characters.least().and_then(char::from_u32)) {
            (_, None) => vec![],
            (None, Some(only)) if characters.len() == 1 => vec![self.literal(only)],
            (None, _) if is_posix => vec![posix_class("", &characters)],
            (None, _) if let Some(letter) = self.only_letter(&characters) => vec![letter.to_string()],
            (None, _) => vec![format!("[{}]", self.members(&characters))],
            (Some(lacking), _) if lacking == newline || is_posix && lacking.is_empty() => vec![".".to_owned()],
            (Some(lacking), _) if lacking.is_empty() => vec![r"[\s\S]".to_owned()],
            (Some(lacking), _) if is_posix => vec![posix_class("^", &lacking.without(&newline))],
            (Some(lacking), _) => vec![format!("[^{}]", self.members(&lacking))],
        };
        let is_atom = terms.len();
        terms.extend(long_names.iter().map(|name| name.chars().map(|c| self.literal(c)).collect()));
        let binding = match (terms.len(), is_atom) {
            (1, 1) => Binding::Atom,
            (1, _) => Binding::Concat,
            _ => Binding::Union,
        };
        (terms.join("|"), binding)
    }

    /// The letter whose two cases are the whole set, if the flag lets it stand for both.
    fn only_letter(&self, characters: &SymbolSet) -> Option<char> {
        if !self.ignores_case || characters.len() != 2 {
            return None;
        }
        characters.iter().filter_map(char::from_u32).find(char::is_ascii_lowercase)
    }

    /// Under the flag a class needs no capitals, though a range such as `\x20-\x7E` is shorter with them.
    fn members(&self, characters: &SymbolSet) -> String {
        let all = pcre_members(characters);
        let small = self.ignores_case.then(|| pcre_members(&case::without_capitals(characters)));
        small.filter(|small| small.len() < all.len()).unwrap_or(all)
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
        // JavaScript takes these for line ends.
        '\u{2028}' | '\u{2029}' => format!("\\u{:X}", c as u32),
        // A high byte is as likely to be a part of some encoding as a letter.
        _ if c.is_control() || ('\u{80}'..='\u{ff}').contains(&c) => escape(c),
        _ if special.contains(c) => format!("\\{c}"),
        _ => c.to_string(),
    }
}

fn escape(c: char) -> String {
    if matches!(c, '\n' | '\r' | '\t') { c.escape_default().to_string() } else { format!("\\x{:02X}", c as u32) }
}

/// A reader can tell what is in a range only if it runs within digits, within letters, or between escapes.
fn pcre_members(characters: &SymbolSet) -> String {
    // These are what JavaScript's `v` flag wants escaped. Members are distinct, so `&&` and its kin cannot arise.
    let alone = |c| pcre_char(c, r"\[]^-/(){}|");
    let stretch = |(low, high): (char, char)| {
        let is_readable = low.is_ascii_alphanumeric() || low >= '\u{7f}';
        match (high as u32 - low as u32 >= 3, is_readable) {
            (true, true) => format!("{}-{}", alone(low), alone(high)),
            (true, false) if low.is_control() => format!("{}-{}", alone(low), escape(high)),
            _ => (low..=high).map(alone).collect(),
        }
    };
    let kinds = ['\0', ' ', '0', ':', 'A', '[', 'a', '{', '\u{7f}'];
    let range = |(low, high): (char, char)| {
        let starts: Vec<char> =
            [low].into_iter().chain(kinds.into_iter().filter(|&cut| low < cut && cut <= high)).collect();
        let ends = starts[1..].iter().map(|&next| char::from(next as u8 - 1)).chain([high]);
        let by_kind: String = starts.iter().copied().zip(ends).map(stretch).collect();
        let escaped = format!("{}-{}", escape(low), escape(high));
        // Escapes hide what they stand for, so they must save a good deal.
        if high <= '\u{ff}' && 2 * escaped.len() < by_kind.chars().count() { escaped } else { by_kind }
    };
    unicode::char_ranges(characters).map(range).collect()
}

/// A POSIX class has no escapes: `]` must come first, `^` not first, and `-` last.
fn posix_class(negation: &str, characters: &SymbolSet) -> String {
    let characters: Vec<char> = characters.iter().filter_map(char::from_u32).collect();
    let plain: Vec<char> = characters.iter().copied().filter(|c| !"]^-".contains(*c)).collect();
    let when = |c: char| if characters.contains(&c) { c.to_string() } else { String::new() };
    // Other ranges depend on the locale.
    let runs =
        plain.chunk_by(|&a, &b| a as u32 + 1 == b as u32 && a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric());
    let run = |run: &[char]| match run {
        [low, _, _, .., high] => format!("{low}-{high}"),
        _ => run.iter().collect(),
    };
    match format!("{}{}{}{}", when(']'), runs.map(run).collect::<String>(), when('^'), when('-')) {
        members if members == "^-" => format!("[{negation}-^]"),
        members => format!("[{negation}{members}]"),
    }
}
