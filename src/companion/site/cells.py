"""What a cell's tags mean on the site. A notebook still runs from top to bottom."""

from itertools import groupby

from docutils import nodes
from markdown_it.tree import SyntaxTreeNode
from myst_nb.core.render import WIDGET_VIEW_MIMETYPE
from myst_nb.sphinx_ import NbMetadataCollector, SphinxNbRenderer
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util import logging

from companion.site.folds import fold
from companion.site.prose import leading_bold

RERUN = "Rerun this chapter"
EXPERIMENT = "In Python"
AT_THE_FOOT = {"rerun", "parameters", "setup", "live"}
CODE_FOLDS = {  # a cell's first tag in this order decides
    "live": "Show the cell to run live in Jupyter",
    "parameters": "Show the parameters",
    "setup": "Show the set-up",
    "hide-cell": "Show the solution’s code",
    "hide-input": "Show the code",
}


def setup(app: Sphinx) -> None:
    """Register the transform. MyST-NB drops a Markdown cell's tags, and has no hook for them."""
    SphinxNbRenderer.render_nb_cell_markdown = _render_markdown
    app.add_transform(ArrangeCells)


def _render_markdown(self: SphinxNbRenderer, token: SyntaxTreeNode) -> None:
    cell = nodes.container(cell_metadata=token.meta["metadata"])
    if _tags(cell) & {"rerun", "fold"}:
        self.add_line_and_source_path(cell, token)
        with self.current_node_context(cell, append=True):
            self.render_children(token)
    else:  # in a container, a heading would open no section
        self.render_children(token)


class ArrangeCells(SphinxTransform):
    """Fold code and runs of cells, and move what a rerun needs to the foot of the page."""

    default_priority = 200  # before links are resolved and the page's contents are listed

    def apply(self, **_: object) -> None:
        cells = [cell for cell in self.document.findall(nodes.container) if _tags(cell)]
        for cell in cells:
            if cell.get("nb_element") == "cell_code":
                _fold_code(cell)
        for cell in list(self.document.findall(_is_an_experiment)):
            _frame_experiment(cell)
        if moved := [cell for cell in cells if _tags(cell) & AT_THE_FOOT]:
            self._move_to_the_foot(moved)
        for section in list(self.document.findall(nodes.section)):
            _fold_runs(section)
        if not any(self.document.findall(_shows_an_ipywidget)):  # then it needs no widget manager
            NbMetadataCollector.get_js_files(self.env, self.env.docname).clear()

    def _move_to_the_foot(self, cells: list[nodes.container]) -> None:
        for cell in cells:
            cell.parent.remove(cell)
        slug = nodes.make_id(RERUN)
        foot = nodes.section("", nodes.title(RERUN, RERUN), *cells, names=[RERUN.lower()])
        foot["classes"].append("book-rerun")
        self.document.note_implicit_target(foot, foot)
        (self.document.next_node(nodes.section) or self.document).append(foot)
        self.document.myst_slugs.setdefault(slug, (None, foot["ids"][0], RERUN))


def _is_an_experiment(node: nodes.Node) -> bool:
    """Whether this is a code cell with no tag. Its fold starts open."""
    is_code = isinstance(node, nodes.container) and node.get("nb_element") == "cell_code"
    return is_code and not _tags(node)


def _frame_experiment(cell: nodes.container) -> None:
    """One that prints nothing, and is drawn by the next cell, stands under that cell's figure."""
    silent = not any(part.get("nb_element") == "cell_code_output" for part in cell.children)
    panel = fold([nodes.Text(EXPERIMENT)], cell.children, "book-python", is_open=True)
    drawing = cell.next_node(descend=False, siblings=True)
    if silent and _tags(drawing) == {"hide-input"} and "pir-figure" in drawing.astext():
        drawing[-1][0][:] = [nodes.Text("Show the code that draws it")]
        drawing.insert(-1, panel)
        cell.parent.remove(cell)
    else:
        cell[:] = [panel]


def _fold_code(cell: nodes.container) -> None:
    tags = _tags(cell)
    tag = next((tag for tag in CODE_FOLDS if tag in tags), None)
    if tag is None:
        return
    cell["hide_mode"] = None  # or MyST-NB would fold it as well
    code, outputs = (
        [part for part in cell.findall(nodes.container) if part.get("nb_element") == kind]
        for kind in ("cell_code_source", "cell_code_output")
    )
    label = cell["cell_metadata"].get("mystnb", {}).get("code_prompt_show", CODE_FOLDS[tag])
    shown = outputs if tag == "hide-input" else []
    hidden = code if tag in ("hide-input", "live") else code + outputs
    cell[:] = shown
    if hidden:
        cell += fold([nodes.Text(label)], hidden, "book-code")


def _fold_runs(section: nodes.section) -> None:
    for folded, group in groupby(list(section.children), lambda child: "fold" in _tags(child)):
        if not folded:
            continue
        run = list(group)
        summary = _take_summary(run[0])
        if not summary:
            logging.getLogger(__name__).warning(
                "The first of the cells tagged `fold` must begin with **its summary in bold**.",
                location=run[0],
            )
            continue
        start = section.index(run[0])
        section[start : start + len(run)] = [fold(summary, run, "book-aside")]


def _take_summary(cell: nodes.Node) -> list[nodes.Node]:
    """Cut out the bold words that a cell begins with, and return them."""
    bold = leading_bold(cell)
    if bold is None:
        return []
    first = bold.parent
    first.remove(bold)
    if not first.astext().strip():
        first.parent.remove(first)
    return list(bold.children)


def _tags(node: nodes.Node) -> set[str]:
    metadata = node.get("cell_metadata", {}) if isinstance(node, nodes.Element) else {}
    return set(metadata.get("tags", []))


def _shows_an_ipywidget(node: nodes.Node) -> bool:
    return isinstance(node, nodes.raw) and WIDGET_VIEW_MIMETYPE in node.astext()
