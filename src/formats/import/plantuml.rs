//! PlantUML's state diagrams.

use super::draft::Draft;
use super::state_diagram::{StateDiagram, is_transition, keyword};
use super::view::View;
use super::{Format, Read, broken, html, lines, unsupported};
use crate::signs::{Blanks, is_blank};
use crate::syntax::Span;
use crate::wording::excerpt;

pub const FORMAT: Format = Format { name: "PlantUML", recognises, read };

/// Lines that start with one of these say only how the diagram looks.
const STYLING: [&str; 13] = [
    "@startuml",
    "hide",
    "show",
    "scale",
    "skin",
    "skinparam",
    "left",
    "top",
    "direction",
    "style",
    "!theme",
    "!pragma",
    "allowmixing",
];
/// Text around the diagram, on one line or down to `end title`.
const TITLES: [&str; 5] = ["title", "caption", "header", "footer", "legend"];

fn recognises(text: &str) -> bool {
    lines(text).find(|line| !line.starts_with('\'')).is_some_and(|line| line.starts_with("@startuml"))
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let (mut view, mut rest) = (View::new(draft.text), draft.text);
    // A label may be `a/'b'`, so a comment begins only where a word does.
    let opening = |text: &str| {
        text.match_indices("/'").map(|(at, _)| at).find(|&at| !text[..at].ends_with(char::is_alphanumeric))
    };
    while let Some(start) = opening(rest)
        && let Some(len) = rest[start + 2..].find("'/")
    {
        let (comment, after) = rest[start..].split_at(len + 4);
        view.copy(&rest[..start]);
        view.comments.push((Span::of_slice(draft.text, comment), comment[2..len + 2].trim_blanks()));
        view.replace(comment, if comment.contains('\n') { "\n" } else { " " });
        rest = after;
    }
    view.copy(rest);
    draft.read_view(draft.text, &view, read_statements)
}

fn read_statements(draft: &mut Draft<'_>) -> Read<()> {
    let (mut lines, mut reader, mut macros) = (lines(draft.text), StateDiagram::new(draft, shown), Vec::new());
    while let Some(line) = lines.next() {
        reader.draft.spend_on(4 + macros.len() * line.len() / 8)?;
        let (keyword, words) = (keyword(line), Vec::from_iter(line.split_blanks().take(3)));
        let is_title = |word: &&str| TITLES.contains(&&*word.to_lowercase());
        let title =
            words.iter().take(1 + usize::from(matches!(&*keyword, "left" | "right" | "center"))).position(is_title);
        // A state may be called `title` or `note`, but then an arrow comes next.
        let is_state = is_transition(line) && words.get(1).is_none_or(|next| next.starts_with(['-', '<']));
        if let Some(comment) = line.strip_prefix('\'') {
            reader.diagram.comment(reader.draft, comment, reader.draft.span(line));
        } else if let Some(at) = title.filter(|_| !is_state) {
            let name = words[at].to_lowercase();
            let is_last = |line: &str| line.replace(is_blank, "").to_lowercase() == format!("end{name}");
            let is_block = words.len() == at + 1 || name == "legend";
            let said = if is_block { reader.block(line, &mut lines, is_last)? } else { vec![line] };
            said.into_iter().for_each(|line| reader.draft.remark(line, line));
        } else if keyword == "note" && !is_state {
            reader.note(line, &mut lines)?;
        } else if line == "<style>" || keyword == "skinparam" && line.ends_with('{') {
            reader.block(
                line,
                &mut lines,
                |last| if line == "<style>" { last == "</style>" } else { last.ends_with('}') },
            )?;
        } else if keyword == "@enduml" {
            reader.draft.understood(line);
            if lines.clone().any(|line| line.starts_with("@startuml")) {
                return Err(broken(reader.draft.span(line), "another diagram follows this one; keep one in a file"));
            }
            lines.by_ref().for_each(|line| reader.draft.prose(line));
        } else if STYLING.contains(&&*keyword) && !is_state {
            reader.draft.decoration(line);
        } else if keyword == "!define" || keyword.starts_with("!$") {
            let name = if keyword == "!define" { words.get(1).unwrap_or(&"") } else { &line[1..] };
            macros.extend(name.split(|c| is_blank(c) || "(=?".contains(c)).next());
            reader.draft.decoration(line);
        } else if keyword.starts_with("!include") {
            reader.draft.warn(line, "the file that this includes is not read");
        } else if keyword.starts_with('!') {
            let message = format!("`{}` is for PlantUML's preprocessor, which is not run here", excerpt(words[0]));
            return Err(unsupported(reader.draft.span(line), message));
        } else {
            let mut words = line.split(|c: char| !c.is_alphanumeric() && !"_$".contains(c));
            if let Some(name) = words.find(|word| !word.is_empty() && macros.contains(word)) {
                reader.draft.warn(
                    name,
                    format!("`{}` is read as it stands, and not as what it is defined to be", excerpt(name)),
                );
            }
            reader.statement(line)?;
        }
    }
    reader.finish()
}

/// Text without its HTML and its Creole.
fn shown(text: &str) -> String {
    if text == "\\n" {
        return text.to_owned();
    }
    let mut pieces = text.split("<U+");
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let code = piece.split_once('>').filter(|(code, _)| code.bytes().all(|byte| byte.is_ascii_hexdigit()));
        out += &code.map_or(format!("<U+{piece}"), |(code, after)| format!("&#x{code};{after}"));
    }
    let has_tags = html::has_tags(&out) || ["<color", "<size", "<font"].iter().any(|tag| out.contains(tag));
    let out = if has_tags { html::without_tags(&out) } else { out };
    let emphasised = ["**", "//", "__", "\"\""].iter().find_map(|mark| out.strip_prefix(mark)?.strip_suffix(mark));
    html::with_entities(&emphasised.filter(|inside| !inside.is_empty()).unwrap_or(&out).replace("\\n", "\n"), &['&'])
}
