"""Rechecking a whole certificate, claim by claim."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Literal

from ..base.deadline import Deadline, OutOfTime
from ..base.scheme_table import scheme_named
from ..errors import CheckError
from ..instance import Instance
from ..results import Rate, Verdict
from .covers import Holds, check_cover, check_kind
from .duals import check_dual
from .floors import check_floor
from .pieces import check_pieces


@dataclass(frozen=True)
class Certificate:
    """Clients are named by their places in `instance`. `claimed` is the verdict as stated."""

    instance: Instance
    rates: tuple[Rate, ...]
    verdict: Verdict | None
    claimed: tuple[Fraction, Fraction] | None


@dataclass(frozen=True)
class Finding:
    claim: str
    status: Literal["verified", "refuted", "unchecked"]
    reason: str = ""


class _Unprovable(Exception):
    """A claim for which a certificate holds no proof."""


def recheck(certificate: Certificate, deadline: Deadline) -> list[Finding]:
    """Two findings for each rate and for the verdict: one for each end of its bracket."""
    holds = dict(enumerate(certificate.instance.holds))
    claims: list[tuple[str, Callable[[], None]]] = []
    for done, rate in enumerate(certificate.rates):
        name = rate.scheme + " (integral)" * rate.integral
        share = 1 / (len(certificate.rates) - done)
        claims.append((f"{name} ≤ {rate.upper}", partial(check_cover, holds, rate)))
        claims.append((f"{name} ≥ {rate.lower}", partial(_lower, holds, rate, deadline, share)))
    if certificate.verdict and certificate.claimed:
        verdict, (lower, upper) = certificate.verdict, certificate.claimed
        claims.append((f"broadcast rate ≥ {lower}", partial(_floor, holds, verdict, lower)))
        claims.append((f"broadcast rate ≤ {upper}", partial(_ceiling, holds, verdict, upper)))
    return [_finding(claim, check) for claim, check in claims]


def _finding(claim: str, check: Callable[[], None]) -> Finding:
    try:
        check()
    except CheckError as error:
        return Finding(claim, "refuted", str(error))
    except (OutOfTime, RecursionError):
        return Finding(claim, "unchecked", "There are too many sets to try in the time.")
    except _Unprovable as gap:
        return Finding(claim, "unchecked", str(gap))
    return Finding(claim, "verified")


def _lower(holds: Holds, rate: Rate, deadline: Deadline, share: float) -> None:
    check_kind(rate)
    proven = rate.dual.value
    if proven != rate.lower and not (rate.integral and proven <= rate.lower <= rate.upper):
        raise CheckError(f"The dual's prices add up to {proven}, not {rate.lower}.")
    check_dual(holds, scheme_named(rate.scheme), rate.dual, deadline.share(share))
    if rate.integral and rate.lower > math.ceil(proven):
        raise _Unprovable(
            f"The dual proves {math.ceil(proven)}. The rest came from an integer search, "
            "which leaves no proof."
        )


def _floor(holds: Holds, verdict: Verdict, claimed: Fraction) -> None:
    check_floor(holds, verdict.floor)
    if verdict.lower != claimed:
        raise CheckError(f"The blocks add up to {verdict.lower}.")


def _ceiling(holds: Holds, verdict: Verdict, claimed: Fraction) -> None:
    check_pieces(holds, verdict.pieces)
    if verdict.upper != claimed:
        raise CheckError(f"The pieces add up to {verdict.upper}.")
