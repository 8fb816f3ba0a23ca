//! Roots over a field of odd order, from a power (x + c)^((q−1)/s): at each root but −c, it is an s-th
//! root of unity.

use fqx_field::{Element, Field, FiniteField, Gf, Stopped};
use fqx_poly::Poly;
use fqx_seq::control::checkpoint;
use fqx_seq::{self as seq, Bulk, FrobeniusMap, PowerTable, QuotientRing, Words};
use rand_core::Rng;

use super::images::{Fraction, Harvest};
use super::plan::{Plan, Route, Subgroups, takes_norms};
use super::{Parts, classes, directly, finish, vanishing_at};
use crate::degree;
use crate::equal::by_values;

/// Below this degree, gcds split in classes sooner than power sums.
const LEAST_SUMMED: usize = 8;

/// The distinct roots of the monic `f`, of which 0 is none.
pub(super) fn all(mut f: Poly, rng: &mut dyn Rng) -> Result<Vec<Element>, Stopped> {
    let field = &f.field().clone();
    let (groups, mut roots, mut c) = (Subgroups::new(field, degree(&f)), Vec::new(), field.zero());
    // Graeffe steps need no x^q and no gcd, but find only simple roots.
    while let Some(Plan { route: Route::Graeffe(steps), order }) = groups.plan_for_any(degree(&f)) {
        let Harvest { roots: found, is_complete } = Fraction::by_graeffe(&f, &c, steps)?.harvest(
            field,
            &groups.generator(order, rng),
            order,
        )?;
        roots.extend_from_slice(&found);
        if is_complete {
            return Ok(roots);
        }
        f = without(&f, &found)?;
        c = field.random(rng);
        if 2 * found.len() < degree(&f) || !groups.exceeds(degree(&f)) || vanishes(&f, &-&c) {
            break;
        }
    }
    if let Some(last) = directly(&f)? {
        return Ok([roots, last].concat());
    }

    let (ring, plan) = (f.ring(), groups.plan(degree(&f)));
    let shares_power = field.degree() == 1 || takes_norms(field);
    let (power, selector) = if shares_power && !matches!(plan.route, Route::Graeffe(_)) {
        // The power that splits f is on the way to x^(q−1).
        let power = power(&ring, &field.zero(), plan.order)?;
        let image = ring.pow(&power, &plan.order.into())?;
        (Some(power), seq::difference(field, image, &seq::monomial(field, 0)))
    } else {
        let image = FrobeniusMap::new(&ring).power_of_x(1)?;
        (None, seq::difference(field, image, &seq::monomial(field, 1)))
    };
    let linear = Poly::from_seq(field, seq::gcd(field, f.seq(), &selector)?);
    let mut parts = match power.filter(|_| degree(&linear) > 2 && 4 * degree(&linear) > degree(&f))
    {
        Some(power) => {
            let ring = if degree(&linear) < degree(&f) { linear.ring() } else { ring };
            split_by(&groups, plan, linear, &ring, &ring.reduce(power), rng)?
        }
        None => Parts { roots: Vec::new(), pieces: vec![linear] },
    };
    parts.roots.extend(roots);
    finish(parts, rng, &|g, rng| split(&groups, g, rng))
}

/// One attempt on a product `f` of three or more distinct linear factors.
pub(super) fn split(groups: &Subgroups, f: Poly, rng: &mut dyn Rng) -> Result<Parts, Stopped> {
    let (field, plan) = (f.field(), groups.plan(degree(&f)));
    let c = if plan.route == Route::Graeffe(0) { field.zero() } else { field.random(rng) };
    if vanishes(&f, &-&c) {
        let roots = vec![-c];
        return Ok(Parts { pieces: vec![without(&f, &roots)?], roots });
    } else if let Route::Graeffe(steps) = plan.route {
        let (fraction, root) =
            (Fraction::by_graeffe(&f, &c, steps)?, groups.generator(plan.order, rng));
        return take_harvest(&f, fraction, &root, plan.order);
    }
    let ring = f.ring();
    split_by(groups, plan, f.clone(), &ring, &power(&ring, &c, plan.order)?, rng)
}

/// The same, given the `ring` of `f` and the power `h`.
fn split_by(
    groups: &Subgroups,
    Plan { route, order }: Plan,
    f: Poly,
    ring: &QuotientRing<Gf>,
    h: &Words,
    rng: &mut dyn Rng,
) -> Result<Parts, Stopped> {
    let (field, n, root) = (ring.field(), degree(&f), groups.generator(order, rng));
    let pieces = if route == Route::Projection {
        return take_harvest(&f, Fraction::by_projection(ring, h)?, &root, order);
    } else if n >= LEAST_SUMMED && order > 2 && groups.exceeds(n) {
        let factors = classes::by_power_sums(ring, h, &root, order)?;
        factors.map_or(vec![f], |factors| {
            factors.into_iter().map(|g| Poly::from_seq(field, g)).collect()
        })
    } else {
        by_values(
            f,
            h,
            &Vec::from_iter(seq::elements(field, &seq::powers(field, &root, order))),
            1,
        )?
    };
    Ok(Parts { roots: Vec::new(), pieces })
}

fn take_harvest(
    f: &Poly,
    fraction: Fraction,
    root: &Element,
    order: usize,
) -> Result<Parts, Stopped> {
    let Harvest { roots, is_complete } = fraction.harvest(f.field(), root, order)?;
    Ok(Parts { pieces: if is_complete { Vec::new() } else { vec![without(f, &roots)?] }, roots })
}

/// (x + c)^((q−1)/s) mod f.
fn power(ring: &QuotientRing<Gf>, c: &Element, order: usize) -> Result<Words, Stopped> {
    let field = ring.field();
    let size = if takes_norms(field) { field.characteristic() } else { field.order() };
    let (base, exponent) = (seq::collect(field, [c.clone(), field.one()]), (size - 1u8) / order);
    let power = if c.is_zero() { ring.pow_x(&exponent)? } else { ring.pow(&base, &exponent)? };
    if !takes_norms(field) {
        return Ok(power);
    }
    // That is the product of the conjugates of (x + c)^((p−1)/s), and x^p = (x + c)^p − c^p.
    let image = ring.mul(&ring.pow(&power, &order.into())?, &base);
    let image = seq::difference(field, image, &seq::collect(field, [c.frobenius()]));
    let table = PowerTable::new(ring, &image, field.degree() - 1)?;
    (1..field.degree()).try_fold(power.clone(), |norm, _| {
        Ok(ring.mul(&table.compose(&field.conjugate(&norm, 1))?, &power))
    })
}

fn vanishes(f: &Poly, point: &Element) -> bool {
    f.field().dot(f.seq(), &seq::powers(f.field(), point, f.seq().len)).is_zero()
}

/// `f` divided by the factors of some of its `roots`.
fn without(f: &Poly, roots: &[Element]) -> Result<Poly, Stopped> {
    let divisor = vanishing_at(f.field(), roots)?;
    checkpoint().map(|()| f / divisor)
}

/// The distinct roots of x² + 2hx + c, which are −h ± √(h² − c).
pub(super) fn of_quadratic(f: &Poly) -> Vec<Element> {
    let field = f.field();
    let minus_half = field.numbered(&(field.characteristic() >> 1)).expect("it is below p");
    let centre = f.coefficient(1) * minus_half;
    match (&centre * &centre - f.coefficient(0)).sqrt() {
        None => Vec::new(),
        Some(radius) if radius.is_zero() => vec![centre],
        Some(radius) => vec![&centre + &radius, centre - radius],
    }
}
