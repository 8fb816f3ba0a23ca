//! Factoring into irreducibles: the stages, put together.

use fqx_field::FiniteBaseField;
use fqx_poly::{FrobeniusEngine, Poly};
use fqx_seq::Bulk;
use rand_core::Rng;

use crate::roots::{by_formula, linear_factor};
use crate::short::{Factor, halves_quickly};
use crate::square_free::{Powers, square_free_parts};
use crate::{
    Error, Factoring, Factorization, Method, Splitting, berlekamp, distinct, equal, fixed_rng,
    split_each,
};

/// `f` as a unit times powers of monic irreducibles.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::Poly};
/// let f = Poly::from_integers(&Gf::prime(7u8)?, [0, 0, 3, 6, 3]);
/// assert_eq!(fqx_factor::factor(&f)?.to_string(), "3 * x^2 * (x + 1)^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `f` is zero.
pub fn factor<F: FiniteBaseField>(f: &Poly<F>) -> Result<Factorization<F>, Error> {
    factor_with(f, Method::Auto, &mut fixed_rng())
}

/// [`factor`] by a chosen method. The generator changes the work done, never the result.
///
/// # Errors
/// If `f` is zero, or too large for [`Method::Berlekamp`].
pub fn factor_with<F: FiniteBaseField, R: Rng + ?Sized>(
    f: &Poly<F>,
    method: Method,
    rng: &mut R,
) -> Result<Factorization<F>, Error> {
    Factoring::from(method).factor(f, rng)
}

/// The irreducible factors of `f`, with their multiplicities.
pub(crate) fn irreducible_powers(
    f: &Poly,
    way: Factoring,
    rng: &mut dyn Rng,
) -> Result<Powers, Error> {
    if way.method == Method::Auto
        && f.degree() == Some(2)
        && !halves_quickly(f.field())
        && let monic = f.monic()
        && let Some(roots) = by_formula(&monic)?
    {
        return Ok(match &roots[..] {
            [] => vec![(monic, 1)],
            _ => roots.iter().map(|root| (linear_factor(root), 2 / roots.len())).collect(),
        });
    }
    if let (Method::Auto, Some(degree), Some(short)) = (way.method, f.degree(), f.field().short())
        && degree <= short.max_degree()
    {
        return Ok(short.run(degree, Factor { f, only_linear: false, rng })?);
    }
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free_parts(f)? {
        let irreducibles = irreducible_factors(part, way, rng)?;
        factors.extend(irreducibles.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}

/// The factors of `f`, which is monic, square-free and not constant.
fn irreducible_factors(f: Poly, way: Factoring, rng: &mut dyn Rng) -> Result<Vec<Poly>, Error> {
    let splitting = match way.method {
        Method::Berlekamp => return berlekamp::factors(f, rng),
        Method::CantorZassenhaus => Splitting::CantorZassenhaus,
        Method::Auto | Method::KaltofenShoup => Splitting::TraceMap,
    };
    let (splitting, engine) = (way.splitting.unwrap_or(splitting), way.engine.unwrap_or_default());
    if engine == FrobeniusEngine::Matrix {
        berlekamp::check_matrix(&f)?;
    }
    let (parts, frobenius) = distinct::parts(f, way.method, engine)?;
    let split = |(part, d)| equal::split(part, d, splitting, &frobenius, rng);
    Ok(split_each(parts, split)?)
}
