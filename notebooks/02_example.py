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
# # 2. A small example
#
# **Can you bias the coins so that nothing leaks?**
# This is the title page's story with the paper's own numbers. Of six cards, card 1 is twice as popular as each of the others. Everyone holds one card, and tosses a
# coin to choose between cheap <span class="is-partition">boxes</span> and safe <span class="is-mds">mixtures</span>.
# For now every coin says boxes, so when the server sees {1,2}&nbsp;{3,5}&nbsp;{4,6}, its guess that you want card 2
# <span class="is-leak">goes up</span>. Drag a coin to the left, and its owners send mixtures more often.

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 02_example.ipynb out.ipynb \
#   -p seed 7 -p output_dir results
# ```

# %% [markdown] tags=["rerun", "fold"]
# **What to install**
#
# Install `pa-pir-si-companion` from a copy of the book's repository, with
# `pip install "/path/to/checkout[lab]"`. (The name `companion` on PyPI is another project's.)

# %% tags=["parameters"]
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from companion import (
    RCS,
    PartitionAndCode,
    Problem,
    Query,
    Scheme,
    audit,
    plots,
    widgets,
)
from companion.notebook import Run
from companion.study import claims
from ipywidgets import interact

run = Run("02_example", globals())
plt.style.use(plots.STYLE)

# %% tags=["remove-input"]
picture = widgets.Coin()
picture

# %% [markdown]
# At <span data-above='{"biases": [0.9615384615384616, 0.8333333333333334, 1]}'>the best coins</span>, those who want card 1 send boxes 25 times in 26, those who hold it 5 times in 6, and the rest always do. If you found that, you have just invented the paper's scheme.
#
# Where do the right coins come from? We will work them out one step at a time, as the paper does in its section III.
#
# ## Two schemes by hand
#
# First, the two ways to ask. In the table below, each row is one thing that you download, and its numbers say how much of each card
# goes into it. As in chapter 1, the arithmetic is modulo 7. Click a card to <span class="is-hold">hold</span> it. You can then subtract it from every row, and the cards that you
# can solve for turn <span class="is-want">yellow</span>. Try <span data-below='{"scheme": "mds"}'>both kinds of query</span>.

# %% tags=["remove-input"]
ways = widgets.Coin(part="ways")
ways

# %% [markdown]
# <span class="is-partition">**Partition-and-Code**</span> puts the wanted and the held card in one box, and pairs up the other four at
# random. It downloads only 3 sums, but your card unlocks nothing except its partner. Throughout this chapter, $Q$ is the query
# $\{1,2\},\{3,5\},\{4,6\}$.
#
# <span class="is-mds">**MDS**</span> asks for five mixtures of all six cards. The first is their plain sum. The next is
# $1X_1+2X_2+\dots+6X_6$, the next weighs them by the squares, and so on. Whichever card you hold,
# you are left with five equations in five unknowns. The weights are
# powers of different numbers, so that no equation follows from the others, and you can always solve them. ([Chapter 4](04_rcs.ipynb#The-scheme) has the proof.) A code with this property is called *maximum distance separable*, or
# MDS. Everyone sends the same query, but the download is 5.
#
# Here is a whole retrieval with boxes, by a user who holds card 2 and wants card 1. Each card is four random numbers.

# %%
rng = np.random.default_rng(seed)
X = {i: rng.integers(0, 7, size=4) for i in range(1, 7)}
Q = Query.sums(6, [{1, 2}, {3, 5}, {4, 6}])
sums = [(X[i] + X[j]) % 7 for i, j in Q.parts]  # the server's answer
decoded = (sums[0] - X[2]) % 7  # take X2 out of the first sum

print("card 1: ", X[1], "\ndecoded:", decoded)
assert (decoded == X[1]).all()

# %% [markdown] tags=["fold"]
# **The same retrieval with mixtures**
#
# There is a quick way to solve for $X_1$ alone. The polynomial $f(x)$ with the roots 3, 4, 5 and 6 is zero
# at the four cards that we neither hold nor want. Weigh the mixtures by its coefficients, and what is
# left is $f(1)X_1+f(2)X_2$.

