//! Lenstra's elliptic-curve method, on the x-coordinates of curves By² = x³ + Ax² + x.
//!
//! A curve finds the prime p if its order modulo p has only primes up to a bound B₁, and one more up
//! to 100·B₁. It costs about 25·B₁ products. The formulas, Suyama's curves and the second stage are
//! in Montgomery, "Speeding the Pollard and elliptic curve methods of factorization" (1987).

use num_bigint::BigUint;
use num_integer::gcd;

use super::pollard::INVERSE_COST;
use super::smooth_batches;
use crate::budget::{Exhausted, Meter};
use crate::ring::{Residue, Ring};

const SECOND_STAGE_RATIO: u64 = 100;

/// A step ends early with the divisor that stops an inversion.
type OrDivisor<T> = Result<T, BigUint>;

/// Tries one curve of a fixed sequence, whose bounds grow. The divisor found may be n.
pub(super) fn try_curve(
    ring: &Ring,
    index: u64,
    meter: &mut Meter,
) -> Result<Option<BigUint>, Exhausted> {
    // This passes near the best bounds for primes of 15, 20, 25 and 30 digits when they fall due.
    let bound = 300 + 60 * index + index * index / 5;
    let (stride, residues) = if bound < 2000 { (210, 24) } else { (2310, 240) };
    let giant_steps = SECOND_STAGE_RATIO * bound / stride;
    let second_stage = giant_steps * (residues + INVERSE_COST) + residues * (100 + INVERSE_COST);
    meter.pay_products(15 * bound + second_stage, ring.bits())?;
    let run = || {
        let (curve, mut x) = Curve::suyama(ring, 6 + index as i64)?;
        for multiplier in smooth_batches(bound) {
            x = curve.affine(&curve.multiple(&x, &multiplier))?;
        }
        curve.second_stage(&x, stride, giant_steps)
    };
    Ok(run().err())
}

/// The x-coordinate x/z.
#[derive(Clone)]
struct Point {
    x: Residue,
    z: Residue,
}

struct Curve<'a> {
    ring: &'a Ring,
    /// (A + 2)/4.
    a24: Residue,
    one: Residue,
}

impl<'a> Curve<'a> {
    /// A curve whose order 12 divides, and a point.
    fn suyama(ring: &'a Ring, sigma: i64) -> OrDivisor<(Self, Residue)> {
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let product = |factors: &[i64]| {
            factors.iter().fold(ring.integer(1), |a, &b| ring.mul(&a, &ring.integer(b)))
        };
        let ratio = |a: &[i64], b: &[i64]| {
            OrDivisor::Ok(ring.mul(&product(a), &ring.inverse(&product(b))?))
        };
        let a24 = ratio(&[v - u, v - u, v - u, 3 * u + v], &[16, u, u, u, v])?;
        Ok((Self { ring, a24, one: ring.integer(1) }, ratio(&[u; 3], &[v; 3])?))
    }

    fn point(&self, x: &Residue) -> Point {
        Point { x: x.clone(), z: self.one.clone() }
    }

    fn affine(&self, p: &Point) -> OrDivisor<Residue> {
        Ok(self.ring.mul(&p.x, &self.ring.inverse(&p.z)?))
    }

    fn double(&self, p: &Point) -> Point {
        let ring = self.ring;
        let (plus, minus) =
            (ring.square(&ring.add(&p.x, &p.z)), ring.square(&ring.sub(&p.x, &p.z)));
        let four_xz = ring.sub(&plus, &minus);
        let z = ring.mul(&four_xz, &ring.add(&minus, &ring.mul(&self.a24, &four_xz)));
        Point { x: ring.mul(&plus, &minus), z }
    }

    /// p + q, given the x-coordinate of p − q.
    fn add(&self, p: &Point, q: &Point, difference: &Residue) -> Point {
        let ring = self.ring;
        let u = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let v = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        Point {
            x: ring.square(&ring.add(&u, &v)),
            z: ring.mul(difference, &ring.square(&ring.sub(&u, &v))),
        }
    }

    /// Montgomery's ladder, for a positive k.
    fn multiple(&self, x: &Residue, k: &BigUint) -> Point {
        let (mut low, mut high) = (self.point(x), self.double(&self.point(x)));
        for bit in (0..k.bits() - 1).rev() {
            let (doubled, summed) =
                if k.bit(bit) { (&mut high, &mut low) } else { (&mut low, &mut high) };
            *summed = self.add(doubled, summed, x);
            *doubled = self.double(doubled);
        }
        low
    }

    /// A prime order i·stride ± j of the point P shows as x(i·stride·P) = x(j·P).
    fn second_stage(&self, x: &Residue, stride: u64, giant_steps: u64) -> OrDivisor<()> {
        let (ring, multiple) = (self.ring, |k: u64| self.multiple(x, &k.into()));
        let offsets = (1..stride / 2).filter(|&j| gcd(j, stride) == 1);
        let babies = offsets.map(|j| self.affine(&multiple(j))).collect::<OrDivisor<Vec<_>>>()?;
        let step = multiple(stride);
        let (mut giant, mut next) = (self.affine(&step)?, self.double(&step));
        let mut product = self.one.clone();
        for _ in 0..giant_steps {
            for baby in &babies {
                product = ring.mul(&product, &ring.sub(&giant, baby));
            }
            (giant, next) = (self.affine(&next)?, self.add(&next, &step, &giant));
        }
        ring.inverse(&product).map(drop)
    }
}
