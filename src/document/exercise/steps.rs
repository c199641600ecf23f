//! The steps that a task of hand working has, and how far a file has got with each.
//!
//! The steps follow from the machine and not from the file's holes, so none can be shed by deleting its line. They follow
//! the person's own choices: the order of elimination, the convention, and the sets that they arrive at.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Task;
use crate::alphabet::{Symbol, SymbolSet};
use crate::automaton::State;
use crate::document::verdicts::{Languages, Outcome};
use crate::document::{Claim, Document, Label, Removed, SetClaim, SetSubject, Subject};
use crate::limits::{self, Budget, Limited};
use crate::steps::arden::Convention;
use crate::steps::elimination::Plan;
use crate::steps::pairs::Pairs;
use crate::steps::subsets::Construction;
use crate::steps::table::{Table, sorted};
use crate::to_regex::kleene::Cell;

/// What a step is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    Expression(Subject),
    Sets(SetSubject),
}

/// From the furthest done to the least. Statuses are compared, so the order matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Right,
    FollowsFromSlip,
    Wrong,
    /// It has an error or a warning, or is past a limit.
    Unchecked,
    /// It holds, but only by naming what is to be worked out, as `R[1,2,1]: R[1,2,1]` does.
    NotWorkedOut,
    Hole,
    Unwritten,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub topic: Topic,
    pub status: Status,
    /// The position of the claim that decides its status.
    pub claim: Option<usize>,
    /// Whether to name its topic would give away an earlier step's answer, or make a choice that is the person's.
    pub is_ahead: bool,
}

#[derive(Debug)]
pub struct Progress {
    /// In the order of the method. Any other false chain is one more, so a second guess is never free.
    pub steps: Vec<Step>,
    /// More than there are, if a slip has cut the construction short.
    pub total: usize,
}

impl Progress {
    pub fn count(&self, status: Status) -> usize {
        self.steps.iter().filter(|step| step.status == status).count()
    }

    pub fn is_done(&self) -> bool {
        self.count(Status::Right) == self.total
    }

    pub fn is_untouched(&self) -> bool {
        self.steps.iter().all(|step| step.status >= Status::Hole)
    }

    /// The first step that earns nothing.
    pub fn next(&self) -> Option<&Step> {
        self.steps.iter().find(|step| step.status > Status::FollowsFromSlip)
    }
}

#[derive(Clone, Copy)]
struct Chain {
    status: Status,
    claim: usize,
}

/// A file's chains, from which the steps take theirs.
pub struct Worksheet<'a> {
    document: &'a Document,
    languages: Languages<'a>,
    /// In the order of the text. A move is under the set that it leaves, with no symbols.
    chains: FxHashMap<Topic, Vec<Chain>>,
    steps: Vec<Step>,
}

fn without_symbols(topic: &Topic) -> Topic {
    match topic {
        Topic::Sets(SetSubject::Move { from, .. }) => moves_from(from, SymbolSet::default()),
        _ => topic.clone(),
    }
}

fn moves_from(from: &[State], symbols: SymbolSet) -> Topic {
    Topic::Sets(SetSubject::Move { from: from.to_vec(), symbols })
}

fn topic_of(claim: &Claim) -> Option<Topic> {
    claim.subject().map(Topic::Expression).or_else(|| Some(Topic::Sets(claim.as_sets()?.subject.clone())))
}

