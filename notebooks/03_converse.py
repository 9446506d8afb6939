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
# # 3. No shorter answer
#
# **Could a cleverer query get by with a shorter answer?** The server can try your query on every possible user. If there is a card that none of them could get
# out of the answer, it <span class="is-leak">rules that card out</span>, and that is a leak. Boxes of the right size, one larger than the hand, pass this test. Can you pass it with one sum fewer?
# Each <span class="is-partition">blue row</span> is a sum. Click to put cards in or take them out, and use a card as often as you like.

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 03_converse.ipynb out.ipynb \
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
from math import ceil

import matplotlib.pyplot as plt
import numpy as np
from companion import (
    MDS,
    PartitionAndCode,
    Problem,
    Query,
    coding,
    plots,
    widgets,
)
from companion.notebook import Run
from companion.study import converse
from ipywidgets import interact

run = Run("03_converse", globals(), "popularity", "M")
plt.style.use(plots.STYLE)
problem = Problem(run.read_popularity(), M)
K, N = problem.K, problem.N
run.record(K=K, M=M, rate_upper_bound=problem.rate_upper_bound)

# %% tags=["remove-input"]
picture = widgets.Converse.or_example(K=K, M=M)
picture

# %% [markdown]
# However you arrange them, some card stays red until you <span data-above='{"sums": [[1, 2], [3, 4], [5, 6], [7, 8]]}'>add the last sum</span>. That is not for want of cleverness: nobody can do it, with sums or with anything else.
#
# With $K$ cards and hands of $M$, no private scheme
# downloads fewer than
#
# $$ N=\left\lceil \frac K{M+1}\right\rceil $$
#
# cards, whatever the popularities. The brackets mean rounding up, since a short box needs its sum too. We call $N$ **the bound**. A least download is a greatest
# rate, so the paper calls $1/N$ its *upper* bound. A proof that nothing can do better is a
# **converse**, and this one is from the paper's section V-A.
#
# The plan is to imagine several users who might have sent the same query, and to show that each takes one card's worth out of the answer.
# So first we need a way to measure how much an answer has left in it.
#
# ## What is left in an answer
#
# Here are chapter 2's two queries on six cards again, with a row for each sum. Click cards to <span class="is-hold">know</span> them. Someone who knows a card can subtract it, which strikes out its column.
# A row fades once it has nothing new to say, because it is empty or follows from the rows above.
#
# **Guess first:** you know cards 1 and 2, and two rows are lit. If you learn card 3 as well, how many stay lit?
#
# - <span data-guess="wrong" data-below='{"picked": [1, 2, 3]}' data-reply="Cards 4, 5 and 6 are still unknown, and two sums still speak of them.">None</span>
# - <span data-guess="wrong" data-below='{"picked": [1, 2, 3]}' data-reply="Card 3 is summed with card 5, so that sum still has something to tell.">One</span>
# - <span data-guess="right" data-below='{"picked": [1, 2, 3]}' data-reply="The sum with card 3 in it still tells you card 5.">Two</span>

# %% tags=["remove-input"]
rank = widgets.Converse(part="rank", picked=[1, 2])
rank

# %% [markdown]
# With cards 1 and 2 known, the first sum is old news, and the answer has two cards' worth left. Card 3 does not change that, since its sum still tells you card 5. Notice that <span data-above='{"picked": [1, 2, 3, 5]}'>knowing a card never makes the count go up</span>.
#
# The number of rows that stay lit is called the **rank**. Not every answer is made of sums, so the proof counts bits in place of rows. That measure is **entropy**, and it comes in four forms.
#
# | Symbol | What it counts | In the picture |
# |---|---|---|
# | $H(A)$ | The bits that it takes to describe the answer $A$ | The rows that are lit when you know no card |
# | $H(A\mid X)$ | The bits still needed by someone who knows $X$ | The rows still lit once you click $X$ |
# | $I(A;X)$ | Their difference: what the one tells about the other | The rows that your click put out |
# | $I(A;X\mid Y)$ | The same, for someone who knew $Y$ already | The rows that $X$ puts out, if you clicked $Y$ first |
#
# A card has $B$ bits. Each lit row is an independent sum of random cards, so for someone who knows
# the cards $U$, the entropy $H(A\mid X_U)$ is just $B$ times the rank. The function `converse.entropy` counts it, in cards.

