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

# An object becomes a tuple of its pairs, which keeps repeated keys; an array is a list.
_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_int=StoredNumber, parse_float=StoredNumber
)
_START = re.compile(r"""\s*(\{\s*["'}]|\[\s*([\[{"'\]]|([-+.\deE]+|null|NaN)\s*(,|\]\s*\Z)))""")


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def read_json(text: str) -> Table:
    check_size(text.count(",") + text.count("["), MAX_CELLS, "cells")
    if '"' not in text and text.count("[") == 1:
        check_size(text.count(","), MAX_ROWS, "rows")
    try:
        return _table(_parse(text))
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
    if len(arrays) > 1 and len(arrays) == len(value):
        rows = [tuple(map(_cell, row)) for row in zip_longest(*(item for _, item in arrays))]
        return _entries(rows, header=tuple(_cell(key) for key, _ in arrays))
    if len(arrays or nested) == 1 and len(value) - len(nested) < 10:
        key, item = (arrays or nested)[0]
        table = _table(item)
        table.notices.append(f"Read only what the JSON holds under {quote(key)}.")
        return table
    if nested and len(nested) == len(value) and not arrays:
        return _from_array([(("key", key), *record) for key, record in value])
    return _entries([(_cell(key), _cell(item)) for key, item in value], count_column=1)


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
        return value.strip().encode(errors="replace").decode()  # JSON allows lone surrogates
    return "[...]" if isinstance(value, list | tuple) else json.dumps(value)
