"""A file gives the graph that was meant, or a refusal, and never another graph."""

import csv
import io
import json
import random
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

import indexcoding_core as ic
from indexcoding_core.formats.readers.detection import READERS
from indexcoding_core.formats.readers.opening import open_graph
from indexcoding_core.formats.readers.options import FORMATS, ReadOptions
from tests.core.formats.test_reading import read, saved, workbook

ROOT = Path(__file__).parents[3]
INPUTS = ROOT / "tests/data/inputs"
EXPECTED = list(
    csv.DictReader((INPUTS / "EXPECTED.tsv").read_text("utf-8").splitlines(), delimiter="\t")
)
FOREIGN = {"mermaid.mmd": "Mermaid", "metis.graph": "METIS", "node-section.tgf": "TGF"}
FOREIGN |= {"sif.sif": "SIF", "other-json.cyjs": "Cytoscape", "pajek-no-vertices.net": "Pajek"}
FOREIGN |= {"not-a-graph.csv": "Line", "hash-names.txt": "Line 2"}
FOREIGN |= {"igraph-printed.txt": "igraph"}
TWO_WORLDS = ("numbers-hold-x.csv", "sets-with-colon.txt")


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_small_inputs(row):
    path, reach = INPUTS / row["file"], float(row["link_range"] or 0) or None
    if path.name in FOREIGN:
        assert "refuse" in row["should"]
        with pytest.raises(ic.InputError, match=FOREIGN[path.name]):
            ic.read_graph(path)
        return
    graph = ic.read_graph(path, link_range=reach, paired=path.name in TWO_WORLDS or None)
    assert (len(graph), graph.number_of_edges()) == (int(row["clients"]), int(row["arcs"]))
    assert ic.rate(graph, "fcc").value == Fraction(row["fcc"])


def arcs(graph):
    return " ".join(sorted(f"{u}{v}" for u, v in graph.edges))


PASTED = {
    "12 21 23 32": [
        "1-2, 2-3", "1-2 2-3", "1 -- 2 -- 3", "1<->2; 2<->3", "- 1 -- 2\n- 2 -- 3",
        "Graph[{1 <-> 2, 2 \\[UndirectedEdge] 3}]", "{UndirectedEdge[1, 2], UndirectedEdge[2, 3]}",
        "G = nx.Graph([(1, 2), (2, 3)])", "EdgeView([(1, 2), (2, 3)])", "Graph({1: [2], 2: [3]})",
        "1,2,undirected\n2,3,undirected", "from,to,mutual\n1,2,TRUE\n2,3,yes",
        "digraph { edge [arrowhead=none]; 1 -> 2; 2 -> 3 [dir=both, arrowhead=normal] }",
        'graph [ hierarchic 1 directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 '
        'target 2 graphics [ fill "#000" ] ] edge [ source 2 target 3 directed 0 ] ]',
    ],
    "12 21 23": [
        "{1: {2}, 2: {1, 3}, 3: set()}", "g = {  # mine\n 1: (2,),\n 2: [1, 3],\n}",
        "defaultdict(<class 'list'>, {1: [2], 2: [1, 3]})", "{1: {2: 1, 3: 0}, 2: {1: 5, 3: 1}}",
        "{1 -> 2, 2 -> 1, 2 -> 3}", "1->2, 2->1, 2->3", "1 -> 2 -> 3\n2 -> 1", "1 <-> 2\n3 <- 2",
        "(1,2),(2,1),(2,3)", "(1, 2)\n(2, 1)\n(2, 3)", "{(1, 2), (2, 1), (2, 3)}",
        "[(1, [2]), (2, [1, 3]), (3, [])]", "[[2], [1, 3], []]", "1: [2]\n2: [1, 3]\n3: []",
        "1: 2\n2: 1, 3\n3: none", "client,holds\n1,2\n2,1 3\n3,nothing",
        "1 ? 0\n? 1 ?\n0 0 1", "[1 * 0; * 1 *; 0 0 1]", "Out[3]= {{0,1,0},{1,0,1},{0,0,0}}",
        "Adjacency matrix:\n[[0 1 0]\n [1 0 1]\n [0 0 0]]", "Matrix([[0,1,0],[1,0,1],[0,0,0]])",
        r"$$A = \left(\begin{array}{ccc} 1 & \ast & 0\\ * & 1 & *\\ 0&0&1 \end{array}\right)$$",
        "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    0    0",
        '"from" "to"\n"1" 1 2\n"2" 2 1\n"3" 2 3', "V1,V2\n1,2\n2,1\n2,3",
        "a | b\n-|-\n1 | 2\n2 | 1\n2 | 3", "| | 1 | 2 | 3 |\n|-|-|-|-|\n|1|-|x|-|\n|2|x|-|x|\n|3|-|-|-|",
        "1 2 1\n1 3 0\n2 1 1\n2 3 1\n3 1 0", "from,to,direction\n1,2,<->\n3,2,<-",
        "wants,has\n1,2\n2,\"1,3\"\n3,", "user,wants,has\n1,a,b\n2,b,a c\n3,c,z",
        '[{"source": 1, "target": 2}, {"source": 2, "target": 1}, {"source": 2, "target": 3}]',
        "graph { 1 -- 2; 3 -- 2 [dir=back] }", "digraph { 1, 3 [color=red]; 1 -> 2; 2 -> 1, 3 }",
        "- 1 0\n1 - 1\n0 0 -", "  1 2 3\n1 - x -\n2 x - x\n3 - - -", "-,1,\n1,-,1\n,,-", ",x,\nx,,x\n,,",
        ",3\n,0,1,0\n,1,0,1\n,0,0,0", ",1,0,1,0\n,2,1,0,1\n,3,0,0,0",
    ],
}  # fmt: skip