# %%
pairs = Query.sums(6, [{1, 2}, {3, 5}, {4, 6}])
for known in [], [1], [1, 2], [1, 2, 3, 5]:
    print(converse.entropy(pairs, set(known)), "left, knowing", known)

# %% [markdown]
# ## Every card can be unlocked
#
# The first step is the rule of the game that you played: in a private query, every card has some hand that unlocks it. Here is a query of <span class="is-partition">boxes</span> on the game's cards.
# Click any card to <span class="is-want">want</span> it, and see which <span class="is-hold">hand</span> would do.

# %% tags=["remove-input"]
unlock = widgets.Converse.or_example(part="unlock", K=K, M=M)
unlock

# %% [markdown]
# Only one of these users really sent the query, but any of them could have. That is no accident.
#
# Fix a decodable, private scheme, and one query $q$ that it can send. In this chapter, every entropy is
# taken given $Q=q$. The query does not depend on the cards' contents, so they are still independent and
# uniform.
#
# > **Lemma 1** (after the paper's).
# > For every card $w$ there is a hand $S$ of $M$ other cards with $H(X_w\mid A,X_S)=0$.
#
# *Proof.*
# All popularities are positive, so $p_W(w)>0$. By privacy, $P(W=w\mid Q=q)>0$ too. So some user $(w,S)$
# sends $q$, and that user must be able to decode. The answer depends only on $q$ and the cards, so
# the same decoding works no matter who really asked. ∎
#
# We have changed one thing. The paper leaves the query random, so its lemma reads as if one hand
# served every query. It need not: press “Other boxes”, and a card has other partners. We fix the query first,
# and average over queries at the end.
#
# This is the only place where popularity enters, and only through $\lambda_w>0$.

# %% [markdown] tags=["fold"]
# **The hands, for the two kinds of query that RCS sends**

# %% tags=["fold"]
rng = np.random.default_rng(seed)
user = problem.sample(rng)
queries = {
    "partition": PartitionAndCode(problem).query(*user, rng),
    "MDS": MDS(problem).query(*user),
}
unlocks = {
    w: {name: converse.witness(q, w, M) for name, q in queries.items()}
    for w in range(1, min(K, 256) + 1)
}

# %% tags=["hide-input", "fold"]
rows = [{"Message": w} | hands for w, hands in unlocks.items()]
caption = f"For each card, a hand that unlocks it. K={K} and M={M}."
run.table("witnesses", rows, caption, most=12)

# %% [markdown]
# ## Each new card uses up the answer
#
# The second step is that each new card that can be decoded uses up one card's worth of the answer. To see it, imagine users one after another, all reading the same answer.
# Each <span class="is-want">wants</span> a card that nobody has touched yet, and <span class="is-hold">holds</span> a hand that unlocks it. We say that these cards are now **pinned**.
#
# Why can two of them not use the same bits? Suppose that you are lent each hand in turn. You decode a new card every time, and it is independent of all that you had before. So its bits can only have come from the answer, which must have had room for them all.
#
# The bar below is the answer, and the first user has already taken card 1 out of it. Click a white card to imagine the next user, and go on until every card is pinned.

# %% tags=["remove-input"]
users = widgets.Converse.or_example(part="users", K=K, M=M, picked=[1])
users

