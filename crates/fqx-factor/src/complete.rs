//! Factoring into irreducibles: the stages, put together.

use fqx_field::FiniteBaseField;
use fqx_poly::Poly;
use rand_core::Rng;

use crate::{
    Error, Factorization, Method, Splitting, berlekamp, distinct, equal, fixed_rng, square_free,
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
    mut rng: &mut R,
) -> Result<Factorization<F>, Error> {
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free(f)?.into_factors() {
        let irreducibles = irreducible_factors(part, method, &mut rng)?;
        factors.extend(irreducibles.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(Factorization::of(f, factors))
}

/// The factors of `f`, which is monic, square-free and not constant.
fn irreducible_factors<F: FiniteBaseField>(
    f: Poly<F>,
    method: Method,
    rng: &mut dyn Rng,
) -> Result<Vec<Poly<F>>, Error> {
    let splitting = match method {
        Method::Berlekamp => return berlekamp::factors(f, rng),
        Method::CantorZassenhaus => Splitting::CantorZassenhaus,
        Method::Auto | Method::KaltofenShoup => Splitting::TraceMap,
    };
    let (parts, frobenius) = distinct::parts(f, method);
    let split = |(part, d)| equal::split(part, d, splitting, &frobenius, rng);
    Ok(parts.into_iter().flat_map(split).collect())
}
