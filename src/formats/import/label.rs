//! An arrow's label as people write it: `a, b`, `0-9`, `[a-zA-Z]`, `letter | digit`, `ε`, and our own notation.

use super::Read;
use super::draft::{Draft, Guess, Name};
use crate::alphabet::{Alphabet, Symbol, SymbolSet, spelling};
use crate::limits::MAX_SYMBOLS;
use crate::signs::{self, Blanks, Certainty, Sign, after_blanks, is_blank, is_blank_or_newline};
use crate::syntax::literal::{self, Class};
use crate::syntax::{Lexeme, Span, Token};

const SEPARATORS: [char; 4] = [',', '|', '\n', '/'];
const DASHES: [&str; 6] = ["...", "..", "…", "-", "–", "~"];

#[derive(Debug)]
pub enum Item {
    Epsilon,
    /// Σ
    Any,
    /// A name in quotes, or one that the alphabet lists.
    Symbol(String),
    /// Bare text, which is taken for one symbol.
    Bare(String),
    Class(Class),
    Guessed(Box<Item>, Guess),
}

impl Item {
    pub fn name(&self) -> Option<&str> {
        if let Item::Symbol(name) | Item::Bare(name) = self { Some(name) } else { None }
    }

    pub fn word(&self) -> Option<&str> {
        self.name().filter(|name| !spelling::is_one_letter(name))
    }

    fn char(&self) -> Option<char> {
        spelling::only_char(self.name()?)
    }

    fn guessed(self, guess: Guess) -> Item {
        Item::Guessed(Box::new(self), guess)
    }

    fn of_ranges(ranges: Vec<(char, char)>) -> Item {
        Item::Class(Class { ranges, ..Class::default() })
    }
}

/// The sign that a whole label, cell or heading is. Importers take a likely spelling at its word.
pub fn sign(text: &str) -> Option<Sign> {
    let text = text.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')).unwrap_or(text);
    // Other formats double LaTeX's backslash, or lose it.
    let word = text.trim_start_matches('\\');
    let bare = if word.len() > 1 { word } else { text };
    let spelling = signs::lookup(text, Certainty::Likely).or_else(|| signs::lookup(bare, Certainty::Likely))?;
    Some(spelling.sign)
}

pub fn names_epsilon(text: &str) -> bool {
    sign(text) == Some(Sign::Epsilon)
}

pub fn names_empty_set(text: &str) -> bool {
    sign(text) == Some(Sign::EmptySet)
}

/// Splits at those of `wanted` that are outside quotes, classes and the brackets of `f(x,y)`.
pub fn split<'a>(text: &'a str, wanted: &[char]) -> Vec<&'a str> {
    let (mut pieces, mut start, mut at, mut is_item_start) = (Vec::new(), 0, 0, true);
    // Once a bracket is found never to close, looking again would take quadratic time.
    let (mut has_classes, mut has_brackets) = (true, true);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at + c.len_utf8()..];
        let is_alone = || after_blanks(rest).chars().next().is_none_or(|next| SEPARATORS.contains(&next));
        let mut skipped = 0;
        if SEPARATORS.contains(&c) && !(is_item_start && c != '\n' && is_alone()) {
            if wanted.contains(&c) {
                pieces.push(&text[start..at]);
                start = at + 1;
            }
            (at, is_item_start) = (at + 1, true);
            continue;
        } else if is_item_start && c == '"' {
            skipped = literal::quoted_len(rest, true).unwrap_or(0);
        } else if is_item_start && c == '\'' {
            skipped = rest.char_indices().skip(1).take(2).find(|pair| pair.1 == '\'').map_or(0, |pair| pair.0 + 1);
        } else if c == '[' && has_classes && !is_alone() {
            skipped = literal::class_len(rest).unwrap_or(0);
            has_classes = skipped > 0;
        } else if c == '(' && has_brackets && (!is_item_start || rest.starts_with(char::is_alphanumeric)) {
            skipped = rest.find(')').map_or(0, |end| end + 1);
            has_brackets = skipped > 0;
        }
        is_item_start &= is_blank_or_newline(c);
        at += c.len_utf8() + skipped;
    }
    pieces.push(&text[start..]);
    pieces
}

/// The text between quotes, if it is quoted.
pub fn unquoted(text: &str) -> Option<String> {
    let is_closed = match text.strip_prefix('"') {
        Some(rest) => literal::quoted_len(rest, true) == Some(rest.len()),
        None => text.len() > 2 && text.starts_with('\'') && text.ends_with('\''),
    };
    if !is_closed {
        return None;
    }
    Some(literal::name(text, Lexeme { token: Token::Quoted, span: Span::new(0, text.len()) }).into_owned())
}

