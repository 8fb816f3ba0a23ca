//! Sums of products of field elements, one to each lane, with a single reduction at the end.
//!
//! An element a is held as a·R, and a reduction divides by R (Montgomery, 1985).

use std::num::Wrapping;

use crate::limbs::carry::negated_inverse;
use crate::simd::{Lanes, Portable, Vector};
use crate::{Backend, word};

/// A sum has at most 2^this many products that are subtracted, and as many that are added.
pub(super) const TERM_BITS: usize = 10;

/// A vector of elements, digit by digit.
pub(super) type Value<A, const D: usize> = [<<A as Arithmetic<D>>::Lanes as Lanes>::Vector; D];

/// The digits of one factor of each product.
pub(super) trait Factors<L: Lanes>: Fn(usize, usize, usize) -> L::Vector {}
impl<L: Lanes, F: Fn(usize, usize, usize) -> L::Vector> Factors<L> for F {}

/// The arithmetic of a field whose elements have `D` digits. Each element has one form, and zero is all zeros.
pub(super) trait Arithmetic<const D: usize>: Send + Sync + 'static {
    type Lanes: Lanes;
    type Sum: Copy;

    /// Whether a product is so long that it should be compiled only once.
    const IS_LONG: bool = false;
    /// Whether the characteristic is 2.
    const IS_BINARY: bool = false;
    /// The bits in a digit.
    const DIGIT_BITS: usize = 64;

    fn lanes(&self) -> Self::Lanes;
    /// The logarithm of R.
    fn shift(&self) -> usize;
    fn zero(&self) -> Self::Sum;
    /// `sum` is zero or one product.
    fn mul_add(&self, sum: Self::Sum, a: Value<Self, D>, b: Value<Self, D>) -> Self::Sum;
    fn merge(&self, sum: &mut Self::Sum, other: &Self::Sum);
    /// It may be called once for each sum.
    fn negate(&self, sum: &mut Self::Sum);
    fn reduce(&self, sum: &Self::Sum) -> Value<Self, D>;

    #[inline(always)]
    fn double(&self, sum: &mut Self::Sum) {
        let copy = *sum;
        self.merge(sum, &copy);
    }

    /// Adds `count` products to each of the `sums`. For sum s, product t and digit i, the factors are
    /// `left(s, t, i)` and `right(s, t, i)`. No other arguments are asked for.
    #[inline(always)]
    fn add_products<const T: usize>(
        &self,
        sums: &mut [Self::Sum; T],
        count: usize,
        left: impl Factors<Self::Lanes>,
        right: impl Factors<Self::Lanes>,
    ) {
        add_pairs(self, sums, count, left, right);
    }
}

/// [`Arithmetic::add_products`] two at a time, so that they need not wait for each other.
#[inline(always)]
pub(super) fn add_pairs<A: Arithmetic<D> + ?Sized, const D: usize, const T: usize>(
    arithmetic: &A,
    total: &mut [A::Sum; T],
    count: usize,
    left: impl Factors<A::Lanes>,
    right: impl Factors<A::Lanes>,
) {
    let mut sums = *total;
    macro_rules! add {
        ($($product:expr),+) => {
            for (s, sum) in sums.iter_mut().enumerate() {
                let mut part = arithmetic.zero();
                $(
                    let (mut a, mut b) = ([arithmetic.lanes().zero(); D], [arithmetic.lanes().zero(); D]);
                    for i in 0..D {
                        (a[i], b[i]) = (left(s, $product, i), right(s, $product, i));
                    }
                    part = arithmetic.mul_add(part, a, b);
                )+
                arithmetic.merge(sum, &part);
            }
        };
    }
    for pair in 0..count / 2 {
        add!(2 * pair, 2 * pair + 1);
    }
    if count % 2 == 1 {
        add!(count - 1);
    }
    *total = sums;
}

/// A prime below 2^31. A sum is at most p·2^32.
pub(super) struct Narrow<L> {
    lanes: L,
    p: u64,
    negated_inverse: u64,
}

impl<L> Narrow<L> {
    pub(super) fn new(lanes: L, p: u64) -> Self {
        Self { lanes, p, negated_inverse: negated_inverse(p) }
    }
}

