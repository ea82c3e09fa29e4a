import re
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import highspy
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indexcoding_core as ic
from indexcoding_core.base.scheme_table import SCHEMES
from indexcoding_core.drawing.lp_table import LpTable
from indexcoding_core.formats.exports.linear_programs import lp_file, lp_table_as_latex
from indexcoding_core.instance import Instance
from tests.command import run
from tests.reference import HEADLINE, digraphs, example, family, from_notation, load, naive_rate

HOSTILE = ["End", "a\nMinimize", "\\ t >= 9", "Zoë & 5%_", "x" * 100]


def table_of(graph, scheme):
    instance = Instance.of(graph)
    return LpTable(instance, ic.rate(instance.numbered_graph(), scheme))


def solved_by_highs(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs


@given(digraphs(7), st.sampled_from(HEADLINE))
def test_each_cell_and_its_reason_follow_the_definition(graph, scheme):
    table = table_of(graph, scheme)
    for row in table.rows:
        v, total = row.client, 0
        for charge, column in zip(row.charges, table.columns, strict=True):
            assert charge == load(graph, scheme, v, column.part.clients)
            total += charge * column.part.weight
            words = table.why(v, column).translate(str.maketrans("₀₁₂₃₄₅₆", "0123456"))
            assert re.search(r"(?:charges it|full) (\d)", words)[1] == str(charge)
            named = set(map(int, re.findall(r"x(\d)", words)))
            if "holds" in words:
                assert named == set(column.part.clients) <= set(graph[v])
            elif "lacks" in words:
                assert named == set(column.part.clients) - set(graph[v])
        assert row.load == total + row.rest and row.covered >= 1
    assert max(row.load for row in table.rows) == pytest.approx(naive_rate(graph, scheme))
    shares = {row.client: row.share for row in table.rows} if table.has_shares else {0: 1}
    for members in family(graph, scheme):
        average = sum(share * load(graph, scheme, v, members) for v, share in shares.items())
        assert sum(row.price for row in table.rows if row.client in members) <= average
        if set(members) == set(table.columns[0].part.clients):
            price = sum(row.price for row in table.rows if row.client in members)
            assert f"(for A, {average} ≥ {price})" in table.why_no_better


def test_a_large_cover_shows_its_tight_rows_and_a_count():
    table = table_of(nx.cycle_graph(41), "local")
    assert len(table.rows) == 16 and {row.load for row in table.rows} == {Fraction(41, 2)}
    assert "41 of the 41 clients" in table.left_out and "29 of those in use" in table.left_out


@pytest.mark.parametrize("integral", [False, True])
@pytest.mark.parametrize("scheme", HEADLINE)
def test_highs_alone_solves_the_lp_file_with_every_set(scheme, integral, tmp_path):
    graph, path = example("four different rates"), tmp_path / "a.lp"
    flags = ["--integral"] if integral else []
    notation = b"(1|6),(2|1),(3|2,4),(4|1,5),(5|2,3),(6|3,5)"
    assert run("rates", "-", "--scheme", scheme, "--lp", path, *flags, stdin=notation).code == 0
    highs = solved_by_highs(path)
    assert highs.getObjectiveValue() == pytest.approx(naive_rate(graph, scheme, integral))
    assert highs.getNumCol() == 1 + len(family(graph, scheme))


@pytest.mark.parametrize(
    ("graph", "scheme", "rate"),
    [
        (nx.empty_graph(0), "fcc", 0),
        (nx.relabel_nodes(nx.cycle_graph(5), dict(enumerate(HOSTILE))), "combined", 2.5),
        (nx.cycle_graph(12, nx.DiGraph), "partial_clique", 11),
        (nx.cycle_graph(40, nx.DiGraph), "partial_clique", 39),
        (nx.cycle_graph(40, nx.DiGraph), "local", 39),
    ],
)
def test_odd_and_large_graphs_and_names(graph, scheme, rate, tmp_path):
    instance = Instance.of(graph)
    text = lp_file(instance, ic.rate(instance.numbered_graph(), scheme))
    (tmp_path / "a.lp").write_text(text, encoding="ascii")
    assert solved_by_highs(tmp_path / "a.lp").getObjectiveValue() == pytest.approx(rate)
    assert ("only the sets found" in text) == (len(graph) > 12)
    assert max(map(len, text.splitlines())) < 255


@pytest.mark.parametrize("schemes", [[], ["--scheme", "gic"]])
def test_an_lp_file_needs_one_headline_scheme(schemes):
    result = run("rates", "-", "--lp", "-", *schemes, stdin=b"(1|2),(2|1)")
    assert result.code == 2 and "one --scheme" in result.errors


def test_the_table_in_latex(tmp_path):
    graph = nx.relabel_nodes(nx.cycle_graph(5, nx.DiGraph), dict(enumerate(HOSTILE)))
    tabular = lp_table_as_latex(table_of(graph, "local"))
    assert r"Client End & \textbf{1} & 0 & 1 & 1 & 1 & 4 & 1 &" in tabular
    assert r"Zoë \& 5\%\_" in tabular
    if shutil.which("pdflatex"):
        document = rf"\documentclass{{article}}\begin{{document}}{tabular}\end{{document}}"
        (tmp_path / "a.tex").write_text(document, encoding="utf-8")
        subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True)


@pytest.mark.parametrize("scheme", SCHEMES.values(), ids=SCHEMES)
def test_each_definition_is_the_same_everywhere_and_its_example_shows_a_gain(scheme):
    manual = (Path(__file__).parents[3] / "docs/definitions.md").read_text(encoding="utf-8")
    for place in (manual, run("schemes", scheme.id).text):
        for words in (scheme.definition, scheme.source, scheme.example):
            assert words and words in " ".join(place.split())
    graph = from_notation(scheme.example)
    rivals = [ic.rate(graph, name).lower for name in scheme.refines] or [len(graph)]
    assert ic.rate(graph, scheme.id).upper < max(rivals)
