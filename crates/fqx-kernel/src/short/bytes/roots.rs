//! Roots by Horner's rule at every element, one to each lane, in O(n + p·min(n, p)) operations.

use super::LINE;
use crate::simd::with_lanes;
use crate::word::{BYTE_BOUND, ByteSteps, Coding, Modulus};

const MOST: usize = BYTE_BOUND as usize;

/// The distinct roots of `f`, which is not zero.
pub(in crate::short) fn roots(modulus: &Modulus, f: &[u64]) -> Vec<u64> {
    let (steps, p) = (ByteSteps::new(modulus), modulus.get() as usize);
    let folded = (f.len() > p).then(|| folded(modulus, f));
    let f = folded.as_deref().unwrap_or(f);
    let mut values = [[0i16; LINE]; MOST / LINE];
    with_lanes!(modulus.backend, |_lanes| {
        for &c in f.iter().rev() {
            let c = steps.import(c);
            for (index, line) in values[..p.div_ceil(LINE)].iter_mut().enumerate() {
                // The points go up from −⌊p/2⌋. Those past ⌊p/2⌋ are not read.
                let first = (index * LINE) as i16 - (p / 2) as i16;
                for (i, value) in line.iter_mut().enumerate() {
                    let point = first.wrapping_add(i as i16);
                    *value = steps.reduce(value.wrapping_mul(point).wrapping_add(c));
                }
            }
        }
    });
    let zeros = values.as_flattened()[..p].iter().enumerate().filter(|(_, value)| **value == 0);
    zeros.map(|(i, _)| steps.export(i as i16 - (p / 2) as i16)).collect()
}

/// `f` modulo x^p − x.
fn folded(modulus: &Modulus, f: &[u64]) -> Vec<u64> {
    let p = modulus.get() as usize;
    let mut sums = f[..p].to_vec();
    for block in f[p..].chunks(p - 1) {
        sums[1..].iter_mut().zip(block).for_each(|(sum, c)| *sum += c);
    }
    sums.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum));
    sums
}
