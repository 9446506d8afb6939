"""Building the website with Jupyter Book."""

import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml

from companion.site import vendor


def build(
    folder: Path, repository: str | None = None, branch: str = "main", cdn: bool = False
) -> Path:
    """Run every page and build the site, with warnings as errors. A failure keeps the old site."""
    folder = folder.resolve()
    config = configuration(folder, repository, branch)
    site = folder / "_build" / "html"
    site.parent.mkdir(exist_ok=True)
    with TemporaryDirectory(dir=site.parent, prefix="staging-") as name:
        staging = Path(name)
        if not cdn and vendor.fetch(staging / "static"):
            config["sphinx"]["config"]["companion_vendor"] = str(staging / "static")
        else:
            print(
                f"companion: {'--cdn was given' if cdn else 'npm was not found'}, so the site "
                "will load MathJax from a CDN, and that host "
                "will see its readers.",
                file=sys.stderr,
            )
        (staging / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
        command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
        command += [str(folder), "-W", "--keep-going", "--path-output", str(staging)]
        command += ["--config", str(staging / "_config.yml")]
        # Jupyter Book's closing banner names the staging folder; its warnings go to stderr.
        print("Running the notebooks and building the site. This takes about a minute.", flush=True)
        if subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode:
            raise ValueError("The build failed, and the site is unchanged. Fix the errors above.")
        if site.exists():
            site.rename(staging / "previous")
        (staging / "_build" / "html").rename(site)
    return site


def configuration(folder: Path, repository: str | None, branch: str) -> dict[str, Any]:
    """The folder's _config.yml, with source and launch buttons if there is a repository."""
    for name in ("_config.yml", "_toc.yml"):
        if not (folder / name).is_file():
            raise ValueError(f"{folder} has no {name}. Run `companion copy DIR` first.")
    try:
        config = dict(yaml.safe_load((folder / "_config.yml").read_bytes()))
        config.setdefault("sphinx", {}).setdefault("config", {})
    except (yaml.YAMLError, TypeError, ValueError, AttributeError) as error:
        raise ValueError(f"Correct {folder / '_config.yml'}, which is not valid: {error}") from None
    if repository:
        url = repository.rstrip("/").removesuffix(".git")
        if not re.fullmatch(r"https://(github|gitlab)\.com/[\w.-]+/[\w.-]+", url):
            raise ValueError(
                "--repository must look like https://github.com/OWNER/NAME (or gitlab.com), "
                f"got {repository!r}."
            )
        config["repository"] = {"url": url, "branch": branch}
        config.setdefault("html", {})["use_repository_button"] = True
        config["sphinx"]["config"].setdefault("html_theme_options", {})["use_source_button"] = True
        config["launch_buttons"] = {
            "binderhub_url": "https://mybinder.org",
            "notebook_interface": "jupyterlab",
        }
    return config
