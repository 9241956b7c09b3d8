"""`UseParallel`: finite-difference points spread over joblib's workers, or over whatever backend it is set to."""

from collections.abc import Callable, Iterable
from typing import Any

from optimcompat.algorithms.arrays import Vector
from optimcompat.algorithms.problem import PointMap
from optimcompat.errors import OptionError


def parallel_map() -> PointMap:
    try:
        import joblib
    except ImportError:
        raise OptionError(
            "UseParallel needs joblib, which is not installed. Run `pip install joblib`, or unset UseParallel."
        ) from None
    # A count from joblib.parallel_config is the user's choice; without one, every core is used.
    workers = joblib.parallel.get_active_backend()[1] or -1

    def map_points(function: Callable[[Vector], Any], points: Iterable[Vector]) -> Iterable[Any]:
        # Without max_nbytes, large arrays would reach the workers as read-only memory maps.
        spread = joblib.Parallel(n_jobs=workers, max_nbytes=None)
        return spread(joblib.delayed(function)(point) for point in points)

    return map_points
