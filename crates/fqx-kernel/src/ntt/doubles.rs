//! Arithmetic modulo q on integers held exactly in doubles.
//!
//! A fused multiply-add recovers the rounding error of a product, as in van der Hoeven, Lecerf and
//! Quintin, "Modular SIMD arithmetic in Mathemagix" (2016). Residues are signed. With sizes in units
//! of q < 2^50, a multiplier is at most 1/2, and takes a value of size s < 4 to at most 1/2 + s/16.
//!
//! | Butterfly | Takes | Gives | Gives if lazy |
//! |---|---|---|---|
//! | forward | 1.13, or 1.71 after a lazy one | 1.13 | 1.71 |
//! | inverse | 0.7, or 1.4 after a lazy one | 0.7 | 1.4 |

use super::arithmetic::{Arithmetic, Form};
use super::prime::Prime;
use crate::lanes::{Avx2, Doubles, Lanes, Vector};

type Words = <Avx2 as Lanes>::Vector;

/// Adding this rounds a value below 2^51 in size to an integer, which is left in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub(super) struct Floats {
    lanes: Avx2,
    q: Words,
    minus_q: Doubles,
    reciprocal: Doubles,
}

impl Floats {
    /// x − q · round(a · b).
    #[inline(always)]
    fn remainder(self, x: Doubles, a: Doubles, b: Doubles) -> Doubles {
        let rounder = self.lanes.doubles(ROUNDER);
        (a.mul_add(b, rounder) - rounder).mul_add(self.minus_q, x)
    }

    #[inline(always)]
    fn centre(self, x: Doubles) -> Doubles {
        self.remainder(x, x, self.reciprocal)
    }

    #[inline(always)]
    fn mul(self, x: Doubles, w: [Words; 2]) -> Doubles {
        let rounded = x * w[0].as_doubles();
        self.remainder(rounded, x, w[1].as_doubles()) + x.mul_sub(w[0].as_doubles(), rounded)
    }
}

impl Arithmetic<Avx2> for Floats {
    const FORM: Form = Form::Double;

    /// A product adds at most 0.82, so a sum stays below 8 and is exact.
    type Sum = Doubles;

    #[inline(always)]
    fn new(lanes: Avx2, prime: &Prime) -> Self {
        Self {
            lanes,
            q: lanes.splat(prime.modulus),
            minus_q: lanes.doubles(-(prime.modulus as f64)),
            reciprocal: lanes.doubles(prime.reciprocal),
        }
    }

    #[inline(always)]
    fn import(self, x: Words) -> Words {
        self.centre(x.to_doubles()).as_words()
    }

    #[inline(always)]
    fn export(self, x: Words, w: [Words; 2]) -> Words {
        let rounder = self.lanes.doubles(ROUNDER);
        let signed = (self.mul(x.as_doubles(), w) + rounder).as_words() - rounder.as_words();
        (signed + self.q).reduce_once(self.q)
    }

    #[inline(always)]
    fn forward(self, [x, y]: [Words; 2], w: [Words; 2], lazy: bool) -> [Words; 2] {
        let x = if lazy { x.as_doubles() } else { self.centre(x.as_doubles()) };
        let product = self.mul(y.as_doubles(), w);
        [(x + product).as_words(), (x - product).as_words()]
    }

    #[inline(always)]
    fn inverse(self, [x, y]: [Words; 2], w: [Words; 2], lazy: bool) -> [Words; 2] {
        let (x, y) = (x.as_doubles(), y.as_doubles());
        let sum = if lazy { x + y } else { self.centre(x + y) };
        [sum.as_words(), self.mul(x - y, w).as_words()]
    }

    #[inline(always)]
    fn empty_sum(self) -> Doubles {
        // Adding to −0 is the identity, which the compiler drops.
        self.lanes.doubles(-0.0)
    }

    #[inline(always)]
    fn add(self, sum: Doubles, x: Words) -> Doubles {
        sum + x.as_doubles()
    }

    #[inline(always)]
    fn add_product(self, sum: Doubles, x: Words, y: Words) -> Doubles {
        let (x, y) = (x.as_doubles(), y.as_doubles());
        let rounded = x * y;
        sum + (self.remainder(rounded, rounded, self.reciprocal) + x.mul_sub(y, rounded))
    }

    #[inline(always)]
    fn reduce(self, sum: Doubles) -> Words {
        self.centre(sum).as_words()
    }
}
