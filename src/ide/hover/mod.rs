//! Hovers. Every entry is written as a claim that holds, so that it can be pasted into the file.

mod part;
mod working;

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::holes::LEFT_OPEN;
use super::navigation::{Named, named_at};
use super::{Analysis, Settings};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::compare::shortest_words;
use crate::automaton::run::Runner;
use crate::automaton::{Graph, Kind, Machine, Nfa, State};
use crate::document::{Assertion, Site, Soundness, Subject};
use crate::limits::{
    Budget, Cancel, GLANCE_WORK, Limit, Limited, MAX_HOVER_BYTES, MAX_HOVER_ENTRIES, MAX_HOVER_LEVELS, Size,
};
use crate::present::words::{Word, emitted};
use crate::present::{Inline, Markup, Notation, Page, Row, phrase};
use crate::regex::print::Length;
use crate::steps::arden::Convention;
use crate::syntax::{Form, Keyword, Span};
use crate::to_regex::kleene::{Cell, final_cells};
use crate::wording::{clipped, count, excerpt};

const BEGINNING_BYTES: usize = 160;
/// A state's two answers must fit in the first lines of the hover.
const ANSWER_CHARS: usize = 110;
const EXAMPLES: usize = 3;

/// What follows a place in a hover, in an editor that has commands for links.
pub type Links<'a> = Option<&'a dyn Fn(Link) -> Vec<Inline>>;

pub enum Link {
    Entry(Cell),
    /// To all of a regex that is clipped.
    Regex(Subject),
    /// To all of a run that is, by its word.
    Run(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    State(State),
    Arrow(State, State),
    Claim(Subject),
    /// By its position among the parts.
    Part(usize),
    /// These three go by their claims' positions.
    Word(usize),
    Property(usize),
    Sets(usize),
}

#[derive(Debug)]
pub struct Hover {
    pub span: Span,
    pub text: String,
    /// Whether an offer to copy the machine's regex belongs under it.
    pub suits_copying: bool,
}

pub fn hover(
    analysis: &Analysis,
    offset: usize,
    settings: Settings,
    markup: Markup,
    links: Links<'_>,
    cancel: &Cancel,
) -> Limited<Option<Hover>> {
    let Some((span, topic)) = topic_at(analysis, offset) else { return Ok(None) };
    let (settings, gives_answers) = (settings.at_a_glance(), analysis.document.may_answer().is_ok());
    let links = links.filter(|_| gives_answers);
    let text = analysis.hovers.try_get((topic, settings, markup, links.is_some()), || {
        let (machine, notation) = (analysis.machine(), analysis.notation(settings));
        let mut writer = Writer {
            analysis,
            machine,
            notation,
            settings,
            links,
            cancel,
            page: Page::default(),
            clipped: RefCell::default(),
        };
        match topic {
            Topic::State(state) => writer.state(state)?,
            Topic::Arrow(from, to) => writer.arrow(from, to)?,
            Topic::Claim(Subject::Entry(cell) | Subject::StarredEntry(cell)) => writer.entry(cell)?,
            Topic::Claim(Subject::State(convention, state)) => writer.variable(convention, state)?,
            Topic::Claim(Subject::Label(label)) => writer.label(label)?,
            Topic::Claim(subject) => writer.language(subject)?,
            Topic::Part(part) => writer.part(part)?,
            Topic::Word(at) => writer.word(at)?,
            Topic::Property(at) => writer.property(at)?,
            Topic::Sets(at) => writer.sets(at)?,
        }
        writer.link_to_clipped();
        if analysis.document.soundness != Soundness::Whole {
            writer.page.paragraph(phrase!["The file has errors, so this is about the lines that could be read."]);
        }
        Ok::<_, Limit>(writer.page.render(markup))
    })?;
    let suits_copying = matches!(topic, Topic::State(_) | Topic::Claim(Subject::Language | Subject::Output(_)))
        && gives_answers
        && !analysis.subjects().is_empty();
    Ok(Some(Hover { span, text, suits_copying }))
}

fn topic_at(analysis: &Analysis, offset: usize) -> Option<(Span, Topic)> {
    let document = &analysis.document;
    if let Some((mention, Named::Part(part))) = named_at(document, offset) {
        return Some((mention.span, Topic::Part(part)));
    }
    if document.awaits_answer() {
        return None;
    }
    let mention = document
        .source
        .mention_at(offset)
        .filter(|mention| !matches!(mention.site, Site::Index | Site::Number | Site::Term));
    if let Some((span, state)) = mention.and_then(|mention| Some((mention.span, mention.state()?))) {
        return Some((span, Topic::State(state)));
    }
    if let Some(arrow) = document.source.arrow_at(offset).filter(|_| document.may_answer().is_ok()) {
        return Some((arrow.span, Topic::Arrow(arrow.from, arrow.to)));
    }
    let statement = document.statement_at(offset)?;
    if let Some(found) = document.source.references_in(Span::new(offset.saturating_sub(1), offset + 1)).last() {
        return Some((found.span, Topic::Claim(found.reference.subject())));
    }
    if let Form::Declaration { keyword: Keyword::Accept, key, .. } = statement.form {
        return key.touches(offset).then_some((key, Topic::Claim(Subject::Language)));
    }
    let claims = document.claims.list.iter().enumerate();
    claims.filter(|(_, claim)| statement.span.meets(claim.span)).find_map(|(at, claim)| match &claim.assertion {
        Assertion::Accepts { .. } if document.may_trace().is_err() => None,
        Assertion::Accepts { .. } => claim.span.touches(offset).then_some((claim.span, Topic::Word(at))),
        Assertion::Property(_) => claim.span.touches(offset).then_some((claim.span, Topic::Property(at))),
        Assertion::Sets(_) => Some((statement.span, Topic::Sets(at))),
        Assertion::Emits(_) => Some((statement.span, Topic::Word(at))),
        _ => {
            let head = claim.head()?;
            Some((if head.span.touches(offset) { head.span } else { statement.span }, Topic::Claim(head.subject)))
        }
    })
}

struct Writer<'a> {
    analysis: &'a Analysis,
    machine: &'a Machine,
    notation: Notation<'a>,
    settings: Settings,
    links: Links<'a>,
    cancel: &'a Cancel,
    page: Page,
    /// The subjects of the rows that do not have their whole regex.
    clipped: RefCell<Vec<Subject>>,
}

