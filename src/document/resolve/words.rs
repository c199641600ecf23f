//! The words of `yes:`, `no:` and `emits`.

use super::symbols::{Position, SymbolTable, constant, emits_nothing, is_epsilon};
use super::{Attempt, Resolver};
use crate::alphabet::{Alphabet, Symbol};
use crate::document::{Code, Diagnostic, Site, Target};
use crate::limits::Task;
use crate::syntax::{Lexeme, Token};

pub fn input<'a>(
    resolver: &mut Resolver<'a>,
    symbols: &mut SymbolTable<'a>,
    lexemes: &[Lexeme],
) -> Attempt<Box<[Symbol]>> {
    let (text, mut word) = (resolver.text, Vec::new());
    for &lexeme in lexemes {
        resolver.budget.spend(Task::Expand, 20 + 6 * lexeme.span.range().len())?;
        for letter in symbols.letters(text, lexeme, Position::Word) {
            if is_epsilon(text, letter, Position::Word, &symbols.alphabet) {
                continue;
            }
            let (name, span) = (resolver.name(letter), letter.span);
            if letter.token == Token::Word && (name == "'" || constant(text, letter).is_some()) {
                let message = format!("`{name}` cannot stand in a word; as a symbol it is written \"{name}\"");
                return Err(resolver.fail(|| Diagnostic::new(Code::Syntax, span, message)));
            }
            // Messages put whole words in quotes, so that is how they are pasted back.
            let names =
                if letter.token == Token::Quoted { symbols.alphabet.split_exactly(&name) } else { vec![&*name] };
            resolver.mention(span, if names.len() == 1 { Target::Symbol } else { Target::Phrase }, Site::Word);
            for name in names {
                word.push(symbols.symbol(resolver, name, span, Site::Word)?);
            }
        }
    }
    Ok(word.into())
}

/// The outputs stay names, since the claim is only false if the machine has none so called.
pub fn output(resolver: &mut Resolver<'_>, outputs: &Alphabet, lexemes: &[Lexeme]) -> Attempt<Vec<String>> {
    let mut names = Vec::new();
    for &lexeme in lexemes {
        resolver.budget.spend(Task::Expand, 10 * lexeme.span.range().len())?;
        if !emits_nothing(resolver.text, lexeme) {
            resolver.mention(lexeme.span, Target::Output, Site::Word);
            names.extend(outputs.split_exactly(&resolver.name(lexeme)).into_iter().map(str::to_owned));
        }
    }
    Ok(names)
}
