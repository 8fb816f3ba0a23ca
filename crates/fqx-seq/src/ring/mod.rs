//! Arithmetic modulo a fixed polynomial f of degree n.
//!
//! A dense f is reduced by Barrett's method with the transforms of f and of its reciprocal kept. In
//! transforms of length n, a product costs 12, a square 10, and a product by a prepared
//! [`PreparedFactor`] 6 (Shoup, "A new polynomial factorization algorithm and its implementation", 1995).

mod composition;
mod elimination;
mod powering;
mod projection;
mod sparse;
mod squarer;
mod trinomials;

use std::borrow::Borrow;
use std::cell::OnceCell;
use std::fmt;
use std::sync::{Arc, OnceLock};

pub use composition::PowerTable;
pub use elimination::largest_matrix_degree;
use sparse::Sparse;
pub use trinomials::TrinomialPowers;

use crate::control::checkpoint;
use crate::cost::{Job, TABLE_BITS, UNCHECKED_BITS};
use crate::hooks::{Convolver, Reducer, Shape, Spectrum};
use crate::parallel::{Threads, cached};
use crate::{
    Bulk, Sequence, Stopped, Work, convolve, extended_gcd, gcd, monic, series_inverse, trimmed,
    upper, wrapped,
};

/// F\[x]/f, for a monic f of degree n ≥ 1 that is prepared for reduction. Clones share the preparation.
///
/// Operands are residues: they have at most n coefficients.
#[derive(Clone)]
pub struct QuotientRing<F: Bulk> {
    field: F,
    shared: Arc<Shared<F>>,
}

struct Shared<F: Bulk> {
    f: F::Seq,
    reduction: Reduction<F>,
    /// Products of two residues.
    convolver: OnceLock<Arc<dyn Convolver<F::Seq>>>,
    barrett: OnceLock<Barrett<F>>,
}

enum Reduction<F: Bulk> {
    Own(Arc<dyn Reducer<F::Seq>>),
    Sparse(Sparse<F>),
    Dense,
}

struct Barrett<F: Bulk> {
    /// Remainders have n coefficients, so products that only give a remainder may wrap around.
    half: Arc<dyn Convolver<F::Seq>>,
    /// ⌊x^(2n−1)/f⌋.
    reciprocal: Spectrum,
    /// −f, as far as `half` sees it.
    minus_f: Spectrum,
}

/// A residue b prepared as a factor of many products.
pub struct PreparedFactor<F: Bulk>(Prepared<F>);

enum Prepared<F: Bulk> {
    Plain(F::Seq),
    Transformed(Spectrum),
    /// b and ⌊b·xⁿ/f⌋.
    WithQuotient(Spectrum, Spectrum),
}

impl<F: Bulk> QuotientRing<F> {
    /// Prepares `f`, which is not constant, after making it monic.
    #[inline(never)]
    pub fn new(field: &F, f: F::Seq) -> Self {
        let f = monic(field, f);
        assert!(f.len() > 1, "a modulus is not constant");
        let reduction = (field.reducer(&f).map(Reduction::Own))
            .or_else(|| Sparse::new(field, &f).map(Reduction::Sparse))
            .unwrap_or(Reduction::Dense);
        let shared = Shared { f, reduction, convolver: OnceLock::new(), barrett: OnceLock::new() };
        Self { field: field.clone(), shared: Arc::new(shared) }
    }

    /// The same ring behind [`Bulk::fork`] of its field.
    pub fn fork(&self) -> Self {
        Self { field: self.field.fork(), shared: self.shared.clone() }
    }

    /// The coefficient field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// f.
    pub fn polynomial(&self) -> &F::Seq {
        &self.shared.f
    }

    /// n.
    pub fn degree(&self) -> usize {
        self.shared.f.len() - 1
    }

    /// The threads that independent runs of products should be spread over.
    pub fn threads(&self) -> Threads {
        Job::Products.threads(&self.field, self.degree())
    }

    /// Counts so many products modulo f.
    #[inline]
    pub fn record_products(&self, count: usize) {
        self.field.record_at(Work::ModularProducts, count, self.degree());
    }

    /// How many residues fit in the memory budget of one table.
    pub fn table_rows(&self) -> usize {
        self.field.tuning().rows_within(TABLE_BITS, self.degree()).max(2)
    }

    /// `a mod f`, for `a` of any length.
    #[inline(never)]
    pub fn reduce(&self, mut a: F::Seq) -> F::Seq {
        let (field, n) = (&self.field, self.degree());
        field.trim(&mut a);
        while a.len() > 2 * n {
            let start = a.len() - 2 * n;
            let top = self.reduce_product(upper(field, &a, start));
            field.resize(&mut a, start);
            field.add_at(&mut a, start, &top);
        }
        self.reduce_product(a)
    }

