//! Arithmetic modulo a fixed polynomial. These types check operands, and `fqx-seq` computes.

use std::borrow::Cow;

use fqx_field::{BaseField, Gf, IntoInteger};
use fqx_seq::{self as seq, PowerTable, PreparedFactor, QuotientRing, Sequence};
use num_bigint::Sign;

use crate::error::{or_panic, to_the_end};
use crate::poly::{Backing, Seq, check_size, elements};
use crate::{Error, Poly};

/// A polynomial f of degree n ≥ 1, prepared for arithmetic in F\[x]/f.
///
/// A dense f keeps its transforms, and a sparse one is reduced by shifts. Operands may have any
/// degree; results have degree below n. Clones share the preparation.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::{Modulus, Poly}};
/// let field = Gf::prime(7)?;
/// let modulus = Modulus::new(&Poly::from_integers(&field, [1, 0, 1]))?;
/// assert_eq!(modulus.pow(&(Poly::x(&field) + 1), 48), Poly::one(&field));
/// # Ok::<(), fqx_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus<F: BaseField = Gf> {
    field: F,
    ring: QuotientRing<Backing<F>>,
}

/// A residue prepared as a factor of many products, each of which then takes half the time.
#[derive(Debug)]
pub struct Multiplier<F: BaseField = Gf> {
    modulus: Modulus<F>,
    prepared: PreparedFactor<Backing<F>>,
}

/// A residue h prepared for modular composition, g ↦ g(h) mod f.
#[derive(Debug)]
pub struct Composer<F: BaseField = Gf> {
    field: F,
    powers: PowerTable<Backing<F>>,
}

impl<F: BaseField> Modulus<F> {
    /// Prepares `f`.
    ///
    /// # Errors
    /// If `f` is constant.
    pub fn new(f: &Poly<F>) -> Result<Self, Error> {
        if f.is_constant() {
            return Err(Error::ConstantModulus);
        }
        Ok(Self { field: f.field().clone(), ring: f.ring() })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The degree n.
    pub fn degree(&self) -> usize {
        self.ring.degree()
    }

    /// f, made monic.
    pub fn polynomial(&self) -> Poly<F> {
        self.poly(self.ring.polynomial().clone())
    }

    /// `a mod f`.
    pub fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        self.poly(self.residue(a).into_owned())
    }

    /// `a·b mod f`.
    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.poly(self.ring.mul(&self.residue(a), &self.residue(b)))
    }

    /// `a² mod f`.
    pub fn square(&self, a: &Poly<F>) -> Poly<F> {
        self.poly(self.ring.square(&self.residue(a)))
    }

    /// `a^exponent mod f`, where 0⁰ = 1.
    ///
    /// # Panics
    /// If the exponent is negative and `a` has no inverse.
    pub fn pow<M>(&self, a: &Poly<F>, exponent: impl IntoInteger<M>) -> Poly<F> {
        to_the_end(|| self.try_pow(a, exponent))
    }

    /// `1/a mod f`, or `None` if `a` and f have a common factor.
    pub fn inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        to_the_end(|| self.try_inverse(a))
    }

    /// `g(h) mod f`, in O(√n) products and one matrix product.
    pub fn compose(&self, g: &Poly<F>, h: &Poly<F>) -> Poly<F> {
        to_the_end(|| self.try_compose(g, h))
    }

    /// Prepares `b` as a factor.
    pub fn multiplier(&self, b: &Poly<F>) -> Multiplier<F> {
        Multiplier { modulus: self.clone(), prepared: self.ring.prepare(&self.residue(b)) }
    }

    /// Prepares `h` for substitution, with tables sized for about `uses` compositions.
    pub fn composer(&self, h: &Poly<F>, uses: usize) -> Composer<F> {
        let powers = to_the_end(|| Ok(PowerTable::new(&self.ring, &self.residue(h), uses)?));
        Composer { field: self.field.clone(), powers }
    }

    /// Power projection: ℓ(1), ℓ(h), …, ℓ(h^(count−1)), where the linear form ℓ takes xⁱ to the i-th
    /// coefficient of `form`. It is the transpose of [`Self::compose`], and costs as much.
    pub fn project_powers(&self, form: &Poly<F>, h: &Poly<F>, count: usize) -> Vec<F::Elem> {
        to_the_end(|| self.try_project_powers(form, h, count))
    }

    pub(crate) fn ring(&self) -> &QuotientRing<Backing<F>> {
        &self.ring
    }

    pub(crate) fn poly(&self, residue: Seq<F>) -> Poly<F> {
        Poly::from_seq(&self.field, residue)
    }

    #[track_caller]
    fn residue<'a>(&self, a: &'a Poly<F>) -> Cow<'a, Seq<F>> {
        or_panic(self.try_residue(a))
    }

    pub(crate) fn try_residue<'a>(&self, a: &'a Poly<F>) -> Result<Cow<'a, Seq<F>>, Error> {
        let a = a.seq_over(&self.field)?;
        Ok(if a.len() <= self.degree() {
            Cow::Borrowed(a)
        } else {
            Cow::Owned(self.ring.reduce(a.clone()))
        })
    }
}

