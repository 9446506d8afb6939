"""A figure as lean, inline SVG that takes its type and its text colour from the page."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from matplotlib.figure import Figure

from companion.plots import style
from companion.plots.palette import INK

_NEEDLESS = re.compile(r"font-family: [^;]*;? ?|rotate\(-?0 [^)]*\)")
_TINT = re.compile(r"fill: (#(?!ffffff)\w{6})")


def inline(figure: Figure, width: float) -> str:
    """The figure laid out at a width in inches. Its text stays text."""
    drawn = ElementTree.fromstring(style.as_bytes(figure, "svg", width))
    size = f"display:block;margin:auto;width:100%;max-width:{width * style.PIXELS_PER_INCH:.0f}px"
    root = Element("svg", viewBox=drawn.attrib["viewBox"], role="img")
    root.set("aria-label", style.alt_text(figure))
    root.set("style", f"{size};stroke-linejoin:round")
    root.extend(part for child in drawn for part in _lean(child))
    return ElementTree.tostring(root, encoding="unicode")


def _lean(drawn: Element) -> Iterator[Element]:
    """An element with short numbers, or only its children if it does nothing itself."""
    tag = drawn.tag.rpartition("}")[2]
    if tag in ("metadata", "style") or (tag, drawn.get("style")) == ("path", "fill: none"):
        return
    element = Element(tag)
    element.text = drawn.text if tag == "text" else None
    for name, value in drawn.attrib.items():
        value = _NEEDLESS.sub("", " ".join(value.split())).replace(INK, "currentColor")
        if tag == "text":  # a colour leans towards the page's ink, as in the widgets
            value = _TINT.sub(r"fill: \1; fill: color-mix(in srgb, \1 75%, currentColor)", value)
        if value and (tag, name) != ("g", "id"):
            element.set(name.rpartition("}")[2], re.sub(r"(\.\d\d)\d+", r"\1", value))
    element.extend(part for child in drawn for part in _lean(child))
    yield from element if tag == "g" and not element.attrib else [element]
