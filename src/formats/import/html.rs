//! The HTML that labels and cells may be written in.

use crate::signs::Blanks;

/// The longest name of an entity has 31 letters.
const ENTITY_BYTES: usize = 34;

/// The entity that the text begins with, and its length: `&lt;` or `&#60;`, or Mermaid's `#lt;` or `#60;`.
pub fn entity(text: &str) -> Option<(String, usize)> {
    let end = text.bytes().take(ENTITY_BYTES).position(|byte| byte == b';')?;
    let name = text.get(1..end)?;
    let number = if text.starts_with('#') { Some(name) } else { name.strip_prefix('#') };
    let code = number.and_then(|digits| match digits.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => digits.parse().ok(),
    });
    let meaning = match code {
        Some(code) => char::from_u32(code)?.to_string(),
        None => String::from_utf8_lossy(htmlize::ENTITIES.get(format!("&{name};").as_bytes())?).into_owned(),
    };
    Some((meaning, end + 1))
}

/// Replaces the entities that begin with one of `signs`.
pub fn with_entities(mut text: &str, signs: &[char]) -> String {
    let mut out = String::new();
    while let Some(at) = text.find(signs) {
        let (meaning, len) = entity(&text[at..]).unwrap_or_else(|| (text[at..=at].to_owned(), 1));
        out.extend([&text[..at], &meaning]);
        text = &text[at + len..];
    }
    out + text
}

/// The tag that the text begins with: its name in lower case, with the slash of a closing one, and its length.
pub fn tag(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix('<')?;
    let end = inside.find(['<', '>']).filter(|&end| inside[end..].starts_with('>'))?;
    let slash = usize::from(inside.starts_with('/'));
    let name = &inside[..slash + inside[slash..].bytes().take_while(u8::is_ascii_alphanumeric).count()];
    name[slash..].starts_with(char::is_alphabetic).then(|| (name.to_ascii_lowercase(), end + 2))
}

/// Whether angle brackets in the text are tags. Otherwise `<eps>` is a name.
pub fn has_tags(text: &str) -> bool {
    text.contains("</") || text.contains("<br") || text.contains("<BR")
}

/// The text of some HTML, with a line for each break and each row of a table.
pub fn without_tags(mut html: &str) -> String {
    let mut out = String::new();
    while let Some(at) = html.find('<') {
        let (meaning, len) = match tag(&html[at..]) {
            Some((name, len)) if name == "br" || name == "/tr" => ("\n", len),
            Some((_, len)) => ("", len),
            None if html[at..].starts_with("<!--") => {
                ("", html[at..].find("-->").map_or(html.len() - at, |end| end + 3))
            }
            None => ("<", 1),
        };
        out.extend([&html[..at], meaning]);
        html = &html[at + len..];
    }
    (out + html).trim_blanks().to_owned()
}
