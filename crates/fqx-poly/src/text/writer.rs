//! The writer: hands the numbers of a polynomial to the printer of `fqx-notation`.

use fqx_field::{Element, FiniteField, Gf};
use fqx_notation::abridged;
use fqx_notation::write::{self, Printer, Tower};
use num_bigint::BigInt;

use super::numbers::{self, View};
use super::{Cause, Format};
use crate::Poly;

/// Prints polynomials over one field in one [`Format`], each on one line that a
/// [`Reader`](super::Reader) reads back.
///
/// ```
/// # use {fqx_field::Gf, fqx_poly::Poly, fqx_poly::text::{Format, Writer}};
/// let f = Poly::parse(&Gf::binary(), "x^8 + x^4 + x^3 + x + 1")?;
/// assert_eq!(Writer::new(f.field(), Format::Hex)?.to_string(&f), "0x11b");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// Its methods panic on a value over another field.
#[derive(Clone, Debug)]
pub struct Writer {
    field: Gf,
    format: Format,
    printer: Printer,
}

impl Writer {
    /// A writer for polynomials over `field`.
    ///
    /// # Errors
    /// If the format is for GF(2) and the field is another.
    pub fn new(field: &Gf, format: Format) -> Result<Self, Cause> {
        let printer = Printer::new(tower(field, format));
        let printer = printer.ok_or_else(|| Cause::NotBinary(abridged(field)))?;
        Ok(Self { field: field.clone(), format, printer })
    }

    /// The field that it writes for.
    pub fn field(&self) -> &Gf {
        &self.field
    }

    /// Checks that the format can hold `f`. What it cannot hold is written as [`Format::Text`],
    /// which no reader of that format mistakes for another polynomial.
    ///
    /// # Errors
    /// If `f` lacks a term that taps or a CRC form leave out, or is too long for decimal.
    #[inline]
    pub fn check(&self, f: &Poly) -> Result<(), Cause> {
        let unfit = |what| Err(Cause::Unwritable { format: self.format, what });
        self.printer.obstacle(&self.view(f)).map_or(Ok(()), unfit)
    }

    /// The text of `f`.
    pub fn to_string(&self, f: &Poly) -> String {
        let mut text = String::new();
        self.write(&mut text, f);
        text
    }

    /// Appends `f` to `out`.
    #[inline]
    pub fn write(&self, out: &mut String, f: &Poly) {
        self.printer.write(out, &self.view(f));
    }

    /// Appends `element` as its `Display` prints it, but quicker.
    pub fn write_element(&self, out: &mut String, element: &Element) {
        assert!(*element.field() == self.field, "{element:?} is not in {:?}", self.field);
        self.printer.write_element(out, &numbers::coordinates(element));
    }

    /// Appends `unit` times the powers of `factors`, as in `3 * x^2 * (x + 1)`; in JSON, as text.
    pub fn write_product<'a>(
        &self,
        out: &mut String,
        unit: &Element,
        factors: impl IntoIterator<Item = (&'a Poly, usize)>,
    ) {
        let mut factors = factors.into_iter().map(|(f, m)| (self.view(f), m)).peekable();
        let is_shown = factors.peek().is_none() || !unit.is_one();
        let unit = is_shown.then(|| Poly::constant(&self.field, unit.clone()));
        let unit = unit.as_ref().map(|unit| (self.view(unit), 1));
        self.printer
            .write_product(out, unit.into_iter().chain(factors.map(|(f, m)| (f as View, m))));
    }

    /// Appends the members `"polynomial":…,"coefficients":[…]`, for a JSON object of one's own.
    #[doc(hidden)]
    pub fn write_json_members(&self, out: &mut String, f: &Poly) {
        self.printer.write_json_members(out, &self.view(f));
    }

    /// The JSON members that name the field: `"field":"2^2","modulus":["a^2 + a + 1"]`.
    #[doc(hidden)]
    pub fn json_field_members(&self) -> &str {
        self.printer.json_field_members()
    }

    /// The moduli of `field` as [`Reader::read_field`](super::Reader::read_field) takes them.
    pub fn moduli(field: &Gf) -> Vec<String> {
        tower(field, Format::Text).moduli()
    }

    /// The text of the polynomial over the integers with these ascending coefficients.
    ///
    /// # Errors
    /// If the format is for GF(2).
    pub fn over_integers(coefficients: &[BigInt], format: Format) -> Result<String, Cause> {
        write::over_integers(coefficients, format)
            .ok_or_else(|| Cause::NotBinary("not given".to_owned()))
    }

    #[inline]
    #[track_caller]
    fn view<'a>(&self, f: &'a Poly) -> View<'a> {
        assert!(*f.field() == self.field, "{:?} is not the writer's {:?}", f.field(), self.field);
        View(f)
    }
}

fn tower(field: &Gf, format: Format) -> Tower {
    let (Some(modulus), Some(name)) = (Poly::modulus_of(field), field.generator_name()) else {
        return Tower::new(field.characteristic().to_string(), format);
    };
    let mut tower = tower(modulus.field(), format);
    tower.extend(name, &View(&modulus));
    tower
}
