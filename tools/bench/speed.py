"""Whole-solve wall time over a peer's. The solvers take turns, so that the ratio holds on a busy machine."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from optimcompat.tools.bench import problems
from optimcompat.tools.bench.figures import Figure, duration, require
from optimcompat.tools.bench.problems import Model
from optimcompat.tools.bench.solvers import IPOPT, counted_seconds, timed

SECONDS_OF_ROUNDS = 4.0


class Race(NamedTuple):
    build: Callable[[], Model]
    peer: str
    targets: dict[str, float | None]  # for each of our algorithms, the most that its ratio may be


_SMALL: dict[str, float | None] = {"sqp": 1, "interior-point": 2.5, "active-set": 2.5}
RACES = {
    "disk": Race(problems.disk, "SLSQP", _SMALL),
    "hs71": Race(problems.hs71, "SLSQP", _SMALL),
    "portfolio-300": Race(
        partial(problems.portfolio, 300), "SLSQP", {"sqp": 0.25, "interior-point": 0.25, "active-set": 1}
    ),
    "beam-153": Race(partial(problems.dense_beam, 50), "SLSQP", {"sqp": 1, "interior-point": 1, "active-set": None}),
    "beam-3k": Race(partial(problems.beam, 1_000), IPOPT, {"interior-point": 1}),
    "pendulum-30k": Race(partial(problems.pendulum, 10_000), IPOPT, {"interior-point": 1}),
    "pendulum-300k": Race(partial(problems.pendulum, 100_000), IPOPT, {"interior-point": 1}),
}


def best_times(model: Model, solvers: Sequence[str]) -> dict[str, float]:
    """Each solver's best time over the rounds, or NaN where its answer does not count."""
    stop = time.perf_counter() + SECONDS_OF_ROUNDS
    best = {solver: timed(model, solver) for solver in solvers}
    while time.perf_counter() < stop:
        best = {solver: min(timing, timed(model, solver)) for solver, timing in best.items()}
    return {solver: counted_seconds(timing, best.values()) for solver, timing in best.items()}


def race(name: str) -> Iterator[Figure]:
    build, peer, targets = RACES[name]
    if peer == IPOPT:
        require("ipyopt", "ipopt")
    seconds = best_times(build(), [*targets, peer])
    for algorithm, target in targets.items():
        detail = f"{duration(seconds[algorithm])} against {duration(seconds[peer])}"
        yield Figure(
            name, f"{algorithm}, time over {peer}", seconds[algorithm] / seconds[peer], "", target, None, detail
        )
