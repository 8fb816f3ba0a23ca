//! What the techniques cost, in the unit of [`Scale`].

use fqx_field::{FiniteField, Gf};
use fqx_seq::cost::{NEXT_POWER, SQUARE};

use crate::cost::{Scale, digit_weight, log};

pub(super) struct Costs {
    scale: Scale,
    /// p, or more than any degree.
    characteristic: u64,
    /// That of the field over GF(p).
    degree: usize,
}

impl Costs {
    /// For steps over `field`, in the unit of a plan.
    pub(super) fn new(field: &Gf, plan: Scale) -> Self {
        let characteristic = u64::try_from(field.characteristic()).unwrap_or(u64::MAX);
        Self { scale: plan.over(field), characteristic, degree: field.degree() }
    }

    pub(super) fn product(&self, n: u64) -> f64 {
        self.scale.product(n)
    }

    /// Raising a residue of degree n to the power q.
    fn frobenius(&self, n: u64) -> f64 {
        (SQUARE + NEXT_POWER / 4.0) * self.scale.bits * self.product(n)
    }

    fn matrix(&self, entries: f64) -> f64 {
        self.scale.fixed(0.3 * self.scale.weight.max(0.01) * entries)
    }

    /// A power projection to `count` terms, or a composition.
    fn projection(&self, n: u64, count: u64) -> f64 {
        let steps = 2.0 * (count as f64).sqrt();
        steps * NEXT_POWER * self.product(n) + self.matrix(n as f64 * count as f64)
    }

    /// How many power sums determine an irreducible of degree n.
    fn terms(&self, n: u64) -> u64 {
        if self.characteristic > n { n } else { 2 * n }
    }

    /// From those power sums to the polynomial.
    fn recovery(&self, n: u64) -> f64 {
        self.product(n) * if self.characteristic > n { 2.0 } else { 2.0 * log(n) }
    }

    pub(super) fn composed_product(&self, n: u64) -> f64 {
        let scalars = self.scale.fixed(2000.0 + 100.0 * self.terms(n) as f64);
        scalars + 2.0 * self.product(self.terms(n)) + self.recovery(n)
    }

    /// A few powers of elements.
    pub(super) fn powering(&self) -> f64 {
        3.0 * self.frobenius(1)
    }

    /// A tower of substitutions.
    pub(super) fn tower(&self, n: u64) -> f64 {
        0.5 * log(n) * self.product(n)
    }

    pub(super) fn dickson(&self, n: u64) -> f64 {
        4.0 * self.powering() + self.product(n)
    }

    /// A product of a block by a Gauss period. A term costs the more, the further out of the cache it lies.
    pub(super) fn period_step(&self, n: u64, conductor: u64, is_packed: bool) -> f64 {
        let weight = self.scale.weight.max(1.0);
        let (term, row, size) = if is_packed { (1.5, 15.0, 1.0) } else { (0.7, 8.0, weight / 4.0) };
        let distance = (n as f64 * size / 1e4).sqrt().clamp(1.0, 12.0);
        self.scale.fixed(200.0 + weight * (term * distance * conductor as f64 + row * n as f64))
    }

    /// Unpacking so many short forms for a matrix product.
    pub(super) fn period_unpacking(&self, n: u64, forms: usize) -> f64 {
        self.scale.fixed(n as f64 * forms as f64 * self.scale.weight.max(1.0))
    }

    /// A correlation with the periods, modulo a prime of so many `bits`.
    pub(super) fn period_correlation(&self, n: u64, bits: u64) -> f64 {
        self.scale.fixed(1000.0 + 3.5 * digit_weight(bits) * n as f64 * log(n))
    }

    /// Finding that prime, and the periods modulo it.
    pub(super) fn period_prime(&self, conductor: u64, bits: u64) -> f64 {
        let weight = digit_weight(bits).max(1.0);
        let search = 100.0 * bits as f64 * weight * weight * weight;
        self.scale.fixed(20_000.0 + search + 6.0 * weight * conductor as f64)
    }

    /// What `count` traces of a period cost beside their steps, with the way from them to the polynomial.
    pub(super) fn period_traces(&self, n: u64, conductor: u64, count: usize) -> f64 {
        let recovery =
            if (count as u64) < 2 * n { 2.0 * self.product(n) } else { self.recovery(n) };
        self.scale.fixed(10.0 * conductor as f64 + 30.0 * count as f64)
            + self.matrix(n as f64 * count as f64) / 4.0
            + recovery
    }

    pub(super) fn period_residues(&self, n: u64, conductor: u64) -> f64 {
        let (l, degree, weight) = (conductor as f64, n as f64, self.scale.weight);
        let primes = 1.0 + degree * log(conductor / n) / 130.0;
        let each = 15_000.0 + 1.2 * l + degree * (14.0 * log(n) + weight);
        self.scale.fixed(20.0 * l + primes * each + degree * (100.0 + 20.0 * weight))
    }

    pub(super) fn isogenies(&self, r: u64, n: u64, attempts: f64) -> f64 {
        let torsion = r * r / 2;
        let curve =
            self.scale.fixed(20_000.0) + self.frobenius(torsion) + 20.0 * self.product(torsion);
        (attempts + f64::from(n.ilog(r))) * curve + self.tower(n)
    }

    /// With so many `sums` of points in the search for a curve. Only words have a kernel for their products.
    pub(super) fn counted_isogenies(&self, r: u64, n: u64, sums: f64) -> f64 {
        let (weight, bits) = (self.scale.weight, self.scale.bits);
        let sum = match self.degree {
            1 if bits <= 64.0 => 6.0 + bits / 8.0,
            1 => 75.0 * weight,
            _ if self.characteristic == 2 => 100.0 * weight.max(1.0),
            k => 100.0 * weight.max(k as f64),
        };
        // The multiples of single points have no lanes to share their inversions with.
        let ladders = 20.0 * bits * (1000.0 + 5.0 * sum);
        let isogeny = self.scale.fixed(ladders + 10.0 * sum * r as f64) + self.tower(r);
        let pull_back = if n > r { self.tower(n) } else { 0.0 };
        self.scale.fixed(sum * sums) + f64::from(n.ilog(r)) * isogeny + pull_back
    }

    /// With r-th roots of unity of degree m.
    pub(super) fn shoup(&self, r: u64, m: u64, n: u64) -> f64 {
        let trace = 3.0 * (self.frobenius(m) + m as f64 * log(n) * self.product(m));
        2.0 * self.frobenius(r) + trace + self.projection(m * n, 2 * n) + self.tower(4 * n)
    }

    /// About n tests that leave early, and a few that run to the end.
    pub(super) fn search(&self, n: u64) -> f64 {
        let early = 3.0 * (self.frobenius(n) + 4.0 * log(n) * self.product(n));
        n as f64 * early + 4.0 * log(n) * self.projection(n, n)
    }

    /// Inflating degree m, where so many `attempts` are expected at a constant to scale by.
    pub(super) fn scaled_inflation(&self, m: u64, attempts: f64) -> f64 {
        attempts * self.powering() / 2.0 + self.scale.fixed(100.0 * m as f64)
    }

    /// The same where they are at a residue.
    pub(super) fn drawn_inflation(&self, m: u64, attempts: f64) -> f64 {
        let character =
            1.5 * self.frobenius(m) + log(m) * (20.0 * self.product(m) + self.projection(m, m));
        (1.0 + attempts) * character + self.projection(m, self.terms(m)) + self.recovery(m)
    }
}
