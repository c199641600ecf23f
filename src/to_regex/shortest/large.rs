//! The search on a large DFA: cover it with a small NFA, anneal that, and go on as for a small machine.

use super::NORMAL_WORK;
use super::cover::{Covering, cover};
use super::explore::is_checkable;
use super::language::Language;
use super::network::Network;
use super::rewire::rewire;
use super::search::Search;
use super::table::Table;
use crate::regex::Re;

const COVERING_WORK: u64 = 15 * NORMAL_WORK;
const REWIRING_WORK: u64 = 8 * NORMAL_WORK;
const EXPLORING_WORK: u64 = 2 * NORMAL_WORK;
const MAX_REWIRED: usize = 3;

/// A covering, with a search of its own so that the main one takes the same course with or without it.
pub struct Large<'a> {
    pub search: Search<'a>,
    pub covering: Covering,
    language: &'a Language,
    table: &'a Table,
}

impl<'a> Large<'a> {
    /// `None` unless the language is large, and has a covering whose expression is short enough to check.
    pub fn new(main: &Search<'a>, language: &'a Language) -> Option<Large<'a>> {
        // Up to these sizes the universal automaton gives as much in less work.
        let table = language.table().filter(|table| table.len > 24 || table.len * table.symbols.len() > 150)?;
        let mut search = Search::new(main.measure, 0, main.cancel);
        let covering = cover(&mut search, table, COVERING_WORK)?;
        is_checkable(search.pool.leaves(covering.answer), NORMAL_WORK).then_some(Large {
            search,
            covering,
            language,
            table,
        })
    }

    /// The best expression found from the covering, and the automata tried. `rival` is the size to beat.
    pub fn refine(&mut self, rival: u64) -> (Re, Vec<Network>) {
        let (search, Covering { sketch, answer }) = (&mut self.search, &self.covering);
        if search.score(*answer).0 / 2 >= rival {
            return (*answer, Vec::new());
        }
        let automaton = sketch.automaton(self.table, &mut search.pool);
        let mut networks = Vec::from_iter(Network::new(&mut search.pool, &automaton));
        let deadline = search.now() + REWIRING_WORK.min(1000 * search.pool.leaves(*answer).pow(2));
        networks.extend(rewire(search, self.table, sketch, deadline).into_iter().take(MAX_REWIRED));
        (search.explore(self.language, networks.clone(), &[*answer], EXPLORING_WORK), networks)
    }
}
