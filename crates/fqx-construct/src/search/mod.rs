//! Searches through the monic polynomials of one degree.

use fqx_field::{Field, FiniteField, Gf};
use fqx_integer::word;
use fqx_irreducibility::is_irreducible;
use fqx_poly::Poly;
use num_traits::Zero;

use crate::Error;

/// The monic irreducible of that degree with the fewest terms, and the least of those.
///
/// # Errors
/// If the degree is zero or above the limit.
pub fn sparse(field: &Gf, degree: usize) -> Result<Poly, Error> {
    if degree == 0 {
        return Err(Error::ZeroDegree);
    }
    Poly::check_limits(field, degree)?;
    let group = field.order() - 1u8;
    let binomials = word::factor(degree as u64).iter().all(|&(r, _)| (&group % r).is_zero())
        && (!degree.is_multiple_of(4) || (&group % 4u8).is_zero());
    let leading = Poly::from_terms(field, [(degree, field.one())])?;
    let mut counts = (0..=degree).filter(|&terms| terms != 1 || binomials);
    Ok(counts.find_map(|terms| complete(&leading, terms, degree)).expect("one of every degree"))
}

/// The least irreducible that has `terms` more terms than `f`, all of degree below `bound`.
fn complete(f: &Poly, terms: usize, bound: usize) -> Option<Poly> {
    if terms == 0 {
        return is_irreducible(f).then(|| f.clone());
    }
    (terms - 1..if terms == 1 { 1 } else { bound }).find_map(|exponent| {
        f.field().elements().skip(1).find_map(|c| {
            let mut f = f.clone();
            f.set_coefficient(exponent, &c);
            complete(&f, terms - 1, exponent)
        })
    })
}
