"""Does a verdict hold? Its lower bound, and the covers and codes of its pieces."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..base.scheme_table import scheme_named
from ..base.small_fields import rank
from ..errors import CheckError
from ..results import Block, Client, EntropyProof, Piece, ScalarCode, Verdict
from .covers import Holds, cover_rate, restricted


def check_verdict(holds: Holds, verdict: Verdict) -> None:
    check_floor(holds, verdict.floor)
    served = [client for piece in verdict.pieces for client in piece.clients]
    if len(served) != len(holds) or set(served) != set(holds):
        raise CheckError("The verdict's pieces do not serve each client once.")
    for piece in verdict.pieces:
        achieved = _piece_rate(restricted(holds, piece.clients), piece)
        if achieved != piece.rate:
            raise CheckError(f"A piece of the verdict has rate {achieved}, not {piece.rate}.")


def check_floor(holds: Holds, floor: Sequence[Block]) -> None:
    """Raise CheckError unless the blocks' values add up to a lower bound.

    They do when no block holds a message of a later one: a listener decodes them in turn.
    """
    later: set[Client] = set()
    for block in reversed(floor):
        members = set(block.clients)
        if len(members) != len(block.clients) or members & later or not members <= holds.keys():
            raise CheckError("The lower bound repeats a client, or names an unknown one.")
        if any(holds[v] & later for v in members):
            raise CheckError("In the lower bound, a client holds a message that comes after it.")
        if block.proof is not None:
            entropy_bound(restricted(holds, block.clients), block.proof)
        elif len(members) != 1:
            raise CheckError("A block of several clients needs a proof.")
        later |= members


def entropy_bound(holds: Holds, proof: EntropyProof) -> Fraction:
    """Add up the proof's inequalities. All must cancel but h(∅) and h(V)."""
    balance: dict[frozenset[Client], Fraction] = defaultdict(Fraction)

    def add(clients: Iterable[Client], amount: Fraction) -> None:
        known = frozenset(clients)
        if not known <= holds.keys():
            raise CheckError("The entropy proof names a client outside its block.")
        while decoded := {v for v in holds if v not in known and holds[v] <= known}:
            known |= decoded
        balance[known] += amount

    if min([*proof.units.values(), *(step.weight for step in proof.steps)], default=0) < 0:
        raise CheckError("The entropy proof has a negative weight.")
    add((), Fraction(-1))
    add(holds, Fraction(1))
    for client, weight in proof.units.items():
        add((), weight)
        add([client], -weight)
    for step in proof.steps:
        for extra, sign in (([step.a], 1), ([step.b], 1), ([step.a, step.b], -1), ([], -1)):
            add([*step.given, *extra], sign * step.weight)
        if step.a == step.b:
            raise CheckError("A step of the entropy proof names one client twice.")
    if any(balance.values()):
        raise CheckError("The inequalities of the entropy proof do not add up to its bound.")
    return len(holds) - sum(proof.units.values(), Fraction(0))


def check_scalar_code(holds: Holds, code: ScalarCode) -> None:
    vectors = code.vectors
    if vectors.keys() != holds.keys() or any(
        len(vector) != code.length or not all(0 <= x < code.field for x in vector)
        for vector in vectors.values()
    ):
        raise CheckError(f"The code needs one vector over GF({code.field}) for each client.")
    for client, held in holds.items():
        noise = [vectors[v] for v in holds if v != client and v not in held]
        if rank([*noise, vectors[client]], code.field) == rank(noise, code.field):
            raise CheckError(f"Client {client} cannot decode the scalar code.")


def _piece_rate(holds: Holds, piece: Piece) -> Fraction:
    if piece.code is None:
        return cover_rate(holds, scheme_named(piece.scheme), piece.cover)
    check_scalar_code(holds, piece.code)
    return Fraction(piece.code.length)
