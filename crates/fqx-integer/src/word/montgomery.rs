//! Products modulo an odd word without division (Montgomery, 1985).

/// An odd modulus n. A residue a is held as a·2^64 mod n.
#[derive(Clone, Copy, Debug)]
pub(super) struct Montgomery {
    n: u64,
    /// 1/n mod 2^64.
    inverse: u64,
}

impl Montgomery {
    pub(super) fn new(n: u64) -> Self {
        // n is its own inverse modulo 8, and each Newton step doubles the precision.
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)));
        Self { n, inverse: (0..5).fold(n, newton) }
    }

    pub(super) fn encode(self, a: u64) -> u64 {
        ((u128::from(a) << 64) % u128::from(self.n)) as u64
    }

    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        if borrow { difference.wrapping_add(self.n) } else { difference }
    }

    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        let (low, high) = a.carrying_mul(b, 0);
        self.sub(high, low.wrapping_mul(self.inverse).carrying_mul(self.n, 0).1)
    }

    /// a^exponent, for a positive exponent.
    pub(super) fn pow(self, a: u64, exponent: u64) -> u64 {
        (0..exponent.ilog2()).rev().fold(a, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }
}
