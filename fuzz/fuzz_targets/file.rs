//! No bytes make the line reader panic, and how they arrive does not change the lines.
#![no_main]

use std::io::Read;

use fqx_poly::text::Lines;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&cut, file)) = data.split_first() else { return };
    let (start, rest) = file.split_at(usize::from(cut).min(file.len()));
    assert!(Lines::new(file).eq(Lines::new(start.chain(rest))));
});
