"""On a phone, a control and every drawing that it moves fit on one screen."""

import pytest
from handling import EVERY_PART

from companion import widgets
from companion.simulation import wikipedia

SCREEN = {"width": 375, "height": 667}
HIT = [10, 1, 1, 1, 1, 1]
# Uses each control from the same state. Tabs are left out, since they turn the whole page.
SPANS = """() => {
  const widget = document.querySelector("pir-widget");
  const drawings = () => [...widget.querySelectorAll(".pir svg")];
  const controls = () => [...widget.querySelectorAll(
    ".pir :is(:not(.pir-tabs) > button, [role=button], [role=slider], [type=range])")];
  document.body.style.margin = "0 16px";
  widget.model.changed();
  return controls().map((_, i) => {
    const control = controls()[i];
    const name = control.ariaLabel ?? control.textContent;
    const before = new Set(drawings().map((svg) => svg.innerHTML));
    const start = control.getBoundingClientRect();
    if (control.role === "slider") {
      const key = control.ariaValueNow === control.ariaValueMin ? "PageUp" : "PageDown";
      control.dispatchEvent(new KeyboardEvent("keydown", { key }));
    } else if (control.type === "range") {
      control.stepUp();
      control.dispatchEvent(new Event("input"));
    } else control.dispatchEvent(new MouseEvent("click"));
    const moved = drawings().filter((svg) => !before.has(svg.innerHTML));
    const boxes = [start, ...moved.map((svg) => svg.getBoundingClientRect())];
    for (const [trait, value] of Object.entries(JSON.parse(widget.dataset.traits))) {
      widget.model.set(trait, value);
    }
    widget.model.changed();
    const span = Math.max(...boxes.map((b) => b.bottom)) - Math.min(...boxes.map((b) => b.top));
    return [name, moved.length && Math.round(span)];
  });
}"""


@pytest.mark.parametrize(
    ("name", "traits"),
    [
        *EVERY_PART,
        ("Opening", {"popularity": HIT}),
        ("Opening", {"popularity": HIT, "rcs": True}),
        ("Opening", {"popularity": HIT, "stage": "mixtures"}),
        ("Opening", {"popularity": HIT, "stage": "card"}),
        ("Converse", {"scheme": "partition", "picked": [1]}),
        ("Cut", {"level": 0.15}),
        ("Layers", {"popularity": [40, 28, 19, 13, 8, 5, 2, 1], "M": 2}),
        ("Layers", {"scheme": "bound"}),
        ("SieveSteps", {"step": 1}),
        ("SieveSteps", {"step": 2}),
        ("SieveSteps", {"step": 3}),
        ("SieveSteps", {"step": 4}),
        ("SieveSteps", {"chosen": []}),
        ("Throws", {"step": 4, "part": "backwards"}),
        ("Playground", {"view": "query"}),
        ("Playground", {"view": "query", "hand": "timer"}),
        ("Playground", {"popularity": wikipedia()}),
    ],
    ids=lambda value: str(value)[:60],
)
def test_a_control_and_what_it_moves_share_a_screen(show, name, traits):
    spans = show(getattr(widgets, name), traits, viewport=SCREEN).page.evaluate(SPANS)
    assert any(span for _, span in spans)
    assert [(control, span) for control, span in spans if span > SCREEN["height"]] == []
