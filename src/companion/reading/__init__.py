"""Read a popularity profile from a file as people save it."""

from collections import Counter, defaultdict

import numpy as np

from companion.model.profile import MAX_MESSAGES, Profile
from companion.reading.columns import Columns
from companion.reading.counts import select_items
from companion.reading.delimited import read_delimited
from companion.reading.json_rows import is_json, read_json
from companion.reading.layout import SAMPLE, find_data
from companion.reading.numbers import check_mark, is_number, parse_column
from companion.reading.source import Source, decode, read_bytes
from companion.reading.table import check_size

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
    """Read one popularity for each row of a CSV, TSV, text, JSON or xlsx file.

    The format is detected from the content. Rows keep their order, and repeated names are not
    merged. Nothing is printed: what was left out or assumed is in the result's `notices`.

    Args:
        path: A path, or a binary file object, which need not be seekable.
        column: The column of counts, as a header name (case and outer spaces do not matter) or a
            position from 1. Needed only if several columns could be the popularity.
        by: The column whose equal values are one item. An item's popularity is its number of
            rows, or their sum of `column`.
        drop_missing: Leave out the rows that have no count, instead of refusing the file.
        drop_zeros: Leave out the rows whose count is zero, instead of refusing the file.
        decimal: The decimal mark, "." or ",". Needed only if the file does not show it.
        encoding: The encoding of a text file without a byte-order mark, such as "cp1251".
        sheet: A workbook's sheet, as a name or a position from 1. By default, the first visible
            sheet that holds a number.

    Returns:
        The counts, the items' names, the column that was used and the notices.

    Raises:
        ValueError: If the file is unreadable, ambiguous or too large (100 MB or 1,000,000 items),
            or a count is not a positive number. The message names the line and the remedy.

    Examples:
        >>> import io
        >>> profile = read_popularity(io.BytesIO(b"title;share\\nAlpha;7,5\\nBeta;2,5"))
        >>> list(profile), profile.names, profile.column
        ([7.5, 2.5], ('Alpha', 'Beta'), 'share')
    """
    check_mark(decimal)
    data = read_bytes(path)
    notices: list[str] = []
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from companion.reading.workbook import read_workbook  # loads openpyxl

        table = read_workbook(data, sheet)
    else:
        if sheet is not None:
            notices.append(f"The file is not a workbook, so the sheet {sheet!r} was ignored.")
        text = decode(data, encoding, notices)
        given = column is not None
        table = read_json(text) if is_json(text) else read_delimited(text, decimal, given)
    find_data(table, column)
    if by is not None and column is None:
        tally = Counter(table.column(Columns(table).requested(by)))
        return Profile(np.array([*tally.values()], float), tuple(tally), None, tuple(notices))
    if not any(is_number(cell) for row in table.rows[:SAMPLE] for cell in row):
        seen = f" on or after {table.describe([0])}" if table.rows else ""
        raise ValueError(f"Found no counts{seen}. Give one positive number for each item.")

    columns = Columns(table)
    index = columns.find_counts(column)
    names = columns.find_names(index) if by is None else columns.requested(by)
    if drop_missing:
        missing = [i for i, cell in enumerate(table.column(index)) if not is_number(cell)]
        table.leave_out(missing, "missing")
    counts = select_items(table, parse_column(table, index, decimal), index, names, drop_zeros)
    if by is not None and names is not None:
        sums: defaultdict[str, float] = defaultdict(float)
        for name, count in zip(table.column(names), counts, strict=True):
            sums[name] += count
        said = (*notices, *table.notices)
        return Profile(np.array([*sums.values()]), tuple(sums), columns.label(index), said)
    check_size(len(counts), MAX_MESSAGES, "rows")
    return Profile(
        counts,
        None if names is None else tuple(map(str, table.column(names))),
        columns.label(index),
        (*notices, *table.notices),
    )
