"""Read a popularity profile from a file as people save it."""

from dataclasses import replace

import numpy as np

from companion.limits import MAX_FILE_BYTES, MAX_LOG_BYTES, MAX_MESSAGES
from companion.model.profile import Profile
from companion.reading.columns import Columns, check_alignment
from companion.reading.counts import leave_out_missing, leave_out_units, select_items
from companion.reading.formats import read_tables
from companion.reading.layout import SAMPLE, find_data
from companion.reading.log import add_up
from companion.reading.numbers import check_mark, is_number, parse_column
from companion.reading.source import Content, Source, open_source
from companion.reading.table import BY, Choice, Table, check_size

__all__ = ["read_popularity"]


def read_popularity(
    path: Source,
    column: str | int | None = None,
    *,
    by: str | int | None = None,
    drop_zeros: bool = False,
    drop_missing: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> Profile:
    """Read popularities from a table or a log: delimited text, Markdown, JSON or a workbook.

    The format is detected from the content, and gzip is unpacked. Items keep their order. Nothing
    is printed: what was left out or assumed is in the result's `notices`.

    Args:
        path: A path, or a binary file object, which need not be seekable.
        column: The column of counts, as a header name (case and outer spaces do not matter) or a
            position from 1. Needed only if several columns could be the popularity.
        by: The column of items, as a name or a position. Rows with the same text there are one
            item, whose popularity is their number, or their sum of `column` if that is given.
            Without it, each row is one item.
        drop_missing: Leave out the rows whose count is blank, N/A or <1, instead of refusing.
        drop_zeros: Leave out the rows whose count is zero, instead of refusing the file.
        decimal: The decimal mark, "." or ",". Needed only if the file does not show it.
        encoding: The encoding of a text file without a byte-order mark, such as "cp1251".
        sheet: A workbook's sheet, as a name or a position from 1. By default, the first visible
            sheet that holds a number.

    Returns:
        The counts, the items' names, the column that was used and the notices.

    Raises:
        ValueError: If the file is unreadable, ambiguous or past a limit, or a count is not a
            positive number. The message names the line and the remedy.

    Examples:
        >>> import io
        >>> profile = read_popularity(io.BytesIO(b"title;share\\nAlpha;7,5\\nBeta;2,5"))
        >>> list(profile), profile.names, profile.column
        ([7.5, 2.5], ('Alpha', 'Beta'), 'share')
    """
    check_mark(decimal)
    notices: list[str] = []
    with open_source(path) as stream:
        content = Content(stream, MAX_FILE_BYTES if by is None else MAX_LOG_BYTES)
        tables, column = read_tables(
            content, notices, column=column, by=by, decimal=decimal, encoding=encoding, sheet=sheet
        )
        if by is None:
            profile = _one_item_a_row(next(tables), column, decimal, drop_zeros, drop_missing)
        else:
            table, label = add_up(tables, by, column, decimal, drop_missing)
            counts = np.array(table.column(1), np.float64)
            if column is not None:
                counts = select_items(table, counts, 1, 0, drop_zeros)
            profile = Profile(counts, tuple(map(str, table.column(0))), label, tuple(table.notices))
    return replace(profile, notices=(*notices, *profile.notices))


def _one_item_a_row(
    table: Table, column: Choice, decimal: str | None, drop_zeros: bool, drop_missing: bool
) -> Profile:
    find_data(table, column)
    if not any(is_number(cell) for row in table.rows[:SAMPLE] for cell in row):
        seen = f" on or after {table.describe([0])}" if table.rows else ""
        stored = " Formulas need their values saved." if table.unit == "row" else ""
        raise ValueError(
            f"Found no counts{seen}. Give one positive number for each item.{stored} {BY}"
        )
    columns = Columns(table)
    index = columns.find_counts(column)
    names = columns.find_names(index)
    repeats = columns.find_repeats(index, names)
    try:
        check_alignment(table, index)
        leave_out_units(table, index, names)
        leave_out_missing(table, index, drop_missing)
        counts, _ = parse_column(table, index, decimal)
        counts = select_items(table, counts, index, names, drop_zeros)
        check_size(len(counts), MAX_MESSAGES, "rows")
    except ValueError as error:
        raise ValueError(f"{error} {BY}" if repeats else str(error)) from None
    return Profile(
        counts,
        None if names is None else tuple(map(str, table.column(names))),
        columns.label(index),
        (*table.notices, *repeats),
    )
