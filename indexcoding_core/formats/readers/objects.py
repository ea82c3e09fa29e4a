"""Graphs from what people have at hand in Python, by the same rules as files."""

import sys
from collections.abc import Hashable, Iterator, Mapping, Set
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse

from ...errors import InputError
from .detection import Found, graphs_in
from .matrix_files import read_array
from .nested.meaning import read_value
from .nested.syntax import name_of
from .options import ReadOptions
from .reading import Reading

_LARGEST_DOUBTFUL = 3  # a larger square array is no list of links


def graphs_of(value: Any, options: ReadOptions) -> list[Found]:
    if isinstance(value, str):
        return graphs_in(value.encode(errors="replace"), options)
    if isinstance(value, np.ma.MaskedArray):
        is_binary = value.shape in ((2, 2), (3, 3)) and set(value.compressed()) <= {0, 1}
        is_matrix = is_binary or _is_large_square(value)
        [found] = graphs_of(value.filled(0) if is_matrix else value.tolist(), options)
        return [replace(found, notes=["masked entries left out"] if value.mask.any() else [])]
    if _is_frame(value):
        cells = value.astype(object).where(value.notna(), None).to_numpy()
        value = {"columns": [*value.columns], "index": [*value.index], "data": cells}
    if sparse.issparse(value) or (_is_large_square(value) and not options.link_range):
        return [Found(lambda _: _read_matrix(value), options)]
    # networkx's views of edges are mappings and sets at once, and do not say what a client holds.
    if isinstance(value, Mapping | np.ndarray | list | tuple) and not isinstance(value, Set):
        return [Found(partial(read_value, _plain(value)), options)]
    raise InputError(
        "Expected a networkx graph, a matrix, a dict of lists, a data frame or the notation, "
        f"not {type(value).__name__}. For a file, use read_graph."
    )


def own_labels(value: Any, reading: Reading) -> dict[str, Hashable]:
    """What the caller calls each client. The rows of a bare matrix count from 0, as in networkx."""
    if isinstance(value, str):
        return {name: name for name in reading.clients}
    has_names = _is_frame(value) or (isinstance(value, Mapping) and not sparse.issparse(value))
    if reading.format.startswith("matrix") and not has_names:
        return {name: number for number, name in enumerate(reading.clients)}
    labels: dict[str, Hashable] = {}
    for label in _labels_in(value):
        name = name_of(label)
        if name in reading.clients and labels.setdefault(name, label) != label:
            raise InputError(f"{labels[name]!r} and {label!r} may be one client, or two.")
    return {n: labels.get(n, int(n) if n.isdecimal() else n) for n in reading.clients}


def _is_frame(value: Any) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def _is_large_square(value: Any) -> bool:
    is_matrix = isinstance(value, np.ndarray) and value.ndim == 2 and value.dtype.kind in "biuf"
    return is_matrix and value.shape[0] == value.shape[1] > _LARGEST_DOUBTFUL


def _read_matrix(matrix: Any) -> Reading:
    matrix = sparse.coo_array(matrix) if sparse.issparse(matrix) else np.asarray(matrix)
    if (matrix < 0).sum():
        raise InputError("The matrix has a negative entry. Use 0 for no link, and 1 for a link.")
    return read_array("matrix", matrix)


def _plain(value: Any) -> Any:
    """With numpy's and networkx's containers turned into Python's own."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        named = {name_of(_label(key)): _plain(inner) for key, inner in value.items()}
        if len(named) < len(value):
            raise InputError("Two keys read the same, such as 1 and '1'. Use a networkx graph.")
        return named
    if isinstance(value, Set):
        return list(map(_plain, sorted(value, key=str)))
    if isinstance(value, list | tuple | range):
        return (tuple if isinstance(value, tuple) else list)(map(_plain, value))
    return value


def _label(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def _may_be_label(value: Any) -> bool:
    if isinstance(value, tuple):
        return all(map(_may_be_label, value))
    return isinstance(value, Hashable) and not isinstance(value, Set | range | None)


def _labels_in(value: Any) -> Iterator[Hashable]:
    """Everything in `value` that could be a label."""
    if _is_frame(value):
        axes = value.columns if value.index.equals(value.columns) else None
        parts: Any = axes if axes is not None else [*value.columns, *value.to_numpy(object).flat]
    elif isinstance(value, Mapping):
        lists = (list(held) if isinstance(held, Mapping) else held for held in value.values())
        parts = [*value, *lists]
    else:
        parts = value.tolist() if isinstance(value, np.ndarray) else value
    for part in parts:
        if _may_be_label(part):
            yield _label(part)
        if isinstance(part, list | tuple | range | Set | np.ndarray):
            yield from _labels_in(part)
