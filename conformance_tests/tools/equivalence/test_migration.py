"""The worked migration shows what really happens."""

import re
from importlib.resources import files
from pathlib import Path

PAGE = (Path(__file__).parents[3] / "docs" / "equivalence.md").read_text(encoding="utf-8")
FOLDER = files("optimcompat.reference_cases") / "scripts" / "migration"


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_the_page_shows_the_shipped_script():
    assert blocks("matlab")[0] == (FOLDER / "silo.m").read_text()


def test_the_planted_slip_gets_the_diagnosis_shown_and_the_mended_port_passes(capsys):
    namespace = {}
    exec(blocks("python")[0], namespace)
    assert capsys.readouterr().out.replace(str(FOLDER / "silo.mat"), "silo.mat") == blocks("text")[0]
    exec(blocks("python")[1], namespace)
