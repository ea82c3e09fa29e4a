"""The form of a name, by which a client is told from a title or a list, in any language."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from enum import IntEnum

NOTHING = ("", "-", "--", "–", "—", "∅", "Ø", "{}", "[]")
SHEET_ERROR = r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!)"
_NUMBER = re.compile(r"[+\-−]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,3})?")
_PUNCTUATION = re.compile(r"[:=](\s|$)|\w[?!]$|^[-=*_]{3}")


class Form(IntEnum):
    """Each is more like prose than the one before."""

    NUMBER = 0
    LETTER = 1
    CODE = 2  # x2, User 1
    WORD = 3  # Ana, Trinidad and Tobago
    PHRASE = 4  # Side information


def is_number(cell: str) -> bool:
    return len(cell) < 60 and bool(_NUMBER.fullmatch(cell))


def form_of(name: str) -> Form:
    if is_number(name):
        return Form.NUMBER
    words = name.split()
    ends_in_prose = len(words) > 1 and not name[0].islower() and words[-1].islower()
    if len(words) > 5 or ends_in_prose or _PUNCTUATION.search(name):
        return Form.PHRASE
    if re.search(r"\d", name):
        return Form.CODE if len(words) < 3 else Form.PHRASE
    return Form.LETTER if len(name) == 1 and name.upper() != name.lower() else Form.WORD


def style_of(name: str) -> str:
    """Finer than the form: what stands round a name's numbers, or else its case."""
    if re.search(r"\d", name):
        return re.sub(r"\d+", "0", name)
    return "lower" if name.islower() else "upper" if name[:1].isupper() else "no case"


def traits_of(name: str) -> set[object]:
    """The more of these a name has that no other has, the less likely it is a client."""
    case = "capitals" if name.isupper() and len(name) > 1 else style_of(name[0])
    script = unicodedata.name(name[0], "").partition(" ")[0] if name[0].isalpha() else case
    spacing = "spaced" if " " in name else "one word"
    ending = "punctuated" if _PUNCTUATION.search(name) else "bare"
    return {form_of(name), case, script, spacing, ending}


def is_a_run(names: Collection[str]) -> bool:
    """Whether these are 1, 2, 3 or a, b, c, with none left out."""
    if all(form_of(name) == Form.LETTER for name in names):
        places = list(map(ord, names))
    else:
        places = [int(name) for name in names if name.isdecimal() and len(name) < 9]
    return len(places) == len(names) and max(places) - min(places) < len(names)


def names_in(cell: str, known: Collection[str], spaced: bool) -> list[str]:
    """The names of a list in one cell. Spaces part them if `spaced`, or if the words show it."""
    if cell in known:
        return [cell]
    inside = cell[1:-1] if cell[:1] + cell[-1:] in ("[]", "{}", "()") else cell
    words = inside.replace(",", " ").split()
    evident = all(word in known for word in words) or _are_numbered_alike(words)
    space = " " if evident or (spaced and not re.search("[,;]", inside.strip(",;"))) else ""
    pattern = rf"""\s*(?:"([^"]*)"|'([^']*)'(?!\w)|([^,;|"\t{space}]+))"""
    pieces = re.findall(pattern, "" if inside == "set()" else inside)
    return [name for piece in pieces if (name := "".join(piece).strip()) not in NOTHING]


def spaces_part(cells: Iterable[str], known: Collection[str]) -> bool:
    """Whether "Ana Ben" is two names, in a file that has these lists and these holders."""
    if any(" " in name for name in known):
        return False
    lists = [cell.strip("[]{}()").split() for cell in cells if cell]
    spaced = [words for words in lists if len(words) > 1 and not re.search("[,;]", "".join(words))]
    alone = [words[0] for words in lists if len(words) == 1]
    names, words = {*known, *alone}, {word for words in spaced for word in words}
    # A name of several words has capitals, as in New York.
    kinds = {(form_of(n), style_of(n)) for n in names if style_of(n) not in ("upper", "no case")}
    are_alike = all((form_of(word), style_of(word)) in kinds for word in words)
    has_commas = len(alone) + len(spaced) < len(lists) or "," in "".join(alone)
    return len(spaced) == len(lists) or bool(words & names) or (are_alike and not has_commas)


def _are_numbered_alike(words: list[str]) -> bool:
    styles = set(map(style_of, words))
    return len(styles) == 1 and ("0" in styles.pop() or all(len(word) == 1 for word in words))


def pairs_up(holders: Collection[str], held: Collection[str]) -> dict[str, str]:
    """The holder whose message each held name would be, such as R2 for x2."""
    by_index = {index: name for name, index in indices_of(holders).items()}
    return {name: by_index[k] for name, k in indices_of(held).items() if k in by_index}


def indices_of(names: Collection[str]) -> dict[str, str]:
    """What tells each name from its kin: 2 for R2 or x_{2}, ben for msg_Ben. Empty if nothing."""
    plain = {name: unicodedata.normalize("NFKC", name).casefold() for name in names}
    parts = {name: re.findall(r"\d+|[^\W\d_]+", text) for name, text in plain.items()}
    some = next(iter(parts.values()), [])
    stem = some if len(names) > 1 else some[:-1]
    shared = {p for p in stem if not p.isdecimal() and all(p in found for found in parts.values())}
    own = {
        name: " ".join(part.lstrip("0") or "0" for part in found if part not in shared)
        for name, found in parts.items()
    }
    return own if all(own.values()) and len(set(own.values())) == len(own) else {}
