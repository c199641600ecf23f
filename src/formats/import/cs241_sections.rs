//! Waterloo CS241, in sections: `.ALPHABET`, `.STATES`, `.TRANSITIONS` and `.INPUT`.

use super::draft::{Draft, Name};
use super::{Format, Read, broken, lines};
use crate::alphabet::SymbolSet;
use crate::signs::Blanks;
use crate::wording::excerpt;

pub const FORMAT: Format =
    Format { name: "CS241 (sections)", recognises: |text| lines(text).any(|line| line == ".STATES"), read };

fn read(draft: &mut Draft<'_>) -> Read<()> {
    draft.expects_determinism = true;
    let mut section = "";
    for line in lines(draft.text) {
        let words: Vec<&str> = line.split_blanks().collect();
        match (section, &words[..]) {
            (".INPUT", _) => draft.remark(line, format!("Test words: {line}")),
            (_, [".ALPHABET" | ".STATES" | ".TRANSITIONS" | ".INPUT"]) => {
                draft.understood(line);
                section = line;
            }
            (".ALPHABET", _) => {
                for word in words {
                    draft.machine.declares_alphabet = false;
                    symbols(draft, word)?;
                    draft.machine.declares_alphabet = true;
                }
            }
            (".STATES", _) => {
                for word in words {
                    let name = word.strip_suffix('!').filter(|name| !name.is_empty());
                    let state = draft.declare_state(draft.name(name.unwrap_or(word)))?;
                    draft.machine.accepting[state] |= name.is_some();
                    draft.machine.starts = vec![0];
                    draft.understood(word);
                }
            }
            (".TRANSITIONS", [from, label @ .., to]) if !label.is_empty() => {
                let ends = [draft.state(draft.name(from))?, draft.state(draft.name(to))?];
                let sets = label.iter().map(|word| symbols(draft, word)).collect::<Read<Vec<_>>>()?;
                draft.add(ends, [SymbolSet::union_of(&sets)].into(), None, draft.span(line))?;
            }
            (".TRANSITIONS", _) => {
                return Err(broken(draft.span(line), "expected a transition: a state, symbols or ranges, and a state"));
            }
            _ => return Err(broken(draft.span(line), "expected `.ALPHABET` or `.STATES` before this line")),
        }
    }
    Ok(())
}

fn symbols(draft: &mut Draft<'_>, word: &str) -> Read<SymbolSet> {
    let span = draft.span(word);
    let text = unescaped(word);
    match text.chars().collect::<Vec<_>>()[..] {
        [low, '-', high] if low <= high => draft.range(low, high, span),
        [_, '-', _] => Err(broken(span, format!("the range `{}` runs backwards", excerpt(word)))),
        _ => draft.symbol(Name { text: &text, span }),
    }
}

fn unescaped(mut word: &str) -> String {
    let mut out = String::new();
    while let Some((before, after)) = word.split_once('\\') {
        let code = after.strip_prefix('x').and_then(|digits| u8::from_str_radix(digits.get(..2)?, 16).ok());
        let (c, len) = match (code, after.bytes().next()) {
            (Some(code), _) => (char::from(code), 3),
            (_, Some(b's')) => (' ', 1),
            (_, Some(b'n')) => ('\n', 1),
            (_, Some(b'r')) => ('\r', 1),
            (_, Some(b't')) => ('\t', 1),
            (_, next) => ('\\', usize::from(next == Some(b'\\'))),
        };
        out += before;
        out.push(c);
        word = &after[len..];
    }
    out + word
}
