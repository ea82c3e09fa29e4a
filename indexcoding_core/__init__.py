"""Exact index coding rates. The names in `__all__` are the public interface.

An arc i → j means that client i already holds message j. An undirected edge is both arcs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import alpha, mais, rate
    from .errors import InputError
    from .families.generate import generate
    from .results import Dual, Part, Rate, Witness

__all__ = [
    "Dual",
    "InputError",
    "Part",
    "Rate",
    "Witness",
    "alpha",
    "generate",
    "mais",
    "rate",
]

# Loaded at first use, so that `indexcoding --help` imports no mathematics.
_HOMES = {
    "api": ("alpha", "mais", "rate"),
    "errors": ("InputError",),
    "families.generate": ("generate",),
    "results": ("Dual", "Part", "Rate", "Witness"),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f".{home}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
