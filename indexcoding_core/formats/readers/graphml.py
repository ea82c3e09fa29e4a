"""GraphML, through networkx."""

import re
from typing import Any
from xml.etree import ElementTree

import networkx as nx

from ...base.limits import check_size
from ...drawing.workspace import Workspace
from ...errors import InputError
from .reading import Reading, library_errors

_SPACE = "{http://graphml.graphdrawing.org/xmlns}"


def graphml_graphs(text: str) -> list[ElementTree.Element]:
    """Each graph of the file, as a document of its own."""
    if "<!ENTITY" in text:
        raise InputError(
            "XML that declares entities is not read, since they can grow without limit."
        )
    try:
        root = ElementTree.fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", text))
    except ElementTree.ParseError as error:
        raise InputError(f"This is not well-formed XML: {error}.") from None
    kind = root.tag.rpartition("}")[2].lower()
    if kind != "graphml":
        name = "GEXF" if kind == "gexf" else f"XML of the kind <{kind[:30]}>"
        raise InputError(f"{name} is not read. Export the graph as GraphML or CSV.")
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
    links, groups = [], set()
    for graph in document.iter(_SPACE + "graph"):
        usual = str(graph.get("edgedefault", "").lower() == "directed")
        for node in graph.findall(_SPACE + "node"):
            if node.find(_SPACE + "graph") is None:
                target.append(node)
            else:
                groups.add(node.get("id"))
        for edge in graph.findall(_SPACE + "edge"):
            one_way = edge.get("directed", usual).lower() in ("true", "1")
            links.append((edge.get("source"), edge.get("target"), not one_way))
    check_size(len(target), len(links))
    if any(node.get("id") is None for node in target) or any(None in link for link in links):
        raise InputError("A GraphML node has no id, or an edge has no source or target.")
    if groups.intersection(end for link in links for end in link[:2]):
        raise InputError("An edge of this GraphML ends on a group of nodes. Ungroup them first.")
    with library_errors("GraphML"):
        clients: Any = nx.parse_graphml(ElementTree.tostring(flat, encoding="unicode"))
    return Reading.of_nodes("GraphML", dict(clients.nodes(data=True)), links)


def write_graphml(workspace: Workspace) -> str:
    graph: nx.DiGraph[int] = nx.DiGraph()
    for client, (name, (x, y)) in enumerate(zip(workspace.names, workspace.positions, strict=True)):
        graph.add_node(
            client, label=re.sub(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", " ", name), x=x, y=y
        )
    graph.add_edges_from(workspace.arcs)
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *nx.generate_graphml(graph), ""])
