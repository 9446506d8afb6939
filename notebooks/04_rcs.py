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
# # 4. Randomized Code Selection
#
# **How do you find the right coins for any popularities?** Chapter 2 found them by hand, with just one popular card. When every card differs, one straight line does the same job. Take six cards, with
# popularities 20, 10, 4, 3, 2 and 1. Each user holds one. The bars show everyone who
# <span class="is-want">wants</span> card 2, sorted by the card that they <span class="is-hold">hold</span>: the title page's rows, stood upright. Those below the line send a cheap
# <span class="is-partition">partition</span> of the cards into boxes, and those above it fall back to the costly <span class="is-mds">MDS</span> query. Drag the line.

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 04_rcs.ipynb out.ipynb \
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
from math import isclose

import matplotlib.pyplot as plt
import numpy as np
from companion import (
    MDS,
    RCS,
    Database,
    PartitionAndCode,
    Problem,
    Query,
    answer,
    audit,
    decode,
    plots,
    widgets,
)
from companion.notebook import Run, apart
from companion.study import paper
from ipywidgets import interact

run = Run("04_rcs", globals(), "popularity", "M")
plt.style.use(plots.STYLE)
counts = run.read_popularity()
K = len(counts)
problem = Problem(counts, M, exact=K <= 10)  # in fractions, if small
run.record(K=K, M=M)

# %% tags=["remove-input"]
one_group = widgets.Cut(part="group")
one_group

# %% [markdown]
# The first bar is the tallest because people who hold the favourite cannot want it, so more of their
# wishes go to card 2. Uneven bars are the reason why a partition leaks. But below the line the bars are
# even: the line takes the same slice from each. A user's **coin** is simply the blue share of their bar. With the
# line at 12%, someone who holds card 1 sends a partition with chance $12/31.9$, or about 38%.
# <span data-above='{"level": 0.22}'>Push the line above a bar</span>, and a <span class="is-leak">red</span> gap shows what that bar cannot supply.
#
# ## One line for everyone
#
# Now set all six wishes side by side, each with its five bars, and draw one line across them all. A wish that was cut higher would send partitions more often, and the server would notice. Under
# the cards is the server's guess. The picture tries MDS and many partitions, and shows the one that moves the guess most. Anything
# that it learns shows in <span class="is-leak">red</span>. How high can you drag the line before that happens?

# %% tags=["remove-input"]
all_groups = widgets.Cut(part="line")
all_groups

# %% [markdown]
# <span data-above='{"level": 0.15655853314527518}'>The best line</span> rests on the lowest bar. <span data-above='{"level": 0.05}'>A lower one</span> is private, but it sends too many people to MDS.
# <span data-above='{"level": 0.22}'>A higher one</span> passes over some bars, and the guess moves.
#
# To cut as high as privacy allows is the paper's scheme, **Randomized Code
# Selection**, or <span class="is-rcs">RCS</span>. It works for any popularities: a button loads chapter 2's, which are the
# paper's example. The rest of this chapter proves what you have just seen, following the
# paper's sections IV and V-B to V-D.
#
# ## The scheme
#
# In general there are $K$ cards and a hand $S$ has $M$ of them. Among the people who want card $w$, the
# share who hold $S$ is $P(S\mid w)$, the height of their bar. So each group of bars adds up to 1. Call
# the height of the lowest bar of all $c$. Then a user's coin is
#
# $$ \Gamma_{w,S}=\frac{\class{is-partition}{c}}{P(S\mid w)}. $$
#
# This is the paper's coin, with its constants gathered into $c$. With probability $\Gamma_{w,S}$ the user
# sends a partition, and otherwise MDS. (The paper calls them Schemes I and II.) Either way they can decode.
#
# <span class="is-partition">**A partition.**</span> Make your wish and your hand one box. Split the other cards
# uniformly at random into boxes of $M+1$, and send the boxes in an order that does not show which is yours.
# Download their $N=\lceil K/(M+1)\rceil$ sums, and subtract your hand from the sum of your own box. (If $M+1$
# does not divide $K$, one box is short, and [your wish must sometimes go in that one](#Any-size-of-hand).)
#
# <span class="is-mds">**MDS.**</span> Download $K-M$ mixtures of all the cards. With the $M$ cards that you hold,
# they are enough to work out every card.
#
# Say you <span class="is-want">want card 2</span> and <span class="is-hold">hold card 1</span>. Here is your bar on its side, cut at the best line.
# A toss picks a point on it at random, and the colour there decides which query you send. Under each box is
# what you download. In a mixture, the little bars show how much of each card goes in.

