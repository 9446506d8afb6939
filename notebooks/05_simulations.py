# ---
# jupyter:
#   jupytext:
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

# %% tags=["parameters", "hide-input"] mystnb={"code_prompt_show": "Parameters", "code_prompt_hide": "Parameters"}
n_profiles = 1000  # random profiles for each point
K_values = [24, 36, 48, 60, 84, 120, 180, 240]
M_values = [1, 2, 3]
popularity = None  # a list or a file; None for the Wikipedia views
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one message
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["hide-input"] mystnb={"code_prompt_show": "Set-up", "code_prompt_hide": "Set-up"}
from companion import RCS, Problem, widgets
from companion.notebook.exhibits import SimulationsChapter
from companion.simulation import ZIPF, simulate

chapter = SimulationsChapter(globals())

# %% [markdown]
# ## The three laws
#
# Each popularity is drawn independently from one of three laws that are common models of online
# demand. The Zipf law is the bounded one: the *value* $k$ has probability proportional to $1/k$,
# for $k=1,\dots,100$. The paper picks the parameters so that the three share their mean and
# variance, and they do to within 1%.

# %% tags=["remove-input"]
chapter.laws_table()

# %% [markdown]
# ## The paper's two figures
#
# For each profile we compute the rate from its formula, and divide by the bound
# $1/\lceil K/(M+1)\rceil$. A point is the mean of that ratio. Its profiles depend only on the seed,
# the law and $K$, so it keeps its value when you add or remove other points.

# %%
point = simulate(ZIPF, K=24, M=1, n_profiles=1000, seed=seed)
for scheme in "RCS", "MDS":
    mean, _ = point.ratio(scheme)
    print(f"{scheme} reaches {mean:.1%} of the bound")

# %% tags=["remove-input"]
chapter.figure_1()

# %% [markdown]
# The MDS curves coincide, because its rate $1/(K-M)$ ignores the profile. The second figure keeps
# the Zipf law and varies $M$.

# %% tags=["remove-input"]
chapter.figure_2()

# %% tags=["remove-input"]
chapter.points_table()

# %% [markdown]
# ## The trends
#
# The paper reports that RCS approaches the bound as $K$ grows, that MDS approaches $1/(M+1)$ of
# it, and that the advantage of RCS grows with both $K$ and $M$.
#
# A finite run cannot show a limit. We accept "tends to" if $|\text{limit}/\text{ratio}-1|$ falls at
# every step, and $K$ times it grows by less than half over the whole range. We read
# the advantage as the rate of RCS over that of MDS. Only points in Theorem 1's range count.

# %% tags=["remove-input"]
chapter.trends_claims()

# %% tags=["remove-input"]
chapter.reading_sentence()

# %% [markdown]
# Why does RCS approach the bound? Every $\lambda_{\overline S}$ lies between $\Lambda$ and $\Lambda$
# less the top $M$ popularities. So $1-\gamma$ is at most the top $M$ messages' share of $\Lambda$.
# Fix $M$. Among independent draws from one law with a finite mean, the largest grows more slowly
# than $K$, and $\Lambda$ grows like $K$. So that share tends to 0. Since $K-M-N\le MN$, the ratio
# $N/D$ is at least $1/(1+M(1-\gamma))$, and tends to 1. This argument is ours; the paper reports
# the trend from its simulations.

# %% tags=["remove-input"]
widgets.simulations()

# %% [markdown]
# ## Real counts
#
# Real popularity need not look like independent draws: a few items can hold much of it.

# %% tags=["remove-input"]
chapter.counts_sentence()

# %% tags=["remove-input"]
chapter.counts_figure()

# %% tags=["remove-input"]
chapter.real_figure()

# %% tags=["remove-input"]
chapter.real_table()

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
