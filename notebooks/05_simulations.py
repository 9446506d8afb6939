# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 5. Simulations
#
# How much does privacy under unequal popularities cost in practice? The paper's section VI draws
# random profiles, and compares the rates of RCS and MDS with the upper bound. You will:
#
# - redraw its two figures;
# - check each trend that it reports;
# - repeat the comparison on real page views.
#
# Our copy of the paper has the figures' captions but not their images. So we chose the range of
# $K$ ourselves, and we check the trends in its text, not single points.

# %% tags=["parameters"]
n_profiles = 1000  # random profiles for each point
K_values = [24, 36, 48, 60, 84, 120, 180, 240]
M_values = [1, 2, 3]
popularity = None  # a list or a file; None for the Wikipedia views
column = None  # for a file: the column that holds the counts
drop_zeros = False  # for a file: leave out rows that count 0
decimal = None  # for a file: "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["hide-input"] mystnb={"code_prompt_show": "Show the set-up", "code_prompt_hide": "Hide the set-up"}
from companion import RCS, Problem, plots, widgets
from companion.notebook.chapter import Chapter
from companion.notebook.parameters import grid
from companion.simulation import (
    LAWS,
    ZIPF,
    most_popular,
    simulate,
    wikipedia,
)
from companion.study import claims

chapter = Chapter(
    "05_simulations",
    n_profiles=n_profiles,
    K_values=K_values,
    M_values=M_values,
    popularity=popularity,
    column=column,
    drop_zeros=drop_zeros,
    decimal=decimal,
    seed=seed,
    output_dir=output_dir,
)
K_values, M_values = grid(K_values, M_values, n_profiles)
counts = wikipedia() if popularity is None else chapter.profile

# %% [markdown]
# ## The three laws
#
# Each popularity is drawn independently from one of three laws that are common models of online
# demand. The Zipf law is the bounded one: the *value* $k$ has probability proportional to $1/k$,
# for $k=1,\dots,100$. The paper picks the parameters so that the three share their mean and
# variance, and they do to within 1%.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
names = [
    "Zipf(100, 1)",
    "Gamma(shape 0.62, scale 31.22)",
    "Weibull(shape 0.79, scale 16.80)",
]
rows = [
    {
        "Law": name,
        "Mean": round(law.moments()[0], 2),
        "Variance": round(law.moments()[1], 1),
    }
    for name, law in zip(names, LAWS, strict=True)
]
chapter.table("laws", rows, "The paper's three laws.")

# %% [markdown]
# ## The paper's two figures
#
# For each profile we compute the rate from its formula, and divide by the bound
# $1/\lceil K/(M+1)\rceil$. A point is the mean of that ratio. Its profiles depend only on the seed,
# the law and $K$, so it keeps its value when you add or remove other points.

# %%
settings = dict.fromkeys(
    [(law, 1) for law in LAWS] + [(ZIPF, M) for M in M_values]
)
sweep = {
    (law, M): [
        simulate(law, K, M, n_profiles, seed, ["RCS", "MDS"])
        for K in K_values
        if K > M
    ]
    for law, M in chapter.progress(settings, "Simulating")
}
figure = plots.ratios({law.name: sweep[law, 1] for law in LAWS})

# %% jupyter={"source_hidden": true} tags=["remove-input"]
bands = (
    f"Means of {n_profiles} profiles, in bands of two standard errors."
)
chapter.figure(
    "figure_1",
    figure,
    f"The paper's Figure 1: three laws, M=1. {bands}",
)

# %% [markdown]
# The MDS curves coincide, because its rate $1/(K-M)$ ignores the profile. The second figure keeps
# the Zipf law and varies $M$.

# %%
figure = plots.ratios({f"M={M}": sweep[ZIPF, M] for M in M_values})

