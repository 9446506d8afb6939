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
# # 6. What is the best possible?
#
# **Is the scheme wasteful, or is the bound too low?**
# On the paper's example, the bound is 3 cards and RCS downloads $40/13\approx3.077$. To see which is at fault, we need a better bound. It comes from a game, which is chapter 3's count of pinned cards in a sharper form.
#
# You get the answer to one query, and hold no cards at all. Take the six cards in turn, from left to right. If you can work the next one out from the sums, it <span class="is-want">pops out</span>. If not, a friend
# <span class="is-hold">tells</span> you it. (Real cards are noise, so spotting a shape in a sum does not count.)

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 06_beyond.ipynb out.ipynb \
#   -p popularity 5,3,2,1,1,1 -p M 2
# ```

# %% [markdown] tags=["rerun", "fold"]
# **What to install**
#
# Install `pa-pir-si-companion` from a copy of the book's repository, with
# `pip install "/path/to/checkout[lab]"`. (The name `companion` on PyPI is another project's.)

# %% tags=["parameters"]
popularity = "40,28,19,13,8,5,2,1"  # numbers, or a file's path
M = 2  # how many cards the user already holds
n_profiles = 1000  # random profiles for each point
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one card
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["setup"]
from collections import Counter

import matplotlib.pyplot as plt
import numpy as np
from companion import (
    MDS,
    RCS,
    Cascade,
    Nested,
    Optimised,
    PartitionAndCode,
    Problem,
    Query,
    Scheme,
    Sieve,
    audit,
    capacity,
    download_lower_bound,
    plots,
    widgets,
)
from companion.notebook import Run, text
from companion.simulation import ZIPF, evaluate, simulate, wikipedia
from ipywidgets import interact

run = Run("06_beyond", globals(), "popularity", "M", "n_profiles")
plt.style.use(plots.STYLE)
counts = run.read_popularity()
K = len(counts)
problem = Problem(counts, M, exact=K <= 10)  # in fractions, if small
run.record(K=K, M=M)

# %% tags=["remove-input"]
game = widgets.Layers(part="decode", step=1)
game

# %% [markdown]
# <span data-above='{"step": 6}'>In all, three cards</span> pop out, one for each sum.
#
# The cards are independent, so what your friend told you says nothing about those that popped out. They must have come out of the answer, which
# therefore had room for them. That holds for any scheme, however it mixes the cards:
# **a download is at least as long as the number of cards that pop out.**
#
# ## A bound that sees popularity
#
# To bound the *mean* download, we need to know how often each card pops out, for a scheme that we have never seen. Privacy will tell us. Follow card 4, with RCS on the paper's example as the scheme.
#
# 1. <span data-step='{}'>**Take 26 users who want card 4.**</span> They are sorted by what they send. One sends MDS, and the rest box card 4 with the card that they <span class="is-hold">hold</span>, which is drawn under them.
# 2. <span data-step='{"step": 1}'>**16 of them hold card 1, 2 or 3.**</span> By the time that you reach card 4, you know all that they know. They can decode it, and so can you: card 4 <span class="is-want">pops out</span> of their queries.
# 3. <span data-step='{"step": 2}'>**Now use privacy.**</span> Every wish must send the same mix of queries, or the server could tell the wishes apart. So every other row is a copy of this one. Those users do not want card 4, but they deal it into some box, and it pops out just as often. Click a row to follow another card.

# %% tags=["remove-input"]
same_mix = widgets.Layers(part="mix", step=0)
same_mix

# %% [markdown]
# So card 4 pops out of 16 queries in 26, *whoever* is asking. The argument works for any private scheme. Take the people who want a card, and count those who hold an earlier one.
# **The card pops out at least that often.**
# We can read that chance off chapter 4's bars, for every card at once.
#
# 1. <span data-step='{"step": 0}'>**Colour a bar if the held card comes before the wish.**</span> Those are the users whose wish pops out. Card 4's <span class="is-want">yellow</span> bars are the 16 users in 26, or 62%.
# 2. <span data-step='{}'>**Lay the yellow bars end to end.**</span> At least that many cards pop out on average, so no mean download is shorter. Equal bars would come to just 3. But we took the favourite first, so all its tall bars are yellow. They end exactly at <span class="is-rcs">RCS</span>.

