"""Every recorded MATLAB run, replayed. `optimcompat conformance -v NAME` shows one in more detail."""

import pytest
from known_gaps import known_gaps, parse, surprises
from octave_reference import stored

from optimcompat.reference_cases import cases
from optimcompat.tools.conformance.scoring import SCORES, judge, replay

CASES = cases()


@pytest.mark.parametrize("name", CASES)
def test_the_run_follows_matlab_but_for_its_known_gaps(name):
    _, marks, remark = judge(CASES[name], replay(CASES[name]))
    found = surprises(name, marks, known_gaps())
    assert not found, f"{'; '.join(found)} ({remark})"


def test_each_gap_is_listed_once_with_a_reason_and_names_something_that_is_scored():
    scored = {(name, score) for name in CASES for score in SCORES}
    scored |= {(name, f"octave-{solver}") for solver in ("sqp", "fmincon", "fminbnd") for name in stored()[solver]}
    listed = [(gap.name, gap.score) for gap in known_gaps()]
    assert set(listed) <= scored
    assert len(listed) == len(set(listed))
    assert all(gap.reason for gap in known_gaps())


@pytest.mark.parametrize(
    ("marks", "expected"),
    [
        ({"answer": True, "flag": True, "path": False}, []),
        ({"answer": True, "flag": False, "path": False}, []),
        ({"answer": False, "flag": True, "path": False}, ["MISSING in known_gaps.txt: run: answer"]),
        ({"answer": True, "flag": True, "path": True}, ["STALE in known_gaps.txt: run: path"]),
        ({"answer": True, "flag": True, "path": None}, ["STALE in known_gaps.txt: run: path"]),
    ],
)
def test_a_new_miss_and_a_stale_entry_are_both_reported(marks, expected):
    gaps = parse("# A comment.\n\nA reason.\n    run: path flag?\n    another: answer\n")
    assert surprises("run", marks, gaps) == expected