@pytest.mark.parametrize(("meant", "text"), [(k, t) for k, texts in PASTED.items() for t in texts])
def test_what_people_paste(meant, text):
    graph = read(text)
    assert (arcs(graph), sorted(graph)) == (meant, ["1", "2", "3"])


REFUSED = {
    "1 [2, 3]\n2 [1]\n3 [1]": "Line",
    "1 {2, 3}\n2 {1}\n3 {1}": "Line",
    "a -> b [weight=2]\nb -> a": "Line 1",
    "1 -> 2 (0.5)\n2 -> 1 (3)": "Line 1",
    "1 - 2 5\n1 - 3 7": "weight",
    "A -->|x| B\nB --> A": "Mermaid",
    "1: 2-4\n2: 1": "several clients",
    "a: b and c\nb: a": "sentence",
    'source,target\na,"b,c"\nb,a\nc,a': "several clients",
    "source,target,other\na,b,c\nb,c,a": "no known meaning",
    "source,target\na,b\n,c": "Line 3",
    "R1: x2, x3\nR2: x1\nR3: x1": "messages of clients such as R1",
    "Client 1: 2\nClient 2: 1": "messages of clients such as Client 1",
    "client,lacks\n1,2\n2,1": "complement",
    "client,wants,has\nA,x,y\nB,x,\nC,y,x": "both want x",
    "client,wants,has\nA,x,y\n,y,x\nC,z,x": "name must be text",
    '[{"client":"\\ud800","wants":"x","has":"y"},{"client":"B","wants":"y","has":"x"}]': "name must be text",
    "nodes: a, b\nedges: a": "may be a header",
    "V = {1,2,3}\nE = {(1,2)}": "Line 2",
    "s = [1 2 3];\nt = [2 3 1];": "Line 2",
    "A = [0 1; 0 0]'": "out of place",
    "np.transpose([[0,1],[0,0]])": "no code is run",
    "{1: [2], 1: [3]}": "twice",
    "{1: [(2, 5)], 2: []}": "does not look like a client",
    "[0, 1, 1, 0]": "neither rows nor links",
    "[[0, 1, 2, 3], [1, 2, 3, 0]]": "Choose the format",
    "0\n1 0\n0 1 0": "matrix",
    "1 holds 2\n2 holds 1": "SIF",
    "edge 1 2\nedge 2 3": "something else",
    "name,age\nAna,20\nBen,21": "something else",
    "year,value\n2020,5\n2021,7": "something else",
    "Ana,2\nAna,3\nBen,1\nCy,1": "something else",
    "1,Ana\n2,Ben\n3,Cleo": "something else",
    "name,start,end\nAna,9,17\nBen,10,18": "something else",
    "4 3\n1 2 5\n2 3 5\n3 4 1": "Choose the format",
    "4 4\n2 4\n1 3\n2 4\n1 3": "METIS",
    "# Nodes: 3 Edges: 5\n1 2\n2 3": "announces 5 edges",
    "p edge 3 1\ne 1 2\ne 2 3\ne 1 3": "announces 1 edge",
    "digraph { a -- b }": "other kind",
    "digraph { }": "no clients",
    "hello": "one name",
    "a:\n  - b\nb:\n  - a": "YAML",
    "flowchart TD\n a --> b": "Mermaid",
    '<mxfile host="x"><diagram/></mxfile>': "draw.io",
    "\\draw (a) -- (b);": "TikZ",
    "x,y,z,r\n0,0,0,1\n0,0,9,1": "differ in z",
}