# %% tags=["remove-input"]
solid_bars = widgets.Layers(part="solid", popularity=[2] + [1] * 5)
solid_bars

# %% [markdown]
# So **RCS is the best possible on the paper's example**, whose capacity is $13/40$. But <span data-above='{"popularity": [2, 2, 1, 1, 1, 1]}'>with two favourites</span> the yellow stops short, at 3.101, and a gap opens again. With a larger hand $S$, a bar is yellow if the whole hand comes before the wish, that is, if $\max S<w$.
#
# > **Proposition 1** (this book's).
# > Every decodable, private scheme has
# >
# > $$ D\ge\sum_{w=1}^{K}\,\class{is-want}{P(\max S<w\mid W=w)}. $$
#
# <details><summary>Proof</summary>
#
# For a query $q$, let $E(q)$ be the set of $w$ for which the answer and the earlier cards $X_{<w}$ determine
# $X_w$. The answer is a function of the cards, so by the chain rule, given $Q=q$,
#
# $$ H(A)=\sum_w I(A;X_w\mid X_{<w}). $$
#
# The cards are independent of each other and of the query, so each $w$ in $E(q)$ adds $B$, and no term
# is negative. Averaging over queries gives $D\ge\sum_w P(w\in E(Q))$.
#
# By privacy $Q$ is independent of $W$, so $P(w\in E(Q))$ equals $P(w\in E(Q)\mid W=w)$. A user who wants
# $w$ and holds only earlier cards can decode, and so sends a query with $w\in E(Q)$. The chance of that
# user, given $W=w$, is the term in the sum. ∎
#
# The proof works for any order of the cards. Popular cards make tall bars, so we put them first. With equal
# popularities the sum is $K/(M+1)$. It can be below $N$, which is rounded up, so `download_lower_bound`
# returns the larger of the two.
#
# </details>
#
# This chapter's results are **the book's own**, and not peer-reviewed.

# %% [markdown] tags=["fold"]
# **Add up the yellow bars in Python**
#
# Each result has a proof, and we claim no priority for any. Computations like this one only check the code.

# %% tags=["fold"]
example = Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)
yellow = [(w, S) for w, S in example.pairs() if max(S) < w]
total = sum(example.p_side(w, S) for w, S in yellow)
print("Yellow bars:", total, "  RCS:", RCS(example).download)

# %% [markdown]
# ## The exact answer for one held card
#
# When a gap is left, which side is at fault? Take four cards with popularities 4, 4, 4 and 1. Proposition 1 gives 2.09, and RCS downloads 2.18. Can you do better?
# Every wish must send the same mix of queries, so turn the task round: **write down that mix first, and then share it out among the users.** Let a query ask for each card just once, singly or in a pair. Each pair saves a sum.
#
# First we need the bars. Someone who holds the heart wants the star 4 times in 9, and so does someone who holds the house. With the rare tree it is 4 times in 12. So those who want the star hold these three in the ratio $4:4:3$.
#
# 1. <span data-step='{"step": 0}'>**How often can we sum the star with the tree?**</span> Whoever wants the star can use that sum only when holding the tree, and just 3 in 11 do. So in a mix of 11 queries, at most 3 can have that pair.
# 2. <span data-step='{"step": 1}'>**Every pair has such a cap.**</span> Each of its two cards sets a limit, and the lower one counts. (Those who want the tree would allow 1 in 3.) The three pairs without the tree get 4 each. So we have 12 + 9 = 21 pairs to spend on 11 queries.
# 3. <span data-step='{"step": 2}'>**Any way of laying them is a private scheme.**</span> Here is one. Each query that pairs the star goes to a <span class="is-partition">user who holds its partner</span>, and the caps make sure that there are enough. The rest take a query with the star alone, which needs no hand. Every other wish can do the same.
# 4. <span data-step='{}'>**Now find the best.**</span> A query has room for two pairs, if they share no card. So there are 22 places for our 21 pairs, and this scheme fills only 16.

