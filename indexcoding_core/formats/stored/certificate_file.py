"""Results and their proofs as JSON. Clients are named by their places in the list "clients"."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from ...base.scheme_table import scheme_named
from ...base.small_fields import prime_and_degree
from ...check.certificates import Certificate
from ...errors import InputError
from ...instance import Instance
from ...results import Block, Dual, EntropyProof, Gic, Part, Piece, Rate, ScalarCode, Step, Verdict
from .versioned_json import (
    check_header,
    distinct_names,
    expect,
    field,
    fraction,
    header,
    index,
    pair,
    parse_json,
)
from .workspace_file import read_clients_and_arcs

VERSION = 1


def write_certificate(instance: Instance, rates: Sequence[Rate], verdict: Verdict | None) -> str:
    """The graph with every cover, dual and proof that `verify` needs, and nothing else."""
    document = {
        **header("certificate", VERSION),
        "clients": distinct_names(instance.labels),
        "arcs": instance.arcs,
        "rates": [
            {
                **{name: getattr(rate, name) for name in ("scheme", "integral", "lower", "upper")},
                "cover": list(map(_part, rate.cover)),
                "dual": _dual(rate.dual),
            }
            for rate in rates
        ],
        "verdict": verdict
        and {
            "lower": verdict.lower,
            "upper": verdict.upper,
            "floor": list(map(asdict, verdict.floor)),
            "pieces": [asdict(p) | {"cover": list(map(_part, p.cover))} for p in verdict.pieces],
        },
    }
    return json.dumps(document, default=str, ensure_ascii=False, separators=(",", ":"))


def _part(part: Part) -> dict[str, Any]:
    document: dict[str, Any] = {"clients": part.clients, "weight": part.weight, "cost": part.cost}
    document |= {"parts": list(map(_part, part.parts))} if part.parts else {}
    return document | ({"gic": asdict(part.gic)} if part.gic else {})


def _dual(dual: Dual) -> dict[str, Any]:
    nested = [{"clients": members, **_dual(proof)} for members, proof in dual.nested.items()]
    return {"prices": dual.prices, "shares": dual.shares} | ({"nested": nested} if nested else {})


def read_certificate(text: str) -> Certificate:
    """The claims as stated. Only their form is checked here: `recheck` judges their truth."""
    document = parse_json(text)
    check_header(document, "certificate", VERSION)
    names, arcs = read_clients_and_arcs(document)
    reader, verdict, claimed = _Reader(len(names)), None, None
    try:
        rates = tuple(map(reader.rate, _objects(document, "rates")))
        if document.get("verdict") is not None:
            stated = field(document, "verdict", dict)
            claimed = fraction(stated.get("lower")), fraction(stated.get("upper"))
            floor = tuple(map(reader.block, _objects(stated, "floor")))
            verdict = Verdict(floor, tuple(map(reader.piece, _objects(stated, "pieces"))))
    except RecursionError:
        raise InputError("The certificate is nested too deeply.") from None
    if not rates and verdict is None:
        raise InputError("The certificate makes no claim.")
    instance = Instance.from_arcs(len(names), arcs).relabelled(names)
    return Certificate(instance, rates, verdict, claimed)


def _objects(document: Mapping[str, Any], name: str) -> list[dict[str, Any]]:
    return [expect(item, dict, f'Each of "{name}"') for item in field(document, name, list, [])]


class _Reader:
    def __init__(self, size: int) -> None:
        self._size = size

    def rate(self, document: dict[str, Any]) -> Rate:
        return Rate(
            scheme_named(field(document, "scheme", str)).id,
            fraction(document.get("lower")),
            fraction(document.get("upper")),
            tuple(map(self._part, _objects(document, "cover"))),
            self._dual(field(document, "dual", dict)),
            field(document, "integral", bool, False),
        )

    def block(self, document: dict[str, Any]) -> Block:
        if document.get("proof") is None:
            return Block(self._clients(document))
        proof = field(document, "proof", dict)
        steps = tuple(
            Step(
                self._clients(step, "given"),
                index(step.get("a"), self._size),
                index(step.get("b"), self._size),
                fraction(step.get("weight")),
            )
            for step in _objects(proof, "steps")
        )
        return Block(self._clients(document), EntropyProof(self._weights(proof, "units"), steps))

    def piece(self, document: dict[str, Any]) -> Piece:
        clients, rate = self._clients(document), fraction(document.get("rate"))
        if document.get("code") is None:
            scheme = scheme_named(field(document, "scheme", str)).id
            return Piece(clients, rate, scheme, tuple(map(self._part, _objects(document, "cover"))))
        code = field(document, "code", dict)
        prime_and_degree(order := field(code, "field", int))
        vectors = {
            client: tuple(expect(x, int, "A coefficient") for x in expect(v, list, "A vector"))
            for client, v in self._by_client(code, "vectors").items()
        }
        return Piece(clients, rate, "minrank", code=ScalarCode(order, vectors))

    def _part(self, document: dict[str, Any]) -> Part:
        gic = None
        if "gic" in document:
            stated = field(document, "gic", dict)
            ends = (pair(arc, "An arc") for arc in field(stated, "arcs", list))
            arcs = tuple((index(u, self._size), index(v, self._size)) for u, v in ends)
            gic = Gic(self._clients(stated, "inner"), arcs, field(stated, "k", int))
        weight, cost = fraction(document.get("weight")), fraction(document.get("cost"))
        parts = tuple(map(self._part, _objects(document, "parts")))
        return Part(self._clients(document), weight, cost, parts, gic)

    def _dual(self, document: dict[str, Any]) -> Dual:
        nested = {self._clients(d): self._dual(d) for d in _objects(document, "nested")}
        return Dual(self._weights(document, "prices"), self._weights(document, "shares"), nested)

    def _clients(self, document: dict[str, Any], name: str = "clients") -> tuple[int, ...]:
        return tuple(index(client, self._size) for client in field(document, name, list))

    def _weights(self, document: dict[str, Any], name: str) -> dict[int, Fraction]:
        return {v: fraction(value) for v, value in self._by_client(document, name).items()}

    def _by_client(self, document: dict[str, Any], name: str) -> dict[int, Any]:
        return {
            index(int(key) if re.fullmatch("[0-9]{1,9}", key) else key, self._size): value
            for key, value in field(document, name, dict).items()
        }
