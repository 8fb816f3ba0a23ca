//! The iterator of a search: it takes candidates from the walk in batches and has them judged.

use std::collections::VecDeque;
use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::task::Poll;

use fqx_field::Work;
use fqx_integer::Budget;
use fqx_poly::Poly;
use fqx_seq::Bulk;
use fqx_seq::control::checkpoint;
use fqx_seq::parallel::Threads;
use num_bigint::BigUint;

use super::goal::Term;
use super::hits::first_hits;
use super::judge::{Candidate, Judge, Line, Verdict};
use super::walk::{Step, Walk};
use crate::Error;

const SMALLEST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 4096;
/// Nanoseconds to walk to a candidate.
const STEP_TIME: u64 = 200;
/// The failures in a row, for each unit of the degree, that are free of charge.
const PLAUSIBLE_FAILURES: u64 = 100;

/// The results of a [`Search`](super::Search), in order.
#[derive(Clone)]
#[must_use]
pub struct Polynomials {
    /// `None` after an error.
    walk: Option<Walk>,
    judge: Judge,
    /// The line that the walk is in.
    line: Option<Arc<Line>>,
    waiting: VecDeque<Candidate>,
    ready: VecDeque<Poly>,
    /// The successor of the last candidate that was judged.
    unjudged: Option<Candidate>,
    longest_batch: usize,
    judged: usize,
    found: usize,
    drought: Drought,
}

/// How far a search has come: every result before the candidate with these terms has been given out.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Position {
    /// The middle terms and the constant, which may be the order; `None` at the start.
    pub(super) next: Option<(Vec<Term>, BigUint)>,
    pub(super) found: usize,
    pub(super) judged: usize,
}

/// The candidates and families that have failed since the last result.
#[derive(Clone)]
struct Drought {
    failures: u64,
    /// How many are free of charge.
    plausible: u64,
    /// The price of the others, and its limit.
    spent: f64,
    budget: f64,
}

impl Drought {
    fn charge(&mut self, failures: u64, price: f64) -> Result<(), Error> {
        self.failures += failures;
        let overdue = self.failures.saturating_sub(self.plausible).min(failures);
        self.spent += price * overdue as f64 / failures.max(1) as f64;
        if self.spent > self.budget {
            return Err(Error::SearchBudget { failures: self.failures });
        }
        Ok(())
    }
}

impl Polynomials {
    pub(super) fn new(walk: Walk, judge: Judge, budget: Budget) -> Self {
        let paid = judge.scale.budget(budget);
        let plausible = PLAUSIBLE_FAILURES * judge.goal.degree as u64;
        Self {
            walk: Some(walk),
            judge,
            line: None,
            waiting: VecDeque::new(),
            ready: VecDeque::new(),
            unjudged: None,
            longest_batch: LARGEST_BATCH,
            judged: 0,
            found: 0,
            drought: Drought { failures: 0, plausible, spent: 0.0, budget: paid },
        }
    }

    /// The [probable primes](fqx_integer::Factorization::probable_primes) of qⁿ − 1 that the
    /// primitivity of the results rests on.
    pub fn probable_primes(&self) -> impl Iterator<Item = &BigUint> {
        self.judge.units.iter().flat_map(|units| units.probable_primes())
    }

    /// Whether a result waits to be given out.
    pub(super) fn has_ready(&self) -> bool {
        !self.ready.is_empty()
    }

    pub(super) fn position(&self) -> Position {
        let next = match self.ready.front() {
            Some(f) => {
                let terms =
                    (1..self.judge.goal.degree).rev().map(|e| (e, f.coefficient(e).number()));
                Some((terms.filter(|term| term.1.bits() > 0).collect(), f.coefficient(0).number()))
            }
            None => self.unjudged.clone().map(|next| (next.line.middle.clone(), next.constant)),
        };
        Position { next, found: self.found - self.ready.len(), judged: self.judged }
    }

    /// Takes a search that has not begun to a `position` of an equal one.
    pub(super) fn resume(&mut self, Position { next, found, judged }: Position) {
        (self.found, self.judged) = (found, judged);
        if let (Some((middle, constant)), Some(walk)) = (next, &mut self.walk) {
            walk.go_to(&middle, constant.clone(), found > 0);
            let line = self.judge.line(middle, walk.line_length(), judged);
            self.unjudged = Some(Candidate { line: line.clone(), constant });
            self.line = Some(line);
        }
    }

