"""Numbers typed into a parameter or a widget."""

import re
from fractions import Fraction

from companion.reading.numbers import FORMATS, check_mark, narrow, plain
from companion.reading.table import quote

_STRONG = r"\s*;\s*|\s*,\s+|\s*[\t\r\n]\s*"
_SEPARATORS = (_STRONG, _STRONG + r"|\s+,?", r"\s*[,;]\s*|\s+")
_FRACTION = re.compile(r"[-+]?\d{1,300}/(?!0+$)\d{1,300}")


def read_typed(text: str, decimal: str | None = None) -> list[int | float | Fraction]:
    """Read a list of numbers, written as in a file or as fractions such as 1/2.

    1. Outer brackets, and separators at either end, are dropped.
    2. The text is split at semicolons, tabs, line breaks and commas before a space. Unless that
       gives several numbers, it is split at spaces too, and failing that at every comma. With
       `decimal=","`, that last step is not taken, and one number is enough.
    3. All numbers have one decimal mark: `decimal`, or else the one that fits them all. Where
       commas separate, it is the point, and "7,5, 2,5" is refused.
    4. If both marks fit, it is the point. But "1.200 560" and "1,234 560" are refused: some numbers
       have a mark and some none, and no number with a comma ends in 0.
    5. Either all numbers but 0 are percentages, or none is.

    >>> read_typed("5,3,1/2"), read_typed("7,5;2,5"), read_typed("1,200 3,400 560")
    ([5, 3, Fraction(1, 2)], [7.5, 2.5], [1200, 3400, 560])
    """
    check_mark(decimal)
    text = " ".join(filter(None, narrow(text).split(" "))).strip().strip("[]()").strip(",; \t\r\n")
    if not text:
        return []
    for separator in _SEPARATORS[: 2 if decimal == "," else 3]:
        cells = re.split(separator, text)
        marks = [mark for mark in decimal or ".," if all(_fits(cell, mark) for cell in cells)]
        if marks and (len(cells) > 1 or not re.search(" " if decimal == "," else "[ ,]", text)):
            break
    if not marks:
        wrong = next(cell for cell in cells if not _fits(cell, decimal or "."))
        example = "7,5; 2,5; 1" if decimal == "," else "5,3,2,1"
        raise ValueError(
            f"The list holds {quote(wrong)}, which is not a number. Write it as {example}."
        )
    if not decimal:
        _check_clear(cells, marks, commas_separate="".join(cells).count(",") < text.count(","))
    if len({cell.endswith("%") for cell in cells if cell != "0"}) > 1:
        raise ValueError(f"Only some of {quote(text)} are percentages. Write all alike.")
    return [_value(plain(cell, marks[0])) for cell in cells]


def _fits(cell: str, mark: str) -> bool:
    return bool(FORMATS[mark].fullmatch(cell) or _FRACTION.fullmatch(cell))


def _check_clear(cells: list[str], marks: list[str], commas_separate: bool) -> None:
    marked = [cell for cell in cells if "." in cell or "," in cell]
    if commas_separate:
        unclear = "." not in marks
    else:
        grouped = all("," in cell for cell in marked) and any(cell[-1] == "0" for cell in marked)
        alike = any(all(mark in cell for cell in cells) for mark in ".,")
        unclear = len(marks) == 2 and not (grouped or alike)
    if marked and unclear:
        raise ValueError(
            f"The list holds {quote(marked[0])}, which can be read in two ways. Write it as "
            "1200, 7.5, 3, or set decimal to '.' or ','."
        )


def _value(number: str) -> int | float | Fraction:
    if "/" in number:
        return Fraction(number)
    return int(number) if re.fullmatch(r"[-+]?\d{1,4000}", number) else float(number)
