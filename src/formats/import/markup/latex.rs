//! LaTeX's commands, groups and environments, as plain text.

use super::Scanner;
use crate::alphabet::spelling;
use crate::formats::import::{label, lines};
use crate::limits::MAX_REMARK_BYTES;
use crate::regex::print::latex::GREEK;
use crate::signs::{self, Blanks, Certainty, Sign, after_blanks};
use crate::syntax::latex::{class, command, typewriter};
use crate::syntax::{Token, ends_line};

/// The commands that stand for a character, other than the signs of expressions and the small Greek letters.
const CHARACTERS: [(&str, &[&str]); 18] = [
    ("->", &["to", "rightarrow", "longrightarrow", "Rightarrow", "Longrightarrow", "mapsto", "triangleright"]),
    ("←", &["leftarrow", "gets"]),
    ("↔", &["leftrightarrow"]),
    // These two are also ε, but a definition has other uses for them.
    ("∈", &["in"]),
    ("λ", &["lambda"]),
    ("Δ", &["Delta"]),
    ("Γ", &["Gamma"]),
    ("×", &["times"]),
    ("…", &["dots", "ldots", "cdots"]),
    ("⟨", &["langle"]),
    ("⟩", &["rangle"]),
    ("{", &["lbrace"]),
    ("}", &["rbrace"]),
    ("✓", &["checkmark"]),
    ("★", &["bigstar"]),
    (":", &["colon"]),
    ("'", &["prime"]),
    ("\n", &["item", "par", "newline"]),
];

/// The commands that only lay out or style text, by how many arguments go with them. What follows those is text.
const LAYOUT: [&[&str]; 3] = [
    &[
        "bf",
        "it",
        "tt",
        "rm",
        "sf",
        "tiny",
        "scriptsize",
        "footnotesize",
        "small",
        "large",
        "Large",
        "centering",
        "noindent",
        "raggedright",
        "smallskip",
        "medskip",
        "bigskip",
        "maketitle",
        "textit",
        "textrm",
        "textsf",
        "emph",
        "mbox",
        "mathcal",
        "boldsymbol",
        "bm",
        "ensuremath",
        "operatorname",
        "shortstack",
        "substack",
        "fitted",
        "break",
    ],
    &["cline", "cmidrule", "phantom", "hphantom", "vspace", "label", "color", "textcolor", "rowcolor", "cellcolor"],
    &["multicolumn", "multirow", "renewcommand", "setlength"],
];

pub fn is_document(text: &str) -> bool {
    text.contains("\\documentclass")
        && !text.contains("```")
        && lines(text).any(|line| line.starts_with("\\documentclass"))
}

/// The text after the group that it begins with, in braces or in square brackets. A backslash hides a bracket.
pub fn after_group(text: &str) -> Option<&str> {
    let close = match text.as_bytes().first()? {
        b'{' => b'}',
        b'[' => b']',
        _ => return None,
    };
    let (mut depth, mut bytes) = (0usize, text.bytes().enumerate().skip(1));
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            _ if byte == close && depth == 0 => return Some(&text[at + 1..]),
            b'{' => depth += 1,
            b'}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// The name of the command that the text begins with, and what follows it. A sign after a backslash has no name.
pub fn split_command(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('\\')?;
    Some(rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count()))
}

/// The name in the `{…}` after `\begin` or `\end`, and what follows it.
pub fn environment(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('{')?;
    let (name, rest) = inside.split_at(inside.bytes().take_while(|&c| c.is_ascii_alphabetic() || c == b'*').count());
    Some((name, rest.strip_prefix('}')?))
}

pub fn is_table(environment: &str) -> bool {
    matches!(environment, "tabular" | "array" | "longtable")
}

/// The text after some arguments, and any optional ones before them. Those of layout are short.
fn after_arguments(mut text: &str, mut number: usize) -> &str {
    while text.starts_with('[') || number > 0 && text.starts_with('{') {
        let window = &text[..text.floor_char_boundary(MAX_REMARK_BYTES)];
        let Some(rest) = after_group(window) else { break };
        number -= usize::from(text.starts_with('{'));
        text = &text[window.len() - rest.len()..];
    }
    text
}