# %% tags=["remove-input"]
one_toss = widgets.Cut(part="toss", seed=2)
one_toss

# %% [markdown] tags=["fold"]
# **Why the mixtures can always be solved**
#
# Fix $K$ different field elements $\omega_1,\dots,\omega_K$. Mixture $j$ is $\sum_i\omega_i^{\,j-1}X_i$,
# where $X_i$ is the content of card $i$. Without the $M$ known columns this is a square matrix of powers of
# different elements, a Vandermonde matrix, and that can always be inverted.

# %% [markdown]
# ## Privacy
#
# The server receives a partition, and asks who could have sent it. If cards 1 and 3 share a box, the
# sender might want 1 and hold 3, or want 3 and hold 1. So of our thirty bars only six are suspects, one
# for each wish, and they are lit below. Deal a few partitions. Then <span data-below='{"level": 0.2}'>raise the line</span>, and deal again.

# %% tags=["remove-input"]
suspects = widgets.Cut(part="senders")
suspects

# %% [markdown]
# The lit bars differ in height, but only their blue parts send partitions. While those are equal, every
# wish explains the query equally well. Here is the general statement, for an $M+1$ that divides $K$.
#
# > **Lemma 3** (after the paper's).
# > A partition $q$ leaks nothing exactly when the blue part, $\Gamma_{w,S}\,P(S\mid w)$, is the same for
# > all $K$ users $(w,S)$ whose set $\{w\}\cup S$ is one of its boxes.
#
# *Proof.*
# A user who wants $w$ can send $q$ only when holding the rest of $w$'s box, $S$. The coin must then choose
# a partition, and the other cards must fall as they do in $q$: one of $C$ equally likely ways, where $C$
# depends only on $K$ and $M$. So
#
# $$ P(Q=q\mid W=w)=\frac{P(S\mid w)\,\Gamma_{w,S}}{C}. $$
#
# The query leaks nothing exactly when this does not depend on $w$. ∎
#
# Our coin makes every blue part equal to $c$, so no partition leaks. But what about MDS? Falling back is
# a signal too, and some users do it far more often than others. The server cannot see a hand, though, so
# what matters is the *total* of the orange parts in each group.
#
# **Guess first:** with the line at its best, which wish falls back to MDS most often?
#
# - <span data-guess="wrong" data-below='{"piled": 1}' data-reply="Its group has the same amount of blue as any other, so the same amount is left.">The favourite</span>
# - <span data-guess="wrong" data-below='{"piled": 1}' data-reply="It has one tall orange piece, but its other pieces are the thinnest.">The rarest card</span>
# - <span data-guess="right" data-below='{"piled": 1}' data-reply="Equal totals, less equal amounts of blue.">They all tie</span>

# %% tags=["remove-input"]
piles = widgets.Cut(part="piles", piled=0)
piles

# %% [markdown]
# The pieces differ from group to group, and yet <span data-above='{"piled": 1}'>the piles</span> are equally tall.
#
# Every group
# adds up to 1, and every group has the same amount of blue, $\gamma$:
#
# $$ \class{is-partition}{\gamma}=\underbrace{\binom{K-1}{M}}_{\text{bars in a group}}\cdot\;\class{is-partition}{c}. $$
#
# So every wish sends the MDS query with probability $1-\gamma$, and RCS is private. The package's `audit`
# checks this on our six cards, by following every user through every random choice.

# %%
skewed = Problem([20, 10, 4, 3, 2, 1], M=1, exact=True)
for scheme in PartitionAndCode, RCS:
    leak = audit(scheme(skewed)).leak_bits
    print(f"{scheme.__name__} leaks {leak:.2g} bits")

# %% [markdown]
# ## The rate
#
# What does this privacy cost? Stack all the users from bottom to top, and draw each one's download to the
# right. On our six cards a partition brings 3 sums, and MDS brings 5 mixtures. The line here marks the
# share of blue, $\gamma$. Drag it up until it stops, which is when the cut reaches the lowest bar.

