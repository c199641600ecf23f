//! `dfa convert`

use std::path::PathBuf;

use super::input::Input;
use super::{Outcome, Status, note, print, refuse};
use crate::automaton::transform::{Target, Transformed, transform};
use crate::document::{Code, Document};
use crate::formats::export::{Format, export};
use crate::regex::print::latex;
use crate::syntax::{Keyword, with_lf};
use crate::wording::{and_list, count, short_list};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    /// An equivalent machine of this form
    #[arg(long, value_enum)]
    to: Option<Target>,
    /// The format to write
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// With --format tikz: a whole document
    #[arg(long)]
    standalone: bool,
}

pub fn run(args: &Args) -> Outcome {
    if args.standalone && args.format != Format::Tikz {
        return refuse("--standalone is for --format tikz");
    }
    let input = Input::open(&args.file)?;
    let (document, status, budget) = (&input.document, input.report_problems(), super::budget());
    // A foreign file with no start state is still written, so that it can be finished here.
    let can_be_finished =
        document.foreign.is_some() && document.diagnostics.has(Code::MissingStart) && args.to.is_none();
    if status != Status::Fine && !can_be_finished {
        return Ok(status);
    }
    let transformed = args.to.map(|target| transform(input.machine(), target, &budget)).transpose()?;
    if transformed.as_ref().is_some_and(|result| result.is_numbered) {
        note(&format!("note: {}", Transformed::WHY_NUMBERED));
    }
    let machine = transformed.as_ref().map_or(input.machine(), |result| &result.machine);
    let text = match args.format {
        Format::Dfa
            if transformed.is_none()
                && let Some(plain) = document.formatted() =>
        {
            with_lf(plain.trim_start_matches('\u{feff}'))
        }
        Format::Dfa => {
            let rewritten = document.with_machine(machine, &budget)?;
            if !rewritten.dropped.is_empty() {
                note(&format!(
                    "note: dropped {} about the old machine, now in comments: {}",
                    count(rewritten.dropped.len(), "claim"),
                    short_list(&rewritten.dropped)
                ));
            }
            rewritten.text
        }
        format => {
            let text = export(machine, format, &[])?;
            note_what_is_left_out(document);
            text
        }
    };
    print(if args.standalone {
        latex::document("\\usepackage{tikz}\n\\usetikzlibrary{automata}\n\\pagestyle{empty}\n", &text)
    } else {
        text
    })?;
    Ok(status)
}

fn note_what_is_left_out(document: &Document) {
    let claims = document.parsed.lines.iter().filter(|line| line.keyword().is_some_and(Keyword::is_claim)).count();
    let counts = [(document.parsed.comments.len() + document.remarks.len(), "comment"), (claims, "claim")];
    let lost: Vec<String> =
        counts.into_iter().filter(|pair| pair.0 > 0).map(|(number, noun)| count(number, noun)).collect();
    if !lost.is_empty() {
        note(&format!("note: only the machine is written in this format, without the file's {}", and_list(&lost)));
    }
}
