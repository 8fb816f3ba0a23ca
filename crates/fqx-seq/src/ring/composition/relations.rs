//! The relations between x and a residue h, by which g(h) = Σ xⁱ·gᵢ(h) for m polynomials gᵢ of only
//! d ≈ n/m coefficients (Neiger, Salvy, Schost and Villard, "Faster modular composition", 2024).
//!
//! A relation is a row r of m polynomials in y with Σ xⁱ·rᵢ(h) = 0 mod f. The relations form a module,
//! whose reduced bases have degrees that add up to at most n. Dividing (g, 0, …, 0) by a basis R
//! leaves the gᵢ. After the set-up that takes O(1) products and O(mn) operations.
//!
//! For any linear form ℓ, a relation is a recurrence of the m × w matrices (ℓ(x^(i+j)·hᵏ)). Suppose
//! that the m least recurrences of the first n/m + n/w have degrees that add up to n, and that the next
//! has a greater degree. Then a reduced basis of relations, whose degrees cannot be lower, has just
//! these degrees, and is a unimodular combination of these recurrences. So they are proved to be
//! relations. This succeeds for nearly all h.

use super::approximants::{Recurrences, least_recurrences};
use super::poly_matrix::{Products, Rows, series_inverse};
use crate::cost::RelationLayout;
use crate::hooks::Spectrum;
use crate::{Bulk, QuotientRing, Sequence, Stopped, Work, sum};

/// A basis of relations, prepared for division.
pub(super) struct Relations<F: Bulk> {
    field: F,
    degree: usize,
    products: Products<F>,
    /// R̃(z) = zᵈ·R(1/z), where each row of R is shifted to degree d.
    reversed: Rows<Spectrum>,
    /// For each j, the coefficients from jd up to (j + 2)d of the first row of 1/R̃.
    windows: Rows<Spectrum>,
}

impl<F: Bulk> Relations<F> {
    /// Prepares for polynomials of `len` > d coefficients, or gives `None` if h is not generic.
    ///
    /// For each i within the window, `projections[i]` has the first terms ℓ(xⁱ·hᵏ).
    pub(super) fn new(
        ring: &QuotientRing<F>,
        projections: &[F::Seq],
        len: usize,
        layout: RelationLayout,
    ) -> Result<Option<Self>, Stopped> {
        let (field, threads) = (ring.field(), ring.threads());
        let (m, d) = (layout.width, layout.degree);
        field.record_at(Work::Products, m * layout.order.ilog2() as usize, ring.degree());
        let series = projections.windows(layout.forms).map(<[_]>::to_vec).collect();
        let Recurrences { rows, degrees } =
            least_recurrences(field, threads, series, layout.order)?;
        let are_proved =
            degrees[..m].iter().sum::<usize>() == ring.degree() && degrees[m - 1] < degrees[m];
        if !are_proved || degrees[m - 1] > d {
            return Ok(None);
        }

        let products = Products::new(field, threads, 2 * d, m);
        let inverse = series_inverse(field, threads, &rows, d)?;
        let (mut chunk, inverse) = (inverse[0].clone(), products.matrix(&inverse)?);
        let (reversed, mut windows) = (products.matrix(&rows)?, Vec::new());
        for _ in 1..len.div_ceil(d) {
            let overflow = products.row_times(&chunk, &reversed, d..2 * d)?;
            let mut next = products.row_times(&overflow, &inverse, 0..d)?;
            for (window, next) in chunk.iter_mut().zip(&mut next) {
                field.negate(next);
                field.add_at(window, d, next);
            }
            windows.push(products.vector(&chunk));
            chunk = next;
        }
        Ok(Some(Self { field: field.clone(), degree: d, products, reversed, windows }))
    }

    /// d.
    pub(super) fn degree(&self) -> usize {
        self.degree
    }

    /// The most coefficients in a polynomial that can be divided.
    pub(super) fn reach(&self) -> usize {
        (self.windows.len() + 1) * self.degree
    }

    /// The gᵢ. The quotient by R has a fractional part, whose product with R is the remainder.
    pub(super) fn remainder(&self, g: &F::Seq) -> Result<Vec<F::Seq>, Stopped> {
        let (field, d) = (&self.field, self.degree);
        let chunk = |j: usize| field.slice(g, j * d..(j + 1) * d);
        let higher = (1..g.len().div_ceil(d).max(2)).map(|j| field.reversed(&chunk(j), d));
        let fraction = self.products.row_times(&Vec::from_iter(higher), &self.windows, d..2 * d)?;
        let reversed = self.products.row_times(&fraction, &self.reversed, 0..d)?;
        let mut remainder: Vec<_> = reversed.iter().map(|entry| field.reversed(entry, d)).collect();
        remainder[0] = sum(field, chunk(0), &remainder[0]);
        Ok(remainder)
    }

    /// The transpose: ℓ(hᵏ) for each k within reach, from ℓ(xⁱ·hᵏ) for i < m and k < d.
    pub(super) fn extend(&self, projections: &[F::Seq]) -> Result<F::Seq, Stopped> {
        let (field, d) = (&self.field, self.degree);
        let numerators = self.products.times_column(&self.reversed, projections, 0..d)?;
        let chunks = self.products.times_column(&self.windows, &numerators, d..2 * d)?;
        let mut values = projections[0].clone();
        for (j, chunk) in chunks.iter().enumerate() {
            field.add_at(&mut values, (j + 1) * d, chunk);
        }
        Ok(values)
    }
}
