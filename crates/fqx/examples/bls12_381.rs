//! The tower Fp ⊂ Fp2 ⊂ Fp6 ⊂ Fp12 of the pairing-friendly curve BLS12-381.

use fqx::BigUint;
use fqx::prelude::*;
use rand_chacha::ChaCha20Rng;
use rand_core::SeedableRng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The curve's parameter is −z.
    let z = BigUint::from(0xd201_0000_0001_0000_u64);
    let r = z.pow(4) - z.pow(2) + 1u8;
    let p = (&z + 1u8).pow(2) * &r / 3u8 - &z;

    let fp = Gf::prime(p.clone())?;
    let fp2 = Poly::parse(&fp, "x^2 + 1")?.extension_field()?.with_generator_name("u")?;
    let fp6 = Poly::parse(&fp2, "x^3 - (u + 1)")?.extension_field()?.with_generator_name("v")?;
    let fp12 = Poly::parse(&fp6, "x^2 - v")?.extension_field()?.with_generator_name("w")?;

    let (u, w) = (fp12.lift(&fp2.generator())?, fp12.generator());
    assert_eq!(w.pow(6u8), u + 1);
    assert_eq!(Poly::minimal_polynomial_over(&w, &fp)?, Poly::parse(&fp, "x^12 - 2x^6 + 2")?);

    // The final exponentiation of a pairing, by (p⁶ − 1)(p² + 1) and then by (p⁴ − p² + 1)/r.
    let frobenius = |a: &Element, times: usize| (0..times).fold(a.clone(), |a, _| a.frobenius());
    let f = fp12.random(&mut ChaCha20Rng::seed_from_u64(381));
    let unitary = frobenius(&f, 6) / f;
    assert!(unitary.norm().is_one());
    let value = (frobenius(&unitary, 2) * unitary).pow((p.pow(4) - p.pow(2) + 1u8) / &r);
    assert!(!value.is_one() && value.pow(r).is_one());
    println!("an element of order r: {value}");
    Ok(())
}
