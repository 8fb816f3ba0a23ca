#![doc = include_str!("../README.md")]
#![allow(unsafe_code)]

mod backend;

pub mod binary;

pub mod limbs;

pub mod word;

pub use backend::{Backend, BackendError, InstructionSet};
