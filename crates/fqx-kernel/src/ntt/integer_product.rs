//! The product of big integers, as a convolution of their words, in O(n log n) word operations.

use super::crt::{ROUNDING, cofactor_inverses};
use super::{Transform, modulus, primes_for};
use crate::{Backend, Buffer};

/// Three words hold any coefficient of the convolution, so the remainder theorem runs modulo 2^192.
type Triple = (u128, u64);

/// The product of two integers given as little-endian words, in `a.len() + b.len()` words.
///
/// ```
/// assert_eq!(fqx_kernel::ntt::mul(&[u64::MAX], &[2, 1]), [u64::MAX - 1, 0, 1]);
/// ```
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    mul_on(Backend::current(), a, b)
}

pub(super) fn mul_on(backend: Backend, a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len();
    if a.is_empty() || b.is_empty() {
        return vec![0; len];
    }
    let count = primes_for(129 + u64::from(a.len().min(b.len()).next_power_of_two().ilog2()));
    let transform = Transform::new(backend, len - 1);
    let (mut left, mut right) =
        (Buffer::scratch(transform.len()), Buffer::scratch(transform.len()));
    let convolve = |(prime, &inverse): (usize, &u64)| {
        transform.forward(prime, a, &mut left);
        let term = if std::ptr::eq(a, b) {
            (&*left, &*left)
        } else {
            transform.forward(prime, b, &mut right);
            (&*left, &*right)
        };
        let mut residues = Buffer::scratch(transform.len());
        let scale = transform.scale(prime, inverse);
        transform.sum_of_products(prime, [term].into_iter(), scale, 0..len - 1, &mut residues);
        residues
    };
    let residues: Vec<Buffer> = cofactor_inverses(count).iter().enumerate().map(convolve).collect();
    match &residues[..] {
        [x, y, z] => carry([x, y, z], len),
        [w, x, y, z] => carry([w, x, y, z], len),
        _ => unreachable!("the coefficients have between 129 and 160 bits"),
    }
}

/// Recovers each coefficient from its scaled residues, and propagates the carries.
fn carry<const N: usize>(residues: [&[u64]; N], len: usize) -> Vec<u64> {
    let product_without = |i| {
        (0..N)
            .filter(|&j| j != i)
            .fold((1, 0), |product, j| add_product((0, 0), product, modulus(j)))
    };
    let cofactors: [Triple; N] = std::array::from_fn(product_without);
    let (low, high) = product_without(N);
    // The product is odd, so its negation carries nothing into the top word.
    let minus_product = (low.wrapping_neg(), !high);
    let mut words = Vec::with_capacity(len);
    let mut carry = 0;
    words.extend((0..len - 1).map(|index| {
        let y = residues.map(|residues| residues[index]);
        let wraps = (y.iter().sum::<u64>() + ROUNDING) >> 50;
        let start = add_product((carry, 0), minus_product, wraps);
        let (low, high) = (0..N).fold(start, |sum, i| add_product(sum, cofactors[i], y[i]));
        carry = low >> 64 | u128::from(high) << 64;
        low as u64
    }));
    words.push(carry as u64);
    words
}

/// sum + a · b modulo 2^192.
#[inline]
fn add_product(sum: Triple, a: Triple, b: u64) -> Triple {
    let (word0, carry) = (a.0 as u64).carrying_mul_add(b, sum.0 as u64, 0);
    let (word1, carry) = ((a.0 >> 64) as u64).carrying_mul_add(b, (sum.0 >> 64) as u64, carry);
    let word2 = a.1.wrapping_mul(b).wrapping_add(sum.1).wrapping_add(carry);
    (u128::from(word1) << 64 | u128::from(word0), word2)
}
