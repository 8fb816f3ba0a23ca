//! How many monic irreducibles there are. These take the order q of the field, not a field.

use std::ops::RangeInclusive;

use fqx_field::FiniteField;
use fqx_integer::{Conditional, Factorizer, word};
use fqx_seq::control::checkpoint;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::{Error, split_order};

/// The most bits of qⁿ for an exact count. Longer numbers take minutes just to print.
pub(crate) const MAX_COUNT_BITS: u64 = 1 << 24;

/// The number of monic irreducibles of degree n over GF(q): Gauss's (1/n)·Σ μ(d)·q^(n/d) over d | n.
///
/// ```
/// assert_eq!(fqx_construct::count_irreducible(&2u8.into(), 8)?, 30u8.into());
/// # Ok::<(), fqx_construct::Error>(())
/// ```
///
/// # Errors
/// If `q` is no prime power, `n` is zero, or qⁿ is above the limit of 2^24 bits.
pub fn count_irreducible(q: &BigUint, n: usize) -> Result<BigUint, Error> {
    check_exact(q, n)?;
    let term = |(sign, degree)| Ok(BigInt::from(power(q, degree)?) * sign);
    Ok(mobius_terms(n).map(term).sum::<Result<BigInt, Error>>()?.into_parts().1 / n)
}

/// The number of monic primitive polynomials of degree n over GF(q): φ(qⁿ − 1)/n.
///
/// # Errors
/// As [`count_irreducible`], and if `factorizer` cannot factor qⁿ − 1.
pub fn count_primitive(q: &BigUint, n: usize, factorizer: &Factorizer) -> Result<BigUint, Error> {
    count_primitive_conditional(q, n, factorizer).map(Conditional::into_value)
}

/// [`count_primitive`], with the probable primes that it rests on.
///
/// # Errors
/// As [`count_primitive`].
pub fn count_primitive_conditional(
    q: &BigUint,
    n: usize,
    factorizer: &Factorizer,
) -> Result<Conditional<BigUint>, Error> {
    check_exact(q, n)?;
    let (prime_field, k) = split_order(q)?;
    let factors = factorizer.factor_power_minus_one(prime_field.order(), k * n)?;
    Ok(Conditional::new(factors.totient() / n, &factors))
}

/// The chance that a uniform monic polynomial of degree n over GF(q) is irreducible.
///
/// For n ≥ 2 it is at least 1/(2n) and, before rounding, below 1/n.
///
/// # Errors
/// If `q` is no prime power, or `n` is zero.
pub fn irreducible_probability(q: &BigUint, n: usize) -> Result<f64, Error> {
    check(q, n)?;
    let q = q.to_f64().unwrap_or(f64::INFINITY);
    let terms = mobius_terms(n).map(|(sign, degree)| f64::from(sign) / q.powf((n - degree) as f64));
    Ok(terms.sum::<f64>() / n as f64)
}

/// Bounds on [`count_irreducible`] that need no factors of n, after Ferov 2008, Lemma 2.4:
/// qⁿ − q·(q^⌊n/2⌋ − 1)/(q − 1) ≤ n·N ≤ qⁿ.
///
/// # Errors
/// As [`count_irreducible`].
pub fn count_bounds(q: &BigUint, n: usize) -> Result<RangeInclusive<BigUint>, Error> {
    check_exact(q, n)?;
    // Subfields hold at most q + q² + … + q^⌊n/2⌋ elements. Ferov's sum lacks the factor q, and his
    // bound fails for q = 2, n = 6.
    let in_subfields = q * (power(q, n / 2)? - 1u8) / (q - 1u8);
    let all = power(q, n)?;
    Ok((&all - in_subfields).div_ceil(&n.into())..=all / n)
}

/// Ferov's upper bound on [`count_irreducible`], (qⁿ − q)/n, which is exact at a prime n. It is below
/// that of [`count_bounds`]. At degree 1 it is q.
///
/// ```
/// assert_eq!(fqx_construct::count_upper_bound(&7u8.into(), 2)?, 21u8.into());
/// # Ok::<(), fqx_construct::Error>(())
/// ```
///
/// # Errors
/// As [`count_irreducible`].
pub fn count_upper_bound(q: &BigUint, n: usize) -> Result<BigUint, Error> {
    check_exact(q, n)?;
    Ok(if n == 1 { q.clone() } else { (power(q, n)? - q) / n })
}

/// qⁿ, with a checkpoint before each square.
fn power(q: &BigUint, n: usize) -> Result<BigUint, Error> {
    let Some(top) = n.checked_ilog2() else { return Ok(1u8.into()) };
    (0..top).rev().try_fold(q.clone(), |power, bit| {
        checkpoint()?;
        let square = &power * &power;
        Ok(if n >> bit & 1 == 1 { square * q } else { square })
    })
}

/// μ(d) and n/d for the square-free divisors d of `n`.
fn mobius_terms(n: usize) -> impl Iterator<Item = (i8, usize)> {
    let terms =
        word::divisors(n as u64).into_iter().map(move |d| (word::mobius(d), n / d as usize));
    terms.filter(|&(sign, _)| sign != 0)
}

fn check(q: &BigUint, n: usize) -> Result<(), Error> {
    split_order(q)?;
    if n == 0 { Err(Error::ZeroDegree) } else { Ok(()) }
}

fn check_exact(q: &BigUint, n: usize) -> Result<(), Error> {
    check(q, n)?;
    let bits = (q - 1u8).bits().saturating_mul(n as u64);
    if bits > MAX_COUNT_BITS { Err(Error::CountLimit) } else { Ok(()) }
}
