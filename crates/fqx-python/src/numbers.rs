//! Sequences of elements, from and to iterables and NumPy arrays, as the words of their numbers.

use fqx::{BigUint, Element, FiniteField, Gf, Poly};
use pyo3::prelude::*;
use pyo3::types::{
    PyByteArray, PyBytes, PyFrozenSet, PyInt, PyList, PyMapping, PySet, PyString, PyTuple,
};

use crate::element::PyElement;
use crate::error::{Outcome, invalid, wrong_type};
use crate::field::Handle;
use crate::integer::natural;
use crate::work::run;
use crate::{foreign, scalar};

/// Numbers side by side, each in as many words as the field's largest.
#[derive(Debug)]
pub(crate) struct Numbers {
    gf: Gf,
    width: usize,
    words: Vec<u64>,
}

impl Numbers {
    pub(crate) fn new(gf: &Gf, words: Vec<u64>) -> Self {
        Self { gf: gf.clone(), width: gf.number_bits().div_ceil(64) as usize, words }
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len() / self.width
    }

    fn push_number(&mut self, number: &BigUint) {
        self.words.extend(number.iter_u64_digits().chain(std::iter::repeat(0)).take(self.width));
    }

    pub(crate) fn push(&mut self, a: &Element) {
        match a.to_u64() {
            Some(word) if self.width == 1 => self.words.push(word),
            _ => self.push_number(&a.number()),
        }
    }

    /// Appends the element that `n` stands for. `order` is that of the field, if it is one word.
    #[inline]
    fn push_integer(&mut self, n: i128, order: Option<u64>) -> Outcome<()> {
        match order.map(i128::from) {
            Some(q) if (0..q).contains(&n) => self.words.push(n as u64),
            Some(p) if self.gf.degree() == 1 => self.words.push(n.rem_euclid(p) as u64),
            _ => self.push_number(&scalar::number(&self.gf, &n.into())?),
        }
        Ok(())
    }

    /// The items of an iterable, or of an array of one dimension.
    pub(crate) fn read(field: &Handle, values: &Bound<'_, PyAny>) -> PyResult<Self> {
        match Self::read_shaped(field, values)? {
            (_, Some(shape)) if shape.len() != 1 => {
                Err(invalid("the array must have one dimension"))
            }
            (numbers, _) => Ok(numbers),
        }
    }

    /// The items of an iterable, or those of an array and its shape.
    pub(crate) fn read_shaped(
        field: &Handle,
        values: &Bound<'_, PyAny>,
    ) -> PyResult<(Self, Option<Vec<usize>>)> {
        let is_plain = values.is_instance_of::<PyList>() || values.is_instance_of::<PyTuple>();
        if !is_plain && let Some(array) = foreign::recognize(values.py(), "array", (values, field))?
        {
            let (items, is_signed, shape): (Bound<'_, PyAny>, _, _) = array.extract()?;
            let numbers = match items.cast::<PyBytes>() {
                Ok(bytes) => Self::from_integers(field, bytes, is_signed),
                Err(_) => Self::from_items(field, &items),
            };
            return Ok((numbers?, Some(shape)));
        }
        let is_bytes = values.is_instance_of::<PyBytes>() || values.is_instance_of::<PyByteArray>();
        // These can be iterated, but not as their writer would mean it.
        if is_bytes && *field.get().gf.order() < BigUint::from(256u16)
            || values.is_instance_of::<PyString>()
            || !is_plain && values.is_instance_of::<PyMapping>()
            || values.is_instance_of::<PySet>()
            || values.is_instance_of::<PyFrozenSet>()
        {
            return Err(wrong_type("a sequence of elements", values));
        }
        Ok((Self::from_items(field, values)?, None))
    }

    fn from_items(field: &Handle, values: &Bound<'_, PyAny>) -> PyResult<Self> {
        let gf = &field.get().gf;
        let (mut numbers, order) = (Self::new(gf, Vec::new()), gf.order().try_into().ok());
        let stride = (4096 / numbers.width.pow(2)).max(1);
        for (index, value) in values.try_iter()?.enumerate() {
            let value = value?;
            // An iterator may have no end.
            if (index + 1).is_multiple_of(stride) {
                values.py().check_signals()?;
                fqx::Limits::new().check_polynomial(gf, index).map_err(invalid)?;
            }
            match value.cast_exact::<PyInt>().ok().and_then(|n| n.extract::<i64>().ok()) {
                Some(n) => numbers.push_integer(n.into(), order).map_err(invalid)?,
                None => numbers.push(&scalar::element(field, &value)?),
            }
        }
        Ok(numbers)
    }

    /// From integers of eight bytes each, the lowest first.
    fn from_integers(
        field: &Handle,
        bytes: &Bound<'_, PyBytes>,
        is_signed: bool,
    ) -> PyResult<Self> {
        let (py, gf, bytes) = (bytes.py(), field.get().gf.clone(), bytes.as_bytes().to_vec());
        let count = bytes.len() / 8;
        run(py, field.get().size.each(count), move || {
            Poly::check_limits(&gf, count.saturating_sub(1))?;
            let (mut numbers, order) = (Self::new(&gf, Vec::new()), gf.order().try_into().ok());
            numbers.words.reserve(count * numbers.width);
            for &item in bytes.as_chunks().0 {
                let word = u64::from_le_bytes(item);
                let n = if is_signed { word.cast_signed().into() } else { word.into() };
                numbers.push_integer(n, order)?;
            }
            Ok(numbers)
        })
    }

    pub(crate) fn reverse(&mut self) {
        self.words.reverse();
        self.words.chunks_exact_mut(self.width).for_each(<[u64]>::reverse);
    }

    pub(crate) fn blocks(&self, len: usize) -> impl Iterator<Item = Self> {
        self.words.chunks(len * self.width).map(|words| Self::new(&self.gf, words.to_vec()))
    }

    /// The polynomial with these ascending coefficients.
    pub(crate) fn polynomial(&self) -> Outcome<Poly> {
        Ok(Poly::from_words(&self.gf, &self.words)?)
    }

    pub(crate) fn elements(&self) -> Outcome<Vec<Element>> {
        let f = self.polynomial()?;
        Ok((0..self.len()).map(|index| f.coefficient(index)).collect())
    }

    pub(crate) fn to_array<'py>(
        &self,
        py: Python<'py>,
        shape: Vec<usize>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let bytes = PyByteArray::new_with(py, 8 * self.words.len(), |bytes| {
            for (bytes, word) in bytes.as_chunks_mut().0.iter_mut().zip(&self.words) {
                *bytes = word.to_le_bytes();
            }
            Ok(())
        })?;
        let order = natural(py, self.gf.order())?;
        foreign::call(py, "to_numpy", (bytes, order, shape))
    }
}

/// A list of `elements`, which may be too many to wait for.
pub(crate) fn list<'py>(
    py: Python<'py>,
    field: &Handle,
    elements: impl IntoIterator<Item = Element>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for a in elements {
        py.check_signals()?;
        list.append(PyElement::wrap(py, field, a))?;
    }
    Ok(list)
}
