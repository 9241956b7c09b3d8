"""The `optimcompat` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from optimcompat import OptimError, __version__

COMMANDS = {
    "demo": "solve a documented example and print its iterations",
    "run": "run a MATLAB or Scilab script with these solvers",
    "path": "print the folder to addpath in your own Octave session",
    "record": "run a script and store its solver calls in a MAT file",
    "compare": "compare two recordings",
    "conformance": "score the solvers against recorded MATLAB runs",
    "bench": "measure speed, memory and robustness beside other solvers",
}
BAD_INPUT = 2  # as argparse
INTERRUPTED = 130  # as a shell reports SIGINT
READER_LEFT = 141  # and SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(prog="optimcompat", description="MATLAB's fmincon family, in Python.")
    parser.add_argument("--version", action="version", version=f"optimcompat {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="command")
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        if words[:1] == [name]:  # Only the chosen command is imported: start-up time counts for `run`.
            command = import_module(f"optimcompat.tools.commands.{name}")
            command.configure(subparser)
            subparser.set_defaults(execute=command.execute)
    arguments = parser.parse_args(words)
    try:
        return int(arguments.execute(arguments))
    except OptimError as error:
        print(f"optimcompat: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # The reader has left, as `head` does. Python would try to flush once more at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return READER_LEFT
