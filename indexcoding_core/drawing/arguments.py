"""A lower bound as a short argument, in steps that each have their words and their paint."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from ..base.number_text import listing, ordinal, short
from ..codes.equations import message_symbol
from ..results import Block
from ..verdicts.short_proofs import Clients, Gift, Meeting, ShortProof
from .paint import GOLD, GREEN, GREY, Key, MarkedLink, Paint, color_of, group_of
from .workspace import Workspace

_LISTENERS, _GIFTS_PER_STEP, _MOST_NAMED = "PQRSTUVWXYZ", 3, 8


@dataclass(frozen=True)
class Step:
    words: str
    formula: str
    paint: Callable[[], Paint]


def argument(
    workspace: Workspace, floor: Sequence[Block], proofs: Mapping[int, ShortProof]
) -> list[Step]:
    """Why no code beats the sum of `floor`. `proofs` retell its blocks, by their places."""
    if len(floor) == 1 and 0 in proofs:
        return list(_Listeners(workspace, floor[0], proofs[0]).steps())
    chosen = [client for block in floor for client in block.clients]
    others = sorted(set(range(len(workspace.names))).difference(chosen))
    words = "A listener hears the broadcast"
    words += (
        f", and is handed {_messages(workspace, others)}." if others else ", and holds nothing."
    )
    steps = [
        Step(f"{words} It plays the marked clients in turn.", "", partial(_turns, workspace, floor))
    ]
    total = Fraction(0)
    for place, block in enumerate(floor):
        total += block.value
        paint = partial(_turn, workspace, floor, place)
        steps.append(Step(_decoding(workspace, block), f"so far: {short(total)}", paint))
        if place in proofs:
            steps += _Listeners(workspace, block, proofs[place]).steps()
    words = "It learned all that from the broadcast, which cannot be shorter than what it carries."
    return [*steps, Step(words, f"at least {short(total)}", partial(_turns, workspace, floor))]


def _messages(workspace: Workspace, clients: Iterable[int]) -> str:
    return listing([message_symbol(workspace.names[v]) for v in clients], _MOST_NAMED)


def _decoding(workspace: Workspace, block: Block) -> str:
    names = listing([workspace.names[v] for v in block.clients], _MOST_NAMED)
    if len(block.clients) > 1:
        return (
            f"It has what {names} hold outside their group, so it decodes them all. "
            f"Among themselves they need {short(block.value)}, by entropy."
        )
    held = sorted(workspace.instance.holds[block.clients[0]])
    reason = f"It has all that {names} holds ({_messages(workspace, held)})"
    reason = reason if held else f"Client {names} holds nothing"
    return f"{reason}, so it decodes {_messages(workspace, block.clients)}."


def _turns(workspace: Workspace, floor: Sequence[Block]) -> Paint:
    fills = dict.fromkeys(range(len(workspace.names)), GREY)
    fills |= {client: GOLD for block in floor for client in block.clients}
    groups = [group_of(workspace.instance, block.clients, GOLD, "") for block in floor]
    notes = {block.clients[0]: ordinal(turn) for turn, block in enumerate(floor, 1)}
    legend = [Key("decoded in turn", GOLD)]
    legend += [Key("handed to the listener", GREY)] * (GREY in fills.values())
    return Paint(groups, fills=fills, notes=notes, legend=legend)


def _turn(workspace: Workspace, floor: Sequence[Block], place: int) -> Paint:
    now, holds = floor[place].clients, workspace.instance.holds
    later = {client for block in floor[place:] for client in block.clients}
    fills = {v: GREY for v in range(len(workspace.names)) if v not in later}
    fills |= {client: GREEN for block in floor[:place] for client in block.clients}
    used = [MarkedLink((v, u), GOLD, arrow=True) for v in now for u in holds[v] if u not in later]
    looks = (("decoded now", GOLD), ("decoded before", GREEN), ("handed", GREY))
    fills |= dict.fromkeys(now, GOLD)
    legend = [Key(label, color) for label, color in looks if color in fills.values()]
    return Paint((), used, fills, {now[0]: ordinal(place + 1)}, legend)


class _Listeners:
    """Tells an entropy proof. A letter names a listener, and counts how much it knows."""

    def __init__(self, workspace: Workspace, block: Block, proof: ShortProof) -> None:
        self._workspace, self._block, self._proof = workspace, block, proof
        self._everyone, self._numbers = tuple(sorted(block.clients)), dict[Clients, int]()

    def steps(self) -> Iterator[Step]:
        gifts, meetings = self._proof.gifts, self._proof.meetings
        for first in range(0, len(gifts), _GIFTS_PER_STEP):
            yield self._gifts(gifts[first : first + _GIFTS_PER_STEP], first == 0)
        yield from map(self._meeting, meetings)
        heard = sum(gift.times for gift in gifts)
        handed = sum(gift.times * len(gift.handed) for gift in gifts)
        whole = sum(m.times for m in meetings if m.together == self._everyone)
        whole += sum(gift.times for gift in gifts if gift.knows == self._everyone)
        words = (
            f"Add the steps up, and the letters cancel: {_times(heard, 'L')} + {handed} ≥ "
            f"{whole * len(self._everyone)}"
            + f" + {_times(heard - whole, 'L')}" * (heard > whole)
            + f". So {_times(whole, 'L')}\u00a0≥\u00a0{whole * self._block.value}."
        )
        label = f"These need {short(self._block.value)} broadcasts between them"
        paint = Paint(fills=dict.fromkeys(self._everyone, GOLD), legend=[Key(label, GOLD)])
        yield Step(words, f"L ≥ {short(self._block.value)}", lambda: paint)

    def _name(self, knows: Clients) -> str:
        if knows in (self._everyone, ()):
            return str(len(knows)) if knows else "L"
        lap, turn = divmod(self._numbers.setdefault(knows, len(self._numbers)), len(_LISTENERS))
        return _LISTENERS[turn] + str(lap + 1) * bool(lap)

    def _gifts(self, gifts: Sequence[Gift], opening: bool) -> Step:
        words = "Listeners hear the broadcast, of length L, and are handed messages. " * opening
        bounds = []
        for gift in gifts:
            who = "One" if gift.knows == self._everyone else self._name(gift.knows)
            words += (
                f"{who} gets {self._list(gift.handed)}{self._decodes(gift.handed, gift.knows)}. "
            )
            bounds.append(
                f"{self._name(gift.knows)} ≤ L + {len(gift.handed)}{_repeats(gift.times)}"
            )
        words += "A letter counts how much its listener knows: no more than it took in." * opening
        return Step(words, "\n".join(bounds), partial(self._paint, [gift.knows for gift in gifts]))

    def _meeting(self, meeting: Meeting) -> Step:
        pair = sorted((meeting.first, meeting.second), key=self._name)
        first, second, union, shared = map(self._name, (*pair, meeting.together, meeting.shared))
        pooled = sorted({*meeting.first, *meeting.second})
        everything = meeting.together == self._everyone
        both = f"{shared}, the broadcast and {self._list(meeting.shared)}"
        words = (
            f"{first} and {second} together have {self._list(pooled)}"
            f"{self._decodes(pooled, meeting.together)}: {'all' if everything else 'call that'} "
            f"{union}. Adding them counts twice what both know: "
            f"{both if meeting.shared else 'the broadcast'}."
        )
        formula = f"{first} + {second} ≥ {union} + {shared}{_repeats(meeting.times)}"
        return Step(words, formula, partial(self._paint, pair, meeting.shared))

    def _list(self, clients: Iterable[int]) -> str:
        return _messages(self._workspace, clients)

    def _decodes(self, had: Sequence[int], known: Clients) -> str:
        new = [client for client in known if client not in had]
        if len(new) == 1:
            client = self._workspace.names[new[0]]
            return f", enough to decode {self._list(new)} as client {client} does"
        return f", enough to decode {self._list(new)} in turn" if new else ""

    def _paint(self, listeners: Sequence[Clients], shared: Clients = ()) -> Paint:
        groups = [
            group_of(self._workspace.instance, knows, color_of(k + 1), self._name(knows))
            for k, knows in enumerate(listeners)
        ]
        legend = [
            Key(f"knows {_messages(self._workspace, group.members)}", group.color, group.tag, k)
            for k, group in enumerate(groups)
        ]
        legend += [Key("both know", GOLD, self._name(shared))] if shared else []
        return Paint(groups, fills=dict.fromkeys(shared, GOLD), legend=legend)


def _times(factor: int, symbol: str) -> str:
    return symbol if factor == 1 else f"{factor}{'·' * symbol.isdigit()}{symbol}"


def _repeats(times: int) -> str:
    return f" (× {times})" if times > 1 else ""
