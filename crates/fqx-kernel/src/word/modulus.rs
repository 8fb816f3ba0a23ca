//! Arithmetic on single residues.
//!
//! Two words are divided by way of a reciprocal, as in Möller and Granlund, "Improved division by
//! invariant integers" (2011).

use std::hint::select_unpredictable;
use std::sync::OnceLock;

use super::modular::Remainders;
use super::native::Roots;
use super::quadratic::Quadratic;
use super::sums::{Constant, Method};
use crate::Backend;
use crate::ntt::crt::MAX_WORD_PRIMES;

/// An odd prime p below 2^64, prepared for the kernels of one back end.
#[derive(Debug)]
pub struct Modulus {
    pub(super) p: u64,
    pub(crate) backend: Backend,
    pub(super) method: Method,
    /// ⌊2^64/p⌋.
    word_reciprocal: u64,
    /// p · 2^shift has its top bit set.
    shift: u32,
    /// ⌊(2^128 − 1)/(p · 2^shift)⌋ − 2^64.
    reciprocal: u64,
    /// 1, 2^52 and 2^104.
    pub(super) limb_weights: [Constant; 3],
    /// For each number of transform primes from two on.
    pub(super) remainders: [OnceLock<Remainders>; MAX_WORD_PRIMES - 1],
    /// For transforms modulo p itself.
    pub(super) roots: OnceLock<Box<Roots>>,
    quadratic: OnceLock<Option<Quadratic>>,
    /// For Euclid's algorithm modulo a prime below 2^8.
    pub(super) minus_inverses: OnceLock<Vec<i16>>,
}

impl Modulus {
    /// Prepares `p`.
    ///
    /// # Panics
    ///
    /// If `p` is even or 1.
    pub fn new(backend: Backend, p: u64) -> Self {
        assert!(p % 2 == 1 && p > 1, "the modulus is an odd prime");
        let shift = p.leading_zeros();
        Self {
            p,
            backend,
            method: Method::new(backend, p),
            word_reciprocal: u64::MAX / p,
            shift,
            reciprocal: (u128::MAX / u128::from(p << shift)) as u64,
            limb_weights: [0, 52, 104]
                .map(|bits| Constant::new(((1 << bits) % u128::from(p)) as u64, p)),
            remainders: Default::default(),
            roots: OnceLock::new(),
            quadratic: OnceLock::new(),
            minus_inverses: OnceLock::new(),
        }
    }

    /// p.
    #[inline]
    pub fn get(&self) -> u64 {
        self.p
    }

    pub(super) fn quadratic(&self) -> Option<&Quadratic> {
        self.quadratic.get_or_init(|| Quadratic::new(self)).as_ref()
    }

    /// The residue of any word.
    #[inline]
    pub fn reduce(&self, x: u64) -> u64 {
        let quotient = x.carrying_mul(self.word_reciprocal, 0).1;
        let remainder = x - quotient * self.p;
        remainder.min(remainder.wrapping_sub(self.p))
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, negative) = a.overflowing_sub(b);
        select_unpredictable(negative, difference.wrapping_add(self.p), difference)
    }

    /// −a.
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// a · b.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    /// a · b + c.
    #[inline]
    pub fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        if self.p >> 32 == 0 {
            return self.reduce(a * b + c);
        }
        let (low, high) = a.carrying_mul(b << self.shift, c << self.shift);
        self.reduce_shifted(low, high) >> self.shift
    }

    /// The residue of `low` + `high` · 2^128, for `high` below p.
    #[inline]
    pub fn reduce_triple(&self, low: u128, high: u64) -> u64 {
        let (low, mut middle) = (low as u64, (low >> 64) as u64);
        if high != 0 || middle >= self.p {
            middle = self.reduce_pair(middle, high);
        }
        self.reduce_pair(low, middle)
    }

    /// The residue of `low` + `high` · 2^64, for `high` below p.
    #[inline]
    fn reduce_pair(&self, low: u64, high: u64) -> u64 {
        let shifted = (u128::from(high) << 64 | u128::from(low)) << (self.shift % 64);
        self.reduce_shifted(shifted as u64, (shifted >> 64) as u64) >> self.shift
    }

    /// The same modulo p · 2^shift.
    #[inline]
    fn reduce_shifted(&self, low: u64, high: u64) -> u64 {
        let divisor = self.p << self.shift;
        let (fraction, quotient) = high.carrying_mul(self.reciprocal, low);
        let quotient = quotient.wrapping_add(high).wrapping_add(1);
        let guess = low.wrapping_sub(quotient.wrapping_mul(divisor));
        let remainder = select_unpredictable(guess > fraction, guess.wrapping_add(divisor), guess);
        remainder.min(remainder.wrapping_sub(divisor))
    }
}
