"""What importing costs, and what UseParallel gains."""

import subprocess
import sys
import time
from collections.abc import Iterator

import numpy as np

from optimcompat import fmincon, optimoptions
from optimcompat.algorithms.arrays import Vector
from optimcompat.tools.bench.figures import Figure, duration, require

IMPORT_ROUNDS = 7
MODEL_SECONDS = 0.05
MODEL_VARIABLES = 16
WORKERS = 2


def import_time() -> Iterator[Figure]:
    statements = "import optimcompat", "from optimcompat import fmincon", "import scipy.optimize"
    ours, usable, theirs = np.min([list(map(_import_seconds, statements)) for _ in range(IMPORT_ROUNDS)], axis=0)
    detail = f"{duration(ours)} against {duration(theirs)}"
    yield Figure("import", "time over scipy.optimize", ours / theirs, at_most=1, detail=detail)
    # The package loads its names on first use, so this is the time that a user sees.
    yield Figure("import", "with fmincon loaded", usable / theirs, detail=duration(usable))


def _import_seconds(statement: str) -> float:
    program = f"import time; start = time.perf_counter(); {statement}; print(time.perf_counter() - start)"
    return float(subprocess.run([sys.executable, "-c", program], check=True, capture_output=True, text=True).stdout)


def parallel_gain() -> Iterator[Figure]:
    require("joblib", "parallel")
    from joblib import parallel_config

    with parallel_config(n_jobs=WORKERS):
        (serial, expected), (first, _), (again, x) = (_expensive_solve(parallel) for parallel in (False, True, True))
    detail = f"{duration(again)} against {duration(serial)}; {duration(first)} with the workers' start"
    gain = serial / again if np.array_equal(x, expected) else np.nan
    yield Figure("parallel", f"speed-up of a 50 ms model on {WORKERS} workers", gain, at_least=1.6, detail=detail)


def _expensive_solve(parallel: bool) -> tuple[float, Vector]:
    seconds, weights = MODEL_SECONDS, np.linspace(0.3, 0.7, MODEL_VARIABLES)

    def model(x: Vector) -> float:
        end = time.thread_time() + seconds
        while time.thread_time() < end:  # It computes rather than sleeps, so that it needs a core.
            pass
        return float(weights @ (x - 1) ** 2)

    options = optimoptions("fmincon", Algorithm="sqp", Display="off", UseParallel=parallel)
    start = time.perf_counter()
    x = fmincon(model, np.zeros(weights.size), A=np.ones(weights.size), b=1, options=options).x
    return time.perf_counter() - start, x
