//! Powers of the Frobenius map a ↦ a^q on Fq\[x]/f, and traces.
//!
//! a^(q^k) = a(x^(q^k)), so O(log k) compositions reach any power (von zur Gathen and Shoup 1992).
//! Short distances over small fields are quicker by plain powering.

use std::collections::BTreeMap;

use num_traits::Pow;

use super::{Composer, Modulus, composition_cost, difference, gcd, monomial, sum};
use crate::FiniteBaseField;
use crate::bulk::Sequence;

/// The Frobenius map modulo f, with the powers of x found so far.
#[derive(Debug)]
pub struct Frobenius<F: FiniteBaseField> {
    modulus: Modulus<F>,
    /// x^(q^k) by k.
    images: BTreeMap<usize, F::Seq>,
    /// The table of x^q, which odd steps share.
    single_step: Option<Composer<F>>,
    /// Up to this many steps, powering is quicker than one composition.
    powering_range: usize,
}

impl<F: FiniteBaseField> Frobenius<F> {
    /// Computes nothing yet.
    pub fn new(modulus: &Modulus<F>) -> Self {
        let q = modulus.field().order();
        let step_cost = (q.bits() - 1 + (q.count_ones() - 1).min(q.bits() / 4 + 1)) as usize;
        Self {
            modulus: modulus.clone(),
            images: BTreeMap::from([(0, modulus.reduce(monomial(modulus.field(), 1)))]),
            single_step: None,
            powering_range: composition_cost(modulus, 1) / step_cost,
        }
    }

    /// The modulus.
    pub fn modulus(&self) -> &Modulus<F> {
        &self.modulus
    }

    /// `x^(q^k) mod f`.
    pub fn power_of_x(&mut self, k: usize) -> F::Seq {
        let (&nearest, image) = self.images.range(..=k).next_back().expect("x itself");
        let image = if nearest == k {
            return image.clone();
        } else if nearest == 0 && k <= self.powering_range.max(1) {
            self.modulus.pow_x(&Pow::pow(self.modulus.field().order(), k))
        } else {
            let known = |i: &usize| self.images.contains_key(&(k - i));
            let step = if k - nearest <= self.powering_range {
                k - nearest
            } else {
                let split = self.images.keys().copied().take_while(|&i| i < k).find(known);
                split.unwrap_or(if k % 2 == 1 { 1 } else { k / 2 })
            };
            let start = self.power_of_x(k - step);
            self.apply(&start, step)
        };
        self.images.insert(k, image.clone());
        image
    }

    /// `a^(q^k) mod f`.
    pub fn apply(&mut self, a: &F::Seq, k: usize) -> F::Seq {
        if k <= self.powering_range {
            return self.modulus.pow(a, &Pow::pow(self.modulus.field().order(), k));
        }
        let image = self.power_of_x(k);
        if k > 1 {
            return Composer::new(&self.modulus, &image, 1).compose(a);
        }
        self.single_step.get_or_insert_with(|| Composer::new(&self.modulus, &image, 4)).compose(a)
    }

    /// `a + a^q + … + a^(q^(k−1)) mod f`, by doubling.
    pub fn trace(&mut self, a: &F::Seq, k: usize) -> F::Seq {
        let field = self.modulus.field().clone();
        let (mut trace, mut terms) = (F::Seq::default(), 0);
        for bit in (0..usize::BITS - k.leading_zeros()).rev() {
            if terms > self.powering_range {
                // One table doubles both the trace and the power of x.
                let image = self.power_of_x(terms);
                let wants_image = bit > 0 && !self.images.contains_key(&(2 * terms));
                let composer = Composer::new(&self.modulus, &image, 1 + usize::from(wants_image));
                if wants_image {
                    self.images.insert(2 * terms, composer.compose(&image));
                }
                trace = sum(&field, composer.compose(&trace), &trace);
            } else if terms > 0 {
                trace = sum(&field, self.apply(&trace, terms), &trace);
            }
            terms *= 2;
            if k >> bit & 1 == 1 {
                trace = if terms == 0 { a.clone() } else { sum(&field, self.apply(&trace, 1), a) };
                terms += 1;
            }
        }
        trace
    }
}

/// Whether `f`, which is not constant, is irreducible: Rabin's criterion.
pub fn defines_field<F: FiniteBaseField>(field: &F, f: &F::Seq) -> bool {
    let modulus = Modulus::new(field, f.clone());
    let (n, mut frobenius) = (modulus.degree(), Frobenius::new(&modulus));
    let x = frobenius.power_of_x(0);
    let mut moved = |k: usize| difference(field, frobenius.power_of_x(k), &x);
    let primes = fqx_integer::word::factor(n as u64);
    primes.iter().rev().all(|&(r, _)| gcd(field, f, &moved(n / r as usize)).len() == 1)
        && moved(n).is_empty()
}
