"""The rows that every format is turned into."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from companion.limits import MAX_CELLS, MAX_FILE_BYTES, MAX_LINES, MAX_MESSAGES, MAX_ROWS

BY = "If each row is a request, name the column of items with --by (by=...)."

Row = tuple[str, ...]
Choice = str | int | None  # a column or a sheet, by name or position


class StoredNumber(str):
    """A cell that JSON or a workbook stores as a number, so that no local format applies."""

    __slots__ = ()


@dataclass
class Table:
    """Rows of text, each with the number by which a person finds it in the file."""

    rows: list[Row]
    lines: Sequence[int]
    unit: str = "line"
    delimiter: str | None = None
    header: Row | None = None
    count_column: int | None = None  # set where the format itself says which it is
    notices: list[str] = field(default_factory=list)

    def place(self, index: int) -> str:
        return f"{self.unit} {self.lines[index]}"

    def column(self, index: int) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self.rows]

    def reorder(self, header: Row) -> None:
        """Arrange the columns as in another header."""
        if self.header and self.header != header:
            at = [self.header.index(name) if name in self.header else None for name in header]
            self.rows = [tuple("" if i is None else row[i] for i in at) for row in self.rows]

    def describe(self, indices: Sequence[int]) -> str:
        """Name the first few of these rows, with their text."""
        shown = [
            f"{self.place(i)} ({quote(', '.join(filter(None, self.rows[i])))})" for i in indices[:3]
        ]
        return ", ".join(shown) + (f" and {len(indices) - 3:,} more" if indices[3:] else "")

    def leave_out(self, indices: Sequence[int], reason: str = "") -> None:
        """Remove these rows, with a notice if there is a reason to report."""
        if indices:
            if reason:
                self.notices.append(f"Left out as {reason}: {self.describe(indices)}.")
            gone = set(indices)
            self.rows = [row for i, row in enumerate(self.rows) if i not in gone]
            self.lines = [line for i, line in enumerate(self.lines) if i not in gone]


def quote(text: str) -> str:
    """Show a value from the file within one short line."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def check_size(size: int, limit: int, unit: str) -> None:
    if size > limit:
        is_log_size = limit in (MAX_FILE_BYTES, MAX_LINES, MAX_ROWS, MAX_CELLS) and " " not in unit
        raise ValueError(
            f"The file has more than {MAX_MESSAGES if limit == MAX_ROWS else limit:,} {unit}, "
            f"which is the limit. Save a copy with only the names and counts of at most "
            f"{MAX_MESSAGES:,} items." + f" {BY}" * is_log_size
        )
