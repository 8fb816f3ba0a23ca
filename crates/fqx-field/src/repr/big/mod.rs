//! Primes above 2^64: a Montgomery residue in each run of limbs.

mod convolver;
mod division;
mod matrix;
mod reducer;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::sync::Arc;

use fqx_kernel::Backend;
use fqx_kernel::limbs::{Modulus, Vectors};
use fqx_kernel::tuning::steering;
use fqx_seq::cost::Tuning;
use fqx_seq::hooks::{Convolver, Matrix, Reducer, Shape};
use fqx_seq::{Transition, short};
use num_bigint::BigUint;
use rand_core::Rng;

use super::{Repr, Words, crossovers, tuning_from};

pub(super) struct Big {
    vectors: Arc<Vectors>,
}

impl Big {
    pub(super) fn new(p: &BigUint) -> Self {
        let vectors = Modulus::new(&p.to_u64_digits(), Backend::current()).and_then(Vectors::new);
        Self { vectors: Arc::new(vectors.expect("an odd prime of 65 to 8192 bits")) }
    }

    fn modulus(&self) -> &Modulus {
        self.vectors.modulus()
    }

    fn zeros(&self, len: usize) -> Words {
        Words::zeros(len, self.width())
    }

    fn at<'a>(&self, a: &'a Words, index: usize) -> &'a [u64] {
        &a.words[index * self.width()..][..self.width()]
    }

    fn inverse(&self, a: &[u64]) -> Vec<u64> {
        self.modulus().inverse(a).expect("a unit")
    }
}

impl Repr for Big {
    fn width(&self) -> usize {
        self.modulus().width()
    }

    fn tuning(&self) -> Tuning {
        let (euclid, bits) = (crossovers().big(self.width()), 64 * self.width());
        Tuning { relation_price: 27, ..tuning_from(euclid, steering::BIG_MATRIX_DEGREE, bits) }
    }

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        self.modulus().mul(product, a, b);
    }

    fn gather_sums(&self, a: &Words, sources: &[u32], terms: usize) -> Words {
        let mut sums = self.zeros(sources.len() / terms);
        self.modulus().gather_sums(&mut sums.words, &a.words, sources, terms);
        sums
    }

    fn invert(&self, inverse: &mut [u64], a: &[u64]) {
        inverse.copy_from_slice(&self.inverse(a));
    }

    fn set_integer(&self, a: &mut [u64], n: u64) {
        match n {
            0 => a.fill(0),
            1 => a.copy_from_slice(self.modulus().one()),
            _ => a.copy_from_slice(&self.modulus().encode(&[n])),
        }
    }

    fn set_number(&self, a: &mut [u64], number: &BigUint) {
        a.copy_from_slice(&self.modulus().encode(&number.to_u64_digits()));
    }

    fn number(&self, a: &[u64]) -> BigUint {
        super::integer_of(&self.modulus().decode(a))
    }

    fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        self.modulus().decode(a).iter().rev().cmp(self.modulus().decode(b).iter().rev())
    }

    fn add(&self, sum: &mut [u64], b: &[u64]) {
        self.modulus().add(sum, b);
    }

    fn sub(&self, sum: &mut [u64], b: &[u64]) {
        self.modulus().sub(sum, b);
    }

    fn negate(&self, a: &mut [u64]) {
        self.modulus().neg(a);
    }

    fn axpy(&self, sum: &mut [u64], c: &[u64], b: &[u64]) {
        self.vectors.update(sum, None, c, b);
    }

    fn scale(&self, a: &mut [u64], c: &[u64]) {
        self.vectors.scale(a, c);
    }

    fn dot(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        sum.copy_from_slice(&self.vectors.dot(a, b));
    }

    /// A uniform Montgomery form stands for a uniform element.
    fn randomize(&self, a: &mut [u64], rng: &mut dyn Rng) {
        super::randomize_below(self.modulus().limbs(), a, rng);
    }

    fn product(&self, a: &Words, b: &Words) -> Option<Words> {
        Some(self.whole_product(a, b))
    }

    fn convolver(self: Arc<Self>, shape: Shape) -> Option<Arc<dyn Convolver<Words>>> {
        Some(convolver::new(self, shape))
    }

    fn matrix(self: Arc<Self>, rows: &[Words], columns: usize) -> Option<Box<dyn Matrix<Words>>> {
        Some(matrix::new(self, rows, columns))
    }

    fn long_division(&self, a: &mut Words, b: &Words) -> Option<Words> {
        Some(self.divide(a, b))
    }

    fn euclid(
        &self,
        a: &mut Words,
        b: &mut Words,
        stop: usize,
        track: bool,
    ) -> Option<Option<Transition<Words>>> {
        Some(self.remainder_sequence(a, b, stop, track))
    }

    fn short(&self) -> Option<short::Field> {
        short::Field::limbs(self.modulus())
    }

    fn reducer(self: Arc<Self>, f: &Words) -> Option<Arc<dyn Reducer<Words>>> {
        reducer::new(self, f)
    }
}
