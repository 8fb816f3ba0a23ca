//! Roots in the coefficient field, in O(M(n) log n log q) operations at most.

mod classes;
mod images;
mod odd;
mod plan;
mod traces;
mod vectors;

use fqx_field::{Element, Field, FiniteBaseField, FiniteField, Gf, Stopped};
use fqx_poly::{GfView, Poly};
use fqx_seq::control::{checkpoint, report};
use fqx_seq::cost::Job;
use fqx_seq::{self as seq, Bulk, FrobeniusMap};
use plan::Subgroups;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use crate::short::Factor;
use crate::square_free::square_free_parts;
use crate::{Error, degree, fixed_rng};

/// Up to this degree, splitting in two on the kernels for low degrees beats splitting many ways.
pub(crate) const LOW_DEGREE: usize = 24;
/// Up to this degree and this many roots, dividing by each gives the multiplicities sooner than gcds do.
const DIVIDED_DEGREE: usize = 400;
const DIVIDED_ROOTS: usize = 8;
/// The most roots that are multiplied out between two checkpoints.
const UNCHECKED_ROOTS: usize = 512;

/// The roots of `f` in its field with their multiplicities, the least first. The rest of `f` is not
/// factored.
///
/// ```
/// # use {fqx_field::{Field, Gf}, fqx_poly::Poly};
/// let field = Gf::prime(7u8)?;
/// let x = Poly::x(&field);
/// let f = (&x - 2).square() * (&x - 5) * (x.square() + 1);
/// assert_eq!(fqx_factor::roots(&f)?, [(field.integer(2), 2), (field.integer(5), 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `f` is zero.
pub fn roots<F: FiniteBaseField>(f: &Poly<F>) -> Result<Vec<(F::Elem, usize)>, Error> {
    let view = GfView::new(f.field())?;
    let back = |(image, multiplicity)| view.element_back(image).map(|root| (root, multiplicity));
    let images = sorted_roots(&*view.poly(f)?)?;
    let mut roots = images.into_iter().map(back).collect::<Result<Vec<_>, _>>()?;
    if !view.keeps_numbers() {
        roots.sort_unstable_by(|(a, _), (b, _)| f.field().compare(a, b));
    }
    Ok(roots)
}

fn sorted_roots(f: &Poly) -> Result<Vec<(Element, usize)>, Error> {
    if f.is_zero() {
        return Err(Error::Zero);
    }
    let mut roots = with_multiplicities(f.monic(), &mut fixed_rng())?;
    match f.field().order().bits() {
        ..=64 => roots.sort_by_cached_key(|(root, _)| root.to_u64()),
        _ => roots.sort_by_cached_key(|(root, _)| root.number()),
    }
    Ok(roots)
}

fn with_multiplicities(mut f: Poly, rng: &mut dyn Rng) -> Result<Vec<(Element, usize)>, Error> {
    let (field, mut roots) = (&f.field().clone(), Vec::new());
    let valuation = (0..).take_while(|&i| field.is_zero_at(f.seq(), i)).count();
    if valuation > 0 {
        roots.push((field.zero(), valuation));
        f = Poly::from_seq(field, seq::upper(field, f.seq(), valuation));
    }
    let distinct = nonzero_roots(&f, rng)?;
    if degree(&f) <= DIVIDED_DEGREE && distinct.len() <= DIVIDED_ROOTS {
        roots.extend(by_division(&f, distinct)?);
        return Ok(roots);
    }
    let gcd =
        |a: &Poly, b: &Poly| seq::gcd(field, a.seq(), b.seq()).map(|g| Poly::from_seq(field, g));
    let linear = (1..degree(&f)).contains(&distinct.len());
    match linear.then(|| vanishing_at(field, &distinct)).transpose()? {
        Some(linear) if !gcd(&linear, &f.derivative())?.is_constant() => {
            for (part, multiplicity) in square_free_parts(&f)? {
                let within = distinct_roots(gcd(&linear, &part)?, rng)?;
                roots.extend(within.into_iter().map(|root| (root, multiplicity)));
            }
        }
        _ => roots.extend(distinct.into_iter().map(|root| (root, 1))),
    }
    Ok(roots)
}

/// Each of the `distinct` roots of `f`, with the number of times that its factor divides `f`.
fn by_division(f: &Poly, distinct: Vec<Element>) -> Result<Vec<(Element, usize)>, Stopped> {
    let mut found = Vec::from_iter(distinct.into_iter().map(|root| (root, 1)));
    if found.is_empty() || found.len() == degree(f) {
        return Ok(found);
    }
    let mut coefficients = Vec::from_iter(seq::elements(f.field(), f.seq()));
    let mut rest = &mut coefficients[..];
    for (root, multiplicity) in &mut found {
        divide_in_place(rest, root);
        rest = &mut rest[1..];
        while rest.iter().rev().fold(f.field().zero(), |value, c| value * &*root + c).is_zero() {
            checkpoint()?;
            divide_in_place(rest, root);
            (rest, *multiplicity) = (&mut rest[1..], *multiplicity + 1);
        }
    }
    Ok(found)
}

/// Leaves the remainder by x − `root`, and after it the quotient.
fn divide_in_place(coefficients: &mut [Element], root: &Element) {
    for i in (1..coefficients.len()).rev() {
        let carry = &coefficients[i] * root;
        coefficients[i - 1] += &carry;
    }
}

