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
# # 1. The problem
#
# **How likely are you to want each card?** To hide your wish from a server, you must first know what it
# expects you to wish for. Here are its cards, some more popular than others. You already
# <span class="is-hold">hold</span> the grey one, so you will <span class="is-want">want</span> one of the rest, and the more popular the likelier.
# Drag the popularity of a white card up or down, or click a card to hold it too.

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 01_setup.ipynb out.ipynb \
#   -p popularity 5,3,2,1,1,1 -p M 2
# ```

# %% [markdown] tags=["rerun", "fold"]
# **What to install**
#
# Install `pa-pir-si-companion` from a copy of the book's repository, with
# `pip install "/path/to/checkout[lab]"`. (The name `companion` on PyPI is another project's.)

# %% tags=["parameters"]
popularity = "8,5,3,2,2,1,1,1"  # numbers, or a file's path
M = 1  # how many cards the user already holds
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one card
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["setup"]
from collections import Counter
from math import comb, isclose

import matplotlib.pyplot as plt
import numpy as np
from companion import MDS, RCS, Problem, plots, widgets
from companion.notebook import Run, apart, text
from companion.study import paper
from ipywidgets import interact

run = Run("01_setup", globals(), "popularity", "M")
plt.style.use(plots.STYLE)
counts = run.read_popularity()
K = len(counts)
problem = Problem(counts, M, exact=K <= 10)  # in fractions, if small
run.record(K=K, M=M)

# The figures show the most popular cards, and a spread of hands.
top = problem.ranking[:8].tolist()
starts = np.unique(np.linspace(0, K - M, 8).astype(int))
hands = [frozenset(problem.ranking[i : i + M].tolist()) for i in starts]

# %% tags=["remove-input"]
picture = widgets.Demand.or_example(
    popularity=problem.popularity, held=problem.ranking[:M]
)
picture

# %% [markdown]
# A card that you hold drops out of the race, and the others share its chance. <span data-above='{"held": [1, 2]}'>Pick up a popular card</span>, and every
# other yellow bar grows a lot. <span data-above='{"held": [1, 8]}'>Pick up an obscure one</span>, and they hardly leave their outlines. Keep an eye on that difference,
# because it causes the leak that the paper sets out to mend.
#
# ## The model
#
# You have just handled the whole model of the paper's section II. A server stores $K$ **cards**,
# $X_1,\dots,X_K$. Card $i$ has a **popularity** $\lambda_i>0$. In a large catalogue, its number of requests in a month is a good estimate.
# The list of popularities is the **profile**, and everyone knows it. A user holds a <span class="is-hold">**hand**</span> $S$ of $M$ cards,
# and has a <span class="is-want">**wish**</span> $W$ for one more. (The paper says *message*, *side information* and *demand*.)
# To recall what a symbol means, point at it, or look in [the notation](../book/notation.md). The same goes for a word with a faint underline.
#
# The server cannot see your hand, so it has to think about every user at once. To draw them all, let us
# shrink to four cards, with popularities 6, 3, 2 and 1, and hands of one card.
#
# 1. <span data-step='{}'>**This rectangle is everybody.**</span> Each hand is equally likely, so each gets a quarter of the width. The first column holds card 1, which leaves popularities of 3, 2 and 1. So half of its users want card 2: 12.5% of everybody.
# 2. <span data-step='{"cut": 4}'>**Cut the other columns into wishes too.**</span> Their users lack card 1, and most of them want it. The result is a **mosaic**, in which the area of a tile is the chance of one kind of user.
# 3. <span data-step='{"cut": 4, "lit": true}'>**Add up the tiles of one wish.**</span> Their <span class="is-want">total</span> is how likely the server thinks that wish is. Click any tile to light up another.

# %% tags=["remove-input"]
mosaic = widgets.Demand(part="mosaic", cut=1, lit=False)
mosaic

