"""Numbers as text, and figures as Jupyter outputs. Users' text is always escaped."""

import base64
import os
from collections.abc import Set
from fractions import Fraction
from html import escape

import numpy as np
from matplotlib.figure import Figure

from companion.plots import style, svg

SITE_VARIABLE = "COMPANION_SITE"
NO_MATH = "tex2jax_ignore mathjax_ignore"
DIGITS = 3


def on_site() -> bool:
    """Whether this kernel runs for a build of the website, whose readers have no kernel."""
    return SITE_VARIABLE in os.environ


def text(value: object, digits: int = DIGITS) -> str:
    """Write a value briefly: a fraction if it is short, else to `digits` significant digits.

    >>> text(Fraction(40, 13)), text(Fraction(1, 3**9)), text(1234.5), text({3, 1}), text(True)
    ('40/13', '5.08e-05', '1,234', '{1,3}', 'yes')
    >>> text(3.0), text(3.0002), text(3.0002, digits=5)
    ('3', '3.00', '3.0002')
    """
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Fraction) and max(value.denominator, abs(value.numerator)) < 10_000:
        return str(value)
    if isinstance(value, Fraction | float):
        number = float(value)
        if abs(number) < 1e15 and (number.is_integer() or abs(number) >= 10 ** (digits - 1)):
            return f"{number:z,.0f}"
        return f"{number:#.{digits}g}".rstrip(".")
    if isinstance(value, int) and value >= 10_000:
        return f"{value:,}"
    if isinstance(value, Set):
        members = [str(i) for i in sorted(value)]
        return "{" + ",".join(members if len(members) < 5 else [*members[:2], "…"]) + "}"
    return "–" if value is None else str(value)


def captioned(picture: str, caption: str) -> str:
    """Put a caption under a picture that is already HTML."""
    return (
        f'<figure class="pir-figure {NO_MATH}">{picture}'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def figure_bundle(figure: Figure, caption: str) -> dict[str, str]:
    """A figure as HTML, PNG and text, for `display(..., raw=True)`.

    On the site the HTML holds two SVGs, of which a phone shows the narrow one. They take their
    text colour from the page.
    """
    png, alt = base64.b64encode(style.as_bytes(figure, "png")).decode(), style.alt_text(figure)
    if on_site():
        wide, narrow = (svg.inline(figure, w) for w in (style.DESK_WIDTH, style.PHONE_WIDTH))
        picture = f'<div class="pir-on-desk">{wide}</div><div class="pir-on-phone">{narrow}</div>'
    else:
        width = round(figure.get_figwidth() * style.PIXELS_PER_INCH)
        picture = f'<img src="data:image/png;base64,{png}" alt="{escape(alt)}" width="{width}">'
    return {
        "text/html": captioned(picture, caption),
        "image/png": png,
        "text/plain": f"{caption}\n{alt}",
    }
