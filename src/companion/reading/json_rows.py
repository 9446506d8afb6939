"""From JSON and JSON Lines to rows."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import zip_longest
from typing import TypeAlias

from companion.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from companion.reading.layout import numeric_columns
from companion.reading.table import Choice, Row, StoredNumber, Table, check_size, quote
from companion.reading.words import IDENTIFIER, POPULARITY, RANK, fold, says

Object: TypeAlias = tuple[tuple[str, "Value"], ...]
Value: TypeAlias = "Object | list[Value] | str | float | None"

# An object becomes a tuple of its pairs, which keeps repeated keys; an array is a list.
_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_int=StoredNumber, parse_float=StoredNumber
)
_COMMENTS = re.compile(r"(?:\s*+(?://|#).*+)*+")
_START = re.compile(r"""\s*(\{\s*["'}]|\[\s*([\[{"'\]]|([-+.\deE]+|null|NaN)\s*(,|\]\s*\Z)))""")


def is_json(text: str) -> bool:
    return _START.match(_uncommented(text)) is not None


def is_json_lines(text: str) -> bool:
    two_documents = r"\s*[\[{].*[\]}][ \t]*\n\s*[\[{]"
    return is_json(text) and re.match(two_documents, _uncommented(text)) is not None


def _uncommented(text: str) -> str:
    """Blank the comment lines on top, so that the others keep their numbers."""
    comments = match[0] if (match := _COMMENTS.match(text)) else ""
    return "\n" * comments.count("\n") + text[len(comments) :]


def read_json(text: str, column: Choice) -> tuple[Table, Choice]:
    """Return the rows, and what is left of `column` once it has chosen a list."""
    if '"' not in text and text.count("[") == 1:
        check_size(text.count(","), MAX_ROWS, "rows")
    with _checked(text, 1):
        try:
            return _table(_DECODER.decode(_uncommented(text)), column)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
    return read_json_lines(text, 1), column


def read_json_lines(text: str, first: int) -> Table:
    with _checked(text, first):
        joined = re.sub(r"([\]}])(?=[ \t]*\n\s*[\[{])", r"\1,", _uncommented(text))
        table = _from_array(_DECODER.decode(f"[{joined}]"))
    table.lines = range(first, first + len(table.rows))
    return table


@contextmanager
def _checked(text: str, first: int) -> Iterator[None]:
    check_size(text.count(",") + text.count("["), MAX_CELLS, "cells")
    try:
        yield
    except json.JSONDecodeError as error:
        raise ValueError(
            f"The JSON is broken on line {first - 1 + error.lineno}, column {error.colno}, at "
            f"{quote(error.doc[error.pos :][:20])}: {error.msg}. Correct it or export again."
        ) from None
    except RecursionError:
        raise ValueError("The JSON is nested too deeply. Give a flat list of counts.") from None


def _table(value: Object | list[Value], column: Choice) -> tuple[Table, Choice]:
    check_size(len(value), MAX_ROWS, "rows")
    if isinstance(value, list):
        if (
            len(value) == 1
            and isinstance(value[0], tuple)
            and any(type(v) is list for _, v in value[0])
        ):
            return _table(value[0], column)
        return _from_array(value), column
    keys = tuple(_cell(key) for key, _ in value)
    arrays = [(key, item) for key, item in value if isinstance(item, list)]
    objects = [(key, item) for key, item in value if isinstance(item, tuple)]
    lists = list(_lists_of_records(value))
    if len(arrays) == len(value) > 1 and (
        not lists or (len(lists) < len(arrays) and len({len(item) for _, item in arrays}) == 1)
    ):
        return _from_columns(keys, [item for _, item in arrays]), column
    if len(objects) == len(value) > 1:
        fields = [[key for key, cell in item if not isinstance(cell, list)] for _, item in objects]
        if fields.count(fields[0]) == len(fields) and any(says(k, POPULARITY[0]) for k in keys):
            cells = [[cell for _, cell in item] for _, item in objects]  # as pandas writes a table
            return _from_columns(keys, cells), column
        if not lists or set(fields[0]) & set(fields[1]):
            return _from_array([(("key", key), *record) for key, record in objects]), column
    if len(arrays or objects) == 1 and len(lists) < 2:
        key, inner = (arrays or objects)[0]
        numbers = sum(isinstance(other, StoredNumber) for _, other in value)
        if numbers < 2 or says(key, *POPULARITY) or (arrays and tuple in map(type, inner)):
            table, column = _table(inner, column)
            table.notices.append(f"Read only what the JSON holds under {quote(key)}.")
            return table, column
    if lists:
        return _choose(lists, column)
    return _entries([(_cell(key), _cell(item)) for key, item in value], count_column=1), column


def _lists_of_records(value: Object, path: str = "") -> Iterator[tuple[str, list[Value]]]:
    for key, item in value:
        if isinstance(item, tuple):
            yield from _lists_of_records(item, f"{path}{key}.")
        elif isinstance(item, list) and set(map(type, item)) in ({tuple}, {list}):
            yield path + key, item


def _choose(lists: list[tuple[str, list[Value]]], column: Choice) -> tuple[Table, Choice]:
    """Take the list that `column` names, as LIST, LIST.KEY or KEY, or else the one with counts."""
    found: list[list[tuple[str, Table, Choice]]] = [[], [], [], []]  # the surest first
    for name, items in lists:
        table = _from_array(items)
        header = table.header or ()
        numeric = [header[i] if header else "" for i in numeric_columns(table.rows)]
        options = {fold(name): None} | {fold(f"{name}.{key}"): key for key in header}
        if column is not None and fold(column) in map(fold, header):
            found[1].append((name, table, column))
        elif column is not None and fold(column) in options:
            found[0].append((name, table, options[fold(column)]))
        elif any(not says(key, RANK, IDENTIFIER) for key in numeric):
            found[2 if any(says(k, *POPULARITY) for k in numeric) else 3].append(
                (name, table, column)
            )
    best = next(filter(None, found), [])
    names = ", ".join(quote(name) for name, *_ in (best if best[1:] else lists)[:20])
    remedy = "with --column LIST or --column LIST.KEY (column=...)"
    if len(best) != 1:
        fault = "Several lists hold" if best else "No list holds"
        raise ValueError(f"{fault} counts in the JSON: {names}. Choose one {remedy}.")
    name, table, column = best[0]
    table.notices.append(
        f"Read {quote(name)} of the JSON's lists {names}; choose another {remedy}."
    )
    return table, column


def _from_columns(header: Row, columns: list[list[Value]]) -> Table:
    check_size(len(columns) * max(map(len, columns)), MAX_CELLS, "cells")
    return _entries([tuple(map(_cell, row)) for row in zip_longest(*columns)], header=header)


def _from_array(items: list[Value]) -> Table:
    check_size(len(items), MAX_ROWS, "rows")
    first = items[0] if items else None
    if not isinstance(first, list | tuple):
        return _entries([(_cell(item),) for item in items], count_column=0)
    for number, item in enumerate(items, 1):
        if type(item) is not type(first):
            raise ValueError(
                f"Entry {number} ({quote(_cell(item))}) is of another kind than entry 1. "
                "Make all entries numbers, all pairs or all records."
            )
    if isinstance(first, list):
        return _entries(
            [tuple(map(_cell, item)) or ("",) for item in items if isinstance(item, list)]
        )
    records = [item for item in items if isinstance(item, tuple)]
    keys = list(dict.fromkeys(key for item in records for key, _ in item))
    check_size(len(keys) * len(items), MAX_CELLS, "cells")
    check_size(len(keys), MAX_COLUMNS, "columns")
    rows = []
    for number, item in enumerate(records, 1):
        if len(record := dict(item)) < len(item):
            raise ValueError(f"Entry {number} has the same key twice. Remove one of the two.")
        rows.append(tuple([_cell(record.get(key, "")) for key in keys]))
    return _entries(rows, header=tuple(map(_cell, keys)))


def _entries(rows: list[Row], header: Row | None = None, count_column: int | None = None) -> Table:
    return Table(rows, range(1, len(rows) + 1), "entry", header=header, count_column=count_column)


def _cell(value: Value) -> str:
    if isinstance(value, StoredNumber):
        return value
    if isinstance(value, str):
        # JSON allows lone surrogates, which cannot be printed.
        return (value if value.isascii() else value.encode(errors="replace").decode()).strip()
    if value is None:
        return ""
    return "[...]" if isinstance(value, list | tuple) else json.dumps(value)
