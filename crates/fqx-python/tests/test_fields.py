"""Fields, elements and embeddings."""

import itertools
from typing import Any

import pytest

import fqx
from fields import ODD_TOWER, TOWER, all_fields, poly, unit
from fqx import GF, Poly


def test_the_ways_to_name_a_field_agree() -> None:
    aes = GF(2**8, modulus=0x11B)
    bits = [1, 1, 0, 1, 1, 0, 0, 0, 1]
    for modulus in [283, "0x11b", "t^8+t^4+t^3+t+1", bits, Poly(bits, 2), ["x^8+x^4+x^3+x+1"]]:
        for same in [GF(2, 8, modulus=modulus), GF(2, modulus=modulus), GF("2^8", modulus=modulus)]:
            assert same == aes and hash(same) == hash(aes)
    assert GF(256) == GF(2, 8) == GF(4, 4) == GF("GF(2^8)") == GF("2", 8) != aes
    assert GF(aes) is aes
    assert (aes.order, aes.characteristic, aes.degree, aes.base) == (256, 2, 8, GF(2))
    assert (aes.modulus, GF(7).modulus, GF(7).base) == (Poly(bits, 2), None, None)
    assert repr(GF(9, name="t").generator) == repr(GF(GF(9), name="t").generator) == "t"
    assert GF(16, modulus=Poly("x^2 + x + a", 4)) == TOWER


@pytest.mark.parametrize("order", [0, 1, -7, 6, True, "", "2^", "Z/4Z", 2**128 + 1])
def test_what_is_no_order_is_refused(order: Any) -> None:
    with pytest.raises(ValueError):
        GF(order)


@pytest.mark.parametrize("modulus", [0x11A, 0x13, 0, 1, -0x11B, [], "a^4+a+1", Poly("x^8+2", 5)])
def test_what_is_no_modulus_is_refused(modulus: Any) -> None:
    with pytest.raises(ValueError):
        GF(256, modulus=modulus)


def test_what_an_integer_means() -> None:
    p, k = GF(7), GF(9)
    assert [p(n) for n in (-1, 10, True, 7**99 + 2, -(7**99) - 2)] == [6, 3, 1, 2, 5]
    assert p(3) + 7**99 == 3 and p(3) != 10 and p(-1) != -1
    a = k.generator
    assert (k(3), k(-1), k("a + 1"), 4 * a, a * -(3**99 + 1), a - 2) == (a, 2, 4, a, -a, a + 1)
    for wrong in (lambda: k(9), lambda: k(-3), lambda: k(10**5000), lambda: a + 3, lambda: 4 / a):
        with pytest.raises(ValueError):
            wrong()
    others: list[Any] = [1.0, None, [1], Poly([1], k)]
    for other in others:
        with pytest.raises(TypeError):
            k(other)


@all_fields
def test_powers(field: GF) -> None:
    a, zero = unit(field, 1), field(0)
    huge = (field.order - 1) * 10**5000
    assert a ** (huge + 2) == a * a and a ** (-huge - 1) == a**-1 == 1 / a
    assert (zero**0, zero**huge) == (1, 0)
    for wrong in (lambda: zero**-1, lambda: a / 0, lambda: 1 / zero):
        with pytest.raises(ZeroDivisionError):
            wrong()


@all_fields
def test_text_reads_back(field: GF) -> None:
    f = poly(field, 3, 1)
    assert eval(repr(field), {"GF": GF}) == field
    assert eval(repr(f), {"GF": GF, "Poly": Poly}) == f
    assert field(str(f[3])) == f[3]
    assert (f"{f}", f"{f[3]}", f"{f[3]:>999}") == (str(f), str(f[3]), str(f[3]).rjust(999))


def test_x_is_the_generator_of_a_simple_extension() -> None:
    assert GF(2**8, modulus="x^8 + x^4 + x^3 + x + 1")("x^8") == 0x1B
    for field, text in [(GF(7), "x"), (TOWER, "x"), (GF(4), "w"), (GF(4), "x + a")]:
        with pytest.raises(ValueError):
            field(text)


def test_latex() -> None:
    k = GF(2**12)
    assert (k._repr_latex_(), GF(7)._repr_latex_()) == (
        r"$\mathbb{F}_{2^{12}}$",
        r"$\mathbb{F}_{7}$",
    )
    assert (k.generator**11)._repr_latex_() == "$a^{11}$"
    assert Poly("x^12 + 3x", 7)._repr_latex_() == "$x^{12} + 3 x$"


