"""Runs in Sage's own environment: reads graphs as JSON lines, and times each one."""

import json
import sys
import time
from importlib import import_module

import_module("sage.all__sagemath_polyhedra")
Graph = import_module("sage.all__sagemath_graphs").Graph

for line in sys.stdin:
    size, edges, solver = json.loads(line)
    complement = Graph([range(size), edges], format="vertices_and_edges").complement()
    options = {"solver": solver} if solver else {}
    start = time.perf_counter()
    value = complement.fractional_chromatic_number(**options)
    print(json.dumps([str(value), time.perf_counter() - start]), flush=True)
