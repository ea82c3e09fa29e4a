import subprocess
import sys

import pytest

import indexcoding_core as ic
from tests.command import run

FOUR = "(1|6),(2|1),(3|2,4),(4|1,5),(5|2,3),(6|3,5)"


def test_rates_as_json_and_as_a_table():
    [record] = run("rates", "-", "--json", stdin=FOUR.encode()).records
    assert [rate["value"] for rate in record["rates"].values()] == ["6", "5", "9/2", "4"]
    table = run("rates", FOUR)
    assert "9/2" in table.text and "6 clients" in table.errors


def test_generate_feeds_rates():
    made = run("generate", "unit-disk", "--clients", 11, "--seed", 4, "--one-way", 0.7)
    [record] = run("rates", "-", "--json", stdin=made.output).records
    graph = ic.generate("unit-disk", 11, seed=4, one_way=0.7)
    assert (record["clients"], record["arcs"]) == (11, graph.size())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["rates", "missing.txt"], "Cannot read missing.txt"),
        (["rates", "(1|2"], "character 5"),
        (["rates", FOUR, "--scheme", "nope"], "Unknown scheme"),
        (["rates", FOUR, "--time-limit", "-1"], "time limit"),
        (["generate", "torus"], "Unknown family"),
    ],
)
def test_bad_input_exits_2_with_a_plain_message(arguments, cause):
    result = run(*arguments)
    assert (result.code, result.output) == (2, b"") and cause in result.errors


@pytest.mark.parametrize(
    ("code", "absent"),
    [
        ("import indexcoding_core.cli", {"numpy", "networkx", "cvxpy"}),
        ("from indexcoding_core import *", {"streamlit", "pyvis", "galois"}),
    ],
)
def test_imports_stay_light(code, absent):
    script = f"{code}\nimport sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "indexcoding_core" in loaded and not absent.intersection(loaded)


def test_verdict_and_all_schemes():
    [record] = run(
        "rates", "(1|3,4),(2|4),(3|5),(4|1,5),(5|1,2)", "--verdict", "--scheme", "all", "--json"
    ).records
    values = [record["rates"][name]["value"] for name in ("recursive", "gic")]
    assert (values, record["verdict"]["value"], len(record["rates"])) == (["7/2", "3"], "3", 10)


def test_files_through_a_saved_code(tmp_path):
    code, sent = tmp_path / "code.json", tmp_path / "sent"
    assert run("code", "(a|b),(b|a)").text == "y₁ = x[a] ⊕ x[b]\n"
    assert run("code", "(a|b),(b|c),(c|a)", "--json", "-o", code).code == 0
    for name in "abc":
        (tmp_path / name).write_bytes(name.encode() * ord(name) + b"\0")
    pairs = [word for name in "abc" for word in ("--encode", f"{name}={tmp_path / name}")]
    assert "against 297 uncoded" in run("code", code, *pairs, "-o", sent).errors
    decode = ["code", code, "--decode", "a", "--broadcast", sent]
    assert run(*decode, "--holds", f"b={tmp_path / 'b'}").output == b"a" * 97 + b"\0"
    assert (run(*decode).code, run(*decode).output) == (2, b"")