# %% jupyter={"source_hidden": true} tags=["remove-input"]
chapter.figure(
    "figure_2", figure, f"The paper's Figure 2: the Zipf law. {bands}"
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
rows = [
    {
        "Law": law.name,
        "M": M,
        "K": point.K,
        "MDS": point.ratio("MDS")[0],
    }
    | dict(
        zip(["RCS", "Standard error"], point.ratio("RCS"), strict=True)
    )
    for (law, M), points in sweep.items()
    for point in points
]
chapter.record(points=rows)
chapter.table(
    "points",
    rows,
    "The points behind both figures: rate over the bound.",
    most=4,
)
apart = max(
    max(ratios) - min(ratios)
    for ratios in zip(
        *([p.ratio("RCS")[0] for p in sweep[law, 1]] for law in LAWS),
        strict=True,
    )
)
chapter.say(
    f"The largest standard error is {max(row['Standard error'] for row in rows):.1g}; a band that "
    f"you cannot see is thinner than its line. In Figure 1 the three laws' RCS curves are at most "
    f"{apart:.1g} apart."
)

# %% [markdown]
# ## The trends
#
# The paper reports that RCS approaches the bound as $K$ grows, that MDS approaches $1/(M+1)$ of
# it, and that the advantage of RCS grows with both $K$ and $M$.
#
# A finite run cannot show a limit. We accept "tends to" if $|\text{limit}/\text{ratio}-1|$ falls at
# every step, and $K$ times it grows by less than half over the whole range. We read
# the advantage as the rate of RCS over that of MDS. Only points in Theorem 1's range count.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if trends := claims.trends(sweep):
    chapter.claims(
        "trends", trends, "The trends of section VI, on this run."
    )
else:
    chapter.skip(
        "the trends", "They need two points in Theorem 1's range."
    )
leads = {}
for M in M_values:
    for point in sweep[ZIPF, M]:
        leads.setdefault(point.K, []).append(
            point.ratio("RCS")[0] - point.ratio("MDS")[0]
        )
if exceptions := [
    str(K) for K, lead in sorted(leads.items()) if lead != sorted(lead)
]:
    chapter.say(
        "The reading matters. Taken as the *distance* between the two curves of Figure 2, the "
        f"advantage does not grow steadily with $M$ at $K={', '.join(exceptions)}$."
    )

# %% [markdown]
# Why does RCS approach the bound? Every $\lambda_{\overline S}$ lies between $\Lambda$ and $\Lambda$
# less the top $M$ popularities. So $1-\gamma$ is at most the top $M$ messages' share of $\Lambda$.
# Fix $M$. Among independent draws from one law with a finite mean, the largest grows more slowly
# than $K$, and $\Lambda$ grows like $K$. So that share tends to 0. Since $K-M-N\le MN$, the ratio
# $N/D$ is at least $1/(1+M(1-\gamma))$, and tends to 1. This argument is ours; the paper reports
# the trend from its simulations.

# %%
widgets.simulations()

# %% [markdown]
# ## Real counts
#
# Real popularity need not look like independent draws: a few items can hold much of it.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
source = "your own counts."
if popularity is None:
    source = (
        "the views of the most read English Wikipedia articles in October 2023, from the "
        "[Wikimedia Foundation's statistics](../book/references.md#data)."
    )
chapter.say(
    f"We use {source} There are {len(counts):,} items, and the first in rank has "
    f"{float(max(counts) / sum(counts)):.1%} of the total. For each $K$, the server stores the $K$ "
    "most popular."
)

# %%
real = {f"M={M}": most_popular(counts, K_values, M) for M in M_values}

# %% jupyter={"source_hidden": true} tags=["remove-input"]
chapter.figure("counts", plots.counts(counts), "The counts by rank.")
chapter.figure(
    "real",
    plots.ratios(real),
    "The comparison of Figure 2, on the real counts.",
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
rows = [
    {"M": point.M, "K": point.K}
    | {
        name: float(point.downloads[key][0])
        for name, key in [
            ("MDS", "MDS"),
            ("RCS", "RCS"),
            ("Bound", "N"),
        ]
    }
    for point in (points[-1] for points in real.values())
]
chapter.table(
    "real",
    rows,
    "The download in messages, when the server stores all the items.",
)
chapter.record(real=rows)

# %% [markdown]
# [Chapter 6](06_beyond.ipynb) looks into the gap that remains between RCS and the bound.
#
# ## Exercises
#
# **1.** RCS approaches the bound as a *ratio*. Does the extra download, $D-N$, go to zero too?

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# No. The fallback has probability of order 1/K, but it costs of order K
# messages.
for K in (24, 240, 2400):
    mean, _ = simulate(ZIPF, K, M=3, n_profiles=50).excess("RCS")
    print(f"K={K:<5} D - N = {mean:.2f}")

# %% [markdown]
# **2.** Find a family of profiles on which the ratio does *not* tend to 1. (You will have to
# drop the paper's assumption that each popularity stays fixed as $K$ grows.)

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# Make one message K² times as popular as each other one. Those who hold
# it are then half of all who want any other message, so γ tends to 1/2
# and the ratio to 2/3.
for K in (20, 200, 2000):
    problem = Problem([K**2] + [1] * (K - 1), M=1)
    ratio = RCS(problem).rate / problem.rate_upper_bound
    print(f"K={K:<5} {ratio:.3f}")

# %% tags=["remove-cell"]
chapter.finish()
