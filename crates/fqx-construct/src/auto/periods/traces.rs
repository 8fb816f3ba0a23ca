//! The traces of the powers of a Gauss period η, by baby and giant steps.
//!
//! They are taken among the polynomials modulo x^ℓ − 1 whose coefficients are constant on each coset of
//! H. The *short form* of one has a coefficient for each of the n cosets, and then the constant one.
//!
//! | Operation on short forms | Cost |
//! |---|---|
//! | A product by η | kn additions, for all the [`lanes`](super::lanes) of a block at once |
//! | The p-th power | A rotation |
//! | A general product | [O(M(n))](super::products) |
//! | Tr(ab), if a and b vanish at 1 | A dot product: ℓ·Σ aᵢbᵢ, with the constants' term over k |
//!
//! In all that is O~(√k·n^(3/2)) operations, and a matrix product of n multiplications for each trace.

use fqx_field::{Field, FiniteField, Gf, Stopped};
use fqx_kernel::Buffer;
use fqx_seq::control::{checkpoint, report};
use fqx_seq::parallel::Threads;
use fqx_seq::{self as seq, Bulk, Words};

use super::cosets::Cosets;
use super::lanes::Lanes;
use super::products::Products;
use super::schedule::{Schedule, digit_steps, table_blocks};

/// The most sequences that meet the table together.
const BATCH: usize = 1024;
/// The rows that are unpacked at once: few for the cache, and more as each adds to a larger matrix.
const STRIPS: [usize; 2] = [1024, 4096];

/// Tr(ηⁱ) for i below `count`.
pub(super) fn traces(
    field: &Gf,
    cosets: Cosets,
    schedule: Schedule,
    count: usize,
) -> Result<Words, Stopped> {
    let ring = Ring::new(field, cosets, schedule.has_products(count))?;
    let (babies, stride) = (ring.baby_steps(schedule)?, schedule.stride);
    let mut traces = field.zeros(count);
    if schedule.is_conjugate {
        let table: Vec<_> = babies.collect::<Result<_, _>>()?;
        let giants = table.iter().flat_map(|block| ring.giant_steps(block, stride, count));
        // Tr(aᵖ) = Tr(a), so the exponents that p divides come for nothing.
        ring.pair(&mut traces, giants, &table, |exponent| exponent % ring.p != 0)?;
        field.set_coefficient(&mut traces, 0, &field.integer(ring.n as i64));
        for i in (0..count).step_by(ring.p) {
            let trace = field.coefficient(&traces, i / ring.p);
            field.set_coefficient(&mut traces, i, &trace);
        }
    } else {
        let table: Result<Vec<_>, _> = ring.progression(stride, count.div_ceil(stride))?.collect();
        ring.pair(&mut traces, babies, &table?, |_| true)?;
    }
    Ok(traces)
}

/// Powers of η in the first lanes of a block.
#[derive(Clone)]
struct Block {
    forms: Buffer,
    /// Ascending.
    exponents: Vec<usize>,
}

/// Some lanes of a block.
struct Choice<'a>(&'a Block, Vec<usize>);

impl<'a> Choice<'a> {
    fn each(blocks: &'a [Block], is_chosen: impl Fn(usize) -> bool) -> Vec<Self> {
        let lanes = |exponents: &[usize]| {
            (0..exponents.len()).filter(|&i| is_chosen(exponents[i])).collect()
        };
        blocks.iter().map(|block| Self(block, lanes(&block.exponents))).collect()
    }

    fn exponents(&self) -> impl Iterator<Item = usize> {
        self.1.iter().map(|&lane| self.0.exponents[lane])
    }
}

/// The short forms that vanish at 1, which are a copy of GF(pⁿ).
struct Ring<'a> {
    field: &'a Gf,
    n: usize,
    k: usize,
    lanes: Lanes<'a>,
    /// For each place of a product by η, the k places of the other factor that add up to it.
    sources: Vec<u32>,
    /// The coset of p.
    frobenius: usize,
    /// p, or more than any exponent.
    p: usize,
    /// The identity, 1 − Σ xⁱ/ℓ.
    one: Words,
    products: Option<Products<'a>>,
}

