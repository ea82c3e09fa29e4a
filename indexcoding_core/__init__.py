"""Exact index coding rates. The names in `__all__` are the public interface.

An arc i → j means that client i already holds message j. An undirected edge is both arcs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import (
        alpha,
        certificate,
        guarantees,
        mais,
        minrank,
        polymatroid,
        rate,
        verdict,
        verify,
    )
    from .errors import InputError
    from .families.generate import generate
    from .results import Dual, Part, Rate, Verdict, Witness

__all__ = [
    "Dual",
    "InputError",
    "Part",
    "Rate",
    "Verdict",
    "Witness",
    "alpha",
    "certificate",
    "generate",
    "guarantees",
    "mais",
    "minrank",
    "polymatroid",
    "rate",
    "verdict",
    "verify",
]

# Loaded at first use, so that `indexcoding --help` imports no mathematics.
_HOMES = {
    "errors": ("InputError",),
    "families.generate": ("generate",),
    "results": ("Dual", "Part", "Rate", "Verdict", "Witness"),
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = next((home for home, names in _HOMES.items() if name in names), "api")
    return getattr(import_module(f".{home}", __name__), name)


def __dir__() -> list[str]:
    return __all__
