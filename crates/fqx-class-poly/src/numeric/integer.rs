//! Operations on large integers.

use fqx_kernel::ntt;
use num_bigint::BigInt;

/// From this many bits in each factor, the kernel's transform beats Karatsuba's method.
const TRANSFORM_BITS: u64 = 64 * 64;

/// x·y.
pub(super) fn product(x: &BigInt, y: &BigInt) -> BigInt {
    if x.bits().min(y.bits()) < TRANSFORM_BITS {
        return x * y;
    }
    let words = ntt::mul(&x.magnitude().to_u64_digits(), &y.magnitude().to_u64_digits());
    let halves: Vec<[u32; 2]> =
        words.into_iter().map(|word| [word as u32, (word >> 32) as u32]).collect();
    BigInt::from_slice(x.sign() * y.sign(), halves.as_flattened())
}

/// ⌊n·2^shift⌋.
pub(super) fn scaled(n: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 { n << shift } else { n >> shift.unsigned_abs() }
}
