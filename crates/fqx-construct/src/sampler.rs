//! Uniform irreducibles from one: minimal polynomials of uniform elements of the field it defines.
//!
//! Each irreducible of degree n has n roots there, so the minimal polynomials of full degree are
//! uniform (Shoup 1994, Algorithm 21, steps 6 and 7). A draw costs one power projection.

use fqx_field::{Field, FiniteField, Gf};
use fqx_integer::word;
use fqx_poly::Poly;
use fqx_seq::{self as seq, Bulk, Echelon, NewtonIdentities, Words};
use rand_core::Rng;

use crate::Error;
use crate::generator::try_retry;

/// From this degree on, n traces and Newton's identities beat 2n terms and Berlekamp–Massey.
const TRACES_FROM: usize = 96;
/// Up to this degree elimination beats a projection; the second is for odd extensions.
const ELIMINATED_DEGREES: [usize; 2] = [4, 8];

#[derive(Clone)]
pub(crate) struct Sampler {
    modulus: seq::QuotientRing<Gf>,
    /// The linear form to project by: the trace if there are `identities`.
    form: Words,
    identities: Option<NewtonIdentities<Gf>>,
}

impl Sampler {
    /// For irreducible `f`.
    pub(crate) fn new(f: &Poly) -> Self {
        let field = f.field();
        let modulus = f.ring();
        let n = modulus.degree();
        let identities = (n >= TRACES_FROM).then(|| NewtonIdentities::new(field, n)).flatten();
        let form = match identities {
            Some(_) => seq::power_sums(field, f.seq(), n),
            None => seq::monomial(field, 0),
        };
        Self { modulus, form, identities }
    }

    /// The modulus.
    pub(crate) fn polynomial(&self) -> Poly {
        Poly::from_seq(self.modulus.field(), self.modulus.polynomial().clone())
    }

    /// The same sampler, for another thread.
    pub(crate) fn fork(&self) -> Self {
        Self { modulus: self.modulus.fork(), ..self.clone() }
    }

    pub(crate) fn draw(&self, rng: &mut impl Rng) -> Result<Poly, Error> {
        let (field, n) = (self.modulus.field(), self.modulus.degree());
        try_retry(|| self.minimal_polynomial(&field.random_seq(n, rng)))
    }

    /// The minimal polynomial of the residue `a`, unless it lies in a proper subfield.
    pub(crate) fn minimal_polynomial(&self, a: &Words) -> Result<Option<Poly>, Error> {
        let (field, n) = (self.modulus.field(), self.modulus.degree());
        let is_odd_extension = field.degree() > 1 && field.order().bit(0);
        if n <= ELIMINATED_DEGREES[usize::from(is_odd_extension)] {
            return Ok(self.by_elimination(a));
        }
        let Some(identities) = &self.identities else {
            let terms = self.modulus.project_powers(&self.form, a, 2 * n)?;
            let minimal = Poly::from_seq(field, seq::least_recurrence(field, &terms)?);
            return Ok((minimal.degree() == Some(n)).then_some(minimal));
        };
        let traces = self.modulus.project_powers(&self.form, a, n + 1)?;
        let characteristic = Poly::from_seq(field, identities.solve(&traces));
        // In a subfield of index r, the traces over r would be the power sums of n/r roots. One
        // more sum nearly always refutes that, far sooner than a gcd.
        let refuted = |&(r, _): &(u64, u32)| {
            let mut sums = seq::lower(field, &traces, n / r as usize + 2);
            field.scale(&mut sums, &field.inverse(&field.integer(r as i64)).expect("r is below p"));
            !field.is_zero_at(&identities.solve(&sums), 0)
        };
        let generates = word::factor(n as u64).iter().all(refuted)
            || characteristic.try_gcd(&characteristic.derivative())?.is_one();
        Ok(generates.then_some(characteristic))
    }

    /// The same from the first linear relation among the powers of `a`, in O(n³) operations.
    fn by_elimination(&self, a: &Words) -> Option<Poly> {
        let (field, n) = (self.modulus.field(), self.modulus.degree());
        let mut multiples = vec![a.clone()];
        for i in 1..n {
            let mut row = seq::shifted(field, &multiples[i - 1], 1);
            let top = -field.coefficient(&row, n);
            field.axpy(&mut row, 0, &top, self.modulus.polynomial());
            multiples.push(seq::trimmed(field, row));
        }
        // A row is a polynomial g, and from place n + 1 on the residue g(a).
        let (mut echelon, mut power) = (Echelon::new(n + 1, n), seq::monomial(field, 0));
        for i in 0..=n {
            let mut row = seq::monomial(field, i);
            field.add_at(&mut row, n + 1, &power);
            if !echelon.reduce(field, &mut row) {
                return (i == n).then(|| Poly::from_seq(field, row));
            }
            echelon.insert(field, row);
            for (c, multiple) in seq::elements(field, &std::mem::take(&mut power)).zip(&multiples) {
                field.axpy(&mut power, 0, &c, multiple);
            }
        }
        unreachable!("n + 1 residues are dependent")
    }
}

#[cfg(test)]
mod tests {
    use fqx_field::testing::{fields, prime};
    use fqx_poly::{Frobenius, Modulus};

    use super::*;

    #[test]
    fn elimination_gives_minimal_polynomials_and_exposes_subfields() {
        let rng = &mut crate::generator::fixed();
        for (field, n) in
            fields().into_iter().flat_map(|f| [1, 2, 4, 5, 8, 9].map(|n| (f.clone(), n)))
        {
            let f = crate::irreducible(&field, n).unwrap();
            let (sampler, modulus) = (Sampler::new(&f), Modulus::new(&f).unwrap());
            for len in [0, 1, 2.min(n), n, n, n] {
                let a = Poly::random(&field, len, rng);
                let expected =
                    Some(modulus.minimal_polynomial(&a)).filter(|g| g.degree() == Some(n));
                assert_eq!(sampler.minimal_polynomial(a.seq()), Ok(expected), "{a} modulo {f}");
            }
        }
    }

    #[test]
    fn traces_give_minimal_polynomials_and_expose_subfields() {
        let (field, n, rng) = (prime(127), 120, &mut crate::generator::fixed());
        let f = crate::irreducible(&field, n).unwrap();
        let (sampler, modulus) = (Sampler::new(&f), Modulus::new(&f).unwrap());
        assert!(sampler.identities.is_some());
        for _ in 0..100 {
            let a = Poly::random(&field, n, rng);
            assert_eq!(
                sampler.minimal_polynomial(a.seq()),
                Ok(Some(modulus.minimal_polynomial(&a)))
            );
        }
        for r in [2, 3, 5] {
            let (a, mut frobenius) = (Poly::random(&field, n, rng), Frobenius::new(&modulus));
            let trace = (1..r).fold(a.clone(), |sum, _| frobenius.apply(&sum, n / r) + &a);
            assert_eq!(sampler.minimal_polynomial(trace.seq()), Ok(None));
        }
    }
}