@pytest.mark.parametrize(("text", "words"), REFUSED.items())
def test_leftovers_are_refused(text, words):
    with pytest.raises(ic.InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("[[1, 2], [0, 2], [0, 1]]", [6, 3]),
        ("0 1\n2 0", [2, 2]),
        ("{{1, 2}, {2, 3}, {3, 1}}", [6, 3]),
        ("1 -> 2 -> 3\n2 -> 1\n3", [3, 3]),
        ("giver,taker\nana,ben\nben,cy\ncy,ana", [3, 4]),
        ("R1: x2, x3\nR2: x1\nR3: x1", [4, 4]),
    ],
)
def test_two_readings_are_named_and_offered(text, sizes):
    with pytest.raises(ic.InputError, match=r"gives .* gives "):
        read(text)
    offers = open_graph(text.encode(), ReadOptions(), 1, time_limit=9).offers
    assert [len(offer.workspace.arcs) for offer in offers] == sizes


@pytest.mark.parametrize("shift", range(10))
@pytest.mark.parametrize("per_line", [30, 3000])
def test_a_long_list_of_dashes_reads_wherever_its_sample_ends(shift, per_line):
    links = [("1" * shift + "0000", "1"), *((str(k), str(k + 1)) for k in range(1, 3000))]
    rows = (links[k : k + per_line] for k in range(0, len(links), per_line))
    graph = read("\n".join(", ".join(map("-".join, row)) for row in rows))
    assert set(map(frozenset, graph.edges)) == set(map(frozenset, links))


@pytest.mark.parametrize("sign", ["-", "->"])
@pytest.mark.parametrize("shift", range(5))
def test_a_long_path_reads_under_a_comment(sign, shift):
    names = ["1" * shift + "0000", *map(str, range(1, 4900))]
    graph = read("# a path\n" + sign.join(names))
    assert nx.is_path(graph, names)
    assert graph.to_undirected().size() == 4899


def test_a_header_does_not_count_as_a_point():
    points = [[k + 0.5, -k - 0.25] for k in range(5000)]
    assert len(read(json.dumps([["x", "y"], *points]), link_range=0.1)) == 5000


def test_pairs_are_counted_before_they_are_parsed():
    def unclosed_path(clients):
        return str([(f"a{k}", f"a{k + 1}") for k in range(clients - 1)])[:-1]

    assert len(read(unclosed_path(5000) + "]")) == 5000
    with pytest.raises(ic.InputError, match="limit is 5,000"):
        read(unclosed_path(20_000))


