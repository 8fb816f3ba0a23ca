//! Values, gcds, interpolation and recurrences.

use std::ffi::CString;

use fqx::{Element, Field, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use super::PyPoly;
use crate::cost::{Cost, Size};
use crate::element::PyElement;
use crate::error::Outcome;
use crate::field::{self, AnyField, Handle, PyField};
use crate::numbers::{self, Numbers};
use crate::scalar::{self, Scalar};
use crate::text;
use crate::work::run;

/// Up to this length, Horner's rule at each point is quicker than a tree over the points.
const HORNER_LEN: usize = 64;

impl PyPoly {
    fn value_at(&self, py: Python<'_>, field: &Handle, point: Element) -> PyResult<PyElement> {
        let cost = |_, len| field.get().size.each(len);
        let value = self.run(py, cost, move |f| match f.field() == point.field() {
            true => Ok(f.evaluate(&point)),
            false => Ok(f.evaluate_above(&point)?),
        })?;
        Ok(PyElement::wrap(py, field, value))
    }

    fn values_at(&self, points: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let (py, (points, shape)) = (points.py(), Numbers::read_shaped(&self.field, points)?);
        let count = points.len() as u64;
        let cost = |size: Size, len: usize| size.each(len + 4).times(4 * count);
        let Some(shape) = shape else {
            let values = self.run(py, cost, move |f| values(f, &points)?.elements())?;
            return numbers::list(py, &self.field, values)?.into_py_any(py);
        };
        self.run(py, cost, move |f| values(f, &points))?.to_array(py, shape)?.into_py_any(py)
    }

    /// Combines this polynomial with each of `others` in turn.
    fn fold(
        &self,
        others: &Bound<'_, PyTuple>,
        combine: fn(&Poly, &Poly) -> Result<Poly, fqx::PolyError>,
    ) -> PyResult<Self> {
        let py = others.py();
        let all = others.iter().try_fold(self.share(py), |f, other| {
            py.check_signals()?;
            let [f, g] = f.paired(&other)?;
            let h = f.run_with(py, &g, Size::gcd, move |f, g| Ok(combine(f, g)?));
            h.map(|h| Self::wrap(py, &f.field, h))
        })?;
        if others.is_empty() { all.monic(py) } else { Ok(all) }
    }
}

/// In blocks, which bound the memory and the time between two checkpoints.
fn values(f: &Poly, points: &Numbers) -> Outcome<Numbers> {
    let (gf, len) = (f.field(), f.coefficients().len());
    let mut values = Numbers::new(gf, Vec::new());
    let short: Option<Vec<_>> = (len <= HORNER_LEN).then(|| f.coefficients().rev().collect());
    for block in points.blocks(len.max(1 << 10)) {
        fqx_kernel::control::checkpoint()?;
        let block = block.elements()?;
        let found = match &short {
            Some(all) => {
                block.iter().map(|x| all.iter().fold(gf.zero(), |sum, c| sum * x + c)).collect()
            }
            None => f.evaluate_many(&block)?,
        };
        found.iter().for_each(|value| values.push(value));
    }
    Ok(values)
}

#[pymethods]
impl PyPoly {
    /// The value at an element, the composition with a polynomial, a list of the values at a sequence,
    /// or an array of the numbers of the values at an array.
    fn __call__(&self, point: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py = point.py();
        if point.is_instance_of::<Self>() {
            let [f, g] = self.paired(point)?;
            let cost = |size: Size, _| size.gcd(f.len().saturating_mul(g.len()));
            let h = f.run_with(py, &g, cost, |f, g| Ok(f.compose(g)?))?;
            return Self::wrap(py, &f.field, h).into_py_any(py);
        }
        let value = match Scalar::of(point)? {
            Some(Scalar::Element(a)) => {
                let field = field::common(&self.field, &a.get().field)?;
                self.value_at(py, field, a.get().lifted(field)?)
            }
            None if !point.is_instance_of::<PyString>() => return self.values_at(point),
            _ => self.value_at(py, &self.field, scalar::element(&self.field, point)?),
        };
        value?.into_py_any(py)
    }

    /// The monic polynomial with these roots.
    #[staticmethod]
    fn from_roots(roots: &Bound<'_, PyAny>, field: AnyField) -> PyResult<Self> {
        let (py, roots) = (roots.py(), Numbers::read(&field.0, roots)?);
        let len = roots.len();
        Self::make(
            py,
            &field.0,
            |size| size.gcd(len),
            move |gf| {
                Poly::check_limits(gf, len)?;
                Ok(Poly::from_roots(gf, roots.elements()?))
            },
        )
    }

    /// The polynomial of least degree that takes `values` at `points`.
    #[staticmethod]
    fn interpolate(
        points: &Bound<'_, PyAny>,
        values: &Bound<'_, PyAny>,
        field: AnyField,
    ) -> PyResult<Self> {
        let py = points.py();
        let (points, values) = (Numbers::read(&field.0, points)?, Numbers::read(&field.0, values)?);
        let len = points.len().max(values.len());
        Self::make(
            py,
            &field.0,
            |size| size.gcd(len),
            move |gf| Ok(Poly::interpolate(gf, &points.elements()?, &values.elements()?)?),
        )
    }

    /// This polynomial divided by its leading coefficient; zero stays zero.
    fn monic(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, Size::each, |f| Ok(f.monic()))
    }

    /// The formal derivative.
    fn derivative(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, Size::each, |f| Ok(f.derivative()))
    }

    /// The polynomial with the coefficients in reverse order.
    fn reciprocal(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, Size::each, |f| Ok(f.reciprocal()))
    }

    /// The monic greatest common divisor of this polynomial and the others.
    #[pyo3(signature = (*others))]
    fn gcd(&self, others: &Bound<'_, PyTuple>) -> PyResult<Self> {
        self.fold(others, Poly::try_gcd)
    }

    /// The monic least common multiple of this polynomial and the others.
    #[pyo3(signature = (*others))]
    fn lcm(&self, others: &Bound<'_, PyTuple>) -> PyResult<Self> {
        self.fold(others, Poly::lcm)
    }

    /// `(g, s, t)` with the monic gcd `g == s*self + t*other`.
    fn xgcd(&self, other: &Bound<'_, PyAny>) -> PyResult<(Self, Self, Self)> {
        let (py, [f, g]) = (other.py(), self.paired(other)?);
        let parts = f.run_with(py, &g, Size::gcd, |f, g| Ok(f.try_extended_gcd(g)?))?;
        Ok(<[Poly; 3]>::from(parts).map(|part| Self::wrap(py, &f.field, part)).into())
    }

    /// The determinant of the Sylvester matrix; zero if either polynomial is zero.
    fn resultant(&self, other: &Bound<'_, PyAny>) -> PyResult<PyElement> {
        let (py, [f, g]) = (other.py(), self.paired(other)?);
        Ok(f.element(py, f.run_with(py, &g, Size::gcd, |f, g| Ok(f.try_resultant(g)?))?))
    }

    /// The discriminant; zero for a constant.
    fn discriminant(&self, py: Python<'_>) -> PyResult<PyElement> {
        Ok(self.element(py, self.run(py, Size::gcd, |f| Ok(f.try_discriminant()?))?))
    }

    /// The field that this irreducible polynomial defines over its own. Its generator is a root.
    #[pyo3(signature = (name=None))]
    fn extension_field(&self, py: Python<'_>, name: Option<String>) -> PyResult<Handle> {
        PyField::extension(py, self, name)
    }
}

