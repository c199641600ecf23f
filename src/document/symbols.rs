//! What a word, a quoted string or a class means where symbols are expected.

use super::reader::{Reader, Step};
use super::{Code, Diagnostic, Severity, Site, Target, edits, suspects};
use crate::alphabet::spelling;
use crate::alphabet::{Alphabet, Symbol, SymbolSet, unicode};
use crate::automaton::Kind;
use crate::formats::export::native;
use crate::limits::{Limit, MAX_SYMBOLS, Task};
use crate::regex::Re;
use crate::signs::{self, Certainty, Sign};
use crate::syntax::literal::Class;
use crate::syntax::{Edit, Fix, Form, Keyword, Label, Lexeme, Piece, Span, Token};
use crate::wording::{closest, excerpt, short_list};

const SINGLE_QUOTES: &str = "a symbol is written bare or in double quotes, not in single ones";

pub fn is_sign(name: &str, sign: Sign) -> bool {
    spelling::only_char(name).is_some_and(signs::is_sign_letter) && sign.is_spelled(name, Certainty::Certain)
}

impl<'a> Reader<'a> {
    /// Whether the token is ε in one of its spellings. `eps` is one only in a label or a list of words.
    pub fn is_epsilon(&self, lexeme: Lexeme, takes_words: bool) -> bool {
        let written = lexeme.span.of(self.text);
        match lexeme.token {
            Token::Word if signs::is_epsilon_word(written) => takes_words && self.alphabet.find(written).is_none(),
            Token::Word => is_sign(written, Sign::Epsilon),
            Token::Quoted => self.name(lexeme).is_empty(),
            token => token == Token::Epsilon,
        }
    }

    /// Says whether all that the token names was new.
    pub fn declare_symbols(&mut self, lexeme: Lexeme) -> Step<bool> {
        let (before, span) = (self.alphabet.len(), lexeme.span);
        let name = self.name(lexeme);
        let is_everything = match lexeme.token {
            Token::Class => Class::read(&name).code_points().len() == unicode::LEN && !name.starts_with("[^"),
            Token::Word => is_sign(&name, Sign::AnySymbol),
            token => token == Token::AnySymbol,
        };
        if is_everything && !self.alphabet.has_long_names() {
            self.alphabet = Alphabet::unicode();
            return Ok(before == 0);
        }
        if is_everything
            || self.alphabet.is_unicode() && lexeme.token != Token::Class && spelling::only_char(&name).is_none()
        {
            self.give_up_on(Keyword::Alphabet);
            let message = "an alphabet of every character cannot also have symbols of several characters";
            return self.fail(|_| Diagnostic::new(Code::Syntax, span, message));
        }
        let is_special =
            lexeme.token == Token::Word && spelling::only_char(&name).is_some_and(crate::signs::is_sign_letter);
        if is_special || self.is_epsilon(lexeme, false) {
            let message = format!(
                "`{}` has a meaning of its own and is not a symbol; to use the letter itself, put it in double quotes",
                span.of(self.text)
            );
            let fix = is_special.then(|| {
                Fix::new(format!("Write the symbol as \"{name}\""), [Edit::replace(span, spelling::quoted(&name))])
            });
            return self.fail(|_| Diagnostic::new(Code::Syntax, span, message).with_fixes(fix));
        }
        if lexeme.token == Token::Class {
            self.mention(span, Target::Class, Site::Declaration);
            let class = self.class(span).inspect_err(|_| self.give_up_on(Keyword::Alphabet))?;
            return Ok(self.alphabet.len() - before == class.len());
        }
        self.mention(span, Target::Symbol, Site::Declaration);
        self.add_symbol(&name).map(|_| self.alphabet.len() > before)
    }

    fn add_symbol(&mut self, name: &str) -> Step<Symbol> {
        let symbol = self.alphabet.add(name);
        if self.alphabet.len() > MAX_SYMBOLS && !self.alphabet.is_unicode() {
            Err(Limit::SYMBOLS.into())
        } else {
            Ok(symbol)
        }
    }

    /// The symbol with this name, which is new only if there is no declared alphabet.
    pub fn symbol(&mut self, name: &str, span: Span, site: Site) -> Step<Symbol> {
        match self.alphabet.find(name) {
            Some(symbol) => Ok(symbol),
            None if [Keyword::Alphabet, Keyword::Kind].iter().any(|keyword| self.broken.contains(keyword)) => {
                self.add_symbol(name)
            }
            None if spelling::is_one_letter(name) && !self.machine.declares_alphabet => self.add_symbol(name),
            None => self.fail(|reader| reader.unknown_symbol(name, span, site)),
        }
    }

