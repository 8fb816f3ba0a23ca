#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arithmetic;
mod error;
mod euclid;
mod extension;
mod finite;
mod frobenius;
mod modulus;
mod operators;
mod poly;

pub use error::Error;
pub use frobenius::Frobenius;
pub use modulus::{Composer, Modulus, Multiplier};
pub use poly::Poly;
