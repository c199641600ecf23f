//! The statements of a formal definition, found among any other words: tuples, `Q = {…}` and `δ(p, a) = q`.

use super::tokens::{Kind, Tokens, Value};
use crate::formats::import::marks::Marks;

/// The parts of a machine that are given by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    States,
    Alphabet,
    Start,
    Accepting,
}

pub struct Tuple<'a> {
    pub whole: &'a str,
    pub members: Vec<Value<'a>>,
}

pub struct Assignment<'a> {
    pub whole: &'a str,
    /// The name before the `=`, in one spelling.
    pub key: String,
    /// What the words around it call it, as in `Start state: p`.
    pub part: Option<Part>,
    /// Whether it has several words before its sign, and whether that sign is `is` or `are`.
    pub is_phrase: bool,
    pub is_sentence: bool,
    pub value: Value<'a>,
}

pub struct Equation<'a> {
    pub whole: &'a str,
    /// Empty in `(p, a) → q`.
    pub function: String,
    pub arguments: Vec<Value<'a>>,
    pub value: Value<'a>,
}

/// `δ: Q × Σ → Q`
pub struct Signature<'a> {
    pub whole: &'a str,
    pub domain: &'a str,
    pub range: &'a str,
}

#[derive(Default)]
pub struct Statements<'a> {
    pub tuples: Vec<Tuple<'a>>,
    pub assignments: Vec<Assignment<'a>>,
    pub equations: Vec<Equation<'a>>,
    pub signatures: Vec<Signature<'a>>,
}

/// One spelling for `q0`, `q_0` and `q₀`, and for `δ` and `delta`.
pub fn key(name: &str) -> String {
    let plain =
        |c: char| if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    let name: String = name.chars().take(40).filter(|&c| c != '_').map(plain).collect();
    let letters =
        [("delta", "δ"), ("Delta", "Δ"), ("Sigma", "Σ"), ("sigma", "Σ"), ("∑", "Σ"), ("𝛿", "δ"), ("lambda", "λ")];
    letters.iter().fold(name, |name, (word, letter)| name.replace(word, letter))
}

pub fn is_delta(name: &str) -> bool {
    name.len() < 40 && key(name).starts_with(['δ', 'Δ'])
}

