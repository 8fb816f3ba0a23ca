//! Products modulo a short f of degree n, reduced by a table of xⁿ, …, x^(2n−1) in 2n² terms.

use std::sync::Arc;

use fqx_kernel::limbs::Planes;

use super::Big;
use crate::bulk::Reducer;
use crate::repr::{Repr, Words};

pub(super) fn new(field: Arc<Big>, f: &Words) -> Option<Arc<dyn Reducer<Words>>> {
    let (degree, width) = (f.len - 1, field.width());
    if degree > field.vectors.schoolbook_len() * 9 / 8 {
        return None;
    }
    let row = degree * width;
    let mut powers = vec![0; degree * row];
    field.sub(&mut powers[..row], &f.words[..row]);
    for i in 1..degree {
        let (earlier, next) = powers.split_at_mut(i * row);
        let (lower, top) = earlier[(i - 1) * row..].split_at(row - width);
        next[width..row].copy_from_slice(lower);
        field.axpy(&mut next[..row], top, &earlier[..row]);
    }
    Some(Arc::new(Table { powers: field.vectors.planes(&powers), field, degree }))
}

struct Table {
    field: Arc<Big>,
    degree: usize,
    powers: Planes,
}

impl Reducer<Words> for Table {
    fn reduce(&self, mut a: Words) -> Words {
        if a.len > self.degree {
            let (low, high) = a.words.split_at_mut(self.degree * self.field.width());
            self.field.vectors.add_matrix_product(low, high, &self.powers, self.degree);
            self.field.resize(&mut a, self.degree);
        }
        a
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        if a.len == 0 || b.len == 0 {
            Words::default()
        } else {
            self.reduce(self.field.whole_product(a, b))
        }
    }

    fn square_repeatedly(&self, a: &Words, times: usize) -> Words {
        (1..times).fold(self.mul(a, a), |power, _| self.mul(&power, &power))
    }
}
