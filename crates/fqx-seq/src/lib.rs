#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod basics;
pub mod cost;
mod display;
mod division;
mod echelon;
mod euclid;
mod field;
mod frobenius;
mod half_gcd;
pub mod hooks;
mod points;
mod power_sums;
mod ring;
mod series;
pub mod short;
mod square_root;
mod words;

pub use basics::*;
pub use display::write;
pub use division::{div_rem, quotient, rem};
pub use echelon::Echelon;
pub use euclid::{discriminant, extended_gcd, gcd, least_recurrence, partial_gcd, resultant};
pub use field::{Field, FiniteField};
pub use fqx_kernel::control::{self, Stopped};
pub use fqx_kernel::meter::{self, Work};
pub use fqx_kernel::parallel;
pub use frobenius::{
    CheckOrder, FrobeniusEngine, FrobeniusMap, FrobeniusPower, defines_field, maximal_divisors,
    rabin_criterion,
};
pub use half_gcd::Transition;
pub use hooks::{Bulk, FiniteBulk, Sequence};
pub use points::{ProductTree, from_roots};
pub use power_sums::{NewtonIdentities, power_sums};
pub use ring::{PowerTable, PreparedFactor, QuotientRing, TrinomialPowers, largest_matrix_degree};
pub use series::series_inverse;
pub use square_root::{is_square, scattered_elements, scattered_numbers, sqrt};
pub use words::{Buffer, Words};
