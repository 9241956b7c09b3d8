"""`optimcompat path`, in an Octave that the user has started."""

import os
import signal

import pytest
from script_runs import COMMAND, PATIENCE, read_until, started

pytestmark = pytest.mark.octave

SESSION = """\
solve = @() printf('x = %.3f\\n', fmincon(@(x) (x - 2)^2 + fclose('all'), 0, 1, 1, [], [], [], [], [], ...
                                          optimoptions('fmincon', 'Display', 'off')));
solve(); clear -x solve; clear functions; solve();
function f = stuck(x), disp('stuck'); fflush(stdout); while true, end, end
fminbnd(@stuck, 0, 1);
solve(); fflush(stdout);
kill(getpid(), SIG().KILL);
"""


def test_a_session_solves_survives_ctrl_c_and_leaves_no_server(tmp_path):
    with started([*COMMAND, "path"], tmp_path / "tmp") as command:
        folder = command.communicate(timeout=PATIENCE)[0].strip()
    octave = ["octave-cli", "--quiet", "--norc", "--no-history", "--interactive", "--no-line-editing"]
    with started(octave, tmp_path / "tmp") as process:
        process.stdin.write(f"PS1(''); PS2(''); addpath('{folder}'); printf('\\n');\n{SESSION}")
        process.stdin.flush()
        assert [read_until(process, "x = ") for _ in range(2)] == ["x = 1.000\n"] * 2
        read_until(process, "stuck")
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        assert read_until(process, "x = ") == "x = 1.000\n"
        assert process.communicate(timeout=PATIENCE)[0] == ""
    assert not list((tmp_path / "tmp").glob("optimcompat*"))
