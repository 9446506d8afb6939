"""Excel and OpenDocument workbooks."""

import datetime
import io
import struct
import subprocess
import sys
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
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return io.BytesIO(copy.getvalue())


def ods(*rows):
    """A sheet of numbers, from (value, times repeated downwards, times repeated to the right)."""
    body = "".join(
        f'<table:table-row table:number-rows-repeated="{down}"><table:table-cell '
        f'table:number-columns-repeated="{right}" '
        + (f'office:value-type="float" office:value="{value}"' if value else "")
        + "/></table:table-row>"
        for value, down, right in rows
    )
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="Data">{body}</table:table>')
    return io.BytesIO(stream.getvalue())


def xls(*cells):
    """A sheet of numbers, from (row, column, value), as BIFF8 records in a compound file."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def part(kind, records):
        return record(0x809, struct.pack("<HH12x", 0x600, kind)) + records + record(0xA)

    def entry(name, kind, child, start, size):
        fields = (name.encode("utf-16-le"), 2 * len(name) + 2, kind, -1, -1, child, start, size)
        return struct.pack("<64sHBxiii36xiQ", *fields)

    def head(offset):
        return part(5, record(0x85, struct.pack("<IHBB", offset, 0, 4, 0) + b"Data"))

    numbers = b"".join(record(0x203, struct.pack("<HH2xd", *cell)) for cell in cells)
    book = (head(len(head(0))) + part(0x10, numbers)).ljust(4096, b"\0")
    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10x9i", 0x3E, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, -2, 0, -2, 0, 0
    )
    chains = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    folder = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    sectors = header.ljust(512, b"\xff") + chains.ljust(512, b"\xff") + folder.ljust(512, b"\0")
    return io.BytesIO(sectors + book)


def test_other_kinds_of_workbook():
    strict = edited(
        workbook(Data=[[5], [3]]),
        b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        b"http://purl.oclc.org/ooxml/spreadsheetml/main",
    )
    strict = edited(
        strict,
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
        b"http://purl.oclc.org/ooxml/officeDocument/relationships",
    )
    for stream in strict, ods((5, 1, 1), (3, 1, 1)), xls((0, 0, 5), (1, 0, 3)):
        assert list(read_popularity(stream)) == [5, 3]


def test_rows_are_merged_by_a_column():
    profile = read_popularity(workbook(Data=[["item"], ["007"], [7], ["007"]]), by="item")
    assert (list(profile), profile.names) == ([2, 1], ("007", "7"))


def test_an_error_cell_is_not_an_empty_one():
    with pytest.raises(ValueError, match=r"row 5.*#N/A"):
        read_popularity(workbook(Data=[[], [], [None, 5], [None, 3], [None, "#N/A"]]))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize(
    "make",
    [
        lambda: edited(workbook(Data=ROWS), b'r="B3"', b'r="XFD1048576"'),
        lambda: edited(workbook(Data=ROWS), b'r="B3"', b'r="CL1000000"'),
        lambda: ods((5, 1_000_000, 90)),
        lambda: ods((5, 1, 1), (None, 999_998, 1), (3, 1, 90)),
        lambda: xls((0, 0, 5), (65_535, 1400, 3)),
    ],
)
def test_far_and_repeated_cells_are_refused_under_a_memory_cap(make):
    command = ["sh", "-c", f"ulimit -v 1000000; '{sys.executable}' -m companion rate - -M 1"]
    done = subprocess.run(command, input=make().read(), capture_output=True)
    assert done.returncode == 2
    assert b"which is the limit" in done.stderr


@pytest.mark.parametrize("member", ["xl/workbook.xml", "content.xml"])
def test_a_member_that_understates_its_size_is_not_unpacked(member):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(member, b" " * 10**7)
        archive.getinfo(member).file_size = 100
    with pytest.raises(ValueError, match=r"damaged.*CRC"):
        read_popularity(io.BytesIO(stream.getvalue()))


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


@pytest.mark.parametrize("member", ["xl/workbook.xml", "content.xml"])
def test_other_archives_and_the_unpacked_size(tmp_path, member):
    path = tmp_path / "big.xlsx"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("counts.csv", "5\n3")
    with pytest.raises(ValueError, match="zip archive"):
        read_popularity(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(member, "")
        archive.getinfo(member).file_size = 250_000_001
    with pytest.raises(ValueError, match="250,000,000 bytes when unpacked"):
        read_popularity(path)
