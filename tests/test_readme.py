import doctest
import json
import re
import subprocess

import pytest
from oracle import Oracle


def test_the_python_examples(root):
    failed, tried = doctest.testfile(str(root / "README.md"), module_relative=False)
    assert tried and not failed


def test_the_shell_examples(root, tmp_path):
    readme = (root / "README.md").read_text(encoding="utf-8")
    (script,) = re.findall(r"```bash\n(.*?)```", readme, re.S)
    for name in ("src", "notebooks"):
        (tmp_path / name).symlink_to(root / name)
    assert "K = 988" in subprocess.check_output(["bash", "-ec", script], cwd=tmp_path, text=True)
    results = json.loads((tmp_path / "results/results.json").read_bytes())["results"]
    assert results["rate"] == pytest.approx(float(1 / Oracle([5, 3, 2, 1, 1, 1], 2).rcs()))


def test_its_links_lead_to_files(root):
    links = re.findall(r"\]\((.*?)\)", (root / "README.md").read_text(encoding="utf-8"))
    assert links and [link for link in links if not (root / link).is_file()] == []
