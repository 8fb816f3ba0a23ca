//! Status 2, with a message that names the cause.

use super::{command, run};

#[test]
fn each_error_names_its_cause() {
    for (arguments, cause) in [
        ("test -q 15 x+1", "not a prime"),
        ("test -q 4 --modulus a^2+1 x+1", "--modulus, column 1: the modulus is reducible"),
        ("test -q 8 --modulus a^2+a+1 x+1", "degree 2"),
        ("test -q 2 x^^2", "line 1, column 3: syntax error"),
        ("test -q 2 -x^^2", "line 1, column 4"),
        ("test x+1", "--field"),
        ("find -n 3", "--field"),
        ("convert -q 256 x^2+3*x+2", "--integers"),
        ("convert -q 5 Mod(1,7)*x", "clash"),
        ("convert -q 2 8,4,3,1,0", "--from"),
        ("convert --from crc-normal 0x1021", "--width"),
        ("convert --width 16 0x1021", "--from"),
        ("convert -q 7 x --format hex", "GF(2)"),
        ("convert -q 7 -i no-such-file", "no-such-file"),
        ("factor -q 7 0", "zero"),
        ("minpoly -q 4 x", "no generator"),
        ("minpoly -q 16 --over 8 a", "no subfield"),
        ("embed -q 8 --into 16", "no embedding"),
        ("embed -q 4 --into 16 --into-modulus a^4+1", "--into-modulus, column 1"),
        ("reduce -q 7 --by x^2-1 1/(x+1)", "no inverse"),
        ("reduce -q 7 --by 3 x", "--by: the modulus is a constant"),
        ("recurrence -q 7 []", "empty"),
        ("gcd -q 7", "empty"),
        ("gcd x_mod_7 x_mod_5", "argument 2"),
        ("convert 0x170 --format taps", "no constant term"),
        ("factor 0x170 --format crc-koopman", "no constant term"),
        ("test -q 2 polys.txt", "--input"),
        ("test -q 2 $11B", "--from hex"),
        ("test -q 2 11f", "--from"),
        ("test -q 2 ./polys", "--input"),
        ("test -q 2 gcd(x,x+1)", "fqx gcd"),
        ("test -q 2 Factors(x^2+1)", "fqx factor"),
        ("test -q 2 sin(x)", "functions are not evaluated"),
        ("test -q 2 CRC-32", "--width"),
        ("test --width 32 0x04c11db7", "lacks its top bit"),
        ("log -q 7 0", "zero"),
        ("log -q 7 --base 0 1", "--base: zero"),
        ("log -q 7 --base 2 3", "no power of the base"),
        ("order --element -q 7 0", "zero"),
        ("count -n 1 -q GF(9,modulus=x^2+2)", "reducible"),
        ("class-poly -D -5", "discriminant"),
        ("find -q 2 -n 0", "at least 1"),
        ("find -q 2 -n 8 --kind sparse --method shoup", "--kind"),
        ("find -q 2 -n 8 --kind conway --count 2", "only one"),
        ("list -q 2 -n 8 --shard 3/2", "shard"),
        ("find -q 101 -n 50 --method hilbert --max-discriminant 100", "--max-discriminant"),
        ("count -q 2 -n 1277 --primitive --budget 1", "--budget"),
        ("order 0x11b --factor 7", "7 does not divide"),
        ("frobnicate", "frobnicate"),
    ] {
        let run = run(arguments);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{arguments}");
        assert!(run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn limits_are_refused_by_that_word() {
    for arguments in [
        "test -q 2 x^99999999999+1",
        "factor -q 3 ((x+1)^65536)^65536",
        "test -q 2^2^40 x",
        "test -q 2^9689-1 x",
        "find -q 2 -n 2^27+1",
        "find -q 2 -n 10^30",
        "find -q 2^255-19 -n 2^25",
        "list -q 2^255-19 -n 2^25",
        "count -q 2^255-19 -n 2^27",
        "test -q 65521 x^1000000+x+3 --method butler",
        "factor -q 65521 x^1000000+x+3 --method berlekamp",
    ] {
        let run = run(arguments);
        assert!(run.status == 2 && run.stderr.contains("limit"), "{arguments}: {run:?}");
    }
}

#[test]
fn likely_slips_get_a_note_beside_the_answer() {
    for (arguments, note) in [
        ("convert 0x1021", "crc-normal with width 16"),
        ("gcd 0x1021 0x3", "argument 1"),
        ("reduce --by 0x1021 x", "--by"),
        ("convert x+Z(1000003,2)", "conway modulus a^2 + 999999*a + 2"),
    ] {
        let run = run(arguments);
        assert!(run.status == 0 && run.stderr.contains(note), "{arguments}: {run:?}");
    }
    assert_eq!(run("convert 0x11021").stderr, "");
}

#[test]
fn too_few_polynomials_is_an_error() {
    let run = run("find -q 2 -n 2 --kind first --count 2");
    assert_eq!((run.status, run.stdout.as_str()), (2, "x^2 + x + 1\n"));
}

#[test]
fn an_unknown_back_end_is_refused() {
    let output = command("convert -q 2 x").env("FQX_BACKEND", "abacus").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("abacus"));
}
