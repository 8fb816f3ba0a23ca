//! Powers modulo f, in O(log e) products.

use std::cell::OnceCell;

use num_bigint::BigUint;

use super::squarer::Squarer;
use super::{QuotientRing, Reduction};
use crate::control::checkpoint;
use crate::{Bulk, Stopped, monomial, shifted, trimmed};

/// More prepared factors than this save little more, and fall out of the cache.
const WIDEST_ROW: usize = 6;

impl<F: Bulk> QuotientRing<F> {
    /// `a^exponent mod f`, by sliding windows of prepared odd powers.
    #[inline(never)]
    pub fn pow(&self, a: &F::Seq, exponent: &BigUint) -> Result<F::Seq, Stopped> {
        let windows = windows(exponent);
        let Some((&(first, mut position), rest)) = windows.split_first() else {
            return Ok(monomial(self.field(), 0));
        };
        let mut odd_powers = vec![a.clone()];
        let largest = windows.iter().map(|&(digit, _)| digit).max().unwrap_or(first);
        if largest > 1 {
            let square = self.square(a);
            for i in 0..largest / 2 {
                checkpoint()?;
                odd_powers.push(self.mul(&odd_powers[i], &square));
            }
        }
        let mut multipliers: Vec<_> = odd_powers.iter().map(|_| None).collect();
        let squarer = Squarer::new(self, position as u64);
        let mut power = squarer.enter(odd_powers[first / 2].clone());
        for &(digit, next) in rest {
            power = squarer.square_repeatedly(power, position - next)?;
            position = next;
            let factor = &odd_powers[digit / 2];
            // Preparing pays from the second use on.
            power = if rest.len() < 2 * odd_powers.len() {
                self.mul(&power, factor)
            } else {
                let multiplier = multipliers[digit / 2].get_or_insert_with(|| self.prepare(factor));
                self.mul_prepared(&power, multiplier)
            };
        }
        Ok(squarer.leave(squarer.square_repeatedly(power, position)?))
    }

    /// `x^exponent mod f`. Products by x are shifts, so this costs only the squares.
    #[inline(never)]
    pub fn pow_x(&self, exponent: &BigUint) -> Result<F::Seq, Stopped> {
        let (power, position) = self.cheap_power_of_x(exponent)?;
        self.finish_power_of_x(power, position, exponent)
    }

    /// The same from `power`, which is x^(`exponent` >> `position`).
    pub(super) fn finish_power_of_x(
        &self,
        mut power: F::Seq,
        mut position: u64,
        exponent: &BigUint,
    ) -> Result<F::Seq, Stopped> {
        let field = self.field();
        while let Reduction::Own(reducer) = self.reduction()
            && position > 0
        {
            checkpoint()?;
            let next = position.saturating_sub(self.products_per_checkpoint() as u64);
            let Some(higher) = reducer.extend_power_of_x(&power, exponent, next..position) else {
                break;
            };
            self.record_products((position - next) as usize);
            (power, position) = (trimmed(field, higher), next);
        }
        let squarer = Squarer::new(self, position);
        let mut power = squarer.enter(power);
        for bit in (0..position).rev().filter(|&bit| exponent.bit(bit)) {
            let square = squarer.square_repeatedly(power, (position - bit) as usize)?;
            (power, position) = (squarer.shifted(&square), bit);
        }
        Ok(squarer.leave(squarer.square_repeatedly(power, position as usize)?))
    }

    /// The residues 1, h, …, h^(count − 1).
    ///
    /// Unless squares are cheap, they come in rows of w: a power of h^w times h, …, h^(w − 1). The products
    /// of a row share the transform of that power, and the rows are independent.
    #[inline(never)]
    pub fn powers(&self, h: &F::Seq, count: usize) -> Result<Vec<F::Seq>, Stopped> {
        let (mut powers, threads) = (vec![monomial(self.field(), 0), h.clone()], self.threads());
        if count <= powers.len() {
            powers.truncate(count);
            return Ok(powers);
        } else if self.squares_per_product() > 1 {
            // The last half of the powers gives as many again as there are.
            while powers.len() < count {
                let first = powers.len() / 2;
                let pairs = threads.try_map(first.min(count.div_ceil(2) - first), |i| {
                    let square = self.square(&powers[first + i]);
                    let next = (2 * (first + i) + 1 < count).then(|| self.mul(&square, h));
                    Ok::<_, Stopped>([Some(square), next])
                })?;
                powers.extend(pairs.into_iter().flatten().flatten());
            }
            return Ok(powers);
        }
        // By a dense modulus, preparing a factor takes as long as a few rows save.
        let is_dear = !self.uses_shifts() && threads.count() == 1;
        let width = (count / if is_dear { 4 } else { 1 }).isqrt().min(WIDEST_ROW);
        let (has_rows, mut steps) = (width > 2, vec![self.prepare(h)]);
        for i in 2..if has_rows { width + 1 } else { count } {
            checkpoint()?;
            powers.push(self.mul_prepared(&powers[i - 1], &steps[0]));
        }
        if !has_rows {
            return Ok(powers);
        }
        let stride = powers.pop().expect("h^w");
        let (heads, more_steps) = threads.join(
            || self.powers(&stride, count.div_ceil(width)),
            || Vec::from_iter(powers[2..].iter().map(|power| self.prepare(power))),
        );
        steps.extend(more_steps);
        let heads = heads?.split_off(1);
        let rows = threads.try_map(heads.len(), |row| {
            let (spectrum, left) = (OnceCell::new(), count - 1 - (row + 1) * width);
            let product =
                |step| checkpoint().map(|()| self.mul_sharing(&heads[row], &spectrum, step));
            steps.iter().take(left).map(product).collect::<Result<Vec<_>, Stopped>>()
        })?;
        for (head, row) in heads.into_iter().zip(rows) {
            powers.push(head);
            powers.extend(row);
        }
        Ok(powers)
    }

    /// x^(exponent >> k) mod f and k, for about the least k that needs no square of full length.
    ///
    /// If xⁿ ≡ t has a low degree, x^(mn + r) ≡ t^m·x^r stays short up to exponents near n²/deg t.
    fn cheap_power_of_x(&self, exponent: &BigUint) -> Result<(F::Seq, u64), Stopped> {
        let (field, n) = (self.field(), self.degree());
        let multiples = match self.reduction() {
            Reduction::Sparse(sparse) => n / 2 / sparse.tail_degree().max(1),
            _ => 0,
        };
        let most = n.saturating_mul(multiples.max(2));
        let (mut position, mut start) = (exponent.bits(), 0);
        while position > 0 && start < most / 2 {
            position -= 1;
            start = 2 * start + usize::from(exponent.bit(position));
        }
        let power = if start < 2 * n {
            monomial(field, start)
        } else {
            let tail = self.reduce(monomial(field, n));
            shifted(field, &self.pow(&tail, &(start / n).into())?, start % n)
        };
        Ok((self.reduce(power), position))
    }
}

/// `exponent` as Σ digit·2^position with small odd digits, the highest position first.
fn windows(exponent: &BigUint) -> Vec<(usize, usize)> {
    let bits = exponent.bits() as usize;
    let width = (1..=6).min_by_key(|width| (1 << (width - 1)) + bits / (width + 1)).unwrap_or(1);
    let bit = |position: usize| usize::from(exponent.bit(position as u64));
    let (mut windows, mut position) = (Vec::new(), 0);
    while position < bits {
        if bit(position) == 1 {
            windows.push(((0..width).map(|i| bit(position + i) << i).sum(), position));
            position += width;
        } else {
            position += 1;
        }
    }
    windows.reverse();
    windows
}
