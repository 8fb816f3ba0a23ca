//! GF(2^k) over GF(2): an element's k bits in ⌈k/64⌉ words.

use num_bigint::BigUint;
use rand_core::Rng;

use super::{Repr, Words};
use crate::Gf;
use crate::bulk::{Bulk, Tuning};
use crate::seq::Modulus;

pub(super) struct BinaryExtension {
    modulus: Modulus<Gf>,
}

impl BinaryExtension {
    pub(super) fn new(base: &Gf, modulus: &Words) -> Self {
        Self { modulus: Modulus::new(base, modulus.clone()) }
    }

    fn bits(&self, a: &[u64]) -> Words {
        Words::from_slice(a, self.modulus.degree())
    }

    fn store(&self, a: &mut [u64], mut bits: Words) {
        self.modulus.field().resize(&mut bits, self.modulus.degree());
        a.copy_from_slice(&bits.words);
    }
}

impl Repr for BinaryExtension {
    fn width(&self) -> usize {
        self.modulus.degree().div_ceil(64)
    }

    fn tuning(&self) -> Tuning {
        Tuning::plain(64 * self.width())
    }

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        self.store(product, self.modulus.mul(&self.bits(a), &self.bits(b)));
    }

    fn invert(&self, inverse: &mut [u64], a: &[u64]) {
        self.store(inverse, self.modulus.inverse(&self.bits(a)).expect("a unit"));
    }

    fn set_integer(&self, a: &mut [u64], n: u64) {
        a.fill(0);
        a[0] = n & 1;
    }

    fn set_number(&self, a: &mut [u64], number: &BigUint) {
        let mut digits = number.iter_u64_digits();
        a.fill_with(|| digits.next().unwrap_or(0));
    }

    fn number(&self, a: &[u64]) -> BigUint {
        BigUint::new(a.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
    }

    fn add(&self, sum: &mut [u64], b: &[u64]) {
        sum.iter_mut().zip(b).for_each(|(sum, b)| *sum ^= b);
    }

    fn sub(&self, sum: &mut [u64], b: &[u64]) {
        self.add(sum, b);
    }

    fn negate(&self, _a: &mut [u64]) {}

    fn axpy(&self, sum: &mut [u64], c: &[u64], b: &[u64]) {
        let mut product = c.to_vec();
        for (sum, b) in sum.chunks_exact_mut(c.len()).zip(b.chunks_exact(c.len())) {
            self.mul(&mut product, c, b);
            self.add(sum, &product);
        }
    }

    fn randomize(&self, a: &mut [u64], rng: &mut dyn Rng) {
        for a in a.chunks_exact_mut(self.width()) {
            self.store(a, self.modulus.field().random_seq(self.modulus.degree(), rng));
        }
    }
}
