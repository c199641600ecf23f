//! Hopcroft's minimisation, splitting by whole sets of symbols so that the size of the alphabet does not matter.

use std::ops::Range;

use super::subsets::determinize;
use super::{Nfa, State};
use crate::alphabet::SymbolSet;
use crate::limits::{Budget, Limit, Limited, MAX_STATES, Task};

/// The minimal deterministic automaton with no dead state, or `None` if the subsets outnumber `max_states`.
pub fn minimal(nfa: &Nfa, max_states: usize, budget: &Budget) -> Limited<Option<Nfa>> {
    let Some(mut dfa) = determinize(nfa, max_states, budget)? else { return Ok(None) };
    let live = dfa.live();
    if !dfa.starts.iter().any(|&start| live[start]) {
        return Ok(Some(Nfa::default()));
    }
    dfa.moves.iter_mut().for_each(|moves| moves.retain(|(_, to)| live[*to]));
    let leaders = equivalent_states(&dfa, dfa.accepting.iter().map(|&accepting| usize::from(accepting)), budget)?;
    dfa.moves.iter_mut().flatten().for_each(|(_, to)| *to = leaders[*to]);
    // Going through the subsets again drops the merged states and numbers the rest by the language alone.
    determinize(&dfa, usize::MAX, budget)
}

/// The same, up to the limit on any machine's states.
pub fn minimal_dfa(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    minimal(nfa, MAX_STATES, budget)?.ok_or(Limit::STATES)
}

/// For each state of a deterministic automaton, the lowest state that no word tells apart from it.
///
/// States of different colours are apart, and so are a state that has a move on some symbol and one that has none.
/// It takes O(m log n) time for m moves.
pub fn equivalent_states(dfa: &Nfa, colours: impl Iterator<Item = usize>, budget: &Budget) -> Limited<Vec<State>> {
    let mut partition = Partition::by_colour(fingerprinted(dfa, colours));
    let undecided = dfa.arcs().filter(|arc| !partition.is_alone(arc.0));
    let mut entering: Vec<(u32, u32, &SymbolSet)> =
        undecided.filter_map(|(from, symbols, to)| Some((to as u32, from as u32, symbols?))).collect();
    entering.sort_unstable_by_key(|entry| entry.0);
    let mut first_entering = vec![0u32; dfa.len() + 1];
    entering.iter().for_each(|entry| first_entering[entry.0 as usize + 1] += 1);
    (0..dfa.len()).for_each(|state| first_entering[state + 1] += first_entering[state]);

    let (mut sources, mut touched) = (Vec::new(), Vec::new());
    while let Some(splitter) = partition.next_splitter() {
        sources.clear();
        for &state in &partition.states[splitter] {
            let moves = &entering[first_entering[state] as usize..first_entering[state + 1] as usize];
            let splittable = moves.iter().filter(|entry| !partition.is_alone(entry.1 as State));
            sources.extend(splittable.map(|&(_, from, symbols)| (from as State, symbols)));
            budget.spend(Task::Minimize, 1 + moves.len())?;
        }
        sources.sort_unstable_by_key(|source| source.0);
        touched.clear();
        for group in sources.chunk_by(|a, b| a.0 == b.0) {
            let symbols = SymbolSet::union_of(group.iter().map(|source| source.1));
            budget.spend(Task::Minimize, 2 + symbols.ranges().len())?;
            touched.push((partition.block_of[group[0].0], symbols, group[0].0));
        }
        touched.sort_unstable_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
        for members in touched.chunk_by(|a, b| a.0 == b.0) {
            partition.split(members);
        }
    }

    let mut leaders = vec![None; partition.blocks.len()];
    Ok(partition.block_of.iter().enumerate().map(|(state, &block)| *leaders[block].get_or_insert(state)).collect())
}