# %% tags=["remove-input"]
dominoes = widgets.Pairs(part="dominoes")
dominoes

# %% [markdown]
# <span data-above='{"laid": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0, 9, 10, 11, 5, 6, 7, 1, 2, 3]}'>One pair is always left over</span>, and the tree is to blame. A query with two pairs must give it a partner, and it has only nine. In the other two queries it is alone.
# That leaves three cards, an odd number, so one of those is alone too. So no scheme of pairs beats $3-9/11\approx2.18$, which is just what RCS downloads. Here the bound was too low.
#
# A scheme can run out of pairs. That gives the **pairs bound**, which is Proposition 1 again. Or it can run out of partners for the rarest card, and with an even number of cards, a second is then alone too. That gives the **parity bound**.
# Both hold for any scheme.
#
# > **Theorem 2** (this book's).
# > For $M=1$ and every profile, the least download is the larger of two bounds. Put the rarest card last, and let the cap $m_{sw}$ be the lower of the bars $P(\{s\}\mid w)$ and $P(\{w\}\mid s)$. For an even $K$ the bounds are
# >
# > $$ \underbrace{K-\sum_{s<w}m_{sw}}_{\text{pairs}}\quad\text{and}\qquad\class{is-partition}{\underbrace{\frac K2+1-\sum_{s<K}m_{sK}}_{\text{parity}}}. $$
# >
# > For an odd $K$, the parity bound is $(K+1)/2$.
#
# On our four cards the bounds are $4-21/11$ and $3-9/11$. The theorem also settles the two favourites that we left above. The least download is 3.101, just where the yellow ended, so there RCS was at fault.

# %% [markdown] tags=["fold"]
# **Proof that nothing does better, and four cards on which RCS is not the best**
#
# Either bound can be the higher one. Drag across the chart to change the tree's popularity. Parity rules while it is the one rare card, and the pairs once it is the one favourite.

# %% tags=["remove-input", "fold"]
floors = widgets.Pairs()
floors

# %% [markdown] tags=["fold"]
# *Proof that nothing does better.* The cap $m_{sw}$ is the lower of $P(S=\{s\}\mid w)$ and $P(S=\{w\}\mid s)$.
# The pairs bound is Proposition 1 seen from the other side. All the bars add up to $K$, and the caps are just those that Proposition 1 does not count.
# To see that, note that with one held card, a bar is a factor for the hand times a factor for the wish. Let $\Lambda$ be the total popularity. The hand's factor is
# $u_s=1/(\Lambda-\lambda_s)$, one over the popularity outside it. If these add up to $U$, the wish's factor $v_w=1/(U-u_w)$ makes its group add up to 1.
# So $P(S=\{s\}\mid w)=u_sv_w$. For
# $s<w$ the lower bar is $m_{sw}=u_wv_s$, because $u_s(U-u_s)$ exceeds $u_w(U-u_w)$ by
# $(u_s-u_w)(U-u_s-u_w)\ge0$. That gives the first term. For an odd $K$ the second is chapter 3's $N$.
#
# Let $K$ be even. Fix a query, and draw an arrow from $w$ to $s$ if someone who wants $w$ and holds $s$ might
# send it. By privacy, every card has an arrow going out.

# %% tags=["remove-input", "fold"]
arrows = widgets.Arrows()
arrows

