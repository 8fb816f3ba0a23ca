//! Python's integers. Long ones go through bytes, since Python limits their decimal digits.

use fqx::{BigInt, BigUint};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyInt};
use pyo3::{IntoPyObjectExt, intern};

/// An integer of any size: anything that has `__index__`.
#[derive(Clone, Debug)]
pub(crate) struct Int(pub(crate) BigInt);

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if let Ok(small) = value.extract::<i64>() {
            return Ok(Self(small.into()));
        }
        let py = value.py();
        let exact = INDEX.import(py, "operator", "index")?.call1((value,))?;
        let bits: usize = exact.call_method0(intern!(py, "bit_length"))?.extract()?;
        let signed = [(intern!(py, "signed"), true)].into_py_dict(py)?;
        let arguments = (bits / 8 + 1, intern!(py, "little"));
        let bytes = exact.call_method(intern!(py, "to_bytes"), arguments, Some(&signed))?;
        Ok(Self(BigInt::from_signed_bytes_le(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

pub(crate) fn natural<'py>(py: Python<'py>, n: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = u64::try_from(n) {
        return small.into_bound_py_any(py);
    }
    let arguments = (PyBytes::new(py, &n.to_bytes_le()), intern!(py, "little"));
    py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)
}

pub(crate) fn signed<'py>(py: Python<'py>, n: &BigInt) -> PyResult<Bound<'py, PyAny>> {
    let magnitude = natural(py, n.magnitude())?;
    if *n < BigInt::ZERO { magnitude.neg() } else { Ok(magnitude) }
}

/// The least residue that is not negative.
pub(crate) fn residue(n: &BigInt, modulus: &BigUint) -> BigUint {
    let rest = n.magnitude() % modulus;
    if *n < BigInt::ZERO && rest != BigUint::ZERO { modulus - rest } else { rest }
}

/// `n` for a message.
pub(crate) fn describe(n: &BigInt) -> String {
    if n.bits() <= 256 { n.to_string() } else { format!("an integer of {} bits", n.bits()) }
}
