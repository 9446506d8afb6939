"""From JSON and JSON Lines to rows."""

import json
import re
from itertools import zip_longest
from typing import Any

from companion.reading.table import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    Row,
    StoredNumber,
    Table,
    check_size,
    quote,
)
from companion.reading.words import POPULARITY, says

# An object becomes a tuple of its pairs, which keeps repeated keys; an array is a list.
_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_int=StoredNumber, parse_float=StoredNumber
)
_COMMENTS = re.compile(r"(?:\s*+(?://|#).*+)*+")
_START = re.compile(r"""\s*(\{\s*["'}]|\[\s*([\[{"'\]]|([-+.\deE]+|null|NaN)\s*(,|\]\s*\Z)))""")


def is_json(text: str) -> bool:
    return _START.match(_uncommented(text)) is not None


def _uncommented(text: str) -> str:
    """Blank the comment lines on top, so that the others keep their numbers."""
    comments = match[0] if (match := _COMMENTS.match(text)) else ""
    return "\n" * comments.count("\n") + text[len(comments) :]


def read_json(text: str) -> Table:
    check_size(text.count(",") + text.count("["), MAX_CELLS, "cells")
    if '"' not in text and text.count("[") == 1:
        check_size(text.count(","), MAX_ROWS, "rows")
    try:
        return _table(_parse(text := _uncommented(text)))
    except json.JSONDecodeError as error:
        raise ValueError(
            f"The JSON is broken on line {error.lineno}, column {error.colno}, at "
            f"{quote(text[error.pos : error.pos + 20])}: {error.msg}. Correct it or export again."
        ) from None
    except RecursionError:
        raise ValueError("The JSON is nested too deeply. Give a flat list of counts.") from None


def _parse(text: str) -> Any:
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
    return _DECODER.decode("[" + re.sub(r"(?<=[\]}])(?=[ \t]*\n\s*[\[{])", ",", text) + "]")


def _table(value: Any) -> Table:
    check_size(len(value), MAX_ROWS, "rows")
    if isinstance(value, list):
        return _from_array(value)
    nested = [(key, item) for key, item in value if isinstance(item, list | tuple)]
    arrays = [(key, item) for key, item in nested if isinstance(item, list)]
    if len(nested) == len(value) > 1 and len(arrays) in (0, len(value)):
        keys = tuple(_cell(key) for key, _ in value)
        if arrays:
            return _from_columns(keys, [item for _, item in value])
        if len({tuple(key for key, _ in item) for _, item in value}) == 1 and any(
            says(key, POPULARITY[0]) for key in keys
        ):  # as pandas writes a table
            return _from_columns(keys, [[cell for _, cell in item] for _, item in value])
        return _from_array([(("key", key), *record) for key, record in value])
    if len(arrays or nested) == 1:
        key, item = (arrays or nested)[0]
        numbers = sum(isinstance(other, StoredNumber) for _, other in value)
        if numbers < 2 or says(key, *POPULARITY) or (arrays and tuple in map(type, item)):
            table = _table(item)
            table.notices.append(f"Read only what the JSON holds under {quote(key)}.")
            return table
    return _entries([(_cell(key), _cell(item)) for key, item in value], count_column=1)


def _from_columns(header: Row, columns: list[list[Any]]) -> Table:
    check_size(len(columns) * max(map(len, columns)), MAX_CELLS, "cells")
    return _entries([tuple(map(_cell, row)) for row in zip_longest(*columns)], header=header)


def _from_array(items: list[Any]) -> Table:
    first = items[0] if items else None
    if len(items) == 1 and isinstance(first, tuple) and any(type(v) is list for _, v in first):
        return _table(first)
    if not isinstance(first, list | tuple):
        return _entries([(_cell(item),) for item in items], count_column=0)
    for number, item in enumerate(items, 1):
        if type(item) is not type(first):
            raise ValueError(
                f"Entry {number} ({quote(_cell(item))}) is of another kind than entry 1. "
                "Make all entries numbers, all pairs or all records."
            )
    if isinstance(first, list):
        return _entries([tuple(map(_cell, item)) or ("",) for item in items])
    keys = list(dict.fromkeys(key for item in items for key, _ in item))
    check_size(len(keys) * len(items), MAX_CELLS, "cells")
    check_size(len(keys), MAX_COLUMNS, "columns")
    rows = []
    for number, item in enumerate(items, 1):
        if len(record := dict(item)) < len(item):
            raise ValueError(f"Entry {number} has the same key twice. Remove one of the two.")
        rows.append(tuple([_cell(record.get(key, "")) for key in keys]))
    return _entries(rows, header=tuple(map(_cell, keys)))


def _entries(rows: list[Row], **layout: Any) -> Table:
    return Table(rows, range(1, len(rows) + 1), "entry", **layout)


def _cell(value: Any) -> str:
    if isinstance(value, StoredNumber):
        return value
    if isinstance(value, str):
        # JSON allows lone surrogates, which cannot be printed.
        return (value if value.isascii() else value.encode(errors="replace").decode()).strip()
    if value is None:
        return ""
    return "[...]" if isinstance(value, list | tuple) else json.dumps(value)
