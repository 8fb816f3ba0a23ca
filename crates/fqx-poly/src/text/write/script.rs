//! The text around a polynomial that tells another system its field.

use fqx_field::{FiniteField, Gf};

use super::Format;
use super::terms::Style;
use crate::Poly;

/// The name of each generator and its modulus in that name, the lowest level first.
pub(super) fn moduli(field: &Gf) -> Vec<(&str, String)> {
    let describe = |level| {
        let (modulus, name) = (Poly::modulus_of(level)?, Gf::generator_name(level)?);
        let mut text = String::new();
        Style::PLAIN.write(&mut text, modulus.field(), modulus.seq(), name);
        Some((name, text))
    };
    let mut moduli: Vec<_> = field.levels().filter_map(describe).collect();
    moduli.reverse();
    moduli
}

/// What comes before and after an expression in `format`.
pub(super) fn frame(field: &Gf, format: Format) -> (String, &'static str) {
    let p = field.characteristic();
    let script = |start: String, level: &dyn Fn(&str, &str) -> String, end: &str| {
        let levels = moduli(field).into_iter().map(|(name, modulus)| level(name, &modulus));
        start + &levels.collect::<String>() + end
    };
    // The script's own names must differ from the generators'.
    let [f, r] = ["F", "R"].map(|name| {
        let is_taken =
            |name: &String| field.levels().any(|level| level.generator_name() == Some(name));
        (1..).map(|len| name.repeat(len)).find(|name| !is_taken(name)).unwrap_or_default()
    });
    match format {
        Format::Sage => {
            let level =
                |a: &str, h: &str| format!("{r}.<{a}> = {f}[]; {f}.<{a}> = {f}.extension({h}); ");
            (script(format!("{f} = GF({p}); "), &level, &format!("{r}.<x> = {f}[]; {r}(")), ")")
        }
        Format::Magma => {
            let ring = |a: &str| format!("{r}<{a}> := PolynomialRing({f}); ");
            let level = |a: &str, h: &str| format!("{}{f}<{a}> := ext<{f} | {h}>; ", ring(a));
            (script(format!("{f} := GF({p}); "), &level, &format!("{}{r}!(", ring("x"))), ");")
        }
        Format::Gap => {
            let ring = |a: &str| format!("{a} := Indeterminate({f}, \"{a}\");; ");
            let level = |a: &str, h: &str| {
                let root = format!("{a} := RootOfDefiningPolynomial({f});; ");
                format!("{}{f} := AlgebraicExtension({f}, {h});; {root}", ring(a))
            };
            (script(format!("{f} := GF({p});; "), &level, &format!("{}x^0*(", ring("x"))), ");")
        }
        Format::Pari if field.base().is_some() => (pari_one(field) + "*(", ")"),
        _ => (String::new(), ""),
    }
}

/// The 1 of an extension, as nested `Mod`s.
fn pari_one(field: &Gf) -> String {
    let moduli = moduli(field);
    let bottom = format!("Mod(1, {})", field.characteristic());
    let one =
        moduli.iter().fold(bottom, |one, (_, modulus)| format!("Mod({one}, {one}*({modulus}))"));
    if moduli.len() == 1 {
        return one;
    }
    // gp ranks variables in the order in which it meets them, and the top one must rank highest.
    let names: Vec<_> = moduli.iter().rev().map(|&(name, _)| name).collect();
    format!("({})^0*{one}", names.join("*"))
}

/// The JSON members that name `field`.
pub(super) fn json_members(field: &Gf) -> String {
    let p = field.characteristic();
    if field.base().is_none() {
        return format!("\"field\":\"{p}\"");
    }
    let moduli: Vec<_> = moduli(field).into_iter().map(|(_, modulus)| modulus).collect();
    format!("\"field\":\"{p}^{}\",\"modulus\":[\"{}\"]", field.degree(), moduli.join("\",\""))
}
