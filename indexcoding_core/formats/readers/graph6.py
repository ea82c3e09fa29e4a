"""graph6, sparse6 and digraph6, as nauty writes them. Clients are numbered from 1."""

import re
from typing import Any

import networkx as nx
import numpy as np

from ...base.limits import check_size
from ...errors import InputError
from ...instance import Instance
from .reading import Reading

HEADER = re.compile(r">>(graph6|sparse6|digraph6)<<")
LINE = re.compile(r"[&:;+]?[?-~]+")
_CALL = re.compile(
    r"""(?:sage: |>>> )?(?:\w+ *= *)?(?:\w+\.)?"""
    r"""(?P<name>(?:Di)?Graph|from_\w+6_bytes|ImportString)"""
    r"""[(\[] *(?P<kind>[br]*)['"](?P<code>[&:]?[?-~]+)['"](?:,[^()]*6['"])? *[)\]];?"""
)
_BITS = np.arange(5, -1, -1, dtype=np.uint8)


def _size_and_body(code: str) -> tuple[int, str]:
    skip, width = (2, 6) if code.startswith("~~") else (1, 3) if code.startswith("~") else (0, 1)
    digits = code[skip : skip + width]
    return sum((ord(c) - 63) << 6 * k for k, c in enumerate(reversed(digits))), code[skip + width :]


def _expected_length(size: int, directed: bool) -> int:
    return -(-(size * size if directed else size * (size - 1) // 2) // 6)


def is_graph6(line: str) -> bool:
    """Plain graph6 has no mark, so only its length and its padding tell it from a word."""
    if not LINE.fullmatch(line):
        return False
    size, body = _size_and_body(line)
    padding = -(size * (size - 1) // 2) % 6
    padded = not body or (ord(body[-1]) - 63) % 2**padding == 0
    return line[0] in "&:;+" or (len(body) == _expected_length(size, False) and padded)


def code_in(line: str) -> str:
    """Without nauty's header, or the call that Sage and networkx put round it."""
    line = HEADER.sub("", line).strip()
    if not (call := _CALL.fullmatch(line)):
        return line
    code = call["code"] if "r" in call["kind"] else call["code"].replace("\\\\", "\\")
    return f"&{code.removeprefix('&')}" if call["name"] == "DiGraph" else code


def has_graph6(text: str) -> bool:
    lines = [line.strip() for line in text.split("\n", 200)[:200]]
    data = [line for line in lines if line and line[0] not in "#%"][:3] or [""]
    plain = not any(re.search(r"[\s,]|.;", line) for line in data)
    return bool(HEADER.match(data[0]) or _CALL.fullmatch(data[0])) or (is_graph6(data[0]) and plain)


def read_graph6(line: str) -> Reading:
    """One line's graph. Its first character tells the three formats apart."""
    line = HEADER.sub("", line)
    if line.startswith("+"):
        raise InputError(
            "This is the old digraph6, which starts with + and stores its matrix transposed. "
            "Write it again with a current nauty, which starts it with &."
        )
    if line.startswith(";"):
        raise InputError("Incremental sparse6 is not read. Convert it with nauty's copyg -s.")
    name = {"&": "digraph6", ":": "sparse6"}.get(line[:1], "graph6")
    if not LINE.fullmatch(line):
        raise InputError(f"{name} uses only the characters from ? to ~.")
    size, body = _size_and_body(line.lstrip("&:"))
    reading = Reading.numbered(name, size)
    if name == "sparse6":
        check_size(arcs=3 * len(body) // (size.bit_length() + 1))
        try:
            encoded: Any = line.encode()
            links = list(nx.from_sparse6_bytes(encoded).edges())
        except (nx.NetworkXError, ValueError, IndexError):
            raise InputError("This sparse6 line is cut short.") from None
    else:
        if len(body) != (expected := _expected_length(size, name == "digraph6")):
            raise InputError(
                f"{name} for {size} clients needs {expected} characters after the size, "
                f"not {len(body)}."
            )
        values = np.frombuffer(body.encode(), np.uint8) - 63
        check_size(
            arcs=int(np.bitwise_count(values).sum()) * (1 if name == "digraph6" else 2) - size
        )
        if name == "digraph6":
            bits = (values[:, None] >> _BITS & 1).ravel()[: size * size]
            links = np.argwhere(bits.reshape(size, size)).tolist()
        else:
            links = list(nx.from_graph6_bytes(line.encode()).edges())
    for u, v in links:
        reading.add_link(str(u + 1), str(v + 1), two_way=name != "digraph6")
    return reading


def write_digraph6(instance: Instance) -> str:
    size = instance.size
    bits = np.zeros(6 * _expected_length(size, True), np.uint8)
    bits[[u * size + v for u, v in instance.arcs]] = 1
    head = [size] if size < 63 else [63, size >> 12, size >> 6 & 63, size & 63]
    body = (bits.reshape(-1, 6) << _BITS).sum(axis=1, dtype=np.uint8) + 63
    return "&" + bytes(63 + digit for digit in head).decode() + bytes(body).decode()
