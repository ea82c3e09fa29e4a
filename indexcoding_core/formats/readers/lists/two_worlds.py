"""Lists in which no holder is ever held: bipartite graphs, or clients and their messages."""

from string import ascii_lowercase

from ....errors import InputError
from ..ambiguity import Doubt
from ..options import ReadOptions
from ..reading import Reading
from .names import Form, form_of, indices_of, is_number, pairs_up, style_of


def as_one_world(
    reading: Reading, holders: set[str], options: ReadOptions, is_headed: bool
) -> Reading:
    """With each message renamed as its client, if the options say that they pair up."""
    held = reading.clients.keys() - holders
    pairs = pairs_up(holders, held)
    can_pair = set(map(style_of, held)) == set(map(style_of, pairs))
    if options.paired:
        if not can_pair:
            raise InputError("These names do not pair up, as R1 does with x1. Name them alike.")
        message = next(name for name in reading.clients if name in pairs)
        reading.notes.append(f"{message} taken as the message of {pairs[message]}")
        return reading.renamed({name: pairs.get(name, name) for name in reading.clients})
    is_two_way = options.two_way or any((v, u) in reading.arcs for u, v in reading.arcs)
    if is_two_way or options.paired is not None or len(holders) < 2:
        return reading
    if options.format is None and (problem := _other_meaning(reading, holders, pairs, is_headed)):
        ways = {"Clients and their messages": {"paired": True}} if can_pair else {}
        raise Doubt(
            f"No holder is ever held, so {problem}", ways | {"All are clients": {"paired": False}}
        )
    if len(holders) > 2 or set(map(style_of, holders)).isdisjoint(map(style_of, held)):
        reading.notes.append("no holder is ever held")
    return reading


def _other_meaning(
    reading: Reading, holders: set[str], pairs: dict[str, str], is_headed: bool
) -> str | None:
    """What else a one-way bipartite graph may be. Most are just that."""
    held, is_list = reading.clients.keys() - holders, reading.format != "edge list"
    is_doubtful = (is_list and bool(pairs)) or all(len(name.split()) > 2 for name in holders)
    if is_list and not pairs and set(map(form_of, holders)).isdisjoint(map(form_of, held)):
        pairs = pairs_by_place([name for name in reading.clients if name in holders], held)
    # No client holds its own message, so a link from u1 to w1 joins two clients.
    if is_doubtful or (pairs and not any(pairs.get(v) == u for u, v in reading.arcs)):
        holder, message = next(iter(reading.arcs))
        return (
            f"names such as {message[:30]} may be the messages of clients such as {holder[:30]}, "
            "or clients of their own. Say which, or give a client and its message one name."
        )
    numbers = sum(map(is_number, held))
    are_values = numbers > 0 and (numbers < len(held) or len(reading.arcs) == len(holders))
    if is_list and not is_headed and are_values and min(map(form_of, holders)) >= Form.WORD:
        return "these look like keys and their values. Say whether all are clients."
    return None


def pairs_by_place(holders: list[str], held: set[str]) -> dict[str, str]:
    """Where holders have no index, 2, x2 or b would be the second holder's message."""
    indices = indices_of(held)
    by_index = {str(k): name for k, name in enumerate(holders, int("0" not in indices.values()))}
    by_index |= zip(ascii_lowercase, holders, strict=False)
    return {name: by_index[k] for name, k in indices.items() if k in by_index}
