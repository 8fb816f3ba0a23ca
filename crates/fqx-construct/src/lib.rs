#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod auto;
mod catalog;
pub mod compare;
mod construct;
mod conway;
mod cost;
mod count;
mod default_field;
mod draws;
mod embedding;
mod error;
mod generator;
pub mod hilbert;
mod method;
mod normal;
mod order;
mod over;
mod residues;
mod sampler;
mod search;
mod shoup;
mod trial;

pub use auto::{Plan, Step, Technique};
pub use catalog::StandardFields;
pub use construct::{extension, irreducible, random_irreducible};
pub use conway::{conway, conway_with};
pub use count::{
    count_bounds, count_irreducible, count_primitive, count_primitive_conditional,
    count_upper_bound, irreducible_probability,
};
pub use default_field::{ModulusKind, default_modulus, field, split_order};
pub use draws::{Distinct, Draws};
pub use embedding::Embedding;
pub use error::Error;
pub use method::Method;
pub use normal::{is_normal, try_is_normal};
pub use order::{
    Primitivity, element_order, is_primitive, order, order_conditional, primitive_element,
    primitivity,
};
pub use over::Over;
pub use search::{Listing, ListingError, Polynomials, Search, sparse};
pub use trial::trial_and_error;

use construct::check_degree;
