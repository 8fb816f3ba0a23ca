//! The [arithmetic](Arithmetic) of primes of several digits, which have 52 bits where the multiplier takes them.

use super::arithmetic::{Arithmetic, Factors, TERM_BITS, add_pairs};
use crate::limbs::carry::{bit_length, bits_from, negated_inverse};
use crate::simd::{Lanes, Vector};
use crate::unrolled::unrolled;

/// Whether the digits of [`Digits`] have 52 bits, rather than 26.
pub(super) const fn has_wide_digits<L: Lanes>() -> bool {
    L::HAS_MUL52 || L::WIDTH == 1
}

/// A prime of `D` digits, with a bit to spare. A sum has a word for each of 2D columns.
///
/// A product adds up to 2D times 2^52 to a column, or D times if the digits are narrow. No more than
/// 2^62 may be subtracted in all, and as much added. Two wide digits hold at most 77 bits, so that
/// the product of the upper ones has no upper half.
pub(super) struct Digits<L, const D: usize> {
    lanes: L,
    p: [u64; D],
    negated_inverse: u64,
    /// Whether R has a digit more than p, as long sums need when p nearly fills its own.
    is_tight: bool,
    /// A multiple of p that is above any sum, in each column but the last.
    ceiling: [[u64; D]; 2],
}

impl<L: Lanes, const D: usize> Digits<L, D> {
    const BITS: usize = if has_wide_digits::<L>() { 52 } else { 26 };
    const MASK: u64 = (1 << Self::BITS) - 1;

    pub(super) fn new(lanes: L, p: &[u64]) -> Self {
        let (mut digits, mut ceiling) = ([0; D], [[0; D]; 2]);
        let is_tight = prepare(p, Self::BITS, &mut digits, ceiling.as_flattened_mut());
        Self { lanes, p: digits, negated_inverse: negated_inverse(p[0]), is_tight, ceiling }
    }

    /// How many digits of each factor are multiplied at a time, for their columns to fit in registers.
    const BLOCK: [usize; 2] = match D {
        8 => [8, 2],
        11 => [11, 1],
        10 | 15 => [5, 5],
        21 => [7, 3],
        _ => [D, D],
    };

    /// The columns of their product.
    const SPAN: usize = Self::BLOCK[0] + Self::BLOCK[1] - !has_wide_digits::<L>() as usize;

    #[inline(always)]
    fn add_row(columns: &mut [L::Vector], a: L::Vector, b: &[L::Vector]) {
        for (j, &b) in b.iter().enumerate() {
            Self::add_product(columns, j, a, b, false);
        }
    }

    /// Adds a product of digits to the columns from `j` on.
    #[inline(always)]
    fn add_product(
        columns: &mut [L::Vector],
        j: usize,
        a: L::Vector,
        b: L::Vector,
        is_short: bool,
    ) {
        if const { has_wide_digits::<L>() } {
            columns[j] = columns[j].add_low52(a, b);
            if !is_short {
                columns[j + 1] = columns[j + 1].add_high52(a, b);
            }
        } else {
            columns[j] = columns[j] + a.mul32(b);
        }
    }

    /// [`Arithmetic::add_products`] for one sum in one lane, where a column adds up whole products.
    #[inline(always)]
    fn add_whole_products(
        &self,
        sum: &mut [[L::Vector; D]; 2],
        count: usize,
        left: impl Factors<L>,
        right: impl Factors<L>,
    ) {
        let (mut wide, digit) = ([[0u128; D]; 2], |a: L::Vector| a.to_array()[0]);
        let (wide, columns) = (wide.as_flattened_mut(), sum.as_flattened_mut());
        for t in 0..count {
            let b: [_; D] = std::array::from_fn(|j| digit(right(0, t, j)));
            for i in 0..D {
                let a = u128::from(digit(left(0, t, i)));
                (0..D).for_each(|j| wide[i + j] += a * u128::from(b[j]));
            }
        }
        for k in 0..2 * D - 1 {
            columns[k] = columns[k] + self.lanes.splat(wide[k] as u64 & Self::MASK);
            columns[k + 1] = columns[k + 1] + self.lanes.splat((wide[k] >> Self::BITS) as u64);
        }
    }

    /// Adds the multiple of p that clears the lowest digit, drops that, and takes in the `next` column.
    #[inline(always)]
    fn advance(&self, columns: &mut [L::Vector; D], next: L::Vector) {
        let (lanes, inverse) = (self.lanes, self.lanes.splat(self.negated_inverse));
        let multiple = match const { has_wide_digits::<L>() } {
            true => lanes.zero().add_low52(columns[0], inverse),
            false => columns[0].mul32(inverse) & lanes.splat(Self::MASK),
        };
        let mut pair = [columns[0], next];
        unrolled!(j in D => {
            pair[1] = *columns.get(j + 1).unwrap_or(&next);
            Self::add_product(&mut pair, 0, multiple, lanes.splat(self.p[j]), false);
            match j.checked_sub(1) {
                None => pair[1] = pair[1] + pair[0].shr(Self::BITS),
                Some(lower) => columns[lower] = pair[0],
            }
            pair[0] = pair[1];
        });
        columns[D - 1] = pair[0];
    }
}

