//! The Frobenius map a ↦ a^q = a(h) modulo f of degree n, where h = x^q.
//!
//! A table has the first powers of h, each from the one before by the matrix of products with h. With
//! all n of them a step takes n² products. With k it takes n/k modular products more (Brent and Kung,
//! 1978), so the table grows with the number of steps.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::division::Divisor;
use super::{ONE, Run, Space, Term, X, ZERO};

#[derive(Default)]
pub(super) struct Frobenius {
    f: Run,
    divisor: Option<Divisor>,
    h: Run,
    /// x^(q^d) − x, for d from 1 on.
    differences: SmallVec<[Run; 16]>,
    table: Option<Table>,
    /// How many steps the caller has foretold.
    expected: usize,
}

struct Table {
    /// Before this many, the h·xⁱ need no reduction.
    unreduced: usize,
    /// The first of the others.
    multiples: Run,
    /// h⁰, the first of the powers.
    powers: Run,
    /// How many of them a step combines. The next one is known too, unless they are all.
    len: usize,
    known: usize,
}

impl Frobenius {
    pub(super) fn set_modulus(&mut self, space: &mut Space, f: Run, steps: usize) {
        if self.table.is_some() || f.len == self.f.len {
            return;
        }
        let h = match space.field.order_up_to(f.len - 2) {
            Some(q) => space.monomial(q),
            None if self.f.len == 0 => space.power_of_x(f, 0),
            None => space.div_rem(self.h, f).1,
        };
        (self.f, self.divisor, self.h, self.expected) = (f, None, h, steps);
        self.differences.clear();
        self.differences.push(space.difference(h, X));
    }

    pub(super) fn vanishing(&mut self, space: &mut Space, degrees: RangeInclusive<usize>) -> Run {
        let (first, last) = degrees.into_inner();
        if self.differences.len() < last {
            self.prepare(space, last - 1);
        }
        while self.differences.len() < last {
            let next =
                self.step(space, self.differences[self.differences.len() - 1], self.differences[0]);
            self.differences.push(next);
        }
        let mut product = self.differences[first - 1];
        if first < last {
            let (divisor, mark) = (self.divisor(space), space.cells.mark());
            for &difference in &self.differences[first..last] {
                product = space.mul_mod(product, difference, divisor);
                product = space.cells.keep(mark, product);
            }
        }
        product
    }

    /// The sum of the first `d` images of the residue `a`. That many steps have been taken.
    pub(super) fn trace(&mut self, space: &mut Space, a: Run, d: usize) -> Run {
        let mark = space.cells.mark();
        (1..d).fold(a, |sum, _| {
            let sum = self.step(space, sum, a);
            space.cells.keep(mark, sum)
        })
    }

    fn divisor(&mut self, space: &mut Space) -> Divisor {
        *self.divisor.get_or_insert_with(|| space.divisor(self.f, self.f.len - 2))
    }

    /// a^q + `addend`.
    fn step(&self, space: &mut Space, a: Run, addend: Run) -> Run {
        let (n, table) = (self.f.len - 1, self.table.as_ref().expect("a prepared map"));
        let (mark, stride) = (space.cells.mark(), space.cells.row_stride(n));
        let block = |start| Term::matrix(a.part(start, start + table.len), table.powers, stride);
        let Some(divisor) = self.divisor.filter(|_| a.len > table.len) else {
            return space.sum(n, &[block(0), Term::shifted(addend, 0)]);
        };
        let giant = Run { at: table.powers.at + table.len * stride, len: n };
        let mut carried = ZERO;
        for start in (table.len..a.len).step_by(table.len).rev() {
            let sum = space.sum(n, &[block(start), Term::shifted(carried, 0)]);
            carried = space.mul_mod(sum, giant, divisor);
        }
        let image = space.sum(n, &[block(0), Term::shifted(carried, 0), Term::shifted(addend, 0)]);
        space.cells.keep(mark, image)
    }

    /// Grows the table to suit that many steps in all.
    fn prepare(&mut self, space: &mut Space, steps: usize) {
        let (n, shift) = (self.f.len - 1, self.h.len - 1);
        let stride = space.cells.row_stride(n);
        let mut table = self.table.take().unwrap_or_else(|| self.new_table(space));
        // A power costs as many rows as there are multiples, and a modular product about 3n.
        let blocks = ((n - table.unreduced) / (3 * steps.max(self.expected))).isqrt().max(1);
        table.len = table.len.max(n.div_ceil(blocks));
        if table.len < n {
            self.divisor(space);
        }
        while table.known < n.min(table.len + 1) {
            let last = Run { at: table.powers.at + (table.known - 1) * stride, len: n };
            let terms = [
                Term::matrix(last.part(table.unreduced, n), table.multiples, stride),
                Term::shifted(last, shift),
            ];
            let terms = &terms[..1 + usize::from(table.unreduced > 0)];
            space.sum_into(Run { at: last.at + stride, len: n }, 0, terms);
            table.known += 1;
        }
        self.table = Some(table);
    }

    fn new_table(&self, space: &mut Space) -> Table {
        let (f, n) = (self.f, self.f.len - 1);
        let (unreduced, subtracted, first) = match space.field.order_up_to(n - 1) {
            Some(q) => (n - q, 1, f),
            None => (0, 0, self.h),
        };
        let multiples = space.cells.allocate_matrix(n - unreduced, n);
        space.sum_into(multiples, subtracted, &[Term::shifted(first, 0)]);
        (unreduced + 1..n).fold(multiples, |row, _| {
            let next = Run { at: row.at + space.cells.row_stride(n), len: n };
            space.sum_into(next, 1, &[Term::product(row.lead(), f, 0), Term::shifted(row, 1)]);
            next
        });
        let powers = space.cells.allocate_matrix(n, n);
        space.sum_into(powers, 0, &[Term::shifted(ONE, 0)]);
        Table { unreduced, multiples, powers, len: 1, known: 1 }
    }
}
