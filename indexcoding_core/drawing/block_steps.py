"""Why one block of a floor needs its value: its groups, and its entropy proof or its alignment."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from itertools import pairwise

from ..base.number_text import count, letter_of, listing, short
from ..codes.equations import message_symbol
from ..families.layout import tidy
from ..results import Alignment, Block
from ..verdicts.floors import Quotient, clients_of
from ..verdicts.short_proofs import Clients, Gift, Meeting, ShortProof
from .paint import BLUE, GOLD, ORANGE, Group, Key, MarkedLink, Paint, color_of, group_of
from .workspace import Workspace

_LISTENERS, _GIFTS_PER_STEP, MOST_NAMED = "PQRSTUVWXYZ", 3, 8


@dataclass(frozen=True)
class Step:
    """`inset` draws the small graph that the step is about, where that is not the graph itself."""

    words: str
    formula: str
    paint: Callable[[], Paint]
    inset: Callable[[], tuple[Workspace, Paint]] | None = None


class BlockSteps:
    """In an entropy proof a letter from P names a listener, and counts how much it knows."""

    def __init__(self, workspace: Workspace, block: Block) -> None:
        self._workspace, self._block = workspace, block
        self._quotient = Quotient.of(workspace.instance, block.parts)
        self._members = [clients_of(group) for group in block.parts]
        self._everyone, self._numbers = tuple(range(len(block.parts))), dict[Clients, int]()
        self._names = [
            letter_of(k) if block.groups else workspace.names[members[0]]
            for k, members in enumerate(self._members)
        ]

    def steps(self, proof: ShortProof | None) -> Iterator[Step]:
        """With no short `proof`, an entropy proof is one step that says where to find it."""
        block = self._block
        if block.groups:
            yield self._step(self._squashing(), "", Paint)
        if block.alignment:
            yield from self._alignment(block.alignment)
        elif proof:
            for first in range(0, len(proof.gifts), _GIFTS_PER_STEP):
                yield self._gifts(proof.gifts[first : first + _GIFTS_PER_STEP], first == 0)
            yield from map(self._meeting, proof.meetings)
            yield self._total(proof)
        elif block.proof:
            words = (
                "Two listeners know, added up, at least what they decode together and what they "
                f"share. {count(len(block.proof.steps), 'such fact')} add up to this bound, in "
                "exact arithmetic. They are too many to tell, and are listed further down."
            )
            yield self._step(words, f"L ≥ {short(block.value)}", Paint)

    def _step(self, words: str, formula: str, paint: Callable[[], Paint]) -> Step:
        """`paint` is on the block's parts. Where they are groups it goes on the small graph."""
        if self._block.groups:
            return Step(words, formula, self.groups_paint, lambda: self._inset(paint()))
        return Step(words, formula, lambda: self._on_clients(paint()))

    def groups_paint(self) -> Paint:
        groups = [
            Group(members, (), color_of(k), self._names[k])
            for k, members in enumerate(self._members)
        ]
        fills = {client: group.color for group in groups for client in group.members}
        legend = [
            Key(short(size), group.color, group.tag, k)
            for k, (group, size) in enumerate(zip(groups, self._quotient.sizes, strict=True))
        ]
        return Paint(groups, fills=fills, legend=[Key("Each group's size:"), *legend])

    @cached_property
    def _small_graph(self) -> Workspace:
        small = self._quotient.instance
        return Workspace(tuple(self._names), tuple(small.arcs), tuple(tidy(small.numbered_graph())))

    def _inset(self, paint: Paint) -> tuple[Workspace, Paint]:
        fills = {k: color_of(k) for k in self._everyone}
        return self._small_graph, replace(paint, fills=fills, legend=())

    def _on_clients(self, paint: Paint) -> Paint:
        client = [members[0] for members in self._members]
        if not paint.legend:
            label = f"These need {short(self._block.value)} broadcasts between them"
            return Paint(fills=dict.fromkeys(client, GOLD), legend=[Key(label, GOLD)])
        return paint.renumbered(client)

    def _squashing(self) -> str:
        small, size = self._quotient.instance, len(self._members)
        ring = small.undirected and all(len(held) == 2 for held in small.holds)
        shape = f"a ring of {size}" if ring else f"a graph of {size} clients"
        plain = all(len(block.clients) == 1 for group in self._block.parts for block in group)
        inside = "has no cycle, so it decodes its messages in turn" if plain else "needs its size"
        return (
            f"This graph hides {'a pentagon' if ring and size == 5 else shape}. Let each coloured "
            f"group pool what it holds, which can only help. A group {inside}: it acts as one "
            "client with a larger message."
        )

    def _alignment(self, alignment: Alignment) -> Iterator[Step]:
        place = {members[0]: k for k, members in enumerate(self._members)}
        path, thirds = ([place[v] for v in own] for own in (alignment.path, alignment.thirds))
        unit, steps, ends = min(self._quotient.sizes), len(thirds), (path[0], path[-1])
        links = [MarkedLink(pair, BLUE, dashed=True) for pair in pairwise(path)]
        legend = [Key("some third client lacks both ends", BLUE), Key("the path's ends", ORANGE)]
        paint = Paint(links=links, fills=dict.fromkeys(ends, ORANGE), legend=legend)
        for words, formula in (
            (
                f"Client {self._names[thirds[0]]} lacks both {self._list(path[:1])} and "
                f"{self._list(path[1:2])}, and needs room for its own message in a broadcast of "
                "length L. So those two must squeeze into the rest, as must every dashed pair.",
                f"a pair ≤ L − {unit}",
            ),
            (
                f"Along the path of {count(steps, 'pair')}, the message that two pairs share is "
                "counted twice.",
                f"path ≤ {steps}(L − {unit}) − {(steps - 1) * unit}",
            ),
            (
                f"But client {self._names[path[0]]} lacks {self._list(path[-1:])}, and must tell "
                f"it from its own. So the path takes at least {2 * unit}.",
                f"L ≥ {short(self._block.value)}",
            ),
        ):
            yield self._step(words, formula, lambda: paint)

    def _gifts(self, gifts: Sequence[Gift], opening: bool) -> Step:
        words = "Listeners hear the broadcast, of length L, and are handed messages. " * opening
        bounds = []
        for gift in gifts:
            name = self._name(gift.knows)
            words += "One" if gift.knows == self._everyone else name
            words += f" gets {self._list(gift.handed)}{self._decodes(gift.handed, gift.knows)}. "
            bounds.append(f"{name} ≤ L + {self._size(gift.handed)}{_repeats(gift.times)}")
        words += "A letter counts the messages' worth that its listener knows." * opening
        paint = partial(self._paint, [gift.knows for gift in gifts])
        return self._step(words, "\n".join(bounds), paint)

    def _meeting(self, meeting: Meeting) -> Step:
        pair = sorted((meeting.first, meeting.second), key=self._name)
        first, second, union, shared = map(self._name, (*pair, meeting.together, meeting.shared))
        pooled = sorted({*meeting.first, *meeting.second})
        both = f" and {self._list(meeting.shared)}: call that {shared}" * bool(meeting.shared)
        words = (
            f"{first} and {second} together have {self._list(pooled)}"
            f"{self._decodes(pooled, meeting.together)}: "
            f"{'all' if meeting.together == self._everyone else 'call that'} {union}. As with "
            "overlapping sets, their sum counts twice what they share: at least the broadcast"
            f"{both}."
        )
        formula = f"{first} + {second} ≥ {union} + {shared}{_repeats(meeting.times)}"
        return self._step(words, formula, partial(self._paint, pair, meeting.shared))

    def _total(self, proof: ShortProof) -> Step:
        heard = sum(gift.times for gift in proof.gifts)
        handed = sum(gift.times * self._size(gift.handed) for gift in proof.gifts)
        whole = sum(m.times for m in proof.meetings if m.together == self._everyone)
        whole += sum(gift.times for gift in proof.gifts if gift.knows == self._everyone)
        known = str(whole * self._size(self._everyone))
        known += f" + {_lengths(heard - whole)}" * (heard > whole)
        words = (
            f"Added up, the listeners know at most {_lengths(heard)} + {handed} and at least "
            f"{known}. So {_lengths(whole)}\u00a0≥\u00a0{whole * self._block.value}."
        )
        return self._step(words, f"L ≥ {short(self._block.value)}", Paint)

    def _size(self, parts: Iterable[int]) -> Fraction:
        return sum((self._quotient.sizes[k] for k in parts), Fraction(0))

    def _name(self, knows: Clients) -> str:
        if knows in (self._everyone, ()):
            return str(self._size(knows)) if knows else "L"
        lap, turn = divmod(self._numbers.setdefault(knows, len(self._numbers)), len(_LISTENERS))
        return _LISTENERS[turn] + str(lap + 1) * bool(lap)

    def _list(self, parts: Iterable[int]) -> str:
        symbol = str if self._block.groups else message_symbol
        return listing([symbol(self._names[k]) for k in parts], MOST_NAMED)

    def _decodes(self, had: Sequence[int], known: Clients) -> str:
        new = [part for part in known if part not in had]
        if len(new) == 1 and not self._block.groups:
            return f", enough to decode {self._list(new)} as client {self._names[new[0]]} does"
        return f", enough to decode {self._list(new)}" if new else ""

    def _paint(self, listeners: Sequence[Clients], shared: Clients = ()) -> Paint:
        groups = [
            group_of(self._quotient.instance, knows, color_of(k + 1), self._name(knows))
            for k, knows in enumerate(listeners)
        ]
        legend = [
            Key(f"knows {self._list(group.members)}", group.color, group.tag, k)
            for k, group in enumerate(groups)
        ]
        legend += [Key("both know", GOLD, self._name(shared))] if shared else []
        return Paint(groups, fills=dict.fromkeys(shared, GOLD), legend=legend)


def _lengths(times: int) -> str:
    return "L" if times == 1 else f"{times}L"


def _repeats(times: int) -> str:
    return f" (× {times})" if times > 1 else ""
