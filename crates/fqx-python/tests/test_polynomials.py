"""Polynomials, and the constructions."""

import itertools
import math
from types import MappingProxyType
from typing import Any

import pandas
import pytest

import fqx
from fields import TOWER, all_fields, poly
from fqx import GF, Poly


def test_the_first_example() -> None:
    F = fqx.GF(2**8, modulus=0x11B)
    f = fqx.irreducible(F, 20, kind="random", seed=1)
    assert f.degree == 20 and f.is_irreducible()
    unit, factors = fqx.Poly("x^8 - 1", fqx.GF(7)).factor()
    assert (unit, [(g.degree, m) for g, m in factors]) == (1, [(1, 1)] * 2 + [(2, 1)] * 3)
    assert fqx.Poly([1, 1, 0, 0, 1], fqx.GF(2)).is_primitive()
    K = f.extension_field()
    assert K.base is F and f(K.generator) == 0


def test_the_ways_to_write_a_polynomial_agree() -> None:
    f = Poly("x^3 + 3x + 2", 7)
    same = [[2, 3, 0, 1, 0], (9, -4, False, 7**50 + 1), iter("2301"), {0: 2, 1: 3, 3: 1}, f]
    assert all(Poly(value, 7) == f for value in same)
    assert Poly([1, 0, 3, 2], 7, descending=True) == Poly("[1,0,3,2]", 7, descending=True) == f
    for name in ["json", "pari", "sage", "magma", "gap", "flint"]:
        assert Poly(format(f, name)) == f
    assert Poly("x + 2", 4, integers="numbers") == Poly([2, 1], 4)
    assert Poly(b"\x02\xff", 256).coefficients == [2, 255]
    assert (f.coefficients, f[1], f[10**30], int(f)) == ([2, 3, 0, 1], 3, 0, 7**3 + 3 * 7 + 2)
    assert (Poly([], 7).degree, Poly([0], 7).coefficients, bool(f - f)) == (-1, [], False)


def test_nothing_is_guessed() -> None:
    values: list[Any] = [5, {1, 2}, MappingProxyType({1: 1}), b"x+1", [1.0], [[1]], None, 1.5]
    for value in values:
        with pytest.raises(TypeError):
            Poly(value, 7)
    with pytest.raises(TypeError, match="field"):
        Poly([1, 2])
    with pytest.raises(ValueError, match="integers="):
        Poly("x + 2", 4)
    with pytest.raises(ValueError, match="notation"):
        Poly("283", 2)
    with pytest.raises(ValueError, match="column 5"):
        Poly("x + * 1", 7)
    with pytest.raises(ValueError, match="cannot hold"):
        format(Poly.x(2), "taps")
    with pytest.raises(IndexError):
        Poly.x(2)[-1]


@all_fields
def test_the_number_of_a_polynomial(field: GF) -> None:
    for f in (poly(field, 70, 1), Poly([], field), Poly([field.order - 1] * 5, field)):
        number = sum(int(c) * field.order**i for i, c in enumerate(f.coefficients))
        assert int(f) == number and Poly.from_number(number, field) == f


