//! What a Python value means as an element.
//!
//! In a prime field an integer is its residue. In an extension, one that is given as a value is an
//! element's number, and a factor is a residue. Below p those agree; above it, no other operand is guessed.

use fqx::{BigInt, BigUint, Element, FiniteField, Gf};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};

use crate::cost::Cost;
use crate::element::PyElement;
use crate::error::{Outcome, invalid, wrong_type};
use crate::field::{self, Handle, PyField};
use crate::integer::{Int, describe, residue};
use crate::poly::PyPoly;
use crate::work::run;
use crate::{foreign, text};

pub(crate) enum Scalar<'py> {
    Integer(BigInt),
    Element(Bound<'py, PyElement>),
}

impl<'py> Scalar<'py> {
    /// `None` unless `value` is an integer, or an element of fqx or of another package.
    #[inline]
    pub(crate) fn of(value: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        if let Ok(a) = value.cast::<PyElement>() {
            Ok(Some(Self::Element(a.clone())))
        } else if value.is_instance_of::<PyInt>() {
            Ok(Some(Self::Integer(value.extract::<Int>()?.0)))
        } else if value.is_instance_of::<PyPoly>() {
            Ok(None)
        } else {
            let own = foreign::recognize(value.py(), "scalar", (value,))?;
            own.map_or(Ok(None), |own| Self::of(&own))
        }
    }

    /// As a value in `field`.
    pub(crate) fn value(&self, field: &PyField) -> PyResult<Element> {
        match self {
            Self::Integer(n) => numbered(&field.gf, n).map_err(invalid),
            Self::Element(a) => {
                moved(field, a.get()).ok_or_else(|| field::mixed(&field.gf, a.get().a.field()))
            }
        }
    }

    /// As an operand beside a value over `field`: the field of the result, and the element there.
    #[inline]
    pub(crate) fn operand<'a>(
        &'a self,
        field: &'a Handle,
        is_factor: bool,
    ) -> PyResult<(&'a Handle, Element)> {
        let gf = &field.get().gf;
        match self {
            Self::Element(a) => {
                let field = field::common(field, &a.get().field)?;
                Ok((field, a.get().lifted(field)?))
            }
            Self::Integer(n) if is_factor || is_unambiguous(gf, n) => Ok((field, image(gf, n))),
            Self::Integer(n) => Err(invalid(format_args!(
                "{} is ambiguous over {gf}: write F(n) for the element with the number n, \
                 or n % p for the residue",
                describe(n)
            ))),
        }
    }
}

fn is_unambiguous(gf: &Gf, n: &BigInt) -> bool {
    gf.degree() == 1 || n.magnitude() < gf.characteristic()
}

fn image(gf: &Gf, n: &BigInt) -> Element {
    match i64::try_from(n) {
        Ok(small) => fqx::Field::integer(gf, small),
        Err(_) => gf.numbered(&residue(n, gf.characteristic())).expect("a number below p"),
    }
}

/// The number of the element that `n` stands for as a value.
pub(crate) fn number(gf: &Gf, n: &BigInt) -> Outcome<BigUint> {
    if is_unambiguous(gf, n) {
        return Ok(residue(n, gf.characteristic()));
    }
    let wrong = || format!("{} is no element number of {gf}", describe(n)).into();
    n.to_biguint().filter(|n| n < gf.order()).ok_or_else(wrong)
}

fn numbered(gf: &Gf, n: &BigInt) -> Outcome<Element> {
    Ok(gf.element(number(gf, n)?)?)
}

/// `a` in `field`, if one tower has both and it lies there. Its number is the same at every level.
pub(crate) fn moved(field: &PyField, a: &PyElement) -> Option<Element> {
    let from_above = || field.gf.numbered(&a.a.number()).filter(|_| a.field.get().has_level(field));
    field.gf.lift(&a.a).ok().or_else(from_above)
}

/// `field(value)`.
pub(crate) fn element(field: &Handle, value: &Bound<'_, PyAny>) -> PyResult<Element> {
    if value.is_instance_of::<PyString>() {
        let (gf, text) = (field.get().gf.clone(), value.extract::<String>()?);
        return run(value.py(), Cost::UNKNOWN, move || text::read_element(&gf, &text));
    }
    let scalar = Scalar::of(value)?;
    scalar.ok_or_else(|| wrong_type("an element, an integer or a text", value))?.value(field.get())
}
