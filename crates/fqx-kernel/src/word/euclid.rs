//! Euclid's algorithm in O(n²) operations.
//!
//! A step cancels the two highest coefficients of the longer remainder at once:
//! a ← α · a + (β · x + γ) · x^(s−1) · b, where s is the difference of the degrees.

use super::Modulus;
use super::euclid_steps::{ByteSteps, InversionFree, Steps};
use super::sums::with_sums;
use crate::Backend;
use crate::lanes::with_lanes;

/// Primes below this take [`ByteSteps`].
const BYTE_BOUND: u64 = 1 << 8;

/// A remainder and its two cofactors, without leading zeros. The cofactors are empty unless tracked.
pub type Remainder = [Vec<u64>; 3];

impl Modulus {
    /// The drop in degree up to which [`Self::euclid`], with cofactors, beats halving the problem.
    pub fn euclid_crossover(&self) -> usize {
        match self.method.cost() {
            _ if self.p < BYTE_BOUND && self.backend != Backend::PORTABLE => 768,
            _ if self.p < BYTE_BOUND => 384,
            ..=1 => 192,
            2 => 144,
            3..=6 => 96,
            _ => 48,
        }
    }

    /// Takes steps (a, b) → (b, a mod b), each up to a constant factor, until b has at most `stop`
    /// coefficients, and returns the last two remainders.
    ///
    /// Neither input has leading zeros, and the first is at least as long as the second.
    pub fn euclid(&self, inputs: [&[u64]; 2], stop: usize, track: bool) -> [Remainder; 2] {
        if self.p < BYTE_BOUND {
            let steps = ByteSteps::new(self);
            with_lanes!(self.backend, |_lanes| euclid(steps, inputs, stop, track))
        } else {
            with_sums!(self, |sums| euclid(InversionFree(sums, self), inputs, stop, track))
        }
    }
}

/// A remainder and its cofactors.
struct Row<'a, S: Steps> {
    /// A line of zeros, then the polynomial, then zeros with room for it to grow.
    parts: [&'a mut [S::Word]; 3],
    lens: [usize; 3],
}

impl<'a, S: Steps> Row<'a, S> {
    #[inline(always)]
    fn new(steps: S, words: &'a mut [S::Word], cofactor_room: usize, remainder: &[u64]) -> Self {
        let (s, words) = words.split_at_mut(cofactor_room);
        let (t, words) = words.split_at_mut(cofactor_room);
        for (word, &residue) in words[S::LINE..].iter_mut().zip(remainder) {
            *word = steps.import(residue);
        }
        Self { parts: [words, s, t], lens: [remainder.len(), 0, 0] }
    }

    #[inline(always)]
    fn trim(&mut self, part: usize) {
        while self.lens[part] > 0
            && self.parts[part][S::LINE + self.lens[part] - 1] == S::Word::default()
        {
            self.lens[part] -= 1;
        }
    }

    /// The two highest coefficients of the remainder, the leading one first.
    #[inline(always)]
    fn top(&self) -> [S::Word; 2] {
        let end = S::LINE + self.lens[0];
        [self.parts[0][end - 1], self.parts[0][end - 2]]
    }

    #[inline(always)]
    fn export(&mut self, steps: S) -> Remainder {
        let mut polynomials = Remainder::default();
        for (part, residues) in polynomials.iter_mut().enumerate() {
            self.trim(part);
            residues.resize(self.lens[part], 0);
            for (residue, &word) in residues.iter_mut().zip(&self.parts[part][S::LINE..]) {
                *residue = steps.export(word);
            }
        }
        polynomials
    }
}

#[inline(always)]
fn euclid<S: Steps>(steps: S, [a, b]: [&[u64]; 2], stop: usize, track: bool) -> [Remainder; 2] {
    let room = |len: usize| len.next_multiple_of(S::LINE) + 3 * S::LINE;
    let cofactor_room = if track { room(a.len().saturating_sub(stop) + 1) } else { S::LINE };
    let row_room = room(a.len()) + 2 * cofactor_room;
    let mut words = vec![S::Word::default(); 2 * row_room + S::LINE];
    let aligned = (words.as_ptr().addr() / size_of::<S::Word>()).wrapping_neg() % S::LINE;
    let (first, second) = words[aligned..].split_at_mut(row_room);
    let mut a = &mut Row::new(steps, first, cofactor_room, a);
    let mut b = &mut Row::new(steps, second, cofactor_room, b);
    if track {
        (a.parts[1][S::LINE], a.lens[1]) = (steps.import(1), 1);
        (b.parts[2][S::LINE], b.lens[2]) = (steps.import(1), 1);
    }
    while b.lens[0] > stop {
        while let Some(shift) = a.lens[0].checked_sub(b.lens[0]) {
            let factors = steps.factors(a.top(), b.top(), shift > 0);
            for part in 0..if track { 3 } else { 1 } {
                if b.lens[part] > 0 {
                    a.lens[part] = a.lens[part].max(b.lens[part] + shift);
                }
                let lines = &mut a.parts[part][S::LINE..];
                steps.combine(lines, a.lens[part], b.parts[part], shift, factors);
            }
            a.lens[0] -= 1 + usize::from(shift > 0);
            a.trim(0);
        }
        (a, b) = (b, a);
    }
    [a.export(steps), b.export(steps)]
}
