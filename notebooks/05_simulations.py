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
# **How much does the coin cost in practice?** For a small hand, surprisingly little. Here is a catalogue with random
# popularities, whose users hold two cards each. Under it are the mean downloads of <span class="is-mds">MDS</span> and
# <span class="is-rcs">RCS</span>, and chapter 3's bound, which no private scheme can beat. Drag the slider to add cards, and watch
# the <span class="is-rcs">purple tip</span> that RCS pays on top of the bound.

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 05_simulations.ipynb out.ipynb \
#   -p K_values 24,60,120 -p n_profiles 200
# ```

# %% [markdown] tags=["rerun", "fold"]
# **What to install**
#
# Install `pa-pir-si-companion` from a copy of the book's repository, with
# `pip install "/path/to/checkout[lab]"`. (The name `companion` on PyPI is another project's.)

# %% tags=["parameters"]
n_profiles = 1000  # random profiles for each point
K_values = [24, 36, 48, 60, 84, 120, 180, 240]
M_values = [1, 2, 3]
popularity = None  # a list or a file; None for the Wikipedia views
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one card
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["setup"]
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
from companion import RCS, Problem, plots, widgets
from companion.notebook import Run, text
from companion.notebook.parameters import grid
from companion.simulation import LAWS, ZIPF, evaluate, wikipedia
from companion.study import claims
from ipywidgets import interact

names = "n_profiles", "K_values", "M_values", "popularity"
run = Run("05_simulations", globals(), *names)
plt.style.use(plots.STYLE)
grid(K_values, M_values, n_profiles)  # refuses a sweep that cannot run
progress = partial(run.progress, label="Simulating")
counts = wikipedia() if popularity is None else run.read_popularity()

# %% tags=["remove-input"]
tip = widgets.Laws(part="tip")
tip

# %% [markdown]
# All three bars grow with the catalogue, but the tip soon stops growing. Whether there are <span data-above='{"K": 30}'>30 cards</span> or <span data-above='{"K": 120}'>120</span>, the coin costs **about one and a quarter extra cards**. This chapter finds out why, and then reruns the
# experiments of the paper's section VI.
#
# ## Why the cost stays put
#
# RCS pays more than the bound only when it falls back to MDS. How often is that? Recall chapter 4's bars, one for each hand, and the line that cuts them.
#
# 1. <span data-step='{}'>**In a small catalogue, the bars are uneven.**</span> Here are those of one wish, tallest first, among nine cards. The orange share of the area is the chance of <span class="is-mds">falling back</span>.
# 2. <span data-step='{"K": 24}'>**Add cards, and each hand matters less.**</span> A bar goes as one over the popularity outside its hand. So a hand with 8% of the popularity stands about 8% above the lowest, and that extra is its orange part.
# 3. <span data-step='{"K": 60}'>**The orange thins to a sliver.**</span> With no dominant card, a typical hand of $M$ cards carries about $M/K$ of the popularity, and the poorest next to none. So about $M$ users in $K$ fall back.

# %% tags=["remove-input"]
sliver = widgets.Laws(part="sliver")
sliver

# %% [markdown]
# But falling back gets dearer, too. You download nearly all $K$ cards in place of $K/(M+1)$, which is a price of about $MK/(M+1)$.
#
# 1. <span data-step='{}'>**Draw the chance against the price.**</span> With 30 cards, falling back takes 28 in place of 10, a price of 18. The rectangle's <span class="is-rcs">area</span> is the mean number of extra cards, the tip in the first picture.
# 2. <span data-step='{"K": 60}'>**Double the catalogue.**</span> Falling back is about half as likely, and about twice as dear. So the rectangle changes its shape, and its area barely moves.
# 3. <span data-step='{"K": 120}'>**Double it again.**</span> Hardly anyone falls back now, but each who does pays 78 extra cards. However far you go, the two effects cancel.

# %% tags=["remove-input"]
rectangle = widgets.Laws(part="rectangle")
rectangle

# %% [markdown]
# In round terms, the area is
#
# $$ \underbrace{\frac MK}_{\text{chance}}\times\underbrace{\frac{MK}{M+1}}_{\text{price}}=\class{is-rcs}{\frac{M^2}{M+1}}. $$
#
# With two cards in a hand that is $4/3$, close to what we saw. We will [make it exact](#The-trends) below.
#
# ## The three laws
#
# Was our catalogue a lucky one? The paper draws each popularity independently from one of three laws that
# are common models of online demand: Zipf, Gamma and Weibull. Our catalogue came from the first. (Its Zipf law draws *values* from 1 to 100. That is not the same as a popularity of one over the rank.) Here is a **profile** of 60
# popularities from each, in falling order, with what the coin costs on it. Draw a few more.