/// Fills the digits of `p` and the columns of its ceiling, and returns whether it is tight.
fn prepare(p: &[u64], digit_bits: usize, digits: &mut [u64], ceiling: &mut [u64]) -> bool {
    let (bits, mask, last) = (bit_length(p), (1 << digit_bits) - 1, ceiling.len() - 1);
    for (i, digit) in digits.iter_mut().enumerate() {
        *digit = bits_from(p, i * digit_bits) & mask;
    }
    let mut raised = vec![0; (bits + TERM_BITS) / 64 + 1];
    let lowered = 64 * raised.len() - bits - TERM_BITS;
    raised.extend(p);
    for (i, column) in ceiling.iter_mut().enumerate() {
        let word = bits_from(&raised, lowered + i * digit_bits);
        // Each column borrows 2^62 from the next.
        let own = if i < last { (word & mask) + (1 << 62) } else { word };
        *column = own.wrapping_sub(if i > 0 { 1 << (62 - digit_bits) } else { 0 });
    }
    bits + TERM_BITS + 2 > digits.len() * digit_bits
}

impl<L: Lanes + Send + Sync + 'static, const D: usize> Arithmetic<D> for Digits<L, D> {
    type Lanes = L;
    type Sum = [[L::Vector; D]; 2];

    const IS_LONG: bool = D > 3;
    const DIGIT_BITS: usize = Self::BITS;

    #[inline(always)]
    fn lanes(&self) -> L {
        self.lanes
    }

    fn shift(&self) -> usize {
        (D + usize::from(self.is_tight)) * Self::BITS
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        [[self.lanes.zero(); D]; 2]
    }

    #[inline(always)]
    fn mul_add(&self, mut sum: Self::Sum, a: [L::Vector; D], b: [L::Vector; D]) -> Self::Sum {
        for i in 0..D {
            for j in 0..D {
                Self::add_product(sum.as_flattened_mut(), i + j, a[i], b[j], D == 2 && i + j == 2);
            }
        }
        sum
    }

    #[inline(always)]
    fn add_products<const T: usize>(
        &self,
        sums: &mut [Self::Sum; T],
        count: usize,
        left: impl Factors<L>,
        right: impl Factors<L>,
    ) {
        if const { L::WIDTH == 1 } {
            return self.add_whole_products(&mut sums[0], count, left, right);
        } else if const { !Self::IS_LONG } {
            return add_pairs(self, sums, count, left, right);
        }
        const {
            assert!(
                (T == 1 || !Self::IS_LONG)
                    && D.is_multiple_of(Self::BLOCK[0])
                    && D.is_multiple_of(Self::BLOCK[1])
            )
        };
        let ([height, width], zero) = (Self::BLOCK, self.lanes.zero());
        for block in 0..D / height * (D / width) {
            let (top, first) = (block / (D / width) * height, block % (D / width) * width);
            let mut columns = [zero; 12];
            let stored = &mut sums[0].as_flattened_mut()[top + first..][..Self::SPAN];
            unrolled!(i in Self::SPAN => columns[..][i] = stored[i]);
            for t in 0..count {
                let mut b = [zero; 5];
                for (j, b) in b[..width].iter_mut().enumerate() {
                    *b = right(0, t, first + j);
                }
                unrolled!(i in Self::BLOCK[0] => Self::add_row(&mut columns[i..], left(0, t, top + i), &b[..width]));
            }
            unrolled!(i in Self::SPAN => stored[i] = columns[..][i]);
        }
    }

    #[inline(always)]
    fn merge(&self, sum: &mut Self::Sum, other: &Self::Sum) {
        for i in 0..D {
            (sum[0][i], sum[1][i]) = (sum[0][i] + other[0][i], sum[1][i] + other[1][i]);
        }
    }

    #[inline(always)]
    fn double(&self, sum: &mut Self::Sum) {
        for column in sum.as_flattened_mut() {
            *column = *column + *column;
        }
    }

    #[inline(always)]
    fn negate(&self, sum: &mut Self::Sum) {
        for (column, &ceiling) in sum.as_flattened_mut().iter_mut().zip(self.ceiling.as_flattened())
        {
            *column = self.lanes.splat(ceiling) - *column;
        }
    }

    #[inline(always)]
    fn reduce(&self, sum: &Self::Sum) -> [L::Vector; D] {
        let (lanes, mut value) = (self.lanes, sum[0]);
        for i in 0..D + usize::from(Self::IS_LONG && self.is_tight) {
            self.advance(&mut value, if i < D { sum[1][i] } else { lanes.zero() });
        }
        if !Self::IS_LONG && self.is_tight {
            self.advance(&mut value, lanes.zero());
        }
        if D == 1 {
            value[0] = value[0].reduce_once(lanes.splat(self.p[0]));
            return value;
        }
        // The value is below 2p.
        let (mask, mut less) = (lanes.splat(Self::MASK), value);
        let (mut carry, mut borrow) = (lanes.zero(), lanes.zero());
        for i in 0..D {
            let column = value[i] + carry;
            (value[i], carry) = (column & mask, column.shr(Self::BITS));
            let difference = value[i] - lanes.splat(self.p[i]) - borrow;
            (less[i], borrow) = (difference & mask, difference.shr(63));
        }
        let is_reduced = lanes.zero() - borrow;
        for i in 0..D {
            value[i] = less[i] ^ (less[i] ^ value[i]) & is_reduced;
        }
        value
    }
}
