//! Fields that only implement the open traits.

use std::fmt;

use fqx_field::{Adapter, Field};
use fqx_poly::{Modulus, Poly};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::reference;

#[derive(Clone, Debug, PartialEq)]
struct Rationals;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Fraction(BigInt, BigInt);

fn fraction(numerator: BigInt, denominator: BigInt) -> Fraction {
    let gcd = numerator.gcd(&denominator);
    let gcd = if denominator < BigInt::ZERO { -gcd } else { gcd };
    Fraction(numerator / &gcd, denominator / gcd)
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.0, self.1)
    }
}

impl Field for Rationals {
    type Elem = Fraction;

    fn zero(&self) -> Fraction {
        Fraction(0.into(), 1.into())
    }
    fn one(&self) -> Fraction {
        Fraction(1.into(), 1.into())
    }
    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        fraction(&a.0 * &b.1 + &b.0 * &a.1, &a.1 * &b.1)
    }
    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction(-&a.0, a.1.clone())
    }
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        fraction(&a.0 * &b.0, &a.1 * &b.1)
    }
    fn inverse(&self, a: &Fraction) -> Option<Fraction> {
        (!self.is_zero(a)).then(|| fraction(a.1.clone(), a.0.clone()))
    }
}

#[test]
fn the_rationals_get_polynomials() {
    let field = Adapter::new(Rationals);
    let x = Poly::x(&field);
    let (a, b) = ((&x * 2 + 1).pow(70).unwrap(), (&x * 3 - 1).pow(40).unwrap());
    assert_eq!(&a * &b, reference::product(&a, &b));
    assert_eq!((&a * &b + &x).div_rem(&b), Ok((a, x.clone())));
    assert_eq!(((&x * 2 + 1) * (&x - 5)).gcd(&(&x * 4 + 2)).to_string(), "x + 1/2");
    assert_eq!(Poly::from_integers(&field, [7, 4, 5, 2]).discriminant(), field.integer(-3864));
    let gaussian = Modulus::new(&(x.square() + 1)).unwrap();
    assert_eq!(gaussian.inverse(&(&x + 1)), Some((-x + 1) / 2));
}
