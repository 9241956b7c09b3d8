"""The problems, by family. A family's runs are in the file of its name under `records/`.

Formulas keep the order of operations of the recorded runs, because some paths turn on the last bit.
"""

from optimcompat.reference_cases.problems import (
    awkward,
    exponential,
    hock_schittkowski,
    other_solvers,
    small,
    structural,
)

FAMILIES = {
    "awkward": awkward.PROBLEMS,
    "exponential": exponential.PROBLEMS,
    "hock_schittkowski": hock_schittkowski.PROBLEMS,
    "other_solvers": other_solvers.PROBLEMS,
    "small": small.PROBLEMS,
    "structural": structural.PROBLEMS,
}
