//! The candidates of a search, in order.
//!
//! The *middle terms* of a polynomial are those between the leading and the constant one, and a *line*
//! is all the polynomials with given middle terms. The lines form a tree, in which a child has one more
//! middle term, beneath its parent's. Preorder in that tree is the order of the numbers.
//!
//! Until the first result, the walk also drops each candidate that x → λx or the reciprocal turns into
//! an earlier one: that one has failed.

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use fqx_field::{Element, FiniteField, Gf};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::barren::Support;
use super::constants::Constants;
use super::sieve::Struck;
use super::{Goal, Terms, special};

/// An exponent, and the number of its coefficient.
pub(super) type Term = (usize, BigUint);

pub(super) struct Line {
    /// Descending.
    pub(super) middle: Vec<Term>,
    /// Filled by the thread that comes first.
    pub(super) struck: OnceLock<Struck>,
}

#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) line: Arc<Line>,
    pub(super) constant: BigUint,
}

pub(super) enum Step {
    Try(Candidate),
    /// Some candidates were proved to fail.
    Barren,
    /// A candidate belongs to another shard.
    Foreign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shard {
    pub(super) index: u64,
    pub(super) count: u64,
}

#[derive(Clone)]
pub(super) struct Walk {
    goal: Goal,
    terms: Terms,
    shard: Shard,
    /// How many middle terms a candidate has at this stage, if that is prescribed.
    quota: Option<usize>,
    /// The node of the tree.
    middle: Vec<Term>,
    place: Place,
    /// Whether only the least result is wanted so far.
    use_symmetry: bool,
    /// The classes, under x → λx, that the coefficient of the highest middle term has been in.
    classes: HashSet<Element>,
}

#[derive(Clone)]
enum Place {
    /// At x, the one irreducible without a constant term.
    X,
    Arriving,
    InLine(Arc<Line>, Constants),
    Descending,
    Leaving,
    Done,
}

impl Walk {
    pub(super) fn new(goal: &Goal, terms: Terms, shard: Shard) -> Self {
        let (quota, place) = match terms {
            Terms::Any => (None, Place::Arriving),
            Terms::FewestFirst => (Some(0), Place::Arriving),
            Terms::Exactly(0 | 1) => (None, Place::Done),
            Terms::Exactly(count) => (Some(count - 2), Place::Arriving),
        };
        let has_x = goal.degree == 1 && !matches!(terms, Terms::Exactly(0 | 2..));
        Self {
            goal: goal.clone(),
            terms,
            shard,
            quota,
            middle: Vec::new(),
            place: if has_x { Place::X } else { place },
            use_symmetry: shard == Shard::WHOLE,
            classes: HashSet::new(),
        }
    }

    /// Goes back to the first result, after which the images of results are wanted too.
    pub(super) fn resume_in_full_after(&mut self, Candidate { line, constant }: &Candidate) {
        self.use_symmetry = false;
        self.middle.clone_from(&line.middle);
        self.quota = self.quota.map(|_| line.middle.len());
        self.place = match self.terms {
            Terms::Exactly(1) => Place::Done,
            _ => Place::InLine(line.clone(), Constants::starting_at(constant + 1u8)),
        };
    }

    fn line(&self) -> Arc<Line> {
        Arc::new(Line { middle: self.middle.clone(), struck: OnceLock::new() })
    }

    fn offer(&self, candidate: Candidate) -> Step {
        if !self.shard.holds(&candidate) {
            Step::Foreign
        } else if self.may_scale() && self.negation_is_earlier(&candidate) {
            Step::Barren
        } else {
            Step::Try(candidate)
        }
    }

    fn arrive(&mut self) -> Place {
        if self.is_barren_below() || self.repeats_class() {
            Place::Leaving
        } else if self.quota.is_some_and(|quota| quota > self.middle.len()) || self.is_barren_line()
        {
            Place::Descending
        } else {
            Place::InLine(self.line(), Constants::starting_at(BigUint::ZERO))
        }
    }

    /// Adds a middle term with the least exponent, from `least` on, that leaves any hope.
    fn open(&mut self, least: usize) -> bool {
        let Goal { degree: n, normal, .. } = self.goal;
        let owed = self.quota.map(|quota| quota - self.middle.len());
        let exponents = match self.middle.last() {
            _ if owed == Some(0) => return false,
            Some(&(above, _)) => 1..above,
            // The trace of a normal element is not zero.
            None if normal => (n - 1).max(1)..n,
            None if self.use_symmetry && owed == Some(1) => 1..n / 2 + 1,
            None => 1..n,
        };
        let least = least.max(exponents.start).max(owed.unwrap_or(0));
        let has_hope = |&e: &usize| {
            let free = if owed == Some(1) { e..=e } else { 1..=e };
            // No theorem is about three free terms in a row.
            free.end() - free.start() >= 2 || !self.support(free.rev()).is_barren(&self.goal)
        };
        let Some(exponent) = (least..exponents.end).find(has_hope) else { return false };
        if self.middle.is_empty() {
            self.classes.clear();
        }
        self.middle.push((exponent, BigUint::one()));
        true
    }

