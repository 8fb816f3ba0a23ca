use fqx_integer::word::*;
use num_integer::gcd;

fn is_prime_by_trial(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

#[test]
fn primes_agree_with_trial_division() {
    let expected: Vec<u64> = (0..200_000).filter(|&n| is_prime_by_trial(n)).collect();
    assert!(primes().take(expected.len()).eq(expected.iter().copied()));
    assert!((0..200_000).filter(|&n| is_prime(n)).eq(expected));
}

#[test]
fn strong_pseudoprimes_are_composite() {
    for n in [2047, 3_215_031_751, 4_759_123_141, 341_550_071_728_321, 3_825_123_056_546_413_051] {
        assert!(!is_prime(n), "{n}");
    }
    assert_eq!((u64::MAX - 100..=u64::MAX).filter(|&n| is_prime(n)).count(), 3);
}

#[test]
fn factors_are_ascending_primes_that_multiply_back() {
    let hard = [4_294_967_291 * 4_294_967_279, 4_294_967_291u64.pow(2), 257u64.pow(7), 1 << 63];
    for n in (1..3000).chain(66_000..70_000).chain(u64::MAX - 200..=u64::MAX).chain(hard) {
        let factors = factor(n);
        assert!(factors.is_sorted_by(|a, b| a.0 < b.0) && factors.iter().all(|f| is_prime(f.0)));
        assert_eq!(factors.iter().map(|&(p, e)| p.pow(e)).product::<u64>(), n);
    }
}

#[test]
fn arithmetic_functions_meet_their_definitions() {
    for n in 1..130u64 {
        assert!((1..=n).filter(|d| n % d == 0).eq(divisors(n)));
        assert_eq!(divisors(n).into_iter().map(mobius).sum::<i8>(), i8::from(n == 1));
        assert_eq!(totient(n), (1..=n).filter(|&a| gcd(a, n) == 1).count() as u64);
        let order = |a| (1..=n).find(|&k| pow_mod(a, k, n) == 1 % n);
        assert_eq!(primitive_root(n), (1..n).find(|&a| order(a) == Some(totient(n))));
        for a in 0..n + 3 {
            assert_eq!(multiplicative_order(a, n), order(a));
            assert_eq!(inverse_mod(a, n), (0..n).find(|b| a * b % n == 1 % n));
            let root = |p: u64| (0..p).find(|r| r * r % p == a % p);
            assert_eq!(sqrt_mod(a, n), root(n).filter(|_| is_prime(n)));
            let legendre = |p| root(p).map_or(-1, |r| i8::from(r != 0));
            let symbol = factor(n).into_iter().map(|(p, e)| legendre(p).pow(e)).product();
            assert_eq!(jacobi(a, n), (n % 2 == 1).then_some(symbol));
            assert_eq!(
                fqx_integer::jacobi(&(a as i64 - 5 * n as i64).into(), &n.into()),
                jacobi(a, n)
            );
        }
    }
}

#[test]
fn the_ends_of_the_range_have_answers() {
    assert_eq!((factor(0), divisors(0), mobius(0), totient(0)), (vec![], vec![], 0, 0));
    assert_eq!(
        (inverse_mod(1, 0), multiplicative_order(1, 0), primitive_root(0)),
        (None, None, None)
    );
    assert_eq!((sqrt_mod(1, 0), jacobi(1, 0), pow_mod(2, 64, 0)), (None, None, 0));
    let p = 0xffff_ffff_0000_0001;
    assert_eq!(primitive_root(p), Some(7));
    assert_eq!(sqrt_mod(49, p), Some(7));
    assert_eq!(inverse_mod(2, p), Some(p / 2 + 1));
}
