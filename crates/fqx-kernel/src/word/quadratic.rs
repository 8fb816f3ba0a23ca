//! Residues as u + v√d with u and v near √p, where d is a small square modulo p.
//!
//! A product in Z\[√d] has two coordinates, so it takes two inverse transforms. With two digits to a
//! base it would take three. The (u, v) that stand for zero form a lattice, and rounding against a
//! reduced basis finds a short representative (Babai, "On Lovász' lattice reduction and the nearest
//! lattice point problem", 1986).

use super::Modulus;

/// The representation for one prime below 2^34.
#[derive(Clone, Copy, Debug)]
pub(super) struct Quadratic {
    /// The real √d.
    pub(super) real_root: f64,
    /// The residue that √d stands for, centred.
    pub(super) root: f64,
    /// Two (u, v) that generate the lattice.
    pub(super) basis: [[f64; 2]; 2],
    /// The coordinates of (1, 0) in that basis.
    pub(super) one: [f64; 2],
    /// The most that u² + d·v² can be.
    pub(super) largest_square: f64,
}

impl Quadratic {
    /// One of 2, 3 and 6 is a square modulo every prime above 3.
    pub(super) fn new(modulus: &Modulus) -> Option<Self> {
        let (d, root) = [2, 3, 5, 6].into_iter().find_map(|d| Some((d, sqrt(modulus, d)?)))?;
        let (p, d, root) = (i128::from(modulus.p), i128::from(d), i128::from(root));
        let dot = |a: [i128; 2], b: [i128; 2]| a[0] * b[0] + d * a[1] * b[1];
        // Lagrange's reduction.
        let (mut long, mut short) = ([p, 0], [-root, 1]);
        while dot(short, short) < dot(long, long) {
            let k = (2 * dot(long, short) + dot(short, short)).div_euclid(2 * dot(short, short));
            (long, short) = (short, [long[0] - k * short[0], long[1] - k * short[1]]);
        }
        let determinant = (long[0] * short[1] - long[1] * short[0]) as f64;
        let diagonal = dot(long, long) + dot(short, short) + 2 * dot(long, short).abs();
        Some(Self {
            real_root: (d as f64).sqrt(),
            root: (if 2 * root > p { root - p } else { root }) as f64,
            basis: [long, short].map(|vector| vector.map(|x| x as f64)),
            one: [short[1] as f64 / determinant, -long[1] as f64 / determinant],
            largest_square: diagonal as f64 / 4.0,
        })
    }
}

/// A square root of `d`, if it is a nonzero square, by Cipolla's method: (c + ω)^((p + 1)/2), where
/// ω² = c² − d is no square.
fn sqrt(modulus: &Modulus, d: u64) -> Option<u64> {
    let (p, d) = (modulus.p, modulus.reduce(d));
    let power = |base: [u64; 2], exponent: u64, omega_squared: u64| {
        let mul = |[a, b]: [u64; 2], [c, e]: [u64; 2]| {
            let twisted = modulus.mul(modulus.mul(b, e), omega_squared);
            [modulus.mul_add(a, c, twisted), modulus.mul_add(a, e, modulus.mul(b, c))]
        };
        (0..=exponent.ilog2()).rev().fold([1, 0], |power, bit| {
            if exponent >> bit & 1 == 1 { mul(mul(power, power), base) } else { mul(power, power) }
        })
    };
    let is_square = |x: u64| power([x, 0], p / 2, 0)[0] == 1;
    if !is_square(d) {
        return None;
    }
    let mut choices = (0..p).map(|c| (c, modulus.sub(modulus.mul(c, c), d)));
    let (c, omega_squared) = choices.find(|&(_, x)| !is_square(x))?;
    Some(power([c, 1], p.div_ceil(2), omega_squared)[0])
}
