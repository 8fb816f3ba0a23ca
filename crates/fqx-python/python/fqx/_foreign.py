"""Conversions from and to NumPy, galois, SymPy and python-flint.

A value is told by the packages that are already loaded, so none is imported to recognise it. The
functions that recognise return None for a value that they do not know.
"""

import operator
import sys
from functools import lru_cache
from typing import Any

from fqx._fqx import GF, Element, Poly


def _is(value: object, package: str, *names: str) -> bool:
    module = sys.modules.get(package)
    return module is not None and any(isinstance(value, getattr(module, n, ())) for n in names)


def _extension(p: int, modulus: list[int]) -> GF:
    return _kept_field(p, tuple(modulus) if len(modulus) > 2 else None)


@lru_cache(maxsize=32)
def _kept_field(p: int, modulus: tuple[int, ...] | None) -> GF:
    found = GF(p, modulus=modulus)
    if found.characteristic != p:
        raise ValueError(f"{p} is not a prime, so its residues form no field")
    return found


def _prime(p: Any) -> GF:
    return _kept_field(int(p), None)


def _integers(values: Any) -> list[int]:
    return [int(value) for value in values]


def field(value: Any) -> GF | None:
    """The field of galois, SymPy or python-flint."""
    galois = sys.modules.get("galois")
    if galois and isinstance(value, type) and issubclass(value, galois.FieldArray):
        return _galois_field(value)
    if _is(value, "flint", "fq_default_ctx"):
        return _extension(int(value.prime()), _integers(value.modulus().coeffs()))
    if _is(value, "flint", "fmpz_mod_ctx"):
        return _prime(value.modulus())
    if _is(value, "sympy", "FiniteField"):
        return _prime(value.characteristic())
    return None


@lru_cache(maxsize=32)
def _galois_field(value: Any) -> GF:
    return _extension(value.characteristic, value.irreducible_poly.coeffs.tolist()[::-1])


def _flint_number(a: Any, p: int) -> int:
    number = 0
    for digit in reversed(a.to_list()):
        number = number * p + int(digit)
    return number


def _flint_element(a: Any) -> Element:
    # It does not tell its context, but the modulus follows from a power of the generator.
    p, degree = int(a.polynomial().modulus()), len(a.to_list())
    generator = a * 0 + sys.modules["flint"].fmpz_poly([0, 1])
    modulus = [*_integers((-(generator**degree)).to_list()), 1]
    return _extension(p, modulus)(_flint_number(a, p))


def _element(value: Any) -> Element | None:
    if _is(value, "galois", "FieldArray"):
        return _galois_field(value.__class__)(int(value)) if value.ndim == 0 else None
    if _is(value, "flint", "nmod", "fmpz_mod"):
        return _prime(int(value * 0 - 1) + 1)(int(value))
    if _is(value, "flint", "fq_default"):
        return _flint_element(value)
    if _is(value, "sympy.polys.domains.modularinteger", "ModularInteger"):
        return _prime(value.mod)(int(value))
    return None


def integer(value: Any) -> int | None:
    """The integer, unless it is an element or a polynomial that poses as one."""
    if _is(value, "numpy", "bool_"):
        return int(value)
    if _is(value, "galois", "FieldArray", "Poly"):
        return None
    try:
        return operator.index(value)
    except TypeError:
        return None


def scalar(value: Any) -> int | Element | None:
    """The integer or the element."""
    n = integer(value)
    return _element(value) if n is None else n


def polynomial(value: Any, given: GF | None) -> Poly | None:
    """The polynomial over its own field, or if it has none over the prime field of `given`."""
    if _is(value, "galois", "Poly"):
        return Poly(value.coeffs[::-1], value.field)
    if _is(value, "flint", "nmod_poly", "fmpz_mod_poly"):
        return Poly(_integers(value.coeffs()), _prime(value.modulus()))
    if _is(value, "flint", "fq_default_poly"):
        own = GF(value.context().base_field())
        p = own.characteristic
        return Poly([_flint_number(c, p) for c in value.coeffs()], own)
    if _is(value, "flint", "fmpz_poly", "fmpq_poly"):
        return _reduced(value.coeffs(), given)
    if _is(value, "sympy", "Poly", "Expr"):
        return _sympy_polynomial(value, given)
    return None


def _sympy_polynomial(value: Any, given: GF | None) -> Poly:
    sympy = sys.modules["sympy"]
    if not value.is_Poly:
        value = value.as_poly(*(value.free_symbols or [sympy.Dummy()]))
    if value is None or not value.is_univariate:
        raise ValueError("it is no polynomial in one variable")
    coefficients = value.all_coeffs()[::-1]
    if value.domain.is_FiniteField:
        return Poly(_integers(coefficients), value.domain)
    if not all(c.is_Rational for c in coefficients):
        raise ValueError("the coefficients must be rational, or in a prime field")
    return _reduced(coefficients, given)


