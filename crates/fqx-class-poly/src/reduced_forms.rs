//! Lists the reduced forms of a discriminant, in about √|D| steps.
//!
//! The forms (a, b, ·) come from the solutions b modulo 2a of b² ≡ D modulo 4a. For a prime a that
//! is a square root. Otherwise the solutions lie above those for a/p, where p is the least prime
//! factor of a, and the p candidates above each are tried.

use std::ops::Range;

use fqx_integer::word;

use crate::{Discriminant, Form};

/// The primitive reduced forms, by increasing a. The list is lazy, so that a caller can give up
/// early on a huge discriminant.
pub(crate) fn reduced_forms(discriminant: Discriminant) -> impl Iterator<Item = Form> {
    let mut table = Solutions { discriminant, values: Vec::new(), ends: vec![0] };
    (1..=discriminant.largest_norm() as i64).flat_map(move |a| {
        let mut centred: Vec<i64> = table
            .advance()
            .iter()
            .map(|&b| b as i64)
            .map(|b| if b > a { b - 2 * a } else { b })
            .collect();
        centred.sort_unstable();
        centred.into_iter().filter_map(move |b| Form::if_reduced(discriminant, a, b))
    })
}

/// The solutions 0 ≤ b < 2a for each a so far, end to end.
struct Solutions {
    discriminant: Discriminant,
    values: Vec<u64>,
    ends: Vec<usize>,
}

impl Solutions {
    /// Adds the solutions for the next a, and returns them.
    fn advance(&mut self) -> &[u64] {
        let a = self.ends.len() as u64;
        let size = self.discriminant.size();
        let solves = |b: &u64| (u128::from(*b).pow(2) + u128::from(size)) % u128::from(4 * a) == 0;
        match word::factor(a).first() {
            None => self.values.push(size % 2),
            Some(&(p, _)) if p == a && p > 2 => {
                match word::sqrt_mod(self.discriminant.residue(p), p) {
                    None => {}
                    Some(0) => self.values.push(size % 2 * p),
                    Some(r) => {
                        self.values.extend([r, p - r, p + r, 2 * p - r].into_iter().filter(solves))
                    }
                }
            }
            Some(&(p, _)) => {
                for index in self.span(a / p) {
                    let below = self.values[index];
                    self.values.extend((0..p).map(|t| below + 2 * (a / p) * t).filter(solves));
                }
            }
        }
        self.ends.push(self.values.len());
        &self.values[self.span(a)]
    }

    fn span(&self, a: u64) -> Range<usize> {
        self.ends[a as usize - 1]..self.ends[a as usize]
    }
}
