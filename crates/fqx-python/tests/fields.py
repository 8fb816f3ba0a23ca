"""The fields that the tests cover, and values in them."""

import pytest

import fqx

SIMPLE = [
    fqx.GF(2),
    fqx.GF(7),
    fqx.GF(2**32 - 5),
    fqx.GF(2**64 - 59),
    fqx.GF(2**127 - 1),
    fqx.GF(2**8, modulus=0x11B),
    fqx.GF(2**64),
    fqx.GF(2**100),
    fqx.GF(3**5),
    fqx.GF(2**61 - 1, 2),
]
TOWER = fqx.GF(16, modulus=["a^2 + a + 1", "b^2 + b + a"])
ODD_TOWER = fqx.irreducible(25, 3).extension_field("t")

simple_fields = pytest.mark.parametrize("field", SIMPLE, ids=str)
all_fields = pytest.mark.parametrize("field", [*SIMPLE, TOWER, ODD_TOWER], ids=str)


def unit(field: fqx.GF, seed: int) -> fqx.Element:
    return field.random(seed=seed) or field(1)


def poly(field: fqx.GF, degree: int, seed: int) -> fqx.Poly:
    """A random polynomial, seldom monic."""
    return unit(field, seed + 100) * fqx.Poly.random(field, degree, seed=seed)
