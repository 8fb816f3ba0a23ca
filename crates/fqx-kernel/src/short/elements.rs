//! What is done to single elements, in the words of the field's own kernels.

use std::hint::select_unpredictable;

use crate::binary;
use crate::limbs::{self, carry};

/// The most words that an element has.
pub(super) const MAX_WORDS: usize = 9;

#[derive(Debug)]
pub(super) enum Elements {
    Word(u64),
    Limbs(limbs::Modulus),
    /// The modulus of GF(2^k).
    Binary(binary::Modulus),
}

impl Elements {
    /// The words of an element.
    #[inline]
    pub(super) fn width(&self) -> usize {
        match self {
            Self::Word(_) => 1,
            Self::Limbs(p) => p.width(),
            Self::Binary(f) => f.words(),
        }
    }

    /// The limbs of the characteristic, if it is odd.
    #[inline]
    pub(super) fn odd_prime(&self) -> Option<&[u64]> {
        match self {
            Self::Word(p) => Some(std::slice::from_ref(p)),
            Self::Limbs(p) => Some(p.limbs()),
            Self::Binary(_) => None,
        }
    }

    /// The words of an element are its value times 2 to this power.
    pub(super) fn shift(&self) -> usize {
        if let Self::Limbs(p) = self { 64 * p.width() } else { 0 }
    }

    /// The least residue of 2, or over GF(2) of the generator, to that power.
    pub(super) fn power_of_two(&self, exponent: usize) -> Vec<u64> {
        match self {
            Self::Word(p) => {
                let double = |a: u128, _| (2 * a).checked_sub((*p).into()).unwrap_or(2 * a);
                vec![(0..exponent).fold(1, double) as u64]
            }
            Self::Limbs(p) => p.decode(&p.pow(&p.encode(&[2]), &[exponent as u64])),
            Self::Binary(f) => {
                let [mut power, mut next] = [(); 2].map(|()| vec![0; f.words()]);
                power[0] = 1;
                for _ in 0..exponent {
                    f.mul(&mut next, &power, &[2]);
                    std::mem::swap(&mut power, &mut next);
                }
                power
            }
        }
    }

    /// Replaces `a`, which is not zero, by its inverse.
    pub(super) fn invert(&self, a: &mut [u64]) {
        match self {
            Self::Word(p) => a[0] = word_inverse(a[0], *p),
            Self::Limbs(p) => a.copy_from_slice(&p.inverse(a).expect("a unit")),
            Self::Binary(f) if f.words() == 1 => {
                let f = u128::from(f.polynomial()[0]) | 1 << f.degree();
                a[0] = binary_inverse(a[0].into(), f) as u64;
            }
            Self::Binary(f) => {
                let inverse = &mut [0; MAX_WORDS][..a.len()];
                f.invert(inverse, a);
                a.copy_from_slice(inverse);
            }
        }
    }
}

/// By Euclid's algorithm. The cofactors alternate in sign, so only their sizes are kept.
pub(super) fn word_inverse(a: u64, p: u64) -> u64 {
    let (mut larger, mut smaller, mut is_negative) = ((p, 0), (a, 1), false);
    while smaller.0 > 1 {
        let next = (larger.0 % smaller.0, larger.1 + larger.0 / smaller.0 * smaller.1);
        (larger, smaller, is_negative) = (smaller, next, !is_negative);
    }
    if is_negative { p - smaller.1 } else { smaller.1 }
}

/// By Euclid's algorithm, one term of a quotient at a time.
fn binary_inverse(a: u128, f: u128) -> u128 {
    let (mut larger, mut smaller) = ((f, 0), (a, 1));
    while smaller.0 > 1 {
        let shift = smaller.0.leading_zeros() - larger.0.leading_zeros();
        let sum = (larger.0 ^ smaller.0 << shift, larger.1 ^ smaller.1 << shift);
        (larger, smaller) = select_unpredictable(sum.0 < smaller.0, (smaller, sum), (sum, smaller));
    }
    smaller.1
}

/// Whether `a`, which is not zero, is a square modulo the prime `p` of as many limbs.
///
/// This is the binary algorithm for Jacobi's symbol, in time quadratic in the bits.
pub(super) fn is_square(a: &mut [u64], p: &[u64]) -> bool {
    let mut copy = [0; MAX_WORDS];
    copy[..p.len()].copy_from_slice(p);
    // Bit 1 of `sign` counts the changes of sign.
    let (mut a, mut b, mut sign) = (a, &mut copy[..p.len()], 0);
    while let [_, .., a_top] = *a {
        let len = a.len();
        if a_top | b[len - 1] == 0 {
            (a, b) = (&mut a[..len - 1], &mut b[..len - 1]);
        } else if a[0] & 1 == 0 {
            let twos = a[0].trailing_zeros().min(63);
            (0..len).for_each(|i| a[i] = carry::bits_from(a, 64 * i + twos as usize));
            sign ^= sign_of_twos(twos, b[0]);
        } else {
            if a.iter().rev().lt(b.iter().rev()) {
                (sign, a, b) = (sign ^ a[0] & b[0], b, a);
            }
            carry::sub(a, b);
        }
    }
    let (mut a, mut b) = (a[0], b[0]);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        sign ^= sign_of_twos(twos, b) ^ select_unpredictable(a < b, a & b, 0);
        (a, b) = (a.abs_diff(b), a.min(b));
    }
    sign & 2 == 0
}

/// Bit 1 is set if 2^`twos` has the symbol −1 modulo an odd number that ends in `b`.
#[inline]
fn sign_of_twos(twos: u32, b: u64) -> u64 {
    u64::from(twos) << 1 & (b ^ b >> 1)
}
