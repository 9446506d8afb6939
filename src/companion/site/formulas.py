"""Writing formulas so that they wrap on a phone, keep their punctuation, and can be copied.

MathJax 3 breaks no lines, and draws no text that can be selected. So each formula is cut into
pieces that MathJax sets one by one, and its TeX stands beside them, out of sight.
"""

import re
from html import escape, unescape
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from companion.site import symbols

LONG = 50  # characters of TeX: a shorter formula in a sentence is never broken
SHORT = 14  # a left-hand side as short as this gets no line of its own
RELATIONS = {"=", "<", ">", *(rf"\{name}" for name in ("le", "leq", "ge", "geq", "approx", "iff"))}
_GAPS = {r"\qquad", r"\quad"}
_TOKEN = re.compile(
    r"\\(?:left|right)(?![a-zA-Z])\s*(?:\\[a-zA-Z]+|\\?.)|\\[a-zA-Z]+|\\.|:=|.", re.S
)
_OPENS = re.compile(r"[{(\[]|\\(\{|begin|langle|lceil|lfloor|left(?![a-zA-Z]).*)", re.S)
_CLOSES = re.compile(r"[})\]]|\\(\}|end|rangle|rceil|rfloor|right(?![a-zA-Z]).*)", re.S)
# Each of these acts on what follows it, so its formula stays whole.
_WHOLE = re.compile(r"\\(over|choose|color|not|stackrel|overset|underset|\w+style)(?![a-zA-Z])|%")
_TAG = re.compile(r"\\tag\{([\w.′']+)\}")
_OPENING = re.compile(r"[(\[“‘]*\Z")
_CLOSING = re.compile(r"[.,;:!?)\]”’%-]*")
_SUMMARY = re.compile(r"<summary>.*?</summary>", re.S)


def setup(app: Sphinx) -> None:
    """Register the transform."""
    app.add_post_transform(WriteFormulas)


class WriteFormulas(SphinxPostTransform):
    """Replace each formula with its HTML. One that Sphinx numbers is left to Sphinx."""

    default_priority = 500
    formats = ("html",)

    def run(self, **_: object) -> None:
        in_chapter = self.env.docname.startswith("notebooks/")
        known = list(symbols.meanings(Path(self.app.srcdir))) if in_chapter else []
        for raw in self.document.findall(nodes.raw):
            if raw.astext().startswith(("<details", "<summary")):  # Jupyter sets these too
                raw[:] = [nodes.Text(_SUMMARY.sub(_in_summary, raw.astext()))]
        for formula in list(self.document.findall(nodes.math)):
            parent, index = formula.parent, formula.parent.index(formula)
            marks = _take(_OPENING, parent, index - 1), _take(_CLOSING, parent, index + 1)
            parent[index] = _explained(_inline(formula.astext(), *marks), formula, known)
        for block in list(self.document.findall(nodes.math_block)):
            if not block.get("label") and not block.get("nowrap"):
                block.parent.replace(block, _explained(_displayed(block.astext()), block, known))


def _explained(html: str, formula: nodes.Element, known: list[str]) -> nodes.raw:
    """Name the formula's symbols on its first element."""
    if found := " ".join(map(str, symbols.used(formula.astext(), known))):
        html = html.replace(">", f' data-symbols="{found}">', 1)
    return nodes.raw("", html, format="html")


def pieces(tex: str) -> list[str]:
    r"""A formula, cut before each relation that is in no bracket.

    >>> pieces(r"P(Q=q \mid W=w) = \sum_{i=1}^K x_i \le 1")
    ['P(Q=q \\mid W=w) ', '{}= \\sum_{i=1}^K x_i ', '{}\\le 1']
    """
    first, *rest = _cut(tex, RELATIONS)
    if rest and len(first.strip()) <= SHORT:
        first += rest.pop(0)
    return [first, *(f"{{}}{piece}" for piece in rest)]


def _cut(tex: str, before: set[str]) -> list[str]:
    if _WHOLE.search(tex):
        return [tex]
    parts, depth = [""], 0
    for token in _TOKEN.findall(tex):
        if depth == 0 and token in before:
            parts.append("")
        parts[-1] += token
        depth += bool(_OPENS.fullmatch(token)) - bool(_CLOSES.fullmatch(token))
    return parts if depth == 0 else [tex]


def _inline(tex: str, opening: str = "", closing: str = "") -> str:
    """A browser may break a line on either side of a formula, so its punctuation is tied to it."""
    parts = [_math(piece) for piece in (pieces(tex) if len(tex) > LONG else [tex])]
    parts[0] = opening + _source(f"${tex}$") + parts[0]
    parts[-1] += closing
    return "<wbr>".join(f'<span class="book-unbroken">{part}</span>' for part in parts)


def _displayed(tex: str) -> str:
    """Statements that a gap parts wrap first, and then each at its relations."""
    tags = _TAG.findall(tex)
    body, number = tex, ""
    if len(tags) == 1:  # MathJax would keep room for it on both sides
        body, number = _TAG.sub("", tex), f'<span class="book-tag">({escape(tags[0])})</span>'
    statements = (re.sub(r"^\\q?quad", "", part) for part in _cut(body, _GAPS))
    parts = [
        "".join(_math(rf"\displaystyle {piece}") for piece in pieces(part))
        for part in statements
        if part.strip()
    ] or [""]
    parts[0] = _source(f"$${' '.join(tex.split())}$$") + parts[0]
    lines = "".join(f"<span>{part}</span>" for part in parts)
    return f'<div class="book-formula"><div class="book-lines">{lines}</div>{number}</div>\n'


def _in_summary(summary: re.Match[str]) -> str:
    return re.sub(r"\$([^$]+)\$", lambda found: _inline(unescape(found[1])), summary[0])


def _math(tex: str) -> str:
    return rf'<span class="math notranslate">\({escape(tex)}\)</span>'


def _source(tex: str) -> str:
    return f'<span class="book-tex" aria-hidden="true">{escape(tex)}</span>'


def _take(pattern: re.Pattern[str], parent: nodes.Element, index: int) -> str:
    """Cut the pattern's first match out of the child at `index`, if that is text, and return it."""
    if not 0 <= index < len(parent) or not isinstance(parent[index], nodes.Text):
        return ""
    text = parent[index].astext()
    parent[index] = nodes.Text(pattern.sub("", text, count=1))
    return str(pattern.findall(text)[0])