# %% [markdown]
# With <span class="is-partition">boxes</span>, each user takes exactly one card's worth. With <span class="is-mds">mixtures</span> a user may take more, since knowing their hand uses up some of the answer too. But each takes *at least* one, and in no order can you finish in fewer than $N$ steps,
# because a user pins at most $M+1$ cards.
#
# In symbols, let $U_i$ be the cards that are pinned before step $i$, so $U_1$
# is empty. At step $i$, take any card $W_i$ outside $U_i$, and a hand $S_i$ that unlocks it. Pin them
# all: $U_{i+1}=U_i\cup S_i\cup\{W_i\}$.
#
# > **Lemma 2** (the paper's).
# > Each step uses up at least one card's worth of the answer:
# >
# > $$ \underbrace{H(A\mid X_{U_i})}_{\text{left before}} \ge \class{is-want}{B} + \underbrace{H(A\mid X_{U_{i+1}})}_{\text{left after}}. $$
#
# *Proof.*
# Let $V=U_i\cup S_i$. Knowing more cannot raise an entropy, so $H(A\mid X_{U_i})\ge H(A\mid X_V)$. The right side has two parts. One is what the answer tells about card $W_i$, the slot that this user takes in the picture.
# The other is what is left once that card is known too:
#
# $$ H(A\mid X_V) = I(A;X_{W_i}\mid X_V) + H(A\mid X_{U_{i+1}}). $$
#
# The answer tells as much about the card as the card does about the answer, so we may count the first term from the card's side. Card $W_i$ is not in $V$, so given $X_V$ it still has all its $B$ bits. Given $A$ as well it has
# none, because $V$ contains $S_i$. So the first term is $B$. ∎
#
# ## The bound
#
# Each step pins at most $M+1$ cards. Before step $N$ at most $(N-1)(M+1)<K$ are pinned, so there is
# a fresh $W_i$ for $N$ steps. Chain Lemma 2 through them all:
#
# $$ H(A) \ge NB + H(A\mid X_{U_{N+1}}) \ge NB. $$
#
# This holds for every query, so $D\ge N$. When $M+1$ divides $K$, the rate is thus at most the paper's
# $(M+1)/K$. The paper notes that its bound holds for all $K$ and $M$; we add the rounding up, as Kadhe et al. have it for equal popularities.
#
# Now we can see why you needed the last sum. Here is the game again, with one sum too few, and this time the proof runs on whatever you build.
# It imagines users from left to right, for as long as it can find a fresh card that some hand unlocks.

# %% tags=["remove-input"]
stuck = widgets.Converse.or_example(part="stuck", K=K, M=M)
stuck

# %% [markdown]
# It always gets stuck. By Lemma 2, three sums have room for only three users, and with hands of one they pin at most six of the eight cards. So at least two cards are
# left over, in <span class="is-leak">red</span>. No hand unlocks them, which breaks Lemma 1.
#
# ## The proof, run on a query
#
# The whole argument fits in a few lines. `converse.witness` finds Lemma 1's hand, and `converse.entropy` measures what is left of chapter 2's answer after each step.

# %%
pairs, pinned = Query.sums(6, [{1, 2}, {3, 5}, {4, 6}]), set()
while fresh := {1, 2, 3, 4, 5, 6} - pinned:
    w = min(fresh)
    pinned |= {w} | converse.witness(pairs, w, M=1)
    left = converse.entropy(pairs, pinned)
    print(f"After card {w}: {len(pinned)} pinned, {left} left")

# %% [markdown] tags=["fold"]
# **The chain for any query, as a chart and as tables**
#
# Here is the same chain for the game's $K$ and $M$, on a partition and on the MDS query. A line starts at the size of its answer, and falls by at least one card at each step.
# With MDS any hand unlocks any card, and after the first step this chain picks hands that are pinned already. So each later step pins just one new card, and the $N$ steps need not use the answer up.


# %% tags=["fold"]
def chain(query, M):
    "The steps of Lemma 2, each with the entropy that is left."
    pinned = set()
    for _ in range(ceil(query.K / (M + 1))):  # N steps
        w = min(set(range(1, query.K + 1)) - pinned)
        S = converse.witness(query, w, M)
        known = [pinned, pinned | S, pinned | S | {w}]
        left = [converse.entropy(query, U) for U in known]
        assert left[0] >= left[1] == left[2] + 1
        pinned = known[2]
        yield w, S, *left


