"""A wheel holds the whole product, and works away from the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import optimcompat

ROOT = Path(__file__).parents[1]
PLACES = {"compat": "", "algorithms": "algorithms", "reference_cases": "reference_cases", "tools": "tools"}


def test_the_wheel_holds_every_file_and_runs_the_demo(tmp_path):
    source, expected = tmp_path / "source", set()
    for folder, place in PLACES.items():
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
        files = (path.relative_to(source / folder) for path in (source / folder).rglob("*") if path.is_file())
        expected |= {Path("optimcompat", place, file).as_posix() for file in files}
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation"], cwd=source, check=True)
    [wheel] = (source / "dist").glob("*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if name.startswith("optimcompat/")} == expected
        archive.extractall(tmp_path / "installed")

    code = "import optimcompat.tools.cli as cli; print(cli.__file__); raise SystemExit(cli.main(['demo']))"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "installed")}
    demo = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert demo.returncode == 0, demo.stderr
    assert demo.stdout.startswith(str(tmp_path / "installed"))
    assert demo.stdout.count("Func-count") == 2
    assert "x = (-9.5474, 1.0474), f = 0.02355," in demo.stdout
    assert "x = (0.0000, 1.5000), f = 8.5," in demo.stdout


def test_every_public_name_exists_and_is_documented():
    assert [name for name in optimcompat.__all__ if not getattr(optimcompat, name).__doc__] == []
