//! Rewrites a pattern as JavaScript and Python read it into one that `regex-syntax` reads the same way.
//!
//! That crate takes `[` and `&&` in a class for set operations, `\<` for a word boundary, and any `{` for a count.

use std::fmt::Write;

use super::Refusal;

pub fn refuse<T>(what: &str, written: &str) -> Result<T, Refusal> {
    let written = crate::wording::excerpt(written);
    Err(format!("{what}, such as `{written}`, cannot be read into a finite automaton here").into())
}

pub fn for_the_crate(pattern: &str, flags: &str) -> Result<String, Refusal> {
    let mut ignores_space = flags.contains('x');
    let (mut out, mut rest, mut outer) = (String::new(), pattern, Vec::new());
    while let Some(c) = rest.chars().next() {
        let mut after = &rest[c.len_utf8()..];
        match c {
            '\\' => {
                let (escape, more) = escape(after, false)?;
                out += &escape;
                after = more;
            }
            '[' => after = class(after, flags.contains('v'), &mut out)?,
            '#' if ignores_space => after = &after[after.find('\n').unwrap_or(after.len())..],
            '(' if after.starts_with("?#") => after = after.split_once(')').ok_or("this comment has no `)`")?.1,
            '(' => {
                outer.push(ignores_space);
                after = group(after, &mut out)?;
                if let Some((flags, end)) = inline_flags(after) {
                    let (on, off) = flags.split_once('-').unwrap_or((flags, ""));
                    if off.contains('u') {
                        return Err(super::FLAGS_READ.into());
                    }
                    // The crate's name for Python's ASCII flag is `-u`.
                    if on.contains('a') {
                        write!(out, "?{}-{off}u", on.replace('a', "")).ok();
                        after = &after[1 + flags.len()..];
                    }
                    ignores_space = on.contains('x') || ignores_space && !off.contains('x');
                    // `(?x)` holds to the end of the group around it.
                    if end == ')' {
                        outer.pop();
                        outer.push(ignores_space);
                    }
                }
            }
            ')' => {
                ignores_space = outer.pop().unwrap_or(ignores_space);
                out.push(c);
            }
            '{' => out += if is_count(after)? { "{" } else { "\\{" },
            // Under `x` the crate skips all of Unicode's spaces, and the engines only ASCII's.
            _ if !c.is_ascii() && crate::signs::is_blank(c) => out += &literal(c),
            _ => out.push(c),
        }
        rest = after;
    }
    Ok(out)
}

/// The flags after a `(`, and the `:` or `)` that ends them.
fn inline_flags(text: &str) -> Option<(&str, char)> {
    let text = text.strip_prefix('?')?;
    let (flags, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic() && c != '-')?);
    Some((flags, rest.chars().next()?))
}

fn group<'a>(text: &'a str, out: &mut String) -> Result<&'a str, Refusal> {
    let kinds = [
        ("?=", "lookaround"),
        ("?!", "lookaround"),
        ("?<=", "lookaround"),
        ("?<!", "lookaround"),
        ("?P=", "a backreference"),
        ("?>", "an atomic group"),
        ("?(", "a conditional group"),
        ("?R", "recursion"),
        ("?&", "recursion"),
    ];
    if let Some((opening, kind)) = kinds.iter().find(|kind| text.starts_with(kind.0)) {
        return refuse(kind, &format!("({opening}"));
    }
    out.push('(');
    let named = [("?P<", '>'), ("?<", '>'), ("?'", '\'')].into_iter().find_map(|(opening, end)| {
        text.strip_prefix(opening)?
            .trim_start_matches(|c: char| c.is_alphanumeric() || "_$".contains(c))
            .strip_prefix(end)
    });
    // A name matters to no language, so it need not follow the crate's rules.
    if named.is_some() {
        *out += "?:";
    }
    Ok(named.unwrap_or(text))
}

/// Whether the text after a `{` is the rest of a count.
fn is_count(text: &str) -> Result<bool, Refusal> {
    let (inside, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ',').unwrap_or(text.len()));
    if !rest.starts_with('}') || inside.is_empty() || inside.matches(',').count() > 1 {
        return Ok(false);
    }
    if inside.starts_with(',') {
        let inside = crate::wording::excerpt(inside);
        return Err(format!(
            "`{{{inside}}}` is a count in Python and plain text in JavaScript; write `{{0{inside}}}` or `\\{{`"
        )
        .into());
    }
    Ok(true)
}

