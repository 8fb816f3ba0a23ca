//! Odd primes below 2^64: a residue in each word.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use fqx_kernel::Backend;
use fqx_kernel::tuning::steering;
use fqx_kernel::word::{self, Modulus, Plan};
use fqx_seq::cost::Tuning;
use fqx_seq::hooks::{Convolver, Matrix, Reducer, Shape, Spectrum};
use fqx_seq::{Transition, short};
use num_bigint::BigUint;
use rand_core::Rng;
use smallvec::SmallVec;

use super::{Repr, Words, crossovers, tuning_from};

pub(super) struct Word {
    modulus: Modulus,
}

impl Word {
    pub(super) fn new(p: u64) -> Self {
        Self { modulus: Modulus::new(Backend::current(), p) }
    }

    fn inverse(&self, a: u64) -> u64 {
        if a == 1 {
            1
        } else {
            fqx_integer::word::inverse_mod(a, self.modulus.get()).expect("a unit")
        }
    }
}

fn slices(rows: &[Words]) -> Vec<&[u64]> {
    rows.iter().map(|row| &row.words[..]).collect()
}

impl Repr for Word {
    fn width(&self) -> usize {
        1
    }

    fn tuning(&self) -> Tuning {
        let p = self.modulus.get();
        let tuning = tuning_from(crossovers().word(p), steering::word_matrix_degree(p), 64);
        // Where a product takes several primes, all else is cheaper beside it.
        if p >> 32 == 0 { tuning } else { Tuning { relation_price: 20, ..tuning } }
    }

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        product[0] = self.modulus.mul(a[0], b[0]);
    }

    fn invert(&self, inverse: &mut [u64], a: &[u64]) {
        inverse[0] = self.inverse(a[0]);
    }

    fn set_integer(&self, a: &mut [u64], n: u64) {
        a[0] = self.modulus.reduce(n);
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

    fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        a[0].cmp(&b[0])
    }

    fn add(&self, sum: &mut [u64], b: &[u64]) {
        self.modulus.add_slice(sum, b);
    }

    fn sub(&self, sum: &mut [u64], b: &[u64]) {
        self.modulus.sub_slice(sum, b);
    }

    fn negate(&self, a: &mut [u64]) {
        self.modulus.negate(a);
    }

    fn axpy(&self, sum: &mut [u64], c: &[u64], b: &[u64]) {
        self.modulus.axpy(sum, c[0], b);
    }

    fn scale(&self, a: &mut [u64], c: &[u64]) {
        self.modulus.scale(a, c[0]);
    }

    fn mul_each(&self, a: &mut [u64], b: &[u64]) {
        self.modulus.mul_each(a, b);
    }

    fn dot(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        sum[0] = self.modulus.dot(a, b);
    }

    fn randomize(&self, a: &mut [u64], rng: &mut dyn Rng) {
        let p = self.modulus.get();
        for a in a {
            *a = u64::MAX;
            while *a >= p {
                *a = rng.next_u64() >> p.leading_zeros();
            }
        }
    }

    fn read(&self, value: &mut [u64], a: &Words, index: usize) {
        value[0] = a.words[index];
    }

    fn write(&self, a: &mut Words, index: usize, value: &[u64]) {
        a.words[index] = value[0];
    }

    fn gather_sums(&self, a: &Words, sources: &[u32], terms: usize) -> Words {
        let a = &a.words[..];
        let sum = |run: &[u32]| run.iter().map(|&i| u128::from(a[i as usize])).sum();
        let sums = sources.chunks(terms).map(|run| self.modulus.reduce_triple(sum(run), 0));
        Words { len: sources.len() / terms, words: sums.collect() }
    }

    fn product(&self, a: &Words, b: &Words) -> Option<Words> {
        let mut product = Words::zeros(a.len + b.len - 1, 1);
        self.modulus.add_product(&mut product.words, &a.words, &b.words);
        Some(product)
    }

    fn derivative(&self, a: &Words) -> Option<Words> {
        let mut derivative = self.slice(a, 1..a.len.max(1));
        for (c, exponent) in derivative.words.iter_mut().zip(1..) {
            *c = self.modulus.mul(*c, self.modulus.reduce(exponent));
        }
        Some(derivative)
    }

    fn convolver(self: Arc<Self>, shape: Shape) -> Option<Arc<dyn Convolver<Words>>> {
        let Shape { period, left, right, terms } = shape;
        let plan = self.modulus.plan(word::Shape { period, left, right, terms });
        Some(Arc::new(Planned { field: self, plan }))
    }

    fn matrix(self: Arc<Self>, rows: &[Words], columns: usize) -> Option<Box<dyn Matrix<Words>>> {
        let matrix = self.modulus.matrix(&slices(rows), columns);
        Some(Box::new(Packed { field: self, matrix, columns }))
    }

    fn dots(&self, left: &[Words], right: &[Words], _len: usize) -> Option<Vec<Words>> {
        let mut dots = vec![Words::zeros(right.len(), 1); left.len()];
        let mut outs: Vec<_> = dots.iter_mut().map(|row| &mut row.words[..]).collect();
        self.modulus.add_dots(&mut outs, &slices(left), &slices(right));
        Some(dots)
    }

    fn long_division(&self, a: &mut Words, b: &Words) -> Option<Words> {
        let mut quotient = Words::zeros((a.len + 1).saturating_sub(b.len), 1);
        if quotient.len > 0 {
            let inverse = self.inverse(b.words[b.len - 1]);
            self.modulus.divide(&mut quotient.words, &mut a.words, &b.words, inverse);
            self.resize(a, b.len - 1);
            self.trim(a);
        }
        Some(quotient)
    }

    fn euclid(
        &self,
        a: &mut Words,
        b: &mut Words,
        stop: usize,
        track: bool,
    ) -> Option<Option<Transition<Words>>> {
        let rows = self.modulus.euclid([&a.words, &b.words], stop, track);
        let [[new_a, s, t], [new_b, u, v]] =
            rows.map(|row| row.map(|words| Words { len: words.len(), words: words.into() }));
        (*a, *b) = (new_a, new_b);
        Some(track.then_some(Transition { rows: [[s, t], [u, v]] }))
    }

    fn short(&self) -> Option<short::Field> {
        Some(short::Field::word(Backend::current(), self.modulus.get()))
    }

    fn reducer(self: Arc<Self>, f: &Words) -> Option<Arc<dyn Reducer<Words>>> {
        let reducer = word::Reducer::new(&self.modulus, &f.words)?;
        Some(Arc::new(ShortModulus { field: self, reducer }))
    }
}

