//! The AES field and its S-box, as FIPS 197 defines them.

use fqx::Modulus;
use fqx::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bits = Gf::binary();
    let field = Poly::parse(&bits, "x^8 + x^4 + x^3 + x + 1")?.extension_field()?;
    let byte = |value: u8| field.element(value);
    assert_eq!(byte(0x57)? * byte(0x83)?, byte(0xc1)?);

    // The affine step adds five rotations of a byte, which is a product modulo x⁸ + 1.
    let rotations = Modulus::new(&Poly::parse(&bits, "x^8 + 1")?)?;
    let (mask, constant) = (Poly::parse(&bits, "0x1f")?, byte(0x63)?);
    let mut s_box = Vec::new();
    for b in field.elements() {
        let inverse = Poly::from_element(&b.inverse().unwrap_or(b));
        s_box.push(rotations.mul(&inverse, &mask).to_element(&field)? + &constant);
    }
    for row in s_box.chunks(16) {
        let row: Vec<_> = row.iter().map(|s| format!("{:02x}", s.number())).collect();
        println!("{}", row.join(" "));
    }
    assert_eq!(s_box[0x53], byte(0xed)?);

    // By Lagrange's formula the S-box is a polynomial, and a short one.
    let x = Poly::x(&field);
    let mut interpolation = Poly::zero(&field);
    for (b, s) in field.elements().zip(&s_box) {
        interpolation += s * (1 - (&x - b).pow(255)?);
    }
    println!("S(x) = {interpolation}");
    assert_eq!(interpolation.terms().count(), 9);
    Ok(())
}
