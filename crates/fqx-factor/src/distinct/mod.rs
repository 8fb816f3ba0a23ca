//! Distinct-degree factorisation: x^(q^k) − x is the product of the irreducibles whose degree divides k.

mod giant_steps;
mod intervals;
mod pipeline;
mod search;
mod single_steps;

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

use fqx_field::{FiniteBaseField, Gf, Stopped};
use fqx_poly::{FrobeniusEngine, GfView, Poly};
use fqx_seq::FrobeniusMap;

use crate::complete::irreducible_powers;
use crate::square_free::square_free_parts;
use crate::{Error, Method, degree, fixed_rng};
use search::Search;

/// The product of the irreducible factors that have one degree and one multiplicity.
#[derive(Clone, Debug, PartialEq)]
pub struct DegreePart<F: FiniteBaseField = Gf> {
    polynomial: Poly<F>,
    degree: usize,
    multiplicity: usize,
}

impl<F: FiniteBaseField> DegreePart<F> {
    /// The product, which is monic and square-free.
    pub fn polynomial(&self) -> &Poly<F> {
        &self.polynomial
    }

    /// The degree of each factor.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The multiplicity of each factor.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The number of factors.
    pub fn count(&self) -> usize {
        self.polynomial.degree().unwrap_or(0) / self.degree
    }
}

impl<F: FiniteBaseField> Eq for DegreePart<F> {}

impl<F: FiniteBaseField> Hash for DegreePart<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.polynomial, self.degree, self.multiplicity).hash(state);
    }
}

/// The factors of `f`, grouped and sorted by degree, then by multiplicity.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::Poly};
/// let x = Poly::x(&Gf::binary());
/// let parts = fqx_factor::distinct_degree(&(x.pow(8)? + x))?;
/// assert_eq!(parts[1].polynomial().to_string(), "x^6 + x^5 + x^4 + x^3 + x^2 + x + 1");
/// assert_eq!((parts[1].count(), parts[1].degree()), (2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `f` is zero.
pub fn distinct_degree<F: FiniteBaseField>(f: &Poly<F>) -> Result<Vec<DegreePart<F>>, Error> {
    distinct_degree_with(f, Method::Auto)
}

/// [`distinct_degree`] by a chosen method. Berlekamp's has no such stage, so it factors and regroups.
///
/// # Errors
/// If `f` is zero, or too large for [`Method::Berlekamp`].
pub fn distinct_degree_with<F: FiniteBaseField>(
    f: &Poly<F>,
    method: Method,
) -> Result<Vec<DegreePart<F>>, Error> {
    let view = GfView::new(f.field())?;
    let part = |((degree, multiplicity), factors)| {
        let polynomial = view.poly_back(Poly::product(view.gf(), factors))?;
        Ok(DegreePart { polynomial, degree, multiplicity })
    };
    groups(&*view.poly(f)?, method)?.into_iter().map(part).collect()
}

/// Factors of `f` by degree and multiplicity.
fn groups(f: &Poly, method: Method) -> Result<BTreeMap<(usize, usize), Vec<Poly>>, Error> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    if method == Method::Berlekamp {
        for (factor, multiplicity) in irreducible_powers(f, method.into(), &mut fixed_rng())? {
            groups.entry((degree(&factor), multiplicity)).or_default().push(factor);
        }
        return Ok(groups);
    }
    for (part, multiplicity) in square_free_parts(f)? {
        groups.extend(
            parts(part, method, FrobeniusEngine::Auto)?
                .0
                .into_iter()
                .map(|(g, d)| ((d, multiplicity), vec![g])),
        );
    }
    Ok(groups)
}

/// The degree and the multiplicity of each irreducible factor, ascending, without finding the factors.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::Poly};
/// let f = Poly::from_integers(&Gf::prime(3u8)?, [0, 0, 1, 0, 0, 0, 1]);
/// assert_eq!(fqx_factor::degree_pattern(&f)?, [(1, 2), (2, 1), (2, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `f` is zero.
pub fn degree_pattern<F: FiniteBaseField>(f: &Poly<F>) -> Result<Vec<(usize, usize)>, Error> {
    let each =
        |part: &DegreePart<F>| std::iter::repeat_n((part.degree, part.multiplicity), part.count());
    Ok(distinct_degree(f)?.iter().flat_map(each).collect())
}

/// Products of factors that have one degree, each with that degree.
type Parts = Vec<(Poly, usize)>;

/// The parts of `f`, which is monic, square-free and not constant; and the Frobenius map modulo `f`.
pub(crate) fn parts(
    f: Poly,
    method: Method,
    engine: FrobeniusEngine,
) -> Result<(Parts, FrobeniusMap<Gf>), Stopped> {
    let ring = f.ring();
    let mut frobenius = FrobeniusMap::with_engine(&ring, engine);
    let mut search = Search::new(f);
    if !search.is_done() {
        search.remove_single_degrees(&ring, vec![frobenius.power_of_x(1)?])?;
    }
    if !search.is_done() {
        let own = frobenius.modulo(&search.smaller_ring(&ring).unwrap_or(ring));
        if method == Method::CantorZassenhaus || method == Method::Auto && single_steps::pay(&own) {
            single_steps::run(&mut search, own)?;
        } else {
            giant_steps::run(&mut search, own)?;
        }
    }
    Ok((search.finish(), frobenius))
}
