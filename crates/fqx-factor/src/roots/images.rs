//! Roots α from their images β = (α + c)^((q−1)/s), which lie in the group of the s-th roots of unity.
//!
//! Let A/G = Σ α/(y − β), over all the roots of f in any extension. Evaluation finds the zeros of G in
//! the group. At a simple one, α = A(β)/G′(β), and it is in the field. If f splits, a share e^(−n/s) of
//! its n roots is found so. The method is that of Grenet, van der Hoeven and Lecerf, "Randomized root
//! finding over finite FFT-fields using tangent Graeffe transforms" (2015).

use fqx_field::{Element, Field, Gf, Stopped, Work};
use fqx_poly::Poly;
use fqx_seq::control::checkpoint;
use fqx_seq::cost::Job;
use fqx_seq::hooks::Shape;
use fqx_seq::{self as seq, Bulk, NewtonIdentities, QuotientRing, Words};

use super::vectors::{inverses, running_products, translated, unzip, zeros};
use crate::degree;

/// A/G, where A has fewer coefficients than G.
pub(super) struct Fraction {
    numerator: Words,
    denominator: Words,
}

/// What the zeros of G gave.
pub(super) struct Harvest {
    /// Simple roots of f.
    pub(super) roots: Vec<Element>,
    /// Whether f has no other root with an image in the group.
    pub(super) is_complete: bool,
}

impl Fraction {
    /// For the exponent 2^`steps`, in O(`steps`·M(n)) operations. The degree n is at least 3, and
    /// below the characteristic unless c is zero.
    ///
    /// Multiplying above and below by G(−y) leaves a polynomial in y² below, and the odd part above
    /// has the same residues.
    pub(super) fn by_graeffe(f: &Poly, c: &Element, steps: u64) -> Result<Self, Stopped> {
        let (field, n) = (f.field(), degree(f));
        let mut g = if c.is_zero() { f.seq().clone() } else { translated(field, f.seq(), &-c) };
        let derivative = field.derivative(&g);
        let mut a = seq::shifted(field, &derivative, 1);
        field.axpy(&mut a, 0, &-c, &derivative);
        field.axpy(&mut a, 0, &field.integer(-(n as i64)), &g);
        field.resize(&mut a, n);

        let convolver =
            field.convolver(Shape { period: n, left: n / 2 + 1, right: n / 2 + 2, terms: 2 });
        let threads = Job::Transforms.threads(field, n);
        // The leading coefficient of G is known, so it may wrap around.
        let leading = field.integer(if n % 2 == 0 { 1 } else { -1 });
        for _ in 0..steps {
            checkpoint()?;
            field.record_at(Work::Products, 1, n);
            let ([g_even, g_odd], [mut a_even, a_odd]) = (unzip(&g), unzip(&a));
            let mut moved = seq::shifted(field, &g_odd, 1);
            field.negate(&mut moved);
            field.negate(&mut a_even);
            let parts = [g_even, g_odd, moved, a_odd, a_even];
            let spectra = threads.map(parts.len(), |i| convolver.forward(&parts[i]));
            let sum = |[first, second]: [usize; 2]| {
                let pairs = [(&spectra[0], &spectra[first]), (&spectra[1], &spectra[second])];
                convolver.sum_of_products(&pairs, 0..n)
            };
            (g, a) = threads.join(|| sum([0, 2]), || sum([3, 4]));
            if convolver.period() == Some(n) {
                field.sub_at(&mut g, 0, &seq::collect(field, [leading.clone()]));
            }
            field.set_coefficient(&mut g, n, &leading);
        }
        Ok(Self { numerator: a, denominator: g })
    }