# %% tags=["remove-input"]
price = widgets.Cut(part="cost")
price

# %% [markdown]
# <span data-above='{"level": 1}'>At the top</span>, the mean download is 3.43 cards, where chapter 3's bound is three. In general it is
#
# $$ D=\class{is-partition}{\gamma\,N}+\class{is-mds}{(1-\gamma)(K-M)}, $$
#
# and the paper's **rate** is $R=1/D$. So the whole scheme takes a few lines, in which `p_side` gives the
# height of a bar.

# %%
c = min(skewed.p_side(w, hand) for w, hand in skewed.pairs())
blue = 5 * c  # a group has five bars
download = blue * 3 + (1 - blue) * 5
assert download == RCS(skewed).download
print(f"c = {float(c):.1%}, download = {float(download):.2f}")

# %% [markdown]
# ## The best coin
#
# A lower line is wasteful, and a higher one would need some $\Gamma$ above 1. So the line belongs on the
# lowest bar. A large catalogue has far too many bars to try them all, but we do not have to. Drag the
# popularities under the cards, and watch where the lowest bar goes. The two least popular cards are lit.

# %% tags=["remove-input"]
lowest_bar = widgets.Cut(part="lowest")
lowest_bar

# %% [markdown]
# It always belongs to someone who wants one of those two cards and holds the other. To see why, build each group of bars afresh, in a row.
#
# 1. <span data-step='{"step": 0}'>**A popular hand boosts every other wish.**</span> The star has half of all the popularity, so holding it doubles the chance of wanting any other card. Holding the fish hardly helps. Draw each hand as a block that is as wide as its boost.
# 2. <span data-step='{"step": 1}'>**Nobody holds their own wish.**</span> So each row loses one block. The star's row loses the widest. A rare wish loses little, and its row stays long.
# 3. <span data-step='{}'>**Stretch every row to 100%.**</span> Now the blocks are our bars. A long row stretches least. So the smallest bar needs both a rare hand and a rare wish.

# %% tags=["remove-input"]
stretching = widgets.Cut(part="stretch")
stretching

# %% [markdown]
# In symbols, a block is $1/\lambda_{\overline S}$, one over the popularity outside the hand. Call the length of a row $Z_w$. Then a bar is [equation (3) over equation (4)](01_setup.ipynb#The-model), in which the wish's own popularity cancels:
#
# $$ P(S\mid w)=\frac{\lambda_w/\lambda_{\overline S}}{\lambda_wZ_w}=\frac{1}{\lambda_{\overline S}\,Z_w}. $$
#
# The rarest card cannot be both held and wanted. With one held card, as here, the user with the lowest bar holds the rarest card. With a larger hand it can go either way, as exercise 2 shows.
# Number the cards from the most popular to the least.
#
# > **Lemma 4** (after the paper's).
# > If $\lambda_i\ge\lambda_j$ then $Z_i\le Z_j$. So the lowest bar belongs to a user whose
# > $\{w\}\cup S$ is the set $T$ of the $M+1$ least popular cards.
#
# <details><summary>Proof</summary>
#
# $Z_i$ has one term for each hand that avoids $i$, and $Z_j$ one for each hand that avoids $j$. The hands
# that avoid both add the same to each sum. Every other term of $Z_i$ comes from a hand that contains $j$.
# Swap that $j$ for $i$, and you get the hand of a term of $Z_j$. The weight outside the hand does not
# rise, so the term does not fall. Hence $Z_i\le Z_j$.
#
# For a given $w$, $P(S\mid w)$ is least when $S$ is the $M$ least popular other cards. For all
# $w\le K-M$ that is the same hand, and among those wishes $w=K-M$ has the largest $Z_w$. That leaves
# the wishes in $T$. ∎
#
# For $M=1$, write $u_s=1/\lambda_{\overline{\{s\}}}$, and $U$ for their sum. The two candidates are $u_K/(U-u_{K-1})$ and $u_{K-1}/(U-u_K)$.
# The first is no larger, since $(u_K-u_{K-1})(U-u_K-u_{K-1})\le0$. So the lowest bar holds the rarest card.
#
# This joins the paper's Lemma 4 with the argument around it.
#
# </details>

