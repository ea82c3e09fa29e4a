"""Running the `indexcoding` command in this process."""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from unittest.mock import patch

from indexcoding_core.cli import main


@dataclass
class Run:
    code: int
    output: bytes
    errors: str

    @property
    def text(self):
        return self.output.decode()

    @property
    def records(self):
        assert self.code == 0, self.errors
        return [json.loads(line) for line in self.text.splitlines()]


def run(*arguments, stdin=b""):
    out, errors, code = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO(), 0
    with (
        patch.object(sys, "argv", ["indexcoding", *map(str, arguments)]),
        patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin), "utf-8")),
        redirect_stdout(out),
        redirect_stderr(errors),
    ):
        try:
            main()
        except SystemExit as stop:
            code = stop.code or 0
    out.flush()
    return Run(code, out.buffer.getvalue(), errors.getvalue())
