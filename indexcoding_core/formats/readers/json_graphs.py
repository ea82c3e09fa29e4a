"""Graphs in other tools' JSON: node-link, and a list of held messages for each client."""

from typing import Any

import networkx as nx

from ...base.limits import check_size
from ...errors import InputError
from ..stored.versioned_json import expect
from .reading import Reading, library_errors


def read_node_link(document: dict[str, Any]) -> Reading:
    """As networkx and d3 write it. Links are two-way unless "directed" is true."""
    nodes = expect(document["nodes"], list, 'The field "nodes"')
    key = next((key for key in ("links", "edges") if key in document), None)
    if key is None:
        raise InputError('Node-link JSON needs a list "links" or "edges".')
    links = expect(document[key], list, f'The field "{key}"')
    check_size(len(nodes), len(links))
    directed = expect(document.get("directed", False), bool, 'The field "directed"')
    if any(not isinstance(node, dict) or "data" in node for node in nodes):
        raise InputError("Each node must be an object with an id, as networkx writes it.")
    with library_errors("node-link JSON"):
        plain = {
            "nodes": nodes,
            "edges": [{end: link[end] for end in ("source", "target")} for link in links],
        }
        graph: Any = nx.node_link_graph(plain, directed=True, multigraph=True)
    if len(graph) != len(nodes):
        raise InputError("A link names a node that is not listed, or two nodes have the same id.")
    ends = [(u, v, not directed) for u, v in graph.edges()]
    return Reading.of_nodes("node-link JSON", dict(graph.nodes(data=True)), ends)


def read_adjacency_json(document: dict[str, Any]) -> Reading:
    reading = Reading("adjacency lists in JSON")
    for client in document:
        reading.add_client(client)
    for client, held in document.items():
        for message in expect(held, list, f"What {client[:30]} holds"):
            if type(message) not in (str, int):
                raise InputError(f"{client[:30]} holds {str(message)[:30]}, which is not a name.")
            reading.add_link(client, str(message))
    return reading
