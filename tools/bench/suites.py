"""The benchmarks by name."""

from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from functools import partial

from optimcompat.errors import ArgumentError
from optimcompat.tools.bench import bridge, cutest, overheads, scale, speed
from optimcompat.tools.bench.figures import Figure

Benchmark = Callable[[], Iterator[Figure]]

SUITES: dict[str, dict[str, Benchmark]] = {
    "speed": {name: partial(speed.race, name) for name in speed.RACES},
    "scale": {
        "pendulum-growth": scale.pendulum_growth,
        "reflective-100k": scale.reflective_chain,
        "lbfgs-100k": scale.lbfgs_chain,
        "dense-row": scale.dense_row,
        "import": overheads.import_time,
        "parallel": overheads.parallel_gain,
    },
    "bridge": {"bridge-evaluation": bridge.evaluation, "bridge-start": bridge.start_up},
    "robustness": {"cutest": partial(cutest.measure, list(cutest.BEST))},
}


def select(names: Sequence[str]) -> dict[str, Benchmark]:
    """Each name is a suite, a case, one of the CUTEst problems, or "all"."""
    cases = {name: benchmark for suite in SUITES.values() for name, benchmark in suite.items()}
    groups = {"all": cases, **SUITES, **{name: {name: benchmark} for name, benchmark in cases.items()}}
    chosen: dict[str, Benchmark] = {}
    for name in names:
        if name not in groups and name not in cutest.BEST:
            near = get_close_matches(name, [*groups, *cutest.BEST], 1)
            hint = f" Did you mean {near[0]!r}?" if near else ""
            raise ArgumentError(f"No benchmark is named {name!r}.{hint} --list shows them all.")
        chosen |= groups.get(name, {})
    if problems := [name for name in cutest.BEST if name in names]:
        chosen.setdefault("cutest", partial(cutest.measure, problems))
    return chosen
