//! Polynomial arithmetic against plain references, over every kind of field.

mod arithmetic;
mod composed;
mod minimal;
mod modular;
mod outside_fields;
mod reference;
mod stored;
mod text;
