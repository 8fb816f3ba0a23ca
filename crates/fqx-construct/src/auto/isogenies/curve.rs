//! Elliptic curves, and their quotients by subgroups of odd order r in O(M(r)) operations, by the
//! formulas of Vélu 1971 in the form of Kohel 1996.

use fqx_field::{Element, Field, Gf, Stopped};
use fqx_poly::Poly;
use fqx_seq::control::checkpoint;
use fqx_seq::parallel::Threads;
use fqx_seq::{self as seq, Bulk, Words};

use crate::error::stop_of;

/// The linear factors that are multiplied between two checkpoints.
const UNCHECKED_FACTORS: usize = 1 << 12;

/// y² + xy = x³ + a₂x² + a₄x + a₆. In any characteristic, every ordinary curve has this form.
#[derive(Clone)]
pub(super) struct Curve {
    /// a₂, a₄ and a₆.
    pub(super) a: [Element; 3],
    /// Tate's b₂, b₄, b₆ and b₈.
    pub(super) b: [Element; 4],
}

/// An isogeny, by what it does to abscissas.
pub(super) struct Isogeny {
    pub(super) numerator: Poly,
    pub(super) denominator: Poly,
    pub(super) image: Curve,
}

impl Curve {
    /// `None` if it is singular.
    pub(super) fn new(a: [Element; 3]) -> Option<Self> {
        let [a2, a4, a6] = &a;
        let (b2, b4, b6) = (a2 * 4 + 1, a4 * 2, a6 * 4);
        let b8 = &b2 * a6 - a4 * a4;
        let discriminant = &b2 * (&b4 * &b6 * 9 - &b2 * &b8) - b4.pow(3u8) * 8 - &b6 * &b6 * 27;
        (!discriminant.is_zero()).then_some(Self { a, b: [b2, b4, b6, b8] })
    }

    /// The curve with those a₂ and a₄ that passes through (x, y).
    pub(super) fn through([a2, a4, x, y]: [Element; 4]) -> Option<Self> {
        let a6 = (&y + &x) * y - ((&x + &a2) * &x + &a4) * x;
        Self::new([a2, a4, a6])
    }

    pub(super) fn field(&self) -> &Gf {
        self.a[0].field()
    }

    /// The y of a rational point with that abscissa, if there is one.
    pub(super) fn ordinate(&self, x: &Element) -> Result<Option<Element>, Stopped> {
        let (field, [a2, a4, a6]) = (self.field(), &self.a);
        let equation = Poly::new(field, [-(((x + a2) * x + a4) * x + a6), x.clone(), field.one()]);
        Ok(fqx_factor::roots(&equation).map_err(stop_of)?.pop().map(|(y, _)| y))
    }

    /// (2y + x)², as a polynomial in x.
    pub(super) fn cubic(&self) -> Poly {
        let [b2, b4, b6, _] = self.b.clone();
        Poly::new(self.field(), [b6, b4 * 2, b2, self.field().integer(4)])
    }

    /// The isogeny whose kernel has the roots of the monic `h` as its abscissas.
    pub(super) fn isogeny(&self, h: &Poly) -> Isogeny {
        let (field, x) = (self.field(), Poly::x(self.field()));
        let ([a2, a4, a6], [b2, b4, ..]) = (self.a.clone(), &self.b);
        let (cubic, slope) =
            (self.cubic(), Poly::new(field, [b4.clone(), b2.clone(), field.integer(6)]));
        let power_sums = Poly::new(field, h.power_sums(4));
        let over_kernel = |g: &Poly| field.dot(g.seq(), power_sums.seq());
        let (t, w) = (over_kernel(&slope), over_kernel(&(&cubic + &x * &slope)));
        let image = Self::new([a2, a4 - &t * 5, a6 - b2 * &t - w * 7]).expect("an elliptic curve");

        let (derivative, denominator) = (h.derivative(), h.square());
        let order = field.integer(denominator.seq().len as i64);
        let linear = Poly::new(field, [over_kernel(&x) * -2, order]);
        let numerator = &cubic * derivative.square()
            - (cubic * derivative.derivative() + slope * derivative) * h
            + linear * &denominator;
        Isogeny { numerator, denominator, image }
    }
}

impl Isogeny {
    /// The monic polynomial of the abscissas that go to `x`.
    pub(super) fn fibre(&self, x: &Element) -> Poly {
        &self.numerator - self.denominator.scale(x)
    }
}

/// The monic polynomial with those roots, in O(M(n) log n) operations.
pub(super) fn vanishing(field: &Gf, roots: &Words) -> Result<Poly, Stopped> {
    if roots.len <= UNCHECKED_FACTORS {
        return Ok(Poly::from_roots(field, seq::elements(field, roots)));
    }
    let halves = [seq::lower(field, roots, roots.len / 2), seq::upper(field, roots, roots.len / 2)];
    let factors = Threads::all().try_map(2, |i| vanishing(field, &halves[i]))?;
    checkpoint().map(|()| &factors[0] * &factors[1])
}
