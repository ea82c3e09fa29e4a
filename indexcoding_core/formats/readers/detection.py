"""Recognising a file's format from its content."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

from ...base.limits import MOST_CLIENTS, check_size
from ...errors import InputError, LimitError
from ..stored.versioned_json import parse_json
from ..stored.workspace_file import read_clients_and_arcs, read_link, read_workspace
from . import dimacs, dot, gml, graph6, graphml, json_graphs, matrix_files, printed_notation
from .options import FORMATS, ReadOptions
from .reading import Reading, at_line
from .tables import arrows, cells
from .tables.choice import read_table
from .text import decoded, unpacked, visible

Pending: TypeAlias = Callable[[], Reading]

_FIRST_LINES = 20_000
_UNREAD = {
    r"(?im)^\s*\*(vertices|network)\s": "Pajek",
    r"(?i)\A\s*dl\b[\s,]+n\s*=?\s*\d": "UCINET's DL",
    r"\A\s*LEDA\.GRAPH": "LEDA",
    r"(?i)\A\s*nodedef>": "GDF",
    r"\A\s*\(tlp\s": "Tulip",
    r"(?m)^NODE_COORD_SECTION": "TSPLIB",
}
_LINK = re.compile(r"https?://\S+[?&]g=([\w-]*)\S*")
_ARRAY = re.compile(r"\s*(?:[%#].*\n\s*)*(?:>>\s*)?(?:\w+\s*=\s*)?(?:[\w.]+\(\s*)?\[")


def graphs_in(data: bytes, options: ReadOptions) -> list[Pending]:
    """One reader for each graph of the file. Each does its work when it is called."""
    if options.format is not None and options.format not in FORMATS:
        raise InputError(f"Unknown format {options.format!r}. Choose from {', '.join(FORMATS)}.")
    data, notes = unpacked(data), list[str]()
    pending: Sequence[Pending]
    if data.startswith(b"PK\x03\x04"):
        pending = [partial(read_table, table, options) for table in cells.tables_of_workbook(data)]
    elif data.startswith(b"\x93NUMPY"):
        pending = [partial(matrix_files.read_npy, data)]
    elif re.match(rb"MATLAB \d\.\d MAT-file", data):
        pending = matrix_files.matlab_matrices(data)
    else:
        text, notes = decoded(data, options.encoding)
        pending = _in_text(text, options)
    if not pending:
        raise InputError("There is no graph in this file.")
    return [partial(_finish, read, notes, options) for read in pending]


def _finish(read: Pending, notes: list[str], options: ReadOptions) -> Reading:
    reading = read()
    reading.notes += notes
    if options.link_range is not None and reading.format not in (
        "points",
        "latitude and longitude",
    ):
        reading.notes.append("link range not used")
    return reading.changed(options)


def _in_text(exact: str, options: ReadOptions) -> Sequence[Pending]:
    # Text pasted from a chat or a README comes inside a fence.
    exact = re.sub(r"(?s)\A(\s*)```[\w-]*(\n.*\n)```\s*\Z", r"\1\2", exact)
    exact = re.sub(
        r'\A((?:\s*(?://|#).*\n)+)(?=\s*\{\s*")', lambda m: "\n" * m[1].count("\n"), exact
    )
    text = visible(exact)
    lines = [(k, line.strip()) for k, line in enumerate(text.split("\n"), 1) if line.strip()]
    if not lines:
        raise InputError("There is no graph here: it is empty.")
    kind = options.format or _recognised(text, [line for _, line in lines[:3]])

    def line_by_line(
        read: Callable[[str], Reading], chosen: list[tuple[int, str]]
    ) -> list[Pending]:
        return [partial(at_line, read, *line) for line in chosen if line[1][0] not in "#%"]

    match kind:
        case "json":
            link = _LINK.fullmatch(text.strip())
            return [
                lambda: Reading.of_workspace(read_link(link[1])) if link else _json(exact, options)
            ]
        case "graphml":
            return [partial(graphml.read_graphml, graph) for graph in graphml.graphml_graphs(exact)]
        case "dot":
            return [partial(dot.read_dot, graph) for graph in dot.dot_graphs(text)]
        case "graph6":
            return line_by_line(
                graph6.read_graph6, [line for line in lines if not graph6.HEADER.fullmatch(line[1])]
            )
        case "side-lists" if not printed_notation.SIDE_LISTS.fullmatch(text):
            return line_by_line(printed_notation.read_side_lists, lines)
        case "notation" if several := printed_notation.notation_lines(text):
            return [
                partial(printed_notation.read_printed_notation, "\n" * (k - 1) + line)
                for k, line in several
            ]
    whole: dict[str, Callable[[str], Reading]] = {
        "side-lists": printed_notation.read_side_lists,
        "notation": printed_notation.read_printed_notation,
        "dimacs": dimacs.read_dimacs,
        "gml": gml.read_gml,
        "matrix-market": matrix_files.read_matrix_market,
    }
    return [partial(whole.get(kind, partial(_table, options)), text)]


def _recognised(text: str, first: list[str]) -> str:
    start = text[:20_000]
    if re.match(r"(?i)\s*<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html|svg)", start):
        return "graphml"
    if (re.match(r'\s*\{\s*["}]', start) and not graph6.is_graph6(first[0])) or _LINK.fullmatch(
        text.strip()
    ):
        return "json"
    if first[0].lower().startswith("%%matrixmarket"):
        return "matrix-market"
    for pattern, name in _UNREAD.items():
        if re.search(pattern, start):
            raise InputError(f"{name} files are not read. Export the graph as GraphML, GML or CSV.")
    if dot.is_dot(text):
        return "dot"
    if gml.GML_START.search(start):
        return "gml"
    if dimacs.PROBLEM.search(text[:200_000]) or re.match(r"(c( .*)?\n)*(e \d+ \d+\n){2}", start):
        return "dimacs"
    data = [line for line in first if line[0] not in "#%"] or start.split("\n")[3:] or [""]
    if re.match(r"(\w+\s*=\s*)?\{\s*(\[|$)", data[0]) and not graph6.is_graph6(data[0]):
        return "side-lists"
    if graph6.HEADER.match(first[0]) or (
        graph6.is_graph6(data[0]) and not any(re.search(r"[\s,]|.;", d) for d in data)
    ):
        return "graph6"
    plain = re.sub(r"(?m)^\s*[#%].*$", "", printed_notation.without_latex(start))
    found = printed_notation.GROUP.search(plain)
    if (
        found
        and re.search("[|∣│｜¦]", plain)
        and not re.search(r'[,;\t].*\n|"', plain[: found.start()])
    ):
        return "notation"
    return "notation" if re.fullmatch(r"(\s*\(\w+\)\s*,?)+\s*", plain) else "table"


def _refuse_early(options: ReadOptions, text: str) -> None:
    """Reading a million lines takes seconds, and being over a limit shows much sooner."""
    lines = text.split("\n")
    if len(lines) > 2 * _FIRST_LINES:
        check_size(arcs=len(set(lines)) - 2 * MOST_CLIENTS)
        try:
            _table(options, "\n".join(lines[:_FIRST_LINES]))
        except LimitError:
            raise
        except InputError:
            return  # The cut may have caused it.


def _table(options: ReadOptions, text: str) -> Reading:
    _refuse_early(options, text)
    if _ARRAY.match(text) and re.search(r"\][\s;)]*(,\s*dtype=\w+\)|[%#].*)?\s*\Z", text[-200:]):
        return read_table(cells.table_of_brackets(text), options)
    if re.search(r"(?m)^\s*\(\d+,\s*\d+\)\s+[\d.]+\s*$", text[:2000]):
        raise InputError(
            "A printed sparse matrix does not show its size. Print it in full, or save "
            "it as Matrix Market."
        )
    if re.match(r"\s*(>>.*\n\s*)?(\w+\s*=\s*\n|Columns \d+ through)", text):
        return read_table(cells.table_of_matlab_display(text), options)
    if options.format in (None, "edge-list", "adjacency-list") and (
        lines := arrows.arrow_lines(text)
    ):
        return arrows.read_arrows(lines)
    return read_table(cells.table_of_text(text), options)


def _json(text: str, options: ReadOptions) -> Reading:
    document: Any = parse_json(text)
    if isinstance(document, list):
        return _table(options, text)
    if not isinstance(document, dict):
        raise InputError("This JSON holds no graph.")
    kind = document.get("format")
    if kind == "indexcoding-workspace":
        return Reading.of_workspace(read_workspace(document))
    if kind in ("indexcoding-certificate", "indexcoding-code"):
        names, arcs = read_clients_and_arcs(document)
        links_of = [(names[u], names[v], False) for u, v in arcs]
        return Reading.of_nodes(
            f"the graph of a {kind[12:]}", {name: {} for name in names}, links_of
        )
    if "nodes" in document:
        return json_graphs.read_node_link(document)
    if {"edges", "links"} & document.keys():
        raise InputError('Node-link JSON needs a list "nodes".')
    return json_graphs.read_adjacency_json(document)
