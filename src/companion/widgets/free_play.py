"""The playground, which computes in the browser."""

from pathlib import Path

from anywidget import AnyWidget
from traitlets import Bool

from companion import RCS, Problem, audit
from companion.notebook.markup import on_site
from companion.study.claims import EXAMPLE_QUERY
from companion.widgets import views
from companion.widgets.controls import CSS, publish


class _Playground(AnyWidget):
    _esm = Path(__file__).with_name("playground.js").read_text(encoding="utf-8")
    _css = CSS.read_text(encoding="utf-8")
    use_url = Bool().tag(sync=True)


def playground() -> None:
    """Display the playground. On the website it keeps its state in the address."""
    report = audit(RCS(Problem([2, 1, 1, 1, 1, 1], 1, exact=True)))
    caption = "RCS on the paper's example: the query leaves the server's belief as it was."
    publish(_Playground(use_url=on_site()), views.posterior(report, EXAMPLE_QUERY), caption)
