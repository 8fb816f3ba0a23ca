//! Division and Euclid's algorithm, two terms of a quotient at a time, and products modulo f.

use super::products::{Factor, Right};
use super::{LINE, Poly, Prime};
use crate::simd::with_lanes;
use crate::word::Steps;

/// A monic polynomial f of degree n, prepared for Barrett's reduction.
pub(super) struct Divisor {
    degree: usize,
    minus_f: Factor,
    /// ⌊x^(2n − 1)/f⌋.
    reciprocal: Factor,
    /// The right factor of the product at hand.
    operand: Factor,
}

impl Prime<'_> {
    /// Replaces `a` by its remainder, and writes the terms of the quotient, negated.
    #[inline(never)]
    pub(super) fn div_rem(&self, a: &mut Poly, b: &Poly, mut quotient: Option<&mut Poly>) {
        with_lanes!(self.backend, |_lanes| {
            while let Some(shift) = a.len.checked_sub(b.len) {
                let factors = self.steps.factors(a.top(), b.top(), shift > 0);
                self.steps.combine(&mut a.words[LINE..], a.len, &b.words, shift, factors);
                if let Some(quotient) = &mut quotient {
                    let terms = &mut quotient.words[LINE + shift - 1..];
                    (terms[1], terms[0]) = (factors[1], factors[2]);
                }
                a.trim_from(a.len.saturating_sub(1 + usize::from(shift > 0)));
            }
        });
    }

    /// The last remainder that is not zero, and if that is a constant, Res(a, b) up to a square.
    pub(super) fn euclid(&self, mut a: Poly, mut b: Poly) -> (Poly, i16) {
        let (mut a, mut b, mut resultant) = (&mut a, &mut b, 1);
        while b.len > 0 {
            let (m, k) = (a.len.saturating_sub(1), b.len - 1);
            self.div_rem(a, b, None);
            // Res(a, b) = (−1)^(mk)·c^(m − j)·Res(b, rest), where c leads b and the rest has degree j.
            let lead = if (m - a.len.saturating_sub(1)) % 2 == 1 { b.top()[0] } else { 1 };
            resultant = self.steps.reduce(resultant * if m * k % 2 == 1 { -lead } else { lead });
            (a, b) = (b, a);
        }
        (*a, resultant)
    }

    pub(super) fn divisor(&self, f: &Poly) -> Divisor {
        let (n, [mut minus_f, mut reciprocal, operand]) = (f.len - 1, Default::default());
        Factor::set(&mut minus_f, &self.scaled(f, -1));
        // Newton's iteration: k terms of the reciprocal give the next k.
        let mut known = Poly::monomial(0);
        while known.len < n {
            let (gain, mut error) = (known.len.min(n - known.len), Poly::ZERO);
            self.add_product((&mut error, gain), (&known, 0), Right::Factor(&minus_f, n - gain));
            reciprocal.set(&known);
            let (from, mut lower) = (known.len - 1, Poly::ZERO);
            self.add_product((&mut lower, gain), (&error, 0), Right::Factor(&reciprocal, from));
            known.shift(gain, n);
            known.terms_mut()[..gain].copy_from_slice(&lower.terms()[..gain]);
        }
        reciprocal.set(&known);
        Divisor { degree: n, minus_f, reciprocal, operand }
    }

    /// Multiplies the residue `a` by the residue `b`.
    pub(super) fn mul_mod(&self, a: &mut Poly, b: &Poly, divisor: &mut Divisor) {
        let Divisor { degree, minus_f, reciprocal, operand } = divisor;
        let (n, [mut high, mut quotient]) = (*degree, [Poly::ZERO; 2]);
        with_lanes!(self.backend, |_lanes| operand.set(a));
        self.add_product((&mut high, n - 1), (b, 0), Right::Factor(operand, n));
        self.add_product((&mut quotient, n - 1), (&high, 0), Right::Factor(reciprocal, n - 1));
        a.terms_mut()[..n].fill(0);
        self.add_product((a, n), (b, 0), Right::Factor(operand, 0));
        self.add_product((a, n), (&quotient, 0), Right::Factor(minus_f, 0));
    }

    /// A positive power of the residue `a`.
    pub(super) fn pow_mod(&self, a: &Poly, exponent: i16, divisor: &mut Divisor) -> Poly {
        let mut power = *a;
        for bit in (0..exponent.ilog2()).rev() {
            let root = power;
            self.mul_mod(&mut power, &root, divisor);
            if exponent >> bit & 1 == 1 {
                self.mul_mod(&mut power, a, divisor);
            }
        }
        power
    }
}
