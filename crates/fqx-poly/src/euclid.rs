//! Greatest common divisors, resultants and recurrences, each in O(M(n) log n) operations.

use fqx_field::{BaseField, seq};

use crate::Poly;

impl<F: BaseField> Poly<F> {
    /// The monic greatest common divisor; zero if both are zero.
    pub fn gcd(&self, other: &Self) -> Self {
        self.sibling(seq::gcd(self.field(), self.seq(), other.seq_over(self.field())))
    }

    /// `(g, s, t)` with the monic gcd g = s·`self` + t·`other`, and s and t of least degree.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let parts = seq::extended_gcd(self.field(), self.seq(), other.seq_over(self.field()));
        parts.map(|part| self.sibling(part)).into()
    }

    /// The determinant of the Sylvester matrix; zero if either polynomial is zero.
    pub fn resultant(&self, other: &Self) -> F::Elem {
        seq::resultant(self.field(), self.seq(), other.seq_over(self.field()))
    }

    /// lc^(2n−2) times the product of (αᵢ − αⱼ)² over the pairs of roots; zero for a constant.
    pub fn discriminant(&self) -> F::Elem {
        let (field, derivative) = (self.field(), self.derivative());
        let (Some(n), Some(d)) = (self.degree(), derivative.degree()) else { return field.zero() };
        // The formula takes f′ to have degree n − 1, which it lacks when p divides n.
        let leading = self.leading_coefficient();
        let correction = match (n - 1 - d).checked_sub(1) {
            Some(exponent) => field.pow(&leading, &exponent.into()),
            None => field.inverse(&leading).expect("a leading coefficient"),
        };
        let value = field.mul(&self.resultant(&derivative), &correction);
        if n % 4 >= 2 { field.neg(&value) } else { value }
    }

    /// Berlekamp–Massey: a monic Σ cⱼxʲ of least degree with Σ cⱼ·sᵢ₊ⱼ = 0 all along the sequence s.
    ///
    /// It is unique if its degree is at most half the number of terms. Its reciprocal is the
    /// connection polynomial of the shortest LFSR.
    ///
    /// ```
    /// # use {fqx_field::{Field, Gf}, fqx_poly::Poly};
    /// let field = Gf::prime(101u8)?;
    /// let fibonacci = [1, 1, 2, 3, 5, 8].map(|term| field.integer(term));
    /// assert_eq!(Poly::least_recurrence(&field, fibonacci), Poly::from_integers(&field, [-1, -1, 1]));
    /// # Ok::<(), fqx_field::Error>(())
    /// ```
    pub fn least_recurrence(field: &F, sequence: impl IntoIterator<Item = F::Elem>) -> Self {
        Self::from_seq(field, seq::least_recurrence(field, &seq::collect(field, sequence)))
    }
}
