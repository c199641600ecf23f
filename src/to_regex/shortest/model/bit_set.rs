//! A set of small numbers in a fixed number of words, for inner loops that cannot afford to allocate.

use std::ops::{BitAnd, BitOr};

#[derive(Clone, Copy, PartialEq)]
pub struct BitSet<const LEN: usize>(pub [u64; LEN]);

impl<const LEN: usize> BitSet<LEN> {
    pub const NONE: Self = BitSet([0; LEN]);

    pub fn only(member: usize) -> Self {
        BitSet(std::array::from_fn(|word| u64::from(word == member / 64) << (member % 64)))
    }

    pub fn of(members: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::NONE;
        members.into_iter().for_each(|member| set.0[member / 64] |= 1 << (member % 64));
        set
    }

    pub fn members(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(word, mask)| bits(mask).map(move |bit| 64 * word + bit))
    }

    pub fn is_subset(self, other: Self) -> bool {
        self & other == self
    }
}

impl<const LEN: usize> BitOr for BitSet<LEN> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        BitSet(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const LEN: usize> BitAnd for BitSet<LEN> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        BitSet(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

/// The positions of a mask's ones, lowest first.
pub fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if mask == 0 {
            return None;
        }
        let bit = mask.trailing_zeros() as usize;
        mask &= mask - 1;
        Some(bit)
    })
}

pub fn mask_of(positions: impl IntoIterator<Item = usize>) -> u64 {
    positions.into_iter().fold(0, |mask, position| mask | 1 << position)
}