    /// `a·b mod f`.
    #[inline(never)]
    pub fn mul(&self, a: &F::Seq, b: &F::Seq) -> F::Seq {
        self.record_products(1);
        match self.reduction() {
            Reduction::Own(reducer) => trimmed(&self.field, reducer.mul(a, b)),
            _ => self.reduce_product(self.product(a, b)),
        }
    }

    /// The product of one residue or more.
    #[inline(never)]
    pub fn product_of(&self, factors: &[impl Borrow<F::Seq> + Sync]) -> Result<F::Seq, Stopped> {
        if let [factor] = factors {
            return Ok(factor.borrow().clone());
        }
        let (lower, upper) = factors.split_at(factors.len() / 2);
        let (lower, upper) =
            self.threads().join(|| self.product_of(lower), || self.product_of(upper));
        checkpoint()?;
        Ok(self.mul(&lower?, &upper?))
    }

    /// `a² mod f`.
    pub fn square(&self, a: &F::Seq) -> F::Seq {
        self.run_of_squares(a, 1)
    }

    /// `a^(2^times) mod f`.
    #[inline(never)]
    pub fn square_repeatedly(&self, a: &F::Seq, times: usize) -> Result<F::Seq, Stopped> {
        let (mut power, run) = (None, self.products_per_checkpoint());
        for done in (0..times).step_by(run) {
            checkpoint()?;
            power = Some(self.run_of_squares(power.as_ref().unwrap_or(a), run.min(times - done)));
        }
        Ok(power.unwrap_or_else(|| trimmed(&self.field, a.clone())))
    }

    /// About how many squares take as long as one product. It may steer a route, never a result.
    pub fn squares_per_product(&self) -> usize {
        match self.reduction() {
            Reduction::Own(reducer) => reducer.squares_per_product(),
            _ => 1,
        }
    }

    /// `1/a mod f`, unless `a` and f have a common factor.
    #[inline(never)]
    pub fn inverse(&self, a: &F::Seq) -> Result<Option<F::Seq>, Stopped> {
        let [gcd, _, inverse] = extended_gcd(&self.field, self.polynomial(), a)?;
        Ok((gcd.len() == 1).then_some(inverse))
    }

    /// Whether `a` has no factor in common with f.
    pub fn is_unit(&self, a: &F::Seq) -> Result<bool, Stopped> {
        Ok(gcd(&self.field, self.polynomial(), a)?.len() == 1)
    }

    /// Prepares `b` for [`Self::mul_prepared`], at the cost of about one product.
    #[inline(never)]
    pub fn prepare(&self, b: &F::Seq) -> PreparedFactor<F> {
        PreparedFactor(match self.reduction() {
            Reduction::Own(_) => Prepared::Plain(b.clone()),
            _ if self.is_short(b) => Prepared::Plain(b.clone()),
            Reduction::Sparse(_) => Prepared::Transformed(self.convolver().forward(b)),
            Reduction::Dense => {
                let (b, quotient) = self.with_quotient(b);
                Prepared::WithQuotient(b, quotient)
            }
        })
    }

    /// `a·b mod f`, for a factor that this ring prepared.
    pub fn mul_prepared(&self, a: &F::Seq, b: &PreparedFactor<F>) -> F::Seq {
        self.mul_sharing(a, &OnceCell::new(), b)
    }

    /// The same, where all the products of `a` share its `spectrum`.
    #[inline(never)]
    fn mul_sharing(
        &self,
        a: &F::Seq,
        spectrum: &OnceCell<Spectrum>,
        b: &PreparedFactor<F>,
    ) -> F::Seq {
        let (n, spectrum) =
            (self.degree(), || spectrum.get_or_init(|| self.convolver().forward(a)));
        let product = match &b.0 {
            Prepared::Plain(b) => return self.mul(a, b),
            Prepared::Transformed(b) => self
                .reduce_product(self.convolver().sum_of_products(&[(spectrum(), b)], 0..2 * n - 1)),
            Prepared::WithQuotient(b, b_quotient) => {
                let (full, Barrett { half, minus_f, .. }) = (self.convolver(), self.barrett());
                let a = spectrum();
                let quotient = half.forward(&full.sum_of_products(&[(a, b_quotient)], n..2 * n));
                trimmed(&self.field, half.sum_of_products(&[(a, b), (&quotient, minus_f)], 0..n))
            }
        };
        self.record_products(1);
        product
    }

    /// Whether f is reduced by the general shifts, rather than by the field's own [`Reducer`].
    pub(crate) fn uses_shifts(&self) -> bool {
        matches!(self.reduction(), Reduction::Sparse(_))
    }

