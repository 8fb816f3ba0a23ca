//! Euclid's algorithm in O(n²) operations, with no inversions.
//!
//! A step scales the longer remainder instead of dividing by the other's leading coefficient, and
//! cancels two coefficients at once: a ← α · a + (β · x + γ) · x^(s−1) · b.

use super::Modulus;
use super::sums::{Sums, with_sums};
use crate::Buffer;
use crate::lanes::{Lanes, MAX_WIDTH, Vector};

/// A remainder and its two cofactors, without leading zeros. The cofactors are empty unless tracked.
pub type Remainder<'a> = [&'a [u64]; 3];

/// A remainder and its cofactors, each with room to grow.
struct Row<'a> {
    /// Zeros for a window that starts before a polynomial, then the polynomial, then zeros.
    parts: [&'a mut [u64]; 3],
    lens: [usize; 3],
}

const PADDING: usize = MAX_WIDTH;

impl Modulus {
    /// Takes steps (a, b) → (b, a mod b), each up to a constant factor, until b has at most `stop`
    /// coefficients, and passes the last two remainders to `finish`.
    ///
    /// Neither input has leading zeros, and `a` is at least as long as `b`.
    pub fn euclid<R>(
        &self,
        [a, b]: [&[u64]; 2],
        stop: usize,
        track: bool,
        finish: impl FnOnce([Remainder; 2]) -> R,
    ) -> R {
        let room = |len: usize| len.next_multiple_of(MAX_WIDTH) + 3 * PADDING;
        let (remainder_room, cofactor_room) =
            (room(a.len()), if track { room(a.len().saturating_sub(stop) + 1) } else { PADDING });
        let mut words = Buffer::scratch(2 * remainder_room + 4 * cofactor_room);
        words.fill(0);
        let (first, second) = words.split_at_mut(remainder_room + 2 * cofactor_room);
        let mut rows = [(first, a, 1), (second, b, 2)].map(|(words, input, unit)| {
            let (remainder, cofactors) = words.split_at_mut(remainder_room);
            let (s, t) = cofactors.split_at_mut(cofactor_room);
            let mut row = Row { parts: [remainder, s, t], lens: [input.len(), 0, 0] };
            row.parts[0][PADDING..][..input.len()].copy_from_slice(input);
            if track {
                (row.parts[unit][PADDING], row.lens[unit]) = (1, 1);
            }
            row
        });
        self.euclid_on(&mut rows, stop, if track { 3 } else { 1 });
        finish(
            rows.each_ref().map(|row| [0, 1, 2].map(|i| &row.parts[i][PADDING..][..row.lens[i]])),
        )
    }

    fn euclid_on(&self, rows: &mut [Row; 2], stop: usize, parts: usize) {
        let [a, b] = rows;
        let swapped = with_sums!(self, |sums| run(sums, self, a, b, stop, parts));
        if swapped {
            rows.swap(0, 1);
        }
        rows.iter_mut().for_each(|row| (1..3).for_each(|part| row.trim(part)));
    }
}

impl Row<'_> {
    #[inline(always)]
    fn trim(&mut self, part: usize) {
        while self.lens[part] > 0 && self.parts[part][PADDING + self.lens[part] - 1] == 0 {
            self.lens[part] -= 1;
        }
    }

    /// The two highest coefficients of the remainder, the leading one first.
    #[inline(always)]
    fn top(&self) -> [u64; 2] {
        let end = PADDING + self.lens[0];
        [self.parts[0][end - 1], self.parts[0][end - 2]]
    }
}

/// Returns whether the rows end in each other's places.
#[inline(always)]
fn run<'r, 'w, S: Sums>(
    sums: S,
    modulus: &Modulus,
    mut a: &'r mut Row<'w>,
    mut b: &'r mut Row<'w>,
    stop: usize,
    parts: usize,
) -> bool {
    let mut swapped = false;
    while b.lens[0] > stop {
        let [b0, b1] = b.top();
        while let Some(shift) = a.lens[0].checked_sub(b.lens[0]) {
            let [a0, a1] = a.top();
            let factors = if shift == 0 {
                [b0, modulus.neg(a0), 0]
            } else {
                let minus_b0 = modulus.neg(b0);
                let gamma = modulus.sub(modulus.mul(a0, b1), modulus.mul(a1, b0));
                [modulus.mul(b0, b0), modulus.mul(a0, minus_b0), gamma]
            };
            for part in 0..parts {
                if b.lens[part] > 0 {
                    a.lens[part] = a.lens[part].max(b.lens[part] + shift);
                }
                combine(
                    sums,
                    &mut a.parts[part][PADDING..],
                    a.lens[part],
                    b.parts[part],
                    shift,
                    factors,
                );
            }
            a.lens[0] -= 1 + usize::from(shift > 0);
            a.trim(0);
        }
        (a, b, swapped) = (b, a, !swapped);
    }
    swapped
}

/// One step on `len` coefficients of `a`, the highest first, since the next step waits for those.
#[inline(always)]
fn combine<S: Sums>(
    sums: S,
    a: &mut [u64],
    len: usize,
    padded_b: &[u64],
    shift: usize,
    factors: [u64; 3],
) {
    let lanes = sums.lanes();
    let [alpha, beta, gamma] = factors;
    for (index, words) in
        a[..len.next_multiple_of(S::WIDTH)].chunks_exact_mut(S::WIDTH).enumerate().rev()
    {
        let mut sum = sums.add_product(sums.zero(), lanes.splat(alpha), lanes.load(words));
        if let Some(start) = (PADDING + index * S::WIDTH).checked_sub(shift) {
            let window = &padded_b[start..start + S::WIDTH + 1];
            sum = sums.add_product(sum, lanes.splat(beta), lanes.load(window));
            sum = sums.add_product(sum, lanes.splat(gamma), lanes.load(&window[1..]));
        }
        sums.reduce(sum).store(words);
    }
}
