//! The formatter. It rewrites tokens one by one and moves nothing, so comments, order and numbering all stay.

use super::{Form, Gap, Keyword, Label, Lexeme, Span, Statement, Token, latex, line_ending, literal, remark, respell};
use super::{IsLetters, RawStatement, Splitter};
use crate::alphabet::spelling;
use crate::limits::MAX_INDENT;
use crate::signs;
use crate::steps::arden::Convention;

pub const CONTINUATION: &str = " \\\n    ";
/// A statement that is written for the user is broken to fit this many characters.
pub const WIDTH: usize = 100;

/// The text in plain form, or `None` if one of its `statements` is broken.
///
/// `is_letters` is what the statements were parsed with.
/// `doubted` says by position which statements may have been misread. Their signs and gaps stay as they are, since only
/// their author can settle what was meant.
pub fn format(text: &str, statements: &[Statement], doubted: &[bool], is_letters: IsLetters<'_>) -> Option<String> {
    if statements.iter().any(|statement| statement.broken().is_some()) {
        return None;
    }
    let alphabet = statements.iter().find_map(|statement| match &statement.form {
        Form::Declaration { keyword: Keyword::Alphabet, items, .. } => Some(&items[..]),
        _ => None,
    });
    let names = alphabet.unwrap_or_default().iter().map(|item| literal::name(text, item.value));
    let declared: Vec<_> = names.filter(|name| signs::is_epsilon_word(name)).collect();

    let (mut out, mut colon_column) = (String::new(), 0);
    let (mut reader, mut statements) = (Splitter::knowing(text, is_letters), statements.iter().zip(doubted));
    while let Some(raw) = reader.next_statement() {
        let statement = if raw.lexemes.is_empty() { None } else { Some(statements.next()?) };
        let is_doubted = statement.is_some_and(|(_, &is_doubted)| is_doubted);
        let (out, colon_column, declared) = (&mut out, &mut colon_column, &declared[..]);
        let mut printer = Printer { text, raw, is_doubted, out, breaks_done: 0, colon_column, declared };
        if let Some((statement, _)) = statement {
            printer.statement(&statement.form)?;
        }
        printer.finish();
    }
    out.truncate(out.trim_end_matches('\n').len());
    out.extend((!out.is_empty()).then_some('\n'));
    let mark = if text.starts_with('\u{feff}') { "\u{feff}" } else { "" };
    Some(format!("{mark}{}", out.replace('\n', line_ending(text))))
}

struct Printer<'a> {
    text: &'a str,
    raw: &'a RawStatement,
    is_doubted: bool,
    out: &'a mut String,
    breaks_done: usize,
    /// Where the last statement had its colon, which is where an `=` that continues it goes.
    colon_column: &'a mut usize,
    /// Which of `eps` and `epsilon` are symbols.
    declared: &'a [std::borrow::Cow<'a, str>],
}

/// What a bare `eps` means at some place.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Name,
    Input,
    Output,
}

