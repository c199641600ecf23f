//! `dfa table`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::{Outcome, print, refuse};
use crate::present::table::{Filling, Format, table};
use crate::present::{Markup, Notation, kleene};
use crate::regex::print::{Syntax, latex};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    /// Only this level
    #[arg(long)]
    k: Option<usize>,
    /// How to lay the table out
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// How to write the expressions
    #[arg(long, value_enum, default_value_t)]
    syntax: Syntax,
    /// With --format latex: a whole document
    #[arg(long)]
    standalone: bool,
    /// Work out every entry, as text, Markdown or a whole LaTeX document
    #[arg(long)]
    steps: bool,
    /// Put ? in place of every entry, as an exercise
    #[arg(long, conflicts_with = "steps")]
    blank: bool,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    if args.standalone && args.format != Format::Latex {
        return refuse("--standalone is for --format latex");
    }
    let input = Input::load(&args.file, &args.expressions)?;
    let level = args.k.map(|k| input.level(k)).transpose()?;
    let levels = level.map_or(0..input.machine().len() + 1, |k| k..k + 1);
    let (notation, budget) = (Notation::new(input.machine(), args.syntax), super::budget());
    if args.steps {
        let (notation, markup) = match args.format {
            Format::Text => (notation, Markup::for_terminal(args.syntax)),
            Format::Markdown => (notation, Markup::Markdown),
            Format::Latex => (notation.with_syntax(Syntax::Latex), Markup::Latex),
            Format::Csv | Format::Json => return refuse("--steps is for --format text, markdown or latex"),
        };
        return print(kleene::worked_table(notation, levels, &budget)?.render(markup));
    }
    let filling = if args.blank { Filling::Holes } else { Filling::Answers };
    let text = table(notation, levels, args.format, filling, &budget)?;
    print(if args.standalone { latex::document("", &text) } else { text })
}
