"""The families and the proofs, as paint on the graph."""

from collections.abc import Sequence
from itertools import combinations

from ..base.number_text import count, letter_of
from ..families.recognition import Obstruction
from ..theorems.measures import Measures
from .paint import BLUE, GOLD, GREY, ORANGE, Group, Key, MarkedLink, Paint, color_of


def colouring_paint(colouring: Sequence[Sequence[int]]) -> Paint:
    classes = list(enumerate(map(tuple, colouring)))
    groups = [Group(members, (), color_of(k), letter_of(k)) for k, members in classes]
    legend = [Key(count(len(g.members), "client"), g.color, g.tag, k) for k, g in enumerate(groups)]
    fills = {v: color_of(k) for k, members in classes for v in members}
    return Paint(groups, fills=fills, legend=[Key("No link joins two of one colour:"), *legend])


def obstruction_paint(obstruction: Obstruction) -> Paint:
    return Paint(
        links=[MarkedLink(ends, ORANGE) for ends in obstruction.links],
        fills=dict.fromkeys(obstruction.corners, ORANGE),
        legend=[Key(obstruction.reason[0].upper() + obstruction.reason[1:], ORANGE)],
    )


def packing_paint(found: Measures) -> Paint:
    packing = found.packing
    groups = [Group(t, tuple(combinations(t, 2)), BLUE) for t in packing.triangles]
    legend = [
        Key(count(len(groups), "disjoint triangle"), BLUE),
        Key(f"what remains, G′: {count(len(packing.remainder), 'client')}, no triangle", GOLD),
    ]
    return Paint(groups, fills=dict.fromkeys(packing.remainder, GOLD), legend=legend)


def rounding_paint(found: Measures) -> Paint:
    ones, halves, raised = found.half_integral.ones, found.half_integral.halves, found.rounded
    notes = dict.fromkeys(range(found.clients), "0") | dict.fromkeys(halves, "½ → 0")
    notes |= dict.fromkeys(ones, "1") | dict.fromkeys(raised, "½ → 1")
    fills = dict.fromkeys(halves, GREY) | dict.fromkeys(ones, BLUE) | dict.fromkeys(raised, GOLD)
    legend = [
        Key("1 already", BLUE),
        Key("½ in the fullest colour: up", GOLD),
        Key("other ½: down", GREY),
    ]
    return Paint(fills=fills, notes=notes, legend=legend)
