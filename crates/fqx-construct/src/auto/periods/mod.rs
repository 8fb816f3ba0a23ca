//! Gauss periods (Adleman and Lenstra 1986).
//!
//! Let ℓ = kn + 1 be prime, ζ a primitive ℓ-th root of unity and H the n-th powers modulo ℓ. The
//! period η = Σ ζ^h over H has degree n over GF(p) when p generates the units modulo H. Its minimal
//! polynomial is the same over every field, and the cheapest of three routes finds it:
//!
//! | Route | Cost |
//! |---|---|
//! | For k = 2, Dickson polynomials | O(M(n)) operations |
//! | The [`traces`] of its powers, and its [`recovery`] from them | O~(√k·n^(3/2)) operations, and one matrix product |
//! | Its [`residues`] modulo word primes | O~(n² + kn²/64) operations on words, whatever p is |

mod cosets;
mod lanes;
mod products;
mod recovery;
mod residues;
mod schedule;
mod traces;

use fqx_field::Gf;
use fqx_integer::word;
use fqx_poly::Poly;

use super::cost::Costs;
use super::{cheapest, dickson};
use crate::Error;
use crate::cost::Scale;
use crate::residues::order_power;
use cosets::Cosets;
use schedule::Schedule;

/// The least ℓ that serves for the power n of the odd prime r, over a prime field.
pub(super) fn conductor(field: &Gf, r: u64, n: usize) -> u64 {
    let step = 2 * n as u64;
    let serves = |&l: &u64| word::is_prime(l) && order_power(field, ((l - 1) / r) as usize, l) > 1;
    (1..).map(|i| i * step + 1).find(serves).expect("Chebotarev's theorem gives such primes")
}

/// The ways to the polynomial.
#[derive(Clone, Copy)]
enum Route {
    Dickson,
    Residues,
    Traces,
}

/// The cost of [`irreducible`].
pub(super) fn cost(field: &Gf, costs: &Costs, n: usize, conductor: u64) -> f64 {
    route(field, costs, n, conductor).0
}

fn route(field: &Gf, costs: &Costs, n: usize, l: u64) -> (f64, Route) {
    if l == 2 * n as u64 + 1 {
        return (costs.product(n as u64), Route::Dickson);
    }
    let count = recovery::terms(field, n);
    let traces =
        Schedule::new(field, costs, n, l, count).0 + costs.period_traces(n as u64, l, count);
    cheapest([(traces, Route::Traces), (costs.period_residues(n as u64, l), Route::Residues)])
}

/// The minimal polynomial of η.
pub(super) fn irreducible(field: &Gf, n: usize, conductor: u64) -> Result<Poly, Error> {
    match route(field, &Costs::new(field, Scale::new(field, n)), n, conductor).1 {
        Route::Dickson => dickson::real_cyclotomic(field, n),
        Route::Residues => residues::polynomial(field, &Cosets::new(n, conductor)?),
        Route::Traces => match from_traces(field, n, conductor, recovery::terms(field, n))? {
            Some(f) => Ok(f),
            None => Ok(from_traces(field, n, conductor, 2 * n)?.expect("2n always do")),
        },
    }
}

/// The polynomial from `count` traces, if they determine it.
fn from_traces(field: &Gf, n: usize, l: u64, count: usize) -> Result<Option<Poly>, Error> {
    let (_, schedule) = Schedule::new(field, &Costs::new(field, Scale::new(field, n)), n, l, count);
    let sums = traces::traces(field, Cosets::new(n, l)?, schedule, count)?;
    Ok(recovery::polynomial(field, &sums, n)?.map(|f| Poly::from_seq(field, f)))
}

#[cfg(test)]
mod tests {
    use fqx_field::FiniteField;
    use fqx_field::testing::{prime, prime_below};

    use super::lanes::Lanes;
    use super::*;

    /// Every kind of schedule, whatever it costs, with P on both sides of a word.
    #[test]
    fn all_routes_give_one_polynomial() {
        let small = [2, 3, 5, 13, 65_521].map(prime);
        let large =
            [(29, 3), (32, 5), (64, 59), (65, 49), (255, 19)].map(|(k, c)| prime_below(k, c));
        for field in small.iter().chain(&large) {
            let p = usize::try_from(field.order()).unwrap_or(usize::MAX);
            for (r, n) in [(3, 3), (3, 27), (19, 19), (101, 101), (197, 197)] {
                let (l, count) = (conductor(field, r, n), 2 * n);
                let cosets = || Cosets::new(n, l).unwrap();
                let f = residues::polynomial(field, &cosets()).unwrap();
                assert_eq!(
                    from_traces(field, n, l, recovery::terms(field, n)),
                    Ok(Some(f.clone()))
                );
                let expected = fqx_seq::power_sums(field, f.seq(), count);
                let lanes = Lanes::new(field, n + 1, l as usize / n).count();
                let any = [1, 2, 23, 70].map(|giants| (count.div_ceil(giants), false));
                let powers = [1, 2, 5, 7].into_iter().filter_map(|e| p.checked_pow(e));
                let conjugate =
                    powers.filter(|&stride| stride < count).map(|stride| (stride, true));
                for (stride, is_conjugate) in any.into_iter().chain(conjugate) {
                    for is_by_digits in [true, false] {
                        let blocks = stride.div_ceil(lanes);
                        let schedule = Schedule { stride, blocks, is_by_digits, is_conjugate };
                        if p > 2 || !schedule.has_products(count) {
                            let sums = traces::traces(field, cosets(), schedule, count).unwrap();
                            assert_eq!(sums, expected, "{field}, {n}, {schedule:?}");
                        }
                    }
                }
            }
        }
    }

    #[test]
    fn the_residues_give_the_polsubcyclo_of_pari() {
        let field = prime_below(255, 19);
        let expected = Poly::from_integers(&field, [1, -9, 14, 28, -7, -12, 1, 1]);
        let f = residues::polynomial(&field, &Cosets::new(7, 29).unwrap());
        assert_eq!(f, Ok(expected));
    }
}
