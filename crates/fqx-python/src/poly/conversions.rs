//! A polynomial as text, as an array, and in other packages.

use fqx::text::Format;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::PyPoly;
use crate::cost::Size;
use crate::numbers::Numbers;
use crate::options::choice;
use crate::{foreign, text};

impl PyPoly {
    fn written(&self, py: Python<'_>, format: Format) -> PyResult<String> {
        self.run(py, |size, len| size.each(len).times(64), move |f| text::write(f, format))
    }
}

#[pymethods]
impl PyPoly {
    /// An array of the numbers of the coefficients, the constant one first. Its dtype is the first of
    /// int64, uint64 and object that holds every number of the field.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let numbers = self.run(py, Size::each, |f| Ok(Numbers::new(f.field(), f.to_words())))?;
        numbers.to_array(py, vec![self.len()])
    }

    /// The same polynomial in galois.
    fn to_galois<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_galois", (slf,))
    }

    /// The same polynomial in python-flint: an `nmod_poly` over a prime below `2**64`, an
    /// `fmpz_mod_poly` over a larger one, and an `fq_default_poly` over an extension.
    fn to_flint<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_flint", (slf,))
    }

    /// The same polynomial over a prime field in SymPy.
    fn to_sympy<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_sympy", (slf,))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        self.written(py, Format::Text)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("Poly('{}', {})", self.__str__(py)?, self.field.get().__repr__()))
    }

    /// The text in one of the command's formats, as in `f"{f:hex}"`, or padded as a `str` is.
    #[pyo3(signature = (spec, /))]
    pub(crate) fn __format__(&self, py: Python<'_>, spec: &str) -> PyResult<String> {
        if spec.starts_with(char::is_alphabetic) && !spec.contains(['<', '^', '>']) {
            return self.written(py, choice("the format", Format::ALL, spec)?);
        }
        PyString::new(py, &self.__str__(py)?).call_method1("__format__", (spec,))?.extract()
    }

    pub(crate) fn _repr_latex_(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("${}$", self.written(py, Format::Latex)?))
    }
}
