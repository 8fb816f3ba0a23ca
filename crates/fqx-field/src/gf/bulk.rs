//! [`Gf`]'s bulk hooks: those of its representation, with the plain ones to fall back on.

use std::ops::Range;
use std::sync::Arc;

use fqx_seq::cost::Tuning;
use fqx_seq::hooks::{Convolver, Matrix, Reducer, Shape, plain};
use fqx_seq::meter;
use fqx_seq::{Bulk, Stopped, Transition};
use rand_core::Rng;

use super::{Element, Gf};
use crate::repr::Words;
use crate::{FiniteField, Work};

impl Gf {
    #[cold]
    fn count(&self, work: Work, amount: u64, n: u64) {
        if work != Work::Multiplications {
            meter::record(self.meter(), work, amount);
        }
        let each = meter::nominal_price(work, n)
            .saturating_mul(meter::nominal_product(self.degree() as u64));
        meter::record(self.meter(), Work::Multiplications, amount.saturating_mul(each));
    }

    #[inline]
    fn grow(&self, a: &mut Words, len: usize) {
        if a.len < len {
            self.repr().resize(a, len);
        }
    }
}

impl Bulk for Gf {
    type Seq = Words;

    #[inline]
    fn coefficient(&self, a: &Words, index: usize) -> Element {
        if self.core().is_one_word() {
            return self.word_element(a.words.get(index).copied().unwrap_or(0));
        }
        self.build(|words| {
            if index < a.len {
                self.repr().read(words, a, index);
            }
        })
    }

    #[inline]
    fn set_coefficient(&self, a: &mut Words, index: usize, value: &Element) {
        self.grow(a, index + 1);
        match self.words_of(value) {
            &[word] if self.core().is_one_word() => a.words[index] = word,
            words => self.repr().write(a, index, words),
        }
    }

    fn is_zero_at(&self, a: &Words, index: usize) -> bool {
        index >= a.len || self.repr().is_zero_at(a, index)
    }

    fn resize(&self, a: &mut Words, len: usize) {
        self.repr().resize(a, len);
    }

    fn trim(&self, a: &mut Words) {
        self.repr().trim(a);
    }

    fn slice(&self, a: &Words, range: Range<usize>) -> Words {
        self.repr().slice(a, range)
    }

    fn reversed(&self, a: &Words, len: usize) -> Words {
        self.repr().reversed(a, len)
    }

    fn gather(&self, a: &Words, len: usize, mut source: impl FnMut(usize) -> usize) -> Words {
        self.repr().gather(a, len, &mut source)
    }

    fn add_at(&self, sum: &mut Words, offset: usize, b: &Words) {
        self.grow(sum, offset + b.len);
        self.repr().add_at(sum, offset, b);
    }

    fn sub_at(&self, sum: &mut Words, offset: usize, b: &Words) {
        self.grow(sum, offset + b.len);
        self.repr().sub_at(sum, offset, b);
    }

    fn axpy(&self, sum: &mut Words, offset: usize, c: &Element, b: &Words) {
        self.grow(sum, offset + b.len);
        if !c.is_zero() {
            self.repr().axpy_at(sum, offset, self.words_of(c), b);
        }
    }

    fn scale(&self, a: &mut Words, c: &Element) {
        self.repr().scale(&mut a.words, self.words_of(c));
    }

    fn negate(&self, a: &mut Words) {
        self.repr().negate(&mut a.words);
    }

    fn dot(&self, a: &Words, b: &Words) -> Element {
        let shared = a.words.len().min(b.words.len());
        self.build(|sum| self.repr().dot(sum, &a.words[..shared], &b.words[..shared]))
    }

    fn product(&self, a: &Words, b: &Words) -> Words {
        if a.len == 0 || b.len == 0 {
            return Words::default();
        }
        self.repr().product(a, b).unwrap_or_else(|| plain::karatsuba(self, a, b))
    }

    fn square(&self, a: &Words) -> Words {
        if a.len == 0 {
            return Words::default();
        }
        self.repr().square(a).unwrap_or_else(|| plain::karatsuba(self, a, a))
    }

