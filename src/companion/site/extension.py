"""The Sphinx extension that _config.yml loads, so that plain `jupyter-book build` works too."""

import os
import shutil
from importlib.resources import files
from pathlib import Path
from typing import Any

from myst_nb.core.config import ipywidgets_js_factory
from sphinx.application import Sphinx
from sphinx.config import Config

from companion.notebook.markup import SITE_VARIABLE
from companion.site import vendor

_PACKAGE = Path(__file__).parents[1]


def setup(app: Sphinx) -> dict[str, Any]:
    """Register the extension."""
    os.environ[SITE_VARIABLE] = "1"  # the kernels inherit it
    app.add_config_value("companion_vendor", "", "env")
    app.add_css_file("companion.css")
    app.add_css_file("site.css")
    app.connect("config-inited", _choose_scripts)
    # The package may have changed even where a page has not, so every page runs again.
    app.connect("env-get-outdated", lambda app, env, *_: list(env.found_docs))
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("build-finished", _copy_anywidget)
    return {"parallel_read_safe": True}


def _choose_scripts(app: Sphinx, config: Config) -> None:
    static = [_PACKAGE / "site" / "static", _PACKAGE / "widgets" / "companion.css"]
    require, manager = ipywidgets_js_factory().items()
    if config.companion_vendor:
        static.append(config.companion_vendor)
        config.mathjax_path = vendor.MATHJAX
        require, manager = (vendor.REQUIRE, {}), (vendor.WIDGET_MANAGER, {})
    config.html_static_path = [*config.html_static_path, *map(str, static)]
    config.nb_ipywidgets_js = dict([require, ("widgets.js", {"data-manager": manager[0]}), manager])


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Jupyter Book adds Thebe's loader twice even when it is off, which is a console error."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes.get('body')}".lower()
    ]


def _copy_anywidget(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        target = Path(app.outdir) / "_static" / "vendor" / "anywidget.js"
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(str(files("anywidget") / "nbextension" / "index.js"), target)
