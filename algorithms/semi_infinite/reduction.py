"""A semi-infinite problem as the SQP loop sees it: each constraint stands for the peaks that it has at the point."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.active_set.model import Model, Site, Trial
from optimcompat.algorithms.arrays import EMPTY, Dense, Vector, all_finite
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Iteration, UndefinedStart
from optimcompat.algorithms.problem import Constraints, Multipliers, Point, Problem
from optimcompat.algorithms.semi_infinite.peaks import find_peaks, interpolate
from optimcompat.algorithms.semi_infinite.sampling import CHECKING_SAMPLES, WORKING_SAMPLES, Grids, Sampled, Samples

CHECK_LEVELS = 5  # The answer is checked on a sampling up to 32 times finer.
ERROR_PER_LEVEL = 16  # what halving the interval divides a cubic's error by
FOLLOWED_WITHIN = 0.15  # A peak no farther than this share of the range from an old one is taken to be the same.


class Rows(NamedTuple):
    """The finite constraints that stand for one semi-infinite one: its peaks, then its guards."""

    places: Dense
    peaks: int
    coarseness: float  # the largest interpolation error, as a share of what can be allowed


class Layout(NamedTuple):
    """`Trial.detail`: where the rows of a point come from."""

    plain: Point  # with the linear constraints alone
    level: int
    finite: int  # how many ordinary constraints come before the rows
    rows: list[Rows]

    @property
    def starts(self) -> list[int]:
        """Where each constraint's rows begin, and where the last one's end."""
        return np.cumsum([self.finite] + [len(rows.places) for rows in self.rows]).tolist()


class Reduction(Model):
    """The merit function has one penalty for each semi-infinite constraint, on its highest peak.

    So it stays continuous as peaks come and go.
    """

    returns_least_violation = True

    def __init__(self, problem: Problem, sampled: Sampled, count: int, tolerance: float) -> None:
        super().__init__(problem)
        self.sampled, self.constraint_count, self.tolerance = sampled, count, tolerance
        self.level = self.least_level = 0

    def start(self) -> Site:
        plain = self.evaluator.evaluate(self.inside(self.problem.x0), 1)
        if not plain.defined:
            raise UndefinedStart(UndefinedStart.OBJECTIVE)
        first = self.sampled(plain.x, np.full((self.constraint_count, 2), np.nan))
        self.grids = Grids(first)
        trial = self._reduced(plain, first, 0)
        if not trial.point.defined:
            raise UndefinedStart(UndefinedStart.CONSTRAINTS)
        if (site := self.linearise(trial)) is None:
            raise UndefinedStart(UndefinedStart.DERIVATIVES)
        return site

    def evaluate(self, x: Vector) -> Trial:
        return self._sample(self.evaluator.evaluate(x), self.level)

    def linearise(self, trial: Trial) -> Site | None:
        """Adapt the sampling, then difference each row at its own place: a peak's movement is of second order."""
        trial = self._adapted(trial)
        layout: Layout = trial.detail
        self.level = layout.level
        held = _held_in_place(self.sampled, self.grids.at(layout.level), layout.rows)
        evaluator = Evaluator(replace(self.problem, constraints=held))
        derivatives = evaluator.differentiate(trial.point)
        self.count_adjustment += evaluator.count
        return self.site(trial, derivatives) if derivatives.defined else None

    def second_look(self, site: Site) -> Site | None:
        """Go on with a finer sampling if it shows a violation that slipped between the samples."""
        layout: Layout = site.trial.detail
        level = layout.level
        while level < layout.level + CHECK_LEVELS and any(self._refinable(level, CHECKING_SAMPLES)):
            level += 1
        if level == layout.level:
            return None
        finest = self._sample(layout.plain, level)
        if not finest.point.defined or finest.violation <= self.tolerance:
            return None
        coarser = (self._sample(layout.plain, between) for between in range(layout.level + 1, level))
        shown = next((trial for trial in coarser if trial.violation > 0.9 * finest.violation), finest)
        self.least_level = shown.detail.level
        return self.linearise(shown)

    def leniency(self, tolerance: float) -> float:
        """Stricter than fmincon's: Chebyshev fits are so ill-conditioned that they look flat far from the answer."""
        return max(1e-4, tolerance)

    def differences_are_used(self) -> bool:
        return True

    def gradient_ratios(self, site: Site) -> Vector:
        return _by_constraint(np.minimum, super().gradient_ratios(site), site.trial.detail)

    def pooled(self, site: Site, of_rows: Vector, of_bounds: Vector) -> Vector:
        return _by_constraint(np.add, super().pooled(site, of_rows, of_bounds), site.trial.detail)

    def reallocated(self, of_rows: Vector, old: Site, new: Site) -> Vector:
        """Each multiplier follows its peak, or goes to the nearest row if the peak is gone."""
        before: Layout = old.trial.detail
        after: Layout = new.trial.detail
        moved = np.zeros(len(new.rows))
        moved[: after.finite] = of_rows[: before.finite]
        for was, now, source, target in zip(before.rows, after.rows, before.starts, after.starts, strict=False):
            for row in of_rows[source : source + len(was.places)].nonzero()[0]:
                distances = abs(now.places - was.places[row]).max(axis=1)
                followed = row < was.peaks and distances[: now.peaks].min() <= FOLLOWED_WITHIN
                moved[target + distances[: now.peaks if followed else None].argmin()] += of_rows[source + row]
        return moved

    def reported(self, row: Iteration, site: Site) -> Iteration:
        ordinary = site.trial.detail.finite - row.point.equalities.size
        return row._replace(point=row.point._replace(inequalities=row.point.inequalities[:ordinary]))

    def multipliers(self, site: Site, of_rows: Vector, of_bounds: Vector) -> Multipliers:
        return super().multipliers(site, of_rows[: site.trial.detail.finite], of_bounds)

    def _adapted(self, trial: Trial) -> Trial:
        """The same point on the coarsest sampling whose interpolation errors do not matter."""
        plain, level, _, rows = trial.detail
        if level > self.least_level and all(each.coarseness < ERROR_PER_LEVEL**-2 for each in rows):
            coarser = self._sample(plain, level - 1)
            if coarser.point.defined and not self._too_coarse(coarser.detail):
                return coarser
        while self._too_coarse(trial.detail):
            finer = self._sample(plain, trial.detail.level + 1)
            if not finer.point.defined:
                break
            trial = finer
        return trial

    def _too_coarse(self, layout: Layout) -> bool:
        refinable = self._refinable(layout.level, WORKING_SAMPLES)
        return any(can and rows.coarseness > 1 for can, rows in zip(refinable, layout.rows, strict=True))

    def _refinable(self, level: int, most_samples: int) -> list[bool]:
        return [self.grids.can_refine(index, level, most_samples) for index in range(self.constraint_count)]

    def _sample(self, plain: Point, level: int) -> Trial:
        samples = self.sampled(plain.x, self.grids.at(level))
        trial = self._reduced(plain, samples, level)
        if level and trial.point.defined:
            self.grids.note_response(samples)
        return trial

    def _reduced(self, plain: Point, samples: Samples, level: int) -> Trial:
        if not (plain.defined and all(map(all_finite, (samples.c, samples.ceq, *samples.K)))):
            return Trial(plain._replace(defined=False), EMPTY, EMPTY, np.nan)
        rows, heights = zip(*(self._rows(K) for K in samples.K), strict=True)
        equalities = np.concatenate((plain.equalities, samples.ceq))
        inequalities = np.concatenate((plain.inequalities, samples.c, *heights))
        layout = Layout(plain, level, equalities.size + plain.inequalities.size + samples.c.size, list(rows))
        trial = self.trial(plain._replace(inequalities=inequalities, equalities=equalities), layout)
        return trial._replace(excess=_by_constraint(np.maximum, trial.excess, layout))

    def _rows(self, K: Dense) -> tuple[Rows, Vector]:
        n = self.problem.x0.size
        peaks = find_peaks(K, most=50 + 4 * n)
        places = np.concatenate((peaks.places, _guards(K, peaks.places, n)))
        heights = interpolate(K, places)
        # Accuracy matters as a peak nears zero.
        allowed = np.maximum(0.1 * abs(heights[: peaks.errors.size]), max(0.25 * self.tolerance, 1e-14))
        return Rows(places, peaks.errors.size, float((peaks.errors / allowed).max())), heights


