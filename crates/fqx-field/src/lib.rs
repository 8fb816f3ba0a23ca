#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod adapter;
mod bulk;
mod error;
mod gf;
mod meter;
mod repr;
mod square_root;
mod traits;

#[doc(hidden)]
pub mod seq;
#[cfg(feature = "test-support")]
#[doc(hidden)]
pub mod testing;

pub use adapter::Adapter;
pub use bulk::{BaseField, FiniteBaseField};
pub use error::Error;
#[doc(hidden)]
pub use fqx_kernel::parallel;
pub use gf::{Element, Gf};
pub use meter::{Meter, Work};
pub use traits::{Field, FiniteField};

/// The hooks that the other fqx crates build on. They may change in any release.
#[doc(hidden)]
pub mod hooks {
    pub use crate::bulk::{Bulk, Convolver, Matrix, Reducer, Sequence, Shape, Spectrum, Tuning};
    pub use crate::repr::Words;
}
