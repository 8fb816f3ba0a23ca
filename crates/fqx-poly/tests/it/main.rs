//! Polynomial arithmetic against plain references, over every kind of field.

mod arithmetic;
mod composed;
mod lcm;
mod limits;
mod minimal;
mod modular;
mod outside_fields;
mod packing;
mod reference;
mod relations;
mod stored;
mod text;
mod toolkit;
