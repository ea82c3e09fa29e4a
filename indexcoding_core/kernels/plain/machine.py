"""What `kernels/machine.py` provides, with nothing compiled."""

from collections.abc import Callable
from typing import Any, TypeAlias

Ints: TypeAlias = Any


def compiled(signature: str | None = None) -> Callable[[Any], Any]:
    return lambda function: function


def lowest_bit(word: Any) -> int:
    return (int(word) & -int(word)).bit_length() - 1


def is_raised(flag: Any) -> int:
    return int(flag[0])
