//! The [arithmetic](Arithmetic) of GF(2)\[a]/f, with `D` words to an element.

use super::arithmetic::{Arithmetic, Factors, Value, add_pairs};
use crate::simd::{Carryless, Lanes};

/// The products of the even lanes and those of the odd lanes, of two words each.
type Column<L> = [<L as Lanes>::Vector; 2];

/// R is a^(64D). Column i of a sum has the products of words that belong at word i.
pub(super) struct Binary<L, const D: usize> {
    lanes: L,
    /// f modulo R.
    low: [u64; D],
    /// All ones if f has the degree of R.
    top: u64,
    /// 1/f modulo a^64.
    inverse: u64,
}

impl<L, const D: usize> Binary<L, D> {
    pub(super) fn new(lanes: L, f: &[u64]) -> Self {
        let (mut rest, mut inverse) = (1u64, 0);
        for bit in 0..64 {
            if rest >> bit & 1 == 1 {
                (rest, inverse) = (rest ^ f[0] << bit, inverse | 1 << bit);
            }
        }
        let word = |i: usize| f.get(i).copied().unwrap_or(0);
        Self { lanes, low: std::array::from_fn(word), top: word(D).wrapping_neg(), inverse }
    }
}

impl<L: Carryless + Send + Sync + 'static, const D: usize> Arithmetic<D> for Binary<L, D> {
    type Lanes = L;
    type Sum = [[Column<L>; D]; 2];

    const IS_LONG: bool = !L::IS_NATIVE;
    const IS_BINARY: bool = true;

    #[inline(always)]
    fn lanes(&self) -> L {
        self.lanes
    }

    fn shift(&self) -> usize {
        64 * D
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        [[[self.lanes.zero(); 2]; D]; 2]
    }

    #[inline(always)]
    fn mul_add(&self, mut sum: Self::Sum, a: Value<Self, D>, b: Value<Self, D>) -> Self::Sum {
        for i in 0..D {
            for j in 0..D {
                let [even, odd] = &mut sum.as_flattened_mut()[i + j];
                *even = *even ^ self.lanes.mul_low(a[i], b[j]);
                *odd = *odd ^ self.lanes.mul_high(a[i], b[j]);
            }
        }
        sum
    }

    /// With several words, one product keeps the multiplier busy.
    #[inline(always)]
    fn add_products<const T: usize>(
        &self,
        total: &mut [Self::Sum; T],
        count: usize,
        left: impl Factors<L>,
        right: impl Factors<L>,
    ) {
        if const { D == 1 } {
            return add_pairs(self, total, count, left, right);
        }
        for (s, total) in total.iter_mut().enumerate() {
            let mut sum = *total;
            for t in 0..count {
                let (mut a, mut b) = ([self.lanes.zero(); D], [self.lanes.zero(); D]);
                for i in 0..D {
                    (a[i], b[i]) = (left(s, t, i), right(s, t, i));
                }
                sum = self.mul_add(sum, a, b);
            }
            *total = sum;
        }
    }

    #[inline(always)]
    fn merge(&self, sum: &mut Self::Sum, other: &Self::Sum) {
        for i in 0..2 * D - 1 {
            let ([even, odd], other) = (&mut sum.as_flattened_mut()[i], other.as_flattened()[i]);
            (*even, *odd) = (*even ^ other[0], *odd ^ other[1]);
        }
    }

    #[inline(always)]
    fn negate(&self, _: &mut Self::Sum) {}

    #[inline(always)]
    fn reduce(&self, sum: &Self::Sum) -> Value<Self, D> {
        let (lanes, mut sum) = (self.lanes, *sum);
        let (columns, mut value) = (sum.as_flattened_mut(), [lanes.zero(); D]);
        for i in 0..D {
            let mut multiples = columns[i];
            for (half, multiple) in multiples.iter_mut().enumerate() {
                if i > 0 {
                    let carry = lanes.highs(columns[i - 1][half], lanes.zero());
                    *multiple = *multiple ^ carry;
                }
                *multiple = lanes.mul_low(*multiple, lanes.splat(self.inverse));
                for j in 0..D {
                    let product = lanes.mul_low(*multiple, lanes.splat(self.low[j]));
                    columns[i + j][half] = columns[i + j][half] ^ product;
                }
            }
            value[i] = lanes.lows(multiples[0], multiples[1]) & lanes.splat(self.top);
        }
        for (i, word) in value.iter_mut().enumerate() {
            let (lower, upper) = (columns[D + i - 1], columns[D + i]);
            *word = *word ^ lanes.highs(lower[0], lower[1]) ^ lanes.lows(upper[0], upper[1]);
        }
        value
    }
}