# %% [markdown]
# The paper's first four equations describe this mosaic. A column's width is one over the number of hands,
#
# $$ p_S(S) = \;\class{is-hold}{\frac{1}{\binom KM}}. \tag{1} $$
#
# A tile's height is its card's share of $\lambda_{\overline S}$, the popularity that is left outside the hand:
#
# $$ p_{W|S}(w\mid S) = \;\class{is-want}{\frac{\lambda_w}{\lambda_{\overline S}}}, \quad w\notin S. \tag{2} $$
#
# So a tile's area is the chance of that user:
#
# $$ p_{W,S}(w,S) = \;\underbrace{\class{is-hold}{\frac{1}{\binom KM}}}_{\text{width}}\;\;\underbrace{\class{is-want}{\frac{\lambda_w}{\lambda_{\overline S}}}}_{\text{height}}. \tag{3} $$
#
# The total area of a wish's tiles is the server's **prior**: what it believes about your wish before you have asked for anything.
#
# $$
# p_W(w) = \frac{\lambda_w Z_w}{\binom KM},\qquad\text{where } Z_w = \sum_{S\not\ni w} \frac{1}{\lambda_{\overline S}}. \tag{4}
# $$
#
# The prior is not quite the share of popularity. Card 1 has half of the popularity, but covers only 45.3% of the
# mosaic, because its own column cannot want it. Every card loses a column in this way, but the favourite loses most by it. This book's Python package gives the same numbers.

# %%
four = Problem([6, 3, 2, 1], M=1)
for w in 1, 2, 3, 4:
    print(f"Card {w} is wanted {four.p_demand(w):.1%} of the time")

# %% [markdown] tags=["fold"]
# **Notation, and the equations checked two ways**
#
# The equation numbers are the paper's, so some are skipped. The shorthand $Z_w$ is ours, and $\Lambda$ is the sum of the whole
# profile. The paper sorts the cards so that $\lambda_1\ge\dots\ge\lambda_K$, and so do our proofs. The code takes any order.
#
# `problem` is the profile and the $M$ of the first picture. Its `p_demand` is equation (4). Let us
# check that by adding up equation (3), one user at a time.

# %% tags=["fold"]
lam = dict(enumerate(problem.popularity, start=1))
prior = {w: problem.p_demand(w) for w in top}
share = {w: lam[w] / problem.popularity.sum() for w in top}

with run.if_small("the sum over all users"):
    added = Counter()
    for w, S in paper.all_users(problem):
        outside = sum(lam[i] for i in lam if i not in S)
        added[w] += lam[w] / outside / comb(K, M)
    assert all(isclose(added[w], prior[w]) for w in top)

# %% tags=["hide-input", "fold"]
fig, ax = plt.subplots(figsize=(6.6, 2.6))
labels = [str(w) for w in top]
ax.bar(labels, [*share.values()], 0.7, label="share of popularity")
outline = {"fill": False, "ls": "--", "ec": plots.colour("prior")}
ax.bar(labels, [*prior.values()], 0.7, label="prior", **outline)
ax.set(xlabel="Card", ylabel="Probability")
ax.legend()

has, wanted = apart(100.0 * share[top[0]], 100.0 * prior[top[0]])
caption = (
    f"Card {top[0]} has {has}% of the popularity, and is wanted "
    f"{wanted}% of the time. Nobody asks for a card that they hold, so "
    "no prior is above 1 − M/K."
)
run.figure("demand", fig, caption)
rows = [
    {"Message": w}
    | ({"Name": problem.names[w - 1]} if problem.names else {})
    | {"Popularity": lam[w]}
    | {"λ/Λ": float(share[w]), "P(W)": float(prior[w])}
    for w in top
]
caption = f"The {len(top)} most popular of the K={K} cards."
run.table("demand", rows, caption, fold="The numbers behind the bars")
run.record(p_demand=prior)

# %% [markdown] tags=["fold"]
# The package draws users just as the story says: first $S$, then $W$. Over many of them, the
# frequencies should match equations (3) and (4) to within a few standard errors.

