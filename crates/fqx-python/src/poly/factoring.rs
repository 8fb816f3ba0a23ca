//! Tests, factors, roots and orders.

use fqx::factor::{self, Factoring, Factorization, Splitting};
use fqx::irreducibility::{self, OrderTest, Test, TraceTest};
use fqx::{FrobeniusEngine, construct};
use pyo3::prelude::*;

use super::PyPoly;
use crate::cost::{Cost, Size};
use crate::element::PyElement;
use crate::error::invalid;
use crate::integer::{Int, natural};
use crate::options::{ErrorBits, Few, Reach, Seed, choice, factorizer, optional_choice};

type Factors = (PyElement, Vec<(PyPoly, usize)>);

impl PyPoly {
    fn factors(&self, py: Python<'_>, factorization: Factorization) -> Factors {
        let unit = self.element(py, factorization.unit());
        let factors = factorization.into_factors().into_iter();
        (unit, factors.map(|(g, times)| (Self::wrap(py, &self.field, g), times)).collect())
    }
}

/// The cost of work that needs the primes of qⁿ − 1. Supplied factors may be of any size.
fn order_cost(factors: &Option<Few<Int>>) -> impl FnOnce(Size, usize) -> Cost + use<> {
    let is_plain = factors.is_none();
    move |size, len| if is_plain { size.search(len.saturating_sub(1)) } else { Cost::UNKNOWN }
}

#[pymethods]
impl PyPoly {
    /// Whether it is irreducible. A constant is not.
    ///
    /// `method` and `frobenius` take the names of the command's `test`. The methods "shoup-trace",
    /// "fermat" and "strong" may take a reducible polynomial for irreducible; for the first, the chance
    /// is at most `2**-error_bits`. `budget` and `factors` serve the method "order".
    #[pyo3(signature = (*, method="auto", frobenius=None, error_bits=None, seed=None, budget=None, factors=None))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn is_irreducible(
        &self,
        py: Python<'_>,
        method: &str,
        frobenius: Option<&str>,
        error_bits: Option<ErrorBits>,
        seed: Option<Seed>,
        budget: Option<Reach>,
        factors: Option<Few<Int>>,
    ) -> PyResult<bool> {
        use irreducibility::Method;
        let engine = optional_choice("frobenius", FrobeniusEngine::ALL, frobenius)?;
        let test: Box<dyn Test> = match (choice("method", Method::ALL, method)?, error_bits, engine)
        {
            (Method::Auto, None, None | Some(FrobeniusEngine::Auto)) => {
                return self.run(py, Size::test, |f| Ok(irreducibility::try_is_irreducible(f)?));
            }
            (Method::ShoupTrace, Some(bits), _) => {
                Box::new(TraceTest::new(bits.0).with_frobenius(engine.unwrap_or_default()))
            }
            (_, Some(_), _) => return Err(invalid("`error_bits` needs the method 'shoup-trace'")),
            (method, _, Some(engine)) => Box::new(method.with_frobenius(engine).map_err(invalid)?),
            (Method::Order, ..) => Box::new(OrderTest::new(factorizer(budget, factors)?)),
            (method, ..) => Box::new(method),
        };
        self.run(
            py,
            |_, _| Cost::UNKNOWN,
            move |f| Ok(test.run(f, &mut Seed::fixed(seed))?.is_irreducible()),
        )
    }

    /// Whether it is irreducible and its roots are primitive elements.
    ///
    /// It needs the primes of `q**n - 1`. `budget` limits the search for them, in units of about a
    /// millisecond, and `factors` supplies known ones, which are checked.
    #[pyo3(signature = (*, budget=None, factors=None))]
    fn is_primitive(
        &self,
        py: Python<'_>,
        budget: Option<Reach>,
        factors: Option<Few<Int>>,
    ) -> PyResult<bool> {
        let (cost, factorizer) = (order_cost(&factors), factorizer(budget, factors)?);
        self.run(py, cost, move |f| Ok(construct::is_primitive(f, &factorizer)?))
    }

    /// Whether it is irreducible and its roots form a normal basis.
    fn is_normal(&self, py: Python<'_>) -> PyResult<bool> {
        self.run(py, Size::test, |f| Ok(construct::try_is_normal(f)?))
    }

    /// The order of x modulo this polynomial: the period of an LFSR or a CRC.
    ///
    /// `budget` and `factors` are as for `is_primitive`.
    #[pyo3(signature = (*, budget=None, factors=None))]
    fn order<'py>(
        &self,
        py: Python<'py>,
        budget: Option<Reach>,
        factors: Option<Few<Int>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (cost, factorizer) = (order_cost(&factors), factorizer(budget, factors)?);
        natural(py, &self.run(py, cost, move |f| Ok(construct::order(f, &factorizer)?))?)
    }

    /// `(unit, [(factor, multiplicity), ...])`, with the monic irreducible factors in order.
    ///
    /// `method`, `splitting` and `frobenius` take the names of the command's `factor`. All give the
    /// same result.
    #[pyo3(signature = (*, method="auto", splitting=None, frobenius=None))]
    fn factor(
        &self,
        py: Python<'_>,
        method: &str,
        splitting: Option<&str>,
        frobenius: Option<&str>,
    ) -> PyResult<Factors> {
        let mut way = Factoring::from(choice("method", factor::Method::ALL, method)?);
        if let Some(splitting) = optional_choice("splitting", Splitting::ALL, splitting)? {
            way = way.with_splitting(splitting).map_err(invalid)?;
        }
        if let Some(engine) = optional_choice("frobenius", FrobeniusEngine::ALL, frobenius)? {
            way = way.with_frobenius(engine).map_err(invalid)?;
        }
        let is_default = way == factor::Method::Auto.into();
        let cost = |size: Size, len| if is_default { size.test(len) } else { Cost::UNKNOWN };
        let found = self.run(py, cost, move |f| Ok(way.factor(f, &mut Seed::fixed(None))?))?;
        Ok(self.factors(py, found))
    }

    /// `(unit, [(part, multiplicity), ...])`, with a square-free part for each multiplicity.
    fn factor_squarefree(&self, py: Python<'_>) -> PyResult<Factors> {
        Ok(self.factors(py, self.run(py, Size::test, |f| Ok(factor::square_free(f)?))?))
    }

    /// `(unit, [(part, multiplicity, degree), ...])`, where a part is the product of the irreducible
    /// factors of that multiplicity and degree.
    #[expect(clippy::type_complexity, reason = "it is the tuple that Python gets")]
    fn factor_distinct_degree(
        &self,
        py: Python<'_>,
    ) -> PyResult<(PyElement, Vec<(Self, usize, usize)>)> {
        let parts = self.run(py, Size::test, |f| Ok(factor::distinct_degree(f)?))?;
        let parts = parts.iter().map(|part| {
            let g = Self::wrap(py, &self.field, part.polynomial().clone());
            (g, part.multiplicity(), part.degree())
        });
        Ok((self.element(py, self.f.leading_coefficient()), parts.collect()))
    }

    /// `[(root, multiplicity), ...]`, in order.
    fn roots(&self, py: Python<'_>) -> PyResult<Vec<(PyElement, usize)>> {
        let roots = self.run(py, Size::test, |f| Ok(factor::roots(f)?))?;
        Ok(roots.into_iter().map(|(root, times)| (self.element(py, root), times)).collect())
    }
}
