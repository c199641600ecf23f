//! Choosing pieces and counts so that `head(body){m,n}tail` has no word outside a DFA's language.

use super::pieces::Pieces;
use super::reach::{Reach, States};
use crate::regex::print::Run;
use crate::regex::{Pool, Re};
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::DenseDfa;

const MAX_ROUNDS: usize = 256;
/// `(){2}`, which is the least that counting a group adds.
const COUNTER_SIZE: u64 = 5;

/// It reaches every accepting state, but may still miss words.
pub struct Guess {
    pub head: Re,
    pub run: Run,
    pub tail: Re,
    size: u64,
}

/// Those that may be shorter than `re`, which has the DFA's language, with the shortest first.
pub fn guesses(search: &mut Search<'_>, dfa: &DenseDfa, re: Re, deadline: u64) -> Vec<Guess> {
    let (limit, Pieces { heads, bodies, tails }) = (search.size(re), Pieces::of(search, re));
    let (befores, afters) = if dfa.backwards { (tails, heads) } else { (heads, tails) };
    let mut reach = Reach::new(dfa);
    let (start, ends) = (reach.set_of([0]), reach.set_of(dfa.ends()));
    let mut found = Vec::new();
    for (before, body) in befores.iter().flat_map(|before| bodies.iter().map(move |body| (before, body))) {
        search.spend(1 + std::mem::take(&mut reach.work));
        if !search.is_before(deadline) {
            break;
        }
        let (pool, size) = (&search.pool, before.size + body.size + COUNTER_SIZE);
        let first = reach.after(pool, start, before.re);
        if size >= limit {
            continue;
        }
        let Some(rounds) = first.and_then(|first| Rounds::of(&mut reach, pool, first, body.re)) else { continue };
        for after in afters.iter().take_while(|after| size + after.size < limit) {
            let (head, tail) = if dfa.backwards { (after.re, before.re) } else { (before.re, after.re) };
            let run = rounds.fitting(&mut reach, pool, after.re, ends);
            found.extend(run.map(|run| Guess { head, run, tail, size: size + after.size }));
        }
    }
    found.sort_by_key(|guess| guess.size);
    found
}

/// Where 0, 1, 2, … rounds of a body lead.
struct Rounds {
    body: Re,
    stops: Vec<States>,
    /// The earlier stop that the last one equals. Without one, the next round meets a missing move.
    cycle: Option<usize>,
}

impl Rounds {
    /// `None` unless there is room for two rounds.
    fn of(reach: &mut Reach<'_>, pool: &Pool, first: States, body: Re) -> Option<Rounds> {
        let (mut stops, mut cycle, mut last) = (vec![first], None, first);
        while cycle.is_none()
            && stops.len() <= MAX_ROUNDS
            && let Some(next) = reach.after(pool, last, body)
        {
            (cycle, last) = (stops.iter().position(|&stop| stop == next), next);
            stops.push(next);
        }
        (stops.len() > 2).then_some(Rounds { body, stops, cycle })
    }

    /// The first range of counts after which `rest` always accepts, if together they reach all of `ends`.
    fn fitting(&self, reach: &mut Reach<'_>, pool: &Pool, rest: Re, ends: States) -> Option<Run> {
        let (mut min, mut max, mut reached) = (None, 0, None);
        for (count, &stop) in self.stops.iter().enumerate() {
            match reach.after(pool, stop, rest).filter(|&states| reach.is_subset(states, ends)) {
                Some(states) => {
                    (min, max) = (min.or(Some(count)), count);
                    reached = Some(reached.map_or(states, |earlier| reach.union(earlier, states)));
                }
                None if min.is_some() => break,
                None => {}
            }
        }
        if reached != Some(ends) {
            return None;
        }
        let min = min?;
        let is_endless = max + 1 == self.stops.len() && self.cycle.is_some_and(|cycle| cycle >= min);
        let (min, max) = match is_endless {
            true => (min, None),
            false => (if pool.is_nullable(self.body) { max } else { min }, Some(max)),
        };
        // Plain `*`, `+` and `?` are the business of annealing.
        (max.unwrap_or(min) >= 2).then(|| Run { base: self.body, min: min as u64, max: max.map(|max| max as u64) })
    }
}
