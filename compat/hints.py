"""Type hints for the solvers' arguments. Each also admits MATLAB's `[]` and None, which mean "absent"."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from numpy.typing import ArrayLike
from scipy.sparse import sparray, spmatrix

from optimcompat.options.objects import Options

Array: TypeAlias = ArrayLike | sparray | spmatrix | None
# A function, MATLAB's {fun, gradfun} as a list, or (as the first argument) a problem struct.
Function: TypeAlias = Callable[..., Any] | Sequence[Callable[..., Any]] | Mapping[str, Any] | None
OptionsLike: TypeAlias = Options | Mapping[str, Any] | Sequence[Any] | None
