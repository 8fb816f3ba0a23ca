//! Each notation gives the clean text's polynomial, and each ambiguity an error that names it.

use fqx_poly::text::{Integers, Notation, parse_integer, parse_order};

use super::{assert_reads, assert_refuses, reader};

const CUBIC: &str = "x^3 + 3*x + 2";

#[test]
fn spellings_over_a_prime_field() {
    let texts = [
        "x^3+3x+2",
        "+2 + 3 x + x^3",
        "X**3 + 3*X - 5",
        "f(x) = t^3 + 10t + 2;",
        "g := theta^3 + 3*theta + 2;;",
        "%12 = x^3 + -4*x + 2",
        "x³ − 4·x + 2.",
        "x\u{a0}^\u{a0}3 + 3×x\u{200b} + 2 # a comment",
        "x^3 + 0x^2 + 3x + 0x10",
        "(x+1)^3 - 3x^2 + 1",
        "x(x^2 + 3) + 2",
        "x^(1+2) + x/5 + 2^-2",
        "1/5x + x^3 + 3^2^3",
        "(x^4 + 3x^2 + 2x)/x",
        "x^9 + x^3 + x + x + x + 2 - x^9",
        "x^3 + 3x + 700000000000000000000000000000000000002",
        r"$x^{3} + \frac{1}{5} \, x + 2$",
        r"\(\left(x^{2} + 3\right) \cdot x + 2\)",
        "\"x^3 + 3x + 2\"",
        "$.1^3 + 3*$.1 + 2",
        "x^3 + 3*x +\n    2",
        "x^3 + 1\\\n0*x + 2",
        "[2, 3, 0, 1]",
        "[ 2, 3, 0, 1, 0, ]",
        "[2 -4 0 1]",
        "[\"2\", \"3\", \"0\", \"1\"]",
        "4  2 -4 0 1",
        "4 7 2 3 0 1",
    ];
    assert_reads(&reader("7"), &texts, CUBIC);
    assert_reads(&reader("7").with_descending(true), &["[0, 1, 0, 3, 2]", "4 7  2 3 0 1"], CUBIC);
    assert_reads(
        &reader("7").with_notation(Notation::List),
        &["2,3,0,1", "2 3 0 1", "(2, 3, 0, 1)"],
        CUBIC,
    );
    assert_reads(&reader("7").with_integers(Integers::Residues), &["[9, 3, 7, 1]"], CUBIC);
    assert_reads(&reader("7"), &["0", "[]", "0 7", "x - x", "7x"], "0");
}

#[test]
fn texts_that_name_their_field() {
    let texts = [
        "Mod(1, 7)*x^3 + Mod(3, 7)*x + Mod(2, 7)",
        "Mod(x^3 + 10*x + 2, 7)",
        "x_1^3+Z(7)*x_1+Z(7)^2",
        "[ Z(7)^2, Z(7), 0*Z(7), Z(7)^0 ]",
        "x^3+ZmodpZObj( 3, 7 )*x+2",
        "Poly(x^3 + 3x + 2, GF(7))",
        "Poly(y**3 + 3*y + 2, y, modulus=7, symmetric=False)",
        "Poly(x**3 + 3*x + 2, x, domain='GF(7)')",
        "4 7  2 3 0 1",
        "x^3 + 3x + 9 (mod 7)",
        r"$x^3 + 3x + 2 \pmod{7}$",
        r"x^3 + 3x + 2 \in \mathbb{F}_7[x]",
        "x^3 + 3x + 2 over GF(7)",
        "R.<t> = GF(7)[]; f = t^3 + 3*t + 2",
        "P<x> := PolynomialRing(GF(7)); P![2, 3, 0, 1];",
        r#"{"coefficients": ["2", "3", "0", "1"], "note": "a, b", "field": "7"}"#,
    ];
    assert_reads(&reader(""), &texts, CUBIC);
    assert_reads(&reader("7"), &texts, CUBIC);
    assert_refuses(&reader("3"), &texts, "clash");
    assert_refuses(&reader(""), &["x + 1", "[1, 1]", "x + z4"], "no field");
    assert_refuses(&reader(""), &["Mod(1, 7)*x + Mod(1, 5)"], "clash");
    assert_refuses(&reader(""), &["Mod(1, 4)*x", "Mod(1, 6)", "Poly(x, x, modulus=9)"], "prime");
    assert_refuses(&reader("4"), &["Poly(x + 1, GF(2))", "2 2  1 1", "x + Z(2^4)"], "clash");
}

