//! The arguments that several calls share.

use std::fmt::Display;
use std::ops::RangeInclusive;

use fqx::integer::{Budget, Factorizer};
use fqx::rand_core::SeedableRng;
use fqx::{BigUint, Poly};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use rand_chacha::ChaCha12Rng;

use crate::error::{invalid, wrong_type};
use crate::integer::{Int, describe};

/// An integer type that refuses what is outside its range with a `ValueError`.
macro_rules! ranged {
    ($($Name:ident($Type:ty): $what:literal in $range:expr;)+) => {$(
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $Name(pub(crate) $Type);

        impl FromPyObject<'_, '_> for $Name {
            type Error = PyErr;

            fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
                within(&value.extract()?, $what, $range).map(Self)
            }
        }
    )+};
}

ranged! {
    Degree(usize): "the degree" in 1..=Poly::MAX_DEGREE;
    Exponent(usize): "the degree" in 0..=Poly::MAX_DEGREE;
    Count(usize): "a count" in 0..=1 << 24;
    Reach(u64): "a budget or a bound" in 0..=u64::MAX;
    ErrorBits(u32): "error_bits" in 1..=65536;
    Threads(usize): "the number of threads" in 1..=1024;
}

fn within<T>(Int(n): &Int, what: &str, range: RangeInclusive<T>) -> PyResult<T>
where
    T: for<'a> TryFrom<&'a fqx::BigInt> + PartialOrd + Display,
{
    T::try_from(n).ok().filter(|value| range.contains(value)).ok_or_else(|| {
        let (low, high, n) = (range.start(), range.end(), describe(n));
        invalid(format_args!("{what} must be within the limits of {low} and {high}, but is {n}"))
    })
}

/// The items of a short iterable. A `Vec` would reserve whatever length a sequence claims.
#[derive(Debug)]
pub(crate) struct Few<T>(pub(crate) Vec<T>);

impl<'py, T: FromPyObjectOwned<'py>> FromPyObject<'_, 'py> for Few<T> {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        const MOST: usize = 1 << 16;
        if value.is_instance_of::<PyString>() {
            return Err(wrong_type("a list", &value));
        }
        let items =
            value.try_iter()?.take(MOST + 1).map(|item| item?.extract().map_err(Into::into));
        let items = items.collect::<PyResult<Vec<T>>>()?;
        let too_many = || invalid("the list is above the limit of 2^16 items");
        (items.len() <= MOST).then_some(Self(items)).ok_or_else(too_many)
    }
}

/// A seed, which gives the draws that it gives the command.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Seed(pub(crate) [u8; 32]);

impl FromPyObject<'_, '_> for Seed {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let n = value.extract::<Int>()?.0.to_biguint().filter(|n| n.bits() <= 256);
        let bytes = n.ok_or_else(|| invalid("a seed must be from 0 to 2**256 - 1"))?.to_bytes_le();
        Ok(Self(std::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0))))
    }
}

impl Seed {
    /// A generator that is the same in every call.
    pub(crate) fn fixed(seed: Option<Self>) -> ChaCha12Rng {
        ChaCha12Rng::from_seed(seed.unwrap_or_default().0)
    }

    /// A generator that differs from call to call, unless there is a seed.
    pub(crate) fn fresh(seed: Option<Self>) -> PyResult<ChaCha12Rng> {
        let mut bytes = seed.unwrap_or_default().0;
        if seed.is_none() {
            getrandom::fill(&mut bytes).map_err(|error| PyOSError::new_err(error.to_string()))?;
        }
        Ok(ChaCha12Rng::from_seed(bytes))
    }
}

/// The factorizer of the arguments `budget` and `factors`.
pub(crate) fn factorizer(budget: Option<Reach>, factors: Option<Few<Int>>) -> PyResult<Factorizer> {
    let factors = factors.into_iter().flat_map(|few| few.0).map(|Int(n)| BigUint::try_from(n).ok());
    let factors: Option<Vec<_>> = factors.collect();
    Ok(Factorizer::new()
        .with_budget(budget.map_or_else(Budget::default, |units| Budget::new(units.0)))
        .with_known_factors(factors.ok_or_else(|| invalid("a factor must not be negative"))?))
}

/// The one of `all` that prints as `name`.
pub(crate) fn choice<T: Copy + Display>(what: &str, all: &[T], name: &str) -> PyResult<T> {
    all.iter().copied().find(|value| value.to_string() == name).ok_or_else(|| {
        let names: Vec<_> = all.iter().map(|value| format!("'{value}'")).collect();
        invalid(format_args!("{what} must be one of {}, not '{name}'", names.join(", ")))
    })
}

pub(crate) fn optional_choice<T: Copy + Display>(
    what: &str,
    all: &[T],
    name: Option<&str>,
) -> PyResult<Option<T>> {
    name.map(|name| choice(what, all, name)).transpose()
}
