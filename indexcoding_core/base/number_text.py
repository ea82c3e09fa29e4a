"""Numbers and counts as people read them."""

import math
from fractions import Fraction

_LONGEST_FRACTION = 15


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
