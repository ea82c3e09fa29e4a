"""Whatever is done to a certificate, a claim that is verified is true."""

import copy
import json
import random
import re
from fractions import Fraction
from functools import cache

import networkx as nx
import pytest

import indexcoding_core as ic
from indexcoding_core.base.scheme_table import SCHEMES
from tests.core.check.test_certificates import places
from tests.reference import DATA, HEADLINE, example, naive_rate

CLAIM = re.compile(r"(.+?)( \(integral\))? ([≤≥]) (\S+)")


def test_an_integral_cover_with_halves_inside_is_refuted():
    findings = ic.verify((DATA / "false-claim.certificate.json").read_bytes())
    assert {finding.status for finding in findings} == {"refuted"}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda d: d.update(version=1), "version 1"),
        (lambda d: d["verdict"].update(value="1"), "no place"),
        (lambda d: d["arcs"].append([0, 0]), "itself"),
        (lambda d: d["verdict"]["floor"][0].update(worth="9"), "no place"),
    ],
)
def test_what_is_never_written_is_refused(change, words):
    document = json.loads((DATA / "certificate-2.json").read_bytes())
    change(document)
    with pytest.raises(ic.InputError, match=words):
        ic.verify(json.dumps(document))


@cache
def true_bounds(size, arcs, name, integral):
    graph = nx.empty_graph(size, nx.DiGraph)
    graph.add_edges_from(arcs)
    if name in HEADLINE:
        return (naive_rate(graph, name, integral),) * 2
    assert not integral
    found = ic.verdict(graph) if name == "broadcast rate" else ic.rate(graph, name)
    return found.lower, found.upper


def mutate(document, rng):
    spots = list(places(document))
    path, holder, value = rng.choice(spots)
    twins = [other for where, _, other in spots if where[-1] == path[-1]]
    if isinstance(value, bool):
        value = not value
    elif isinstance(value, int):
        value += rng.choice([-1, 1])
    elif isinstance(value, list) and value and rng.random() < 0.7:
        place = rng.randrange(len(value))
        value = value[:place] + [value[place]] * rng.choice([0, 0, 2]) + value[place + 1 :]
    elif path[-1] == "scheme":
        value = rng.choice(list(SCHEMES))
    else:
        value = copy.deepcopy(rng.choice(twins))
    holder[path[-1]] = value
    # A forger restates the claim too, and often changes the graph under it.
    rate, move = rng.choice(document["rates"] or [{}]), rng.randrange(6)
    if move == 0:
        rate["scheme"] = rng.choice(list(SCHEMES))
    elif move == 1:
        rate["integral"] = True
    elif move == 2 and document["arcs"]:
        document["arcs"].pop(rng.randrange(len(document["arcs"])))
    elif move == 3:
        document["arcs"].append(rng.sample(range(5), 2))


@pytest.mark.parametrize(
    ("title", "schemes"),
    [
        ("pentagon", ["fcc", "recursive"]),
        ("rates of the paper's figure 1", HEADLINE),
        ("recursive beats combined", ["combined", "recursive"]),
        ("interlinked cycles beat recursive", ["gic", "local"]),
    ],
)
def test_no_mutation_verifies_a_false_claim(title, schemes):
    text, rng, statuses = ic.certificate(example(title), schemes), random.Random(title), []
    for _ in range(120):
        document = json.loads(text)
        try:
            mutate(document, rng)
        except (TypeError, AttributeError):
            continue
        try:
            findings = ic.verify(json.dumps(document))
        except ic.InputError:
            continue
        graph = len(document["clients"]), tuple(map(tuple, document["arcs"]))
        statuses += (finding.status for finding in findings)
        for finding in (f for f in findings if f.status == "verified"):
            name, integral, side, value = CLAIM.fullmatch(finding.claim).groups()
            low, high = true_bounds(*graph, name, bool(integral))
            slack = Fraction(value) - low if side == "≤" else high - Fraction(value)
            assert slack > -1e-6, (finding, document)
    assert min(statuses.count("verified"), statuses.count("refuted")) > 20
