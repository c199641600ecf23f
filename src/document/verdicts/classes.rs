//! `classes[k]:` and `classes:`. Two states share a class when no word of at most k symbols tells them apart.

use rustc_hash::FxHashMap;

use super::outcome::Slip;
use super::{Languages, Witness};
use crate::automaton::State;
use crate::automaton::partition::{Colours, Refinement};
use crate::automaton::transform::state_leaders;
use crate::document::SetClaim;
use crate::limits::{Budget, Limited, Task};

pub struct Partitions<'a> {
    languages: &'a Languages<'a>,
    refinement: Refinement,
    reachable: Vec<bool>,
}

/// A pair that some classes get wrong, and whether they put it in one class.
type WrongPair = ([State; 2], bool);

impl<'a> Partitions<'a> {
    pub fn of(languages: &'a Languages<'a>, budget: &Budget) -> Limited<Partitions<'a>> {
        let machine = &languages.document.machine;
        Ok(Partitions {
            languages,
            refinement: Refinement::of(machine, budget)?,
            reachable: machine.language().reachable(),
        })
    }

    /// Those of the machine's own states.
    fn placed(&self, colours: &Colours) -> Colours {
        self.refinement.places.iter().map(|&place| colours[place]).collect()
    }

    fn colours(&self, level: Option<usize>, budget: &Budget) -> Limited<Colours> {
        budget.spend(Task::Minimize, 4 * self.reachable.len())?;
        match level {
            Some(k) => Ok(self.placed(&self.refinement.after(k, budget)?)),
            None => state_leaders(&self.languages.document.machine, budget),
        }
    }

    /// The classes of the states that can be reached, in the order of their first states.
    pub fn value(&self, level: Option<usize>, budget: &Budget) -> Limited<Vec<Vec<State>>> {
        let (colours, mut classes, mut places) = (self.colours(level, budget)?, Vec::new(), FxHashMap::default());
        for state in (0..colours.len()).filter(|&state| self.reachable[state]) {
            let place = *places.entry(colours[state]).or_insert(classes.len());
            classes.resize_with(classes.len().max(place + 1), Vec::new);
            classes[place].push(state);
        }
        Ok(classes)
    }

    pub fn witness(&self, claim: &SetClaim, level: Option<usize>, budget: &Budget) -> Limited<Option<Witness>> {
        let mut is_listed = vec![false; self.reachable.len()];
        for &state in claim.sets.iter().flat_map(|class| &class.states) {
            if std::mem::replace(&mut is_listed[state], true) {
                return Ok(Some(Witness::InTwoClasses(state)));
            }
        }
        if let Some(state) = (0..is_listed.len()).find(|&state| self.reachable[state] && !is_listed[state]) {
            return Ok(Some(Witness::InNoClass(state)));
        }
        let Some((pair, is_together)) = wrong_pair(claim, &self.colours(level, budget)?) else { return Ok(None) };
        let word = match (level, is_together) {
            (None, false) => None,
            _ => self.refinement.word(pair, budget)?.map(|word| self.languages.in_claims(&word)),
        };
        Ok(Some(Witness::Pair { pair, is_together, word }))
    }

    /// Whether the classes are what the rounds between give from the `earlier` ones.
    pub fn follows(
        &self,
        claim: &SetClaim,
        earlier: &SetClaim,
        levels: (usize, Option<usize>),
        budget: &Budget,
    ) -> Limited<bool> {
        let actual = self.refinement.after(levels.0, budget)?;
        // A state that is left out, as the dead one is, goes with the first that it truly belongs with.
        let (mut own, mut by_colour) = (FxHashMap::default(), FxHashMap::default());
        for (class, set) in earlier.sets.iter().enumerate() {
            for place in set.states.iter().map(|&state| self.refinement.places[state]) {
                own.insert(place, class);
                by_colour.entry(actual[place]).or_insert(class);
            }
        }
        let colour = |place: State| {
            own.get(&place).or(by_colour.get(&actual[place])).copied().unwrap_or(earlier.sets.len() + actual[place])
        };
        let rounds = levels.1.map_or(usize::MAX, |k| k - levels.0);
        let worked_out = self.refinement.refined(&(0..actual.len()).map(colour).collect(), rounds, budget)?;
        Ok(wrong_pair(claim, &self.placed(&worked_out)).is_none())
    }

    /// The right classes for another round.
    pub fn slip(&self, claim: &SetClaim, level: Option<usize>, budget: &Budget) -> Limited<Option<Slip>> {
        let holds_at = |k: usize| Ok(wrong_pair(claim, &self.colours(Some(k), budget)?).is_none());
        let remark = match level {
            Some(k) if k > 0 && holds_at(k - 1)? => {
                format!("These are the classes at k = {}, before this round", k - 1)
            }
            Some(k) if holds_at(k.saturating_add(1))? => {
                format!("It holds at k = {}: here the first round is k = 0", k.saturating_add(1))
            }
            Some(_) => return Ok(None),
            None => {
                let rounds = (0..claim.sets.len()).map(|k| holds_at(k).map(|holds| holds.then_some(k)));
                let Some(k) = rounds.filter_map(Limited::<Option<usize>>::transpose).next().transpose()? else {
                    return Ok(None);
                };
                format!("These are the classes at k = {k}; go on until a round splits nothing")
            }
        };
        Ok(Some(Slip::new(remark, None)))
    }
}

/// A class that should be split comes first.
fn wrong_pair(claim: &SetClaim, colours: &Colours) -> Option<WrongPair> {
    for class in &claim.sets {
        let first = *class.states.first()?;
        if let Some(&other) = class.states.iter().find(|&&other| colours[other] != colours[first]) {
            return Some(([first, other], true));
        }
    }
    let mut leaders = FxHashMap::default();
    let mut firsts = claim.sets.iter().filter_map(|class| class.states.first().copied());
    firsts.find_map(|first| leaders.insert(colours[first], first).map(|earlier| ([earlier, first], false)))
}
