"""`optimcompat run`: output, errors, exit status and its flags."""

import numpy as np
import pytest
from scipy.io import loadmat
from script_runs import COMMAND, PATIENCE, final_workspace, started, written

from optimcompat.tools.cli import main
from optimcompat.tools.runner import run_script

ODD_FOLDER = 'it\'s a "föl;der" $(x) %d'
FAILING = {
    "m": "x = 1;\nfmincon(@broken, [1 2]);\ndisp('after');\n\nfunction f = broken(x)\n  f = x * x;\nend\n",
    "sce": "x = 1;\nfunction f = broken(x)\n  y = 2\n  f = x * x\nendfunction\nfmincon(broken, [1 2]);\ndisp('after')",
}
SCILAB_IN_ANY_ENCODING = """\
// {word}
label = "{word}";
function f = objective(x)
    f = (x - length(label))^2 + ..
        1
endfunction
x = fmincon(objective, 0);
"""


def language(suffix, *more):
    return pytest.param(suffix, *more, marks=pytest.mark.octave if suffix == "m" else pytest.mark.scilab)


@pytest.mark.octave
def test_output_comes_in_order(tmp_path):
    text = """
        fprintf('first\\n');
        options = optimset('Display', 'iter', 'MaxIter', 1, 'Algorithm', 'sqp', 'OutputFcn', @say);
        fmincon(@(x) sum(x.^4), [1 2], [], [], [], [], 0, [], [], options);
        system('echo from a shell');
        error('last');
        function stop = say(x, values, state)
            stop = false;
            if strcmp(state, 'done'), disp('output function'); end
        end
    """
    with started([*COMMAND, "run", written(tmp_path / "order.m", text)], tmp_path / "tmp") as process:
        output, _ = process.communicate(timeout=PATIENCE)
    marks = ["first", "warning: Length of lower", "Func-count", "output function", "from a shell", "error: last"]
    assert sorted(marks, key=output.index) == marks
    assert "called from" not in output


@pytest.mark.parametrize(("suffix", "inner", "outer"), [language("m", 6, 2), language("sce", 4, 6)])
def test_an_error_in_a_callback_shows_the_users_lines(tmp_path, capfd, suffix, inner, outer):
    script = written(tmp_path / ODD_FOLDER / f"fails.{suffix}", FAILING[suffix])
    assert run_script(script, save=tmp_path / "out.mat") == 1
    output, errors = capfd.readouterr()
    assert errors.splitlines()[1:] == [f"  at {script}:{inner}, in broken", f"  at {script}:{outer}"]
    assert "after" not in output
    assert not (tmp_path / "out.mat").exists()


@pytest.mark.parametrize("suffix", [language("m"), language("sce")])
def test_exit_sets_the_status_even_inside_a_solve(tmp_path, suffix):
    script = written(tmp_path / f"leaves.{suffix}", "1;\nfunction f = leave(x)\nexit(3)\nend\nfmincon(%sleave, 0);")
    script.write_text(script.read_text() % ("@" if suffix == "m" else ""))
    assert run_script(script) == 3


@pytest.mark.octave
def test_save_keeps_data_as_it_is(tmp_path):
    text = """
        global G; G = int8([1 2]); row = [1 2 3]; flag = true; word = 'é'; rows = ['ab'; 'cd']; S = speye(2);
        mixed = {1, @sin}; people = struct('age', {30, 40}); handle = @cos; options = optimoptions('fmincon', TolX=1);
        exit
    """
    assert run_script(written(tmp_path / "data.m", text), save=tmp_path / "out.mat") == 0
    saved = loadmat(tmp_path / "out.mat", mat_dtype=True)
    assert {name for name in saved if name[0] != "_"} == {
        "G",
        "row",
        "flag",
        "word",
        "rows",
        "S",
        "mixed",
        "people",
        "options",
    }
    assert (saved["G"].dtype, saved["flag"].dtype, saved["row"].shape) == (np.int8, bool, (1, 3))
    assert (saved["word"].tolist(), saved["rows"].tolist(), saved["S"].nnz) == (["é"], ["ab", "cd"], 2)
    assert (saved["mixed"][0, 1].item(), saved["people"][0, 1]["age"].item()) == ("@sin", 40)
    assert saved["options"]["StepTolerance"].item() == 1
    assert {path.name for path in tmp_path.iterdir()} == {"data.m", "out.mat"}


