"""Plain XORs wherever they reach the rate, and the walk through a code."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indexcoding_core as ic
from indexcoding_core.codes import fields
from indexcoding_core.codes.walkthrough import walk_through
from indexcoding_core.instance import Instance
from indexcoding_core.verdicts.judge import piece_of
from tests.core.codes.test_codes import assert_works
from tests.reference import HEADLINE, digraphs, example, sample


def test_xors_are_found_wherever_binary_minrank_reaches_the_rate(everything):
    for name, graph, known in sample("census5", 120, everything) + sample("random", 25, everything):
        for scheme in HEADLINE:
            if known.get("minrank2", 99) <= known[scheme]:
                code = ic.build_code(graph, scheme)
                assert (code.coefficients.max(), code.rate) == (1, known[scheme]), (name, scheme)


def test_few_terms():
    four = ic.build_code(example("four different rates"))
    assert_works(example("four different rates"), four, 4)
    assert sorted(four.coefficients.sum(axis=1)) == [2, 2, 2, 3]
    for size in (4, 40):
        code = ic.build_code(nx.cycle_graph(size, nx.DiGraph))
        assert code.coefficients.sum(axis=1).tolist() == [2] * (size - 1)


@given(digraphs(8), st.sampled_from(HEADLINE))
def test_a_walkthrough_keeps_the_rate_and_tells_the_truth(graph, scheme):
    instance, rate = Instance.of(graph), ic.rate(graph, scheme)
    walk = walk_through(instance, [piece_of(rate, len(graph))], time_limit=30)
    code = walk.code
    assert_works(graph, code, rate.value)
    assert sum(line.size for line in walk.lines) == rate.value
    for client, way in enumerate(walk.recipes):
        assert sum(part.weight for part in walk.cover if client in part.clients) >= 1
        added = type(code.matrix)(way.heard) @ code.matrix[way.rows]
        assert np.array_equal(added, walk.heard(client))
    for column, number in walk.set_of_column.items():
        assert column // code.packets in walk.cover[number].clients


def test_a_whole_message_is_written_once_beside_halves():
    graph = nx.disjoint_union(nx.cycle_graph(5), nx.complete_graph(3))
    walk = walk_through(Instance.of(graph), ic.verdict(graph).pieces, time_limit=30)
    assert sorted(line.size for line in walk.lines) == [Fraction(1, 2)] * 5 + [1]


@pytest.mark.parametrize("order", [2, 3, 4, 9, 16])
def test_arithmetic_by_table_agrees_with_galois(order):
    import galois

    field, rng = galois.GF(order), np.random.default_rng(order)
    for _ in range(10):
        a, b = (fields.plain(rng.integers(0, order, s), order) for s in ((4, 6), (6, 3)))
        assert np.array_equal(fields.reduced(a, order)[0], field(a).row_reduce())
        assert np.array_equal(fields.negated(a, order), -field(a))
        assert np.array_equal(fields.product(a, b, order), (field(a)[..., None] * field(b)).sum(1))
