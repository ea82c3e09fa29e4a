"""`indexcoding code`: build a code, and encode and decode files with it."""

import re
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from ..errors import InputError
from .console import AsJson, Output, TimeLimit, notice, read_bytes, write_bytes
from .graphs import Input, takes_a_graph

_LARGEST_FILE = 2**30


@takes_a_graph
def run(
    source: Input,
    scheme: Annotated[
        str, typer.Option(help="A scheme, or best for the verdict's code.")
    ] = "combined",
    integral: Annotated[bool, typer.Option("--integral", help="Do not cut messages.")] = False,
    field: Annotated[str | None, typer.Option(help="A prime power, or smallest.")] = None,
    max_packets: Annotated[int | None, typer.Option(help="The most to cut a message into.")] = None,
    to: Annotated[str, typer.Option(help="equations, json, csv, latex or python.")] = "equations",
    encode: Annotated[
        list[str] | None, typer.Option(metavar="CLIENT=FILE", help="Once for each client.")
    ] = None,
    decode: Annotated[
        str | None, typer.Option(metavar="CLIENT", help="Decode as this client.")
    ] = None,
    broadcast: Annotated[str, typer.Option(help="With --decode: what --encode wrote.")] = "-",
    holds: Annotated[
        list[str] | None, typer.Option(metavar="CLIENT=FILE", help="With --decode: a held message.")
    ] = None,
    output: Output = "-",
    time_limit: TimeLimit = 60,
    as_json: AsJson = False,
) -> None:
    """Build a verified code and print it, or encode or decode files with it.

    GRAPH may be a code saved with --json, which is then used as it is. Sender and receivers
    should share such a file.
    """
    from ..api import build_code
    from ..base.number_text import count
    from ..formats.exports.codes import CODE_WRITERS
    from ..formats.stored.code_file import read_code

    to = "json" if as_json or (to == "equations" and output.endswith(".json")) else to
    if to not in CODE_WRITERS:
        raise InputError(f"Unknown form {to!r}. Choose from {', '.join(CODE_WRITERS)}.")
    if encode and decode is not None:
        raise InputError("Give --encode or --decode, not both.")
    if saved := _saved_code(source):
        code = read_code(saved)
    else:
        [graph] = source.graphs(just_one=True)
        chosen: Any = int(field) if field and field.isdecimal() else field
        code = build_code(
            graph,
            scheme,
            integral=integral,
            field=chosen,
            max_packets=max_packets,
            time_limit=time_limit,
        )
    notice(
        f"Rate {code.rate} over GF({code.field_size}), with "
        f"{count(code.packets, 'packet')} a message."
    )
    if code.rate != code.scheme_rate:
        notice(f"The scheme's own rate, {code.scheme_rate}, is beyond the limits of one code.")
    if decode is not None:
        sent = read_bytes(broadcast, 4 * _LARGEST_FILE)
        write_bytes(output, code.decode(decode, sent, _files(holds or [], code.clients)))
    elif encode:
        messages = _files(encode, code.clients)
        write_bytes(output, code.encode(messages))
        sizes = code.sizes(messages)
        notice(
            f"{sizes.coded:,} coded bytes, {sizes.padding:,} of padding and {sizes.header:,} of "
            f"header, against {sizes.uncoded:,} uncoded."
        )
    else:
        write_bytes(output, (CODE_WRITERS[to](code).rstrip("\n") + "\n").encode())


def _saved_code(source: Input) -> str | None:
    """The JSON of a saved code, however it was saved. A new code must never take its place."""
    from ..formats.readers.text import decoded, unpacked

    try:
        text = decoded(unpacked(source.data), source.options.encoding)[0]
    except InputError:
        return None
    if not re.search(r"""["']format["']\s*:\s*["']indexcoding-code["']""", text):
        return None
    return text[text.find("{") : text.rfind("}") + 1]


def _files(pairs: Sequence[str], clients: Sequence[str]) -> dict[str, bytes]:
    files = {}
    for pair in pairs:
        # Names may hold = themselves.
        client = max((c for c in clients if pair.startswith(f"{c}=")), key=len, default=None)
        if client is None:
            raise InputError(f"{pair!r} is not CLIENT=FILE for a client of this code.")
        files[client] = read_bytes(pair[len(client) + 1 :], _LARGEST_FILE)
    return files
