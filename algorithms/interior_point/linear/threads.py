"""One BLAS thread for factorisations of middling size.

NumPy and SciPy each bring a pool of threads that spin while they wait. On matrices of a few hundred rows, waking
them costs more than they save, and many times more on a busy machine. The user's functions are never limited.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from threading import Lock
from typing import Any

# BLAS wakes no threads for fewer rows than these, and they pay their way for more.
MIDDLING = range(50, 1500)

# The limit holds for the whole process, so only one solve at a time may set it and put it back.
_limiting = Lock()


@contextmanager
def one_blas_thread() -> Iterator[None]:
    if not _limiting.acquire(blocking=False):
        yield
        return
    try:
        with _pools().limit(limits=1):
            yield
    finally:
        _limiting.release()


@cache
def _pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas")
