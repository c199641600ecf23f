//! The search for the shortest expression of a language.
//!
//! Greedy elimination gives a first answer that is right by construction. The search then tries other automata for
//! the same language ([`universal`]), better ways to take each apart ([`pivots`]), small changes to the expression
//! ([`polish`]), and all of that again on its subterms ([`subterms`]). A [`large`] DFA is first turned into a small NFA
//! ([`cover`]), and a [`product`] is split into its factors. The [`deep`] search also anneals the automaton ([`rewire`])
//! and the expression ([`anneal`]), and a pattern for an engine is made [`compact`] and given counted repeats
//! ([`recount`]). The answer is compared with the original machine before it is used ([`track`]). The search counts work
//! and has fixed seeds, so it gives the same bytes everywhere.

mod anneal;
mod compact;
mod cover;
mod coverage;
mod deep;
mod estimate;
mod explore;
mod language;
mod large;
mod network;
mod pivots;
mod polish;
mod positions;
mod product;
mod recount;
mod report;
mod rewire;
mod safe;
mod search;
mod sketch;
mod subterms;
mod table;
#[cfg(test)]
mod test_support;
#[cfg(test)]
mod tests;
mod track;
mod universal;
mod words;

use serde::{Deserialize, Serialize};

use self::estimate::Estimator;
use self::language::Language;
use self::network::Network;
pub use self::report::{Method, Report};
use self::search::{Measure, Search, Wariness};
use self::track::Track;
use super::eliminate::Gnfa;
use crate::automaton::{Edge, Graph, Nfa};
use crate::limits::{Budget, Limit, Limited};
use crate::regex::print::{Printer, Syntax};
use crate::regex::{Expr, Laws, Pool, Re};

/// How long to search for a shorter expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Effort {
    /// About a millisecond
    Quick,
    /// Fast enough for a hover
    #[default]
    Normal,
    /// Seconds, on every core; never longer than normal
    Deep,
}

/// The work that the search may do beyond the first answer.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    work: u64,
    is_deep: bool,
    /// A method that is switched off, to measure what it gains.
    without: Option<Method>,
}

const NORMAL_WORK: u64 = 1_000_000;
/// For checking a searched answer, and for each elimination after the first.
const SIDE_WORK: u64 = 10_000_000;

impl From<Effort> for Allowance {
    fn from(effort: Effort) -> Allowance {
        Allowance {
            work: if effort == Effort::Quick { 0 } else { NORMAL_WORK },
            is_deep: effort == Effort::Deep,
            without: None,
        }
    }
}

impl Allowance {
    /// A hover shows an entry for each level and a table shows n³, so each gets less in a larger machine.
    pub fn for_entry(states: usize) -> Allowance {
        Allowance {
            work: if states > 16 { 0 } else { 4 * NORMAL_WORK / states.max(4).pow(2) as u64 },
            is_deep: false,
            without: None,
        }
    }

    pub fn without(self, method: Option<Method>) -> Allowance {
        Allowance { without: method, ..self }
    }

    pub fn work_for(self, leaves: u64) -> u64 {
        useful_work(self.work, leaves)
    }
}

/// A short expression has few rivals, and they are soon all tried.
fn useful_work(work: u64, leaves: u64) -> u64 {
    work.min((work / 200).saturating_mul(leaves).saturating_mul(leaves))
}

#[derive(Clone, Copy, Debug)]
pub struct Goal<'a> {
    /// The expression is as short as possible when printed by this.
    pub printer: Printer<'a>,
    pub allowance: Allowance,
}

/// How far a deep search has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub percent: u32,
    /// The size of the best expression so far, in symbols or characters.
    pub size: u64,
}

impl Progress {
    pub fn describe(self, syntax: Syntax) -> String {
        format!("{} {} so far", self.size, if syntax.is_for_engines() { "characters" } else { "symbols" })
    }
}

/// The shortest expression found for the graph's language. A `seed` is a known one, which wins ties.
///
/// `budget` limits only the first answer, so the result does not depend on it unless it is an error.
pub fn shortest(graph: &Graph<'_>, seed: Option<&Expr>, goal: Goal<'_>, budget: &Budget) -> Limited<Expr> {
    shortest_with_progress(graph, seed, goal, budget, &|_| {}).map(|found| found.expr)
}

#[derive(Debug)]
pub struct Found {
    pub expr: Expr,
    pub report: Report,
}

pub fn shortest_with_progress(
    graph: &Graph<'_>,
    seed: Option<&Expr>,
    goal: Goal<'_>,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Found> {
    let graph = graph.trimmed();
    match goal.printer.syntax {
        _ if graph.len == 0 => {
            Ok(Found { expr: Expr { pool: Pool::new(Laws::None), root: Re::EMPTY }, report: Report::default() })
        }
        Syntax::PcreSafe => safe::shortest(&graph, seed, goal, budget, progress),
        _ => search_tracks(&graph, seed, goal, Wariness::Heedless, budget, progress),
    }
}

