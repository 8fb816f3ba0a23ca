//! Construction over a field of any type, through its isomorphic [`Gf`].

use fqx_field::{FiniteBaseField, Gf};
use fqx_irreducibility::{Test, Verdict};
use fqx_poly::{GfView, Poly};
use rand_core::Rng;

use crate::Error;
use crate::compare::Strategy;

/// This crate's constructions over any finite field, such as one from another crate.
///
/// The commonest have methods here. For any other, work over [`Self::gf`] and take the results
/// back by [`Self::from_gf`]. Where an order among polynomials matters, as in a search, it is that of the
/// numbers in the `Gf`, which [may differ](fqx_field::Accelerated::gf) from the field's own.
///
/// ```
/// use fqx_construct::compare::{Comparison, Input};
/// use fqx_construct::{Over, Search};
/// use fqx_field::Fp;
/// # use rand_core::SeedableRng;
/// # let rng = &mut rand_chacha::ChaCha8Rng::seed_from_u64(1);
///
/// let over = Over::new(&Fp::<7>::field())?;
/// assert!(fqx_irreducibility::is_irreducible(&over.irreducible(20)?));
///
/// let primitive = over.from_gf(Search::new(over.gf(), 2).primitive().first()?)?;
/// assert_eq!(primitive.to_string(), "x^2 + x + 3");
///
/// let comparison = Comparison::new(over.gf(), [8]).with_inputs([Input::Random]);
/// assert!(!comparison.run(rng)?.rows().is_empty());
/// # Ok::<(), fqx_construct::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Over<F: FiniteBaseField>(GfView<F>);

impl<F: FiniteBaseField> Over<F> {
    /// Finds the isomorphism, once for all later calls.
    ///
    /// # Errors
    /// If `field` breaks the contract of [`FiniteField`](fqx_field::FiniteField).
    pub fn new(field: &F) -> Result<Self, Error> {
        Ok(Self(GfView::new(field)?))
    }

    /// The isomorphic field, in which [`Poly::to_gf`] gives its results.
    pub fn gf(&self) -> &Gf {
        self.0.gf()
    }

    /// The polynomial whose image is `f`.
    ///
    /// # Errors
    /// If `f` is not over [`Self::gf`] or a level beneath it, or the field breaks its contract.
    pub fn from_gf(&self, f: Poly) -> Result<Poly<F>, Error> {
        Ok(self.0.poly_back(if f.field() == self.gf() { f } else { f.lift(self.gf())? })?)
    }

    /// As [`irreducible`](crate::irreducible).
    pub fn irreducible(&self, degree: usize) -> Result<Poly<F>, Error> {
        self.from_gf(crate::irreducible(self.gf(), degree)?)
    }

    /// As [`random_irreducible`](crate::random_irreducible).
    pub fn random_irreducible<R: Rng + ?Sized>(
        &self,
        degree: usize,
        rng: &mut R,
    ) -> Result<Poly<F>, Error> {
        self.from_gf(crate::random_irreducible(self.gf(), degree, rng)?)
    }

    /// As [`sparse`](crate::sparse).
    pub fn sparse(&self, degree: usize) -> Result<Poly<F>, Error> {
        self.from_gf(crate::sparse(self.gf(), degree)?)
    }

    /// A test on the field's own polynomials, for a comparison over [`Self::gf`]. Its times include
    /// converting each input.
    pub fn strategy(&self, test: impl Test<F> + 'static) -> Strategy {
        Strategy::test(Converting(self.0.clone(), test))
    }
}

struct Converting<F: FiniteBaseField, T>(GfView<F>, T);

impl<F: FiniteBaseField, T: Test<F>> Test for Converting<F, T> {
    fn name(&self) -> &str {
        self.1.name()
    }

    fn check(&self, field: &Gf, degree: usize) -> Result<(), fqx_irreducibility::Error> {
        if field != self.0.gf() {
            let (test, reason) = (self.name().to_owned(), format!("it is for {}", self.0.gf()));
            return Err(fqx_irreducibility::Error::NotApplicable { test, reason });
        }
        self.1.check(self.0.field(), degree)
    }

    fn run(&self, f: &Poly, rng: &mut dyn Rng) -> Result<Verdict, fqx_irreducibility::Error> {
        self.check(f.field(), f.degree().unwrap_or(0))?;
        self.1.run(&self.0.poly_back(f.clone())?, rng)
    }
}
