//! Polynomials over the integers. A product is one integer product, by Kronecker substitution.

use std::ops::{Add, Mul, Sub};

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use super::integer::product;

/// With a factor this short, the padding of a substitution costs more than it saves.
const SCHOOLBOOK_LENGTH: usize = 3;

/// Larger products are cut up, to bound the memory that a transform takes.
const MAX_PACKED_BITS: u64 = 1 << 30;

/// Ascending coefficients, with no zero at the end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct IntegerPoly(Vec<BigInt>);

impl IntegerPoly {
    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// Applies a function to each coefficient.
    pub(crate) fn map(self, function: impl FnMut(BigInt) -> BigInt) -> Self {
        self.0.into_iter().map(function).collect()
    }

    /// Multiplies by x^`places`.
    pub(crate) fn shifted(self, places: usize) -> Self {
        std::iter::repeat_n(BigInt::ZERO, places).chain(self.0).collect()
    }

    /// The polynomials fᵢ with f(x) = Σ xⁱ fᵢ(x^N).
    pub(crate) fn sections<const N: usize>(&self) -> [Self; N] {
        std::array::from_fn(|i| self.0.iter().skip(i).step_by(N).cloned().collect())
    }

    fn combine(mut self, other: &Self, operation: impl Fn(&mut BigInt, &BigInt)) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), BigInt::ZERO);
        self.0.iter_mut().zip(&other.0).for_each(|(x, y)| operation(x, y));
        self.0.into_iter().collect()
    }
}

impl FromIterator<BigInt> for IntegerPoly {
    fn from_iter<I: IntoIterator<Item = BigInt>>(coefficients: I) -> Self {
        let mut coefficients = Vec::from_iter(coefficients);
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }
}

impl From<IntegerPoly> for Vec<BigInt> {
    fn from(poly: IntegerPoly) -> Self {
        poly.0
    }
}

impl Add<&Self> for IntegerPoly {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        self.combine(other, |x, y| *x += y)
    }
}

impl Sub<&Self> for IntegerPoly {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self.combine(other, |x, y| *x -= y)
    }
}

impl Mul<i32> for IntegerPoly {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        self.map(|coefficient| coefficient * factor)
    }
}

impl Mul for &IntegerPoly {
    type Output = IntegerPoly;

    fn mul(self, other: Self) -> IntegerPoly {
        multiply(&self.0, &other.0, MAX_PACKED_BITS)
    }
}

fn multiply(f: &[BigInt], g: &[BigInt], max_packed_bits: u64) -> IntegerPoly {
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    if short.len() <= SCHOOLBOOK_LENGTH {
        return schoolbook(short, long);
    }
    let height = |poly: &[BigInt]| poly.iter().map(BigInt::bits).max().unwrap_or(0);
    // A slot holds a sum of `short.len()` products, and a sign.
    let slot_bits = height(f) + height(g) + u64::from(short.len().ilog2()) + 2;
    let length = f.len() + g.len() - 1;
    if slot_bits * length as u64 > max_packed_bits {
        let (low, high) = long.split_at(long.len() / 2);
        let high = multiply(short, high, max_packed_bits).shifted(low.len());
        return high + &multiply(short, low, max_packed_bits);
    }
    let slot = slot_bits.div_ceil(32) as usize;
    unpack(&product(&pack(f, slot), &pack(g, slot)), slot, length)
}

fn schoolbook(f: &[BigInt], g: &[BigInt]) -> IntegerPoly {
    let mut result = vec![BigInt::ZERO; f.len() + g.len()];
    for (i, x) in f.iter().enumerate() {
        result[i..].iter_mut().zip(g).for_each(|(total, y)| *total += product(x, y));
    }
    result.into_iter().collect()
}

/// The value at x = 2^(32·`slot`).
fn pack(poly: &[BigInt], slot: usize) -> BigInt {
    let part = |sign| {
        let mut digits = vec![0; poly.len() * slot];
        for (place, c) in digits.chunks_mut(slot).zip(poly).filter(|(_, c)| c.sign() == sign) {
            place.iter_mut().zip(c.iter_u32_digits()).for_each(|(to, digit)| *to = digit);
        }
        BigInt::new(sign, digits)
    };
    part(Sign::Plus) + part(Sign::Minus)
}

/// The `length` balanced digits of `value` in base 2^(32·`slot`).
fn unpack(value: &BigInt, slot: usize, length: usize) -> IntegerPoly {
    let (sign, mut digits) = value.to_u32_digits();
    digits.resize(length * slot, 0);
    let mut borrowed = false;
    let coefficient = |place: &mut [u32]| {
        let negative = place[slot - 1] >> 31 == 1;
        let carry = std::mem::replace(&mut borrowed, negative);
        if negative {
            place.iter_mut().for_each(|digit| *digit = !*digit);
        }
        let size = BigUint::from_slice(place) + u8::from(carry != negative);
        BigInt::from_biguint(if negative { -sign } else { sign }, size)
    };
    digits.chunks_mut(slot).map(coefficient).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn poly() -> impl Strategy<Value = Vec<BigInt>> {
        let word = prop_oneof![any::<i64>(), -1..=1i64, Just(i64::MIN), Just(i64::MAX)];
        (prop::collection::vec(word, 0..40), 0..3000u32).prop_map(|(words, shift)| {
            words.into_iter().map(|word| (BigInt::from(word) << shift) + word).collect()
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn substitution_agrees_with_the_schoolbook(f in poly(), g in poly()) {
            let expected = schoolbook(&f, &g);
            prop_assert_eq!(&multiply(&f, &g, MAX_PACKED_BITS), &expected);
            prop_assert_eq!(&multiply(&f, &g, 50_000), &expected);
        }
    }
}
