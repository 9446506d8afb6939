"""Where a chapter first uses a word of an earlier one, so that pointing at it can explain it."""

import re
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from companion.site import symbols
from companion.site.prose import CHAPTER, replace


def setup(app: Sphinx) -> None:
    """Register the transform."""
    app.add_post_transform(MarkWords)


class MarkWords(SphinxPostTransform):
    """Give each such word its row in the key, where the words follow the symbols."""

    default_priority = 510
    formats = ("html",)

    def run(self, **_: object) -> None:
        title = self.document.next_node(nodes.title)
        if not (chapter := title and CHAPTER.match(title.astext())):
            return
        book = Path(self.app.srcdir)
        rows = enumerate(symbols.words(book), len(symbols.meanings(book)))
        for row, (word, _meaning, introduced) in rows:
            if int(introduced) < int(chapter[1]):
                self._mark_first(word, row)

    def _mark_first(self, word: str, row: int) -> None:
        for paragraph in self.document.findall(nodes.paragraph):
            before = ""
            for child in paragraph.children:
                plain = isinstance(child, nodes.Text) and not before.startswith("<span data-")
                if plain and (found := use_of(word, child.astext())):
                    start, used, end = found.string[: found.start()], found[0], found.end()
                    span = f'<span class="book-word" data-symbols="{row}">{used}</span>'
                    marked = nodes.raw("", span, format="html")
                    replace(child, nodes.Text(start), marked, nodes.Text(found.string[end:]))
                    return
                before = child.astext()


def use_of(word: str, text: str) -> re.Match[str] | None:
    """The word or its plural, but not as part of another, or in the phrase "by hand".

    >>> use_of("Hand", "By hand, we handle two hands.")[0]
    'hands'
    >>> use_of("Partition", "Partition-and-Code")
    """
    spelt = re.escape(word).replace("'", "['’]")
    return re.search(rf"(?<![\w-])(?<!by ){spelt}(?:e?s)?(?![\w-])", text, re.IGNORECASE)
