"""Problems with gradients and structure: two from structural design, and one with a sparse Hessian."""

from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import Vector
from optimcompat.reference_cases.definition import WITH_GRADIENTS, Problem


def _cantilever(segments: int) -> Problem:
    """x holds the segments' widths, then their heights."""
    load, modulus, length = 5e4, 2e7, 500.0
    arm = length * (1 - np.arange(segments + 1) / segments)  # from each section to the tip
    stress = 6 * load * arm[:-1] / 14e3
    tip = 4 * load * (arm[:-1] ** 3 - arm[1:] ** 3) / modulus / 2.5

    def volume(x: Vector) -> tuple[Any, ...]:
        w, h = x[:segments], x[segments:]
        return length / segments * (w @ h), length / segments * np.concatenate([h, w])

    def limits(x: Vector) -> tuple[Any, ...]:
        w, h = x[:segments], x[segments:]
        s, t = stress / (w * h**2), tip / (w * h**3)
        of_stresses = np.vstack([np.diag(-s / w), np.diag(-2 * s / h)])
        return np.append(s, t.sum()) - 1, [], np.column_stack([of_stresses, np.concatenate([-t / w, -3 * t / h])]), []

    return Problem(
        f"The lightest stepped cantilever of {segments} segments, under limits on stress, deflection and aspect",
        volume,
        x0=[5] * segments + [40] * segments,
        A=np.hstack([-20 * np.eye(segments), np.eye(segments)]),
        b=[0] * segments,
        lb=[1] * segments + [5] * segments,
        nonlcon=limits,
        options=WITH_GRADIENTS,
    )


def _portal_frame() -> Problem:
    """x holds the sides of the square sections of the columns and of the beam."""
    span, load = 550.0, 15.0

    def volume(x: Vector) -> tuple[Any, ...]:
        return span * (2 * x[0] ** 2 + x[1] ** 2), span * np.array([4 * x[0], 2 * x[1]])

    def excess_stress(x: Any) -> Any:
        column, beam = x
        corner = load * span**2 / (12 + 8 * (beam / column) ** 4)
        thrust = corner / span / beam**2
        stresses = [
            load * span / 2 / column**2 + 6 * corner / column**3,
            thrust + 6 * corner / beam**3,
            thrust + 6 * (load * span**2 / 8 - corner) / beam**3,
        ]
        return np.array(stresses) - 130

    def limits(x: Vector) -> tuple[Any, ...]:
        by_complex_step = np.array([excess_stress(x + 1e-30j * axis).imag * 1e30 for axis in np.eye(2)])
        return excess_stress(x), [], by_complex_step, []

    title = "The lightest portal frame under three limits on stress"
    return Problem(title, volume, [7, 30], lb=[0, 0], ub=[np.inf, np.inf], nonlcon=limits, options=WITH_GRADIENTS)


def _broyden(n: int) -> Problem:
    power, half = 7 / 3, n // 2

    def fun(x: Vector) -> tuple[Any, ...]:
        padded = np.concatenate(([0.0], x, [0.0]))
        r, s = (3 - 2 * x) * x - padded[:-2] - padded[2:] + 1, x[:half] + x[half:]
        dr, ds = (power * np.sign(t) * abs(t) ** (power - 1) for t in (r, s))
        gradient = dr * (3 - 4 * x) + np.concatenate((ds, ds))
        gradient[:-1] -= dr[1:]
        gradient[1:] -= dr[:-1]
        return 1 + np.sum(abs(r) ** power) + np.sum(abs(s) ** power), gradient

    pattern = sparse.diags_array([1.0] * 7, offsets=[-half, -2, -1, 0, 1, 2, half], shape=(n, n), format="csr")
    return Problem(
        f"Toint's seven-diagonal Broyden function of {n} variables, in a box",
        fun,
        x0=[-1, 1] * half,
        lb=[-10] * n,
        ub=[10] * n,
        options={"SpecifyObjectiveGradient": True, "HessPattern": pattern},
    )


PROBLEMS = {
    "cantilever5": _cantilever(5),
    "cantilever10": _cantilever(10),
    "portal_frame": _portal_frame(),
    "broyden": _broyden(800),
}
