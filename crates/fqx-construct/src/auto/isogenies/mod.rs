//! Degree n = r^e from a chain of isogenies, in O(M(n) log n) operations once a curve is found
//! (Couveignes and Lercier 2013).
//!
//! Let q ≢ ±1 modulo the prime r, and let an elliptic curve have a rational point of order r. So has
//! its quotient by that point, and e quotients give an isogeny whose kernel is cyclic of order n. On
//! the fibre above a rational point A, the Frobenius map acts as t ↦ λt + a modulo n with λ ≡ 1
//! modulo r. That is one cycle if r does not divide a, which the last isogeny alone shows. Then the
//! abscissas of the fibre are the roots of an irreducible polynomial.
//!
//! | The points of order r come from | Cost | Suits |
//! |---|---|---|
//! | The [`division`] polynomial | O(r) curves, at O(M(r²) log q) each | Small r |
//! | The number of points, which a search for [`orders`] gives | O(√r·q^¼ + r log q) operations | q of about a word |

mod curve;
mod division;
mod orders;
mod points;

use fqx_field::{Element, FiniteField, Gf, Work};
use fqx_irreducibility::try_is_irreducible;
use fqx_poly::Poly;
use fqx_seq::Bulk;

use super::substitution::substitute;
use crate::Error;
use crate::generator::{Generator, try_retry};
use curve::{Curve, Isogeny};
use points::{Curves, Points};

pub(super) use orders::Orders;

/// By division polynomials. Only abscissas appear, so a curve serves as well as its twist, and no
/// points are counted: the fibre of the last isogeny, of degree r, is tested instead.
pub(super) fn by_division(
    field: &Gf,
    r: u64,
    n: usize,
    rng: &mut Generator,
) -> Result<Poly, Error> {
    let isogeny = |curve: &Curve| {
        Ok::<_, Error>(division::kernel(curve, r as usize)?.map(|kernel| curve.isogeny(&kernel)))
    };
    let first = try_retry(|| {
        field.record(Work::Candidates, 1);
        Curve::new([(); 3].map(|()| field.random(rng))).as_ref().map_or(Ok(None), isogeny)
    })?;
    let mut chain = vec![first];
    for _ in 1..n.ilog(r as usize) {
        let next = isogeny(&chain.last().expect("the first").image)?;
        chain.push(next.expect("isogenous curves have equally many points"));
    }
    let last = chain.pop().expect("the first");
    let fibre = try_retry(|| {
        let fibre = last.fibre(&field.random(rng));
        Ok(try_is_irreducible(&fibre)?.then_some(fibre))
    })?;
    pull_back(fibre, &chain)
}

/// From a curve with a known number N of points, which all the curves of the chain share.
///
/// As q ≢ 1, the points whose order is a power of r form a cyclic group. So the rational points have
/// one subgroup of index r, the kernel of N/r, and it is the image of the isogeny before. Any A
/// outside it therefore has an irreducible fibre, and (N/r)·A has order r.
pub(super) fn by_counting(
    field: &Gf,
    r: u64,
    n: usize,
    rng: &mut Generator,
) -> Result<Poly, Error> {
    let (mut curve, cofactor) = Orders::new(field, r).expect("planned").find_curve(rng)?;
    let mut outside_image = |curve: &Curve| -> Result<(Element, Points), Error> {
        try_retry(|| {
            let x = field.random(rng);
            let Some(y) = curve.ordinate(&x)? else { return Ok(None) };
            let torsion = Curves::of(curve).multiple(&Points::of(&x, &y), &cofactor)?;
            Ok((!torsion.is_zero(0)).then_some((x, torsion)))
        })
    };
    let mut chain = Vec::new();
    for _ in 0..n.ilog(r as usize) {
        let (_, torsion) = outside_image(&curve)?;
        let abscissas = Curves::of(&curve).abscissas_of_multiples(&torsion, r as usize / 2)?;
        let isogeny = curve.isogeny(&curve::vanishing(field, &abscissas)?);
        curve = isogeny.image.clone();
        chain.push(isogeny);
    }
    let (x, _) = outside_image(&curve)?;
    pull_back(chain.pop().expect("e ≥ 1").fibre(&x), &chain)
}

fn pull_back(fibre: Poly, chain: &[Isogeny]) -> Result<Poly, Error> {
    let step = |f, isogeny: &Isogeny| substitute(&f, &isogeny.numerator, &isogeny.denominator);
    chain.iter().try_rfold(fibre, step)
}
