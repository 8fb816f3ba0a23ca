//! Constructing, listing and counting irreducibles, and class polynomials.

use std::sync::Mutex;

use fqx::Poly;
use fqx::class_poly::{ClassPolynomial, Discriminant};
use fqx::construct::hilbert::{self, Hilbert};
use fqx::construct::{self, Method, Polynomials, Search};
use fqx::integer::{Budget, Factorizer};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::cost::Cost;
use crate::error::{Outcome, invalid};
use crate::field::{self, AnyField, Handle};
use crate::integer::{Int, natural, signed};
use crate::options::{Count, Degree, Few, Reach, Seed, choice, factorizer};
use crate::poly::PyPoly;
use crate::work::run;

const KINDS: &[&str] = &["any", "random", "sparse", "first", "primitive", "normal", "conway"];

type Found = Box<dyn Iterator<Item = Result<Poly, construct::Error>>>;

fn search(field: &Handle, degree: usize, factorizer: &Factorizer, only: [bool; 3]) -> Search {
    let search = Search::new(&field.get().gf, degree).with_budget(factorizer.budget());
    let refinements = [Search::primitive, Search::normal, Search::sparsest_first];
    let chosen = refinements.into_iter().zip(only).filter(|&(_, is_chosen)| is_chosen);
    chosen.fold(search.with_factorizer(factorizer.clone()), |search, (refine, _)| refine(search))
}

/// A monic irreducible polynomial of that degree, or with `count` a list of so many.
///
/// `kind` is "any", the quickest to get; "random", which is exactly uniform; "sparse", with the fewest
/// terms and then the least; "first", "primitive" or "normal", the least such one; or "conway". With
/// `sparse`, the kinds "primitive" and "normal" put fewer terms first. The polynomials of a list are
/// independent draws for "random", and otherwise distinct.
///
/// `method` is the construction for "any" and "random": "auto", "trial", "shoup" or "hilbert", whose
/// search `max_discriminant` bounds. `budget` limits a search that may never end, and with `factors`
/// is as for `Poly.is_primitive`. Only "random" with no `seed` differs from call to call.
#[pyfunction]
#[pyo3(signature = (
    field, degree, *, kind="any", method="auto", sparse=false, count=None, seed=None, budget=None,
    factors=None, max_discriminant=None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub(crate) fn irreducible(
    py: Python<'_>,
    field: AnyField,
    degree: Degree,
    kind: &str,
    method: &str,
    sparse: bool,
    count: Option<Count>,
    seed: Option<Seed>,
    budget: Option<Reach>,
    factors: Option<Few<Int>>,
    max_discriminant: Option<Reach>,
) -> PyResult<Py<PyAny>> {
    let (kind, method) = (choice("kind", KINDS, kind)?, choice("method", Method::ALL, method)?);
    let is_drawn = matches!(kind, "any" | "random");
    if sparse && (is_drawn || kind == "conway") {
        return Err(invalid("`sparse` needs the kind 'primitive' or 'normal'"));
    } else if !is_drawn && !matches!(method, Method::Auto | Method::Trial) {
        return Err(invalid("this method needs the kind 'any' or 'random'"));
    } else if max_discriminant.is_some() && (kind, method) != ("any", Method::Hilbert) {
        return Err(invalid("`max_discriminant` needs the kind 'any' and the method 'hilbert'"));
    }
    let (field, n, wanted) = (field.0, degree.0, count.map_or(1, |count| count.0));
    let is_plain = wanted == 1 && method == Method::Auto && kind != "conway" && factors.is_none();
    let cost = if is_plain { field.get().size.search(n) } else { Cost::UNKNOWN };
    let mut rng = if kind == "random" { Seed::fresh(seed)? } else { Seed::fixed(seed) };
    let (gf, factorizer) = (field.get().gf.clone(), factorizer(budget, factors)?);
    let only = [kind == "primitive", kind == "normal", sparse || kind == "sparse"];
    let search = search(&field, n, &factorizer, only);
    let all = run(py, cost, move || {
        // The list has the limits of one polynomial.
        Poly::check_limits(&gf, n.saturating_mul(wanted))?;
        let found: Found = match (kind, max_discriminant) {
            ("any", Some(Reach(bound))) => {
                Box::new(Hilbert::new(&gf, n)?.with_bound(bound).map(|c| Ok(c?.into_polynomial())))
            }
            ("any", None) => Box::new(method.distinct(&gf, n, wanted, &mut rng)?),
            ("random", _) => {
                let mut draws = method.random(&gf, n, wanted, &mut rng)?;
                Box::new(std::iter::from_fn(move || draws.try_next().transpose()))
            }
            ("conway", _) => {
                let f = construct::conway_with(&gf, n, factorizer.budget(), &factorizer);
                Box::new(std::iter::once(f))
            }
            _ => Box::new(search.iter()?),
        };
        exactly(found, wanted)
    })?;
    let mut all = all.into_iter().map(|f| PyPoly::wrap(py, &field, f));
    match count {
        Some(_) => all.collect::<Vec<_>>().into_py_any(py),
        None => all.next().into_py_any(py),
    }
}

