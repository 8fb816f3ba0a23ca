#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod auto;
mod construct;
mod conway;
mod default_field;
mod draws;
mod embedding;
mod error;
mod generator;
pub mod hilbert;
mod method;
mod residues;
mod sampler;
mod search;
mod shoup;
mod trial;

pub use auto::{Plan, Step, Technique};
pub use construct::{extension, irreducible, random_irreducible};
pub use default_field::{ModulusKind, default_modulus, field, split_order};
pub use draws::{Distinct, Draws};
pub use embedding::Embedding;
pub use error::Error;
pub use method::Method;
pub use search::sparse;
pub use trial::trial_and_error;

use construct::check_degree;
