"""The six further schemes, the integral ones, the bounds, and the verdict."""

from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import given, settings

import indexcoding_core as ic
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.check.interlinked import gic_cost
from indexcoding_core.errors import CheckError
from indexcoding_core.gallery import GALLERY
from indexcoding_core.results import Gic
from indexcoding_core.schemes import structured
from indexcoding_core.schemes import table as table_pricer
from tests.reference import (
    HEADLINE,
    LINES_27,
    digraphs,
    example,
    naive_mais,
    naive_rate,
    sample,
    table,
)


def rows(everything):
    return table("examples") + sample("census5", 120, everything) + sample("random", 12, everything)


@pytest.mark.parametrize("scheme", [name for name in SCHEMES if name not in HEADLINE])
def test_schemes_match_the_reference(scheme, everything):
    for name, graph, known in rows(everything):
        if scheme in known:
            assert ic.rate(graph, scheme).value == known[scheme], name


def test_bounds_match_the_reference(everything):
    for name, graph, known in rows(everything):
        if "polymatroid" in known and (everything or len(graph) < 10):
            assert ic.polymatroid(graph).value == known["polymatroid"], name
        if "minrank2" in known:
            assert ic.minrank(graph).value == known["minrank2"], name


def test_the_verdict_settles_five_and_six_clients(everything):
    for name, graph, known in sample("census5", 250, everything):
        assert ic.verdict(graph).value == known["polymatroid"], name
    for seed in range(20_000 if everything else 250):
        graph = nx.gnp_random_graph(6, 0.5, seed=seed, directed=True)
        assert ic.verdict(graph).value >= naive_mais(graph), seed


@settings(max_examples=12)
@given(digraphs(7, 4))
def test_the_chain_of_inequalities(graph):
    rate = {name: ic.rate(graph, name).value for name in SCHEMES}
    assert all(rate[name] <= rate[simpler] for name in SCHEMES for simpler in SCHEMES[name].refines)
    assert rate["combined"] <= rate["local_time_sharing"]
    assert (
        naive_mais(graph)
        <= ic.polymatroid(graph).value
        <= ic.verdict(graph).upper
        <= min(rate.values())
    )


def test_the_search_for_local_time_sharing_agrees_with_listing(monkeypatch):
    monkeypatch.setattr(table_pricer, "LARGEST_LISTED", 0)
    for name, graph, known in sample("random", 25):
        assert ic.rate(graph, "local_time_sharing").value == known["local_time_sharing"], name


@pytest.mark.parametrize("scheme", ["recursive", "gic", "interlinked_cycle"])
def test_sampled_windows_give_a_true_bracket(scheme, monkeypatch):
    monkeypatch.setattr(structured, "_LARGEST_WHOLE", 2)
    monkeypatch.setattr(structured, "_FRUITLESS_SAMPLES", 15)
    for _, graph, known in sample("random", 12):
        if scheme in known:
            found = ic.rate(graph, scheme)
            assert found.lower <= known[scheme] <= found.upper


def test_large_graphs_with_known_answers():
    assert ic.rate(nx.cycle_graph(40, nx.DiGraph), "interlinked_cycle").value == 39
    copies = nx.disjoint_union_all([example("interlinked cycles beat recursive")] * 6)
    assert ic.rate(copies, "gic").value == ic.verdict(copies).value == 18
    assert ic.rate(copies, "recursive").value == 21


@settings(max_examples=15)
@given(digraphs(7, 3))
def test_integral_rates_match_a_naive_program(graph):
    for variant, scheme in product((graph, graph.to_undirected()), HEADLINE):
        found = ic.rate(variant, scheme, integral=True)
        assert found.value == round(naive_rate(variant, scheme, integral=True))
        assert all(part.weight == 1 for part in found.cover)


def test_integral_rates_above_the_rounded_lp():
    groetzsch = nx.complement(nx.mycielski_graph(4))
    assert ic.rate(groetzsch, "fcc", integral=True).value == 4
    with pytest.raises(ic.InputError, match="integral"):
        ic.rate(groetzsch, "gic", integral=True)


