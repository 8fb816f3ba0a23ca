//! Odd primes below 2^64: a residue in each word.

use num_bigint::BigUint;
use rand_core::Rng;

use super::Repr;
use crate::bulk::Tuning;

pub(super) struct Word {
    p: u64,
}

impl Word {
    pub(super) fn new(p: u64) -> Self {
        Self { p }
    }

    fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.p)) as u64
    }
}

impl Repr for Word {
    fn width(&self) -> usize {
        1
    }

    fn tuning(&self) -> Tuning {
        Tuning::plain(64)
    }

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        product[0] = self.mul_add(a[0], b[0], 0);
    }

    fn invert(&self, inverse: &mut [u64], a: &[u64]) {
        inverse[0] = fqx_integer::word::inverse_mod(a[0], self.p).expect("a unit");
    }

    fn set_integer(&self, a: &mut [u64], n: u64) {
        a[0] = n % self.p;
    }

    fn set_number(&self, a: &mut [u64], number: &BigUint) {
        a[0] = number.iter_u64_digits().next().unwrap_or(0);
    }

    fn number(&self, a: &[u64]) -> BigUint {
        a[0].into()
    }

    fn small_number(&self, a: &[u64]) -> Option<u64> {
        Some(a[0])
    }

    fn add(&self, sum: &mut [u64], b: &[u64]) {
        self.axpy(sum, &[1], b);
    }

    fn sub(&self, sum: &mut [u64], b: &[u64]) {
        self.axpy(sum, &[self.p - 1], b);
    }

    fn negate(&self, a: &mut [u64]) {
        a.iter_mut().for_each(|a| *a = (self.p - *a) % self.p);
    }

    fn axpy(&self, sum: &mut [u64], c: &[u64], b: &[u64]) {
        sum.iter_mut().zip(b).for_each(|(sum, &b)| *sum = self.mul_add(c[0], b, *sum));
    }

    fn randomize(&self, a: &mut [u64], rng: &mut dyn Rng) {
        for a in a {
            *a = u64::MAX;
            while *a >= self.p {
                *a = rng.next_u64() >> self.p.leading_zeros();
            }
        }
    }
}
