"""The literature's notation: `(1|2,3),(2|-)` says that 1 holds 2 and 3, and 2 holds nothing."""

import json
import re

from ...base.limits import check_size
from ...errors import InputError
from ...instance import Instance
from .reading import WANTED_TWICE, Reading

BARS = "|∣│｜¦"
QUOTED = r'"(?:[^"\\\n]|\\.)*"'
NAME = rf'(?:{QUOTED}|[^\s(),;"{BARS}]+)'
_NOTHING = rf'(?:-{{1,3}}|[–—−‐‑∅]|\{{\}})(?![^\s(),;"{BARS}])'
_SAFE_NAME = re.compile(r"\w[\w.'+-]*")


class NotationError(InputError):
    """A typing error. `pointer` is the text around it, with a caret on the line below."""

    def __init__(self, problem: str, text: str, offset: int) -> None:
        line_start = text.rfind("\n", 0, offset) + 1
        before = text[max(line_start, offset - 40) : offset].replace("\t", " ")
        after = text[offset : offset + 20].partition("\n")[0]
        self.pointer = f"{before}{after}\n{' ' * len(before)}^"
        line = text.count("\n", 0, offset) + 1
        self._parts = problem, text, offset
        super().__init__(f"Line {line}, character {offset - line_start + 1}: {problem}")

    def __reduce__(self) -> tuple[type, tuple[str, str, int]]:
        return NotationError, self._parts


def read_notation(text: str) -> Reading:
    """A message that is held but never listed as a client becomes one that holds nothing.

    `(1,2|3)` wants two messages, which is the same as two clients that each want one.
    """
    bare = re.sub(QUOTED, "q", text)
    check_size(bare.count("("), bare.count(",") + bare.count(";") - bare.count("("))
    reading, parser, held_by = Reading("notation"), _Parser(text), dict[str, list[str]]()
    while not parser.is_at_end():
        wanted, held = parser.group()
        if len(wanted) > 1:
            reading.notes = ["one client for each wanted message"]
        for client, at in wanted:
            if client in held_by:
                raise NotationError(f"client {client} is listed twice. {WANTED_TWICE}", text, at)
            if len(wanted) > 1 and client in held:
                raise NotationError(f"message {client} is both wanted and held.", text, at)
            reading.add_client(client)
            held_by[client] = held
    for name, held in held_by.items():
        for message in held:
            reading.add_link(name, message)
    if implied := list(reading.clients)[len(held_by) :]:
        shown = ", ".join(implied[:5]) + ("…" if len(implied) > 5 else "")
        reading.notes.append(f"added {shown}, holding nothing")
    return reading


def write_notation(instance: Instance) -> str:
    names = [_quoted(str(label)) for label in instance.labels]
    return ",".join(
        f"({name}|{','.join(names[u] for u in sorted(held)) or '-'})"
        for name, held in zip(names, instance.holds, strict=True)
    )


def _quoted(name: str) -> str:
    return name if _SAFE_NAME.fullmatch(name) else json.dumps(name, ensure_ascii=False)


class _Parser:
    """Moves through the text by patterns, each of which may have spaces before it."""

    def __init__(self, text: str) -> None:
        self._text, self._place = text.rstrip(), 0

    def is_at_end(self) -> bool:
        self._take(r"[\s,;]*")
        if self._take(rf'\.(?![^\s(),;"{BARS}])'):
            self._need(r"\Z", "nothing after the full stop")
        return self._place == len(self._text)

    def group(self) -> tuple[list[tuple[str, int]], list[str]]:
        """The wanted names with their places, and the held ones."""
        self._need(r"\(", "( to start a client")
        wanted, held = [self._name("a client's name")], list[str]()
        while self._take(rf",(?=[^(){BARS}]*[{BARS}])"):
            wanted.append(self._name("a name after the comma"))
        self._need(rf"[{BARS}]|(?=\))", f"| after {wanted[-1][0]}")
        if not self._take(rf"{_NOTHING}|(?=\))"):
            held.append(self._name("a name, or - for nothing")[0])
            while self._take("[,;]"):
                held.append(self._name("a name after the comma")[0])
        self._need(r"\)", "a comma or )" if held else ")")
        return wanted, held

    def _take(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(rf"\s*+({pattern})").match(self._text, self._place)
        self._place = found.end() if found else self._place
        return found

    def _need(self, pattern: str, expected: str) -> re.Match[str]:
        if found := self._take(pattern):
            return found
        other = self._take(f"{NAME}|.")
        instead = f"found {other[1][:20]}" if other else "the text ends"
        place = other.start(1) if other else len(self._text)
        raise NotationError(f"expected {expected}, but {instead}.", self._text, place)

    def _name(self, expected: str) -> tuple[str, int]:
        found = self._need(f"(?!{_NOTHING}){NAME}", expected)
        name, place = found[1], found.start(1)
        try:
            name = json.loads(name, strict=False) if name.startswith('"') else name
            name.encode()
        except ValueError:
            problem = r'inside quotes, write \\ for \ and \" for ".'
            raise NotationError(problem, self._text, place) from None
        if not name.strip():
            raise NotationError("a name cannot be blank.", self._text, place)
        return name, place
