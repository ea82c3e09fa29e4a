"""Which graph is this list or dict? Files and the Python functions share these rules."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ....base.limits import MOST_CLIENTS, check_size
from ....errors import InputError
from ...stored.versioned_json import expect, field
from ..ambiguity import Doubt
from ..foreign import not_read
from ..lists.entries import FORWARD, Entry, Listing, tidied
from ..options import ReadOptions
from ..reading import Reading
from ..saved import STORED, reading_of
from ..tables.cells import Row, Table, counts_up
from ..tables.choice import read_table
from ..tables.headings import find_heading
from ..tables.matrices import value_of
from ..tables.points import find_columns
from .node_link import read_node_link
from .syntax import Braces, name_of, parse_nested

_FIRST_NUMBER = {"neighbour-lists": 0, "side-lists": 1}
_SEVERAL = (list, tuple)


def read_nested(text: str, options: ReadOptions) -> Reading:
    value, title, two_way = parse_nested(text)
    reading = read_value(value, replace(options, two_way=options.two_way or two_way))
    if title:
        reading.notes.append(f"skipped the title “{title[:40]}”")
    return reading.changed(ReadOptions(two_way=two_way))


def read_value(value: Any, options: ReadOptions) -> Reading:
    if options.format == "json":
        options = replace(options, format=None)
    if isinstance(value, dict):
        return _read_dict(value, options)
    if not isinstance(value, _SEVERAL) or not value:
        raise InputError("There is no graph here: it is empty, or a single value.")
    if all(isinstance(item, dict) for item in value):
        if "data" in value[0]:
            raise not_read("Cytoscape")
        keys = list(dict.fromkeys(key for item in value for key in item))
        return _read_frame(keys, [[item.get(key) for key in keys] for item in value], options)
    if all(isinstance(item, _SEVERAL) for item in value):
        return _read_rows(value, options)
    if len(value) > 2 or any(isinstance(item, list | tuple | dict) for item in value):
        raise InputError(
            "This list is neither rows nor links. Put each row or link in brackets of its own, "
            "as in [[0, 1], [1, 0]]."
        )
    return _read_rows([value], options)


def _read_dict(document: dict[Any, Any], options: ReadOptions) -> Reading:
    if document.get("format") in STORED:
        return reading_of(document)
    if {"nodes", "edges", "links"} & document.keys():
        return read_node_link(document)
    if {"columns", "data"} <= document.keys() <= {"columns", "data", "index"}:
        return _read_split_frame(document, options)
    check_size(clients=len(document))
    frame = None if options.format == "adjacency-list" else _read_columns(document, options)
    return frame or _read_adjacency(list(document.items()), options)


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ",".join(f'"{name_of(name)}"' for name in value) + "]"
    is_missing = value is None or (isinstance(value, float) and math.isnan(value))
    return "" if is_missing else name_of(value)


def _table_of(rows: Sequence[Sequence[Any]]) -> Table:
    table = Table([Row(k, list(map(_cell, row))) for k, row in enumerate(rows, 1)])
    table.quoted = {cell for row in table.rows for cell in row.cells} - {"*", "?"}
    return table


def _is_heading(keys: Sequence[Any], rows: Sequence[Sequence[Any]]) -> bool:
    table = _table_of([keys, *rows[:20]])
    heading = find_heading(table)
    return bool((heading and heading.row.line == 1) or find_columns(table))


def _read_frame(keys: list[Any], rows: Sequence[Sequence[Any]], options: ReadOptions) -> Reading:
    return read_table(replace(_table_of([keys, *rows]), header_line=1), options)


def _read_split_frame(document: dict[Any, Any], options: ReadOptions) -> Reading:
    """pandas's orient="split", the one that says which way round its cells are."""
    keys, rows = (field(document, name, list) for name in ("columns", "data"))
    names = field(document, "index", list, keys)
    rows = [expect(row, list, "Each row") for row in rows]
    if len(names) < len(rows) or ("index" not in document and _is_heading(keys, rows)):
        return _read_frame(keys, rows, options)
    labelled = ([name, *row] for name, row in zip(names, rows, strict=False))
    return read_table(_table_of([["", *keys], *labelled]), options)


