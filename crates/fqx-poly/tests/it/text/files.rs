//! However a file is saved, it has the same lines.

use std::io::{self, Read};

use fqx_poly::text::{Lines, Notation};

use super::reader;

/// Gives one byte at a time, so that every character and line end is cut in two.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn results(input: impl Read) -> Vec<String> {
    let reader = reader("7");
    let read = Lines::new(input).map(|line| line?.parse(|text| reader.read(text)));
    let describe = |error: fqx_poly::text::Error| format!("{}:{}", error.line(), error.column());
    read.map(|result| result.map_or_else(describe, |f| f.to_string())).collect()
}

#[test]
fn encodings_and_line_ends() {
    let file = "# 𝔽₇, résumé \\\n\n \u{a0}\nx² − 1  \n𝑥^1\\\n0 # ten\nx + \\ \n  ?\n[1 2]";
    for end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = mark.to_owned() + &file.replace('\n', end);
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                let expected = ["x^2 + 6", "x^10", "8:3", "2*x + 1"];
                assert_eq!(results(&bytes[..]), expected);
                assert_eq!(results(Trickle(&bytes)), expected);
            }
        }
    }
}

#[test]
fn odd_files() {
    assert_eq!(
        results(&b"# caf\xe9\nx\xb2\xa0\x96\xa03\xb7x\n\xe9\n\x1a"[..]),
        ["x^2 + 4*x", "3:1"]
    );
    assert_eq!(results(&b"x"[..]), ["x"]);
    assert_eq!(results(&b"x\n\xef\xbb\xbfx\n"[..]), ["x", "x"]);
    // UTF-16 that is cut off in the middle of a digit.
    assert_eq!(results(&b"\xff\xfex\0^\x001\x002"[..]), ["1:4"]);
    for empty in [&b""[..], b"\xff\xfe", b"\xef\xbb\xbf", b"\n\n"] {
        assert!(results(empty).is_empty());
    }
}

#[test]
fn a_line_that_ends_in_an_operator_goes_on() {
    let file = "x^3 + # more\n\n# to come\n 2 \\cdot\nx −\n1\n-----\nx^\n2\n + 1\nx +\n\n";
    let expected = ["x^3 + 2*x + 6", "7:2", "x^2", "1", "11:4"];
    assert_eq!(results(file.as_bytes()), expected);
    assert_eq!(results(Trickle(file.as_bytes())), expected);
    let mut lines = Lines::new(&b"x\n+ 1\n-x\nx +\n"[..]);
    let states: Vec<_> = (0..3)
        .map(|_| (lines.next().unwrap().unwrap().looks_continued(), lines.is_ready()))
        .collect();
    assert_eq!(states, [(false, true), (true, true), (false, false)]);
}

#[test]
fn lists_and_json_go_on_over_lines() {
    let array = "[\n  {\n    \"polynomial\": \"x\",\n    \"note\": \"# [\"\n  },\n  {\n    \"field\": \"5\", \"polynomial\": \"x\"\n  }\n]\n";
    let compact = "[{\"coefficients\":[1]},{\"coefficients\":[2]}]\n";
    for (file, expected) in [
        (array, &["x", "7:15"][..]),
        (compact, &["1", "2"]),
        ("```text\n[1, 2,\n3]\n```\n ~~~\n[1 2\n 3]\n", &["3*x^2 + 2*x + 1"; 2]),
        ("[\n  <x, 2>,\n\n  <x + 1, 1>\n]\nx\n", &["x^3 + x^2", "x"]),
        ("[ x+Z(7)^0, \n  x ]\n", &["x^2 + x"]),
        // A bracket that was left open spoils no other line.
        ("[1, 2\n\n[3]\n{\"a\": 1,\nx\n[1,\n", &["1:6", "3", "4:8", "x", "6:3"]),
    ] {
        for file in [file.to_owned(), file.replace('\n', "\r\n")] {
            assert_eq!(results(file.as_bytes()), expected, "{file}");
            assert_eq!(results(Trickle(file.as_bytes())), expected);
        }
    }
}

#[test]
fn a_spreadsheet_quotes_cells_and_marks_missing_ones() {
    let reader = reader("7").with_notation(Notation::List);
    let lines = Lines::new(&b"\"2\",\"3\"\n2,#N/A,1\n#DIV/0!,1\n1 #NUMBER\n"[..]);
    let read = lines.map(|line| reader.read(line.unwrap().text()).ok().map(|f| f.to_string()));
    assert_eq!(read.collect::<Vec<_>>(), [Some("3*x + 2".into()), None, None, Some("1".into())]);
}
