"""A program that prints a workbook's sheets, or one sheet's rows, as JSON Lines.

calamine allocates the whole rectangle around a sheet's cells, and aborts its process if that
fails. So it runs in a process of its own, whose memory is capped. Arguments: BYTES FILE [SHEET].
"""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetVisibleEnum


def _records(path: str, position: str | None = None) -> Iterator[list[object]]:
    book = CalamineWorkbook.from_path(path)
    if position is None:
        yield from ([s.name, s.visible != SheetVisibleEnum.Visible] for s in book.sheets_metadata)
        return
    sheet = book.get_sheet_by_index(int(position))
    if sheet.start:  # `iter_rows` keeps the empty rows on top, but not the columns on the left
        for number, row in enumerate(sheet.iter_rows(), 1):
            if row.count("") < len(row):
                yield [number, *[""] * sheet.start[1], *map(_value, row)]


def _value(cell: object) -> object:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, int | float):
        return int(cell) if cell % 1 == 0 else cell
    return str(cell).removesuffix(" 00:00:00")


if __name__ == "__main__":
    with suppress(ImportError, ValueError):  # Windows has no cap; a lower one may be in force
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]), int(sys.argv[1])))
    sys.stdout.writelines(json.dumps(record) + "\n" for record in _records(*sys.argv[2:]))
