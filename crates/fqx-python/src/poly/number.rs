//! The number of a polynomial: its coefficients' numbers as base-q digits. Both ways go by halves.

use fqx::text::MAX_INTEGER_BITS;
use fqx::{BigUint, FiniteField, Gf, Poly};
use pyo3::prelude::*;

use super::PyPoly;
use crate::cost::{Cost, Size};
use crate::error::{Outcome, invalid};
use crate::field::AnyField;
use crate::integer::{Int, natural};

#[pymethods]
impl PyPoly {
    /// The polynomial whose coefficients are the base-q digits of `number`. `int` is the inverse.
    #[staticmethod]
    pub(crate) fn from_number(py: Python<'_>, number: Int, field: AnyField) -> PyResult<Self> {
        let number = number.0.to_biguint().ok_or_else(|| invalid("the number is negative"))?;
        let cost = Cost::unless(number.bits() <= 1 << 12);
        Self::make(
            py,
            &field.0,
            |_| cost,
            move |gf| {
                if has_bit_digits(gf) {
                    return Ok(Poly::from_bits(gf, &number.to_u64_digits())?);
                }
                let count = check_number(number.bits())? / (gf.order().bits() - 1) + 1;
                let mut digits = Vec::new();
                push_digits(&mut digits, number, gf.order(), count as u32);
                Ok(Poly::from_numbers(gf, digits)?)
            },
        )
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let number = self.run(py, Size::gcd, |f| {
            let (gf, len) = (f.field(), f.coefficients().len());
            if has_bit_digits(gf) {
                let bytes: Vec<_> = f.to_bits().into_iter().flat_map(u64::to_le_bytes).collect();
                return Ok(BigUint::from_bytes_le(&bytes));
            }
            check_number((gf.order().bits() - 1) * len.saturating_sub(1) as u64)?;
            Ok(number_of(f, 0, len))
        })?;
        natural(py, &number)
    }
}

/// Whether the digits of a number are groups of its bits.
fn has_bit_digits(gf: &Gf) -> bool {
    !gf.characteristic().bit(0)
}

/// Changing the base of a longer number would take too long, and could not be stopped.
fn check_number(bits: u64) -> Outcome<u64> {
    let fits = bits <= MAX_INTEGER_BITS;
    if fits { Ok(bits) } else { Err("the number is above the limit of 2^20 bits".into()) }
}

/// Appends the `count` base-q digits of `number`, the lowest first.
fn push_digits(digits: &mut Vec<BigUint>, number: BigUint, q: &BigUint, count: u32) {
    if count == 1 {
        return digits.push(number);
    }
    let unit = q.pow(count / 2);
    let high = &number / &unit;
    push_digits(digits, number - &high * unit, q, count / 2);
    push_digits(digits, high, q, count - count / 2);
}

/// The number whose base-q digits are the `count` coefficients from `start` on.
fn number_of(f: &Poly, start: usize, count: usize) -> BigUint {
    if count <= 1 {
        return f.coefficient(start).number();
    }
    let half = count / 2;
    number_of(f, start, half)
        + number_of(f, start + half, count - half) * f.field().order().pow(half as u32)
}
