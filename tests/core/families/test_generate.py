import math
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indexcoding_core as ic
from indexcoding_core.families.layout import has_crossings

RANDOM = ["planar", "outerplanar", "k-colorable", "unit-disk", "lambda-precision", "disk", "random"]
sizes, seeds = st.integers(0, 40), st.integers(0, 10**6)


def distances(graph):
    places = graph.nodes(data="pos")
    return {(u, v): math.dist(p, q) for (u, p), (v, q) in combinations(places, 2)}


@given(sizes, seeds, st.floats(0, 8), st.booleans())
def test_planar_graphs_come_without_crossings(clients, seed, degree, outer):
    graph = ic.generate("outerplanar" if outer else "planar", clients, seed=seed, degree=degree)
    links = graph.to_undirected()
    assert not has_crossings(dict(graph.nodes(data="pos")), list(links.edges))
    if outer:
        links.add_edges_from(("apex", v) for v in graph)
    assert len(graph) == clients and nx.is_planar(links)


@given(sizes, seeds, st.integers(1, 6), st.floats(0, 1))
def test_k_colorable_graphs_carry_a_proper_colouring(clients, seed, colors, density):
    graph = ic.generate("k-colorable", clients, seed=seed, colors=colors, density=density)
    color = dict(graph.nodes(data="color"))
    assert len(set(color.values())) <= colors
    assert all(color[u] != color[v] for u, v in graph.edges)


@given(sizes, seeds, st.sampled_from(["unit-disk", "disk", "unequal-ranges"]))
def test_links_follow_the_disks(clients, seed, family):
    graph = ic.generate(family, clients, seed=seed)
    radius = dict(graph.nodes(data="radius"))
    assert family != "unit-disk" or set(radius.values()) <= {1}
    for pair, gap in distances(graph).items():
        for u, v in (pair, pair[::-1]):
            reach = radius[v] + (0 if family == "unequal-ranges" else radius[u])
            assert graph.has_edge(u, v) == (gap <= reach)


@given(sizes, seeds, st.sampled_from([0.01, 0.5, 1, 1.5, 1.9, 2]), st.sampled_from([2, 4, 30]))
def test_precision_keeps_centres_apart(clients, seed, precision, degree):
    graph = ic.generate("lambda-precision", clients, seed=seed, precision=precision, degree=degree)
    assert len(graph) == clients
    for pair, gap in distances(graph).items():
        assert gap >= precision and graph.has_edge(*pair) == (gap <= 2)


@pytest.mark.parametrize("family", RANDOM)
def test_defaults_are_seeded_and_sensible(family):
    for clients in (30, 600):
        first, again, other = (ic.generate(family, clients, seed=seed) for seed in (1, 1, 2))
        assert nx.utils.graphs_equal(first, again) and set(first.edges) != set(other.edges)
        assert 2 <= first.size() / clients <= 6
    assert ic.generate(family, 40, degree=1).size() < ic.generate(family, 40, degree=4).size()


def test_one_way_keeps_each_link_in_one_direction():
    both, one = (ic.generate("unit-disk", 40, seed=3, one_way=share) for share in (0, 1))
    assert 2 * one.size() == both.size() and set(one.edges) < set(both.edges)
    assert nx.reciprocity(one) == 0


@pytest.mark.parametrize(
    ("family", "options", "cause"),
    [
        ("lambda-precision", {"clients": 500, "precision": 1.5, "side": 10}, "no way to place 500"),
        ("lambda-precision", {"precision": 0}, "λ must be above 0"),
        ("lambda-precision", {"precision": 3}, "precision must be"),
        ("planar", {"clients": -1}, "clients must be a whole number"),
        ("planar", {"clients": 2.5}, "2.5"),
        ("planar", {"clients": 10**9}, "limit is 5,000"),
        ("planar", {"one_way": 2}, "one_way"),
        ("planar", {"colors": 2}, "no option 'colors'"),
        ("random", {"clients": 5000, "density": 1}, "limit is 1,000,000"),
        ("torus", {}, "Unknown family"),
    ],
)
def test_impossible_requests_name_their_cause(family, options, cause):
    with pytest.raises(ic.InputError, match=cause):
        ic.generate(family, **options)
