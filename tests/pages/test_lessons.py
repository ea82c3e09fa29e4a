from dataclasses import replace
from fractions import Fraction

import pytest

from indexcoding_core.verdicts.survey import survey_with_verdict
from pages.parts.learn.lessons import LESSONS
from tests.reference import HEADLINE

# Each lesson's answer, as the theory gives it, and arcs to toggle for its task.
SOLUTIONS = [
    ("1", "01"),
    ("3", "35 53 45 54"),
    ("5/2", "02 20"),
    ("2", None),
    ("4", "05"),
    ("4", "10"),
    ("1", None),
    ("5/2", "02 20"),
    ("3", "04"),
]


def solved(start, toggled):
    if toggled:
        return start.with_arcs(set(start.arcs) ^ {(int(a), int(b)) for a, b in toggled.split()})
    if start.disks:
        return replace(start, positions=((0, 1.6), *start.positions[1:])).with_disks(start.disks)
    return replace(start, names=(*start.names, "4"), positions=(*start.positions, (9, 9)))


@pytest.mark.parametrize("number", range(len(LESSONS)))
def test_each_prediction_is_offered_and_each_task_can_be_done(number):
    lesson, (answer, toggled) = LESSONS[number], SOLUTIONS[number]
    start = lesson.start()
    found = survey_with_verdict(start.instance, HEADLINE, time_limit=60)
    assert lesson.measure(*found) == Fraction(answer) and answer in lesson.choices
    assert not lesson.is_done(start, *found)
    after = solved(start, toggled)
    assert lesson.is_done(after, *survey_with_verdict(after.instance, HEADLINE, time_limit=60))
