"""Construct, test and factor polynomials over finite fields.

>>> import fqx
>>> fqx.irreducible(fqx.GF(2), 163, kind="sparse")
Poly('x^163 + x^7 + x^6 + x^3 + 1', GF(2))
"""

from fqx._fqx import (
    GF,
    BudgetError,
    Element,
    Embedding,
    Poly,
    __version__,
    class_polynomial,
    compare,
    count_irreducibles,
    irreducible,
    irreducibles,
    recurrence,
    set_threads,
)

__all__ = [
    "GF",
    "BudgetError",
    "Element",
    "Embedding",
    "Poly",
    "__version__",
    "class_polynomial",
    "compare",
    "count_irreducibles",
    "irreducible",
    "irreducibles",
    "recurrence",
    "set_threads",
]
