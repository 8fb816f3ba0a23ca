//! The library's errors as exceptions, with the arguments that would settle them.

use std::error::Error;

use fqx::text::{self, Cause};
use fqx::{PolyError, UnitsError, class_poly, construct, integer, irreducibility};
use pyo3::exceptions::{PyRuntimeError, PyTypeError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;

pyo3::create_exception!(
    fqx,
    BudgetError,
    PyValueError,
    "Work that may never end has used up its budget. There may still be an answer."
);

/// What work without the GIL returns.
pub(crate) type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

#[inline]
pub(crate) fn settle<T>(result: std::thread::Result<Outcome<T>>) -> PyResult<T> {
    result.map_err(fault)?.map_err(|error| exception(&*error))
}

fn fault(panic: Box<dyn std::any::Any + Send>) -> PyErr {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    let message = owned.or(panic.downcast_ref().copied()).unwrap_or("a panic");
    PyRuntimeError::new_err(format!("this is a fault in fqx: {message}"))
}

pub(crate) fn invalid(message: impl ToString) -> PyErr {
    PyValueError::new_err(message.to_string())
}

pub(crate) fn wrong_type(expected: &str, found: &Bound<'_, PyAny>) -> PyErr {
    match found.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("expected {expected}, not {name}")),
        Err(error) => error,
    }
}

pub(crate) fn division_by_zero() -> PyErr {
    PyZeroDivisionError::new_err("division by zero")
}

fn exception(error: &(dyn Error + 'static)) -> PyErr {
    if let Some(PolyError::DivisionByZero | PolyError::NotInvertible) = error.downcast_ref() {
        PyZeroDivisionError::new_err(error.to_string())
    } else if let Some(arguments) = budget_arguments(error) {
        BudgetError::new_err(format!("{error} (see {arguments})"))
    } else if let Some(hint) = error.downcast_ref::<text::Error>().and_then(|e| hint(e.cause())) {
        invalid(format_args!("{error} ({hint})"))
    } else {
        invalid(error)
    }
}

/// If `error` is the end of a budget, the arguments that go further.
fn budget_arguments(error: &(dyn Error + 'static)) -> Option<&'static str> {
    use construct::Error::{ClassPolynomial, ConwayBudget, Factoring, SearchBudget};
    if let Some(irreducibility::Error::GroupOrder(error)) = error.downcast_ref() {
        return budget_arguments(error);
    }
    match (error.downcast_ref(), error.downcast_ref()) {
        (Some(Factoring(error)), _) | (_, Some(UnitsError::Factoring(error))) => {
            budget_arguments(error)
        }
        (Some(ClassPolynomial(error)), _) => budget_arguments(error),
        (Some(ConwayBudget { .. } | SearchBudget { .. }), _)
        | (_, Some(UnitsError::LogarithmBudget { .. })) => Some("`budget`"),
        _ => match (error.downcast_ref(), error.downcast_ref()) {
            (Some(integer::Error::BudgetExhausted { .. }), _) => Some("`budget` and `factors`"),
            (_, Some(class_poly::Error::OverBudget { .. })) => Some("`budget`"),
            (_, Some(class_poly::Error::SearchExhausted { .. })) => Some("`max_discriminant`"),
            _ => None,
        },
    }
}

fn hint(cause: &Cause) -> Option<&'static str> {
    Some(match cause {
        Cause::AmbiguousInteger { .. } => {
            "Poly takes integers='residues', as in Sage, or integers='numbers', as in galois"
        }
        Cause::AmbiguousNotation(_) => "say which with the `notation` of Poly",
        Cause::NoWidth => "pass `width`",
        _ => return None,
    })
}
