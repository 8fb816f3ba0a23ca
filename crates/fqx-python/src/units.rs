//! Primitive elements, orders and logarithms.

use std::sync::OnceLock;

use fqx::{Element, Units};
use pyo3::prelude::*;

use crate::cost::Cost;
use crate::element::PyElement;
use crate::error::Outcome;
use crate::field::{self, Handle, PyField};
use crate::integer::{Int, natural};
use crate::options::{Few, Reach, factorizer};
use crate::scalar;
use crate::work::run;

/// What a field keeps between questions. Each is made outside its lock, so no thread waits for another.
#[derive(Debug, Default)]
pub(crate) struct Group {
    /// With the default budget.
    units: OnceLock<Units>,
    generator: OnceLock<Element>,
}

impl Group {
    fn generator(&self, units: &Units) -> Outcome<Element> {
        kept(&self.generator, || Ok(units.primitive_element()?.into_value())).cloned()
    }
}

fn kept<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Outcome<T>) -> Outcome<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

fn ask<T: Send + 'static>(
    py: Python<'_>,
    field: &Handle,
    (budget, factors): (Option<Reach>, Option<Few<Int>>),
    question: impl FnOnce(&Group, &Units) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let is_default = budget.is_none() && factors.is_none();
    let (factorizer, field) = (factorizer(budget, factors)?, field.get());
    let (gf, group) = (field.gf.clone(), field.group.clone());
    run(py, if is_default { field.size.search(1) } else { Cost::UNKNOWN }, move || {
        let units = || Ok(Units::new(&gf, &factorizer)?);
        match is_default {
            true => question(&group, kept(&group.units, units)?),
            false => question(&group, &units()?),
        }
    })
}

#[pymethods]
impl PyField {
    /// The least element whose powers are all the nonzero elements.
    ///
    /// It needs the primes of q - 1. `budget` limits the search for them, in units of about a
    /// millisecond, and `factors` supplies known ones, which are checked.
    #[pyo3(signature = (*, budget=None, factors=None))]
    fn primitive_element(
        slf: &Bound<'_, Self>,
        budget: Option<Reach>,
        factors: Option<Few<Int>>,
    ) -> PyResult<PyElement> {
        let (py, field) = (slf.py(), slf.as_unbound());
        Ok(PyElement::wrap(py, field, ask(py, field, (budget, factors), Group::generator)?))
    }
}

#[pymethods]
impl PyElement {
    /// The multiplicative order. `budget` and `factors` are as for `GF.primitive_element`.
    #[pyo3(signature = (*, budget=None, factors=None))]
    fn order<'py>(
        &self,
        py: Python<'py>,
        budget: Option<Reach>,
        factors: Option<Few<Int>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let a = self.a.clone();
        let order = ask(py, &self.field, (budget, factors), move |_, units| Ok(units.order(&a)?))?;
        natural(py, order.value())
    }

    /// The least k >= 0 with `base**k == self`. It is a `ValueError` if there is none.
    ///
    /// The default base is `GF.primitive_element`, which explains `budget` and `factors`. The budget
    /// also limits the search for k.
    #[pyo3(signature = (base=None, *, budget=None, factors=None))]
    fn log<'py>(
        &self,
        py: Python<'py>,
        base: Option<&Bound<'py, PyAny>>,
        budget: Option<Reach>,
        factors: Option<Few<Int>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let field = match base.and_then(|base| base.cast::<Self>().ok()) {
            Some(base) => field::common(&self.field, &base.get().field)?,
            None => &self.field,
        };
        let (a, base) = (self.a.clone(), base.map(|b| scalar::element(field, b)).transpose()?);
        let log = ask(py, field, (budget, factors), move |group, units| {
            Ok(units.log(&a, &base.map_or_else(|| group.generator(units), Ok)?)?)
        })?;
        natural(py, log.value())
    }
}
