"""A strictly feasible step: the best of the subspace step, its reflection and the gradient step ([CL94], [BCL99])."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Vector, norm
from optimcompat.algorithms.trust_region.box import Box
from optimcompat.algorithms.trust_region.model import Model

LEAST_FRACTION = 0.95  # of the way to a bound ([CL96]); it tends to 1 as steps shrink, for quadratic convergence
BLOCKED = 0.25  # share of the subspace step's decrease below which the bounds are taken to be in the way


class Kind(Enum):
    SUBSPACE = auto()
    REFLECTED = auto()
    GRADIENT = auto()
    PROJECTED = auto()


class Step(NamedTuple):
    scaled: Vector
    predicted: float  # the model's value, so negative
    kind: Kind


def choose_step(model: Model, box: Box, x: Vector, trial: Vector, radius: float) -> Step:
    """`trial` minimises the model in the subspace, heedless of the bounds."""

    def rated(scaled: Vector, kind: Kind) -> Step:
        return Step(scaled, model.value(scaled), kind)

    free = rated(trial, Kind.SUBSPACE)
    move = model.scale * trial
    fraction = max(LEAST_FRACTION, 1 - norm(move))
    candidates = [rated(_along_gradient(model, box, x, radius, fraction), Kind.GRADIENT)]
    room = box.room(x, move)
    reach = room.min()
    if reach > 1:
        candidates.insert(0, free)
    else:
        reflected = _reflected(model, box, x, reach * trial, np.where(room == reach, -trial, trial), radius)
        candidates += [rated(fraction * reach * trial, Kind.SUBSPACE), rated(fraction * reflected, Kind.REFLECTED)]
        if min(step.predicted for step in candidates) > BLOCKED * free.predicted:
            # One reflection gets past one bound in an iteration, and thousands may be in the way. Stopping each
            # component at its own bound gets past them all (Heinkenschloss, Ulbrich and Ulbrich 1999).
            for length in (1, 0.25):
                candidates.append(rated(np.minimum(fraction * room, length) * trial, Kind.PROJECTED))
    return min(candidates, key=lambda step: step.predicted if np.isfinite(step.predicted) else np.inf)


def _along_gradient(model: Model, box: Box, x: Vector, radius: float, fraction: float) -> Vector:
    descent = -model.gradient / norm(model.gradient)
    longest = min(radius, fraction * box.room(x, model.scale * descent).min())
    return _line_minimum(descent.dot(model.gradient), descent.dot(model.times(descent)), longest) * descent


def _reflected(model: Model, box: Box, x: Vector, corner: Vector, onward: Vector, radius: float) -> Vector:
    """The best point on the leg that leaves the first bound, up to the next bound or the edge of the region."""
    onward = onward / norm(onward)
    along = corner.dot(onward)
    to_edge = max(along * along + radius * radius - corner.dot(corner), 0) ** 0.5 - along
    to_bound = box.room(x + model.scale * corner, model.scale * onward).min()
    image = model.times(onward)
    slope = onward.dot(model.gradient) + corner.dot(image)
    return corner + _line_minimum(slope, onward.dot(image), max(min(to_edge, to_bound), 0)) * onward


def _line_minimum(slope: float, curvature: float, longest: float) -> float:
    """The t in [0, longest] that minimises slope t + ½ curvature t²."""
    if curvature > 0:
        return min(max(-slope / curvature, 0), longest)
    return longest if slope + curvature * longest / 2 < 0 else 0
