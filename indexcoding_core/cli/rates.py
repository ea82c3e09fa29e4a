"""`indexcoding rates`."""

from typing import Annotated

import typer

from ..definitions import HEADLINE, SCHEMES
from ..errors import InputError
from .console import AsJson, Source, TimeLimit, notice, print_json, print_table, read_bytes


def run(
    source: Source,
    scheme: Annotated[
        list[str] | None,
        typer.Option(help=f"Repeatable; the first four by default. {', '.join(SCHEMES)}."),
    ] = None,
    time_limit: TimeLimit = 60,
    as_json: AsJson = False,
) -> None:
    """Print a graph's rates and its lower bounds."""
    from ..formats.notation import read_notation
    from ..instance import Instance
    from ..survey import survey
    from ..wording import decimal, span

    try:
        text = source if source.startswith("(") else read_bytes(source).decode("utf-8-sig")
    except UnicodeError:
        raise InputError(f"{source} is not UTF-8 text.") from None
    reading = read_notation(text)
    notice(f"Read as {reading.summary}.")
    instance = Instance.of(reading.graph())
    found = survey(instance, scheme or HEADLINE, time_limit=time_limit)
    if as_json:
        print_json(
            {
                "clients": instance.size,
                "arcs": instance.arc_count,
                "rates": {
                    name: {"value": rate.value, "lower": rate.lower, "upper": rate.upper}
                    for name, rate in found.rates.items()
                },
            }
        )
        return
    rows = [
        (SCHEMES[name].title, rate.upper, decimal(rate.upper))
        if rate.value is not None
        else (SCHEMES[name].title, span(rate.lower, rate.upper), "not settled")
        for name, rate in found.rates.items()
    ]
    rows.append(("Lower bound (MAIS)", span(found.mais.lower, found.mais.upper), ""))
    print_table(["Scheme", "Broadcasts", "Decimal"], rows)
