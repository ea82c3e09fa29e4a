"""A code as versioned JSON, as LaTeX equations, and as a Python program."""

import json
import textwrap
from pprint import pformat

import numpy as np

from ..codes import fields
from ..codes.code import Code
from ..codes.decoding import failing_clients
from ..codes.equations import Writer, packet_letter
from ..errors import InputError
from ..instance import Instance
from ..limits import MOST_CODE_ENTRIES
from ..small_fields import prime_and_degree
from .documents import (
    check_header,
    distinct_names,
    expect,
    field,
    fraction,
    header,
    pair,
    parse_json,
)
from .latex import escaped
from .workspace_file import read_clients_and_arcs

VERSION = 1


def _rows(code: Code) -> list[list[list[int]]]:
    return [[[int(c), int(row[c])] for c in np.flatnonzero(row)] for row in code.coefficients]


def write_code(code: Code) -> str:
    document = {
        **header("code", VERSION),
        "clients": distinct_names(code.clients),
        "arcs": code.instance.arcs,
        "scheme": code.scheme,
        "field": code.field_size,
        "packets": code.packets,
        "rate": str(code.rate),
        "scheme_rate": str(code.scheme_rate),
        "rows": _rows(code),
    }
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"))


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


def code_as_latex(code: Code) -> str:
    names, plus = distinct_names(code.clients), " + " if code.field_size % 2 else r" \oplus "

    def term(column: int, factor: int) -> str:
        client, packet = divmod(column, code.packets)
        index = (
            escaped(names[client])
            + f"{',' * (code.packets > 1)}{packet_letter(packet, code.packets)}"
        )
        return (rf"{factor}\," if factor > 1 else "") + rf"x_{{\text{{{index}}}}}"

    lines = []
    for number, row in enumerate(_rows(code), 1):
        terms = [term(*entry) for entry in row] or ["0"]
        chunks = (plus.join(terms[first : first + 7]) for first in range(0, len(terms), 7))
        lines.append(f"  y_{{{number}}} &= " + rf" \\ &\quad{plus}".join(chunks))
    body = " \\\\\n".join(lines)
    comment = f"% Rate {code.rate} over GF({code.field_size}). Needs amsmath."
    return f"{comment}\n\\begin{{align*}}\n{body}\n\\end{{align*}}\n"


def code_as_python(code: Code) -> str:
    names = distinct_names(code.clients)
    data = {
        "CLIENTS": names,
        "HOLDS": [sorted(held) for held in code.instance.holds],
        "ROWS": _rows(code),
    }
    tables = "".join(
        f"{name} = {pformat(value, compact=True, width=90)}\n" for name, value in data.items()
    )
    head = f'''\
"""An index code of rate {code.rate}. Needs numpy and galois."""

import galois
import numpy as np

GF, PACKETS = galois.GF({code.field_size}), {code.packets}
# Each row is one transmission, as pairs of a column and its coefficient.
# Column i * PACKETS + p is packet p of client i.
'''
    return (
        head
        + tables
        + textwrap.dedent("""
        matrix = GF.Zeros((len(ROWS), len(CLIENTS) * PACKETS))
        for row, terms in enumerate(ROWS):
            for column, coefficient in terms:
                matrix[row, column] = coefficient
        owner = np.arange(matrix.shape[1]) // PACKETS

        packets = GF.Random(matrix.shape[1])
        broadcast = matrix @ packets

        for client, name in enumerate(CLIENTS):
            held, own = np.isin(owner, HOLDS[client]), owner == client
            rest = broadcast - matrix @ (packets * GF(held.astype(int)))
            # With the wanted packets last, elimination leaves each alone in its row.
            system = np.hstack([matrix[:, ~held & ~own], matrix[:, own], rest[:, None]])
            solved = system.row_reduce()
            decoded = solved[np.any(solved != 0, axis=1)][-PACKETS:, -1]
            assert np.array_equal(decoded, packets[own])
            print(f"client {name!a} decodes {decoded}")
    """)
    )


def code_as_equations(code: Code) -> str:
    writer = Writer(code, distinct_names(code.clients), most_terms=code.coefficients.shape[1])
    return "\n".join(
        f"{writer.transmission(r)} = {writer.sent(r)}" for r in range(len(code.coefficients))
    )


CODE_WRITERS = {
    "equations": code_as_equations,
    "json": write_code,
    "csv": lambda code: "\n".join(",".join(map(str, row)) for row in code.coefficients.tolist()),
    "latex": code_as_latex,
    "python": code_as_python,
}
