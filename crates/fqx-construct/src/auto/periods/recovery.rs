//! An irreducible of degree n from as few of its power sums as will do.
//!
//! If p > n, Newton's identities take n of them. Otherwise their least recurrence takes 2n, but the
//! identities still give the reciprocal of the polynomial up to a factor u(xᵖ). Each further sum is then
//! a linear condition on the m = n/p coefficients of u, since the reciprocal ends at degree n. So
//! about n + m sums do, in O(M(n) + m³) operations.

use fqx_field::{FiniteField, Gf, Stopped};
use fqx_seq::control::checkpoint;
use fqx_seq::{self as seq, Bulk, NewtonIdentities, Words};

/// The conditions beyond the number of unknowns. Random ones would fail once in p to this power.
const SPARE_CONDITIONS: usize = 8;
/// n further sums take n² multiplications in a matrix product, each so much cheaper than one in elimination.
const ELIMINATION: u64 = 100;

/// How many sums are worth trying with.
pub(super) fn terms(field: &Gf, n: usize) -> usize {
    let Some(p) = usize::try_from(field.characteristic()).ok().filter(|&p| p <= n) else {
        return n + 1;
    };
    let unknowns = (n + SPARE_CONDITIONS) / (p - 1) + 1;
    let is_cheap = (unknowns as u128).pow(3) <= u128::from((n as u64).pow(2) / ELIMINATION);
    if is_cheap { (n + 1 + unknowns + SPARE_CONDITIONS).min(2 * n) } else { 2 * n }
}

/// The polynomial, unless the `sums` leave it open. There are more than n, and 2n never do so.
pub(super) fn polynomial(field: &Gf, sums: &Words, n: usize) -> Result<Option<Words>, Stopped> {
    let count = sums.len;
    if count >= 2 * n {
        return seq::least_recurrence(field, sums).map(Some);
    }
    let solution = NewtonIdentities::up_to_pth_powers(field, count - 1).solve(sums);
    let (series, p) = (field.reversed(&solution, count), usize::try_from(field.characteristic()));
    let shifts: Vec<_> = (0..count).step_by(p.unwrap_or(usize::MAX)).collect();
    let tail = |&shift: &usize| {
        field.gather(&series, count - n - 1, |i| {
            (n + 1 + i).checked_sub(shift).unwrap_or(usize::MAX)
        })
    };
    let Some(u) = relation(field, shifts.iter().map(tail).collect())? else { return Ok(None) };
    let mut reciprocal = Words::default();
    for (&shift, c) in shifts.iter().zip(seq::elements(field, &u)) {
        field.axpy(&mut reciprocal, shift, &c, &seq::lower(field, &series, count - shift));
    }
    Ok(Some(field.reversed(&reciprocal, n + 1)))
}

/// The coefficients, the first being 1, of the relation that `rows` are known to have. `None` if the
/// other rows have one too.
fn relation(field: &Gf, mut rows: Vec<Words>) -> Result<Option<Words>, Stopped> {
    let len = rows[0].len;
    for (i, row) in rows.iter_mut().enumerate() {
        field.add_at(row, len, &seq::monomial(field, i));
    }
    while let Some(row) = rows.pop() {
        checkpoint()?;
        if rows.is_empty() {
            return Ok(Some(seq::upper(field, &row, len)));
        }
        let Some((column, pivot)) = seq::terms(field, &row).next().filter(|(i, _)| *i < len) else {
            break;
        };
        let factor = -pivot.inverse().expect("not zero");
        for other in &mut rows {
            field.axpy(other, 0, &(field.coefficient(other, column) * &factor), &row);
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use fqx_field::testing::prime;

    use super::*;
    use crate::generator::fixed;
    use crate::trial::quickest;

    /// Too few sums give no answer, never a wrong one.
    #[test]
    fn any_number_of_sums_gives_the_polynomial_or_nothing() {
        for (p, n) in
            [(2, 40), (3, 50), (7, 99), (31, 30), (31, 31), (31, 61), (31, 200), (101, 150)]
        {
            let field = prime(p);
            let f = quickest(&field, n, &mut fixed()).unwrap().into_seq();
            let from = |count| polynomial(&field, &seq::power_sums(&field, &f, count), n).unwrap();
            assert_eq!(from(terms(&field, n)).as_ref(), Some(&f), "{p}, {n}");
            assert_eq!(from(n + 1).is_some(), p > n as u64);
            assert!((n + 1..=2 * n).filter_map(from).all(|g| g == f), "{p}, {n}");
        }
    }
}
