//! Decides whether a candidate meets the goal, by the cheapest tests first.

use std::sync::{Arc, OnceLock};

use fqx_field::{Element, FiniteField, Gf, Stopped};
use fqx_integer::word;
use fqx_irreducibility::{is_irreducible_after_sieve, try_is_irreducible};
use fqx_kernel::Backend;
use fqx_kernel::decimation::Recurrence;
use fqx_poly::{Modulus, Poly};
use fqx_seq::{Bulk, QuotientRing, TrinomialPowers, Words};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

use super::goal::{Goal, Term};
use super::parity;
use super::sieve::{self, Sieve};
use crate::Error;
use crate::cost::Scale;
use crate::normal::has_normal_roots;
use crate::order::{UnitGroup, norm_of_root};

/// The nanoseconds of a vector operation of a [`Recurrence`].
const DECIMATION_TIME: f64 = 0.25;
/// Below this degree, the default test is quicker than any that uses the shape of a candidate.
const LEAST_SHAPED_DEGREE: usize = 100;

/// What the candidates of a line share.
pub(super) struct Line {
    pub(super) middle: Vec<Term>,
    /// The degree up to which factors are sieved out.
    depth: usize,
    /// Filled by the thread that comes first.
    struck: OnceLock<Vec<bool>>,
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) line: Arc<Line>,
    pub(super) constant: BigUint,
}

pub(super) enum Verdict {
    Accepted(Poly),
    /// With the cost of the tests that it went through.
    Rejected {
        cost: f64,
    },
}

#[derive(Clone)]
pub(super) struct Judge {
    pub(super) goal: Goal,
    pub(super) scale: Scale,
    sieve: Sieve,
    /// Made for the first trinomial that needs it.
    trinomials: Arc<OnceLock<Option<TrinomialPowers<Gf>>>>,
    /// Of GF(qⁿ), if the results must be primitive.
    pub(super) units: Option<Arc<UnitGroup>>,
}

impl Judge {
    pub(super) fn new(goal: &Goal, units: Option<UnitGroup>) -> Self {
        let (scale, units) = (Scale::new(&goal.field, goal.degree), units.map(Arc::new));
        Self {
            goal: goal.clone(),
            scale,
            sieve: Sieve::default(),
            trinomials: Arc::default(),
            units,
        }
    }

    /// The same judge, for another thread.
    pub(super) fn fork(&self) -> Self {
        Self { goal: Goal { field: self.goal.field.fork(), ..self.goal }, ..self.clone() }
    }

    /// Prepares for a line of `length` candidates. A search that has `judged` so many may judge as
    /// many again.
    pub(super) fn line(&mut self, middle: Vec<Term>, length: f64, judged: usize) -> Arc<Line> {
        let Goal { field, degree: n, .. } = &self.goal;
        let candidates = judged.max(usize::div_ceil(*n, 2)) as f64;
        let depth = self.sieve.prepare(
            (field, *n),
            (self.scale, self.scale.rejection()),
            length,
            candidates,
        );
        Arc::new(Line { middle, depth, struck: OnceLock::new() })
    }

    pub(super) fn verdict(
        &self,
        Candidate { line, constant }: &Candidate,
    ) -> Result<Verdict, Error> {
        let (goal, n) = (&self.goal, self.goal.degree);
        let strike = || self.sieve.strike(n, &line.middle, line.depth);
        if line.depth > 0 && line.struck.get_or_init(strike)[sieve::index(constant)] {
            return Ok(Verdict::Rejected { cost: 0.0 });
        }
        let c = goal.element(constant);
        if !self.has_right_characters(&line.middle, &c)? {
            return Ok(Verdict::Rejected { cost: 4.0 * self.scale.character() });
        }

        let rejected = Ok(Verdict::Rejected { cost: self.scale.test() });
        let d = goal.support(&line.middle).inflation();
        if self.is_quickly_refuted(&line.middle, &c, d)? {
            return rejected;
        }
        let deflated = |d: usize| goal.deflated_line(&line.middle, d) + &c;
        let g = deflated(d);
        let is_irreducible = match d {
            1 => is_irreducible_after_sieve(&g, line.depth, &|ring| self.image(line, ring))?,
            _ => inflates_to_irreducible(&g, d)?,
        };
        if !is_irreducible {
            return rejected;
        }
        let f = if d == 1 { g } else { deflated(1) };
        let is_primitive = self.units.as_ref().map_or(Ok(true), |u| u.is_generated_by_root(&f))?;
        if is_primitive && (!goal.normal || has_normal_roots(&f)?) {
            return Ok(Verdict::Accepted(f));
        }
        rejected
    }

