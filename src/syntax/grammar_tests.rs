//! Holds `grammar/dfa.ebnf` to the parser: on sentences of the grammar and on near misses, the two must agree.

use std::collections::{BTreeSet, HashMap};
use std::iter::Peekable;

use fastrand::Rng;

use super::{ErrorKind, Keyword, parse};
use crate::limits::Cancel;

enum Rule {
    Literal(String),
    Named(String),
    Sequence(Vec<Rule>),
    Choice(Vec<Rule>),
    Optional(Box<Rule>),
    Repeated(Box<Rule>),
}

struct Grammar(HashMap<String, Rule>);

fn choice<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>) -> Rule {
    let mut options = vec![Vec::new()];
    loop {
        let rule = match tokens.next().unwrap() {
            "," => continue,
            "|" => {
                options.push(Vec::new());
                continue;
            }
            ";" | ")" | "]" | "}" => return Rule::Choice(options.into_iter().map(Rule::Sequence).collect()),
            "(" => choice(tokens),
            "[" => Rule::Optional(Box::new(choice(tokens))),
            "{" => Rule::Repeated(Box::new(choice(tokens))),
            quoted if quoted.starts_with('"') => Rule::Literal(quoted.trim_matches('"').to_owned()),
            name => Rule::Named(name.to_owned()),
        };
        options.last_mut().unwrap().push(rule);
    }
}

fn sample(class: &str) -> Option<&'static str> {
    [
        ("WORD", "w"),
        ("NAME", "n"),
        ("NUMBER", "1"),
        ("QUOTED", "\"q\""),
        ("CLASS", "[a-c]"),
        ("POWER", "^2"),
        ("PATTERN", "/a/"),
        ("ENTRY", "R_12^1"),
    ]
    .iter()
    .find(|pair| pair.0 == class)
    .map(|pair| pair.1)
}

impl Grammar {
    fn read() -> Grammar {
        let text = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/grammar/dfa.ebnf")).unwrap();
        let token = regex::Regex::new(r#"(?s)\(\*.*?\*\)|"[^"]*"|\w+|\S"#).unwrap();
        let mut tokens =
            token.find_iter(&text).map(|found| found.as_str()).filter(|token| !token.starts_with("(*")).peekable();
        let mut rules = HashMap::new();
        while let Some(name) = tokens.next() {
            assert_eq!(tokens.next(), Some("="));
            rules.insert(name.to_owned(), choice(&mut tokens));
        }
        Grammar(rules)
    }

    fn generate<'a>(&'a self, rule: &'a Rule, rng: &mut Rng, out: &mut Vec<&'a str>) {
        match rule {
            Rule::Literal(text) => out.push(text),
            Rule::Named(name) => match sample(name) {
                Some(text) => out.push(text),
                None => self.generate(&self.0[name], rng, out),
            },
            Rule::Sequence(parts) => parts.iter().for_each(|part| self.generate(part, rng, out)),
            Rule::Choice(options) => self.generate(rng.choice(options).unwrap(), rng, out),
            Rule::Optional(inner) => (0..rng.usize(..2)).for_each(|_| self.generate(inner, rng, out)),
            Rule::Repeated(inner) => {
                (0..if out.len() > 12 { 0 } else { rng.usize(..3) }).for_each(|_| self.generate(inner, rng, out))
            }
        }
    }

    /// Every place where `rule` can end if it starts at `at`.
    fn ends(&self, rule: &Rule, tokens: &[&str], at: usize) -> BTreeSet<usize> {
        let token_if = |test: &dyn Fn(&str) -> bool| {
            tokens.get(at).filter(|token| test(token)).map(|_| at + 1).into_iter().collect()
        };
        match rule {
            Rule::Literal(text) => token_if(&|token| token == text),
            Rule::Named(name) if name == "WORD" => token_if(&|token| token.chars().all(char::is_alphanumeric)),
            Rule::Named(name) if name == "NAME" => {
                token_if(&|token| token.chars().all(char::is_alphanumeric) && Keyword::named(token).is_none())
            }
            Rule::Named(name) if sample(name).is_some() => token_if(&|token| Some(token) == sample(name)),
            Rule::Named(name) => self.ends(&self.0[name], tokens, at),
            Rule::Sequence(parts) => parts
                .iter()
                .fold([at].into(), |starts, part| starts.iter().flat_map(|&at| self.ends(part, tokens, at)).collect()),
            Rule::Choice(options) => options.iter().flat_map(|option| self.ends(option, tokens, at)).collect(),
            Rule::Optional(inner) => self.ends(inner, tokens, at).into_iter().chain([at]).collect(),
            Rule::Repeated(inner) => self
                .ends(inner, tokens, at)
                .into_iter()
                .flat_map(|next| self.ends(rule, tokens, next))
                .chain([at])
                .collect(),
        }
    }
}

