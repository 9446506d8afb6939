"""Putting views behind ipywidgets: precomputed for any reader, and live for one with a kernel."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ipywidgets as ipw
from IPython.display import HTML, display

from companion.notebook import markup
from companion.widgets.drawing import paragraph

CSS = Path(__file__).with_name("companion.css")
View = Callable[..., str]


@dataclass(frozen=True)
class Knob:
    """A control with few enough options to compute them all. `options` maps labels to values."""

    label: str
    options: Mapping[str, Any]
    start: int = 0
    kind: Any = ipw.SelectionSlider


def slider(label: str, values: Any, start: Any) -> Knob:
    """A knob over numbers."""
    return Knob(label, {f"{value:g}": value for value in values}, list(values).index(start))


def show(caption: str, knobs: list[Knob], view: View, live: Callable[[], ipw.Widget]) -> None:
    """Display an experiment. Its live panel is built only where a kernel will stay behind it."""
    controls = [
        field(knob.kind, knob.label, options=list(knob.options), index=knob.start) for knob in knobs
    ]
    shared = {"layout": ipw.Layout(width="100%", margin="0", overflow="visible")}
    frame_style = ipw.HTML().style

    def pages(chosen: tuple[Any, ...]) -> ipw.Widget:
        """A tree of stacks with one level for each knob. The links run in the browser."""
        if len(chosen) == len(knobs):
            return ipw.HTML(view(*chosen), style=frame_style, _dom_classes=["pir-frame"], **shared)
        knob = knobs[len(chosen)]
        children = [pages((*chosen, value)) for value in knob.options.values()]
        stack = ipw.Stack(children, selected_index=knob.start, **shared)
        ipw.jsdlink((controls[len(chosen)], "index"), (stack, "selected_index"))
        return stack

    boxes = [_box("pir-guided", caption, *controls, pages(()))]
    if not markup.on_site():
        boxes += [live(), ipw.HTML(f"<style>{CSS.read_text(encoding='utf-8')}</style>")]
    opening = view(*(list(knob.options.values())[knob.start] for knob in knobs))
    publish(ipw.VBox(boxes), opening, caption)


def publish(widget: ipw.Widget, opening: str, caption: str) -> None:
    """Display a widget, and a plain figure for wherever its scripts do not run."""
    still = markup.figure(opening, f"{caption} (The controls need JavaScript.)")
    still = f'<div class="pir pir-still">{still}</div>'
    view = {"model_id": widget.model_id, "version_major": 2, "version_minor": 0}
    bundle: dict[str, Any] = {"application/vnd.jupyter.widget-view+json": view}
    if markup.on_site():
        display(bundle, raw=True)
        display(HTML(still))
    else:
        display(bundle | {"text/html": still}, raw=True)


def field(kind: Any, label: str, **options: Any) -> ipw.Widget:
    """A labelled control that fits a narrow page."""
    layout = ipw.Layout(width="98%", max_width="30rem")
    return kind(description=label, layout=layout, style={"description_width": "7.5em"}, **options)


def panel(fields: list[ipw.Widget], view: View) -> ipw.Widget:
    """Controls that call `view` with their values on every change. A bad value shows its error."""
    output = ipw.HTML(_dom_classes=["pir-frame"])

    def update(_: Any = None) -> None:
        output.value = paragraph("Working…")
        try:
            output.value = view(*(control.value for control in fields))
        except ValueError as error:
            output.value = paragraph(str(error), "pir-error")

    for control in fields:
        control.observe(update, "value")
    update()
    return _box("pir-live", "Your own numbers. Press Enter to recompute.", *fields, output)


def _box(kind: str, caption: str, *children: ipw.Widget) -> ipw.Widget:
    heading = ipw.HTML(paragraph(caption, "pir-caption"))
    return ipw.VBox([heading, *children], _dom_classes=["pir", kind, *markup.NO_MATH.split()])
