import io
import sys
import threading

import numpy as np
import pytest
from small_problems import GENERAL_ALGORITHMS, quiet, rosenbrock

from optimcompat import fmincon
from optimcompat.reporting import progress


class Stream(io.StringIO):
    def __init__(self, terminal):
        super().__init__()
        self.terminal, self.showed_iteration = terminal, threading.Event()

    def isatty(self):
        return self.terminal

    def write(self, text):
        if "iteration 2" in text:
            self.showed_iteration.set()
        return super().write(text)


def slow_run(monkeypatch, terminal, display, patience):
    stream = Stream(terminal)
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(progress, "REFRESH_SECONDS", 0.001)

    def linger(x, values, state):
        if values.iteration == 2:
            stream.showed_iteration.wait(patience)

    fmincon(rosenbrock, [0, 0], options={"Display": display, "OutputFcn": linger})
    return stream.getvalue()


def test_a_terminal_gets_one_line_that_is_then_erased(monkeypatch):
    text = slow_run(monkeypatch, terminal=True, display="final", patience=30)
    assert "iteration 2, f = " in text
    assert "\n" not in text
    assert text.endswith("\r\x1b[K")


@pytest.mark.parametrize(("terminal", "display"), [(False, "final"), (True, "off"), (True, "iter")])
def test_no_line_when_redirected_or_not_wanted(monkeypatch, terminal, display):
    assert slow_run(monkeypatch, terminal, display, patience=0.05) == ""


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_ctrl_c_carries_the_best_point_so_far(algorithm):
    values = []

    def fun(x):
        if len(values) == 6:
            raise KeyboardInterrupt
        return rosenbrock(x)

    options = quiet(Algorithm=algorithm, OutputFcn=lambda x, record, state: values.append(record.fval))
    with pytest.raises(KeyboardInterrupt) as caught:
        fmincon(fun, [[0], [0]], options=options)
    assert caught.value.x.shape == (2, 1)
    assert caught.value.fval == min(values) == rosenbrock(np.ravel(caught.value.x)) < 1