# %% [markdown] tags=["fold"]
# With one arrow out of each card, a loop saves at most one download, and it needs two cards. In general a card
# may have several arrows, so in place of loops count **sinks**: groups in which each card reaches every other,
# and which no arrow leaves. Every card has a path into a sink, and each sink has at least two cards. The answer
# and one card from each sink decode everything, by walking the arrows backwards. So the answer is at least $K$
# less the number of sinks long.
#
# There are $K/2$ sinks only if the arrows pair all the cards off. Any other query costs at least $K/2+1$.
# Fix $s<K$, and take those pairings that pair $s$ with $K$. A user who wants $s$ and sends one must hold $K$,
# so by privacy their total probability is at most $u_Kv_s=m_{sK}$. Add this up over $s$. ∎
#
# Here are both bounds in exact fractions, for popularities 14, 14, 11 and 1. On these, RCS is a little wasteful.

# %% tags=["fold"]
four = Problem([14, 14, 11, 1], M=1, exact=True)
bar = {(w, s): four.p_side(w, {s}) for w, (s,) in four.pairs()}
m = [min(bar[w, s], bar[s, w]) for w, s in bar if s < w]
by_pairs = 4 - sum(m)
by_parity = 4 // 2 + 1 - sum(bar[w, 4] for w in (1, 2, 3))

assert max(by_pairs, by_parity) == 1 / capacity(four)
print(f"Pairs {float(by_pairs):.3f}, parity {float(by_parity):.3f}")
print(f"RCS   {float(RCS(four).download):.3f}")

# %% [markdown] tags=["fold"]
# What does a best scheme look like? Here is one for those cards. It sends each full pairing just as often as its cap allows,
# and the rest of the time it sums only one pair. A user picks among the queries that suit their hand, with odds that make every wish
# send this same mix.

# %% tags=["fold"]
best = audit(Optimised(four))  # found by a linear programme
assert best.private and abs(best.download - 1 / capacity(four)) < 1e-9

# %% tags=["hide-input", "fold"]
panels = [
    (
        f"{float(best.p_query[q]):.0%}\n{q.download} sums",
        [box for box in q.parts if len(box) == 2],
    )
    for q in sorted(best.p_query, key=lambda q: (q.download, str(q)))
    if best.p_query[q] > 1e-9  # the rest is the solver's rounding
]
caption = (
    "Its queries and their chances. Each pair or lone card is one sum."
)
run.figure("matchings", plots.graphs(4, panels), caption)

# %% [markdown]
# <details><summary>Proof that some scheme reaches it</summary>
#
# As before, $u_i=1/(\Lambda-\lambda_i)$, their sum is $U$, and $v_i=1/(U-u_i)$, so that $m_{sw}=u_wv_s$ for $s<w$.
#
# The scheme's queries are **matchings**: it asks for the sums of some pairs, and for the other cards singly.
# Suppose that a random matching holds each pair $\{s,w\}$ with a probability $x_{sw}\le m_{sw}$. Let a user
# who wants $w$ and holds $s$ toss a coin of bias $x_{sw}/P(S=\{s\}\mid w)$. On heads they draw the matching
# given that it holds their pair. On tails they draw it given that it leaves $w$ single. Every wish then
# sends each matching with its own probability, so this is private. Each pair saves a sum, so
# $D=K-\sum x_{sw}$.
#
# Which $x$ belong to a random matching? A card is in at most one pair, so the pairs at each card must weigh at most 1.
# That is not enough. Take three cards, and give each of their three pairs the weight $1/2$. Every card passes the
# test, yet the weights add up to $3/2$, and a matching of three cards never has more than one pair.
#
# By a theorem of [Edmonds](../book/references.md), such odd sets are the only other obstacle. The $x$ that work are those in which
# the pairs at each card weigh at most 1, and the pairs inside each set of an odd number $n$ of cards weigh
# at most $(n-1)/2$. The first holds, since a group of bars adds up to 1. For the second there are three cases.
#
# *No set of $n\le K-2$ cards is too heavy, even at $x=m$.* First, $u_2\le2u_K$, because
# $\lambda_2\le\Lambda/2$. Sort the set by popularity. Let $s$ be its $i$-th card, and $t$ the one after it. Write $a=u_t$, so
# $a\le u_2\le2u_K$. The pairs from $s$ to later cards of the set weigh $\sigma/(U-u_s)$, where $\sigma\le(n-i)a$ is
# the sum of their $u$. The rest of $U-u_s$ is at least $(i-1)a$ from the earlier cards, and $a$ from two
# cards outside the set. So these pairs weigh at most
#
# $$ \frac{\sigma}{\sigma+ia}\le\frac{n-i}{n}, $$
#
# and over all $i$ that adds up to $(n-1)/2$.
#
# *If $K$ is odd,* only the set of all cards is left. Take $x=m$, scaled down if need be until it weighs
# $(K-1)/2$. The download is then the larger of the two terms.
#
# *If $K$ is even,* only the sets that lack one card are left. For $\theta$ from 0 to 1, take
#
# $$ x_{sw}=\bigl(u_K+\theta(u_w-u_K)\bigr)v_s. $$
#
# The pairs at card $K$ weigh $u_K\sum_{s<K}v_s$. Those at any other card weigh no less, because $v_s$ falls
# as $s$ grows. So the heaviest of the sets is the one that lacks card $K$. At $\theta=0$ it weighs at most
# $K/2-1$, since $u_Kv_s\le1/(K-1)$. Take the largest $\theta\le1$ at which that still holds. If $\theta=1$,
# then $x=m$ and the download is the first term. If not, that set weighs exactly $K/2-1$, and the download is
# the parity bound. ∎
#
# </details>
#
# ## The nested scheme
#
# Now for a case where you *can* beat RCS, with popularities 10, 9, 8, 7, 1 and 1. Here are chapter 4's bars, with the blue parts taken away. That leaves <span class="is-mds">the users who pay for five mixtures</span>.
# Offer them a <span class="is-nested">green query</span> of four sums: pair off cards 1 to 4, and ask for 5 and 6 singly. It suits those who want and hold only cards 1 to 4. Whoever wants 5 or 6 can send it with any hand, as cover.

