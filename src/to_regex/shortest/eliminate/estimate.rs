//! Greedy elimination on the sizes of the labels alone, which prices a choice without building anything.

use crate::regex::{Pool, Re};
use crate::to_regex::shortest::model::{MatrixGnfa, Paths, bits};

pub struct Plan {
    pub size: f32,
    /// What making the plan took.
    pub work: usize,
    order: [u8; 64],
    removed: usize,
}

impl Plan {
    pub fn order(&self) -> &[u8] {
        &self.order[..self.removed]
    }
}

pub struct Estimator {
    sizes: Vec<f32>,
    /// What a union or a star adds to the size.
    operator_size: f32,
    scratch: Vec<f32>,
}

impl Estimator {
    pub fn new(gnfa: &MatrixGnfa, pool: &Pool) -> Estimator {
        // ε costs a little, so that among equals the one with fewer wins.
        let size = |&label: &Re| match label {
            Re::EMPTY => 0.0,
            Re::EPSILON => 0.05,
            _ => pool.factor_cost(label) as f32,
        };
        let sizes: Vec<f32> = gnfa.labels().iter().map(size).collect();
        let operator_size = if pool.metric().counts_characters() { pool.metric().group as f32 + 0.5 } else { 0.0 };
        Estimator { scratch: sizes.clone(), sizes, operator_size }
    }

    pub fn direct(&self, gnfa: &MatrixGnfa, paths: Paths) -> f32 {
        self.sizes[usize::from(paths.from) * gnfa.len + usize::from(paths.to)]
    }

    pub fn plan(&mut self, gnfa: &MatrixGnfa, paths: Paths) -> Plan {
        // The last two places serve as copies of the two ends, which may be one state.
        let len = gnfa.len;
        let (source, sink) = (len - 2, len - 1);
        let (sizes, extra) = (&mut self.scratch, self.operator_size);
        let (mut leaving, mut entering, mut loops) = ([0u64; 64], [0u64; 64], [0f32; 64]);
        let mut work = 40;
        for row in bits(paths.via | 1 << source) {
            let from = if row == source { paths.from.into() } else { row };
            let ends_here = gnfa.successors[from] >> paths.to & 1;
            for column in bits(gnfa.successors[from] & paths.via | ends_here << sink) {
                let size = self.sizes[from * len + if column == sink { paths.to.into() } else { column }];
                if row == column {
                    loops[row] = size + extra;
                } else {
                    sizes[row * len + column] = size;
                    leaving[row] |= 1 << column;
                    entering[column] |= 1 << row;
                }
                work += 1;
            }
        }

        let (mut weights, mut stale, mut remaining) = ([0f32; 64], paths.via, paths.via);
        let (mut order, mut removed) = ([0; 64], 0);
        while remaining != 0 {
            for state in bits(stale & remaining) {
                let (ins, outs) = (entering[state].count_ones() as f32, leaving[state].count_ones() as f32);
                let size_in: f32 = bits(entering[state]).map(|from| sizes[from * len + state]).sum();
                let size_out: f32 = bits(leaving[state]).map(|to| sizes[state * len + to]).sum();
                weights[state] = size_in * (outs - 1.0) + size_out * (ins - 1.0) + loops[state] * (ins * outs - 1.0);
                work += 2 + (ins + outs) as usize / 2;
            }
            let lighter = |best: usize, state: usize| if weights[state] < weights[best] { state } else { best };
            let state = bits(remaining).fold(remaining.trailing_zeros() as usize, lighter);
            work += 4 + remaining.count_ones() as usize / 2;
            for from in bits(entering[state]) {
                let way_in = sizes[from * len + state] + loops[state];
                for to in bits(leaving[state]) {
                    let detour = way_in + sizes[state * len + to];
                    if from == to {
                        loops[from] += detour + extra;
                    } else {
                        let old = if leaving[from] >> to & 1 == 1 { sizes[from * len + to] + extra } else { 0.0 };
                        sizes[from * len + to] = old + detour;
                    }
                    work += 1;
                }
                leaving[from] = (leaving[from] | leaving[state]) & !(1 << state | 1 << from);
            }
            for to in bits(leaving[state]) {
                entering[to] = (entering[to] | entering[state]) & !(1 << state | 1 << to);
            }
            order[removed] = state as u8;
            (stale, remaining, removed) = (entering[state] | leaving[state], remaining & !(1 << state), removed + 1);
        }
        Plan { size: sizes[source * len + sink], work, order, removed }
    }
}