# %% tags=["remove-input"]
three_laws = widgets.Laws(part="profiles")
three_laws

# %% [markdown]
# The profiles change from draw to draw, and the cost hardly does. You can repeat the experiment in a few
# lines, with much larger catalogues.

# %%
for K in 30, 300, 3000:
    profile = ZIPF.profiles(K, n_profiles=1, seed=seed)[0]
    problem = Problem(profile, M=2)
    extra = RCS(problem).download - problem.N
    print(f"{K:4} cards: the bound is {problem.N:4}, plus {extra:.2f}")

# %% [markdown] tags=["fold"]
# **The parameters of the three laws**
#
# The Zipf law is the bounded one: the *value* $k$ has probability proportional to $1/k$, for
# $k=1,\dots,100$. The paper picks the parameters so that the three share their mean and variance, and
# they do to within 1%.

# %% tags=["hide-input", "fold"]
rows = [
    {"Law": law.name, "Shape": law.shape, "Size": law.size}
    | dict(zip(["Mean", "Variance"], law.moments(), strict=True))
    for law in LAWS
]
caption = "The size is Zipf's largest value, and the others' scale."
run.table("laws", rows, caption)

# %% [markdown]
# ## The score
#
# The paper does not count extra cards. It divides the bound by the download, and we call that a scheme's
# **score**. At 100%, nothing could do better. The bound is $K/(M+1)$ and RCS adds about $M^2/(M+1)$ to it, so
# this book's **prediction** is
#
# $$ \text{score}\approx\frac1{1+M^2/K}. $$
#
# The dotted curve is that prediction, with the small correction that we derive below. Each
# <span class="is-rcs">purple dot</span> is the mean score on many profiles, and the ring is a single profile. Drag it along.
# Then change the law, and the size of the hand. Which of them matters?

# %% tags=["remove-input"]
picture = widgets.Laws.or_example(
    K_values=K_values,
    M_values=M_values,
    n_profiles=n_profiles,
    seed=seed,
)
picture

# %% [markdown]
# A constant tip matters less and less beside a growing bound, so the score of RCS climbs towards 100%. A <span data-above='{"M": 3}'>larger hand</span> makes the climb slower, while <span data-above='{"law": "Weibull"}'>another law</span> hardly shows. MDS never catches up.
#
# ## The paper's two figures
#
# We worked from the paper's text, without its two images. So what we check is the trends that it reports, not single points, and the range of $K$ is ours.
#
# Its Figure 1 fixes $M=1$ and tries each law. To rerun it, we draw many profiles for each size of catalogue, and take the mean score.
# If the three panels look the same, that is the finding.


# %%
def curve(law, M):
    "The downloads on many random profiles, for each catalogue size."
    sizes = [K for K in K_values if K > M]
    draws = (law.profiles(K, n_profiles, seed) for K in sizes)
    return [evaluate(rows, M, ["RCS", "MDS"]) for rows in draws]


# LAWS is Zipf, Gamma and Weibull.
figure_1 = {law.name: curve(law, M=1) for law in LAWS}


# %% tags=["hide-input"]
def scores(point, scheme):
    "The bound over the download, on each profile."
    return point.downloads["N"] / point.downloads[scheme]


def panels(groups):
    "Mean scores against K, in a column for each named list of points."
    fig, axes = plt.subplots(
        2,
        len(groups),
        sharex="col",
        sharey="row",
        squeeze=False,
        height_ratios=[2, 1],
    )
    for column, (title, points) in zip(
        axes.T, groups.items(), strict=True
    ):
        sizes = [point.K for point in points]
        for ax, scheme in zip(column, ["RCS", "MDS"], strict=True):
            means = [100 * scores(p, scheme).mean() for p in points]
            ax.plot(sizes, means, **plots.look(scheme))
            if scheme == "RCS":  # shade what it loses
                tint = plots.colour(scheme)
                ax.fill_between(sizes, means, 100, fc=tint, alpha=0.25)
                ax.axhline(100, **plots.look("bound", label=""))
                ax.set(title=title)
        ax.set_xscale("log" if sizes[-1] > 30 * sizes[0] else "linear")
    ax.set_ylim(0, 1.6 * ax.get_ylim()[1])
    for top in axes[0]:  # the scale breaks between the rows
        top.scatter(
            [0, 0],
            [-0.07, -0.12],
            70,
            plots.colour("bound"),
            marker=[(-2, -1), (2, 1)],
            transform=top.transAxes,
            clip_on=False,
        )
    fig.supylabel("Score, in %")
    fig.supxlabel("Number of cards, K")
    return fig


