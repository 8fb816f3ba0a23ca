//! Searches through the monic polynomials of one degree, in order.
//!
//! [`goal`] defines the words. A [`walk`] passes over the supports, [`lines`] and [`runs`] that are
//! proved [`barren`], often by [`parity`], and over images under [`scaling`]. Each candidate that is left
//! meets a [`sieve`], then the tests of the [`judge`]. No step drops a polynomial without a proof, so the
//! results are those of the definitions. About n candidates are tried for each. A [`listing`] keeps
//! the results and the place of a long search in files.

mod barren;
mod goal;
pub(crate) mod hits;
mod judge;
mod lines;
mod listing;
mod parity;
mod polynomials;
mod runs;
mod scaling;
mod sieve;
mod walk;

use fqx_field::Gf;
use fqx_integer::{Budget, Factorizer};
use fqx_poly::Poly;

pub use listing::{Listing, ListingError};
pub use polynomials::Polynomials;

use crate::Error;
use crate::order::UnitGroup;
use goal::Goal;
use judge::Judge;
use walk::{Shard, Terms, Walk};

/// A search for the monic irreducibles of one degree, in the order of their numbers.
///
/// The number of a polynomial has those of its coefficients as base-q digits. The search is lazy,
/// takes bounded memory, and gives the same polynomials on any number of threads.
///
/// ```
/// use fqx_construct::Search;
/// use fqx_field::Gf;
///
/// let field = Gf::binary();
/// assert_eq!(Search::new(&field, 8).first()?.to_string(), "x^8 + x^4 + x^3 + x + 1");
/// assert_eq!(Search::new(&field, 8).primitive().iter()?.count(), 16);
///
/// let taps = Search::new(&field, 31).primitive().sparsest_first().first()?;
/// assert_eq!(taps.to_string(), "x^31 + x^3 + 1");
/// # Ok::<(), fqx_construct::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    goal: Goal,
    terms: Terms,
    shard: Shard,
    budget: Budget,
    factorizer: Factorizer,
}

impl Search {
    /// The search for all the monic irreducibles of that degree.
    pub fn new(field: &Gf, degree: usize) -> Self {
        Self {
            goal: Goal::irreducible(field, degree),
            terms: Terms::Any,
            shard: Shard::WHOLE,
            budget: Budget::default(),
            factorizer: Factorizer::new(),
        }
    }

    /// Keeps only the [primitive](crate::is_primitive) polynomials. This needs the primes of qⁿ − 1.
    pub fn primitive(mut self) -> Self {
        self.goal.primitive = true;
        self
    }

    /// Keeps only the [normal](crate::is_normal) polynomials.
    pub fn normal(mut self) -> Self {
        self.goal.normal = true;
        self
    }

    /// Orders the polynomials by their count of terms first, and then by number.
    pub fn sparsest_first(mut self) -> Self {
        if self.terms == Terms::Any {
            self.terms = Terms::FewestFirst;
        }
        self
    }

    /// Keeps only the polynomials with exactly that many nonzero terms, the leading one included.
    pub fn with_terms(self, terms: usize) -> Self {
        Self { terms: Terms::Exactly(terms), ..self }
    }

    /// Keeps only share `index`, counted from 1, of `count` shares that partition the results.
    ///
    /// A hash of a candidate decides its share. So the shares are about equal all along the search,
    /// each is in order, and each does only its part of the tests.
    pub fn with_shard(self, index: u64, count: u64) -> Self {
        Self { shard: Shard { index, count }, ..self }
    }

    /// Sets how long the search goes on once a result is overdue.
    ///
    /// About one candidate in n is irreducible. After 100·n failures in a row, the search is most
    /// likely inside a barren family that none of its theorems covers, and over a large field such a
    /// family has no end in sight. Only from there on is the budget spent.
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Sets how qⁿ − 1 is factored for [`Self::primitive`].
    pub fn with_factorizer(self, factorizer: Factorizer) -> Self {
        Self { factorizer, ..self }
    }

    /// The results, one by one. They end after the last, or after an error such as
    /// [`Error::SearchBudget`].
    ///
    /// # Errors
    /// If the degree is zero or above the limit, there is no such shard, or qⁿ − 1 is needed and
    /// cannot be factored.
    pub fn iter(&self) -> Result<Polynomials, Error> {
        let Goal { field, degree, primitive, .. } = &self.goal;
        crate::check_degree(field, *degree)?;
        let Shard { index, count } = self.shard;
        if !(1..=count).contains(&index) {
            return Err(Error::NoSuchShard { index, count });
        }
        let units = primitive.then(|| UnitGroup::new(field, *degree, &self.factorizer));
        let judge = Judge::new(&self.goal, units.transpose()?);
        Ok(Polynomials::new(Walk::new(&self.goal, self.terms, self.shard), judge, self.budget))
    }

    /// The first result.
    ///
    /// # Errors
    /// As [`Self::iter`], and if the budget ends or there is no result.
    pub fn first(&self) -> Result<Poly, Error> {
        self.iter()?.next().unwrap_or(Err(Error::NoSuchPolynomial))
    }
}

/// The monic irreducible of that degree with the fewest terms, and the least of those.
///
/// Over GF(2) it is the entry of the table of Seroussi 1998.
///
/// ```
/// let f = fqx_construct::sparse(&fqx_field::Gf::binary(), 163)?;
/// assert_eq!(f.to_string(), "x^163 + x^7 + x^6 + x^3 + 1");
/// # Ok::<(), fqx_construct::Error>(())
/// ```
///
/// # Errors
/// As [`Search::first`].
pub fn sparse(field: &Gf, degree: usize) -> Result<Poly, Error> {
    Search::new(field, degree).sparsest_first().first()
}
