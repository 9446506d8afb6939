"""What holds of every picture, in Chromium."""

import re
from itertools import product
from math import log10

import pytest
from handling import EVERY_PART, PHONE

from companion import widgets
from companion.simulation import wikipedia
from companion.widgets import bundle


@pytest.mark.parametrize("kind", [widgets.Cut, widgets.Playground])
def test_the_guess_fits_under_a_pages_title_on_a_wide_screen(show, kind):
    page = show(kind, viewport={"width": 916, "height": 900}).page
    guess = page.get_by_label("The server’s guess").bounding_box()
    assert guess["y"] + guess["height"] < 480


@pytest.mark.parametrize(
    ("kind", "traits", "ticks"),
    [
        (widgets.Playground, {"popularity": wikipedia()}, [0]),
        (widgets.Playground, {"popularity": wikipedia(), "M": 100}, [1, 10, 100]),
        (widgets.Layers, {"M": 2}, [0]),
    ],
)
def test_a_download_bar_ends_at_its_value_on_the_axis(show, kind, traits, ticks):
    shown = show(kind, traits)
    rows = shown.page.get_by_label("Mean download, in cards").get_by_role("img")
    bars = rows.evaluate_all(
        "(all) => all.map((e) => [e.querySelector('rect').getBBox().width, e.dataset.value])"
    )
    place = float if ticks == [0] else lambda value: log10(float(value))
    scales = [length / place(value) for length, value in bars]
    assert len(scales) >= 5 and scales[0] > 0 and shown.values("tick") == ticks
    assert scales == pytest.approx([scales[0]] * len(scales), rel=1e-4)
    xs = shown.page.locator("[data-name=tick]").evaluate_all(
        "(all) => all.map((e) => Number(e.getAttribute('x')))"
    )
    assert [x - xs[0] for x in xs] == pytest.approx([scales[0] * place(t) for t in ticks], 1e-4)


@pytest.mark.parametrize(("name", "traits"), EVERY_PART, ids=str)
def test_every_control_takes_the_keyboard_to_its_ends_on_a_phone(show, axe, name, traits):
    page = show(getattr(widgets, name), traits, **PHONE).page
    controls = page.locator(".pir :is(button, [role=button], [role=slider], input)")
    assert controls.count()
    for keys in (["Enter", "End"], ["Home"]):
        index = 0
        while index < controls.count():
            controls.nth(index).focus()
            slider = page.evaluate("document.activeElement.role") == "slider"
            for key in keys:
                page.keyboard.press(key)
            assert not slider or page.evaluate("document.activeElement.role") == "slider"
            assert not re.search("NaN|undefined|Infinity|null", page.locator(".pir").inner_html())
            index += 1
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        assert axe(page, ".pir") == []


@pytest.mark.parametrize(
    ("kind", "variants"),
    [
        (widgets.Opening, [{}, {"rcs": True}, {"rcs": True, "asked": False}]),
        (widgets.Opening, [{"stage": stage} for stage in ("card", "leak", "mixtures", "crowd")]),
        (widgets.Cut, [{"level": 0}, {"level": 1}]),
        (widgets.Layers, [{"scheme": "bound"}, {"scheme": "nested"}]),
        (widgets.Playground, [{"scheme": "partition"}, {"hand": "timer", "M": 11}]),
    ],
)
def test_odd_profiles_and_users_are_drawn_and_told_in_full(show, kind, variants):
    profiles = [[1, 1], [5, 1], [1, 9, 2], [1, 1, 1, 1, 7], [1e9, 1, 1, 1], list(range(1, 13))]
    states = [
        kind(popularity=popularity, want=want, **variant).state() | {"seed": want}
        for popularity, want, variant in product(profiles, [1, 2, 3, 12], variants)
    ]
    drawn = show(kind, **PHONE).page.evaluate(
        """(states) => states.map((traits) => {
          const { model } = document.querySelector("pir-widget");
          Object.entries(traits).forEach(([name, value]) => model.set(name, value));
          model.changed();
          const html = document.querySelector(".pir").innerHTML;
          return html.match(/.{0,60}(NaN|undefined|Infinity|null)/);
        })""",
        states,
    )
    assert [found for found in drawn if found] == []


@pytest.mark.parametrize(("kind", "part"), [(widgets.Layers, "solid"), (widgets.Cut, "piles")])
def test_play_runs_a_slider_from_end_to_end_until_the_reader_takes_it(show, kind, part):
    shown = show(kind, {"part": part})
    slider, clock = shown.page.locator("[type=range]"), shown.page.clock
    clock.install(time=0)
    clock.pause_at(60)
    shown.button("Play").click()
    assert slider.input_value() == "0"
    clock.run_for(1500)
    assert 0 < int(slider.input_value()) < int(last := slider.get_attribute("max"))
    shown.button("Pause").click()
    paused = slider.input_value()
    clock.run_for(9000)
    shown.button("Play").click()
    assert slider.input_value() == paused
    clock.run_for(9000)
    assert slider.input_value() == last
    shown.button("Play").click()
    slider.fill("3")
    clock.run_for(9000)
    assert slider.input_value() == "3"


@pytest.mark.parametrize(("name", "traits"), EVERY_PART, ids=str)
def test_nothing_covers_the_middle_of_a_drawn_button(show, name, traits):
    page = show(getattr(widgets, name), traits, viewport={"width": 800, "height": 1400}).page
    covered = page.locator(".pir [role=button]").evaluate_all("""(all) => all.flatMap((button) => {
      const { x, y, width, height } = button.getBoundingClientRect();
      const top = document.elementFromPoint(x + width / 2, y + height / 2);
      return button.contains(top) ? [] : [button.ariaLabel];
    })""")
    assert covered == []


def test_every_class_that_a_picture_uses_has_a_style():
    used, styled = (
        set(re.findall(r"pir-[a-z0-9-]*[a-z0-9](?![\w$-])", text))
        for text in (bundle.site_script(), bundle.stylesheet())
    )
    assert len(used) > 100 and used - styled == set()


def test_no_two_chapters_style_a_class_of_the_same_name(root):
    """All the sheets reach every page, so a name that is reused restyles another picture."""
    sheets = {
        path.stem: set(re.findall(r"\.(pir-[\w-]+)", path.read_text(encoding="utf-8")))
        for path in (root / "src/companion/widgets/css").glob("*.css")
    }
    common = sheets.pop("shared") | {"pir-watcher"}  # one sheet lays it out, and one darkens it
    names = [name for sheet in sheets.values() for name in sheet - common]
    assert len(names) > 50 and {name for name in names if names.count(name) > 1} == set()
