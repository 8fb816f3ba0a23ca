//! The candidates of a search, in order.
//!
//! The lines form a tree, in which a child has one more middle term, beneath its parent's. Preorder in
//! that tree is the order of the numbers.
//!
//! Until the first result, the walk also drops each candidate that x → λx or the reciprocal turns into
//! an earlier one: that one has failed.

use fqx_field::FiniteField;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::goal::{Goal, Support, Term};
use super::runs::{self, Run};
use super::scaling::Orbits;
use super::{barren, lines};

/// Which counts of terms are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Terms {
    Any,
    FewestFirst,
    Exactly(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shard {
    pub(super) index: u64,
    pub(super) count: u64,
}

pub(super) enum Step {
    /// The candidates that follow have these middle terms, and there are about so many of them.
    Line(Vec<Term>, f64),
    /// The number of a candidate's constant term.
    Try(BigUint),
    /// A family was proved to fail, with so many tests of polynomials.
    Barren { tests: usize },
    /// A candidate belongs to another shard, or is the image of an earlier one.
    Passed,
}

#[derive(Clone)]
pub(super) struct Walk {
    goal: Goal,
    terms: Terms,
    shard: Shard,
    /// How many middle terms a candidate has at this stage, if that is prescribed.
    quota: Option<usize>,
    /// The node of the tree, by descending exponents.
    middle: Vec<Term>,
    /// What the coefficient of each middle term has been.
    orbits: Vec<Orbits>,
    place: Place,
    /// Whether only the least result is wanted so far.
    use_symmetry: bool,
}

#[derive(Clone)]
enum Place {
    Arriving,
    /// Before the constant with this number.
    InLine(BigUint, Orbits),
    Descending,
    Leaving,
    Done,
}

impl Walk {
    pub(super) fn new(goal: &Goal, terms: Terms, shard: Shard) -> Self {
        let (quota, place) = match terms {
            Terms::Any => (None, Place::Arriving),
            Terms::FewestFirst => (Some(0), Place::Arriving),
            Terms::Exactly(1) if goal.degree == 1 => (Some(0), Place::Arriving),
            Terms::Exactly(0 | 1) => (None, Place::Done),
            Terms::Exactly(count) => (Some(count - 2), Place::Arriving),
        };
        let (goal, middle, orbits) = (goal.clone(), Vec::new(), Vec::new());
        let use_symmetry = shard == Shard::WHOLE;
        Self { goal, terms, shard, quota, middle, orbits, place, use_symmetry }
    }

    /// Goes to the candidate with these terms, as if all before it had been judged. After a result,
    /// the images of results are wanted too.
    pub(super) fn go_to(&mut self, middle: &[Term], constant: BigUint, has_result: bool) {
        self.use_symmetry &= !has_result;
        self.middle.clear();
        self.orbits.clear();
        for term in middle {
            self.orbits.push(self.orbits_at(term.0));
            self.middle.push(term.clone());
        }
        self.quota = self.quota.map(|_| middle.len());
        self.place = Place::InLine(constant, self.orbits_at(0));
    }

    /// About how many candidates are in the line that the walk has just entered.
    pub(super) fn line_length(&self) -> f64 {
        let Place::InLine(_, orbits) = &self.place else { return 0.0 };
        let length = orbits.count().unwrap_or(self.goal.field.order());
        length.to_f64().unwrap_or(f64::MAX) / self.shard.count as f64
    }

    fn orbits_at(&self, exponent: usize) -> Orbits {
        // Scaling keeps the terms, irreducibility and normality, but not the order of a root.
        if self.use_symmetry && !self.goal.primitive {
            Orbits::new(&self.goal, &self.middle, exponent)
        } else {
            Orbits::default()
        }
    }

    fn arrive(&mut self) -> Step {
        let (goal, middle) = (&self.goal, &self.middle);
        if let Some(length) = runs::of_lines(goal, middle) {
            self.middle.last_mut().expect("a middle term").1 += length - 1u8;
            self.place = Place::Leaving;
            return Step::Barren { tests: 0 };
        }
        let last = middle.last().zip(self.orbits.last_mut());
        let is_image = last.is_some_and(|((_, u), orbits)| orbits.repeats(goal, u));
        if is_image || self.quota.is_some_and(|quota| self.has_root_one(quota)) {
            self.place = Place::Leaving;
        } else if self.quota.is_some_and(|quota| quota > middle.len()) || self.is_barren_line() {
            self.place = Place::Descending;
        } else {
            self.place = Place::InLine(BigUint::ZERO, self.orbits_at(0));
            return Step::Line(self.middle.clone(), self.line_length());
        }
        Step::Barren { tests: 0 }
    }

    /// The next step in the line, unless it has ended.
    fn advance(&mut self) -> Option<Step> {
        let (goal, middle) = (&self.goal, &self.middle);
        let Place::InLine(next, orbits) = &mut self.place else { return None };
        let only_x = self.terms == Terms::Exactly(1) && !next.is_zero();
        if *next >= *goal.field.order() || orbits.are_exhausted() || only_x {
            return None;
        }
        // The one irreducible without a constant term is x.
        let is_x = next.is_zero() && goal.degree == 1 && self.terms != Terms::Exactly(2);
        if !is_x {
            if let Some(Run { length, tests }) = runs::of_constants(goal, middle, next) {
                *next += length;
                return Some(Step::Barren { tests });
            } else if next.is_zero() {
                next.set_one();
            }
        }
        let constant = next.clone();
        *next += 1u8;
        let is_wanted =
            self.shard.holds(middle, &constant) && (is_x || !orbits.repeats(goal, &constant));
        Some(if is_wanted { Step::Try(constant) } else { Step::Passed })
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
            // The reciprocal of a trinomial has the exponent n − e.
            None if self.use_symmetry && owed == Some(1) => 1..n / 2 + 1,
            None => 1..n,
        };
        let least = least.max(exponents.start).max(owed.unwrap_or(0));
        let has_hope = |&e: &usize| {
            let free = if owed == Some(1) { e..=e } else { 1..=e };
            // No theorem is about three free terms in a row.
            free.end() - free.start() >= 2 || {
                let middle = self.middle.iter().map(|term| term.0).chain(free.rev());
                !barren::is_barren(&self.goal, &Support::new(n, middle))
            }
        };
        let Some(exponent) = (least..exponents.end).find(has_hope) else { return false };
        self.orbits.push(self.orbits_at(exponent));
        self.middle.push((exponent, BigUint::one()));
        true
    }

    /// Moves to the next sibling, or to that of the nearest ancestor that has one.
    fn leave(&mut self) -> Place {
        while let Some(((exponent, coefficient), orbits)) = self.middle.pop().zip(self.orbits.pop())
        {
            let next = coefficient + 1u8;
            if next < *self.goal.field.order() && !orbits.are_exhausted() {
                self.middle.push((exponent, next));
                self.orbits.push(orbits);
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

    /// Over GF(2), an even count of terms means a root at 1.
    fn has_root_one(&self, middle_terms: usize) -> bool {
        let is_gf2 = u8::try_from(self.goal.field.order()) == Ok(2);
        is_gf2 && self.goal.degree > 1 && middle_terms.is_multiple_of(2)
    }

    fn is_barren_line(&self) -> bool {
        let (goal, middle) = (&self.goal, &self.middle);
        (goal.normal && goal.degree > 1 && middle.is_empty())
            || self.has_root_one(middle.len())
            || barren::is_barren(goal, &goal.support(middle))
            || lines::is_barren(goal, middle)
    }
}

impl Iterator for Walk {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        loop {
            self.place = match self.place {
                Place::Done => return None,
                Place::Arriving => return Some(self.arrive()),
                Place::InLine(..) => match self.advance() {
                    None => Place::Descending,
                    step => return step,
                },
                Place::Descending => {
                    if self.open(1) {
                        Place::Arriving
                    } else {
                        Place::Leaving
                    }
                }
                Place::Leaving => self.leave(),
            };
        }
    }
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, count: 1 };

    /// Runs on different machines must agree, so the hash is fixed here. A new one needs a new
    /// version of the checkpoints.
    fn holds(self, middle: &[Term], constant: &BigUint) -> bool {
        let mix = |hash: u64, word: u64| {
            let product = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            product ^ product >> 29
        };
        let words = middle.iter().flat_map(|(e, c)| c.iter_u64_digits().chain([*e as u64]));
        self == Self::WHOLE || {
            let hash = mix(words.chain(constant.iter_u64_digits()).fold(0, mix), 0);
            (u128::from(hash) * u128::from(self.count)) >> 64 == u128::from(self.index - 1)
        }
    }
}