ours = (
    f"Each point is the mean of {n_profiles:,} profiles. The upper "
    "row is magnified, and does not start at 0."
)
caption = f"Our run of the paper's Figure 1: three laws, M=1. {ours}"
run.figure("figure_1", panels(figure_1), caption)

# %% [markdown]
# MDS downloads $K-M$ cards whatever the profile, so its line is the same in all three panels. So is the line
# of RCS, very nearly, as our prediction said. It is $M$ that moves it. The paper's Figure 2 keeps the Zipf law
# and varies $M$, and the shaded gap under the bound opens up.

# %%
# The same experiment, for each size of hand.
figure_2 = {f"M={M}": curve(ZIPF, M) for M in progress(M_values)}

# %% tags=["hide-input"]
# A point's profiles depend only on the seed, the law and K, so it keeps
# its value when you add or remove other points.
caption = f"Our run of the paper's Figure 2: the Zipf law. {ours}"
run.figure("figure_2", panels(figure_2), caption)

sweep = {(law, 1): figure_1[law.name] for law in LAWS}
sweep |= {(ZIPF, M): figure_2[f"M={M}"] for M in M_values}
rows = [
    {"Law": law.name, "M": M, "K": point.K}
    | {"MDS": scores(point, "MDS").mean()}
    | {"RCS": scores(point, "RCS").mean()}
    | {"Standard error": point.ratio("RCS")[1]}
    for (law, M), points in sweep.items()
    for point in points
]
error = max(row["Standard error"] for row in rows)
fold = f"The points of both figures, with errors up to {error:.1g}"
run.table("points", rows, "Mean scores.", fold=fold)
run.record(points=rows)

# %% [markdown]
# ## The trends
#
# The paper reports that RCS approaches the bound as $K$ grows, that MDS approaches $1/(M+1)$ of it, and
# that the advantage of RCS over MDS grows with both $K$ and $M$. (That is for small hands. [Chapter 7](07_large_caches.ipynb) finds where it turns round.) The rectangle says why, and we can now find its area in the limit.
#
# We said that the poorest hand carries next to no popularity. But what if every card has a good deal? Here is the first
# catalogue again, with all its 120 cards in falling order. Its **floor** is what every card has, here only 1.
#
# **Guess first:** add the same large amount to every card, and so raise the floor. What happens to the cost of the coin?
#
# - <span data-guess="right" data-below='{"added": 200}' data-reply="The cards become more alike, and so do the hands.">It falls</span>
# - <span data-guess="wrong" data-below='{"added": 200}' data-reply="The differences stay, but they become a smaller share of the whole.">It stays</span>
# - <span data-guess="wrong" data-below='{"added": 200}' data-reply="Only shares matter, and the shares become more even.">It rises</span>

# %% tags=["remove-input"]
floor = widgets.Laws(part="floor", added=0)
floor

# %% [markdown]
# Every hand carries the same floor, so the floor gives nothing away. The coin pays only for the
# <span class="is-rcs">share of the popularity above it</span>. Under the Zipf law that is nearly all, which is why 4/3 came close.
# <span data-above='{"added": 200}'>With a high floor</span> the cards are almost equally popular, and the coin is almost free.
#
# As in chapter 4, write $D$ for the download and $N$ for the bound.
#
# > **The prediction** (this book's).
# > Draw the popularities independently from a bounded law with mean $\mu$ and least value $\lambda_0$.
# > Fix $M$, and let $K$ grow through multiples of $M+1$. Then, almost surely, the download of RCS has
# >
# > $$ D-N\;\to\;\class{is-rcs}{\underbrace{\Bigl(1-\frac{\lambda_0}\mu\Bigr)}_{\text{above the floor}}}\frac{M^2}{M+1}. $$
#
# <details><summary>Proof</summary>
#
# Let $\Lambda$ be the total popularity, and $\gamma$ the chance of a partition.
# The popularities are bounded, so $1/\lambda_{\overline S}=(1+\lambda_S/\Lambda)/\Lambda$ up to a factor
# $1+O(1/K^2)$, where $\lambda_S$ is the sum over $S$. The mean of $\lambda_S$ over the hands tends to
# $M\mu$, and its least value tends to $M\lambda_0$. Now $\gamma$ is the lowest bar over the mean bar, so
# $\Lambda(1-\gamma)\to M(\mu-\lambda_0)$. Finally $D-N=(1-\gamma)(K-M-N)$, where $\Lambda/K\to\mu$ and
# $(K-M-N)/K\to M/(M+1)$. ∎
#
# </details>
#
# Here are the extra cards in our run of Figure 2, each beside its predicted level.

