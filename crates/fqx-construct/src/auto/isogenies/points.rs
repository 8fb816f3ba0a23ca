//! The group law on many curves at once, one in each *lane* of a sequence.
//!
//! The lanes share one inversion (Montgomery 1987), so a sum takes six products in each, all of them
//! by the field's vector kernels. The field is not GF(2), so each lane has words of its own.

use fqx_field::{Element, Field, Gf, Stopped};
use fqx_seq::control::checkpoint;
use fqx_seq::{self as seq, Bulk, Words};
use num_bigint::BigUint;

use super::curve::Curve;
use crate::generator::Generator;

/// Up to this many lanes are inverted one by one.
const FEW_LANES: usize = 5;
/// The most multiples of a point that are found at once, so that they stay in the cache.
const MULTIPLES_AT_ONCE: usize = 1 << 10;

/// A [`Curve`] in each lane, without the a₆ that its points imply.
pub(super) struct Curves {
    field: Gf,
    a2: Words,
    a4: Words,
}

/// A point in each lane.
#[derive(Clone)]
pub(super) struct Points {
    /// Zero for the point at infinity.
    x: Words,
    y: Words,
    /// The lanes that hold the point at infinity, in order.
    zeros: Vec<usize>,
}

impl Points {
    /// One lane.
    pub(super) fn of(x: &Element, y: &Element) -> Self {
        let [x, y] = [x, y].map(|c| seq::collect(c.field(), [c.clone()]));
        Self { x, y, zeros: Vec::new() }
    }

    /// Whether that lane holds the point at infinity.
    pub(super) fn is_zero(&self, lane: usize) -> bool {
        self.zeros.binary_search(&lane).is_ok()
    }

    /// For each lane, a number that a point shares with its negative, and with few others.
    pub(super) fn add_keys(&self, keys: &mut Vec<u32>) {
        let mix = |key: u64, word: &u64| (key ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let key = |x: &[u64]| (x.iter().fold(0, mix) >> 32) as u32;
        // Equal elements have equal words.
        match self.x.words.len() / self.x.len {
            1 => keys.extend(self.x.words.iter().map(|&x| key(&[x]))),
            width => keys.extend(self.x.words.chunks_exact(width).map(key)),
        }
    }
}

impl Curves {
    /// One lane.
    pub(super) fn of(curve: &Curve) -> Self {
        let (field, [a2, a4, _]) = (curve.field().clone(), &curve.a);
        let [a2, a4] = [a2, a4].map(|c| seq::collect(&field, [c.clone()]));
        Self { field, a2, a4 }
    }

    /// Random curves, each with a point. A few may be singular.
    pub(super) fn random(field: &Gf, count: usize, rng: &mut Generator) -> (Self, Points) {
        let [a2, a4, x, y] = [(); 4].map(|()| field.random_seq(count, rng));
        (Self { field: field.clone(), a2, a4 }, Points { x, y, zeros: Vec::new() })
    }

    /// The same among the curves with a₆ = 0 and a square a₄, where the point's abscissa is not zero.
    ///
    /// On them (0, 0) has order 2. For odd q they are Montgomery's curves, and 4 divides their orders.
    pub(super) fn random_even(field: &Gf, count: usize, rng: &mut Generator) -> (Self, Points) {
        let (curves, mut points) = Self::random(field, count, rng);
        curves.replace_zeros(&mut points.x);
        let Points { x, y, .. } = &points;
        let (a4, inverse) = (curves.times(curves.a4.clone(), &curves.a4), curves.inverses(x));
        let inverse = inverse.expect("units");
        let left = curves.times(curves.times(curves.plus(y.clone(), x), y), &inverse);
        let a2 = curves.minus(curves.times(curves.minus(left, &a4), &inverse), x);
        (Self { a2, a4, ..curves }, points)
    }