impl Printer<'_> {
    fn statement(&mut self, form: &Form) -> Option<()> {
        let lexemes = &self.raw.lexemes[..];
        let colon = lexemes.iter().position(|lexeme| lexeme.token == Token::Colon)?;
        let (head, body) = (lexemes.get(1..colon).unwrap_or_default(), &lexemes[colon + 1..]);
        let keyword = self.raw.keyword(self.text);
        self.own_lines(self.raw.breaks.partition_point(|pair| pair.0 < lexemes[0].span));
        let line_start = self.out.len();
        let first = match keyword {
            Some(Keyword::Continuation) => " ".repeat((*self.colon_column).min(MAX_INDENT)),
            // An entry that is still in another spelling has an error, so it stays as it is.
            Some(Keyword::Entry) if head.is_empty() => lexemes[0].span.of(self.text).to_owned(),
            Some(Keyword::Equation | Keyword::Closure | Keyword::Move) => self.spell_in_sets(lexemes[0]),
            None | Some(Keyword::Label) => self.spell(lexemes[0], Place::Name),
            Some(keyword) => keyword.name().to_owned(),
        };
        self.out.push_str(&first);
        match keyword {
            Some(Keyword::Emits) => self.as_spaced(head, Place::Input),
            Some(Keyword::Regex) => head.iter().for_each(|&lexeme| self.token(lexeme, "", Place::Output)),
            Some(Keyword::Closure | Keyword::Move) => self.sets(&lexemes[..colon]),
            None | Some(Keyword::Label | Keyword::Let) => {
                head.iter().for_each(|&lexeme| self.token(lexeme, " ", Place::Name))
            }
            Some(_) => head.iter().for_each(|&lexeme| self.token(lexeme, "", Place::Name)),
        }
        let is_equation = matches!(keyword, Some(Keyword::Equation | Keyword::Closure | Keyword::Move | Keyword::Let))
            && head.iter().all(|lexeme| lexeme.token != Token::Arrow);
        self.out.extend(is_equation.then_some(' '));
        *self.colon_column = self.out[line_start..].rsplit('\n').next().unwrap_or_default().chars().count();
        self.out.push(if is_equation || keyword == Some(Keyword::Continuation) { '=' } else { ':' });
        let body = match body {
            [rest @ .., Lexeme { token: Token::Comma | Token::Semicolon, .. }] => rest,
            _ => body,
        };
        match form {
            Form::Declaration { keyword: Keyword::Kind, items, .. } => {
                self.write(items[0].value.span, " ", &items[0].value.span.of(self.text).to_ascii_lowercase());
            }
            Form::Declaration { items, .. } | Form::Transition { label: Label::Items(items), .. } => {
                for (at, item) in items.iter().enumerate() {
                    self.out.extend((at > 0).then_some(','));
                    self.token(item.value, " ", if keyword.is_some() { Place::Name } else { Place::Input });
                    if let Some(output) = item.output {
                        self.out.push('/');
                        self.token(output, "", Place::Output);
                    }
                }
            }
            Form::Sets { .. } => self.sets(&lexemes[colon..=colon + body.len()]),
            Form::Examples { examples, .. } => {
                for (at, example) in examples.iter().enumerate() {
                    self.out.extend((at > 0).then_some(','));
                    self.as_spaced(&example.lexemes, Place::Input);
                }
            }
            Form::Transition { .. } | Form::Let { .. } => self.as_spaced(body, Place::Input),
            Form::Chain { .. } => self.as_spaced(body, Place::Name),
            Form::Emits { output, .. } => self.as_spaced(output, Place::Output),
            Form::Exercise { task, rules } => {
                self.write(body[0].span, " ", task.name());
                for (rule, span) in rules {
                    self.out.push(',');
                    self.write(*span, " ", &rule.to_string());
                }
            }
            Form::Encoded { value, .. } => self.token(*value, " ", Place::Name),
            Form::Layout { places } => {
                for (at, placed) in places.iter().enumerate() {
                    self.out.extend((at > 0).then_some(','));
                    self.token(placed.name, " ", Place::Name);
                    self.write(placed.point, " ", &point(placed.x, placed.y));
                }
            }
            Form::Broken(_) => return None,
        }
        Some(())
    }

    /// All but the first of some tokens in a claim about sets.
    fn sets(&mut self, lexemes: &[Lexeme]) {
        use Token::{CloseBrace, CloseParen, CloseSet, Comma, OpenBrace, OpenParen, OpenSet, Unknown};
        for pair in lexemes.windows(2) {
            let is_tight = matches!(pair[0].token, OpenBrace | OpenSet | OpenParen | Unknown)
                || matches!(pair[1].token, CloseBrace | CloseSet | OpenParen | CloseParen | Comma | Unknown);
            self.write(pair[1].span, if is_tight { "" } else { " " }, &self.spell_in_sets(pair[1]));
        }
    }

    fn spell_in_sets(&self, lexeme: Lexeme) -> String {
        match lexeme.token {
            Token::OpenSet => "{".to_owned(),
            Token::CloseSet => "}".to_owned(),
            Token::UnknownCommand => "δ".to_owned(),
            _ => self.spell(lexeme, Place::Name),
        }
    }

    /// Spaces in an expression or a word are the author's, so one stays wherever there was any.
    fn as_spaced(&mut self, lexemes: &[Lexeme], place: Place) {
        for (at, &lexeme) in lexemes.iter().enumerate() {
            let gap = at.checked_sub(1).map_or(" ", |before| self.gap(lexemes[before], lexeme));
            self.token(lexeme, gap, place);
        }
    }

    fn gap(&self, left: Lexeme, right: Lexeme) -> &'static str {
        if left.token == Token::Colon || right.token == Token::Colon {
            return " ";
        }
        match Gap::of(&self.text[left.span.end()..right.span.start()]) {
            Gap::Doubled | Gap::Wide if self.is_doubted => "  ",
            Gap::None if left.span.end() == right.span.start() && !self.would_join(left, right) => "",
            Gap::None if matches!(right.token, Token::Star | Token::OneOrMore | Token::Power | Token::Question) => "",
            _ => " ",
        }
    }

    /// Whether two tokens would be one word once they are respelled, and so perhaps a symbol of several letters.
    fn would_join(&self, left: Lexeme, right: Lexeme) -> bool {
        let is_letters = |lexeme: Lexeme| self.spell(lexeme, Place::Name).chars().all(spelling::is_name_char);
        (left.token != Token::Word || right.token != Token::Word) && is_letters(left) && is_letters(right)
    }

    fn token(&mut self, lexeme: Lexeme, gap: &str, place: Place) {
        self.write(lexeme.span, gap, &self.spell(lexeme, place));
    }

    fn spell(&self, lexeme: Lexeme, place: Place) -> String {
        let name = || literal::name(self.text, lexeme);
        let means_epsilon = || match place {
            Place::Name => false,
            _ => signs::is_epsilon_word(&name()) && (place == Place::Output || !self.declared.contains(&name())),
        };
        let written = lexeme.span.of(self.text);
        if self.is_doubted && (matches!(written, "\\*" | "\\|") || self.has_loose_accent(lexeme)) {
            return written.to_owned();
        }
        if let Some(plain) = respell::plain_sign(lexeme.token, written) {
            return plain.to_owned();
        }
        match lexeme.token {
            Token::Class if latex::class(&written[1..]).is_some() => literal::Class::read(written).spell(),
            Token::Pattern => written.to_owned(),
            Token::Quoted => spelling::quoted(&name()),
            Token::Word if means_epsilon() => "ε".to_owned(),
            Token::Word => name().into_owned(),
            _ => spelling::composed(lexeme.span.of(self.text)).into_owned(),
        }
    }

    /// In a claim's word, where a pattern may have the accent as a symbol of its own.
    fn has_loose_accent(&self, lexeme: Lexeme) -> bool {
        let written = lexeme.span.of(self.text);
        matches!(self.raw.keyword(self.text), Some(Keyword::Yes | Keyword::No))
            && spelling::composed(written) != written
    }

    fn write(&mut self, span: Span, mut gap: &str, spelled: &str) {
        while let Some(&(_, comment)) = self.raw.breaks.get(self.breaks_done).filter(|pair| pair.0 < span) {
            self.breaks_done += 1;
            if comment.is_some() || !self.out.ends_with(' ') {
                self.out.push_str(if self.out.ends_with(' ') { "\\" } else { " \\" });
                comment.into_iter().for_each(|comment| self.comment(comment));
                self.out.push_str(&CONTINUATION[2..]);
            }
            gap = "";
        }
        self.out.extend([gap, spelled]);
    }

    fn comment(&mut self, span: Span) {
        let cuts_short = self.is_doubted && self.raw.lexemes.last().is_some_and(|last| last.span.end() == span.start());
        let gap = if self.out.is_empty() || self.out.ends_with('\n') || cuts_short { "" } else { "  " };
        self.out.extend([gap, "#", &remark::comment_body(span.of(self.text))]);
    }

    /// Drops the continuations up to the `end`-th, which continue nothing, but not their comments.
    fn own_lines(&mut self, end: usize) {
        for comment in self.raw.breaks[self.breaks_done..end].iter().filter_map(|pair| pair.1) {
            self.comment(comment);
            self.out.push('\n');
        }
        self.breaks_done = end;
    }

    fn finish(mut self) {
        self.own_lines(self.raw.breaks.len());
        self.raw.comment.into_iter().for_each(|comment| self.comment(comment));
        let is_blank = self.raw.lexemes.is_empty() && self.raw.comment.is_none() && self.raw.breaks.is_empty();
        if !self.out.is_empty() && !self.out.ends_with(if is_blank { "\n\n" } else { "\n" }) {
            self.out.push('\n');
        }
    }
}

