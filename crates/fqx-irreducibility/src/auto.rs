//! The default test: cheap ways of finding a polynomial reducible, then Rabin's criterion in
//! O(log q) products and O(log n) compositions. Short polynomials over GF(2) get Rabin's plain test.
//!
//! A random polynomial has no factor of degree up to d with probability about 0.56/d. So a search for
//! small factors that may spend a fixed share of the cost of the proof rejects nearly all of them.

use fqx_field::FiniteBaseField;
use fqx_field::hooks::Sequence;
use fqx_field::seq::{self, Costs, Frobenius, Modulus};
use fqx_poly::Poly;
use num_traits::ToPrimitive;

use crate::gcd_tests::{is_unit, minus_x, rabin};

/// The share of the proof's cost that the search for small factors may spend.
const SIEVE_SHARE: f64 = 0.1;
/// A proof by compositions needs about this many images anyway.
const LEAST_SIEVE: usize = 5;
/// Most candidates of a search would fail the proof, so it pays to look further.
const LEAST_CANDIDATE_SIEVE: usize = 8;
/// Up to this degree over GF(2), n plain squares take no longer than a few gcds.
/// Over every field, the short gcds beyond that for roots are also left out up to here.
const SHORT_BINARY: usize = 384;
/// The parity check rejects half of all inputs, so it comes first where x^q takes this many products.
const PARITY_RETURN: f64 = 90.0;

/// Whether `f` is irreducible. The answer is certain. Constants are not irreducible.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::Poly};
/// let field = Gf::prime(7u8)?;
/// assert!(fqx_irreducibility::is_irreducible(&Poly::from_integers(&field, [1, 0, 1])));
/// assert!(!fqx_irreducibility::is_irreducible(&Poly::from_integers(&field, [-2, 0, 1])));
/// # Ok::<(), fqx_field::Error>(())
/// ```
pub fn is_irreducible<F: FiniteBaseField>(f: &Poly<F>) -> bool {
    decide(f, 0, false)
}

/// [`is_irreducible`] for a candidate of a search, which is most likely reducible, but is known to
/// have no factor of degree up to `sieved`.
#[doc(hidden)]
pub fn is_irreducible_after_sieve<F: FiniteBaseField>(f: &Poly<F>, sieved: usize) -> bool {
    decide(f, sieved, true)
}

fn decide<F: FiniteBaseField>(f: &Poly<F>, mut sieved: usize, is_candidate: bool) -> bool {
    let (field, n) = (f.field(), f.degree().unwrap_or(0));
    if n / 2 <= sieved {
        return n > 0;
    } else if field.is_zero_at(f.seq(), 0) {
        return false;
    }
    while let Some(period) = short_period(field, sieved + 1, n) {
        if shares_roots_of_unity(f, period) {
            return false;
        }
        sieved += 1;
    }
    // A reducible f has a factor of degree up to this.
    let mut bound = n / 2;
    if bound <= sieved {
        return true;
    }
    let modulus = Modulus::new(field, f.seq().clone());
    if !is_candidate && n <= SHORT_BINARY && *field.order() == 2u8.into() {
        return rabin(&modulus);
    }
    let mut frobenius = Frobenius::new(&modulus);
    let costs = frobenius.costs();
    if field.order().bit(0) && (n == 2 || costs.powering(1) >= PARITY_RETURN) {
        if !has_odd_factor_count(f) {
            return false;
        }
        bound = n / 3;
    }
    let least = if is_candidate { LEAST_CANDIDATE_SIEVE } else { LEAST_SIEVE };
    let depth = sieve_depth(&modulus, costs, bound, least);
    // For one more product, the first gcd finds a repeated factor too. Candidates seldom have one.
    let derivative = (!is_candidate).then(|| f.derivative().into_seq());
    !finds_factor(&mut frobenius, sieved, depth, derivative)
        && (sieved.max(depth) >= bound || frobenius.has_only_degree(n, sieved.max(depth)))
}

/// q^d − 1, if a gcd of that size is cheap at degree `n`.
fn short_period<F: FiniteBaseField>(field: &F, d: usize, n: usize) -> Option<usize> {
    let size = field.order().to_usize()?.checked_pow(d.try_into().ok()?)?;
    (size <= if d == 1 { n } else { n.saturating_sub(SHORT_BINARY) / 16 }).then_some(size - 1)
}

/// Whether `f` has a factor in common with x^period − 1. It takes no product of full size.
fn shares_roots_of_unity<F: FiniteBaseField>(f: &Poly<F>, period: usize) -> bool {
    let field = f.field();
    let binomial = seq::difference(field, seq::monomial(field, period), &seq::monomial(field, 0));
    seq::gcd(field, &binomial, &seq::wrapped(field, f.seq().clone(), Some(period))).len() > 1
}

/// Whether `f` is square-free with an odd number of factors, for odd q. By Stickelberger's theorem,
/// that number has the parity of the degree exactly when the discriminant is a square.
fn has_odd_factor_count<F: FiniteBaseField>(f: &Poly<F>) -> bool {
    let (field, discriminant) = (f.field(), f.discriminant());
    !field.is_zero(&discriminant)
        && field.is_square(&discriminant) == f.seq().len().is_multiple_of(2)
}

/// The degree up to which factors are searched for. Reaching `bound` saves the proof.
fn sieve_depth<F: FiniteBaseField>(
    modulus: &Modulus<F>,
    costs: Costs,
    bound: usize,
    least: usize,
) -> usize {
    let (proof, step) = (costs.chain(1, modulus.degree()), costs.powering(1));
    if costs.applying(1, bound) + bound as f64 * (0.5 + costs.call()) <= proof {
        return bound;
    }
    // The steps are the start of the proof too, so little more than their products is extra.
    let affordable = (SIEVE_SHARE * proof / (0.25 * step + 0.75 + costs.call())) as usize;
    let least = if step > 2.0 { least } else { 1 };
    affordable.max(least).min(bound).min(modulus.table_rows())
}

/// Whether a search up to degree `depth` finds a factor of f, given that it has none up to `sieved`.
///
/// These are Ben-Or's steps, in growing blocks with one gcd each.
fn finds_factor<F: FiniteBaseField>(
    frobenius: &mut Frobenius<F>,
    mut sieved: usize,
    depth: usize,
    mut derivative: Option<F::Seq>,
) -> bool {
    let (modulus, costs) = (frobenius.modulus().clone(), frobenius.costs());
    // A block should not cost much less than its gcd.
    let least_block = (costs.gcd() / 2.0 / (costs.applying(1, 1) + 1.0)) as usize;
    while sieved < depth {
        let end = (3 * sieved).max(sieved + least_block).max(1);
        let end = if 2 * end > depth && sieved > 0 { depth } else { end.min(depth) };
        // Every lower degree has a multiple in the upper half.
        let start = sieved.max(end / 2) + 1;
        if end > 1 {
            frobenius.power(1, depth - sieved.max(1));
            frobenius.walk(sieved.max(1), 1, end - sieved.max(1));
        }
        let differences = (start..=end).map(|k| minus_x(&modulus, frobenius.power_of_x(k)));
        let factors: Vec<_> = differences.chain(derivative.take()).collect();
        if !is_unit(&modulus, &modulus.product_of(&factors)) {
            return true;
        }
        sieved = end;
    }
    false
}
