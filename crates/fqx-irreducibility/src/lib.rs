#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

use fqx_field::{FiniteBaseField, seq};
use fqx_poly::Poly;

/// Whether `f` is irreducible. The answer is certain. Constants are not irreducible.
pub fn is_irreducible<F: FiniteBaseField>(f: &Poly<F>) -> bool {
    !f.is_constant() && seq::defines_field(f.field(), f.seq())
}

/// [`is_irreducible`] for an `f` that is known to have no factor of degree up to `sieved`.
#[doc(hidden)]
pub fn is_irreducible_after_sieve<F: FiniteBaseField>(f: &Poly<F>, sieved: usize) -> bool {
    f.degree().is_some_and(|n| n > 0 && n / 2 <= sieved) || is_irreducible(f)
}