chains = {}
with run.if_small("the entropy chain"):
    chains = {name: list(chain(q, M)) for name, q in queries.items()}

# %% tags=["hide-input", "fold"]
if chains:
    fig, ax = plt.subplots()
    for name, steps in chains.items():
        left = [steps[0][2]] + [step[-1] for step in steps]
        ax.plot(left, **plots.look(name, markevery=1 + N // 20))
    ax.fill_between([0, N], [N, 0], alpha=0.15, lw=0)
    ax.annotate(
        "impossible", (0, 0), (6, 5), textcoords="offset points"
    )
    ax.set(xlabel="Steps taken", ylabel="Entropy left, in cards")
    ax.locator_params(integer=True)
    caption = (
        f"K={K} and M={M}, so there are N={N} steps. Each takes a line "
        "down by at least 1, so no line can enter the shade."
    )
    run.figure("chain", fig, caption)
    run.record(entropy={name: chains[name][0][2] for name in chains})

# %% [markdown] tags=["fold"]
# The package computes with bytes. They form a finite field of 256 elements, in which adding is
# exclusive or. Its MDS matrix is chapter 2's matrix of powers after row reduction, which changes no rank.
# This is its matrix for the three pairs.

# %% tags=["fold"]
print(coding.matrix(pairs))

# %% tags=["hide-input", "fold"]
columns = ["i", "Wᵢ", "Sᵢ", "Rank given Uᵢ", "and Sᵢ", "and Wᵢ"]
for name, steps in chains.items():
    rows = [
        dict(zip(columns, [i, *step], strict=True))
        for i, step in enumerate(steps, start=1)
    ]
    fold = f"The steps for the {name} query"
    run.table(f"chain_{name}", rows, "In cards.", most=12, fold=fold)

# %% [markdown]
# ## In short
#
# In a private query, every card can be decoded with some hand. Each such user takes a whole card out of the answer, and accounts for only $M+1$ of the $K$ cards. So no answer is shorter than one sum for each box.
#
# The proof asks only that every wish be *possible*, and privacy asks for more than that.
# [Chapter 6](06_beyond.ipynb) uses the difference to get a tighter bound.
#
# ## Exercises
#
# **1.** With $K=6$ and $M=1$, the query $\{1,2,3\},\{4,5,6\}$ has only two sums. Which lemma rules it out?
#
# <details><summary>Solution</summary>
#
# Lemma 1. Card 1 appears only in $X_1+X_2+X_3$. One held card leaves another unknown in that sum, which
# hides $X_1$ completely. So no hand unlocks card 1, and the server could rule that wish out.
#
# </details>
#
# **2.** Lemma 2 loses nothing if $S_i$ is already pinned down. Use that to show that the MDS answer for
# $K=6$, $M=2$ holds four cards, not just $N=2$.
#
# <details><summary>Solution</summary>
#
# Any hand unlocks any card of the MDS answer. So keep $S_i=\{1,2\}$ at every step, and take cards 3, 4,
# 5 and 6 in turn. That is four steps, and Lemma 2 gives $H(A)\ge4B$.
#
# </details>

# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** This cell runs the chain for up to 80 cards.


# %% tags=["live", "skip-execution"]
# The profile plays no part here, so any will do.
@interact(K=(2, 80), M=(1, 20))
def live(K=8, M=1):
    problem = Problem([1] * K, min(M, K - 1))
    series = {}
    for name, kind in ("partition", PartitionAndCode), ("MDS", MDS):
        query = kind(problem).query(*problem.sample())
        left = [step[-1] for step in chain(query, problem.M)]
        series[name] = dict(enumerate([query.download, *left]))
    return plots.lines(series, "Steps taken", "Entropy left, in cards")


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
