"""Recognising a file's format from its content, and finding its graphs."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from ...base.limits import MOST_CLIENTS, check_size
from ...errors import InputError, LimitError
from ..stored.workspace_file import read_link
from . import arrows, dimacs, dot, gml, graph6, graphml, matrix_files, printed_notation
from .ambiguity import Doubt, settled
from .foreign import refuse_foreign
from .nested.meaning import read_nested
from .nested.syntax import is_nested
from .options import FORMATS, ReadOptions
from .reading import Reading, at_line
from .tables import printed, workbooks
from .tables.choice import read_table
from .text import decoded, unpacked, visible

_Read: TypeAlias = Callable[[ReadOptions], Reading]

_FIRST_LINES = 20_000
_LINK = re.compile(r"\s*https?://\S+[?&]g=([\w-]*)\S*\s*")


@dataclass(frozen=True)
class Found:
    """One graph of a file, which is read when it is called."""

    read: _Read
    options: ReadOptions
    notes: Sequence[str] = ()
    is_notes: bool = False  # a sheet that keeps its number, but is read only if asked for

    def __call__(self) -> Reading:
        return settled(self._finished, self.options)

    def _finished(self, options: ReadOptions) -> Reading:
        reading = self.read(options)
        if not reading.clients and not reading.format.startswith(("workspace", "the graph of")):
            raise InputError(f"Read as {reading.format}, this has no clients.")
        reading.notes += self.notes
        has_points = reading.format in ("points", "latitude and longitude")
        reading.notes += ["link range not used"] * (
            options.link_range is not None and not has_points
        )
        return reading.changed(options)


def graphs_in(data: bytes, options: ReadOptions) -> list[Found]:
    if options.format is not None and options.format not in FORMATS:
        raise InputError(f"Unknown format {options.format!r}. Choose from {', '.join(FORMATS)}.")
    data, notes = unpacked(data), list[str]()
    if data.startswith(b"PK\x03\x04"):
        found = _in_workbook(data, options)
    else:
        if data.startswith(b"\x93NUMPY"):
            reads = _each(matrix_files.read_npy, [data])
        elif re.match(rb"MATLAB \d\.\d MAT-file", data):
            reads = _each(lambda read: read(), matrix_files.matlab_matrices(data))
        else:
            text, notes = decoded(data, options.encoding)
            reads = _in_text(text, options.format)
        found = [Found(read, options, notes) for read in reads]
    if not found:
        raise InputError("There is no graph in this file.")
    return found


def _in_workbook(data: bytes, options: ReadOptions) -> list[Found]:
    tables = workbooks.tables_of_workbook(
        data, lambda top: _probe(partial(read_table, top), options)
    )
    aside = [workbooks.is_notes(t, [o for o in tables if o is not t]) for t in tables]
    aside = [False] * len(tables) if all(aside) else aside
    notes = [f"{t.notes[0]} skipped" for t, skipped in zip(tables, aside, strict=True) if skipped]
    return [
        Found(partial(read_table, table), options, () if skipped else notes, skipped)
        for table, skipped in zip(tables, aside, strict=True)
    ]


def _probe(read: _Read, options: ReadOptions) -> None:
    """The start of a long table may already be past a limit. Other faults may be the cut's."""
    with suppress(Doubt):
        try:
            read(options)
        except LimitError:
            raise
        except InputError:
            return


def _each(read: Callable[[Any], Reading], parts: Iterable[Any]) -> list[_Read]:
    return [partial(lambda part, _: read(part), part) for part in parts]


def _line_by_line(read: Callable[[str], Reading], text: str) -> list[_Read]:
    lines = ((k, graph6.HEADER.sub("", line).strip()) for k, line in enumerate(text.split("\n"), 1))
    data = (line for line in lines if line[1] and line[1][0] not in "#%")
    return _each(lambda line: at_line(read, *line), data)


def _notation(text: str) -> list[_Read]:
    lines = printed_notation.notation_lines(text) or [(1, text)]
    return _each(
        lambda at: printed_notation.read_printed_notation("\n" * (at[0] - 1) + at[1]), lines
    )


def _side_lists(text: str) -> list[_Read]:
    if not printed_notation.is_side_lists(text):
        return _lists(text)
    if text.count("{") == 1:
        return _each(printed_notation.read_side_lists, [re.sub(r"(?m)^\s*[#%].*", "", text)])
    return _line_by_line(printed_notation.read_side_lists, text)


def _json(text: str) -> list[_Read]:
    if link := _LINK.fullmatch(text):
        return [lambda _: Reading.of_workspace(read_link(link[1]))]
    return [partial(read_nested, text)]


