"""Numbers and counts as people read them."""

import math
from collections.abc import Sequence
from fractions import Fraction

_LONGEST_FRACTION = 15
_GLYPHS = {"1/2": "½", "1/3": "⅓", "2/3": "⅔", "1/4": "¼", "3/4": "¾"}


def count(number: int | Fraction, noun: str) -> str:
    shown = f"{number:,}" if isinstance(number, int) else short(number)
    return f"{shown} {noun}{'' if number == 1 else 's'}"


def decimal(value: Fraction, rounding: str = "nearest", places: int = 3) -> str:
    """Round `down` for a lower bound and `up` for an upper one, so that it stays true."""
    scaled = value * 10**places
    whole = {"down": math.floor(scaled), "up": math.ceil(scaled), "nearest": round(scaled)}[
        rounding
    ]
    return f"{whole / 10**places:.{places}f}".rstrip("0").rstrip(".")


def is_short(value: Fraction) -> bool:
    return len(str(value)) <= _LONGEST_FRACTION


def short(value: Fraction) -> str:
    """The exact fraction, or a decimal marked as approximate if that is too long to read."""
    return str(value) if is_short(value) else f"≈{decimal(value)}"


def glyph(value: Fraction) -> str:
    """A share below 1 as one character where there is one, so that a sum of them reads easily."""
    return _GLYPHS.get(str(value)) or short(value)


def ordinal(number: int) -> str:
    endings = {} if number % 100 // 10 == 1 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def listing(items: Sequence[str], most: int = 30) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def bound(value: Fraction, rounding: str) -> str:
    return str(value) if value.denominator <= 100 else decimal(value, rounding, 2)


def span(lower: Fraction | int, upper: Fraction | int) -> str:
    """One value if the two meet, else a bracket rounded outwards."""
    if lower == upper:
        return short(Fraction(upper))
    return f"{bound(Fraction(lower), 'down')} to {bound(Fraction(upper), 'up')}"


def letter_of(number: int) -> str:
    """A to Z, then AA, AB and so on."""
    return (letter_of(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)
