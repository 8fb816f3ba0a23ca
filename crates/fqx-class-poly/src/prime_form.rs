//! The form above a prime: (p, b, ·) with b² ≡ D modulo 4p.
//!
//! It costs a square root modulo p and a reduction, O(log p) products of the size of p.

use fqx_integer::{is_prime, jacobi, word};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::{Discriminant, Error, Form};

impl Form {
    /// The class of (p, b, ·) with the least b ≥ 0, if the prime p splits: (D/p) = 1.
    ///
    /// It is the Frobenius element of a prime above p in the ring class field. So its order is the
    /// degree of every irreducible factor of the class polynomial modulo p.
    ///
    /// ```
    /// use fqx_class_poly::{Discriminant, Form};
    ///
    /// let d = Discriminant::new(-23)?;
    /// assert_eq!(Form::above(d, &2u8.into())?, Some(Form::new(2, 1, 3)?));
    /// assert_eq!(Form::above(d, &5u8.into())?, None);
    /// # Ok::<(), fqx_class_poly::Error>(())
    /// ```
    pub fn above(discriminant: Discriminant, p: &BigUint) -> Result<Option<Self>, Error> {
        if !is_prime(p) {
            return Err(Error::NotPrime(p.clone()));
        }
        if let Ok(p) = u32::try_from(p) {
            return Ok(Self::above_small(discriminant, p.into()));
        }
        let d = BigInt::from(discriminant.get());
        if jacobi(&d, p) != Some(1) {
            return Ok(None);
        }
        let root = cipolla(&d, p);
        let a = BigInt::from(p.clone());
        let b = if root.is_odd() == d.is_odd() { root } else { &a - root };
        let c = (&b * &b - d) / (4 * &a);
        Ok(Self::from_large(a, b, c))
    }

    /// [`Self::above`] for a prime below 2^32.
    pub(crate) fn above_small(discriminant: Discriminant, p: u64) -> Option<Self> {
        if discriminant.character(p) != 1 {
            return None;
        }
        let root = word::sqrt_mod(discriminant.residue(p), p)?;
        let b = if root % 2 == discriminant.size() % 2 { root } else { p - root };
        Some(Self::completed(discriminant, p as i64, b as i64))
    }
}

/// A square root of the residue `d` modulo an odd prime: (t + √w)^((p + 1)/2), where w = t² − d is
/// not a square.
fn cipolla(d: &BigInt, p: &BigUint) -> BigInt {
    let (t, w) = (0u64..)
        .map(|t| (t, BigInt::from(t).pow(2) - d))
        .find(|(_, w)| jacobi(w, p) == Some(-1))
        .expect("about half of all t serve");
    let exponent: BigUint = (p + 1u8) >> 1;
    let p = BigInt::from(p.clone());
    let (mut x, mut y) = (BigInt::one(), BigInt::zero());
    for bit in (0..exponent.bits()).rev() {
        (x, y) = (&x * &x + &y * &y * &w, 2 * x * y);
        if exponent.bit(bit) {
            (x, y) = (&x * t + &y * &w, x + y * t);
        }
        (x, y) = (x.mod_floor(&p), y.mod_floor(&p));
    }
    x
}
