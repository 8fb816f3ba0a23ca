//! The representations behind [`Gf`]: how each kind of field stores and multiplies its elements.

mod big;
mod binary;
mod extension;
mod huge;
mod word;

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use fqx_kernel::{Backend, tuning};
use fqx_seq::cost::Tuning;
use fqx_seq::hooks::{Convolver, Matrix, Reducer, Shape};
use fqx_seq::{Stopped, Transition, short};
use num_bigint::BigUint;
use rand_core::Rng;

use crate::{FiniteField, Gf};

pub(crate) use fqx_seq::{Buffer, Words};

/// The measured crossovers of this process's back end.
fn crossovers() -> &'static tuning::Table {
    tuning::table(Backend::current())
}

/// What the algorithms on sequences need to know of a field whose squares are not linear.
fn tuning_from(euclid: tuning::Euclid, matrix_speedup: usize, coefficient_bits: usize) -> Tuning {
    let tuning::Euclid { newton_division, half_gcd, plain_gcd } = euclid;
    Tuning {
        newton_division,
        half_gcd,
        plain_gcd,
        matrix_speedup,
        ..Tuning::plain(coefficient_bits)
    }
}

pub(crate) fn for_prime(p: &BigUint) -> Arc<dyn Repr> {
    match u64::try_from(p) {
        Ok(2) => Arc::new(binary::Binary::new()),
        Ok(p) => Arc::new(word::Word::new(p)),
        Err(_) if p.bits() > Gf::MAX_CHARACTERISTIC_BITS => Arc::new(huge::Huge(p.clone())),
        Err(_) => Arc::new(big::Big::new(p)),
    }
}

/// `modulus` is monic and irreducible over `base`.
pub(crate) fn for_extension(base: &Gf, modulus: &Words) -> Arc<dyn Repr> {
    if base.base().is_none() && !base.characteristic().bit(0) {
        Arc::new(binary::BinaryExtension::new(modulus))
    } else {
        Arc::new(extension::Extension::new(base, modulus))
    }
}

/// The arithmetic of one kind of field.
///
/// An element is [`Self::width`] words in a canonical form, all zero for zero. An extension's element
/// is its coordinate sequence over the base. Outputs are overwritten, whatever they held.
///
/// The methods on [`Words`] have the contracts of [`Bulk`](fqx_seq::Bulk), with indices already
/// in range. Their defaults lay elements side by side; GF(2) overrides them. A method that returns
/// `None`, having changed nothing, leaves the work to the plain generic code.
pub(crate) trait Repr: Send + Sync {
    fn width(&self) -> usize;
    fn tuning(&self) -> Tuning;

