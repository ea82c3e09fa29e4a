"""One parser for lists and dicts, whichever language wrote them. Nothing is evaluated."""

import ast
import json
import re
import warnings
from itertools import pairwise
from typing import Any, NoReturn

from ....base.limits import MOST_CLIENTS, check_size
from ....errors import InputError
from ...stored.versioned_json import without_repeats
from ..tables.cells import TUPLE
from ..tables.printed import refuse_abridged

_COMMENT = r"[#%].*|//.*"
_LEAD = re.compile(
    rf"(?:\s|(?:{_COMMENT}|(?:import|from) .*|>>>? .*(?=\n[^ ]))\n)*+"
    r"(?:>>>?\s*|(?:In|Out) ?\[\d+\]\s*[:=]+\s*|(?P<title>[^\n\[\](){}=]*)\n\s*)?"
    r"(?:[\w.]+\s*(?::?=|<-)\s*)?"
)
_START = re.compile(r"[\[{]|(?:[\w.]+\(\s*)+[\[{]|[A-Z]\w+\[\s*\{|defaultdict\(|\(\s*[\[(]")
_KEYWORD = r"(?:dtype|device|Name)\s*=\s*[^\s,()\]]+(?:\(.*?\))?"  # says nothing of the graph
_TOKEN = re.compile(
    rf"""(?P<skip>[^\S\n]+|,|{_COMMENT}|<class[^>]*>|{_KEYWORD})
    |(?P<numbers>(?:[\d.]++[ ,]++)++)
    |(?P<text>"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')
    |(?P<opener>(?:[A-Za-z_][\w.]*)?[(\[]|\{{)
    |(?P<word>[^\s\[\](){{}},;:='"]+)|.|\n""",
    re.VERBOSE,
)
_FLAT_PAIR = re.compile(r"[\[(]([^\s,()\[\]]++), ?([^\s,()\[\]]++)[\])]")
_CLOSER = dict(zip("([{", ")]}", strict=True))
_WORDS = {"True": True, "true": True, "False": False, "false": False, "None": None, "null": None}
_UNDIRECTED = re.compile(
    r"(Multi)?([Gg]raph|Edge(Data)?View)|from_(edgelist|dict_of_\w+|numpy_\w+)"
)
_CHANGES = re.compile(r"(?i).*(transpose|complement|reverse|inv|tri[ul]|diag|kron|zip|laplac).*")
_DEEPEST = 12
_UNPAIRED = "the brackets do not pair up"


class Braces(list[Any]):
    """{a, b}: a set in Python and in mathematics, but a list in Mathematica."""


def is_nested(text: str) -> bool:
    _, body = _title_and_body(text[:20_000])
    if _START.match(body):
        return not re.match(r"\[,1\]|\[[^\W\d][^\[\],]*\]\s*[\w,;]", body)
    if not re.match(TUPLE, body):
        return False
    # Pairs are links, unless they come again, or have data after them: then they are names.
    lines = [re.findall(TUPLE, line) for line in body.split("\n") if line.strip()]
    pairs, counts = [pair for line in lines for pair in line], set(map(len, lines))
    only_pairs = not re.sub(rf"{TUPLE}|{_COMMENT}|[\s,;.]", "", body[: body.rfind(")") + 1])
    are_names = len(lines) > 1 and max(counts) > 1 and len(set(pairs)) < len(pairs)
    if only_pairs and counts == {2} and len(lines) > 1 and not are_names and "{" not in body:
        raise InputError(
            "Each line has two pairs, which may be two links, or the names of two clients. Give "
            "each link a line, as in: (1, 2). Or put the names in double quotes."
        )
    return only_pairs and not are_names and not body.rstrip().endswith("}")


def parse_nested(text: str) -> tuple[Any, str, bool]:
    """The value, its title, and whether a call such as Graph(…) makes it two-way.

    Outside JSON, numbers stay text, so that 007 does.
    """
    title, body = _title_and_body(text)
    check_size(arcs=max(map(body.count, "([{")) - 2 * MOST_CLIENTS)
    if '"' not in body:
        check_size(clients=len(re.findall(r": ?\[", body)))
    if _FLAT_PAIR.match(body, 1) and ":" not in body:
        # Be they links or points, two different entries take a client. One pair may be a header.
        entries = {entry for pair in _FLAT_PAIR.findall(body) for entry in pair}
        check_size(clients=min(len(entries) // 2 - 1, MOST_CLIENTS + 1))
    try:
        return json.loads(body, object_pairs_hook=without_repeats), title, False
    except InputError:
        raise
    except (ValueError, RecursionError):
        refuse_abridged(body)
    parser = _Parser(text, len(text) - len(body))
    return parser.whole(), title, parser.two_way


def name_of(value: Any) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(name_of, value))})"
    if isinstance(value, list | dict) or value is None:
        raise InputError(f"{str(value)[:30]} stands where a client's name should.")
    return str(value)