# %% tags=["remove-input"]
second_cut = widgets.Layers(part="second")
second_cut

# %% [markdown]
# <span data-above='{"cut": 8, "cover": 8}'>Cut at the lowest bar that can use it, and give equal cover</span>. The download falls from 3.360 to 3.233.
#
# To cut again and again like this is the <span class="is-nested">**nested scheme**</span>. On chapter 5's large profiles it saves at most about 1%, so a larger hand needs [another idea](07_large_caches.ipynb).

# %% [markdown] tags=["fold"]
# **The rule in full, Proposition 2 that it is private, and how much it saves**
#
# Cut all the users at their lowest bar. Then set the rarest $M+1$ cards aside, and cut again among the users who neither want nor hold them. Go on until no cards are left. At each cut, those who want a card that was set aside give cover, by sending the new query as often as the others do.
#
# In symbols, call the top $h$ cards a **level**. The levels are $h=M+1,\,2(M+1),\dots$ and finally $K$, which is the blue layer. Let $c_h$ be the lowest bar
# among the users whose cards, wanted and held, all lie in the top $h$. It cannot rise with $h$, and as in
# Lemma 4 it is reached among the last $M+1$ cards of the level. The layer of level $h$ is as thick as the drop
# $f_h$ from $c_h$ to the next level's $c$, with $f_K=c_K$. It runs through $\binom{h-1}M$ bars of a group, so
# put $p_h=\binom{h-1}{M}f_h$, and $p_{\rm MDS}=1-\sum_hp_h$.
#
# 1. A user takes each level that contains all their cards with probability $f_h/P(S\mid w)$, one level at
#    most, and runs Partition-and-Code on the top $h$.
# 2. Otherwise the user takes MDS or a level $h<w$, in proportion to their $p$. Such a level asks for $X_w$
#    on its own, so the user picks its partition uniformly.
#
# The download is
#
# $$
# \begin{gathered}
# \sum_hp_h\Bigl(\Bigl\lceil\frac h{M+1}\Bigr\rceil+K-h\Bigr)\\
# {}+p_{\rm MDS}(K-M).
# \end{gathered}
# $$
#
# > **Proposition 2** (this book's).
# > The nested scheme is decodable and private, and never downloads more than RCS.
#
# *Proof.*
# The $f_h$ in step 1 add up to the $c$ of the first level that contains the user. That is at most
# $P(S\mid w)$, so the probabilities are valid. Each branch can be decoded.
#
# Fix $w$ and a level $h\ge w$. Each of the $\binom{h-1}{M}$ hands inside it brings the mass $f_h$. So
# the level has probability $p_h$, the hand is uniform within it, and so is the partition. For $w=1$
# this covers every level, which shows that $p_{\rm MDS}\ge0$. The mass left for step 2 is
# $p_{\rm MDS}+\sum_{h<w}p_h$, so each of those options gets exactly its $p$. The query's distribution
# is thus the same for every $w$.
#
# Finally $p_K=\gamma$, and no level costs more than the $K-M$ that RCS would pay. ∎
#
# Drag the popularities to try the scheme on other profiles.