/// An expression if it is short, and otherwise what is known about it.
enum Spelled {
    Whole(String),
    Beginning(String, Length),
    Size(Size),
    TooLarge,
    /// It is the answer to a hole or an exercise.
    Withheld,
}

const TOO_LARGE: &str = "is too large to work out for a hover; the command line tries harder";

fn comment(text: String) -> Row {
    Row { math: String::new(), reason: phrase![text] }
}

impl Writer<'_> {
    /// A hover has up to four parts, and each gets this.
    fn budget(&self) -> Budget {
        Budget::new(GLANCE_WORK / 3, self.cancel)
    }

    /// In an exercise a hover says only what a thing means.
    fn stops_at_meaning(&self) -> bool {
        self.analysis.document.may_answer().is_err()
    }

    fn spell(&self, subject: Subject, budget: &Budget) -> Limited<Spelled> {
        if !self.analysis.shows(subject) {
            return Ok(Spelled::Withheld);
        }
        let settings = self.settings.about(subject, self.machine);
        // The start's own language is the machine's, and is spelled as that is.
        let is_language = matches!(subject, Subject::State(Convention::From, state) if self.machine.starts == [state]);
        Ok(
            match self.analysis.claimed_expression(
                if is_language { Subject::Language } else { subject },
                settings,
                budget,
            ) {
                Ok(expr) => {
                    let printer = self.notation.with_syntax(settings.syntax).printer();
                    match printer.beginning(&expr.pool, expr.root, MAX_HOVER_BYTES) {
                        (text, true) if text.len() <= 2 * MAX_HOVER_BYTES => {
                            Spelled::Whole(subject.as_side(printer, text))
                        }
                        (text, _) => Spelled::Beginning(text, printer.claimed_length(&expr)),
                    }
                }
                Err(Limit::Cancelled) => return Err(Limit::Cancelled),
                Err(Limit::TooLong { size, .. }) => Spelled::Size(size),
                Err(_) => Spelled::TooLarge,
            },
        )
    }

    fn claim(&self, subject: Subject, budget: &Budget) -> Limited<Row> {
        let head = subject.head(self.notation, &self.analysis.document.claims.removals);
        let spelled = self.spell(subject, budget)?;
        if !matches!(spelled, Spelled::Whole(_) | Spelled::Withheld) {
            self.clipped.borrow_mut().push(subject);
        }
        Ok(match spelled {
            Spelled::Whole(text) => Row::new(format!("{head}{}{text}", subject.sign())),
            Spelled::Beginning(text, length) => {
                comment(format!("{head} has {length} and begins {}", clipped(&text, BEGINNING_BYTES)))
            }
            Spelled::Size(size) => comment(format!("{head} has {size} symbols")),
            Spelled::TooLarge => comment(format!("{head} {TOO_LARGE}")),
            Spelled::Withheld => comment(format!("{head} {LEFT_OPEN}")),
        })
    }

    fn link(&self, link: Link) -> Vec<Inline> {
        self.links.map_or(Vec::new(), |links| links(link))
    }

    /// A row is code, which can hold no link, so these come last.
    fn link_to_clipped(&mut self) {
        let (mut line, mut seen) = (Vec::new(), FxHashSet::default());
        for subject in self.clipped.take().into_iter().filter(|&subject| self.links.is_some() && seen.insert(subject)) {
            line.extend((!line.is_empty()).then_some(Inline::LineBreak));
            line.push(Inline::Math(excerpt(&self.analysis.document.head(subject))));
            line.extend(self.link(Link::Regex(subject)));
        }
        if !line.is_empty() {
            self.page.paragraph(line);
        }
    }

    /// The first few of the top-level entries between these states.
    fn entries(&self, starts: &[State], ends: &[State]) -> Limited<Vec<Row>> {
        let budget = self.budget();
        let cells = final_cells(self.machine, starts, ends).take(MAX_HOVER_ENTRIES).take_while(|_| budget.left() > 0);
        let mut rows = cells.map(|cell| self.claim(Subject::Entry(cell), &budget)).collect::<Limited<Vec<_>>>()?;
        let more = starts.len() * ends.len() - rows.len();
        rows.extend((more > 0).then(|| comment(format!("and {more} more"))));
        Ok(rows)
    }

    /// One of a state's two languages, and its first words.
    fn answer(&mut self, title: &str, convention: Convention, state: State) -> Limited<()> {
        let (subject, mut line) = (Subject::State(convention, state), phrase![title]);
        let spelled = self.spell(subject, &self.budget())?;
        let is_clipped = match &spelled {
            Spelled::Whole(text) => text.chars().count() > ANSWER_CHARS,
            Spelled::Withheld => false,
            _ => true,
        };
        line.extend(match spelled {
            Spelled::Whole(text) => {
                let head = excerpt(&self.notation.variable(convention, state));
                phrase![Inline::Math(format!("{head} = {}", clipped(&text, ANSWER_CHARS)))]
            }
            Spelled::Beginning(text, length) => {
                phrase![
                    format!("a regex that has {length} and begins "),
                    Inline::Math(clipped(&text, ANSWER_CHARS / 2))
                ]
            }
            Spelled::Size(size) => phrase![format!("a regex that has {size} symbols")],
            Spelled::TooLarge => phrase![format!("a regex that {TOO_LARGE}")],
            Spelled::Withheld => phrase![format!("a regex that {LEFT_OPEN}")],
        });
        if is_clipped {
            line.extend(self.link(Link::Regex(subject)));
        }
        line.extend(self.examples(&self.analysis.document.graph(subject), &self.machine.alphabet)?);
        self.page.paragraph(line);
        Ok(())
    }

    /// The first words of a language, if they are soon found.
    fn examples(&self, graph: &Graph<'_>, alphabet: &Alphabet) -> Limited<Vec<Inline>> {
        let (budget, mut line) = (self.budget(), Vec::new());
        let words = Nfa::of(graph, &budget).and_then(|nfa| shortest_words(&nfa, EXAMPLES, &budget));
        for (at, word) in words.iter().flatten().enumerate() {
            let spelled = Inline::Math(clipped(&alphabet.spell(word), 20));
            line.extend(phrase![if at == 0 { " · such as " } else { ", " }, spelled]);
        }
        budget.check_cancelled().map(|()| line)
    }

    fn state(&mut self, state: State) -> Limited<()> {
        let (machine, name) = (self.machine, self.notation.state(state));
        let mut line = vec![
            Inline::Strong(excerpt(&spelling::state(&machine.states[state]))),
            format!(" · state {} of {}", state + 1, machine.len()).into(),
        ];
        line.extend(machine.starts.contains(&state).then(|| " · start".into()));
        line.extend(machine.accepting[state].then(|| " · accepting".into()));
        if let Some(output) = machine.state_outputs[state]
            && machine.kind == Kind::Moore
        {
            line.extend(phrase![" · emits ", Inline::Math(excerpt(&spelling::symbol(machine.outputs.name(output))))]);
        }
        if !machine.starts.is_empty() && !machine.language().reachable()[state] {
            line.push(" · unreachable".into());
        }
        self.page.paragraph(line);
        if self.stops_at_meaning() {
            return Ok(());
        }
        if !machine.starts.is_empty() {
            self.answer("Words that reach it: ", Convention::To, state)?;
        }
        if machine.has_language() {
            self.answer("Words accepted from it: ", Convention::From, state)?;
        }
        let start = machine.starts.first().copied().unwrap_or(state);
        self.page.paragraph(phrase![
            "From ",
            self.notation.state(start),
            " to ",
            name.clone(),
            ", as more states may be passed through:"
        ]);
        self.levels(start, state)?;

        let mut rows = self.entries(&machine.starts, &[state])?;
        for row in self.entries(&[state], &machine.accepting_states())? {
            if rows.iter().all(|known| known.math != row.math) {
                rows.push(row);
            }
        }
        if !rows.is_empty() {
            self.page.paragraph(phrase![
                "The entries that make up the words that reach ",
                name,
                " and are accepted from it:"
            ]);
        }
        self.page.display(rows);
        Ok(())
    }

    /// One row for each level at which the entry changes.
    fn levels(&mut self, i: State, j: State) -> Limited<()> {
        let (budget, len) = (self.budget(), self.machine.len());
        let levels: Vec<usize> = [0].into_iter().chain(self.analysis.changing_levels(i, j)).collect();
        let (mut rows, mut linked) = (Vec::new(), Vec::new());
        for (at, &k) in levels.iter().enumerate() {
            if at == MAX_HOVER_LEVELS || budget.left() == 0 {
                rows.push(comment(format!(
                    "it changes at {}, the last being k = {}",
                    count(levels.len() - at, "more level"),
                    levels[levels.len() - 1]
                )));
                break;
            }
            let cell = Cell { i, j, k };
            let mut row = self.claim(Subject::Entry(cell), &budget)?;
            let same = match (k + 1, levels.get(at + 1).map_or(len, |next| next - 1)) {
                (first, last) if first > last => None,
                (first, last) if first == last => Some(format!("the same for k = {first}")),
                (first, last) => Some(format!("the same for k = {first} to {last}")),
            };
            if let Some(links) = self.links
                && !row.math.is_empty()
            {
                linked.extend((!linked.is_empty()).then_some(Inline::LineBreak));
                linked.push(Inline::Math(row.math));
                linked.extend(same.map(|same| format!(" {same}").into()).into_iter().chain(links(Link::Entry(cell))));
                continue;
            }
            let notes: Vec<String> =
                cell.parts().map(|parts| self.notation.recurrence(parts)).into_iter().chain(same).collect();
            row.reason.extend((!row.math.is_empty() && !notes.is_empty()).then(|| notes.join("; ").into()));
            rows.push(row);
        }
        if !linked.is_empty() {
            self.page.paragraph(linked);
        }
        self.page.display(rows);
        Ok(())
    }

    fn arrow(&mut self, from: State, to: State) -> Limited<()> {
        let name = |state: State| excerpt(&spelling::state(&self.machine.states[state]));
        let title = Inline::Strong(format!("{} → {}", name(from), name(to)));
        self.page.paragraph(vec![
            title,
            format!(" · the words that lead from state {} to state {}, for each k", from + 1, to + 1).into(),
        ]);
        self.levels(from, to)
    }

    fn language(&mut self, subject: Subject) -> Limited<()> {
        let machine = self.machine;
        let title = if subject == Subject::Language {
            "The words that the machine accepts"
        } else {
            "The inputs after which this is the last output"
        };
        self.page.paragraph(phrase![title]);
        if self.stops_at_meaning() {
            return Ok(());
        }
        self.page.display(vec![self.claim(subject, &Budget::glance(self.cancel))?]);
        let graph = self.analysis.document.graph(subject);
        let len = graph.starts.len() * graph.ends.len();
        if graph.len > machine.len() || len == 0 || !self.analysis.shows(subject) {
            return Ok(());
        }
        let mut terms: Vec<String> = final_cells(machine, &graph.starts, &graph.ends)
            .take(MAX_HOVER_ENTRIES)
            .map(|cell| self.notation.term(cell))
            .collect();
        terms.extend((len > MAX_HOVER_ENTRIES).then(|| format!("… ({len} in all)")));
        self.page.paragraph(phrase!["In Kleene's construction this is ", Inline::Math(self.notation.union(&terms))]);
        self.page.display(self.entries(&graph.starts, &graph.ends)?);
        Ok(())
    }

    fn entry(&mut self, cell: Cell) -> Limited<()> {
        let links = self.link(Link::Entry(cell));
        self.page.paragraph(
            [phrase![Inline::Math(self.notation.cell(cell)), " · the "], self.notation.meaning(cell), links].concat(),
        );
        if self.stops_at_meaning() {
            return Ok(());
        }
        self.page.display(vec![self.claim(Subject::Entry(cell), &self.budget())?]);
        let Some(parts) = cell.parts() else { return Ok(()) };
        let (budget, pivot) = (self.budget(), self.notation.state(cell.k - 1));
        self.page.paragraph(phrase!["By the recurrence it is ", Inline::Math(self.notation.recurrence(parts))]);
        let mut rows = Vec::new();
        for (part, role) in parts.into_iter().zip(Cell::ROLES) {
            let mut row = self.claim(Subject::Entry(part), &budget)?;
            if !row.math.is_empty() {
                row.reason = phrase![role, pivot.clone()];
            }
            rows.push(row);
        }
        // With its parts filled in, the recurrence is an answer.
        if parts.iter().chain([&cell]).all(|&cell| self.analysis.shows(Subject::Entry(cell)))
            && let Ok(detour) =
                super::actions::substituted(self.analysis, parts, self.settings, MAX_HOVER_BYTES, &budget)
        {
            rows.push(Row::new(format!("{}: {detour}", self.notation.cell(cell))));
        }
        self.page.display(rows);
        Ok(())
    }

    fn word(&mut self, at: usize) -> Limited<()> {
        let (claims, machine, budget) =
            (&self.analysis.document.claims, self.machine, Budget::new(10 * GLANCE_WORK, self.cancel));
        let word =
            Word::of(claims.list[at].word().into_iter().flatten().map(|&symbol| claims.alphabet.name(symbol)), machine);
        let mut line = vec![Inline::Math(excerpt(&word.quoted()))];
        let Ok(run) = Runner::new(machine, &budget).and_then(|mut runner| runner.trace(&word.symbols, &budget)) else {
            self.page.paragraph([line, phrase![" takes too long to trace for a hover"]].concat());
            return budget.check_cancelled();
        };
        line.extend(match word.why_stuck(&run, machine) {
            Some(cause) => phrase![" is rejected: ", Inline::Math(cause)],
            None if machine.kind.has_outputs() => {
                phrase![" gives the output ", Inline::Math(excerpt(&emitted(&run, machine)))]
            }
            None => phrase![if run.accepted { " is accepted" } else { " is rejected" }],
        });
        self.page.paragraph(line);
        let path = word.path(&run, machine);
        let mut line = vec![Inline::Math(clipped(&path, 2 * MAX_HOVER_BYTES))];
        if path.chars().count() > 2 * MAX_HOVER_BYTES {
            line.extend(self.link(Link::Run(claims.alphabet.plain(claims.list[at].word().unwrap_or_default()))));
        }
        self.page.paragraph(line);
        Ok(())
    }
}