# %% tags=["fold"]
mixtures = [sum(i**j * X[i] for i in X) % 7 for j in range(5)]
f = np.polynomial.Polynomial.fromroots([3, 4, 5, 6])
left = f.coef.astype(int) @ mixtures
decoded = (left - int(f(2)) * X[2]) * pow(int(f(1)), -1, 7) % 7

print("card 1: ", X[1], "\ndecoded:", decoded)
assert (decoded == X[1]).all()

# %% [markdown]
# ## Equal popularities
#
# Now be the server. You receive $Q$, and wonder who sent it. There are just six suspects, two for each box: one who wants 1 and holds 2, one who wants 2 and holds 1, and so
# on. Each would send $Q$ one time in three, since there are three ways to pair up the other four cards.
#
# Start with all cards equally popular. Over each suspect, the dashed outline is the server's prior for their wish, and the grey bar is its posterior, once it has seen $Q$.
#
# **Guess first:** if users are careless, and always put their own box first, how many suspects are left?
#
# - <span data-guess="wrong" data-below='{"first": true}' data-reply="The server learns your box, but not which of its two cards you want.">One</span>
# - <span data-guess="right" data-below='{"first": true}' data-reply="Either card of the first box could be the wish.">Two</span>
# - <span data-guess="wrong" data-below='{"first": true}' data-reply="That takes a shuffled order. Here the wish must be in the first box.">All six</span>

# %% tags=["remove-input"]
order = widgets.Coin(part="order")
order

# %% [markdown]
# When the order says nothing, the six suspects are equally likely, so each card is still wanted with probability $1/6$, and the server has learned nothing.
# But **the boxes must be sent in an order that hides yours**, or only two suspects are left. The paper puts yours in
# a random place; our package sorts them.
#
# The function `audit` checks such claims. It runs a scheme for every user and every outcome of its
# random choices, in exact fractions. Its <span class="is-leak">**leak**</span> is how much the query tells about the wish, on
# average: their mutual information. A leak of 0 is private, and 1 bit is like ruling out half of the
# possible wishes.

# %%
equal = Problem([1, 1, 1, 1, 1, 1], M=1, exact=True)
print("Leak:", audit(PartitionAndCode(equal)).leak_bits, "bits")

# %% [markdown] tags=["fold"]
# **Auditing the careless order, and the paper's numbers**
#
# Going from six suspects to two gives away $\log_2 3$ bits.


# %% tags=["fold"]
class MineFirst(Scheme):
    def draw(self, w, side, chance):
        mine = sorted({w, *side})
        others = chance.partition({1, 2, 3, 4, 5, 6} - {*mine}, 2)
        return Query.sums(6, [mine, *others], sort=False)


print(f"Leak: {audit(MineFirst(equal)).leak_bits:.3g} bits")

# %% tags=["hide-input", "fold"]
caption = "Case (i) of the paper: equal popularities."
run.claims("uniform", claims.uniform_example(), caption)

# %% [markdown]
# ## The leak
#
# Here are the same six suspects, but now card 1 is twice as popular as each of the others, as in the puzzle. Wherever a bar rises above its
# outline, the tip is <span class="is-leak">red</span>. <span data-below='{"favourite": 6}'>Make card 1 more popular still</span>, and watch whose tip grows.

# %% tags=["remove-input"]
suspects = widgets.Coin(part="suspects")
suspects

# %% [markdown]
# The tip that grows is card 2's, the popular card's *partner*. Someone who holds card 1 cannot want it, and so wants card 2 more often than other people do.
# Card 1's own bar stays in its outline: the other five cards are alike, so those who want card 1 hold each of them equally often.
#
# Let us check that at a popularity of 2. By [equation (3)](01_setup.ipynb#The-model), the first suspect has chance $1/6\times2/6=1/18$. The second has
# $1/6\times1/5=1/30$, and each of the other four has $1/6\times1/6=1/36$. All six send $Q$ equally often. So by Bayes' rule, the posterior of a wish is its suspect's chance over
# the chance of all six:
#
# $$ P(W=2\mid Q) = \frac{1/30}{1/18+1/30+4/36} = \class{is-leak}{\frac16}. $$
#
# By [equation (4)](01_setup.ipynb#The-model), the prior is $5/18$ for card 1, and only $13/90$ for card 2 and each of the rest. The audit agrees.