impl<'a> Statements<'a> {
    pub fn of(tokens: &Tokens<'a>) -> Statements<'a> {
        let (mut found, mut at) = (Statements::default(), 0);
        while at < tokens.len() {
            let end =
                found.tuple(tokens, at).or_else(|| found.equations(tokens, at)).or_else(|| found.signature(tokens, at));
            at = end.or_else(|| found.assignment(tokens, at)).unwrap_or(at + 1);
        }
        found
    }

    /// Each of these takes the statement at `at`, if there is one, and gives the position after it.
    fn tuple(&mut self, tokens: &Tokens<'a>, at: usize) -> Option<usize> {
        let is_named = tokens.kind(at) == Kind::Name && tokens.kind(at + 1) == Kind::Equals;
        let open = if is_named { at + 2 } else { at };
        let (members, end) = (tokens.members(open), tokens.after_value(open)?);
        let is_letter = |member: &&Value<'_>| key(member.text).chars().count() <= 3;
        let sets = members.iter().filter(|member| member.text.starts_with('{')).count();
        let has_delta = members.iter().any(|member| is_delta(member.text));
        let has_sigma = members.iter().any(|member| key(member.text).starts_with('Σ'));
        let is_likely = match tokens.word(open) {
            "{" => has_delta && members.len() == 5 && (members[0].text == "Q" || sets == 3) && (has_sigma || sets == 3),
            _ => has_delta || has_sigma || sets >= 2,
        };
        let is_whole = |member: &Value<'_>| tokens.after_value(member.start) == Some(member.end);
        let is_tuple = (5..=7).contains(&members.len())
            && members.iter().all(is_whole)
            && sets + members.iter().filter(is_letter).count() >= 4;
        (is_likely && is_tuple).then(|| {
            self.tuples.push(Tuple { whole: tokens.between(at, end), members });
            end
        })
    }

    /// `δ(p, a) = δ(q, b) = r` is two equations.
    fn equations(&mut self, tokens: &Tokens<'a>, at: usize) -> Option<usize> {
        if shows_run(tokens, at) {
            return (at..).find(|&end| tokens.kind(end) == Kind::Newline);
        }
        let (mut calls, mut next) = (Vec::new(), at);
        while let Some((function, open, sign)) = call(tokens, next) {
            calls.push((next, function, open));
            next = sign + 1;
        }
        let end = tokens.after_value(next).or((tokens.kind(next) == Kind::Other).then_some(next + 1));
        let Some(end) = end.filter(|_| !calls.is_empty()) else { return (!calls.is_empty()).then_some(next) };
        for (start, function, open) in calls {
            let (whole, value) = (tokens.between(start, end), tokens.value(next, end));
            self.equations.push(Equation { whole, function: key(function), arguments: tokens.members(open), value });
        }
        Some(end)
    }

    fn signature(&mut self, tokens: &Tokens<'a>, at: usize) -> Option<usize> {
        if tokens.kind(at) != Kind::Name || tokens.kind(at + 1) != Kind::Colon || tokens.kind(at + 2) != Kind::Name {
            return None;
        }
        let is_part = |&next: &usize| {
            let is_word =
                tokens.word(next).len() > 1 && tokens.word(next).bytes().all(|byte| byte.is_ascii_lowercase());
            !is_word
                && !matches!(
                    tokens.kind(next),
                    Kind::Newline | Kind::Comma | Kind::Colon | Kind::Comment | Kind::Equals
                )
        };
        let end = at + 2 + (at + 2..).take(30).take_while(is_part).count();
        let arrow = (at + 3..end.saturating_sub(1)).find(|&next| tokens.kind(next) == Kind::Arrow)?;
        let (domain, range) = (tokens.between(at + 2, arrow), tokens.between(arrow + 1, end));
        let is_function = is_delta(tokens.word(at)) || key(tokens.word(at)) == "λ";
        let is_product = domain.contains('×') || domain.split(' ').any(|word| matches!(word, "x" | "X" | "*"));
        (domain.starts_with(char::is_uppercase) && (is_product || is_function && domain.starts_with('Q'))).then(|| {
            self.signatures.push(Signature { whole: tokens.between(at, end), domain, range });
            end
        })
    }

    /// `F = {q}`, `Accepting states: q, r`, `the start state is p`, or `p is the start state`.
    fn assignment(&mut self, tokens: &Tokens<'a>, sign: usize) -> Option<usize> {
        let is_verb = matches!(tokens.word(sign), "is" | "are");
        if sign == 0 || !is_verb && !matches!(tokens.kind(sign), Kind::Equals | Kind::Colon) {
            return None;
        }
        // The words before the sign, with `Q` in `States (Q)` among them.
        let is_word = |&at: &usize| tokens.kind(at) == Kind::Name || matches!(tokens.word(at), "(" | ")" | ":");
        let words: Vec<usize> =
            (0..sign).rev().take(7).take_while(is_word).filter(|&at| tokens.kind(at) == Kind::Name).collect();
        let &last = words.first()?;
        if is_verb
            && (1..=3).any(|ahead| {
                Marks::of_words(tokens.word(sign + ahead)) == Some(Marks::START)
                    && tokens.word(sign + ahead + 1) == "state"
            })
        {
            let (whole, value) = (tokens.word(last), tokens.value(last, last + 1));
            self.assignments.push(Assignment {
                whole,
                key: String::new(),
                part: Some(Part::Start),
                is_phrase: true,
                is_sentence: true,
                value,
            });
            return None;
        }
        let end = tokens.after_value(sign + 1)?;
        if tokens.kind(end) == Kind::Equals || call(tokens, sign + 1).is_some() {
            return None;
        }
        let end = after_list(tokens, sign + 1).unwrap_or(end);
        let is_letter = |&&at: &&usize| {
            key(tokens.word(at)).chars().count() <= 3 && !matches!(tokens.word(at), "the" | "set" | "of")
        };
        let name = words.iter().take(if tokens.word(sign - 1) == ")" { 2 } else { 1 }).find(is_letter);
        let start = if name.is_some_and(|&name| name == sign - 1) { sign - 1 } else { words[words.len() - 1] };
        self.assignments.push(Assignment {
            whole: tokens.between(start, end),
            key: name.map_or(String::new(), |&name| key(tokens.word(name))),
            part: part_called(words.iter().map(|&at| tokens.word(at))),
            is_phrase: words.len() > 1,
            is_sentence: is_verb,
            value: tokens.value(sign + 1, end),
        });
        Some(end)
    }
}

/// `δ*(p, ab) = …` and `δ(δ(p, a), b) = …` only show a run, so the rest of their line gives no move.
fn shows_run(tokens: &Tokens<'_>, at: usize) -> bool {
    match [0, 1, 2, 3].map(|ahead| tokens.word(at + ahead)) {
        [name, ..] if !is_delta(name) => false,
        [_, "*" | "}", "(", _] => true,
        [_, "(", inner, "("] if is_delta(inner) => true,
        [name, ..] => name.contains('\u{302}'),
    }
}

/// The end of a list with no braces, such as `p, q and r`, if it runs to the end of its sentence.
fn after_list(tokens: &Tokens<'_>, start: usize) -> Option<usize> {
    let is_in_list =
        |at: usize| matches!(tokens.kind(at), Kind::Name | Kind::Comma) && !matches!(tokens.word(at), "is" | "are");
    let end = (start..).find(|&at| !is_in_list(at)).filter(|&end| end > start && tokens.kind(start) == Kind::Name)?;
    let is_ended = matches!(tokens.kind(end), Kind::Newline | Kind::Comment) || matches!(tokens.word(end), "." | ";");
    // With only a space before it, a longer word is prose.
    let is_member = |at: usize| matches!(tokens.word(at - 1), "," | "and") || tokens.word(at).chars().count() <= 3;
    (is_ended && (start + 1..end).all(is_member)).then(|| end - usize::from(tokens.kind(end - 1) == Kind::Comma))
}

/// The function, the bracket and the sign of `δ(…) =` or `(…) →`.
fn call<'a>(tokens: &Tokens<'a>, at: usize) -> Option<(&'a str, usize, usize)> {
    let (function, open) = if tokens.kind(at) == Kind::Name { (tokens.word(at), at + 1) } else { ("", at) };
    let sign = tokens.after_value(open).filter(|_| tokens.word(open) == "(")?;
    let is_call = match function {
        // With a star or a hat it is the function on words.
        "" => tokens.kind(sign) == Kind::Arrow && !matches!(tokens.word(at.wrapping_sub(1)), "*" | "}"),
        _ => {
            let is_attached = tokens.between(at, open + 1).len() == function.len() + 1 || is_delta(function);
            is_attached
                && matches!(tokens.kind(sign), Kind::Equals | Kind::Arrow)
                && tokens.word(at.wrapping_sub(1)) != "\\"
        }
    };
    is_call.then_some((function, open, sign))
}

/// The part that some words name. They come from the last to the first.
fn part_called<'a>(words: impl Iterator<Item = &'a str>) -> Option<Part> {
    let mut part = None;
    for word in words.take(4).map(str::to_lowercase) {
        match (&*word, Marks::of_words(&word)) {
            ("not" | "non" | "rejecting" | "dead" | "trap" | "other" | "next" | "output", _) => return None,
            _ if word.starts_with("non") => return None,
            (_, Some(Marks::START)) => part = Some(Part::Start),
            (_, Some(Marks::ACCEPT)) => part = Some(Part::Accepting),
            ("alphabet" | "symbols", _) => part = part.or(Some(Part::Alphabet)),
            ("states", _) => part = part.or(Some(Part::States)),
            _ => {}
        }
    }
    part
}
