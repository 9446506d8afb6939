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
# # 7. When the hand is large
#
# **Why does holding more make RCS worse?**
# In the paper's simulations, users hold one, two or three cards. A real cache holds hundreds. That ought to help: the
# more you hold, the larger the boxes, and the fewer sums you need.
#
# Here is the download on the Wikipedia views (or on [your own counts](#Rerun-this-chapter)), with logarithmic axes.
# Drag the line, and see where <span class="is-rcs">RCS</span> leaves the dashed bound, which no private scheme can beat.

# %% [markdown] tags=["rerun"]
# **To run this notebook,** install `pa-pir-si-companion` from a copy of the book's repository, with
# `pip install "/path/to/checkout[lab]"`. (The name `companion` on PyPI is another project's.)
# Then run the cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 07_large_caches.ipynb out.ipynb \
#   -p popularity counts.csv -p M_values 10,100
# ```

# %% tags=["parameters"]
popularity = None  # a list or a file; None for the Wikipedia views
M_values = None  # sizes of the hand; None for a spread that suits K
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one card
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from companion import (
    MDS,
    RCS,
    Problem,
    Sieve,
    audit,
    download_lower_bound,
    plots,
    widgets,
)
from companion.notebook import Run
from companion.simulation import wikipedia
from ipywidgets import interact

run = Run("07_large_caches", globals(), "popularity", "M_values")
plt.style.use(plots.STYLE)
counts = wikipedia() if popularity is None else run.read_popularity()
K = len(counts)