/// The alternatives that a label lists. A name that `alphabet` has is always that symbol.
pub fn items(label: &str, alphabet: &Alphabet) -> Vec<Item> {
    if label.is_empty() {
        return vec![Item::Epsilon.guessed(Guess::NoLabel)];
    } else if label.trim_blanks().is_empty() {
        let blank = if matches!(label, "\n" | "\r" | "\t") { label } else { " " };
        return vec![Item::Symbol(blank.to_owned()).guessed(Guess::Blank)];
    }
    let inside = label.trim_blanks().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let list =
        inside.filter(|inside| !inside.trim_matches(|c| is_blank(c) || ",|".contains(c)).is_empty()).unwrap_or(label);
    let pieces = split(list, &[',', '|', '\n']).into_iter().map(str::trim_blanks).filter(|piece| !piece.is_empty());
    let (mut items, mut pieces) = (Vec::new(), pieces.peekable());
    while let Some(piece) = pieces.next() {
        let is_certain = signs::lookup(piece, Certainty::Certain).is_some();
        if piece.chars().all(spelling::is_name_char)
            && !piece.starts_with('\'')
            && !is_certain
            && alphabet.find(piece).is_some()
        {
            items.push(Item::Symbol(piece.to_owned()));
        } else if DASHES[..3].contains(&piece) && !items.is_empty() {
            items.push(ellipsis(&items, pieces.peek().copied().and_then(spelling::only_char)));
        } else {
            items.extend(choices(piece));
        }
    }
    items
}

/// Digits, small letters and capitals. A range stays within one of these.
fn sort(c: char) -> (bool, bool, bool) {
    (c.is_numeric(), c.is_lowercase(), c.is_uppercase())
}

/// What lies between the last of `before` and `high`. The two symbols before an ellipsis give its step.
fn ellipsis(before: &[Item], high: Option<char>) -> Item {
    let mut earlier = before.iter().rev().map(Item::char);
    let ends = earlier.next().flatten().zip(high).filter(|&(low, high)| low < high && sort(low) == sort(high));
    let Some((low, high)) = ends else { return Item::of_ranges(Vec::new()).guessed(Guess::OpenEllipsis) };
    let first = earlier.next().flatten().filter(|&first| first < low && sort(first) == sort(low));
    let step = first.map_or(1, |first| u32::from(low) - u32::from(first));
    let mut between = (low..high).step_by(step as usize).skip(1);
    if step > 1 {
        return Item::of_ranges(between.take(MAX_SYMBOLS + 1).map(|c| (c, c)).collect()).guessed(Guess::Step(step));
    }
    Item::of_ranges(between.next().zip((low..high).next_back()).into_iter().collect())
}

/// Whether a word has the look of a range that could not be read, such as `10-20`, `a-Z` or `0 1 ... 9`.
pub fn looks_like_range(word: &str) -> bool {
    let is_end = |end: &str| spelling::is_one_letter(end.trim_blanks()) || end.trim_blanks().parse::<u64>().is_ok();
    DASHES[..3].iter().any(|dots| word.contains(dots))
        || DASHES
            .iter()
            .chain(&[" to "])
            .filter_map(|dash| word.split_once(dash))
            .any(|(low, high)| is_end(low) && is_end(high))
}

fn plain_separator(c: char) -> char {
    match signs::sign_of(c, Certainty::Certain) {
        _ if is_blank(c) => ' ',
        Some(Sign::Union) if c != '|' => '+',
        _ => c,
    }
}

/// `a+b` and `0 1` are lists, while `ACK+SYN` and `insert coin` are names.
fn choices(piece: &str) -> Vec<Item> {
    let whole = item(piece);
    if whole.word().is_none() || unquoted(piece).is_some() {
        return vec![whole];
    }
    let plain: String = piece.chars().map(plain_separator).collect();
    for separator in [" + ", " or ", "+", ";", "/", " "] {
        let parts: Vec<&str> = plain.split(separator).map(str::trim_blanks).collect();
        let is_plain = |part: &&str| !part.is_empty() && (separator.len() > 2 || item(part).word().is_none());
        if parts.len() > 1 && parts.iter().all(is_plain) {
            return parts.into_iter().map(item).collect();
        }
    }
    vec![whole]
}

fn item(piece: &str) -> Item {
    if let Some(name) = unquoted(piece) {
        return if name.is_empty() { Item::Epsilon } else { Item::Symbol(name) };
    }
    match piece {
        _ if names_epsilon(piece) => Item::Epsilon,
        _ if sign(piece) == Some(Sign::AnySymbol) => Item::Any,
        "\\n" => Item::Symbol("\n".to_owned()),
        "\\r" => Item::Symbol("\r".to_owned()),
        "\\t" => Item::Symbol("\t".to_owned()),
        _ => match class(piece) {
            Some(class) if is_guard(piece) => Item::Class(class).guessed(Guess::Guard(piece.to_owned())),
            Some(class) => Item::Class(class),
            None => Item::Bare(spelling::composed(piece).into_owned()),
        },
    }
}

fn is_guard(class: &str) -> bool {
    !class.contains(['-', '^', ',', '\\'])
        && class.starts_with('[')
        && class.bytes().filter(u8::is_ascii_alphabetic).count() > 1
}

