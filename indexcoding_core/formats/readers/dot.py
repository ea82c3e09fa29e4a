"""Graphviz's DOT, parsed by pydot. networkx's converter would drop the edges of subgraphs."""

import re
import threading
from itertools import accumulate, product
from operator import itemgetter
from typing import Any

from ...errors import InputError
from .reading import Link, Reading, library_errors

_COMMENT = r"/\*.*?\*/|//[^\n]*|^[ \t]*#[^\n]*"
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_NAME = rf"{_QUOTED}|[\w.:]+"
# pydot takes about a second for 10 kB, and twice as long for each level of nesting.
_MOST_CHARACTERS, _DEEPEST = 300_000, 5
_ARROW_KEYS = ("dir", "arrowhead", "arrowtail")
_PARSING = threading.Lock()


def is_dot(text: str) -> bool:
    start = re.sub(_COMMENT, "", text[:20_000], flags=re.DOTALL | re.MULTILINE)
    return bool(re.match(rf"(?i)\s*(strict\s+)?(di)?graph(\s+({_QUOTED}|\S+?))?\s*\{{", start))


def dot_graphs(text: str) -> list[Any]:
    """pydot's parse of each graph in the text. What would take it too long is refused."""
    from pydot.dot_parser import GraphParser

    if len(text) > _MOST_CHARACTERS:
        raise InputError(
            f"DOT is read up to {_MOST_CHARACTERS // 1000} kB. Use GraphML or an edge list."
        )
    bare = re.sub(f"{_QUOTED}|{_COMMENT}", "", text, flags=re.DOTALL | re.MULTILINE)
    if max(accumulate({"{": 1, "}": -1}.get(c, 0) for c in bare), default=0) > _DEEPEST:
        raise InputError(f"This DOT nests its subgraphs over {_DEEPEST} deep.")
    kinds = set(re.findall(r"(?:\A|\})\s*(?:strict\s+)?((?:di)?graph)\b(?!\s*\[)", bare.lower()))
    wrong = "--" if kinds == {"digraph"} else "->" if kinds == {"graph"} else None
    if wrong and wrong in re.sub(r"\[[^\]]*\]|<[^<>]*>", "", bare):
        raise InputError(
            f"This DOT {kinds.pop()} has the other kind's {wrong}. Write digraph {{ a -> b }} or "
            "graph { a -- b }. In a digraph, [dir=both] makes a link two-way."
        )
    with _PARSING, library_errors("DOT"):
        graphs = GraphParser.parser.parse_string(_without_comma_lists(text), parse_all=True)
        return [graph.obj_dict for graph in graphs]


def _without_comma_lists(text: str) -> str:
    """Graphviz reads a -> b, c as a -> {b c}, which is the only form that pydot knows."""

    def rewritten(found: re.Match[str]) -> str:
        if found[0].startswith("["):
            # pydot passes attributes to Python as keywords, where these clash with its own.
            return re.sub(r'(?<![\w"])("?)(name|src|dst|obj_dict|self)\1(?=\s*=)', r"_\2", found[0])
        if found["names"] is None or len(names := re.findall(_NAME, found["names"])) == 1:
            return found[0]
        before, after = text[: found.start()].rstrip()[-2:], text[found.end() :].lstrip()[:2]
        return f"{{{' '.join(names)}}}" if {before, after} & {"--", "->"} else "; ".join(names)

    attributes = rf"\[(?:{_QUOTED}|[^\]\"])*\]"
    pattern = rf"{_COMMENT}|{attributes}|(?P<names>(?:{_NAME})(?:\s*,\s*(?:{_NAME}))*)"
    return re.sub(pattern, rewritten, text, flags=re.DOTALL | re.MULTILINE)


def read_dot(graph: Any) -> Reading:
    reading = Reading("DOT")
    with library_errors("DOT"):
        _walk(reading, graph, {"dir": "forward" if graph["type"].lower() == "digraph" else "none"})
    return reading


def _walk(reading: Reading, graph: Any, defaults: dict[str, str]) -> list[str]:
    """Read the statements in their order, and return the clients that they mention."""
    groups = (group for part in ("nodes", "edges", "subgraphs") for group in graph[part].values())
    mentioned: list[str] = []
    for item in sorted((item for group in groups for item in group), key=itemgetter("sequence")):
        given = item.get("attributes", {})
        style = defaults | {key: _name(given[key]).lower() for key in _ARROW_KEYS if given.get(key)}
        if item["type"] == "edge":
            ends = []
            for end in item["points"]:
                ends.append([_name(end)] if isinstance(end, str) else _walk(reading, end, defaults))
                for name in ends[-1]:
                    reading.add_client(name)
                    mentioned.append(name)
            at_tail = style["dir"] in ("back", "both") and style.get("arrowtail") != "none"
            at_head = style["dir"] in ("forward", "both") and style.get("arrowhead") != "none"
            for tail, head in product(*ends):
                reading.add_link(*Link.drawn(tail, head, at_tail, at_head))
        elif item["type"] != "node":
            mentioned += _walk(reading, item, defaults)
        elif item["name"].lower() == "edge":
            defaults = style
        elif item["name"].lower() not in ("node", "graph"):
            mentioned.append(_name(item["name"]))
            reading.add_client(mentioned[-1])
    return list(dict.fromkeys(mentioned))


def _name(identifier: str) -> str:
    """Without its quotes, and without a port."""
    if quoted := re.match(_QUOTED, identifier, re.DOTALL):
        return quoted[0][1:-1].replace('\\"', '"').replace("\\\n", "")
    return identifier if identifier.startswith("<") else identifier.partition(":")[0]
