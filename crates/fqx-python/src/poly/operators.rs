//! The operators of `Poly`. An operand from a lower level of the tower is lifted.

use std::hash::{DefaultHasher, Hash, Hasher};

use fqx::{BigInt, Modulus, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;

use super::PyPoly;
use crate::cost::{Cost, Size};
use crate::error::{Outcome, division_by_zero, invalid, wrong_type};
use crate::field;
use crate::integer::Int;
use crate::scalar::Scalar;

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Both,
}

impl PyPoly {
    /// This polynomial and `other` over one field, unless `other` is no polynomial and no scalar.
    fn with(&self, other: &Bound<'_, PyAny>, is_factor: bool) -> PyResult<Option<[Self; 2]>> {
        let py = other.py();
        let other = if let Ok(other) = other.cast::<Self>() {
            other.get().over(py, field::common(&self.field, &other.get().field)?)?
        } else if let Some(scalar) = Scalar::of(other)? {
            let (field, c) = scalar.operand(&self.field, is_factor)?;
            Self::constant(py, field, c)
        } else {
            return Ok(None);
        };
        Ok(Some([self.over(py, &other.field)?, other]))
    }

    /// The same for the argument of a method.
    pub(super) fn paired(&self, other: &Bound<'_, PyAny>) -> PyResult<[Self; 2]> {
        self.with(other, false)?.ok_or_else(|| wrong_type("a polynomial", other))
    }

    /// Runs `job` on two polynomials over one field, at the `cost` of the longer.
    pub(super) fn run_with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: &Self,
        cost: impl FnOnce(Size, usize) -> Cost,
        job: impl FnOnce(&Poly, &Poly) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let g = other.f.clone();
        self.run(py, |size, len| cost(size, len.max(other.len())), move |f| job(f, &g))
    }

    /// `self` and `other`, or if `is_reflected` the other way round.
    fn combine(
        &self,
        other: &Bound<'_, PyAny>,
        operator: Operator,
        is_reflected: bool,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some([f, g]) = self.with(other, operator == Operator::Multiply)? else {
            return Ok(py.NotImplemented());
        };
        let (f, g) = if is_reflected { (g, f) } else { (f, g) };
        let wrap = |h| Self::wrap(py, &f.field, h);
        let divided = || f.run_with(py, &g, Size::product, |f, g| Ok(f.div_rem(g)?));
        let result = match operator {
            Operator::Add => f.run_with(py, &g, Size::each, |f, g| Ok(f + g))?,
            Operator::Subtract => f.run_with(py, &g, Size::each, |f, g| Ok(f - g))?,
            Operator::Multiply => f.run_with(py, &g, Size::product, product)?,
            Operator::Divide => f.run_with(py, &g, Size::product, exact_quotient)?,
            Operator::Quotient => divided()?.0,
            Operator::Remainder => divided()?.1,
            Operator::Both => {
                return divided().and_then(|(q, r)| (wrap(q), wrap(r)).into_py_any(py));
            }
        };
        wrap(result).into_py_any(py)
    }

    fn power(&self, py: Python<'_>, exponent: BigInt) -> PyResult<Self> {
        let Some(degree @ 1..) = self.f.degree() else {
            let power = self.element(py, self.f.coefficient(0)).power(py, &exponent)?;
            return Ok(Self::constant(py, &self.field, power.a));
        };
        if exponent < BigInt::ZERO {
            return Err(invalid("a negative power needs a modulus: pow(f, e, modulus)"));
        }
        let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
        let cost = |size: Size, _| size.product(degree.saturating_mul(exponent));
        self.derive(py, cost, move |f| match f.terms().next() {
            // As in x**n, which needs no products.
            Some((lowest, c)) if lowest == degree => {
                let term = (degree.saturating_mul(exponent), c.pow(exponent));
                Ok(Poly::from_terms(f.field(), [term])?)
            }
            _ => Ok(f.pow(exponent)?),
        })
    }

    fn modular_power(&self, exponent: BigInt, modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, [f, modulus], bits) = (modulus.py(), self.paired(modulus)?, exponent.bits());
        if modulus.f.is_zero() {
            return Err(division_by_zero());
        }
        let cost = |size: Size, len| size.product(len).times(bits + 16);
        let power = f.run_with(py, &modulus, cost, |f, modulus| match modulus.is_constant() {
            true => Ok(Poly::zero(f.field())),
            false => Ok(Modulus::new(modulus)?.try_pow(f, exponent)?),
        })?;
        Ok(Self::wrap(py, &f.field, power))
    }
}

fn product(f: &Poly, g: &Poly) -> Outcome<Poly> {
    Poly::check_limits(f.field(), f.degree().unwrap_or(0) + g.degree().unwrap_or(0))?;
    Ok(f * g)
}

fn exact_quotient(f: &Poly, g: &Poly) -> Outcome<Poly> {
    match f.div_rem(g)? {
        (quotient, remainder) if remainder.is_zero() => Ok(quotient),
        _ => Err("the division leaves a remainder; use // or divmod".into()),
    }
}

#[pymethods]
impl PyPoly {
    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Add, false)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Add, true)
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Subtract, false)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Subtract, true)
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Multiply, false)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Multiply, true)
    }

    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Divide, false)
    }

    fn __rtruediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Divide, true)
    }

    fn __floordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Quotient, false)
    }

    fn __rfloordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Quotient, true)
    }

    fn __mod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Remainder, false)
    }

    fn __rmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Remainder, true)
    }

    fn __divmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Both, false)
    }

    fn __rdivmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, Operator::Both, true)
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: Int,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        match modulus {
            None => self.power(py, exponent.0),
            Some(modulus) => self.modular_power(exponent.0, modulus),
        }
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, Size::each, |f| Ok(-f))
    }

    fn __pos__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __bool__(&self) -> bool {
        !self.f.is_zero()
    }

    fn __richcmp__(&self, other: &Bound<'_, PyAny>, op: CompareOp) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Ok(other) = other.cast::<Self>().map(Bound::get) else {
            return match self.f.is_constant() {
                true => self.element(py, self.f.coefficient(0)).__richcmp__(other, op),
                false => Ok(py.NotImplemented()),
            };
        };
        let Some(field) = field::join(&self.field, &other.field) else {
            return Ok(py.NotImplemented());
        };
        let order = match self.len().cmp(&other.len()) {
            std::cmp::Ordering::Equal => {
                let (f, g) = (self.over(py, field)?, other.over(py, field)?);
                f.run_with(py, &g, Size::each, |f, g| Ok(f.cmp(g)))?
            }
            unequal => unequal,
        };
        op.matches(order).into_py_any(py)
    }

    /// By the numbers of the coefficients, which are the same at every level of a tower.
    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if self.f.is_constant() {
            return self.element(py, self.f.coefficient(0)).__hash__(py);
        }
        self.run(
            py,
            |size, len| size.each(len).times(16),
            |f| {
                let mut hasher = DefaultHasher::new();
                for (exponent, c) in f.terms() {
                    (exponent, c.to_u64().ok_or_else(|| c.number())).hash(&mut hasher);
                }
                Ok(hasher.finish() as isize)
            },
        )
    }
}