    /// For the images h(α), from the traces of the hʲ and the x·hʲ. That takes O(√n) products and a
    /// matrix product. The degree n is below the characteristic.
    pub(super) fn by_projection(ring: &QuotientRing<Gf>, h: &Words) -> Result<Self, Stopped> {
        let (field, n) = (ring.field(), ring.degree());
        let sums = seq::power_sums(field, ring.polynomial(), n + 1);
        let forms = [&seq::lower(field, &sums, n), &seq::upper(field, &sums, 1)];
        let traces = ring.project_powers_by_each(&forms, h, n + 1)?;
        let identities = NewtonIdentities::new(field, n).expect("p is above the degree");
        let denominator = identities.solve(&traces[0]);
        let expansion = field.reversed(&traces[1], n);
        let numerator = seq::partial_product(field, &expansion, &denominator, n..2 * n);
        Ok(Self { numerator, denominator })
    }

    /// Evaluates at the powers of ω, a root of unity of that `order` s, in O((s/n + 1)·M(n)) operations.
    ///
    /// With cₜ = ω^(t(t−1)/2), ω^(ij) = cᵢ₊ⱼ/(cᵢ·cⱼ), so the values are a middle product (Bluestein
    /// 1970). A factor that depends only on the point changes no zero and no ratio, and is left out.
    pub(super) fn harvest(
        self,
        field: &Gf,
        root: &Element,
        order: usize,
    ) -> Result<Harvest, Stopped> {
        let len = self.denominator.len.min(order);
        let period = cheapest_period(len, order);
        let (block, threads) = (period + 1 - len, Job::Transforms.threads(field, period));
        let convolver = field.convolver(Shape { period, left: len, right: period, terms: 1 });
        field.record_at(Work::Products, 3 * order.div_ceil(block), period / 2);
        let mut chirp = running_products(field, &seq::powers(field, root, period));
        let weights = inverses(field, &seq::lower(field, &chirp, len));
        let derivative = field.derivative(&self.denominator);
        let [g, derivative, a] = [self.denominator, derivative, self.numerator].map(|a| {
            let mut weighted = seq::wrapped(field, a, Some(order));
            field.mul_each(&mut weighted, &weights);
            convolver.forward(&field.reversed(&weighted, len))
        });
        let advance = (block < order).then(|| seq::powers(field, &root.pow(block), period));

        let (mut numerators, mut denominators) = <(Words, Words)>::default();
        let mut is_complete = true;
        for start in (0..order).step_by(block) {
            checkpoint()?;
            if let Some(advance) = advance.as_ref().filter(|_| start > 0) {
                field.mul_each(&mut chirp, advance);
            }
            let (points, range) =
                (convolver.forward(&chirp), len - 1..len - 1 + block.min(order - start));
            let values =
                |spectrum| convolver.sum_of_products(&[(spectrum, &points)], range.clone());
            let mut indices = zeros(&values(&g));
            if indices.is_empty() {
                continue;
            }
            let (count, (slopes, residues)) =
                (indices.len(), threads.join(|| values(&derivative), || values(&a)));
            indices.retain(|&i| !field.is_zero_at(&slopes, i));
            is_complete &= indices.len() == count;
            for (all, values) in [(&mut numerators, residues), (&mut denominators, slopes)] {
                field.add_at(all, all.len, &field.gather(&values, indices.len(), |i| indices[i]));
            }
        }
        field.mul_each(&mut numerators, &inverses(field, &denominators));
        Ok(Harvest { roots: seq::elements(field, &numerators).collect(), is_complete })
    }
}

/// The length of the transforms that evaluate `len` coefficients at `count` points.
fn cheapest_period(len: usize, count: usize) -> usize {
    // Three polynomials are transformed once. A block takes four transforms, and its share of the rest.
    let cost = |&period: &usize| period as u64 * (5 + 4 * count.div_ceil(period + 1 - len) as u64);
    let least = len.max(64).next_power_of_two();
    let periods = [2, 3, 4, 6, 8, 16].map(|multiple| (multiple * least / 2).min(len + count - 1));
    periods.into_iter().min_by_key(cost).expect("some periods")
}
