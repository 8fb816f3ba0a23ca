#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod conway;
mod default_field;
mod error;
pub mod hilbert;
mod search;

pub use default_field::{ModulusKind, default_modulus, field, split_order};
pub use error::Error;
pub use search::sparse;