def _lists(text: str) -> list[_Read]:
    """Arrows, brackets and tables can each spell several formats. Their readers tell which."""

    def read(text: str, options: ReadOptions) -> Reading:
        may_be_links = options.format in (None, "edge-list", "adjacency-list")
        nested = is_nested(text) and not printed.is_latex(text)
        has_rules = (
            re.search(r"->|Edge[\[\]]|[\uf3d4\uf3d5]", text[:2000]) and '":' not in text[:2000]
        )
        if may_be_links and (has_rules or not nested) and arrows.has_arrows(text):
            return arrows.read_arrows(text, options)
        if nested or options.format in ("side-lists", "neighbour-lists"):
            return read_nested(text, options)
        return read_table(printed.table_of_print(text), options)

    def read_within_limits(options: ReadOptions) -> Reading:
        if text.count("\n") > 2 * _FIRST_LINES and not is_nested(text):
            lines = text.split("\n")
            two_way = text.lower().count("undirected")
            both = (
                len(lines)
                if two_way and "undirected" in text[:200].lower().partition("\n")[0]
                else two_way
            )
            check_size(arcs=len(set(lines)) + both - 2 * MOST_CLIENTS)
            _probe(partial(read, "\n".join(lines[:_FIRST_LINES])), options)
        return read(text, options)

    return [read_within_limits]


class Reader(NamedTuple):
    """`has_signature` is None where only the cells can tell, as `_lists` explains."""

    has_signature: Callable[[str], object] | None
    graphs: Callable[[str], list[_Read]]


READERS = {
    "notation": Reader(printed_notation.is_notation, _notation),
    "side-lists": Reader(printed_notation.is_side_lists, _side_lists),
    "neighbour-lists": Reader(None, _lists),
    "edge-list": Reader(None, _lists),
    "adjacency-list": Reader(None, _lists),
    "matrix": Reader(None, _lists),
    "points": Reader(None, _lists),
    "graph6": Reader(graph6.has_graph6, partial(_line_by_line, graph6.read_graph6)),
    "dimacs": Reader(dimacs.is_dimacs, lambda text: _each(dimacs.read_dimacs, [text])),
    "graphml": Reader(
        re.compile(r"(?i)\s*<(\?xml|!--|!doctype|(\w+:)?graph|gexf|html|svg)").match,
        lambda text: _each(graphml.read_graphml, graphml.graphml_graphs(text)),
    ),
    "gml": Reader(gml.is_gml, lambda text: _each(gml.read_gml, gml.gml_graphs(text))),
    "dot": Reader(dot.is_dot, lambda text: _each(dot.read_dot, dot.dot_graphs(text))),
    "matrix-market": Reader(
        re.compile(r"(?i)\s*%+\s*matrixmarket").match,
        lambda text: _each(matrix_files.read_matrix_market, [text]),
    ),
    "json": Reader(
        lambda text: (
            _LINK.fullmatch(text) or re.match(r'(?:\s|(?://|#).*\n)*+\{\s*"[^\n]*?":', text)
        ),
        _json,
    ),
}
_EXACT = ("json", "graphml")  # these can hold any name, invisible characters too


def _in_text(exact: str, chosen: str | None) -> list[_Read]:
    # Text pasted from a chat or a README comes inside a fence.
    exact = re.sub(r"(?s)\A(\s*)```[\w-]*(\n.*\n)```\s*\Z", r"\1\2", exact)
    text = visible(exact)
    if not text.strip():
        raise InputError("There is no graph here: it is empty.")

    def graphs(name: str) -> list[_Read]:
        return READERS[name].graphs(exact.lstrip("\ufeff") if name in _EXACT else text)

    if chosen:
        return graphs(chosen)
    claims = [name for name, (sign, _) in READERS.items() if sign and sign(text)]
    if not claims or claims[0] in _EXACT:
        refuse_foreign(text)
    if len(claims) < 2:
        return graphs(claims[0]) if claims else _lists(text)
    return _of_rivals(claims, graphs)


def _of_rivals(claims: list[str], graphs: Callable[[str], list[_Read]]) -> list[_Read]:
    """A label or a comment can hold another format's signature. Only a whole reading counts."""
    whole, faults = {}, []
    for name in reversed(claims):
        try:
            reads = graphs(name)
            if reads and reads[0](ReadOptions()).clients:
                whole[name] = reads
        except InputError as fault:
            faults.append(fault)
        except Doubt:
            whole[name] = reads
    if len(whole) < 2:
        if not whole and faults:
            raise faults[0]
        return next(iter(whole.values()), [])

    def read(options: ReadOptions) -> Reading:
        if options.format not in whole:
            raise Doubt.between("This fits more than one format.", *whole)
        return whole[options.format][0](options)

    return [read]