def _title_and_body(text: str) -> tuple[str, str]:
    lead = _LEAD.match(text)
    return (lead["title"] or "", text[lead.end() :]) if lead else ("", text)


class _Parser:
    def __init__(self, text: str, start: int) -> None:
        self._text, self.two_way, self._place = text, False, start
        self._tokens = (t for t in _TOKEN.finditer(text, start) if t.lastgroup != "skip")

    def whole(self) -> Any:
        """Several values in a row, such as Sage's rows of a matrix, make a list."""
        values = self._items("", ())
        if not values:
            self._fail(_UNPAIRED)
        if len(values) > 1 and not all(isinstance(value, list | tuple) for value in values):
            self._fail("there is more here than one list or dict")
        first = values[0]
        is_pair = isinstance(first, tuple) and first and not isinstance(first[0], list | tuple)
        return values if len(values) > 1 or is_pair else first

    def _fail(self, problem: str) -> NoReturn:
        line = self._text.count("\n", 0, self._place) + 1
        raise InputError(
            f"Line {line}: {problem}. Paste one matrix, list of links or dict alone, as in "
            "[[0, 1], [1, 0]] or {1: [2], 2: [1]}."
        )

    def _items(self, closer: str, openers: tuple[str, ...]) -> Any:
        """What stands before `closer`: a list, or a dict if it has colons."""
        if len(openers) > _DEEPEST:
            self._fail("the brackets are nested too deeply")
        items, colons, breaks = list[Any](), list[int](), list[int]()
        for token in self._tokens:
            self._place, word = token.start(), token[0]
            if word == closer:
                break
            if token["opener"]:
                items.append(self._group(word, self._items(_CLOSER[word[-1]], (*openers, word))))
            elif token["numbers"]:
                items += word.replace(",", " ").split()
            elif token["text"]:
                items.append(self._string(word))
            elif token["word"]:
                items.append(_WORDS.get(word, word))
            elif word in ";\n":
                breaks.append(len(items))
            elif word == ":" and closer == "}":
                colons.append(len(items))
            else:
                self._fail(_UNPAIRED if word in ")]}" else f"{word} is out of place")
        else:
            if closer:
                self._fail(_UNPAIRED)
        if colons:
            if colons != list(range(1, len(items), 2)) or len(items) % 2:
                self._fail("a key or a value of this dict is missing")
            return without_repeats(list(zip(map(name_of, items[::2]), items[1::2], strict=True)))
        # Alone, [0 1; 1 0] is MATLAB's matrix. Inside a list it is a row that numpy wrapped.
        is_alone = closer == "]" and _CLOSER.keys().isdisjoint(openers[:-1])
        if is_alone and breaks and all(isinstance(item, str | bool) for item in items):
            return [items[a:b] for a, b in pairwise([0, *breaks, len(items)]) if a < b]
        return items

    def _group(self, opener: str, items: Any) -> Any:
        """array(x), set(x) and the like stand for x."""
        if opener == "[" or isinstance(items, dict):
            return items
        if opener == "(":
            return tuple(items)
        if opener == "{":
            return Braces(items) if items else {}
        name = opener[:-1].rpartition(".")[2]
        if name == "defaultdict" or (name in ("matrix", "Matrix") and len(items) == 2):
            items = items[-1:]  # after a type, or Sage's ring
        if len(items) > 1 or _CHANGES.fullmatch(name):
            self._fail(f"{name}(…) would have to be run, and no code is run here")
        self.two_way |= bool(_UNDIRECTED.fullmatch(name))
        return items[0] if items else []

    def _string(self, text: str) -> Any:
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.literal_eval(text) if "\\" in text else text[1:-1]
        except (SyntaxError, ValueError):
            self._fail(f"{text[:30]} is not a valid string")
