"""From text with delimiters or spaces to rows."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from companion.reading.layout import SAMPLE
from companion.reading.numbers import DECIMAL, FORMATS, counts_up, is_number
from companion.reading.table import MAX_CELLS, MAX_ROWS, Row, Table, check_size, quote

_SPLIT = {  # ways to split a line at spaces, the safest first
    "runs of spaces": lambda line: re.split(r" {2,}", line),
    "spaces": lambda line: re.split(r" +", line),
    "the first space": lambda line: line.split(" ", 1),
    "the last space": lambda line: line.rsplit(" ", 1),
}


def read_delimited(text: str, decimal: str | None, column_given: bool) -> Table:
    declared = re.match(r'"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE)
    if declared:
        return _separated(text[declared.end() - 1 :], declared[1])
    lines = re.findall(r"(?m)^(?!#|//).*\S.*$", text[:200_000].rstrip(" \t\n"))[:SAMPLE]
    lines = lines or text[:200_000].split("\n")[:SAMPLE]
    if _is_uniq_output(lines):
        rows = (line.strip().partition(" ")[::2] for line in text.split("\n"))
        table = _collect(enumerate(rows, 1), None)
        table.count_column = 0
        return table
    if len(lines) == 1 and (table_of_line := _single_line(text, lines[0].strip(), decimal)):
        return table_of_line

    lines = [line.strip(" ") for line in lines]
    scores = {d: _score(_split_line(line[:10_000], d) for line in lines) for d in "\t;,|"}
    scores |= {way: _score(map(split, lines)) for way, split in _SPLIT.items()}
    best = max(scores.values())
    way = next((d for d in "\t;,|" if 2 * scores[d] > best), max(scores, key=scores.__getitem__))
    if not best:
        return _separated(text, max("\t;,", key="".join(lines).count))
    if way not in "\t;|" and _is_one_column(lines, way, best, decimal, column_given):
        table = _separated(text, "\t")
        if way == "," and not decimal:
            table.notices.append(
                "Each line was read as one number; if the commas separate columns, add a header."
            )
        return table
    table = _spaced(text, way) if way in _SPLIT else _separated(text, way)
    if not column_given and all(map(is_number, lines)):
        doubt = f"{table.describe([0])} holds two columns or the one number {quote(lines[0])}"
        remedy = f"for one number use {DECIMAL}, for columns --column (column=...)"
        if not counts_up(table.column(0)[:SAMPLE]):
            raise ValueError(f"It is unclear whether {doubt}: {remedy}.")
        table.notices.append(f"Read as ranks and counts, though {doubt}: {remedy}.")
    return table


def _is_uniq_output(lines: list[str]) -> bool:
    """`uniq -c` pads its counts to seven places (GNU) or four (BSD)."""
    counts = [re.match(r"( *\d+)(?: |$)", line) for line in lines]
    return any(re.match(r" +\d+ \S", line) for line in lines) and any(
        all(count and len(count[1]) == max(width, len(count[1].strip())) for count in counts)
        for width in (7, 4)
    )


def _single_line(text: str, line: str, decimal: str | None) -> Table | None:
    """Read a lone line of numbers, whose commas may be inside or between them."""
    if not re.fullmatch(r"[-+\d.,eE% \t;|]+", line) or "\n" in text.strip():
        return None
    separator = next((s for s in ("\t", ";", "|", ", ", " ") if s in line), ",")
    check_size(text.count(separator), MAX_ROWS, "numbers")
    cells = [cell.strip() for cell in text.strip().removesuffix(separator[0]).split(separator)]
    if separator == ", " and not all(map(FORMATS[decimal or "."].fullmatch, cells)):
        return None
    rows: list[Row] = [(cell,) for cell in cells if cell or separator != " "]
    return Table(rows, range(1, len(rows) + 1), "line 1, entry", separator, count_column=0)


def _is_one_column(
    lines: list[str], way: str, score: int, decimal: str | None, column_given: bool
) -> bool:
    """Tell the numbers 1,200 and 1 200 from two cells each."""
    numbers = [line for line in lines if is_number(line.strip('"'))]
    if len(numbers) < score:
        return False
    above = lines[: lines.index(numbers[0])]
    if above and way == ",":
        return "," not in above[-1]
    if len(numbers) > score or (above and " " not in above[-1]):
        return True
    padded = any(re.search(r"[, ]0\d", line) for line in numbers)
    below_one = any(line.startswith("0,") for line in numbers[1:])
    stated = decimal is not None and all(map(FORMATS[decimal].fullmatch, numbers))
    return not column_given and (padded or below_one or stated)


def _score(rows: Iterable[list[str]]) -> int:
    """Count the rows that have a number in the same one of several cells."""
    found: dict[tuple[int, int], int] = {}
    for row in rows:
        for i, cell in enumerate(row[:50] if len(row) > 1 else ()):
            if is_number(cell.strip()):
                found[len(row), i] = found.get((len(row), i), 0) + 1
    return max(found.values(), default=0)


def _split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == "\t":
        return [re.sub(r'^"(.*)"$', r"\1", cell) for cell in line.split("\t")]
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def _separated(text: str, delimiter: str) -> Table:
    check_size(text.count(delimiter), MAX_CELLS, "cells")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        table = _collect(((reader.line_num, row) for row in reader), delimiter)
    except csv.Error:  # a stray quotation mark must not swallow the lines after it
        try:
            rows = (_split_line(line, delimiter) for line in text.split("\n"))
            return _collect(enumerate(rows, 1), delimiter)
        except csv.Error as error:
            raise ValueError(
                f"Cannot read a cell near line {reader.line_num}: {error}. Shorten or delete it."
            ) from None
    if '"' in text and (joined := [i for i, row in enumerate(table.rows) if "\n" in "".join(row)]):
        table.notices.append(f"Quoted text spans several lines up to {table.describe(joined)}.")
    return table


def _spaced(text: str, way: str) -> Table:
    check_size(text.count(" ") - 2 * text.count("  "), MAX_CELLS, "cells")

    def rows() -> Iterator[list[str]]:
        for number, line in enumerate(map(str.strip, text.split("\n")), 1):
            if way == "the last space" and re.search(r" \d{1,3} \d{3}$", line):
                raise ValueError(
                    f"On line {number} ({quote(line)}) it is unclear where the count starts. "
                    "Put a tab or a comma between each name and its count."
                )
            yield [line] if line.startswith("# ") else _SPLIT[way](line)

    table = _collect(enumerate(rows(), 1), " ")
    if way.startswith("the"):
        table.notices.append(f"Each line was split into two columns at {way}.")
    return table


def _collect(records: Iterable[tuple[int, Iterable[str]]], delimiter: str | None) -> Table:
    rows: list[Row] = []
    lines = []
    for line, cells in records:
        if any(row := tuple(map(str.strip, cells))):
            rows.append(row)
            lines.append(line)
            check_size(len(rows), MAX_ROWS, "rows")
    return Table(rows, lines, delimiter=delimiter)
