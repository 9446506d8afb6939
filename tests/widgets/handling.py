"""Reading a picture, and comparing what it shows."""

import re
from fractions import Fraction as F

import pytest

from companion import widgets


def close(expected):
    many = not isinstance(expected, int | float | F)
    return pytest.approx([float(x) for x in expected] if many else float(expected), rel=1e-8)


def named(shown, start):
    return shown.page.locator(f".pir [aria-label^='{start}']").get_attribute("aria-label")


def numbers(words):
    return [int(n) for n in re.findall(r"\d+", words)]


EVERY_PART = [
    (name, {"part": part} | ({"n_profiles": 2} if name == "Laws" else {}))
    for name in widgets.__all__
    for part in [None, *getattr(widgets, name).parts]
]
PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True}


def decoded(shown):
    name = shown.page.get_by_label("Decoding leaves").get_attribute("aria-label")
    return int(name.split()[-1])


def paste(box, text):
    """One input event, as a paste makes. Playwright's `fill` makes one for each line."""
    box.evaluate("(box, text) => { box.value = text; }", text)
    box.dispatch_event("input")


def parts(shown):
    name = shown.page.locator(".pir").get_by_label("The query:").get_attribute("aria-label")
    return [set(map(int, part.split(","))) for part in re.findall(r"\{(.*?)\}", name)]
