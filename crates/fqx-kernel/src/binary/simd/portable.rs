//! One lane in plain Rust.

use super::Simd;
use crate::binary::product::add_one_lane_product;

#[derive(Clone, Copy)]
pub(in crate::binary) struct Portable;

/// Every fifth bit.
const COMB: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

/// Integer products of every fifth bit. A column sums at most 13 ones, so its carries stay clear
/// of the next column.
#[inline(never)]
fn clmul(a: u64, b: u64) -> u128 {
    let teeth = |word: u64, class: usize| u128::from(word & (COMB as u64) << class);
    let mut product = 0;
    for class in 0..5 {
        let mut sum = 0;
        for i in 0..5 {
            sum ^= teeth(a, i) * teeth(b, (5 + class - i) % 5);
        }
        product |= sum & COMB << class;
    }
    product
}

fn lane(value: u128) -> [u64; 2] {
    [value as u64, (value >> 64) as u64]
}

/// Moves bit i of the low half to bit 2i.
fn spread_half(word: u64) -> u64 {
    let mut bits = word & 0xffff_ffff;
    bits = (bits | bits << 16) & 0x0000_ffff_0000_ffff;
    bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
    bits = (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
    (bits | bits << 1) & 0x5555_5555_5555_5555
}

// SAFETY: the vector is an array of two words.
unsafe impl Simd for Portable {
    type Vector = [u64; 2];
    const WORDS: usize = 2;
    const FFT_WORDS: usize = 1300;
    const CLMUL_SHIFTS: u32 = 32;

    #[inline]
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline]
    fn clmul(self, a: u64, b: u64) -> u128 {
        clmul(a, b)
    }

    #[inline]
    fn splat(self, word: u64) -> [u64; 2] {
        [word; 2]
    }

    #[inline]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline]
    fn and(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] & b[0], a[1] & b[1]]
    }

    #[inline]
    fn shl(self, a: [u64; 2], bits: usize) -> [u64; 2] {
        a.map(|word| word.unbounded_shl(bits as u32))
    }

    #[inline]
    fn shr(self, a: [u64; 2], bits: usize) -> [u64; 2] {
        a.map(|word| word.unbounded_shr(bits as u32))
    }

    #[inline]
    fn mul_low(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        lane(clmul(a[0], b[0]))
    }

    #[inline]
    fn mul_high(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        lane(clmul(a[1], b[1]))
    }

    #[inline]
    fn mul_cross(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        lane(clmul(a[0], b[1]))
    }

    #[inline]
    fn lows(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0], b[0]]
    }

    #[inline]
    fn highs(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[1], b[1]]
    }

    #[inline]
    fn straddle(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[1], b[0]]
    }

    #[inline]
    fn carry(self, previous: [u64; 2], current: [u64; 2]) -> [u64; 2] {
        self.straddle(previous, current)
    }

    #[inline]
    fn spread(self, a: [u64; 2]) -> [[u64; 2]; 2] {
        a.map(|word| [spread_half(word), spread_half(word >> 32)])
    }

    #[inline]
    fn load_short(self, words: &[u64]) -> [u64; 2] {
        [words.first().copied().unwrap_or(0), 0]
    }

    #[inline]
    fn store_short(self, words: &mut [u64], a: [u64; 2]) {
        if let Some(first) = words.first_mut() {
            *first = a[0];
        }
    }

    fn add_karatsuba_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        add_one_lane_product(self, out, a, b);
    }
}
