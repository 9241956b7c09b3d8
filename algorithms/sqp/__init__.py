"""Line-search sequential quadratic programming: fmincon's `sqp` and `sqp-legacy`."""

from optimcompat.algorithms.sqp.loop import solve

__all__ = ["solve"]
