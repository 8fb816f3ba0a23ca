"""Limits, odd arguments, Ctrl-C, threads and forks."""

import inspect
import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pytest

import fqx
from fields import TOWER
from fqx import GF, Poly

X = Poly.x(7)
HUGE = 10**5000
posix_only = pytest.mark.skipif(os.name != "posix", reason="it needs signals and fork")


@pytest.mark.parametrize(
    "call",
    [
        lambda: GF(2**2**21),
        lambda: GF(2, 2**27),
        lambda: GF(2**9689 - 1),
        lambda: GF("2^2^40"),
        lambda: X**HUGE,
        lambda: (X + 1) ** (2**27 + 1),
        lambda: Poly.x(2**521 - 1) ** 2**26,
        lambda: Poly({2**27: 1}, 2) * Poly.x(2),
        lambda: (X**2**14)(X**2**14),
        lambda: Poly("x^2^40", 7),
        lambda: Poly("(" * 10**5 + "x", 7),
        lambda: Poly({HUGE: 1}, 7),
        lambda: Poly.random(7, 2**40),
        lambda: Poly.from_number(2**2**21, 7),
        lambda: int(X**2**20),
        lambda: fqx.irreducible(7, HUGE),
        lambda: fqx.irreducible(7, 100, kind="random", count=2**24),
        lambda: fqx.count_irreducibles(7, 2**27),
        lambda: fqx.class_polynomial(-4 * HUGE),
        lambda: fqx.compare(7, itertools.count(1)),
        lambda: fqx.compare(7, [2], samples=2**60),
        lambda: X.is_primitive(factors=range(1, 2**60)),
        lambda: fqx.set_threads(10**6),
    ],
)
def test_a_huge_request_meets_a_limit(call: Callable[[], object]) -> None:
    with pytest.raises(ValueError, match="limit"):
        call()


def test_a_tower_has_a_limit() -> None:
    field = GF(7)
    with pytest.raises(ValueError, match="256 levels"):
        for _ in range(300):
            field = (Poly.x(field) - 3).extension_field()
    assert field.generator**2 == 2


def _callables() -> list[Any]:
    linear = (X - 3).extension_field()
    owners = [GF(2), TOWER, linear, TOWER(0), TOWER(7), linear(3), GF(4).embedding(TOWER)]
    owners += [X - X, X**0, X, Poly([1, 2, 1], TOWER), Poly([1, 0, 1], linear)]
    inherited = set(dir(object)) - {"__eq__", "__lt__", "__hash__", "__repr__", "__format__"}
    names = [(owner, name) for owner in owners for name in dir(owner) if name not in inherited]
    found = [getattr(owner, name) for owner, name in names if not name.startswith("to_")]
    functions = [GF, Poly, fqx.irreducible, fqx.irreducibles, fqx.count_irreducibles]
    return [*filter(callable, found), *functions, fqx.recurrence, fqx.class_polynomial]


def test_odd_arguments_give_ordinary_errors() -> None:
    odd: list[Any] = [None, 0, 1, -3, 2, HUGE, -HUGE, 0.5, "", "x", "\ud800", [], [0], {0: 0}]
    odd += [X - X, X, GF(2), TOWER, TOWER(0), TOWER(7), Poly([7], TOWER)]
    calls = [args for count in range(3) for args in itertools.product(odd, repeat=count)]
    answered = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for function, arguments in itertools.product(_callables(), calls):
            try:
                function(*arguments)
            except (ValueError, TypeError, ZeroDivisionError, IndexError):
                continue
            answered += 1
    assert answered > 1000


def test_every_public_name_has_a_docstring() -> None:
    public = [getattr(fqx, name) for name in fqx.__all__ if name[0] != "_"]
    for cls in (GF, Poly, fqx.Element, fqx.Embedding):
        public += [getattr(cls, name) for name in dir(cls) if name[0] != "_"]
    assert [item for item in public if not inspect.getdoc(item)] == []


def _python(program: str, **variables: str) -> subprocess.CompletedProcess[str]:
    command, environment = [sys.executable, "-c", program], os.environ | variables
    return subprocess.run(
        command, check=False, env=environment, capture_output=True, text=True, timeout=120
    )


def test_no_other_package_is_imported() -> None:
    program = """import fqx, sys
fqx.Poly(range(5), 7).factor()
print({"numpy", "galois", "sympy", "flint"} & set(sys.modules))"""
    assert _python(program).stdout == "set()\n"


def test_an_unknown_back_end_is_refused() -> None:
    assert "ImportError" in _python("import fqx", FQX_BACKEND="abacus").stderr


@posix_only
@pytest.mark.parametrize(
    "call",
    [
        "fqx.Poly.random(2**61 - 1, 10**6).factor()",
        "fqx.irreducible(65521, 10**5, method='trial')",
        "fqx.GF(2, 999_999)",
        "pow(fqx.Poly.x(7), 3**10**5, fqx.Poly.random(7, 10**5))",
        "next(fqx.irreducibles(2, 31, shard=(1, 2**60), budget=2**60))",
        "collections.deque(fqx.irreducibles(2, 32), 0)",
        "collections.deque(fqx.GF(2**61 - 1), 0)",
        "fqx.compare(65521, [10**5], inputs=['irreducible'], allowance=1e6)",
    ],
)
def test_ctrl_c_ends_a_call_that_would_take_very_long(call: str) -> None:
    program = f"""import collections, fqx, signal
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.3)
try:
    {call}
except KeyboardInterrupt:
    print(fqx.Poly("x^2 + 1", 7).is_irreducible())"""
    done = _python(program)
    assert (done.returncode, done.stdout, done.stderr) == (0, "True\n", "")


@posix_only
def test_a_long_call_lets_other_threads_run() -> None:
    f, results = Poly.random(2**61 - 1, 10**6, seed=1), []

    def meanwhile() -> None:
        results.append(Poly("x^2 + 1", 7).is_irreducible(method="rabin"))
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, meanwhile).start()
        f.factor()
    signal.signal(signal.SIGINT, previous)
    assert results == [True]


def _work(seed: int) -> object:
    return Poly.random(65521, 300, seed=seed).factor(), hash(Poly.random(7, 30000, seed=seed) ** 2)


@posix_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_threads_and_forks_give_the_same_results() -> None:
    expected = [_work(seed) for seed in range(6)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(_work, range(6))) == expected
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map_async(_work, range(6)).get(120) == expected