def test_what_is_assumed_is_said():
    assert "1.0 merged with 1" in read("1,2\n2,1.0").graph["read_as"]
    assert "one client for each wanted" in read("id,wants,has\nA,1 2,3\nB,3,1 2").graph["read_as"]
    assert arcs(read("Jean-Luc,Mary-Ann")) == "Jean-LucMary-Ann"
    assert len(read("5 2\n1 2\n2 3", header=True)) == 5
    assert arcs(read("(1,2),(2,1),(2,3)", header=False)) == "12 21 23"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("source,target,weight\n1,3,2\n2,1,3\n3,2,1", "13 21 32"),
        ("v1 v3 1\nv2 v3 1\nv3 v1 2", "v1v3 v2v3 v3v1"),
        ("Class 4B\n,x,y,z\nx,0,1,0\ny,0,0,1\nz,1,0,0", "xy yz zx"),
        (",0,1,2\n0,1,0,1\n1,0,1,0\n2,0,1,1", "02 21"),
        ("name,source,target\nalpha,1,3\nbeta,2,4", "13 24"),
        ("road,start,end\nHigh,a,b\nLow,b,c", "ab bc"),
        ("a,1\na,2\nb,1\nc,3", "a1 a2 b1 c3"),
        ("von,nach\nAna,Dev\nBen,Dev", "AnaDev BenDev"),
        ("a,b,c\n,x,\n,,\nx,,", "ab ca"),
        ("1,-,1,\n2,,-,1\n3,,1,-", "12 23 32"),
        ("0 - 1\n1 - 2\n2 - 0", "01 02 10 12 20 21"),
    ],
)
def test_one_kind_of_table_with_the_shape_of_another(text, meant):
    assert arcs(read(text)) == meant


def test_rows_with_names_of_their_own_are_shown_as_they_were_read():
    said = read("name,start,end\nAna,9,12\nBen,12,17").graph["read_as"]
    assert "ignored name" in said and "9 holds 12" in said
    assert read("name,start,end\nAna,9,17\nBen,10,18", paired=False).size() == 2


def test_graphml_names_and_places_come_from_its_keys_or_from_yed():
    drawn = '<node id="{}"><data key="g"><y:ShapeNode><y:Geometry x="{}" y="0"/><y:NodeLabel>{}</y:NodeLabel></y:ShapeNode></data></node>'
    keyed = (
        '<node id="{}"><data key="a">{}</data><data key="b">0</data><data key="c">{}</data></node>'
    )
    keys = '<key id="a" attr.name="X"/><key id="b" attr.name="y"/><key id="c" attr.name="Label"/>'
    for node in (drawn, keyed):
        nodes = node.format("n0", 1, "Ana") + node.format("n1", 5, "Ben")
        graph = read(f'<graphml xmlns:y="yworks">{keys}<graph>{nodes}</graph></graphml>')
        assert dict(graph.nodes(data="pos")) == {"Ana": (1, 0), "Ben": (5, 0)}


def test_a_sheet_of_notes_keeps_its_number_and_a_sheet_of_clients_is_no_note():
    links = [["from", "to"], ["a", "b"], ["b", "a"]]
    book = workbook([["Made for the class of Tuesday"], ["Author", "Jo"]], links)
    assert arcs(read(book)) == arcs(read(book, index=1)) == "ab ba"
    with pytest.raises(ic.InputError, match="2 graphs"):
        read(workbook([["a"], ["b"], ["loner"]], links))


def test_the_messages_that_one_receiver_wants_stay_together():
    assert list(read("client,wants,has\nA,x,y\nB,y,x\nA,z,")) == ["x", "z", "y"]


def test_detection_the_flag_and_the_manual_list_the_same_formats():
    manual = (ROOT / "docs/formats.md").read_text("utf-8").split("| `format` |")[1].split("\n\n")[0]
    listed = [line.split("`")[1] for line in manual.split("\n")[2:]]
    assert listed == list(FORMATS) and FORMATS.keys() == READERS.keys()


def lines(generate, **options):
    return lambda graph: "\n".join(generate(graph, **options))


def written(write, **options):
    return lambda graph: saved(lambda file: write(graph, file, **options))


def frames(frame_of):
    ways = {
        "csv": lambda f: f.to_csv(),
        "bare csv": lambda f: f.to_csv(index=False),
        "tsv": lambda f: f.to_csv(sep="\t"),
        "print": lambda f: f.to_string(),
        "json": lambda f: f.to_json(),
        "split": lambda f: f.to_json(orient="split"),
        "records": lambda f: f.to_json(orient="records"),
        "dict": lambda f: repr(f.to_dict()),
        "lists": lambda f: repr(f.to_dict("list")),
        "excel": lambda f: saved(f.to_excel),
    }
    return {f"{frame_of.__name__} {k}": lambda g, w=way: w(frame_of(g)) for k, way in ways.items()}


def matrix(graph, kind=int):
    return nx.to_numpy_array(graph).astype(kind)