# %% tags=["remove-input", "fold"]
any_profile = widgets.Layers()
any_profile

# %% [markdown] tags=["fold"]
# The audit lists what the scheme sends on a larger case, the `problem` of this chapter's parameters.

# %% tags=["fold"]
shapes = Counter()  # the sizes of a query's boxes; MDS has none
with run.if_small("the audit of the nested scheme"):
    report = audit(Nested(problem))
    assert report.private and report.decodable
    run.audits("audit_nested", {"Nested": report})
    for query, chance in report.p_query.items():
        boxes = sorted(map(len, query.parts or ()), reverse=True)
        shapes[query.download, tuple(boxes)] += chance

# %% tags=["hide-input", "fold"]
if shapes:
    fig, ax = plt.subplots(figsize=(6.6, 0.6 + 0.45 * len(shapes)))
    labels = []
    for y, (download, boxes) in enumerate(sorted(shapes)):
        kind = "MDS" if not boxes else "Nested" if y else "partition"
        widths = np.array(boxes or [K])
        starts = widths.cumsum() - widths
        shade = {"color": plots.colour(kind), "alpha": 0.45}
        ax.barh(y, widths - 0.2, 0.7, starts + 0.1, **shade)
        ax.scatter(np.arange(K) + 0.5, [y] * K, c=plots.colour("bound"))
        chance = text(100 * float(shapes[download, boxes]))
        labels.append(f"{chance}%: {download} sums")
    ax.set_yticks(range(len(labels)), labels)
    ax.set(xticks=[], xlim=(0, K), ylim=(len(labels) - 0.5, -0.5))
    ax.set_frame_on(False)
    ax.grid(False)
    caption = (
        f"The queries of Nested for K={K} and M={M}. A dot is a card, "
        "and a box is a sum. In the orange MDS query, every sum has "
        "all the cards."
    )
    run.figure("shapes_nested", fig, caption)

# %% [markdown] tags=["fold"]
# **How much of the gap closes.** On chapter 5's large Zipf profiles, with one held card, Proposition 1 closes about two thirds of the gap, and Nested comes down almost to meet it.
# For a larger $M$, Nested gains little, because few users have all their cards among the popular ones. We draw many profiles for each size, and measure from the paper's bound $N$.

# %% tags=["fold"]
sizes = [24, 36, 48, 60, 84, 120, 180, 240]
curves = ["RCS", "nested", "sieve", "converse"]  # sieve: chapter 7
sweep = {
    M: [simulate(ZIPF, K, M, n_profiles, seed, curves) for K in sizes]
    for M in [1, 2, 3]
}


# %% tags=["hide-input", "fold"]
def above_the_bound(points):
    "The mean download above N, against K."
    fig, ax = plt.subplots(figsize=(6.6, 2.7))
    for curve, look in [
        ("RCS", plots.look("RCS")),
        ("nested", plots.look("Nested")),
        ("converse", plots.look("bound", label="Proposition 1")),
    ]:
        ax.plot(sizes, [p.excess(curve)[0] for p in points], **look)
    ax.set(xlabel="Number of cards, K", ylabel="Cards above N")
    ax.set_ylim(0, 1.15 * ax.get_ylim()[1])
    return fig


