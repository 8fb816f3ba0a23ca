#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod budget;
mod conditional;
mod error;
mod factor;
mod group;
mod jacobi;
mod power;
mod primality;
mod ring;
mod table;
pub mod word;

pub use budget::Budget;
pub use conditional::Conditional;
pub use error::Error;
pub use factor::{Factorization, Factorizer};
pub use fqx_kernel::control::{Control, Progress, Stopped};
#[doc(hidden)]
pub use group::{GroupElement, GroupOrder};
pub use jacobi::jacobi;
pub use power::{perfect_power, prime_power, try_perfect_power, try_prime_power};
pub use primality::{is_prime, try_is_prime};

/// n mod 2^64.
fn low_word(n: &num_bigint::BigUint) -> u64 {
    n.iter_u64_digits().next().unwrap_or(0)
}

/// n mod m, for m > 0.
fn residue(n: &num_bigint::BigUint, m: u64) -> u64 {
    let step =
        |high: u64, low: u64| ((u128::from(high) << 64 | u128::from(low)) % u128::from(m)) as u64;
    n.iter_u64_digits().rev().fold(0, step)
}
