"""A code as versioned JSON."""

import json

import numpy as np

from ...base.limits import MOST_CODE_ENTRIES
from ...base.small_fields import prime_and_degree
from ...codes import fields
from ...codes.code import Code
from ...codes.decoding import failing_clients
from ...errors import InputError
from ...instance import Instance, distinct_names
from .versioned_json import (
    check_header,
    expect,
    field,
    fraction,
    header,
    pair,
    parse_json,
)
from .workspace_file import read_clients_and_arcs

VERSION = 1


def sparse_rows(code: Code) -> list[list[list[int]]]:
    return [[[int(c), int(row[c])] for c in np.flatnonzero(row)] for row in code.coefficients]


def write_code(code: Code) -> str:
    """The graph and the matrix's non-zero entries, which is all that a receiver needs."""
    document = {
        **header("code", VERSION),
        "clients": distinct_names(code.clients),
        "arcs": code.instance.arcs,
        "scheme": code.scheme,
        "field": code.field_size,
        "packets": code.packets,
        "rate": str(code.rate),
        "scheme_rate": str(code.scheme_rate),
        "rows": sparse_rows(code),
    }
    return json.dumps(document, separators=(",", ":"))


def read_code(text: str) -> Code:
    """The code is verified again, so an edited file cannot promise too much."""
    document = parse_json(text)
    check_header(document, "code", VERSION)
    names, arcs = read_clients_and_arcs(document)
    order, packets = field(document, "field", int), field(document, "packets", int)
    prime_and_degree(order, fields.LARGEST_FIELD)
    rows, width = field(document, "rows", list), len(names) * packets
    if packets < 1 or max(len(rows), width) * width > MOST_CODE_ENTRIES:
        raise InputError(f"A code cannot have {packets} packets for {len(names)} clients.")
    matrix = fields.zeros(len(rows), width, order)
    for number, row in enumerate(rows):
        for term in expect(row, list, "A row"):
            column, factor = (expect(x, int, "A term") for x in pair(term, "A term"))
            if not (0 <= column < width and 0 <= factor < order):
                raise InputError(f"Row {number + 1} has the term {term}, which is out of range.")
            matrix[number, column] = factor
    instance = Instance.from_arcs(len(names), arcs).relabelled(names)
    for client in failing_clients(matrix, order, packets, instance.holds):
        raise InputError(f"The code is damaged: client {names[client]} cannot decode it.")
    scheme, promised = field(document, "scheme", str), fraction(document.get("scheme_rate"))
    return Code(scheme, order, packets, promised, instance, matrix)