    /// Moves to the next sibling, or to that of the nearest ancestor that has one.
    fn leave(&mut self) -> Place {
        while let Some((exponent, coefficient)) = self.middle.pop() {
            let next = coefficient + 1u8;
            let exhausted = self.middle.is_empty() && self.has_met_every_class(exponent);
            if next < *self.goal.field.order() && !exhausted {
                self.middle.push((exponent, next));
                return Place::Arriving;
            }
            if self.open(exponent + 1) {
                return Place::Arriving;
            }
        }
        match &mut self.quota {
            Some(quota) if self.terms == Terms::FewestFirst && *quota + 1 < self.goal.degree => {
                *quota += 1;
                Place::Arriving
            }
            _ => Place::Done,
        }
    }

    fn support(&self, lower: impl Iterator<Item = usize>) -> Support {
        Support::new(self.goal.degree, self.middle.iter().map(|term| term.0).chain(lower))
    }

    /// Over GF(2), an even count of terms means a root at 1.
    fn has_root_one(&self, middle_terms: usize) -> bool {
        let is_gf2 = u8::try_from(self.goal.field.order()) == Ok(2);
        is_gf2 && self.goal.degree > 1 && middle_terms.is_multiple_of(2)
    }

    fn is_barren_below(&self) -> bool {
        self.quota.is_some_and(|quota| self.has_root_one(quota))
    }

    fn is_barren_line(&self) -> bool {
        let (goal, middle) = (&self.goal, &self.middle);
        (goal.normal && goal.degree > 1 && middle.is_empty())
            || self.has_root_one(middle.len())
            || self.support(std::iter::empty()).is_barren(goal)
            || special::rules_out_line(goal, middle)
    }

    /// Scaling keeps the terms, irreducibility and normality, but not the order of a root.
    fn may_scale(&self) -> bool {
        self.use_symmetry && !self.goal.primitive
    }

    /// Scaling multiplies the coefficient of x^`exponent` by an (n − `exponent`)-th power.
    fn class_count(&self, exponent: usize) -> BigUint {
        (self.goal.field.order() - 1u8).gcd(&(self.goal.degree - exponent).into())
    }

    fn has_met_every_class(&self, exponent: usize) -> bool {
        self.may_scale() && self.class_count(exponent) == self.classes.len().into()
    }

    fn repeats_class(&mut self) -> bool {
        let ([(exponent, number)], true) = (&self.middle[..], self.may_scale()) else {
            return false;
        };
        let field = &self.goal.field;
        let class = element(field, number).pow((field.order() - 1u8) / self.class_count(*exponent));
        !self.classes.insert(class)
    }

    /// Whether ±f(−x) comes before f. The highest coefficient that changes sign decides.
    fn negation_is_earlier(&self, Candidate { line, constant }: &Candidate) -> bool {
        let Goal { field, degree, .. } = &self.goal;
        let terms = line.middle.iter().map(|(e, c)| (*e, c)).chain([(0, constant)]);
        let changed = terms.into_iter().find(|(e, _)| (degree - e) % 2 == 1);
        field.order().is_odd()
            && changed.is_some_and(|(_, c)| -element(field, c) < element(field, c))
    }
}

impl Iterator for Walk {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        loop {
            match &mut self.place {
                Place::Done => return None,
                Place::X => {
                    let x = Candidate { line: self.line(), constant: BigUint::zero() };
                    let alone = self.terms == Terms::Exactly(1);
                    self.place = if alone { Place::Done } else { Place::Arriving };
                    return Some(self.offer(x));
                }
                Place::Arriving => {
                    self.place = self.arrive();
                    if !matches!(self.place, Place::InLine(..)) {
                        return Some(Step::Barren);
                    }
                }
                Place::InLine(line, constants) => match constants.next(&self.goal, &line.middle) {
                    Some(Some(constant)) => {
                        let candidate = Candidate { line: line.clone(), constant };
                        return Some(self.offer(candidate));
                    }
                    Some(None) => return Some(Step::Barren),
                    None => self.place = Place::Descending,
                },
                Place::Descending => {
                    self.place = if self.open(1) { Place::Arriving } else { Place::Leaving };
                }
                Place::Leaving => self.place = self.leave(),
            }
        }
    }
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, count: 1 };

    /// Runs on different machines must agree, so the hash is fixed here.
    fn holds(self, Candidate { line, constant }: &Candidate) -> bool {
        let mix = |hash: u64, word: u64| {
            let product = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            product ^ product >> 29
        };
        let words = line.middle.iter().flat_map(|(e, c)| c.iter_u64_digits().chain([*e as u64]));
        self == Self::WHOLE || {
            let hash = mix(words.chain(constant.iter_u64_digits()).fold(0, mix), 0);
            (u128::from(hash) * u128::from(self.count)) >> 64 == u128::from(self.index - 1)
        }
    }
}

/// The element with a number that the walk has produced.
pub(super) fn element(field: &Gf, number: &BigUint) -> Element {
    field.numbered(number).expect("a number below the order")
}
