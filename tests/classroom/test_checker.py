"""What the checker says to the things that students really do."""

import numpy as np
import pytest

import tslearn_support as ts

LESSON = ts.Lesson(1)


def check(answer):
    return LESSON.check(answer, "random_walk")


def test_a_list_and_a_function_that_changes_its_input_can_be_right():
    def in_place(shocks, start):
        shocks[0] += start
        return list(np.cumsum(shocks))

    assert check(in_place).status == check(in_place).status == "correct"


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (lambda shocks, start: None, "`return` missing"),
        (lambda shocks, start: shocks[99], "IndexError"),
        (lambda shocks: shocks, "TypeError"),
        (lambda shocks, start: shocks[1:], "shape (2,) where (3,)"),
        (lambda shocks, start: shocks * np.nan, "should give"),
        (lambda shocks, start: "<b>", "should give"),
    ],
)
def test_a_wrong_answer_gets_a_reason_and_never_a_traceback(answer, said):
    verdict = check(answer)
    assert verdict.status == "wrong" and said in verdict.message
    assert verdict._repr_html_().count("<b>") == 1


def test_misuse_names_the_remedy():
    with pytest.raises(ValueError, match="the function itself"):
        LESSON.check(np.zeros(3))
    with pytest.raises(ValueError, match="random_walk"):
        LESSON.hint("random_wok")
