"""A list of nodes with a list of links, as networkx and d3 write them."""

from typing import Any

import networkx as nx

from ....base.limits import check_size
from ....errors import InputError
from ...stored.versioned_json import field
from ..foreign import not_read
from ..reading import Reading, library_errors

_FORM = '{"directed": true, "nodes": [{"id": 1}, {"id": 2}], "edges": [{"source": 1, "target": 2}]}'


def read_node_link(document: dict[str, Any]) -> Reading:
    """Links are two-way unless "directed" is true, for the graph or for the link."""
    keys = [key for key in ("links", "edges", "adjacency") if key in document]
    if "nodes" not in document or len(keys) != 1:
        raise InputError(f'Node-link JSON needs "nodes", and "links" or "edges", as in {_FORM}.')
    nodes, links = field(document, "nodes", list), field(document, keys[0], list)
    directed = field(document, "directed", bool, False)
    check_size(len(nodes), len(links) if directed else 2 * len(links))
    if any(not isinstance(node, dict) for node in nodes):
        raise InputError(f"Each node must be an object with an id, as in {_FORM}.")
    if any("data" in node and "id" not in node for node in nodes):
        raise not_read("Cytoscape")
    with library_errors("node-link JSON"):
        if keys == ["adjacency"]:
            pairs = zip(nodes, links, strict=True)
            links = [{"source": u["id"], "target": v["id"]} for u, held in pairs for v in held]
        edges = [{**link, "key": None} for link in links]  # so that none replaces another
        graph: Any = nx.node_link_graph({"nodes": nodes, "edges": edges}, True, multigraph=True)
    if len(graph) != len(nodes):
        raise InputError("A link names a node that is not listed, or two nodes have the same id.")
    ways = graph.edges(data="directed")
    ends = [(u, v, not (way if isinstance(way, bool) else directed)) for u, v, way in ways]
    return Reading.of_nodes("node-link JSON", dict(graph.nodes(data=True)), ends)
