"""From an Excel workbook to rows."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from companion.reading.numbers import is_number
from companion.reading.source import RESAVE
from companion.reading.table import (
    MAX_CELLS,
    MAX_LINES,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Row,
    StoredNumber,
    Table,
    check_size,
    quote,
)
from companion.reading.words import fold

_CHOOSE = "choose one with --sheet (sheet=...), or save that sheet alone as CSV UTF-8"


def read_workbook(data: bytes, sheet: str | int | None) -> Table:
    """Read the chosen sheet, or else the first visible one that holds a number."""
    import openpyxl

    with _damage(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {member.filename: member.file_size for member in archive.infolist()}
    if "xl/workbook.xml" not in members:
        raise ValueError(f"The file is a zip archive or document, but no .xlsx workbook. {RESAVE}")
    # zipfile stops at a member's declared size, so a false one gains nothing.
    check_size(sum(members.values()), MAX_UNPACKED_BYTES, "bytes when unpacked")
    with warnings.catch_warnings(action="ignore"):
        with _damage():
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
        with closing(book):
            return _choose(book.worksheets, sheet)


@contextmanager
def _damage() -> Iterator[None]:
    """A damaged workbook can make zipfile, zlib, expat and openpyxl raise almost anything."""
    try:
        yield
    except Exception as error:
        raise ValueError(f"The workbook is damaged: {quote(str(error))}. {RESAVE}") from error


def _choose(sheets: list[Any], sheet: str | int | None) -> Table:
    titles = ", ".join(quote(each.title) for each in sheets)
    if sheet is not None:
        matches = [each for each in sheets if fold(each.title) == fold(sheet)]
        matches += [each for i, each in enumerate(sheets, 1) if str(i) == fold(sheet)]
        if not matches:
            raise ValueError(f"There is no sheet {sheet!r}. The sheets are {titles}: {_CHOOSE}.")
        return _read_sheet(matches[0])
    for each in sorted(sheets, key=lambda each: each.sheet_state != "visible"):
        table = _read_sheet(each)
        if any(is_number(cell) for row in table.rows for cell in row):
            if len(sheets) > 1:
                table.notices.append(f"Read {quote(each.title)} of the sheets {titles}; {_CHOOSE}.")
            return table
    raise ValueError(
        "No sheet holds a number. If the counts are formulas, open the workbook in a spreadsheet "
        "program and save it, which stores their values."
    )


def _read_sheet(sheet: Any) -> Table:
    rows: list[Row] = []
    lines = []
    line = cells = 0
    sheet.reset_dimensions()  # some programs declare a size that cuts rows off
    with _damage():
        for line, values in enumerate(sheet.values, 1):
            cells += len(values)
            if any(row := tuple(map(_cell, values))):
                rows.append(row)
                lines.append(line)
            if len(rows) > MAX_ROWS or cells > MAX_CELLS or line > MAX_LINES:
                break
    check_size(len(rows), MAX_ROWS, "rows")
    check_size(cells, MAX_CELLS, "cells")
    check_size(line, MAX_LINES, "lines")
    width = max(map(len, rows), default=0)  # empty cells at a row's end are not stored
    check_size(width * len(rows), MAX_CELLS, "cells")
    return Table([row + ("",) * (width - len(row)) for row in rows], lines, "row")


def _cell(value: object) -> str:
    if type(value) in (int, float):
        return StoredNumber(value)
    return "" if value is None else str(value).strip()
