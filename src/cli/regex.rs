//! `dfa regex`

use std::path::PathBuf;

use super::input::{Expressions, Input};
use super::output::{CLAIMS_HELP, Layout, print_claims, print_working, refuse_claims};
use super::{Outcome, print, refuse, search};
use crate::alphabet::spelling;
use crate::automaton::{Graph, Kind, State};
use crate::document::Subject;
use crate::document::edits::by_hand::HandMethod;
use crate::present::{Notation, arden, eliminate, kleene};
use crate::signs::Blanks;
use crate::steps::arden::Convention;
use crate::steps::elimination::Plan;
use crate::to_regex::entry::Entries;
use crate::to_regex::kleene::Cell;
use crate::wording::{excerpt, short_list};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Method {
    /// Search for the shortest expression
    Shortest,
    /// Kleene's R[i,j,k], on the machine as written
    Kleene,
    /// Remove the states one by one, from the machine as written
    Eliminate,
    /// Solve the machine's equations with Arden's lemma
    Arden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Plain text
    Text,
    /// Markdown
    Markdown,
    /// A whole LaTeX document
    Latex,
    #[value(help = CLAIMS_HELP)]
    Claims,
}

impl Format {
    fn layout(self) -> Option<Layout> {
        match self {
            Format::Text => Some(Layout::Text),
            Format::Markdown => Some(Layout::Markdown),
            Format::Latex => Some(Layout::Latex),
            Format::Claims => None,
        }
    }
}

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The machine; - reads standard input
    file: PathBuf,
    #[command(flatten)]
    search: search::Options,
    /// [default: shortest, or eliminate with --order or --steps]
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// The states to eliminate first, as in q2,q1; the rest go in the best order
    #[arg(long, value_name = "STATES")]
    order: Option<String>,
    /// Show the working; with --syntax latex, as a whole document
    #[arg(long, conflicts_with = "anchor")]
    steps: bool,
    /// With --steps: how to lay the working out
    #[arg(long, value_enum, requires = "steps")]
    format: Option<Format>,
    /// With --method arden: what a state stands for [default: as in the file's own equations, or from]
    #[arg(long, value_enum)]
    convention: Option<Convention>,
    /// Start here instead
    #[arg(long, value_name = "STATE", allow_negative_numbers = true)]
    start: Option<String>,
    /// End here instead of at the accepting states
    #[arg(long, value_name = "STATE", allow_negative_numbers = true)]
    end: Option<String>,
    /// For a Moore or Mealy machine: the inputs after which this is the last output
    #[arg(long, value_name = "X", conflicts_with = "end", allow_negative_numbers = true)]
    output: Option<String>,
    #[command(flatten)]
    expressions: Expressions,
}

pub fn run(args: &Args) -> Outcome {
    let method =
        args.method.unwrap_or(if args.steps || args.order.is_some() { Method::Eliminate } else { Method::Shortest });
    if args.order.is_some() && !matches!(method, Method::Eliminate | Method::Arden) {
        return refuse("--order is for --method eliminate or arden");
    }
    if args.steps && method == Method::Shortest {
        return refuse("the search has no working to show; use --steps with --method eliminate, kleene or arden");
    }
    if args.convention.is_some() && method != Method::Arden {
        return refuse("--convention is for --method arden");
    }
    if args.search.parts && method != Method::Shortest {
        return refuse("--parts chooses its own method and order; leave out --method and --order");
    }
    args.search.check()?;
    let input = Input::load(&args.file, &args.expressions)?;
    let convention = args.convention.unwrap_or(input.document.claims.usual_convention());
    let (layout, first) = (args.format.and_then(Format::layout), order(args.order.as_deref().unwrap_or(""), &input)?);
    if args.format == Some(Format::Claims) {
        return match method {
            _ if args.start.is_some() || args.end.is_some() || args.output.is_some() => {
                refuse("claims are about the machine's own language, so they take no --start, --end or --output")
            }
            Method::Eliminate => print_claims(&input.document, HandMethod::Eliminate, &first, args.search.syntax),
            Method::Arden => print_claims(&input.document, HandMethod::Arden(convention), &first, args.search.syntax),
            Method::Kleene | Method::Shortest => refuse_claims(),
        };
    }
    let (graph, budget) = (graph(args, &input)?, super::budget());
    let notation = Notation::new(input.machine(), args.search.syntax);
    let source = match input.document.origin.regex() {
        Some(written) if args.start.is_none() && args.end.is_none() => search::Source::Expression(written),
        _ => search::Source::Machine(&graph),
    };
    if args.search.parts {
        let (subject, parts) =
            (subject(args, &input)?, search::shortest_in_parts(source, notation.printer(), &args.search)?);
        let printed = input.document.in_parts(subject, &parts, notation.syntax)?;
        return print(printed.lines(&(input.document.head(subject) + subject.sign())) + "\n");
    }
    let expr = match method {
        Method::Shortest => search::shortest(source, notation.printer(), &args.search)?,
        Method::Kleene if graph.len > input.machine().len() => {
            return refuse(
                "a Mealy machine's outputs belong to no state, so Kleene's table has no entry for one; convert it --to moore first",
            );
        }
        Method::Kleene if args.steps => {
            return print_working(layout, notation.syntax, &input.document.arrangement(None), |syntax| {
                Ok(kleene::construction(notation.with_syntax(syntax), &graph.starts, &graph.ends, &budget)?)
            });
        }
        Method::Kleene => {
            Entries::default().language(input.machine(), &graph.starts, &graph.ends, notation.syntax, &budget)?
        }
        Method::Eliminate | Method::Arden => {
            let plan = Plan::new(&graph, &first, &budget)?;
            match method {
                _ if args.steps => {
                    return print_working(layout, notation.syntax, &input.document.arrangement(None), |syntax| {
                        let notation = notation.with_syntax(syntax);
                        Ok(match method {
                            Method::Arden => arden::working(&plan.solve(convention, &budget)?, notation, &budget)?,
                            _ => eliminate::working(&plan.eliminate(&budget)?, notation, &budget)?,
                        })
                    });
                }
                Method::Arden => plan.for_equations(convention).result(&budget)?,
                _ => plan.result(&budget)?,
            }
        }
    };
    args.search.print(notation.printer(), &expr)
}