# %% [markdown] tags=["fold"]
# **The same in the paper's notation: its equations (7) and (8)**
#
# The paper writes the height of the line through one **reference user**, who wants card 1 and holds
# $S_1=\{2,\dots,M+1\}$. Put $c=\Gamma_{1,S_1}P(S_1\mid 1)$, and you have the rate $R$ of Theorem 1:
#
# $$
# \begin{aligned}
# \frac1{R}&=K-M-(K-M-N)\,\gamma,\\
# \gamma&=\Gamma_{1,S_1}P(S_1\mid 1)\tbinom{K-1}{M}.
# \end{aligned} \tag{7}
# $$
#
# By Lemma 4,
#
# $$ \Gamma_{1,S_1}=\min_{w\in T}\frac{P(T\setminus\{w\}\mid w)}{P(S_1\mid 1)}. \tag{8} $$

# %% [markdown]
# ### Must the cut be one straight line?
#
# One straight line holds everybody down to the lowest bar. Could a cleverer coin cut higher for some partitions, and save a little more? (Nothing later rests on the answer, so you may [skip ahead](#Any-size-of-hand).)
#
# 1. <span data-step='{}'>**Three partitions are stuck.**</span> The server compares only the bars of the six suspects of the partition that it sees. The lowest bar of all is among them just when cards 5 and 6 <span class="is-leak">share a box</span>, so these three must be cut low.
# 2. <span data-step='{"step": 1}'>**Here is another.**</span> It parts card 5 from card 6, so all its suspects have taller bars. Taken by itself, it could be cut higher.
# 3. <span data-step='{"step": 2}'>**But it shares a box with a stuck one.**</span> Whoever wants card 3 and holds card 4 is a suspect in both. They toss their coin *before* dealing the other boxes, so their blue part must be the same in both. And within one partition all six blue parts must be equal, by Lemma 3. So the low cut spreads to this partition too.
# 4. <span data-step='{"step": 3, "order": [1, 6, 3, 5, 2, 4]}'>**It spreads to them all.**</span> Here is one more, and it is tied too. Swap its cards to make others, and see which box ties each of them.

# %% tags=["remove-input"]
six_cards = widgets.Pigeonhole(part="six", step=0)
six_cards

# %% [markdown]
# No partition gets away. Cards 5 and 6 can be in only two of your three boxes, so one box has neither. That box is a pair from cards 1 to 4, and every such pair is in a stuck partition.
#
# This is the paper's pigeonhole argument. In general the $M+1$ rarest cards miss a box whenever there are more than $M+1$ boxes. There are $K/(M+1)$ boxes, so that is the paper's condition,
# $M+1<\sqrt K$. Then every partition shares a box with a stuck one, so none can be cut above the lowest bar, and **with the other boxes dealt uniformly, no coin beats RCS's**. (A scheme that deals them unevenly can, and so can one with other queries. Chapter 6 does both.)

# %% [markdown] tags=["fold"]
# **Larger hands: three boxes are enough, and two are not**
#
# The paper argues from a fixed user, who wants card 1 and holds the next $M$, and any fixed box does as well. Here are 12 cards, with popularities from 12 down to 1, and hands of two. You <span class="is-want">want card 1</span> and
# <span class="is-hold">hold 2 and 3</span>, and the lower partition is one that you might send. The top one is somebody else's. Each suspect's bar stands over their wish. Move the top cut, and watch yours.

# %% tags=["remove-input", "fold"]
pigeonhole = widgets.Pigeonhole()
pigeonhole

# %% [markdown] tags=["fold"]
# We add that <span data-above='{"K": 9}'>three boxes are enough</span>, with a third partition as a bridge between the two. But <span data-above='{"K": 6}'>with only two boxes</span>, at $K=2(M+1)$, each partition can have a
# cut of its own. Exercise 3 tries it.
#
# With three boxes, your cards may touch them all. Keep one box of the top partition, and make a second from cards that are neither in it nor in your box. A partition with both is tied to
# the top by the first, and to one of yours by the second. With two boxes, each box lies in just one partition, so nothing ties one cut to another.

