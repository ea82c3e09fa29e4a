import json
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest

import indexcoding_core as ic
from indexcoding_core.base.scheme_table import SCHEMES
from tests.command import run
from tests.reference import DATA, example, sample


def statuses(document):
    return {finding.status for finding in ic.verify(json.dumps(document))}


def certificate(title, *schemes):
    return json.loads(ic.certificate(example(title), schemes))


def places(document, path=()):
    """The path to every number, fraction and list of a certificate."""
    items = document.items() if isinstance(document, dict) else enumerate(document)
    for key, value in items:
        yield (*path, key), document, value
        if isinstance(value, dict | list):
            yield from places(value, (*path, key))


def test_true_certificates_verify():
    graphs = [g for _, g, _ in sample("census5", 15) + sample("random", 12) if len(g) < 7]
    for graph in [
        *graphs,
        example("pentagon"),
        example("rates of the paper's figure 1"),
        nx.DiGraph(),
    ]:
        assert statuses(json.loads(ic.certificate(graph, list(SCHEMES)))) == {"verified"}
    for graph in (
        nx.gnp_random_graph(15, 0.5, seed=1, directed=True),
        ic.generate("unit-disk", 80),
    ):
        assert statuses(json.loads(ic.certificate(graph, time_limit=3))) == {"verified"}


@pytest.mark.parametrize(
    ("title", "scheme"),
    [
        ("rates of the paper's figure 1", "partial_clique"),
        ("pentagon", "local"),
        ("recursive beats combined", "recursive"),
        ("interlinked cycles beat recursive", "gic"),
        ("minrank beats every LP", "combined"),
    ],
)
def test_lowering_any_fraction_is_refuted(title, scheme):
    document, tried = certificate(title, scheme), 0
    for path, holder, value in list(places(document)):
        if path[0] in ("rates", "verdict") and isinstance(value, str) and value[0].isdigit():
            holder[path[-1]] = str(Fraction(value) / 3)
            assert "refuted" in statuses(document), path
            holder[path[-1]], tried = value, tried + 1
    assert tried > 10 and statuses(document) == {"verified"}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_dual_that_claims_too_much_is_refuted(scheme):
    """With the cover made worse to match, only the search over all sets can tell."""
    document = certificate("rates of the paper's figure 1", scheme)
    [rate] = document["rates"]
    rate["dual"]["prices"] = {
        v: str(Fraction(x) * Fraction(101, 100)) for v, x in rate["dual"]["prices"].items()
    }
    rate["lower"] = str(Fraction(rate["lower"]) * Fraction(101, 100))
    assert ic.verify(json.dumps(document))[1].status == "refuted"


def test_a_dual_of_a_weaker_scheme_is_refuted():
    for weaker, stronger in (
        ("combined", "recursive"),
        ("partial_clique", "gic"),
        ("fcc", "interlinked_cycle"),
    ):
        document = certificate("recursive beats combined", weaker)
        document["rates"][0]["scheme"] = stronger
        assert ic.verify(json.dumps(document))[1].status == "refuted"


def test_nested_duals_are_needed_and_checked():
    graph = nx.disjoint_union(
        example("rates of the paper's figure 1"), nx.empty_graph(1, nx.DiGraph)
    )
    document = json.loads(ic.certificate(graph, ["recursive"]))
    assert statuses(document) == {"verified"}
    dual = document["rates"][0]["dual"]
    dual["nested"][-1]["prices"] = dict.fromkeys(map(str, dual["nested"][-1]["clients"]), "1")
    assert "refuted" in statuses(document)
    del dual["nested"]
    assert "refuted" in statuses(document)


def test_tampering_with_structure_is_refuted():
    def refuted(title, scheme, change):
        document = certificate(title, scheme)
        change(document)
        return "refuted" in statuses(document)

    cycles, code = "interlinked cycles beat recursive", "minrank beats every LP"
    assert refuted("pentagon", "fcc", lambda d: d["arcs"].pop())
    assert refuted("pentagon", "fcc", lambda d: d["arcs"].extend([[0, 2], [2, 0]]))
    assert refuted("pentagon", "fcc", lambda d: d["rates"][0]["cover"].pop())
    assert refuted("pentagon", "fcc", lambda d: d["rates"][0].update(integral=True))
    assert refuted("pentagon", "fcc", lambda d: d["verdict"]["floor"][0]["proof"]["steps"].pop())
    assert refuted("pentagon", "fcc", lambda d: d["verdict"]["floor"][0].update(proof=None))
    assert refuted(cycles, "gic", lambda d: d["rates"][0]["cover"][0]["gic"]["arcs"].pop())
    assert refuted(cycles, "gic", lambda d: d["rates"][0]["cover"][0]["gic"]["inner"].pop())
    assert refuted(cycles, "gic", lambda d: d["rates"][0].update(scheme="partial_clique"))
    assert refuted(
        code, "fcc", lambda d: d["verdict"]["pieces"][0]["code"]["vectors"].update({"0": [0, 0, 0]})
    )
    assert refuted(code, "fcc", lambda d: d["verdict"]["pieces"].pop())
    assert refuted(code, "fcc", lambda d: d["verdict"]["floor"].reverse())


def test_garbage_in_any_place_never_crashes():
    document = certificate("minrank beats every LP", "recursive")
    for number, (path, holder, value) in enumerate(list(places(document))):
        holder[path[-1]] = [None, -1, 5, "1/0", [], {}, "x", 1.5][number % 8]
        try:
            assert statuses(document) <= {"verified", "refuted"}
        except ic.InputError as error:
            assert str(error)
        holder[path[-1]] = value


def test_the_command_says_what_it_could_not_check(tmp_path):
    file = tmp_path / "proof.json"
    groetzsch = nx.to_graph6_bytes(nx.complement(nx.mycielski_graph(4)))
    run("rates", "-", "--scheme", "fcc", "--integral", "--certificate", file, stdin=groetzsch)
    checked = run("verify", file)
    assert checked.code == 3 and "unchecked" in checked.text
    file.write_text(file.read_text().replace('"upper":"4"', '"upper":"3"'))
    assert run("verify", file).code == 1
    assert run("verify", "-", stdin=b"{}").code == 2


def test_version_1_verifies_with_no_solver_loaded():
    program = (
        "import sys; from indexcoding_core.cli import cli;"
        "code = cli(['verify', sys.argv[1]], standalone_mode=False);"
        "sys.exit(code or bool({'cvxpy', 'highspy', 'numba'} & set(sys.modules)))"
    )
    subprocess.run(
        [sys.executable, "-c", program, DATA / "certificate-1.json"],
        check=True,
        capture_output=True,
    )