    /// x^q modulo a candidate xⁿ + ux + c. Over a large prime, a search seldom meets any other.
    fn image(&self, line: &Line, ring: &QuotientRing<Gf>) -> Result<Option<Words>, Stopped> {
        let Goal { field, degree: n, .. } = &self.goal;
        if field.degree() > 1 || *n < 3 || !matches!(line.middle[..], [(1, _)]) {
            return Ok(None);
        } else if self.trinomials.get().is_none() {
            _ = self.trinomials.set(TrinomialPowers::new(field, *n, field.order())?);
        }
        self.trinomials.get().and_then(Option::as_ref).map(|powers| powers.power(ring)).transpose()
    }

    /// The tests that take only powers of elements: the parity of a trinomial, and the norm of a root.
    fn has_right_characters(&self, middle: &[Term], c: &Element) -> Result<bool, Error> {
        let (goal, n) = (&self.goal, self.goal.degree);
        if let [(e, u)] = middle
            && goal.field.order().is_odd()
            && !parity::allows_trinomial(n, *e, &goal.element(u), c)
        {
            return Ok(false);
        }
        let Some(units) = &self.units else { return Ok(true) };
        Ok(!c.is_zero() && units.is_norm_of_generator(&if n.is_odd() { -c } else { c.clone() })?)
    }

    /// Whether a test that is cheap for its shape finds g reducible, where the candidate is g(x^`d`).
    fn is_quickly_refuted(&self, middle: &[Term], c: &Element, d: usize) -> Result<bool, Error> {
        let (field, n) = (&self.goal.field, self.goal.degree / d);
        if field.order().is_even() || n < LEAST_SHAPED_DEGREE || middle.is_empty() {
            return Ok(false);
        }
        let terms = middle.iter().map(|(e, u)| (e / d, self.goal.element(u)));
        let terms = terms.chain([(0, c.clone())]);
        let is_parity_known = middle.len() == 1 && d == 1;
        if !is_parity_known
            && middle[0].0 / d <= n / 4
            && !parity::allows_tail(n, &Poly::from_terms(field, terms.clone())?)?
        {
            return Ok(true);
        }
        let (Ok(p), None) = (u64::try_from(field.order()), field.base()) else { return Ok(false) };
        let relation: Vec<_> = terms.flat_map(|(e, u)| Some((e, (-u).to_u64()?))).collect();
        let recurrence = Recurrence::new(Backend::current(), p, n, &relation);
        let pays = |recurrence: &Recurrence| {
            self.scale.fixed(DECIMATION_TIME * recurrence.cost()) < self.scale.rejection()
        };
        Ok(recurrence.filter(pays).map_or(Ok(false), |recurrence| recurrence.moves_a_form())?)
    }
}

/// Whether g(x^d) is irreducible: g must be, and so must x^d − β for a root β of g. The walk has seen to
/// the conditions on d, so it remains that β is no r-th power, for each prime r of d.
fn inflates_to_irreducible(g: &Poly, d: usize) -> Result<bool, Error> {
    let (field, m) = (g.field(), g.degree().unwrap_or(0));
    let (norm, units) = (norm_of_root(g), field.order() - 1u8);
    let primes = word::factor(d as u64).into_iter().map(|(r, _)| BigUint::from(r));
    let (seen_in_norm, others): (Vec<_>, Vec<_>) = primes.partition(|r| units.is_multiple_of(r));
    if seen_in_norm.iter().any(|r| norm.pow(&units / r).is_one()) || !try_is_irreducible(g)? {
        return Ok(false);
    }
    for r in others {
        let exponent = (Pow::pow(field.order(), m) - 1u8) / r;
        if Modulus::new(g)?.try_pow(&Poly::x(field), exponent)?.is_one() {
            return Ok(false);
        }
    }
    Ok(true)
}