impl<'a> Worksheet<'a> {
    pub fn new(document: &'a Document, outcomes: &[Outcome], budget: &Budget) -> Limited<Worksheet<'a>> {
        let (languages, mut chains, mut first) = (Languages::of(document), FxHashMap::<_, Vec<_>>::default(), 0);
        let solved = solved_states(document, outcomes);
        for sides in document.claims.list.chunk_by(|a, b| a.chain() == b.chain()) {
            let positions = first..first + sides.len();
            first = positions.end;
            if let Some(topic) = topic_of(&sides[0]) {
                let chain = judge_chain(&languages, outcomes, &solved, positions, budget)?;
                chains.entry(without_symbols(&topic)).or_default().push(chain);
            }
        }
        Ok(Worksheet { document, languages, chains, steps: Vec::new() })
    }

    pub fn of_task(mut self, task: Task, budget: &Budget) -> Limited<Progress> {
        let (machine, mut least) = (&self.document.machine, 0);
        match task {
            Task::Table => {
                let cells = (0..=machine.len()).flat_map(|k| Cell::level(machine.len(), k));
                return Ok(self.of_subjects(cells.map(Subject::Entry)));
            }
            Task::Eliminate => self.labels(budget)?,
            Task::Arden => {
                let convention = self.convention();
                let equations = (0..machine.len()).map(|state| Subject::State(convention, state));
                return Ok(self.of_subjects(equations.chain([Subject::Language])));
            }
            Task::Subsets => least = self.subsets(budget)?,
            Task::Classes => {
                for level in (0..Pairs::of(machine, budget)?.rounds.len()).map(Some).chain([None]) {
                    self.require(Topic::Sets(SetSubject::Classes(level)), false);
                }
            }
            Task::Dfa | Task::Nfa | Task::Regex => {}
        }
        Ok(self.finish(least))
    }

    pub fn of_subjects(mut self, subjects: impl Iterator<Item = Subject>) -> Progress {
        for subject in subjects {
            self.require(Topic::Expression(subject), false);
        }
        self.finish(0)
    }

    fn finish(mut self, least: usize) -> Progress {
        let unreached = least.saturating_sub(self.steps.len());
        let paid_for = self.steps.iter().filter(|step| step.status != Status::Right);
        let used = FxHashSet::from_iter(paid_for.filter_map(|step| step.claim));
        let mut others = Vec::from_iter(self.chains.values().flatten().filter(|chain| !used.contains(&chain.claim)));
        others.retain(|chain| chain.status == Status::Wrong);
        others.sort_by_key(|chain| chain.claim);
        for &Chain { status, claim } in others {
            let topic = topic_of(&self.document.claims.list[claim]);
            self.steps.extend(topic.map(|topic| Step { topic, status, claim: Some(claim), is_ahead: false }));
        }
        Progress { total: self.steps.len() + unreached, steps: self.steps }
    }

    /// The first chain that answers the step, rightly or not, and otherwise the nearest thing to one.
    fn chain_about(&self, topic: &Topic) -> Option<Chain> {
        let reads = |chain: &&Chain| match (topic, self.document.claims.list[chain.claim].as_sets()) {
            (
                Topic::Sets(SetSubject::Move { symbols: wanted, .. }),
                Some(SetClaim { subject: SetSubject::Move { symbols, .. }, .. }),
            ) => wanted.overlaps(symbols),
            _ => true,
        };
        let chains = self.chains.get(&without_symbols(topic))?.iter().filter(reads);
        chains.min_by_key(|chain| chain.status.max(Status::Wrong)).copied()
    }

    fn require(&mut self, topic: Topic, is_ahead: bool) -> Option<Chain> {
        let chain = self.chain_about(&topic);
        let status = chain.map_or(Status::Unwritten, |chain| chain.status);
        self.steps.push(Step { topic, status, claim: chain.map(|chain| chain.claim), is_ahead });
        chain
    }

    /// That of the first equation that is filled in.
    fn convention(&self) -> Convention {
        let claims = &self.document.claims;
        let written = claims.sides().find_map(|side| match side.subject() {
            Subject::State(convention, _) => Some(convention),
            _ => None,
        });
        written.unwrap_or_else(|| claims.usual_convention())
    }

    /// The labels that each removal changes, and then the regex. States that are still there go in the best order.
    fn labels(&mut self, budget: &Budget) -> Limited<()> {
        let (machine, own) = (&self.document.machine, &self.document.claims.removals.order);
        let chosen = &own[..own.len().min(machine.len())];
        let elimination = Plan::new(&machine.language(), chosen, budget)?.eliminate(budget)?;
        let unless_fresh = |state: State| (state < machine.len()).then_some(state);
        for (done, removal) in elimination.removals.iter().enumerate() {
            let removed = Removed { start: 0, end: done + 1 };
            for change in &removal.changes {
                let label = Label { from: unless_fresh(change.from), to: unless_fresh(change.to), removed };
                self.require(Topic::Expression(Subject::Label(label)), done >= chosen.len());
            }
        }
        self.require(Topic::Expression(Subject::Language), false);
        Ok(())
    }

    /// The closures, and the moves from each set that the person comes to. Gives the steps of the true construction.
    fn subsets(&mut self, budget: &Budget) -> Limited<usize> {
        let machine = &self.document.machine;
        let table = Table::of(machine, budget)?;
        let Construction { closures, subsets } = Construction::of(machine, &table, budget)?;
        let in_claims = |symbols: &SymbolSet| {
            SymbolSet::from_iter(self.languages.in_claims(&Vec::<Symbol>::from_iter(symbols.least())))
        };
        let columns = Vec::from_iter(table.columns.iter().map(in_claims));

        let (mut start, mut start_is_ahead) = (subsets[0].members.clone(), false);
        if !closures.are_trivial {
            let mut own = Vec::new();
            for state in 0..machine.len() {
                let chain = self.require(Topic::Sets(SetSubject::Closure(vec![state])), false);
                own.extend(machine.starts.contains(&state).then(|| self.set_of(chain)));
            }
            let is_begun = self.chains.contains_key(&moves_from(&start, SymbolSet::default()));
            match Option::<Vec<_>>::from_iter(own) {
                _ if is_begun => {}
                Some(own) if !own.concat().is_empty() => start = sorted(own.concat()),
                _ => start_is_ahead = true,
            }
        }
        let least = self.steps.len() + subsets.len() * columns.len();

        // Each set that is met, and whether the person has yet to write it.
        let mut is_ahead = FxHashMap::from_iter([(start.clone(), start_is_ahead)]);
        let (mut met, mut done) = (vec![start], 0);
        while let Some(from) = met.get(done).cloned() {
            for (column, symbols) in columns.iter().enumerate() {
                budget.spend(limits::Task::Working, 40 + self.document.claims.list.len() / 8)?;
                let chain = self.require(moves_from(&from, symbols.clone()), is_ahead[&from]);
                let own = self.set_of(chain);
                let is_unwritten = own.is_none();
                let actual = closures.of(&table.targets(&from, column, budget)?, budget)?;
                // A line about several symbols may be false only for the others.
                if let Some(step) = self.steps.last_mut()
                    && matches!(step.status, Status::Wrong | Status::FollowsFromSlip)
                    && own.as_ref() == Some(&actual)
                {
                    step.status = Status::Right;
                }
                let target = own.unwrap_or(actual);
                if !target.is_empty() && !is_ahead.contains_key(&target) {
                    met.push(target.clone());
                }
                *is_ahead.entry(target).or_insert(true) &= is_unwritten;
            }
            done += 1;
        }
        Ok(least)
    }

    /// The states that a chain writes out.
    fn set_of(&self, chain: Option<Chain>) -> Option<Vec<State>> {
        let claim = self.document.claims.list[chain?.claim].as_sets().filter(|claim| is_written_out(claim))?;
        Some(sorted(claim.sets.iter().flat_map(|set| set.states.iter().copied())))
    }
}

fn is_written_out(claim: &SetClaim) -> bool {
    !claim.sets.is_empty() && claim.sets.iter().all(|set| set.read.is_none() && !set.is_closed)
}

/// A chain is as good as its first false side, and otherwise as its best.
fn judge_chain(
    languages: &Languages<'_>,
    outcomes: &[Outcome],
    solved: &FxHashSet<Subject>,
    sides: std::ops::Range<usize>,
    budget: &Budget,
) -> Limited<Chain> {
    let mut best = Chain { status: Status::Unwritten, claim: sides.start };
    let mut unchecked = None;
    for claim in sides {
        let status = match &outcomes[claim] {
            Outcome::False(..) => return Ok(Chain { status: Status::Wrong, claim }),
            Outcome::FollowsFromSlip(..) => return Ok(Chain { status: Status::FollowsFromSlip, claim }),
            Outcome::Undecided(_) => {
                unchecked.get_or_insert(Chain { status: Status::Unchecked, claim });
                continue;
            }
            Outcome::Open => Status::Hole,
            Outcome::Holds if is_worked_out(languages, &languages.document.claims.list[claim], solved, budget)? => {
                Status::Right
            }
            Outcome::Holds => Status::NotWorkedOut,
        };
        if status < best.status {
            best = Chain { status, claim };
        }
    }
    Ok(unchecked.unwrap_or(best))
}

/// The states whose languages are rightly given in symbols alone.
fn solved_states(document: &Document, outcomes: &[Outcome]) -> FxHashSet<Subject> {
    let claims = document.claims.list.iter().zip(outcomes);
    let in_symbols = claims.filter(|(claim, outcome)| outcome.holds() && claim.references().next().is_none());
    in_symbols
        .filter_map(|(claim, _)| claim.subject())
        .filter(|subject| matches!(subject, Subject::State(..)))
        .collect()
}

/// A state's equation may have states in it, and the regex may have solved ones. Any other step must end in symbols, or
/// in plain sets.
fn is_worked_out(
    languages: &Languages<'_>,
    claim: &Claim,
    solved: &FxHashSet<Subject>,
    budget: &Budget,
) -> Limited<bool> {
    Ok(match (claim.subject(), claim.as_sets()) {
        (Some(subject @ Subject::State(own, _)), _) => {
            let is_variable = |other| matches!(other, Subject::State(convention, _) if convention == own);
            claim.references().all(|reference| is_variable(reference.subject()))
                && !languages.has_alone(claim.terms(), subject, budget)?
        }
        (Some(Subject::Language), _) => claim.references().all(|reference| solved.contains(&reference.subject())),
        (_, Some(sets)) => is_written_out(sets),
        _ => claim.references().next().is_none(),
    })
}