    /// The curve of that lane, unless it is singular, and its affine point among `points`.
    pub(super) fn lane(&self, points: &Points, lane: usize) -> Option<(Curve, Points)> {
        let entries = [&self.a2, &self.a4, &points.x, &points.y];
        let entries = entries.map(|a| self.field.coefficient(a, lane));
        let point = Points::of(&entries[2], &entries[3]);
        Some((Curve::through(entries)?, point))
    }

    /// The point at infinity in each lane.
    pub(super) fn zero(&self) -> Points {
        let zeros = self.field.zeros(self.a2.len);
        Points { x: zeros.clone(), y: zeros, zeros: (0..self.a2.len).collect() }
    }

    pub(super) fn sum(&self, p: &Points, q: &Points) -> Points {
        let field = &self.field;
        let rise = self.minus(q.y.clone(), &p.y);
        let mut sum = self.by_slope(p, &q.x, rise, self.minus(q.x.clone(), &p.x));
        let mut special = [&p.zeros[..], &q.zeros, &sum.zeros].concat();
        special.sort_unstable();
        special.dedup();
        let mut doubles = None;
        sum.zeros.clear();
        for i in special {
            let right = match (p.is_zero(i), q.is_zero(i)) {
                (true, _) => q,
                (_, true) => p,
                _ if field.coefficient(&p.y, i) == field.coefficient(&q.y, i) => {
                    doubles.get_or_insert_with(|| self.double(p))
                }
                _ => {
                    sum.zeros.push(i);
                    continue;
                }
            };
            field.set_coefficient(&mut sum.x, i, &field.coefficient(&right.x, i));
            field.set_coefficient(&mut sum.y, i, &field.coefficient(&right.y, i));
            sum.zeros.extend(right.is_zero(i).then_some(i));
        }
        sum
    }

    /// The tangent has the slope (3x² + 2a₂x + a₄ − y)/(2y + x), which fails at infinity too, as
    /// that is stored as (0, 0).
    pub(super) fn double(&self, p: &Points) -> Points {
        let half = self.plus(p.x.clone(), &self.a2);
        let factor = self.plus(self.plus(p.x.clone(), &half), &half);
        let rise = self.minus(self.plus(self.times(factor, &p.x), &self.a4), &p.y);
        self.by_slope(p, &p.x, rise, self.plus(self.plus(p.x.clone(), &p.y), &p.y))
    }

    pub(super) fn multiple(&self, p: &Points, factor: &BigUint) -> Result<Points, Stopped> {
        let Some(top) = factor.bits().checked_sub(1) else { return Ok(self.zero()) };
        (0..top).rev().try_fold(p.clone(), |half, bit| {
            checkpoint()?;
            let even = self.double(&half);
            Ok(if factor.bit(bit) { self.sum(&even, p) } else { even })
        })
    }

    /// For one lane, the abscissas of P, 2P, …, `count`·P.
    pub(super) fn abscissas_of_multiples(
        &self,
        p: &Points,
        count: usize,
    ) -> Result<Words, Stopped> {
        let field = &self.field;
        let (mut x, mut y) = (p.x.clone(), p.y.clone());
        while x.len < count {
            checkpoint()?;
            // The last points so far, each moved on by their number.
            let (known, len) = (x.len, x.len.min(MULTIPLES_AT_ONCE));
            let copies = |a: &Words, index: usize| field.gather(a, len, |_| index);
            let points = |[x, y]: [Words; 2]| Points { x, y, zeros: Vec::new() };
            let curves =
                Self { field: field.clone(), a2: copies(&self.a2, 0), a4: copies(&self.a4, 0) };
            let last = points([&x, &y].map(|a| seq::upper(field, a, known - len)));
            let next = curves.sum(&last, &points([&x, &y].map(|a| copies(a, len - 1))));
            field.add_at(&mut x, known, &next.x);
            field.add_at(&mut y, known, &next.y);
        }
        field.resize(&mut x, count);
        Ok(x)
    }