    fn unknown_symbol(&self, name: &str, span: Span, site: Site) -> Diagnostic {
        if let Some(inner) =
            name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).filter(|inner| !inner.is_empty())
        {
            let spelled = spelling::symbol(inner);
            return Diagnostic::new(Code::Syntax, span, SINGLE_QUOTES)
                .with_fixes([Fix::new(format!("Write `{}`", excerpt(&spelled)), [Edit::replace(span, spelled)])]);
        }
        if let Some(error) = self.suspected(name, span) {
            return error;
        }
        let is_usable = |letter| !self.machine.declares_alphabet || self.alphabet.find(letter).is_some();
        if !spelling::is_one_letter(name) && spelling::letters(name).all(is_usable) {
            return self.long_symbol(name, span, site);
        }
        let near = match self.alphabet.names().take(2).collect::<Vec<_>>()[..] {
            _ if name == "e" && site == Site::List && self.alphabet.len() <= 3 => Some("ε".into()),
            [only] if spelling::letters(only).any(|letter| letter == name) => {
                let message = format!(
                    "unknown symbol `{name}`: the alphabet is the one symbol `{}`; set its symbols apart with commas",
                    excerpt(only)
                );
                return Diagnostic::new(Code::UnknownSymbol, span, message);
            }
            _ => closest(name, self.alphabet.names()).map(spelling::symbol),
        };
        let mut error = self.unknown(Code::UnknownSymbol, span, &spelling::symbol(name), near.as_deref());
        if near.is_none() && !self.alphabet.is_empty() {
            error.message +=
                &format!(", which has {}", short_list(spelling::symbol_list(self.alphabet.names().take(1000))));
        }
        error
    }

    /// The error for an unknown symbol that was probably meant as a sign.
    fn suspected(&self, name: &str, span: Span) -> Option<Diagnostic> {
        let is_here =
            |suspect: &&suspects::Suspect| suspect.span.start() < span.end() && span.start() < suspect.span.end();
        let code = if self.machine.declares_alphabet { Code::UnknownSymbol } else { Code::LongSymbol };
        let Some(suspect) = self.suspects.iter().find(is_here) else {
            let error =
                self.unknown(Code::UnknownSymbol, span, &spelling::symbol(name), Some(suspects::constant(name)?));
            return Some(Diagnostic { code, ..error });
        };
        let shown = if suspect.span.of(self.text).starts_with('[') { name } else { suspect.span.of(self.text) };
        let mut error = self.unknown(Code::UnknownSymbol, suspect.span, &spelling::symbol(shown), None);
        error.message += &format!(". {}", suspect.message);
        error.fixes.insert(0, suspect.fix.clone());
        Some(error)
    }

    /// `ab` could be one symbol, either of two, or two in a row.
    fn long_symbol(&self, name: &str, span: Span, site: Site) -> Diagnostic {
        let (spelled, letters) =
            (spelling::symbol(name), spelling::letters(name).map(spelling::symbol).collect::<Vec<_>>());
        let (shown, listed) = (excerpt(&spelled), letters.join(", "));
        let declaration =
            edits::declaration(self.lines, Keyword::Alphabet).and_then(|line| edits::extend_list(line, &spelled));
        let declaration = declaration.unwrap_or_else(|| {
            edits::declare(self.text, self.lines, Keyword::Alphabet, &self.alphabet_in_use(&spelled))
        });
        let mut fixes = vec![Fix::new(format!("Declare `{shown}` as one symbol"), [declaration])];
        fixes[0].edits.extend(self.spaces_around(name));
        let other_reading = if site == Site::List { listed } else { format!("({})", letters.concat()) };
        let shown_reading = excerpt(&other_reading);
        fixes.insert(0, Fix::new(format!("Write `{shown_reading}`"), [Edit::replace(span, other_reading)]));
        let advice = if site == Site::List {
            let is_alone = |line: &crate::syntax::Statement| matches!(&line.form, Form::Transition { label: Label::Items(items), .. } if items.len() == 1);
            let can_switch = span.of(self.text) == name
                && !self.machine.kind.has_outputs()
                && self.lines.iter().filter(|line| line.arrow().is_some()).all(is_alone);
            fixes.extend(can_switch.then(|| self.change_kind(Kind::Gnfa)));
            format!("for any one of them write `{shown_reading}`; for all in a row use more states, or `kind: gnfa`")
        } else {
            format!("for all of them in a row write `{shown_reading}`")
        };
        let message =
            format!("`{shown}` has several characters. To make it one symbol, list it in `alphabet:`; {advice}");
        Diagnostic::new(Code::LongSymbol, span, message).with_fixes(fixes)
    }

    /// Once `name` is a symbol, a word that holds it among other letters must set it apart.
    fn spaces_around(&self, name: &str) -> Vec<Edit> {
        let mut edits = Vec::new();
        for line in self.lines {
            let operands = line.expressions().flatten().filter_map(|piece| match piece {
                Piece::Operand(lexeme) => Some(lexeme),
                Piece::Operator(..) => None,
            });
            let listed: Vec<&Lexeme> = match &line.form {
                Form::Words { words, .. } => words.iter().flatten().collect(),
                Form::Emits { input, .. } => input.iter().collect(),
                _ => Vec::new(),
            };
            for word in operands.chain(listed).filter(|lexeme| lexeme.token == Token::Word) {
                let written = word.span.of(self.text);
                if written != name && written.contains(name) {
                    let spaced = written.replace(name, &format!(" {name} "));
                    edits.push(Edit::replace(word.span, spaced.split_whitespace().collect::<Vec<_>>().join(" ")));
                }
            }
        }
        edits
    }

    /// An `alphabet:` line with everything that the labels list, and `extra`.
    fn alphabet_in_use(&self, extra: &str) -> String {
        let labels = self.lines.iter().filter_map(|line| match &line.form {
            Form::Transition { label: Label::Items(items), .. } => Some(items),
            _ => None,
        });
        let used = labels
            .flatten()
            .take(5_000)
            .map(|item| item.value)
            .filter(|&value| !self.is_epsilon(value, true) && self.name(value) != extra);
        let used = used
            .map(|value| value.span.of(self.text))
            .filter(|text| !is_sign(text, Sign::AnySymbol) && !text.starts_with("[^"));
        let known = spelling::symbol_list(self.alphabet.names().filter(|_| self.machine.kind == Kind::Gnfa));
        let items: Alphabet =
            known.iter().map(String::as_str).chain(used).chain([extra]).filter(|item| !item.is_empty()).collect();
        native::declaration(Keyword::Alphabet, items.sorted().names())
    }

    fn whole_alphabet(&mut self, span: Span) -> Step<SymbolSet> {
        if self.machine.declares_alphabet || self.broken.contains(&Keyword::Alphabet) {
            return Ok(self.alphabet.all());
        }
        self.fail(|reader| {
            let message =
                format!("`{}` is relative to the alphabet, so one must be declared", excerpt(span.of(reader.text)));
            let fix = || {
                Fix::new(
                    "Declare the alphabet",
                    [edits::declare(reader.text, reader.lines, Keyword::Alphabet, &reader.alphabet_in_use(""))],
                )
            };
            let can_declare = !reader.lines.is_empty() && edits::declaration(reader.lines, Keyword::Alphabet).is_none();
            Diagnostic::new(Code::NeedsAlphabet, span, message).with_fixes(can_declare.then(fix))
        })
    }

    fn class(&mut self, span: Span) -> Step<SymbolSet> {
        let written = span.of(self.text);
        if let Some(known) = self.classes.get(written) {
            return Ok(known.clone());
        }
        let class = Class::read(written);
        if let Some(&(low, high)) = class.ranges.iter().find(|range| range.0 > range.1) {
            let message = format!(
                "the range `{}` runs backwards; a `-` of its own is written `\\-`",
                excerpt(&format!("{low}-{high}"))
            );
            return self.fail(|_| Diagnostic::new(Code::Syntax, span, message));
        }
        let mut symbols = match self.alphabet.is_unicode() {
            true => unicode::symbols_of(&class.code_points()),
            false => self.listed(&class, span)?,
        };
        if class.is_negated {
            symbols = self.whole_alphabet(span)?.without(&symbols);
        }
        if class.looks_like_list {
            self.report(Severity::Warning, |_| {
                let ranges = class
                    .ranges
                    .iter()
                    .copied()
                    .filter(|&(low, high)| low != high || !matches!(low, ',' | ' '))
                    .collect();
                let fix =
                    Fix::new("Remove the commas and spaces", [Edit::replace(span, Class { ranges, ..class }.spell())]);
                let message =
                    "in a class, a comma or a space is a symbol like any other; if it is meant, put `\\` before it";
                Diagnostic::new(Code::SuspiciousClass, span, message).with_fixes([fix])
            });
        } else {
            self.classes.insert(written, symbols.clone());
        }
        Ok(symbols)
    }

    /// The symbols that a class lists, which are new only if there is no declared alphabet.
    fn listed(&mut self, class: &Class, span: Span) -> Step<SymbolSet> {
        self.budget.spend(Task::Expand, 6 * class.len())?;
        let mut symbols = Vec::new();
        for c in class.chars() {
            let name = &*c.encode_utf8(&mut [0; 4]).to_owned();
            if self.machine.declares_alphabet && self.alphabet.find(name).is_none() {
                return self.fail(|reader| {
                    if let Some(error) = reader.suspected(name, span).filter(|_| !reader.suspects.is_empty()) {
                        return error;
                    }
                    let error = reader.unknown(Code::UnknownSymbol, span, &spelling::symbol(name), None);
                    Diagnostic { message: format!("this class has an {}", error.message), ..error }
                });
            }
            symbols.push(self.add_symbol(name)?);
        }
        Ok(symbols.into_iter().collect())
    }

    /// One token as a whole: a symbol, a class, `Σ`, ε or ∅.
    pub fn atom(&mut self, lexeme: Lexeme, site: Site, takes_epsilon_words: bool) -> Step<Re> {
        let (span, written) = (lexeme.span, lexeme.span.of(self.text));
        let symbols = match lexeme.token {
            _ if self.is_epsilon(lexeme, takes_epsilon_words) => return Ok(Re::EPSILON),
            Token::EmptySet => return Ok(Re::EMPTY),
            Token::Word if is_sign(written, Sign::EmptySet) => return Ok(Re::EMPTY),
            Token::AnySymbol => self.whole_alphabet(span)?,
            Token::Word if is_sign(written, Sign::AnySymbol) => self.whole_alphabet(span)?,
            Token::Word if self.name(lexeme) == "'" => {
                return self.fail(|_| Diagnostic::new(Code::Syntax, span, SINGLE_QUOTES));
            }
            Token::Class => {
                self.mention(span, Target::Class, site);
                self.class(span)?
            }
            _ => {
                self.mention(span, Target::Symbol, site);
                SymbolSet::single(self.symbol(&self.name(lexeme), span, site)?)
            }
        };
        Ok(self.pool.set(&symbols))
    }

    /// In an expression or a word, a bare token is one symbol if it is declared, and otherwise its letters.
    pub fn letters(&self, lexeme: Lexeme, takes_epsilon_words: bool) -> Vec<Lexeme> {
        let (written, name) = (lexeme.span.of(self.text), self.name(lexeme));
        let is_known = |letter: &str| {
            self.alphabet.find(letter).is_some()
                || spelling::only_char(letter).is_some_and(crate::signs::is_sign_letter)
        };
        if self.alphabet.is_unicode()
            && lexeme.token == Token::Word
            && !self.is_epsilon(lexeme, takes_epsilon_words)
            && name == written
        {
            let characters = written.split_inclusive(|_| true);
            return characters.map(|c| Lexeme { token: Token::Word, span: Span::of_slice(self.text, c) }).collect();
        }
        let is_word_like =
            self.alphabet.has_long_names() || self.machine.declares_alphabet && signs::is_epsilon_word(written);
        let stays_whole = lexeme.token != Token::Word
            || self.is_epsilon(lexeme, takes_epsilon_words)
            || self.alphabet.find(&name).is_some()
            || is_word_like && !spelling::letters(&name).all(is_known);
        if stays_whole {
            return vec![lexeme];
        }
        spelling::letters(written)
            .map(|letter| Lexeme { token: Token::Word, span: Span::of_slice(self.text, letter) })
            .collect()
    }

    /// What follows a `/`. ε emits nothing.
    pub fn output(&mut self, lexeme: Lexeme) -> Option<Symbol> {
        (!self.emits_nothing(lexeme)).then(|| {
            self.mention(lexeme.span, Target::Output, Site::List);
            self.machine.outputs.add(&self.name(lexeme))
        })
    }

    pub fn emits_nothing(&self, lexeme: Lexeme) -> bool {
        self.is_epsilon(lexeme, false) || signs::is_epsilon_word(lexeme.span.of(self.text))
    }
}