    fn tuning(&self) -> Tuning {
        self.repr().tuning()
    }

    fn element_bits(&self) -> u64 {
        crate::limits::element_bits(self)
    }

    fn random_seq<R: Rng + ?Sized>(&self, len: usize, mut rng: &mut R) -> Words {
        self.record(Work::RandomElements, len);
        self.repr().random_seq(len, &mut rng)
    }

    fn spread(&self, a: &Words, stride: usize) -> Words {
        let width = self.repr().width();
        let mut spread = Words::zeros((a.len * stride + 1).saturating_sub(stride), width);
        for word in 0..width {
            let targets = spread.words.iter_mut().skip(word).step_by(width * stride);
            for (target, source) in targets.zip(a.words.iter().skip(word).step_by(width)) {
                *target = *source;
            }
        }
        spread
    }

    fn derivative(&self, a: &Words) -> Words {
        self.repr().derivative(a).unwrap_or_else(|| plain::derivative(self, a))
    }

    fn convolver(&self, shape: Shape) -> Arc<dyn Convolver<Words>> {
        let own = self.core().repr.clone().convolver(shape);
        own.unwrap_or_else(|| Arc::new(plain::Products(self.clone())))
    }

    fn matrix(&self, rows: Vec<Words>, columns: usize) -> Box<dyn Matrix<Words>> {
        let own = self.core().repr.clone().matrix(&rows, columns);
        own.unwrap_or_else(|| Box::new(plain::Rows::new(self, rows, columns)))
    }

    fn transpose(&self, rows: &[Words], columns: usize) -> Vec<Words> {
        self.repr().transpose(rows, columns)
    }

    fn dots(&self, left: &[Words], right: &[Words], len: usize) -> Vec<Words> {
        self.repr().dots(left, right, len).unwrap_or_else(|| plain::dots(self, left, right, len))
    }

    fn long_division(&self, a: &mut Words, b: &Words) -> Words {
        self.repr().long_division(a, b).unwrap_or_else(|| plain::long_division(self, a, b))
    }

    fn euclid(
        &self,
        a: &mut Words,
        b: &mut Words,
        stop: usize,
        track: bool,
    ) -> Option<Transition<Words>> {
        let own = self.repr().euclid(a, b, stop, track);
        own.unwrap_or_else(|| plain::euclid(self, a, b, stop, track))
    }

    fn mul_each(&self, a: &mut Words, b: &Words) {
        if self.is_binary() {
            return plain::mul_each(self, a, b);
        }
        let words = a.words.len();
        self.repr().mul_each(&mut a.words, &b.words[..words]);
    }

    fn conjugate(&self, a: &Words, times: usize) -> Words {
        self.pth_powers(a, times)
    }

    fn own_roots(&self, f: &Words) -> Result<Option<Words>, Stopped> {
        let is_odd = self.characteristic().bit(0);
        if let Some(roots) = is_odd.then(|| self.short()?.tried_roots(&f.words)).flatten() {
            self.record_at(Work::Gcds, 1, f.len);
            return Ok(Some(Words { len: roots.len() / self.degree(), words: roots.into() }));
        }
        let roots = self.repr().own_roots(f)?;
        // Priced as the trace algorithm: a square for each bit of q, and a gcd for each level.
        let (found, n) = (usize::from(roots.is_some()), f.len.saturating_sub(1));
        self.record_at(Work::ModularProducts, found * self.degree(), n);
        self.record_at(Work::Gcds, found * (n.max(1).ilog2() as usize + 1), n);
        Ok(roots)
    }

    fn reducer(&self, f: &Words) -> Option<Arc<dyn Reducer<Words>>> {
        self.core().repr.clone().reducer(f)
    }

    #[inline]
    fn short(&self) -> Option<&fqx_seq::short::Field> {
        self.core().short.get_or_init(|| self.repr().short()).as_ref()
    }

    #[inline]
    fn record_at(&self, work: Work, amount: usize, n: usize) {
        if self.meter().is_some() || meter::is_counting() {
            self.count(work, amount as u64, n as u64);
        }
    }

    fn fork(&self) -> Self {
        self.with_meter(self.meter().cloned())
    }
}
