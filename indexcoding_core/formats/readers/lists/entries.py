"""From a list's entries to its graph. Every list passes these tests, however it was spelled."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from string import punctuation
from typing import NamedTuple
from unicodedata import normalize

from ....base.limits import check_size
from ....errors import InputError
from ..options import ReadOptions
from ..reading import Link, Reading
from .names import NOTHING, SHEET_ERROR, Form, form_of, is_number, style_of
from .two_worlds import as_one_world

FORWARD, BACK, BOTH = (False, True), (True, False), (True, True)
_SYNTAX = {
    "an arrow": r"[-=]>|<-|--|[→←↔⇒]|^[-~<>&|]$",
    "a list, as in Python or JSON": r"^[\[{].*[\]}]$|^'.*'$|^[\[{(]\W*$",
    "LaTeX": r"\\[a-zA-Z\\]|^\$.*\$$",
    "a program or a formula": r"=|\w\.\w+\(|^<.*>$",
    "punctuation from another format": r"^[,;:]|[,;:]$|\t",
    "a matrix's mark": r"^[*?]$",
    "part of an abridged table": r"^(\.\.\.?|…|⋮)$",
    "a spreadsheet's error": f"^{SHEET_ERROR}$",
}
_MISSING = re.compile(r"NA|(?i:none|nothing|empty|null|nil|nan|n/a|<NA>)")  # as programs write it
_UNSAID = ("*", "?", "...", "…")  # everything, or unknown, but never nothing


class Entry(NamedTuple):
    line: int
    holder: str
    held: list[str]
    arrowheads: tuple[bool, bool] | None = FORWARD  # at each end; None for a weight of 0


@dataclass
class Listing:
    format: str  # "edge list", or a kind that gives each client one entry
    entries: list[Entry]
    quoted: Collection[str] = ()
    is_headed: bool = False  # a header or brackets show that the cells are names
    is_spaced: bool = True  # spaces may have parted the names, as they part a sentence's words

    def read(self, options: ReadOptions) -> Reading:
        holders = {entry.holder for entry in self.entries}
        held = {name for entry in self.entries for name in entry.held}
        check_size(clients=max(len(holders), len(held) - 9))
        reading, sinks = Reading(self.format), held - holders
        empty = self._words_for_nothing(holders, sinks, reading.notes, options.format is None)
        for line, holder, names, arrowheads in self.entries:
            if not holder:
                raise InputError(f"Line {line} does not say who holds {''.join(names[:1])[:30]}.")
            reading.add_client(holder)
            for name in names:
                if name in empty:
                    continue
                if arrowheads is None:
                    reading.add_client(name)
                    reading.dropped["zero-weight row"] += 1
                else:
                    reading.add_link(*Link.drawn(holder, name, *arrowheads))
        if options.format is None:
            self._refuse_what_is_no_name(reading, holders)
        spaced = [name for name in reading.clients if " " in name and name not in self.quoted]
        has_no_commas = self.format != "edge list" and all(len(e.held) < 2 for e in self.entries)
        if spaced and has_no_commas and holders.isdisjoint(spaced):
            reading.notes.append(f"“{spaced[0][:30]}” taken as one name")
        if held.isdisjoint(holders) and reading.arcs:
            reading = as_one_world(reading, holders, options, self.is_headed)
        return reading

    def _refuse(self, name: str, problem: str) -> InputError:
        line = next(e.line for e in self.entries if name == e.holder or name in e.held)
        return InputError(f"Line {line}: “{name[:40]}” {problem}.")

    def _words_for_nothing(
        self, holders: set[str], sinks: set[str], notes: list[str], may_refuse: bool
    ) -> set[str]:
        """A word says that nothing is held only where it cannot be a name like the others.

        An unknown word does not, if the list has another way to say so.
        """
        empty, missing = sinks.intersection(NOTHING), set(filter(_MISSING.fullmatch, sinks))
        # Where every other client has an entry of its own, one that has none stands out.
        stands_out = len(sinks - empty) == 1 < len(holders)
        is_list = self.format != "edge list"
        styles = Counter(map(style_of, (holders | sinks) - empty))
        odd = {name for name in sinks - empty if styles[style_of(name)] == 1 and len(styles) == 2}
        for name in sorted(sinks - empty if stands_out else missing | odd):
            others = (holders | sinks) - missing - empty - {name}
            if name in self.quoted and not all(n.isdecimal() and n in self.quoted for n in others):
                continue
            is_alone = {e.holder for e in self.entries if name in e.held}.isdisjoint(
                e.holder for e in self.entries if e.held not in ([], [name])
            )
            is_word = form_of(name) >= Form.WORD
            has_other_form = is_word and max(map(form_of, others)) < Form.WORD
            has_other_form |= is_list and _is_a_lone_sign(name, others)
            if name in missing:
                has_other_case = style_of(name) not in map(style_of, others)
                has_other_case |= not name.isalpha()
                has_other_case |= name in ("NULL", "NaN") and not any(map(str.isupper, others))
                says_so = is_list and stands_out and name.lower() in ("none", "nothing")
                is_nothing = has_other_form or (is_alone and (has_other_case or says_so))
            else:
                is_nothing = stands_out and has_other_form and is_alone and (is_list or may_refuse)
                is_nothing &= not empty and all(entry.held for entry in self.entries)
                is_nothing &= name not in _UNSAID
            if is_nothing and not is_list and name not in missing:
                raise self._refuse(name, "may be a client, or mean nothing. Put a name in quotes")
            is_suspect = (is_word or name == "0") and is_alone and (is_list or name in odd)
            if is_nothing:
                empty.add(name)
                notes.append(f"“{name[:30]}” taken to mean that nothing is held")
            elif name in missing or has_other_form or is_suspect:
                notes.append(f"“{name[:30]}” taken as a client")
        return empty

    def _refuse_what_is_no_name(self, reading: Reading, holders: set[str]) -> None:
        """No name holds another format's syntax, or joins the names of other clients."""
        clients = reading.clients.keys()
        bare = {name for name in clients if not name.isalnum() and name not in self.quoted}
        for line, holder, held, _ in self.entries if bare and not self.is_headed else ():
            refuse_syntax(line, [name for name in (holder, *held) if name in bare], clients)
            bare.difference_update([holder], held)
        for name in [name for name in clients if name not in holders]:
            spaces = "" if "," in name else r"|\s+"
            parts = re.split(rf"\s*[,;|&/+\-–]\s*{spaces}", name.strip("[]{}()"))
            is_tuple = name.startswith("(") and any(holder.startswith("(") for holder in holders)
            numbers = all(map(str.isdecimal, parts)) and all(map(str.isdecimal, holders))
            known = numbers or sum(part in clients for part in parts) >= max(2, len(parts) - 1)
            if len(parts) > 1 and known and not is_tuple:
                raise self._refuse(
                    name,
                    "looks like several clients in one name. List them as in: a: b, c. Or head "
                    "the columns client,holds",
                )
        odd = [name for name in clients if not name.isdecimal()]
        if len(odd) == 1 < len(holders) and odd[0] not in self.quoted:
            is_end_mark = odd[0] == "-1" and all(holder != "-1" for holder, _ in reading.arcs)
            if is_end_mark or re.fullmatch(r"(?i)nan|-?inf(inity)?", odd[0]):
                raise self._refuse(odd[0], "stands where a client's number should")
        inner = {entry.held[-2] for entry in self.entries if self.is_spaced and len(entry.held) > 2}
        for name in sorted(inner - holders):
            others = clients - {name}
            is_odd = form_of(name) > max(map(form_of, others))
            if name not in self.quoted and (is_odd or style_of(name) not in map(style_of, others)):
                raise self._refuse(name, "looks like part of a sentence. Use commas: a: b, c")


