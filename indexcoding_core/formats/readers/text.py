"""From the bytes of a file, as people really save them, to clean text."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from typing import IO, Any, AnyStr

from ...base.limits import MOST_BYTES
from ...errors import InputError

_PIECE = 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_COMPRESSED: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"\xfd7zXZ\0": lzma.open}
_COMPRESSED |= {b"BZh%d1AY" % level: bz2.open for level in range(1, 10)}
_NOT_GRAPHS = {
    b"%PDF": "a PDF. Copy the notation out of it and paste that",
    b"\xd0\xcf\x11\xe0": "an old Office file, such as .xls. Save it as .xlsx or CSV",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "rich text. Save it as plain text",
}
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a")) | dict.fromkeys(
    map(ord, "\xa0\u202f\u2009"), " "
)


def read_bounded(file: IO[AnyStr], what: str = "The file", most: int = MOST_BYTES) -> AnyStr:
    """All of the file. It is read in pieces, since `read(most)` would first allocate that much."""
    pieces, size = [file.read(0)], 0
    while piece := file.read(_PIECE):
        pieces.append(piece)
        size += len(piece)
        if size > most:
            raise InputError(f"{what} is over the limit of {most // 2**20} MB.")
    return pieces[0].join(pieces)


def unpacked(data: bytes, most: int = MOST_BYTES) -> bytes:
    """The content of a compressed file. A workbook stays as it is."""
    data = read_bounded(io.BytesIO(data), most=most)
    try:
        for magic, opener in _COMPRESSED.items():
            if data.startswith(magic):
                return bytes(read_bounded(opener(io.BytesIO(data)), "Unpacked, the file", most))
        if data.startswith(b"PK\x03\x04"):
            archive = zipfile.ZipFile(io.BytesIO(data))
            names = [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX" not in n]
            if "xl/workbook.xml" in names:
                return data
            if len(names) != 1:
                raise InputError(
                    f"This archive holds {len(names)} files. Open one, or save it as CSV or .xlsx."
                )
            return bytes(read_bounded(archive.open(names[0]), "Unpacked, the file", most))
    except InputError:
        raise
    except Exception as error:  # Each of these libraries has errors of its own.
        raise InputError(f"The compressed file is damaged ({error}).") from None
    return data


def decoded(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    for magic, what in _NOT_GRAPHS.items():
        if data.startswith(magic):
            raise InputError(f"This is {what}.")
    encoding, notes = encoding or _evident_encoding(data), []
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding:
                raise
            text, notes = data.decode("cp1252"), ["not UTF-8, so taken as Windows-1252"]
        text.encode()
    except (UnicodeError, LookupError):
        raise InputError(
            f"This is not text in {encoding or 'UTF-8 or Windows-1252'}. Name its encoding."
        ) from None
    if "\0" in text:
        raise InputError("This is a binary file in no format that is read here.")
    return re.sub(r"\r+\n?", "\n", text), notes


def text_of(data: bytes | str, most: int = MOST_BYTES) -> str:
    """One of our own files, however it has been packed or saved since."""
    return (data if isinstance(data, str) else decoded(unpacked(data, most))[0]).lstrip("\ufeff")


def lines_of(stream: IO[bytes]) -> Iterator[str]:
    """The lines of a stream of any length, in the encoding that its start shows."""
    buffered = io.BufferedReader(stream)  # type: ignore[type-var]
    try:
        for magic, opener in _COMPRESSED.items():
            if buffered.peek(8).startswith(magic):
                buffered = io.BufferedReader(opener(buffered))
        start = buffered.peek(400)[:400]
        encoding = _evident_encoding(start[: len(start) // 4 * 4 or None]) or "utf-8"
        text = io.TextIOWrapper(buffered, encoding, errors="replace")
        yield from map(visible, iter(partial(text.readline, 8 * _PIECE), ""))
    except (EOFError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"The compressed file is damaged ({error}).") from None


def visible(text: str) -> str:
    """Without the invisible characters that copying from a screen or a PDF brings along."""
    text = re.sub(r"\x1b\[[\d;]*m", "", text)  # a terminal's colours
    return text.replace("\x1a", "") if text.isascii() else text.translate(_INVISIBLE)


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if len(data) % 2 == 0 and high_bytes.count(0) > 0.6 * len(high_bytes):
            return encoding
    declared = re.match(rb"""<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", start, re.IGNORECASE)
    return declared[1].decode() if declared else None
