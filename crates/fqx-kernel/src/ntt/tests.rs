use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::crt::MAX_WORD_PRIMES;
use super::integer_product::mul_on;
use super::prime::Prime;
use super::*;
use crate::{Backend, Buffer};

fn random_words(seed: usize, len: usize) -> Vec<u64> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed as u64);
    (0..len).map(|_| rng.next_u64()).collect()
}

/// One coefficient of a cyclic product, by its definition.
fn coefficient(a: &[u64], b: &[u64], period: usize, index: usize, q: u64) -> u64 {
    let mut sum = 0;
    for (i, &x) in a.iter().enumerate() {
        for &y in b.iter().skip((index + period - i % period) % period).step_by(period) {
            sum += u128::from(x % q) * u128::from(y % q);
        }
    }
    (sum % u128::from(q)) as u64
}

/// Checks `terms` · a · b, with spectra made by `source` and inverted by `target`.
fn check(source: Transform, target: Transform, prime: usize, a: &[u64], b: &[u64], terms: usize) {
    let (len, q) = (target.len(), modulus(prime));
    let [x, y] = [a, b].map(|words| {
        let mut spectrum = vec![u64::MAX; source.len()];
        source.forward(prime, words, &mut spectrum);
        spectrum
    });
    for range in [0..len, len / 3..len / 2 + 1] {
        let mut out = Buffer::scratch(len);
        let products = std::iter::repeat_n((&*x, &*y), terms);
        target.sum_of_products(prime, products, target.scale(prime, 7), range.clone(), &mut out);
        for index in range.rev().step_by(len / 24 + 1) {
            let expected = coefficient(a, b, len, index, q) * 7 * terms as u64 % q;
            assert_eq!(out[index], expected, "{target:?}, prime {prime}, index {index}");
        }
    }
}

#[test]
fn the_primes_are_distinct_and_as_large_as_promised() {
    let primes: Vec<u64> = (0..MAX_PRIMES).map(modulus).collect();
    assert!(primes.is_sorted_by(|a, b| a > b) && primes[0] < 1 << 50);
    assert!(primes[MAX_WORD_PRIMES - 1] > (1 << 50) - (1 << 40));
    for (index, &q) in primes.iter().enumerate() {
        assert!((q as f64).log2() > 49.96);
        assert_eq!(q.wrapping_mul(Prime::get(index).word_inverse), 1);
    }
}

#[test]
fn every_length_convolves() {
    for backend in Backend::available() {
        let mut transform = Transform::new(backend, 0);
        while transform.len() <= 1 << 14 {
            let len = transform.len();
            for (prime, filled, terms) in
                [(0, len, 1), (1, len / 2 - 1, 2), (MAX_PRIMES - 1, 3, 19)]
            {
                let (a, b) = (random_words(1, filled), random_words(2, len * 2 / 3));
                check(transform, transform, prime, &a, &b, terms);
                if let Some(half) = transform.halved() {
                    check(transform, half, prime, &a, &b, terms);
                }
            }
            transform = Transform::new(backend, len + 1);
        }
    }
}

#[test]
fn extreme_inputs_convolve() {
    for backend in Backend::available() {
        for prime in [0, MAX_PRIMES - 1] {
            let q = modulus(prime);
            for word in [0, q / 2, q - 1, q, u64::MAX] {
                for len in [16, 80, 384, 2048] {
                    let (transform, words) = (Transform::new(backend, len), vec![word; len]);
                    check(transform, transform, prime, &words, &words, 16);
                    check(transform, transform, prime, &words, &[], 0);
                }
            }
        }
    }
}

#[test]
fn integers_multiply() {
    let integer = |words: &[u64]| {
        BigUint::from_bytes_le(
            &words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>(),
        )
    };
    for backend in Backend::available() {
        for (m, n) in [(0, 3), (1, 1), (8, 9), (40, 41), (700, 5), (1500, 1500)] {
            for (a, b) in [(random_words(m, m), random_words(0, n)), (vec![!0; m], vec![!0; n])] {
                assert_eq!(integer(&mul_on(backend, &a, &b)), integer(&a) * integer(&b));
                assert_eq!(integer(&mul_on(backend, &a, &a)), integer(&a) * integer(&a));
            }
        }
    }
}

#[test]
#[ignore = "slow"]
fn integers_multiply_on_both_sides_of_the_fourth_prime() {
    for len in [1 << 20, (1 << 20) + 1] {
        // (B^n − 1)² = B^2n − 2 · B^n + 1.
        let ones = vec![u64::MAX; len];
        let mut expected = [vec![0; len], ones.clone()].concat();
        expected[0] = 1;
        expected[len] -= 1;
        assert!(mul(&ones, &ones) == expected);
    }
}

#[test]
#[ignore = "slow"]
fn a_long_transform_convolves() {
    for backend in Backend::available() {
        let transform = Transform::new(backend, 5 << 20);
        check(transform, transform, 1, &random_words(1, 99), &random_words(2, transform.len()), 1);
    }
}
