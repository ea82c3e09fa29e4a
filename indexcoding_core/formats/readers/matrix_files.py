"""Matrices in Matrix Market, and in numpy's and MATLAB's binary files."""

import io
import re
import zlib
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.io
from scipy import sparse

from ...base.limits import MOST_CLIENTS, check_size
from ...errors import InputError
from .reading import Reading, library_errors

_DEFLATED = 15  # the type of a compressed variable in a .mat file


def read_matrix_market(text: str) -> Reading:
    """A square matrix, dense or sparse. Its declared size is checked before SciPy allocates."""
    lines = [line.strip() for line in text.split("\n") if line.strip()] or [""]
    banner = re.sub("^%*\\s*matrixmarket", "%%MatrixMarket", lines[0].lower())
    body = [line for line in lines[1:] if not line.startswith("%")]
    # SciPy's compiled reader can crash on text that is not numbers.
    if strange := next((line for line in body if re.search(r"[^0-9eE+\-. \t]", line)), None):
        raise InputError(f"Matrix Market entries must be numbers, not {strange[:40]!r}.")
    data = "\n".join([banner, *body, ""]).encode()
    with library_errors("Matrix Market"):
        rows, columns, entries, *_ = scipy.io.mminfo(io.BytesIO(data))
        _check_shape((rows, columns))
        listed = min(entries, len(body)) - rows if "coordinate" in banner else 0
        check_size(arcs=listed * (2 if "symmetric" in banner else 1))
        if entries > 2 * len(body) + rows:
            raise InputError(
                f"This Matrix Market file announces {entries:,} entries, and has fewer."
            )
        matrix = scipy.io.mmread(io.BytesIO(data)) if rows else np.zeros((0, 0))
    return read_array("Matrix Market", matrix)


def read_npy(data: bytes) -> Reading:
    with library_errors("a numpy array"):
        file, form = io.BytesIO(data), np.lib.format
        first = form.read_magic(file) == (1, 0)
        shape, _, kind = (form.read_array_header_1_0 if first else form.read_array_header_2_0)(file)
        _check_shape(shape)
        if kind.kind not in "biuf":
            raise InputError(f"The array holds {kind}, not numbers.")
        matrix = np.load(io.BytesIO(data), allow_pickle=False)
    if shape == (2, 2) and (matrix > 1).any() and matrix.trace() and kind.kind in "iu":
        raise InputError("This 2 × 2 array may be a matrix or two links. Save a matrix of 0 and 1.")
    return read_array("numpy array", matrix)


def matlab_matrices(data: bytes) -> list[Callable[[], Reading]]:
    """A reader for each square numeric matrix of a .mat file."""
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB's v7.3 files are not read. Save with -v7, or use writematrix.")
    with library_errors("a MATLAB file"):
        _check_inflation(data)
        variables = scipy.io.loadmat(io.BytesIO(data), simplify_cells=True)
    return [partial(read_array, f"MATLAB matrix {name}", m) for name, m in _matrices(variables)]


def _matrices(variables: dict[str, Any]) -> list[tuple[str, Any]]:
    """The square matrices among these, or if there is none, inside their structs and cells."""
    found, inner = [], dict[str, Any]()
    for name, value in variables.items():
        shape: tuple[int, ...] = getattr(value, "shape", ())
        if isinstance(value, dict):
            inner |= {f"{name}.{key}": field for key, field in value.items()}
        elif isinstance(value, list) or (shape and value.dtype == object):
            inner |= {f"{name}({number})": item for number, item in enumerate(value, 1)}
        elif len(shape) == 2 and shape[0] == shape[1] > 1 and value.dtype.kind in "biufc":
            found.append((name, value))
    return found if found or not inner else _matrices(inner)


def _check_inflation(data: bytes) -> None:
    """Each variable is deflated on its own. None may outgrow the largest matrix of doubles."""
    place, room = 128, 8 * MOST_CLIENTS**2 + 2**20
    while place < len(data):
        kind, length = (int.from_bytes(data[at : at + 4], "little") for at in (place, place + 4))
        inflater = zlib.decompressobj()
        rest = data[place + 8 : place + 8 + length] if kind == _DEFLATED else b""
        while rest and not inflater.eof:
            room -= len(inflater.decompress(rest, 2**20))
            rest = inflater.unconsumed_tail
            if room < 0:
                raise InputError(
                    f"Unpacked, this is larger than a matrix for {MOST_CLIENTS:,} clients."
                )
        place += 8 + length


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        sides = " × ".join(map(str, shape))
        raise InputError(f"An adjacency matrix is square, and this is {sides}.")
    check_size(clients=shape[0])


def read_array(name: str, matrix: Any) -> Reading:
    _check_shape(matrix.shape)
    values = matrix.data if sparse.issparse(matrix) else matrix
    if not np.isfinite(values).all():
        raise InputError("The matrix holds NaN or infinity. Use 0 for no link.")
    check_size(arcs=int(np.count_nonzero(values)) - matrix.shape[0])
    reading = Reading.numbered(name, matrix.shape[0])
    for row, column in zip(*matrix.nonzero(), strict=True):
        reading.add_link(str(row + 1), str(column + 1))
    if ((values != 0) & (values != 1)).any():
        reading.notes.append("every entry but 0 taken as a link")
    return reading
