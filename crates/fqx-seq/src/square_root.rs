//! Square roots in O(log q) products, whatever power of two divides q − 1: by one power where that is
//! 2 or 4, and otherwise by Müller, "On the computation of square roots in finite fields" (2004).

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::FiniteField;

/// Whether `a` has a square root.
pub fn is_square<F: FiniteField>(field: &F, a: &F::Elem) -> bool {
    // The norm preserves the quadratic character. The Jacobi symbol is undefined only for p = 2,
    // where everything is a square.
    let norm = BigInt::from(field.number(&field.absolute_norm(a)));
    fqx_integer::jacobi(&norm, field.characteristic()) != Some(-1)
}

/// The least square root of `a`, if it has one.
pub fn sqrt<F: FiniteField>(field: &F, a: &F::Elem) -> Option<F::Elem> {
    let q = field.order();
    if !q.bit(0) {
        return Some(field.pth_root(a));
    }
    if !field.is_square(a) {
        return None;
    }
    let root = if q.bit(1) || field.is_zero(a) {
        field.pow(a, &((q + 1u8) >> 2))
    } else if q.bit(2) {
        by_atkin(field, a)
    } else {
        by_lucas(field, a)
    };
    let other = field.neg(&root);
    Some(std::cmp::min_by(root, other, |a, b| field.compare(a, b)))
}

/// For q ≡ 5 mod 8, where 2a is no square: i = (2a)^((q−1)/4) is a root of −1, and (i − 1)² = −2i.
fn by_atkin<F: FiniteField>(field: &F, a: &F::Elem) -> F::Elem {
    let twice = field.add(a, a);
    let power = field.pow(&twice, &(field.order() >> 3));
    let i = field.mul(&twice, &field.mul(&power, &power));
    field.mul(&field.mul(a, &power), &field.sub(&i, &field.one()))
}

/// For q ≡ 1 mod 4. If a·t² − 4 is no square, then z + 1/z = t·√a has a root z of norm 1, and
/// V = z^((q−1)/2) + z^((1−q)/2) is ±t·√a. That is term (q − 1)/4 of the Lucas sequence of z².
fn by_lucas<F: FiniteField>(field: &F, a: &F::Elem) -> F::Elem {
    let two = field.integer(2);
    // The small integers are the cheapest to make and to invert, and nearly always enough.
    let (t, trace) = (1..=8)
        .map(|t| field.integer(t))
        .chain(std::iter::once_with(|| scattered_elements(field)).flatten())
        .map(|t| (t.clone(), field.sub(&field.mul(&field.mul(&t, &t), a), &two)))
        .find(|(_, trace)| !field.is_square(&field.sub(trace, &two)))
        .expect("(q − 1)/2 values of t make a·t² − 4 a non-square");
    let doubled = |v: &F::Elem| field.sub(&field.mul(v, v), &two);
    let index: BigUint = field.order() >> 2;
    let doublings = index.trailing_zeros().expect("q is above 1");
    let ladder = |(v, next): (F::Elem, F::Elem), bit| {
        let between = field.sub(&field.mul(&v, &next), &trace);
        if index.bit(bit) { (between, doubled(&next)) } else { (doubled(&v), between) }
    };
    let (v, _) = (doublings..index.bits()).rev().fold((two.clone(), trace.clone()), ladder);
    let v = (0..doublings).fold(v, |v, _| doubled(&v));
    field.mul(&v, &field.inverse(&t).expect("t is not zero"))
}

/// Every element, in long strides: counting up would stay in the prime field, where all may be squares.
pub fn scattered_elements<F: FiniteField>(field: &F) -> impl Iterator<Item = F::Elem> {
    scattered_numbers(field.characteristic(), field.order()).filter_map(|n| field.numbered(&n))
}

/// The numbers of [`scattered_elements`] in a field of characteristic `p` and order `q`.
pub fn scattered_numbers<'a>(
    p: &BigUint,
    q: &'a BigUint,
) -> impl Iterator<Item = BigUint> + use<'a> {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut stride: BigUint = (q * GOLDEN_RATIO) >> 64;
    if (&stride % p).is_zero() {
        stride += 1u8;
    }
    std::iter::successors(Some(BigUint::ZERO), move |number| Some((number + &stride) % q))
}
