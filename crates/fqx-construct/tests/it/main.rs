//! The constructions, against independent tests and brute force.

mod compare;
mod control;
mod counted;
mod embeddings;
mod kinds;
mod listing;
mod methods;
mod over;
mod search;
