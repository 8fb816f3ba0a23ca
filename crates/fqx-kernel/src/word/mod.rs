//! Residues modulo an odd prime below 2^64, one to a word, and polynomials and matrices of them.
//!
//! The kernels are methods of [`Modulus`]. Inputs are below the prime, and so are outputs.
//!
//! ```
//! use fqx_kernel::{Backend, word::Modulus};
//!
//! let modulus = Modulus::new(Backend::current(), 7);
//! let mut product = [0; 3];
//! modulus.add_product(&mut product, &[1, 2], &[3, 4]);
//! assert_eq!(product, [3, 3, 1]);
//! ```

mod characteristic;
mod convolution;
mod digits;
mod division;
mod euclid;
mod euclid_steps;
mod floating;
mod matrix;
mod modular;
mod modulus;
mod native;
mod quadratic;
mod reducer;
mod schoolbook;
mod short;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, unused_imports))]
mod sums;
#[cfg(test)]
mod tests;
mod vector;

pub use characteristic::Characteristic;
pub use convolution::{Plan, Shape, Spectrum};
pub(crate) use euclid::BYTE_BOUND;
pub use euclid::Remainder;
pub(crate) use euclid_steps::{ByteSteps, Coding, Steps};
pub use matrix::Matrix;
pub use modulus::Modulus;
pub use reducer::Reducer;
