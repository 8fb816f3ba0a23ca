//! The record of fqx 0.1.1. The crates' own tests hold its checkpoints and pickles.

mod docs;
mod functions;
mod paths;
mod types;

/// The names that the tables use.
mod names {
    pub use std::borrow::Borrow;
    pub use std::fmt::{Debug, Display};
    pub use std::hash::Hash;
    pub use std::io::Read;
    pub use std::ops::*;
    pub use std::time::Duration;

    pub use fqx::*;
    pub use ::rand_core::Rng;
}