def adjacency(graph):
    return nx.to_pandas_adjacency(graph, dtype=int)


def unnamed(graph):
    return pd.DataFrame(list(graph.edges))


WHOLE = {
    "gml": lines(nx.generate_gml, stringizer=str),
    "graphml": written(nx.write_graphml),
    "node-link": lambda g: json.dumps(nx.node_link_data(g)),
    "node-link repr": lambda g: repr(nx.node_link_data(g)),
    "adjacency data": lambda g: json.dumps(nx.adjacency_data(g)),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g)),
    "pajek": lines(nx.generate_pajek),
    "dict of lists": lambda g: repr(nx.to_dict_of_lists(g)),
    "dict of dicts": lambda g: repr(nx.to_dict_of_dicts(g)),
    "dict of sets": lambda g: repr({v: set(g[v]) for v in g}),
    "adj": lambda g: repr(g.adj),
    "print": lambda g: str(matrix(g)),
    "repr": lambda g: repr(matrix(g, float)),
    "bool": lambda g: str(matrix(g, bool)),
    "rows": lambda g: repr(matrix(g).tolist()),
    "savetxt": lambda g: saved(lambda file: np.savetxt(file, matrix(g), "%d", ",")),
    "npy": lambda g: saved(lambda file: np.save(file, matrix(g))),
    "mtx": lambda g: saved(lambda file: scipy.io.mmwrite(file, nx.to_scipy_sparse_array(g))),
    "sparse print": lambda g: str(nx.to_scipy_sparse_array(g)),
    **frames(adjacency),
}
ARCS_ALONE = {  # these state no direction, and leave out clients with no link
    "edgelist": lines(nx.generate_edgelist),
    "bare edgelist": lines(nx.generate_edgelist, data=False),
    "comma edgelist": lines(nx.generate_edgelist, delimiter=","),
    "weighted": written(nx.write_weighted_edgelist),
    "adjlist": written(nx.write_adjlist),
    "bare adjlist": lines(nx.generate_adjlist),
    "multiline": written(nx.write_multiline_adjlist),
    "edges": lambda g: repr(g.edges),
    "list": lambda g: repr(list(g.edges(data=True))),
    "json pairs": lambda g: json.dumps(list(g.edges)),
    **frames(nx.to_pandas_edgelist),
    **{name: write for name, write in frames(unnamed).items() if "bare" not in name},
}
NAMES = [lambda v: v, lambda v: v + 1, "abcdefgh".__getitem__, lambda v: divmod(v, 3)]
NAMES += [["Ana", "Ben", "Cleo", "Dev", "Eve", "Fay", "Gus", "Hal"].__getitem__]


def random_graph(rng, arcs_alone):
    directed = arcs_alone or rng.random() < 0.6
    graph = nx.gnp_random_graph(rng.randint(2, 8), rng.uniform(0.15, 0.9), rng, directed)
    if arcs_alone:
        graph.remove_nodes_from(list(nx.isolates(graph)))
    if rng.random() < 0.3:
        nx.set_edge_attributes(graph, {e: rng.choice([1, 2, 3]) for e in graph.edges}, "weight")
    return nx.relabel_nodes(graph, rng.choice(NAMES))


def misreadings(name, trials):
    """Yields None for each graph that is read right."""
    rng = random.Random(name)
    for _ in range(trials):
        graph = random_graph(rng, name in ARCS_ALONE)
        try:
            data = (WHOLE | ARCS_ALONE)[name](graph) if graph.edges else ""
        except (nx.NetworkXError, TypeError, ValueError):
            continue  # such as tuples in GraphML
        try:
            found = ic.read_graph(io.BytesIO(data.encode() if isinstance(data, str) else data))
        except ic.InputError:
            continue
        yield None if nx.is_isomorphic(found, graph.to_directed()) else data


@pytest.mark.parametrize("name", WHOLE | ARCS_ALONE)
def test_what_libraries_write_is_read_right_or_refused(name):
    results = list(misreadings(name, 8 if "excel" in name else 40))
    assert not list(filter(None, results))
    if name in ("gml", "graphml", "dict of lists", "print", "edgelist", "adjacency csv"):
        assert len(results) >= 20
