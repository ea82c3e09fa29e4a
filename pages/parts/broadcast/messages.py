"""Each client's message: a picture by default, typed text, or an uploaded file."""

from collections.abc import Sequence

import streamlit as st
from markupsafe import Markup

from indexcoding_core.errors import InputError

from .. import controls
from . import pictures

_LARGEST, _LARGEST_IN_ALL = 2 * 2**20, 30 * 2**20
_MOST_CHARACTERS = 200  # more than a tile shows, so that it is the browser that ends the text


def _own() -> dict[str, bytes]:
    own: dict[str, bytes] = st.session_state.setdefault("messages", {})
    return own


def messages_of(names: Sequence[str]) -> tuple[bytes, ...]:
    def usual(place: int) -> bytes:
        return pictures.default(place) if place < pictures.COUNT else f"No. {place + 1}".encode()

    return tuple(_own().get(name) or usual(place) for place, name in enumerate(names))


def tile(message: bytes, name: str) -> Markup:
    """A picture as a picture, text as text, and anything else by its size."""
    if source := pictures.thumbnail(message):
        return Markup('<img class="tile message" alt="{}" src="{}">').format(name, source)
    try:
        words = message.decode()[:_MOST_CHARACTERS]
    except UnicodeError:
        words = f"{len(message):,} bytes"
    return Markup('<span class="tile words"><span>{}</span></span>').format(words)


def editor(names: Sequence[str]) -> None:
    """Inputs that replace one client's message with text or a file."""
    who, typed, uploaded = st.columns([2, 3, 3])
    name = who.selectbox("Change the message of", names, key="message-of")
    with typed, st.form("message", border=False, clear_on_submit=True):
        st.text_input("To this text", key="message-text", autocomplete="off")
        st.form_submit_button("Set the text", on_click=_set_text, args=[names])
    key = f"message-file-{name}"
    uploaded.file_uploader(
        "Or to a file or small picture", key=key, max_upload_size=_LARGEST // 2**20,
        on_change=_set_file, args=[names, key],
    )  # fmt: skip
    controls.show_refusal("message")


def _set_text(names: Sequence[str]) -> None:
    _set(names, st.session_state["message-text"].encode(errors="replace"))


def _set_file(names: Sequence[str], key: str) -> None:
    if file := st.session_state[key]:
        _set(names, file.getvalue())


@controls.refusable("message")
def _set(names: Sequence[str], message: bytes) -> None:
    # Every message is padded to the longest.
    most = min(_LARGEST, _LARGEST_IN_ALL // len(names))
    if len(message) > most:
        raise InputError(f"With {len(names):,} clients a message can have {most:,} bytes.")
    kept = {name: own for name, own in _own().items() if name in names}
    st.session_state["messages"] = kept | {st.session_state["message-of"]: message}
