"""GML. networkx's parser refuses repeated edges and missing labels, and loses an edge's own
direction, so the few rules of the syntax are followed here."""

import html
import re
from typing import Any, TypeAlias

from ...base.limits import check_size
from ...errors import InputError
from .reading import Link, Reading

_Block: TypeAlias = list[tuple[str, Any]]
_TOKEN = re.compile(r'"[^"]*"|#.*|[\[\]]|[^\s\[\]"]+|"')
_START = re.compile(r'(?i)(?:\s|#.*\n|[^\s"\[]+[ \t]+(?:"[^"]*"|[\d.]+))*+graph\s*\[(?!\s*\{)')
_DEEPEST = 30


def is_gml(text: str) -> bool:
    return bool(_START.match(text[:20_000]) or re.search(r"(?im)^graph\s*\[\s*$", text[:20_000]))


def gml_graphs(text: str) -> list[_Block]:
    nodes, edges = (len(re.findall(rf"{key}\s*\[", text)) for key in ("node", "edge"))
    if len(re.findall(r"graph\s*\[", text)) == 1:
        check_size(nodes, edges * (1 if re.search(r"(?i)directed\s+1", text) else 2))
    open_blocks: list[_Block] = [[]]
    key = None
    for token in _TOKEN.finditer(text):
        word = token[0]
        if word[0] == "#":
            continue
        if key is None and word == "]" and len(open_blocks) > 1:
            open_blocks.pop()
        elif key is None and not re.match(r'[\d"\[\]+.-]', word):
            key = word
        elif key is None or word in ("]", '"') or len(open_blocks) > _DEEPEST:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(f"Line {line}: {word[:30]} is out of place in GML.")
        else:
            value: Any = [] if word == "[" else _plain(word)
            open_blocks[-1].append((key, value))
            if word == "[":
                open_blocks.append(value)
            key = None
    if len(open_blocks) > 1 or key:
        raise InputError("This GML ends before its brackets close. Is the file cut short?")
    return _blocks(open_blocks[0], "graph")


def _plain(word: str) -> str:
    text = word.strip('"').replace("\n", " ")
    return re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), text)


def read_gml(graph: _Block) -> Reading:
    nodes: dict[Any, dict[str, Any]] = {}
    for node in _blocks(graph, "node"):
        if (name := _id(node, "id")) in nodes:
            raise InputError(f"Two GML nodes have the id {name}.")
        fields: dict[str, Any] = {key: _value(node, key) for key in ("label", "name", "x", "y")}
        fields["pos"] = [value for key, value in node if key == "pos"] or None
        nodes[name] = {key: value for key, value in fields.items() if value is not None}
    directed, edges = _is_set(_value(graph, "directed")), _blocks(graph, "edge")
    # yEd marks every graph as directed, and leaves the key out where a link has no arrowhead.
    by_yed = _value(graph, "hierarchic") is not None
    links = [_link(edge, directed, by_yed) for edge in edges]
    if strange := next((end for link in links for end in link[:2] if end not in nodes), None):
        raise InputError(f"A GML edge ends at {strange}, which is not a node's id.")
    return Reading.of_nodes("GML", nodes, links)


def _link(edge: _Block, directed: bool, by_yed: bool) -> Link:
    ends = _id(edge, "source"), _id(edge, "target")
    drawn = next(iter(_blocks(edge, "graphics")), [])
    heads = [_value(drawn, key) for key in ("sourcearrow", "targetarrow")]
    if (arrow := _value(drawn, "arrow")) is not None:
        return Link.drawn(*ends, arrow in ("first", "both"), arrow in ("last", "both"))
    if any(heads) or (by_yed and drawn):
        return Link.drawn(*ends, *(head not in (None, "none") for head in heads))
    own = _value(edge, "directed")
    return Link(*ends, not (directed if own is None else _is_set(own)))


def _is_set(flag: str | None) -> bool:
    return (flag or "0").lower() not in ("0", "false", "no")


def _blocks(block: _Block, key: str) -> list[_Block]:
    return [value for name, value in block if name.lower() == key and isinstance(value, list)]


def _value(block: _Block, key: str) -> str | None:
    """Keys are case-sensitive. Another case counts only where the proper one is missing."""
    plain = [(name, value) for name, value in block if isinstance(value, str)]
    exact = next((value for name, value in plain if name == key), None)
    if exact is None and not (key == "directed" and _blocks(block, "node") and _by_networkx(block)):
        return next((value for name, value in plain if name.lower() == key), None)
    return exact


def _by_networkx(graph: _Block) -> bool:
    """It writes its own keys in lower case, so there "Directed" is a user's attribute."""
    return all([name for name, _ in node[:2]] == ["id", "label"] for node in _blocks(graph, "node"))


def _id(block: _Block, key: str) -> str:
    if (value := _value(block, key)) is None:
        raise InputError(f"A GML {'node' if key == 'id' else 'edge'} has no {key}.")
    return str(int(value)) if re.fullmatch(r"[+-]?[0-9]{1,18}", value) else value
