"""One run of one notebook."""

import base64
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from IPython.core.getipython import get_ipython
from IPython.display import HTML, Markdown, display
from matplotlib.figure import Figure
from tqdm import tqdm

from companion.checks import TooLarge, whole_number
from companion.model.problem import Problem
from companion.notebook import markup, parameters, results
from companion.plots import style
from companion.privacy import auditing
from companion.privacy.scheme import Scheme
from companion.study.claims import Claim

T = TypeVar("T")
EXACT_UP_TO = 10
AUDIT_CASES = 200_000


class Chapter:
    """Checks a notebook's parameters, shows its results, and saves them at the end.

    Args:
        name: The notebook's name.
        given: Every variable of its `parameters` cell.
    """

    def __init__(self, name: str, **given: Any) -> None:
        shell = get_ipython()
        parameters.check_names(shell.user_ns["In"] if shell else [], given)
        self.name, self._given = name, given
        self.seed = whole_number(given.get("seed", 0), "seed", 0)
        self.rng = np.random.default_rng(self.seed)
        folder = given.get("output_dir")
        self._folder = None if folder in (None, "") else Path(str(folder)).expanduser()
        if self._folder:
            results.check_folder(self._folder)
        self._files: dict[str, bytes] = {}
        self._results: dict[str, Any] = {"skipped": []}

    @cached_property
    def profile(self) -> Any:
        """The `popularity` parameter, read from its file if it is a path."""
        keys = ("popularity", "column", "drop_zeros", "decimal")
        profile = parameters.profile(*(self._given[key] for key in keys))
        for notice in getattr(profile, "notices", ()):
            display(HTML(f'<p class="{markup.NO_MATH}">{escape(notice)}</p>'))
        return profile

    @cached_property
    def problem(self) -> Problem:
        """The problem that the parameters describe, in fractions if it is small."""
        problem = Problem(self.profile, self._given["M"])  # holds it to the limits of floats too
        if problem.K <= EXACT_UP_TO:
            problem = Problem(self.profile, problem.M, exact=True)
        self.record(K=problem.K, M=problem.M)
        return problem

    def say(self, sentence: str) -> None:
        """Show prose that holds computed numbers. It is Markdown, so keep users' text out."""
        display(Markdown(sentence))

    def record(self, **values: Any) -> None:
        """Keep values for results.json."""
        self._results.update(values)

    def table(self, name: str, rows: markup.Rows, caption: str, most: int = 40) -> None:
        """Show the first `most` rows of a table, and keep all of them for a CSV file."""
        if len(rows) > most:
            caption += f" The first {most} of {len(rows)} rows are shown."
        display(HTML(markup.table(rows[:most], caption)))
        self._files[f"{name}.csv"] = results.as_csv(rows)

    def figure(self, name: str, figure: Figure, caption: str) -> None:
        """Show a figure, and keep it for PNG and PDF files."""
        if markup.on_site():
            display(HTML(markup.figure(style.as_svg(figure), caption)))
            return
        self._files[f"{name}.png"] = style.as_bytes(figure, "png")
        if self._folder:
            self._files[f"{name}.pdf"] = style.as_bytes(figure, "pdf")
        png, alt = base64.b64encode(self._files[f"{name}.png"]).decode(), figure.get_label()
        image = f'<img src="data:image/png;base64,{png}" alt="{escape(str(alt))}" width="600">'
        display({"text/html": markup.figure(image, caption), "image/png": png}, raw=True)

    def agree(self, name: str, values: Mapping[str, Any], caption: str) -> None:
        """Show several computations of one number. Fail if they differ."""
        self.table(name, [{"Computed as": k, "Value": v} for k, v in values.items()], caption)
        first, *others = values.values()
        for other in others:
            exact = isinstance(first, Fraction) and isinstance(other, Fraction)
            if not (first == other if exact else math.isclose(first, other, rel_tol=1e-9)):
                raise AssertionError(f"{name}: {first} and {other} should be equal.")

    def claims(self, name: str, claims: Sequence[Claim], caption: str, links: bool = False) -> None:
        """Show the paper's claims beside the computed values."""
        rows: list[dict[str, Any]] = [
            {"Claim": c.text, "Paper": c.paper, "Computed": c.computed, "Agrees": c.holds}
            for c in claims
        ]
        self.record(**{name: [dict(row) for row in rows]})
        for row, claim in zip(rows, claims if links else (), strict=False):
            page, section = claim.place.split("#")
            row["Where"] = markup.Link(f"Ch. {page[1]}", f"../notebooks/{page}.html#{section}")
        self.table(name, rows, caption)

    def audit(self, scheme: Scheme) -> auditing.Audit:
        """The audit, held to a size that keeps a chapter quick."""
        auditing.check_size(scheme, AUDIT_CASES)
        return auditing.audit(scheme)

    def audits(self, name: str, reports: Mapping[str, auditing.Audit]) -> None:
        """Show audits as a table."""
        rows = [
            {
                "Scheme": scheme,
                "Decodable": report.decodable,
                "Private": report.private,
                "Leak, bits": float(f"{report.leak_bits:.3g}"),
                "Download": float(report.download),
                "Cases": report.cases,
            }
            for scheme, report in reports.items()
        ]
        self.record(**{name: rows})
        caption = "The audit, over every user and every random choice."
        if not all(report.exact for report in reports.values()):
            caption += " Probabilities are floats here, so private means to within 1e-9."
        self.table(name, rows, caption)

    @contextmanager
    def if_small(self, what: str) -> Iterator[None]:
        """Run a block, or say why this problem is too large for it and go on."""
        try:
            yield
        except TooLarge as error:
            self.skip(what, str(error))

    def skip(self, what: str, reason: str) -> None:
        """Say that a part of the chapter was left out, and why."""
        self._results["skipped"].append(what)
        self.say(f"**Skipped: {what}.** {reason}")

    def progress(self, items: Iterable[T], label: str) -> Iterable[T]:
        """Show a progress bar over a sweep, except on the website."""
        bar: Iterable[T] = tqdm(list(items), desc=label, disable=markup.on_site())
        return bar

    def finish(self) -> None:
        """Write the figures, the tables and results.json, if there is an `output_dir`."""
        if self._folder:
            summary = results.as_json(self.name, self._given, self._results)
            results.write(self._folder, self.name, self._files | {"results.json": summary})
            print(f"Wrote {len(self._files) + 1} files to {self._folder}")
