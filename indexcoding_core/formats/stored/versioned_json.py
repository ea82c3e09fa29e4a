"""Versioned JSON: reading it strictly, with errors that name the field."""

import json
import math
import re
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeVar

from ...errors import InputError

T = TypeVar("T")
_FRACTION = re.compile(r"-?[0-9]{1,4000}(/[1-9][0-9]{0,4000})?")
_KINDS = {
    list: "a list",
    dict: "an object",
    str: "text",
    int: "a whole number",
    bool: "true or false",
}


def parse_json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno}: this is not valid JSON ({error.msg}).") from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or has a number too long.") from None


def without_repeats(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"The key {str(twice)[:30]} comes twice, so one value would be lost.")
    return found


def header(kind: str, version: int) -> dict[str, Any]:
    return {"format": f"indexcoding-{kind}", "version": version}


def check_header(document: Any, kind: str, newest: int) -> None:
    if not isinstance(document, dict) or document.get("format") != f"indexcoding-{kind}":
        raise InputError(f"This is not an Index Coding Explorer {kind} file.")
    version = field(document, "version", int)
    if not 1 <= version <= newest:
        raise InputError(
            f"This {kind} has format version {version}, and this release reads up to {newest}. "
            "Upgrade to open it."
        )


def expect(value: Any, kind: type[T], what: str) -> T:
    if type(value) is not kind:
        raise InputError(f"{what} must be {_KINDS[kind]}, not {str(value)[:40]}.")
    return value


def field(document: Mapping[str, Any], name: str, kind: type[T], default: T | None = None) -> T:
    if name not in document and default is None:
        raise InputError(f'The field "{name}" is missing.')
    return expect(document.get(name, default), kind, f'The field "{name}"')


def number(value: Any, what: str) -> float:
    if type(value) not in (int, float) or not abs(value) < 1e12 or math.isnan(value):
        raise InputError(f"{what} must be a number, not {str(value)[:40]}.")
    return float(value)


def index(value: Any, size: int) -> int:
    if not 0 <= expect(value, int, "A client's number") < size:
        raise InputError(f"There is no client number {value}: they run from 0 to {size - 1}.")
    return int(value)


def pair(value: Any, what: str) -> list[Any]:
    if len(expect(value, list, what)) != 2:
        raise InputError(f"{what} must have two entries, not {len(value)}.")
    return list(value)


def fraction(value: Any) -> Fraction:
    if not isinstance(value, str) or not _FRACTION.fullmatch(value):
        raise InputError(f'Expected a fraction such as "5/2", not {str(value)[:40]}.')
    return Fraction(value)