# %% tags=["fold"]
rng = np.random.default_rng(seed)
draws = max(10, min(20_000, 2_000_000 // K))
users = Counter(problem.sample(rng) for _ in range(draws))
wishes = Counter(w for w, S in users.elements())

# %% tags=["hide-input", "fold"]
events = [(f"W={w}", wishes[w], prior[w]) for w in top[:3]]
events += [
    (f"W={w}, S={text(S)}", users[w, S], problem.p_joint(w, S))
    for w, S in [(top[0], frozenset(problem.ranking[-M:].tolist()))]
    if problem.p_joint(w, S) * draws
    > 5  # a rarer one would not turn up
]
rows = [
    {
        "Event": event,
        "Formula": float(p),
        "Sampled": count / draws,
        "Standard error": (p * (1 - p) / draws) ** 0.5,
    }
    for event, count, p in events
]
run.table("sampled", rows, f"{draws:,} sampled users.")
run.record(sampled=rows)

# %% [markdown]
# ## What a scheme must do
#
# Now for the asking. Let each of four cards be a number from 0 to 6. You <span class="is-want">want</span> card 1 and <span class="is-hold">hold</span> card 2.
# You put the cards in two <span class="is-partition">**boxes**</span>, and ask the server for the sum of each. The sums wrap round at 7, like hours on a clock,
# so that a sum takes no more room than a card. (Later we will divide too, and for that the clock needs a prime number of hours.) Click the cards in the boxes to change their numbers.

# %% tags=["remove-input"]
sums = widgets.Demand(part="sums")
sums

# %% [markdown]
# Whatever the numbers are, taking your own card away from the first sum leaves the one that you wanted. You downloaded
# two numbers and not four. And the server sees no colours: someone who wanted card 2, 3 or 4 could have sent the very same boxes.
#
# Numbers that wrap round at 7, or *modulo* 7, are a **finite field**: a finite set in which you can add, subtract, multiply
# and divide. In general each card is a list of symbols from a field with at least $K$ elements. All
# have the same length, $B$ bits, and their contents are independent and uniformly random, so no card can be compressed, or guessed from the others. (Mixtures will need a different number for each card, and division to solve them.)
#
# The user sends a **query** $Q$. It may depend on $(W,S)$ and on private coins, but not on the contents
# of any card. The server returns an **answer** $A$, a fixed function of the query and the cards.
# A **scheme** is a rule for making both, and it must meet two conditions.
#
# > **Decodability.** The query, the answer and the hand together determine $X_W$.
#
# > **Privacy.** The query leaves the server's belief as it was. For all $w$ and $q$, its **posterior**
# > equals its prior:
# >
# > $$ P(W=w \mid Q=q) = p_W(w). $$
#
# Do our two boxes pass that test? Here are the mosaic's four cards, with each user boxing their wish with their hand. The dashed outlines are the prior, and the
# solid bars are the posterior. Anything that sticks out is a <span class="is-leak">leak</span>. Compare the boxes with <span data-below='{"partner": 0}'>simply asking for all four cards</span>.

# %% tags=["remove-input"]
guess = widgets.Demand(part="guess")
guess

# %% [markdown]
# They fail. Someone with any wish *could* have sent those boxes, but some users are likelier than others, and the card that shares a box with card 1 stands out.
#
# The server may well know that card 1 is the likeliest wish. It must learn nothing more. Bayes' rule says what that takes:
#
# $$ \underbrace{P(w\mid q)}_{\text{after}}=\underbrace{p_W(w)}_{\text{before}}\cdot\frac{P(q\mid w)}{P(q)}. $$
#
# So the guess stays put exactly when **every wish sends the query equally often**. That is the test which we will use from now on, and it has a picture.
# Give each wish a row, and sort its users by the query that they send. Each query is then a stripe, and in a private scheme every stripe is straight. Drag across ours, and compare <span data-below='{"case": "equal"}'>equal popularities</span>.

# %% tags=["remove-input"]
stripes = widgets.Stripes(part="four", case="star")
stripes

# %% [markdown]
# Only the wish is protected. The server does not know your hand beforehand, but
# [a query may give hints of it](../book/protection.md).
#
# The **download** $D$ is the mean size of the answer, counted in cards. For the two boxes, it is 2. The paper
# speaks of the **rate**, $R=1/D$, and calls the best possible rate the **capacity**.
#
# <details><summary>For those who know entropy</summary>
#
# Our $D$ is $H(A\mid Q)/B$. The paper instead averages the entropy of each user's answer, without
# fixing the query. That is larger by at most the entropy of the query, which is nothing beside long
# cards. Ours is the one that counting sums measures.
#
# </details>
#
# ## What makes it hard
#
# Why did card 2 stand out? Boxes are built from your hand as well as your wish. So the question to ask is this:
# of all the people who want card 2, how many hold each card?
#
# The mosaic has the answer. Below, the tiles of those who <span class="is-want">want</span> card 2 have been slid out of it, to stand side by side as **bars**.
# The dashed line is where they would end if they were level. Replay the move to see where each came from, or click a tile to try another wish.

# %% tags=["remove-input"]
bars = widgets.Demand(part="bars")
bars

# %% [markdown]
# The bars are far from level. Nearly half of those who want card 2 hold card 1, though it is just one of three cards that they might hold.
# It is the effect from the top of the page, seen from the other side: holding the popular card made every other tile in its column taller.
#
# A bar's share of its group is written $P(S\mid w)$, the chance of the hand given the wish. So although the hand is uniform,
# **the hand given the wish is not**. Every leak in the paper comes from that one fact, and chapters 4, 6 and 7 are three ways to
# deal with these uneven bars. It comes from the order of the model's two draws: first a hand, and then a wish among the cards that are left.
# (If wishes ignored hands, the bars would be level. [Chapter 8](08_real_cache.ipynb#The-leak-that-we-began-with) weighs that choice.) Here are the bars in code.

# %%
four = Problem([6, 3, 2, 1], M=1)
for held in 1, 3, 4:
    print(f"Wants 2, holds {held}: {four.p_side(2, {held}):.1%}")

# %% [markdown] tags=["fold"]
# **The same numbers for the first picture's profile**

# %% tags=["fold"]
given = {
    (w, S): problem.p_side(w, S)
    for w in top
    for S in hands
    if w not in S
}

# %% tags=["hide-input", "fold"]
if min(given.values()) > 0:
    percent = {user: 100 * p for user, p in given.items()}
    fig = plots.grid(percent, top, hands, "P(S | w), in %")
    caption = (
        "Who wants each card? A row splits those people by their hand. "
        "If the hand told nothing, the row would be even. But the "
        "popular hands, on the left, are the most common."
    )
    if len(hands) < comb(K, min(M, K - M, 2)):
        caption += f" Only {len(hands)} of the hands are shown."
    run.figure("joint", fig, caption)
else:
    run.skip("the joint distribution", "Its chances are too small.")

# %% [markdown]
# ## What was known
#
# The paper builds on these [earlier results](../book/references.md). Like it, they assume nothing about
# what the server can compute.
#
# | Setting | Download | Due to |
# |---|---|---|
# | One server, nothing held | All $K$ cards are needed | Chor&nbsp;et&nbsp;al. |
# | The same, with any popularities | Still all $K$ | Vithana&nbsp;et&nbsp;al. |
# | Several servers that do not collude | Less than $K$; the least is known | Sun&nbsp;and&nbsp;Jafar |
# | One server, $M$ held, equal popularities | $\lceil K/(M+1)\rceil$, by **Partition-and-Code**: sums of boxes, as above. Nothing does better. | Kadhe&nbsp;et&nbsp;al. |
# | One server, $M$ held, any popularities | $K-M$, by the **MDS** scheme: mixtures of all the cards | Kadhe&nbsp;et&nbsp;al. |
#
# ## What the paper adds
#
# The last two results are far apart. The paper shows that unequal popularities need not cost so much.
#
# > **Theorem 1** (the paper's, in downloads).
# > Let $M+1$ divide $K$ and be less than $\sqrt K$. For every profile, the best private scheme downloads at least
# > $K/(M+1)$ cards. A scheme called Randomized Code Selection (RCS) is private, and downloads $K/(M+1)$ with a chance $\gamma$ and $K-M$ otherwise. [Chapter 4](04_rcs.ipynb#The-rate) finds $\gamma$ from the profile.
#
# The paper states this for the capacity, which is one over the best scheme's download. Chapter 4 shows where the $\sqrt K$ comes from.
#
# Here are the downloads for the cards of the first picture. Downloading everything is private, and so is <span class="is-mds">MDS</span>. Nothing private can stop
# short of the dashed line, which we call the **bound**. <span class="is-rcs">RCS</span> is the paper's scheme. You can drag the popularities.
#
# **Guess first:** make one card a hundred times as popular as each of the others. Which way does RCS's download go?
#
# - <span data-guess="wrong" data-below='{"popularity": [100, 1, 1, 1, 1, 1, 1, 1]}' data-reply="A towering card makes the hands less even, so fewer users can send boxes.">Down to the bound</span>
# - <span data-guess="right" data-below='{"popularity": [100, 1, 1, 1, 1, 1, 1, 1]}' data-reply="The less even the popularities, the more users must pay.">Up towards MDS</span>
# - <span data-guess="wrong" data-below='{"popularity": [100, 1, 1, 1, 1, 1, 1, 1]}' data-reply="At worst everyone falls back to MDS, so RCS can never cost more.">Past MDS</span>

# %% tags=["remove-input"]
costs = widgets.Demand.or_example(
    part="downloads",
    popularity=problem.popularity,
    held=problem.ranking[:M],
)
costs

# %% [markdown]
# <span data-above='{"popularity": [3, 3, 3, 3, 3, 3, 3, 3]}'>With equal popularities</span>, RCS sits right on the bound. When <span data-above='{"popularity": [100, 1, 1, 1, 1, 1, 1, 1]}'>one card towers over the rest</span>, most of those who want another card hold that one. The bars are then far from level, and fewer users can send boxes. So RCS creeps towards MDS, but it never costs more.

# %% [markdown] tags=["fold"]
# **The downloads and rates as a table**

# %% tags=["fold"]
downloads = {
    "Download everything": K,
    "MDS": MDS(problem).download,
    "RCS": RCS(problem).download,
    "The bound on any scheme": problem.N,
}

# %% tags=["hide-input", "fold"]
rows = [
    {"Scheme": name, "Download": float(D), "Rate": 1 / float(D)}
    for name, D in downloads.items()
]
run.table("rates", rows, f"K={K}, M={M}. The download is in cards.")
run.record(
    rate=RCS(problem).rate, rate_upper_bound=problem.rate_upper_bound
)

# %% [markdown]
# ## In short
#
# A scheme is private when every wish sends each query equally often. With unequal popularities, plain boxes fail that test, because among the people who share a wish, hands with popular cards are too common.
#
# [Chapter 2](02_example.ipynb) finds RCS on six cards. [Chapter 3](03_converse.ipynb) proves the
# bound, and [chapter 4](04_rcs.ipynb) proves that RCS is private. Our proofs cover every $K$ and $M$,
# with $\lceil K/(M+1)\rceil$ in place of $K/(M+1)$.
#
# ## Exercises
#
# **1.** Let $M=K-1$. What is $p_W$, and why does popularity drop out?
#
# <details><summary>Solution</summary>
#
# The user lacks just one card, and so must want it. The hand is uniform, so the missing card is too,
# and $p_W(w)=1/K$.
#
# </details>
#
# **2.** Take $K=6$ and $M=2$, and let $\lambda_1$ grow while the others stay at 1. What does
# $p_W(1)$ tend to?
#
# <details><summary>Solution</summary>
#
# A share $1-M/K=2/3$ of the users lack card 1. Each of them chooses between it and three cards of
# popularity 1, so
#
# $$ p_W(1)=\frac23\cdot\frac{\lambda_1}{\lambda_1+3}\;\to\;\frac23. $$
#
# </details>

# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** Python can drive the pictures, and the live cell draws the prior for up to 500 cards.

# %% [markdown] tags=["rerun", "fold"]
# **Drive a picture from Python**
#
# Every picture in this book is a widget whose **traits** Python can read and set. Set one,
# and the picture at the top follows. Click a card up there, and the trait follows.

# %% tags=["rerun", "fold"]
picture.held = [len(picture.popularity)]  # hold just the last card
print(picture.held, picture.popularity)


# %% tags=["live", "skip-execution"]
# Try other sizes and profiles. Edit these lines to ask anything else.
@interact(K=(2, 500), M=(1, 100), skew=(0.0, 3.0))
def live(K=8, M=1, skew=1.0, my_counts=False):
    weights = counts if my_counts else np.arange(1, K + 1) ** -skew
    problem = Problem(weights, min(M, len(weights) - 1))
    shares = problem.popularity / problem.popularity.sum()
    top = problem.ranking[:8].tolist()
    series = {
        "prior": {w: problem.p_demand(w) for w in top},
        "share of popularity": {w: shares[w - 1] for w in top},
    }
    return plots.bars(series, f"Card, for {problem}", "Probability")


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
