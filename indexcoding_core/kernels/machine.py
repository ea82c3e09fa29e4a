"""Processor instructions that numba does not expose, and its typed decorator."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from ..base.numba_cache import ensure_a_cache

Ints: TypeAlias = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(signature: str | None = None) -> Callable[[Function], Function]:
    """With a signature the function compiles at import. `nogil` lets the alarm's thread run."""
    ensure_a_cache()
    return cast(Callable[[Function], Function], numba.njit(signature, cache=True, nogil=True))


def _lowest_bit(_context: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], context.get_constant(numba.boolean, False))

    return numba.int64(word), emit


def _bit_count(_context: Any, word: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return numba.int64(word), emit


def _is_raised(_context: Any, flag: Any) -> Any:
    # An atomic load, or the compiler may read the flag once and never again.
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(signature.args[0])(context, builder, arguments[0])
        return builder.load_atomic(array.data, "monotonic", 8)

    return numba.int64(flag), emit


lowest_bit: Callable[[Any], int] = intrinsic(_lowest_bit)
bit_count: Callable[[Any], int] = intrinsic(_bit_count)
is_raised: Callable[[Ints], int] = intrinsic(_is_raised)
