"""Options: one table, read through `optimoptions` objects and `optimset` structs."""

from optimcompat.options.legacy import as_optimset, optimget, optimset
from optimcompat.options.objects import Options, explicit, optimoptions, resetoptions

__all__ = ["Options", "as_optimset", "explicit", "optimget", "optimoptions", "optimset", "resetoptions"]
