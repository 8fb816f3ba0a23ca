//! The Jacobi symbol, by quadratic reciprocity, in quadratic time.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use crate::low_word;

/// The Jacobi symbol (a/n), or `None` if `n` is even.
///
/// ```
/// assert_eq!(fqx_integer::jacobi(&(-1).into(), &7u8.into()), Some(-1));
/// ```
pub fn jacobi(a: &BigInt, n: &BigUint) -> Option<i8> {
    if n.is_even() {
        return None;
    }
    let (_, mut a) = a.mod_floor(&n.clone().into()).into_parts();
    let mut n = n.clone();
    let mut sign = 1;
    while let Some(twos) = a.trailing_zeros() {
        if let (Ok(a), Ok(n)) = (u64::try_from(&a), u64::try_from(&n)) {
            return crate::word::jacobi(a, n).map(|symbol| sign * symbol);
        }
        a >>= twos;
        sign *= reciprocity_sign(twos, low_word(&a), low_word(&n));
        (a, n) = (n % &a, a);
    }
    Some(if n.is_one() { sign } else { 0 })
}

/// The sign s with (2^twos·a / n) = s·(n/a), for odd a and n, of which the low bits suffice.
pub(crate) fn reciprocity_sign(twos: u64, a: u64, n: u64) -> i8 {
    let from_twos = twos.is_odd() && matches!(n % 8, 3 | 5);
    let from_swap = a % 4 == 3 && n % 4 == 3;
    if from_twos == from_swap { 1 } else { -1 }
}
