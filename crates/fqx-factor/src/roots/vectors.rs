//! Runs of products, inverses and shifts in O(n) or O(M(n)) operations, all on whole sequences so that
//! the field's vector kernels do the work. The field is not GF(2).

use fqx_field::{Element, Field, Gf};
use fqx_seq::{self as seq, Bulk, Words};

/// Up to this length, single operations are quicker.
const FEW: usize = 8;

/// The coefficients of the even powers, and those of the odd powers.
pub(super) fn unzip(a: &Words) -> [Words; 2] {
    let width = (a.words.len() / a.len.max(1)).max(1);
    let mut halves = [a.len.div_ceil(2), a.len / 2].map(|len| Words::zeros(len, width));
    let [even, odd] = halves.each_mut().map(|half| &mut half.words[..]);
    if width == 1 {
        let (pairs, last) = a.words.as_chunks::<2>();
        for ((even, odd), pair) in even.iter_mut().zip(&mut *odd).zip(pairs) {
            [*even, *odd] = *pair;
        }
        even[odd.len()..].copy_from_slice(last);
    } else {
        for (i, words) in a.words.chunks_exact(width).enumerate() {
            let half = if i % 2 == 0 { &mut *even } else { &mut *odd };
            half[i / 2 * width..][..width].copy_from_slice(words);
        }
    }
    halves
}

/// The first `len` coefficients of the sequence that [`unzip`] takes to `halves`.
fn zip(field: &Gf, [mut even, odd]: [Words; 2], len: usize) -> Words {
    let half = even.len;
    field.add_at(&mut even, half, &odd);
    field.gather(&even, len, |i| i / 2 + i % 2 * half)
}

/// The indices at which `a` is zero.
pub(super) fn zeros(a: &Words) -> Vec<usize> {
    let (width, mut indices) = (a.words.len() / a.len.max(1), Vec::new());
    for (i, words) in a.words.chunks_exact(width.max(1)).enumerate() {
        if words[0] == 0 && words.iter().all(|&word| word == 0) {
            indices.push(i);
        }
    }
    indices
}

/// 1, a₀, a₀·a₁, …: as many products as `a` has coefficients.
pub(super) fn running_products(field: &Gf, a: &Words) -> Words {
    if a.len <= FEW {
        let next = |product: &mut Element, c| Some(std::mem::replace(product, &*product * &c));
        return seq::collect(field, seq::elements(field, a).scan(field.one(), next));
    }
    let [mut even, mut pairs] = unzip(a);
    field.resize(&mut pairs, even.len);
    field.mul_each(&mut pairs, &even);
    let products = running_products(field, &pairs);
    field.mul_each(&mut even, &products);
    zip(field, [products, even], a.len)
}

/// The inverse of each coefficient of `a`, none of which is zero, by one inversion.
pub(super) fn inverses(field: &Gf, a: &Words) -> Words {
    if a.len <= FEW {
        let values: Vec<_> = seq::elements(field, a).collect();
        return seq::inverses(field, values.into_iter()).expect("no coefficient is zero");
    }
    let half = a.len.div_ceil(2);
    let (mut lower, mut upper) = (seq::lower(field, a, half), seq::upper(field, a, half));
    if upper.len < half {
        field.set_coefficient(&mut upper, half - 1, &field.one());
    }
    let mut products = lower.clone();
    field.mul_each(&mut products, &upper);
    let inverses = inverses(field, &products);
    field.mul_each(&mut lower, &inverses);
    field.mul_each(&mut upper, &inverses);
    field.add_at(&mut upper, half, &lower);
    field.resize(&mut upper, a.len);
    upper
}

/// f(x + c) by Taylor's formula, if the characteristic is above the degree n ≥ 1 (Aho, Steiglitz and
/// Ullman 1975).
pub(super) fn translated(field: &Gf, f: &Words, c: &Element) -> Words {
    let len = f.len;
    let factorials =
        running_products(field, &field.derivative(&seq::powers(field, &field.one(), len + 1)));
    let (reciprocals, mut weighted) = (inverses(field, &factorials), factorials);
    field.mul_each(&mut weighted, f);
    let mut exponential = seq::powers(field, c, len);
    field.mul_each(&mut exponential, &reciprocals);
    let product =
        seq::partial_product(field, &field.reversed(&weighted, len), &exponential, 0..len);
    let mut translated = field.reversed(&product, len);
    field.mul_each(&mut translated, &reciprocals);
    translated
}
