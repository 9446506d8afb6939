"""The book's own theme, in place of Jupyter Book's."""

import base64
import re
from configparser import ConfigParser
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from companion.site import vendor
from companion.site.prose import CHAPTER

THEME = Path(__file__).parent / "theme"
# Styles and scripts that Sphinx and Jupyter Book add to each page, and that this theme replaces.
_UNUSED = re.compile("thebe|sphinx-book-theme|mystnb|pygments|doctools|sphinx_highlight", re.I)
_MATHJAX = {
    "chtml": {"matchFontHeight": False, "scale": 1.08},  # measuring would race the text's font
    "options": {"menuOptions": {"settings": {"inTabOrder": False}}},
}


def setup(app: Sphinx) -> None:
    """Register the theme."""
    app.add_html_theme("companion", str(THEME))
    app.add_config_value("companion_vendor", "", "env")
    app.connect("config-inited", _choose_theme)
    app.connect("html-page-context", _fill_page, priority=900)


def _choose_theme(app: Sphinx, config: Config) -> None:
    if config.companion_vendor:
        config.html_static_path = [*config.html_static_path, config.companion_vendor]
        config.mathjax_path = vendor.MATHJAX
        # This font is inside the style sheet. If it came later, a picture could change its height.
        font = Path(config.companion_vendor, vendor.PICTURE_FONT).read_bytes()
        config.html_context["picture_font"] = base64.b64encode(font).decode()
        app.add_css_file("fonts.css")
    app.add_js_file("page.js", loading_method="defer")
    app.add_js_file("telling.js")
    config.mathjax3_config = config.mathjax3_config or _MATHJAX
    config.html_theme, config.html_permalinks_icon, config.html_use_index = "companion", "#", False
    # Jupyter Book passes its own theme's options, and Sphinx warns of each one that is not ours.
    theme = ConfigParser()
    theme.read(THEME / "theme.conf", encoding="utf-8")
    options = config.html_theme_options
    config.html_theme_options = {name: options[name] for name in theme["options"] & options.keys()}


def _fill_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    for files in context["css_files"], context["script_files"]:
        files[:] = [
            file
            for file in files
            if not _UNUSED.search(str(file.filename or file.attributes.get("body", "")[:40]))
        ]
    titles = {name: app.env.titles[name].astext() for name in app.env.collect_relations()}
    context["chapters"] = [
        (name, found[1], title[found.end() :])
        for name, title in titles.items()
        if (found := CHAPTER.match(title))
    ]
