"""Refusing at once a dense method that cannot fit in the machine."""

import os
from pathlib import Path

from optimcompat.errors import ProblemTooLargeError
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import IP, TRR

WORKING_COPIES = 5  # The matrix, its update and its factors are alive together.
ALWAYS_FITS = 2**28
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def require_memory(setup: Setup) -> None:
    n, options = setup.x0.size, setup.options
    algorithm = options.get("Algorithm", "active-set")
    if algorithm == TRR:  # It keeps only the nonzeros of a Hessian.
        return
    if algorithm == IP:
        if options["HessianFcn"] or options["HessianMultiplyFcn"] or options["HessianApproximation"] != "bfgs":
            return
        rows = n
    else:
        rows = n + setup.b.size + setup.beq.size
    needed = WORKING_COPIES * 8 * n * rows
    if needed < ALWAYS_FITS or needed <= (available := machine_memory()):
        return
    raise ProblemTooLargeError(
        f"With {n} variables, {setup.solver}'s {algorithm} method needs about {needed / 2**30:.0f} GiB for dense "
        f"matrices, and this machine has {available / 2**30:.0f} GiB. These fmincon options would fit: "
        "Algorithm='interior-point' with HessianApproximation='lbfgs', a sparse HessianFcn or a HessianMultiplyFcn; "
        "or Algorithm='trust-region-reflective' with a sparse HessPattern."
    )


def machine_memory() -> float:
    """Bytes of physical memory, or a container's limit if lower; infinite where the system does not say."""
    limits = [float("inf")]
    if hasattr(os, "sysconf") and "SC_PHYS_PAGES" in os.sysconf_names:
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for path in map(Path, _CONTAINER_LIMITS):
        if os.access(path, os.R_OK) and (text := path.read_text().strip()).isdigit():
            limits.append(int(text))
    return min(limits)
