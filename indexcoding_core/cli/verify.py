"""`indexcoding verify`."""

from dataclasses import asdict
from typing import Annotated

import typer

from .console import AsJson, TimeLimit, as_text, print_json, print_table, read_bytes


def run(
    certificate: Annotated[str, typer.Argument(help="A file, or - for standard input.")],
    time_limit: TimeLimit = 60,
    as_json: AsJson = False,
) -> None:
    """Recheck a certificate in exact arithmetic, with no solver.

    Exits with 0 if every claim is verified, 1 if one is refuted, and 3 if some are unchecked.
    """
    from ..base.deadline import Deadline
    from ..check.certificates import recheck
    from ..formats.stored.certificate_file import read_certificate

    findings = recheck(
        read_certificate(as_text(read_bytes(certificate, 2**28))), Deadline(time_limit)
    )
    if as_json:
        for finding in findings:
            print_json(asdict(finding))
    else:
        print_table(["Claim", "Status", "Why"], ((f.claim, f.status, f.reason) for f in findings))
    statuses = {finding.status for finding in findings}
    raise typer.Exit(1 if "refuted" in statuses else 3 if "unchecked" in statuses else 0)
