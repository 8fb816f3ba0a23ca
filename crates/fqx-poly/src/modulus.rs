//! Arithmetic modulo a fixed polynomial, and the operands that can be prepared for it.

use std::borrow::Cow;

use fqx_field::hooks::Sequence;
use fqx_field::{BaseField, Gf, seq};
use num_bigint::BigUint;

use crate::{Error, Poly};

/// A polynomial f of degree n ≥ 1, prepared for arithmetic in F\[x]/f.
///
/// A dense f keeps its transforms, and a sparse one is reduced by shifts. Operands may have any
/// degree; results have degree below n. Clones share the preparation.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::{Modulus, Poly}};
/// let field = Gf::prime(7u8)?;
/// let modulus = Modulus::new(&Poly::from_integers(&field, [1, 0, 1]))?;
/// assert_eq!(modulus.pow(&(Poly::x(&field) + 1), 48u8), Poly::one(&field));
/// # Ok::<(), fqx_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus<F: BaseField = Gf>(seq::Modulus<F>);

/// A residue prepared as a factor of many products, each of which then takes half the time.
#[derive(Debug)]
pub struct Multiplier<F: BaseField = Gf> {
    modulus: Modulus<F>,
    prepared: seq::Multiplier<F>,
}

/// A residue h prepared for Brent–Kung composition, g ↦ g(h) mod f.
#[derive(Debug)]
pub struct Composer<F: BaseField = Gf>(seq::Composer<F>);

impl<F: BaseField> Modulus<F> {
    /// Prepares `f`.
    ///
    /// # Errors
    /// If `f` is constant.
    pub fn new(f: &Poly<F>) -> Result<Self, Error> {
        if f.is_constant() {
            return Err(Error::ConstantModulus);
        }
        Ok(Self(seq::Modulus::new(f.field(), f.seq().clone())))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        self.0.field()
    }

    /// The degree n.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// f, made monic.
    pub fn polynomial(&self) -> Poly<F> {
        self.poly(self.0.polynomial().clone())
    }

    /// `a mod f`.
    pub fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        self.poly(self.residue(a).into_owned())
    }

    /// `a·b mod f`.
    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.poly(self.0.mul(&self.residue(a), &self.residue(b)))
    }

    /// `a² mod f`.
    pub fn square(&self, a: &Poly<F>) -> Poly<F> {
        self.poly(self.0.square(&self.residue(a)))
    }

    /// `a^exponent mod f`, where 0⁰ = 1.
    pub fn pow(&self, a: &Poly<F>, exponent: impl Into<BigUint>) -> Poly<F> {
        let (a, exponent) = (self.residue(a), exponent.into());
        let is_x = a.len() == 2 && *a == seq::monomial(self.field(), 1);
        self.poly(if is_x { self.0.pow_x(&exponent) } else { self.0.pow(&a, &exponent) })
    }

    /// `1/a mod f`, or `None` if `a` and f have a common factor.
    pub fn inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        self.0.inverse(&self.residue(a)).map(|inverse| self.poly(inverse))
    }

    /// `g(h) mod f`, in O(√n) products and one matrix product.
    pub fn compose(&self, g: &Poly<F>, h: &Poly<F>) -> Poly<F> {
        let g = g.seq_over(self.field());
        self.poly(seq::Composer::for_length(&self.0, &self.residue(h), g.len(), 1).compose(g))
    }

    /// Prepares `b` as a factor.
    pub fn multiplier(&self, b: &Poly<F>) -> Multiplier<F> {
        Multiplier { modulus: self.clone(), prepared: self.0.multiplier(&self.residue(b)) }
    }

    /// Prepares `h` for substitution, with tables sized for about `uses` compositions.
    pub fn composer(&self, h: &Poly<F>, uses: usize) -> Composer<F> {
        Composer(seq::Composer::new(&self.0, &self.residue(h), uses))
    }

    /// Power projection: ℓ(1), ℓ(h), …, ℓ(h^(count−1)), where the linear form ℓ takes xⁱ to the i-th
    /// coefficient of `form`. It is the transpose of [`Self::compose`], and costs as much.
    pub fn project_powers(&self, form: &Poly<F>, h: &Poly<F>, count: usize) -> Vec<F::Elem> {
        let form = seq::lower(self.field(), form.seq_over(self.field()), self.degree());
        let values = self.0.project_powers(&form, &self.residue(h), count);
        seq::elements(self.field(), &values).collect()
    }

    /// The same modulus, for work on sequences.
    #[doc(hidden)]
    pub fn raw(&self) -> &seq::Modulus<F> {
        &self.0
    }

    pub(crate) fn residue<'a>(&self, a: &'a Poly<F>) -> Cow<'a, F::Seq> {
        let a = a.seq_over(self.field());
        if a.len() <= self.degree() {
            Cow::Borrowed(a)
        } else {
            Cow::Owned(self.0.reduce(a.clone()))
        }
    }

    pub(crate) fn poly(&self, residue: F::Seq) -> Poly<F> {
        Poly::from_seq(self.field(), residue)
    }
}

impl<F: BaseField> Multiplier<F> {
    /// `a·b mod f`.
    pub fn mul(&self, a: &Poly<F>) -> Poly<F> {
        let Self { modulus, prepared } = self;
        modulus.poly(modulus.0.mul_prepared(&modulus.residue(a), prepared))
    }
}

impl<F: BaseField> Composer<F> {
    /// `g(h) mod f`.
    pub fn compose(&self, g: &Poly<F>) -> Poly<F> {
        let field = self.0.modulus().field();
        Poly::from_seq(field, self.0.compose(g.seq_over(field)))
    }
}
