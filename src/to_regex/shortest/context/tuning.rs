//! How much work each method gets. A unit is a few nanoseconds, and the benchmarks show what a change does.

use crate::limits::BACKTRACKING_WORK;

/// For one track at `normal`: a few milliseconds, so that a hover can show several answers.
pub const NORMAL_WORK: u64 = 1_000_000;
/// For checking a searched answer, and for each elimination after the first.
pub const SIDE_WORK: u64 = 10 * NORMAL_WORK;
/// For checking a track that starts from a small NFA. Its fallback may be too long to print, so it gets more.
pub const CHECKING_WORK: u64 = 40 * NORMAL_WORK;

/// Most gains come early, so a method stops once this percentage of the work has brought nothing better.
pub const UNIVERSAL_PATIENCE: u64 = 25;
pub const LOCAL_SEARCH_PATIENCE: u64 = 8;

/// For the subset construction of an NFA, the longer its first answer is.
pub const MINIMISING_WORK_PER_LEAF: u64 = 50_000;

/// Enough to cover the grid of the largest DFA.
pub const COVERING_WORK: u64 = 15 * NORMAL_WORK;
/// For annealing that covering, which settles in about this much.
pub const ANNEAL_NFA_WORK: u64 = 8 * NORMAL_WORK;
/// For the usual search after it, whose checks are slower against a large DFA.
pub const EXPLORING_WORK: u64 = 2 * NORMAL_WORK;
/// For each way to cut a DFA into regions. Most machines are no product, and show it in far less.
pub const SPLITTING_WORK: u64 = NORMAL_WORK;

/// At `deep`, one long search in each round goes far into the pivots, and the others gain from their different luck.
pub const LONG_RESTART_WORK: u64 = 60 * NORMAL_WORK;
pub const RESTART_WORK: u64 = 6 * NORMAL_WORK;

/// For annealing a pattern, whose steps are cheap but seldom succeed.
pub const ANNEAL_PATTERN_WORK: u64 = 3 * NORMAL_WORK;
/// For counted repeats, most of it to make the minimal DFA of each subterm.
pub const COUNTING_WORK: u64 = 4 * NORMAL_WORK;
/// For finding out whether one candidate backtracks exponentially. The printer allows ten times as much.
pub const JUDGING_WORK: u64 = BACKTRACKING_WORK / 10;

/// How far past its deadline a small NFA may be pruned. The first one alone often makes an answer ten times shorter.
pub const PRUNING_OVERTIME: u64 = 20 * NORMAL_WORK;
/// How long pivots may go on past theirs. Even greedy ones can meet millions of subproblems in 60 states.
pub const PIVOTS_OVERTIME: u64 = 5 * NORMAL_WORK;
/// How long the changes at one place may be tried. With many symbols they are many, and slow to check.
pub const LOCAL_SEARCH_OVERTIME: u64 = 2 * NORMAL_WORK;