steps, most = [1, 2, 3, 5], K // 2
if K > 2_000:  # fewer and smaller hands, which keeps the run short
    steps, most = [1, 3] if K <= 50_000 else [1], min(K // 10, 10_000)
spread = [step * 10**n for n in range(5) for step in steps]
sizes = M_values or [M for M in spread if most >= M]
if sizes[-1] >= K:
    raise ValueError(f"M_values has {sizes[-1]}. Keep it below K={K}.")
tenth = min(sizes, key=lambda M: abs(M - K / 10))
run.record(K=K, M_values=sizes)

# %% tags=["remove-input"]
picture = widgets.Cache.or_example(popularity=counts, M=tenth)
picture

# %% [markdown]
# Past a few dozen of Wikipedia's cards, holding more makes <span class="is-rcs">RCS</span> *worse*. The green
# line that stays by the bound is the <span class="is-sieve">sieve</span>, which we are about to invent.
# It is **this book's own**, and has not been peer-reviewed. Nothing here contradicts the paper,
# whose theorem asks for $M+1<\sqrt K$. The hand is still a uniformly random set. A real cache is not,
# and [chapter 8](08_real_cache.ipynb) takes that up.
#
# ## Why RCS falls away
#
# Gather all the users who share a wish, and pile them up by their hands: those are chapter 4's bars. If the piles are level, the hands are a **fair deal**, with every set of cards equally likely, and boxes leak nothing.
# But hands with popular cards make taller piles. RCS corrects that bluntly. Everyone above its cut gives up on boxes, and sends the MDS query.
#
# That throws away a hundred held cards because of one or two popular ones. What if you set aside just a few, and made slightly smaller boxes with the rest?
# Below is a hand of 100 of Wikipedia's 988 cards. Drag the slider to see the price.

# %% tags=["remove-input"]
price = widgets.Cache(part="price")
price

# %% [markdown]
# Dropping one card adds nothing here, and <span data-above='{"dropped": 50}'>even half a hand</span> needs only 20 sums.
# So dropping is cheap. The puzzle is to do it so that the cards that are *kept* are exactly a fair deal.
#
# ## Solve it by hand
#
# Shrink the problem to four cards, of which everyone holds two. Their popularities are 3, 1, 1 and 1.
# Here are 15 typical users who <span class="is-want">want card 2</span>, piled up by their
# <span class="is-hold">hands</span>. **Click a card to drop it,** and its owner moves to the right
# with the card that is left. Both sets of piles must end up level: the pairs, and the single cards. (Click a pile on the right to undo a move.)

# %% tags=["remove-input"]
drop = widgets.FairHand(part="drop")
drop

# %% [markdown]
# Six users must lose a card, and all six hold card 1. So it is tempting to <span data-above='{"drops": [0, 0, 0, 2, 2, 2]}'>drop card 1 from them all</span>. But then no single card is card 1, and that is unfair too.
# <span data-above='{"drops": [0, 0, 1, 2, 2, 3]}'>Two of the six must keep it</span>: one in three, just as often as a fair deal of one card would bring it.
#
# There is a catch. Whoever loses a card makes smaller boxes, and the server can see that. Those who <span class="is-want">want card 1</span> never hold it, so their piles are
# level already. If they never drop a card, small boxes rule their wish out. They must give cover, as the star's crowd did on the title page.

# %% tags=["remove-input"]
cover = widgets.FairHand(part="cover")
cover

# %% [markdown]
# <span data-above='{"drops": [0, 1, 2, 3, 4, 5]}'>Each pile gives up two users</span>, who drop one card each. Now, whatever they want, 9 users in 15 keep a fair deal of two cards, and 6 keep a fair deal of one.
#
# Everyone then sends boxes, using the cards that they kept as their hand. Two kept cards make a box of three and a [short box](04_rcs.ipynb#Any-size-of-hand), in which the wish sometimes sits alone. One kept card makes two pairs.
# Here is a query of each kind. Cut any corner, and the server <span class="is-leak">learns something</span>.

# %% tags=["remove-input"]
fair = widgets.FairHand()
fair

# %% [markdown]
# You have just run the sieve. (Four cards are too few to save anything, so there the real scheme would send MDS, which is no dearer.) It took three ideas, and the three broken rules above each leave one out.
#
# 1. **Mark.** Users at the top of a tall pile must drop something, and a popular card is to blame.
# 2. **Even out.** Every wish must drop cards equally often, so some users drop one only as cover.
# 3. **Keep.** A card that is to blame must still be kept now and then, as often as a fair deal would bring it.
#
# ## A rule for one user
#
# In the puzzles you had every user in view, but a real user must take those three steps alone. We will follow one through them, with one more card, so that two can be to blame.
# The popularities are 3, 2, 1, 1 and 1. You <span class="is-want">want card 5</span>, and <span class="is-hold">hold cards 1 and 2</span>.
#
# ### Mark: which cards are to blame?
#
# Here are 84 users who want card 5, piled up by their hands. RCS cuts the piles level at the lowest one. That <span class="is-partition">bottom **layer**</span> is a fair deal, and RCS gives up on
# <span class="is-mds">everyone above it</span>. Press play to go on cutting instead.

# %% tags=["remove-input"]
peel = widgets.FairHand(part="peel")
peel

# %% [markdown]
# Everyone in <span data-above='{"peeled": 2}'>the second layer</span> holds card 1, so we <span class="is-sieve">**mark**</span> it as the card to blame. But their other card is 2, 3 or 4 equally often, which is a fair deal of one.
# Every profile <span data-above='{"peeled": 4}'>comes apart in this way</span>. **In each layer, a hand is some marked cards plus a fair deal.**
#
# Which layer are you in? Your pile of 20 has 10, 5, 2 and 3 users in the four layers. They all hold the same cards, so each draws a layer by lot, with those odds.
# Say that you draw the second, and so have one mark.
#
# ### Even out: how many cards do I drop?
#
# In your layer *every* pair has card 1, so if you all kept both cards, the pairs would be no fair deal. Single cards can be, as we will see. In general, you must drop at least as many cards as you have marks. (*Which* cards is the next step.)
#
# Count the marks in the layers above. Of the 84 users, 60 have none, 21 have one and 3 have two. Laid end to end, they are the row “want 3–5” below. Those who want card 1 or 2 cannot hold it, so
# their rows have fewer marks. But the server sees the size of the boxes, so *one* line across all the rows must decide who drops a card. Where should it go?

# %% tags=["remove-input"]
even = widgets.FairHand(part="even")
even

# %% [markdown]
# <span data-above='{"place": 71}'>It rests on the row with the most marks</span>, just as chapter 4's cut rested on the lowest bar. In the other rows, some users lie past the line with no mark at all, and they drop a card as cover.
# A second line, placed in the same way, says who drops two.
#
# You can do this alone. Pick a random place in the “1 mark” stretch of your row, and look straight down. The bottom row says that you drop one card.
#
# ### Keep: which cards stay?
#
# You might expect to drop the marked card. But as in the first puzzle, a card that is *never* kept stands out too. So **imagine a fair deal** of one card, and copy it as well as you can.
# If it brings card 1, keep card 1, which you know that you have. If it brings any other, keep your unmarked card in its place. You can, because that card is itself a fair deal from the others.
#
# You are the top row below, and the other two are the rest of your layer. Press play to go through the four deals that each of you might imagine.

# %% tags=["remove-input"]
keep = widgets.FairHand(part="keep")
keep

# %% [markdown]
# <span data-above='{"deals": 4}'>In the end</span> every card has been kept three times. So what you keep is a fair deal, and you can safely box it with your wish.
#
# ## Marking without the piles
#
# To draw your layer, we cut up every pile, and a large problem has far too many. Happily, you can draw it from your own hand alone.
#
# If your cards were as rare as the rarest, your pile would be the lowest, and there would be nothing to mark. So what is to blame is a card's
# <span class="is-sieve">**excess**</span>: its popularity above the rarest card's. Below, each of our five popularities is a stack of blocks. The rarest has one block, so in each card that you hold,
# one block is blameless, and we cross it out. Click cards to try other hands.

# %% tags=["remove-input"]
blocks = widgets.FairHand(part="blocks")
blocks

# %% [markdown]
# Whatever the hand, six blocks are left. Pick one of them at random. If it is a card's <span class="is-sieve">excess</span>, mark that card. If it lies <span class="is-partition">outside your hand</span>, **stop**: you are in the bottom layer.
#
# Why does that work? By chapter 1, a pile's height is in proportion to *one over* the popularity outside its hand. Your chance of stopping is in proportion to that same popularity. The two cancel, so equally many users stop from every pile.
# Here are the six blocks bent into a spinner, under each pile.

# %% tags=["remove-input"]
wheels = widgets.FairHand(part="wheels")
wheels

# %% [markdown]
# Those who stop at once are exactly the bottom layer, <span data-above='{"hit": 5}'>however popular card 1 is</span>. If a card comes up instead, mark it, take its slice away and spin again, until you stop. That
# picks out the higher layers. Of the 20 users with cards 1 and 2, $20\cdot\frac26\cdot\frac34=5$ mark card 1 and then stop. Of the 15 with cards 1 and 3, it is
# $15\cdot\frac26\cdot\frac44=5$ too. Here is your own spinner. Does it find the odds of your pile?

# %% tags=["remove-input"]
spinner = widgets.FairHand(part="spinner")
spinner

# %% [markdown]
# ## The whole sieve
#
# The rows for evening out need no piles either. They depend only on the popularities, so they are worked out once for everyone, by [a short series](../book/methods.md#The-series-for-large-caches).
#
# Now you have every step: spin to mark, even out, keep, and send boxes. Here it is on nine cards, with the popularities 9, 8, 6, 5, 3, 3, 2, 1 and 1. You <span class="is-want">want card 5</span> and
# <span class="is-hold">hold four others</span>. Press play to follow one query. The two strips are your wish's row and the common row, and the pointer is your random place.

# %% tags=["remove-input"]
steps_picture = widgets.SieveSteps(seed=27)
steps_picture

# %% [markdown]
# Deal a few times. More often than not, you keep the whole hand. If boxes would save nothing, you send <span class="is-mds">MDS</span>.
# No single query can show that the kept cards are a fair deal,
# so here are 2,000 users who all want card 5.

# %% tags=["remove-input"]
crowd = widgets.SieveSteps(part="crowd", seed=3)
crowd

# %% [markdown]
# They hold the popular cards too often. They keep slightly fewer cards, but each one equally often, apart from the noise of the sample.
#
# ## Why it is private
#
# Here is the whole rule. Write $\delta_i=\lambda_i-\lambda_K$ for a card's excess, and recall that $\lambda_{\overline S}$ is the popularity
# outside your hand.
#
# 1. **Mark.** Stop with weight $\lambda_{\overline S}$, or mark an unmarked card $j$ of the hand
#    with weight $\delta_j$. Repeat until it stops. Call the marked set $J$, and its size $k$.
# 2. **Even out.** Let $F_w(k)$ be the chance of at most $k$ marks, given the wish $w$. These divide
#    your wish's row, and $F^*(k)=\min_wF_w(k)$ divide the common one. Pick a point uniformly
#    between $F_w(k-1)$ and $F_w(k)$, with $F_w(-1)=0$. You will drop $k'$ cards, the least number at which $F^*$ reaches
#    the point.
# 3. **Keep** a set $T$ of $M-k'$ cards. Imagine dealing that many from the $K-1$ cards other than $w$. Keep
#    the marked cards that turn up, and fill up with unmarked cards of the hand, chosen uniformly.
# 4. **Send** Partition-and-Code for $(w,T)$, with boxes of $|T|+1$. If that takes $K-M$ sums or more, send
#    the MDS query instead, which uses the whole hand.
#
# > **Theorem 3** (this book's).
# > For every $K$, $M$ and profile, the sieve is decodable and private. The number $k'$ of cards that it drops
# > has the distribution $F^*$, whatever the wish. Its download is the mean of
# >
# > $$ \min\Bigl(K-M,\Bigl\lceil\frac K{M+1-k'}\Bigr\rceil\Bigr). $$
#
# The heart of the proof is the cancellation that you saw under the six piles. The chance of holding $S$ and marking $J$ is
#
# $$
# P(S,J\mid w)=\underbrace{\frac1{\class{is-partition}{\lambda_{\overline S}}\,Z_w}}_{\text{the hand}}\cdot
# \underbrace{\vphantom{\frac1{\lambda_{\overline S}}}\class{is-partition}{\lambda_{\overline S}}\;\class{is-sieve}{g(J)}}_{\text{its marks}}=\frac{\class{is-sieve}{g(J)}}{Z_w}.
# $$
#
# Here $g(J)$ gathers the other factors of the spins, which depend only on the marks. On the five cards, $g(\varnothing)=1/6$.
# The hand has cancelled out. So given the wish and the marks, all the hands that contain $J$ are equally likely.
# They are the layer in which $J$ is marked.

# %% [markdown] tags=["fold"]
# **The whole proof**
#
# Write $\delta_S$ for the sum of the excesses in a set. With $Y=\Lambda-M\lambda_K$, the
# popularity outside the hand is $\lambda_{\overline S}=Y-\delta_S$.
#
# *Proof.*
# *After step 1, the unmarked cards are a fair deal.* When $J$ is marked, the spinner's weights add up to
# $Y-\delta_S+\delta_{S\setminus J}=Y-\delta_J$, whatever the rest of the hand is. So the hand enters only
# through the last spin, and the chance of ending with $J$ is $(Y-\delta_S)\,g(J)$, where $g(\varnothing)=1/Y$ and
#
# $$ g(J)=\sum_{j\in J}\frac{\delta_j\,g(J\setminus\{j\})}{Y-\delta_J}. $$
#
# The hand itself has the chance $P(S\mid w)=1/\bigl((Y-\delta_S)Z_w\bigr)$. The factors cancel, and
# $P(S,J\mid w)=g(J)/Z_w$. So given $w$ and $J$, the rest of the hand is a uniform set of cards outside $J\cup\{w\}$.
#
# *After step 2, the number dropped says nothing.* The point is uniform from 0 to 1 for every $w$, because
# it picks each slice with the slice's own width. So $k'$ follows $F^*$ for every $w$. And $k'\ge k$, since
# $F^*\le F_w$. So there are enough unmarked cards for step 3. The point depends only on $w$ and $k$, so
# they are still a fair deal given $k'$.
#
# *After step 3, the kept cards are a fair deal.* A uniform set of $M-k'$ cards has some number of marked ones, uniform
# among $J$, and the rest uniform among the others. Step 3 draws the marked ones with the same law. Its unmarked
# cards are a uniform part of a uniform set, and so are uniform too. Hence $T$ is uniform given $w$, $J$ and
# $k'$.
#
# By [chapter 4](04_rcs.ipynb#Any-size-of-hand), Partition-and-Code on a uniform $T$ sends a uniform
# partition. Whether MDS is sent depends on $k'$ alone. So the query has the same law for every $w$. The user
# holds all of $T$, and so can decode. ∎
#
# The rule also limits how much is dropped. Each spin marks a card with a chance of at most $\rho=(\delta_1+\dots+\delta_M)/Y$, which is no more than
# the top $M$ cards' share of all the popularity. That holds for every wish, so $P(k'\ge n)\le\rho^n$. In a large
# catalogue, a typical hand is far poorer than the top $M$, so usually much less is dropped.

# %% [markdown]
# The audit checks this on seven cards, by running every user through every outcome, in fractions.

# %%
small = Problem([8, 4, 2, 1, 1, 1, 1], M=2, exact=True)
report = audit(Sieve(small))
print("Private:", report.private, " Decodable:", report.decodable)
print("Drops 0, 1 or 2 cards:", *Sieve(small).p_dropped)

# %% [markdown]
# ## How little it drops
#
# If the hand is a small share of the catalogue and no card dominates, usually nothing is dropped.
# Here are the first picture's counts, and a hand of about a tenth of the cards.

# %%
problem = Problem(counts, M=tenth)
for k, chance in enumerate(Sieve(problem).p_dropped[:3]):
    print(f"Drops {k} of {tenth} cards: {chance:6.2%}")
for kind in MDS, RCS, Sieve:
    print(f"{kind.__name__:5} downloads {kind(problem).download:9.4f}")
print(f"The lower bound {download_lower_bound(problem):9.4f}")

# %% [markdown]
# If a profile is skewed, but most of its weight is spread over many cards, RCS's coin fails with a chance of the order of $M/K$. So its fallback adds on the order of
# $M$ cards, to a bound of about $K/M$. Near $M=\sqrt K$ the two are alike, and soon after that the fallback is most of the download.
# The sieve drops a card about as often, but pays next to nothing for it.

# %% [markdown] tags=["fold"]
# **The downloads for every size of hand, and the audit in full**


# %% tags=["fold"]
def downloads(problem):
    "What each scheme downloads, and what none can go below."
    return {
        "MDS": MDS(problem).download,
        "RCS": RCS(problem).download,
        "Sieve": Sieve(problem).download,
        "Bound": download_lower_bound(problem),
    }


by_size = {
    M: downloads(Problem(counts, M))
    for M in run.progress(sizes, "Computing")
}

# %% tags=["hide-input", "fold"]
rows = [{"M": M} | by_size[M] for M in sizes]
run.record(downloads=rows, headline=rows[sizes.index(tenth)])

fig, ax = plt.subplots(figsize=(6.6, 3.4))
for name in "MDS", "RCS", "Sieve", "Bound":
    ax.plot(
        sizes, [by_size[M][name] for M in sizes], **plots.look(name)
    )
ax.set(xscale="log", yscale="log", ymargin=0.12)
ax.set(xlabel="Cards held, M", ylabel="Download, in cards")
caption = f"The download among {K:,} cards, on logarithmic axes."
run.figure("against_cache", fig, caption)
run.table("cache_downloads", rows, "The same, in cards.")

assert report.private and report.decodable
run.audits("audit_sieve", {"Sieve": report, "RCS": audit(RCS(small))})

# %% [markdown]
# The sieve is not always the best. On a small problem it can lose to RCS or to Nested, and for $M=1$ it never
# beats RCS, since dropping your only card is no better than MDS. `best_scheme` compares them all for you, and
# so does the [playground](../book/playground.md), on counts that you paste.
#
# ## Exercises
#
# **1.** Suppose that all cards are equally popular. What does the sieve do?
#
# <details><summary>Solution</summary>
#
# Every $\delta$ is 0, so nothing is ever marked or dropped. It is Partition-and-Code.
#
# </details>
#
# **2.** Evening out looks fussy. Leave it out, and drop exactly as many cards as were marked. Which step of the
# proof fails? Check it with the audit.
#
# <details><summary>Solution</summary>
#
# The second. The number of marks depends on the wish: whoever wants the most popular card cannot hold it, and
# so marks fewer. The size of the boxes shows that number to the server.
#
# </details>


# %% jupyter={"source_hidden": true} tags=["hide-cell"]
class Uneven(Sieve):
    def even_out(self, w, k, chance):
        return k


print(f"Leak: {audit(Uneven(small)).leak_bits:.3g} bits")

# %% [markdown]
# **3.** You hold 999 of 100,000 cards, with popularity $1/i$. RCS falls back to MDS about once in 108 queries, and
# the sieve drops a card about as often. What does each of these cost on average?
#
# <details><summary>Solution</summary>
#
# A partition has $100{,}000/1000=100$ boxes. A fallback downloads 99,001 cards, which adds about
# $98{,}901/108\approx916$ to the mean. Dropping a card leaves boxes of 999, and so 101 sums, which adds about
# $1/108$.
#
# </details>

# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** This cell compares the four downloads for other sizes and skews.


# %% tags=["live", "skip-execution"]
@interact(K=(2, 2000), M=(1, 500), skew=(0.0, 2.0))
def live(K=500, M=50, skew=1.0, my_counts=False):
    weights = counts if my_counts else np.arange(1, K + 1) ** -skew
    problem = Problem(weights, min(M, len(weights) // 2))
    return plots.bars(
        {"D": downloads(problem)}, str(problem), "Download"
    )


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