# %% [markdown]
# ## Any size of hand
#
# So far the cards filled their boxes exactly, and the hand was small. The paper's **Remark 1** says that the scheme extends to every $K$ and $M$, and leaves out the details.
# The ones here are this book's. The condition $M+1<\sqrt K$ played no part in the proof of privacy, so it
# can simply be dropped.
#
# If $M+1$ does not divide $K$, one box is short. Here are
# seven cards, with popularities 8, 4, 2, 1, 1, 1 and 1, and a hand of two. Toss a few times: now and then your <span class="is-want">wish</span> must sit in the short box,
# or the server could rule that box out. It sits there in one partition of seven, just like every other card, so being alone points to nothing.

# %% tags=["remove-input"]
short_box = widgets.Cut(
    part="toss",
    popularity=[8, 4, 2, 1, 1, 1, 1],
    M=2,
    held=[4, 6],
    seed=2,
)
short_box

# %% [markdown] tags=["fold"]
# **How to deal a short box, and why it is private**
#
# Let $r$ be the remainder of $K$ divided by $M+1$, and use one short box of $r$ cards, as
# Kadhe et al. do. With probability $r/K$, put $w$ in the short box with $r-1$ held cards chosen
# uniformly. Otherwise make $\{w\}\cup S$ a full box. Split all other cards uniformly, unused held
# cards included.
#
# To see that this is private, compare it with a uniformly random partition of that shape. There, $w$
# lies in the short box with probability $r/K$, its companions are a uniform set, and the rest is split
# uniformly. Among the users below the line, $S$ is uniform given $w$, so our partition has just that
# distribution, for every $w$. Nothing else changes.

# %% tags=["fold"]
# M + 1 = 3 does not divide K = 7, and is above its square root.
seven = Problem([8, 4, 2, 1, 1, 1, 1], M=2, exact=True)
print("Leak:", audit(RCS(seven)).leak_bits, "bits")

# %% [markdown]
# <details><summary>Any hand is better than none</summary>
#
# That is the paper's Remark 2, and it is true of every profile. Without them the capacity is $1/K$.
# With them,
#
# $$ \frac1K<\frac1{K-M}\le R\le\frac1N. $$
#
# Since $\gamma>0$, RCS beats MDS strictly whenever $N<K-M$, as it is throughout Theorem 1's range.
#
# </details>
#
# ## Any popularities
#
# Now take eight cards and a hand of one (or [your own numbers](#Rerun-this-chapter)).
# This picture has every control: drag the line or a popularity, and click the cards to choose who you are.
# Then <span data-below='{"popularity": [2, 1, 1, 1, 1, 1], "M": 1}'>load the paper's example</span> and take the best cut. Can you find chapter 2's coins, $25/26$ and $5/6$?

# %% tags=["remove-input"]
picture = widgets.Cut.or_example(popularity=problem.popularity, M=M)
picture

# %% [markdown] tags=["fold"]
# **Its download, its audit, and every user's coin**

# %% tags=["fold"]
rcs = RCS(problem)
gamma, N = rcs.p_partition, problem.N
D = gamma * N + (1 - gamma) * (K - M)
assert isclose(D, rcs.download)

# %% tags=["hide-input", "fold"]
ours, mds, least = apart(float(D), float(K - M), float(N))
often, _ = apart(100 * float(gamma), 100.0)
where = "inside" if paper.in_theorem(K, M) else "outside"
run.say(
    f"The parameters have $K={K}$ and $M={M}$, {where} Theorem 1's "
    f"range. RCS sends a partition {often}% of the time. It downloads "
    f"**{ours}** cards on average, where MDS takes {mds} and nothing "
    f"private can go below {least}."
)
run.record(rate=1 / D, download=D, p_partition=gamma)
run.record(rate_mds=1 / (K - M), rate_upper_bound=1 / N)

with run.if_small("the audit"):
    reports = {
        "RCS": audit(rcs),
        "MDS": audit(MDS(problem)),
        "Partition-and-Code": audit(PartitionAndCode(problem)),
    }
    assert reports["RCS"].private and reports["RCS"].decodable
    run.audits("audit", reports)

# %% [markdown] tags=["fold"]
# Here is every user's coin.

# %% tags=["fold"]
coin = RCS(problem).gamma
order = problem.ranking.tolist()  # the cards, most popular first
wishes = order[:8]
starts = np.unique(np.linspace(0, K - M, 8).astype(int))
hands = [frozenset(order[i : i + M]) for i in starts]
coins = {
    (w, S): coin(w, S) for w in wishes for S in hands if w not in S
}

