//! How the baby and giant steps of [`traces`](super::traces) are taken: the way of least cost within
//! the memory allowed. It never shows in the result.

use fqx_field::{FiniteField, Gf};

use super::lanes::Lanes;
use super::products::{correlations, wide_bits};
use crate::auto::cheapest;
use crate::auto::cost::Costs;

/// The most that the table of one kind of steps may take. A batch of the others takes as much again.
const TABLE_WORDS: usize = 64 << 20;

/// The baby steps are the powers ηⁱ for i below `stride`, and the giant steps those of η^`stride`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Schedule {
    pub(super) stride: usize,
    /// The blocks of baby steps. Their lanes start so far apart, and step by η.
    pub(super) blocks: usize,
    /// Whether the lanes start from the digits of their exponents in base p, and not by general products.
    pub(super) is_by_digits: bool,
    /// Whether `stride` is a power of p. Then the giant steps need no general products, and the baby
    /// steps are the table.
    pub(super) is_conjugate: bool,
}

/// The most blocks that a table holds.
pub(super) fn table_blocks(lanes: Lanes, n: usize) -> usize {
    (TABLE_WORDS / lanes.width / n).max(1)
}

impl Schedule {
    /// The cheapest for `count` traces, with its cost.
    pub(super) fn new(field: &Gf, costs: &Costs, n: usize, l: u64, count: usize) -> (f64, Self) {
        let (lanes, bits) =
            (Lanes::new(field, n + 1, (l / n as u64) as usize), wide_bits(field, l));
        let p = usize::try_from(field.order()).unwrap_or(usize::MAX);
        let step = costs.period_step(n as u64, l, lanes.count() > 1);
        let correlation = costs.period_correlation(n as u64, bits);
        let progression = |spacing, len| match len {
            1 => 0.0,
            _ => correlations(spacing, len) as f64 * correlation,
        };
        let priced = |schedule: Self| {
            let Self { stride, blocks, is_by_digits, is_conjugate } = schedule;
            let (used, giants) = (stride.div_ceil(blocks), count.div_ceil(stride));
            let starts = match is_by_digits {
                true => digit_steps(blocks, used, p).map(|(_, steps)| steps as f64 * step).sum(),
                false => progression(blocks, used),
            };
            let steps = match is_conjugate {
                true => blocks as f64 * giants.div_ceil(stride) as f64 * step,
                false => blocks as f64 * step + progression(stride, giants),
            };
            let prime =
                if schedule.has_products(count) { costs.period_prime(l, bits) } else { 0.0 };
            (prime + starts + steps + costs.period_unpacking(n as u64, giants + stride), schedule)
        };

        // So many general products take as long as the steps that they leave of `len`.
        let balanced =
            |len: usize, most| ((len as f64 * step / correlation).sqrt() as usize).clamp(1, most);
        let most = table_blocks(lanes, n) * lanes.count();
        let any = [1, balanced(count / lanes.count(), most)]
            .map(|giants| (count.div_ceil(giants), false));
        let below = p.pow(count.isqrt().min(most).ilog(p));
        let powers = [below, below.saturating_mul(p)]
            .into_iter()
            .filter(|&s| 1 < s && s < count && s <= most);
        let schedules = any.into_iter().chain(powers.map(|stride| (stride, true))).flat_map(
            |(stride, is_conjugate)| {
                let starts =
                    [(1, true), (lanes.count(), true), (balanced(stride, lanes.count()), false)];
                starts.map(|(used, is_by_digits)| Self {
                    stride,
                    blocks: stride.div_ceil(used),
                    is_by_digits,
                    is_conjugate,
                })
            },
        );
        // GF(2) has no need of general products, and for the largest p there is no field to take them in.
        let has_products = p > 2 && bits < Gf::MAX_CHARACTERISTIC_BITS;
        let is_possible = |schedule: &Self| {
            (has_products || !schedule.has_products(count))
                && (!schedule.is_conjugate || schedule.blocks <= table_blocks(lanes, n))
        };
        cheapest(schedules.filter(is_possible).map(priced))
    }

    pub(super) fn has_products(self, count: usize) -> bool {
        !self.is_by_digits || (!self.is_conjugate && self.stride < count)
    }
}

/// For the first `count` multiples of `spacing`, each power of p with a bound on the digits in its
/// place, the highest first.
pub(super) fn digit_steps(
    spacing: usize,
    count: usize,
    p: usize,
) -> impl Iterator<Item = (usize, usize)> {
    let last = spacing * (count - 1);
    let places = (0..last.checked_ilog(p).map_or(0, |top| top + 1)).rev().map(move |i| p.pow(i));
    places.map(move |place| {
        match spacing.is_multiple_of(place) && (spacing / place).is_multiple_of(p) {
            true => (place, 0),
            false => (place, (last / place).min(p - 1)),
        }
    })
}
