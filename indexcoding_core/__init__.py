"""Exact index coding rates. The names in `__all__` are the public interface.

An arc i → j means that client i already holds message j. An undirected edge is both arcs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import (
        alpha,
        build_code,
        certificate,
        guarantees,
        mais,
        minrank,
        polymatroid,
        rate,
        verdict,
        verify,
    )
    from .codes.code import Code
    from .errors import InputError
    from .families.generate import generate
    from .formats.files import read_graph, read_graphs
    from .notebook.pictures import draw
    from .notebook.tables import rates, sweep, what_if
    from .results import Dual, Part, Rate, Verdict, Witness

__all__ = [
    "Code",
    "Dual",
    "InputError",
    "Part",
    "Rate",
    "Verdict",
    "Witness",
    "alpha",
    "build_code",
    "certificate",
    "draw",
    "generate",
    "guarantees",
    "mais",
    "minrank",
    "polymatroid",
    "rate",
    "rates",
    "read_graph",
    "read_graphs",
    "sweep",
    "verdict",
    "verify",
    "what_if",
]

# Loaded at first use, so that `indexcoding --help` imports no mathematics.
_HOMES = {
    "codes.code": ("Code",),
    "formats.files": ("read_graph", "read_graphs"),
    "notebook.pictures": ("draw",),
    "notebook.tables": ("rates", "sweep", "what_if"),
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
