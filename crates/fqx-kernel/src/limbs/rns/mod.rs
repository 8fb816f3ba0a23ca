//! Exact sums of products in a residue number system: modulo enough of the 50-bit transform primes.

mod basis;
mod conversion;
mod convolution;
mod matrix;
#[cfg(test)]
mod tests;

pub(super) use basis::Bases;
pub use convolution::Convolution;
pub use matrix::RnsMatrix;
