//! `Element`.

use fqx::construct::Embedding;
use fqx::{BigInt, Element, FiniteField, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};

use crate::cost::{Cost, Size};
use crate::error::{Outcome, division_by_zero, invalid};
use crate::field::{self, AnyField, Handle};
use crate::foreign;
use crate::integer::{Int, natural, residue};
use crate::poly::PyPoly;
use crate::scalar::Scalar;
use crate::work::run;

/// An element of a finite field, made by calling the field. `int` gives its number: its coordinates
/// over the prime field as base-p digits. It equals, hashes and sorts as that number.
#[pyclass(frozen, module = "fqx", name = "Element")]
#[derive(Debug)]
pub(crate) struct PyElement {
    pub(crate) a: Element,
    /// The field that it was made in.
    #[pyo3(get)]
    pub(crate) field: Handle,
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl PyElement {
    #[inline]
    pub(crate) fn wrap(py: Python<'_>, field: &Handle, a: Element) -> Self {
        Self { a, field: field.clone_ref(py) }
    }

    /// This element in `field`, which is its own or a level above.
    #[inline]
    pub(crate) fn lifted(&self, field: &Handle) -> PyResult<Element> {
        if field.is(&self.field) {
            return Ok(self.a.clone());
        }
        field.get().gf.lift(&self.a).map_err(invalid)
    }

    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        cost: impl FnOnce(Size) -> Cost,
        job: impl FnOnce(Element) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let a = self.a.clone();
        run(py, cost(self.field.get().size), move || job(a))
    }

    /// `self` and `other`, or if `is_reflected` the other way round.
    fn combine(
        &self,
        other: &Bound<'_, PyAny>,
        operator: Operator,
        is_reflected: bool,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(other) = Scalar::of(other)? else { return Ok(py.NotImplemented()) };
        let (field, b) = other.operand(&self.field, operator == Operator::Multiply)?;
        let (a, size) = (self.lifted(field)?, field.get().size);
        let (a, b) = if is_reflected { (b, a) } else { (a, b) };
        let result = match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => run(py, size.each(1), move || Ok(a * b))?,
            Operator::Divide if b.is_zero() => return Err(division_by_zero()),
            Operator::Divide => run(py, size.each(64), move || Ok(a / b))?,
        };
        Self::wrap(py, field, result).into_py_any(py)
    }

    pub(crate) fn power(&self, py: Python<'_>, exponent: &BigInt) -> PyResult<Self> {
        let exponent = match self.a.is_zero() {
            true if *exponent < BigInt::ZERO => return Err(division_by_zero()),
            true => u8::from(*exponent != BigInt::ZERO).into(),
            false if exponent.magnitude() < self.a.field().order() => exponent.clone(),
            false => residue(exponent, &(self.a.field().order() - 1u8)).into(),
        };
        let bits = exponent.bits() + 64;
        let power = self.run(py, |size| size.each(1).times(bits), |a| Ok(a.pow(exponent)))?;
        Ok(Self::wrap(py, &self.field, power))
    }

    /// Takes `step` down the tower, as far as the level `over`.
    fn descend(
        &self,
        py: Python<'_>,
        over: Option<&Bound<'_, PyAny>>,
        step: fn(&Element) -> Element,
    ) -> PyResult<Self> {
        let level = self.subfield(py, over)?;
        let steps = self.a.field().levels().position(|own| *own == level.get().gf);
        let steps = steps.ok_or_else(|| invalid("`over` is no level of the element's tower"))?;
        let a = self.run(py, Size::power, move |a| Ok((0..steps).fold(a, |a, _| step(&a))))?;
        Ok(Self::wrap(py, &level, level.get().gf.lift(&a).map_err(invalid)?))
    }

    /// The field that `over` names, which is a level of the tower if it gives the order of one.
    fn subfield(&self, py: Python<'_>, over: Option<&Bound<'_, PyAny>>) -> PyResult<Handle> {
        let Some(over) = over else { return Ok(field::prime_field(&self.field).clone_ref(py)) };
        if over.is_instance_of::<PyString>() || over.extract::<Int>().is_ok() {
            let order = field::order_of(over)?;
            if let Some(level) = field::levels(&self.field).find(|l| *l.get().gf.order() == order) {
                return Ok(level.clone_ref(py));
            }
        }
        Ok(over.extract::<AnyField>()?.0)
    }
}

