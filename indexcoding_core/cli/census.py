"""`indexcoding census`."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Annotated, Any

import typer

from ..errors import InputError
from .console import (
    AsJson,
    Journal,
    Scheduler,
    TimeLimit,
    Workers,
    opened,
    print_json,
    print_table,
    progress,
)


def run(
    file: Annotated[
        str | None, typer.Argument(help="A digraph6 stream, or - for standard input.")
    ] = None,
    clients: Annotated[
        int | None, typer.Option(help="Every instance with this many clients.")
    ] = None,
    sample: Annotated[int | None, typer.Option(help="With --clients: this many at random.")] = None,
    seed: Annotated[int, typer.Option(help="For --sample.")] = 0,
    time_limit: TimeLimit = 60,
    output: Journal = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> None:
    """Settle the broadcast rate of every instance. With --json, the last line is the summary."""
    from ..base.deadline import Deadline
    from ..experiments import census
    from ..experiments.batches import run_batch
    from ..experiments.machines import Machines

    if (file is None) == (clients is None) or (sample is not None and clients is None):
        raise InputError(
            "Give either --clients N, with --sample if wanted, or a file of digraph6 lines."
        )
    Deadline(time_limit)
    tasks: Iterable[Any]
    if clients is None:
        tasks = census.stream_tasks(_lines(file or "-"))
    else:
        tasks = (
            census.whole_tasks(clients)
            if sample is None
            else census.sample_tasks(clients, sample, seed)
        )
    work = {
        "census": {"clients": clients, "sample": sample, "seed": seed, "time_limit": time_limit}
    }
    settle, tally = partial(census.settle_task, time_limit=time_limit), census.Tally()
    results = run_batch(work, settle, tasks, Machines(workers, scheduler), output)
    for entry in progress(
        (census.Entry(*row) for rows in results for row in rows), sample, "instances"
    ):
        tally.add(entry)
        if as_json:
            print_json(entry._asdict())
    summary = tally.summary()
    if as_json:
        print_json(summary)
        return
    rows = [
        *summary["by_rate"].items(),
        ("unsettled", summary["unsettled"]),
        ("all", tally.instances),
    ]
    print_table(["Broadcast rate", "Instances"], ((rate, f"{count:,}") for rate, count in rows))
    if tally.unsettled:
        print_table(["Unsettled", "At least", "At most"], (entry[:3] for entry in tally.unsettled))


def _lines(file: str) -> Iterator[str]:
    from ..formats.readers.text import lines_of

    with opened(file) as stream:
        yield from lines_of(stream)
