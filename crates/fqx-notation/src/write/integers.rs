//! Polynomials over the integers, which alone have minus signs.

use num_bigint::BigInt;

use super::Format;
use super::pen::Pen;
use super::terms::Style;

/// The text of the polynomial with these ascending coefficients; `None` in a format for GF(2).
pub fn over_integers(coefficients: &[BigInt], format: Format) -> Option<String> {
    let digits: Vec<_> = coefficients.iter().map(BigInt::to_string).collect();
    Some(match format {
        _ if format.is_for_bits() => return None,
        Format::List => format!("[{}]", digits.join(", ")),
        Format::Ntl => format!("[{}]", digits.join(" ")),
        Format::Flint => format!("{}  {}", digits.len(), digits.join(" ")).trim_end().to_owned(),
        Format::Json => {
            let strings: Vec<_> = digits.iter().map(|digits| format!("\"{digits}\"")).collect();
            let (text, strings) = (expression(&digits, false), strings.join(","));
            format!("{{\"polynomial\":\"{text}\",\"coefficients\":[{strings}]}}")
        }
        _ => expression(&digits, format == Format::Latex),
    })
}

fn expression(coefficients: &[String], is_latex: bool) -> String {
    let (style, mut out) = (Style { is_latex, ..Style::PLAIN }, String::new());
    for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| *c != "0") {
        let signs = if out.is_empty() { ["", "-"] } else { [" + ", " - "] };
        let (pen, magnitude) = (&mut Pen::new(&mut out), c.trim_start_matches('-'));
        pen.text(signs[usize::from(c != magnitude)]);
        if exponent == 0 || magnitude != "1" {
            pen.text(magnitude);
        }
        if exponent > 0 {
            pen.text(if magnitude == "1" {
                "x"
            } else if is_latex {
                " x"
            } else {
                "*x"
            });
            style.exponent(pen, exponent);
        }
    }
    if out.is_empty() { "0".to_owned() } else { out }
}