impl<'a> Ring<'a> {
    fn new(field: &'a Gf, cosets: Cosets, has_products: bool) -> Result<Self, Stopped> {
        let products = has_products.then(|| Products::new(field, &cosets)).transpose()?;
        let (n, l) = (cosets.n, cosets.places.len());
        let residue = usize::try_from(field.order() % l).expect("a remainder");
        let frobenius = cosets.places[residue] as usize;
        let share = -field.integer(l as i64).inverse().expect("ℓ is not p");
        let mut one = seq::collect(field, std::iter::repeat_n(share.clone(), n + 1));
        field.set_coefficient(&mut one, n, &(share + 1));
        let (k, p) = (l / n, usize::try_from(field.order()).unwrap_or(usize::MAX));
        let (lanes, sources) = (Lanes::new(field, n + 1, k), cosets.into_successors()?);
        Ok(Self { field, n, k, lanes, sources, frobenius, p, one, products })
    }

    fn times_period(&self, forms: &[u64]) -> Result<Buffer, Stopped> {
        self.lanes.gather_sums(forms, &self.sources)
    }

    /// Raises each lane to the power p^`times`.
    fn conjugate(&self, forms: &mut [u64], times: i64) {
        let places = (times * self.frobenius as i64).rem_euclid(self.n as i64) as usize;
        forms[..self.n * self.lanes.width].rotate_right(places * self.lanes.width);
    }

    fn baby_steps(
        &self,
        Schedule { stride, blocks, is_by_digits, .. }: Schedule,
    ) -> Result<impl Iterator<Item = Result<Block, Stopped>>, Stopped> {
        let used = stride.div_ceil(blocks);
        let mut forms = match is_by_digits {
            true => self.by_digits(blocks, used)?,
            false => self.progression(blocks, used)?.next().expect("one block")?.forms,
        };
        Ok((0..blocks).map(move |first| {
            if first > 0 {
                forms = self.times_period(&forms)?;
            }
            Ok(Block { forms: forms.clone(), exponents: (first..stride).step_by(blocks).collect() })
        }))
    }

    /// For each baby step ηⁱ of a block, the powers η^(s·i + s²·j) with exponents below `count`. The
    /// stride s is a power of p, so they are conjugates of η^(i/s)·ηʲ.
    fn giant_steps(
        &self,
        babies: &Block,
        stride: usize,
        count: usize,
    ) -> impl Iterator<Item = Result<Block, Stopped>> {
        let (times, mut roots) = (i64::from(stride.ilog(self.p)), babies.forms.clone());
        self.conjugate(&mut roots, -times);
        let giants = count.div_ceil(stride);
        (0..giants.saturating_sub(babies.exponents[0])).step_by(stride).map(move |start| {
            if start > 0 {
                roots = self.times_period(&roots)?;
            }
            let (mut forms, indices) = (roots.clone(), babies.exponents.iter().map(|i| start + i));
            self.conjugate(&mut forms, 2 * times);
            let exponents = indices.take_while(|&i| i < giants).map(|i| i * stride).collect();
            Ok(Block { forms, exponents })
        })
    }

    /// The first `count` powers of η^`spacing` in one block, by Horner's rule in base p.
    fn by_digits(&self, spacing: usize, count: usize) -> Result<Buffer, Stopped> {
        let mut forms = self.lanes.repeat(&self.one);
        for (place, steps) in digit_steps(spacing, count, self.p) {
            self.conjugate(&mut forms, 1);
            for taken in 0..steps {
                let next = self.times_period(&forms)?;
                self.lanes.copy(&mut forms, &next, |lane| lane * spacing / place % self.p > taken);
            }
        }
        Ok(forms)
    }

