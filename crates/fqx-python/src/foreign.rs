//! Calls into `fqx._foreign`, which knows the types of NumPy, galois, SymPy and python-flint.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

pub(crate) fn call<'py>(
    py: Python<'py>,
    function: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module = MODULE.get_or_try_init(py, || py.import("fqx._foreign").map(Bound::unbind))?;
    module.bind(py).getattr(function)?.call1(arguments)
}

/// For a function that returns `None` for a value that it does not know.
pub(crate) fn recognize<'py>(
    py: Python<'py>,
    function: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    Ok(Some(call(py, function, arguments)?).filter(|value| !value.is_none()))
}
