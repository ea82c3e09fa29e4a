"""The peers: a short script of one's own, SageMath, and the paper's LP written out in full."""

import json
import os
import subprocess
import venv
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from pathlib import Path

import cvxpy as cp
import networkx as nx
import numpy as np
from scipy import optimize, sparse

from indexcoding_core.instance import Graph

_HERE = Path(__file__).parent
_SAGE_PACKAGES = [f"passagemath-{part}" for part in ("graphs", "polyhedra", "glpk", "cliquer")]


@cache
def _sage_python() -> str:
    """The interpreter in SAGE_PYTHON, or else an environment of its own, installed at first use."""
    if given := os.environ.get("SAGE_PYTHON"):
        return given
    home = _HERE / ".sage"
    python = str(home / ("Scripts" if os.name == "nt" else "bin") / "python")
    if not (home / "ready").exists():
        venv.create(home, with_pip=True)
        subprocess.run(
            [python, "-m", "pip", "install", "-q", "networkx", *_SAGE_PACKAGES], check=True
        )
        (home / "ready").touch()
    return python


def sage_fcc(graphs: Sequence[Graph], solver: str | None) -> list[tuple[Fraction, float]]:
    """Each graph's value and seconds, after a warm-up. `None` is Sage's exact default."""
    lines = [json.dumps([len(g), list(g.edges), solver]) for g in (nx.cycle_graph(7), *graphs)]
    command = [_sage_python(), str(_HERE / "sage_peer.py")]
    output = subprocess.check_output(command, input="\n".join(lines), text=True)
    return [(Fraction(value), spent) for value, spent in map(json.loads, output.splitlines()[1:])]


def short_script(graph: Graph) -> float:
    """FCC in floats, as a user would write it: every maximal clique goes to SciPy's HiGHS."""
    cliques = list(nx.find_cliques(graph))
    rows = [client for clique in cliques for client in clique]
    columns = [number for number, clique in enumerate(cliques) for _ in clique]
    covers = sparse.csr_array((np.ones(len(rows)), (rows, columns)))
    found = optimize.linprog(np.ones(len(cliques)), -covers, -np.ones(len(graph)))
    if not found.success:
        raise SystemExit(f"The short script ended as: {found.message}")
    return float(found.fun)


def combined_in_full(graph: Graph) -> float:
    """One variable for every subset, solved in floating point by HiGHS."""
    size = len(graph)
    members = (np.arange(1, 2**size)[:, None] >> np.arange(size) & 1).astype(float)
    lacked = members @ (1 - nx.to_numpy_array(graph)).T
    loads = np.minimum(lacked, (lacked * members).max(axis=1, keepdims=True))
    weights, t = cp.Variable(len(members), nonneg=True), cp.Variable()
    problem = cp.Problem(cp.Minimize(t), [loads.T @ weights <= t, members.T @ weights >= 1])
    problem.solve(solver=cp.HIGHS)
    if problem.status != cp.OPTIMAL:
        raise SystemExit(f"The LP in full ended as {problem.status}.")
    return float(problem.value)
