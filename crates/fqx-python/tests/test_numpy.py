"""NumPy's scalars and arrays."""

from typing import Any

import numpy as np
import pytest

import fqx
from fields import all_fields, poly
from fqx import GF, Poly

DTYPES = [order + kind + size for order in "<>" for kind in "iu" for size in "1248"]


@pytest.mark.parametrize("dtype", DTYPES)
def test_the_extremes_of_every_dtype(dtype: str) -> None:
    limits = np.iinfo(np.dtype(dtype))
    values = [limits.min, 0, limits.max, 1]
    array = np.array(values, dtype)
    for p in (2, 251, 2**64 - 59, 2**127 - 1):
        field, residues = GF(p), [value % p for value in values]
        assert Poly(array, field).coefficients == residues
        assert Poly(list(array), field).coefficients == residues
        assert [field(1) * n for n in array] == [n * field(1) for n in array] == residues
    x = Poly.x(GF(array[3] + 6))
    assert array[3] - x ** array[3] == 1 - x and x[array[3]] == array[3]
    assert fqx.irreducible(2, array[3]).degree == 1


def test_every_layout() -> None:
    f = Poly("x^2 + 1", 101)
    block = np.arange(24, dtype=np.int32).reshape(2, 3, 4)
    unaligned = np.frombuffer(bytes(range(17)), np.uint16, offset=1)
    repeated = np.broadcast_to(block[0, 1], (3, 4))
    layouts = [block, block.T, block[:, ::-1, ::2], block[:0], block > 3, block.astype(object)]
    for array in [*layouts, unaligned, repeated]:
        assert np.array_equal(f(array), (array.astype(np.int64) ** 2 + 1) % 101)
    assert f(np.array(3)) == 10 and f.field(np.True_) == 1
    assert Poly(block[0, ::-1, 1], 101) == Poly(block[0, :, 1], 101, descending=True)


@all_fields
def test_arrays_hold_numbers(field: GF) -> None:
    q = field.order
    for degree in (3, 100):
        f = poly(field, degree, 1)
        array = f.to_numpy()
        assert array.dtype == (np.int64 if q <= 2**63 else np.uint64 if q <= 2**64 else object)
        assert array.tolist() == f.coefficients and array.flags.writeable
        assert Poly(array, field) == Poly(array[::-1], field, descending=True) == f
        assert f(array).tolist() == [f(c) for c in f.coefficients]
    assert Poly(np.array([]), field).to_numpy().shape == (0,)


@pytest.mark.parametrize("degree", [2, 200])
def test_more_points_than_a_block(degree: int) -> None:
    points = np.arange(5000)
    f = Poly({degree: 1, 0: 5}, 65521)
    assert f(points).tolist() == [(pow(n, degree, 65521) + 5) % 65521 for n in range(5000)]


def test_what_is_no_array_of_numbers_is_refused() -> None:
    arrays: list[Any] = [np.ones(2), np.array(["1"]), np.array([None]), np.array([1], "m8[s]")]
    for array in arrays:
        with pytest.raises(TypeError):
            Poly(array, 4)
    masked = np.ma.array([1, 2], mask=[False, True])
    endless = np.broadcast_to(np.uint8(1), 2**40)
    for array in [np.array([4]), np.array([-2]), np.eye(2, dtype=int), masked, endless]:
        with pytest.raises(ValueError):
            Poly(array, 4)