#[test]
fn elements_of_extensions() {
    let modulus = "Mod(1, 2)*y^4 + Mod(1, 2)*y + Mod(1, 2)";
    let pari = format!(
        "Mod(Mod(1, 2), {modulus})*x^2 + Mod(Mod(1, 2)*y, {modulus})*x + Mod(y^5, y^4+y+1)"
    );
    let texts = [
        "x^2 + a*x + a^2 + a",
        "t^2 + at + a^5",
        "x^2 + xa + a^-10",
        "x^2 + a^150000000000000000000001 x + a(a + 1)",
        "x^2 + z4*x + z4^2 + z4",
        r"x^{2} + z_{4} x + z_{4}^{5}",
        r"x^2 + \alpha x + α^5",
        "Poly(x^2 + (α)x + (α^2 + α), GF(2^4))",
        "x^2+Z(2^4)*x+Z(2^2)",
        "Z(2)^0*x^2+Z(2,4)*x+Z(16)^5",
        "x^2 + F.1*x + F.1^5",
        "$.1^2 + F.1*$.1 + F.1^5",
        "F.<w> = GF(16); R.<x> = F[]; x^2 + w*x + w^5",
        "[6, 2, 1]",
        "[a^2 + a, a, 1]",
        "[[0 1 1] [0 1] [1]]",
        "3  3 2  0 1 1 2 2  0 1 1 2  1",
        &pari,
    ];
    assert_reads(&reader("16"), &texts, "x^2 + a*x + a^2 + a");
    assert_reads(&reader(""), &["x+Z(2^2)+Z(2^4)"], "x + a^2");
    // These names mean the root of the Conway polynomial.
    let foreign = ["x + z4", "x + α", "x + Z(2^4)", "x + F.1", &pari];
    assert_refuses(&reader("16;a^4+a^3+1"), &foreign, "clash");
    assert_refuses(&reader("256"), &["x + z4"], "clash");
    assert_refuses(&reader("16"), &["$.1^2 + $.1*$.1"], "ambiguous");
    assert_refuses(&reader("16"), &["f(a) = a^2 + 1", "Mod(x, x^4 + x + 1)"], "variable");
    assert_refuses(&reader("16"), &["[1 a]", "[a 1 a]"], "commas");
    assert_refuses(&reader("16"), &["[[1 1 1 1 1]]", "[[2]]"], "coordinate");
    assert_reads(&reader("16;alpha^4+alpha^3+1"), &[r"x + \alpha^4"], "x + alpha^3 + 1");
    assert_reads(&reader("16;0b111;x^2+x+a"), &["abx + b^2"], "a*b*x + b + a");
}

#[test]
fn integers_over_an_extension_are_never_guessed() {
    let texts = ["x^2 + 3x + 2", "Poly(x^2 + 3x + 2, GF(2^8))", "x^2 + 0x03*x + 0b10"];
    assert_refuses(&reader("256"), &[texts[0], texts[2]], "ambiguous over GF(2^8)");
    // Only galois writes this, and it means numbers.
    assert_reads(&reader(""), &[texts[1]], "x^2 + (a + 1)*x + a");
    assert_reads(&reader("256").with_integers(Integers::Residues), &texts, "x^2 + x");
    let numbers = reader("256").with_integers(Integers::Numbers);
    assert_reads(&numbers, &texts, "x^2 + (a + 1)*x + a");
    assert_refuses(&numbers, &["256*x", "[256]"], "no element number");
    assert_refuses(&reader("9"), &["Poly(x + 5, x, domain='GF(9)')"], "ambiguous");
    assert_reads(&reader("9"), &["x^10 + 2x - 1", "x^10 + Mod(5, 3)*x + 2"], "x^10 + 2*x + 2");
}