/// The language that is asked for as a claim has it, so that the line holds in the file.
fn subject(args: &Args, input: &Input) -> Outcome<Subject> {
    let state = |name: &Option<String>| name.as_ref().map(|name| input.state(name)).transpose();
    Ok(match (state(&args.start)?, state(&args.end)?, &args.output) {
        (None, None, Some(name)) => Subject::Output(input.machine().outputs.find(&spelling::composed(name))),
        (Some(start), None, None) => Subject::State(Convention::From, start),
        (None, Some(end), _) => Subject::State(Convention::To, end),
        (Some(i), Some(j), _) => Subject::Entry(Cell { i, j, k: input.machine().len() }),
        // No claim is about an output from another start, so this is a file of its own.
        (None, None, None) | (Some(_), None, Some(_)) => Subject::Language,
    })
}

fn graph<'a>(args: &Args, input: &'a Input) -> Outcome<Graph<'a>> {
    let machine = input.machine();
    let starts = args
        .start
        .as_ref()
        .map(|name| input.state(name))
        .transpose()?
        .map_or(machine.starts.clone(), |start| vec![start]);
    let outputs = || short_list(machine.outputs.names());
    match (&args.output, &args.end) {
        (Some(_), _) if !matches!(machine.kind, Kind::Moore | Kind::Mealy) => {
            refuse("--output is for Moore and Mealy machines")
        }
        (Some(name), _) => match machine.outputs.find(&spelling::composed(name)) {
            None if !matches!(&**name, "" | "ε") => {
                refuse(format!("nothing emits `{}`; the outputs are {}", excerpt(name), outputs()))
            }
            output => Ok(machine.ending_in(starts, output)),
        },
        (None, Some(end)) => Ok(machine.between(starts, vec![input.state(end)?])),
        (None, None) if machine.has_language() => Ok(machine.between(starts, machine.accepting_states())),
        (None, None) => refuse(format!(
            "this machine has outputs and no accepting states; choose one of {} with --output",
            outputs()
        )),
    }
}

/// Commas set the states apart, except inside a name such as `{q0,q1}`.
fn order(list: &str, input: &Input) -> Outcome<Vec<State>> {
    let (mut depth, mut is_quoted) = (0usize, false);
    let is_separator = |c| {
        is_quoted ^= c == '"';
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        c == ',' && depth == 0 && !is_quoted
    };
    let (mut order, mut seen) = (Vec::new(), vec![false; input.machine().len()]);
    for name in list.split(is_separator).map(str::trim_blanks).filter(|name| !name.is_empty()) {
        let state = input.state(name)?;
        if std::mem::replace(&mut seen[state], true) {
            return refuse(format!("`{}` is in --order twice", excerpt(name)));
        }
        order.push(state);
    }
    Ok(order)
}
