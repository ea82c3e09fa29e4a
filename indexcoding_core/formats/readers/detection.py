"""Recognising a file's format from its content, and finding its graphs."""

import re
from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from ...base.limits import MOST_CLIENTS, check_size
from ...errors import InputError, LimitError
from ..stored.versioned_json import parse_json
from ..stored.workspace_file import link_document
from . import dimacs, dot, gml, graph6, graphml, matrix_files, printed_notation, saved
from .ambiguity import Doubt, settled
from .foreign import refuse_foreign
from .lists import arrows, sets
from .lists.two_worlds import as_one_world
from .nested.meaning import read_nested
from .nested.syntax import is_nested
from .options import FORMATS, ReadOptions
from .reading import Reading, at_line
from .tables import printed, workbooks
from .tables.choice import read_table
from .text import decoded, unpacked, visible

_Read: TypeAlias = Callable[[ReadOptions], Reading]

_FIRST_LINES = 20_000
_SHOWG = re.compile(r"(?m)^Graph \d+, order \d+\.$")
# A rule further down may part two graphs, so it stays and is refused.
_RULE = r"[-=_*]{3,}+ *+$"
_OUTER_RULES = re.compile(rf"(?m)\A(?:{_RULE}(\n))?(.*\n)?{_RULE}|\A{_RULE}|^{_RULE}\s*+\Z")
_LINK = re.compile(r"\s*https?://\S+[?&](?:exercise|g)=([\w-]*)\S*\s*")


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
        if options.link_range is not None and not has_points:
            reading.notes.append("link range not used")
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
    try:
        read(options)
    except (Doubt, InputError) as error:
        if isinstance(error, LimitError):
            raise


def _each(read: Callable[[Any], Reading], parts: Iterable[Any]) -> list[_Read]:
    return [partial(lambda part, _: read(part), part) for part in parts]


def _line_by_line(read: Callable[[str], Reading], text: str) -> list[_Read]:
    lines = ((k, graph6.code_in(line)) for k, line in enumerate(text.split("\n"), 1))
    data = (line for line in lines if line[1] and line[1][0] not in "#%")
    return _each(lambda line: at_line(read, *line), data)


def _notation(text: str) -> list[_Read]:
    def read(line: int, text: str, options: ReadOptions) -> Reading:
        reading = printed_notation.read_printed_notation("\n" * (line - 1) + text)
        listed = set(list(reading.clients)[: text.count("(")])
        is_split = reading.arcs and listed.isdisjoint(held for _, held in reading.arcs)
        return as_one_world(reading, listed, options, is_headed=True) if is_split else reading

    return [partial(read, *at) for at in printed_notation.notation_lines(text) or [(1, text)]]


def _side_lists(text: str) -> list[_Read]:
    read = partial(read_nested, options=ReadOptions("side-lists"))
    has_several = re.search(r"\}[\s;,]*\n.*\{\s*\[", text)
    return _line_by_line(read, text) if has_several else _each(read, [text])


def _showg(text: str) -> list[_Read]:
    """nauty's listing gives each graph a title, and wraps long lines."""
    if re.search(r"(?m)^\d+ \d+  \d", text):
        raise InputError("The edges that showg -e prints are not read. Run it without -e.")
    graphs = _SHOWG.split(re.sub(r"(?<=\d)\n +(?=[\d \n]+;)", " ", text))[1:]
    return [partial(_read_list, graph) for graph in graphs]


def _json(text: str) -> list[_Read]:
    if link := _LINK.fullmatch(text):
        return _each(deepcopy, saved.readings_of(link_document(link[1])))
    if '"indexcoding-workspace"' in text and '"kept"' in text:
        return _each(deepcopy, saved.readings_of(parse_json(text)))
    return [partial(read_nested, text)]


