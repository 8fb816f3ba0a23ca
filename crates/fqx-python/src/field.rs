//! `GF`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use fqx::text::{MAX_INTEGER_BITS, Writer};
use fqx::{BigUint, FiniteField, Gf, Poly, construct};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

use crate::cost::{Cost, Size};
use crate::element::PyElement;
use crate::error::{Outcome, invalid, wrong_type};
use crate::integer::{Int, natural};
use crate::options::{Degree, Seed};
use crate::poly::PyPoly;
use crate::scalar::Scalar;
use crate::units::Group;
use crate::work::run;
use crate::{foreign, scalar, text};

/// As in the library's serde form.
const MAX_LEVELS: usize = 256;

/// The finite field with `order**degree` elements. Call it to make an `Element`.
///
/// `order` is an integer, a text such as "2^255-19", or a field of fqx, galois, SymPy or python-flint.
///
/// `modulus` defines an extension: a text in the name of the generator, a polynomial, its ascending
/// coefficients, or its number. A list of texts defines a tower, from the prime field up. The default
/// is the Conway polynomial if it is tabled, and otherwise the sparse one. With a modulus, a prime
/// order stands for the extension that the modulus defines. `name` renames the generator.
#[pyclass(frozen, module = "fqx", name = "GF")]
#[derive(Debug)]
pub(crate) struct PyField {
    pub(crate) gf: Gf,
    pub(crate) size: Size,
    pub(crate) group: Arc<Group>,
    base: Option<Handle>,
}

/// The values over a field share one object, and so its caches and its place in a pickle.
pub(crate) type Handle = Py<PyField>;

impl PyField {
    pub(crate) fn wrap(py: Python<'_>, gf: &Gf) -> PyResult<Handle> {
        Self::above(py, gf.base().map(|base| Self::wrap(py, base)).transpose()?, gf)
    }

    fn above(py: Python<'_>, base: Option<Handle>, gf: &Gf) -> PyResult<Handle> {
        if gf.levels().count() > MAX_LEVELS {
            return Err(invalid("the tower is above the limit of 256 levels"));
        }
        Py::new(py, Self { gf: gf.clone(), size: Size::of(gf), group: Arc::default(), base })
    }

    /// The field that `modulus` defines.
    pub(crate) fn extension(
        py: Python<'_>,
        modulus: &PyPoly,
        name: Option<String>,
    ) -> PyResult<Handle> {
        let gf = modulus.run(py, Size::test, |f| {
            let (base, degree) = (f.field(), f.degree().unwrap_or(0));
            text::limits()
                .check_field(base.characteristic(), base.degree().saturating_mul(degree))?;
            named(f.extension_field()?, name)
        })?;
        Self::above(py, Some(modulus.field.clone_ref(py)), &gf)
    }

    /// Whether `level` is this field, or one beneath it in its tower.
    #[inline]
    pub(crate) fn has_level(&self, level: &Self) -> bool {
        std::ptr::eq(self, level) || self.gf.levels().any(|own| *own == level.gf)
    }
}

/// `field` and the levels beneath it.
pub(crate) fn levels(field: &Handle) -> impl Iterator<Item = &Handle> {
    std::iter::successors(Some(field), |level| level.get().base.as_ref())
}

pub(crate) fn prime_field(field: &Handle) -> &Handle {
    levels(field).last().unwrap_or(field)
}

/// The higher of two levels of one tower.
#[inline]
pub(crate) fn join<'a>(a: &'a Handle, b: &'a Handle) -> Option<&'a Handle> {
    [(a, b), (b, a)].into_iter().find(|(high, low)| high.get().has_level(low.get())).map(|x| x.0)
}

#[inline]
pub(crate) fn common<'a>(a: &'a Handle, b: &'a Handle) -> PyResult<&'a Handle> {
    join(a, b).ok_or_else(|| mixed(&a.get().gf, &b.get().gf))
}

pub(crate) fn mixed(a: &Gf, b: &Gf) -> PyErr {
    invalid(format_args!("the fields differ: {a:?} and {b:?}"))
}

fn named(gf: Gf, name: Option<String>) -> Outcome<Gf> {
    Ok(name.map_or(Ok(gf.clone()), |name| gf.with_generator_name(&name))?)
}

/// An argument that names a field: whatever `GF` takes alone.
#[derive(Debug)]
pub(crate) struct AnyField(pub(crate) Handle);

impl FromPyObject<'_, '_> for AnyField {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        PyField::new(&value, None, None, None).map(Self)
    }
}

