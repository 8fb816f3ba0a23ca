//! Modular composition g(h) mod f (Brent and Kung 1978), in O(√n) products and one matrix product.
//!
//! g is cut into blocks of m coefficients, and a matrix product with the table 1, h, …, h^(m−1)
//! evaluates them all. The values are combined with powers of H = h^m: a group at a time in the
//! transform domain, with one reduction for the group, and the groups by Horner's rule.

use std::fmt;
use std::sync::Arc;

use super::modulus::Reduction;
use super::{Modulus, Multiplier, monomial, sum, trimmed};
use crate::Work;
use crate::bulk::{Bulk, Convolver, Matrix, Sequence, Shape, Spectrum};

/// The most that one table of residues may take.
const TABLE_BITS: usize = 8 * (160 << 20);
/// Roughly how many times larger a spectrum is than its residue.
const SPECTRUM_GROWTH: usize = 8;

/// Costs, in transforms of length n.
struct Prices {
    product: usize,
    baby_step: usize,
    giant_step: usize,
    block: usize,
    group: usize,
}

impl Prices {
    fn of<F: Bulk>(modulus: &Modulus<F>) -> Self {
        match modulus.reduction() {
            Reduction::Sparse(_) => {
                Self { product: 7, baby_step: 5, giant_step: 7, block: 3, group: 7 }
            }
            _ => Self { product: 12, baby_step: 7, giant_step: 9, block: 3, group: 14 },
        }
    }
}

/// The sizes of the tables.
#[derive(Clone, Copy)]
struct Layout {
    block: usize,
    group: usize,
    cost: usize,
}

impl Layout {
    /// The cheapest for `uses` polynomials of `len` coefficients.
    fn new<F: Bulk>(modulus: &Modulus<F>, len: usize, uses: usize) -> Self {
        let (rows, prices) = (modulus.table_rows(), Prices::of(modulus));
        let with_block = |block: usize| {
            let blocks = len.div_ceil(block);
            let most = blocks.min(rows / SPECTRUM_GROWTH).max(1);
            let groups = blocks.div_ceil(
                (uses * blocks * prices.group / prices.giant_step).isqrt().clamp(1, most),
            );
            let group = blocks.div_ceil(groups);
            let each =
                prices.block * (blocks - 1) + prices.group * groups * usize::from(blocks > 1);
            let tables = prices.baby_step * block + prices.giant_step * (group - 1);
            Self { block, group, cost: tables + uses * each }
        };
        let most = len.min(rows);
        std::iter::successors(Some(most), |&block| (block > 1).then(|| block * 7 / 8))
            .map(with_block)
            .min_by_key(|layout| layout.cost)
            .expect("a block size")
    }
}

/// About how many products modulo f it costs to prepare an argument and substitute it `uses` times.
pub fn composition_cost<F: Bulk>(modulus: &Modulus<F>, uses: usize) -> usize {
    let n = modulus.degree();
    let matrix_products = uses * n / modulus.field().tuning().matrix_speedup;
    Layout::new(modulus, n, uses.max(1)).cost.div_ceil(Prices::of(modulus).product)
        + matrix_products
}

/// A residue h prepared for substitution.
pub struct Composer<F: Bulk> {
    modulus: Modulus<F>,
    layout: Layout,
    baby_steps: Box<dyn Matrix<F::Seq>>,
    convolver: Arc<dyn Convolver<F::Seq>>,
    /// H, …, H^(group − 1).
    giant_steps: Vec<Spectrum>,
    /// H^group.
    stride: Multiplier<F>,
}

impl<F: Bulk> Composer<F> {
    /// Prepares the residue `h`, with tables sized for about `uses` residues.
    pub fn new(modulus: &Modulus<F>, h: &F::Seq, uses: usize) -> Self {
        Self::for_length(modulus, h, modulus.degree(), uses)
    }

    /// The same for polynomials of about `len` coefficients.
    pub fn for_length(modulus: &Modulus<F>, h: &F::Seq, len: usize, uses: usize) -> Self {
        let (field, n) = (modulus.field(), modulus.degree());
        let layout = Layout::new(modulus, len.max(1), uses.clamp(1, 1 << 24));
        let mut baby_steps = modulus.powers(h, layout.block + 1);
        let giant_step = baby_steps.pop().expect("the last power");
        let convolver = field.convolver(Shape::whole(n, n, layout.group));
        let (baby_steps, (giant_steps, stride)) = modulus.threads().join(
            || field.matrix(baby_steps, n),
            || {
                let powers = modulus.powers(&giant_step, layout.group + 1);
                let forward = |i: usize| convolver.forward(&powers[i + 1]);
                let spectra = modulus.threads().map(layout.group - 1, forward);
                (spectra, modulus.multiplier(&powers[layout.group]))
            },
        );
        Self { modulus: modulus.clone(), layout, baby_steps, convolver, giant_steps, stride }
    }

