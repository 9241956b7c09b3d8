"""`optimcompat run`: run a MATLAB or Scilab script with these solvers."""

import argparse
from pathlib import Path

from optimcompat.tools.runner import run_script


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The script runs with your own rights: run only code that you trust."
    parser.add_argument("script", type=Path, help="a .m file, run in GNU Octave, or a .sce file, run in Scilab")
    parser.add_argument("--save", type=Path, metavar="FILE.mat", help="store the final workspace's data")
    parser.add_argument("--encoding", help="of the sources, such as cp1252, gbk or big5 (default: detected)")
    parser.add_argument("--figures", type=Path, metavar="DIR", help="save a MATLAB script's figures in this folder")


def execute(arguments: argparse.Namespace) -> int:
    return run_script(arguments.script, encoding=arguments.encoding, figures=arguments.figures, save=arguments.save)
