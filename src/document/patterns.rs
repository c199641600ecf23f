//! Patterns for regex engines, in terms of the alphabet.

use super::expression::{Role, Term};
use super::reader::{Reader, Step};
use super::{Code, Diagnostic, Site, Target};
use crate::alphabet::{Alphabet, SymbolSet, WIDE, spelling, unicode};
use crate::limits::Task;
use crate::regex::Re;
use crate::syntax::pattern::{self, Part};
use crate::syntax::{Operator, Piece, Span, Statement, Token};

fn is_wide(parts: &[Part]) -> bool {
    parts.iter().any(|part| matches!(part, Part::Characters(set) if set.len() > WIDE))
}

impl Reader<'_> {
    /// With no alphabet declared, `.` and `[^…]` are relative to all characters, which must be settled before any
    /// symbol is given its number.
    pub fn widen_for_patterns<'l>(&mut self, lines: impl Iterator<Item = &'l Statement>) {
        let mut expressions = lines.flat_map(Statement::expressions);
        let needs_all = expressions.any(|pieces| match pieces {
            [Piece::Operand(only)] if only.token == Token::Pattern => {
                pattern::read_slashed(only.span.of(self.text)).is_ok_and(|parts| is_wide(&parts))
            }
            _ => false,
        });
        if needs_all && !self.machine.declares_alphabet && !self.alphabet.has_long_names() {
            self.widen();
        }
    }

    /// Textbook input that reads like a pattern. Our own answers have `[0-9]+x` for a union, so that is let pass
    /// where there is a machine to check it against.
    pub fn check_engine_habits(&mut self, pieces: &[Piece], role: Role) {
        let stands_alone = role == Role::Alone || role == Role::Claim && self.machine.states.is_empty();
        let habit = pieces.windows(2).find_map(|pair| {
            let (gap, written) =
                (Span::new(pair[0].span().end(), pair[1].span().start()), pair[0].span().of(self.text));
            let is_class = written.starts_with('[') && written.contains('-');
            match (gap.of(self.text), pair[1].operator()?) {
                ("", Operator::Plus) if is_class && stands_alone => Some((pair[1].span(), "`+` is union here")),
                (" ", Operator::Repeat(0, Some(1))) => Some((gap.to(pair[1].span()), "a space is not a symbol here")),
                _ => None,
            }
        });
        if let Some((span, difference)) = habit {
            let message =
                format!("{difference}, as in the textbooks; for a regex engine's pattern, put it between slashes");
            self.diagnostics.add(Diagnostic::new(Code::EngineHabit, span, message));
        }
        if let Some(end) = pieces.last().map(|last| last.span().end())
            && stands_alone
            && self.text[end..].starts_with('#')
        {
            let message = "this starts a comment, so the regex ends here; write the symbol in double quotes";
            self.diagnostics.add(Diagnostic::new(Code::EngineHabit, Span::new(end, end + 1), message));
        }
    }

    fn widen(&mut self) {
        let mut all = Alphabet::unicode();
        self.alphabet.merge_into(&mut all);
        self.alphabet = all;
        self.classes.clear();
    }

    /// The only expression there is, so its alphabet can still change.
    pub fn lone_pattern(&mut self, parts: Result<Vec<Part>, String>, span: Span) -> Step<Re> {
        if !self.machine.declares_alphabet && parts.as_deref().is_ok_and(is_wide) {
            self.widen();
        }
        self.pattern(parts, span)
    }

    pub fn pattern(&mut self, parts: Result<Vec<Part>, String>, span: Span) -> Step<Re> {
        self.mention(span, Target::Pattern, Site::Expression);
        let parts = match parts {
            Ok(_) if self.alphabet.has_long_names() => {
                let message = "a pattern matches characters, and this alphabet has symbols of several characters; write \
                               the expression without slashes, in textbook syntax";
                return self.fail(|_| Diagnostic::new(Code::Pattern, span, message));
            }
            Ok(parts) => parts,
            Err(message) => return self.fail(|_| Diagnostic::new(Code::Pattern, span, message)),
        };
        let mut terms = Vec::with_capacity(parts.len());
        for part in parts {
            terms.push(match part {
                Part::Operator(operator) => Term::Operator(operator),
                Part::Characters(code_points) => {
                    let symbols = self.characters(&code_points, span)?;
                    Term::Operand(self.pool.set(&symbols))
                }
            });
        }
        Ok(self.assemble(&terms)?)
    }

    fn characters(&mut self, code_points: &SymbolSet, span: Span) -> Step<SymbolSet> {
        if self.alphabet.is_unicode() {
            self.budget.spend(Task::Expand, 20 + 6 * code_points.ranges().len())?;
            return Ok(unicode::symbols_of(code_points));
        }
        // What takes in most characters, or a whole script, means those of them that the alphabet has.
        if code_points.len() > WIDE {
            self.budget.spend(Task::Expand, 6 * self.alphabet.len())?;
            let has = |name: &str| spelling::only_char(name).is_some_and(|c| code_points.contains(c.into()));
            return Ok(self.alphabet.all().iter().filter(|&symbol| has(self.alphabet.name(symbol))).collect());
        }
        self.budget.spend(Task::Expand, 6 * code_points.len())?;
        let mut symbols = Vec::new();
        for name in code_points.iter().filter_map(char::from_u32).map(String::from) {
            if self.machine.declares_alphabet && self.alphabet.find(&name).is_none() {
                return self.fail(|reader| {
                    let error = reader.unknown(Code::UnknownSymbol, span, &spelling::symbol(&name), None);
                    Diagnostic { message: format!("this pattern has an {}", error.message), ..error }
                });
            }
            symbols.push(self.symbol(&name, span, Site::Expression)?);
        }
        Ok(symbols.into_iter().collect())
    }
}
