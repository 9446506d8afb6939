"""Check the counts, and leave out the rows that are no items."""

import math
import re

import numpy as np
from numpy.typing import NDArray

from companion.reading.numbers import is_number
from companion.reading.table import Table, quote
from companion.reading.words import LIKE_TOTAL, TOTAL, UNIT, is_label, is_missing, says


def leave_out_units(table: Table, column: int, names: int | None) -> None:
    """A row of units is right under the header, and has no number, and no name or a clear unit."""
    if table.header and len(table.rows) > 1 and not any(map(is_number, table.rows[0])):
        row = dict(enumerate(table.rows[0]))
        cell, nameless = row.get(column, ""), names is not None and is_missing(row.get(names, ""))
        if (cell == "%" or not is_missing(cell)) and (
            says(cell, UNIT) or (nameless and is_label(cell))
        ):
            table.leave_out([0], "units")


def leave_out_missing(table: Table, column: int, drop: bool) -> None:
    cells = table.column(column)
    if rows := [i for i, cell in enumerate(cells) if is_missing(cell)]:
        written = next((f"; {quote(cells[i])} is no count" for i in rows if cells[i]), "")
        report_missing(table, "count", len(rows), table.describe(rows) + written, drop)
        if len(rows) == len(cells):
            raise ValueError("Every count is missing. Choose another with --column (column=...).")
        table.leave_out(rows)


def report_missing(table: Table, what: str, number: int, examples: str, drop: bool) -> None:
    fault = f"The {what} is missing in {number:,} row{'s' * (number > 1)}: {examples}."
    if not drop:
        raise ValueError(f"{fault} Leave such rows out with --drop-missing (drop_missing=True).")
    table.notices.append(f"{fault} Such rows were left out.")


def check_counts(table: Table, counts: NDArray[np.float64]) -> None:
    for fault, wrong in (("not finite", ~np.isfinite(counts)), ("negative", counts < 0)):
        if wrong.any():
            raise ValueError(
                f"The count is {fault} on {table.describe(np.flatnonzero(wrong).tolist())}. "
                "Write a positive number there, or delete the row."
            )
    if not math.isfinite(sum(counts.tolist())):
        raise ValueError("The counts are too large to add up. Divide them all by one number.")


def select_items(
    table: Table, counts: NDArray[np.float64], column: int, names: int | None, drop_zeros: bool
) -> NDArray[np.float64]:
    """Remove a total and the zeros from `table`, and return the counts of the rest."""
    check_counts(table, counts)
    totals = _find_total(table, counts, column, names)
    table.leave_out(totals, "the total of the other rows")
    counts = np.delete(counts, totals)
    zeros = np.flatnonzero(counts == 0).tolist()
    if len(zeros) == len(counts):
        raise ValueError(
            f"Every count is zero: {table.describe(zeros)}. Choose a column of positive numbers "
            "with --column (column=...)."
        )
    if zeros and not drop_zeros:
        raise ValueError(
            f"The count is zero on {table.describe(zeros)}, but every popularity must be above 0. "
            "Leave such rows out with --drop-zeros (drop_zeros=True)."
        )
    table.leave_out(zeros, "zero")
    return np.delete(counts, zeros)


def _find_total(
    table: Table, counts: NDArray[np.float64], column: int, names: int | None
) -> list[int]:
    """Return the first or last row if it is a total, and report rows that only seem to be."""
    last, whole = len(counts) - 1, float(counts.sum())

    def is_sum(i: int) -> bool:
        count, rest = float(counts[i]), whole - float(counts[i])
        slack = 0.0
        if count % 1 or rest % 1 or "%" in table.rows[i][column] or (counts % 1).any():
            places = max(len(re.sub(r"^[^.,]*|\D", "", row[column])) for row in table.rows[:100])
            slack = min(len(counts) * 0.5 * 0.1**places, 0.02 * count)  # each row was rounded
        return math.isclose(count, rest, rel_tol=1e-12, abs_tol=slack)

    found = [
        i for i in (last, 0) if any(says(cell, LIKE_TOTAL) for cell in table.rows[i]) and is_sum(i)
    ][:1]
    if not found and last and any(says(cell, TOTAL) for cell in table.rows[last]):
        raise ValueError(
            f"The last row, {table.describe([last])}, is named as a total, but the other rows add "
            f"up to {whole - counts[last]:.15g}. Delete it, or rename it if it is an item."
        )
    labels = [] if names is None else table.column(names)
    named = [
        i for i, name in enumerate(labels) if (LIKE_TOTAL if i == last else TOTAL).fullmatch(name)
    ]
    if kept := [i for i in named if i not in found]:
        table.notices.append(
            f"Kept as an item, although named as a total: {table.describe(kept)}; "
            "delete it if it is one."
        )
    elif not found and last > 1 and (labels or last > 2) and is_sum(last):
        table.notices.append(
            f"Kept as an item, although it equals the sum of the others: {table.describe([last])}; "
            "delete it if it is a total."
        )
    return found
