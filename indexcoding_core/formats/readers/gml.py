"""GML, through networkx."""

import re
from typing import Any

import networkx as nx

from ...base.limits import check_size
from .reading import Reading, library_errors

GML_START = re.compile(r"(?im)^\s*graph\s*\[")


def read_gml(text: str) -> Reading:
    """networkx refuses repeated edges unless told to expect them, and missing labels."""
    parts = re.split(r'("[^"]*")', text)
    parts[::2] = [part.lower() for part in parts[::2]]
    parts[1::2] = [part.replace("\n", " ") for part in parts[1::2]]
    bare = "".join(parts[::2])
    check_size(len(re.findall(r"\bnode\s*\[", bare)), len(re.findall(r"\bedge\s*\[", bare)))
    parts[::2] = [re.sub(r"\bmultigraph\s+\d+|\bkey\s+\d+", "", part) for part in parts[::2]]
    text = GML_START.sub(lambda start: start[0] + " multigraph 1 ", "".join(parts), count=1)
    with library_errors("GML"):
        graph: Any = nx.parse_gml(text, label="id")
    links = [(u, v, not graph.is_directed()) for u, v in graph.edges()]
    return Reading.of_nodes("GML", dict(graph.nodes(data=True)), links)
