"""What all the pictures share: one JavaScript module, checked traits, and a still figure."""

import json
from html import escape
from typing import Any, ClassVar, Self

from anywidget import AnyWidget
from IPython import get_ipython
from IPython.display import Markdown, display
from ipywidgets import interactive
from matplotlib.figure import Figure
from traitlets import validate

from companion.checks import TooLarge, quote
from companion.plots import output
from companion.widgets import bundle
from companion.widgets.traits import Drawn, one_of

VIEW = "application/vnd.jupyter.widget-view+json"
NEEDS_KERNEL = "Run this cell in Jupyter to use its controls."
# The still shows until its own picture is drawn. Until then, Lab's "model not found" does not.
_STAND_IN = """<style>
:root:has(.pir-view-{id} .pir) .pir-for-{id},
.jp-OutputArea-child:has(.pir-for-{id}) + :not(:has(.pir-view-{id} .pir)) {{ display: none; }}
.jp-Notebook:has(.pir-for-{id}) .jp-OutputArea-output.jupyter-widgets:not(:has(*)) {{
  font-size: 0;
  &::after {{ content: "{note}"; font-size: var(--jp-content-font-size1); }}
}}
</style><div class="pir-for-{id}">{still}</div>"""

if shell := get_ipython():  # an export shows this text in place of an `interact` cell's controls
    shell.display_formatter.formatters["text/plain"].for_type(
        interactive, lambda _, printer, cycle: printer.text(NEEDS_KERNEL)
    )


class Picture(AnyWidget):
    """A picture that the browser draws and recomputes. Its state is in its traits.

    Most can show a smaller picture in place of the main one. The trait `part` names it.
    """

    module: ClassVar[str]  # the file in js/pictures that draws it
    caption: ClassVar[str]  # of the still figure
    parts: ClassVar[dict[str, str]] = {}  # the caption of each part's still
    part = Drawn[str | None](None)
    _css = bundle.stylesheet()

    def __init__(self, **traits: object) -> None:
        if unknown := traits.keys() - self.trait_names():
            raise ValueError(
                f"{type(self).__name__} has no trait {min(unknown)!r}. "
                f"Use one of {', '.join(self.trait_names(drawn=True))}."
            )
        self._esm = bundle.jupyter_module(self.module)
        super().__init__(**traits)

    @validate("part")
    def _check_part(self, proposal: dict[str, object]) -> str | None:
        return one_of(None, *self.parts)(proposal["value"], "part")

    @classmethod
    def or_example(cls, **traits: Any) -> Self:
        """The picture with these traits or, after a note, its example if they are too large."""
        try:
            return cls(**traits)
        except TooLarge as error:
            display(Markdown(f"*{error} So it shows a small example instead.*"))
            return cls(part=traits.get("part"))

    def still(self) -> Figure:
        """The figure that stands in where scripts do not run, and in exports."""
        raise NotImplementedError

    def state(self) -> dict[str, object]:
        """The traits that the picture is drawn from."""
        return {name: getattr(self, name) for name in self.trait_names(drawn=True)}

    def open(self) -> None:
        """Connect to the browser, unless this run is for the site, which has no widget manager."""
        if not output.on_site():
            super().open()

    def __repr__(self) -> str:
        traits = ", ".join(f"{name}={quote(value)}" for name, value in self.state().items())
        return f"{type(self).__name__}({traits})"

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, object], dict[str, object]]:
        caption = self.parts[self.part] if self.part else self.caption
        outputs: dict[str, object] = dict(output.figure_bundle(self.still(), caption))
        if output.on_site():
            outputs["text/html"] = (
                f'<pir-widget data-picture="{self.module}" '
                f'data-traits="{escape(json.dumps(self.state()))}">'
                f'<div class="pir-still">{outputs["text/html"]}</div></pir-widget>'
            )
        else:
            view = {"model_id": self.model_id, "version_major": 2, "version_minor": 0}
            outputs[VIEW] = view
        return outputs, {}

    def _ipython_display_(self) -> None:
        """The still is an output of its own, since a view that has lost its model would hide it."""
        outputs, _ = self._repr_mimebundle_()
        view = outputs.pop(VIEW, None)
        if view:
            self.add_class(f"pir-view-{self.model_id}")
            outputs["text/html"] = _STAND_IN.format(
                id=self.model_id, note=NEEDS_KERNEL, still=outputs["text/html"]
            )
        display(outputs, raw=True)
        if view:
            display({VIEW: view, "text/plain": ""}, raw=True)
