"""One contract for the codes of every scheme, checked with galois directly."""

import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import indexcoding_core as ic
from indexcoding_core.base.deadline import Deadline
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.codes.building import realise
from indexcoding_core.codes.decoding import failing_clients
from indexcoding_core.formats.exports.codes import code_as_latex, code_as_python
from indexcoding_core.formats.stored.code_file import read_code, write_code
from indexcoding_core.instance import Instance
from indexcoding_core.results import Gic, Part, Piece
from tests.reference import DATA, HEADLINE, LINES_27, example, from_notation, sample, table


def decodes_by_rank(matrix, packets, graph):
    owner = np.array([v for v in graph for _ in range(packets)], dtype=object)

    def rank(clients):
        columns = [v in clients for v in owner]
        return np.linalg.matrix_rank(matrix[:, columns]) if any(columns) else 0

    lacked = {v: set(graph) - set(graph[v]) for v in graph}
    return {v: rank(lacked[v]) == rank(lacked[v] - {v}) + packets for v in graph}


def assert_works(graph, code, rate, seed=0):
    assert code.rate == rate
    assert code.matrix.shape == (rate * code.packets, len(graph) * code.packets)
    assert all(decodes_by_rank(code.matrix, code.packets, graph).values())
    rng = random.Random(seed)
    messages = {
        v: rng.randbytes(rng.choice([0, 1, 7, 40])) + b"\0" * rng.randrange(3) for v in graph
    }
    sent = code.encode(messages)
    assert len(sent) == code.sizes(messages).total
    for client in graph:
        assert (
            code.decode(client, sent, {v: messages[v] for v in graph[client]}) == messages[client]
        )


@pytest.mark.parametrize("scheme", SCHEMES)
def test_every_scheme_keeps_its_promise(scheme):
    for _, graph, known in table("examples") + sample("random", 8):
        if scheme in known:
            assert_works(graph, ic.build_code(graph, scheme), known[scheme])


@pytest.mark.parametrize("scheme", HEADLINE)
def test_integral_codes_do_not_cut_messages(scheme):
    for seed in range(5):
        graph = nx.gnp_random_graph(7, 0.55, seed=seed, directed=seed > 0)
        code = ic.build_code(graph, scheme, integral=True)
        assert code.packets == 1
        assert_works(graph, code, ic.rate(graph, scheme, integral=True).value)


def test_best_code_of_small_instances(everything):
    for _, graph, known in sample("census5", 60, everything):
        assert_works(graph, ic.build_code(graph, "best"), known["polymatroid"])


def test_best_code_joins_components_and_scalar_codes():
    parts = [
        example("minrank beats every LP"),
        nx.cycle_graph(5).to_directed(),
        nx.empty_graph(1, nx.DiGraph),
    ]
    graph = nx.disjoint_union_all(parts)
    graph.add_edges_from([(0, 6), (7, 11)])
    assert_works(graph, ic.build_code(graph, "best"), Fraction(13, 2))
    lines = nx.from_graph6_bytes(LINES_27)
    assert_works(lines, ic.build_code(lines, "best", time_limit=4), 7)


def test_best_code_in_a_field_that_the_verdict_did_not_use():
    graph = from_notation("(1|3,4,5),(2|4,6),(3|1,6),(4|1,2,5),(5|2,3),(6|1,4,5)")
    for field, order in ((None, 256), ("smallest", 4), (9, 9)):
        code = ic.build_code(graph, "best", field=field)
        assert code.field_size == order
        assert_works(graph, code, 3)
    binary = ic.build_code(graph, "best", field=8)
    assert (binary.scheme_rate, binary.packets) == (3, 2)  # an element of GF(4) is two bits
    assert_works(graph, binary, 3)


def test_clique_covers_are_plain_xors():
    code = ic.build_code(nx.cycle_graph(5), "fcc")
    assert (code.field_size, code.packets) == (256, 2)
    assert code.matrix.max() == 1 and np.asarray(code.matrix).sum(axis=1).tolist() == [2] * 5


@pytest.mark.parametrize("field", [3, 16, 25, 32, 257, 65521, 65536, "smallest"])
def test_bytes_survive_any_field(field):
    graph = example("rates of the paper's figure 2")
    code = ic.build_code(graph, "combined", field=field)
    assert code.field_size == field or code.field_size <= 4
    assert_works(graph, code, 3)


@pytest.mark.parametrize("field", [2, 3, 256])
def test_a_gic_whose_relay_has_two_children(field):
    graph = from_notation("(0|3),(1|0,2),(2|0,1),(3|1,2)")
    gic = Gic((0, 1, 2), tuple(graph.edges), 0)
    piece = Piece(
        (0, 1, 2, 3), Fraction(2), "gic", (Part((0, 1, 2, 3), Fraction(1), Fraction(2), gic=gic),)
    )
    assert_works(graph, realise(Instance.of(graph), "gic", [piece], field, None, Deadline(60)), 2)


@pytest.mark.parametrize("field", [5, 256])
@pytest.mark.parametrize("children", [2, 3, 4])
def test_gics_with_k_above_zero(field, children):
    """Five inner clients, k = 2, and client 0 reaches its others through the relay 5."""
    arcs = [(v, (v + step) % 5) for v in range(1, 5) for step in (1, 2)]
    arcs += [(0, 5), *((5, child) for child in range(1, children + 1))]
    graph = nx.empty_graph(6, nx.DiGraph)
    graph.add_edges_from(arcs)
    cost, everyone = Fraction(3 + min(children, 3)), tuple(range(6))
    part = Part(everyone, Fraction(1), cost, gic=Gic(everyone[:5], tuple(arcs), 2))
    code = realise(
        Instance.of(graph),
        "gic",
        [Piece(everyone, cost, "gic", (part,))],
        field,
        None,
        Deadline(60),
    )
    assert_works(graph, code, cost)


