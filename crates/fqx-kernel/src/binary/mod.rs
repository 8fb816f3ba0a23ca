//! Polynomials over GF(2), packed 64 coefficients to a word, and sequences over GF(2^k).
//!
//! Bit i of word j is the coefficient of x^(64j + i). An input reads as zero beyond its end, and
//! whatever does not fit an output is dropped.
//!
//! ```
//! use fqx_kernel::{Backend, binary};
//!
//! let mut product = [0];
//! binary::mul(Backend::current(), &mut product, &[0b11], &[0b111]);
//! assert_eq!(product, [0b1001]);
//! ```

mod bits;
mod division;
mod euclid;
mod extension;
mod matrix;
mod minimal;
mod modulus;
mod product;
mod scalar;
mod scratch;
#[cfg(test)]
mod tests;

pub use bits::{add, add_shifted, bit_len, dot, extract, reverse, square, truncate};
pub use division::divide;
pub use euclid::euclid;
pub use extension::{Extension, PackedMatrix, PackedModulus, Pattern, Planes};
pub use matrix::{BitMatrix, dots, transpose};
pub use minimal::{Plane, replace_by_minimal};
pub use modulus::Modulus;
pub(crate) use product::by_pairs;
pub use product::{Convolution, Operand, add_product, mul};
pub use scalar::{mul_by_shifts, mul_modulo};