@pytest.mark.scilab
def test_a_scilab_script_runs_as_if_in_place(tmp_path):
    written(tmp_path / ODD_FOLDER / "model.sci", "function f = model(x)\n  f = (x - data)^2\nendfunction\n")
    text = """
        clear; clc; mclose("all"); atomsLoad("fmincon");
        exec(get_absolute_file_path("main.sce") + "model.sci", -1);
        data = 2; color = "red";  // The first is a name that a front might use too, the second one of Scilab's own.
        x = fmincon(model, 0);
        function f = outer(a, shift)
            mclose("all")
            data = a
            f = (fmincon(model, 0, [], [], [], [], [], [], [], quiet) - shift)^2
        endfunction
        quiet = optimoptions("fmincon", "Display", "off", "PlotFcn", optimplotfval);
        nested = fmincon(list(outer, 3), 0);
        try, fmincon(model, 0, 1, []); catch, caught = lasterror(); end
        mputl("here", "written.txt");
        exit
    """
    workspace = final_workspace(written(tmp_path / ODD_FOLDER / "main.sce", text), tmp_path)
    assert (workspace["x"], workspace["nested"]) == pytest.approx((2, 3), abs=1e-5)
    assert "bineq" in workspace["caught"]
    assert (tmp_path / ODD_FOLDER / "written.txt").read_text() == "here\n"


@pytest.mark.scilab
def test_a_scilab_script_reads_standard_input_and_never_waits_beyond_it(tmp_path):
    script = written(tmp_path / "asks.sce", 'n = input("n? "); halt(); mprintf("%d %d", n + 1, size(input(""), "*"))')
    with started([*COMMAND, "run", script], tmp_path / "tmp") as process:
        output, _ = process.communicate("41\n", timeout=PATIENCE)
    assert output.strip() == "n? 42 0"


@pytest.mark.scilab
@pytest.mark.parametrize(
    ("word", "encoding", "newline", "flag"),
    [
        ("coût €", "utf-8-sig", "\r\n", None),
        ("coût €", "cp1252", "\r", None),
        ("目标函数", "utf-16", "\r\n", None),
        ("目标函数", "gbk", "\n", None),
        ("目標函數", "big5", "\r\n", "big5"),
    ],
)
def test_a_scilab_script_may_be_in_any_encoding(tmp_path, word, encoding, newline, flag):
    script = tmp_path / "encoded.sce"
    script.write_text(SCILAB_IN_ANY_ENCODING.format(word=word), encoding=encoding, newline=newline)
    workspace = final_workspace(script, tmp_path, encoding=flag)
    assert (workspace["label"], workspace["x"]) == (word, pytest.approx(len(word)))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.m"], "absent.m does not exist"),
        (["."], "is a folder"),
        (["notes.txt"], "must end in .m or .sce"),
        (["a.m", "--save", "absent/out.mat"], "absent does not exist"),
        (["a.m", "--save", "."], "is a folder"),
        (["a.m", "--save", "a.m"], "source file"),
        (["a.sce", "--figures", "figures"], "--figures is for MATLAB"),
        (["a.sce", "--encoding", "klingon"], "klingon"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(tmp_path, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(tmp_path)
    for name in ("a.m", "a.sce", "notes.txt"):
        written(tmp_path / name, "x = 1")
    assert main(["run", *arguments]) == 2
    assert words in capsys.readouterr().err
