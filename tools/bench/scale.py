"""How time and memory grow. Each solve has a process of its own, so that its peak memory is its own too."""

import multiprocessing
import re
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse

from optimcompat.tools.bench.figures import Figure, duration
from optimcompat.tools.bench.problems import Model, chain, pendulum
from optimcompat.tools.bench.solvers import Timing, counted_seconds, timed

LARGE = 100_000
WARM_UP = 100  # A small solve loads the modules, which are then in neither the time nor the added memory.
GROWTH = 4  # Memory that is linear in n grows by this factor, and memory that is quadratic by its square.
MEGABYTE = 1e6


class Cost(NamedTuple):
    timing: Timing
    peak: float  # bytes, of the whole process
    added: float  # bytes, beyond what the imports took


def peak_memory() -> float:
    """The most that this process has held, in bytes; NaN where the system does not say."""
    status = Path("/proc/self/status")
    if status.exists():  # Linux's getrusage would include what the parent process held.
        found = re.search(r"VmHWM:\s*(\d+)", status.read_text())
        if found:
            return 1024.0 * int(found[1])
    if sys.platform == "win32":
        return np.nan
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def cost(build: Callable[[int], Model], size: int, solver: str, repeats: int = 1) -> Cost:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_cost_here, build, size, solver, repeats).result()


def _cost_here(build: Callable[[int], Model], size: int, solver: str, repeats: int) -> Cost:
    timed(build(WARM_UP), solver)
    before = peak_memory()
    model = build(size)
    timing = min(timed(model, solver) for _ in range(repeats))
    return Cost(timing, peak_memory(), peak_memory() - before)


def pendulum_growth() -> Iterator[Figure]:
    small, large = cost(pendulum, LARGE // 10, "interior-point", repeats=3), cost(pendulum, LARGE, "interior-point")
    short, long = (counted_seconds(each.timing, ()) for each in (small, large))
    yield Figure("pendulum-growth", "peak memory at 300k", large.peak / MEGABYTE, "MB", at_most=1500)
    detail = f"{duration(long)} against {duration(short)}"
    yield Figure("pendulum-growth", "time at 300k over time at 30k", long / short, at_most=15, detail=detail)


def _chain_with_pattern(n: int) -> Model:
    pattern = sparse.diags_array([1.0] * 3, offsets=[-1, 0, 1], shape=(n, n))
    return replace(chain(n), hessian=None, options={"HessPattern": pattern})


def _chain_with_lbfgs(n: int) -> Model:
    return replace(chain(n), hessian=None, options={"HessianApproximation": "lbfgs"})


def _chain_with_dense_row(n: int) -> Model:
    row = sparse.csr_array(np.full((1, n), 1 / n))
    return replace(chain(n), ceq=lambda x: row @ x - 0.05, ceq_jacobian=lambda x: row)


def reflective_chain() -> Iterator[Figure]:
    return _beside_lbfgsb("reflective-100k", _chain_with_pattern, "trust-region-reflective")


def lbfgs_chain() -> Iterator[Figure]:
    return _beside_lbfgsb("lbfgs-100k", _chain_with_lbfgs, "interior-point")


def _beside_lbfgsb(case: str, build: Callable[[int], Model], algorithm: str) -> Iterator[Figure]:
    small, large = cost(build, LARGE // GROWTH, algorithm), cost(build, LARGE, algorithm)
    peer = cost(build, LARGE, "L-BFGS-B")
    ours, theirs = counted_seconds(large.timing, [peer.timing]), counted_seconds(peer.timing, [large.timing])
    detail = f"{duration(ours)} against {duration(theirs)}"
    yield Figure(case, f"{algorithm}, time over L-BFGS-B", ours / theirs, detail=detail)
    yield _memory_ratio(case, f"memory over that for 1/{GROWTH} of the variables", large, small, 1.5 * GROWTH)


def dense_row() -> Iterator[Figure]:
    plain, with_row = cost(chain, LARGE, "interior-point"), cost(_chain_with_dense_row, LARGE, "interior-point")
    long, short = (counted_seconds(each.timing, ()) for each in (with_row, plain))
    detail = f"{duration(long)} against {duration(short)}"
    yield Figure("dense-row", "interior-point, time over that without the row", long / short, detail=detail)
    yield _memory_ratio("dense-row", "memory over that without the row", with_row, plain, 2)


def _memory_ratio(case: str, subject: str, above: Cost, below: Cost, target: float) -> Figure:
    detail = f"{above.added / MEGABYTE:.0f} MB against {below.added / MEGABYTE:.0f} MB"
    return Figure(case, subject, above.added / below.added if below.added else np.nan, at_most=target, detail=detail)
