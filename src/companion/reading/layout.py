"""Tell the data from the header, titles, comments and footnotes around it."""

import re

from companion.reading.numbers import counts_up, is_number
from companion.reading.table import MAX_COLUMNS, Row, Table, check_size
from companion.reading.words import POPULARITY, TOTAL, YEAR, fold, is_heading, is_label, says

SAMPLE = 300


def numeric_columns(rows: list[Row]) -> list[int]:
    """Find the columns in which numbers are no rarer than words."""
    rows = [row for row in rows[:SAMPLE] if any(map(is_number, row))]
    found = []
    for i in range(max(map(len, rows), default=0)):
        cells = [row[i] for row in rows if i < len(row)]
        if sum(map(is_number, cells)) >= max(1, sum(map(is_label, cells))):
            found.append(i)
    return found


def find_data(table: Table, column: str | int | None) -> None:
    """Leave only the data in `table.rows`, and set `table.header` if there is one."""
    is_json = table.unit == "entry"
    if table.count_column is not None:
        return
    if not is_json:
        _leave_out_comments(table)
    if len(table.rows) > 2 or column is not None or not _turn(table):
        check_size(max(map(len, table.rows), default=0), MAX_COLUMNS, "columns")
        if table.header is None:
            _take_header(table, column)
        if not is_json:
            _leave_out_footnotes(table)


def _leave_out_comments(table: Table) -> None:
    """`# note` is a comment, `#tag,12` is data, and `# title,views` on top is a header."""
    comments = []
    for i in [i for i, row in enumerate(table.rows) if row[0].startswith(("#", "//"))]:
        row = table.rows[i]
        below = table.rows[i + 1] if i + 1 < len(table.rows) else ("",)
        if i == len(comments) and any(map(is_number, below)) and any(map(is_heading, row[1:])):
            table.rows[i] = (row[0].lstrip("#/ ") or row[0], *row[1:])
        elif re.match(r"(#+|//)\s", row[0]) or not any(map(is_number, row)):
            if is_label(row[0]) or not re.search(r"\w", row[0]):  # #N/A is a missing count
                comments.append(i)
    table.leave_out(comments, "comments")


def _turn(table: Table) -> bool:
    """Turn one row of numbers, with or without names above it, into a column."""
    if table.header or not table.rows:
        return False
    *above, counts = table.rows
    names = above[0] if above else ()
    if len(counts) < 2 or not is_number(counts[0]) or any(map(is_label, counts)):
        return False
    if any(map(is_number, names)) or any(says(name, *POPULARITY) for name in names):
        return False
    if len(names) != len(counts):
        table.leave_out(range(len(above)), "a title")
        names = ()
    table.unit = f"{table.place(-1)}, entry"
    table.rows = list(zip(counts, names, strict=True) if names else zip(counts, strict=True))
    table.lines, table.count_column = range(1, len(counts) + 1), 0
    return True


def _take_header(table: Table, column: str | int | None) -> None:
    rows = table.rows[:SAMPLE]
    numeric = numeric_columns(rows)
    if not numeric:
        return

    def over_numbers(row: Row) -> list[str]:
        return [row[i] for i in numeric if i < len(row)]

    def is_sure(row: Row) -> bool:
        return any(
            says(cell, POPULARITY[0]) or (is_label(cell) and fold(cell) == fold(column or ""))
            for cell in over_numbers(row)
        ) and not any(is_number(cell) and not YEAR.fullmatch(cell) for cell in row)

    start = next(i for i, row in enumerate(rows) if any(map(is_number, over_numbers(row))))
    sure = [i for i, row in enumerate(rows[: start + 20]) if is_sure(row)]
    if sure and len(rows[sure[0]]) > 1:
        at = max((i for i in sure if i <= start), default=sure[0])
    elif _is_numbered_header(rows[start], column) and not any(
        any(map(is_label, over_numbers(row))) for row in rows[:start][-1:]
    ):
        at = start
    else:
        # Rows with a missing or mistyped count are data, unless a gap sets them apart.
        while start and (cells := over_numbers(rows[start - 1])):
            apart = table.lines[start] - table.lines[start - 1] > 1 and not any(cells)
            if apart or any(map(is_label, cells)) or any(map(is_heading, cells)):
                break
            start -= 1
        if not (start and any(over_numbers(rows[start - 1]))):
            table.leave_out(range(start), "titles")
            return
        at = start - 1
    table.header = rows[at]
    table.leave_out(range(at), "titles")
    known = any(map(is_heading, over_numbers(table.header)))
    table.leave_out([0], "" if known else "the header")


def _is_numbered_header(row: Row, column: str | int | None) -> bool:
    """Recognise `item,2022,2023`, `item,1,2,3` and the `,0` that pandas writes."""
    numbers = [cell for cell in row if is_number(cell)]
    if fold(column) in numbers and fold(column).isdecimal() and float(fold(column)) > len(row):
        return True
    years = all(map(YEAR.fullmatch, numbers))
    if years and len(numbers) > 1:
        return counts_up([str(abs(int(year) - int(numbers[0]))) for year in numbers])
    labelled = not row[0] or any(map(is_heading, row))
    return labelled and (years or counts_up(numbers) or row == ("", "0"))


def _leave_out_footnotes(table: Table) -> None:
    """Notes stand alone in their rows, below an empty one."""
    rows, lines = table.rows, table.lines
    notes: range = range(0)
    for i in range(len(rows) - 1, max(0, len(rows) - SAMPLE), -1):
        cells = list(filter(None, rows[i]))
        if len(cells) != 1 or not is_label(cells[0]):
            break
        spacing = lines[1] - lines[0] if i > 1 else 1
        if lines[i] - lines[i - 1] > spacing or says(cells[0], TOTAL):
            notes = range(i, len(rows))
    table.leave_out(notes, "footnotes")
