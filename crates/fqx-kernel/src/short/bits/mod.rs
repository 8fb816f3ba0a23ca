//! Polynomials over GF(2) of a few words, by value.

mod gcd;
mod registers;
mod ring;
mod sieve;
mod tables;

use std::ops::RangeInclusive;

use ring::{Ring, Squares};
pub(super) use sieve::sift;

use super::{Parity, Short, Sifted};
use crate::Backend;
use crate::binary::{bit_len, euclid};

/// The words of a polynomial, one more than a residue has. Copies are quicker with fewer.
pub(super) const FEW: usize = 6;
pub(super) const MANY: usize = 17;

/// The highest degree in that many words.
pub(super) const fn max_degree(words: usize) -> usize {
    64 * (words - 1)
}

/// A workspace.
pub(super) struct Bits<const N: usize> {
    backend: Backend,
    ring: Option<Ring<N>>,
    /// The generator of the ring, squared `reached` times.
    image: [u64; N],
    reached: usize,
}

impl<const N: usize> Bits<N> {
    #[inline]
    pub(super) fn new(backend: Backend) -> Self {
        Self { backend, ring: None, image: [0; N], reached: 0 }
    }
}

impl<const N: usize> Short for Bits<N> {
    type Poly = [u64; N];

    const STEPS_PER_GCD: usize = 14;

    #[inline]
    fn read(&mut self, words: &[u64]) -> [u64; N] {
        std::array::from_fn(|i| words.get(i).copied().unwrap_or(0))
    }

    #[inline]
    fn write(&mut self, a: [u64; N], words: &mut [u64]) {
        words.iter_mut().zip(a).for_each(|(word, a)| *word = a);
    }

    #[inline]
    fn degree(&self, a: [u64; N]) -> usize {
        bit_len(&a).saturating_sub(1)
    }

    #[inline]
    fn monic(&mut self, a: [u64; N]) -> [u64; N] {
        a
    }

    /// Only x itself may be a divisor without a constant term.
    fn divide(&mut self, a: [u64; N], b: [u64; N]) -> Option<[u64; N]> {
        if b[0] & 1 == 0 {
            return (a[0] & 1 == 0).then(|| gcd::shifted_down(a, 1));
        }
        let degree = self.degree(b);
        ring::divide(self.backend, a, &b[..=degree / 64], bit_len(&a).saturating_sub(degree))
    }

    #[inline]
    fn sift(&mut self, f: [u64; N], cleared: usize) -> Sifted<[u64; N]> {
        match sift(self.backend, &f, cleared) {
            Sifted::Part(factor, degree) => Sifted::Part(self.read(&[factor]), degree),
            Sifted::Clear(depth) => Sifted::Clear(depth),
        }
    }

    #[inline]
    fn parity(&mut self, _: [u64; N]) -> Parity {
        Parity::Unknown
    }

    #[inline]
    fn gcd(&mut self, f: [u64; N], a: [u64; N]) -> [u64; N] {
        if let (Some(f), Some(a)) = (f.as_array(), a.as_array()) {
            return self.read(&gcd::gcd(self.backend, *f, *a));
        }
        // Beyond a few words, it pays to take many steps on the top word alone.
        let [mut a, mut b] = if bit_len(&f) < bit_len(&a) { [a, f] } else { [f, a] };
        euclid(self.backend, [&mut a, &mut b], &mut [], 0);
        a
    }

    fn set_modulus(&mut self, f: [u64; N], steps: usize) {
        let degree = self.degree(f);
        // The squares start anew, so a narrower ring pays only while most of them lie ahead.
        let is_outdone =
            |old: &Ring<N>| Ring::<N>::words_for(degree) < old.words() && 2 * self.reached <= steps;
        if self.ring.as_ref().is_none_or(is_outdone) {
            (self.ring, self.reached) = (Some(Ring::new(self.backend, f, degree)), 0);
        }
    }

    fn vanishing(&mut self, degrees: RangeInclusive<usize>) -> [u64; N] {
        let ((first, last), ring) = (degrees.into_inner(), self.ring.as_ref().expect("a modulus"));
        if !(1..first).contains(&self.reached) {
            (self.image, self.reached) = ring.generator(first - 1);
        }
        let (count, multiplied) = (last - self.reached, last + 1 - first);
        self.reached = last;
        let squares = Squares { count, multiplied, offset: ring.generator(0).0, addend: [0; N] };
        ring.run(&mut self.image, &squares)
    }

    /// The trace of `random`.
    fn splitter(&mut self, _: [u64; N], d: usize, mut random: [u64; N]) -> [u64; N] {
        let squares = Squares { count: d - 1, multiplied: 0, offset: [0; N], addend: random };
        self.ring.as_ref().expect("a modulus").run(&mut random, &squares);
        random
    }
}
