import sys

import pytest
from matplotlib import pyplot
from small_problems import disk, quiet, rosenbrock

import optimcompat
from optimcompat import OptionError, fminbnd, fmincon, optimset

NAMES = [name for name in optimcompat.__all__ if name.startswith("optimplot")]
pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(autouse=True)
def no_figures_left():
    yield
    pyplot.close("all")


def test_all_seven_draw_the_run_and_can_be_saved(tmp_path):
    rows = []
    options = quiet(Algorithm="sqp", PlotFcn=NAMES, OutputFcn=lambda x, v, state: state == "iter" and rows.append(v))
    result = fmincon(rosenbrock, [2, 2], nonlcon=disk, options=options)
    panels = dict(zip(NAMES, pyplot.gcf().axes, strict=True))
    assert len(panels) == 7
    for field in ("fval", "constrviolation", "firstorderopt"):
        assert list(panels[f"optimplot{field}"].lines[0].get_ydata()) == [row[field] for row in rows]
    assert panels["optimplotstepsize"].lines[0].get_ydata()[-1] == result.output.stepsize
    assert sum(panels["optimplotfunccount"].lines[0].get_ydata()) == result.output.funcCount
    assert [bar.get_height() for bar in panels["optimplotx"].patches] == list(result.x)
    feasible, infeasible = (line.get_ydata() for line in panels["optimplotfvalconstr"].lines)
    assert (feasible[-1], infeasible[0]) == (result.output.bestfeasible.fval, rows[0].fval)
    pyplot.savefig(tmp_path / "run.png")
    assert (tmp_path / "run.png").read_bytes().startswith(b"\x89PNG")


def test_a_custom_plot_has_its_own_axes_and_can_stop_the_run():
    def path(x, values, state):
        if state == "iter":
            pyplot.plot(*x, "o")
        return values.iteration == 2

    own_figure = pyplot.figure()
    result = fmincon(rosenbrock, [0, 0], options=quiet(PlotFcn=[path, optimcompat.optimplotfval]))
    assert result.exitflag == -1
    assert [len(axes.lines) for axes in pyplot.gcf().axes] == [3, 1]
    assert not own_figure.axes


def test_a_second_run_starts_the_window_afresh():
    for _ in range(2):
        result = fminbnd(lambda x: (x - 2) ** 2, 0, 5, optimset(PlotFcns=["optimplotfval", "optimplotstepsize"]))
    values, steps = pyplot.gcf().axes
    assert len(pyplot.get_fignums()) == 1
    assert len(values.lines[0].get_ydata()) == result.output.funcCount
    assert "not reported" in steps.get_title()


def test_without_matplotlib_the_option_is_refused_by_name(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(OptionError, match="PlotFcn needs matplotlib"):
        fmincon(pytest.fail, [0, 0], options=quiet(PlotFcn="optimplotx"))
