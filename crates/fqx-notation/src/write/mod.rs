//! Polynomials as text, from the numbers and coordinates of their coefficients.

mod binary;
mod format;
mod integers;
mod pen;
mod script;
mod terms;

use std::borrow::Cow;

pub(crate) use binary::reflected;
pub use format::Format;
pub use integers::over_integers;

use crate::MAX_INTEGER_BITS;
use pen::Pen;
use terms::Style;

/// A row of natural numbers.
#[derive(Debug)]
pub struct Numbers<'a> {
    /// Their little-endian limbs, side by side.
    pub limbs: Cow<'a, [u64]>,
    /// The limbs of each; 0 if they are bits, 64 to a limb.
    pub width: usize,
    /// How many there are.
    pub len: usize,
}

impl Numbers<'_> {
    #[inline]
    fn get(&self, index: usize) -> &[u64] {
        match self.width {
            0 => &[0, 1][(self.limbs[index / 64] >> (index % 64) & 1) as usize..][..1],
            width => &self.limbs[index * width..][..width],
        }
    }

    fn is_zero_at(&self, index: usize) -> bool {
        self.get(index).iter().all(|&limb| limb == 0)
    }

    fn trimmed(self) -> Self {
        let len = (0..self.len).rfind(|&index| !self.is_zero_at(index)).map_or(0, |top| top + 1);
        Self { len, ..self }
    }

    #[inline(always)]
    fn write(&self, pen: &mut Pen, separator: &str) {
        for index in 0..self.len {
            if index > 0 {
                pen.text(separator);
            }
            match self.get(index) {
                &[digit @ 0..10] => pen.ascii([b'0' + digit as u8], 1),
                &[word] => pen.word(word),
                limbs => pen.number(limbs),
            }
        }
    }

    #[inline(always)]
    fn write_list(&self, pen: &mut Pen, separator: &str) {
        pen.text("[");
        self.write(pen, separator);
        pen.text("]");
    }
}

/// What a printer asks of a polynomial.
pub trait Coefficients {
    /// How many there are, up to the leading one.
    fn count(&self) -> usize;
    /// Their element numbers, the constant one first.
    fn numbers(&self) -> Numbers<'_>;
    /// All the coordinates of one over the prime field, lower levels lower.
    fn coordinates(&self, index: usize) -> Numbers<'_>;
}

/// The names and moduli of a field.
#[derive(Clone, Debug)]
pub struct Tower {
    characteristic: String,
    /// The lowest first.
    levels: Vec<Level>,
    format: Format,
    /// The same, as that format spells them.
    spelled: Vec<Level>,
}

#[derive(Clone, Debug)]
struct Level {
    name: String,
    /// Over the prime field.
    degree: usize,
    /// In `name`.
    modulus: String,
}

impl Tower {
    /// The prime field of that characteristic, in decimal, to be printed in `format`.
    pub fn new(characteristic: String, format: Format) -> Self {
        Self { characteristic, levels: Vec::new(), format, spelled: Vec::new() }
    }

    /// Adds a level, whose generator `name` is a root of `modulus`.
    pub fn extend(&mut self, name: &str, modulus: &dyn Coefficients) {
        let level = |style: &Style, below: &[Level], name: String| {
            let mut text = String::new();
            style.polynomial(&mut Pen::new(&mut text), below, modulus, &name);
            let degree = below.last().map_or(1, |top| top.degree) * (modulus.count() - 1);
            Level { name, degree, modulus: text }
        };
        let style = Style { lifts_integers: self.lifts_integers(), ..Style::PLAIN };
        let identifier = script::identifier(name, self.levels.len(), self.format);
        self.spelled.push(level(&style, &self.spelled, identifier));
        self.levels.push(level(&Style::PLAIN, &self.levels, name.to_owned()));
    }

    fn lifts_integers(&self) -> bool {
        self.format == Format::Gap && !self.levels.is_empty()
    }

    /// Each modulus in the name of its generator, the lowest first.
    pub fn moduli(&self) -> Vec<String> {
        self.levels.iter().map(|level| level.modulus.clone()).collect()
    }
}

/// Prints polynomials over one field in one format.
#[derive(Clone, Debug)]
pub struct Printer {
    tower: Tower,
    format: Format,
    style: Style,
    /// What comes before and after an expression.
    frame: (String, &'static str),
    field_members: String,
}

impl Printer {
    /// `None` if the format is for GF(2) and the field is another.
    pub fn new(tower: Tower) -> Option<Self> {
        let (p, is_prime, format) = (&tower.characteristic, tower.levels.is_empty(), tower.format);
        let lifts_integers = tower.lifts_integers();
        let residue_end = (format == Format::Pari && is_prime).then(|| format!(", {p})"));
        (!format.is_for_bits() || (is_prime && p == "2")).then(|| Self {
            format,
            style: Style { is_latex: format == Format::Latex, residue_end, lifts_integers },
            frame: script::frame(&tower),
            field_members: script::json_members(&tower),
            tower,
        })
    }

