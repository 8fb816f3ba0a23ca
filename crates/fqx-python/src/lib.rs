//! `fqx._fqx`, the native part of the Python package. Its doc comments are Python's docstrings.

#![forbid(unsafe_code)]
#![cfg(feature = "python")]
#![allow(unexpected_cfgs, reason = "PyO3's macros name a system that only later compilers know")]

mod compare;
mod construct;
mod cost;
mod element;
mod embedding;
mod error;
mod field;
mod foreign;
mod integer;
mod numbers;
mod options;
mod pickle;
mod poly;
mod scalar;
mod text;
mod units;
mod work;

#[pyo3::pymodule(name = "_fqx")]
mod module {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        compare::compare,
        construct::{class_polynomial, count_irreducibles, irreducible, irreducibles},
        element::PyElement,
        embedding::PyEmbedding,
        error::BudgetError,
        field::PyField,
        pickle::_restore,
        poly::{PyPoly, recurrence},
        work::set_threads,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        fqx::Backend::from_environment()
            .map_err(|error| pyo3::exceptions::PyImportError::new_err(error.to_string()))?;
        crate::work::start();
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
