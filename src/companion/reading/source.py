"""From a path or a stream to bytes, and from bytes to text."""

import codecs
import gzip
import io
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import IO, TYPE_CHECKING

from companion.limits import MAX_FILE_BYTES, MAX_LINES
from companion.reading.table import check_size

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

Source = str | os.PathLike[str] | IO[bytes]

RESAVE = "Save the table as CSV UTF-8 or as .xlsx."
BLOCK = 1 << 18  # how much of a log is read at a time
_ENCODING = "name its encoding with --encoding (encoding=...), or save it again as CSV UTF-8"
_FOREIGN = {
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[ \0]": (
        "an archive to be unpacked first"
    ),
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image",
    rb"PAR1\x15": "a Parquet file",
    rb"SQLite format 3\0": "an SQLite database",
    rb"\x93NUMPY": "a NumPy array",
    rb"\{\\rtf": "an RTF document",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html)": "an HTML or XML document",
}
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),  # starts as UTF-16's mark does
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_BAD_BYTE = re.compile("[\udc80-\udcff]")  # as the "surrogateescape" handler writes one
_AS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}


def open_source(source: Source) -> AbstractContextManager[IO[bytes]]:
    """Open a path. A stream is used as it is, and left open."""
    if not isinstance(source, str | os.PathLike):
        return nullcontext(source)
    try:
        return Path(source).expanduser().open("rb")
    except (OSError, RuntimeError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        if isinstance(error, IsADirectoryError):
            cause = "it is a folder"
        raise ValueError(
            f"Cannot read {os.fspath(source)!r}: {cause}. Give a readable file's path."
        ) from None


class Content(io.RawIOBase):
    """A stream's bytes, unpacked if they are gzip, and refused once they pass `limit`."""

    def __init__(self, stream: IO[bytes], limit: int, unpack: bool = True) -> None:
        self.limit, self._size = limit, 0
        self._stream: IO[bytes] | gzip.GzipFile = stream
        if unpack:
            self._stream = packed = io.BufferedReader(Content(stream, limit, unpack=False))
            if packed.peek().startswith(b"\x1f\x8b"):
                self._stream = gzip.GzipFile(fileobj=packed)
        self.start = self._unread = self._fetch(4096)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data = self._unread or self._fetch(len(view))
        data, self._unread = data[: len(view)], data[len(view) :]
        view[: len(data)] = data
        return len(data)

    def _fetch(self, size: int) -> bytes:
        data = b""
        try:
            while len(data) < size and (chunk := self._stream.read(size - len(data))):
                data += chunk
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise ValueError(f"The gzip file is damaged: {error}. Get a whole copy.") from None
        except (OSError, AttributeError, TypeError, UnicodeError) as error:
            raise ValueError(
                f"Cannot read the file: {error}. Give a path, or a file in binary mode ('rb')."
            ) from None
        self._size += len(data)
        check_size(self._size, self.limit, "bytes")
        return data


def decode(
    content: Content, encoding: str | None, notices: list[str], whole: bool
) -> Iterator[tuple[int, str]]:
    """Yield the text, whole or in blocks of lines, each with the number of its first line."""
    for signature, kind in _FOREIGN.items():
        if re.match(signature, content.start):
            raise ValueError(f"The file is {kind}. {RESAVE}")
    encoding = next((name for mark, name in _MARKS if content.start.startswith(mark)), encoding)
    even, odd = content.start[::2].count(0), content.start[1::2].count(0)
    if encoding is None and max(even, odd) > 2 * min(even, odd) + 1:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        buffer = io.BufferedReader(content, BLOCK)
        stream = io.TextIOWrapper(buffer, encoding or "utf-8", "surrogateescape")
    except (LookupError, TypeError, ValueError):
        raise ValueError(f"{encoding!r} is not a text encoding. Please {_ENCODING}.") from None

    first, reported = 1, False
    while text := _read_block(stream, whole):
        if not text.isascii() and (bad := _BAD_BYTE.search(text)):
            line, byte = first + text.count("\n", 0, bad.start()), ord(bad[0]) - 0xDC00
            fault = f"On line {line}, the byte 0x{byte:02x} is not {encoding or 'UTF-8'}"
            if encoding:
                raise ValueError(f"{fault}. If the file is text, {_ENCODING}.")
            text, assumed = _repair(text, whole)
            if not reported:
                notices.append(f"{fault}, so {assumed}; if names look wrong, {_ENCODING}.")
                reported = True
        text = text.replace("\ufeff", "").rstrip("\x1a")
        if control := re.search(r"[\x00-\x08]", text):
            line = first + text.count("\n", 0, control.start())
            raise ValueError(
                f"The file is binary: line {line} holds {control[0]!r}. If it is text, {_ENCODING}."
            )
        check_size(lines := text.count("\n"), MAX_LINES, "lines")
        yield first, re.sub(r"(?m)^```\w*$", "", text) if text.startswith("```") else text
        first += lines


def _read_block(stream: io.TextIOWrapper, whole: bool) -> str:
    try:
        if whole:
            return stream.read()
        text = stream.read(BLOCK)
        for _ in range(100):  # to the end of a line, and of a quoted cell
            text += stream.readline(MAX_FILE_BYTES)
            check_size(len(text), MAX_FILE_BYTES, "characters in one line")
            if text.count('"') % 2 == 0:
                break
        return text
    except UnicodeError:
        raise ValueError(
            f"The file is not {stream.encoding}. If it is text, {_ENCODING}."
        ) from None


def _repair(text: str, whole: bool) -> tuple[str, str]:
    """Tell UTF-8 with a few stray bytes from a code page. A log's blocks must all read alike."""
    if not whole:
        return text.translate(_AS_1252), "such bytes were read as Windows-1252"
    data = text.encode(errors="surrogateescape")
    text = data.decode(errors="replace")
    if len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * text.count("\ufffd"):
        return text, "such bytes were replaced"
    return data.decode("cp1252", errors="replace"), "the file was read as Windows-1252"
