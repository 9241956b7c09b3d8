"""A script runs as if in place, among the user's other files."""

import os

import pytest
from script_runs import final_workspace, written

from optimcompat.tools.octave.prepare import Project
from optimcompat.tools.octave.prepare.project import FIELD
from optimcompat.tools.runner import run_script

NEAREST = """% {word}
x = fmincon(@away, 0, [], [], [], [], [], 2, [], optimset('Display', 'off'));
word = '{word}';
%{{
x = 0;
%}}
same = strcmp(word, helper());
function f = away(x)
f = (x - 3)^2;
end
"""


def begun(project):
    project.answer(FIELD.join(["begin", "", "disp"]))
    project.answer(FIELD.join(["arrange", str(project.folder), ""]))
    return project


def test_only_files_that_the_script_can_reach_are_prepared(tmp_path):
    work = tmp_path / "work"
    work.mkdir()
    for name, text in {"main": "first", "sub/first": "second", "second": '"a";', "unused": '"b";'}.items():
        script = written(tmp_path / "project" / f"{name}.m", text)
    with Project(script.with_name("main.m"), parent=work) as project:
        begun(project)
        copied = {project.locate(str(copy), 1) for copy in work.rglob("*.m")} - {None}
    assert {file.stem for file, _ in copied} == {"main", "first", "second"}
    assert not list(work.iterdir())


@pytest.mark.parametrize(
    ("name", "explanation"),
    [
        ("ga", "Global Optimization Toolbox that neither optimcompat nor"),
        ("syms", "octave-symbolic"),
        ("bvp4c", "is a MATLAB function"),
        ("typo", "Unrecognized function or variable 'typo'"),
        ("twice", "defined differently in a and b"),
    ],
)
def test_an_undefined_name_is_explained(tmp_path, name, explanation):
    written(tmp_path / "a" / "twice.m", "x = 1;")
    written(tmp_path / "b" / "twice.m", "x = 2;")
    with Project(written(tmp_path / "main.m", name)) as project:
        assert explanation in begun(project).explain(f"'{name}' undefined near line 1, column 1")


@pytest.mark.octave
@pytest.mark.parametrize(
    ("encoding", "ending", "word"),
    [
        ("utf-8", "\n", "最优解 größer"),
        ("utf-8-sig", "\r", "最优解 größer"),
        ("utf-16", "\r\n", "最优解 größer"),
        ("cp1252", "\r\n", "Lösung größer"),
        ("gbk", "\r\n", "目标函数的最优解"),
        ("big5", "\n", "目標函數的最佳解"),
    ],
)
def test_one_script_gives_one_result_however_it_is_saved(tmp_path, encoding, ending, word):
    folder = tmp_path / "题目 1"
    written(folder / "helper.m", f"function word = helper\nword = '{word}';\n")
    script = folder / "1st try (é).m"
    script.write_bytes(NEAREST.format(word=word).replace("\n", ending).encode(encoding))
    workspace = final_workspace(script, tmp_path)
    assert (workspace["x"], workspace["word"], workspace["same"]) == (pytest.approx(2, abs=1e-5), word, 1)


@pytest.mark.octave
def test_a_name_means_the_file_that_matlab_would_find(tmp_path):
    for folder, value in {"here": 1.14, "here/other": 2.24, "library": 3.34}.items():
        name = "beyond" if folder == "library" else "value"
        written(tmp_path / folder / f"{name}.m", f"function y = {name}\ny = round({value}, 1);\n")
    written(tmp_path / "here" / "calls.m", "function y = calls\npersistent n\nn = [n 1];\ny = round(sum(n), 1);\n")
    written(tmp_path / "here" / "case2.m", "function y = case2\ny = round(5.54, 1);\n")
    nested = "given = outer;\nfunction y = outer\ny = inner;\nfunction y = inner\ny = 6;\nend\nend\n"
    written(tmp_path / "here" / "settings.m", nested)
    script = """
        clear all
        settings
        first = @value; by_name = feval('value');
        cd other
        second = value; kept = first();
        cd ..\\
        addpath ..\\library
        found = [by_name, second, kept, value, beyond, feval(sprintf('case%d', 2)), given, gradient(7)];
        counter = @calls; counter(); counts = calls;
        clear calls
        counts(2) = calls;
        folder = pwd;
        function y = gradient(x)
        y = x;
        end
    """
    workspace = final_workspace(written(tmp_path / "here" / "main.m", script), tmp_path)
    assert workspace["found"] == pytest.approx([1.1, 2.2, 1.1, 1.1, 3.3, 5.5, 6, 7])
    assert list(workspace["counts"]) == [2, 1]
    assert os.path.samefile(workspace["folder"], tmp_path / "here")


@pytest.mark.octave
def test_a_syntax_error_shows_the_users_own_line(tmp_path, capfd):
    script = written(tmp_path / "main.m", 'x = "a";\ny = (1 + ;\n')
    assert run_script(script) == 1
    assert f"line 2 of file {script}" in capfd.readouterr().err


@pytest.mark.octave
def test_an_error_shows_the_users_own_lines(tmp_path, capfd):
    checked = "function checked(x)\narguments\n  x (1, 1) = ...\n    2\nend\nbvp4c(x)\nend\n"
    written(tmp_path / "checked.m", checked)
    script = written(tmp_path / "2 entry.m", "function entry\nlocal()\nend\n\nfunction local\nchecked\nend\n")
    assert run_script(script) == 1
    report = capfd.readouterr().err
    assert "'bvp4c' is a MATLAB function" in report
    assert all(place in report for place in (f"{tmp_path}/checked.m:6", f"{script}:6", f"{script}:2"))
    assert "optimcompat-" not in report