def _read_columns(document: Mapping[Any, Any], options: ReadOptions) -> Reading | None:
    """pandas writes a frame column by column, which can pass for what each client holds."""
    names, columns, labels = list(map(name_of, document)), list(document.values()), []
    if len(names) > 1 and all(
        isinstance(c, dict) and c.keys() == columns[0].keys() for c in columns
    ):
        labels = list(map(name_of, columns[0]))
        columns = [[column[key] for key in columns[0]] for column in columns]
    is_frame = all(isinstance(c, list) and c and len(c) == len(columns[0]) for c in columns)
    if len(names) < 2 or not is_frame or any(isinstance(cell, dict) for cell in columns[0]):
        return None
    rows, cells = list(zip(*columns, strict=True)), [list(map(_cell, c)) for c in columns]
    used = set[str]().union(*cells)
    if _is_heading(names, rows) and (labels or used.isdisjoint(names)):
        return _read_frame(names, rows, options)
    if options.format == "edge-list" and len(names) <= 3:
        return read_table(_table_of(rows), replace(options, header=False))
    values, numbered = set(map(value_of, used)), names in (["0", "1"], ["0", "1", "2"])
    repeats = any(len(set(column)) < len(column) for column in cells)
    is_square = len(rows) == len(names) and set(labels or names) == set(names)
    if is_square and None not in values and (values <= {0, 1} or repeats or labels):
        body = [[name, *column] for name, column in zip(names, cells, strict=True)]
        if options.format == "matrix":
            return read_table(_table_of([["", *(labels or names)], *body]), options)
        ways: dict[str, dict[str, Any]] = {
            "Each key as a row": {"format": "matrix"},
            "Each key as a column": {"format": "matrix", "reverse": not options.reverse},
        }
        if numbered and (not values <= {0, 1} or value_of(cells[0][0])):
            ways["Edge list"] = {"format": "edge-list"}
        raise Doubt("Each key may be a row of this matrix, or as in pandas a column.", ways)
    if labels:
        like_frame = labels[0] == "0" and counts_up(labels)
    elif numbered:
        holds_itself = any(name in column for name, column in zip(names, cells, strict=True))
        like_frame = repeats or holds_itself or not used <= set(names)
    else:
        like_frame = len(rows) > 1 and (repeats or used.isdisjoint(names))
    if len(names) <= 3 and like_frame:
        problem = "The keys may be clients, or the columns of a table of links."
        raise Doubt.between(problem, "adjacency-list", "edge-list")
    return None


def _read_adjacency(pairs: Sequence[Sequence[Any]], options: ReadOptions) -> Reading:
    """Each client's list or set, or its dict of weights or link data."""
    check_size(arcs=sum(len(held) for _, held in pairs if isinstance(held, _SEVERAL)))
    entries = [Entry(k, name_of(client), []) for k, (client, _) in enumerate(pairs, 1)]
    holders = {entry.holder for entry in entries}
    for line, (client, held) in enumerate(pairs, 1):
        if not isinstance(held, list | tuple | dict | None):
            raise InputError(
                f"What {name_of(client)[:30]} holds must be a list, not {str(held)[:30]}. Write "
                "it as in {1: [2], 2: [1]}."
            )
        for message in held or ():
            name = name_of(message)
            data = held[message] if isinstance(held, dict) else {}
            weight = 1 if isinstance(data, dict) else value_of(_cell(data))
            is_pair = isinstance(message, tuple) and not name_of(client).startswith("(")
            if weight is None or isinstance(message, bool) or (is_pair and name not in holders):
                raise InputError(
                    f"{name_of(client)[:30]} holds {name[:30]}, which does not look like a client. "
                    "List names alone, as in {1: [2], 2: [1]}."
                )
            entries.append(Entry(line, name_of(client), [name], FORWARD if weight else None))
    names = {name for entry in entries for name in entry.held}
    reading = Listing("adjacency lists", entries, quoted=names, is_headed=True).read(options)
    del reading.dropped["zero-weight row"]
    return tidied(reading)


