//! Pickles. Each is a call `fqx._fqx._restore(version, kind, *parts)`, and must open in every later
//! release: a new layout takes a new version. A field carries its moduli, and is checked on reading.
//!
//! | Kind | Parts in version 1 |
//! |---|---|
//! | `prime` | p |
//! | `extension` | The modulus; the name of the generator |
//! | `element` | The field; the number, as bytes from the lowest |
//! | `poly` | The field; the words of [`Poly::to_bits`], as bytes from the lowest |
//! | `embedding` | The source; the target; the images of the source's generators, from the top down |

use fqx::{FiniteField, Gf, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple};

use crate::cost::{Cost, Size};
use crate::element::PyElement;
use crate::embedding::PyEmbedding;
use crate::error::invalid;
use crate::field::{Handle, PyField};
use crate::integer::{Int, natural};
use crate::options::Few;
use crate::poly::PyPoly;
use crate::work::run;
use crate::{numbers, scalar};

const VERSION: u8 = 1;

type Reduced<'py> = PyResult<(Bound<'py, PyAny>, Bound<'py, PyAny>)>;

fn reduced<'py>(py: Python<'py>, arguments: impl IntoPyObject<'py>) -> Reduced<'py> {
    Ok((py.import("fqx._fqx")?.getattr("_restore")?, arguments.into_bound_py_any(py)?))
}

#[pymethods]
impl PyField {
    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        match self.modulus(py) {
            Some(modulus) => reduced(py, (VERSION, "extension", modulus, self.gf.generator_name())),
            None => reduced(py, (VERSION, "prime", natural(py, self.gf.order())?)),
        }
    }
}

#[pymethods]
impl PyElement {
    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        reduced(py, (VERSION, "element", &self.field, self.a.to_bytes()))
    }
}

#[pymethods]
impl PyPoly {
    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let bytes = self.run(py, Size::each, |f| {
            Ok(f.to_bits().into_iter().flat_map(u64::to_le_bytes).collect::<Vec<_>>())
        })?;
        reduced(py, (VERSION, "poly", &self.field, bytes))
    }
}

#[pymethods]
impl PyEmbedding {
    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let images = numbers::list(py, &self.target, self.key.clone())?;
        reduced(py, (VERSION, "embedding", &self.source, &self.target, images))
    }
}

/// Opens a pickle.
#[pyfunction]
#[pyo3(signature = (version, kind, /, *parts))]
pub(crate) fn _restore(
    version: Int,
    kind: &str,
    parts: &Bound<'_, PyTuple>,
) -> PyResult<Py<PyAny>> {
    let py = parts.py();
    if version.0 != VERSION.into() {
        return Err(invalid("this pickle is in a format of a later release of fqx"));
    }
    match kind {
        "prime" => {
            let (Int(p),) = parts.extract()?;
            let gf = run(py, Cost::unless(p.bits() <= 256), || Ok(Gf::prime(p)?))?;
            PyField::wrap(py, &gf)?.into_py_any(py)
        }
        "extension" => {
            let (modulus, name): (Py<PyPoly>, _) = parts.extract()?;
            PyField::extension(py, modulus.get(), name)?.into_py_any(py)
        }
        "element" => {
            let (field, bytes): (Handle, Bound<'_, PyBytes>) = parts.extract()?;
            let a = field.get().gf.element_from_bytes(bytes.as_bytes()).map_err(invalid)?;
            PyElement::wrap(py, &field, a).into_py_any(py)
        }
        "poly" => {
            let (field, bytes): (Handle, Bound<'_, PyBytes>) = parts.extract()?;
            let (words, []) = bytes.as_bytes().as_chunks() else {
                return Err(invalid("the stored polynomial is cut short"));
            };
            let words: Vec<_> = words.iter().copied().map(u64::from_le_bytes).collect();
            let cost = field.get().size.each(words.len()).times(64);
            let read = move |gf: &_| Ok(Poly::from_bits(gf, &words)?);
            PyPoly::make(py, &field, |_| cost, read)?.into_py_any(py)
        }
        "embedding" => {
            let (source, target, Few(images)): (Handle, Handle, _) = parts.extract()?;
            let images = images.iter().map(|image| scalar::element(&target, image));
            let key = images.collect::<PyResult<Vec<_>>>()?;
            for all in [false, true] {
                let found = PyEmbedding::find(py, &source, &target, all)?;
                if let Some(map) = found.into_iter().find(|map| map.key == key) {
                    return map.into_py_any(py);
                }
            }
            Err(invalid("the stored images define no embedding"))
        }
        _ => Err(invalid(format_args!("this pickle has the unknown kind '{kind}'"))),
    }
}
