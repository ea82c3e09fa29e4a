"""`indexcoding app`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from .console import notice


def app_script() -> Path:
    """Beside the core in a checkout, and in a package of its own in the wheel."""
    root = Path(__file__).resolve().parents[2]
    installed = root / "indexcoding_app" / "app.py"
    return installed if installed.exists() else root / "app.py"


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
    from streamlit.web.cli import main as streamlit

    options = [] if port is None else [f"--server.port={port}"]
    options += [] if browser else ["--server.headless=true"]
    if share is not None:
        options += [f"--server.address={share}", f"--server.allowedHosts={share}"]
        notice(f"Anyone who can reach {share} can use the app, with no password.")
    sys.argv = ["streamlit", "run", str(app_script()), *options, *context.args]
    streamlit()
