//! The default test: cheap ways of finding a polynomial reducible, then Rabin's criterion in
//! O(log q) products and O(log n) compositions. Low degrees go to [`crate::short`].
//!
//! 1. Factors of the lowest degrees, by gcds with short binomials.
//! 2. The parity of the number of factors, from the discriminant.
//! 3. Factors of low degree, by Ben-Or's steps.
//! 4. Rabin's criterion, from the images of x that those steps found.
//!
//! A random polynomial has no factor of degree up to d with probability about 0.56/d. So a search for
//! small factors that may spend a fixed share of the cost of the proof rejects nearly all of them.

use std::ops::{Range, RangeInclusive};

use fqx_field::{FiniteBaseField, FiniteField, Gf, Stopped};
use fqx_poly::{GfView, Poly};
use fqx_seq::control::uninterrupted;
use fqx_seq::cost::Costs;
use fqx_seq::short::Sifted;
use fqx_seq::{self as seq, Bulk, FrobeniusMap, QuotientRing, Sequence, Words};
use num_traits::ToPrimitive;

use crate::Error;
use crate::gcd_tests::minus_x;
use crate::short::Decide;

/// The share of the proof's cost that the search for small factors may spend.
const SIEVE_SHARE: f64 = 0.1;
/// A proof by compositions needs about this many images anyway.
const LEAST_SIEVE: usize = 5;
/// Most candidates of a search would fail the proof, so it pays to look further.
const LEAST_CANDIDATE_SIEVE: usize = 8;
/// Up to this degree, the only gcd with a binomial that pays is that for roots.
const ROOTS_ONLY: usize = 384;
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
///
/// # Panics
/// If the field is from another crate and breaks its contract. [`try_is_irreducible`] does not.
pub fn is_irreducible<F: FiniteBaseField>(f: &Poly<F>) -> bool {
    uninterrupted(|| Ok(try_is_irreducible(f))).unwrap_or_else(|error| panic!("{error}"))
}

/// [`is_irreducible`], which a [`Control`](fqx_field::Control) can stop.
///
/// # Errors
/// If it is stopped, or the field is from another crate and breaks its contract.
pub fn try_is_irreducible<F: FiniteBaseField>(f: &Poly<F>) -> Result<bool, Error> {
    Ok(decide(&*GfView::new(f.field())?.poly(f)?, 0, Input::Unknown, &|_| Ok(None))?)
}

/// [`is_irreducible`] for a candidate of a search, which is most likely reducible, but is known to
/// have no factor of degree up to `sieved`.
#[doc(hidden)]
pub fn is_irreducible_after_sieve(
    f: &Poly,
    sieved: usize,
    image: Shortcut,
) -> Result<bool, Stopped> {
    decide(f, sieved, Input::Candidate, image)
}

/// Gives x^q in a ring, if the caller has a quicker way to it.
type Shortcut<'a> = &'a dyn Fn(&QuotientRing<Gf>) -> Result<Option<Words>, Stopped>;

#[derive(Clone, Copy, PartialEq)]
enum Input {
    Unknown,
    Candidate,
}

/// Throughout, f has no factor of degree up to `sieved`.
fn decide(f: &Poly, mut sieved: usize, input: Input, image: Shortcut) -> Result<bool, Stopped> {
    let (field, n) = (f.field(), f.degree().unwrap_or(0));
    // A reducible f has a factor of degree up to this.
    let mut bound = n / 2;
    if bound <= sieved {
        return Ok(n > 0);
    } else if field.is_zero_at(f.seq(), 0) {
        return Ok(false);
    }
    if let Some(short) = field.short() {
        if n <= short.max_degree() {
            return short.run(n, Decide { f, cleared: sieved });
        }
        let Sifted::Clear(cleared) = short.sift_long(&f.seq().words, sieved) else {
            return Ok(false);
        };
        sieved = cleared;
    }

    while let Some(period) = short_period(field, sieved + 1, n) {
        if shares_roots_of_unity(f, period)? {
            return Ok(false);
        }
        sieved += 1;
    }
    if bound <= sieved {
        return Ok(true);
    }
    let ring = f.ring();
    let mut frobenius = FrobeniusMap::new(&ring);
    let parity_pays = n == 2 || frobenius.costs().powering(1) >= PARITY_RETURN;
    if field.order().bit(0) && parity_pays {
        if !has_odd_factor_count(f)? {
            return Ok(false);
        }
        bound = n / 3;
    }

    if let Some(image) = image(&ring)? {
        frobenius.remember(1, image);
    }
    let depth = sieve_depth(&ring, frobenius.costs(), sieved..bound, input);
    // For one more product, the first gcd finds a repeated factor too. Candidates seldom have one.
    let derivative = (input == Input::Unknown).then(|| f.derivative().into_seq());
    // Most candidates fail early, so they take few single steps where each is a composition.
    let costs = frobenius.costs();
    let leaps = input == Input::Candidate && costs.powering(1) > costs.compositions(1) / 2.0;
    let steps = if leaps && depth < bound { depth.isqrt() + 1 } else { depth };
    if finds_factor(&mut frobenius, sieved, steps, derivative)? {
        return Ok(false);
    }
    sieved = sieved.max(steps);
    let reach = steps * (steps + 1);
    if sieved < depth && reach < n {
        if leaps_to_factor(&mut frobenius, sieved.max(reach / 2) + 1..=reach, steps)? {
            return Ok(false);
        }
        sieved = reach;
    }

    Ok(bound <= sieved || frobenius.has_only_degree(n, sieved)?)
}