def _guards(K: Dense, peaks: Dense, n: int) -> Dense:
    """A coarse lattice of samples away from the peaks.

    The description has the peaks alone, but those say nothing of where a long step will raise new ones.
    """
    last = np.maximum(np.array(K.shape) - 1, 1)
    count = 16 + 4 * n if K.shape[1] == 1 else int((64 + 16 * n) ** 0.5)
    axes = [np.unique(np.linspace(0, size - 1, count + 1).round()) for size in K.shape]
    lattice = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, 2) / last
    return lattice[abs(lattice[:, None] - peaks).max(axis=2).min(axis=1) > 0.25 / count]


def _by_constraint(combine: np.ufunc, entries: Vector, layout: Layout) -> Vector:
    """Merge the entries of each semi-infinite constraint's rows into one."""
    *starts, end = layout.starts
    return np.concatenate((entries[: layout.finite], combine.reduceat(entries[:end], starts), entries[end:]))


def _held_in_place(sampled: Sampled, intervals: Dense, rows: list[Rows]) -> Constraints:
    def constraints(x: Vector, order: int) -> tuple[Vector, Vector, None]:
        c, ceq, K, _ = sampled(x, intervals)
        return np.concatenate((c, *map(interpolate, K, (each.places for each in rows)))), ceq, None

    return constraints
