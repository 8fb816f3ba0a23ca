use fqx_integer::{is_prime, perfect_power, prime_power};
use num_bigint::BigUint;

pub(crate) fn power(base: u64, exponent: u32) -> BigUint {
    BigUint::from(base).pow(exponent)
}

/// A composite Fermat number passes the strong test to base 2, so only the Lucas test rejects it.
#[test]
fn mersenne_and_fermat_numbers() {
    let exponents: Vec<u32> = (0..620).filter(|&k| is_prime(&(power(2, k) - 1u8))).collect();
    assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
    assert!((5..10).all(|k| !is_prime(&(power(2, 1 << k) + 1u8))));
}

#[test]
fn the_primes_after_two_to_the_64() {
    let offsets: Vec<u32> = (0..200).filter(|&k| is_prime(&(power(2, 64) + k))).collect();
    assert_eq!(offsets, [13, 37, 51, 81, 93, 141]);
}

#[test]
fn small_perfect_powers() {
    for n in 0..3000u64 {
        let least = (2..=n.isqrt()).find(|b| b.pow(n.ilog(*b)) == n);
        let (base, exponent) = least.map_or((n, 1), |b| (b, n.ilog(b) as usize));
        assert_eq!(perfect_power(&n.into()), (base.into(), exponent));
    }
}

#[test]
fn large_powers_and_their_neighbours() {
    let cases =
        [(2, 1_000_000), (3, 100_000), (257, 1009), (4_294_967_291, 210), (u64::MAX - 58, 97)];
    for (p, k) in cases {
        assert_eq!(prime_power(&power(p, k)), Some((p.into(), k as usize)));
    }
    assert_eq!(perfect_power(&power(6, 5000)), (6u8.into(), 5000));
    assert_eq!(prime_power(&power(6, 5000)), None);
    assert_eq!(prime_power(&(power(3, 100_000) + 1u8)), None);
    assert_eq!(perfect_power(&(power(257, 1009) * 263u32)).1, 1);
    assert_eq!((prime_power(&0u8.into()), prime_power(&1u8.into())), (None, None));
}
