"""The manual is run, and kept in step with the code."""

import re
from pathlib import Path

import pytest
from matplotlib import pyplot

from optimcompat.tools import options_page

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def as_case(page):
    needs_octave = any("mfunction(" in code or "subprocess" in code for code in examples(page))
    return pytest.param(page, id=page.name, marks=[pytest.mark.octave] * needs_octave)


@pytest.mark.parametrize("page", [as_case(page) for page in PAGES if examples(page)])
def test_the_examples_of_a_page_run_in_order(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "example"}
    for number, code in enumerate(examples(page), 1):
        exec(compile(code, f"{page.name}, example {number}", "exec"), namespace)
    pyplot.close("all")
    assert len(namespace) > 2


def test_the_options_page_is_current():
    assert (ROOT / "docs/options.md").read_text(encoding="utf-8") == options_page.page(), "Run `make docs`."


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_source_paths_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    links = [page.parent / link for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", text)]
    sources = re.findall(r"`((?:algorithms|compat|tools|reference_cases|conformance_tests)/[\w/.]*)`", text)
    assert [path for path in (*links, *(ROOT / source for source in sources)) if not path.exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