caption = (
    f"For M=1, Nested and the new bound all but meet. Means of "
    f"{n_profiles:,} profiles."
)
run.figure("excess_1", above_the_bound(sweep[1]), caption)

# %% [markdown] tags=["fold"]
# Two things are measured here. The gap is *closed* from both ends: by the new bound, and by the better of
# Nested and chapter 7's sieve. Only the scheme's end is *saved* by a user.


# %% tags=["fold"]
def saved(point):
    "The better scheme's saving over RCS, in % of the download."
    D = point.downloads
    return 100 * (1 - D["best"].mean() / D["RCS"].mean())


views = np.array([wikipedia()], dtype=float)
cases = [("Zipf", sweep[M][sizes.index(120)]) for M in sweep]
cases += [("Wikipedia", evaluate(views, M, curves)) for M in sweep]
rows = []
for name, point in cases:
    D = {curve: each.mean() for curve, each in point.downloads.items()}
    gap = D["RCS"] - D["N"]
    closed = gap - (D["best"] - D["converse"])
    rows.append(
        {"Profile": name, "K": point.K, "M": point.M, "Gap": gap}
        | {"Closed, % of gap": 100 * closed / gap}
        | {"Closed, % of download": 100 * closed / D["RCS"]}
        | {"Saved, % of download": saved(point)}
    )

# %% tags=["hide-input", "fold"]
caption = "For M=3, Nested stays near RCS."
run.figure("excess_3", above_the_bound(sweep[3]), caption)
most = max((point for M in sweep for point in sweep[M]), key=saved)
caption = (
    f"The gap is in cards. The largest saving in the whole sweep is "
    f"{saved(most):.3g}%, at K={most.K} and M={most.M}."
)
run.table("gap_closed", rows, caption)
largest = {"K": most.K, "M": most.M, "percent": saved(most)}
run.record(gap_closed=rows, largest_saving=largest)

# %% [markdown]
# ## What is still open
#
# **The capacity for $M\ge2$** is not known, and nor is **a simple rule that draws the best queries for $M=1$**.

# %% [markdown] tags=["fold"]
# **A search for the best scheme, as a linear programme**
#
# For $K\le9$ a computer can search a large family of schemes, and
# in most of our trials it meets the larger of Proposition 1 and $N$. Where the search and the bound differ, either could be loose: the search covers only sums of
# disjoint boxes and one MDS code, and the bound has no parity term.
#
# The schemes send either the MDS query or a partition into boxes of at most $M+1$. Let $x_q$ be the probability
# of the query $q$. Using the same $x_q$ for every wish is privacy. Let $y_{w,S,T}$ be the piece of the user's
# bar that goes to queries with the box $\{w\}\cup T$, for $T\subseteq S$. MDS counts as one more $T$, open to
# everyone. The task is to minimise the mean download over $x,y\ge0$, such that each bar is used up, and each box
# is sent as often as its queries are:
#
# $$
# \begin{aligned}
# \sum_T y_{w,S,T}&=P(S\mid w),\\
# \sum_S y_{w,S,T}&=\sum_{q\,\ni\,\{w\}\cup T}x_q.
# \end{aligned}
# $$
#
# A user picks $T$ in proportion to $y$, then a query with that box in proportion to $x$. So every wish
# sends $q$ with probability $x_q$. `Optimised` solves this in floating point, so it is private only to the
# solver's tolerance. It found the best scheme for four cards that we drew above.

# %% [markdown] tags=["fold"]
# Here is everything side by side, on this chapter's `problem`. The sieve is chapter 7's scheme, and
# [Cascade](../book/methods.md) is a simpler form of it.

# %% tags=["fold"]
kinds = [MDS, RCS, Nested, Sieve] + [Cascade] * (M > 1)
downloads = {}
for kind in kinds:
    with run.if_small(f"the download of {kind.__name__}"):
        downloads[kind.__name__] = float(kind(problem).download)
