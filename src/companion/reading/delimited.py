"""From text with delimiters or spaces to rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from companion.limits import MAX_CELLS, MAX_ROWS
from companion.reading.layout import SAMPLE
from companion.reading.numbers import DECIMAL, FORMATS, counts_up, is_number
from companion.reading.table import Row, Table, check_size, quote
from companion.reading.words import fold, is_heading

_DELIMITERS = "\t;,|"  # the safest first
_SPLIT: dict[str, Callable[[str], list[str]]] = {  # other ways to split a line
    "runs of spaces": re.compile(r" {2,}").split,
    "spaces": lambda line: list(filter(None, line.split(" "))),
    "the first space": lambda line: line.split(" ", 1),
    "the last space": lambda line: line.rsplit(" ", 1),
    "double colons": lambda line: line.split("::"),
}
_DECLARED = re.compile(r'\A"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)


def read_delimited(text: str, decimal: str | None, column_given: bool) -> Table:
    if declared := _DECLARED.match(text):
        return _separated(text[declared.end() :], declared[1])
    lines = _sample(text)
    if _is_uniq_output(lines):
        rows = (line.strip().partition(" ")[::2] for line in text.split("\n"))
        table = _collect(enumerate(rows, 1), None)
        table.count_column = 0
        return table
    if len(lines) == 1 and (table_of_line := _single_line(text, lines[0].strip(), decimal)):
        return table_of_line

    lines = [line.strip(" ") for line in lines]
    notices: list[str] = []
    way, best = _find_way(lines, notices, _holds_number)
    if not best:
        return _separated(text, max("\t;,", key="".join(lines).count))
    if way not in "\t;|" and _is_one_column(lines, way, best, decimal, column_given):
        table = _separated(text, "\t")
        if way == "," and not decimal:
            table.notices.append(
                "Each line was read as one number; if the commas separate columns, add a header."
            )
        return table
    table = _split(text, way)
    table.notices += notices
    if way.startswith("the"):
        table.notices.append(f"Each line was split into two columns at {way}.")
    if not column_given and all(map(is_number, lines)):
        doubt = f"{table.describe([0])} holds two columns or the one number {quote(lines[0])}"
        remedy = f"for one number use {DECIMAL}, for columns --column (column=...)"
        if not counts_up(table.column(0)[:SAMPLE]):
            raise ValueError(f"It is unclear whether {doubt}: {remedy}.")
        table.notices.append(f"Read as ranks and counts, though {doubt}: {remedy}.")
    return table


def read_delimited_log(
    blocks: Iterator[tuple[int, str]], by: str | int, column_given: bool
) -> Iterator[Table]:
    """Split every block as the first. A log may hold no number, so its rows' widths decide."""
    _, text = next(blocks)
    # A web server quotes its requests between spaces, with any delimiter inside.
    lines = [re.sub(r'(?<=[^,;|\s]) "[^"]*"', " x", line.strip(" ")) for line in _sample(text)]
    position = int(fold(by)) if fold(by).isdecimal() else 1
    notices: list[str] = []
    way, score = _find_way(lines, notices, _holds_number)
    if column_given:
        way = "the first space" if _is_uniq_output(_sample(text)) else way
    else:
        numbered = 2 * score > len(lines)
        way, score = _find_way(lines, notices := [], lambda row, _: len(row) >= position)
        # A list of titles has spaces too, but no column of numbers and no common width.
        split = 2 * score > len(lines) if way in _DELIMITERS else numbered or score == len(lines)
        if way.startswith("the"):
            way, split = "spaces", numbered
        if position == 1 and (not split or fold(lines[0]) == fold(by)):
            way = "\t"
    if declared := _DECLARED.match(text):
        way, text = declared[1], text[declared.end() :]
    elif way in _SPLIT:
        notices.append(f"Each line was split into columns at {way}.")
    for first, block in chain([(1, text)], blocks):
        table = _split(block, way, first)
        table.notices += notices if first == 1 else []
        yield table


def _sample(text: str) -> list[str]:
    lines = re.findall(r"(?m)^(?!#|//).*\S.*$", text[:200_000].rstrip(" \t\n"))
    return (lines or text[:200_000].split("\n"))[:SAMPLE]


def _holds_number(row: list[str], index: int) -> bool:
    return is_number(row[index].strip())


