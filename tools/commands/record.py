"""`optimcompat record`: run a script and store its solver calls."""

import argparse
import sys
from importlib.resources import files
from pathlib import Path

from optimcompat.errors import ArgumentError
from optimcompat.tools.equivalence.answers import merit
from optimcompat.tools.equivalence.recorder import Recorder
from optimcompat.tools.equivalence.recording import Call, check_target, save
from optimcompat.tools.files import write_atomically
from optimcompat.tools.runner import run_script

M_RECORDER = "optimcompat_record.m"
INCOMPLETE = 1
_LISTED = 10


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The script runs with your own rights: run only code that you trust."
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "script", type=Path, nargs="?", help="a .m file, run in GNU Octave, or a .sce file, run in Scilab"
    )
    what.add_argument(
        "--matlab-recorder",
        type=Path,
        nargs="?",
        const=Path(),
        metavar="DIR",
        help=f"run nothing, and write {M_RECORDER}, which records in MATLAB itself (default: the current folder)",
    )
    parser.add_argument("-o", "--output", type=Path, metavar="FILE.mat", help="the recording (default: run.mat)")
    parser.add_argument("--encoding", help="of the sources, such as cp1252, gbk or big5 (default: detected)")


def execute(arguments: argparse.Namespace) -> int:
    if arguments.script is None:
        if arguments.output or arguments.encoding:
            raise ArgumentError("--matlab-recorder takes a folder, and neither -o nor --encoding.")
        return _write_m_recorder(arguments.matlab_recorder)
    target = arguments.output or Path("run.mat")
    check_target(target, "-o")
    recorder = Recorder()
    status = run_script(arguments.script, encoding=arguments.encoding, wrap_solver=recorder.wrap)
    calls = recorder.recording.calls
    if recorder.left_out:
        _say(f"{recorder.left_out} solver call(s) from number {len(calls) + 1} on would pass the file's size limit.")
    elif not calls:
        _say(f"{arguments.script} finished no call of fmincon, fminbnd, fseminf, fminimax or fgoalattain.")
    if not calls or (status and target.exists()):
        _say(f"The script failed, so the earlier {target} is kept." if calls else "Nothing was written.")
        return status or INCOMPLETE
    save(recorder.recording, target)
    when = " before the script failed" if status else ""
    _say(f"Recorded {len(calls)} solver call{'s' * (len(calls) > 1)} in {target}{when}:")
    for number, call in enumerate(calls[:_LISTED], 1):
        _say(f"  {number}: {_summary(call)}")
    if len(calls) > _LISTED:
        _say("  ...")
    return status or (INCOMPLETE if recorder.left_out else 0)


def _write_m_recorder(folder: Path) -> int:
    content = (files("optimcompat.tools.equivalence") / "m" / M_RECORDER).read_bytes()
    target = folder / M_RECORDER
    if not folder.is_dir():
        raise ArgumentError(f"--matlab-recorder {folder} is not a folder. Give the one that holds your script.")
    try:
        if target.exists() and target.read_bytes() != content:
            raise ArgumentError(f"{target} exists and has other contents. Remove it first.")
        write_atomically(target, content)
    except OSError as error:
        raise ArgumentError(f"{target} cannot be written: {error.strerror}.") from None
    print(f"Wrote {target}. In MATLAB, start your script with this line:\n")
    print("    fmincon = @(varargin) optimcompat_record('run.mat', 'fmincon', varargin{:});")
    return 0


def _summary(call: Call) -> str:
    return (
        f"{call.solver}, value {merit(call):.6g}, exitflag {call.exitflag:g}, "
        f"{call.detail('iterations'):g} iterations, functions sampled at {len(call.samples.labels)} points"
    )


def _say(text: str) -> None:
    """On the error stream, apart from the script's own output."""
    print(text, file=sys.stderr)