# %%
problem = Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)
plain = audit(PartitionAndCode(problem))
print(plain.prior[2], "becomes", plain.posterior(Q)[2])

# %% [markdown] tags=["fold"]
# **The leak as a chart, and the paper's numbers**


# %% tags=["hide-input", "fold"]
def beliefs(report):
    "The server's belief before and after it sees Q."
    cards = list(report.prior)
    before = np.array([*report.prior.values()], float)
    after = np.array([*report.posterior(Q).values()], float)
    fig, ax = plt.subplots(figsize=(6.6, 2.4))
    outline = {"fill": False, "ls": "--", "ec": plots.colour("prior")}
    ax.bar(cards, before, 0.7, label="before", zorder=3, **outline)
    ax.bar(cards, after, 0.7, label="after", color=plots.colour("grey"))
    if (rise := (after - before).clip(0)).any():
        red = plots.colour("leak")
        ax.bar(cards, rise, 0.7, before, color=red, label="leak")
    ax.set(xlabel="Card", ylabel="Chance it is wanted", ylim=(0, 0.3))
    ax.legend(ncols=3, loc="upper right")
    return fig


caption = (
    "The server's belief under Partition-and-Code. Over all queries, "
    f"the leak is {plain.leak_bits:.3g} bits."
)
run.figure("leak", beliefs(plain), caption)
run.record(leak_bits=plain.leak_bits)
caption = "Case (ii) of the paper: popularities 2, 1, 1, 1, 1, 1."
run.claims("skewed", claims.skewed_example(), caption)

# %% [markdown]
# ## Closing the leak
#
# Some suspects are too common, so thin them out. A user $(w,S)$ sends <span class="is-partition">boxes</span> only with probability
# $\Gamma_{w,S}$, their **coin**, and otherwise sends <span class="is-mds">mixtures</span>. This is **Randomized Code Selection** (RCS).
#
# How common is too common? Privacy asks that every wish send $Q$ equally often. On the title page that meant the same *fraction* of each crowd. To compare fractions, take a sample of the same size from each, and count the suspects among them. With 130 people in a sample, the counts are whole.
#
# Here are those samples, sorted by the card that is held. They are [chapter 1's bars](01_setup.ipynb#What-makes-it-hard), $P(S\mid w)$, and the coins must make them level.
# Drag the cut both ways.

# %% tags=["remove-input"]
level = widgets.Coin(part="level")
level

# %% [markdown]
# Where do the counts come from? Those who want card 1 hold the five ordinary cards equally often, which makes 26 each.
# Any other card is wanted 1 time in 5 by someone who holds the favourite, but 1 time in 6 by the rest, for whom the favourite counts twice. That makes 30 against 25.
#
# A coin can only shorten a row. So the cheapest private choice leaves the shortest alone, at 25, and cuts the others down to it.
# Each coin is the part that is kept over the whole row:
#
# $$ \underbrace{\Gamma=\frac{\class{is-partition}{25}}{26}}_{\text{wants card 1}} \qquad \underbrace{\Gamma=\frac{\class{is-partition}{25}}{30}=\frac56}_{\text{holds card 1}} $$
#
# That is the answer to the puzzle. Note that it takes both coins. With $5/6$ alone, the first row would still be too long, and
# card 1 would stand out in place of card 2. The recipe takes only a few lines.

# %%
bars = {user: problem.p_side(*user) for user in problem.pairs()}
coins = {user: min(bars.values()) / bars[user] for user in bars}
print("The coins:", *sorted(set(coins.values())))

rcs = RCS(problem)  # the package's scheme tosses the same coins
assert all(rcs.gamma(*user) == coins[user] for user in coins)
fixed = audit(rcs)
print(fixed.prior[2], "stays", fixed.posterior(Q)[2])