/// A place in `layout:`.
pub fn point(x: f64, y: f64) -> String {
    // Adding 0 turns -0 into 0.
    format!("({},{})", x + 0.0, y + 0.0)
}

/// Breaks a long statement over several lines. It breaks only where that cannot change the meaning: after a comma, a
/// union or a closing bracket if there is one near, and otherwise between two letters if `may_split_words`.
pub fn wrap(head: &str, body: &str, may_split_words: bool) -> String {
    wrap_after(format!("{head}: "), body, may_split_words)
}

/// The same after any beginning.
pub fn wrap_after(mut out: String, body: &str, may_split_words: bool) -> String {
    let mut units: Vec<(&str, bool)> = Vec::new();
    let mut reader = Splitter::after_colon(body);
    let mut copied = 0;
    for lexeme in reader.next_statement().map_or(&[][..], |raw| &raw.lexemes) {
        let unit = &body[copied..lexeme.span.end()];
        copied = lexeme.span.end();
        match (lexeme.token, units.last_mut()) {
            // A class right after an `R` may be an entry's indices, and a bracket right after `to` has a state in it.
            (token, Some(last))
                if matches!(token, Token::Star | Token::Comma | Token::Slash)
                    || unit.starts_with('[') && last.0.ends_with('R')
                    || unit == "(" && Convention::ALL.iter().any(|convention| last.0.ends_with(convention.name())) =>
            {
                *last = (&body[Span::of_slice(body, last.0).start()..copied], last.1 || lexeme.token == Token::Comma);
            }
            (Token::Word, _) if may_split_words && unit.len() > WIDTH / 2 => {
                units.extend(spelling::letters(unit).map(|letter| (letter, false)))
            }
            (token, _) => units.push((unit, matches!(token, Token::Plus | Token::Bar | Token::CloseParen))),
        }
    }
    let mut column = out.chars().count();
    let mut rest = &units[..];
    while !rest.is_empty() {
        let fits = rest.iter().take_while(|unit| {
            column += unit.0.chars().count();
            column <= WIDTH
        });
        let fits = fits.count().max(1);
        let good = rest[fits / 2..fits].iter().rposition(|unit| unit.1).filter(|_| fits < rest.len());
        let (line, after) = rest.split_at(good.map_or(fits, |at| fits / 2 + at + 1));
        out.push_str(line.iter().map(|unit| unit.0).collect::<String>().trim_start());
        out.push_str(if after.is_empty() { "" } else { CONTINUATION });
        (rest, column) = (after, 4);
    }
    out += &body[copied..];
    out.truncate(out.trim_end().len());
    out
}
