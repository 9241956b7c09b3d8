"""Problems with the results that MATLAB printed for them.

`problems/` defines each problem once, `records/` holds what each run gave and where that was published, and `tables/`
holds the iteration tables as printed.
"""

from optimcompat.reference_cases.catalogue import Case, cases
from optimcompat.reference_cases.definition import Problem

__all__ = ["Case", "Problem", "cases"]