# %% [markdown]
# ## What it costs
#
# Our user, who wants 1 and holds 2, downloads on average
#
# $$ \underbrace{\class{is-partition}{\frac{25}{26}\cdot 3}}_{\text{boxes}}+\underbrace{\class{is-mds}{\frac1{26}\cdot 5}}_{\text{mixtures}}=\frac{40}{13}\approx3.08 $$
#
# cards. That is hardly more than 3, and far below the 5 of MDS. In the paper's terms, the rate is
# $13/40$.
#
# Two steps here deserve a second look. The paper works out the download for one user, and calls the MDS
# query private because it ignores $(W,S)$. But other users toss other coins, and the *choice* to send
# the MDS query does depend on $(W,S)$. Could that choice give you away?
#
# Each row below is everyone with one wish: their five bars, one for each card that they might hold, laid end to end. The <span class="is-mds">orange</span> pieces are those who send mixtures.
# They are spread thinly in the first row, and come in one lump in the others. Press play to gather them.

# %% tags=["remove-input"]
fallback = widgets.Coin(part="fallback")
fallback

# %% [markdown]
# Every row is equally long, and has five equal blue pieces. So what is left over must be equal too: every wish falls back to MDS one time in 26.
# That settles both doubts. The MDS query says nothing about the wish, and the mean download is the same for every wish.

# %% [markdown] tags=["fold"]
# **The same check in code, and the paper's numbers**

# %% tags=["fold"]
to_mds = dict.fromkeys(range(1, 7), 0)
for (w, S), coin in coins.items():
    to_mds[w] += bars[w, S] * (1 - coin)
print("P(MDS | wish):", *to_mds.values())

# %% tags=["hide-input", "fold"]
caption = (
    "The server's belief after the same query from RCS. Over all "
    f"queries, the leak is {fixed.leak_bits:.3g} bits."
)
run.figure("no_leak", beliefs(fixed), caption)
run.record(rate=rcs.rate)
run.claims("rcs", claims.rcs_example(), "RCS on case (ii).")

# %% [markdown]
# ## In short
#
# Boxes are cheap and leak, while mixtures are safe but costly. A coin that depends on your wish and your hand sends just enough people to mixtures that every wish sends each query equally often.
#
# [Chapter 4](04_rcs.ipynb) makes the same cut for every profile. Could
# some quite different scheme get below $40/13$? The paper leaves that open, and
# [chapter 6](06_beyond.ipynb) answers it.
#
# ## Exercises
#
# **1.** A simpler fix: every user tosses the *same* coin, with $\Gamma=25/26$. Is that private?
#
# <details><summary>Solution</summary>
#
# No. The same coin thins all six users alike, so it cancels in Bayes' rule. After $Q$, card 2 is still
# wanted with probability $1/6$, and not $13/90$.
#
# </details>
#
# **2.** Let $\lambda_1$ grow without bound. Does the download of RCS rise all the way to 5?
#
# <details><summary>Solution</summary>
#
# Yes. Whoever wants card 2 then almost surely holds card 1: any other hand has
# $P(S\mid 2)=5/(\lambda_1+24)$. Every user is thinned down to that, so each wish sends boxes with
# probability $25/(\lambda_1+24)$, and
#
# $$ D=5-\frac{50}{\lambda_1+24}\;\to\;5. $$
#
# At $\lambda_1=2$ this is $40/13$.
#
# </details>

# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** This cell shows the server's guess for larger problems, with the coin and without it.


# %% tags=["live", "skip-execution"]
# Try other sizes and profiles. Edit these lines to ask anything else.
@interact(boxes=(2, 250), M=(1, 10), skew=(0.0, 3.0))
def live(boxes=3, M=1, skew=1.0, coin=False):
    problem = Problem(np.arange(1, boxes * (M + 1) + 1) ** -skew, M)
    rcs, weight = RCS(problem), {}
    for box in PartitionAndCode(problem).query(*problem.sample()).parts:
        for w in box:  # Bayes' rule, over the users who could send it
            S = set(box) - {w}
            weight[w] = problem.p_demand(w) * problem.side_odds(w, S)
            weight[w] *= rcs.gamma(w, S) if coin else 1
    shown, total = list(weight)[:8], sum(weight.values())
    series = {
        "prior": {w: problem.p_demand(w) for w in shown},
        "posterior": {w: weight[w] / total for w in shown},
    }
    return plots.bars(series, "Card, box by box", "Chance it is wanted")


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