    /// Whether f is reduced by shifts of any kind.
    pub(crate) fn is_sparse(&self) -> bool {
        match self.reduction() {
            Reduction::Own(reducer) => reducer.squares_per_product() > 2,
            Reduction::Sparse(_) => true,
            Reduction::Dense => false,
        }
    }

    fn reduction(&self) -> &Reduction<F> {
        &self.shared.reduction
    }

    /// The spectra of `b` and of ⌊b·xⁿ/f⌋.
    fn with_quotient(&self, b: &F::Seq) -> (Spectrum, Spectrum) {
        let b = self.convolver().forward(b);
        let quotient = self.convolver().forward(&self.quotient_from_top(&b));
        (b, quotient)
    }

    fn convolver(&self) -> &Arc<dyn Convolver<F::Seq>> {
        let n = self.degree();
        let shape = Shape { period: 2 * n, left: n, right: n + 1, terms: 2 };
        self.shared.convolver.get_or_init(|| self.field.convolver(shape))
    }

    fn barrett(&self) -> &Barrett<F> {
        cached(&self.shared.barrett, || {
            let (field, f, n) = (&self.field, self.polynomial(), self.degree());
            let half = self.convolver().clone().halved();
            let inverse = series_inverse(field, &field.reversed(f, n + 1), n);
            let reciprocal = self.convolver().forward(&field.reversed(&inverse, n));
            let mut minus_f = wrapped(field, f.clone(), half.period());
            field.negate(&mut minus_f);
            let minus_f = half.forward(&minus_f);
            Barrett { half, reciprocal, minus_f }
        })
    }

    /// ⌊c/f⌋, from the spectrum of ⌊c/xⁿ⌋.
    fn quotient_from_top(&self, top: &Spectrum) -> F::Seq {
        let n = self.degree();
        self.convolver().sum_of_products(&[(top, &self.barrett().reciprocal)], n - 1..2 * n - 1)
    }

    /// The longest run of products between two checkpoints.
    fn products_per_checkpoint(&self) -> usize {
        self.field.tuning().rows_within(UNCHECKED_BITS, self.degree()).max(1)
    }

    /// `a^(2^times) mod f`, for `times` ≥ 1.
    #[inline(never)]
    fn run_of_squares(&self, a: &F::Seq, times: usize) -> F::Seq {
        let field = &self.field;
        self.record_products(times);
        let square = |a: &F::Seq| {
            let linear = field.tuning().linear_square;
            self.reduce_product(if linear { field.square(a) } else { self.product(a, a) })
        };
        match self.reduction() {
            Reduction::Own(reducer) => trimmed(field, reducer.square_repeatedly(a, times)),
            _ => (1..times).fold(square(a), |power, _| square(&power)),
        }
    }

    fn is_short(&self, a: &F::Seq) -> bool {
        a.len() <= self.degree() / 4
    }

    fn product(&self, a: &F::Seq, b: &F::Seq) -> F::Seq {
        if self.is_short(a) || self.is_short(b) {
            return self.field.product(a, b);
        }
        convolve(&**self.convolver(), a, b, 0..a.len() + b.len() - 1)
    }

    /// `a mod f`, for `a` of at most 2n coefficients.
    fn reduce_product(&self, mut a: F::Seq) -> F::Seq {
        let (field, n) = (&self.field, self.degree());
        field.trim(&mut a);
        match self.reduction() {
            _ if a.len() <= n => return a,
            Reduction::Own(reducer) => a = reducer.reduce(a),
            Reduction::Sparse(sparse) => sparse.reduce(field, &mut a),
            Reduction::Dense if a.len() - n <= field.tuning().newton_division / 4 + 1 => {
                field.long_division(&mut a, self.polynomial());
            }
            Reduction::Dense => {
                let Barrett { half, minus_f, .. } = self.barrett();
                let quotient =
                    self.quotient_from_top(&self.convolver().forward(&upper(field, &a, n)));
                let product = half.sum_of_products(&[(&half.forward(&quotient), minus_f)], 0..n);
                a = wrapped(field, a, half.period());
                field.resize(&mut a, n);
                field.add_at(&mut a, 0, &product);
            }
        }
        trimmed(field, a)
    }
}

impl<F: Bulk> fmt::Debug for QuotientRing<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Modulus(")?;
        crate::write(
            f,
            crate::terms(&self.field, self.polynomial()).rev(),
            &self.field.one(),
            "x",
        )?;
        f.write_str(")")
    }
}

impl<F: Bulk> fmt::Debug for PreparedFactor<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PreparedFactor").finish_non_exhaustive()
    }
}
