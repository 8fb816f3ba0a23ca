//! Sums of one limb.

use super::Sums;
use crate::simd::{Floats, Lanes, Vector};
use crate::word::Modulus;

/// p below 2^21, so that a sum stays below 2^51. One multiplication to a product.
#[derive(Clone, Copy)]
pub(in crate::word) struct Narrow<L: Lanes> {
    lanes: L,
    p: L::Vector,
    /// 1/p, as a fraction of 52 bits or as a double.
    reciprocal: L::Vector,
}

impl<L: Lanes> Narrow<L> {
    /// `reduce` takes any value below 2^51, for any p below 2^50.
    #[inline(always)]
    pub(in crate::word) fn new(lanes: L, modulus: &Modulus) -> Self {
        let fraction = modulus.limb_weights[0].fraction[0];
        let reciprocal = if L::HAS_MUL52 { fraction } else { (1.0 / modulus.p as f64).to_bits() };
        Self { lanes, p: lanes.splat(modulus.p), reciprocal: lanes.splat(reciprocal) }
    }
}

impl<L: Lanes> Sums for Narrow<L> {
    type Lanes = L;
    type Vector = L::Vector;
    type Sum = L::Vector;

    const ROWS: usize = 4;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn p(self) -> L::Vector {
        self.p
    }

    #[inline(always)]
    fn zero(self) -> L::Vector {
        self.lanes.splat(0)
    }

    #[inline(always)]
    fn factor(self, word: u64) -> L::Vector {
        self.lanes.splat_low(word)
    }

    #[inline(always)]
    fn add_product(self, sum: L::Vector, a: L::Vector, b: L::Vector) -> L::Vector {
        sum + a.mul32(b)
    }

    #[inline(always)]
    fn reduce(self, sum: L::Vector) -> L::Vector {
        if !L::HAS_MUL52 {
            // As p is odd, the quotient is further from a tie than the roundings can move it.
            let (lanes, half) = (self.lanes, self.p.shr(1));
            let shifted = lanes.to_floats(sum - half);
            let quotient = lanes.round_product(shifted, self.reciprocal.as_floats());
            return lanes.to_integers(quotient.mul_sub_from(lanes.to_floats(self.p), shifted))
                + half;
        }
        let quotient = self.zero().add_high52(sum, self.reciprocal);
        (sum - self.zero().add_low52(quotient, self.p)).reduce_once(self.p)
    }
}
