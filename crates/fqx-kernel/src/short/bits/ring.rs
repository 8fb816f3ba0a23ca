//! Residues modulo a polynomial f over GF(2) that has a constant term.
//!
//! With W words and R = x^(64W), a residue a is held as any a·R that fits (Montgomery, 1985), so f is
//! never shifted.

use std::array::from_fn;

use super::registers::Registers;
use super::tables::Tables;
use super::{FEW, MANY};
use crate::Backend;
use crate::simd::{Carryless, Lanes, Vector, with_clmul};

/// What is done at each square of a run.
#[derive(Clone, Copy)]
pub(super) struct Squares<const N: usize> {
    pub(super) count: usize,
    /// The last so many, each plus `offset`, go into the product.
    pub(super) multiplied: usize,
    pub(super) offset: [u64; N],
    /// Is added to each square before the next.
    pub(super) addend: [u64; N],
}

/// Products over R, modulo f.
pub(super) trait Products<const W: usize> {
    /// Holds one word of a residue.
    type Word: Copy + std::ops::BitXor<Output = Self::Word>;

    fn import(&self, word: u64) -> Self::Word;
    fn export(word: Self::Word) -> u64;
    fn square(&self, a: [Self::Word; W]) -> [Self::Word; W];
    fn mul(&self, a: [Self::Word; W], b: [Self::Word; W]) -> [Self::Word; W];
}

#[derive(Clone, Copy)]
pub(super) struct Ring<const N: usize> {
    backend: Backend,
    f: [u64; N],
    /// 1/f modulo R.
    inverse: [u64; N],
    words: usize,
}

impl<const N: usize> Ring<N> {
    /// Each width is compiled once.
    const LEAST_WORDS: usize = if N == FEW { 1 } else { FEW };

    /// The W for a modulus of that degree. The widest are compiled only in steps of two.
    pub(super) fn words_for(degree: usize) -> usize {
        let words = degree.div_ceil(64).max(Self::LEAST_WORDS);
        if words > 10 { words.next_multiple_of(2) } else { words }
    }

    pub(super) fn new(backend: Backend, f: [u64; N], degree: usize) -> Self {
        let (words, mut one) = (Self::words_for(degree), [0; 2 * MANY]);
        one[0] = 1;
        Self {
            backend,
            f,
            inverse: series_quotient(backend, &mut one, &f[..words], 64 * words),
            words,
        }
    }

    pub(super) fn words(&self) -> usize {
        self.words
    }

    /// The residue 1/x, whose powers vanish at the same factors as those of x, after as many of that
    /// many `squares` as leave it a monomial; and their number.
    pub(super) fn generator(&self, squares: usize) -> ([u64; N], usize) {
        let squares = squares.min((64 * self.words).ilog2() as usize);
        let bit = 64 * self.words - (1 << squares);
        (from_fn(|i| u64::from(i == bit / 64) << (bit % 64)), squares)
    }

    /// Squares `a` again and again, and returns the product up to a unit.
    pub(super) fn run(&self, a: &mut [u64; N], squares: &Squares<N>) -> [u64; N] {
        macro_rules! by_width {
            ($($words:literal)*) => {
                match self.words {
                    $($words if const { Self::LEAST_WORDS <= $words && $words < N } => {
                        with_clmul!(self.backend, |simd| self.run_on::<_, $words>(simd, a, squares))
                    })*
                    _ => unreachable!("a short modulus"),
                }
            };
        }
        by_width!(1 2 3 4 5 6 7 8 9 10 12 14 16)
    }

    #[inline(always)]
    fn run_on<S: Carryless, const W: usize>(
        &self,
        simd: S,
        a: &mut [u64; N],
        squares: &Squares<N>,
    ) -> [u64; N] {
        if const { S::IS_NATIVE } {
            run(&Registers::<S, W>::new(simd, &self.f, &self.inverse), a, squares)
        } else {
            run(&Tables::<S, W>::new(simd, &self.f), a, squares)
        }
    }
}

#[inline(always)]
fn run<P: Products<W>, const W: usize, const N: usize>(
    products: &P,
    a: &mut [u64; N],
    squares: &Squares<N>,
) -> [u64; N] {
    let zero = [products.import(0); W];
    let [mut power, mut product, mut offset, mut addend] = [zero; 4];
    product[0] = products.import(1);
    for i in 0..W {
        power[i] = products.import(a[i]);
        offset[i] = products.import(squares.offset[i]);
        addend[i] = products.import(squares.addend[i]);
    }
    for left in (0..squares.count).rev() {
        power = sum(products.square(power), addend);
        if left < squares.multiplied {
            product = products.mul(sum(power, offset), product);
        }
    }
    let mut result = [0; N];
    *a = result;
    for i in 0..W {
        (a[i], result[i]) = (P::export(power[i]), P::export(product[i]));
    }
    result
}

#[inline(always)]
pub(super) fn sum<T: Copy + std::ops::BitXor<Output = T>, const W: usize>(
    mut a: [T; W],
    b: [T; W],
) -> [T; W] {
    for i in 0..W {
        a[i] = a[i] ^ b[i];
    }
    a
}

/// a/b, if `b` has a constant term and divides `a`. The quotient has `len` coefficients.
pub(super) fn divide<const N: usize>(
    backend: Backend,
    a: [u64; N],
    b: &[u64],
    len: usize,
) -> Option<[u64; N]> {
    let mut rest = [0; 2 * MANY];
    rest[..N].copy_from_slice(&a);
    let quotient = series_quotient(backend, &mut rest, b, len);
    (rest[..N].iter().fold(0, |any, word| any | word) == 0).then_some(quotient)
}

/// The first `len` coefficients of the series `rest`/b. Their product with `b` is taken from `rest`.
#[inline(always)]
fn series_quotient<const N: usize>(
    backend: Backend,
    rest: &mut [u64; 2 * MANY],
    b: &[u64],
    len: usize,
) -> [u64; N] {
    let mut quotient = [0; N];
    with_clmul!(backend, |simd| {
        // Newton's iteration g ↦ b·g², from b itself, which is right modulo x².
        let mut inverse = simd.splat(b[0]);
        for _ in 0..5 {
            inverse = simd.mul_low(simd.spread(inverse)[0], simd.splat(b[0]));
        }
        for i in 0..len.div_ceil(64) {
            let mask = u64::MAX >> (64 * i + 64).saturating_sub(len);
            quotient[i] = simd.clmul(rest[i], inverse.to_array()[0]) as u64 & mask;
            for (j, &b) in b.iter().enumerate() {
                let product = simd.clmul(quotient[i], b);
                rest[i + j] ^= product as u64;
                rest[i + j + 1] ^= (product >> 64) as u64;
            }
        }
    });
    quotient
}
