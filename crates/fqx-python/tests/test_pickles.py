"""Pickles, of this release and of the first."""

import copy
import pickle
from pathlib import Path

import pytest

from fields import TOWER, all_fields, poly
from fqx import GF, Poly, _fqx


def stored_values() -> list[object]:
    """What `version_1.pickle` holds. That file is never written again."""
    big, named = GF(2**127 - 1), GF(9, modulus="t^2 + 1")
    return [
        *(GF(2), big, named, TOWER),
        *(big(-1), named(7), TOWER(11)),
        *(Poly({70: 1, 0: 1}, 2), Poly([], 7), Poly([2**100, 1], big), Poly(range(9), named)),
        TOWER.embeddings(GF(2**8, modulus=0x11B))[2],
    ]


def test_the_first_version_opens() -> None:
    loaded = pickle.loads(Path(__file__).with_name("version_1.pickle").read_bytes())
    assert loaded == stored_values() and repr(loaded) == repr(stored_values())


@all_fields
def test_every_protocol(field: GF) -> None:
    f = poly(field, 70, 1)
    values = [field, f, f[3], f - f, field.embedding(field)]
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert repr(pickle.loads(pickle.dumps(values, protocol))) == repr(values)
    assert copy.deepcopy(values) == values and copy.copy(f) == f


def test_many_values_share_one_field() -> None:
    loaded = pickle.loads(pickle.dumps(list(TOWER)))
    assert len({id(a.field) for a in loaded}) == 1


def test_a_damaged_pickle_is_refused() -> None:
    with pytest.raises(ValueError, match="later release"):
        _fqx._restore(2, "prime", 7)
    seven, four = GF(7), GF(4)
    for kind, *parts in [
        ("prime", 8),
        ("prime",),
        ("ring", 7),
        ("extension", Poly("x^2 - 1", 7), "a"),
        ("element", seven, b"\x07"),
        ("poly", seven, b"\x01"),
        ("poly", seven, b"\xff" * 8),
        ("embedding", four, four, [1, 1]),
    ]:
        with pytest.raises(ValueError):
            _fqx._restore(1, str(kind), *parts)