def _read_list(text: str, options: ReadOptions) -> Reading:
    """Arrows, brackets and tables can each spell several formats. Their readers tell which."""
    text = _OUTER_RULES.sub(r"\1\2", text)
    has_brackets, start = is_nested(text), text[:2000]
    if text.count("\n") > 2 * _FIRST_LINES and not has_brackets:
        lines = text.split("\n")
        is_two_way = "undirected" in lines[0][:200].lower()
        way_back = len(lines) if is_two_way else text.lower().count("undirected")
        check_size(arcs=len(set(lines)) + way_back - 2 * MOST_CLIENTS)
        _probe(partial(_read_list, "\n".join(lines[:_FIRST_LINES])), options)
    if options.format in (None, "adjacency-list") and sets.has_sets(text):
        return sets.read_sets(text, options)
    nested = has_brackets and not printed.is_latex(text)
    may_be_links = options.format in (None, "edge-list", "adjacency-list")
    has_rules = re.search(r"->|Edge[\[\]]|[\uf3d4\uf3d5]", start) and '":' not in start
    if may_be_links and (has_rules or not nested) and arrows.has_arrows(text):
        return arrows.read_arrows(text, options)
    if nested or options.format == "neighbour-lists":
        return read_nested(text, options)
    return read_table(printed.table_of_print(text), options)


class Reader(NamedTuple):
    has_signature: Callable[[str], object]
    graphs: Callable[[str], list[_Read]]


_NO_SIGNATURE = Reader(lambda _: False, lambda text: [partial(_read_list, text)])
_JSON = re.compile(r'(?:\s|(?://|#).*\n)*+\{\s*"[^\n]*?":')
# A label or a comment can hold a loose signature, so the strict ones come first.
READERS = {
    "json": Reader(lambda text: _LINK.fullmatch(text) or _JSON.match(text), _json),
    "graphml": Reader(
        re.compile(r"(?i)\s*<(\?xml|!--|!doctype|(\w+:)?graph|gexf|html|svg)").match,
        lambda text: _each(graphml.read_graphml, graphml.graphml_graphs(text)),
    ),
    "matrix-market": Reader(
        re.compile(r"(?i)\s*%+\s*matrixmarket").match,
        lambda text: _each(matrix_files.read_matrix_market, [text]),
    ),
    "dot": Reader(dot.is_dot, lambda text: _each(dot.read_dot, dot.dot_graphs(text))),
    "gml": Reader(gml.is_gml, lambda text: _each(gml.read_gml, gml.gml_graphs(text))),
    "dimacs": Reader(dimacs.is_dimacs, lambda text: _each(dimacs.read_dimacs, [text])),
    "side-lists": Reader(re.compile(r"(?:\s|[#%].*\n)*+(\w+\s*=\s*)?\{\s*\[").match, _side_lists),
    "notation": Reader(printed_notation.is_notation, _notation),
    "graph6": Reader(graph6.has_graph6, partial(_line_by_line, graph6.read_graph6)),
    **dict.fromkeys(("neighbour-lists", "edge-list", "adjacency-list"), _NO_SIGNATURE),
    **dict.fromkeys(("matrix", "points"), _NO_SIGNATURE),
}
_EXACT = ("json", "graphml")  # these can hold any name, invisible characters too


def _in_text(exact: str, chosen: str | None) -> list[_Read]:
    # Text pasted from a chat or a README comes inside a fence.
    exact = re.sub(r"(?s)\A(\s*)```[\w-]*(\n.*\n)```\s*\Z", r"\1\2", exact)
    text = visible(exact)
    if not text.strip():
        raise InputError("There is no graph here: it is empty.")
    name = chosen or next((name for name in READERS if READERS[name].has_signature(text)), None)
    if not chosen and name in (None, *_EXACT):
        refuse_foreign(text)
    if name is None:
        return _showg(text) if _SHOWG.match(text.lstrip()) else _NO_SIGNATURE.graphs(text)
    return READERS[name].graphs(exact.lstrip("\ufeff") if name in _EXACT else text)
