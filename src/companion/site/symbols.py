"""The key from the notation page, and which of its symbols a formula uses."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

NOTATION = "book/notation.md"
_ROW = re.compile(r"^\| \$([^$]+)\$ \| (.+?) \|", re.MULTILINE)
_WORD = re.compile(r"^\| \*\*([\w' -]+)\*\* \| (.+?) \| \[(\d+)\]", re.MULTILINE)
_ASIDE = re.compile(r" \(\*ours\*.*?\)|\*\*")
_SKIPPED = r"\\(?:text|class|begin|end|tag|mathrm|operatorname)\{[^}]*\}|\\rm \w+"


def setup(app: Sphinx) -> None:
    """Give the theme the key, on each page that uses it."""
    app.connect("html-page-context", _add_key)


def meanings(book: Path) -> dict[str, str]:
    """Each symbol's TeX and its meaning, from the rows that begin with one formula."""
    return {symbol: _ASIDE.sub("", meaning) for symbol, meaning in _ROW.findall(_notation(book))}


def words(book: Path) -> list[tuple[str, str, str]]:
    """Each word, its meaning and its chapter, from the rows that begin in bold."""
    return _WORD.findall(_notation(book))


def _notation(book: Path) -> str:
    page = book / NOTATION
    return page.read_text(encoding="utf-8") if page.is_file() else ""


def used(tex: str, symbols: list[str]) -> list[int]:
    r"""The places in `symbols` of those in a formula. The subscript `i` stands for any card.

    >>> symbols = ["M", "c", "S", r"\lambda_i", r"\lambda_{\overline S}"]
    >>> used(r"\frac{c_1}{\lambda_w} \text{MDS}", symbols)
    [3]
    >>> used(r"M/\lambda_{\overline S}", symbols)
    [0, 4]
    """
    known = sorted(symbols, key=len, reverse=True)
    patterns = [f"({_pattern(symbol)})" for symbol in known]
    found = re.finditer("|".join([_SKIPPED, *patterns, r"\\[a-zA-Z]+"]), tex)
    return sorted({symbols.index(known[match.lastindex - 1]) for match in found if match.lastindex})


def _pattern(symbol: str) -> str:
    if re.fullmatch(r".+_[a-z]", symbol):
        return re.escape(symbol[:-1]) + r"[a-zK1-9]"
    return re.escape(symbol) + "(?!_)"


def _add_key(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    if "data-symbols" in str(context.get("body")):
        context["symbols"] = meanings(Path(app.srcdir))
        context["words"] = words(Path(app.srcdir))