    /// The modulus.
    pub fn modulus(&self) -> &Modulus<F> {
        &self.modulus
    }

    /// `g(h) mod f`, for `g` of any length.
    pub fn compose(&self, g: &F::Seq) -> F::Seq {
        let (modulus, field) = (&self.modulus, self.modulus.field());
        field.record(Work::Compositions, 1);
        let Layout { block, group, .. } = self.layout;
        let blocks: Vec<_> = (0..g.len())
            .step_by(block)
            .map(|start| field.slice(g, start..g.len().min(start + block)))
            .collect();
        let mut result = None;
        let batch = (modulus.table_rows() / 2).next_multiple_of(group);
        for blocks in blocks.chunks(batch).rev() {
            let values = self.evaluate(blocks);
            let groups: Vec<_> = values.chunks(group).collect();
            for value in
                modulus.threads().map(groups.len(), |i| self.combine(groups[i])).into_iter().rev()
            {
                result = Some(match result {
                    Some(higher) => sum(field, modulus.mul_prepared(&higher, &self.stride), &value),
                    None => value,
                });
            }
        }
        result.unwrap_or_default()
    }

    /// The value of each block at h.
    fn evaluate(&self, blocks: &[F::Seq]) -> Vec<F::Seq> {
        let threads = self.modulus.threads();
        let shares: Vec<_> = blocks.chunks(blocks.len().div_ceil(threads.count())).collect();
        let values = threads.map(shares.len(), |i| self.baby_steps.multiply(shares[i]));
        values.into_iter().flatten().collect()
    }

    /// Σ values\[i]·Hⁱ mod f.
    fn combine(&self, values: &[F::Seq]) -> F::Seq {
        let (modulus, field) = (&self.modulus, self.modulus.field());
        let [constant, higher @ ..] = values else { return F::Seq::default() };
        if higher.is_empty() {
            return trimmed(field, constant.clone());
        }
        field.record(Work::ModularProducts, higher.len());
        let spectra = modulus.threads().map(higher.len(), |i| self.convolver.forward(&higher[i]));
        let pairs: Vec<_> = spectra.iter().zip(&self.giant_steps).collect();
        let products = self.convolver.sum_of_products(&pairs, 0..2 * modulus.degree() - 1);
        modulus.reduce(sum(field, products, constant))
    }
}

impl<F: Bulk> Modulus<F> {
    /// The residues 1, h, …, h^(count − 1).
    pub fn powers(&self, h: &F::Seq, count: usize) -> Vec<F::Seq> {
        let mut powers = vec![monomial(self.field(), 0), h.clone()];
        let threads = self.threads();
        if threads.count() == 1 && self.squares_per_product() > 1 {
            for i in 2..count {
                let next = if i % 2 == 0 {
                    self.square(&powers[i / 2])
                } else {
                    self.mul(&powers[i - 1], h)
                };
                powers.push(next);
            }
            powers.truncate(count);
            return powers;
        }
        // Each thread takes every `chains`-th power.
        let chains = threads.count().min(count / 4).max(1);
        for i in 2..=chains {
            powers.push(self.mul(&powers[i - 1], h));
        }
        if count > powers.len() {
            let step = self.multiplier(&powers[chains]);
            let chain = |i: usize| {
                let mut chain = Vec::new();
                for _ in (i + 1 + chains..count).step_by(chains) {
                    chain.push(self.mul_prepared(chain.last().unwrap_or(&powers[i + 1]), &step));
                }
                chain.into_iter()
            };
            let mut rest = threads.map(chains, chain);
            powers.extend((0..chains).cycle().map_while(|i| rest[i].next()));
        }
        powers.truncate(count);
        powers
    }

    /// How many residues fit in the memory budget of one table.
    pub fn table_rows(&self) -> usize {
        (TABLE_BITS / (self.degree() * self.field().tuning().coefficient_bits)).max(2)
    }
}

impl<F: Bulk> fmt::Debug for Composer<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composer").field("modulus", &self.modulus).finish_non_exhaustive()
    }
}
