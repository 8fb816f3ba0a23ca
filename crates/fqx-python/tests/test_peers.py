"""Answers from python-flint, galois and SymPy, and conversions from and to them."""

import operator
from typing import Any

import flint
import galois
import pytest
import sympy

import fqx
from fields import SIMPLE, TOWER, poly, simple_fields, unit
from fqx import GF, Poly

FIELD_OPERATORS = [operator.add, operator.sub, operator.mul, operator.truediv]
RING_OPERATORS = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]


@simple_fields
def test_elements_against_flint(field: GF) -> None:
    assert GF(field.to_flint()) == field
    for seed in range(5):
        a, b = unit(field, seed), unit(field, seed + 5)
        c, d = a.to_flint(), b.to_flint()
        assert all(field(op(c, d)) == op(a, b) for op in FIELD_OPERATORS)
        assert (field(c**12345), field(3 * c), c.is_square()) == (a**12345, 3 * a, a.is_square())
        assert (int(c.trace()), int(c.norm())) == (a.trace(), a.norm())
        assert (a * a).sqrt() == min(a, -a)


@simple_fields
@pytest.mark.parametrize("degree", [7, 1500])
def test_arithmetic_against_flint(field: GF, degree: int) -> None:
    f, g, small = poly(field, degree, 1), poly(field, degree // 2, 2), poly(field, 4, 3)
    u, v, w = f.to_flint(), g.to_flint(), small.to_flint()
    assert all(Poly(op(u, v)) == op(f, g) for op in RING_OPERATORS)
    assert Poly((u * w).gcd(v * w)) == (f * small).gcd(g * small)
    assert (Poly(u.derivative()), Poly(u.reverse())) == (f.derivative(), f.reciprocal())
    assert Poly(w.compose(v)) == small(g) and Poly(w**5) == small**5
    assert Poly(v.pow_mod(1000, w)) == pow(g, 1000, small)
    d, s, t = f.xgcd(g)
    assert d == s * f + t * g == f.gcd(g) and f.lcm(g) * d == (f * g).monic()
    if field.degree == 1:
        assert field(u.resultant(v)) == f.resultant(g)
        assert field(w.discriminant()) == small.discriminant()


@simple_fields
def test_factors_against_flint(field: GF) -> None:
    f = poly(field, 9, 1) * poly(field, 3, 2) ** 2 * poly(field, 1, 3) ** 3
    for name in ("factor", "factor_squarefree"):
        leading, parts = getattr(f.to_flint(), name)()
        ours, factors = getattr(f, name)()
        assert (ours, sorted(factors)) == (field(leading), sorted((Poly(g), m) for g, m in parts))
    assert f.roots() == sorted((field(root), m) for root, m in f.to_flint().roots())
    for g in (fqx.irreducible(field, 6), fqx.irreducible(field, 5, kind="random", seed=1), f):
        multiplicities = [m for _, m in g.to_flint().factor()[1]]
        assert (multiplicities == [1]) == g.is_irreducible() == (g is not f)


def test_flint_values_keep_their_fields() -> None:
    nine = flint.fq_default_ctx(3, 2)
    assert GF(nine) == GF(9) and GF(9).to_flint() == nine
    assert GF(9)(nine([1, 2])) == 7 and GF(7)(flint.fmpz_mod_ctx(7)(3)) == 3
    assert Poly(flint.fq_default_poly_ctx(nine)([nine.gen(), 1])) == Poly("x + a", 9)
    assert Poly(flint.fmpz_poly([5, 1]), 9) == Poly([2, 1], 9)
    assert Poly(flint.fmpq_poly([1, 2], 2), 7) == Poly([4, 1], 7)
    for wrong in (
        lambda: GF(9, modulus="a^2 + 1")(nine.gen()),
        lambda: GF(5)(flint.nmod(3, 7)),
        lambda: Poly(flint.nmod_poly([1, 1], 4)),
        lambda: Poly(flint.nmod_poly([1, 1], 7), 5),
        TOWER.to_flint,
    ):
        with pytest.raises(ValueError):
            wrong()


# Built by galois alone, and without its compiler, which would take minutes.
def _galois_field(order: int, modulus: int | None = None, generator: int | None = None) -> Any:
    return galois.GF(
        order,
        irreducible_poly=modulus,
        primitive_element=generator,
        verify=False,
        compile="python-calculate",
    )


@pytest.mark.parametrize("arguments", [(2,), (7,), (2**127 - 1,), (9,), (256, 0x11B, 3)], ids=str)
def test_against_galois(arguments: Any) -> None:
    theirs = _galois_field(*arguments)
    field = GF(theirs)
    assert field.to_galois() is theirs and field.primitive_element() == int(
        theirs.primitive_element
    )
    a, b = unit(field, 1), unit(field, 2)
    c, d = theirs(int(a)), b.to_galois()
    assert all(field(op(c, d)) == op(a, b) for op in FIELD_OPERATORS)
    assert Poly(c.minimal_poly()) == a.minimal_polynomial()
    f, g = poly(field, 6, 1), poly(field, 3, 2)
    u, v = f.to_galois(), galois.Poly.Int(int(g), theirs)
    assert all(Poly(op(u, v)) == op(f, g) for op in RING_OPERATORS)
    assert (Poly(u - u), (f - f).to_galois(), Poly(u.coeffs, field, descending=True)) == (
        0,
        u - u,
        f,
    )
    if field.order <= 256:
        assert (a.order(), a.log()) == (c.multiplicative_order(), c.log())
        assert f(theirs.elements).tolist() == u(theirs.elements).tolist()
        factors, multiplicities = f.monic().to_galois().factors()
        assert f.factor()[1] == sorted(zip(map(Poly, factors), multiplicities, strict=True))


@pytest.mark.parametrize(("q", "n"), [(2, 6), (7, 2), (9, 2)])
def test_constructions_against_galois(q: int, n: int) -> None:
    _galois_field(q)
    assert list(fqx.irreducibles(q, n)) == [Poly(f) for f in galois.irreducible_polys(q, n)]
    assert fqx.irreducible(q, n, kind="primitive") == Poly(galois.primitive_poly(q, n))
    if q != 9:
        assert fqx.irreducible(q, 12, kind="conway") == Poly(galois.conway_poly(q, 12))


def test_galois_values_keep_their_fields() -> None:
    aes = _galois_field(256, 0x11B, 3)
    for wrong in (lambda: GF(256)(aes(2)), lambda: Poly(aes([1, 2]), 256), TOWER.to_galois):
        with pytest.raises(ValueError):
            wrong()
    assert GF(256, modulus=aes.irreducible_poly) == GF(aes) and aes(2) not in GF(256)
    # A polynomial of galois has `__index__`, but is no integer.
    with pytest.raises(ValueError):
        GF(3, modulus=aes.irreducible_poly)
    with pytest.raises(TypeError):
        Poly.x(2).gcd(aes.irreducible_poly)


@pytest.mark.parametrize("field", [field for field in SIMPLE if field.degree == 1], ids=str)
def test_against_sympy(field: GF) -> None:
    f = poly(field, 6, 1)
    assert (GF(field.to_sympy()), field(f[6].to_sympy()), Poly(f.to_sympy())) == (field, f[6], f)
    assert Poly((f - f).to_sympy()) == 0
    assert f.factor()[1] == sorted((Poly(g), m) for g, m in f.to_sympy().factor_list()[1])


def test_sympy_expressions() -> None:
    s, t = sympy.symbols("s t")
    assert Poly((t + 1) ** 2 / 2, 7) == Poly("(x + 1)^2 / 2", 7)
    assert Poly(sympy.Poly(t + 3, t), 4) == Poly("x + 1", 4)
    for wrong in (s * t, 1 / t, t + 0.5, sympy.sqrt(2) * t, sympy.Poly(t, modulus=5)):
        with pytest.raises(ValueError):
            Poly(wrong, 7)
    with pytest.raises(ZeroDivisionError):
        Poly(t / 7, 7)
    with pytest.raises(ValueError, match="only prime fields"):
        Poly.x(4).to_sympy()
