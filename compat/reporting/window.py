"""The figure that holds a run's plot functions: live in a window or notebook, and savable without either."""

import time
from math import ceil, sqrt
from typing import Any

from optimcompat.errors import OptionError
from optimcompat.reporting.plots import BUILT_IN, pyplot

TITLE = "Optimization Plot Function"
PANEL_INCHES = 4.0, 3.0
LEAST_REDRAW_SECONDS, MOST_REDRAW_SECONDS = 0.1, 2.0


class PlotWindow:
    """An output function that gives each plot function its own axes. The figure stays open and current afterwards."""

    def __init__(self, plots: list[Any]) -> None:
        for plot in plots:
            if isinstance(plot, str) and plot not in BUILT_IN:
                raise OptionError(f"PlotFcn {plot!r} is for other solvers. Choose from {', '.join(BUILT_IN)}.")
        self._plots = [BUILT_IN[plot] if isinstance(plot, str) else plot for plot in plots]
        self._pyplot = pyplot()
        self._next_redraw = 0.0
        self._buttons: list[Any] = []
        self._notebook_cell: Any = None
        self._stop_pressed = self._paused = False

    def __call__(self, x: Any, values: Any, state: str, *parameters: Any) -> bool:
        if state == "init":
            self._open()
        if not self._is_open():  # Closing the window ends the plots, not the run.
            return False
        stop = False
        for plot, axes in zip(self._plots, self._axes, strict=True):
            if axes in self._figure.axes:
                self._pyplot.sca(axes)
            stop |= bool(plot(x, values, state, *parameters))
        if state == "done":
            self._finish()
        elif state == "iter":
            if time.monotonic() >= self._next_redraw:
                self._redraw()
            self._answer_buttons()
        return stop or self._stop_pressed

    def _open(self) -> None:
        columns = ceil(sqrt(len(self._plots)))
        rows = ceil(len(self._plots) / columns)
        self._figure = figure = self._pyplot.figure(TITLE)
        figure.clear()
        figure.set_layout_engine("constrained")
        figure.set_size_inches(max(6.0, PANEL_INCHES[0] * columns), max(4.0, PANEL_INCHES[1] * rows))
        self._axes = [figure.add_subplot(rows, columns, place + 1) for place in range(len(self._plots))]
        self._has_window = figure.canvas.required_interactive_framework is not None
        if self._has_window:
            self._add_buttons()
            figure.show()

    def _is_open(self) -> bool:
        return self._pyplot.fignum_exists(self._figure.number)

    def _add_buttons(self) -> None:
        from matplotlib.widgets import Button

        def stop(_: Any) -> None:
            self._stop_pressed, self._paused = True, False

        def pause(_: Any) -> None:
            self._paused = not self._paused
            self._buttons[1].label.set_text("Resume" if self._paused else "Pause")
            self._figure.canvas.draw_idle()

        self._figure.get_layout_engine().set(rect=(0, 0.08, 1, 0.92))
        for left, label, action in ((0.02, "Stop", stop), (0.16, "Pause", pause)):
            self._buttons.append(Button(self._figure.add_axes((left, 0.01, 0.12, 0.06)), label))
            self._buttons[-1].on_clicked(action)

    def _redraw(self) -> None:
        start, canvas = time.monotonic(), self._figure.canvas
        if self._has_window:
            canvas.draw_idle()
            canvas.flush_events()
        elif "inline" in self._pyplot.get_backend():
            self._show_in_notebook()
        elif self._pyplot.isinteractive():  # A notebook's widget backend.
            canvas.draw()
        # Drawing is kept to about a fifth of the run's time.
        now = time.monotonic()
        self._next_redraw = now + min(max(LEAST_REDRAW_SECONDS, 4 * (now - start)), MOST_REDRAW_SECONDS)

    def _answer_buttons(self) -> None:
        if self._has_window and self._is_open():
            self._figure.canvas.flush_events()
        while self._paused and self._is_open():
            self._figure.canvas.start_event_loop(LEAST_REDRAW_SECONDS)

    def _show_in_notebook(self) -> None:
        from IPython.display import display

        if self._notebook_cell is None:
            self._notebook_cell = display(self._figure, display_id=True)
        else:
            self._notebook_cell.update(self._figure)

    def _finish(self) -> None:
        for button in self._buttons:
            button.disconnect_events()
            button.ax.remove()
        self._figure.get_layout_engine().set(rect=(0, 0, 1, 1))
        if self._notebook_cell is None:
            self._redraw()
        else:  # The notebook shows every open figure when the cell ends, so the live copy would be a second one.
            self._notebook_cell.update({"text/plain": ""}, raw=True)