# %% tags=["hide-input", "fold"]
fig = plots.grid(coins, wishes, hands, "The coin Γ", "partition")
caption = (
    f"Each user's chance of a partition, for K={K} and M={M}. Along a "
    "row, a more popular hand is turned away more often."
)
run.figure("gamma", fig, caption)

# %% [markdown] tags=["fold"]
# The next cell checks equations (7) and (8) against the sum over all users. `side_odds` is $\binom{K-1}{M}P(S\mid w)$, which stays near 1 however large the problem is.

# %% tags=["fold"]
odds, T = problem.side_odds, set(order[-M - 1 :])
reference = order[0], order[1 : M + 1]
coin = min(odds(w, T - {w}) for w in T) / odds(*reference)  # (8)
rate = 1 / (K - M - (K - M - N) * coin * odds(*reference))  # (7)

coin_by = {"RCS.gamma": rcs.gamma(*reference), "Equation (8)": coin}
rate_by = {"RCS.rate": rcs.rate, "Equation (7)": rate}
with run.if_small("the sums over all users"):
    users = paper.all_users(problem)
    lowest = min(odds(*user) for user in users)
    blue = sum(problem.p_joint(*u) * lowest / odds(*u) for u in users)
    coin_by["The minimum over all users"] = lowest / odds(*reference)
    rate_by["The mean over all users"] = 1 / (
        K - M - blue * (K - M - N)
    )
assert all(isclose(value, coin) for value in coin_by.values())
assert all(isclose(value, rate) for value in rate_by.values())

# %% tags=["hide-input", "fold"]
for name, values, caption in [
    ("minimum", coin_by, "The reference user's Γ."),
    ("rate", rate_by, "The rate of RCS."),
]:
    rows = [{"Computed as": k, "Value": v} for k, v in values.items()]
    run.table(name, rows, caption)

# %% [markdown] tags=["fold"]
# **The same on real bytes, with padding, framing and the query**
#
# The theory counts sums, and takes all cards to be equally long. The package also runs the protocol on real
# bytes, where the traffic has three more parts. Every sum is **padded** to the longest text. Each carries a
# length and a hash as **framing**, so that a wrong result is noticed. And the **query** has to be sent.
# In a look-up, the server sees `wire` and nothing else.


# %% tags=["fold"]
def retrieve(scheme, w, side):
    "One look-up. It returns the sums, and the bytes down and up."
    wire = scheme.query(w, side, rng).to_bytes()  # the user asks
    query = Query.from_bytes(wire)
    reply = answer(query, database)  # the server answers
    hand = {i: texts[i - 1] for i in side}
    assert decode(query, reply, w, hand) == texts[w - 1]
    return query.download, len(reply), len(wire)


