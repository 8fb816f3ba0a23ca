//! Why a number was not factored.

use num_bigint::BigUint;

use crate::Factorization;

/// A message gives the length of a longer number, rather than its digits.
const MAX_PRINTED_BITS: u64 = 4096;

/// Why a number was not factored.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number is zero, or negative.
    #[error("only a positive number has a factorisation")]
    Zero,
    /// A supplied factor does not divide the number.
    #[error("the supplied factor {} does not divide the number to be factored", describe(.factor))]
    NotAFactor {
        /// What was supplied.
        factor: BigUint,
    },
    /// The number is too long even to begin on.
    #[error("a number of about {bits} bits is too large to factor; the limit is {limit} bits")]
    TooLarge {
        /// The length of the number.
        bits: u64,
        /// The greatest length that is attempted.
        limit: u64,
    },
    /// The budget ended first.
    #[error("the factoring budget ran out, leaving {} unfactored; raise the budget or supply factors", list(.parts))]
    BudgetExhausted {
        /// The primes that were found, each with its full exponent.
        found: Factorization,
        /// The number divided by those.
        remaining: BigUint,
        /// The unfinished divisors of `remaining`, ascending, which hold all of its primes. Each is
        /// composite, unless the budget did not cover even its primality test.
        parts: Vec<BigUint>,
    },
}

fn describe(n: &BigUint) -> String {
    if n.bits() > MAX_PRINTED_BITS {
        format!("a number of {} bits", n.bits())
    } else {
        n.to_string()
    }
}

fn list(parts: &[BigUint]) -> String {
    match parts {
        [first, _, _, _, ..] => {
            format!("{} and {} larger numbers", describe(first), parts.len() - 1)
        }
        _ => parts.iter().map(describe).collect::<Vec<_>>().join(" and "),
    }
}
