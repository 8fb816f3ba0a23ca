//! Splitting a product f of n linear factors m ways with no gcd, in O(m) products modulo f.
//!
//! Let the residue h be an m-th root of unity at every root. The class of roots at which it is ζ has the
//! idempotent e = Σ (h/ζ)ʲ/m, and the expansion of (e·f′ mod f)/f in 1/x lists the power sums of that
//! class. A class needs only about n/m of them, and Newton's identities give its polynomial.

use fqx_field::{Element, Field, Gf, Stopped};
use fqx_seq::control::checkpoint;
use fqx_seq::{self as seq, Bulk, NewtonIdentities, QuotientRing, Words};

/// The factors of the modulus for each value of `h`, which is a power of `root`, of order `ways`.
/// `None` if one is far above the mean. The characteristic is above the degree.
pub(super) fn by_power_sums(
    ring: &QuotientRing<Gf>,
    h: &Words,
    root: &Element,
    ways: usize,
) -> Result<Option<Vec<Words>>, Stopped> {
    let (field, f, n) = (ring.field(), ring.polynomial(), ring.degree());
    let mean = n.div_ceil(ways);
    let most = n.min(mean + 6 * mean.isqrt() + 4);
    let (factor, mut numerator) = (ring.prepare(h), field.derivative(f));
    let mut tops = Vec::with_capacity(ways);
    for j in 0..ways {
        checkpoint()?;
        if j > 0 {
            numerator = ring.mul_prepared(&numerator, &factor);
        }
        let top = field.slice(&numerator, n.saturating_sub(most + 1)..n);
        tops.push(field.reversed(&top, top.len));
    }
    let unity = seq::powers(field, root, ways);
    let transform: Vec<_> =
        (0..ways).map(|i| field.gather(&unity, ways, |j| i * j % ways)).collect();
    let mut expansion = seq::series_inverse(field, &field.reversed(f, n + 1), most + 1);
    field.scale(&mut expansion, &field.integer(ways as i64).inverse().expect("it divides q − 1"));

    let identities = NewtonIdentities::new(field, most).expect("p is above the degree");
    let mut factors = Vec::new();
    for top in field.matrix(tops, most + 1).multiply(&transform) {
        checkpoint()?;
        let count = (field.coefficient(&top, 0) * field.coefficient(&expansion, 0)).to_u64();
        match count.and_then(|count| usize::try_from(count).ok()).filter(|&count| count <= most) {
            None => return Ok(None),
            Some(0) => {}
            Some(count) => factors.push(identities.solve(&seq::partial_product(
                field,
                &top,
                &expansion,
                0..count + 1,
            ))),
        }
    }
    Ok(Some(factors))
}
