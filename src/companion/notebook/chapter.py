"""One run of one notebook."""

import base64
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import TypeVar

import numpy as np
from IPython.core.getipython import get_ipython
from IPython.display import display
from matplotlib.figure import Figure
from tqdm import tqdm

from companion.checks import TooLarge
from companion.limits import MAX_CHAPTER_AUDIT_CASES, MAX_K_IN_FRACTIONS
from companion.model.problem import Problem
from companion.model.profile import Profile
from companion.notebook import markup, parameters, released, results
from companion.plots import style
from companion.plots.output import figure_bundle, on_site
from companion.privacy import auditing
from companion.privacy.scheme import Scheme
from companion.simulation import wikipedia
from companion.study.claims import Claim, require
from companion.study.given import Popularity

T = TypeVar("T")


class Chapter:
    """Checks a notebook's parameters, shows its results, and saves them at the end.

    Args:
        name: The notebook's name.
        given: Every variable of its `parameters` cell.
    """

    def __init__(self, name: str, **given: object) -> None:
        shell = get_ipython()
        variables = shell.user_ns if shell else {}
        parameters.check_names(variables.get("In", []), given)
        self.name, self._given = name, given
        self.parameters = parameters.read(given)
        for key, value in self.parameters.items():  # later cells see 2 where -r gave "2"
            if key in variables and variables[key] is given[key]:
                variables[key] = value
        self.seed = self.parameters.get("seed", 0)
        self.rng = np.random.default_rng(self.seed)
        folder = self.parameters.get("output_dir")
        self._folder = Path(folder).expanduser() if folder else None
        if self._folder:
            results.check_folder(self._folder)
        self._files: dict[str, bytes] = {}
        self._results: dict[str, object] = {}
        self._skipped: list[str] = []
        if given.get("popularity") is None:
            for key in ("column", "by"):
                if self.parameters.get(key) is not None:
                    raise ValueError(f"{key} needs a file as the popularity. Give one.")

    @cached_property
    def profile(self) -> Popularity:
        """The `popularity` parameter, read from its file if it is a path."""
        profile = parameters.read_profile(self.parameters)
        for notice in profile.notices if isinstance(profile, Profile) else ():
            _show(markup.remark(notice))
        return profile

    @cached_property
    def counts(self) -> Popularity:
        """The profile, or the Wikipedia views if none was given."""
        return wikipedia() if self.parameters.get("popularity") is None else self.profile

    @cached_property
    def problem(self) -> Problem:
        """The problem that the parameters describe, in fractions if it is small."""
        problem = Problem(self.profile, self.parameters["M"])  # holds it to floats' limits too
        if problem.K <= MAX_K_IN_FRACTIONS:
            problem = Problem(self.profile, problem.M, exact=True)
        self.record(K=problem.K, M=problem.M)
        return problem

    def say(self, sentence: str) -> None:
        """Show prose that holds computed numbers. It is Markdown, so keep users' text out."""
        _show({"text/markdown": sentence, "text/plain": sentence})

    def record(self, **values: object) -> None:
        """Keep values for results.json."""
        self._results.update(values)

    def table(
        self, name: str, rows: markup.Rows, caption: str, most: int = 40, fold: str | None = None
    ) -> None:
        """Show the first `most` rows of a table, and keep all of them for a CSV file.

        With `fold`, the page shows only that line until the reader opens it.
        """
        if len(rows) > most:
            caption += f" The first {most} of {len(rows)} rows are shown."
        output = markup.table(rows[:most], caption)
        _show(markup.folded(output, fold) if fold else output)
        self._files[f"{name}.csv"] = results.as_csv(rows)

    def figure(self, name: str, figure: Figure, caption: str) -> None:
        """Show a figure, and keep it for PNG and PDF files."""
        output = figure_bundle(figure, caption)
        _show(output)
        _show(markup.export_caption(caption))
        if self._folder:
            self._files[f"{name}.png"] = base64.b64decode(output["image/png"])
            self._files[f"{name}.pdf"] = style.as_bytes(figure, "pdf")

    def agree(self, name: str, values: Mapping[str, float | Fraction], caption: str) -> None:
        """Show several computations of one number. Fail if they differ."""
        self.table(name, [{"Computed as": k, "Value": v} for k, v in values.items()], caption)
        first, *others = values.values()
        for other in others:
            exact = isinstance(first, Fraction) and isinstance(other, Fraction)
            if not (first == other if exact else math.isclose(first, other, rel_tol=1e-9)):
                raise AssertionError(f"{name}: {first} and {other} should be equal.")

    def claims(
        self,
        name: str,
        claims: Sequence[Claim],
        caption: str,
        links: bool = False,
        noun: str = "numbers",
        required: bool | None = None,
    ) -> None:
        """Show the paper's claims beside the computed values, folded into one line.

        The table is open if it has `links` to the chapters, or if a claim fails. A claim that
        fails also fails the run, unless `required` is False.
        """
        rows: list[dict[str, object]] = [
            {"Claim": c.text, "Paper": c.paper, "Computed": c.computed, "Agrees": c.holds}
            for c in claims
        ]
        self.record(**{name: [dict(row) for row in rows]})
        for row, claim in zip(rows, claims if links else (), strict=False):
            page, section = claim.place.split("#")
            row["Where"] = markup.Link(f"Ch. {page[1]}", f"../notebooks/{page}.html#{section}")
        held = sum(claim.holds for claim in claims)
        summary = f"{held} of the paper's {noun} reproduced here"
        if failed := len(claims) - held:
            summary += f", and {failed} not"
        _show(markup.folded(markup.table(rows, caption), summary, links or failed > 0))
        self._files[f"{name}.csv"] = results.as_csv(rows)
        if required or (required is None and (self.name, name) not in released.ADVISORY_CLAIMS):
            require(claims)

    def audit(self, scheme: Scheme) -> auditing.Audit:
        """The audit, held to a size that keeps a chapter quick."""
        auditing.check_cases(scheme, MAX_CHAPTER_AUDIT_CASES)
        return auditing.audit(scheme)

    def audits(
        self, name: str, reports: Mapping[str, auditing.Audit], fold: str | None = None
    ) -> None:
        """Show audits as a table."""
        rows = audit_rows(reports)
        self.record(**{name: rows})
        caption = "The audit, over every user and every random choice."
        if not all(report.exact for report in reports.values()):
            caption += " Probabilities are floats here, so private means to within 1e-9."
        self.table(name, rows, caption, fold=fold)

    @contextmanager
    def if_small(self, what: str) -> Iterator[None]:
        """Run a block, or say why this problem is too large for it and go on."""
        try:
            yield
        except TooLarge as error:
            self.skip(what, str(error))

    def skip(self, what: str, reason: str) -> None:
        """Say that a part of the chapter was left out, and why."""
        if what not in self._skipped:
            self._skipped.append(what)
        self.say(f"**Skipped: {what}.** {reason}")

    def progress(self, items: Iterable[T], label: str) -> Iterable[T]:
        """Show a progress bar over a sweep, except on the website."""
        bar: Iterable[T] = tqdm(list(items), desc=label, disable=on_site())
        return bar

    def finish(self) -> None:
        """Write the figures, the tables and results.json, if there is an `output_dir`."""
        if self._folder:
            recorded = {"skipped": self._skipped} | self._results
            summary = results.as_json(self.name, self._given, recorded, self._files)
            results.write(self._folder, self.name, self._files | {"results.json": summary})
            print(f"Wrote {len(self._files) + 1} files to {self._folder}")


def audit_rows(reports: Mapping[str, auditing.Audit]) -> markup.Rows:
    """A row for each scheme's audit."""
    return [
        {
            "Scheme": scheme,
            "Decodable": report.decodable,
            "Private": report.private,
            "Leak, bits": report.leak_bits,
            "Download": float(report.download),
            "Cases": report.cases,
        }
        for scheme, report in reports.items()
    ]


def _show(output: Mapping[str, str]) -> None:
    if get_ipython():
        display(output, raw=True)
    elif "text/plain" in output:  # a plain script
        print(output["text/plain"])