    /// What `f` is that the format cannot hold, if it cannot.
    #[inline]
    pub fn obstacle(&self, f: &dyn Coefficients) -> Option<&'static str> {
        use Format::{CrcKoopman, CrcNormal, CrcReversed, Decimal, Taps};
        match self.format {
            Taps | CrcNormal | CrcReversed | CrcKoopman if f.count() < 2 => Some("a constant"),
            Taps | CrcKoopman if f.numbers().is_zero_at(0) => {
                Some("a polynomial with no constant term")
            }
            Decimal if f.count() as u64 > MAX_INTEGER_BITS => {
                Some("a polynomial above the limit of 2^20 bits")
            }
            _ => None,
        }
    }

    /// Appends `f`; as an expression, if there is an [obstacle](Self::obstacle).
    pub fn write(&self, out: &mut String, f: &dyn Coefficients) {
        if self.format == Format::Json {
            out.push('{');
            self.write_json_members(out, f);
            return out.extend([",", &self.field_members, "}"]);
        }
        let pen = &mut Pen::new(out);
        pen.text(&self.frame.0);
        self.bare(pen, f);
        pen.text(self.frame.1);
    }

    /// Appends the element with these coordinates as a plain expression, whatever the format.
    pub fn write_element(&self, out: &mut String, coordinates: &Numbers) {
        Style::PLAIN.element(&mut Pen::new(out), &self.tower.levels, coordinates);
    }

    /// Appends the product of powers of `factors`, which are not none.
    pub fn write_product<C: Coefficients>(
        &self,
        out: &mut String,
        factors: impl Iterator<Item = (C, usize)>,
    ) {
        let (pen, mut factors) = (&mut Pen::new(out), factors.peekable());
        pen.text(&self.frame.0);
        let mut is_first = true;
        while let Some((factor, multiplicity)) = factors.next() {
            if !is_first {
                pen.text(if self.style.is_latex { " \\cdot " } else { " * " });
            }
            let is_alone = std::mem::take(&mut is_first) && factors.peek().is_none();
            self.factor(pen, &factor, multiplicity, is_alone);
        }
        pen.text(self.frame.1);
    }

    /// Appends the members `"polynomial":…,"coefficients":[…]` of a JSON object.
    pub fn write_json_members(&self, out: &mut String, f: &dyn Coefficients) {
        let pen = &mut Pen::new(out);
        let quote = if f.count() == 0 { "" } else { "\"" };
        pen.text("\"polynomial\":\"");
        Style::PLAIN.polynomial(pen, &self.tower.levels, f, "x");
        pen.text("\",\"coefficients\":[");
        pen.text(quote);
        f.numbers().write(pen, "\",\"");
        pen.text(quote);
        pen.text("]");
    }

    /// The JSON members that name the field.
    pub fn json_field_members(&self) -> &str {
        &self.field_members
    }

    fn factor(&self, pen: &mut Pen, f: &dyn Coefficients, multiplicity: usize, is_alone: bool) {
        let has_sign = |c: Numbers| (0..c.len).filter(|&i| !c.is_zero_at(i)).nth(1).is_some();
        let is_x = |c: Numbers| {
            c.is_zero_at(0)
                && matches!(c.get(1), [1, rest @ ..] if rest.iter().all(|&limb| limb == 0))
        };
        let needs_brackets = match (self.format, f.count()) {
            (Format::Exponents | Format::Taps | Format::Flint, _) => true,
            (Format::List | Format::Ntl, _) | (_, 0) => false,
            (format, _) if format.is_for_bits() => self.obstacle(f).is_some(),
            (_, 1) => !is_alone && has_sign(f.coordinates(0)),
            (_, count) => count > 2 || self.style.residue_end.is_some() || !is_x(f.numbers()),
        };
        pen.text(if needs_brackets { "(" } else { "" });
        self.bare(pen, f);
        pen.text(if needs_brackets { ")" } else { "" });
        self.style.exponent(pen, multiplicity);
    }

    /// `f` without the frame.
    fn bare(&self, pen: &mut Pen, f: &dyn Coefficients) {
        let is_prime = self.tower.levels.is_empty();
        match self.format {
            Format::List => f.numbers().write_list(pen, ", "),
            Format::Ntl if is_prime => f.numbers().write_list(pen, " "),
            Format::Flint if is_prime => self.nmod_poly(pen, &f.numbers()),
            Format::Ntl => {
                pen.text("[");
                for index in 0..f.count() {
                    pen.text(if index == 0 { "" } else { " " });
                    f.coordinates(index).trimmed().write_list(pen, " ");
                }
                pen.text("]");
            }
            Format::Flint => {
                pen.count(f.count());
                for index in 0..f.count() {
                    pen.text(if index == 0 { "  " } else { " " });
                    self.nmod_poly(pen, &f.coordinates(index).trimmed());
                }
            }
            format if format.is_for_bits() && self.obstacle(f).is_none() => {
                binary::write(pen, format, &f.numbers().limbs, f.count());
            }
            _ => self.style.polynomial(pen, &self.tower.spelled, f, "x"),
        }
    }

    fn nmod_poly(&self, pen: &mut Pen, residues: &Numbers) {
        pen.count(residues.len);
        pen.text(" ");
        pen.text(&self.tower.characteristic);
        pen.text(if residues.len == 0 { "" } else { "  " });
        residues.write(pen, " ");
    }
}
