"""`indexcoding generate`."""

from typing import Annotated

import typer

from .console import write_bytes


def run(
    family: Annotated[
        str, typer.Argument(help="planar, k-colorable, unit-disk, lambda-precision, and others.")
    ],
    clients: Annotated[int | None, typer.Option(help="Default: 12.")] = None,
    seed: int = 0,
    degree: Annotated[float | None, typer.Option(help="Mean messages held by a client.")] = None,
    density: Annotated[float | None, typer.Option(help="The same, as a share from 0 to 1.")] = None,
    one_way: Annotated[float, typer.Option(help="The chance that a link becomes one-way.")] = 0,
    colors: Annotated[int | None, typer.Option(help="k, for k-colorable.")] = None,
    precision: Annotated[float | None, typer.Option(help="λ, for lambda-precision.")] = None,
    side: Annotated[float | None, typer.Option(help="The side of the disks' square.")] = None,
    output: Annotated[str, typer.Option("--output", "-o", help="A file to write.")] = "-",
) -> None:
    """Print a seeded member of a graph family."""
    from ..families.generate import generate
    from ..formats.notation import write_notation
    from ..instance import Instance

    options = {"degree": degree, "density": density, "colors": colors, "precision": precision}
    graph = generate(family, clients, seed=seed, one_way=one_way, side=side, **options)
    write_bytes(output, f"{write_notation(Instance.of(graph))}\n".encode())