/// Twins that a [`Control`](fqx_field::Control) can stop, and that refuse an operand over another field.
impl<F: BaseField> Modulus<F> {
    /// [`Self::pow`].
    pub fn try_pow<M>(&self, a: &Poly<F>, exponent: impl IntoInteger<M>) -> Result<Poly<F>, Error> {
        let (mut a, (sign, exponent), ring) =
            (self.try_residue(a)?, exponent.integer().into_parts(), &self.ring);
        if sign == Sign::Minus {
            a = Cow::Owned(ring.inverse(&a)?.ok_or(Error::NotInvertible)?);
        }
        let is_x = a.len() == 2 && *a == seq::monomial(ring.field(), 1);
        Ok(self.poly(if is_x { ring.pow_x(&exponent)? } else { ring.pow(&a, &exponent)? }))
    }

    /// [`Self::inverse`].
    pub fn try_inverse(&self, a: &Poly<F>) -> Result<Option<Poly<F>>, Error> {
        Ok(self.ring.inverse(&*self.try_residue(a)?)?.map(|inverse| self.poly(inverse)))
    }

    /// [`Self::compose`].
    pub fn try_compose(&self, g: &Poly<F>, h: &Poly<F>) -> Result<Poly<F>, Error> {
        let (g, h) = (g.seq_over(&self.field)?, self.try_residue(h)?);
        Ok(self.poly(PowerTable::for_length(&self.ring, &h, g.len(), 1)?.compose(g)?))
    }

    /// [`Self::project_powers`]. It also refuses a `count` above the limits of a polynomial.
    pub fn try_project_powers(
        &self,
        form: &Poly<F>,
        h: &Poly<F>,
        count: usize,
    ) -> Result<Vec<F::Elem>, Error> {
        check_size(self.ring.field(), Some(count.saturating_sub(1)))?;
        let form = seq::lower(self.ring.field(), form.seq_over(&self.field)?, self.degree());
        let values = self.ring.project_powers(&form, &*self.try_residue(h)?, count)?;
        Ok(elements(&self.field, &values).collect())
    }
}

impl<F: BaseField> Multiplier<F> {
    /// `a·b mod f`.
    pub fn mul(&self, a: &Poly<F>) -> Poly<F> {
        let Self { modulus, prepared } = self;
        modulus.poly(modulus.ring.mul_prepared(&modulus.residue(a), prepared))
    }
}

impl<F: BaseField> Composer<F> {
    /// `g(h) mod f`.
    pub fn compose(&self, g: &Poly<F>) -> Poly<F> {
        to_the_end(|| self.try_compose(g))
    }

    /// [`Self::compose`], which a [`Control`](fqx_field::Control) can stop.
    pub fn try_compose(&self, g: &Poly<F>) -> Result<Poly<F>, Error> {
        Ok(Poly::from_seq(&self.field, self.powers.compose(g.seq_over(&self.field)?)?))
    }
}