fn class(piece: &str) -> Option<Class> {
    let Some(rest) = piece.strip_prefix('[') else { return ranges(piece) };
    if rest.len() < 2 || literal::class_len(rest) != Some(rest.len()) {
        return None;
    }
    let mut class = ranges(&rest[..rest.len() - 1])
        .filter(|_| !rest.contains(['^', '\\', '"']))
        .unwrap_or_else(|| Class::read(piece));
    if Class::read(piece).looks_like_list {
        class.ranges.retain(|range| !matches!(range, (',', ',') | (' ', ' ')));
    }
    let is_sound =
        literal::bad_escape(piece, Lexeme { token: Token::Class, span: Span::new(0, piece.len()) }).is_none();
    (is_sound && class.ranges.iter().all(|(low, high)| low <= high)).then_some(class)
}

/// Ranges with no brackets, as in `3..7` and `a-zA-Z_`.
fn ranges(mut rest: &str) -> Option<Class> {
    let mut class = Class::default();
    while let Some(low) = rest.chars().next() {
        rest = &rest[low.len_utf8()..];
        let mut high = low;
        if low.is_alphanumeric() {
            let mut after =
                DASHES.iter().find_map(|dash| rest.trim_start_blanks().strip_prefix(dash))?.trim_start_blanks().chars();
            high = after.next().filter(|&high| low < high && sort(low) == sort(high))?;
            rest = after.as_str().trim_start_blanks();
        } else if !matches!(low, '_' | '.' | '-' | '$') {
            return None;
        }
        class.ranges.push((low, high));
    }
    class.ranges.iter().any(|(low, high)| low < high).then_some(class)
}

impl Draft<'_> {
    /// Takes a list as the whole alphabet.
    pub fn declare_alphabet(&mut self, list: Name<'_>) -> Read<()> {
        let pieces = split(list.text, &[',']);
        let mut listed = Alphabet::default();
        // Here a word such as `eps` names a symbol.
        for word in pieces.iter().map(|piece| piece.trim_blanks()).filter(|_| self.is_explicit) {
            listed.add(word);
        }
        for item in items(list.text, &listed).into_iter().filter(|_| !list.text.trim_blanks().is_empty()) {
            match item {
                Item::Any => self.machine.alphabet = Alphabet::unicode(),
                Item::Bare(name) if !looks_like_range(&name) => drop(self.symbols_of(&Item::Symbol(name), list.span)?),
                item => drop(self.symbols_of(&item, list.span)?),
            }
        }
        self.understood(list.span);
        self.machine.declares_alphabet = true;
        Ok(())
    }

    /// The output that is written after a slash or in a definition. None for ε.
    pub fn emitted(&mut self, written: &str) -> Option<Symbol> {
        match unquoted(written.trim_blanks()) {
            Some(name) => (!name.is_empty()).then(|| self.machine.outputs.add(&name)),
            None if Sign::Epsilon.is_spelled(written.trim_blanks(), Certainty::Usual) => None,
            None => self.output(written.trim_blanks()),
        }
    }

    /// Settles the alphabet from all the labels at once, since Σ and `[^…]` depend on it.
    pub fn meet<'i>(&mut self, labels: impl Iterator<Item = (&'i [Item], Span)> + Clone) -> Read<()> {
        let all = labels.flat_map(|(items, span)| items.iter().map(move |item| (item, span)));
        let negated = all.clone().find(|(item, _)| matches!(item, Item::Class(class) if class.is_negated));
        if let Some((_, span)) = negated
            && !self.machine.declares_alphabet
        {
            if all.clone().any(|(item, _)| item.word().is_some()) {
                self.warn(span, "some symbols are words, so `[^…]` stands for the other symbols that this file uses");
            } else {
                (self.machine.alphabet, self.machine.declares_alphabet) = (Alphabet::unicode(), true);
            }
        }
        all.into_iter().try_for_each(|(item, span)| self.symbols_of(item, span).map(drop))
    }

    /// None for ε. This is the only way from an item to its symbols, so that no guess goes unreported.
    pub fn symbols_of(&mut self, item: &Item, span: Span) -> Read<Option<SymbolSet>> {
        self.understood(span);
        Ok(Some(match item {
            Item::Epsilon => return Ok(None),
            Item::Any => {
                if !self.machine.declares_alphabet {
                    self.guess(span, &Guess::Alphabet);
                }
                self.machine.alphabet.all()
            }
            Item::Symbol(text) => self.exact_symbol(Name { text, span })?,
            Item::Bare(text) => {
                self.took_for_symbol(Name { text, span });
                self.exact_symbol(Name { text, span })?
            }
            Item::Guessed(item, guess) => {
                self.guess(span, guess);
                return self.symbols_of(item, span);
            }
            Item::Class(class) => {
                let listed = class.ranges.iter().map(|&(low, high)| self.range(low, high, span));
                let listed = SymbolSet::union_of(&listed.collect::<Read<Vec<_>>>()?);
                if class.is_negated { self.machine.alphabet.all().without(&listed) } else { listed }
            }
        }))
    }
}
