"""Marking the parts of a page that plain Markdown has no name for, for the style sheet."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

CHAPTER = re.compile(r"(\d+)\. ")  # how a chapter's title begins
END_OF_PROOF = "∎"
_NUMBERED = re.compile(
    r"\b(cards?|chapter|box|lemma|theorem|proposition|figure|exercise) (?=\d)", re.I
)
_PROFILE = re.compile(r"(?:(?<=popularities )|(?<=popularities are ))\d+(?:, \d+)+ and \d+")
_SCRIPT = re.compile(r"([_^])(\{[^}]*\}|\([^)]*\)|-?\w+)")  # as in a docstring's π_i or 2^K
_APOSTROPHE = re.compile(r"(?<=\w)(?:'|&#x27;)(?=s\b)")
_LABEL = re.compile(r"<(figcaption|summary|td)\b.*?</\1>", re.S)


def setup(app: Sphinx) -> None:
    """Register the transform."""
    app.add_post_transform(MarkProse)


class MarkProse(SphinxPostTransform):
    """A chapter's number and its question, theorems, the ends of proofs, docstrings and tables."""

    default_priority = 490
    formats = ("html",)

    def run(self, **_: object) -> None:
        if title := self.document.next_node(nodes.title):
            _mark_opening(title)
        for quote in self.document.findall(nodes.block_quote):
            if leading_bold(quote):
                quote["classes"].append("book-theorem")
        for docstring in self.document.findall(addnodes.desc_content):
            for words in list(docstring.findall(nodes.Text)):
                if isinstance(words.parent, nodes.paragraph):
                    replace(words, *_scripts(words))
        for raw in self.document.findall(nodes.raw):  # Sphinx curls no quote in a cell's output
            curled = _LABEL.sub(lambda label: _APOSTROPHE.sub("’", label[0]), raw.astext())
            raw[:] = [nodes.Text(curled)]
        for words in list(self.document.findall(nodes.Text)):
            if isinstance(words.parent, nodes.paragraph | nodes.reference | nodes.inline):
                replace(words, *_set(words))
        for table in list(self.document.findall(nodes.table)):
            frame = nodes.container(classes=["pir-table"])
            replace(table, frame)
            frame += table


def leading_bold(block: nodes.Element) -> nodes.strong | None:
    """The bold words that a block begins with, if it does."""
    bold = block.next_node(nodes.strong)
    return bold if bold and block.astext().startswith(bold.astext()) else None


def _set(words: str) -> list[nodes.Node]:
    """A name stays with its number, a profile gets its bars, and a proof's end stands apart."""
    if found := _PROFILE.search(words):
        return [*_set(words[: found.start()]), _profile(found[0]), *_set(words[found.end() :])]
    tied = _NUMBERED.sub("\\1\N{NO-BREAK SPACE}", words)
    if tied.endswith(END_OF_PROOF):
        return [nodes.Text(tied[:-1].rstrip()), _span(END_OF_PROOF, "book-qed")]
    return [nodes.Text(tied)]


def _profile(listed: str) -> nodes.raw:
    """A list of popularities, after a bar chart the size of a word."""
    values = [int(number) for number in re.findall(r"\d+", listed)]
    bars = "".join(f'<i style="height:{value / max(values):.0%}"></i>' for value in values)
    first, rest = listed.split(" ", 1)
    chart = f'<span class="book-profile" aria-hidden="true">{bars}</span>'
    return nodes.raw("", f'<span class="book-unbroken">{chart}{first}</span> {rest}', format="html")


def _scripts(words: str) -> list[nodes.Node]:
    """Plain text, with its subscripts lowered and its powers raised."""
    first, *rest = _SCRIPT.split(words.replace(">=", "≥").replace("<=", "≤"))
    pieces: list[nodes.Node] = [nodes.Text(first)]
    for mark, script, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        kind = nodes.subscript if mark == "_" else nodes.superscript
        pieces += [kind("", script.strip("{}()").replace("-", "−")), nodes.Text(after)]
    return pieces


def _mark_opening(title: nodes.title) -> None:
    words = title.next_node(nodes.Text)
    if words and (found := CHAPTER.match(words)):
        number = nodes.inline("", found[1], _span(". ", "book-unseen"), classes=["book-chapter"])
        replace(words, number, nodes.Text(words[found.end() :]))
    first = title.next_node(descend=False, siblings=True)
    bold = leading_bold(first) if isinstance(first, nodes.paragraph) else None
    if bold and bold.astext().endswith("?"):
        bold["classes"].append("book-question")


def _span(words: str, kind: str) -> nodes.inline:
    return nodes.inline("", words, classes=[kind])


def replace(old: nodes.Node, *new: nodes.Node) -> None:
    """Docutils finds a child by equality, which takes one text for another that is spelt alike."""
    place = next(i for i, child in enumerate(old.parent.children) if child is old)
    old.parent[place : place + 1] = new
