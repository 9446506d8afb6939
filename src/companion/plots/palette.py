"""The colours of the figures and the widgets. Each one means one thing throughout the book."""

INK = "#1a1b1c"  # bounds, axes and text; on a page it becomes the page's text colour
GREY = "#8c8c8c"  # popularities and beliefs
WANTED = "#ffd84d"
LEAK = "#e02f55"

SCHEMES = {
    "partition": "#2f7fd8",
    "mds": "#d96b00",
    "rcs": "#9461d6",
    "nested": "#7a9a01",
    "sieve": "#00998a",
    "cascade": "#a08060",
}