struct Planned {
    field: Arc<Word>,
    plan: Plan,
}

impl Convolver<Words> for Planned {
    fn period(&self) -> Option<usize> {
        self.plan.period()
    }

    fn forward(&self, a: &Words) -> Spectrum {
        Spectrum::new(self.field.modulus.forward(&self.plan, &a.words))
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Words {
        let pairs: SmallVec<[_; 8]> = pairs.iter().map(|(a, b)| [a.form(), b.form()]).collect();
        let mut sum = Words::zeros(range.len(), 1);
        self.field.modulus.add_products(&self.plan, &mut sum.words, range.start, &pairs);
        sum
    }

    fn halved(self: Arc<Self>) -> Arc<dyn Convolver<Words>> {
        match self.plan.halved() {
            Some(plan) => Arc::new(Self { field: self.field.clone(), plan }),
            None => self,
        }
    }
}

struct Packed {
    field: Arc<Word>,
    matrix: word::Matrix,
    columns: usize,
}

impl Matrix<Words> for Packed {
    fn multiply(&self, vectors: &[Words]) -> Vec<Words> {
        let mut products: Vec<_> = vectors.iter().map(|_| Words::zeros(self.columns, 1)).collect();
        let mut outs: Vec<_> = products.iter_mut().map(|product| &mut product.words[..]).collect();
        self.field.modulus.add_matrix_product(&mut outs, &slices(vectors), &self.matrix);
        products
    }
}

struct ShortModulus {
    field: Arc<Word>,
    reducer: word::Reducer,
}

impl Reducer<Words> for ShortModulus {
    fn reduce(&self, mut a: Words) -> Words {
        let n = self.reducer.degree();
        if let Some((low, high)) = a.words.split_at_mut_checked(n) {
            self.reducer.add_reduced(&self.field.modulus, low, high);
            self.field.resize(&mut a, n);
        }
        a
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        let mut product = Words::zeros(self.reducer.degree(), 1);
        self.reducer.mul(&self.field.modulus, &mut product.words, &a.words, &b.words);
        product
    }

    fn square_repeatedly(&self, a: &Words, times: usize) -> Words {
        (1..times).fold(self.mul(a, a), |power, _| self.mul(&power, &power))
    }

    fn project_powers(&self, form: &Words, a: &Words, count: usize) -> Option<Words> {
        let values =
            self.reducer.project_powers(&self.field.modulus, &form.words, &a.words, count)?;
        Some(Words { len: count, words: values.into() })
    }
}
