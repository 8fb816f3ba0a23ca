//! [`Gf`] as a [`FiniteField`].

use std::cmp::Ordering;

use fqx_kernel::word::Modulus;
use fqx_seq::Bulk;
use num_bigint::BigUint;
use num_traits::Pow;
use rand_core::Rng;

use super::{Element, Gf};
use crate::repr::Buffer;
use crate::{Field, FiniteField, Work};

/// A longer exponent pays for a table of powers.
const WINDOWED_BITS: u64 = 64;

impl Gf {
    /// Applies `step` until the prime field is reached, and lifts the result.
    fn descend(&self, a: &Element, step: impl Fn(&Element) -> Element) -> Element {
        let bottom = self.levels().skip(1).fold(a.clone(), |a, _| step(&a));
        self.lift(&bottom).expect("an element of this field")
    }
}

impl Field for Gf {
    type Elem = Element;

    #[inline]
    fn zero(&self) -> Element {
        self.build(|_| {})
    }

    fn one(&self) -> Element {
        self.integer(1)
    }

    #[inline(always)]
    fn add(&self, a: &Element, b: &Element) -> Element {
        self.operate([a, b], Modulus::add, |repr, sum, a, b| {
            sum.copy_from_slice(a);
            repr.add(sum, b);
        })
    }

    #[inline(always)]
    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.operate([a, b], Modulus::sub, |repr, difference, a, b| {
            difference.copy_from_slice(a);
            repr.sub(difference, b);
        })
    }

    fn neg(&self, a: &Element) -> Element {
        self.build(|words| {
            words.copy_from_slice(self.words_of(a));
            self.repr().negate(words);
        })
    }

    #[inline(always)]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.operate([a, b], Modulus::mul, |repr, product, a, b| repr.mul(product, a, b))
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        (!a.is_zero()).then(|| self.build(|inverse| self.repr().invert(inverse, self.words_of(a))))
    }

    #[inline]
    fn is_zero(&self, a: &Element) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: i64) -> Element {
        self.build(|words| {
            self.repr().set_integer(words, n.unsigned_abs());
            if n < 0 {
                self.repr().negate(words);
            }
        })
    }

    fn pow(&self, a: &Element, exponent: &BigUint) -> Element {
        if exponent.bits() == 0 {
            return self.one();
        }
        let (repr, base, bits) = (self.repr(), self.words_of(a), exponent.bits());
        let (mut power, mut next) = (Buffer::from_slice(base), Buffer::from_slice(base));
        // The first 2^window powers, but for the zeroth.
        let (window, width) = (if bits > WINDOWED_BITS { 4 } else { 1 }, base.len());
        let mut powers = Buffer::from_slice(base);
        for _ in 2..1 << window {
            repr.mul(&mut next, &powers[powers.len() - width..], base);
            powers.extend_from_slice(&next);
        }
        self.record_at(Work::Multiplications, 1, (bits + bits / window) as usize);
        let factor = |start: u64| {
            let digit =
                (0..window).map(|i| usize::from(exponent.bit(start + i)) << i).sum::<usize>();
            digit.checked_sub(1).map(|i| &powers[i * width..][..width])
        };
        let top = (bits - 1) / window * window;
        power.copy_from_slice(factor(top).expect("the top digit is not zero"));
        let (mut power, mut next) = (&mut power[..], &mut next[..]);
        for bit in (0..top).rev() {
            repr.mul(next, power, power);
            match (bit % window == 0).then(|| factor(bit)).flatten() {
                Some(factor) => repr.mul(power, next, factor),
                None => std::mem::swap(&mut power, &mut next),
            }
        }
        self.build(|words| words.copy_from_slice(power))
    }
}

impl FiniteField for Gf {
    fn characteristic(&self) -> &BigUint {
        &self.core().characteristic
    }

    fn degree(&self) -> usize {
        self.core().degree
    }

    fn order(&self) -> &BigUint {
        self.core().order.get_or_init(|| Pow::pow(self.characteristic(), self.degree()))
    }

    fn number(&self, a: &Element) -> BigUint {
        self.number_of(self.words_of(a))
    }

    fn numbered(&self, number: &BigUint) -> Option<Element> {
        (number < self.characteristic() || number < self.order())
            .then(|| self.build(|words| self.set_number(words, number)))
    }

    fn compare(&self, a: &Element, b: &Element) -> Ordering {
        a.cmp(b)
    }

    fn random<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Element {
        self.record(Work::RandomElements, 1);
        self.build(|words| self.repr().randomize(words, &mut rng))
    }

    fn frobenius(&self, a: &Element) -> Element {
        self.pth_power(a)
    }

    fn is_square(&self, a: &Element) -> bool {
        let is_wide_prime = self.degree() == 1 && self.order().bits() > 64;
        let by_kernel = || self.short()?.is_square(self.words_of(a));
        (is_wide_prime && !a.is_zero())
            .then(by_kernel)
            .flatten()
            .unwrap_or_else(|| fqx_seq::is_square(self, a))
    }

    fn sqrt(&self, a: &Element) -> Option<Element> {
        self.least_square_root(a)
    }

    fn absolute_trace(&self, a: &Element) -> Element {
        self.descend(a, Element::trace)
    }

    fn absolute_norm(&self, a: &Element) -> Element {
        self.descend(a, Element::norm)
    }
}
