//! Euclid's algorithm in O(n²) operations.
//!
//! A step cancels the two highest coefficients of the longer remainder at once:
//! a ← α · a + (β · x + γ) · x^(s−1) · b, where s is the difference of the degrees.

use std::ops::Range;

use super::Modulus;
use super::euclid_steps::{ByteSteps, Coding, InversionFree, Montgomery, Plain, Steps};
use super::sums::with_sums;
use crate::simd::{with_floats, with_lanes};

/// Primes below this take [`ByteSteps`].
pub(crate) const BYTE_BOUND: u64 = 1 << 8;
/// These take [`Montgomery`]'s.
const MONTGOMERY_PRIMES: Range<u64> = 1 << 21..1 << 31;

/// A remainder and its two cofactors, without leading zeros. The cofactors are empty unless tracked.
pub type Remainder = [Vec<u64>; 3];

impl Modulus {
    /// Takes steps (a, b) → (b, a mod b), each up to a constant factor, until b has at most `stop`
    /// coefficients, and returns the last two remainders.
    ///
    /// Neither input has leading zeros, and the first is at least as long as the second.
    pub fn euclid(&self, inputs: [&[u64]; 2], stop: usize, track: bool) -> [Remainder; 2] {
        if self.p < BYTE_BOUND {
            let steps = ByteSteps::new(self);
            euclid(steps, inputs, stop, track, |rows| {
                with_lanes!(self.backend, |_lanes| descend(steps, rows, stop, track))
            })
        } else if MONTGOMERY_PRIMES.contains(&self.p) {
            euclid(Plain, inputs, stop, track, |rows| {
                with_floats!(self.backend, |lanes| {
                    descend(InversionFree(Montgomery::new(lanes, self.p), self), rows, stop, track)
                })
            })
        } else {
            euclid(Plain, inputs, stop, track, |rows| {
                with_sums!(self, |sums| descend(InversionFree(sums, self), rows, stop, track))
            })
        }
    }
}

/// A remainder and its cofactors.
struct Row<'a, C: Coding> {
    /// A line of zeros, then the polynomial, then zeros with room for it to grow.
    parts: [&'a mut [C::Word]; 3],
    lens: [usize; 3],
}

impl<'a, C: Coding> Row<'a, C> {
    #[inline(always)]
    fn new(coding: C, words: &'a mut [C::Word], cofactor_room: usize, remainder: &[u64]) -> Self {
        let (s, words) = words.split_at_mut(cofactor_room);
        let (t, words) = words.split_at_mut(cofactor_room);
        for (word, &residue) in words[C::LINE..].iter_mut().zip(remainder) {
            *word = coding.import(residue);
        }
        Self { parts: [words, s, t], lens: [remainder.len(), 0, 0] }
    }

    #[inline(always)]
    fn trim(&mut self, part: usize) {
        while self.lens[part] > 0
            && self.parts[part][C::LINE + self.lens[part] - 1] == C::Word::default()
        {
            self.lens[part] -= 1;
        }
    }

    /// The two highest coefficients of the remainder, the leading one first.
    #[inline(always)]
    fn top(&self) -> [C::Word; 2] {
        let end = C::LINE + self.lens[0];
        [self.parts[0][end - 1], self.parts[0][end - 2]]
    }

    #[inline(always)]
    fn export(&mut self, coding: C) -> Remainder {
        let mut polynomials = Remainder::default();
        for (part, residues) in polynomials.iter_mut().enumerate() {
            self.trim(part);
            residues.resize(self.lens[part], 0);
            for (residue, &word) in residues.iter_mut().zip(&self.parts[part][C::LINE..]) {
                *residue = coding.export(word);
            }
        }
        polynomials
    }
}

/// Lays out the two rows for `descend`, and reads what it leaves in them.
fn euclid<C: Coding>(
    coding: C,
    [a, b]: [&[u64]; 2],
    stop: usize,
    track: bool,
    descend: impl FnOnce(&mut [Row<C>; 2]) -> bool,
) -> [Remainder; 2] {
    let room = |len: usize| len.next_multiple_of(C::LINE) + 3 * C::LINE;
    let cofactor_room = if track { room(a.len().saturating_sub(stop) + 1) } else { C::LINE };
    let row_room = room(a.len()) + 2 * cofactor_room;
    let mut words = vec![C::Word::default(); 2 * row_room + C::LINE];
    let aligned = (words.as_ptr().addr() / size_of::<C::Word>()).wrapping_neg() % C::LINE;
    let (first, second) = words[aligned..].split_at_mut(row_room);
    let mut rows =
        [Row::new(coding, first, cofactor_room, a), Row::new(coding, second, cofactor_room, b)];
    if track {
        for (row, part) in rows.iter_mut().zip([1, 2]) {
            (row.parts[part][C::LINE], row.lens[part]) = (coding.import(1), 1);
        }
    }
    let longer = usize::from(descend(&mut rows));
    [rows[longer].export(coding), rows[1 - longer].export(coding)]
}

/// Takes the steps, and says whether the longer remainder is now in the second row.
#[inline(always)]
fn descend<C: Coding>(
    steps: impl Steps<Word = C::Word>,
    [a, b]: &mut [Row<C>; 2],
    stop: usize,
    track: bool,
) -> bool {
    let (mut a, mut b, mut is_swapped) = (a, b, false);
    while b.lens[0] > stop {
        while let Some(shift) = a.lens[0].checked_sub(b.lens[0]) {
            let factors = steps.factors(a.top(), b.top(), shift > 0);
            for part in 0..if track { 3 } else { 1 } {
                if b.lens[part] > 0 {
                    a.lens[part] = a.lens[part].max(b.lens[part] + shift);
                }
                let lines = &mut a.parts[part][C::LINE..];
                steps.combine(lines, a.lens[part], b.parts[part], shift, factors);
            }
            a.lens[0] -= 1 + usize::from(shift > 0);
            a.trim(0);
        }
        (a, b, is_swapped) = (b, a, !is_swapped);
    }
    is_swapped
}
