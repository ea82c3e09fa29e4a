"""Whatever order they arrive in, a run gets the user's values and never a tick's."""

from itertools import permutations

import pytest
from streamlit.proto.WidgetStates_pb2 import WidgetState, WidgetStates
from streamlit.runtime.scriptrunner import RerunData
from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequests

import pages.parts.timers  # noqa: F401


def slider_at(value):
    return WidgetStates(widgets=[WidgetState(id="slider", int_value=value)])


TICK = RerunData(widget_states=slider_at(1), fragment_id="poll", is_auto_rerun=True)
MOVE = RerunData(widget_states=slider_at(2))
REFRESH = RerunData()


def next_run(waiting):
    queue = ScriptRequests()
    assert all(queue.request_rerun(request) for request in waiting)
    return queue.on_scriptrunner_ready().rerun_data


@pytest.mark.parametrize("waiting", list(permutations([TICK, MOVE, REFRESH])))
def test_the_users_value_wins(waiting):
    assert next_run(waiting).widget_states == slider_at(2)


@pytest.mark.parametrize("waiting", [(TICK, REFRESH), (REFRESH, TICK)])
def test_a_refresh_takes_no_values_from_a_tick(waiting):
    run = next_run(waiting)
    assert run.widget_states is None
    assert not run.fragment_id_queue


def test_two_timers_both_tick():
    play = RerunData(fragment_id="play", is_auto_rerun=True)
    assert next_run([TICK, play]).fragment_id_queue == ["poll", "play"]
