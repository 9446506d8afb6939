"""What the tests of every folder may use: the checkout, a browser, and axe-core."""

import os
import shutil
import sys
from pathlib import Path

import pytest

# Commands that the tests start come from this environment, as if it were active.
os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

RUN_AXE = """async (selector) => {
  const { violations } = await axe.run(selector, { resultTypes: ["violations"], preload: false });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}"""


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright  # make test-install has no Playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("The browser tests need Chromium on PATH: apt-get install chromium")
    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="session")
def axe(root):
    """`axe(page, selector)` lists the serious faults of accessibility under the selector."""
    script = root / "node_modules/axe-core/axe.min.js"
    if not script.is_file():
        pytest.skip("The accessibility tests need axe-core: npm ci")

    def faults(page, selector="body"):
        page.add_script_tag(path=script)
        return page.evaluate(RUN_AXE, selector)

    return faults


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("COMPANION_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped here: {report.longrepr[-1]}"
    return report
