"""`indexcoding sweep`."""

from dataclasses import asdict
from typing import Annotated, Any

import typer

from ..base.scheme_table import HEADLINE, SCHEMES
from ..errors import InputError
from .console import (
    AsJson,
    Journal,
    Scheduler,
    TimeLimit,
    Workers,
    print_json,
    print_table,
    progress,
    write_bytes,
)


def run(
    family: Annotated[str, typer.Argument(help="As for generate.")],
    vary: Annotated[
        str, typer.Option(help="clients, degree, density, colors, precision or one_way.")
    ] = "clients",
    values: Annotated[str, typer.Option(help="4,8,16 or from:to:step.")] = "6:14:2",
    seeds: Annotated[int, typer.Option(help="Graphs for each value.")] = 10,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="OPTION=VALUE", help="Fix another option. Repeatable."),
    ] = None,
    scheme: Annotated[
        list[str] | None, typer.Option(help="Repeatable; the first four by default.")
    ] = None,
    time_limit: TimeLimit = 10,
    csv: Annotated[
        str | None, typer.Option(help="Also write every result to this CSV file.")
    ] = None,
    output: Journal = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> None:
    """Compute a family's rates as one parameter varies, over many seeds."""
    from ..base.number_text import decimal, span
    from ..experiments.batches import run_batch
    from ..experiments.machines import Machines
    from ..experiments.sweeps import Sweep, parse_values, spreads, sweep_as_csv

    options, schemes = dict(map(_setting, settings or [])), tuple(scheme or HEADLINE)
    sweep = Sweep(
        family, vary.replace("-", "_"), parse_values(values), seeds, options, schemes, time_limit
    )
    sweep.check()
    points, records = sweep.points(), []
    results = run_batch(
        {"sweep": asdict(sweep)}, sweep.measure, points, Machines(workers, scheduler), output
    )
    for record in progress(results, len(points), "graphs"):
        records.append(record)
        if as_json:
            print_json(record)
    if csv is not None:
        write_bytes(csv, sweep_as_csv(records).encode())
    if not as_json and csv != "-":
        rows = (
            (
                s.value,
                SCHEMES[s.quantity].title if s.quantity in SCHEMES else s.quantity,
                span(*s.mean),
                decimal(s.least, "down"),
                decimal(s.most, "up"),
            )
            for s in spreads(records)
        )
        print_table([sweep.parameter, "Quantity", "Mean", "At least", "At most"], rows)


def _setting(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes OPTION=VALUE, such as clients=12, not {text!r}.")
    for kind in (int, float) if name != "steps" else ():
        try:
            return name.replace("-", "_"), kind(value)
        except ValueError:
            continue
    return name, value
