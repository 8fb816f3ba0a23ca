//! Polynomial arithmetic against plain references, over every kind of field.

mod arithmetic;
mod modular;
mod outside_fields;
mod reference;
