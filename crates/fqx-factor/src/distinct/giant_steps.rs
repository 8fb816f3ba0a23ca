//! Distinct degrees by baby and giant steps, in O(√n) compositions and O(n^1.5) storage.
//!
//! With σ the Frobenius map, σ^(jl)(x) − σⁱ(x) is divisible by the factors whose degree divides
//! jl − i. So l baby steps serve for every interval of l degrees. Kaltofen and Shoup,
//! "Subquadratic-time factoring of polynomials over finite fields" (1998).

use fqx_field::FiniteBaseField;
use fqx_field::hooks::Sequence;
use fqx_field::seq::{self, Frobenius, FrobeniusPower, Modulus};

use super::intervals::{Intervals, Layout};
use super::search::{Found, Range, Search, separate};
use crate::{degree, modulo};

/// A random polynomial of degree m with no factor up to degree d < m/2 is irreducible with
/// probability about this times d/m.
const IRREDUCIBLE_ODDS: f64 = 1.78;

/// Finishes a search that has removed the linear factors.
pub(super) fn run<F: FiniteBaseField>(search: &mut Search<F>, mut frobenius: Frobenius<F>) {
    let layout = Layout::new(&frobenius);
    let (len, mut modulus) = (layout.len(), frobenius.modulus().clone());
    frobenius.walk(1, 1, len - 1);
    let baby_steps: Vec<_> = (0..len).map(|i| frobenius.power_of_x(i)).collect();
    let mut intervals = Intervals::new(&modulus, &baby_steps, layout);
    let (mut image, mut last) = (frobenius.power_of_x(len), 0);
    let mut steps = Steps { frobenius, baby_steps, layout, stride: None };
    let mut known_reducible = 0;
    while !search.is_done() {
        let (n, most) = (degree(&search.cofactor), search.remaining().div_ceil(len));
        let uses =
            layout.giant_steps(n).saturating_sub(last / len).max(last / len / 2).clamp(1, most);
        let cost = layout.step_cost(steps.frobenius.costs(), uses);
        if n != known_reducible && steps.test_pays(search, cost) {
            if steps.is_irreducible(search) {
                return;
            }
            known_reducible = n;
        }
        if let Some(smaller) = search.smaller_modulus(&modulus).filter(|_| most > 3) {
            (intervals, image) = (intervals.modulo(&smaller), smaller.reduce(image));
            (modulus, steps.stride) = (smaller, None);
        }
        // This balances the gcds against the steps that are taken past the last factor.
        let batch =
            ((2 * last / len) as f64 * steps.frobenius.costs().gcd() / cost).sqrt() as usize;
        let next = |_| {
            if last > 0 {
                image = steps.stride(&modulus, uses).apply(&image);
            }
            last += len;
            (last, image.clone())
        };
        let giant_steps: Vec<_> = (0..batch.clamp(1, most)).map(next).collect();
        let range = |i: usize| Range {
            last: giant_steps[i].0,
            residue: intervals.product(&giant_steps[i].1),
        };
        for found in search.remove(&modulus, &modulus.threads().map(giant_steps.len(), range)) {
            search.keep(steps.refine(found, &giant_steps));
        }
        for (k, image) in giant_steps.into_iter().filter(|(k, _)| k / len <= modulus.table_rows()) {
            steps.frobenius.remember(k, image);
        }
    }
}

struct Steps<F: FiniteBaseField> {
    /// Its modulus is a multiple of the cofactor.
    frobenius: Frobenius<F>,
    baby_steps: Vec<F::Seq>,
    layout: Layout,
    stride: Option<FrobeniusPower<F>>,
}

impl<F: FiniteBaseField> Steps<F> {
    /// σˡ modulo `modulus`.
    fn stride(&mut self, modulus: &Modulus<F>, uses: usize) -> &FrobeniusPower<F> {
        self.stride.get_or_insert_with(|| {
            self.frobenius.shrink(modulus);
            self.frobenius.power(self.layout.len(), uses)
        })
    }

    /// Sorts the factors of one interval by degree.
    fn refine(&self, found: Found<F>, giant_steps: &[(usize, F::Seq)]) -> Vec<Found<F>> {
        let Found { product, after, last } = found;
        if last - after == 1 {
            return vec![Found { product, after, last }];
        }
        let (_, image) = giant_steps.iter().find(|(k, _)| *k == last).expect("the interval's end");
        let range = |k: usize| Range {
            last: k,
            residue: seq::difference(product.field(), image.clone(), &self.baby_steps[last - k]),
        };
        let ranges: Vec<_> = (after + 1..=last).map(range).collect();
        separate(product, after, &ranges)
    }

    /// Whether a test of the cofactor is likely to save more than it costs.
    fn test_pays(&self, search: &Search<F>, step_cost: f64) -> bool {
        let (n, reached, len) = (degree(&search.cofactor), search.reached, self.layout.len());
        let chance = IRREDUCIBLE_ODDS * reached as f64 / n as f64;
        // Beyond twice the degree reached, another factor has probably turned up.
        let saving = step_cost * (search.remaining().min(reached) / len) as f64;
        reached >= len && chance * saving > self.frobenius.costs().compositions(n / reached)
    }

    /// Rabin's criterion for the cofactor, from the steps that are known.
    fn is_irreducible(&self, search: &Search<F>) -> bool {
        let (modulus, reached, len) = (modulo(&search.cofactor), search.reached, self.layout.len());
        let (field, n) = (modulus.field(), modulus.degree());
        let mut frobenius = self.frobenius.clone();
        frobenius.shrink(&modulus);
        let mut moved = |k: usize| {
            let end = k.next_multiple_of(len);
            frobenius.walk(end % reached, reached, end / reached);
            modulus.reduce(seq::difference(
                field,
                frobenius.power_of_x(end),
                &self.baby_steps[end - k],
            ))
        };
        let primes = fqx_integer::word::factor(n as u64);
        let mut cofactors = primes.iter().map(|&(r, _)| n / r as usize).filter(|&k| k > reached);
        moved(n).is_empty()
            && cofactors.all(|k| seq::gcd(field, modulus.polynomial(), &moved(k)).len() == 1)
    }
}