/// What names a field.
enum Order {
    Field(Handle),
    Text(String),
    Number(BigUint),
}

impl Order {
    fn of(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(field) = value.cast::<PyField>() {
            return Ok(Self::Field(field.clone().unbind()));
        } else if value.is_instance_of::<PyString>() {
            return Ok(Self::Text(value.extract()?));
        } else if let Ok(Int(q)) = value.extract() {
            let q = q.to_biguint().filter(|q| q.bits() <= MAX_INTEGER_BITS);
            let wrong = || invalid("the order is negative, or above the limit of 2^20 bits");
            return q.map(Self::Number).ok_or_else(wrong);
        }
        match foreign::recognize(value.py(), "field", (value,))? {
            Some(field) => Ok(Self::Field(field.extract()?)),
            None => Err(wrong_type("a field or its order", value)),
        }
    }

    /// The prime field and the degree over it, without the search for a modulus.
    fn split(self, py: Python<'_>) -> PyResult<(Gf, usize)> {
        match self {
            Self::Field(field) => {
                Ok((field.get().gf.prime_field().clone(), field.get().gf.degree()))
            }
            Self::Text(q) => run(py, Cost::UNKNOWN, move || Ok(fqx::text::parse_order(&q)?)),
            Self::Number(q) => {
                run(py, Cost::unless(q.bits() <= 256), move || Ok(construct::split_order(&q)?))
            }
        }
    }
}

/// The order of the field that `value` names.
pub(crate) fn order_of(value: &Bound<'_, PyAny>) -> PyResult<BigUint> {
    let (prime, degree) = Order::of(value)?.split(value.py())?;
    Ok(prime.order().pow(degree as u32))
}

/// The moduli, if they are given as text.
fn texts(modulus: &Bound<'_, PyAny>) -> Option<Vec<String>> {
    let is_list = modulus.is_instance_of::<PyList>() || modulus.is_instance_of::<PyTuple>();
    let texts = if is_list { modulus.extract() } else { modulus.extract().map(|text| vec![text]) };
    texts.ok().filter(|texts: &Vec<String>| !texts.is_empty())
}

/// The field of degree `k` over `prime`, or of any degree if `k` is 1, that `modulus` defines.
fn with_modulus(
    prime: &Gf,
    k: usize,
    modulus: &Bound<'_, PyAny>,
    name: Option<String>,
) -> PyResult<Handle> {
    let py = modulus.py();
    let base = PyField::wrap(py, prime)?;
    let f = match (modulus.cast::<PyPoly>(), Scalar::of(modulus)?) {
        (Ok(f), _) => f.get().share(py),
        (_, Some(Scalar::Integer(n))) => PyPoly::from_number(py, Int(n), AnyField(base))?,
        _ => PyPoly::from_value(modulus, Some(base), false)?,
    };
    let (base, degree) = (f.f.field(), f.f.degree().unwrap_or(0));
    if base.prime_field() != prime || k > 1 && base.degree().saturating_mul(degree) != k {
        let p = prime.order();
        let message = format!("a modulus of degree {degree} over {base} cannot define GF({p}^{k})");
        return Err(invalid(message));
    }
    PyField::extension(py, &f, name)
}

#[pymethods]
impl PyField {
    #[new]
    #[pyo3(signature = (order, degree=None, *, modulus=None, name=None))]
    fn new(
        order: &Bound<'_, PyAny>,
        degree: Option<Degree>,
        modulus: Option<&Bound<'_, PyAny>>,
        name: Option<String>,
    ) -> PyResult<Handle> {
        let (py, moduli) = (order.py(), modulus.map_or(Some(Vec::new()), texts));
        let read = |order: String, moduli: Vec<String>, name| {
            let read = move || named(text::reader().read_field(&order, &moduli)?, name);
            Self::wrap(py, &run(py, Cost::UNKNOWN, read)?)
        };
        let (prime, k) = match (Order::of(order)?, degree, &moduli) {
            (Order::Field(field), None, _) if modulus.is_none() => {
                let Some(name) = name else { return Ok(field) };
                return Self::wrap(
                    py,
                    &field.get().gf.with_generator_name(&name).map_err(invalid)?,
                );
            }
            (Order::Field(_), ..) => {
                return Err(invalid("to extend a field, call extension_field() of a polynomial"));
            }
            (Order::Text(order), None, Some(moduli)) => return read(order, moduli.clone(), name),
            (order, ..) => order.split(py)?,
        };
        let k = k.saturating_mul(degree.map_or(1, |degree| degree.0));
        text::limits().check_field(prime.order(), k).map_err(invalid)?;
        match (modulus, moduli) {
            (Some(_), Some(moduli)) => read(format!("{}^{k}", prime.order()), moduli, name),
            (Some(modulus), None) => with_modulus(&prime, k, modulus, name),
            (None, _) if k == 1 => Self::wrap(py, &prime),
            (None, _) => {
                let gf = run(py, Size::of(&prime).search(k), move || {
                    let (modulus, _) = construct::default_modulus(&prime, k)?;
                    named(modulus.extension_field_unchecked()?, name)
                });
                Self::wrap(py, &gf?)
            }
        }
    }

