"""GraphML, through networkx."""

import re
from typing import Any
from xml.etree import ElementTree

import networkx as nx

from ...base.limits import check_size
from ...drawing.workspace import Workspace
from ...errors import InputError
from .foreign import not_read
from .reading import Link, Reading, library_errors

_SPACE = "{http://graphml.graphdrawing.org/xmlns}"
_FLAGS = ("directed", "isdirect", "isdirected")


def graphml_graphs(text: str) -> list[ElementTree.Element]:
    """Each graph of the file, as a document of its own."""
    if "<!ENTITY" in text:
        raise InputError(
            "XML that declares entities is not read, since they can grow without limit."
        )
    nodes, edges = (len(re.findall(rf"<(?:\w+:)?{tag}\s", text)) for tag in ("node", "edge"))
    if len(re.findall(r"<(?:\w+:)?graph[\s>]", text)) == 1:
        check_size(nodes, edges * (1 if re.search(r'(?i)["\']directed|direct\w*="', text) else 2))
    try:
        root = ElementTree.fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", text))
    except ElementTree.ParseError as error:
        raise InputError(f"This is not well-formed XML: {error}.") from None
    kind = root.tag.rpartition("}")[2].lower()
    if kind != "graphml":
        known = {"gexf": "GEXF", "graph": "Cytoscape's XGMML"}
        raise not_read(known.get(kind, f"This is XML, but not GraphML, and <{kind[:30]}>"))
    for element in root.iter():
        name = element.tag.rpartition("}")[2]
        if "yworks" not in element.tag:
            element.tag = _SPACE + name
    documents = []
    for graph in root.findall(_SPACE + "graph"):
        documents.append(ElementTree.Element(root.tag))
        documents[-1].extend([*root.findall(_SPACE + "key"), graph])
    return documents


def read_graphml(document: ElementTree.Element) -> Reading:
    """networkx refuses mixed directions and values of the wrong type, and skips nested graphs.
    So it is given one flat, directed graph whose data is text."""
    if document.find(f".//{_SPACE}hyperedge") is not None:
        raise InputError("This GraphML has hyperedges, and a link joins just two clients.")
    flat = ElementTree.Element(document.tag)
    for key in document.findall(_SPACE + "key"):
        name = key.get("attr.name", key.get("id", "")).lower()
        ElementTree.SubElement(
            flat, key.tag, key.attrib | {"attr.name": name, "attr.type": "string"}
        )
    target = ElementTree.SubElement(flat, _SPACE + "graph", edgedefault="directed")
    flags = {key.get("id") for key in flat if key.get("attr.name") in _FLAGS}
    links, groups = list[Link](), set()
    for graph in document.iter(_SPACE + "graph"):
        directed = graph.get("edgedefault", "").lower() == "directed"
        for node in _members(graph, "node"):
            if node.find(_SPACE + "graph") is None:
                target.append(node)
            else:
                groups.add(node.get("id"))
        links += (_link(edge, directed, flags) for edge in _members(graph, "edge"))
    check_size(len(target), len(links))
    if any(node.get("id") is None for node in target) or any(None in link for link in links):
        raise InputError("A GraphML node has no id, or an edge has no source or target.")
    if groups.intersection(end for link in links for end in link[:2]):
        raise InputError("An edge of this GraphML ends on a group of nodes. Ungroup them first.")
    with library_errors("GraphML"):
        clients: Any = nx.parse_graphml(ElementTree.tostring(flat, encoding="unicode"))
    return Reading.of_nodes("GraphML", dict(clients.nodes(data=True)), links)


def _members(graph: ElementTree.Element, tag: str) -> list[ElementTree.Element]:
    """Some editors gather them in <nodes> and <edges>."""
    return graph.findall(_SPACE + tag) + graph.findall(f"{_SPACE}{tag}s/{_SPACE}{tag}")


def _link(edge: ElementTree.Element, directed: bool, flags: set[str | None]) -> Link:
    """By yEd's arrowheads, or the edge's own flag, or else the graph's default."""
    ends = edge.get("source"), edge.get("target")
    if (arrows := edge.find(".//{*}Arrows")) is not None:
        return Link.drawn(*ends, *(arrows.get(e, "none") != "none" for e in ("source", "target")))
    said = [value for name, value in edge.items() if name.lower() in _FLAGS]
    said += [data.text for data in edge if data.get("key") in flags and data.text]
    return Link(*ends, not (said[0].strip().lower() in ("true", "1") if said else directed))


def write_graphml(workspace: Workspace) -> str:
    graph: nx.DiGraph[int] = nx.DiGraph()
    for client, (name, (x, y)) in enumerate(zip(workspace.names, workspace.positions, strict=True)):
        graph.add_node(
            client, label=re.sub(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", " ", name), x=x, y=y
        )
    graph.add_edges_from(workspace.arcs)
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *nx.generate_graphml(graph), ""])