impl Scanner<'_> {
    /// Takes one piece of LaTeX, or else one character as it is.
    pub(super) fn latex(&mut self) {
        let rest = self.rest;
        match rest.as_bytes()[0] {
            b'\\' => self.command(),
            b'_' if rest.starts_with("_{") => {
                // The braces keep `q_{0,1}` in one piece.
                let is_list = rest[2..].trim_start_matches(char::is_alphanumeric).starts_with(',');
                self.braces.push(is_list);
                match is_list {
                    true => self.keep(2),
                    false => self.replace(2, if self.dialect.is_ours { "" } else { "_" }),
                }
            }
            b'^' if let Some(after) = Sign::Star.strip_prefix(&rest[1..]) => self.up_to(after, "*"),
            b'^' if let Some(inside) = rest.strip_prefix("^{") => {
                match Sign::Star.strip_prefix(inside).and_then(|after| after.strip_prefix('}')) {
                    Some(after) => self.up_to(after, "*"),
                    None => {
                        self.braces.push(true);
                        self.keep(2);
                    }
                }
            }
            b'[' if let Some((class, len)) = class(&rest[1..]) => self.replace(1 + len, &class.spell()),
            b'{' => {
                // In Markdown's mathematics, bare braces are a set whose backslashes were forgotten.
                let is_group = self.is_latex() || ["{\\to}", "{*}", "{,}"].iter().any(|group| rest.starts_with(group));
                self.braces.push(!is_group);
                if is_group { self.skip(1) } else { self.keep(1) }
            }
            b'}' if self.braces.pop() == Some(false) => self.skip(1),
            _ => self.keep(1),
        }
    }

    /// Replaces all that comes before `after`.
    fn up_to(&mut self, after: &str, meaning: &str) {
        self.replace(self.rest.len() - after.len(), meaning);
    }

    fn command(&mut self) {
        let text = self.rest;
        let (name, after) = split_command(text).unwrap_or_default();
        let unbraced = after.strip_prefix("{}").unwrap_or(after);
        if name.is_empty() {
            self.escape();
        } else if let Some((meaning, _)) = CHARACTERS.iter().find(|(_, names)| names.contains(&name)) {
            self.up_to(unbraced, meaning);
        } else if let Some((spelling, _)) = signs::prefix(text, Certainty::Certain).filter(|_| name != "hspace") {
            // A bar would end a table's cell.
            self.up_to(unbraced, if spelling.sign == Sign::Union { "∪" } else { spelling.plain });
        } else if let Some((_, letter)) = GREEK.into_iter().zip('α'..).find(|pair| pair.0 == name) {
            self.up_to(unbraced, letter.encode_utf8(&mut [0; 4]));
        } else if let ("begin" | "end", Some((environment, after))) = (name, environment(after)) {
            if name == "begin" { self.begin(environment, after) } else { self.end(after) }
        } else if let Some(arguments) = LAYOUT.iter().position(|names| names.contains(&name)) {
            let after =
                if arguments == 0 && !after.starts_with("[l]") { after } else { after_arguments(after, arguments) };
            self.up_to(after, "");
            if after.starts_with('{') {
                self.braces.push(false);
                self.skip(1);
            }
        } else {
            self.shared_command();
        }
    }

    /// A command that our own syntax knows too.
    fn shared_command(&mut self) {
        let text = self.rest;
        if self.dialect.is_ours
            && let Some((name, len)) = typewriter(&text[1..]).or_else(|| italic_name(&text[1..]))
        {
            let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !name.is_empty();
            let is_quoted = self.dialect.has_quotes && (!is_plain || label::sign(&name).is_some());
            return self.replace(1 + len, &if is_quoted { spelling::quoted(&name) } else { name });
        }
        let (token, len) = command(text);
        match token {
            Token::Font => {
                self.braces.push(false);
                self.skip(1 + len);
            }
            Token::Quoted if let Some((name, _)) = typewriter(&text[1..]) => self.replace(1 + len, &name),
            Token::Spacing => self.replace(1 + len, " "),
            Token::OpenParen => self.replace(1 + len, "("),
            Token::CloseParen => self.replace(1 + len, ")"),
            Token::OpenSet => self.replace(1 + len, "{"),
            Token::CloseSet => self.replace(1 + len, "}"),
            _ if let Some(("left" | "right", after)) = split_command(text) => self.up_to(after, ""),
            _ => self.keep(1),
        }
    }

    /// A backslash and a sign. Outside mathematics, the backslash may be a symbol.
    fn escape(&mut self) {
        let after = self.rest.get(2..).unwrap_or("");
        match self.rest.as_bytes().get(1) {
            Some(b'\\') if self.is_in_table() => self.up_to(after_arguments(after, 0), " |\n| "),
            Some(b'\\') if self.is_in_math() || ends_line(after_blanks(after)) => {
                let is_length = after.strip_prefix('[').is_some_and(|inside| inside.starts_with(char::is_numeric));
                let after = if is_length { after_arguments(after, 0) } else { after };
                self.up_to(after, if ends_line(after_blanks(after)) { "" } else { "\n" });
            }
            Some(b'|') => self.replace(2, if self.fills_cell(2) { "\"|\"" } else { "∪" }),
            Some(b'[' | b']') => self.skip(2),
            Some(b'(' | b')') if self.is_latex() => self.skip(2),
            Some(b',' | b';' | b':' | b'!' | b' ') if self.is_in_math() => self.replace(2, " "),
            Some(b'*' | b'{' | b'}' | b'_' | b'>' | b'-' | b'#' | b'$' | b'%' | b'&') => {
                self.skip(1);
                self.keep(1);
            }
            _ => self.keep(1),
        }
    }

    fn begin(&mut self, environment: &str, after: &str) {
        let is_table = is_table(environment);
        let has_argument = is_table || matches!(environment, "minipage" | "alignat" | "alignat*");
        let has_options = has_argument || matches!(environment, "table" | "figure" | "itemize" | "enumerate");
        let after = if has_options { after_arguments(after, usize::from(has_argument)) } else { after };
        self.environments.push(is_table);
        self.up_to(after, if is_table { "\n| " } else { "\n" });
    }

    fn end(&mut self, after: &str) {
        let is_table = self.environments.pop() == Some(true);
        let is_row_open = is_table && !self.view.text.trim_end_blanks().ends_with("\n|");
        self.up_to(after, if is_row_open { " |\n" } else { "\n" });
    }
}

/// The name in `mathit{…}`, and the bytes that it takes.
fn italic_name(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix("mathit{")?;
    let (name, rest) = inside.split_at(inside.bytes().take_while(u8::is_ascii_alphanumeric).count());
    Some((name.to_owned(), text.len() - rest.strip_prefix('}')?.len()))
}
