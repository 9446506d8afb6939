"""Choose the column of counts and the column of names."""

from collections import Counter

from companion.reading.layout import SAMPLE, numeric_columns
from companion.reading.numbers import counts_up, is_number
from companion.reading.table import BY, Choice, Table, quote
from companion.reading.words import (
    DATE,
    ID,
    IDENTIFIER,
    NAME,
    POPULARITY,
    RANK,
    YEAR,
    fold,
    is_label,
    says,
)

_CHOOSE = "--column NAME or --column POSITION (column=...)"
_RANKS = "Ranks are not counts: they say which item is more popular, but not by how much."
_BY_CHANCE = 4  # up to this many real counts may happen to be 1, 2, 3...


class Columns:
    """The columns of a table, as its header and first rows show them."""

    def __init__(self, table: Table) -> None:
        self.table = table
        rows = table.rows[:SAMPLE]
        self.width = max(map(len, [*rows, table.header or ()]))
        self.headings = ((table.header or ()) + ("",) * self.width)[: self.width]
        self.cells = [[row[i] for row in rows if i < len(row)] for i in range(self.width)]
        self.numeric = numeric_columns(rows)

    def find_counts(self, column: Choice) -> int:
        if column is not None:
            index = self.requested(column, "column")
        elif self.table.count_column is not None:
            index = self.table.count_column
        else:
            index = self._likely()
        ranks = sorted(filter(str.isdecimal, self.cells[index]), key=lambda c: (len(c), c))
        shuffled = len(ranks) > _BY_CHANCE and counts_up(ranks)
        if says(self.headings[index], RANK) or (
            self.width > 1
            and not says(self.headings[index], *POPULARITY)
            and (self._is_rank(index) or shuffled)
        ):
            self.table.notices.append(
                f"Read column {self._listed([index])}, although it counts up by one or is named "
                f"as a rank. {_RANKS}"
            )
        return index

    def find_names(self, counts: int) -> int | None:
        others = [i for i in range(self.width) if i != counts and any(self.cells[i])]
        if self.table.count_column is None:
            unranked = [i for i in others if not self._is_rank(i)]
            others = [
                *(i for i in others if says(self.headings[i], NAME)),
                *(i for i in unranked if i not in self.numeric),
                *(i for i in others if says(self.headings[i], IDENTIFIER)),
                *(i for i in unranked if i == 0 and not self.headings[i]),
            ]
        return others[0] if others else None

    def find_repeats(self, counts: int, names: int | None) -> list[str]:
        """Return a notice if the table looks like a log, in which an item has many rows."""
        if self.width == 1:
            cells = self.table.column(0)
            if says(self.headings[0], *POPULARITY) or 4 * len(set(cells)) > 3 * len(cells):
                return []
            if all(map(str.isdecimal, cells)):
                values = [float(cell) for cell in cells]
                if values == sorted(values, reverse=True):
                    return []
            return ["Values repeat; if each is the id of a requested item, use --by 1 (by=1)."]
        nameless = names is None or any(map(DATE.fullmatch, self.cells[names]))
        others = [i for i in range(self.width) if nameless or says(self.headings[i], ID)]
        for i in others if names is None else [names, *others]:
            seen = Counter(filter(None, self.table.column(i)))
            if i != counts and 1 < len(seen) < seen.total():
                name, times = seen.most_common(1)[0]
                return [
                    f"Each row was read as one item, although {quote(name)} is in {times:,} rows "
                    f"of column {self._listed([i])}. To merge rows, name the column of items with "
                    "--by (by=...), and add --column to sum their counts."
                ]
        return []

    def label(self, index: int) -> str | None:
        """Return what `column` would have to be to choose this one."""
        unnamed = self.width == 1 or self.table.count_column is not None
        return self.headings[index] or (None if unnamed else str(index + 1))

    def requested(self, column: str | int, option: str) -> int:
        named = [i for i, heading in enumerate(self.headings) if fold(heading) == fold(column)]
        placed = [i for i in range(self.width) if str(i + 1) == fold(column)]
        matches = (placed or named) if isinstance(column, int) else (named or placed)
        if len(matches) != 1:
            raise ValueError(
                f"There is {'more than one' if matches else 'no'} column {column!r}. The columns "
                f"are {self._listed(list(range(self.width)))}. Choose one with "
                f"{_CHOOSE.replace('column', option)}."
            )
        return matches[0]

    def _likely(self) -> int:
        if self.width == 1 and not says(self.headings[0], RANK, IDENTIFIER):
            return 0
        open_ = [i for i in range(self.width) if not says(self.headings[i], RANK, IDENTIFIER, NAME)]
        numeric = [i for i in open_ if i in self.numeric]
        named = [[i for i in numeric if says(self.headings[i], word)] for word in POPULARITY]
        named.insert(2, [i for i in open_ if says(self.headings[i], POPULARITY[0])])
        unranked = [i for i in numeric if not self._is_rank(i)]
        if len(unranked) > 1 and any(map(is_label, self.cells[0])):
            unranked = [i for i in unranked if i != 0]  # names, some of which look like numbers
        short = [i for i in numeric if i > 0 and len(self.table.rows) <= _BY_CHANCE]
        best = next(filter(None, [*named, unranked, short]), [])
        if not best and (ranks := [i for i in self.numeric if self._is_rank(i)]):
            raise ValueError(
                f"No column looks like the popularity. Column {self._listed(ranks[:1])} holds "
                f"ranks. {_RANKS} Give a file with counts (--column would misread ranks). {BY}"
            )
        if len(best) != 1:
            fault = "Several columns could be" if best else "No column looks like"
            raise ValueError(
                f"{fault} the popularity: {self._listed(best or list(range(self.width)))}. "
                f"Choose one with {_CHOOSE}. {BY}"
            )
        index = best[0]
        if others := [i for i in numeric if i != index and not says(self.headings[i], RANK)]:
            self.table.notices.append(
                f"Read column {self._listed(best)} and not {self._listed(others)}; "
                f"choose another with {_CHOOSE}."
            )
        if not self.table.header and YEAR.fullmatch(first := self.cells[index][0]):
            self.table.notices.append(
                f"Read {self.table.describe([0])} as data; if it is the header, "
                f"use --column {first} (column={first})."
            )
        return index

    def _is_rank(self, index: int) -> bool:
        return says(self.headings[index], RANK) or counts_up(self.cells[index])

    def _listed(self, indices: list[int]) -> str:
        shown = [
            f"{i + 1} ({quote(self.headings[i] or ', '.join(self.cells[i][:2]) + ', ...')})"
            for i in indices[:20]
        ]
        return ", ".join(shown) + (" and more" if indices[20:] else "")


def check_alignment(table: Table, index: int) -> None:
    """Refuse a row in which an unquoted delimiter may have split or moved the count."""
    if not table.delimiter:
        return
    widths = Counter(map(len, table.rows[:SAMPLE]))
    width = len(table.header) if table.header else max(sorted(widths), key=widths.__getitem__)
    padded = not (table.header or next(row for row in table.rows if len(row) == width))[-1]
    for i, row in enumerate(table.rows):
        if len(row) > width and (padded or any(row[width:])):
            moved = row[index + 1 : index + 1 + len(row) - width]
            if any(map(is_number, moved)):
                raise ValueError(
                    f"There are {len(row)} cells on {table.describe([i])} where {width} are "
                    f"expected. Put quotes around a cell that holds {table.delimiter!r}."
                )