def _is_a_lone_sign(name: str, others: set[str]) -> bool:
    """A 0 among names that are no numbers, or a sign such as / among names that are no signs."""
    if name == "0":
        return not any(map(is_number, others))
    return not name.strip(punctuation) and all(other.strip(punctuation) for other in others)


def refuse_syntax(line: int, names: list[str], clients: Collection[str]) -> None:
    for name in (name for name in names if name not in NOTHING):
        found = [what for what, sign in _SYNTAX.items() if re.search(sign, name)]
        if any(name.count(a) != name.count(b) for a, b in ("()", "[]", "{}")):
            found.append("part of a list in brackets")
        if (start := re.match(r"(?=.*[(\[{:|])\W*(\w+)", name)) and start[1] in clients:
            found.append(f"{start[1]} with a weight or a label")
        if found:
            raise InputError(
                f"Line {line}: “{name[:40]}” looks like {found[0]}, not a client's name. Write one "
                "link a line, as in: a,b or a -> b. Put an odd name in double quotes."
            )


def tidied(reading: Reading, as_typed: bool = False) -> Reading:
    """With whole numbers written one way, and a note on near twins."""
    reading = reading if as_typed else _whole(reading)
    spellings: dict[str, str] = {}
    for name in reading.clients:
        plain = re.sub(r"^0+(?=\d)|(?<=\d)\.0+$|\.$", "", normalize("NFKC", name).casefold())
        if (first := spellings.setdefault(plain, name)) != name:
            reading.notes.append(f"{first} and {name} kept as different clients")
            break
    return reading


def _whole(reading: Reading) -> Reading:
    """numpy saves the client 1 as 1.000e+00, and pandas as 1.0 in a column with a blank."""
    floats = {}
    for name in reading.clients:
        if re.fullmatch(r"-?\d{1,15}[.,]0*|-?\d(\.\d+)?[eE][+-]\d\d?", name):
            floats[name] = float(name.replace(",", "."))
        elif name.isdecimal() and not name.isascii() and str(int(name)) in reading.clients:
            floats[name] = float(name)  # in another script's digits
        elif not re.fullmatch(r"-?\d+", name):
            return reading
    if not floats or not all(map(float.is_integer, floats.values())):
        return reading
    whole = {name: str(int(floats[name])) if name in floats else name for name in reading.clients}
    firsts = {plain: name for name, plain in reversed(whole.items())}
    if twin := next((name for name, plain in whole.items() if firsts[plain] != name), None):
        reading.notes.append(f"{twin} merged with {firsts[whole[twin]]}")
    return reading.renamed(whole)