/// Each state's colour, a hash of the colours a few steps ahead of it, and the state.
///
/// Equivalent states have equal hashes, and in most machines few others do. That leaves little for the splitting,
/// whose jumps about memory are what would make a large machine slow.
fn fingerprinted(dfa: &Nfa, colours: impl Iterator<Item = usize>) -> Vec<(u32, u32, u32)> {
    const ROUNDS: usize = 8;
    let scramble = |value: u32| {
        (u64::from(value)
            .wrapping_add(1)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(27)
            .wrapping_mul(0xbf58_476d_1ce4_e5b9)
            >> 32) as u32
    };
    // A sum over the symbols, so that it does not matter how they are grouped into moves.
    let weight = |symbols: &SymbolSet| {
        symbols
            .ranges()
            .iter()
            .fold(0u32, |sum, &(low, high)| sum.wrapping_add(scramble(high + 1)).wrapping_sub(scramble(low)))
    };
    let moves: Vec<(u32, u32, u32)> =
        dfa.arcs().filter_map(|(from, symbols, to)| Some((from as u32, to as u32, weight(symbols?)))).collect();
    let colours: Vec<u32> = colours.map(|colour| colour as u32).collect();
    let mut hashes = colours.clone();
    for _ in 0..ROUNDS {
        let ahead: Vec<u32> = hashes.iter().map(|&hash| scramble(hash)).collect();
        for &(from, to, weight) in &moves {
            hashes[from as usize] = hashes[from as usize].wrapping_add(weight.wrapping_mul(ahead[to as usize]));
        }
    }
    (0..colours.len()).map(|state| (colours[state], hashes[state], state as u32)).collect()
}

struct Partition {
    /// Each block is a stretch of this.
    states: Vec<State>,
    positions: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Range<usize>>,
    waiting: Vec<usize>,
    is_waiting: Vec<bool>,
}

impl Partition {
    fn by_colour(mut coloured: Vec<(u32, u32, u32)>) -> Partition {
        coloured.sort_unstable();
        let states: Vec<State> = coloured.iter().map(|entry| entry.2 as State).collect();
        let (mut positions, mut block_of, mut blocks) = (vec![0; states.len()], vec![0; states.len()], Vec::new());
        let mut end = 0;
        for group in coloured.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            for (offset, &state) in states[end..end + group.len()].iter().enumerate() {
                (positions[state], block_of[state]) = (end + offset, blocks.len());
            }
            blocks.push(end..end + group.len());
            end += group.len();
        }
        // Every first block must be a splitter, since with missing moves none is the complement of the others.
        let (waiting, is_waiting) = ((0..blocks.len()).collect(), vec![true; blocks.len()]);
        Partition { states, positions, block_of, blocks, waiting, is_waiting }
    }

    fn is_alone(&self, state: State) -> bool {
        self.blocks[self.block_of[state]].len() == 1
    }

    fn next_splitter(&mut self) -> Option<Range<usize>> {
        let block = self.waiting.pop().filter(|_| self.blocks.len() < self.states.len())?;
        self.is_waiting[block] = false;
        Some(self.blocks[block].clone())
    }

    /// Splits one block by the symbols on which its `touched` states enter the splitter.
    fn split(&mut self, touched: &[(usize, SymbolSet, State)]) {
        let (block, first_new) = (touched[0].0, self.blocks.len());
        for group in touched.chunk_by(|a, b| a.1 == b.1) {
            let Range { start, end } = self.blocks[block];
            if group.len() == end - start {
                break;
            }
            for (offset, &(_, _, state)) in group.iter().enumerate() {
                let (from, to) = (self.positions[state], start + offset);
                self.positions.swap(state, self.states[to]);
                self.states.swap(from, to);
                self.block_of[state] = self.blocks.len();
            }
            self.blocks[block].start += group.len();
            self.blocks.push(start..start + group.len());
            self.is_waiting.push(false);
        }
        // Hopcroft's saving: the whole and all its parts but one already tell what that one would.
        let parts = (first_new..self.blocks.len()).chain([block]);
        let largest = parts.clone().max_by_key(|&part| self.blocks[part].len());
        let skipped = if self.is_waiting[block] { Some(block) } else { largest };
        for part in parts.filter(|&part| Some(part) != skipped) {
            self.is_waiting[part] = true;
            self.waiting.push(part);
        }
    }
}
