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
# Here is the download on the Wikipedia views (or on your own counts), with logarithmic axes.
# Drag the line, and see where <span class="is-rcs">RCS</span> leaves chapter 6's dashed bound.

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
# Boxes hide your wish if, among the users who share that wish, every hand is equally likely. Call such a hand
# **fair**. The paper's hands are a little too rich in popular cards, and RCS corrects that bluntly: when its
# coin fails, it gives up on boxes and sends the MDS query.
#
# Below is a hand of 100 of Wikipedia's 988 cards. When the coin fails, only one or two popular cards are usually to blame.
# What if you dropped a few cards, and made slightly smaller boxes with the rest? Drag the slider to see the price.

# %% tags=["remove-input"]
price = widgets.Cache(part="price")
price

# %% [markdown]
# Dropping one card adds nothing here, and <span data-above='{"dropped": 50}'>even half a hand</span> needs only 20 sums.
# So dropping is cheap. The puzzle is to do it so that what remains is exactly fair.
#
# ## A fair hand, with cards planted in it
#
# Shrink the problem to four cards, of which you hold two. Card 1 is three times as popular as each of the others.
# Take 15 typical users who <span class="is-want">want card 2</span>, and pile them up by their
# <span class="is-hold">hands</span>. Fair hands would make level piles, but these are 6, 6 and 3 high. RCS cuts them
# level, and gives up on everyone above the cut. Pull those users aside, and look at them.

# %% tags=["remove-input"]
layers = widgets.FairHand(part="layers")
layers

# %% [markdown]
# <span data-above='{"apart": 100}'>The leftovers</span> are level too! They all hold card 1, and their other card is as likely to be 3 as 4. It is
# just as if a dealer had **<span class="is-sieve">planted</span>** card 1 in their hands, and then dealt the rest
# fairly.
#
# Every profile comes apart like this, into a layer with nothing planted, and further layers with one, two or more popular
# cards planted. In each layer, *the cards that were not planted are fair*. That leaves you three questions.
#
# ### Which of my cards were planted?
#
# There was no real dealer, so nobody can tell you which layer you are in. But you can draw it by lot: take a random
# place in the pile of your own hand. If card 1 is planted there, **mark** it. Click a pile to hold that hand and
# draw your place.

# %% tags=["remove-input"]
mark = widgets.FairHand(part="mark")
mark

# %% [markdown]
# Half of those who hold card 1 will mark it, so the lots sort users into just the two layers that we pulled apart.
# A marked user has only one fair card to build on, and so **must lose one card**. We will choose which one later.
#
# ### How many cards do I drop?
#
# Whoever loses a card makes smaller boxes, and the server can see that. Here is a row of 15 users for each wish, with the
# <span class="is-sieve">marked</span> ones on the right. Those who want card 1 never hold it, so they never get a mark.
# To cover for the others, everyone to the right of the line loses a card too. Drag the line until all four rows lose equally often.

# %% tags=["remove-input"]
even = widgets.FairHand(part="even")
even

# %% [markdown]
# <span data-above='{"evened": 6}'>The best line</span> just takes in all the marks. Then 6 users in 15 lose a card, whatever they want. This is **evening out**.
# Again you can do it alone: take a random place in your row, among those with as many marks as you, and see which
# side of the line you are on.
#
# ### Which cards do I keep?
#
# An unmarked user who must lose a card picks it at random. For the six marked users who want card 2, it is
# tempting to <span data-below='{"dealing": false}'>drop the planted card</span>. But a hand that *never* has card 1 is unfair too. A fair deal of one card, from 1, 3 and 4,
# would bring it one time in three.
#
# So **imagine that deal**, and copy it as well as you can. If it brings card 1, you have that, so keep it. If it brings 3 or 4, you may not have that
# very card. But your other card is also a random one of 3 and 4, so it does just as well. Compare the two rules.

# %% tags=["remove-input"]
keep = widgets.FairHand(part="keep")
keep

# %% [markdown]
# A planted card stays exactly as often as chance would have brought it.
#
# ### The three steps together
#
# That is the whole sieve: mark, even out, keep, and then box your wish with the cards that you kept. Press play, and watch
# our 15 users go through it, beside 15 who want card 1.

# %% tags=["remove-input"]
together = widgets.FairHand(part="whole", step=0)
together

# %% [markdown]
# <span data-above='{"step": 3}'>At the end</span>, 9 in 15 keep a fair pair and 6 keep a fair single card, whatever they want. So the server has nothing
# to go on. To check that, here are two queries that it might see. The dashed outlines are its guess at your wish beforehand, and the bars are its guess
# afterwards. Leave out any one step, and watch it <span class="is-leak">learn something</span>.

# %% tags=["remove-input"]
fair = widgets.FairHand()
fair

