"""Recognise a file's format by its content, and turn it into tables."""

from collections.abc import Iterator
from itertools import chain

from companion.limits import MAX_FILE_BYTES, MAX_LINES
from companion.reading.delimited import read_delimited, read_delimited_log
from companion.reading.json_rows import is_json, is_json_lines, read_json, read_json_lines
from companion.reading.markdown import is_markdown, read_markdown
from companion.reading.source import Content, decode
from companion.reading.table import Choice, Table, check_size
from companion.reading.workbook import SIGNATURES, read_workbook


def read_tables(
    content: Content,
    notices: list[str],
    *,
    column: Choice,
    by: Choice,
    decimal: str | None,
    encoding: str | None,
    sheet: Choice,
) -> tuple[Iterator[Table], Choice]:
    """Return one table, or one for each block of a log, and the column that is left to choose."""
    if content.start.startswith(SIGNATURES):
        content.limit = MAX_FILE_BYTES
        return iter([read_workbook(content.readall(), sheet)]), column
    if sheet is not None:
        notices.append(f"The file is not a workbook, so the sheet {sheet!r} was ignored.")
    rest = decode(content, encoding, notices, whole=by is None)
    _, text = next(rest, (1, ""))
    if by is not None:
        blocks = chain([(1, text)], rest)
        if is_json_lines(text):
            return (read_json_lines(block, first) for first, block in blocks), column
        if not (is_json(text) or is_markdown(text)):
            return read_delimited_log(blocks, by, column is not None), column
        content.limit = MAX_FILE_BYTES
        text = "".join(block for _, block in blocks)
        check_size(text.count("\n"), MAX_LINES, "lines")
    if is_json(text):
        table, key = read_json(text, by if column is None else column)
        return iter([table]), None if column is None else key
    if is_markdown(text):
        return iter([read_markdown(text)]), column
    return iter([read_delimited(text, decimal, column is not None)]), column
