//! A sample field that only implements the open traits.

use std::sync::LazyLock;

use num_bigint::BigUint;

use crate::{Field, FiniteField};

/// GF(5) as another crate would provide it.
#[derive(Clone, Debug, PartialEq)]
pub struct Five;

static ORDER: LazyLock<BigUint> = LazyLock::new(|| 5u8.into());

impl Field for Five {
    type Elem = u8;

    fn zero(&self) -> u8 {
        0
    }
    fn one(&self) -> u8 {
        1
    }
    fn add(&self, a: &u8, b: &u8) -> u8 {
        (a + b) % 5
    }
    fn neg(&self, a: &u8) -> u8 {
        (5 - a) % 5
    }
    fn mul(&self, a: &u8, b: &u8) -> u8 {
        a * b % 5
    }
    fn inverse(&self, a: &u8) -> Option<u8> {
        (1..5).find(|b| a * b % 5 == 1)
    }
}

impl FiniteField for Five {
    fn characteristic(&self) -> &BigUint {
        &ORDER
    }
    fn degree(&self) -> usize {
        1
    }
    fn order(&self) -> &BigUint {
        &ORDER
    }
    fn number(&self, a: &u8) -> BigUint {
        (*a).into()
    }
    fn numbered(&self, number: &BigUint) -> Option<u8> {
        u8::try_from(number).ok().filter(|&a| a < 5)
    }
}