# %% [markdown]
# Each step closes a different leak: try it without <span data-above='{"step": 0}'>the marks</span>,
# without <span data-above='{"step": 1}'>evening out</span>, or without <span data-above='{"step": 2}'>the deal</span>. (Four cards are too few to save anything, so there the real scheme would
# send MDS, which is no dearer.)
#
# ## The sieve on a larger hand
#
# The same three steps work at any size. But a real problem has far too many piles to draw your place from, so let us find a
# short cut. Why was the pile with card 1 twice as tall?
#
# Here are two of those piles again, 3 and 6 users high. Each is now drawn as wide as the popularity *outside* its hand. By chapter 1, a pile's
# height goes as one over that popularity, so the two have the same area.
#
# Why is one narrower? Card 1's popularity is 3, which is an <span class="is-sieve">excess</span> of 2 over an ordinary card's, and that excess is outside the left hand, but not
# the right one. What the pile loses at the side must go on top. Press play to move it there.

# %% tags=["remove-input"]
same_area = widgets.FairHand(part="excess")
same_area

# %% [markdown]
# It fits exactly, and <span data-above='{"apart": 100}'>it is the planted layer</span>, <span data-above='{"hit": 5, "apart": 100}'>however popular card 1 is</span>. So the layers of your pile are in the ratio of
# outside to <span class="is-sieve">excess</span>. You know both from your own hand, and need no pile at all. Make them the two slices of a spinner, and it marks card 1
# just as often as the lot did.
#
# A larger hand may have several popular cards, and each adds its own excess. So give each of your cards a slice as wide as its excess over the least popular card, and give "stop" the
# popularity outside the hand. Spin until it stops, and <span class="is-sieve">mark</span> each card that comes up, taking its slice away. (We prove below that this sorts users into level layers.)
#
# Here are nine cards, with the popularities 9, 8, 6, 5, 3, 3, 2, 1 and 1. You <span class="is-want">want card 5</span> and
# <span class="is-hold">hold cards 1, 2, 4 and 8</span>. Card 8 has no excess, and so no slice.

# %% tags=["remove-input"]
spinner = widgets.SieveSteps(part="spinner", seed=27)
spinner

# %% [markdown]
# Now press play to follow one whole query: mark, even out, keep and send. Evening out is as before. The grey strip is your wish's row of users, sorted by their
# marks, and the pointer is your random place in it. The green strip, the same for every wish, says how many cards that place drops.

# %% tags=["remove-input"]
steps_picture = widgets.SieveSteps(seed=27, step=1)
steps_picture

# %% [markdown]
# Deal a few times. More often than not, you keep the whole hand. If boxes would save nothing, you send <span class="is-mds">MDS</span>.
# No single deal can show that the kept cards are fair,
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
#    the grey strip, and $F^*(k)=\min_wF_w(k)$ divide the green one. Pick a point uniformly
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
# The heart of the proof is one cancellation. The narrower "stop" is, the more common the hand,
# and the less likely the spinner is to stop, *by the same factor*. So the chance of holding $S$ and marking $J$ is
#
# $$
# P(S,J\mid w)=\underbrace{\frac1{\class{is-partition}{\lambda_{\overline S}}\,Z_w}}_{\text{the hand}}\cdot
# \underbrace{\vphantom{\frac1{\lambda_{\overline S}}}\class{is-partition}{\lambda_{\overline S}}\;\class{is-sieve}{g(J)}}_{\text{its marks}}=\frac{\class{is-sieve}{g(J)}}{Z_w}.
# $$
#
# Here $g(J)$ gathers the other factors of the spins, which depend only on the marks. On the four cards it is $1/4$ for either outcome.
# The hand has cancelled out. So given the wish and the marks, all the hands that contain $J$ are equally likely.
# They are a level layer, with $J$ planted.

# %% [markdown] tags=["fold"]
# **The whole proof**
#
# Write $\delta_S$ for the sum of the excesses in a set. With $Y=\Lambda-M\lambda_K$, the
# popularity outside the hand is $\lambda_{\overline S}=Y-\delta_S$.
#
# *Proof.*
# *After step 1, the unmarked cards are fair.* When $J$ is marked, the spinner's weights add up to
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
# they are still fair given $k'$.
#
# *After step 3, the hand is fair.* A uniform set of $M-k'$ cards has some number of marked ones, uniform
# among $J$, and the rest uniform among the others. Step 3 draws the marked ones with the same law. Its unmarked
# cards are a uniform part of a uniform set, and so are uniform too. Hence $T$ is uniform given $w$, $J$ and
# $k'$.
#
# By [chapter 4](04_rcs.ipynb#The-two-remarks), Partition-and-Code on a uniform $T$ sends a uniform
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
# $M$ cards, to a bound of about $K/M$. Near $M=\sqrt K$ the two are alike, and from there on the fallback is most of the download.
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
