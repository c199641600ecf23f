//! Renaming a state, a symbol or a part. The result is read back, and refused unless it means the same.

use super::navigation::{Named, name_in, named_at, references};
use super::{Answer, refuse};
use crate::alphabet::spelling;
use crate::document::edits::by_hand::is_plain_variable;
use crate::document::edits::{self, meaning, numbering};
use crate::document::{Document, Mention, Severity, Site, Target, unfit_name};
use crate::formats::export::native;
use crate::limits::Cancel;
use crate::signs::{self, Blanks};
use crate::syntax::Splitter;
use crate::syntax::literal::{self, Class};
use crate::syntax::{Edit, Keyword, Span, Token, apply};
use crate::wording::excerpt;

/// The place and the current name of what would be renamed.
pub fn prepare(document: &Document, offset: usize) -> Answer<Option<(Span, String)>> {
    if document.origin.is_foreign() {
        return refuse("this file is in another tool's format; convert it to native syntax first");
    }
    let Some((mention, named)) = named_at(document, offset) else { return Ok(None) };
    // Work is marked against the teacher's copy, which would still have the old name.
    let name = match &named {
        Named::Symbol(_) if document.exercise.is_some() => return refuse("the exercise fixes the symbols"),
        Named::State(_) if document.is_given() => {
            return refuse("this machine is the exercise's, so its states keep their names");
        }
        Named::State(state) => spelling::state(&document.machine.states[*state]),
        Named::Part(part) => (&document.claims.parts.list[*part].name).into(),
        Named::Symbol(name) => spelling::symbol(name),
    };
    Ok(Some((mention.span, name.into_owned())))
}

pub fn rename(document: &Document, offset: usize, typed: &str, cancel: &Cancel) -> Answer<Vec<Edit>> {
    prepare(document, offset)?;
    let Some((_, named)) = named_at(document, offset) else {
        return refuse("only a state, a symbol or a part can be renamed");
    };
    let new = unquoted(typed);
    let (machine, symbols) = (&document.machine, &document.claims.alphabet);
    let state = machine.find_state(&new).map(|_| "state");
    let (symbol, part) = (symbols.find(&new).map(|_| "symbol"), document.claims.parts.find(&new).map(|_| "part"));
    let (old, holder) = match &named {
        Named::State(renamed) => (&*machine.states[*renamed], state.or(part)),
        Named::Symbol(name) => (&**name, symbol.or(part)),
        Named::Part(renamed) => (&*document.claims.parts.list[*renamed].name, part.or(state).or(symbol)),
    };
    match &*new {
        "" => return refuse("the new name is empty"),
        new if new == old => return Ok(Vec::new()),
        new if let Some(noun) = holder => return refuse(format!("there is already a {noun} `{}`", excerpt(new))),
        _ => {}
    }
    let mentions = references(document, &named).filter(|mention| mention.site != Site::Number);
    let renamed = |name| if name == old { &*new } else { name };
    let (mut changes, declaration, renaming): (Vec<Edit>, _, _) = match named {
        Named::State(state) => {
            let respelled = |mention: Mention| Edit::replace(mention.span, state_spelling(document, mention, &new));
            // A state that is gone may have left its place behind under the new name.
            let layout = document.declaration(Keyword::Layout);
            let left_behind = layout.map(|line| edits::remove_from_list(&document.text, line, |name| name == new));
            let changes = mentions.map(respelled).chain(left_behind.into_iter().flatten()).collect();
            (changes, numbering::rename_state(document, state, &new), None)
        }
        Named::Part(_) if let Some(reason) = unfit_name(&new) => return refuse(reason),
        Named::Part(_) => {
            let respelled = |mention: Mention| Edit::replace(mention.span, set_apart(document, mention.span, &new));
            (mentions.map(respelled).collect(), None, None)
        }
        Named::Symbol(_) if symbols.is_unicode() => {
            return refuse("every character is a symbol here, so none can be renamed");
        }
        Named::Symbol(_) => {
            let changes = mentions
                .map(|mention| Edit::replace(mention.span, symbol_spelling(document, mention, old, &new)))
                .collect();
            let line = native::declaration(Keyword::Alphabet, spelling::symbol_list(symbols.names().map(renamed)));
            let declared = document.declaration(Keyword::Alphabet).is_none();
            (
                changes,
                declared.then(|| edits::declare(&document.text, &document.parsed.statements, Keyword::Alphabet, &line)),
                Some((old, &*new)),
            )
        }
    };
    let errors = |document: &Document| document.diagnostics.count(Severity::Error);
    for extra in [None].into_iter().chain(declaration.map(Some)) {
        changes.extend(extra);
        let after = Document::new(apply(&document.text, &changes), cancel)?;
        if errors(&after) <= errors(document) && meaning::is_same(document, &after, renaming) {
            return Ok(changes);
        }
    }
    refuse(format!("with the name `{}` some other line would change its meaning", excerpt(&new)))
}

