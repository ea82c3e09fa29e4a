"""`indexcoding app`."""

import re
import socket
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from .console import notice


def app_script() -> Path:
    """Beside the core in a checkout, and in a package of its own in the wheel."""
    root = Path(__file__).resolve().parents[2]
    installed = root / "indexcoding_app" / "app.py"
    return installed if installed.exists() else root / "app.py"


def check_shared(host: str) -> None:
    """Visitors are let in only under this very name, so it must be one that they can type."""
    name = host.strip().strip("[]")
    if name not in ("", "*") and not re.fullmatch(r"[0.:]+", name):
        return
    import psutil

    addresses = [
        found.address
        for interface in psutil.net_if_addrs().values()
        for found in interface
        if found.family == socket.AF_INET and not found.address.startswith(("127.", "169.254."))
    ]
    raise InputError(
        f"No visitor can use the address {host!r}, so all would be turned away. Give the one that "
        f"they will type: --share {' or '.join(addresses) or socket.gethostname()}"
    )


def run(
    context: typer.Context,
    port: Annotated[int | None, typer.Option(help="Default: the first free one from 8501.")] = None,
    browser: Annotated[bool, typer.Option(help="Open a browser tab.")] = True,
    share: Annotated[
        str | None,
        typer.Option(
            metavar="HOST", help="Open it to the local network, under this name or address."
        ),
    ] = None,
) -> None:
    """Start the app on this machine. Further options go to `streamlit run`."""
    if share is not None:
        check_shared(share)
    from streamlit.web.cli import main as streamlit

    options = [] if port is None else [f"--server.port={port}"]
    options += [] if browser else ["--server.headless=true"]
    if share is not None:
        options += [f"--server.address={share}", f"--server.allowedHosts={share}"]
        notice(f"Anyone who can reach {share} can use the app, with no password.")
    sys.argv = ["streamlit", "run", str(app_script()), *options, *context.args]
    streamlit()