def _read_rows(rows: Sequence[Sequence[Any]], options: ReadOptions) -> Reading:
    """A matrix, a list of links, or what each client in turn holds."""
    if all(len(row) == 2 for row in rows):
        # In (1, (2, 3)) the tuple is a list, unless clients are named by tuples.
        lists = (list, dict) if any(isinstance(u, tuple) for u, _ in rows) else (list, dict, tuple)
        if any(isinstance(held, lists) for _, held in rows):
            pairs = [(u, held if isinstance(held, lists) else [held]) for u, held in rows]
            return _read_adjacency(pairs, options)
    rows = [row[:-1] if len(row) > 2 and isinstance(row[-1], dict) else row for row in rows]
    if any(isinstance(cell, list | dict) for row in rows for cell in row):
        raise InputError("These lists are nested three deep. Give one matrix or list of links.")
    if options.format in _FIRST_NUMBER:
        return _read_numbered_lists(rows, options.format)
    widths = set(map(len, rows))
    named = bool(rows[0]) and _is_heading(rows[0], rows[1:])
    if options.format is None and options.link_range is None and not named:
        are_links = widths <= {2, 3} and all(isinstance(row, tuple) for row in rows)
        ways = [] if are_links else [k for k, first in _FIRST_NUMBER.items() if _fit(rows, first)]
        if ways and widths in ({2}, {3}):
            ways.append("edge-list")
        if len(ways) > 1:
            raise Doubt.between("These lists can be read in more than one way.", *ways)
        if ways:
            return _read_numbered_lists(rows, ways[0])
        are_sets = widths == {2} and len(rows) > 2 and all(isinstance(r, Braces) for r in rows)
        if are_sets and not options.two_way:
            sets = {"format": "edge-list", "two_way": True}
            raise Doubt(
                "A pair in braces may be a set or an ordered pair.",
                {"Two-way links": sets, "One-way links": {"format": "edge-list"}},
            )
        if 0 in widths:
            raise InputError(
                f"These {len(rows)} lists do not number their clients from 0 or from 1. Use a "
                "dict, as in {1: [2], 2: []}."
            )
        may_be_points = all(re.fullmatch(r"-?\d*\.\d+", _cell(row[0])) for row in rows)
        if are_links and widths == {2} and not options.header and not may_be_points:
            return _read_frame(["source", "target"], rows, replace(options, header=None))
    header = options.header if named or options.header else False
    return read_table(_table_of(rows), replace(options, header=header))


def _fit(rows: Sequence[Sequence[Any]], first: int) -> bool:
    """Whether the k-th row can list what client k holds, counting from `first`."""
    if len(rows) > MOST_CLIENTS and len(set(map(len, rows))) == 1:
        return False
    names = set(map(str, range(first, first + len(rows))))
    for client, row in enumerate(rows, first):
        held = set(map(_cell, row))
        if len(held) < len(row) or str(client) in held or not held <= names:
            return False
    return True


def _read_numbered_lists(rows: Sequence[Sequence[Any]], kind: str) -> Reading:
    check_size(arcs=sum(map(len, rows)))
    first = _FIRST_NUMBER[kind]
    reading = Reading.numbered("side-information lists", len(rows), first)
    for client, held in enumerate(rows, first):
        for message in map(name_of, held):
            if message not in reading.clients:
                span = f"the clients run from {first} to {first + len(rows) - 1}"
                raise InputError(f"Client {client} holds {message[:20]}, but {span}.")
            reading.add_link(str(client), message)
    return reading
