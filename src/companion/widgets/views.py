"""What each experiment shows for one setting of its controls, as HTML."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from companion import RCS, Audit, Problem, Query, Scheme, answer, decode, plots
from companion.checks import shorten, whole_number
from companion.notebook.markup import text
from companion.plots.style import as_svg
from companion.protocol.retrieval import payloads
from companion.simulation import Point
from companion.study import bayes, converse, overview
from companion.widgets import drawing
from companion.widgets.drawing import paragraph

_WORDS = (b"wolf", b"fern", b"moon", b"kite", b"reef", b"plum")


def demand(problem: Problem) -> str:
    """P(W) beside the share of popularity, and the joint distribution."""
    top, sides = overview.top(problem), overview.side_sets(problem, 6)
    labels = [overview.name(problem, w) for w in top]
    shares = dict(zip(labels, overview.shares(problem, top), strict=True))
    chances = {label: problem.p_demand(w) for label, w in zip(labels, top, strict=True)}
    joint = {
        label: [None if w in S else float(problem.p_joint(w, S)) for S in sides]
        for label, w in zip(labels, top, strict=True)
    }
    series = {"share of popularity, λ/Λ": shares, "chance of being wanted, P(W)": chances}
    return (
        drawing.bars(series, "Message", float(max(shares.values())))
        + paragraph("P(W, S) for the most popular demands W (rows) and some side sets S (columns):")
        + drawing.grid("W", map(text, sides), joint)
    )


def posterior(report: Audit, query: Query) -> str:
    """The server's belief before and after one query."""
    leak = paragraph(f"The scheme leaks {report.leak_bits:.3g} bits.", "pir-headline")
    if query not in report.p_query:
        return leak + paragraph(f"It never sends this query ({query}). Pick another.")
    return leak + _beliefs(report.prior, report.posterior(query), query)


def posterior_alone(scheme: Scheme, query: Query) -> str:
    """The same without an audit, for the messages whose chance moves most."""
    after = bayes.posterior(scheme, query)
    prior = {w: float(scheme.problem.p_demand(w)) for w in after}
    moved = sorted(after, key=lambda w: -round(abs(after[w] - prior[w]), 12))[:8]
    note = "The leak in bits needs an audit, and this problem is too large for one here."
    return paragraph(f"{note} These are the {len(moved)} beliefs that move most.") + _beliefs(
        {w: prior[w] for w in moved}, after, query
    )


def _beliefs(prior: Mapping[int, Any], after: Mapping[int, Any], query: Query) -> str:
    rows = {"prior": prior, f"posterior after {shorten(query, 40)}": after}
    series = {name: {str(w): row[w] for w in prior} for name, row in rows.items()}
    return drawing.bars(series, "Message", float(max(max(r.values()) for r in series.values())))


def chain(query: Query, M: int, step: int) -> str:
    """The messages pinned down by the first steps of the converse."""
    steps = converse.chain(query, M)
    taken = steps[: whole_number(step, "The step", 0, len(steps))]
    kinds = {i: "side" for s in taken for i in s.side} | {s.w: "decoded" for s in taken}
    left = taken[-1].after if taken else steps[0].before
    story = "No message is known yet."
    if taken:
        story = f"Step {step}: given {text(taken[-1].side)}, message {taken[-1].w} is decoded."
    return (
        paragraph(f"Entropy accounted for: {step} of {steps[0].before} messages.", "pir-headline")
        + paragraph(f"Query: {shorten(query)}")
        + drawing.tiles((str(i), kinds.get(i, "unknown")) for i in range(1, query.K + 1))
        + drawing.tiles((kind, kind) for kind in ("decoded", "side", "unknown"))
        + paragraph(f"{story} Entropy left in the answer: {left}.")
    )


def exchange(rcs: RCS, w: int, side: Sequence[int], draw: int) -> str:
    """One whole retrieval, as the user and the server each see it."""
    if w in side:
        return paragraph(f"The user already holds message {w}. Change one of the two.")
    gamma, K = rcs.gamma(w, side), rcs.problem.K
    query = rcs.query(w, side, np.random.default_rng([whole_number(draw, "The draw", 0), w, *side]))
    messages = [_WORDS[i % len(_WORDS)] for i in range(K)]
    reply = answer(query, messages)
    result = decode(query, reply, w, {i: messages[i - 1] for i in side})
    rows = " ".join(row[:4].hex() for row in payloads(query, reply)[:10])
    coin, how = "Scheme II (MDS)", "Solves the MDS equations with the side messages"
    if query.parts is not None:
        own = next(j for j, part in enumerate(query.parts, 1) if w in part)
        coin, how = "Scheme I (partition)", f"Takes the side messages out of row {own}"
    held = ", ".join(f"{i} = “{messages[i - 1].decode()}”" for i in side)
    return paragraph(f"Γ = {float(gamma):.4f}, and the coin says {coin}.", "pir-headline") + (
        drawing.panels(
            {
                "The user": [
                    f"Wants message {w}, and holds {shorten(held)}.",
                    f"{how}, and reads “{result.decode()}”.",
                ],
                "The server": [
                    f"Sees only the query: {shorten(query)}.",
                    f"Answers with {query.download} rows: {shorten(rows, 80)}",
                ],
            }
        )
    )


def rates(name: str, points: Sequence[Point]) -> str:
    """The rates against K, with the bound."""
    last = points[-1]
    reached = f"RCS reaches {last.ratio('RCS')[0]:.1%} of the bound, MDS {last.ratio('MDS')[0]:.1%}"
    figure = plots.ratios({name: points})
    figure.axes[0].set_ylim(0, 1.1)
    return paragraph(f"{name}, K={last.K}: {reached}.", "pir-headline") + as_svg(figure)


def capacity(problem: Problem) -> str:
    """The interval that holds the capacity, by the paper and by chapter 6."""
    best, downloads = overview.downloads(problem)
    mds, rcs, ours, bound, upper = (float(1 / cost) for cost in downloads.values())
    if upper - rcs < 1e-9 * upper:
        verdict = "The paper's bounds already meet."
    else:
        verdict = f"{1 - max(bound - ours, 0) / (upper - rcs):.1%} of the paper's interval is gone."
    spans = {"The paper": (rcs, upper), f"This chapter ({best})": (ours, bound)}
    return (
        paragraph(verdict, "pir-headline")
        + drawing.intervals(spans, mds, upper)
        + paragraph(f"The axis runs from the rate of MDS, {mds:.4g}, to the bound, {upper:.4g}.")
    )
