//! `Poly`: making one, and its coefficients.

mod algebra;
mod conversions;
mod factoring;
mod number;
mod operators;

use std::sync::Arc;

use fqx::text::{Integers, Notation};
use fqx::{Element, Field, Gf, Poly};
use pyo3::exceptions::{PyIndexError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyString, PyTuple};

pub(crate) use self::algebra::recurrence;
use crate::cost::{Cost, Size};
use crate::element::PyElement;
use crate::error::{Outcome, invalid};
use crate::field::{self, AnyField, Handle, PyField};
use crate::integer::Int;
use crate::numbers::{self, Numbers};
use crate::options::{Degree, Exponent, Seed, optional_choice};
use crate::work::run;
use crate::{foreign, scalar, text};

/// A polynomial in x over a finite field. It is immutable.
///
/// `value` is a text in any notation that the command reads; a sequence or an array of coefficients,
/// the constant one first unless `descending`; a dict from exponents to coefficients; or a polynomial
/// of fqx, galois, SymPy or python-flint. `field` may be left out if `value` names its own.
///
/// For a text, `notation` says how it is written, `width` gives the degree of a CRC, and `integers`
/// says whether those of p or more in an extension are "residues" or element "numbers".
#[pyclass(frozen, mapping, module = "fqx", name = "Poly")]
#[derive(Debug)]
pub(crate) struct PyPoly {
    /// Shared with work that may outlast its call.
    pub(crate) f: Arc<Poly>,
    /// The field of the coefficients.
    #[pyo3(get)]
    pub(crate) field: Handle,
}

impl PyPoly {
    pub(crate) fn wrap(py: Python<'_>, field: &Handle, f: Poly) -> Self {
        Self { f: Arc::new(f), field: field.clone_ref(py) }
    }

    pub(crate) fn constant(py: Python<'_>, field: &Handle, c: Element) -> Self {
        Self::wrap(py, field, Poly::constant(&field.get().gf, c))
    }

    pub(crate) fn share(&self, py: Python<'_>) -> Self {
        Self { f: self.f.clone(), field: self.field.clone_ref(py) }
    }

    fn len(&self) -> usize {
        self.f.coefficients().len()
    }

    fn element(&self, py: Python<'_>, a: Element) -> PyElement {
        PyElement::wrap(py, &self.field, a)
    }

    /// Runs `job` on this polynomial, whose size and length give its `cost`.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        cost: impl FnOnce(Size, usize) -> Cost,
        job: impl FnOnce(&Poly) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let f = self.f.clone();
        run(py, cost(self.field.get().size, self.len()), move || job(&f))
    }

    /// [`Self::run`] for a result over the same field.
    fn derive(
        &self,
        py: Python<'_>,
        cost: impl FnOnce(Size, usize) -> Cost,
        job: impl FnOnce(&Poly) -> Outcome<Poly> + Send + 'static,
    ) -> PyResult<Self> {
        Ok(Self::wrap(py, &self.field, self.run(py, cost, job)?))
    }

    /// The polynomial over `field` that `job` makes.
    pub(crate) fn make(
        py: Python<'_>,
        field: &Handle,
        cost: impl FnOnce(Size) -> Cost,
        job: impl FnOnce(&Gf) -> Outcome<Poly> + Send + 'static,
    ) -> PyResult<Self> {
        let gf = field.get().gf.clone();
        Ok(Self::wrap(py, field, run(py, cost(field.get().size), move || job(&gf))?))
    }

    /// This polynomial over another level of its tower.
    pub(crate) fn over(&self, py: Python<'_>, field: &Handle) -> PyResult<Self> {
        if field.is(&self.field) {
            return Ok(self.share(py));
        }
        field::common(field, &self.field)?;
        let (f, len) = (self.f.clone(), self.len());
        Self::make(
            py,
            field,
            |size| size.each(len).times(16),
            move |gf| {
                Poly::check_limits(gf, len.saturating_sub(1))?;
                Ok(f.lift(gf)
                    .or_else(|_| Poly::from_numbers(gf, f.coefficients().map(|c| c.number())))?)
            },
        )
    }

    /// From anything but a text.
    pub(crate) fn from_value(
        value: &Bound<'_, PyAny>,
        field: Option<Handle>,
        is_descending: bool,
    ) -> PyResult<Self> {
        let py = value.py();
        let is_plain = value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>();
        let own = match value.cast::<Self>() {
            Ok(_) => Some(value.clone()),
            Err(_) if is_plain => None,
            Err(_) => foreign::recognize(py, "polynomial", (value, &field))?,
        };
        if is_descending && (own.is_some() || value.is_instance_of::<PyDict>()) {
            return Err(invalid("`descending` applies only to a sequence or a text"));
        } else if let Some(own) = own {
            let f = own.cast::<Self>()?.get();
            return f.over(py, field.as_ref().unwrap_or(&f.field));
        } else if value.is_instance_of::<PyInt>() {
            return Err(PyTypeError::new_err(
                "an integer is ambiguous: write Poly([n], field) or Poly.from_number(n, field)",
            ));
        }
        let field = field.ok_or_else(|| PyTypeError::new_err("the coefficients need a field"))?;
        if let Ok(terms) = value.cast::<PyDict>() {
            return Self::from_terms(terms, &field);
        }
        let mut numbers = Numbers::read(&field, value)?;
        if is_descending {
            numbers.reverse();
        }
        let len = numbers.len();
        Self::make(py, &field, |size| size.each(len), move |_| numbers.polynomial())
    }

    fn from_terms(terms: &Bound<'_, PyDict>, field: &Handle) -> PyResult<Self> {
        let term = |item: Bound<'_, PyAny>| {
            let (Exponent(exponent), c): (_, Bound<'_, PyAny>) = item.extract()?;
            Ok((exponent, scalar::element(field, &c)?))
        };
        // From a copy, since a conversion may run code that changes the dict.
        let all = terms.items().into_iter().map(term).collect::<PyResult<Vec<_>>>()?;
        let len = all.iter().map(|term| term.0).max().unwrap_or(0);
        Self::make(terms.py(), field, |size| size.each(len), |gf| Ok(Poly::from_terms(gf, all)?))
    }
}

