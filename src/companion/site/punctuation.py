"""Keeping punctuation on the same line as the mathematics that it touches."""

import re

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

_OPENING = re.compile(r"[(\[“‘]*\Z")
_CLOSING = re.compile(r"[.,;:!?)\]”’%-]*")


class KeepPunctuationWithMath(SphinxPostTransform):
    """A browser may break a line on either side of a formula, so wrap both in one span."""

    default_priority = 500
    formats = ("html",)

    def run(self, **_: object) -> None:
        for formula in list(self.document.findall(nodes.math)):
            parent, index = formula.parent, formula.parent.index(formula)
            opening = _take(_OPENING, parent, index - 1)
            closing = _take(_CLOSING, parent, index + 1)
            if opening or closing:
                span = nodes.inline(classes=["pir-unbroken"])
                parent[index] = span
                span.extend([nodes.Text(opening), formula, nodes.Text(closing)])


def _take(pattern: re.Pattern[str], parent: nodes.Element, index: int) -> str:
    """Cut the pattern's first match out of the child at `index`, if that is text, and return it."""
    if not 0 <= index < len(parent) or not isinstance(parent[index], nodes.Text):
        return ""
    text = parent[index].astext()
    parent[index] = nodes.Text(pattern.sub("", text, count=1))
    return str(pattern.findall(text)[0])