fn literal(c: char) -> String {
    format!("\\x{{{:x}}}", u32::from(c))
}

/// The escape whose backslash has just gone by, and what follows it.
fn escape(text: &str, in_class: bool) -> Result<(String, &str), Refusal> {
    let c = text.chars().next().ok_or("this pattern ends in a backslash")?;
    let rest = &text[c.len_utf8()..];
    let written = format!("\\{c}");
    let len = match c {
        'b' if in_class => return Ok((literal('\u{8}'), rest)),
        'b' | 'B' => return refuse("a word boundary", &written),
        '0' if !rest.starts_with(|c: char| c.is_ascii_digit()) => return Ok((literal('\0'), rest)),
        '0'..='9' if in_class || c == '0' => return Err("an octal escape is not read here; write it as `\\xHH`".into()),
        '1'..='9' | 'k' | 'g' => return refuse("a backreference", &written),
        'Z' => return Ok(("\\z".to_owned(), rest)),
        'x' | 'u' | 'p' | 'P' if rest.starts_with('{') => {
            rest.find(['}', '\\']).filter(|&end| rest[end..].starts_with('}')).map_or(0, |end| end + 1)
        }
        'p' | 'P' => 1,
        'u' if let Some(c) = surrogate_pair(rest) => {
            return Err(format!(
                "`\\u{}` is one character in JavaScript and two halves in Python; write `\\u{{{:X}}}`",
                &rest[..10],
                u32::from(c)
            )
            .into());
        }
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ if c.is_ascii_alphabetic() => 0,
        _ => return Ok((literal(c), rest)),
    };
    let (argument, rest) = rest.split_at(rest.floor_char_boundary(len));
    Ok((written + argument, rest))
}

/// The character that JavaScript makes of `D83D\uDE00`, after a `\u`.
fn surrogate_pair(text: &str) -> Option<char> {
    let unit = |digits: &str| u16::from_str_radix(digits.get(..4)?, 16).ok();
    let units = [unit(text)?, unit(text.get(4..)?.strip_prefix("\\u")?)?];
    char::decode_utf16(units).next()?.ok().filter(|c| c.len_utf16() == 2)
}

/// Copies the class whose `[` has just gone by, with each character as an escape, and gives what follows it.
/// Under JavaScript's `v` flag it `has_set_operations`.
fn class<'a>(text: &'a str, has_set_operations: bool, out: &mut String) -> Result<&'a str, Refusal> {
    let mut rest = text.strip_prefix('^').unwrap_or(text);
    if rest.starts_with(']') {
        return Err(
            "JavaScript and Python read a `]` at the start of a class differently; write `\\]` for the character, \
                    or `[\\s\\S]` for any character"
                .into(),
        );
    }
    *out += if rest.len() < text.len() { "[^" } else { "[" };
    while !rest.starts_with(']') {
        if rest.strip_prefix("[:").is_some_and(|name| name.trim_start_matches(char::is_alphabetic).starts_with(":]")) {
            return Err("JavaScript and Python have no classes such as `[:alpha:]`; write `A-Za-z` and the like".into());
        }
        let (low, after) = member(rest)?;
        let operation = |text: &str| ["[", "&&", "--", "\\q"].into_iter().find(|sign| text.starts_with(sign));
        if has_set_operations && let Some(sign) = operation(rest).or(operation(after)) {
            return refuse("an operation on classes", sign);
        }
        *out += &low;
        rest = after;
        let is_single = |member: &str| !member[1..].starts_with(['d', 'D', 'w', 'W', 's', 'S', 'p', 'P']);
        if let Some(end) = rest.strip_prefix('-').filter(|end| !end.starts_with(']')) {
            let (high, after) = member(end)?;
            let dash = if is_single(&low) && is_single(&high) { "-".to_owned() } else { literal('-') };
            write!(out, "{dash}{high}").ok();
            rest = after;
        }
    }
    out.push(']');
    Ok(&rest[1..])
}

fn member(text: &str) -> Result<(String, &str), Refusal> {
    match text.chars().next().ok_or("a class in this pattern has no `]`")? {
        '\\' => escape(&text[1..], true),
        c => Ok((literal(c), &text[c.len_utf8()..])),
    }
}
