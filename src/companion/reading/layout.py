"""Tell the data from the header, titles, comments and footnotes around it."""

import re

import numpy as np

from companion.limits import MAX_COLUMNS
from companion.reading.numbers import counts_up, is_number
from companion.reading.table import Choice, Row, Table, check_size
from companion.reading.words import NAME, POPULARITY, TOTAL, YEAR, fold, is_heading, is_label, says

SAMPLE = 300
_CELL_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A")
_AMOUNT = re.compile(r"\b(?!(?:19|20)\d\d\b)\d{3,}\b|(?i:about|approx|ca|circa)\W+\d")


def numeric_columns(rows: list[Row]) -> list[int]:
    """Find the columns in which numbers are no rarer than words."""
    rows = [row for row in rows[:SAMPLE] if any(map(is_number, row))]
    found = []
    for i in range(max(map(len, rows), default=0)):
        cells = [row[i] for row in rows if i < len(row)]
        if sum(map(is_number, cells)) >= max(1, sum(map(is_label, cells))):
            found.append(i)
    return found


def find_data(table: Table, column: Choice) -> None:
    """Leave only the data in `table.rows`, and set `table.header` if there is one."""
    is_json = table.unit == "entry"
    if table.count_column is not None:
        return
    if not is_json and table.header is None:
        _leave_out_comments(table)
    if len(table.rows) > 2 or column is not None or not _turn(table):
        check_size(max(map(len, table.rows), default=0), MAX_COLUMNS, "columns")
        if table.header is None:
            _take_header(table, column)
        if not is_json:
            _leave_out_footnotes(table)
            _report_gap(table)


def _leave_out_comments(table: Table) -> None:
    """`# note` is a comment, `#tag,12` is data, and `# title,views` on top is a header."""
    marked = [i for i, row in enumerate(table.rows) if row[0].startswith(("#", "//"))]
    spaced = {i for i in marked if re.match(r"(#+|//)\s", table.rows[i][0])}
    tags = {i for i in marked if i not in spaced and any(map(is_number, table.rows[i]))}
    comments: list[int] = []
    for i in marked:
        row = table.rows[i]
        below = table.rows[i + 1] if i + 1 < len(table.rows) else ("",)
        if i == len(comments) and any(map(is_number, below)) and any(map(is_heading, row[1:])):
            table.rows[i] = (row[0].lstrip("#/ ") or row[0], *row[1:])
        elif i in spaced or not ((tags and len(row) > 1) or _CELL_ERROR.fullmatch(row[0])):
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


def _take_header(table: Table, column: Choice) -> None:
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

    def could_head(i: int) -> bool:
        cells = over_numbers(rows[i])
        return any(is_heading(c) or (is_label(c) and not _AMOUNT.search(c)) for c in cells)

    start = next(i for i, row in enumerate(rows) if any(map(is_number, over_numbers(row))))
    sure = [i for i, row in enumerate(rows[: start + 20]) if len(row) > 1 and is_sure(row)]
    known = [
        i
        for i, row in enumerate(rows[:start])
        if any(over_numbers(row)) and any(says(cell, NAME, *POPULARITY) for cell in row)
        if could_head(i) or any(map(is_label, over_numbers(row)))
    ]
    if sure:
        at = max((i for i in sure if i <= start), default=sure[0])
    elif known:
        at = known[-1]
    elif not (start and could_head(start - 1)) and (
        _is_numbered_header(rows[start], column)
        or (could_head(start) and any(map(is_heading, rows[start])))
    ):
        at = start
    else:
        # Rows with a missing or mistyped count are data, unless a gap sets them apart.
        while start and (cells := over_numbers(rows[start - 1])) and not could_head(start - 1):
            if table.lines[start] - table.lines[start - 1] > 1 and not any(cells):
                break
            start -= 1
        if not (start and could_head(start - 1)):
            table.leave_out(range(start), "titles")
            if any(map(is_heading, table.rows[0])):
                table.notices.append(
                    f"Read {table.describe([0])} as data; if it is the header, put a word in "
                    "place of each number there."
                )
            return
        at = start - 1
        while at and len(rows[at - 1]) == len(rows[at]) > 1 and could_head(at - 1):
            if table.lines[at] - table.lines[at - 1] > 1:
                break
            at -= 1
    table.header = rows[at]
    table.leave_out(range(at), "titles")
    plain = any(map(is_heading, over_numbers(table.header)))
    table.leave_out([0], "" if plain else "the header")


def _is_numbered_header(row: Row, column: Choice) -> bool:
    """Recognise `item,2022,2023`, `item,1,2,3`, `item,01,02` and the `,0` that pandas writes."""
    numbers = [cell for cell in row if is_number(cell)]
    if fold(column) in numbers and fold(column).isdecimal() and float(fold(column)) > len(row):
        return True
    years = all(map(YEAR.fullmatch, numbers))
    if years and len(numbers) > 1:
        return len(set(numbers)) == len(numbers) and not is_number(row[0])
    labelled = not row[0] or any(map(is_heading, row))
    if any(re.fullmatch(r"0\d", cell) for cell in numbers) and not is_number(row[0]):
        return labelled or counts_up([cell.removeprefix("0") for cell in numbers])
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


def _report_gap(table: Table) -> None:
    """In a single column, an empty line may be a missing count."""
    if all(len(row) == 1 for row in table.rows[:SAMPLE]):
        steps = np.diff(table.lines)
        if steps.size and steps.max() > steps.min():
            place = table.place(int(np.argmax(steps > steps.min())) + 1)
            table.notices.append(f"Skipped the gap above {place}; fill it if a count is missing.")
