"""A part of a page that opens on a click. Other builders show its summary and then its body."""

from collections.abc import Sequence

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator


class details(nodes.container):  # type: ignore[misc]
    """A summary, and then what it hides."""


class summary(nodes.paragraph):  # type: ignore[misc]
    """The line that stays in sight."""


def fold(
    label: Sequence[nodes.Node], body: Sequence[nodes.Node], kind: str, is_open: bool = False
) -> details:
    """Put `body` behind `label`. `kind` is a class for the style sheet."""
    return details("", summary("", "", *label), *body, classes=[kind], open=is_open)


def setup(app: Sphinx) -> None:
    """Register both nodes, each as the HTML element of its name."""
    for node in (details, summary):
        app.add_node(node, html=(_open, _close))


def _open(writer: HTML5Translator, node: nodes.Element) -> None:
    state = {"open": ""} if node.get("open") else {}
    writer.body.append(writer.starttag(node, node.tagname, suffix="", **state))


def _close(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(f"</{node.tagname}>\n")
