"""Taking MathJax from npm, so that the site's pages ask no other host for it."""

import base64
import hashlib
import shutil
import subprocess
import tarfile
from fnmatch import fnmatchcase
from pathlib import Path
from tempfile import TemporaryDirectory

PACKAGE = "mathjax@3.2.2"
SHA512 = "Bt+SSVU8eBG27zChVewOicYs7Xsdt40qm4+UpHyX7k0/O9NliPc+x77k1/FEsPsjKPZGJvtRZM1vO+geW0OhGw=="
# A page loads a font or a TeX extension only if its formulas use it.
FILES = [
    "LICENSE",
    "es5/tex-chtml.js",
    "es5/input/tex/extensions/*",
    "es5/output/chtml/fonts/woff-v2/*",
]
FOLDER = "vendor/mathjax"
MATHJAX = f"{FOLDER}/es5/tex-chtml.js"
SILENCE_SECONDS = 15  # npm's own limit on a registry that sends nothing
TOTAL_SECONDS = 120  # ours, on a download that trickles
_REMEDY = "Check the connection, or pass --cdn to load MathJax from a CDN."


def fetch(static: Path) -> bool:
    """Put the pinned files under `static`. Return False if npm is not installed."""
    npm = shutil.which("npm")
    if npm is None:
        return False
    print(f"Fetching {PACKAGE} with npm. --cdn builds without it.", flush=True)
    with TemporaryDirectory() as folder, tarfile.open(_download(npm, Path(folder))) as archive:
        for member in archive:
            name = member.name.removeprefix("package/")
            wanted = any(fnmatchcase(name, pattern) for pattern in FILES)
            if wanted and (file := archive.extractfile(member)):
                target = static / FOLDER / name
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(file.read())
    return True


def _download(npm: str, folder: Path) -> Path:
    command = [npm, "pack", PACKAGE, "--prefer-offline", "--loglevel=error", "--no-update-notifier"]
    command += ["--fetch-retries=0", f"--fetch-timeout={SILENCE_SECONDS * 1000}"]
    try:
        done = subprocess.run(
            command, cwd=folder, capture_output=True, timeout=TOTAL_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise ValueError(f"npm did not fetch {PACKAGE} in {TOTAL_SECONDS} s. {_REMEDY}") from None
    archive = next(folder.glob("*.tgz"), None)
    if archive is None:
        reason = "\n".join(done.stderr.decode(errors="replace").strip().splitlines()[:4])
        raise ValueError(f"npm could not fetch {PACKAGE}:\n{reason}\n{_REMEDY}")
    if base64.b64encode(hashlib.sha512(archive.read_bytes()).digest()).decode() != SHA512:
        raise ValueError(f"{PACKAGE} from npm is not the pinned file. Check its registry.")
    return archive