with run.if_small("the linear programme"):
    solution = Optimised(problem)
    downloads["Optimised"] = solution.download
    run.audits("audit_optimised", {"Optimised": audit(solution)})
if M > 1:
    with run.if_small("the audit of Cascade"):
        run.audits(
            "audit_cascade", {"Cascade": audit(Cascade(problem))}
        )
if M == 1:
    downloads["Capacity"] = float(1 / capacity(problem))
downloads["Converse"] = float(download_lower_bound(problem))

rows = [
    {"Scheme or bound": name, "Download": D}
    for name, D in downloads.items()
]
run.table("downloads", rows, f"In cards, for K={K} and M={M}.")
run.record(downloads=downloads)

# %% [markdown] tags=["fold"]
# How often does the programme meet the larger of Proposition 1 and $N$? For $M=1$, the gaps are those that the parity bound closes.


# %% tags=["fold"]
def small_case(K, M, trials):
    "How far the programme is above the bound, on Zipf profiles."
    problems = [Problem(p, M) for p in ZIPF.profiles(K, trials, seed)]
    gaps = [
        Optimised(p).download - download_lower_bound(p)
        for p in problems
    ]
    gaps = [gap for gap in gaps if gap >= 1e-7]
    met, largest = trials - len(gaps), max(gaps, default=0.0)
    return {"K": K, "M": M, "Bounds meet": met, "Largest gap": largest}


trials = min(n_profiles, 40)
cases = [(4, 1), (5, 1), (6, 1), (8, 1), (6, 2), (7, 2), (6, 3)]
rows = [small_case(K, M, trials) for K, M in cases]
run.table("small_cases", rows, f"Of {trials} profiles for each row.")
run.record(small_cases=rows)

# %% [markdown]
# ## In short
#
# Every wish must send the same mix of queries, so what one wish can do caps what all can do. For one held card, those caps give the exact answer.
#
# ## Exercises
#
# **1.** Proposition 1 holds for any order of the cards. What does it give on the paper's example if the
# popular card goes last?
#
# <details><summary>Solution</summary>
#
# The five ordinary cards come first, and have $0+1+2+3+4=10$ yellow bars of $5/26$ between them. All of the
# popular card's bars are yellow, and they add up to 1. The total is $38/13\approx2.92$, less than even the
# paper's bound of 3. So the order matters.
#
# </details>
#
# **2.** Program a scheme of your own, and audit it. Subclass `Scheme`, and make every random choice through
# `chance`. To start, try this idea on the paper's example: "The leak comes from users who hold card 1, so
# send those users to MDS, and let everyone else use a partition."
#
# <details><summary>Solution</summary>
#
# It leaks more than before. A partition now proves that the partner of card 1 is *not* wanted.
#
# </details>


# %% jupyter={"source_hidden": true} tags=["hide-cell"]
class AvoidTheHit(Scheme):
    def draw(self, w, side, chance):
        if 1 in side:
            return Query.mds(self.problem.K, self.problem.M)
        return PartitionAndCode(self.problem).draw(w, side, chance)


for kind in AvoidTheHit, PartitionAndCode:
    print(f"{kind.__name__}: {audit(kind(example)).leak_bits:.3g} bits")


# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** This cell compares the bounds and the schemes for any size, hand and skew.


# %% tags=["live", "skip-execution"]
# Try other sizes and profiles. Edit these lines to ask anything else.
@interact(K=(2, 500), M=(1, 100), skew=(0.0, 3.0))
def live(K=8, M=2, skew=1.0, my_counts=False):
    weights = counts if my_counts else np.arange(1, K + 1) ** -skew
    problem = Problem(weights, min(M, len(weights) - 1))
    D = {k.__name__: k(problem).download for k in (MDS, RCS, Nested)}
    D |= {"our bound": download_lower_bound(problem), "N": problem.N}
    return plots.bars({"D": D}, str(problem), "Download")


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
