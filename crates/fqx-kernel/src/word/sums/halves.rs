//! Sums of products that fit in a word, for lanes whose multiplier has 32 bits.

use super::Sums;
use crate::simd::{Floats, Lanes, Vector};
use crate::word::Modulus;

/// p below 2^32. A sum has that of the products, which wraps, and that of their high halves.
#[derive(Clone, Copy)]
pub(in crate::word) struct Halves<L: Lanes> {
    lanes: L,
    p: L::Vector,
    reciprocal: L::Floats,
}

impl<L: Lanes> Halves<L> {
    #[inline(always)]
    pub(in crate::word) fn new(lanes: L, modulus: &Modulus) -> Self {
        let reciprocal = lanes.splat_float(1.0 / modulus.p as f64);
        Self { lanes, p: lanes.splat(modulus.p), reciprocal }
    }
}

impl<L: Lanes> Sums for Halves<L> {
    type Lanes = L;
    type Vector = L::Vector;
    type Sum = [L::Vector; 2];

    const ROWS: usize = 2;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn p(self) -> L::Vector {
        self.p
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [self.lanes.zero(); 2]
    }

    #[inline(always)]
    fn factor(self, word: u64) -> L::Vector {
        self.lanes.splat_low(word)
    }

    #[inline(always)]
    fn add_product(self, [wrapped, high]: Self::Sum, a: L::Vector, b: L::Vector) -> Self::Sum {
        let product = a.mul32(b);
        [wrapped + product, high + product.shr(32)]
    }

    #[inline(always)]
    fn reduce(self, [wrapped, high]: Self::Sum) -> L::Vector {
        let (lanes, p) = (self.lanes, self.p);
        let low = lanes.to_floats(wrapped - high.shl(32));
        let sum = lanes.to_floats(high).mul_add(lanes.splat_float((1u64 << 32) as f64), low);
        // The quotient is below 2^42, so the roundings move it by far less than a half.
        let quotient = lanes.to_integers(sum * self.reciprocal);
        (wrapped + p - quotient.mul32(p) - quotient.shr(32).mul32(p).shl(32)).reduce_once(p)
    }
}
