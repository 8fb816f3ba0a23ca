//! The arithmetic of one step of Euclid's algorithm.

use super::Modulus;
use super::sums::Sums;
use crate::limbs::carry::negated_inverse;
use crate::simd::{Lanes, Vector};

/// A way to hold coefficients.
pub(crate) trait Coding: Copy {
    /// The default is zero, and zero has no other form.
    type Word: Copy + Default + PartialEq;

    /// The words in a cache line.
    const LINE: usize = 64 / size_of::<Self::Word>();

    fn import(self, residue: u64) -> Self::Word;

    fn export(self, word: Self::Word) -> u64;
}

/// Residues as they are.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl Coding for Plain {
    type Word = u64;

    #[inline(always)]
    fn import(self, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn export(self, word: u64) -> u64 {
        word
    }
}

/// A way to take a ← α · a + (β · x + γ) · x^(shift − 1) · b.
pub(crate) trait Steps: Copy {
    type Word;

    /// α, β and γ, from the two highest coefficients of each. γ is zero unless `both` are to cancel.
    fn factors(self, a: [Self::Word; 2], b: [Self::Word; 2], both: bool) -> [Self::Word; 3];

    /// The step on `len` coefficients of `a`, the highest first, since the next step waits for those.
    /// `b` starts with a line of zeros.
    fn combine(
        self,
        a: &mut [Self::Word],
        len: usize,
        b: &[Self::Word],
        shift: usize,
        factors: [Self::Word; 3],
    );
}

type Triple<L> = [<L as Lanes>::Vector; 3];

/// A sum of three products of residues, times a unit that is always the same.
pub(super) trait Combination: Copy {
    type Lanes: Lanes;

    fn lanes(self) -> Self::Lanes;

    fn of(self, a: Triple<Self::Lanes>, b: Triple<Self::Lanes>) -> <Self::Lanes as Lanes>::Vector;
}

impl<S: Sums> Combination for S {
    type Lanes = S::Lanes;

    #[inline(always)]
    fn lanes(self) -> S::Lanes {
        Sums::lanes(self)
    }

    #[inline(always)]
    fn of(self, a: Triple<S::Lanes>, b: Triple<S::Lanes>) -> S::Vector {
        let mut sum = self.zero();
        for i in 0..3 {
            sum = self.add_product(sum, a[i], b[i]);
        }
        self.reduce(sum)
    }
}

/// For p below 2^31: the sum fits in a word, and is divided by 2^32 (Montgomery, 1985).
#[derive(Clone, Copy)]
pub(super) struct Montgomery<L> {
    lanes: L,
    p: u64,
    inverse: u64,
}

impl<L> Montgomery<L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, p: u64) -> Self {
        Self { lanes, p, inverse: negated_inverse(p).wrapping_neg() }
    }
}

impl<L: Lanes> Combination for Montgomery<L> {
    type Lanes = L;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn of(self, a: Triple<L>, b: Triple<L>) -> L::Vector {
        let (lanes, p) = (self.lanes, self.lanes.splat(self.p));
        let sum = a[0].mul32(b[0]) + a[1].mul32(b[1]) + a[2].mul32(b[2]);
        let multiple = sum.mul32(lanes.splat(self.inverse)).mul32(p);
        // Both terms are first brought below p · 2^32, and their low halves are equal.
        let bound = lanes.splat(self.p << 32);
        let difference = sum.reduce_once(bound) - multiple;
        (difference + bound).reduce_once(bound).shr(32)
    }
}

/// Scales a instead of dividing by the leading coefficient of b.
#[derive(Clone, Copy)]
pub(super) struct InversionFree<'a, S>(pub(super) S, pub(super) &'a Modulus);

impl<S: Combination> Steps for InversionFree<'_, S> {
    type Word = u64;

    #[inline(always)]
    fn factors(self, [a0, a1]: [u64; 2], [b0, b1]: [u64; 2], both: bool) -> [u64; 3] {
        let modulus = self.1;
        if !both {
            return [b0, modulus.neg(a0), 0];
        }
        let gamma = modulus.sub(modulus.mul(a0, b1), modulus.mul(a1, b0));
        [modulus.mul(b0, b0), modulus.mul(a0, modulus.neg(b0)), gamma]
    }

    #[inline(always)]
    fn combine(
        self,
        a: &mut [u64],
        len: usize,
        b: &[u64],
        shift: usize,
        [alpha, beta, gamma]: [u64; 3],
    ) {
        let (lanes, width) = (self.0.lanes(), S::Lanes::WIDTH);
        let factors = [lanes.splat(alpha), lanes.splat(beta), lanes.splat(gamma)];
        let vectors = a[..len.next_multiple_of(width)].chunks_exact_mut(width);
        for (index, words) in vectors.enumerate().rev() {
            let mut terms = [lanes.load(words), lanes.zero(), lanes.zero()];
            if let Some(start) = (Plain::LINE + index * width).checked_sub(shift) {
                let window = &b[start..start + width + 1];
                (terms[1], terms[2]) = (lanes.load(window), lanes.load(&window[1..]));
            }
            self.0.of(factors, terms).store(words);
        }
    }
}