    /// The number of elements.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        natural(py, self.gf.order())
    }

    /// The prime p.
    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        natural(py, self.gf.characteristic())
    }

    /// The degree over the prime field.
    #[getter]
    fn degree(&self) -> usize {
        self.gf.degree()
    }

    /// The field that this one extends; `None` for a prime field.
    #[getter]
    fn base(&self) -> Option<&Handle> {
        self.base.as_ref()
    }

    /// The monic modulus, over `base`; `None` for a prime field.
    #[getter]
    pub(crate) fn modulus(&self, py: Python<'_>) -> Option<PyPoly> {
        Some(PyPoly::wrap(py, self.base.as_ref()?, Poly::modulus_of(&self.gf)?))
    }

    /// The root of the modulus; 1 for a prime field. It need not be a `primitive_element`.
    #[getter]
    fn generator(slf: &Bound<'_, Self>) -> PyElement {
        PyElement::wrap(slf.py(), slf.as_unbound(), slf.get().gf.generator())
    }

    /// A uniform random element.
    #[pyo3(signature = (*, seed=None))]
    fn random(slf: &Bound<'_, Self>, seed: Option<Seed>) -> PyResult<PyElement> {
        let (gf, mut rng) = (slf.get().gf.clone(), Seed::fresh(seed)?);
        let a = run(slf.py(), slf.get().size.each(1), move || Ok(gf.random(&mut rng)))?;
        Ok(PyElement::wrap(slf.py(), slf.as_unbound(), a))
    }

    /// The same field as a class of galois. It has no towers.
    fn to_galois<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_galois", (slf,))
    }

    /// The same field as an `fq_default_ctx` of python-flint. It has no towers.
    fn to_flint<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_flint", (slf,))
    }

    /// The same prime field as a domain of SymPy.
    fn to_sympy<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(slf.py(), "to_sympy", (slf,))
    }

    fn __call__(slf: &Bound<'_, Self>, value: &Bound<'_, PyAny>) -> PyResult<PyElement> {
        Ok(PyElement::wrap(slf.py(), slf.as_unbound(), scalar::element(slf.as_unbound(), value)?))
    }

    fn __iter__(slf: Bound<'_, Self>) -> Elements {
        Elements { field: slf.unbind(), number: BigUint::ZERO }
    }

    fn __contains__(&self, value: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(match Scalar::of(value)? {
            Some(Scalar::Element(a)) => scalar::moved(self, a.get()).is_some(),
            Some(Scalar::Integer(n)) => self.gf.element(n).is_ok(),
            None => false,
        })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.gf == other.gf
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.gf.hash(&mut hasher);
        hasher.finish()
    }

    fn __str__(&self) -> String {
        self.gf.to_string()
    }

    pub(crate) fn __repr__(&self) -> String {
        let order = format!("{}**{}", self.gf.characteristic(), self.gf.degree());
        match &Writer::moduli(&self.gf)[..] {
            [] => self.gf.to_string(),
            [modulus] => format!("GF({order}, modulus='{modulus}')"),
            moduli => format!("GF({order}, modulus=['{}'])", moduli.join("', '")),
        }
    }

    fn _repr_latex_(&self) -> String {
        match (self.gf.characteristic(), self.gf.degree()) {
            (p, 1) => format!("$\\mathbb{{F}}_{{{p}}}$"),
            (p, k) => format!("$\\mathbb{{F}}_{{{p}^{{{k}}}}}$"),
        }
    }
}

/// The elements of a field, in the order of their numbers.
#[pyclass(module = "fqx._fqx", name = "_Elements")]
#[derive(Debug)]
struct Elements {
    field: Handle,
    number: BigUint,
}

#[pymethods]
impl Elements {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<PyElement>> {
        // A loop in C, as in `list`, does not look for signals itself.
        py.check_signals()?;
        let a = self.field.get().gf.numbered(&self.number);
        self.number += 1u8;
        Ok(a.map(|a| PyElement::wrap(py, &self.field, a)))
    }
}
