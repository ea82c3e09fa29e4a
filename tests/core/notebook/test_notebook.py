import math
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from nbclient import NotebookClient
from scipy import sparse

import indexcoding_core as ic
from indexcoding_core.formats.files import as_graph
from indexcoding_core.formats.stored.workspace_file import read_link
from tests.reference import example, naive_rate

FORMS = [
    nx.to_numpy_array,
    lambda g: nx.to_numpy_array(g) > 0,
    lambda g: np.matrix(nx.to_numpy_array(g, dtype=int)),
    lambda g: nx.to_numpy_array(g, dtype=int).tolist(),
    lambda g: list(nx.to_numpy_array(g)),
    nx.to_scipy_sparse_array,
    lambda g: sparse.dok_matrix(nx.to_numpy_array(g)),
]
LABELLED_FORMS = [
    nx.to_dict_of_lists,
    nx.to_dict_of_dicts,
    lambda g: {v: set(g[v]) for v in g},
    lambda g: g.adj,
    nx.to_pandas_adjacency,
    lambda g: nx.to_pandas_adjacency(g, dtype=bool).iloc[:, ::-1],
    nx.to_pandas_edgelist,
    lambda g: list(g.edges),
]


@pytest.mark.filterwarnings("error::UserWarning", "ignore::PendingDeprecationWarning")
@pytest.mark.parametrize("size", [2, 3, 4, 7])
@pytest.mark.parametrize("label", [int, lambda v: v + 1, "abcdefg".__getitem__, lambda v: (v, "x")])
def test_every_form_gives_the_same_graph_in_its_own_labels(size, label):
    graph = nx.gnp_random_graph(size, 0.4, seed=size, directed=True)
    nx.add_path(graph, graph)
    named = nx.relabel_nodes(graph, label)
    for meant, forms in ((graph, FORMS), (named, LABELLED_FORMS)):
        for form in forms:
            found = as_graph(form(meant))
            assert (set(found), set(found.edges)) == (set(meant), set(meant.edges)), form(meant)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ([[1, 2], [0, 2], [0, 1]], "read_graph"),
        (np.ones((4, 5)), "matrix"),
        (np.full((5, 5), np.nan), "NaN"),
        (np.eye(5) - 1, "negative"),
        (sparse.eye(3, 4), "square"),
        (pd.DataFrame(np.eye(3), list("abc"), list("abd")), "matrix"),
        ({1: ["1"], 2: [1]}, "one client, or two"),
        (nx.path_graph(3).edges, "networkx graph"),
        ("(1|2),(1|3)", "two clients want the same"),
        (7, "not int"),
    ],
)
def test_what_is_unclear_is_refused(given, words):
    with pytest.raises(ic.InputError, match=words):
        ic.rate(given)


def test_every_function_takes_the_notation_and_any_spelling():
    ring = "(1|2),(2|3),(3|1)"
    for function in (ic.rate, ic.verdict, ic.mais, ic.polymatroid, ic.minrank):
        assert function(ring).value == 2
    assert ic.alpha(ring).value == 1 and ic.build_code(ring, "Best").rate == 2
    assert ic.build_code(ring, "Local Chromatic").scheme == "local"
    assert ic.verify(ic.certificate(ring, ["FCC"]))[0].claim == "fcc ≤ 3"
    assert ic.guarantees("(1|2),(2|1)").measured["FCC/Ind"].value == 1
    assert (
        ic.generate("K-Colourable", colours=4).edges == ic.generate("k-colorable", colors=4).edges
    )
    with pytest.warns(match="one client for each wanted message"):
        assert ic.verdict("(1,2|3),(3|1,2)").value == 2


@pytest.mark.parametrize(("users", "cached"), [(2, 0), (3, 1), (4, 2), (5, 2), (10, 1)])
def test_coded_caching(users, cached):
    graph = ic.generate("coded-caching", users=users, cached=cached)
    assert len(graph) == users * math.comb(users - 1, cached)
    assert ic.rate(graph, "fcc").value == math.comb(users, cached + 1)
    if users == 3:
        assert set(graph["A2"]) == {"B1", "C1"}
    if users == 5:
        assert ic.verdict(graph).value == 10


def test_names_stay_text_and_pictures_are_saved(tmp_path):
    graph = nx.cycle_graph(["<script>", "a&b", 1, "1", "$x$"])
    rate, verdict, rates = ic.rate(graph), ic.verdict(graph), ic.rates(graph)
    for shown in (
        rate,
        verdict,
        rates,
        ic.build_code(graph),
        ic.guarantees(graph),
        ic.what_if(graph),
    ):
        page = ElementTree.fromstring(shown._repr_html_())
        assert page.find(".//script") is None and len(shown._repr_html_()) < 3000
    assert "<script>" in "".join(ElementTree.fromstring(rate._repr_html_()).itertext())
    plain = ic.draw(graph).svg()
    for result in (rate, verdict, rates, ic.mais(graph)):
        picture = ic.draw(graph, result)
        assert "<script>" in "".join(ElementTree.fromstring(picture._repr_svg_()).itertext())
        assert picture.svg() != plain
    for ending in ("svg", "tex", "html"):
        picture.save(tmp_path / f"picture.{ending}")
    assert "vis.Network" in (tmp_path / "picture.html").read_text("utf-8")
    assert len(read_link(picture.link().partition("g=")[2]).arcs) == 10
    with pytest.raises(ic.InputError, match="another graph"):
        ic.draw(nx.path_graph(graph), rate)


def test_tables_hold_exact_rates():
    graph = example("rates of the paper's figure 1")
    for scheme, rate in ic.rates(graph).to_frame()["rate"].items():
        assert isinstance(rate, Fraction) and rate == pytest.approx(naive_rate(graph, scheme))
    for row in ic.what_if(graph, "local").to_frame().itertuples():
        changed = nx.DiGraph(graph)
        (changed.add_edge if row.change == "add" else changed.remove_edge)(row.holder, row.message)
        assert row.decimal == pytest.approx(naive_rate(changed, "local"))
    swept = ic.sweep("Cycle", "clients", np.arange(4, 8), seeds=1, schemes="FCC").to_frame()
    assert list(swept[swept.quantity == "fcc"].rate) == [Fraction(n, 2) for n in range(4, 8)]


def test_the_example_notebook_runs_and_has_the_papers_rates():
    notebook = nbformat.read(Path(__file__).parents[3] / "examples/paper.ipynb", 4)
    asked = "print(*(rate.value for found in (first, second, third) for rate in found.values()))"
    notebook.cells.append(nbformat.v4.new_code_cell(asked))
    NotebookClient(notebook, timeout=300).execute()
    assert notebook.cells[-1].outputs[0].text == "4 4 11/3 7/2 7/2 3 3 5/2 2\n"
    shown = {
        kind
        for cell in notebook.cells
        for out in cell.get("outputs", ())
        for kind in out.get("data", ())
    }
    assert {"image/svg+xml", "text/html"} <= shown
