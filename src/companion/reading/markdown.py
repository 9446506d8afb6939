"""From a Markdown table, or one that a database's shell has drawn, to rows."""

import re

from companion.limits import MAX_CELLS, MAX_ROWS
from companion.reading.table import Table, check_size

_RULE = r"[ \t:|+]*+-[-: \t|+]*+"
_HEADER = re.compile(rf"(?m)^(?=.*\|)(.*+)\n(?=.*[|+])(?=\||.*--){_RULE}$")


def is_markdown(text: str) -> bool:
    return _HEADER.search(text[:200_000]) is not None


def read_markdown(text: str) -> Table:
    """Read the first table: the line above a rule, and the lines with bars below it."""
    check_size(text.count("|"), MAX_CELLS, "cells")
    header = _HEADER.search(text)
    assert header
    lines = text.split("\n")
    start = end = text.count("\n", 0, header.start())
    while end < len(lines) and ("|" in lines[end] or re.fullmatch(_RULE, lines[end])):
        end += 1
    check_size(end - start, MAX_ROWS, "rows")
    kept = [i for i, line in enumerate(lines) if line.strip() and not re.fullmatch(_RULE, line)]
    table = Table([_cells(lines[i]) for i in kept], [i + 1 for i in kept], delimiter="|")
    outside = [at for at, i in enumerate(kept) if not start <= i < end]
    table.leave_out(outside, "text around the table")
    table.header = _cells(header[1])
    table.leave_out([at for at, row in enumerate(table.rows) if not any(row)])
    table.leave_out([0] if start in kept and any(table.header) else [])
    return table


def _cells(line: str) -> tuple[str, ...]:
    cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
    return tuple(re.sub(r"^(\*\*|`)(.+)\1$", r"\2", c.strip()).replace(r"\|", "|") for c in cells)