/// For p below 2^8: signed 16-bit words, at most (p + 1)/2 in size, in loops that the compiler
/// vectorises. Inverses come from a table, so α = 1, and a sum stays below 2^15 in size.
#[derive(Clone, Copy)]
pub(crate) struct ByteSteps<'a> {
    p: i16,
    /// 2^(16 + shift)/p, rounded.
    reciprocal: i16,
    shift: u32,
    /// −1/a, for a from −(p + 1)/2 on.
    minus_inverses: &'a [i16],
}

impl<'a> ByteSteps<'a> {
    pub(crate) fn new(modulus: &'a Modulus) -> Self {
        let (p, shift) = (modulus.p as i32, modulus.p.ilog2() - 1);
        let minus_inverse =
            |a: i32| (-p / 2..=p / 2).find(|b| (a * b + 1) % p == 0).unwrap_or(0) as i16;
        let table = || (-(p + 1) / 2..=(p + 1) / 2).map(minus_inverse).collect();
        let reciprocal = (((1 << (16 + shift)) + p / 2) / p) as i16;
        Self {
            p: p as i16,
            reciprocal,
            shift,
            minus_inverses: modulus.minus_inverses.get_or_init(table),
        }
    }

    /// −1/a.
    #[inline(always)]
    pub(crate) fn minus_inverse(self, a: i16) -> i16 {
        self.minus_inverses[(a + (self.p + 1) / 2) as usize]
    }

    /// For a sum of a residue and two products.
    #[inline(always)]
    pub(crate) fn reduce(self, x: i16) -> i16 {
        let high = (i32::from(x.wrapping_add(self.p / 2)) * i32::from(self.reciprocal)) >> 16;
        x.wrapping_sub((high as i16).wrapping_shr(self.shift).wrapping_mul(self.p))
    }
}

impl Coding for ByteSteps<'_> {
    type Word = i16;

    #[inline(always)]
    fn import(self, residue: u64) -> i16 {
        self.reduce(residue as i16)
    }

    #[inline(always)]
    fn export(self, word: i16) -> u64 {
        (word.wrapping_add(word >> 15 & self.p) as u16).into()
    }
}

impl Steps for ByteSteps<'_> {
    type Word = i16;

    #[inline(always)]
    fn factors(self, [a0, a1]: [i16; 2], [b0, b1]: [i16; 2], both: bool) -> [i16; 3] {
        let minus_inverse = self.minus_inverse(b0);
        let beta = self.reduce(a0 * minus_inverse);
        let gamma = self.reduce(self.reduce(a1 + beta * b1) * minus_inverse);
        [1, beta, if both { gamma } else { 0 }]
    }

    #[inline(always)]
    fn combine(
        self,
        a: &mut [i16],
        len: usize,
        b: &[i16],
        shift: usize,
        [_, beta, gamma]: [i16; 3],
    ) {
        const LINE: usize = ByteSteps::LINE;
        let lines = a[..len.next_multiple_of(LINE)].as_chunks_mut::<LINE>().0;
        for (index, line) in lines.iter_mut().enumerate().skip(shift.saturating_sub(1) / LINE).rev()
        {
            let window = &b[(index + 1) * LINE - shift..][..LINE + 1];
            let mut sums = *line;
            for (i, sum) in sums.iter_mut().enumerate() {
                let products =
                    beta.wrapping_mul(window[i]).wrapping_add(gamma.wrapping_mul(window[i + 1]));
                *sum = self.reduce(sum.wrapping_add(products));
            }
            *line = sums;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;

    #[test]
    fn every_sum_of_bytes_reduces_within_the_bound() {
        for p in (3..256i16).filter(|p| (2..*p).all(|divisor| p % divisor != 0)) {
            let modulus = Modulus::new(Backend::PORTABLE, p as u64);
            let (steps, bound) = (ByteSteps::new(&modulus), (p + 1) / 2);
            let largest = bound + 2 * bound * bound;
            for x in -largest..=largest {
                let residue = steps.reduce(x);
                assert!(residue.abs() <= bound && (x - residue) % p == 0, "{x} modulo {p}");
            }
        }
    }
}
