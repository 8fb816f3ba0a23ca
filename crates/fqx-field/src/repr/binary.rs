//! GF(2): 64 coefficients in each word. A single element is a sequence of one.

use std::ops::Range;

use num_bigint::BigUint;
use rand_core::Rng;

use super::{Repr, Words, resize_words};
use crate::bulk::Tuning;

pub(super) struct Binary;

impl Binary {
    pub(super) fn new() -> Self {
        Self
    }

    fn zeros(&self, len: usize) -> Words {
        let mut zeros = Words::default();
        self.resize(&mut zeros, len);
        zeros
    }
}

impl Repr for Binary {
    fn width(&self) -> usize {
        1
    }

    fn tuning(&self) -> Tuning {
        Tuning { linear_square: true, ..Tuning::plain(1) }
    }

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        product[0] = a[0] & b[0];
    }

    fn invert(&self, inverse: &mut [u64], _a: &[u64]) {
        inverse[0] = 1;
    }

    fn set_integer(&self, a: &mut [u64], n: u64) {
        a[0] = n & 1;
    }

    fn set_number(&self, a: &mut [u64], number: &BigUint) {
        a[0] = number.bit(0).into();
    }

    fn number(&self, a: &[u64]) -> BigUint {
        a[0].into()
    }

    fn small_number(&self, a: &[u64]) -> Option<u64> {
        Some(a[0])
    }

    fn add(&self, sum: &mut [u64], b: &[u64]) {
        sum.iter_mut().zip(b).for_each(|(sum, b)| *sum ^= b);
    }

    fn sub(&self, sum: &mut [u64], b: &[u64]) {
        self.add(sum, b);
    }

    fn negate(&self, _a: &mut [u64]) {}

    fn axpy(&self, sum: &mut [u64], c: &[u64], b: &[u64]) {
        if c[0] == 1 {
            self.add(sum, b);
        }
    }

    fn randomize(&self, a: &mut [u64], rng: &mut dyn Rng) {
        a[0] = u64::from(rng.next_u32() & 1);
    }

    fn dot(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        sum[0] = u64::from(a.iter().zip(b).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() & 1);
    }

    fn read(&self, value: &mut [u64], a: &Words, index: usize) {
        value[0] = (!self.is_zero_at(a, index)).into();
    }

    fn write(&self, a: &mut Words, index: usize, value: &[u64]) {
        let word = &mut a.words[index / 64];
        *word = *word & !(1 << (index % 64)) | value[0] << (index % 64);
    }

    fn is_zero_at(&self, a: &Words, index: usize) -> bool {
        a.words[index / 64] >> (index % 64) & 1 == 0
    }

    fn resize(&self, a: &mut Words, len: usize) {
        resize_words(&mut a.words, len.div_ceil(64));
        if !len.is_multiple_of(64) {
            a.words[len / 64] &= (1 << (len % 64)) - 1;
        }
        a.len = len;
    }

    fn trim(&self, a: &mut Words) {
        let top = a.words.iter().rposition(|&word| word != 0);
        self.resize(a, top.map_or(0, |top| 64 * top + a.words[top].ilog2() as usize + 1));
    }

    fn slice(&self, a: &Words, range: Range<usize>) -> Words {
        let mut slice = self.zeros(range.len());
        let word = |i: usize| u128::from(a.words.get(range.start / 64 + i).copied().unwrap_or(0));
        for (i, out) in slice.words.iter_mut().enumerate() {
            *out = ((word(i) | word(i + 1) << 64) >> (range.start % 64)) as u64;
        }
        self.resize(&mut slice, range.len());
        slice
    }

    fn reversed(&self, a: &Words, len: usize) -> Words {
        self.gather(a, len, &mut |i| len - 1 - i)
    }

    fn gather(&self, a: &Words, len: usize, source: &mut dyn FnMut(usize) -> usize) -> Words {
        let mut gathered = self.zeros(len);
        for i in 0..len {
            let index = source(i);
            let bit = index < a.len && !self.is_zero_at(a, index);
            gathered.words[i / 64] |= u64::from(bit) << (i % 64);
        }
        gathered
    }

    fn transpose(&self, rows: &[Words], columns: usize) -> Vec<Words> {
        let mut transposed = vec![self.zeros(rows.len()); columns];
        for (i, row) in rows.iter().enumerate() {
            for j in (0..row.len).filter(|&j| !self.is_zero_at(row, j)) {
                self.write(&mut transposed[j], i, &[1]);
            }
        }
        transposed
    }

    fn random_seq(&self, len: usize, rng: &mut dyn Rng) -> Words {
        let mut random = self.zeros(len);
        random.words.fill_with(|| rng.next_u64());
        self.resize(&mut random, len);
        random
    }

    fn add_at(&self, sum: &mut Words, offset: usize, b: &Words) {
        let mut carry = 0;
        for (sum, &word) in sum.words[offset / 64..].iter_mut().zip(b.words.iter().chain(&[0])) {
            let shifted = u128::from(word) << (offset % 64);
            *sum ^= shifted as u64 | carry;
            carry = (shifted >> 64) as u64;
        }
    }

    fn sub_at(&self, sum: &mut Words, offset: usize, b: &Words) {
        self.add_at(sum, offset, b);
    }

    fn axpy_at(&self, sum: &mut Words, offset: usize, _c: &[u64], b: &Words) {
        self.add_at(sum, offset, b);
    }

    fn product(&self, a: &Words, b: &Words) -> Option<Words> {
        let mut product = self.zeros(a.len + b.len - 1);
        for i in (0..a.len).filter(|&i| !self.is_zero_at(a, i)) {
            self.add_at(&mut product, i, b);
        }
        Some(product)
    }
}
