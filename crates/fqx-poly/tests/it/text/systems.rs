//! What other systems print, and what they are given. The texts of Sage and Magma follow their
//! manuals, and the others are from the systems themselves.

use fqx_poly::text::{Format, Notation, Writer, parse_order};

use super::{assert_reads, assert_refuses, reader};

#[test]
fn a_list_of_factors_is_their_product() {
    let naming = [
        "[Mod(1, 7)*x + Mod(1, 7), 2; Mod(1, 7)*x, 1]",
        "\n[Mod(1, 7)*x + Mod(1, 7) 2]\n\n[            Mod(1, 7)*x 1]\n",
        "Mat([Mod(1, 7)*x^3 + Mod(2, 7)*x^2 + Mod(1, 7)*x, 1])",
        "[ x, x+Z(7)^0, x+Z(7)^0 ]",
        "[ [ x, 1 ], [ x+Z(7)^0, 2 ] ]",
        "(1, [(Poly(x, x, modulus=7), 1), (Poly(x + 1, x, modulus=7), 2)])",
        "(fmpz_mod(1, 7), [(x, 1), (x + 1, 2)])",
        "([Poly(x, GF(7)), Poly(x + 1, GF(7))], [1, 2])",
        "(2 7  0 1) * (2 7  1 1)^2",
        r#"{"unit":"1","factors":[{"coefficients":["0","1"],"multiplicity":1},
            {"coefficients":["1","1"],"multiplicity":2}],"field":"7"}"#,
    ];
    assert_reads(&reader(""), &naming, "x^3 + 2*x^2 + x");
    let others = [
        "%3 = [x + 1, 2; x, 1]",
        "[\n    <x, 1>,\n    <x + 1, 2>\n]",
        "[(x, 1), (x + 1, 2)]",
        "(4, [(2*x, 1), (x + 1, 2)])",
        "(4) * (2*x) * (x + 1)^2",
        "[[[0 1] 1] [[1 1] 2]]",
        "[4] * [0, 2] * [1, 1]^2",
    ];
    for descending in [false, true] {
        assert_reads(&reader("7").with_descending(descending), &others, "x^3 + 2*x^2 + x");
    }
    assert_reads(&reader("9;a^2+1"), &["[[[[0 2] [1]] 1] [[[0 1] [1]] 1]]"], "x^2 + 1");
    assert_reads(&reader("7"), &["(3, [])"], "3");
    assert_refuses(&reader("7"), &["[x + 1, x + 2]"], "one by one");
    assert_refuses(&reader("7"), &["[(x, 1), (y, 1)]"], "second variable");
    assert_refuses(
        &reader("7"),
        &["[<x, 99999999999999999999999>]", "[x, 100000000; x, 100000000]"],
        "limit",
    );
    assert_refuses(&reader("4"), &["[a, 1; a + 1, 2]", "[[a, 1], [a, 1]]", "[a 1]"], "constant");
    assert_refuses(
        &reader("7"),
        &["[1, 2; 3, 4]", "[1 x 5]", "[2x 5]", "([x, x + 1], [1])", "[(x, 1), (x + 1)]"],
        "",
    );
}

#[test]
fn flint_over_extensions() {
    let texts = [
        "5  1  1 1  1 0 2  0 1 2  1 2",
        "5  1 3  1 1 3  1 0 2 3  0 1 2 3  1 2",
        "(2*a+1)*x^4+(a)*x^3+x+(1)",
        "(a^3)*x^4+(a^1)*x^3+x+(a^0)",
    ];
    assert_reads(&reader("9"), &texts, "(2*a + 1)*x^4 + a*x^3 + x + 1");
    assert_reads(&reader("9"), &["2  0 1  1", "2  0 3 1 3  1"], "x");
    assert_reads(&reader("9").with_notation(Notation::Flint), &["1  1  2"], "2");
    assert_refuses(&reader("9"), &["1  1  2"], "ambiguous");
    for field in ["7", "9"] {
        assert_refuses(&reader(field), &["2  0 0", "1  0", "3  1 8 0"], "fq_zech");
    }
    let reprs = ["nmod_poly([2, 1], 7)", "fmpz_mod_poly([2, 1], fmpz_mod_poly_ctx(7))"];
    assert_reads(&reader(""), &reprs, "x + 2");
}

#[test]
fn ntl_writes_the_lowest_digit_first() {
    let hex = |field| reader(field).with_notation(Notation::NtlHex);
    assert_reads(&hex(""), &["0xb11"], "x^8 + x^4 + x^3 + x + 1");
    assert_reads(&hex("2"), &["[[0x2 1] [0x3 2]]"], "x^3 + x");
    assert_reads(&hex("256;0x11b"), &["[0x2 0x0 0x31 0x1]"], "x^3 + (a^4 + a + 1)*x^2 + a");
    assert_refuses(&hex("2"), &["b11", "0xg", "[1 0]"], "syntax error");
    assert_refuses(&hex("9"), &["0x1", "[0x1]"], "GF(2)");
    assert_eq!(reader("").read("0x11b").unwrap().to_text(Format::NtlHex).unwrap(), "0xb11");
}

