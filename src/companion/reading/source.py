"""From a path or a stream to bytes, and from bytes to text."""

import codecs
import os
import re
from contextlib import nullcontext
from pathlib import Path
from typing import IO

from companion.reading.table import MAX_BYTES, MAX_LINES, check_size

Source = str | os.PathLike[str] | IO[bytes]

RESAVE = "Save the table as CSV UTF-8 or as .xlsx."
_ENCODING = "name its encoding with --encoding (encoding=...), or save it again as CSV UTF-8"
_FOREIGN = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls) or a password-protected one",
    rb"\x1f\x8b": "compressed with gzip and must be unpacked first",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "an archive to be unpacked first",
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image",
    rb"(?s)PAR1.*PAR1\Z": "a Parquet file",
    rb"SQLite format 3\0": "an SQLite database",
    rb"\x93NUMPY": "a NumPy array",
    rb"\{\\rtf": "an RTF document",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html)": "an HTML or XML document",
}
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_bytes(source: Source) -> bytes:
    """Read to the end, but never more than the limit."""
    data = bytearray()
    try:
        with (
            Path(source).expanduser().open("rb")
            if isinstance(source, str | os.PathLike)
            else nullcontext(source)
        ) as stream:
            while len(data) <= MAX_BYTES and (chunk := stream.read(1 << 20)):
                data += chunk
    except (OSError, RuntimeError, ValueError) as error:
        name = os.fspath(source) if isinstance(source, os.PathLike) else source
        cause = getattr(error, "strerror", None) or error
        if isinstance(error, IsADirectoryError):
            cause = "it is a folder"
        raise ValueError(f"Cannot read {name!r}: {cause}. Give a readable file's path.") from None
    except (AttributeError, TypeError):
        raise ValueError("Give a path, or a file object opened in binary mode ('rb').") from None
    check_size(len(data), MAX_BYTES, "bytes")
    return bytes(data)


def decode(data: bytes, encoding: str | None, notices: list[str]) -> str:
    """Return the text with every line ending as LF. A byte-order mark outranks `encoding`."""
    for signature, kind in _FOREIGN.items():
        if re.match(signature, data):
            raise ValueError(f"The file is {kind}. {RESAVE}")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding)
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if encoding is None and max(even, odd) > 2 * min(even, odd) + 1:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        fault = f"On line {line}, the byte 0x{data[error.start]:02x} is not {encoding or 'UTF-8'}"
        if encoding:
            raise ValueError(f"{fault}. If the file is text, {_ENCODING}.") from None
        text, assumed = _decode_legacy(data)
        notices.append(f"{fault}, so {assumed}; if names look wrong, {_ENCODING}.")
    except (LookupError, TypeError, ValueError):
        raise ValueError(f"{encoding!r} is not a text encoding. Please {_ENCODING}.") from None
    text = text.replace("\ufeff", "").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if control := re.search(r"[\x00-\x08]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise ValueError(
            f"The file is binary: line {line} holds {control[0]!r}. If it is text, {_ENCODING}."
        )
    check_size(text.count("\n"), MAX_LINES, "lines")
    if text.startswith("```"):  # pasted from Markdown
        text = re.sub(r"(?m)^```\w*$", "", text)
    return text


def _decode_legacy(data: bytes) -> tuple[str, str]:
    """Tell UTF-8 with a few stray bytes from a code page."""
    text = data.decode(errors="replace")
    if len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * text.count("\ufffd"):
        return text, "such bytes were replaced"
    return data.decode("cp1252", errors="replace"), "the file was read as Windows-1252"
