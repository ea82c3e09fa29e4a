"""Graphviz's DOT, parsed by pydot. networkx's converter would drop the edges of subgraphs."""

import re
import threading
from itertools import accumulate, product
from typing import Any

from ...errors import InputError
from .reading import Reading, library_errors

_COMMENT = r"/\*.*?\*/|//[^\n]*|^[ \t]*#[^\n]*"
_QUOTED = r'"(?:[^"\\]|\\.)*"'
# pydot takes about a second for 10 kB, and twice as long for each level of nesting.
_MOST_CHARACTERS, _DEEPEST = 300_000, 5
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
    with _PARSING, library_errors("DOT"):
        return [graph.obj_dict for graph in GraphParser.parser.parse_string(text, parse_all=True)]


def read_dot(graph: Any) -> Reading:
    reading = Reading("DOT")
    with library_errors("DOT"):
        _walk(
            reading,
            graph,
            "forward" if graph["type"].lower() == "digraph" else "none",
            graph["type"],
        )
    return reading


def _walk(reading: Reading, graph: Any, direction: str, kind: str) -> list[str]:
    """Read the statements in their order, and return the clients that they mention."""
    groups = (group for part in ("nodes", "edges", "subgraphs") for group in graph[part].values())
    mentioned: list[str] = []
    for item in sorted(
        (item for group in groups for item in group), key=lambda item: item["sequence"]
    ):
        own = _name(item.get("attributes", {}).get("dir") or direction).lower()
        if item["type"] == "edge":
            tails, heads = (
                [_name(end)] if isinstance(end, str) else _walk(reading, end, direction, kind)
                for end in item["points"]
            )
            for tail, head in product(tails, heads):
                ends = (head, tail) if own == "back" else (tail, head)
                reading.add_link(
                    *ends,
                    two_way=own in ("both", "none")
                    or (kind.lower() == "graph" and own == direction),
                )
            mentioned += tails + heads
        elif item["type"] != "node":
            mentioned += _walk(reading, item, direction, kind)
        elif item["name"].lower() == "edge":
            direction = own
        elif item["name"].lower() not in ("node", "graph"):
            mentioned.append(_name(item["name"]))
            reading.add_client(mentioned[-1])
    return list(dict.fromkeys(mentioned))


def _name(identifier: str) -> str:
    """Without its quotes, and without a port."""
    if quoted := re.match(_QUOTED, identifier, re.DOTALL):
        return quoted[0][1:-1].replace('\\"', '"').replace("\\\n", "")
    return identifier if identifier.startswith("<") else identifier.partition(":")[0]
