"""From an Excel workbook to rows.

openpyxl finds the sheets and the date styles. The cells are read here with ElementTree, which is
several times faster than openpyxl's own cell reader.
"""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element, iterparse

from defusedxml import ElementTree as defused
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils import column_index_from_string
from openpyxl.utils.datetime import from_excel
from openpyxl.xml.constants import ARC_STYLE, SHARED_STRINGS, SHEET_MAIN_NS

from companion.reading.numbers import is_number
from companion.reading.source import RESAVE
from companion.reading.table import (
    MAX_CELLS,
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
_ROW, _VALUE, _INLINE, _SHARED, _TEXT, _RUN = (
    f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("row", "v", "is", "si", "t", "r")
)


def read_workbook(data: bytes, sheet: str | int | None) -> Table:
    """Read the chosen sheet, or else the first visible one that holds a number."""
    with _damage(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {member.filename: member.file_size for member in archive.infolist()}
    if "xl/workbook.xml" not in members:
        raise ValueError(f"The file is a zip archive or document, but no .xlsx workbook. {RESAVE}")
    # zipfile stops at a member's declared size, so a false one gains nothing.
    check_size(sum(members.values()), MAX_UNPACKED_BYTES, "bytes when unpacked")
    with _damage(), warnings.catch_warnings(action="ignore"):
        book = _Workbook(data)

    titles = ", ".join(map(quote, book.paths))
    if sheet is not None:
        matches = [title for title in book.paths if fold(title) == fold(sheet)]
        matches += [title for i, title in enumerate(book.paths, 1) if str(i) == fold(sheet)]
        if not matches:
            raise ValueError(f"There is no sheet {sheet!r}. The sheets are {titles}: {_CHOOSE}.")
        return book.read(matches[0])
    for title in sorted(book.paths, key=book.hidden.__contains__):
        table = book.read(title)
        if any(is_number(cell) for row in table.rows for cell in row):
            if len(book.paths) > 1:
                table.notices.append(f"Read {quote(title)} of the sheets {titles}; {_CHOOSE}.")
            return table
    raise ValueError(
        "No sheet holds a number. If the counts are formulas, open the workbook in a spreadsheet "
        "program and save it, which stores their values."
    )


@contextmanager
def _damage() -> Iterator[None]:
    """A damaged workbook can make zipfile, zlib, expat and openpyxl raise almost anything."""
    try:
        yield
    except Exception as error:
        raise ValueError(f"The workbook is damaged: {quote(str(error))}. {RESAVE}") from error


class _Workbook:
    def __init__(self, data: bytes) -> None:
        reader = ExcelReader(io.BytesIO(data), keep_links=False)
        reader.read_manifest()
        reader.read_workbook()
        self.archive, self.epoch = reader.archive, reader.wb.epoch
        sheets = list(reader.parser.find_sheets())
        self.paths = {sheet.name: link.target for sheet, link in sheets}
        self.hidden = {sheet.name for sheet, _ in sheets if sheet.state != "visible"}
        self.date_styles: set[str] = set()
        if ARC_STYLE in reader.valid_files:
            styles = Stylesheet.from_tree(defused.fromstring(self.archive.read(ARC_STYLE)))
            self.date_styles = set(map(str, styles.date_formats))
        part = reader.package.find(SHARED_STRINGS)
        self.strings = list(map(_text, self._elements(part.PartName[1:], _SHARED))) if part else []

    def read(self, title: str) -> Table:
        rows: list[Row] = []
        lines = []
        line = width = 0
        with _damage():
            for element in self._elements(self.paths[title], _ROW):
                line = int(element.get("r", line + 1))
                if row := self._row(element):
                    rows.append(row)
                    lines.append(line)
                    width = max(width, len(row))
                    if len(rows) > MAX_ROWS or width * len(rows) > MAX_CELLS:
                        break
        check_size(len(rows), MAX_ROWS, "rows")
        check_size(width * len(rows), MAX_CELLS, "cells")
        return Table([row + ("",) * (width - len(row)) for row in rows], lines, "row")

    def _elements(self, path: str, tag: str) -> Iterator[Element]:
        with self.archive.open(path) as stream:
            # Entities can be declared only above the root, so the slow parser may stop there.
            next(defused.iterparse(stream, ("start",)))
            stream.seek(0)
            for _, element in iterparse(stream):
                if element.tag == tag:
                    yield element
                    element.clear()

    def _row(self, element: Element) -> Row:
        row: list[str] = []
        column = 0
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) if letters else column + 1
            if value := self._value(cell):
                row += [""] * (column - len(row))
                row[column - 1] = value
        return tuple(row)

    def _value(self, cell: Element) -> str:
        if (inline := cell.find(_INLINE)) is not None:
            return _text(inline)
        kind, value = cell.get("t", "n"), cell.findtext(_VALUE, "").strip()
        if not value:
            return ""
        if kind == "s":
            return self.strings[int(value)]
        if kind == "b":
            return "FALSE" if value == "0" else "TRUE"
        if kind != "n":
            return value
        if cell.get("s") in self.date_styles:
            try:
                return str(from_excel(float(value), self.epoch)).removesuffix(" 00:00:00")
            except (OverflowError, ValueError):
                return "#VALUE!"
        return StoredNumber(value if value.isdecimal() else float(value))


def _text(element: Element) -> str:
    """Join a string's formatted runs, without its phonetic guides."""
    runs = [run.findtext(_TEXT, "") for run in element.findall(_RUN)]
    return (element.findtext(_TEXT, "") + "".join(runs)).strip()
