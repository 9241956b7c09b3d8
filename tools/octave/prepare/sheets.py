"""Spreadsheets and delimited text as grids of texts, for readtable, xlsread, writetable and their kin."""

import csv
import io
import os
import re
import zipfile
from pathlib import Path
from typing import Any

from optimcompat.tools.octave.prepare.decoding import SourceError, decode_file

Grid = list[list[str]]
WORKBOOKS = (".xlsx", ".xlsm")


def read_grid(file: Path, sheet: str, delimiter: str, encoding: str | None) -> Grid:
    """`sheet` is a name, or "#" and a number from 1."""
    _refuse_old_workbook(file)
    if file.suffix.lower() in WORKBOOKS:
        rows = _chosen_sheet(_open(file, data_only=True), sheet, file).iter_rows(values_only=True)
        return [
            ["" if value is None else str(int(value) if isinstance(value, bool) else value) for value in row]
            for row in rows
        ]
    decoded = decode_file(file, encoding, prefer_utf8=True)
    decoded.mention_doubt(file)
    text = decoded.text
    lines = [line for line in text.split("\n") if line.strip()]
    delimiter = delimiter or next((sign for sign in "\t;," if lines and all(sign in line for line in lines[-3:])), "")
    if delimiter in ("", " "):
        return [line.split() for line in lines]
    rows = csv.reader(io.StringIO(text), delimiter=delimiter[0], skipinitialspace=True)
    return [[cell.strip() for cell in row] for row in rows if any(row)]


def write_workbook(file: Path, sheet: str, corner: str, grid: Grid) -> None:
    """Each cell starts with "n" for a number or "t" for text. Other sheets and cells are kept, as in MATLAB."""
    from openpyxl import Workbook

    _refuse_old_workbook(file)
    book = _open(file, data_only=False) if file.exists() else Workbook()
    if not file.exists():
        book.active.title = "Sheet1" if sheet.startswith("#") else sheet
    while sheet.startswith("#") and len(book.worksheets) < int(sheet[1:]):
        book.create_sheet(f"Sheet{len(book.worksheets) + 1}")
    if not sheet.startswith("#") and sheet not in book.sheetnames:
        book.create_sheet(sheet)
    first = _chosen_sheet(book, sheet, file)[corner]
    for i, row in enumerate(grid):
        for j, text in enumerate(row):
            cell = first.offset(i, j)
            if re.fullmatch(r"n[-\d.e+]+", text):
                cell.value = float(text[1:])
            elif text not in ("nNaN", "t"):
                cell.value, cell.data_type = text[1:], "s"  # Text that starts with "=" is not to become a formula.
    partial = file.with_name(f".{file.name}.{os.getpid()}")
    try:
        book.save(partial)
        partial.replace(file)
    except OSError as error:
        raise SourceError(f"cannot write {file}: {error.strerror}.") from None
    finally:
        partial.unlink(missing_ok=True)


def _refuse_old_workbook(file: Path) -> None:
    if file.suffix.lower() in (".xls", ".xlsb", ".ods"):
        raise SourceError(f"{file.suffix} files are not supported. Use .xlsx or .csv for {file.name}.")


def _open(file: Path, *, data_only: bool) -> Any:
    from openpyxl import load_workbook

    try:
        return load_workbook(file, data_only=data_only)
    except (OSError, KeyError, zipfile.BadZipFile) as error:
        raise SourceError(f"cannot read the workbook {file}: {error}") from None


def _chosen_sheet(book: Any, sheet: str, file: Path) -> Any:
    for number, candidate in enumerate(book.worksheets, 1):
        if sheet.lower() in (f"#{number}", candidate.title.lower()):
            return candidate
    raise SourceError(f"{file.name} has no sheet {sheet.lstrip('#')}. It has: {', '.join(book.sheetnames)}.")