def _reduced(rationals: Any, given: GF | None) -> Poly:
    if given is None:
        raise TypeError("rational coefficients need a field")
    prime = _prime(given.characteristic)
    return Poly([prime(c.numerator) / int(c.denominator) for c in rationals], prime)


def array(value: Any, given: GF) -> tuple[bytes | list[Any], bool, tuple[int, ...]] | None:
    """The items, as words or as objects; whether the words are signed; and the shape."""
    if not _is(value, "numpy", "ndarray"):
        return None
    numpy = sys.modules["numpy"]
    if _is(value, "galois", "FieldArray"):
        own, level = _galois_field(value.__class__), given
        while level != own and level.base is not None:
            level = level.base
        if level != own:
            raise ValueError(f"the fields differ: {given!r} and {own!r}")
    if _is(value, "numpy.ma", "MaskedArray") and value.mask.any():
        raise ValueError("the array has masked entries")
    # A view may repeat one item any number of times.
    if value.size > 2**27 + 1:
        raise ValueError("the size of the array is above the limit of 2^27")
    plain, kind = numpy.asarray(value), value.dtype.kind
    if kind == "O" or plain.size == 0:
        return plain.ravel().tolist(), False, plain.shape
    if kind not in "biu":
        raise TypeError(f"expected an array of integers, not of {value.dtype}")
    words = plain.astype("<i8" if kind == "i" else "<u8", copy=False)
    return words.tobytes(), kind == "i", plain.shape


def to_numpy(words: bytearray, order: int, shape: list[int]) -> Any:
    """The array of numbers below `order`, from their words."""
    import numpy

    if order <= 2**64:
        return numpy.frombuffer(words, "<i8" if order <= 2**63 else "<u8").reshape(shape)
    size = ((order - 1).bit_length() + 63) // 64 * 8
    numbers = [int.from_bytes(words[i : i + size], "little") for i in range(0, len(words), size)]
    return numpy.array(numbers, dtype=object).reshape(shape)


def _simple_modulus(own: GF, package: str) -> Poly:
    """The modulus of an extension over its prime field."""
    modulus = own.modulus
    if modulus is None or modulus.degree != own.degree:
        raise ValueError(f"{package} has no towers; use an embedding in GF({own.order})")
    return modulus


@lru_cache(maxsize=32)
def _galois_class(own: GF) -> Any:
    import galois

    modulus = None if own.degree == 1 else int(_simple_modulus(own, "galois"))
    # It would otherwise search for the same element, far more slowly.
    generator = int(own.primitive_element())
    return galois.GF(own.order, irreducible_poly=modulus, primitive_element=generator, verify=False)


def to_galois(value: GF | Element | Poly) -> Any:
    if isinstance(value, GF):
        return _galois_class(value)
    cls = _galois_class(value.field)
    if isinstance(value, Element):
        return cls(int(value))
    return sys.modules["galois"].Poly(cls(value.to_numpy().tolist() or [0]), order="asc")


@lru_cache(maxsize=32)
def _flint_context(own: GF) -> Any:
    import flint

    if own.degree == 1:
        return flint.fq_default_ctx(own.order, 1)
    modulus = _integers(_simple_modulus(own, "python-flint").coefficients)
    return flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(own.characteristic)(modulus))


def to_flint(value: GF | Element | Poly) -> Any:
    import flint

    if isinstance(value, GF):
        return _flint_context(value)
    own, p = value.field, value.field.characteristic
    if isinstance(value, Element):
        digits = Poly.from_number(int(value), _prime(p)).coefficients
        return _flint_context(own)(_integers(digits))
    if own.degree > 1:
        ring = flint.fq_default_poly_ctx(_flint_context(own))
        return ring([to_flint(c) for c in value.coefficients])
    numbers = _integers(value.coefficients)
    return flint.nmod_poly(numbers, p) if p < 2**64 else flint.fmpz_mod_poly_ctx(p)(numbers)


def to_sympy(value: GF | Element | Poly) -> Any:
    import sympy

    own = value if isinstance(value, GF) else value.field
    if own.degree > 1:
        raise ValueError(f"SymPy has only prime fields, and this is {own}")
    domain = sympy.GF(own.order)
    if isinstance(value, Poly):
        return sympy.Poly(_integers(reversed(value.coefficients)), sympy.Symbol("x"), domain=domain)
    return domain(int(value)) if isinstance(value, Element) else domain
