//! The generator polynomials of the binary BCH codes of length 63, from the factors of x⁶³ − 1.

use fqx::prelude::*;
use fqx::text::{Format, Writer};

const LENGTH: usize = 63;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bits = Gf::binary();
    let mut unused = factor::factor(&(Poly::x(&bits).pow(LENGTH)? - 1))?.into_factors();
    let alpha = construct::sparse(&bits, 6)?.extension_field()?.generator();
    let hex = Writer::new(&bits, Format::Hex)?;

    // A code corrects t errors if α, α², …, α^(2t) are roots of its generator.
    let (mut generator, mut codes) = (Poly::one(&bits), Vec::new());
    for exponent in 1..LENGTH {
        let root = alpha.pow(exponent);
        if generator.evaluate_above(&root)?.is_zero() {
            continue;
        }
        codes.push((exponent / 2, generator.clone()));
        let minimal = Poly::minimal_polynomial(&root);
        let index = unused.iter().position(|(f, _)| *f == minimal).ok_or("not a factor")?;
        generator *= unused.swap_remove(index).0;
    }

    for (errors, g) in &codes[1..] {
        let dimension = LENGTH - g.degree().unwrap_or(0);
        println!("[{LENGTH}, {dimension}] corrects {errors}: {}", hex.to_string(g));
    }
    assert_eq!(codes[2], (2, Poly::parse(&bits, "x^12 + x^10 + x^8 + x^5 + x^4 + x^3 + 1")?));
    assert_eq!(codes.last().map(|(errors, g)| (*errors, g.degree())), Some((15, Some(56))));
    Ok(())
}