def _find_way(
    lines: list[str], notices: list[str], fits: Callable[[list[str], int], bool]
) -> tuple[str, int]:
    """Choose how to split, by how many rows have one width and a cell that `fits` in one place."""
    rows = {d: [_split_line(line[:10_000], d) for line in lines] for d in _DELIMITERS}
    rows |= {way: list(map(split, lines)) for way, split in _SPLIT.items()}
    scores = {}
    for way, split in rows.items():
        wide = [row for row in split if len(row) > 1]
        found = Counter((len(r), i) for r in wide for i in range(min(len(r), 50)) if fits(r, i))
        scores[way] = max(found.values(), default=0)
    best = max(scores.values())
    ways = [d for d in _DELIMITERS if 2 * scores[d] > best]
    way = ways[0] if ways else next(way for way in (*_DELIMITERS, *_SPLIT) if scores[way] == best)
    if way == "," and not all(map(is_number, lines[1:])):
        for rival in ("|", *_SPLIT):
            if scores[rival] >= scores[","] and _keeps_numbers(rival, rows[rival], lines, notices):
                return rival, best
    return way, best


def _keeps_numbers(rival: str, rows: list[list[str]], lines: list[str], notices: list[str]) -> bool:
    """Tell whether the commas lie inside numbers that another way of splitting keeps whole."""
    cells = [(i, cell.strip()) for i, row in enumerate(rows) if row[1:] for cell in row]
    cut = [(i, cell) for i, cell in cells if re.search(r"\d,\d", cell) and is_number(cell)]
    if not cut or all(any(cell.endswith(",") for cell in rows[i]) for i, _ in cut):
        return False
    first, number = cut[0]
    if first and "," in lines[first - 1] and (rival != "|" or "|" not in lines[first - 1]):
        return False  # a header with commas
    if rival in ("|", "runs of spaces"):
        return True
    # At single spaces, "Apollo 13,200" reads both ways.
    headed = first > 0 and any(map(is_heading, rows[first - 1][1:]))
    plain = any(is_number(cell) and "," not in lines[i] for i, cell in cells if i > first)
    if headed or plain or any(re.search(r",0\d", cell) for _, cell in cut):
        return True
    notices[:] = [f"{quote(number)} was split at its comma; if it is one number, add a header."]
    return False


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


def _split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == "\t":
        return [re.sub(r'^"(.*)"$', r"\1", cell) for cell in line.split("\t")]
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def _split(text: str, way: str, first: int = 1) -> Table:
    return _spaced(text, way, first) if way in _SPLIT else _separated(text, way, first)


def _separated(text: str, delimiter: str, first: int = 1) -> Table:
    check_size(text.count(delimiter), MAX_CELLS, "cells")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        table = _collect(((first - 1 + reader.line_num, row) for row in reader), delimiter)
    except csv.Error:  # a stray quotation mark must not swallow the lines after it
        try:
            rows = (_split_line(line, delimiter) for line in text.split("\n"))
            return _collect(enumerate(rows, first), delimiter)
        except csv.Error as error:
            raise ValueError(
                f"Cannot read a cell near line {first - 1 + reader.line_num}: {error}. "
                "Shorten or delete it."
            ) from None
    if '"' in text and (joined := [i for i, row in enumerate(table.rows) if "\n" in "".join(row)]):
        table.notices.append(f"Quoted text spans several lines up to {table.describe(joined)}.")
    return table


def _spaced(text: str, way: str, first: int) -> Table:
    check_size(text.count("::") + text.count(" ") - 2 * text.count("  "), MAX_CELLS, "cells")

    def rows() -> Iterator[list[str]]:
        for number, line in enumerate(map(str.strip, text.split("\n")), first):
            if way == "the last space" and re.search(r" \d{1,3} \d{3}$", line):
                raise ValueError(
                    f"On line {number} ({quote(line)}) it is unclear where the count starts. "
                    "Put a tab or a comma between each name and its count."
                )
            yield [line] if line.startswith("# ") else _SPLIT[way](line)

    return _collect(enumerate(rows(), first), " ")


def _collect(records: Iterable[tuple[int, Iterable[str]]], delimiter: str | None) -> Table:
    rows: list[Row] = []
    lines = []
    for line, cells in records:
        if any(row := tuple(map(str.strip, cells))):
            rows.append(row)
            lines.append(line)
            check_size(len(rows), MAX_ROWS, "rows")
    return Table(rows, lines, delimiter=delimiter)