    // Single elements.

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]);
    /// `a` is not zero.
    fn invert(&self, inverse: &mut [u64], a: &[u64]);
    /// The image of any `n`.
    fn set_integer(&self, a: &mut [u64], n: u64);
    /// `number` is below the order.
    fn set_number(&self, a: &mut [u64], number: &BigUint);
    fn number(&self, a: &[u64]) -> BigUint;

    fn small_number(&self, a: &[u64]) -> Option<u64> {
        self.number(a).try_into().ok()
    }

    fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        self.number(a).cmp(&self.number(b))
    }

    // The words of any number of elements, as many in one slice as in the other.

    fn add(&self, sum: &mut [u64], b: &[u64]);
    fn sub(&self, sum: &mut [u64], b: &[u64]);
    fn negate(&self, a: &mut [u64]);
    /// `sum += c·b` for the one element `c`.
    fn axpy(&self, sum: &mut [u64], c: &[u64], b: &[u64]);
    /// Exactly uniform, and the same on every back end.
    fn randomize(&self, a: &mut [u64], rng: &mut dyn Rng);

    fn scale(&self, a: &mut [u64], c: &[u64]) {
        let original = Buffer::from_slice(a);
        a.fill(0);
        self.axpy(a, c, &original);
    }

    fn mul_each(&self, a: &mut [u64], b: &[u64]) {
        mul_one_by_one(self, a, b);
    }

    /// Raises each element to the power p^`times`, unless it has no quick way and returns `false`.
    fn conjugate(&self, _a: &mut [u64], _times: usize) -> bool {
        false
    }

    /// Writes the one element Σ aᵢ·bᵢ.
    fn dot(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        sum.fill(0);
        let mut product = Buffer::from_slice(sum);
        for (a, b) in a.chunks_exact(sum.len()).zip(b.chunks_exact(sum.len())) {
            self.mul(&mut product, a, b);
            self.add(sum, &product);
        }
    }

    // Storage.

    fn read(&self, value: &mut [u64], a: &Words, index: usize) {
        value.copy_from_slice(&a.words[index * value.len()..][..value.len()]);
    }

    fn write(&self, a: &mut Words, index: usize, value: &[u64]) {
        a.words[index * value.len()..][..value.len()].copy_from_slice(value);
    }

    fn is_zero_at(&self, a: &Words, index: usize) -> bool {
        a.words[index * self.width()..][..self.width()].iter().all(|&word| word == 0)
    }

    fn resize(&self, a: &mut Words, len: usize) {
        resize_words(&mut a.words, len * self.width());
        a.len = len;
    }

    fn trim(&self, a: &mut Words) {
        let used = a.words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        if used + self.width() <= a.words.len() {
            self.resize(a, used.div_ceil(self.width()));
        }
    }

    fn slice(&self, a: &Words, range: Range<usize>) -> Words {
        let width = self.width();
        let present = &a.words[range.start.min(a.len) * width..range.end.min(a.len) * width];
        let mut slice = Words::from_slice(present, range.len());
        resize_words(&mut slice.words, range.len() * width);
        slice
    }

    fn reversed(&self, a: &Words, len: usize) -> Words {
        let mut reversed = self.slice(a, 0..len);
        reversed.words.reverse();
        if self.width() > 1 {
            reversed.words.chunks_exact_mut(self.width()).for_each(<[u64]>::reverse);
        }
        reversed
    }

    fn gather(&self, a: &Words, len: usize, source: &mut dyn FnMut(usize) -> usize) -> Words {
        let mut gathered = Words::zeros(len, self.width());
        for (i, value) in gathered.words.chunks_exact_mut(self.width()).enumerate() {
            let index = source(i);
            if index < a.len {
                self.read(value, a, index);
            }
        }
        gathered
    }

    /// For each run of `terms` indices in `sources`, the sum of those coefficients of `a`.
    fn gather_sums(&self, a: &Words, sources: &[u32], terms: usize) -> Words {
        let term = |j: usize| {
            self.gather(a, sources.len() / terms, &mut |i| sources[i * terms + j] as usize)
        };
        let mut sums = term(0);
        (1..terms).for_each(|j| self.add_at(&mut sums, 0, &term(j)));
        sums
    }

    fn transpose(&self, rows: &[Words], columns: usize) -> Vec<Words> {
        let width = self.width();
        let column = |j: usize| {
            let mut column = Words::zeros(rows.len(), width);
            for (value, row) in column.words.chunks_exact_mut(width).zip(rows) {
                if j < row.len {
                    self.read(value, row, j);
                }
            }
            column
        };
        (0..columns).map(column).collect()
    }

    fn random_seq(&self, len: usize, rng: &mut dyn Rng) -> Words {
        let mut random = Words::zeros(len, self.width());
        self.randomize(&mut random.words, rng);
        random
    }

    fn add_at(&self, sum: &mut Words, offset: usize, b: &Words) {
        self.add(&mut sum.words[offset * self.width()..][..b.words.len()], &b.words);
    }

    fn sub_at(&self, sum: &mut Words, offset: usize, b: &Words) {
        self.sub(&mut sum.words[offset * self.width()..][..b.words.len()], &b.words);
    }

    /// `c` is not zero.
    fn axpy_at(&self, sum: &mut Words, offset: usize, c: &[u64], b: &Words) {
        self.axpy(&mut sum.words[offset * self.width()..][..b.words.len()], c, &b.words);
    }

    // Products and what is built on them.

    /// Neither is empty.
    fn product(&self, _a: &Words, _b: &Words) -> Option<Words> {
        None
    }

    fn square(&self, a: &Words) -> Option<Words> {
        self.product(a, a)
    }

    fn derivative(&self, _a: &Words) -> Option<Words> {
        None
    }

    fn convolver(self: Arc<Self>, _shape: Shape) -> Option<Arc<dyn Convolver<Words>>> {
        None
    }

    fn matrix(self: Arc<Self>, _rows: &[Words], _columns: usize) -> Option<Box<dyn Matrix<Words>>> {
        None
    }

    fn dots(&self, _left: &[Words], _right: &[Words], _len: usize) -> Option<Vec<Words>> {
        None
    }

    fn long_division(&self, _a: &mut Words, _b: &Words) -> Option<Words> {
        None
    }

    fn euclid(
        &self,
        _a: &mut Words,
        _b: &mut Words,
        _stop: usize,
        _track: bool,
    ) -> Option<Option<Transition<Words>>> {
        None
    }

    fn own_roots(&self, _f: &Words) -> Result<Option<Words>, Stopped> {
        Ok(None)
    }

    fn short(&self) -> Option<short::Field> {
        None
    }

    fn reducer(self: Arc<Self>, _f: &Words) -> Option<Arc<dyn Reducer<Words>>> {
        None
    }
}

/// [`Repr::mul_each`] by single products.
fn mul_one_by_one(repr: &(impl Repr + ?Sized), a: &mut [u64], b: &[u64]) {
    let mut product = Buffer::from_elem(0, repr.width());
    for (a, b) in a.chunks_exact_mut(product.len()).zip(b.chunks_exact(product.len())) {
        repr.mul(&mut product, a, b);
        a.copy_from_slice(&product);
    }
}

/// `SmallVec::resize` pushes word by word; this fills.
#[inline]
fn resize_words(words: &mut Buffer, len: usize) {
    if len <= words.len() {
        words.truncate(len);
    } else if len <= words.inline_size() {
        words.resize(len, 0);
    } else {
        let mut heap = std::mem::take(words).into_vec();
        heap.resize(len, 0);
        *words = Buffer::from_vec(heap);
    }
}

/// The integer with these little-endian limbs.
pub(crate) fn integer_of(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// The inverse of [`integer_of`], for an integer that fits.
fn set_limbs(limbs: &mut [u64], integer: &BigUint) {
    let mut digits = integer.iter_u64_digits();
    limbs.fill_with(|| digits.next().unwrap_or(0));
}

/// Fills `a` with uniform integers below `p`, each of as many limbs.
fn randomize_below(p: &[u64], a: &mut [u64], rng: &mut dyn Rng) {
    let top = p.len() - 1;
    for a in a.chunks_exact_mut(p.len()) {
        a.fill(u64::MAX);
        while a.iter().rev().ge(p.iter().rev()) {
            a.fill_with(|| rng.next_u64());
            a[top] >>= p[top].leading_zeros();
        }
    }
}
