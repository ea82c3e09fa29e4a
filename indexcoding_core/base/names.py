"""Looking a scheme or a family up by whatever people call it."""

import re
from collections.abc import Mapping
from typing import Protocol, TypeVar

from ..errors import InputError


class _Titled(Protocol):
    @property
    def title(self) -> str: ...


Row = TypeVar("Row", bound=_Titled)


def plain(name: str) -> str:
    """Without its case, punctuation, plural or British spelling."""
    spelled = name.casefold().replace("colour", "color").replace("λ", "lambda")
    return re.sub(r"[\W_]", "", spelled.replace("generalised", "generalized")).removesuffix("s")


def look_up(rows: Mapping[str, Row], name: str, kind: str, *others: str) -> Row:
    """`others` are further names that the caller takes, for the message."""
    if isinstance(name, str):
        if name in rows:
            return rows[name]
        for key, row in rows.items():
            if plain(name) in (plain(key), plain(row.title)):
                return row
    raise InputError(f"Unknown {kind} {name!r}. Choose from {', '.join([*rows, *others])}.")
