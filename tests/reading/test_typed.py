"""Numbers typed into a parameter or a widget."""

import io
from fractions import Fraction

import pytest

from companion import read_popularity
from companion.reading.typed import read_typed

AS_IN_A_FILE = [
    ("7,5;2,5;1,5", ",", [7.5, 2.5, 1.5]),
    ("7,5;2,5;1,5", None, [7.5, 2.5, 1.5]),
    ("7,5, 2,5", ",", [7.5, 2.5]),
    ("1,200 3,400 560", None, [1200, 3400, 560]),
    ("1,200, 3,400, 560", None, [1200, 3400, 560]),
    ("1.200 560", ",", [1200, 560]),
    ("1 200; 3 400", None, [1200, 3400]),
    ("5,3,2,1", None, [5, 3, 2, 1]),
    ("24,60", None, [24, 60]),
    ("100,200,300", None, [100, 200, 300]),
    ("100 200 300", None, [100, 200, 300]),
    ("100 200 300", ",", [100, 200, 300]),
    ("[5, 3]", None, [5, 3]),
    ("5;3;.5", None, [5, 3, 0.5]),
    ("5,3,0.5,", None, [5, 3, 0.5]),
    ("5 3 5e-1", None, [5, 3, 0.5]),
    ("1,200\r\n300\r\n", None, [1200, 300]),
    ("60% 40%", None, [60, 40]),
]


@pytest.mark.parametrize(("text", "decimal", "numbers"), AS_IN_A_FILE)
def test_typed_numbers_read_as_in_a_file(text, decimal, numbers):
    assert read_typed(text, decimal) == numbers
    assert list(read_popularity(io.BytesIO(text.encode()), decimal=decimal)) == numbers


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("5, 3, 1/3", [5, 3, Fraction(1, 3)]),
        ("5,3,2, 1", [5, 3, 2, 1]),
        ("5, 3, 1.125", [5, 3, 1.125]),
        ("(5 ,3)", [5, 3]),
        ("1.125", [1.125]),
        ("24", [24]),
        (" ", []),
    ],
)
def test_exact_numbers_stay_exact(text, numbers):
    assert [(n, type(n)) for n in read_typed(text)] == [(n, type(n)) for n in numbers]


@pytest.mark.parametrize(
    ("text", "decimal", "message"),
    [
        ("5,x,1", None, "holds 'x'"),
        ("5,,1", None, "holds ''"),
        ("1/0,2", None, "holds '1/0'"),
        ("7,5, 2,5", None, "'7,5', which can be read in two ways"),
        ("1.200 560", None, "two ways"),
        ("1,234 560", None, "two ways"),
        ("7,5,2,5", ",", "Write it as 7,5; 2,5"),
        ("5% 3", None, "percentages"),
        ("5 3", ";", "not a decimal mark"),
    ],
)
def test_unclear_lists_are_refused(text, decimal, message):
    with pytest.raises(ValueError, match=message):
        read_typed(text, decimal)