#[test]
fn a_script_may_name_the_modulus() {
    let scripts = [
        "K.<t> = GF(9, modulus=x^2+1); R.<x> = K[]; x + t^2",
        "P.<x> = GF(3)[]; K.<t> = GF(3^2, name='t', modulus=x^2 + 1); R.<y> = K[]; y + t^2",
        "K = GF(9, 't', modulus=[1, 0, 1]); x = polygen(K); x + t^2",
        "F = GF(3); R.<x> = F[]; K.<t> = F.extension(x^2 + 1); x + t^2",
        "F := GF(3);; F := AlgebraicExtension(F, y^2+1);; t := RootOfDefiningPolynomial(F);; x+t^2;",
        "x + a^2 over GF(9, modulus=x^2+1)",
    ];
    assert_reads(&reader(""), &scripts, "x + 2");
    assert_refuses(&reader("9"), &scripts, "clash");
    assert_refuses(&reader(""), &["K.<t> = GF(27, modulus=x^2+1); x"], "clash");
    let field = |order| reader("").read_field(order, &[""; 0]).map(|field| format!("{field:?}"));
    for order in ["GF(9, 't', modulus=x^2+1)", "GF(3**2, irreducible_poly='x^2+1', name='t')"] {
        assert_eq!(field(order).unwrap(), "GF(3)[t]/(t^2 + 1)");
        assert!(reader("").read_field(order, &["a^2+1"]).is_err() && parse_order(order).is_err());
    }
    for order in ["GF(9, modulus='conway')", r"$\mathbf{F}_9$", r"\operatorname{GF}(9)"] {
        assert_eq!(field(order), field("9"));
    }
    assert!(field("GF(9, irreducible_poly=[1, 2, 2])").is_err());
}

#[test]
fn scripts_avoid_the_names_that_a_system_has_taken() {
    let tower = reader("16;E^2+E+1;I^2+I+E");
    let f = tower.read("x^2 + (E + 1)*x + I + 1").unwrap();
    let text = |format| Writer::new(f.field(), format).unwrap().to_string(&f);
    let gap = "F := GF(2);; E_ := Indeterminate(F, \"E_\");; \
        F := AlgebraicExtension(F, E_^2 + E_ + 1, \"E\");; E_ := RootOfDefiningPolynomial(F);; \
        I := Indeterminate(F, \"I\");; F := AlgebraicExtension(F, I^2 + I + E_, \"I\");; \
        I := RootOfDefiningPolynomial(F);; E_ := E_*One(F);; x := Indeterminate(F, \"x\");; \
        x^0*(x^2 + (E_ + E_^0)*x + I + E_^0);";
    assert_eq!(text(Format::Gap), gap);
    let pari = text(Format::Pari);
    assert!(pari.starts_with("((x = 'x, I_ = 'I_, E = 'E) -> E = varlower(\"E\", I_); Mod("));
    assert_refuses(&tower, &[&pari.replace("'E", "1")], "syntax error");
    assert_reads(&tower, &["x^2+!(E+Z(2)^0)*x+(I+!!Z(2)^0)"], &f.to_string());
    for field in ["16;E^2+E+1;I^2+I+E", "16;α^2+α+1;lambda^2+lambda+α", "4;é^2+é+1"] {
        let f = reader(field).read("[1, 2, 3]").unwrap();
        for format in [Format::Gap, Format::Pari, Format::Sage, Format::Magma] {
            let text = Writer::new(f.field(), format).unwrap().to_string(&f);
            assert!(text.is_ascii() && reader("").read(&text) == Ok(f.clone()), "{text}");
        }
    }
}

#[test]
fn json_is_read_by_its_own_rules() {
    let texts = [
        r#"{"polynomial":"x\u002b2","field":"\u0037"}"#,
        r#"{"coefficients":["\u0032", 1],"field":7,"modulus":null}"#,
        r##"{"note":"#1 \"}","polynomial":"\\frac{4}{2} + x","field":"7"}, # a comment"##,
        r#"[ {"polynomial":"2 + x","coefficients":[2,1],"field":"7"} ]"#,
    ];
    assert_reads(&reader(""), &texts, "x + 2");
    let reader = reader("7");
    assert_refuses(&reader, &[r#"{"polynomial":"x+1","coefficients":[2,1]}"#], "disagree");
    assert_refuses(&reader, &[r#"[{"polynomial":"x"},{"polynomial":"x"}]"#], "several");
    let malformed = [r#"{"polynomial":"x",}"#, r#"{"polynomial":"x"} x"#, r#"{"polynomial":true}"#];
    assert_refuses(&reader, &malformed, "syntax error");
}