#[test]
fn notations_for_bits() {
    let aes = "x^8 + x^4 + x^3 + x + 1";
    let from = |notation| reader("2").with_notation(notation);
    assert_reads(&reader(""), &["0x11b", "0X011B", "0b1_0001_1011"], aes);
    assert_reads(&from(Notation::Hex), &["11b"], aes);
    assert_reads(&from(Notation::Exponents), &["8,4,3,1,0", "[0 1 3 4 8]", "(8, 4, 3, 1, 0)"], aes);
    assert_reads(&from(Notation::CrcNormal).with_width(8), &["0x1B", "1b"], aes);
    assert_reads(&from(Notation::CrcReversed).with_width(8), &["0xD8"], aes);
    assert_reads(&from(Notation::CrcKoopman), &["0x8D"], aes);
    assert_refuses(&from(Notation::CrcNormal), &["0x1B"], "width");
    assert_refuses(&from(Notation::CrcNormal).with_width(8), &["0x11B"], "width is 8");
    assert_refuses(&from(Notation::CrcKoopman).with_width(8), &["0x1B"], "width is 8");
    assert_refuses(&from(Notation::CrcNormal).with_width(16), &["1021"], "radix");
    assert_refuses(&from(Notation::Exponents), &["8,4,4"], "repeated");
    assert_refuses(&reader("2"), &["283", "100011011", "8,4,3,1,0", "8 4 3 1 0"], "ambiguous");
    assert_refuses(&reader("2"), &["0x3*x", "0x3 * 0x7"], "stand alone");
    assert_refuses(&reader("2"), &["[8, 4, 3, 1, 0]"], "no element number");
    assert_refuses(&reader("4"), &["0x11b"], "GF(2)");
}

#[test]
fn near_misses_are_refused() {
    let reader = reader("7");
    let malformed = [
        "",
        "x^^2",
        "x^2 +",
        "x++1",
        "(x + 1",
        "x + 1)",
        "x^2 3x",
        "x 2",
        "x + 1 000",
        "0.5x",
        "x = 3",
        "x'",
        "xⁿ + 1",
        "x^x",
        "x + 1; x + 2",
        "x + 1, x + 2",
        "x + 1\tx + 2",
        "x + 1\nx + 2",
        "x^2 + ...",
        "[1,,2]",
        "[1 2, 3]",
        "[1, 2",
        "4 7  2 3 0",
        "4 7  2 3 0 1 1",
        "polynomial",
        "x + 1 \\\\\n x",
    ];
    assert_refuses(&reader, &malformed, "syntax error");
    assert_refuses(
        &reader,
        &["x^2 + y", "y + x", "sin(x)", "x + X", "Poly(x, y, modulus=7)"],
        "second variable",
    );
    assert_refuses(&reader, &["x3 + 1", "1e5", "x^2/2(x + 1)", "2 3 0 1"], "ambiguous");
    assert_refuses(&reader, &["x^-1", "1/x", "(x^2 + 1)/(x + 1)"], "no polynomial");
    assert_refuses(&reader, &["x/7", "0^-1", "x/(x - x)"], "division by");
    assert_refuses(&reader, &["[7, 1]", "2 7  7 1"], "no element number");
    assert_refuses(&reader, &["Poly([1, 0, 3, 2], GF(7))"], "descends");
}

#[test]
fn errors_point_at_the_line_and_the_character() {
    for (text, place) in
        [("x² + y", (1, 6)), ("x +\\\n 1 + ?", (2, 6)), ("x +\n", (1, 4)), ("1\\\n?", (2, 1))]
    {
        let error = reader("7").read(text).unwrap_err();
        assert_eq!((error.line(), error.column()), place, "{text}");
    }
}

