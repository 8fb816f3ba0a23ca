//! The sizes of the tables of a composition, and what they cost.

use super::usable_threads;
use crate::{Bulk, QuotientRing};

/// Roughly how many times larger a spectrum is than its residue.
const SPECTRUM_GROWTH: usize = 8;
/// The numbers of relations that are tried, each with that of the linear forms that find them.
const SHAPES: [(usize, usize); 5] = [(4, 2), (6, 2), (9, 3), (12, 4), (16, 4)];
/// A chunk of a baby step is this many times as long as a relation is wide.
const CHUNK_WIDTHS: usize = 3;
/// Reading a table from memory takes as long as multiplying so many vectors by it.
const READING_VECTORS: usize = 6;
/// On t threads, a plain table gains t to this power over one with relations.
const LAG_EXPONENT: f64 = 0.3;
/// A field's `matrix_speedup` holds up to the degree 2 to this power.
const CACHED_LAYERS: f64 = 13.0;
/// Below this degree, relations gain too little to be considered.
const LEAST_RELATED_DEGREE: usize = 2000;
/// Up to this degree, recurrences of matrices are found step by step.
pub(crate) const APPROXIMANT_DEGREE: usize = 40;

/// The steps of a composition.
#[derive(Clone, Copy, Debug)]
struct Prices {
    baby_step: f64,
    giant_step: f64,
    block: f64,
    group: f64,
}

impl Prices {
    /// A product takes 12 transforms of length n.
    const DENSE: Self = Self::of_transforms(12.0, [7.0, 9.0, 3.0, 14.0]);
    /// A product takes 7.
    const SPARSE: Self = Self::of_transforms(7.0, [4.5, 7.5, 3.0, 7.0]);

    const fn of_transforms(product: f64, [baby, giant, block, group]: [f64; 4]) -> Self {
        Self {
            baby_step: baby / product,
            giant_step: giant / product,
            block: block / product,
            group: group / product,
        }
    }
}

/// The numbers of baby steps and of giant steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) block: usize,
    pub(crate) group: usize,
    /// Of everything but the matrix product.
    pub(crate) cost: f64,
}

/// The sizes of a table with relations.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RelationLayout {
    /// The number m of relations, and of the powers of x in them.
    pub(crate) width: usize,
    /// A bound d on their degree in h. As md > n, one of them may fall short of generic.
    pub(crate) degree: usize,
    /// The number w of linear forms that find them. Fewer need more terms, but smaller matrices.
    pub(crate) forms: usize,
    /// The number of terms.
    pub(crate) order: usize,
    pub(crate) steps: Layout,
    /// Of everything.
    pub(crate) cost: f64,
}

impl RelationLayout {
    /// The powers of x that a projection takes along.
    pub(crate) fn window(&self) -> usize {
        self.width + self.forms - 1
    }

    /// The coefficients in a chunk of a baby step.
    pub(crate) fn chunk(&self) -> usize {
        CHUNK_WIDTHS * self.width
    }

    /// The points at which it is evaluated.
    pub(crate) fn points(&self) -> usize {
        points((self.width, self.forms))
    }
}

/// Enough for the product of a chunk with a polynomial as long as the window.
fn points((width, forms): (usize, usize)) -> usize {
    (CHUNK_WIDTHS + 1) * width + forms - 2
}

/// What compositions modulo one polynomial cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CompositionCosts {
    pub(super) n: usize,
    /// The most residues in a table.
    rows: usize,
    prices: Prices,
    matrix_speedup: f64,
    relation_price: f64,
    /// The factor by which tables with relations fall behind plain ones, on these threads.
    lag: f64,
    /// How many of 0, 1, 2, … are distinct in the field, as far as that matters.
    points: usize,
}

impl CompositionCosts {
    pub(crate) fn new<F: Bulk>(ring: &QuotientRing<F>) -> Self {
        let (field, n, tuning) = (ring.field(), ring.degree(), ring.field().tuning());
        // Long transforms have more layers and leave the cache, while matrix products keep their pace.
        let layers = if tuning.linear_square { 0.0 } else { (n as f64).log2() };
        let slowdown = (layers / CACHED_LAYERS).max(1.0).powi(2);
        let wanted = if n < LEAST_RELATED_DEGREE { 0 } else { points(SHAPES[SHAPES.len() - 1]) };
        Self {
            n,
            rows: ring.table_rows(),
            prices: if ring.uses_shifts() { Prices::SPARSE } else { Prices::DENSE },
            matrix_speedup: tuning.matrix_speedup as f64 * slowdown,
            relation_price: tuning.relation_price as f64,
            lag: (usable_threads(ring) as f64).powf(LAG_EXPONENT),
            points: (1..wanted)
                .find(|&i| field.is_zero(&field.integer(i as i64)))
                .unwrap_or(wanted),
        }
    }

