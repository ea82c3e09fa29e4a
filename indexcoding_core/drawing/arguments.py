"""A lower bound as a short argument, in steps that each have their words and their paint."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from ..base.number_text import listing, ordinal, short
from ..codes.equations import message_symbol
from ..results import Block
from ..verdicts.floors import clients_of, total
from ..verdicts.short_proofs import ShortProof
from .block_steps import MOST_NAMED, BlockSteps, Step
from .paint import GOLD, GREEN, GREY, Key, MarkedLink, Paint, group_of
from .workspace import Workspace


def argument(
    workspace: Workspace, floor: Sequence[Block], proofs: Mapping[int, ShortProof]
) -> list[Step]:
    """Why no code beats the sum of `floor`. `proofs` retell its blocks, by their places.

    The blocks with proofs come first, since they are what an acyclic set cannot show.
    """
    steps: list[Step] = []
    for place, block in enumerate(floor):
        if len(block.clients) > 1:
            steps += BlockSteps(workspace, block).steps(proofs.get(place))
    others = sorted(set(range(len(workspace.names))).difference(clients_of(floor)))
    overview, bound = partial(_turns, workspace, floor), f"at least {short(total(floor))}"
    if steps and len(floor) == 1:
        return steps
    handed = f"is handed {_messages(workspace, others)}" if others else "holds nothing"
    words = f"A listener hears the broadcast, and {handed}. It plays the marked clients in turn"
    if steps:
        needs = Counter(block.value for block in floor)
        added = " + ".join(f"{n} × " * (n > 1) + short(value) for value, n in needs.items())
        words += f", as none holds a later one's message. So their needs add up: {added}."
        return [*steps, Step(words, bound, overview)]
    steps = [Step(f"{words}.", "", overview)]
    for place, block in enumerate(floor):
        paint = partial(_turn, workspace, floor, place)
        steps.append(Step(_decoding(workspace, block.clients[0]), f"so far: {place + 1}", paint))
    words = "It learned all that from the broadcast, which cannot be shorter than what it carries."
    return [*steps, Step(words, bound, overview)]


def _decoding(workspace: Workspace, client: int) -> str:
    name, held = workspace.names[client], sorted(workspace.instance.holds[client])
    reason = f"It has all that {name} holds ({_messages(workspace, held)})"
    reason = reason if held else f"Client {name} holds nothing"
    return f"{reason}, so it decodes {_messages(workspace, [client])}."


def _messages(workspace: Workspace, clients: Iterable[int]) -> str:
    return listing([message_symbol(workspace.names[v]) for v in clients], MOST_NAMED)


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
