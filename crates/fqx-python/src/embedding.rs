//! `Embedding`.

use std::sync::Arc;

use fqx::construct::Embedding;
use fqx::{Element, FiniteField, Gf, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::cost::Cost;
use crate::element::PyElement;
use crate::error::Outcome;
use crate::field::{AnyField, Handle, PyField};
use crate::poly::PyPoly;
use crate::work::run;
use crate::{numbers, scalar};

/// A homomorphism from one field into another, made by `GF.embedding`. Call it on an element or on a
/// polynomial.
#[pyclass(frozen, module = "fqx", name = "Embedding")]
#[derive(Debug)]
pub(crate) struct PyEmbedding {
    map: Arc<Embedding>,
    /// The images of the generators of the source, from its top level down. They define the map.
    pub(crate) key: Vec<Element>,
    /// The field that is mapped.
    #[pyo3(get)]
    pub(crate) source: Handle,
    /// The field that it is mapped into.
    #[pyo3(get)]
    pub(crate) target: Handle,
}

impl PyEmbedding {
    /// The standard embedding, or `all` of them.
    pub(crate) fn find(
        py: Python<'_>,
        source: &Handle,
        target: &Handle,
        all: bool,
    ) -> PyResult<Vec<Self>> {
        let (from, into) = (source.get().gf.clone(), target.get().gf.clone());
        let found = run(py, Cost::UNKNOWN, move || {
            let maps = match all {
                true => Embedding::all(&from, &into)?,
                false => vec![Embedding::new(&from, &into)?],
            };
            let keyed = |map: Embedding| {
                let images = from.levels().map(Gf::generator).map(|a| map.apply(&a));
                Ok((images.collect::<Result<_, _>>()?, Arc::new(map)))
            };
            maps.into_iter().map(keyed).collect::<Outcome<Vec<_>>>()
        })?;
        let wrap = |(key, map)| Self {
            map,
            key,
            source: source.clone_ref(py),
            target: target.clone_ref(py),
        };
        Ok(found.into_iter().map(wrap).collect())
    }

    /// Runs `job`, which maps `count` elements.
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        count: usize,
        job: impl FnOnce(&Embedding) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let map = self.map.clone();
        run(py, self.target.get().size.power().times(64).times(count as u64), move || job(&map))
    }
}

#[pymethods]
impl PyField {
    /// An embedding of this field in `target`: an isomorphism if they have the same order.
    ///
    /// It fixes the highest level that their towers share, and is the same in every run. Between fields
    /// with Conway moduli it is the standard one.
    fn embedding(slf: &Bound<'_, Self>, target: AnyField) -> PyResult<Option<PyEmbedding>> {
        Ok(PyEmbedding::find(slf.py(), slf.as_unbound(), &target.0, false)?.pop())
    }

    /// A list of every embedding of this field in `target`, in the order of the generator's image.
    fn embeddings(slf: &Bound<'_, Self>, target: AnyField) -> PyResult<Vec<PyEmbedding>> {
        PyEmbedding::find(slf.py(), slf.as_unbound(), &target.0, true)
    }
}

#[pymethods]
impl PyEmbedding {
    /// The images of the elements with the numbers 1, p, `p**2`, ...: the columns of the matrix.
    #[getter]
    fn images<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let images = self.run(py, self.map.source().degree(), |map| Ok(map.basis_images()?))?;
        numbers::list(py, &self.target, images)
    }

    /// The element that has this image. It is a `ValueError` if there is none.
    fn preimage(&self, image: &Bound<'_, PyAny>) -> PyResult<PyElement> {
        let (py, b) = (image.py(), scalar::element(&self.target, image)?);
        let a = self.run(py, 1, move |map| Ok(map.preimage(&b)?.ok_or("it has no preimage")?))?;
        Ok(PyElement::wrap(py, &self.source, a))
    }

    fn __call__(&self, value: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py = value.py();
        let Ok(f) = value.cast::<PyPoly>() else {
            let a = scalar::element(&self.source, value)?;
            let image = self.run(py, 1, move |map| Ok(map.apply(&a)?))?;
            return PyElement::wrap(py, &self.target, image).into_py_any(py);
        };
        let f = f.get().over(py, &self.source)?.f;
        let len = f.coefficients().len();
        let image = self.run(py, len, move |map| {
            Poly::check_limits(map.target(), f.degree().unwrap_or(0))?;
            let terms = f.terms().rev().map(|(exponent, c)| Ok((exponent, map.apply(&c)?)));
            Ok(Poly::from_terms(map.target(), terms.collect::<Outcome<Vec<_>>>()?)?)
        })?;
        PyPoly::wrap(py, &self.target, image).into_py_any(py)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.map.source() == other.map.source() && self.key == other.key
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        PyTuple::new(py, numbers::list(py, &self.target, self.key.clone())?)?.hash()
    }

    fn __repr__(&self) -> String {
        let (source, target) = (self.map.source(), self.map.target());
        format!("<Embedding of {source} in {target}: {} -> {}>", source.generator(), self.key[0])
    }
}