#[pymethods]
impl PyPoly {
    #[new]
    #[pyo3(signature = (value, field=None, *, descending=false, notation=None, width=None, integers=None))]
    fn new(
        value: &Bound<'_, PyAny>,
        field: Option<AnyField>,
        descending: bool,
        notation: Option<&str>,
        width: Option<Degree>,
        integers: Option<&str>,
    ) -> PyResult<Self> {
        let (py, field) = (value.py(), field.map(|field| field.0));
        if !value.is_instance_of::<PyString>() {
            if notation.is_some() || width.is_some() || integers.is_some() {
                return Err(invalid("`notation`, `width` and `integers` apply only to a text"));
            }
            return Self::from_value(value, field, descending);
        }
        let notation = optional_choice("notation", Notation::ALL, notation)?.unwrap_or_default();
        let mut reader = text::reader().with_notation(notation).with_descending(descending);
        if let Some(field) = &field {
            reader = reader.with_field(&field.get().gf);
        }
        if let Some(Degree(width)) = width {
            reader = reader.with_width(width);
        }
        if let Some(integers) = optional_choice("integers", Integers::ALL, integers)? {
            reader = reader.with_integers(integers);
        }
        let text: String = value.extract()?;
        let f = run(py, Cost::UNKNOWN, move || Ok(reader.read(&text)?))?;
        Ok(Self::wrap(py, &field.map_or_else(|| PyField::wrap(py, f.field()), Ok)?, f))
    }

    /// The polynomial x.
    #[staticmethod]
    fn x(py: Python<'_>, field: AnyField) -> Self {
        Self::wrap(py, &field.0, Poly::x(&field.0.get().gf))
    }

    /// A uniform random monic polynomial of that degree.
    #[staticmethod]
    #[pyo3(signature = (field, degree, *, seed=None))]
    fn random(
        py: Python<'_>,
        field: AnyField,
        degree: Exponent,
        seed: Option<Seed>,
    ) -> PyResult<Self> {
        let mut rng = Seed::fresh(seed)?;
        Self::make(
            py,
            &field.0,
            |size| size.each(degree.0),
            move |gf| Ok(Poly::try_random_monic(gf, degree.0, &mut rng)?),
        )
    }

    /// The degree; -1 for zero.
    #[getter]
    fn degree(&self) -> isize {
        self.len() as isize - 1
    }

    /// A list of the coefficients, the constant one first; empty for zero.
    #[getter]
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        numbers::list(py, &self.field, self.f.coefficients())
    }

    fn __getitem__(&self, py: Python<'_>, exponent: Int) -> PyResult<PyElement> {
        let exponent = exponent.0.to_biguint();
        let exponent = exponent.ok_or_else(|| PyIndexError::new_err("the exponent is negative"))?;
        let exponent = usize::try_from(exponent).ok().filter(|&exponent| exponent < self.len());
        let c = exponent.map_or_else(|| self.f.field().zero(), |e| self.f.coefficient(e));
        Ok(self.element(py, c))
    }
}