    /// P + Q, from the abscissa of Q and the slope of their line. A vertical line gives zero.
    fn by_slope(&self, p: &Points, other: &Words, rise: Words, mut run: Words) -> Points {
        let field = &self.field;
        let mut zeros = Vec::new();
        let inverses = self.inverses(&run).or_else(|| {
            zeros = self.replace_zeros(&mut run);
            self.inverses(&run)
        });
        let slope = self.times(rise, &inverses.expect("units"));
        let x = self.plus(self.times(slope.clone(), &slope), &slope);
        let mut x = self.minus(self.minus(self.minus(x, &self.a2), &p.x), other);
        let y = self.times(self.minus(p.x.clone(), &x), &slope);
        let mut y = self.minus(self.minus(y, &p.y), &x);
        for &i in &zeros {
            field.set_coefficient(&mut x, i, &field.zero());
            field.set_coefficient(&mut y, i, &field.zero());
        }
        Points { x, y, zeros }
    }

    /// Writes 1 for each zero, and returns their lanes.
    fn replace_zeros(&self, a: &mut Words) -> Vec<usize> {
        let zeros: Vec<_> = (0..a.len).filter(|&i| self.field.is_zero_at(a, i)).collect();
        zeros.iter().for_each(|&i| self.field.set_coefficient(a, i, &self.field.one()));
        zeros
    }

    /// By halves: 1/a = b/(ab) and 1/b = a/(ab). `None` if a lane is zero.
    fn inverses(&self, units: &Words) -> Option<Words> {
        let (field, half) = (&self.field, units.len / 2);
        if units.len <= FEW_LANES || units.len % 2 == 1 {
            return seq::inverses(field, (0..units.len).map(|i| field.coefficient(units, i)));
        }
        let (a, b) = (seq::lower(field, units, half), seq::upper(field, units, half));
        let shared = self.inverses(&self.times(a.clone(), &b))?;
        let (mut inverses, upper) = (self.times(b, &shared), self.times(a, &shared));
        inverses.words.extend_from_slice(&upper.words);
        Some(Words { len: units.len, ..inverses })
    }

    fn plus(&self, mut a: Words, b: &Words) -> Words {
        self.field.add_at(&mut a, 0, b);
        a
    }

    fn minus(&self, mut a: Words, b: &Words) -> Words {
        self.field.sub_at(&mut a, 0, b);
        a
    }

    fn times(&self, mut a: Words, b: &Words) -> Words {
        self.field.mul_each(&mut a, b);
        a
    }
}

#[cfg(test)]
mod tests {
    use fqx_field::testing::{extension, prime, tiny_fields};

    use super::*;
    use crate::generator::fixed;

    /// Small groups meet every special case of the law, and their orders come from brute force.
    #[test]
    fn the_number_of_points_kills_each_point() {
        let fields = tiny_fields().into_iter().skip(1);
        for field in fields.chain([prime(37), extension(&prime(3), &[1, 2, 0])]) {
            let (curves, points) = Curves::random(&field, 64, &mut fixed());
            let mut multiples = vec![curves.zero()];
            for _ in 0..60 {
                multiples.push(curves.sum(multiples.last().unwrap(), &points));
            }
            for (k, sum) in multiples.iter().enumerate() {
                let product = curves.multiple(&points, &k.into()).unwrap();
                for lane in 0..64 {
                    let Some((Curve { a: [a2, a4, a6], .. }, _)) = curves.lane(&points, lane)
                    else {
                        continue;
                    };
                    let at = |p: &Points| [&p.x, &p.y].map(|a| field.coefficient(a, lane));
                    assert_eq!((at(sum), sum.is_zero(lane)), (at(&product), product.is_zero(lane)));
                    let holds =
                        |[x, y]: &[Element; 2]| (y + x) * y == ((x + &a2) * x + &a4) * x + &a6;
                    assert!(sum.is_zero(lane) || holds(&at(sum)));
                    if k == 0 {
                        let plane = field
                            .elements()
                            .flat_map(|x| field.elements().map(move |y| [x.clone(), y]));
                        assert!(multiples[1 + plane.filter(holds).count()].is_zero(lane));
                    }
                }
            }
        }
    }
}
