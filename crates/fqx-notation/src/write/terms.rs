//! Sums of terms. A polynomial and each level of its coefficients are written by one routine, from
//! the coefficients' coordinates over the prime field.

use std::ops::Range;

use super::pen::Pen;
use super::{Coefficients, Level, Numbers, binary};

/// The spelling of an expression.
#[derive(Clone, Debug)]
pub(super) struct Style {
    pub(super) is_latex: bool,
    /// For PARI's `Mod(3, 7)`: the `, 7)` that closes every residue.
    pub(super) residue_end: Option<String>,
    /// Writes `3*a^0` for 3, since GAP cannot add an integer to an element of an extension.
    pub(super) lifts_integers: bool,
}

/// What a coefficient looks like, which decides how it joins a power.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Zero,
    One,
    Product,
    Sum,
}

impl Style {
    pub(super) const PLAIN: Self =
        Self { is_latex: false, residue_end: None, lifts_integers: false };

    /// Writes `f` in `variable`, over the tower with these `levels`.
    pub(super) fn polynomial(
        &self,
        pen: &mut Pen,
        levels: &[Level],
        f: &dyn Coefficients,
        variable: &str,
    ) {
        if f.count() == 0 {
            return self.residue(pen, &[0]);
        } else if levels.is_empty() {
            return self.sum(pen, &[], &f.numbers(), 0..f.count(), variable);
        }
        let mut separator = "";
        for exponent in (0..f.count()).rev() {
            let digits = f.coordinates(exponent);
            self.term(pen, &mut separator, (levels, &digits, 0), variable, exponent);
        }
    }

    /// Writes the element with these coordinates.
    pub(super) fn element(&self, pen: &mut Pen, levels: &[Level], digits: &Numbers) {
        match digits.limbs.iter().all(|&limb| limb == 0) {
            true => self.residue(pen, &[0]),
            false => self.nonzero(pen, (levels, digits, 0)),
        }
    }

    #[inline]
    pub(super) fn exponent(&self, pen: &mut Pen, exponent: usize) {
        if exponent != 1 {
            pen.text(if self.is_latex { "^{" } else { "^" });
            pen.count(exponent);
            pen.text(if self.is_latex { "}" } else { "" });
        }
    }

    /// Writes the polynomial in `name` whose coefficients have the coordinates `range` of `digits`.
    fn sum(
        &self,
        pen: &mut Pen,
        levels: &[Level],
        digits: &Numbers,
        range: Range<usize>,
        name: &str,
    ) {
        let is_all_bits = levels.is_empty() && digits.width == 0 && range.len() == digits.len;
        let is_plain = !self.is_latex && !self.lifts_integers && self.residue_end.is_none();
        if let (true, &[letter]) = (is_all_bits && is_plain, name.as_bytes()) {
            return binary::terms(pen, &digits.limbs, letter);
        }
        let (stride, mut separator) = (degree(levels), "");
        for (exponent, start) in range.step_by(stride).enumerate().rev() {
            self.term(pen, &mut separator, (levels, digits, start), name, exponent);
        }
    }

    #[inline(always)]
    fn term(&self, pen: &mut Pen, separator: &mut &str, c: Element, name: &str, exponent: usize) {
        let shape = shape(c);
        if shape == Shape::Zero {
            return;
        }
        pen.text(std::mem::replace(separator, " + "));
        if exponent == 0 && !(self.lifts_integers && c.0.is_empty()) {
            return self.nonzero(pen, c);
        }
        if shape != Shape::One || self.residue_end.is_some() {
            pen.text(if shape == Shape::Sum { "(" } else { "" });
            self.nonzero(pen, c);
            pen.text(if shape == Shape::Sum { ")" } else { "" });
            pen.text(if self.is_latex { " " } else { "*" });
        }
        pen.text(name);
        self.exponent(pen, exponent);
    }

    #[inline]
    fn nonzero(&self, pen: &mut Pen, (levels, digits, start): Element) {
        match levels.split_last() {
            None => self.residue(pen, digits.get(start)),
            Some((top, below)) => {
                self.sum(pen, below, digits, start..start + top.degree, &top.name)
            }
        }
    }

    #[inline]
    fn residue(&self, pen: &mut Pen, limbs: &[u64]) {
        let Some(end) = &self.residue_end else { return pen.number(limbs) };
        pen.text("Mod(");
        pen.number(limbs);
        pen.text(end);
    }
}

/// An element of the top of these levels, whose coordinates begin at that index.
type Element<'a> = (&'a [Level], &'a Numbers<'a>, usize);

fn degree(levels: &[Level]) -> usize {
    levels.last().map_or(1, |top| top.degree)
}

#[inline]
fn shape((levels, digits, start): Element) -> Shape {
    let Some((top, below)) = levels.split_last() else {
        return match digits.get(start) {
            [0, rest @ ..] if rest.iter().all(|&limb| limb == 0) => Shape::Zero,
            [1, rest @ ..] if rest.iter().all(|&limb| limb == 0) => Shape::One,
            _ => Shape::Product,
        };
    };
    let shapes =
        (start..start + top.degree).step_by(degree(below)).map(|i| shape((below, digits, i)));
    let mut terms = shapes.enumerate().filter(|&(_, shape)| shape != Shape::Zero);
    match (terms.next(), terms.next()) {
        (None, _) => Shape::Zero,
        (Some((0, constant)), None) => constant,
        (_, None) => Shape::Product,
        _ => Shape::Sum,
    }
}
