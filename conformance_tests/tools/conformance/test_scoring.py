"""Each score can fail, and fails alone."""

import json
from dataclasses import replace

import pytest

from optimcompat.reference_cases import cases
from optimcompat.tools.cli import main
from optimcompat.tools.conformance.printed import agrees, table_difference
from optimcompat.tools.conformance.scoring import score, tally

HUMPS = cases()["fminbnd_humps"]
TABLE = " Iter      f(x)   Step\n    0    1.5000  1e-16\n    1    1.2500    0.5  halved\n"


@pytest.mark.parametrize(
    ("record", "in_table", "missed"),
    [
        ({}, ("", ""), []),
        ({"x": ["0.6373"]}, ("", ""), ["answer"]),
        ({"exitflag": 2}, ("", ""), ["flag"]),
        ({"funcCount": 10}, ("", ""), ["path"]),
        ({"funcCount": 20}, ("", ""), ["evaluations", "path"]),
        ({}, ("25.1714", "25.1720"), ["path"]),
        ({}, ("0.465248", "0.465251"), ["table"]),
        ({}, ("initial", "opening"), ["table"]),
    ],
)
def test_a_changed_record_misses_the_score_that_reads_it(record, in_table, missed):
    changed = replace(HUMPS, recorded={**HUMPS.recorded, **record}, table=HUMPS.table.replace(*in_table))
    assert score(changed).missed == missed


def test_a_run_that_raises_misses_every_score_and_the_tally_counts_it():
    broken = score(replace(HUMPS, problem=replace(HUMPS.problem, fun=lambda x: 1 / 0)))
    assert "ZeroDivisionError" in broken.remark
    assert tally([broken, score(HUMPS)])["all"]["answer"] == [1, 2]


@pytest.mark.parametrize(
    ("value", "printed", "expected"),
    [(2.04, "2.0", True), (2.2, "2.0", False), (2.04, "2", False), (31700, "3.17e+04", True), ([2, 2], "2", False)],
)
def test_numbers_agree_to_their_printed_digits(value, printed, expected):
    assert agrees(value, printed, 1e-6) is expected


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("1.2500", "1.2501", True),
        ("1e-16", "3e-15", True),
        ("1.2500", "1.2502", False),
        ("1e-16", "1e-06", False),
        ("    1.5000", "   1.5000 ", False),
        ("  halved", "", False),
        ("f(x)", "Fval", False),
        ("    1    1.2500    0.5  halved\n", "", False),
    ],
)
def test_tables_are_compared_column_for_column(old, new, same):
    assert (table_difference(TABLE, f"A notice.\n\n{TABLE.replace(old, new)}\nDone.") is None) is same


def test_the_command_prints_the_scoreboard_of_the_chosen_runs(capsys):
    assert main(["conformance", "fminbnd"]) == 0
    row = next(line for line in capsys.readouterr().out.splitlines() if line.startswith("fminbnd"))
    assert row.split()[1:] == ["4/4", "3/3", "3/3", "3/3", "2/2"]


def test_the_command_gives_json_and_sources(capsys):
    main(["conformance", "--json", "fminbnd_s*"])
    assert list(json.loads(capsys.readouterr().out)["runs"]) == ["fminbnd_shifted_sin", "fminbnd_sin"]
    main(["conformance", "--list", "fminbnd_humps"])
    assert HUMPS.source in capsys.readouterr().out


def test_a_misspelt_name_gets_a_suggestion(capsys):
    assert main(["conformance", "interior_point"]) == 2
    assert "Did you mean 'interior-point'?" in capsys.readouterr().err