def test_equal_values_have_equal_hashes() -> None:
    big = GF(2**127 - 1)
    fields = [GF(2), GF(4), TOWER, GF(16), GF(16, name="t"), big, GF(big.order, 2)]
    numbers = [0, 1, 3, 2**61 - 1, 2**100]
    values: list[object] = [*numbers, -1, True, *fields]
    for k, n in itertools.product(fields, numbers):
        if n < k.order:
            values += [k(n), Poly([n], k), Poly([n, 1], k)]
    for a, b in itertools.product(values, repeat=2):
        assert (a == b) == (b == a) != (a != b)
        assert a != b or hash(a) == hash(b)
    assert GF(4)(3) == TOWER(3) != GF(16)(3)
    assert Poly([3, 1], 4) == Poly([3, 1], TOWER) != Poly([3, 1], 16)


def test_iteration_and_membership() -> None:
    assert [int(a) for a in TOWER] == list(range(16))
    assert sorted(TOWER, reverse=True)[::-1] == list(TOWER)
    assert [a in GF(4) for a in TOWER] == [a**4 == a for a in TOWER]
    assert 15 in TOWER and 16 not in TOWER and GF(16)(1) not in TOWER and "a" not in TOWER


def test_levels_combine_and_other_fields_do_not() -> None:
    a, b = GF(4).generator, TOWER.generator
    assert b * b + b == a and (a * b).field is TOWER
    assert GF(4)(b**5).field == GF(4)
    for wrong in (lambda: a + GF(16).generator, lambda: GF(4)(b), lambda: Poly.x(3) * a):
        with pytest.raises(ValueError, match="fields differ"):
            wrong()


@pytest.mark.parametrize("field", [GF(2), GF(41), GF(27), TOWER], ids=str)
def test_orders_and_logarithms_by_brute_force(field: GF) -> None:
    units = list(field)[1:]
    powers = {a: [a**k for k in range(field.order)] for a in units}
    assert [a.order() for a in units] == [powers[a].index(field(1), 1) for a in units]
    generator = next(a for a in units if len(set(powers[a])) == len(units))
    assert field.primitive_element() == field.primitive_element(budget=100) == generator
    for a, base in itertools.product(units, repeat=2):
        assert a.log() == powers[generator].index(a)
        if a in powers[base]:
            assert a.log(base) == powers[base].index(a)
        else:
            with pytest.raises(ValueError, match="no logarithm"):
                a.log(base)


def test_conjugates_over_each_level() -> None:
    a = unit(ODD_TOWER, 1)
    for level in (GF(5), GF(25), ODD_TOWER):
        conjugates = [a ** (level.order**i) for i in range(6 // level.degree)]
        minimal = Poly.from_roots(conjugates, ODD_TOWER)
        assert a.minimal_polynomial(level) == a.minimal_polynomial(level.order) == minimal
        assert a.trace(level) == a.trace(level.order) == sum(conjugates)
        assert a.norm(level) == (-1) ** len(conjugates) * minimal[0]
    assert (a.trace().field, a.norm().field, a.minimal_polynomial().field) == (GF(5),) * 3
    other = a.minimal_polynomial(125)
    assert other.degree == 2 and GF(125).embedding(ODD_TOWER)(other)(a) == 0
    with pytest.raises(ValueError):
        a.trace(125)


def test_embeddings_are_the_homomorphisms() -> None:
    target = GF(2**8, modulus=0x11B)
    maps = TOWER.embeddings(target)
    assert len(set(maps)) == 4 and TOWER.embedding(target) in maps
    for e in maps:
        assert (e.source, e.target, e.images) == (TOWER, target, [e(2**i) for i in range(4)])
        for a, b in itertools.product(TOWER, repeat=2):
            assert (e(a * b), e(a + b), e.preimage(e(a))) == (e(a) * e(b), e(a) + e(b), a)
    for wrong in (lambda: maps[0].preimage(target.generator), lambda: TOWER.embedding(8)):
        with pytest.raises(ValueError):
            wrong()


def test_a_budget_ends_in_its_own_error() -> None:
    r, s = 2**89 - 1, 2**107 - 1
    field = next(GF(p) for p in itertools.count(2 * r * s + 1, 2 * r * s) if pow(2, p - 1, p) == 1)
    x = Poly.x(field)
    for hard in (field.primitive_element, field(3).order, (x - 3).order):
        with pytest.raises(fqx.BudgetError, match="factors"):
            hard(budget=0)
    assert (x - 3).order(budget=9, factors=[r]) == field(3).order(budget=9, factors=[s])
    with pytest.raises(fqx.BudgetError):
        field(5).log(budget=9, factors=[r])
    with pytest.raises(fqx.BudgetError):
        fqx.class_polynomial(-143855, 7, budget=1)
    with pytest.raises(fqx.BudgetError, match="max_discriminant"):
        fqx.irreducible(7, 50, method="hilbert", max_discriminant=10)
