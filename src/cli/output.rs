//! How a command writes a machine, or the working that makes it.

use super::{Outcome, print, refuse};
use crate::automaton::{Machine, State};
use crate::document::Document;
use crate::document::edits::by_hand::{self, HandMethod};
use crate::formats::export::{self, export, svg};
use crate::picture::Arrangement;
use crate::present::table::Filling;
use crate::present::{Markup, Page, Shown, picture_document};
use crate::regex::print::Syntax;

/// How to lay out working.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Layout {
    /// Plain text
    Text,
    /// Markdown
    Markdown,
    /// A whole LaTeX document
    Latex,
}

impl Layout {
    fn markup(self) -> Markup {
        match self {
            Layout::Text => Markup::Plain,
            Layout::Markdown => Markup::Markdown,
            Layout::Latex => Markup::Latex,
        }
    }
}

/// Prints working in a layout. With none, it is text, unless its mathematics is to be LaTeX.
///
/// `arrangement` is of the machine that the working is about.
pub fn print_working(
    layout: Option<Layout>,
    syntax: Syntax,
    arrangement: &Arrangement,
    work: impl FnOnce(Syntax) -> Outcome<Page>,
) -> Outcome {
    let (markup, syntax) = match layout {
        None => (Markup::for_terminal(syntax), syntax),
        Some(Layout::Latex) => (Markup::Latex, Syntax::Latex),
        Some(layout) => (layout.markup(), syntax),
    };
    print(export::working::write(&work(syntax)?, markup, arrangement)?)
}

/// Prints a method's steps as claims about the file's machine.
pub fn print_claims(document: &Document, method: HandMethod, first: &[State], syntax: Syntax) -> Outcome {
    if !matches!(syntax, Syntax::Textbook | Syntax::Sipser) {
        return refuse("--format claims is for --syntax textbook or sipser");
    }
    if let Some(obstacle) = method.obstacle(document) {
        return refuse(obstacle);
    }
    let request = by_hand::Request { method, filling: Filling::Answers, first, syntax };
    print(by_hand::write(document, &request, &super::budget())? + "\n")
}

pub const CLAIMS_HELP: &str = "With --steps: lines that paste back into the file as claims, and hold";

pub fn refuse_claims<T>() -> Outcome<T> {
    refuse(
        "--format claims is for the --steps of `regex --method eliminate|arden` and `convert --to deterministic|minimal`",
    )
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Machine(export::Format),
    Working(Layout),
    Claims,
}

impl clap::ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Format] {
        use Format::{Machine, Working};
        use export::Format::{Dfa, Dot, Jflap, Mermaid, Svg, Tikz};
        &[
            Machine(Dfa),
            Machine(Jflap),
            Machine(Dot),
            Machine(Mermaid),
            Machine(Tikz),
            Machine(Svg),
            Working(Layout::Text),
            Working(Layout::Markdown),
            Working(Layout::Latex),
            Format::Claims,
        ]
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        match self {
            Format::Machine(format) => format.to_possible_value(),
            Format::Claims => Some(clap::builder::PossibleValue::new("claims").help(CLAIMS_HELP)),
            Format::Working(layout) => {
                layout.to_possible_value().map(|value| value.help("The formal definition, or with --steps the working"))
            }
        }
    }
}

#[derive(Debug, clap::Args)]
pub struct Output {
    /// The format to write [default: dfa, or text with --steps]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// With --format tikz: a whole document
    #[arg(long)]
    standalone: bool,
    /// With --format svg: light ink, for a dark background
    #[arg(long)]
    dark: bool,
    /// With --format svg: each state's number under its name
    #[arg(long)]
    numbers: bool,
    /// Show the working
    #[arg(long)]
    pub steps: bool,
    /// With --steps: how to write the mathematics; latex gives a whole document
    #[arg(long, value_enum, requires = "steps")]
    syntax: Option<Syntax>,
}

impl Output {
    pub fn check(&self) -> Outcome<()> {
        if (self.dark || self.numbers) && self.format != Some(Format::Machine(export::Format::Svg)) {
            return refuse("--dark and --numbers are for --format svg");
        }
        match self.format {
            Some(Format::Machine(_)) if self.steps => refuse("--steps is for --format text, markdown, latex or claims"),
            Some(Format::Claims) if !self.steps => refuse_claims(),
            Some(Format::Machine(export::Format::Tikz) | Format::Working(Layout::Latex)) => Ok(()),
            _ if self.standalone => refuse("--standalone is for --format tikz"),
            _ => Ok(()),
        }
    }

    /// The syntax of the claims, if those are asked for.
    pub fn claims(&self) -> Option<Syntax> {
        (self.format == Some(Format::Claims)).then(|| self.syntax.unwrap_or_default())
    }

    pub fn is_native(&self) -> bool {
        matches!(self.format, None | Some(Format::Machine(export::Format::Dfa)))
    }

    pub fn print_machine(&self, machine: &Machine, arrangement: Arrangement) -> Outcome {
        let look = svg::Look { is_dark: self.dark, has_numbers: self.numbers };
        let options = export::Options { arrangement, look, ..Default::default() };
        let text = match self.format {
            Some(Format::Working(layout)) => {
                return print(export::definition::write(machine, layout.markup(), &super::budget())?);
            }
            Some(Format::Machine(format)) => export(machine, format, &options)?,
            Some(Format::Claims) => return refuse_claims(),
            None => export(machine, export::Format::Dfa, &options)?,
        };
        print(if self.standalone { picture_document(&text) } else { text })
    }

    pub fn print_working(&self, arrangement: &Arrangement, work: impl FnOnce(Syntax) -> Shown<Page>) -> Outcome {
        let layout = match self.format {
            Some(Format::Claims) => return refuse_claims(),
            Some(Format::Working(layout)) => Some(layout),
            _ => None,
        };
        print_working(layout, self.syntax.unwrap_or_default(), arrangement, |syntax| Ok(work(syntax)?))
    }
}