# %% tags=["fold"]
rng, sizes = np.random.default_rng(seed), {}
draws = max(3, min(1000, 100_000 // K, 2_000_000 // (K * M)))
with run.if_small("the byte counts"):
    Query.mds(K, M).to_bytes()  # refuses more than 65,536 cards
    texts = [b"Card %5d. " % i * (60 + 7 * i % 40) for i in range(K)]
    database = Database(texts)
    for name, scheme in ("MDS", MDS(problem)), ("RCS", rcs):
        users = [problem.sample(rng) for _ in range(draws)]
        sizes[name] = np.array([retrieve(scheme, *u) for u in users])

# %% tags=["hide-input", "fold"]
if sizes:
    lengths = np.array([len(card) for card in texts])
    mean, longest = lengths.mean(), lengths.max()
    measured = {}
    for name, theory in ("MDS", K - M), ("RCS", float(D)):
        sums, down, up = sizes[name].T
        measured[name] = {
            "theory": theory * mean,
            "data": sums.mean() * mean,
            "standard error": sums.std(ddof=1) / draws**0.5 * mean,
            "padding": sums.mean() * (longest - mean),
            "framing": down.mean() - sums.mean() * longest,
            "query": up.mean(),
        }

    fig, ax = plt.subplots(figsize=(6.6, 1.9))
    names = list(measured)
    kB = {
        part: np.array([measured[name][part] for name in names]) / 1000
        for part in measured["RCS"]
    }
    extra = kB["padding"] + kB["framing"] + kB["query"]
    ax.barh(names, kB["data"], 0.6, color=[*map(plots.colour, names)])
    ax.barh(names, extra, 0.6, kB["data"], alpha=0.5, label="overhead")
    outline = {"fill": False, "ls": "--", "ec": plots.colour("bound")}
    ax.barh(names, kB["theory"], 0.6, label="theory", **outline)
    ax.set(xlabel="Kilobytes for one look-up")
    ax.grid(False)
    fig.legend(loc="outside upper center", ncols=2)
    caption = (
        f"Means of {draws:,} look-ups among {K:,} texts. The coloured "
        "bar is the number of sums times the mean length of a text. "
        "Overhead is padding, framing and the query."
    )
    run.figure("bytes", fig, caption)
    rows = [
        {"Bytes": part} | {name: measured[name][part] for name in names}
        for part in kB
    ]
    caption = "The standard error is that of the data."
    run.table("bytes", rows, caption, fold="The same, part by part")
    run.record(bytes=measured)

# %% [markdown]
# ## In short
#
# Draw a bar for every user, and cut them all at the lowest. Below the cut, every hand is equally common, so the boxes say nothing. Above it, every wish has equally much left, so the mixtures say nothing either.
#
# [Chapter 5](05_simulations.ipynb) measures how close RCS comes to the bound as $K$ grows.
#
# ## Exercises
#
# **1.** Halve every $\Gamma$. Is the scheme still private? What does it cost on the paper's example?
#
# <details><summary>Solution</summary>
#
# This is the line at half its height. The blue parts are still level, so it is private. But $\gamma$
# falls from $25/26$ to $25/52$, and the download rises from $40/13$ to
#
# $$ \frac{25}{52}\cdot3+\frac{27}{52}\cdot5=\frac{105}{26}\approx4.04. $$
#
# </details>
#
# **2.** Lemma 4 leaves $M+1$ candidates for the lowest bar. Is it always the same one?
#
# <details><summary>Solution</summary>
#
# No. With $\Lambda$ the total popularity, these users have $\lambda_{\overline S}=\Lambda-\lambda_T+\lambda_w$, which grows with $\lambda_w$,
# while $Z_w$ falls with it. Either can win. With $M=2$ and the profile 6, 5, 4, 3, 2, 1, the lowest bar
# is that of wish 4. Raise the first popularity to 100, and it is that of wish 6.
#
# </details>
#
# **3.** Take the profile 5, 3, 2, 1, 1, 1 with $M=2$, so that $K=2(M+1)$. Program a private coin that
# downloads less than RCS, and audit it.
#
# <details><summary>Solution</summary>
#
# A box now fixes its whole partition. So cut the six bars of each partition at the lowest of those six.
# By Lemma 3 no partition leaks. Every wish has one bar in each partition, so every wish has the same
# amount of blue, and MDS leaks nothing either.
#
# </details>


# %% jupyter={"source_hidden": true} tags=["hide-cell"]
class OwnLevels(RCS):
    def gamma(self, w, side):
        height, own = self.problem.p_side, {w, *side}
        boxes = [own, {1, 2, 3, 4, 5, 6} - own]
        level = min(height(i, box - {i}) for box in boxes for i in box)
        return level / height(w, side)


six = Problem([5, 3, 2, 1, 1, 1], M=2, exact=True)
own, straight = audit(OwnLevels(six)), audit(RCS(six))
print(f"{float(own.download):.3g}, not {float(straight.download):.3g}")
assert own.private and own.download < straight.download


# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** This cell compares the downloads for up to 500 cards, or for your own counts.


# %% tags=["live", "skip-execution"]
# Try other sizes and profiles. Edit these lines to ask anything else.
@interact(K=(2, 500), M=(1, 100), skew=(0.0, 3.0))
def live(K=8, M=1, skew=1.0, my_counts=False):
    weights = counts if my_counts else np.arange(1, K + 1) ** -skew
    problem = Problem(weights, min(M, len(weights) - 1))
    rcs, user = RCS(problem), problem.sample()
    print(f"{problem}: a random user's coin is {rcs.gamma(*user):.3g}")
    D = {"MDS": MDS(problem).download, "RCS": rcs.download}
    return plots.bars({"D": D | {"bound": problem.N}}, "", "Download")


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
