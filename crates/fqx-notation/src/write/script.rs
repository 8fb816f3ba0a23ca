//! The text around a polynomial that tells another system its field.

use super::{Format, Level, Tower};
use crate::lexer::spelled_out;

/// The short words that Sage or Magma keep for themselves, and those that the scripts call.
const RESERVED: &str = "GF PolynomialRing and as by cat def del diff div do elif else end eq ext \
    for ge gt if is lambda le lt ne not or to try xor";

/// What `format` can call the generator `name` of the level with that index. A reader ignores `_`
/// in a name, and takes `alpha` for `α`.
pub(super) fn identifier(name: &str, index: usize, format: Format) -> String {
    let is_short = name.bytes().skip(1).all(|c| c.is_ascii_digit());
    let is_free = match format {
        // Any longer name may be that of a function.
        Format::Gap => is_short && !["E", "X", "Z"].contains(&name),
        Format::Pari => is_short && !["I", "O"].contains(&name),
        Format::Sage | Format::Magma => !RESERVED.split(' ').any(|word| word == name),
        _ => return name.to_owned(),
    };
    match spelled_out(name) {
        _ if name.is_ascii() => format!("{name}{}", if is_free { "" } else { "_" }),
        Some(letter) => format!("{letter}_"),
        None => format!("root{index}_"),
    }
}

/// What comes before and after an expression.
pub(super) fn frame(tower: &Tower) -> (String, &'static str) {
    let (p, levels) = (&tower.characteristic, &tower.spelled);
    let script = |start: String, declare: &dyn Fn(&str, &str) -> String, end: &str| {
        levels.iter().fold(start, |text, level| text + &declare(&level.name, &level.modulus)) + end
    };
    // The script's own names must differ from the generators'.
    let [f, r] = ["F", "R"].map(|name| {
        let is_taken = |name: &String| levels.iter().any(|level| level.name == *name);
        (1..).map(|len| name.repeat(len)).find(|name| !is_taken(name)).unwrap_or_default()
    });
    match tower.format {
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
        Format::Gap => (gap_start(p, levels, &f), ");"),
        Format::Pari if !levels.is_empty() => (pari_start(p, levels), "))()"),
        _ => (String::new(), ""),
    }
}

/// Declares the tower as `f`.
fn gap_start(p: &str, levels: &[Level], f: &str) -> String {
    let ring = |a: &str| format!("{a} := Indeterminate({f}, \"{a}\");; ");
    let mut text = format!("{f} := GF({p});; ");
    for (index, Level { name: a, modulus, .. }) in levels.iter().enumerate() {
        let shown = a.strip_suffix('_').unwrap_or(a);
        text += &format!("{}{f} := AlgebraicExtension({f}, {modulus}, \"{shown}\");; ", ring(a));
        text += &format!("{a} := RootOfDefiningPolynomial({f});; ");
        // GAP does not mix the elements of two levels freely.
        text.extend(levels[..index].iter().map(|low| format!("{0} := {0}*One({f});; ", low.name)));
    }
    text + &ring("x") + "x^0*("
}

/// Opens a function whose names are its own, whatever the session has assigned to them, and
/// multiplies by the 1 of the extension, as nested `Mod`s.
fn pari_start(p: &str, levels: &[Level]) -> String {
    let names: Vec<_> = levels.iter().rev().map(|level| &level.name).collect();
    let parameters: String = names.iter().map(|a| format!(", {a} = '{a}")).collect();
    // gp ranks variables in the order in which it met them, but a higher level must rank higher.
    let lower = |pair: &[&String]| format!("{1} = varlower(\"{1}\", {0}); ", pair[0], pair[1]);
    let ranks: String = names.windows(2).map(lower).collect();
    let one = levels.iter().fold(format!("Mod(1, {p})"), |one, level| {
        format!("Mod({one}, {one}*({}))", level.modulus)
    });
    format!("((x = 'x{parameters}) -> {ranks}{one}*(")
}

/// The JSON members that name the field.
pub(super) fn json_members(tower: &Tower) -> String {
    let (p, moduli) = (&tower.characteristic, tower.moduli().join("\",\""));
    match tower.levels.last() {
        None => format!("\"field\":\"{p}\""),
        Some(top) => format!("\"field\":\"{p}^{}\",\"modulus\":[\"{moduli}\"]", top.degree),
    }
}
