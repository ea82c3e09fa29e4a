"""GraphML. networkx's reader refuses mixed directions and values of the wrong type, and skips
nested graphs, so the XML is read directly."""

import re
from typing import TypeAlias
from xml.etree.ElementTree import Element, ParseError, fromstring

import networkx as nx

from ...base.limits import check_size
from ...drawing.workspace import Workspace
from ...errors import InputError
from .foreign import not_read
from .reading import Link, Reading

_Keys: TypeAlias = dict[str | None, str]
_FLAGS = ("directed", "isdirect", "isdirected")


def graphml_graphs(text: str) -> list[tuple[Element, _Keys]]:
    """Each graph of the file, with the names of the file's data keys."""
    if "<!ENTITY" in text:
        raise InputError(
            "XML that declares entities is not read, since they can grow without limit."
        )
    nodes, edges = (len(re.findall(rf"<(?:\w+:)?{tag}\s", text)) for tag in ("node", "edge"))
    if len(re.findall(r"<(?:\w+:)?graph[\s>]", text)) == 1:
        check_size(nodes, edges * (1 if re.search(r'(?i)["\']directed|direct\w*="', text) else 2))
    try:
        root = fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", text))
    except ParseError as error:
        raise InputError(f"This is not well-formed XML: {error}.") from None
    kind = root.tag.rpartition("}")[2].lower()
    if kind != "graphml":
        known = {"gexf": "GEXF", "graph": "Cytoscape's XGMML"}
        raise not_read(known.get(kind, f"This is XML, but not GraphML, and <{kind[:30]}>"))
    keys = {k.get("id"): k.get("attr.name", k.get("id", "")).lower() for k in _all(root, "key")}
    return [(graph, keys) for graph in root.findall("{*}graph")]


def read_graphml(found: tuple[Element, _Keys]) -> Reading:
    """A node with a graph inside is a group. Its members are clients, and it is none."""
    top, keys = found
    if top.find(".//{*}hyperedge") is not None:
        raise InputError("This GraphML has hyperedges, and a link joins just two clients.")
    nodes, links = list[Element](), list[Link]()
    for graph in (top, *top.findall(".//{*}graph")):
        directed = graph.get("edgedefault", "").lower() == "directed"
        nodes += _all(graph, "node")
        links += (_link(edge, directed, keys) for edge in _all(graph, "edge"))
    clients = {node.get("id"): _fields(node, keys) for node in nodes if not _all(node, "graph")}
    if None in clients or any(None in link for link in links):
        raise InputError("A GraphML node has no id, or an edge has no source or target.")
    groups = {node.get("id") for node in nodes if _all(node, "graph")}
    if groups.intersection(end for link in links for end in link[:2]):
        raise InputError("An edge of this GraphML ends on a group of nodes. Ungroup them first.")
    return Reading.of_nodes("GraphML", clients, links)


def _all(parent: Element, tag: str) -> list[Element]:
    """In any namespace. Some editors gather them in <nodes> and <edges>."""
    return parent.findall("{*}" + tag) + parent.findall(f"{{*}}{tag}s/{{*}}{tag}")


def _fields(node: Element, keys: _Keys) -> dict[str, str]:
    """A node's data, with the place and the label that yEd draws."""
    fields = {keys.get(data.get("key"), ""): data.text or "" for data in node if not len(data)}
    if (box := node.find(".//{*}Geometry")) is not None:
        fields |= box.attrib
    if (label := node.findtext(".//{*}NodeLabel")) is not None:
        fields["label"] = label
    return fields


def _link(edge: Element, directed: bool, keys: _Keys) -> Link:
    """By yEd's arrowheads, or the edge's own flag, or else the graph's default."""
    ends = edge.get("source"), edge.get("target")
    if (arrows := edge.find(".//{*}Arrows")) is not None:
        return Link.drawn(*ends, *(arrows.get(e, "none") != "none" for e in ("source", "target")))
    said = [value for name, value in edge.items() if name.lower() in _FLAGS]
    said += [data.text for data in edge if keys.get(data.get("key")) in _FLAGS and data.text]
    return Link(*ends, not (said[0].strip().lower() in ("true", "1") if said else directed))


def write_graphml(workspace: Workspace) -> str:
    graph: nx.DiGraph[int] = nx.DiGraph()
    for client, (name, (x, y)) in enumerate(zip(workspace.names, workspace.positions, strict=True)):
        graph.add_node(
            client, label=re.sub(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", " ", name), x=x, y=y
        )
    graph.add_edges_from(workspace.arcs)
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *nx.generate_graphml(graph), ""])