    pub(crate) fn rule_out_relations(&mut self) {
        self.points = 0;
    }

    /// The matrix product of a plain table with a polynomial of `len` coefficients.
    pub(crate) fn matrix(&self, len: usize) -> f64 {
        len as f64 / self.matrix_speedup
    }

    /// The cheapest plain table for `uses` polynomials of `len` coefficients.
    pub(crate) fn plain(&self, len: usize, uses: usize) -> Layout {
        std::iter::successors(Some(len.min(self.rows)), |&block| (block > 1).then(|| block * 7 / 8))
            .map(|block| self.with_block(self.prices, block, len, uses as f64))
            .min_by(|a, b| a.cost.total_cmp(&b.cost))
            .expect("a block size")
    }

    /// A projection of `count` powers with `block` baby steps, whose giant steps cost as much each.
    pub(crate) fn plain_projection(&self, count: usize, block: usize) -> f64 {
        self.prices.baby_step * (block + count / block) as f64 + self.matrix(count)
    }

    /// The cheapest table with relations for `uses` polynomials of `len` coefficients, if there is one.
    pub(crate) fn related(&self, len: usize, uses: usize) -> Option<RelationLayout> {
        let spectra = |width: usize| width * len.div_ceil(self.n) * SPECTRUM_GROWTH;
        (SHAPES.into_iter())
            .take_while(|&shape| points(shape) <= self.points && spectra(shape.0) <= self.rows)
            .map(|shape| self.with_shape(shape, len, uses as f64))
            .filter(|layout| layout.degree < len)
            .min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    fn with_block(&self, prices: Prices, block: usize, len: usize, uses: f64) -> Layout {
        let blocks = len.div_ceil(block);
        let most = blocks.min(self.rows / SPECTRUM_GROWTH).max(1);
        let balanced = (uses * blocks as f64 * prices.group / prices.giant_step).sqrt() as usize;
        let groups = blocks.div_ceil(balanced.clamp(1, most));
        let group = blocks.div_ceil(groups);
        let reductions = if blocks > 1 { groups } else { 0 };
        let each = prices.block * (blocks - 1) as f64 + prices.group * reductions as f64;
        let tables = prices.baby_step * block as f64 + prices.giant_step * (group - 1) as f64;
        Layout { block, group, cost: tables + uses * each }
    }

    /// The constants are fitted to timings, from degree 2,000 to 72,072.
    fn with_shape(&self, (width, forms): (usize, usize), len: usize, uses: f64) -> RelationLayout {
        let (degree, m) = (self.n / width + 1, width as f64);
        // Transforms dominate the search at first, and then the products of their spectra.
        let search = self.relation_price * m * (m / 13.0).max(1.0);
        let order = degree + self.n / forms + 1;
        // The projection that finds the relations is as much work as a few compositions.
        let passes = uses + order as f64 / degree as f64;
        // Each baby step is evaluated at the points, and each block interpolated.
        let change = self.relation_price / 400.0 + self.matrix(4 * width);
        let prices = Prices {
            baby_step: self.prices.baby_step + change + passes * self.matrix(READING_VECTORS),
            block: self.prices.block + change,
            ..self.prices
        };
        let balanced = (passes * degree as f64 * prices.block / prices.baby_step).sqrt() as usize;
        let block = degree.div_ceil(degree.div_ceil(balanced.clamp(1, self.rows)));
        let steps = self.with_block(prices, block, degree, passes);
        let matrix = self.matrix(degree + degree / CHUNK_WIDTHS);
        let division = 1.0 + search / 400.0 * (1.0 + len as f64 / self.n as f64);
        let cost = self.lag * (steps.cost + search + passes * matrix + uses * division);
        RelationLayout { width, degree, forms, order, steps, cost }
    }
}
