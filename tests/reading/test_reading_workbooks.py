"""Excel workbooks."""

import datetime
import io
import zipfile

import openpyxl
import pytest

from companion.reading import read_popularity

ROWS = [["title", "views"], ["a", 1.125], [1999, 300]]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return io.BytesIO(stream.getvalue())


def edited(stream, old, new):
    with zipfile.ZipFile(stream) as source, zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return io.BytesIO(copy.getvalue())


def test_detected_by_content_and_stored_numbers_ignore_the_decimal_mark(tmp_path):
    path = tmp_path / "counts.csv"
    path.write_bytes(workbook(Data=[["Report"], [], *ROWS, ["Total", 301.125]]).read())
    profile = read_popularity(path, decimal=",")
    assert (list(profile), profile.names, profile.column) == ([1.125, 300], ("a", "1999"), "views")


def test_total_formula_without_a_stored_value():
    profile = read_popularity(workbook(Data=[*ROWS, ["Total", "=SUM(B2:B3)"]]))
    assert list(profile) == [1.125, 300]
    assert "row 4" in profile.notices[0]


def test_sheets():
    sheets = {"Notes": [["Read me"]], "May": ROWS, "June": [[5], [3]]}
    profile = read_popularity(workbook(**sheets))
    assert list(profile) == [1.125, 300]
    assert "'June'" in profile.notices[0]
    assert list(read_popularity(workbook(**sheets), sheet=" june")) == [5, 3]
    assert list(read_popularity(workbook(**sheets), sheet=3)) == [5, 3]
    with pytest.raises(ValueError, match=r"'Notes', 'May', 'June'.*--sheet"):
        read_popularity(workbook(**sheets), sheet="July")


@pytest.mark.parametrize("value", [None, 0, True, "#DIV/0!", datetime.date(2023, 10, 1)])
def test_a_bad_count_names_its_sheet_row(value):
    with pytest.raises(ValueError, match="row 5"):
        read_popularity(workbook(Data=[*ROWS, [], ["c", value], ["d", 4]]))


def test_a_first_row_without_its_count_is_not_a_title():
    with pytest.raises(ValueError, match=r"row 1.*missing"):
        read_popularity(workbook(Data=[["a"], ["b", 5], ["c", 3]]))


def test_a_false_dimension_cuts_nothing_off():
    assert list(read_popularity(edited(workbook(Data=ROWS), b"A1:B3", b"A1:A1"))) == [1.125, 300]


def test_shared_strings_formatted_runs_dates_and_offset_columns():
    day = datetime.date(2023, 10, 1)
    stream = workbook(Data=[[None, "x", None, 5], [None, day, None, 3]])
    stream = edited(stream, b't="inlineStr"><is><t>x</t></is>', b't="s"><v>0</v>')
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    part = f'<Override PartName="/xl/strings.xml" ContentType="{kind}"/></Types>'
    with zipfile.ZipFile(stream) as source, zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"</Types>", part.encode()))
        target.writestr(
            "xl/strings.xml",
            '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si>'
            "<r><t>Al</t></r><r><t>pha</t></r><rPh><t>guide</t></rPh></si></sst>",
        )
    profile = read_popularity(io.BytesIO(copy.getvalue()))
    assert (list(profile), profile.names, profile.column) == ([5, 3], ("Alpha", "2023-10-01"), "4")


def test_damaged_workbooks():
    for stream in (
        io.BytesIO(workbook(Data=ROWS).read(900)),
        edited(workbook(Data=ROWS), b"</sheetData>", b""),
        edited(workbook(Data=ROWS), b"<worksheet", b'<!DOCTYPE x [<!ENTITY a "b">]><worksheet'),
    ):
        with pytest.raises(ValueError, match="damaged"):
            read_popularity(stream)


def test_other_archives_and_the_unpacked_size(tmp_path):
    path = tmp_path / "big.xlsx"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("counts.csv", "5\n3")
    with pytest.raises(ValueError, match="zip archive"):
        read_popularity(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/workbook.xml", "")
        archive.getinfo("xl/workbook.xml").file_size = 250_000_001
    with pytest.raises(ValueError, match="250,000,000 bytes when unpacked"):
        read_popularity(path)
