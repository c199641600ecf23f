//! Pictures made with TikZ's `automata` library: `\node[state]`, and `edge` or `to` between such nodes.

mod path;
mod syntax;

use syntax::{Options, Styles, Token};

use super::diagram::{self, Diagram};
use super::draft::Draft;
use super::markup::latex::split_command;
use super::{ImportError, Read, lines, unsupported};
use crate::signs::Blanks;
use crate::syntax::{Span, line_start};
use crate::wording::excerpt;

/// Commands that change only how a picture looks.
const LOOKS: [&str; 14] = [
    "tikz",
    "centering",
    "tiny",
    "scriptsize",
    "footnotesize",
    "small",
    "normalsize",
    "large",
    "Large",
    "sffamily",
    "usetikzlibrary",
    "usepackage",
    "definecolor",
    "pgfsetarrows",
];

/// Whether the text is a picture's commands with no environment around them.
pub fn is_bare(text: &str) -> bool {
    lines(text).any(|line| matches!(split_command(line), Some(("node" | "tikz" | "draw", _))))
}

pub fn has_states(picture: &str) -> bool {
    picture.split(|c: char| !c.is_alphabetic()).any(|word| matches!(word, "state" | "initial" | "accepting"))
}

fn refuse(span: Span, what: &str) -> ImportError {
    let message = format!("{what}; only `\\node[state]` and `edge` of TikZ's automata library are read");
    unsupported(span, message)
}

struct Reader<'a, 'd> {
    draft: &'d mut Draft<'a>,
    diagram: Diagram,
    styles: Styles<'a>,
    /// The options of the picture, and of each scope that is open.
    scopes: Vec<Options<'a>>,
}

/// `picture` is a part of the draft's text. Styles may be defined before it.
pub fn read<'a>(draft: &mut Draft<'a>, picture: &'a str) -> Read<()> {
    let before = &draft.text[..draft.span(picture).start()];
    let mut reader = Reader { draft, diagram: Diagram::default(), styles: Styles::default(), scopes: vec![Vec::new()] };
    for (at, _) in before.match_indices("\\tikzs") {
        reader.draft.spend_on(at - line_start(before, at))?;
        if !before[line_start(before, at)..at].contains('%') {
            reader.style_above(&before[at..])?;
        }
    }
    let tokens = reader.tokens(picture)?;
    let mut rest = &tokens[..];
    while let [(token, written), after @ ..] = rest {
        let len = match *token {
            _ if let len @ 1.. = reader.style(rest)? => len,
            Token::Command(name @ ("begin" | "end")) => reader.environment(name, rest)?,
            Token::Command("node" | "path" | "draw" | "coordinate") => {
                let len = rest.iter().position(|(token, _)| *token == Token::Word(";")).unwrap_or(rest.len());
                reader.path(&rest[..len])?;
                len
            }
            Token::Command("tikz") if let [(Token::Options(list), _), ..] = after => {
                reader.scopes.push(reader.styles.expand(reader.draft, list)?);
                2
            }
            Token::Command(name) if LOOKS.contains(&name) => {
                let is_argument = |(token, _): &&(Token<'_>, &str)| {
                    matches!(token, Token::Options(_) | Token::Group(_)) && name != "tikz"
                };
                1 + after.iter().take_while(is_argument).count()
            }
            Token::Word(";") => 1,
            _ => {
                return Err(refuse(
                    reader.draft.span(written),
                    &format!("this TikZ picture uses `{}`", excerpt(written)),
                ));
            }
        };
        reader.draft.understood(reader.draft.span(written).to(reader.draft.span(rest[len - 1].1)));
        rest = &rest[len..];
    }
    reader.finish(picture)
}

impl<'a> Reader<'a, '_> {
    /// Takes the comments, and gives the other tokens.
    fn tokens(&mut self, text: &'a str) -> Read<Vec<(Token<'a>, &'a str)>> {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start_blanks());
        while !rest.is_empty() {
            let (token, written) = syntax::token(self.draft, rest)?;
            match token {
                Token::Comment(said) => {
                    self.diagram.comment(self.draft, said.trim_start_matches('%'), self.draft.span(written))
                }
                _ => tokens.push((token, written)),
            }
            rest = rest[written.len()..].trim_start_blanks();
        }
        Ok(tokens)
    }

    /// Takes the style that some text above the picture begins with. What follows that need not be TikZ.
    fn style_above(&mut self, mut text: &'a str) -> Read<()> {
        let mut tokens = Vec::new();
        while tokens.len() < 5 && !text.is_empty() {
            let (token, written) = syntax::token(self.draft, text)?;
            tokens.push((token, written));
            if self.style(&tokens)? > 0 {
                break;
            }
            text = text[written.len()..].trim_start_blanks();
        }
        Ok(())
    }

    /// Takes `\tikzset{…}` or `\tikzstyle{…}=[…]`, and says how many tokens that is.
    fn style(&mut self, tokens: &[(Token<'a>, &'a str)]) -> Read<usize> {
        use Token::{Command, Group, Options, Word};
        match tokens.iter().take(5).map(|token| token.0).collect::<Vec<_>>()[..] {
            [Command("tikzset"), Group(list), ..] => {
                let options = self.styles.expand(self.draft, list)?;
                self.scopes.last_mut().into_iter().for_each(|scope| scope.extend(&options));
                Ok(2)
            }
            [Command("tikzstyle"), Group(name), Word("="), Options(list), ..] => {
                self.styles.define(name, list);
                Ok(4)
            }
            [Command("tikzstyle"), Group(name), Word("+"), Word("="), Options(list)] => {
                self.styles.append(name, list);
                Ok(5)
            }
            _ => Ok(0),
        }
    }

    fn environment(&mut self, command: &str, tokens: &[(Token<'a>, &'a str)]) -> Read<usize> {
        let Some((Token::Group("tikzpicture" | "scope" | "pgfonlayer"), _)) = tokens.get(1) else {
            let name = tokens.get(1).map_or("", |token| token.1);
            return Err(refuse(
                self.draft.span(tokens[0].1),
                &format!("this TikZ picture uses `\\{command}{}`", excerpt(name)),
            ));
        };
        match (command, tokens.get(2)) {
            ("end", _) => drop(self.scopes.pop()),
            (_, Some(&(Token::Options(list), _))) => {
                self.scopes.push(self.styles.expand(self.draft, list)?);
                return Ok(3);
            }
            (_, next) => {
                self.scopes.push(Vec::new());
                return Ok(2 + usize::from(
                    matches!(next, Some((Token::Group(_), _))) && tokens[1].1 == "{pgfonlayer}",
                ));
            }
        }
        Ok(2)
    }

    fn finish(self, picture: &'a str) -> Read<()> {
        if self.diagram.nodes.iter().all(|node| node.is_helper) {
            let first = lines(picture).next().unwrap_or(picture);
            return Err(refuse(self.draft.span(first), "this TikZ picture has no node with the style `state`"));
        }
        for edge in self.diagram.edges.iter().filter(|edge| !edge.label.is_empty()) {
            let [from, to] = edge.ends.map(|(node, _)| &self.diagram.nodes[node]);
            let stray = match [from.is_helper, to.is_helper] {
                [false, true] => edge.ends[1],
                [true, false] if from.caption.is_some() && !diagram::is_mark(&edge.label) => edge.ends[0],
                _ => continue,
            };
            return Err(refuse(stray.1, "this node lacks the style `state`, but has a labelled arrow"));
        }
        self.draft.how_to_start = "give it the style `initial`";
        self.draft.how_to_accept = Some("an accepting state has the style `accepting`");
        self.diagram.read(self.draft)
    }
}
