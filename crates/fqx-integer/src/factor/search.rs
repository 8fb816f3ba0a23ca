//! The order of work: every part gets the cheap methods before any gets a dear one.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{Factorization, ecm, gcd, pollard};
use crate::budget::{Exhausted, Meter};
use crate::primality::is_prime_within;
use crate::ring::Ring;
use crate::{Budget, Error, perfect_power, residue, word};

static TRIAL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| word::primes().take(1000).collect());
/// The cost of dividing a limb by a word, in products of limbs.
const DIVISION_COST: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    TrialDivision,
    Recognition,
    Rho,
    PMinusOne,
    Curve(u64),
}

/// A number whose primes are wanted. The least is worked on first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Part {
    next: Step,
    value: BigUint,
    /// Where to go on once the value is known to be composite.
    resume: Step,
    /// A likely divisor of p − 1 for each of its primes p.
    order: u64,
}

pub(super) struct Search<'a> {
    meter: Meter,
    known_factors: &'a [BigUint],
    primes: BTreeSet<BigUint>,
    parts: BTreeSet<Part>,
    /// The parts whose next step the budget did not cover.
    abandoned: Vec<BigUint>,
}

impl<'a> Search<'a> {
    pub(super) fn new(budget: Budget, known_factors: &'a [BigUint]) -> Self {
        let (primes, parts) = Default::default();
        Self { meter: Meter::new(budget), known_factors, primes, parts, abandoned: Vec::new() }
    }

    /// Asks for the primes of a positive `value`.
    pub(super) fn include(&mut self, value: BigUint, order: u64) {
        self.push(Part { next: Step::TrialDivision, value, resume: Step::Rho, order });
    }

    pub(super) fn run(mut self) -> Self {
        while let Some(part) = self.parts.pop_first() {
            // Once a part is abandoned the search has failed, and curves would only delay the news.
            let futile = matches!(part.next, Step::Curve(_)) && !self.abandoned.is_empty();
            if futile || self.advance(&part).is_err() {
                self.abandoned.push(part.value);
            }
        }
        self
    }

    /// What the search has learnt about a number whose parts were included.
    pub(super) fn factorization_of(&self, n: &BigUint) -> Result<Factorization, Error> {
        let mut remaining = n.clone();
        let powers = self.primes.iter().map(|p| (p.clone(), divide_out(&mut remaining, p)));
        let found =
            Factorization { factors: powers.filter(|&(_, exponent)| exponent > 0).collect() };
        if remaining.is_one() {
            return Ok(found);
        }
        let parts = self.abandoned.iter().map(|part| self.without_primes(part));
        let parts = parts.filter(|part| !part.is_one() && (&remaining % part).is_zero());
        let parts = parts.collect::<BTreeSet<_>>().into_iter().collect();
        Err(Error::BudgetExhausted { found, remaining, parts })
    }

    /// Queues a part, split by the known factors. Words are factored at once, and for nothing.
    fn push(&mut self, part: Part) {
        if let Some(value) = part.value.to_u64() {
            return self.primes.extend(word::factor(value).into_iter().map(|(p, _)| p.into()));
        }
        let mut divisors = self.known_factors.iter().map(|factor| gcd(&part.value, factor));
        if let Some(divisor) = divisors.find(|divisor| !divisor.is_one() && *divisor != part.value)
        {
            let mut cofactor = part.value;
            divide_out(&mut cofactor, &divisor);
            self.push(Part { value: cofactor, ..part });
            self.push(Part { value: divisor, ..part });
        } else {
            self.parts.insert(part);
        }
    }

    fn advance(&mut self, part: &Part) -> Result<(), Exhausted> {
        let (n, meter) = (&part.value, &mut self.meter);
        let ring =
            || Ring::new(n).expect("trial division leaves odd parts, and words are not queued");
        let (divisor, next) = match part.next {
            Step::TrialDivision => return self.divide_by_small_primes(part),
            Step::Recognition => return self.recognize(part),
            Step::Rho => (pollard::rho(&ring(), meter)?, Step::PMinusOne),
            Step::PMinusOne => (pollard::p_minus_one(&ring(), part.order, meter)?, Step::Curve(0)),
            Step::Curve(index) => (ecm::try_curve(&ring(), index, meter)?, Step::Curve(index + 1)),
        };
        if let Some(divisor) = divisor.filter(|divisor| divisor != n) {
            // The step stopped at its first divisor, so it may find another in the cofactor.
            self.push(Part {
                next: Step::Recognition,
                value: n / &divisor,
                resume: part.next,
                ..*part
            });
            self.push(Part { next: Step::Recognition, value: divisor, resume: Step::Rho, ..*part });
        } else {
            self.parts.insert(Part { next, ..part.clone() });
        }
        Ok(())
    }

    fn divide_by_small_primes(&mut self, part: &Part) -> Result<(), Exhausted> {
        let mut value = part.value.clone();
        self.meter
            .pay((TRIAL_PRIMES.len() as u64 * DIVISION_COST * value.bits().div_ceil(64)).into())?;
        for &p in TRIAL_PRIMES.iter() {
            if residue(&value, p) == 0 {
                divide_out(&mut value, &p.into());
                self.primes.insert(p.into());
            }
        }
        self.push(Part { next: Step::Recognition, value, ..*part });
        Ok(())
    }

    /// Finds out whether a part has a prime that is already known, is a power, or is prime.
    fn recognize(&mut self, part: &Part) -> Result<(), Exhausted> {
        let bits = part.value.bits();
        let prime_limbs: u64 = self.primes.iter().map(|p| p.bits().div_ceil(64)).sum();
        let passes = prime_limbs + bits / 32;
        self.meter.pay((passes * DIVISION_COST * bits.div_ceil(64)).into())?;
        let (value, _) = perfect_power(&self.without_primes(&part.value));
        if value != part.value {
            self.push(Part { value, ..*part });
        } else if is_prime_within(&value, &mut self.meter)? {
            self.primes.insert(value);
        } else {
            self.parts.insert(Part { next: part.resume, value, ..*part });
        }
        Ok(())
    }

    fn without_primes(&self, n: &BigUint) -> BigUint {
        let mut n = n.clone();
        for p in &self.primes {
            divide_out(&mut n, p);
        }
        n
    }
}

/// Divides a positive n by d > 1 as often as it can, in logarithmically many steps, and says how often.
fn divide_out(n: &mut BigUint, d: &BigUint) -> u32 {
    let divide = |n: &mut BigUint| {
        let (quotient, remainder) = n.div_rem(d);
        remainder.is_zero().then(|| *n = quotient).is_some()
    };
    if divide(n) { 1 + 2 * divide_out(n, &(d * d)) + u32::from(divide(n)) } else { 0 }
}
