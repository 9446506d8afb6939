"""Add up the rows of a log, one block at a time."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain

from companion.limits import MAX_FILE_BYTES, MAX_MESSAGES
from companion.reading.columns import Columns, check_alignment
from companion.reading.counts import check_counts, leave_out_units, report_missing
from companion.reading.layout import SAMPLE, find_data
from companion.reading.numbers import is_number, parse_column
from companion.reading.table import Choice, StoredNumber, Table, check_size, quote
from companion.reading.words import fold, is_heading, is_missing

_COMMENT = re.compile(r"#[\w-]+:|(#+|//)(\s|$)")  # but "#tag" is an id


def add_up(
    blocks: Iterator[Table],
    by: str | int,
    column: Choice,
    decimal: str | None,
    drop_missing: bool,
) -> tuple[Table, str | None]:
    """Return one row of id and count for each item, and the label of the column that was summed."""
    first = next(blocks)
    is_json = first.unit == "entry"
    if column is not None:
        find_data(first, column)
    elif first.header is None and first.count_column is None:
        _take_header(first, by)
    if not first.rows:
        raise ValueError("Found no rows. Give a log with one request in each row.")
    columns = Columns(first)
    key = columns.requested(by, "by")
    value = None if column is None else columns.find_counts(column)
    if value is not None:
        if value == key:
            raise ValueError(
                f"The items and counts are both {by!r}. To count rows, give only --by."
            )
        leave_out_units(first, value, key)

    sums: defaultdict[str, float] = defaultdict(float)
    result = Table([], lines := list[int](), first.unit, notices=list(first.notices))
    first.notices.clear()
    skipped: Counter[str] = Counter()
    examples: dict[str, str] = {}
    size = 0

    def skip(block: Table, rows: list[int], reason: str) -> None:
        if rows:
            skipped[reason] += len(rows)
            examples.setdefault(reason, block.describe(rows[:3]))
            block.leave_out(rows)

    for block in chain([first], blocks):
        if not is_json:
            skip(block, _comments(block), "comments")
            skip(block, [i for i, r in enumerate(block.rows) if r == first.header], "the header")
        elif block.header and first.header:
            block.reorder(first.header)
        block.header = first.header
        gaps = {i for i, name in enumerate(block.column(key)) if not name}
        if value is not None:
            gaps.update(i for i, cell in enumerate(block.column(value)) if is_missing(cell))
        skip(block, sorted(gaps), "missing")
        amounts = [1.0] * len(block.rows)
        if value is not None and block.rows:
            check_alignment(block, value)
            counts, decimal = parse_column(block, value, decimal)
            check_counts(block, counts)
            amounts = counts.tolist()
        for name, line, amount in zip(block.column(key), block.lines, amounts, strict=True):
            if name not in sums:
                lines.append(line)
                size += len(name)
            sums[name] += amount
        check_size(len(sums), MAX_MESSAGES, "different items")
        check_size(size, MAX_FILE_BYTES, "characters in its items' names")
        result.notices += block.notices[: max(0, 10 - len(result.notices))]

    if missing := skipped.pop("missing", 0):
        what = "id" if value is None else "id or the count"
        report_missing(result, what, missing, examples["missing"], drop_missing)
    for reason, number in sorted(skipped.items()):
        more = f" and others, {number:,} in all" if number > 3 else ""
        result.notices.append(f"Left out as {reason}: {examples[reason]}{more}.")
    if not sums:
        raise ValueError("Found no rows with an id. Choose another column with --by (by=...).")
    if blank := next((name for name in sums if name != "/" and is_missing(name)), None):
        result.notices.append(
            f"Kept as an item, although it may stand for no id: {quote(blank)}; "
            "delete its rows if it does."
        )
    result.rows = [(name, StoredNumber(f"{total:.17g}")) for name, total in sums.items()]
    return result, None if value is None else columns.label(value)


def _comments(table: Table) -> list[int]:
    return [i for i, row in enumerate(table.rows) if _COMMENT.match(row[0])]


def _take_header(table: Table, by: str | int) -> None:
    """A log may hold no number. Its header holds the name `by`, or is unlike the rows below it."""
    rows = table.rows[:SAMPLE]
    if not fold(by).isdecimal():
        named = (i for i, row in enumerate(rows) if fold(by) in (fold(c).lstrip("# ") for c in row))
        if (at := next(named, None)) is not None:
            table.header = (rows[at][0].lstrip("# "), *rows[at][1:])
            table.leave_out(range(at), "titles")
            table.leave_out([0])
            return
    data = sorted(set(range(len(rows))) - set(_comments(table)))
    wide = [i for i in data if any(rows[i][1:])]
    at, *below = (wide if 2 * len(wide) > len(data) else data) or [0]
    others = [rows[i] for i in below if len(rows[i]) == 1 or rows[i] != rows[at]]
    columns = list(zip(rows[at], *others, strict=False)) if others else []
    if columns and not any(is_number(top) or top in rest for top, *rest in columns):
        if any(is_heading(top) or all(map(is_number, rest)) for top, *rest in columns):
            table.header = rows[at]
            table.leave_out([at], "the header")
        else:
            table.notices.append(
                f"Read {table.describe([at])} as data; if it is the header, give --by its name."
            )
    table.leave_out(range(at), "titles or comments")