#[pymethods]
impl PyElement {
    /// Whether it has a square root.
    fn is_square(&self, py: Python<'_>) -> PyResult<bool> {
        self.run(py, Size::power, |a| Ok(a.is_square()))
    }

    /// The least square root. It is a `ValueError` if there is none.
    fn sqrt(&self, py: Python<'_>) -> PyResult<Self> {
        let root =
            self.run(py, Size::power, |a| Ok(a.sqrt().ok_or("the element is no square")?))?;
        Ok(Self::wrap(py, &self.field, root))
    }

    /// The sum of the conjugates over a level of the tower, by default the prime field.
    #[pyo3(signature = (over=None))]
    fn trace(&self, py: Python<'_>, over: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        self.descend(py, over, Element::trace)
    }

    /// The product of the conjugates over a level of the tower, by default the prime field.
    #[pyo3(signature = (over=None))]
    fn norm(&self, py: Python<'_>, over: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        self.descend(py, over, Element::norm)
    }

    /// The minimal polynomial over a subfield, by default the prime field.
    ///
    /// An order names the level of the tower that has it, or else the default field. A field that is
    /// no level lies in the element's as `GF.embedding` puts it.
    #[pyo3(signature = (over=None))]
    fn minimal_polynomial(
        &self,
        py: Python<'_>,
        over: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PyPoly> {
        let subfield = self.subfield(py, over)?;
        let (gf, degree) = (subfield.get().gf.clone(), self.a.field().degree());
        let cost = |size: Size| size.power().times(degree as u64);
        let f =
            self.run(py, cost, move |a| match a.field().levels().any(|level| *level == gf) {
                true => Ok(Poly::minimal_polynomial_over(&a, &gf)?),
                false => Ok(Embedding::new(&gf, a.field())?.minimal_polynomial(&a)?),
            })?;
        Ok(PyPoly::wrap(py, &subfield, f))
    }

    /// The same element in galois.
    fn to_galois<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_galois", (slf,))
    }

    /// The same element as an `fq_default` of python-flint.
    fn to_flint<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_flint", (slf,))
    }

    /// The same element of a prime field in SymPy.
    fn to_sympy<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_sympy", (slf,))
    }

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

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: Int,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Py<PyAny>> {
        match modulus {
            None => self.power(py, &exponent.0)?.into_py_any(py),
            Some(_) => Ok(py.NotImplemented()),
        }
    }

    fn __neg__(&self, py: Python<'_>) -> Self {
        Self::wrap(py, &self.field, -&self.a)
    }

    fn __pos__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __bool__(&self) -> bool {
        !self.a.is_zero()
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self.a.to_u64() {
            Some(number) => number.into_bound_py_any(py),
            None => natural(py, &self.run(py, |size| size.each(1), |a| Ok(a.number()))?),
        }
    }

    pub(crate) fn __richcmp__(
        &self,
        other: &Bound<'_, PyAny>,
        op: CompareOp,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        if let Ok(other) = other.cast::<Self>() {
            let Some(field) = field::join(&self.field, &other.get().field) else {
                return Ok(py.NotImplemented());
            };
            return op
                .matches(self.lifted(field)?.cmp(&other.get().lifted(field)?))
                .into_py_any(py);
        }
        let integer = match other.is_instance_of::<PyInt>() {
            true => Some(other.clone()),
            false => foreign::recognize(py, "integer", (other,))?,
        };
        match integer.map(|n| n.extract()).transpose()? {
            Some(Int(n)) => op.matches(BigInt::from(self.a.number()).cmp(&n)).into_py_any(py),
            None => Ok(py.NotImplemented()),
        }
    }

    pub(crate) fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__int__(py)?.hash()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        self.run(py, |size| size.each(1), |a| Ok(a.to_string()))
    }

    /// As for a constant polynomial.
    #[pyo3(signature = (spec, /))]
    fn __format__(&self, py: Python<'_>, spec: &str) -> PyResult<String> {
        PyPoly::constant(py, &self.field, self.a.clone()).__format__(py, spec)
    }

    fn _repr_latex_(&self, py: Python<'_>) -> PyResult<String> {
        PyPoly::constant(py, &self.field, self.a.clone())._repr_latex_(py)
    }
}
