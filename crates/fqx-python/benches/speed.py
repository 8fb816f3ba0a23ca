"""Times fqx, galois and python-flint on the same jobs, and prints the rows of the README's table.

Usage: python speed.py [ROW]...   with rows counted from 1; by default all of them.
"""

import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import methodcaller
from statistics import mean, median
from typing import Any

import flint
import galois
import numpy

import fqx

PEERS = ("fqx", "galois", "flint")
SECONDS = 0.5
Call = Callable[[Any], object]


@dataclass
class Cold:
    """A statement for each peer, timed in a new process, after the import unless it is that."""

    title: str
    statements: tuple[str, str, str]

    def seconds(self, peer: int) -> float | None:
        statement = self.statements[peer]
        setup = "" if statement.startswith("import") else f"import {PEERS[peer]}"
        lines = [
            "from time import perf_counter as t",
            setup,
            "s = t()",
            statement,
            "print(t() - s)",
        ]
        command = [sys.executable, "-c", "\n".join(lines)]
        return median(float(subprocess.check_output(command)) for _ in range(3))


@dataclass
class Warm:
    """A call for each peer, after one that is not timed, on inputs that are converted beforehand.

    Each call has an input of its own, since galois remembers answers.
    """

    title: str
    draw: Callable[[int], Any]
    calls: tuple[Call, Call | None, Call | None]
    count: int = 20

    def seconds(self, peer: int) -> float | None:
        call = self.calls[peer]
        if call is None:
            return None
        first, *inputs = (converted(self.draw(seed), peer) for seed in range(self.count + 1))
        call(first)
        times: list[float] = []
        batch = max(1, self.count // 20)
        while inputs and (len(times) < 3 or sum(times) * batch < SECONDS):
            taken, inputs = inputs[:batch], inputs[batch:]
            start = time.perf_counter()
            for value in taken:
                call(value)
            times.append((time.perf_counter() - start) / batch)
        return mean(times)


def converted(value: Any, peer: int) -> Any:
    if peer == 0 or isinstance(value, int):
        return value
    if isinstance(value, tuple):
        return tuple(converted(part, peer) for part in value)
    return getattr(value, f"to_{PEERS[peer]}")()


def random(q: int, degree: int) -> Callable[[int], fqx.Poly]:
    return lambda seed: fqx.Poly.random(q, degree, seed=seed)


def irreducible(q: int, degree: int) -> Callable[[int], fqx.Poly]:
    return lambda seed: fqx.irreducible(q, degree, kind="random", seed=seed)


def pair(draw: Callable[[int], Any]) -> Callable[[int], tuple[Any, Any]]:
    return lambda seed: (draw(2 * seed), draw(2 * seed + 1))


def product(factors: Any) -> object:
    return factors[0] * factors[1]


P, BYTE = 65521, fqx.GF(2**8)
POINTS = numpy.arange(P)
PRODUCTS = (product, product, product)
FACTOR = (methodcaller("factor"), methodcaller("factors"), methodcaller("factor"))
ROWS: list[Cold | Warm] = [
    Cold("Import", ("import fqx", "import galois", "import flint")),
    Cold("Make GF(2^127)", ("fqx.GF(2, 127)", "galois.GF(2, 127)", "flint.fq_default_ctx(2, 127)")),
    Warm(
        "Construct degrees 21 to 40 over GF(65521)",
        lambda seed: 20 + seed,
        (
            partial(fqx.irreducible, P),
            partial(galois.irreducible_poly, P, method="random"),
            lambda degree: flint.fq_default_ctx(P, degree).modulus(),
        ),
    ),
    Warm(
        "Test an irreducible of degree 256 over GF(2)",
        irreducible(2, 256),
        (methodcaller("is_irreducible"), methodcaller("is_irreducible"), methodcaller("factor")),
    ),
    Warm(
        "Test primitivity at degree 64 over GF(2)",
        irreducible(2, 64),
        (methodcaller("is_primitive"), methodcaller("is_primitive"), None),
    ),
    Warm("Factor degree 64 over GF(65521)", random(P, 64), FACTOR),
    Warm("Factor degree 32 over GF(2^8)", random(2**8, 32), FACTOR),
    Warm(
        "Roots at degree 64 over GF(2^255 − 19)",
        random(2**255 - 19, 64),
        (methodcaller("roots"), None, methodcaller("roots")),
    ),
    Warm("Multiply degree 1,000 over GF(65521)", pair(random(P, 1000)), PRODUCTS, 100),
    Warm("Multiply degree 8 over GF(65521)", pair(random(P, 8)), PRODUCTS, 2000),
    Warm("Multiply elements of GF(2^8)", pair(lambda seed: BYTE.random(seed=seed)), PRODUCTS, 4000),
    Warm(
        "Evaluate degree 16 at all of GF(65521)",
        random(P, 16),
        (lambda f: f(POINTS), lambda f: f(f.field(POINTS)), lambda f: list(map(f, range(P)))),
    ),
]


def figure(value: float) -> str:
    """Two significant digits."""
    return f"{float(f'{value:.2g}'):,.10g}"


def main() -> None:
    fqx.set_threads(1)
    for row in [ROWS[int(number) - 1] for number in sys.argv[1:]] or ROWS:
        own, *others = (row.seconds(peer) for peer in range(len(PEERS)))
        assert own is not None
        ratios = ("–" if other is None else figure(other / own) for other in others)
        print(f"| {row.title} | {figure(own * 1e6)} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    main()
