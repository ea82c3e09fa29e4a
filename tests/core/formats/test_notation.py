import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from indexcoding_core import InputError
from indexcoding_core.formats.readers.notation import NotationError, read_notation, write_notation
from indexcoding_core.instance import Instance
from tests.reference import digraphs

names = st.lists(
    st.text(min_size=1, max_size=6).filter(str.strip), min_size=7, max_size=7, unique=True
)


@given(digraphs(), names)
def test_any_names_round_trip(graph, labels):
    instance = Instance.of(nx.relabel_nodes(graph, dict(enumerate(labels))))
    assert Instance.of(read_notation(write_notation(instance)).graph()) == instance


def test_loose_typing_is_read_and_reported():
    reading = read_notation(" (1 | 2,3, 3,1) ; (2|1)(4|–), (5).")
    assert list(reading.clients) == ["1", "2", "4", "5", "3"]
    assert set(reading.arcs) == {("1", "2"), ("1", "3"), ("2", "1")}
    assert reading.remarks == [
        "added 3, holding nothing",
        "1 repeat dropped",
        "1 self-loop dropped",
    ]


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("(1|2,(2|1)", 6, "a name after the comma"),
        ("(1|2", 5, "the text ends"),
        ("(1,2)", 3, r"\| after 1"),
        ("(1|2 3)", 6, "a comma"),
        ("(1|2),(1|3)", 8, "listed twice"),
        ('(1|"a)', 4, "a name"),
    ],
)
def test_a_typing_error_is_pointed_at(text, column, cause):
    with pytest.raises(NotationError, match=f"character {column}: .*{cause}") as caught:
        read_notation(text)
    assert caught.value.pointer.splitlines()[1].index("^") == column - 1


@given(st.text('()|,-12 "\\\n.', max_size=14))
def test_mangled_text_gives_a_graph_or_the_input_error(text):
    try:
        reading = read_notation(text)
    except InputError as error:
        assert str(error).startswith("Line ")
    else:
        assert all(u in reading.clients and v in reading.clients for u, v in reading.arcs)
