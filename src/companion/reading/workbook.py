"""From an Excel or OpenDocument workbook to rows."""

import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from companion.limits import MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES, MAX_WORKBOOK_MEMORY
from companion.reading.numbers import is_number
from companion.reading.source import RESAVE
from companion.reading.table import Choice, Row, StoredNumber, Table, check_size, quote
from companion.reading.words import fold

SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_CHOOSE = "choose one with --sheet (sheet=...), or save that sheet alone as CSV UTF-8"
_KINDS = {"xl/workbook.xml": "book.xlsx", "content.xml": "book.ods"}
_DECODER = json.JSONDecoder(parse_int=StoredNumber, parse_float=StoredNumber, parse_constant=str)


def read_workbook(data: bytes, sheet: Choice) -> Table:
    """Read the chosen sheet, or else the first visible one that holds a number."""
    with TemporaryDirectory() as folder:
        path = _unpack(data, Path(folder))
        sheets = list(_ask(path))
        titles = ", ".join(quote(title) for title, _ in sheets)
        if sheet is not None:
            matches = [i for i, (title, _) in enumerate(sheets) if fold(title) == fold(sheet)]
            matches += [i for i in range(len(sheets)) if str(i + 1) == fold(sheet)]
            if not matches:
                raise ValueError(f"There is no sheet {sheet!r} among {titles}: {_CHOOSE}.")
            return _read_sheet(path, matches[0])
        for _, i, title in sorted((hidden, i, title) for i, (title, hidden) in enumerate(sheets)):
            table = _read_sheet(path, i)
            if len(sheets) == 1:
                return table
            if any(is_number(cell) for row in table.rows for cell in row):
                table.notices.append(f"Read {quote(title)} of the sheets {titles}; {_CHOOSE}.")
                return table
    raise ValueError(f"None of the sheets {titles} holds a stored number: {_CHOOSE}.")


def _unpack(data: bytes, folder: Path) -> Path:
    """Write the workbook uncompressed, so that its size is known before it is parsed."""
    if not data.startswith(b"PK"):
        (folder / "book.xls").write_bytes(data)
        return folder / "book.xls"
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise _damaged(str(error)) from None
    names = dict.fromkeys(archive.namelist())
    kind = next((kind for member, kind in _KINDS.items() if member in names), None)
    if kind is None:
        raise ValueError(f"The file is a zip archive or document, but no workbook. {RESAVE}")
    size = sum(member.file_size for member in archive.infolist())
    check_size(size, MAX_UNPACKED_BYTES, "bytes when unpacked")
    with zipfile.ZipFile(folder / kind, "w") as copy:
        for name in names:
            try:
                with archive.open(name) as member:  # never past its declared size, true or false
                    content = member.read(size)
            except Exception as error:  # each compression method has errors of its own
                raise _damaged(str(error)) from None
            if b"<!DOCTYPE" in content[:1000] and name.startswith("xl/"):
                raise _damaged(f"{name} declares entities")
            # calamine looks for the strings in one place, and would return #N/A as an empty cell.
            is_strings = re.search(rb"<(\w+:)?sst\b", content[:1000])
            if b't="e"' in content:
                content = re.sub(rb'(<(?:\w+:)?c [^<>]{0,99})t="e"', rb'\1t="str"', content)
            copy.writestr("xl/sharedStrings.xml" if is_strings else name, content)
    return folder / kind


def _read_sheet(path: Path, position: int) -> Table:
    rows: list[Row] = []
    lines = []
    for line, *cells in _ask(path, str(position)):
        rows.append(tuple(cells))
        lines.append(int(line))
        check_size(len(rows), MAX_ROWS, "rows")
        check_size(len(rows) * len(cells), MAX_CELLS, "cells")
    return Table(rows, lines, "row")


def _ask(path: Path, *position: str) -> Iterator[list[str]]:
    """Run cells.py, and yield its records."""
    program = Path(__file__).with_name("cells.py")
    command = [sys.executable, "-P", str(program), str(MAX_WORKBOOK_MEMORY), str(path), *position]
    with TemporaryFile() as errors:
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process:
            assert process.stdout
            size = 0
            for line in process.stdout:
                check_size(size := size + len(line), MAX_UNPACKED_BYTES, "bytes when unpacked")
                if line.endswith(b"\n"):
                    yield _DECODER.decode(line.decode())
        errors.seek(0)
        said = errors.read().decode(errors="replace").strip()
    if process.returncode < 0 or re.search("memory allocation|MemoryError|limit exceeded", said):
        raise ValueError(
            f"The workbook needs more than {MAX_WORKBOOK_MEMORY:,} bytes of memory, which is the "
            "limit. Delete any cell far from the table, or save the table as CSV UTF-8."
        )
    if process.returncode:
        raise _damaged(said.rpartition("\n")[2].split(": ", 1)[-1])


def _damaged(cause: str) -> ValueError:
    return ValueError(
        f"The file is a damaged or protected workbook (.xlsx, .xls, .ods), or another kind of "
        f"document: {quote(cause)}. {RESAVE}"
    )
