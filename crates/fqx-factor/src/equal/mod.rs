//! Equal-degree splitting: from a product of distinct irreducibles of degree d to its factors.

mod halving;
pub(crate) mod linear;
pub(crate) mod values;

use fqx_field::FiniteBaseField;
use fqx_field::parallel::Threads;
use fqx_field::seq::Frobenius;
use fqx_poly::Poly;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use crate::{Error, Splitting, degree, fixed_rng, modulo};

/// The monic factors of `f`, a product of distinct irreducibles of degree `d`, sorted by number.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::Poly};
/// let f = Poly::from_integers(&Gf::prime(3u8)?, [1, 0, 0, 0, 1]);
/// assert_eq!(fqx_factor::equal_degree(&f, 2)?[0].to_string(), "x^2 + x + 2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `f` is zero, or not such a product.
pub fn equal_degree<F: FiniteBaseField>(f: &Poly<F>, d: usize) -> Result<Vec<Poly<F>>, Error> {
    equal_degree_with(f, d, Splitting::default(), &mut fixed_rng())
}

/// [`equal_degree`] in a chosen way. The generator changes the work done, never the result.
///
/// # Errors
/// If `f` is zero, or not such a product.
pub fn equal_degree_with<F: FiniteBaseField, R: Rng + ?Sized>(
    f: &Poly<F>,
    d: usize,
    splitting: Splitting,
    mut rng: &mut R,
) -> Result<Vec<Poly<F>>, Error> {
    if f.is_constant() {
        return if f.is_zero() { Err(Error::Zero) } else { Ok(Vec::new()) };
    }
    let mut frobenius = Frobenius::new(&modulo(f));
    if !degree(f).is_multiple_of(d) || !frobenius.has_only_degree(d, 0) {
        return Err(Error::NotEqualDegree(d));
    }
    let mut factors = split(f.monic(), d, splitting, &frobenius, &mut rng);
    factors.sort_unstable();
    Ok(factors)
}

/// The factors of monic `f`, given the Frobenius map modulo a multiple of it.
pub(crate) fn split<F: FiniteBaseField>(
    f: Poly<F>,
    d: usize,
    splitting: Splitting,
    frobenius: &Frobenius<F>,
    rng: &mut dyn Rng,
) -> Vec<Poly<F>> {
    match splitting {
        Splitting::TraceMap if d == 1 => linear::factors(f, rng),
        Splitting::TraceMap => refine(f, d, rng, |g, _, rng| by_trace(g, d, frobenius, rng)),
        Splitting::CantorZassenhaus => refine(f, d, rng, |g, _, rng| halving::at_random(g, d, rng)),
        Splitting::Shifts => refine(f, d, rng, |g, round, rng| halving::by_shift(g, d, round, rng)),
    }
}

/// The trace of a random residue is a random constant modulo each factor. So this never raises to
/// the power (q^d − 1)/2 (von zur Gathen and Shoup 1992).
fn by_trace<F: FiniteBaseField>(
    g: &Poly<F>,
    d: usize,
    frobenius: &Frobenius<F>,
    rng: &mut dyn Rng,
) -> Vec<Poly<F>> {
    let modulus = modulo(g);
    let trace = frobenius.modulo(&modulus).trace(&g.field().random_seq(degree(g), rng), d);
    values::by_found_values(&modulus, &trace, degree(g) / d, d, rng)
}

/// Gives the pieces of `f` to `attempt`, with the number of the round, until all have degree `d`.
fn refine<F: FiniteBaseField>(
    f: Poly<F>,
    d: usize,
    rng: &mut dyn Rng,
    attempt: impl Fn(&Poly<F>, usize, &mut dyn Rng) -> Vec<Poly<F>> + Sync,
) -> Vec<Poly<F>> {
    let threads = threads_for(&f);
    let (mut factors, mut pieces) = (Vec::new(), vec![f]);
    for round in 0.. {
        factors.extend(pieces.extract_if(.., |piece| degree(piece) <= d));
        if pieces.is_empty() {
            break;
        }
        // A generator for each piece keeps the work the same on any number of threads.
        let seeds: Vec<_> = pieces.iter().map(|_| rng.next_u64()).collect();
        let run = |i: usize| attempt(&pieces[i], round, &mut ChaCha8Rng::seed_from_u64(seeds[i]));
        pieces = threads.map(pieces.len(), run).into_iter().flatten().collect();
    }
    factors.retain(|factor| !factor.is_constant());
    factors
}

fn threads_for<F: FiniteBaseField>(f: &Poly<F>) -> Threads {
    Threads::when(degree(f) * f.field().tuning().coefficient_bits >= 1 << 14)
}