def test_minrank_over_other_fields():
    import flint

    def naive(graph, prime):
        arcs, size = list(graph.edges), len(graph)
        return min(
            flint.nmod_mat(
                [
                    [
                        dict(zip(arcs, entries, strict=True)).get((u, v), int(u == v))
                        for v in range(size)
                    ]
                    for u in range(size)
                ],
                prime,
            ).rank()
            for entries in product(range(prime), repeat=len(arcs))
        )

    for seed in range(5):
        graph = nx.gnm_random_graph(5, 7, seed=seed, directed=True)
        assert ic.minrank(graph, 3).value == naive(graph, 3)
    assert [ic.minrank(nx.cycle_graph(5), order).value for order in (3, 4, 5, 8)] == [3] * 4
    with pytest.raises(ic.InputError, match="prime power"):
        ic.minrank(graph, 6)


def test_verdicts_beyond_the_schemes():
    lines = ic.verdict(nx.from_graph6_bytes(LINES_27), time_limit=4)
    assert (lines.lower, lines.upper, lines.pieces[0].scheme) == (7, 7, "minrank")
    assert ic.verdict(example("minrank beats every LP")).value == 3
    # Too large for the polymatroid LP, so the bound comes from the pentagons inside it.
    chain = nx.disjoint_union_all([nx.cycle_graph(5)] * 4)
    chain.add_edges_from(("hub", v) for v in range(20))
    assert (ic.mais(chain).value, ic.verdict(chain).value) == (8, 10)


def test_no_time_still_gives_a_true_bracket():
    graph = example("rates of the paper's figure 1")
    for found in (
        ic.verdict(graph, time_limit=0),
        ic.polymatroid(graph, time_limit=0),
        ic.rate(graph, "gic", time_limit=0),
    ):
        assert found.lower <= Fraction(7, 2) <= found.upper
    empty = nx.DiGraph()
    assert {f(empty).value for f in (ic.verdict, ic.polymatroid, ic.minrank)} == {0}
    assert {ic.rate(empty, name).value for name in SCHEMES} == {0}


@pytest.mark.parametrize(
    ("arcs", "k", "words"),
    [
        ("02 23 32 21 10", 0, "cycle"),
        ("02 20 21 13 30", 0, "cycle"),
        ("02 03 21 31 10", 0, "two paths"),
        ("02 23 31", 0, "too few"),
        ("02 21 10", 0, "no path"),
    ],
)
def test_structures_that_are_no_gic(arcs, k, words):
    holds = {v: set(range(4)) - {v} for v in range(4)}
    with pytest.raises(CheckError, match=words):
        gic_cost(
            holds, set(holds), Gic((0, 1), tuple((int(a), int(b)) for a, b in arcs.split()), k)
        )


def test_the_gallery_shows_what_it_says():
    def rates(title, *schemes):
        graph = next(e for e in GALLERY if title in e.title).build().graph()
        return [str(ic.rate(graph, scheme).value) for scheme in schemes]

    assert rates("figure 1", "local", "partial_clique", "combined") == ["4", "11/3", "7/2"]
    assert rates("figure 2", "recursive", "recursive_time_sharing") == ["3", "7/2"]
    assert rates("figure 3", "gic", "interlinked_cycle") == ["2", "5/2"]
    assert rates("27 lines", "fcc") == ["9"]
    assert rates("Quarter", "local_gic") == ["13/4"]
    graph = next(e for e in GALLERY if "field matters" in e.title).build().graph()
    assert [ic.minrank(graph, order).value for order in (2, 3, 4)] == [4, 3, 3]
    assert min(ic.rate(graph, scheme).value for scheme in SCHEMES) > ic.verdict(graph).value == 3
    local, partial = map(Fraction, rates("Local beats", "local", "partial_clique"))
    assert local < partial