/// The monic polynomial of the shortest linear recurrence of a sequence, by Berlekamp-Massey.
///
/// Its `reciprocal` is the connection polynomial of the LFSR. Over GF(2) the sequence may be a string
/// of bits. There is a warning if the sequence is too short to fix the answer.
#[pyfunction]
pub(crate) fn recurrence(sequence: &Bound<'_, PyAny>, field: AnyField) -> PyResult<PyPoly> {
    let (py, field) = (sequence.py(), field.0);
    let terms = if sequence.is_instance_of::<PyString>() {
        let (reader, text) =
            (text::reader().with_field(&field.get().gf), sequence.extract::<String>()?);
        run(py, Cost::UNKNOWN, move || Ok(reader.read_sequence(&text)?))?
    } else {
        let numbers = Numbers::read(&field, sequence)?;
        run(py, field.get().size.each(numbers.len()), move || numbers.elements())?
    };
    let count = terms.len();
    let f = PyPoly::make(
        py,
        &field,
        |size| size.gcd(count),
        |gf| Ok(Poly::try_least_recurrence(gf, terms)?),
    )?;
    let needed = 2 * f.f.degree().unwrap_or(0);
    if count < needed {
        let message = format!("{count} terms do not fix this recurrence, which needs {needed}");
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(message)?, 1)?;
    }
    Ok(f)
}