# %%
mu, least = ZIPF.moments()[0], 1  # the law's mean and its floor
predicted = {M: (1 - least / mu) * M**2 / (M + 1) for M in M_values}
extra = {M: {} for M in M_values}
for M in M_values:
    for point in figure_2[f"M={M}"]:
        D, N = point.downloads["RCS"], point.downloads["N"]
        extra[M][point.K] = (D - N).mean()


# %% tags=["hide-input"]
def beside(extra, predicted):
    "For each M, the extra cards against K, and a dashed prediction."
    fig, ax = plt.subplots(figsize=(6.6, 2.6))
    for M, by_size in extra.items():
        line = plots.look("RCS", label=f"M={M}")
        ax.plot([*by_size], [*by_size.values()], **line)
        level = np.broadcast_to(predicted[M], len(by_size))
        ax.plot([*by_size], level, **plots.look("bound", label=""))
        words = {"textcoords": "offset points", "color": line["color"]}
        end = max(by_size.items())
        ax.annotate(f"M={M}", end, (0, 6), ha="right", **words)
    ax.set(xlabel="Number of cards, K", ylabel="Cards above the bound")
    ax.set_xscale(
        "log" if max(by_size) > 30 * min(by_size) else "linear"
    )
    ax.set_ylim(0, 1.15 * ax.get_ylim()[1])
    return fig


caption = (
    "What the coin costs under the Zipf law, D − N. It levels off at "
    "the prediction, which is dashed."
)
run.figure("extra", beside(extra, predicted), caption)

# %% [markdown]
# Divide by $N=K/(M+1)$, and the score is about
#
# $$ \frac1{1+M^2(1-\lambda_0/\mu)/K}. $$
#
# It tends to 1, and it falls with $M$. It also explains why the law hardly matters: each of the three has
# a least value that is tiny beside its mean. Only that ratio counts. The paper gives its laws the same mean and variance, but that makes no difference here. Gamma and Weibull
# are unbounded, so for them we only check the formula numerically.

# %% [markdown] tags=["fold"]
# **How we check the paper's trends**
#
# A run of finite size cannot show what a curve tends to, so we test something sharper. At every $K$ in
# Theorem 1's range, the simulated download must match the prediction, within
# [a stated margin](../book/reproduction.md#How-the-rows-are-checked). We read "the advantage" as the rate
# of RCS over that of MDS.

# %% tags=["hide-input", "fold"]
leads = {}
for points in figure_2.values():
    for point in points:
        lead = (scores(point, "RCS") - scores(point, "MDS")).mean()
        leads.setdefault(point.K, []).append(lead)
if odd := [str(K) for K in leads if leads[K] != sorted(leads[K])]:
    run.say(
        "The advantage could also mean the vertical distance between the "
        "curves of Figure 2. In small catalogues that distance can "
        f"shrink as $M$ grows. Here it does, at $K={'$ and $K='.join(odd)}$."
    )

if trends := claims.trends(sweep):
    # Only a sweep like the book's must show every trend.
    full = n_profiles >= 1000 and max(M_values) <= 3
    full = full and K_values == [24, 36, 48, 60, 84, 120, 180, 240]
    caption = "The trends of section VI, on this run."
    run.claims("trends", trends, caption, noun="trends", required=full)
else:
    run.skip("the trends", "They need two points in Theorem 1's range.")

# %% [markdown]
# <details><summary>The score tends to 1 under any law with a finite mean</summary>
#
# Every $\lambda_{\overline S}$ lies between $\Lambda$ and $\Lambda$ less the top $M$ popularities. So
# $1-\gamma$ is at most the top $M$ cards' share of $\Lambda$. As the paper assumes, old cards keep their
# popularity as new ones are drawn. The largest grows more slowly than $K$, and $\Lambda$ grows like $K$.
# So that share tends to 0. Since $K-M-N\le MN$, the score is at least $1/(1+M(1-\gamma))$.
#
# </details>
#
# ## Real counts
#
# Real popularity need not look like independent draws: a few cards can hold much of it. Take
# the views of the most read English Wikipedia articles in October 2023, from the
# [Wikimedia Foundation's statistics](../book/references.md#Data). For each $K$, let the server store the
# $K$ most popular. No law drew these counts, so our proof says nothing about them. But they have a floor and a mean, so let us try the prediction anyway.

