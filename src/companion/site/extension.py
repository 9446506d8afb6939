"""The Sphinx extension that _config.yml loads, so that plain `jupyter-book build` works too."""

import glob
import os
import sys
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util.typing import ExtensionMetadata

from companion.plots.output import SITE_VARIABLE
from companion.site import (
    anchors,
    cells,
    folds,
    formulas,
    kernels,
    look,
    pairs,
    prose,
    symbols,
    words,
)
from companion.widgets import bundle

WIDGET_SCRIPT = "widgets.js"
WIDGET_STYLE = "widgets.css"


def setup(app: Sphinx) -> ExtensionMetadata:
    """Register the extension."""
    os.environ[SITE_VARIABLE] = "1"  # the kernels inherit it
    kernels.encrypt()
    for part in (anchors, cells, folds, formulas, look, prose, symbols, words):
        part.setup(app)
    app.connect("config-inited", _find_only_listed_pages, priority=950)
    app.connect("builder-inited", _write_widgets)
    # The package may have changed even where a page has not, so every page runs again.
    app.connect("env-get-outdated", lambda app, env, *_: list(env.found_docs))
    app.connect("env-before-read-docs", _check_pairs)
    app.connect("html-page-context", _load_widgets)
    return {"parallel_read_safe": True}


def _find_only_listed_pages(app: Sphinx, config: Config) -> None:
    """The extension that reads _toc.yml misses the other files if the book's path holds a `[`."""
    if config.external_toc_exclude_missing and not config.external_site_map.globs():
        listed = [glob.escape(name) for name in config.external_site_map]
        suffixes = ["", *config.source_suffix]
        config.include_patterns = [name + suffix for name in listed for suffix in suffixes]


def _check_pairs(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    try:
        pairs.check(Path(env.doc2path(page)) for page in pages)
    except ValueError as error:
        sys.exit(f"companion: {error}")  # Jupyter Book would bury an exception in two tracebacks


def _write_widgets(app: Sphinx) -> None:
    if app.builder.format == "html":
        static = Path(app.outdir) / "_static"
        static.mkdir(parents=True, exist_ok=True)
        (static / WIDGET_SCRIPT).write_text(bundle.site_script(), encoding="utf-8")
        (static / WIDGET_STYLE).write_text(bundle.stylesheet(), encoding="utf-8")


def _load_widgets(
    app: Sphinx, page: str, template: str, context: dict[str, object], tree: nodes.document | None
) -> None:
    """The script is not deferred, so that a widget is drawn as it is parsed and moves no text."""
    if "<pir-widget" in str(context.get("body")):
        app.add_css_file(WIDGET_STYLE)
        app.add_js_file(WIDGET_SCRIPT)
