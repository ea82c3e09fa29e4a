"""Each client's message: a friendly default, typed text, or an uploaded file."""

import base64
from collections.abc import Sequence

import streamlit as st

from .. import text

_DEFAULTS = (
    "Good morning!", "Lunch at noon", "The key is 42", "Bring a chair", "Rain at three",
    "Train is late", "Happy birthday", "Exam on Friday", "Cake in room 7", "Call me later",
    "Bus in 5 mins", "See you soon!",
)  # fmt: skip
_LARGEST, _LARGEST_IN_ALL = 2 * 2**20, 30 * 2**20
_PICTURES = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpeg", b"GIF8": "gif", b"RIFF": "webp"}


def _own() -> dict[str, bytes]:
    own: dict[str, bytes] = st.session_state.setdefault("messages", {})
    return own


def messages_of(names: Sequence[str]) -> tuple[bytes, ...]:
    def usual(place: int) -> bytes:
        lap, turn = divmod(place, len(_DEFAULTS))
        return (_DEFAULTS[turn] + (f" {lap + 1}" if lap else "")).encode()

    return tuple(_own().get(name, usual(place)) for place, name in enumerate(names))


def shown(message: bytes) -> str:
    """Text as text, a picture as a picture, and anything else by its size."""
    for magic, kind in _PICTURES.items():
        if message.startswith(magic) and (kind != "webp" or message[8:12] == b"WEBP"):
            source = f"data:image/{kind};base64,{base64.b64encode(message).decode()}"
            return text.Html(f'<img class="message" alt="A picture" src="{source}">')
    try:
        words = message.decode()
    except UnicodeError:
        return f"{len(message):,} bytes, starting {message[:6].hex(' ')}"
    return f"“{words[:80]}{'…' * (len(words) > 80)}”"


def editor(names: Sequence[str]) -> None:
    """Inputs that replace one client's message with text or a file."""
    who, typed, uploaded = st.columns([1, 2, 2])
    name = who.selectbox("Change the message of", names, key="message-of")
    with typed, st.form("message", border=False, clear_on_submit=True):
        st.text_input("To this text", key="message-text", autocomplete="off")
        st.form_submit_button("Set the text", on_click=_set_text, args=[names])
    key = f"message-file-{name}"
    uploaded.file_uploader(
        "Or to a file or small picture", key=key, max_upload_size=_LARGEST // 2**20,
        on_change=_set_file, args=[names, key],
    )  # fmt: skip
    if problem := st.session_state.pop("message-problem", ""):
        text.error(problem)


def _set_text(names: Sequence[str]) -> None:
    _set(names, st.session_state["message-text"].encode(errors="replace"))


def _set_file(names: Sequence[str], key: str) -> None:
    if file := st.session_state[key]:
        _set(names, file.getvalue())


def _set(names: Sequence[str], message: bytes) -> None:
    # Every message is padded to the longest.
    most = min(_LARGEST, _LARGEST_IN_ALL // len(names))
    if len(message) > most:
        st.session_state["message-problem"] = (
            f"With this many clients a message can have {most:,} bytes."
        )
        return
    kept = {name: own for name, own in _own().items() if name in names}
    st.session_state["messages"] = kept | {st.session_state["message-of"]: message}
