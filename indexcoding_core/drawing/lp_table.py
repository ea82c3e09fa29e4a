"""A scheme's linear program at its solution, as a table of clients against sets, and in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..base.number_text import count, letter_of, listing, short
from ..base.scheme_table import SCHEMES, Charge, Scheme, Sets
from ..check.covers import loads
from ..codes.equations import message_symbol
from ..instance import Instance
from ..results import Part, Rate
from .paint import colors_of

MOST_ROWS, MOST_COLUMNS = 16, 12
_SETS = {
    Sets.CLIQUES: "S is any clique, and its cost is 1.",
    Sets.PARTIAL_CLIQUES: "S is any set. Its cost is the most messages of S that one member "
    "lacks, counting its own.",
    Sets.RECURSIVE: "S is any smaller set, and its cost is this program's value on S alone.",
    Sets.INTERLINKED: "S is any interlinked cycle, and its cost is the length of its code.",
    Sets.GICS: "S is any generalized interlinked cycle, and its cost is the length of its code.",
}
_CHARGES = {
    Charge.GLOBAL: "S charges every client v that cost.",
    Charge.TOUCH: "S charges v that cost, or 0 if v holds all of S.",
    Charge.CAPPED: "S charges v that cost, but never more than the messages of S that v lacks.",
}


@dataclass(frozen=True)
class Column:
    part: Part
    letter: str
    color: str
    members: str  # cut short, for a heading


@dataclass(frozen=True)
class Row:
    """`load` and `covered` count every set, and `rest` is the load from those not shown."""

    client: int
    charges: Sequence[Fraction]
    rest: Fraction
    load: Fraction
    covered: Fraction
    price: Fraction
    share: Fraction


class LpTable:
    """`instance` has the clients' names as labels, and `rate` names them by their numbers."""

    def __init__(self, instance: Instance, rate: Rate) -> None:
        self.rate, self.scheme, self._holds = rate, SCHEMES[rate.scheme], instance.holds
        self.names = list(map(str, instance.labels))
        shown = rate.cover[:MOST_COLUMNS]
        self.columns = [
            Column(part, letter_of(k), color, listing([self.names[v][:6] for v in part.clients], 4))
            for k, (part, color) in enumerate(zip(shown, colors_of(instance, shown), strict=True))
        ]
        self.sets_left_out = len(rate.cover) - len(shown)
        self._loads = loads(dict(enumerate(instance.holds)), self.scheme.charge, rate.cover)
        clients = list(self._loads)
        self._tight = [v for v in clients if self._loads[v] == rate.upper]
        if len(clients) > MOST_ROWS:
            clients = self._tight[:MOST_ROWS]
        self.rows = list(map(self._row, clients))

    def _row(self, client: int) -> Row:
        charges = [charge(self.scheme, self._holds[client], c.part) for c in self.columns]
        shown = sum(x * c.part.weight for x, c in zip(charges, self.columns, strict=True))
        covered = sum((p.weight for p in self.rate.cover if client in p.clients), Fraction(0))
        dual, load = self.rate.dual, self._loads[client]
        price, share = (of.get(client, Fraction(0)) for of in (dual.prices, dual.shares))
        return Row(client, charges, load - shown, load, covered, price, share)

    @property
    def has_shares(self) -> bool:
        """Where every client pays the same, any shares give the same average."""
        return self.scheme.charge is not Charge.GLOBAL

    @property
    def title(self) -> str:
        whole = ", with whole messages" if self.rate.integral else ""
        found = "the best weights found give" if self.rate.value is None else "the least t is"
        return f"{self.scheme.title}{whole}: {found} {short(self.rate.upper)}."

    @property
    def left_out(self) -> str:
        words = "Sets with weight 0 are not shown."
        if self.sets_left_out:
            words += f" Nor are {self.sets_left_out:,} of those in use; the totals count them."
        if len(self.rows) < len(self.names):
            words += (
                f" The load reaches t for {len(self._tight):,} of the {len(self.names):,} clients."
                f" The table shows {len(self.rows)} of those."
            )
        return words

    @property
    def symbols(self) -> str:
        whole = " Here it is 0 or 1." if self.rate.integral else ""
        return (
            f"t is the number of broadcasts. {_SETS[self.scheme.sets]} "
            f"{_CHARGES[self.scheme.charge]} The weight ρ is how much of each member's message "
            f"S carries.{whole}"
        )

    @property
    def why_no_better(self) -> str:
        dual, first = self.rate.dual, self.columns[0]
        price = sum((dual.prices.get(v, Fraction(0)) for v in first.part.clients), Fraction(0))
        pays, paid = "Every set, shown or not, costs", first.part.cost
        if self.has_shares:
            pays = (
                "The shares define an average client, whose load is at most t. Every set, shown or "
                "not, charges it"
            )
            charges = (
                x * charge(self.scheme, self._holds[v], first.part) for v, x in dual.shares.items()
            )
            paid = sum(charges, Fraction(0))
        return (
            f"{pays} at least the total price of the set's members (for {first.letter}, "
            f"{short(paid)} ≥ {short(price)}). Every client is covered, so t is at least the sum "
            f"of all prices, {short(dual.value)}."
        )

    def constraint(self, row: Row) -> str:
        """A client's load constraint, with ρ_A for the weight of set A."""
        pairs = list(zip(row.charges, self.columns, strict=True))
        terms = [f"{short(x)}·ρ_{column.letter}" for x, column in pairs]
        if self.sets_left_out:
            terms.append("…")
        return (
            f"Client {self.names[row.client]}, over the sets in use: {' + '.join(terms)} ≤ t. "
            f"Its load is {short(row.load)}."
        )

    def coverage(self, row: Row) -> str:
        cover = enumerate(self.rate.cover)
        terms = [f"ρ_{letter_of(k)}" for k, part in cover if row.client in part.clients]
        return (
            f"Client {self.names[row.client]} must get its whole message: "
            f"{' + '.join(terms)} ≥ 1. With these weights that sum is {short(row.covered)}."
        )

    def about_set(self, column: Column) -> str:
        part = column.part
        members = listing([self.names[v] for v in part.clients], 8)
        return (
            f"Set {column.letter} is {{{members}}}. Serving it in full takes "
            f"{count(part.cost, 'broadcast')}, and its weight is {short(part.weight)}."
        )

    def why(self, client: int, column: Column) -> str:
        """Why the set charges the client what it does."""
        part, held = column.part, self._holds[client]
        who, what, cost = f"Client {self.names[client]}", f"set {column.letter}", short(part.cost)
        lacked = [v for v in part.clients if v not in held]
        if self.scheme.charge is Charge.GLOBAL:
            words = f"Everyone pays for every set. {who} pays the full {cost} for {what}"
            return (
                f"{words}."
                if lacked
                else f"{words}, though it holds {self._symbols(part.clients)}."
            )
        if not lacked:
            return f"{who} holds {self._symbols(part.clients)}, so {what} charges it 0."
        if charge(self.scheme, held, part) < part.cost:
            less = f"{len(lacked)} and not {cost}"
            return f"{who} lacks only {self._symbols(lacked)}, so {what} charges it {less}."
        return f"{who} lacks {self._symbols(lacked)}, so {what} charges it the full {cost}."

    def _symbols(self, clients: Sequence[int]) -> str:
        return listing([message_symbol(self.names[v]) for v in clients], 6)


def charge(scheme: Scheme, held: frozenset[int], part: Part) -> Fraction:
    """What a set of weight 1 adds to the load of a client that holds `held`."""
    lacked = sum(v not in held for v in part.clients)
    if scheme.charge is Charge.CAPPED:
        return min(Fraction(lacked), part.cost)
    return part.cost if lacked or scheme.charge is Charge.GLOBAL else Fraction(0)