/// The name may be typed with its quotes or without.
fn unquoted(typed: &str) -> String {
    match Splitter::after_colon(typed).next_statement().map(|line| &line.lexemes[..]) {
        Some(&[only]) if only.token == Token::Quoted && only.span.of(typed) == typed.trim_blanks() => {
            literal::name(typed, only).into_owned()
        }
        _ if typed == " " => typed.to_owned(),
        _ => spelling::composed(typed.trim_blanks()).into_owned(),
    }
}

fn state_spelling(document: &Document, mention: Mention, name: &str) -> String {
    let spelled = spelling::state(name).into_owned();
    match mention.site {
        Site::Index if name.bytes().all(|byte| byte.is_ascii_digit()) => spelling::quoted(name),
        Site::Term => {
            let keyword = document.claims.usual_convention().name();
            let is_plain = is_plain_variable(&document.machine, name);
            set_apart(document, mention.span, &if is_plain { spelled } else { format!("{keyword}({spelled})") })
        }
        _ => spelled,
    }
}

/// In a run such as `q10`, a new name might split in some other way.
fn set_apart(document: &Document, old: Span, name: &str) -> String {
    let (before, after) = (&document.text[..old.start()], &document.text[old.end()..]);
    let gap = |is_joined: bool| if is_joined { " " } else { "" };
    // The same name just before this one is renamed too, and leaves the gap.
    let (own, previous) =
        (document.source.mention_at(old.start()), document.source.mention_at(old.start().saturating_sub(1)));
    let follows_same =
        previous.zip(own).is_some_and(|(previous, own)| previous.target == own.target && previous != own);
    let is_after_letter = before.ends_with(spelling::is_name_char) && !follows_same;
    format!("{}{name}{}", gap(is_after_letter), gap(after.starts_with(spelling::is_name_char)))
}

fn symbol_spelling(document: &Document, mention: Mention, old: &str, new: &str) -> String {
    let (text, spelled) = (&document.text, spelling::symbol(new));
    let replacement = match mention.target {
        Target::Phrase => {
            let phrase = name_in(document, mention);
            let names = document.claims.alphabet.split_exactly(&phrase);
            names
                .into_iter()
                .map(|name| spelling::symbol(if name == old { new } else { name }))
                .collect::<Vec<_>>()
                .join(" ")
        }
        Target::Class => return class_spelling(Class::read(mention.span.of(text)), mention.site, old, new),
        _ if signs::is_epsilon_word(new) => spelling::quoted(new),
        _ => spelled.into_owned(),
    };
    // A name of several characters must be set apart from the letters beside it.
    let needs_room = !spelling::is_one_letter(new) || mention.target == Target::Phrase;
    let gap = |next: Option<char>| {
        if needs_room && next.is_some_and(|c| spelling::is_name_char(c) || c == '"') { " " } else { "" }
    };
    let (before, after) = (&text[..mention.span.start()], &text[mention.span.end()..]);
    let follows_same = before.ends_with(mention.span.of(text)) && mention.target == Target::Symbol;
    format!(
        "{}{replacement}{}",
        if follows_same { "" } else { gap(before.chars().next_back()) },
        gap(after.chars().next())
    )
}

fn class_spelling(mut class: Class, site: Site, old: &str, new: &str) -> String {
    let (old, new_char) = (spelling::only_char(old).unwrap_or_default(), spelling::only_char(new));
    let around = |(low, high): (char, char)| match (low..=high).contains(&old) {
        true => [
            (low..old).next_back().map(|last| (low, last)),
            new_char.map(|c| (c, c)),
            (old..=high).nth(1).map(|next| (next, high)),
        ],
        false => [Some((low, high)), None, None],
    };
    class.ranges = class.ranges.into_iter().flat_map(around).flatten().collect();
    match (new_char, site) {
        (Some(_), _) => class.spell(),
        (None, _) if class.ranges.is_empty() && site != Site::Expression => spelling::symbol(new).into_owned(),
        (None, Site::Expression) => format!("({} + {})", class.spell(), spelling::symbol(new)),
        (None, _) => format!("{}, {}", class.spell(), spelling::symbol(new)),
    }
}
