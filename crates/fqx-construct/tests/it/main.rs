//! The constructions, against independent tests and brute force.

mod embeddings;
mod kinds;
mod methods;
mod search;