impl<L: Lanes + Send + Sync + 'static> Arithmetic<1> for Narrow<L> {
    type Lanes = L;
    type Sum = L::Vector;

    const DIGIT_BITS: usize = 32;

    #[inline(always)]
    fn lanes(&self) -> L {
        self.lanes
    }

    fn shift(&self) -> usize {
        32
    }

    #[inline(always)]
    fn zero(&self) -> L::Vector {
        self.lanes.zero()
    }

    #[inline(always)]
    fn mul_add(&self, sum: L::Vector, [a]: [L::Vector; 1], [b]: [L::Vector; 1]) -> L::Vector {
        sum + a.mul32(b)
    }

    /// Four at a time, since each merge into a sum waits for the one before.
    #[inline(always)]
    fn add_products<const T: usize>(
        &self,
        total: &mut [L::Vector; T],
        count: usize,
        left: impl Factors<L>,
        right: impl Factors<L>,
    ) {
        let mut sums = *total;
        macro_rules! pair {
            ($s:ident, $t:expr) => {
                left($s, $t, 0).mul32(right($s, $t, 0))
                    + left($s, $t + 1, 0).mul32(right($s, $t + 1, 0))
            };
        }
        for quad in 0..count / 4 {
            for (s, sum) in sums.iter_mut().enumerate() {
                let mut part = pair!(s, 4 * quad);
                self.merge(&mut part, &pair!(s, 4 * quad + 2));
                self.merge(sum, &part);
            }
        }
        for (s, sum) in sums.iter_mut().enumerate() {
            if count % 4 >= 2 {
                self.merge(sum, &pair!(s, count & !3));
            }
            if count % 2 == 1 {
                self.merge(sum, &left(s, count - 1, 0).mul32(right(s, count - 1, 0)));
            }
        }
        *total = sums;
    }

    #[inline(always)]
    fn merge(&self, sum: &mut L::Vector, other: &L::Vector) {
        *sum = (*sum + *other).reduce_once(self.lanes.splat(self.p << 32));
    }

    #[inline(always)]
    fn negate(&self, sum: &mut L::Vector) {
        *sum = self.lanes.splat(self.p << 32) - *sum;
    }

    #[inline(always)]
    fn reduce(&self, &sum: &L::Vector) -> [L::Vector; 1] {
        let p = self.lanes.splat(self.p);
        let multiple = sum.mul32(self.lanes.splat(self.negated_inverse));
        [(sum + multiple.mul32(p)).shr(32).reduce_once(p)]
    }
}

/// A prime from 2^31 to 2^64, without vectors. R is 1, and a sum has three words.
pub(super) struct Whole(word::Modulus);

impl Whole {
    pub(super) fn new(p: u64) -> Self {
        Self(word::Modulus::new(Backend::PORTABLE, p))
    }
}

impl Arithmetic<1> for Whole {
    type Lanes = Portable;
    type Sum = (u128, u64);

    fn lanes(&self) -> Portable {
        Portable
    }

    fn shift(&self) -> usize {
        0
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn mul_add(&self, mut sum: Self::Sum, [a]: Value<Self, 1>, [b]: Value<Self, 1>) -> Self::Sum {
        self.merge(&mut sum, &(u128::from(a.0) * u128::from(b.0), 0));
        sum
    }

    /// One at a time, since a carry takes no longer than a product.
    #[inline(always)]
    fn add_products<const T: usize>(
        &self,
        total: &mut [Self::Sum; T],
        count: usize,
        left: impl Factors<Portable>,
        right: impl Factors<Portable>,
    ) {
        let mut sums = *total;
        for t in 0..count {
            for (s, sum) in sums.iter_mut().enumerate() {
                *sum = self.mul_add(*sum, [left(s, t, 0)], [right(s, t, 0)]);
            }
        }
        *total = sums;
    }

    #[inline(always)]
    fn merge(&self, sum: &mut Self::Sum, other: &Self::Sum) {
        let (low, carry) = sum.0.overflowing_add(other.0);
        *sum = (low, sum.1 + other.1 + u64::from(carry));
    }

    #[inline(always)]
    fn negate(&self, sum: &mut Self::Sum) {
        let p = self.0.get();
        let (low, borrow) = (u128::from(p) << (64 + TERM_BITS)).overflowing_sub(sum.0);
        *sum = (low, (p >> (64 - TERM_BITS)) - sum.1 - u64::from(borrow));
    }

    #[inline(always)]
    fn reduce(&self, sum: &Self::Sum) -> Value<Self, 1> {
        [Wrapping(self.0.reduce_triple(sum.0, sum.1))]
    }
}
