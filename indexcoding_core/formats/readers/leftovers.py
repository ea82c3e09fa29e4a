"""Lists of links have no signature, so their names must show that nothing else was meant."""

import re
from collections.abc import Collection, Mapping
from unicodedata import normalize

from ...errors import InputError
from .reading import Reading

NOTHING = ("", "-", "–", "—", "∅", "{}", "[]")
_FORMS = "Write one link a line, as in: a,b or a -> b. Put an odd name in double quotes"
_SYNTAX = {
    "an arrow": r"[-=]>|<-|--|[→←↔⇒]|^[-~<>&|]$",
    "a list, as in Python or JSON": r"^[\[{].*[\]}]$|^'.*'$|^[\[{(]\W*$",
    "LaTeX": r"\\[a-zA-Z\\]|^\$.*\$$",
    "a program or a formula": r"=|\w\.\w+\(|^<.*>$",
    "punctuation from another format": r"^[,;:]|[,;:]$|\t",
    "a matrix's mark": r"^[*?]$",
    "part of an abridged table": r"^(\.\.\.?|…|⋮)$",
    "a spreadsheet's error": r"^#(N/A|REF!|VALUE!|NAME\?|DIV/0!)$",
}
_SUSPECT = re.compile("|".join(_SYNTAX.values()))
_OPENER = re.compile(r"(?i)(di|sub)?graph|nodes|vertices|edges|arcs|links|(un)?directed|matrix")
_JOINER = re.compile(r"(?i)and|holds|knows|has|wants")
_NO_NAME = re.compile(r"(?i)none|nothing|null|nan|n/a|<NA>|empty")
_RECEIVER = re.compile(r"(?i)(?:client|receiver|user|node|vertex|rx?|[cu])[ _]?\{?(\d+)\}?")
_MESSAGE = re.compile(r"(?i)(?:message|msg|file|packet|[xmw])?[ _]?\{?(\d+)\}?")


def is_nothing(name: str, holders: Collection[str]) -> bool:
    """Whether a held "name" only says that nothing is held."""
    if name in holders:
        return False
    from_r = name == "NA" and all(map(str.isdecimal, holders))
    return name in NOTHING or from_r or bool(_NO_NAME.fullmatch(name))


def refuse_syntax(reading: Reading, lines: Mapping[str, int], quoted: Collection[str]) -> None:
    """No name may hold what belongs to another format. `lines` has each name's first line."""
    held = {message for _, message in reading.arcs}
    for name in reading.clients:
        if name not in quoted and (what := _syntax_in(name, reading, name in held)):
            raise InputError(
                f"Line {lines.get(name, 1)}: “{name[:40]}” looks like {what}, not a client's name. "
                f"{_FORMS}."
            )


def _syntax_in(name: str, reading: Reading, is_held: bool) -> str | None:
    if name.isalnum():
        if not is_held and _OPENER.fullmatch(name):
            return "a keyword"
        is_joiner = _JOINER.fullmatch(name) and all(u != name for u, _ in reading.arcs)
        return "part of a sentence" if is_joiner else None
    if _SUSPECT.search(name):
        return next(what for what, sign in _SYNTAX.items() if re.search(sign, name))
    if any(name.count(a) != name.count(b) for a, b in ("()", "[]", "{}")):
        return "part of a list in brackets"
    words = re.findall(r"\w+", name)
    if words and words[0] in reading.clients and re.search(r"[(\[{:|]", name):
        return f"{words[0]} with a weight or a label"
    if re.search(r"(?i)\w (holds|knows|has|wants|and) \w", name):
        return "a sentence"
    return None


def refuse_confusions(reading: Reading, lines: Mapping[str, int], holders: Collection[str]) -> None:
    """What is only ever held must not be a list of clients, or a client under another name."""
    if len(odd := [name for name in reading.clients if not name.isdecimal()]) == 1 < len(
        holders
    ) and (_NO_NAME.fullmatch(odd[0]) or re.fullmatch(r"(?i)-?inf(inity)?", odd[0])):
        raise InputError(
            f"Line {lines.get(odd[0], 1)}: {odd[0]} stands where a client's number should."
        )
    only_held = [name for name in reading.clients if name not in holders]
    for name in only_held:
        parts = re.split(r"\s*[,;|&/+\-–]\s*|\s+", name.strip("[]{}()"))
        is_tuple = name.startswith("(") and any(holder.startswith("(") for holder in holders)
        numbers = all(map(str.isdecimal, parts)) and all(map(str.isdecimal, holders))
        known = numbers or sum(part in holders for part in parts) >= max(2, len(parts) - 1)
        if len(parts) > 1 and known and not is_tuple:
            raise InputError(
                f"Line {lines.get(name, 1)}: “{name[:40]}” looks like several clients in one name. "
                "List them as in: a: b, c. Or head the columns client,holds."
            )
    receivers = {found[1]: name for name in holders if (found := _RECEIVER.fullmatch(name))}
    messages = {found[1]: name for name in only_held if (found := _MESSAGE.fullmatch(name))}
    if len(receivers) == len(holders) > 1 and (same := sorted(receivers.keys() & messages.keys())):
        client, message = receivers[same[0]], messages[same[0]]
        raise InputError(
            f"Line {lines.get(message, 1)}: {message} may be the message of {client}, or another "
            "client. Give a client and its message one name, as in: 1: 2, 3. Or head three "
            "columns client,wants,holds."
        )


def tidied(reading: Reading, as_typed: bool = False) -> Reading:
    """With whole numbers written one way, a note on near twins, and numbers in order."""
    reading = reading if as_typed else _whole(reading)
    spellings: dict[str, str] = {}
    for name in reading.clients:
        plain = re.sub(r"^0+(?=\d)|(?<=\d)\.0+$|\.$", "", normalize("NFKC", name).casefold())
        if (first := spellings.setdefault(plain, name)) != name:
            reading.notes.append(f"{first} and {name} kept as different clients")
            break
    return reading.in_numeric_order()


def _whole(reading: Reading) -> Reading:
    """numpy saves the client 1 as 1.000e+00, and pandas as 1.0 in a column with a blank."""
    floats = {}
    for name in reading.clients:
        if re.fullmatch(r"-?\d{1,15}[.,]0*|-?\d(\.\d+)?[eE][+-]\d\d?", name):
            floats[name] = float(name.replace(",", "."))
        elif not re.fullmatch(r"-?\d+", name):
            return reading
    if not floats or not all(map(float.is_integer, floats.values())):
        return reading
    whole = {name: str(int(floats[name])) if name in floats else name for name in reading.clients}
    firsts = {plain: name for name, plain in reversed(whole.items())}
    if twin := next((name for name, plain in whole.items() if firsts[plain] != name), None):
        reading.notes.append(f"{twin} merged with {firsts[whole[twin]]}")
    return reading.renamed(whole)
