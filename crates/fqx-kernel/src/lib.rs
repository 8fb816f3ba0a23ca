#![doc = include_str!("../README.md")]
#![allow(unsafe_code)]

// The transforms' proofs need each operation to round to a double, which the x87 does not do.
#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("fqx needs SSE2 on 32-bit x86");

mod backend;
mod buffer;

pub mod binary;

pub mod control;
pub mod decimation;

mod fft;
mod radix2;
mod simd;
mod sliced;
mod unrolled;

pub mod limbs;

pub mod meter;

pub mod ntt;

pub mod parallel;

#[allow(
    clippy::needless_range_loop,
    reason = "an index names a register, in several arrays at once"
)]
pub mod short;

pub mod tuning;

pub mod word;

pub use backend::{Backend, BackendError, InstructionSet};
pub use buffer::Buffer;