#[test]
fn limits_come_before_the_work() {
    let nested =
        |open: &str, close: &str, depth| format!("{}x{}", open.repeat(depth), close.repeat(depth));
    assert_reads(&reader("7"), &[&nested("(", ")", 256)], "x");
    let moduli = (0..100).fold("1".to_owned(), |inner, _| format!("Mod(1, {inner}*a)"));
    let texts = [
        "x^134217729",
        "x^99999999999999999999999",
        "x^2^2^40",
        "x^134217728 * x",
        "((x+1)^65536)^65536",
        "(x+1)^100000000 * (x+2)^100000000",
        "(x+1)^100000000 + x^200000000",
        "999999999999 7  1",
        &nested("(", ")", 257),
        &nested("[", "]", 100_000),
        &format!("x{}", "^1".repeat(100_000)),
        &moduli,
    ];
    assert_refuses(&reader("7"), &texts, "limit");
    assert_refuses(&reader("2^255-19"), &["x^20000000"], "limit of 2^32 bits");
    assert_refuses(&reader("2").with_notation(Notation::Exponents), &["134217729,0"], "limit");
    for order in ["2^2^40", "2^8192+1", "9^9^9^9"] {
        assert!(parse_order(order).unwrap_err().to_string().contains("limit"), "{order}");
    }
}

#[test]
fn orders_and_moduli() {
    for (text, p, k) in [
        ("256", "2", 8),
        ("GF(9)", "3", 2),
        ("GF(3, 2)", "3", 2),
        ("(2**5-1)^2", "31", 2),
        ("0x11", "17", 1),
    ] {
        let (prime, degree) = parse_order(text).unwrap();
        assert_eq!((prime.to_string(), degree), (format!("GF({p})"), k));
    }
    assert_eq!(parse_integer("-2^2 + 12/4*2"), Ok(2.into()));
    let refusal =
        |order, moduli: &[&str]| reader("").read_field(order, moduli).unwrap_err().to_string();
    for order in ["0", "1", "-7", "15", "6^2"] {
        assert!(refusal(order, &[]).contains("not a prime"), "{order}");
    }
    assert!(refusal("65,521", &[]).contains("syntax"));
    assert!(refusal("4", &["a^2 + 1"]).contains("reducible"));
    assert!(refusal("16", &["a^2 + a + 1"]).contains("degree 2"));
    assert!(refusal("16", &["a^2 + a + 1", "b^2 + b + 1"]).starts_with("line 3"));
    assert_eq!(reader("9").read_element("1/a").unwrap().to_string(), "a + 2");
    assert!(reader("9").read_element("b + 1").unwrap_err().to_string().contains("no generator"));
}

#[test]
fn literals_of_programming_languages() {
    let rs = "x^8 + x^4 + x^3 + x^2 + 1";
    let literals = [
        "0x11dULL",
        "0x11Du",
        "0x11d_u32,",
        "0x11dusize",
        "0x1'1d",
        "0x11dn",
        "0o435",
        "9'h11D,",
        "'h11d",
        "16'b1_0001_1101",
        "9'd285",
        "9'o435",
        "POLY = 0x11dL;",
        "0x11d, // a comment; or two",
        "0x11d /* RS */",
    ];
    assert_reads(&reader(""), &literals, rs);
    assert_reads(&reader("2"), &literals, rs);
    assert_refuses(&reader("65521"), &literals, "GF(2)");
    assert_refuses(&reader("2"), &["8'h11D"], "width is 8");
    assert_refuses(&reader("2"), &["0o17 + 1", "0x11d // 0x3", "0x11dz"], "");
    let from = |notation| reader("").with_notation(notation);
    assert_reads(&from(Notation::Hex), &["11d", "11Dh", "011dUL", "0b100011101"], rs);
    assert_reads(&from(Notation::Binary), &["100011101", "0b100011101", "1_0001_1101b"], rs);
    assert_reads(&from(Notation::Octal), &["435", "0435", "0o435"], rs);
    assert_reads(&from(Notation::Decimal), &["285", "285U,"], rs);
    assert_reads(&from(Notation::Taps), &["8,4,3,2", "[2 3 4 8]", "(8, 4, 3, 2, 0)"], rs);
    assert_reads(&from(Notation::CrcNormal), &["8'h1D"], rs);
    assert_reads(&from(Notation::Hex), &["0b2"], "x^7 + x^5 + x^4 + x");
    assert_refuses(&from(Notation::Hex), &["0b11"], "ambiguous");
    assert_refuses(&from(Notation::Octal), &["0x11d", "438", "0b11"], "syntax error");
    assert_refuses(&from(Notation::Taps), &["[]", "0"], "tap");
}

