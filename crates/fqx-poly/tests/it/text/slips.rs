//! What was most likely meant as something else is refused, and what may have been is doubted.

use fqx_poly::text::{Notation, Reader};

use super::{assert_reads, assert_refuses, reader};

#[test]
fn a_space_may_part_two_polynomials() {
    let two = [
        "x^2+1 x^3+2",
        "x^2 + 3 x^3 + 2",
        "x^3+2 x^3+1",
        "x^2+1 x+1",
        "2x^2+1 x+1",
        "x^2+x x^3+2",
        "1+x x+x^2",
        "x^3+2  x^2+1",
        "x^4+x+1 (x^2+1)",
        "8 x^8+x+1",
        "3  x^3+2",
    ];
    assert_refuses(&reader("7"), &two, "two polynomials");
    assert_refuses(&reader("2"), &["4 x^4+x+1", "17 x^5+x^2+1", "x^3+x+1 x^2+x+1"], "label");
    assert_refuses(&reader("4"), &["x^2+a x^2+1", "x^2+a+1 x+1"], "two polynomials");
    let one = [
        "x^3+3 x+2",
        "2 + 3 x + x^3",
        "1 x^3 + 0 x^2 + 3 x + 2",
        "8 x^3 + 10 x + 9",
        "x^3 + 3 (x + 3)",
        "x (x^2 + 3) + 2",
        "x^3 + 2 + 3 x",
    ];
    assert_reads(&reader("7"), &one, "x^3 + 3*x + 2");
    let stated = reader("7").with_notation(Notation::Expression);
    assert_reads(&stated, &["x^2+1 x^3+2"], "x^3 + x^2 + 2");
}

#[test]
fn numbers_calls_and_equations_are_no_polynomials() {
    assert_refuses(&reader("2"), &["7", "2**8 + 1", "2#1011#"], "0x");
    assert_refuses(&reader("4"), &["factor(a + 1)", "sqrt(1 + 1)"], "function");
    assert_refuses(&reader("4"), &["x^2 + F.1*x + K.1"], "two unnamed");
    assert_refuses(&reader("7"), &["y = y^2 + 1"], "syntax error");
    assert_reads(&reader("7"), &["y = x + 1", "foo*(1) + 1", "Mod = Mod(1, 7)*x + 1"], "x + 1");
    assert_refuses(&reader("").with_notation(Notation::Decimal), &["0435"], "octal");
    let crc = |notation| reader("").with_notation(notation).with_width(32);
    assert_refuses(&crc(Notation::CrcKoopman), &["0x04c11db7"], "crc-normal");
    assert_refuses(&crc(Notation::CrcNormal), &["0x104c11db7"], "plain hex");
}

#[test]
fn likely_slips_keep_their_answer_and_are_doubted() {
    let doubt = |reader: &Reader, text| reader.doubt(text, &reader.read(text).unwrap());
    let (none, gf9) = (reader(""), reader("").with_field_text("9", &[""; 0]).unwrap());
    let crc = |notation| reader("").with_notation(notation).with_width(32);
    for (reader, text, word) in [
        (&none, "0x04C11DB7", "crc-normal with width 32"),
        (&none, "0xEDB88320", "crc-reversed with width 32"),
        (&none, "0x8810", "crc-koopman with width 16"),
        (&none, "0x508", "ntl-hex"),
        (&crc(Notation::CrcNormal), "0xEDB88320", "crc-reversed"),
        (&crc(Notation::CrcReversed), "0x04C11DB7", "crc-normal"),
        (&reader("3"), "1021", "row of coefficients"),
        (&gf9, "a^2 + 1", "generator"),
        (&gf9, "2  0 1", "logarithms"),
        (&gf9, "x^2 + a*x + (2*a + 1)", "g.mod"),
        (&gf9, "[x + 1 2]", "row of PARI"),
        (&gf9, "[x + 1, 2; x, 1]", "product"),
    ] {
        assert!(doubt(reader, text).is_some_and(|doubt| doubt.contains(word)), "{text}");
    }
    let given = reader("").with_field_text("9", &["a^2 + a + 2"]).unwrap();
    for (reader, text) in [
        (&none, "0x104C11DB7"),
        (&crc(Notation::CrcNormal), "0x04C11DB7"),
        (&gf9, "x^2 + (a + 1)*x + 2*a + 1"),
        (&given, "x^2 + a*x + (2*a + 1)"),
        (&reader("65521"), "1021"),
    ] {
        assert_eq!(doubt(reader, text), None, "{text}");
    }
    assert!(none.is_in_bits("p = 9'h11D;") && !none.is_in_bits("x + 1 mod 2"));
}