/// q^d − 1, if a gcd of that size is cheap at degree `n`.
fn short_period(field: &Gf, d: usize, n: usize) -> Option<usize> {
    let size = field.order().to_usize()?.checked_pow(d.try_into().ok()?)?;
    (size <= if d == 1 { n } else { n.saturating_sub(ROOTS_ONLY) / 16 }).then_some(size - 1)
}

/// Whether `f` has a factor in common with x^period − 1. It takes no product of full size.
fn shares_roots_of_unity(f: &Poly, period: usize) -> Result<bool, Stopped> {
    let field = f.field();
    let binomial = seq::difference(field, seq::monomial(field, period), &seq::monomial(field, 0));
    Ok(seq::gcd(field, &binomial, &seq::wrapped(field, f.seq().clone(), Some(period)))?.len() > 1)
}

/// Whether `f` is square-free with an odd number of factors, for odd q. By Stickelberger's theorem,
/// that number has the parity of the degree exactly when the discriminant is a square.
fn has_odd_factor_count(f: &Poly) -> Result<bool, Stopped> {
    let discriminant = seq::discriminant(f.field(), f.seq())?;
    let degree_is_odd = f.seq().len().is_multiple_of(2);
    Ok(!discriminant.is_zero() && discriminant.is_square() == degree_is_odd)
}

/// How far to search among the `open` degrees. Reaching their end saves the proof.
fn sieve_depth(ring: &QuotientRing<Gf>, costs: Costs, open: Range<usize>, input: Input) -> usize {
    let Range { start: sieved, end: bound } = open;
    let (proof, step) = (costs.chain(1, ring.degree()), costs.powering(1));
    if costs.applying(1, bound) + bound as f64 * (0.5 + costs.call()) <= proof {
        return bound;
    }
    // The steps are the start of the proof too, so little more than their products is extra.
    let affordable = (SIEVE_SHARE * proof / (0.25 * step + 0.75 + costs.call())) as usize;
    let least = match input {
        // Over GF(2), trial division has come first. Two blocks more reject eight in nine of the rest.
        Input::Unknown if step < 1.0 => 9 * sieved,
        _ if step <= 2.0 => 1,
        Input::Unknown => LEAST_SIEVE,
        Input::Candidate => LEAST_CANDIDATE_SIEVE,
    };
    affordable.max(least).min(bound).min(ring.table_rows())
}

/// Whether a search up to degree `depth` finds a factor of f, given that it has none up to `sieved`.
///
/// These are Ben-Or's steps, in growing blocks with one gcd each.
fn finds_factor(
    frobenius: &mut FrobeniusMap<Gf>,
    mut sieved: usize,
    depth: usize,
    mut derivative: Option<Words>,
) -> Result<bool, Stopped> {
    let (ring, costs) = (frobenius.ring().clone(), frobenius.costs());
    // A block should not cost much less than its gcd.
    let least_block = (costs.gcd() / 2.0 / (costs.applying(1, 1) + 1.0)) as usize;
    while sieved < depth {
        let end = (3 * sieved).max(sieved + least_block).max(1);
        let end = if 2 * end > depth && sieved > 0 { depth } else { end.min(depth) };
        if end > 1 {
            // One table serves all the blocks.
            frobenius.power(1, depth - sieved.max(1))?;
            frobenius.walk(sieved.max(1), 1, end - sieved.max(1))?;
        }
        let mut residues = Vec::from_iter(derivative.take());
        // Every lower degree has a multiple in the upper half.
        for k in sieved.max(end / 2) + 1..=end {
            residues.push(minus_x(&ring, frobenius.power_of_x(k)?));
        }
        if !ring.is_unit(&ring.product_of(&residues)?)? {
            return Ok(true);
        }
        sieved = end;
    }
    Ok(false)
}

/// Whether f has a factor whose degree divides one of `degrees`, which end at a multiple of `stride`.
///
/// σᵃ(x) − σᵇ(x) serves for the degree a − b, so the images at the multiples of `stride` are enough,
/// with those below it.
fn leaps_to_factor(
    frobenius: &mut FrobeniusMap<Gf>,
    degrees: RangeInclusive<usize>,
    stride: usize,
) -> Result<bool, Stopped> {
    let ring = frobenius.ring().clone();
    frobenius.walk(1, 1, stride - 1)?;
    frobenius.walk(stride, stride, degrees.end() / stride - 1)?;
    let residue = |degree: usize| {
        let above = degree.next_multiple_of(stride);
        let (a, b) = (frobenius.power_of_x(above)?, frobenius.power_of_x(above - degree)?);
        Ok(seq::difference(ring.field(), a, &b))
    };
    let residues = degrees.map(residue).collect::<Result<Vec<_>, Stopped>>()?;
    Ok(!ring.is_unit(&ring.product_of(&residues)?)?)
}