#[test]
fn what_was_meant_as_something_else_is_refused() {
    let bare = ["11f", "45E", "edb88320", "100011011b", "11Bh", "82F63B78", "a1", "1a", "ff", "e0"];
    assert_refuses(&reader("2"), &bare, "0x");
    assert_refuses(&reader("2"), &["285U", "435o", "0x", "2^8 + 2^4 + 1"], "0x");
    assert_refuses(&reader("7"), &["(2) x^2 + 1", "x^2 + 1 (2)"], "label");
    assert_reads(&reader("7"), &["(3)x", "(3) * x", "x * (3)", "(x + x)(5)", "10t"], "3*x");
    assert_refuses(&reader("256"), &["1a", "1b", "0f"], "0x");
    assert_refuses(&reader("7"), &["edb88320", "82F63B78", "1e1"], "0x");
    let words = ["AES-128", "PRBS7", "x11b", "0h11b", "0xZZ", "None", "data.1"];
    for field in ["2", "7"] {
        assert_refuses(&reader(field), &words, "expected a polynomial");
        assert_refuses(&reader(field), &["CRC-32", "crc16"], "CRC");
        assert_refuses(
            &reader(field),
            &["8-4-3-1-0", "x(8) + x(4) + 1", "x^2 -\n - x", "GF(256)", "sqrt(2)"],
            "ambiguous",
        );
    }
    assert_reads(&reader("7"), &["3f", "3theta", "3*var", "3x_1", "10 x"], "3*x");
    assert_reads(&reader("2"), &["f + 1", "foo - 1", "ab^1+1", "3x+7"], "x + 1");
    assert_reads(&reader("16;0b111;x^2+x+a"), &["ab"], "a*b");
    assert_reads(&reader("9"), &["2a"], "2*a");
}

#[test]
fn the_other_names_tell_what_magma_means() {
    assert_reads(
        &reader("4"),
        &["$.1^2 + a*$.1 + 1", "P.1^2 + z2*P.1 + 1", "x^2 + $.1*x + 1"],
        "x^2 + a*x + 1",
    );
}

#[test]
fn flint_writes_zero_in_two_ways() {
    let texts = ["4  2 3  0 1 0 3 3  0 2 1 1 3  1", "4  2 3  0 1 0 3 3 3  0 2 1 1 3  1"];
    assert_reads(&reader("27;a^3+2a+1"), &texts, "x^3 + (a^2 + 2*a)*x^2 + a");
    assert_reads(&reader("4"), &["5  0 0 0 0 1 2  1", "5  0 2 0 2 0 2 0 2 1 2  1"], "x^4");
    assert_refuses(&reader("4"), &["2  0 1 3  1"], "clash");
}