    /// Makes a [`Self::poll`] take about so many nanoseconds, if that keeps the threads busy.
    pub(super) fn shorten_batches(&mut self, nanoseconds: f64) {
        let time = self.judge.scale.nanoseconds(self.judge.scale.rejection());
        let share = ((nanoseconds / time) as usize).clamp(SMALLEST_BATCH, LARGEST_BATCH);
        self.longest_batch = (share * Threads::all().count()).min(LARGEST_BATCH);
    }

    /// The next result or the end, if that is at hand; or else it judges one batch.
    #[inline]
    pub(super) fn poll(&mut self) -> Result<Poll<Option<Poly>>, Error> {
        if self.ready.is_empty() && self.fill()? {
            return self.judge().map(|()| Poll::Pending);
        }
        Ok(Poll::Ready(self.ready.pop_front()))
    }

    /// Takes the steps of one batch. Returns whether there may be more candidates.
    fn fill(&mut self) -> Result<bool, Error> {
        let Some(walk) = &mut self.walk else { return Ok(false) };
        let scale = self.judge.scale;
        // A batch is charged as a whole, so it should not cost much more than the budget.
        let affordable = ((self.drought.budget / scale.test()) as usize).max(self.judged / 8);
        let batch = (2 * self.judged).min(affordable).clamp(SMALLEST_BATCH, self.longest_batch);
        for _ in self.waiting.len()..batch {
            match walk.next() {
                Some(Step::Line(middle, length)) => {
                    self.line = Some(self.judge.line(middle, length, self.judged));
                }
                Some(Step::Try(constant)) => {
                    let line = self.line.clone().expect("a line comes before its constants");
                    self.waiting.push_back(Candidate { line, constant });
                }
                Some(Step::Barren { tests }) => {
                    checkpoint()?;
                    let price = scale.character() + tests as f64 * scale.test();
                    // A result may be waiting, so the budget is enforced only after the judging.
                    if self.drought.charge(1, price).is_err() {
                        break;
                    }
                }
                Some(Step::Passed) => {}
                None => return Ok(!self.waiting.is_empty()),
            }
        }
        Ok(true)
    }

    /// Judges the waiting candidates, as far as the results that are wanted now.
    fn judge(&mut self) -> Result<(), Error> {
        // Working ahead by a fixed fraction keeps the threads busy and wastes little.
        let wanted = 1 + self.found / 8;
        let (waiting, scale, first) = (&self.waiting, self.judge.scale, self.judged);
        // Whole nanoseconds add up alike in any order.
        let spent = &AtomicU64::new(0);
        let time = scale.nanoseconds(scale.rejection());
        let hits = first_hits(first..first + waiting.len(), wanted, time, || {
            let judge = self.judge.fork();
            move |index| match judge.verdict(&waiting[index - first])? {
                Verdict::Accepted(f) => Ok(Some(f)),
                Verdict::Rejected { cost } => {
                    spent.fetch_add(STEP_TIME + scale.nanoseconds(cost) as u64, Relaxed);
                    Ok(None)
                }
            }
        })?;
        let judged = hits.get(wanted - 1).map_or(waiting.len(), |&(last, _)| last + 1 - first);
        self.judge.goal.field.record(Work::Candidates, judged);
        self.judged += judged;
        if let Some(Candidate { line, constant }) = judged.checked_sub(1).map(|last| &waiting[last])
        {
            self.unjudged = Some(Candidate { line: line.clone(), constant: constant + 1u8 });
        }
        if hits.is_empty() {
            self.waiting.clear();
            return self.drought.charge(judged as u64, scale.fixed(spent.load(Relaxed) as f64));
        }

        if let (0, Some(walk)) = (self.found, &mut self.walk) {
            let Candidate { line, constant } = &waiting[judged - 1];
            walk.go_to(&line.middle, constant + 1u8, true);
            self.line = Some(line.clone());
            self.waiting.clear();
        } else {
            self.waiting.drain(..judged);
        }
        self.drought = Drought { failures: 0, spent: 0.0, ..self.drought };
        self.found += hits.len();
        self.ready.extend(hits.into_iter().map(|(_, f)| f));
        Ok(())
    }

    fn next_result(&mut self) -> Result<Option<Poly>, Error> {
        loop {
            if let Poll::Ready(result) = self.poll()? {
                return Ok(result);
            }
        }
    }
}

impl Iterator for Polynomials {
    type Item = Result<Poly, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_result().inspect_err(|_| self.walk = None).transpose()
    }
}

impl FusedIterator for Polynomials {}

impl fmt::Debug for Polynomials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Polynomials").field("goal", &self.judge.goal).finish_non_exhaustive()
    }
}
