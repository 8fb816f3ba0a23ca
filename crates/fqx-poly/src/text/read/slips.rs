//! Texts that are well formed, but that their writers most likely meant as something else.

use fqx_field::{FiniteField, Gf};
use fqx_notation::syntax::{Atom, Body, Exponent, Factor, Link, Name, Syntax, terms};
use fqx_notation::{Integers, abridged, integer, is_greek};

use super::evaluate::Evaluator;
use super::names::generator;
use crate::text::Cause;
use crate::text::error::{Fault, Parsed};

/// Refuses an expression that is more likely a polynomial's number: `283`, `11f`, `285U`, `2^8 + 1`.
pub(super) fn refuse_bare_number(
    field: &Gf,
    Syntax { text, names, .. }: &Syntax,
    integers: Option<Integers>,
) -> Parsed<()> {
    let is_hex =
        |text: &str| text.len() > 1 && text.bytes().all(|c| c.is_ascii_hexdigit() || c == b'_');
    // A letter after the digits may state a radix or a type.
    let stem = text.strip_suffix(|c: char| c.is_ascii_alphabetic() && c != 'x');
    let is_literal = is_hex(text)
        || stem.is_some_and(|stem| is_hex(stem) && stem.contains(char::is_numeric))
        || *text == "0x";
    let is_number = match names[..] {
        [] => {
            let is_digit = matches!(text.as_bytes(), [b'2'..=b'9']);
            let has_power = text.contains("2^") || text.contains("2**");
            field.is_binary() && integers.is_none() && (is_literal || is_digit || has_power)
        }
        // `3f` may well be a monomial, but not where 3 is 1.
        [name, ..] if field.characteristic().bit(0) => {
            is_literal && name.text.len() > 1 && !are_generators(field, name.text)
        }
        _ => is_literal && !are_generators(field, text),
    };
    let readings = "an expression, or a number that lacks its `0x` or `0b`?";
    if is_number { Err(Fault::at(text, Cause::AmbiguousNotation(readings))) } else { Ok(()) }
}

/// Refuses a sum in which a space more likely parts two polynomials, as in `x^2+1 x^3+2`, or a label
/// from a polynomial, as in `4 x^4+x+1`, than two factors, as in `x^2 + 3 x + 2`.
pub(super) fn refuse_neighbours(evaluator: &Evaluator, syntax: &Syntax) -> Parsed<()> {
    let Body::Expression(sum) = &syntax.body else { return Ok(()) };
    let blanks = |factor: &Factor| match factor.link {
        Link::Beside => syntax.blanks_before(factor.text),
        _ => 0,
    };
    if terms(sum).nth(1).is_none() || sum.iter().all(|factor| blanks(factor) == 0) {
        return Ok(());
    }
    let degree = |factors: &[Factor]| evaluator.degree_bound(factors).unwrap_or(usize::MAX);
    let degrees: Vec<_> = terms(sum).map(degree).collect();
    let is_spaced = |term: &[Factor]| term.iter().any(|factor| blanks(factor) > 0);
    let are_all_spaced = terms(sum).zip(&degrees).all(|(term, &own)| own == 0 || is_spaced(term));
    let (ascends, field) = (degrees.is_sorted(), evaluator.scalars.field);
    let is_label = |n: u64| {
        let is_no_element = field.degree() == 1 && *field.order() <= n.into();
        let may_count = field.is_binary() || n == degrees[0] as u64;
        is_no_element && may_count && !terms(sum).skip(1).any(is_spaced)
    };
    for (index, term) in terms(sum).enumerate() {
        // A second polynomial would start high again, and have more than one term.
        let restarts = (1..degrees.len() - 1).contains(&index)
            && degrees[index] >= degrees[index - 1]
            && !ascends;
        for (at, [left, right]) in term.array_windows().enumerate() {
            if blanks(right) == 0 || degree(std::slice::from_ref(right)) == 0 {
                continue;
            }
            let is_bare = at == 0 && left.exponent == Exponent::Small(1);
            let is_odd_number = match integer::small(left.text).filter(|_| is_bare) {
                Some(n) if index == 0 => is_label(n),
                // Whoever writes one coefficient 1 writes them all.
                number => number == Some(1) && !are_all_spaced,
            };
            let is_name = matches!(right.atom, Atom::Name(_));
            if blanks(right) > 1
                || is_odd_number
                || (is_name && (restarts || left.text == right.text))
            {
                let message = "ambiguous: does this space part two polynomials, or a label and one, \
                    or two factors? Give one polynomial at a time, or write `*`";
                return Err(Fault::meaning(right.text, message));
            }
        }
    }
    Ok(())
}

/// Refuses as the variable of `text` a name that was most likely meant as something else.
pub(super) fn check_variable(
    &Name { text: name, is_raised, is_called }: &Name,
    text: &str,
) -> Parsed<()> {
    if is_raised || is_greek(name) {
        return Ok(());
    }
    // Copying from a PDF turns x³ into x3.
    if let [_, digits @ ..] = name.as_bytes()
        && digits.iter().all(u8::is_ascii_digit)
        && !matches!(digits, [] | [b'0' | b'1'])
        && !name.starts_with('z')
    {
        let message = format!("`{}` is ambiguous: write a power with `^`", abridged(name));
        return Err(Fault::meaning(name, message));
    }
    // A title, or the name of a standard or of a file.
    let is_word = name.chars().filter(|c| c.is_alphabetic()).nth(1).is_some();
    if is_word && is_called {
        let readings = "a function, which is not evaluated, or a variable that lacks its `*`";
        let message = format!("`{}` is ambiguous: {readings}", abridged(name));
        return Err(Fault::meaning(name, message));
    }
    if is_word
        && !text.contains(['+', '*', '⊕', '·'])
        && !text.contains(" - ")
        && !text.contains(" − ")
    {
        let is_crc = name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("crc"));
        let expected =
            if is_crc { "the polynomial of a CRC, not its name" } else { "a polynomial" };
        return Err(Fault::expected(expected, text));
    }
    Ok(())
}

/// Whether `word` is the name of a generator of `field`, or a product of such letters.
fn are_generators(field: &Gf, word: &str) -> bool {
    generator(field, word).is_some()
        || word.chars().all(|c| generator(field, &c.to_string()).is_some())
}