fn exactly(found: Found, wanted: usize) -> Outcome<Vec<Poly>> {
    let all = found.take(wanted).collect::<Result<Vec<_>, _>>()?;
    match all.len() {
        count if count == wanted => Ok(all),
        count => {
            Err(format!("only {count} such polynomials exist; {wanted} were asked for").into())
        }
    }
}

/// An iterator over all the monic irreducibles of that degree, in the order of their numbers.
///
/// `primitive`, `normal` and `terms`, the number of nonzero terms, filter it. `shard=(i, k)` keeps the
/// i-th of k disjoint parts, from 1. `budget` and `factors` are as for `irreducible`.
#[pyfunction]
#[pyo3(signature = (
    field, degree, *, primitive=false, normal=false, terms=None, shard=None, budget=None, factors=None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub(crate) fn irreducibles(
    py: Python<'_>,
    field: AnyField,
    degree: Degree,
    primitive: bool,
    normal: bool,
    terms: Option<Count>,
    shard: Option<(Reach, Reach)>,
    budget: Option<Reach>,
    factors: Option<Few<Int>>,
) -> PyResult<Irreducibles> {
    let (field, is_plain) = (field.0, terms.is_none() && shard.is_none() && factors.is_none());
    let cost = if is_plain { field.get().size.search(degree.0) } else { Cost::UNKNOWN };
    let mut search =
        search(&field, degree.0, &factorizer(budget, factors)?, [primitive, normal, false]);
    if let Some(Count(terms)) = terms {
        search = search.with_terms(terms);
    }
    if let Some((index, count)) = shard {
        search = search.with_shard(index.0, count.0);
    }
    let rest = run(py, cost, move || Ok(search.iter()?))?;
    Ok(Irreducibles { field, cost, rest: Some(Mutex::new(Box::new(rest))) })
}

/// What `irreducibles` returns. Like a generator, it ends after an exception.
#[pyclass(module = "fqx._fqx", name = "_Irreducibles")]
#[derive(Debug)]
pub(crate) struct Irreducibles {
    field: Handle,
    cost: Cost,
    /// The mutex is never locked: it makes the class `Sync`.
    rest: Option<Mutex<Box<Polynomials>>>,
}

#[pymethods]
impl Irreducibles {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<PyPoly>> {
        // A loop in C, as in `list`, does not look for signals itself.
        py.check_signals()?;
        let Some(mut rest) = self.rest.take().and_then(|rest| rest.into_inner().ok()) else {
            return Ok(None);
        };
        let (f, rest) = run(py, self.cost, move || Ok((rest.next().transpose()?, rest)))?;
        self.rest = Some(Mutex::new(rest));
        Ok(f.map(|f| PyPoly::wrap(py, &self.field, f)))
    }
}

/// The number of monic irreducibles of that degree, or with `primitive` of primitive ones.
///
/// `budget` and `factors` are as for `Poly.is_primitive`.
#[pyfunction]
#[pyo3(signature = (field, degree, *, primitive=false, budget=None, factors=None))]
pub(crate) fn count_irreducibles<'py>(
    field: &Bound<'py, PyAny>,
    degree: Degree,
    primitive: bool,
    budget: Option<Reach>,
    factors: Option<Few<Int>>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, q, factorizer) = (field.py(), field::order_of(field)?, factorizer(budget, factors)?);
    let count = run(py, Cost::UNKNOWN, move || match primitive {
        true => Ok(construct::count_primitive(&q, degree.0, &factorizer)?),
        false => Ok(construct::count_irreducible(&q, degree.0)?),
    })?;
    natural(py, &count)
}

/// The Hilbert class polynomial of a negative discriminant: over `field`, or with none as a list of
/// integers, the constant coefficient first.
///
/// Work that is estimated above `budget`, in units of about a millisecond, is refused at once. The
/// default is 120,000 with a field, and no limit without.
#[pyfunction]
#[pyo3(signature = (discriminant, field=None, *, budget=None))]
pub(crate) fn class_polynomial(
    py: Python<'_>,
    discriminant: Int,
    field: Option<AnyField>,
    budget: Option<Reach>,
) -> PyResult<Py<PyAny>> {
    let request = move || -> Outcome<_> {
        let request = ClassPolynomial::new(Discriminant::try_from(&discriminant.0)?);
        Ok(match budget {
            Some(Reach(units)) => request.with_budget(Budget::new(units)),
            None => request,
        })
    };
    let Some(AnyField(field)) = field else {
        let coefficients = run(py, Cost::UNKNOWN, move || Ok(request()?.over_integers()?))?;
        let coefficients = coefficients.iter().map(|c| signed(py, c));
        return coefficients.collect::<PyResult<Vec<_>>>()?.into_py_any(py);
    };
    let reduced = move |gf: &_| Ok(hilbert::class_polynomial(gf, &request()?)?);
    PyPoly::make(py, &field, |_| Cost::UNKNOWN, reduced)?.into_py_any(py)
}