/// The distinct roots of the monic `f`, of which 0 is none.
fn nonzero_roots(f: &Poly, rng: &mut dyn Rng) -> Result<Vec<Element>, Stopped> {
    let field = f.field();
    if let Some(roots) = directly(f)? {
        return Ok(roots);
    } else if let Some(roots) = in_workspace(f, usize::MAX)? {
        return Ok(roots);
    } else if field.order().bit(0) {
        return odd::all(f.clone(), rng);
    }
    let image = FrobeniusMap::new(&f.ring()).power_of_x(1)?;
    let selector = seq::difference(field, image, &seq::monomial(field, 1));
    distinct_roots(Poly::from_seq(field, seq::gcd(field, f.seq(), &selector)?), rng)
}

/// The roots of `f`, which is a monic product of distinct linear factors.
pub(crate) fn distinct_roots(f: Poly, rng: &mut dyn Rng) -> Result<Vec<Element>, Stopped> {
    if let Some(roots) = directly(&f)? {
        return Ok(roots);
    }
    let groups = f.field().order().bit(0).then(|| Subgroups::new(f.field(), degree(&f)));
    finish(Parts { roots: Vec::new(), pieces: vec![f] }, rng, &|g, rng| match &groups {
        Some(groups) => odd::split(groups, g, rng),
        None => traces::split(g, rng),
    })
}

/// The factors of the same.
pub(crate) fn linear_factors(f: Poly, rng: &mut dyn Rng) -> Result<Vec<Poly>, Stopped> {
    Ok(distinct_roots(f, rng)?.iter().map(linear_factor).collect())
}

/// x − `root`.
pub(crate) fn linear_factor(root: &Element) -> Poly {
    Poly::new(root.field(), [-root, root.field().one()])
}

/// The distinct roots of any monic `f`, if they take no search in the general ring.
fn directly(f: &Poly) -> Result<Option<Vec<Element>>, Stopped> {
    by_formula(f)?.map_or_else(|| in_workspace(f, LOW_DEGREE), |roots| Ok(Some(roots)))
}

/// The same, if a formula or the field's own kernel for roots gives them.
pub(crate) fn by_formula(f: &Poly) -> Result<Option<Vec<Element>>, Stopped> {
    let field = f.field();
    Ok(match degree(f) {
        0 => Some(Vec::new()),
        1 => Some(vec![-f.coefficient(0)]),
        _ if let Some(roots) = field.own_roots(f.seq())? => {
            Some(seq::elements(field, &roots).collect())
        }
        2 if field.order().bit(0) => Some(odd::of_quadratic(f)),
        _ => None,
    })
}

/// The same by the kernels for low degrees, if q is odd and the degree is at most `most`.
fn in_workspace(f: &Poly, most: usize) -> Result<Option<Vec<Element>>, Stopped> {
    let (field, n) = (f.field(), degree(f));
    let short = (n <= most && field.order().bit(0)).then(|| field.short()).flatten();
    let Some(short) = short.filter(|short| n <= short.max_degree()) else { return Ok(None) };
    let linear = short.run(n, Factor { f, only_linear: true, rng: &mut fixed_rng() })?;
    Ok(Some(linear.iter().map(|(factor, _)| -factor.coefficient(0)).collect()))
}

/// The product of the factors of `roots`.
fn vanishing_at(field: &Gf, roots: &[Element]) -> Result<Poly, Stopped> {
    if roots.len() <= UNCHECKED_ROOTS {
        return Ok(Poly::from_seq(field, seq::from_roots(field, roots)));
    }
    let (lower, upper) = roots.split_at(roots.len() / 2);
    let threads = Job::Products.threads(field, roots.len());
    let (lower, upper) = threads.join(|| vanishing_at(field, lower), || vanishing_at(field, upper));
    checkpoint()?;
    Ok(lower? * upper?)
}

/// What a product of distinct linear factors has been split into.
#[derive(Default)]
struct Parts {
    roots: Vec<Element>,
    pieces: Vec<Poly>,
}

impl FromIterator<Self> for Parts {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), |mut all, Self { roots, pieces }| {
            all.roots.extend(roots);
            all.pieces.extend(pieces);
            all
        })
    }
}

/// Splits a piece further, or else is likely to the next time.
type Attempt<'a> = &'a (dyn Fn(Poly, &mut dyn Rng) -> Result<Parts, Stopped> + Sync);

/// Gives the pieces to `attempt` until only roots are left.
fn finish(parts: Parts, rng: &mut dyn Rng, attempt: Attempt) -> Result<Vec<Element>, Stopped> {
    let Parts { mut roots, mut pieces } = parts;
    let count = roots.len() + pieces.iter().map(degree).sum::<usize>();
    while let Some(first) = pieces.first() {
        report("factors split off", roots.len() as u64, Some(count as u64))?;
        // A generator for each piece keeps the work the same on any number of threads.
        let seeds: Vec<_> = pieces.iter().map(|_| rng.next_u64()).collect();
        let run = |i: usize| match directly(&pieces[i])? {
            Some(roots) => Ok(Parts { roots, pieces: Vec::new() }),
            None => attempt(pieces[i].clone(), &mut ChaCha8Rng::seed_from_u64(seeds[i])),
        };
        let threads = Job::Products.threads(first.field(), count - roots.len());
        let parts: Parts = threads.try_map(pieces.len(), run)?.into_iter().collect();
        roots.extend(parts.roots);
        pieces = parts.pieces;
    }
    Ok(roots)
}