    /// The same in as many blocks as it takes, by general products.
    fn progression(
        &self,
        spacing: usize,
        count: usize,
    ) -> Result<impl Iterator<Item = Result<Block, Stopped>>, Stopped> {
        let products = self.products.as_ref().filter(|_| count > 1);
        let rest = products.map(|products| products.progression(&self.one, spacing, count - 1));
        let mut powers =
            [Ok(self.one.clone())].into_iter().chain(rest.transpose()?.into_iter().flatten());
        Ok((0..count).step_by(self.lanes.count()).map(move |start| {
            let indices = start..count.min(start + self.lanes.count());
            let forms = self.lanes.pack(powers.by_ref().take(indices.len()))?;
            Ok(Block { forms, exponents: indices.map(|i| i * spacing).collect() })
        }))
    }

    /// Sets the `traces` of the products of each of `steps` with the powers in `table` that `is_needed`.
    fn pair(
        &self,
        traces: &mut Words,
        mut steps: impl Iterator<Item = Result<Block, Stopped>>,
        table: &[Block],
        is_needed: impl Fn(usize) -> bool,
    ) -> Result<(), Stopped> {
        let (field, count, mut done) = (self.field, traces.len, 0);
        let (right, l) =
            (Choice::each(table, is_needed), field.integer((self.k * self.n + 1) as i64));
        let columns: Vec<_> = right.iter().flat_map(Choice::exponents).collect();
        let tabled: usize = table.iter().map(|block| block.exponents.len()).sum();
        let batch_blocks = (BATCH / self.lanes.count()).min(table_blocks(self.lanes, self.n));
        loop {
            report("traces", done.min(count) as u64, Some(count as u64))?;
            let batch: Vec<_> = steps.by_ref().take(batch_blocks).collect::<Result<_, _>>()?;
            if batch.is_empty() {
                return Ok(());
            }
            let left = Choice::each(&batch, |_| true);
            for (i, mut row) in
                left.iter().flat_map(Choice::exponents).zip(self.dots(&left, &right)?)
            {
                field.scale(&mut row, &l);
                for (j, trace) in columns.iter().zip(seq::elements(field, &row)) {
                    if i + j < count {
                        field.set_coefficient(traces, i + j, &trace);
                    }
                }
                done += tabled;
            }
        }
    }

    /// Tr(ab)/ℓ, with a row for each a of `left` and a column for each b of `right`.
    fn dots(&self, left: &[Choice], right: &[Choice]) -> Result<Vec<Words>, Stopped> {
        let (field, n) = (self.field, self.n);
        let strip = STRIPS[usize::from(field.is_binary() || n > 16 * STRIPS[1])];
        // If p divides k, the constants are zero.
        let weight = field.integer(self.k as i64).inverse().unwrap_or_else(|| field.zero());
        let dots = |start: usize| {
            let rows = start..(start + strip).min(n + 1);
            let unpack = |Choice(block, lanes): &Choice| {
                self.lanes.unpack(&block.forms, rows.clone(), lanes.iter().copied())
            };
            let [left, mut right] =
                [left, right].map(|side| side.iter().flat_map(unpack).collect::<Vec<_>>());
            for b in right.iter_mut().filter(|_| rows.contains(&n)) {
                field.set_coefficient(b, n - start, &(field.coefficient(b, n - start) * &weight));
            }
            field.dots(&left, &right, rows.len())
        };
        let add = |mut sums: Vec<Words>, rows: Vec<Words>| {
            sums.resize_with(rows.len(), Words::default);
            sums.iter_mut().zip(&rows).for_each(|(sum, row)| field.add_at(sum, 0, row));
            sums
        };
        let threads = Threads::when(n >= 4 * strip);
        let shares = threads.try_map(threads.count().min(n / strip + 1), |share| {
            let mut starts = (share * strip..=n).step_by(threads.count() * strip);
            starts.try_fold(Vec::new(), |sums, start| checkpoint().map(|()| add(sums, dots(start))))
        })?;
        Ok(shares.into_iter().fold(Vec::new(), add))
    }
}
