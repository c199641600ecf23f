//! An expression as `let` lines and what is left of it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Binding, PrintError, Printer, Syntax, algebra, whole};
use crate::alphabet::{Alphabet, spelling};
use crate::limits::MAX_OUTPUT_BYTES;
use crate::regex::Re;
use crate::regex::naming::InParts;

/// `R` and `L` begin claims, and `O` and `I` look like digits. `U` and `V` look like union.
const NAME_LETTERS: &str = "ABCDEFGHJKMNPQSTWXYZ";

#[derive(Debug)]
pub struct PrintedParts {
    /// Each name and its expression.
    pub definitions: Vec<(String, String)>,
    pub expression: String,
}

impl PrintedParts {
    /// With `head` before the expression, and no line ending after it.
    pub fn lines(&self, head: &str) -> String {
        let definitions = self.definitions.iter().map(|(name, body)| format!("let {name} = {body}\n"));
        format!("{}{head}{}", definitions.collect::<String>(), self.expression)
    }
}

impl Syntax {
    pub(crate) fn has_parts(self) -> bool {
        matches!(self, Syntax::Textbook | Syntax::Sipser | Syntax::Latex)
    }
}

impl Printer<'_> {
    /// `taken` are the file's states and parts. The syntax must be one that has parts.
    pub fn in_parts(&self, parts: &InParts, taken: &[&str]) -> Result<PrintedParts, PrintError> {
        let names = fresh_names(parts.named.len(), self.alphabet, taken);
        // With the names reserved, no run of symbols spells one.
        let mut alphabet = self.alphabet.clone();
        alphabet.reserve(names.iter().map(String::as_str).chain(self.alphabet.reserved()));
        let (printer, mut bytes_left) = (Printer { alphabet: &alphabet, ..*self }, MAX_OUTPUT_BYTES);
        let mut defined: FxHashMap<Re, String> = FxHashMap::default();
        let mut print = |re: Re, defined: &FxHashMap<Re, String>| {
            whole(algebra::print(&parts.expr.pool, re, printer, defined, Binding::Union, bytes_left))
                .inspect(|text| bytes_left = bytes_left.saturating_sub(text.len()))
        };
        let mut definitions = Vec::new();
        for (&part, name) in parts.named.iter().zip(names) {
            definitions.push((name.clone(), print(part, &defined)?));
            defined.insert(part, name);
        }
        Ok(PrintedParts { definitions, expression: print(parts.expr.root, &defined)? })
    }
}

/// Whether it is like the names that are given here.
pub fn is_made_up_name(name: &str) -> bool {
    name.strip_prefix(|c| NAME_LETTERS.contains(c)).is_some_and(|number| number.bytes().all(|c| c.is_ascii_digit()))
}

/// Capital letters if there are enough that nothing else has, and otherwise one letter with numbers.
fn fresh_names(count: usize, alphabet: &Alphabet, taken: &[&str]) -> Vec<String> {
    let letters = || spelling::letters(NAME_LETTERS);
    let is_unused = |letter: &&str| alphabet.find(letter).is_none() && !taken.iter().any(|name| name.contains(letter));
    let unused = Vec::from_iter(letters().filter(is_unused).map(str::to_owned));
    if count <= unused.len() {
        return unused[..count].to_vec();
    }
    let stem = unused.iter().find(|&letter| letter == "P").or(unused.first()).map_or("P", String::as_str);
    let taken = FxHashSet::from_iter(taken.iter().map(|name| spelling::flattened(name)));
    let is_free = |name: &String| !taken.contains(name) && alphabet.find(name).is_none();
    (1..).map(|number| format!("{stem}{number}")).filter(is_free).take(count).collect()
}