# %%
ranked = np.sort(np.array(counts, dtype=float))[::-1]


def top(K, M):
    "The downloads, if the server stores the K most popular cards."
    return evaluate(np.array([ranked[:K]]), M, ["RCS", "MDS"])


def prediction(K, M):
    above_floor = 1 - ranked[:K].min() / ranked[:K].mean()
    return above_floor * M**2 / (M + 1)


# %% tags=["hide-input"]
real, measured, foreseen = {}, {}, {}
for M in M_values:
    sizes = [K for K in K_values if M < K < len(ranked)] + [len(ranked)]
    real[f"M={M}"] = points = [top(K, M) for K in sizes]
    measured[M] = {
        p.K: (p.downloads["RCS"] - p.downloads["N"]).mean()
        for p in points
    }
    foreseen[M] = [prediction(K, M) for K in sizes]
caption = (
    "What the coin costs on those counts. The prediction is dashed."
)
run.figure("real_extra", beside(measured, foreseen), caption)

# %% [markdown]
# On the Wikipedia views it fits well. And the coin costs less than under the three laws, because a list of the most read pages has a high floor.

# %% [markdown] tags=["fold"]
# **The counts, their scores, and the downloads on all of them**

# %% tags=["hide-input", "fold"]
caption = "The scores on those counts. The upper row is magnified."
run.figure("real", panels(real), caption)

# %% tags=["hide-input", "fold"]
fig, ax = plt.subplots(figsize=(6.6, 2.3))
ranks = np.unique(np.geomspace(1, len(ranked), 300).round().astype(int))
ax.loglog(ranks, ranked[ranks - 1])
ax.set(xlabel="Rank", ylabel="Count")
caption = (
    f"The {len(ranked):,} counts by rank, on logarithmic axes. The "
    f"first has {text(100 * ranked[0] / ranked.sum())}% of the total."
)
run.figure("counts", fig, caption)

rows = [
    {"M": last.M, "K": last.K}
    | {name: last.downloads[name][0] for name in ("MDS", "RCS")}
    | {"Bound": last.downloads["N"][0]}
    for *_, last in real.values()
]
run.table(
    "real", rows, "The download, when the server stores them all."
)
run.record(real=rows)

# %% [markdown]
# ## In short
#
# In a larger catalogue the coin fails less often, but each failure costs more. If no card dominates, the two effects cancel, and a hand of up to three pays at most about two cards above the bound, however many cards there are.
#
# [Chapter 6](06_beyond.ipynb) looks into the gap that remains between RCS and the bound. The prediction's
# $M^2$ is a warning, too: [chapter 7](07_large_caches.ipynb) shows what happens when $M$ is large.
#
# ## Exercises
#
# **1.** With $M=3$ and the Zipf law, how many cards does the coin cost in a very large catalogue?
#
# <details><summary>Solution</summary>
#
# The least value is $\lambda_0=1$ and the mean is $\mu\approx19.3$. So the coin costs
#
# $$ \Bigl(1-\frac1{19.3}\Bigr)\cdot\frac94\approx2.13 $$
#
# cards, however large the catalogue is.
#
# </details>
#
# **2.** Find popularities that stay fixed as $K$ grows, and for which the score does *not* tend to 1.
#
# <details><summary>Solution</summary>
#
# Take $M=1$, and let each new card dwarf all before it, as with $\lambda_i=i!$. The newest is about $K$
# times all the others together. So among those who want any other card, the one hand that holds the
# newest weighs about as much as all the other hands. That leaves half of each group for the level bars:
# $\gamma\to1/2$. The download is then about $\frac12\cdot\frac K2+\frac12K$, and the score tends to $2/3$.
#
# </details>


# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** This cell draws the scores for any law and larger hands, or for your own counts.


# %% tags=["live", "skip-execution"]
# Try other sizes and profiles. Edit these lines to ask anything else.
@interact(law={law.name: law for law in LAWS}, K=(2, 500), M=(1, 30))
def live(law=ZIPF, K=240, M=2, my_counts=False):
    rows = ranked[None, :K] if my_counts else law.profiles(K, 50)
    K = rows.shape[1]
    M = min(M, K - 1)
    sizes = sorted({*range(M + 1, K, (M + 1) * (1 + K // 20)), K})
    points = [evaluate(rows[:, :n], M, ["RCS", "MDS"]) for n in sizes]
    series = {
        scheme: {p.K: 100 * scores(p, scheme).mean() for p in points}
        for scheme in ("RCS", "MDS")
    }
    return plots.lines(series, f"K, with M={M}", "Score, in %")


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
