//! The constructions, against independent tests and brute force.

mod embeddings;
mod methods;

mod kinds;
mod search;
