"""Taking the site's third-party scripts from npm, so that its pages ask no other host for them."""

import base64
import hashlib
import shutil
import subprocess
import tarfile
from fnmatch import fnmatchcase
from pathlib import Path
from tempfile import TemporaryDirectory

# For each package: the SHA-512 of its archive, its folder on the site, and the files taken.
PACKAGES = {
    "mathjax@3.2.2": (
        "Bt+SSVU8eBG27zChVewOicYs7Xsdt40qm4+UpHyX7k0/O9NliPc+x77k1/FEsPsjKPZGJvtRZM1vO+geW0OhGw==",
        "mathjax",
        ["LICENSE", "es5/tex-chtml-full.js", "es5/output/chtml/fonts/woff-v2/*"],
    ),
    "@jupyter-widgets/html-manager@1.0.15": (
        "5thBIV6ymNgmPVOHvzx+gGy8ZSKmSazhtGw4/c4xJDVzRhG9PTeQsRjF3FUTopvFi//SABeNz1yp47bCrJ3CQA==",
        "@jupyter-widgets/html-manager",
        ["LICENSE", "dist/embed-amd.js", "dist/*.woff2"],
    ),
    "requirejs@2.3.8": (
        "7/cTSLOdYkNBNJcDMWf+luFvMriVm7eYxp4BcFCsAX0wF421Vyce5SXP17c+Jd5otXKGNehIonFlyQXSowL6Mw==",
        "requirejs",
        ["require.js"],
    ),
}
MATHJAX = "vendor/mathjax/es5/tex-chtml-full.js"
REQUIRE = "vendor/requirejs/require.js"
WIDGET_MANAGER = "vendor/@jupyter-widgets/html-manager/dist/embed-amd.js"


def fetch(static: Path) -> bool:
    """Put the pinned files under `static`/vendor. Return False if npm is not installed."""
    npm = shutil.which("npm")
    if npm is None:
        return False
    for package, (digest, home, patterns) in PACKAGES.items():
        with TemporaryDirectory() as folder:
            command = [npm, "pack", "--prefer-offline", "--loglevel=error", package]
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
            archive = next(Path(folder).glob("*.tgz"), None)
            if archive is None:
                raise ValueError(
                    f"npm could not fetch {package}: {done.stderr.strip()[:300]}\n"
                    "Check the connection, or pass --cdn to load the scripts from CDNs."
                )
            if base64.b64encode(hashlib.sha512(archive.read_bytes()).digest()).decode() != digest:
                raise ValueError(f"{package} from npm is not the pinned file. Check its registry.")
            with tarfile.open(archive) as tar:
                for member in tar:
                    name = member.name.removeprefix("package/")
                    if any(fnmatchcase(name, p) for p in patterns) and (
                        file := tar.extractfile(member)
                    ):
                        target = static / "vendor" / home / name
                        target.parent.mkdir(parents=True, exist_ok=True)
                        target.write_bytes(file.read())
    return True
