//! Conway polynomials.

pub(crate) mod table;