/// Each rule for a whole line, and what must stand above such a line.
const HEADERS: [(&str, &str); 7] = [
    ("statement", "kind: nfa\nw -> w: w\nregex: w\n"),
    ("gnfa_statement", "kind: gnfa\nw -> w: w\nregex: w\n"),
    ("step_statement", "w -> w: w\nremove: w\nregex: w\n"),
    ("statement", "kind: nfa\nw -> w: w\nw = w\n"),
    ("gnfa_statement", "kind: gnfa\nw -> w: w\nL = w\n"),
    ("set_line", "kind: nfa\nw -> w: w\nclosure(w) = {w}\n"),
    ("classes_line", "kind: nfa\nw -> w: w\nclasses: {w}\n"),
];

/// Whether one of its expressions has two signs for union. A union of sets of states may.
fn mixes_signs(tokens: &[&str], start: &str) -> bool {
    if start.ends_with("_line") || ["closure", "δ", "{", "∅"].contains(&tokens[0]) {
        return false;
    }
    let (lists_examples, mut depth) = (["yes", "no"].contains(&tokens[0]), 0);
    let ends_expression = |token: &&str| {
        depth += i32::from(["(", "{"].contains(token)) - i32::from([")", "}"].contains(token));
        *token == "=" || lists_examples && depth == 0 && *token == ","
    };
    tokens.split(ends_expression).any(|side| side.contains(&"+") && (side.contains(&"|") || side.contains(&"∪")))
}

#[test]
fn the_parser_accepts_exactly_the_grammar() {
    let (grammar, mut rng) = (Grammar::read(), Rng::with_seed(1));
    let mut outcomes = [0; 2];
    for round in 0..60_000 {
        let (start, header) = HEADERS[round % HEADERS.len()];
        let (mut tokens, mut donor) = (Vec::new(), Vec::new());
        grammar.generate(&grammar.0[start], &mut rng, &mut tokens);
        grammar.generate(&grammar.0[start], &mut rng, &mut donor);
        if tokens.len() > 60 {
            continue;
        }
        let at = rng.usize(..tokens.len());
        match rng.u8(..4) {
            0 => {}
            1 => drop(tokens.remove(at)),
            2 => tokens.insert(at, rng.choice(donor).unwrap()),
            _ => tokens[at] = rng.choice(donor).unwrap(),
        }
        // The grammar is about tokens, and these would be lexed as other ones.
        let colon = tokens.iter().position(|token| [":", "="].contains(token)).unwrap_or(tokens.len());
        if tokens[colon..].contains(&"[")
            || tokens.windows(2).any(|pair| [":", "="].contains(&pair[0]) && pair[1] == "/")
            || tokens[..colon].contains(&"[a-c]")
            || tokens.windows(2).any(|pair| pair == ["(", ")"] || pair == [",", "/"])
            || tokens.starts_with(&["R", "="])
            || matches!(tokens[..], [name, "=", "{", ..] if name != "w" && Keyword::named(name).is_none())
            || start.ends_with("_line") && tokens.first() != Some(&"=")
        {
            continue;
        }
        let parsed = parse(&format!("{header}{}", tokens.join(" ")), &Cancel::default()).unwrap();
        // A near miss may be two claims, or one in a list or a table, which the grammar of one statement leaves out.
        if parsed.statements.len() != 4
            || parsed.statements[3].span.start() != header.len()
            || tokens[..colon].contains(&"|")
        {
            continue;
        }
        let fault = parsed.statements[3].broken().map(|broken| broken.error.kind);
        let is_sentence = grammar.ends(&grammar.0[start], &tokens, 0).contains(&tokens.len());
        let expected = is_sentence.then_some(mixes_signs(&tokens, start).then_some(ErrorKind::AmbiguousPlus));
        assert!(expected.map_or(fault.is_some(), |expected| expected == fault), "{}: {fault:?}", tokens.join(" "));
        outcomes[usize::from(is_sentence)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 5_000), "{outcomes:?}");
}