#[test]
fn fields_as_others_name_them() {
    let field = |order, moduli: &[&str]| match reader("").read_field(order, moduli) {
        Ok(field) => format!("{field:?}"),
        Err(error) => error.to_string(),
    };
    for order in [
        "Z_7",
        "Z7",
        "Z_{7}",
        "Z/7Z",
        "Z/(7)",
        "ℤ/7ℤ",
        r"\mathbb{Z}_7",
        r"\mathbb Z_7",
        r"\mathbb{Z}/7\mathbb{Z}",
        "Zmod(7)",
        "(1<<3)-1",
        "FiniteField(7)",
        "GF(7, 'a')",
        r"\mathbb{F}_{7}",
        "F_7",
        "𝔽_7",
    ] {
        assert_eq!(field(order, &[]), "GF(7)", "{order}");
    }
    for order in ["GF(9,'t')", "GF(3^2, name=\"t\")", "GF((3,2), 't')", "GF(3, 2, names='t')"] {
        assert_eq!(field(order, &[]), "GF(3)[t]/(t^2 + 2*t + 2)", "{order}");
    }
    for (order, cause) in [
        ("Z_9", "no field"),
        ("Z/8Z", "no field"),
        ("1<<5-1", "ambiguous"),
        ("1+1<<2", "ambiguous"),
        ("GF(9, 'a', impl='ntl')", "modulus"),
    ] {
        assert!(field(order, &[]).contains(cause), "{order}");
    }
    let rs = "GF(2)[a]/(a^8 + a^4 + a^3 + a^2 + 1)";
    assert_eq!([field("256", &["285"]), field("2", &["285"]), field("2", &["0x11d"])], [rs; 3]);
    assert_eq!(field("9", &["17"]), "GF(3)[a]/(a^2 + 2*a + 2)");
    assert_eq!(field("2", &["7", "22"]), "GF(2)[a]/(a^2 + a + 1)[b]/(b^2 + b + a)");
    assert!(field("16", &["10011"]).contains("degree 13"));
    assert!(field("2", &["10011"]).contains("ambiguous"));
    let in_x = reader("").with_field_text("256", &["x^8+x^4+x^3+x+1"]).unwrap();
    assert_eq!(in_x.read_element("x^8").unwrap().to_string(), "a^4 + a^3 + a + 1");
    assert_eq!(in_x.read("x^8").unwrap().to_string(), "x^8");
    let named_x = reader("").with_field_text("GF(4, 'x')", &[""; 0]).unwrap();
    assert_eq!(named_x.read_element("x^2").unwrap().to_string(), "a + 1");
    assert!(reader("256").read_element("x").is_err());
}

#[test]
fn sequences() {
    let terms = |field, text| {
        reader(field)
            .read_sequence(text)
            .unwrap()
            .iter()
            .map(|c| c.to_string())
            .collect::<Vec<_>>()
            .join(" ")
    };
    for text in ["00110", "0b0011_0", "0011 0", "0,0,1,1,0", "[0 0 1 1 0]"] {
        assert_eq!(terms("2", text), "0 0 1 1 0");
    }
    assert_eq!((terms("", "010"), terms("4", "3, a, 0")), ("0 1 0".into(), "a + 1 a 0".into()));
    assert!(reader("2").read_sequence("0120").is_err());
}

/// A space in front keeps a text from the plain reader, and changes nothing for the general one.
#[test]
fn plain_texts_read_as_the_general_reader_reads_them() {
    let seeds = [
        "[2, 3, 0, 1]",
        "[18446744073709551615 0 12345678]",
        "[1,0,1]",
        "0x1F0a9bc3d",
        "3*x^12 - 2x + 18446744073709551616",
        "x^65-x^64+1",
    ];
    for field in ["2", "7", "2^64-59", "2^64+13", "256", "9", "16;0b111;x^2+x+a"] {
        for reader in [reader(field), reader(field).with_descending(true)] {
            for seed in seeds {
                for (index, piece) in (0..seed.len())
                    .flat_map(|index| "0917,] -+*^xg:/".chars().map(move |c| (index, c)))
                {
                    for rest in [index, index + 1] {
                        let text = format!("{}{piece}{}", &seed[..index], &seed[rest..]);
                        if text.matches('^').count() <= seed.matches('^').count() {
                            assert_eq!(
                                reader.read(&text).ok(),
                                reader.read(&format!(" {text}")).ok(),
                                "{text}"
                            );
                        }
                    }
                }
            }
        }
    }
}