@all_fields
def test_operators_with_scalars(field: GF) -> None:
    f, c = poly(field, 5, 1), poly(field, 0, 2)
    assert (1 - f, c[0] - f, c[0] * f, f / c[0]) == (-(f - 1), c - f, c * f, f // c)
    assert (f * f / f, 3 * f, +f, divmod(1, f)) == (f, f + f + f, f, (0, 1))
    assert (c**-1 * c, (c * Poly.x(field)) ** 3) == (1, Poly({3: c[0] ** 3}, field))
    assert (pow(f, 5, c), pow(f + 1, -(10**30), f), f.gcd()) == (0, 1, f.monic())
    for wrong in (lambda: f // 0, lambda: f % (f - f), lambda: pow(f, 2, 0), lambda: pow(f, -1, f)):
        with pytest.raises(ZeroDivisionError):
            wrong()
    for wrong in (lambda: (f + 1) / f, lambda: f**-1):
        with pytest.raises(ValueError):
            wrong()


def test_a_polynomial_moves_within_its_tower() -> None:
    f = Poly("x^4 + x + 1", 2)
    roots = [root for root, _ in Poly(f, TOWER).roots()]
    assert len(roots) == 4 and all(f(root) == 0 for root in roots)
    product = math.prod(Poly.x(2) - root for root in roots)
    assert Poly(product, 2).field == GF(2) and product == f
    with pytest.raises(ValueError):
        Poly(Poly([4], TOWER), 4)


@all_fields
def test_interpolation(field: GF) -> None:
    points = range(min(field.order, 80))
    f = poly(field, len(points) - 1, 1)
    assert f(points) == [f(point) for point in points]
    assert Poly.interpolate(points, f(points), field) == f
    assert Poly.from_roots(points, field).roots() == [(point, 1) for point in points]


def test_recurrences() -> None:
    assert fqx.recurrence([1, 1, 2, 3, 5, 8], 101) == Poly("x^2 - x - 1", 101)
    assert fqx.recurrence("000100110101111", 2) == Poly("x^4 + x + 1", 2)
    assert fqx.recurrence([1, 0, 0, 0], 7) == Poly.x(7)
    with pytest.warns(UserWarning, match="3 terms"):
        fqx.recurrence([0, 0, 1], 7)


def test_class_polynomials() -> None:
    coefficients = [12771880859375, -5151296875, 3491750, 1]
    assert fqx.class_polynomial(-23) == coefficients
    assert fqx.class_polynomial(-23, 59) == Poly(coefficients, 59)
    assert Poly(fqx.class_polynomial(-431), 2**127 - 1) == fqx.class_polynomial(-431, 2**127 - 1)


def _sieve(q: int, n: int) -> list[Poly]:
    def monic(degree: int) -> list[Poly]:
        return [Poly.from_number(k, q) for k in range(q**degree, 2 * q**degree)]

    products = {f * g for d in range(1, n // 2 + 1) for f in monic(d) for g in monic(n - d)}
    return [f for f in monic(n) if f not in products]


def _terms(f: Poly) -> int:
    return sum(map(bool, f.coefficients))


@pytest.mark.parametrize(("q", "n"), [(2, 8), (3, 4), (4, 3)])
def test_lists_and_kinds_against_a_sieve(q: int, n: int) -> None:
    every = _sieve(q, n)
    primitive = [f for f in every if f.order() == q**n - 1]
    normal = [f for f in every if f.is_normal()]
    assert list(fqx.irreducibles(q, n)) == every == sorted(every)
    assert list(fqx.irreducibles(q, n, primitive=True)) == primitive
    assert list(fqx.irreducibles(q, n, normal=True)) == normal
    assert list(fqx.irreducibles(q, n, terms=3)) == [f for f in every if _terms(f) == 3]
    shards = [fqx.irreducibles(q, n, shard=(i, 3)) for i in (1, 2, 3)]
    assert sorted(itertools.chain(*shards)) == every
    assert fqx.count_irreducibles(q, n) == len(every)
    assert fqx.count_irreducibles(GF(q), n, primitive=True) == len(primitive)
    assert fqx.irreducible(q, n, kind="first", count=3) == every[:3]
    assert fqx.irreducible(q, n, kind="sparse") == min(every, key=_terms)
    assert fqx.irreducible(q, n, kind="primitive") == primitive[0]
    assert fqx.irreducible(q, n, kind="normal", sparse=True) == min(normal, key=_terms)
    assert sorted(fqx.irreducible(q, n, count=len(every))) == every
    assert set(fqx.irreducible(q, n, kind="random", count=600, seed=1)) == set(every)
    with pytest.raises(ValueError, match="only"):
        fqx.irreducible(q, n, kind="first", count=len(every) + 1)


def test_a_seed_fixes_the_draws_whatever_the_threads() -> None:
    def draw(seed: int | None) -> list[Poly]:
        return fqx.irreducible(65521, 40, kind="random", count=20, seed=seed)

    first = draw(2**256 - 1)
    fqx.set_threads(3)
    assert draw(2**256 - 1) == first != draw(1)
    fqx.set_threads(None)
    assert draw(None) != draw(None)


def test_the_named_methods() -> None:
    constructions: list[Any] = ["auto", "trial", "shoup", "hilbert"]
    f, *others = (fqx.irreducible(101, 6, method=method) for method in constructions)
    g = f * f * others[0]
    for method in ["rabin", "ben-or", "shoup-trace", "butler", "strong", "order"]:
        assert all(h.is_irreducible(method=method) for h in others)
        assert not g.is_irreducible(method=method)
    assert f.is_irreducible(method="shoup-trace", frobenius="matrix", error_bits=40, seed=2)
    assert g.factor(method="berlekamp") == g.factor()
    assert g.factor(method="kaltofen-shoup", splitting="shifts", frobenius="matrix") == g.factor()
    assert (2 * g).factor_distinct_degree() == (2, [(others[0], 1, 6), (f, 2, 6)])
    with pytest.raises(ValueError, match="'ben-or'"):
        f.is_irreducible(method="benor")
    with pytest.raises(ValueError):
        f.is_irreducible(method="butler", frobenius="matrix")


def test_pandas_takes_a_comparison() -> None:
    rows = fqx.compare(3, [4, 8], methods=["rabin", "butler"], frobenius=["powering", "matrix"])
    table = pandas.DataFrame(rows)
    assert (table.strategy.nunique(), set(table.degree)) == (3, {4, 8})
    assert table.median_seconds.dtype == float and table.wrong_verdicts.sum() == 0
    jobs: list[Any] = ["find", "factor", "split"]
    counts = [len({row["strategy"] for row in fqx.compare(7, [6], job=job)}) for job in jobs]
    assert counts == [4, 4, 3]
    (row,) = fqx.compare(7, [3], job="find", methods=["hilbert-gcd"], samples=2, threads=2)
    assert (row["strategy"], row["samples"], row["threads"]) == ("hilbert-gcd", 2, 2)