def test_the_rank_test_agrees_with_its_definition():
    import galois

    rng = np.random.default_rng(0)
    for seed in range(40):
        graph = nx.gnp_random_graph(4, 0.7, seed=seed, directed=True)
        matrix = (rng.integers(0, 3, (5, 8)) * (rng.random((5, 8)) < 0.5)).astype(np.uint8)
        expected = decodes_by_rank(galois.GF(3)(matrix), 2, graph)
        failing = failing_clients(matrix, 3, 2, Instance.of(graph).holds)
        assert list(failing) == [v for v in graph if not expected[v]]


def test_a_packet_limit_gives_both_rates():
    pentagon = nx.cycle_graph(5)
    code = ic.build_code(pentagon, "fcc", max_packets=1)
    assert code.scheme_rate == Fraction(5, 2)
    assert_works(pentagon, code, 3)
    graph = nx.complement(nx.mycielski_graph(6))
    code = ic.build_code(graph, "fcc", time_limit=5)
    assert code.scheme_rate == Fraction(969581, 272890) < code.rate < 3.7 and code.packets <= 256
    for scheme in ("recursive", "best", "local_gic"):
        graph = example("rates of the paper's figure 1")
        assert_works(graph, ic.build_code(graph, scheme, max_packets=1), 4)


def test_wrong_input_never_gives_wrong_bytes():
    graph = nx.cycle_graph(3, nx.DiGraph)
    code, messages = ic.build_code(graph, "partial_clique"), {0: b"zero", 1: b"one", 2: b"two"}
    sent = code.encode(messages)
    for place in range(len(sent)):
        damaged = bytearray(sent)
        damaged[place] ^= 4
        for bad in (bytes(damaged), sent[:place]):
            with pytest.raises(ic.InputError, match="damaged"):
                code.decode(0, bad, {1: b"one"})
    for held, words in (({}, "missing"), ({2: b"two"}, "missing"), ({1: b"won"}, "not the one")):
        with pytest.raises(ic.InputError, match=words):
            code.decode(0, sent, held)
    with pytest.raises(ic.InputError, match="another code"):
        ic.build_code(graph, "fcc").decode(0, sent, {})
    for bad, words in (
        ({0: b""}, "missing"),
        (messages | {0: "text"}, "bytes"),
        (messages | {9: b""}, "no client"),
    ):
        with pytest.raises(ic.InputError, match=words):
            code.encode(bad)
    for options in ({"field": 6}, {"scheme": "nope"}, {"max_packets": 0}):
        with pytest.raises(ic.InputError):
            ic.build_code(graph, **options)


def test_degenerate_graphs_and_empty_messages():
    for size in (0, 1, 3):
        for scheme in ("combined", "best"):
            graph = nx.empty_graph(size)
            assert_works(graph, ic.build_code(graph, scheme), size)
    code = ic.build_code(nx.cycle_graph(5), "fcc", field=3)
    assert code.decode(0, code.encode(dict.fromkeys(range(5), b"")), {1: b"", 4: b""}) == b""


@pytest.mark.parametrize("title", ["pentagon", "four different rates", "three strangers"])
def test_storage_code_repairs_any_client(title):
    graph = example(title)
    code = ic.build_code(graph, "combined", field=9)
    storage = code.storage()
    assert storage.capacity == len(graph) - code.rate
    if storage.dimension:
        assert np.linalg.matrix_rank(storage.generator) == storage.capacity * code.packets
    for shape in ([storage.dimension], [storage.dimension, 3]):
        shares = storage.store(np.random.default_rng(0).integers(0, 9, shape))
        for client in (v for v in graph if graph[v]):
            repaired = storage.repair(client, {v: shares[v] for v in graph[client]})
            assert np.array_equal(repaired, shares[client])


def test_threads_over_different_fields():
    graph = example("four different rates")
    with ThreadPoolExecutor(4) as threads:
        codes = list(threads.map(lambda q: ic.build_code(graph, field=q), (11, 13, 64, 81)))
    for code in codes:
        assert_works(graph, code, 4)


def test_exports(tmp_path):
    graph = nx.relabel_nodes(example("rates of the paper's figure 1"), {1: '"""a_b%\\', 2: "Zoë"})
    code = ic.build_code(graph, "combined", field=7)
    assert_works(nx.relabel_nodes(graph, str), read_code(write_code(code)), Fraction(7, 2))
    with pytest.raises(ic.InputError, match="cannot decode"):
        read_code(write_code(code).replace('"arcs":[[0,1],[0,2],', '"arcs":['))
    assert r"a\_b\%\textbackslash{}" in code_as_latex(code)
    script = tmp_path / "snippet.py"
    script.write_text(code_as_python(code), encoding="utf-8")
    assert subprocess.check_output([sys.executable, script], text=True).count("decodes") == 6


def test_version_1_code_and_broadcast_still_open():
    code = read_code((DATA / "code-1.json").read_text(encoding="utf-8"))
    assert (
        code.decode("1", (DATA / "broadcast-1.bin").read_bytes(), {"6": b"message 6"})
        == b"message 1"
    )