/// The graph must be trimmed, and have a state.
fn search_tracks(
    graph: &Graph<'_>,
    seed: Option<&Expr>,
    goal: Goal<'_>,
    wariness: Wariness,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Found> {
    let mut measure = Measure::new(graph, goal.printer, wariness, budget)?;
    measure.without = goal.allowance.without;
    let mut search = Search::new(&measure, 0, budget.cancel_flag());
    let written = Automaton::from_graph(graph, &mut search);
    let language = Language::of(&written.graph(&search.pool), budget);

    let (mut large, mut product) = (None, None);
    if goal.allowance.work >= NORMAL_WORK {
        let directions = language.directions();
        large = large::start(&search, &directions, graph);
        product = product::start(&search, &directions, graph, large.as_mut_slice());
    }

    let mut firsts =
        Vec::from_iter(seed.map(|seed| search.pool.import_mapped(&seed.pool, seed.root, |s| measure.compress(s))));
    let eliminate = |budget: &Budget| first_answers(&mut search, written, &language, &mut firsts, budget);
    let networks = if large.is_some() || product.is_some() {
        // With an answer in hand, a machine that is too large to eliminate is no error.
        eliminate(&budget.aside(SIDE_WORK / 4)).unwrap_or_default()
    } else {
        eliminate(budget)?
    };

    let mut tracks = Vec::new();
    if let [first, ref others @ ..] = firsts[..] {
        let mut track = Track { best: search.best_of(first, others), search, language, networks, sketch: None };
        let unsearched = track.best;
        track.search.record_found(Method::Elimination, unsearched);
        if goal.allowance.work > 0 {
            let found = track.explore(&firsts, goal.allowance.work);
            track.offer(found, graph, SIDE_WORK);
        }
        if track.best == unsearched && goal.allowance.work > 0 {
            track.check_unsearched(graph)?;
        }
        tracks.push(track);
    }
    if let Some(mut track) = large
        && track.may_beat(&mut tracks)
    {
        large::refine(&mut track, graph);
        tracks.push(track);
    }
    if let Some(mut track) = product
        && track.may_beat(&mut tracks)
    {
        product::refine(&mut track, graph);
        // Many machines split to no purpose, and each track costs a deep search of its own.
        if tracks.iter_mut().all(|rival| track.score().0 < rival.score().0) {
            tracks.push(track);
        }
    }
    if goal.printer.syntax.is_for_engines() && goal.allowance.work >= NORMAL_WORK {
        tracks.iter_mut().for_each(|track| track.compact(graph));
    }
    if goal.allowance.is_deep {
        deep::deepen(&mut tracks, graph, progress);
    }
    budget.check_cancelled()?;
    let scored = tracks.iter_mut().map(|track| (track.score(), &track.search.pool, track.best));
    let (_, pool, best) = scored.min_by_key(|entry| entry.0).ok_or(Limit::Bug("the search lost its answer"))?;
    Ok(Found { expr: measure.restore(pool, best), report: measure.report() })
}

/// A graph whose labels are in the search's pool.
#[derive(Clone, Debug)]
struct Automaton {
    len: usize,
    edges: Vec<Edge>,
    starts: Vec<usize>,
    ends: Vec<usize>,
}

impl Automaton {
    fn graph<'a>(&self, labels: &'a Pool) -> Graph<'a> {
        Graph { labels, len: self.len, edges: self.edges.clone(), starts: self.starts.clone(), ends: self.ends.clone() }
    }

    /// The expression, and the order that gave it.
    fn eliminate_greedily(&self, pool: &mut Pool, budget: &Budget) -> Limited<(Re, Vec<usize>)> {
        Gnfa::new(pool, self.len, &self.edges, &self.starts, &self.ends).finish_greedily(pool, budget)
    }

    fn from_graph(graph: &Graph<'_>, search: &mut Search<'_>) -> Automaton {
        let edges = graph.edges_in(&mut search.pool, |symbols| search.measure.compress(symbols));
        Automaton { edges, len: graph.len, starts: graph.starts.clone(), ends: graph.ends.clone() }
    }

    fn from_nfa(nfa: &Nfa, pool: &mut Pool) -> Automaton {
        Automaton { len: nfa.len(), edges: nfa.edges(pool), starts: nfa.starts.clone(), ends: nfa.ends() }
    }
}

/// Eliminates greedily from the most promising of the minimal automata and the one as written, adding to `answers`.
/// Returns those that are small enough to search.
fn first_answers(
    search: &mut Search<'_>,
    written: Automaton,
    language: &Language,
    answers: &mut Vec<Re>,
    budget: &Budget,
) -> Limited<Vec<Network>> {
    let pool = &mut search.pool;
    let mut automata = language.automata(pool);
    if !language.was_deterministic || automata.is_empty() {
        automata.push(written);
    }
    automata.sort_by_key(|automaton| automaton.len);
    let smallest = automata[0].len;
    automata.retain(|automaton| automaton.len <= 3 * smallest + 8);
    let networks: Vec<Network> = automata.iter().filter_map(|automaton| Network::new(pool, automaton)).collect();
    let plans = networks.iter().map(|network| (network, Estimator::new(network, pool).plan(network, network.whole())));
    if let Some((network, plan)) = plans.min_by(|a, b| a.1.size.total_cmp(&b.1.size)) {
        answers.push(network.clone().eliminate(pool, plan.order(), budget)?);
    }
    let side = budget.aside(SIDE_WORK / 10);
    for (rank, automaton) in automata
        .iter()
        .enumerate()
        .skip(networks.len())
        .filter(|(rank, automaton)| *rank == 0 || automaton.len > smallest)
    {
        match automaton.eliminate_greedily(pool, if rank == 0 { budget } else { &side }) {
            Ok((answer, _)) => answers.push(answer),
            Err(limit) if rank == 0 || limit == Limit::Cancelled => return Err(limit),
            Err(_) => {}
        }
    }
    Ok(networks)
}
