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
# # 8. A real cache
#
# **Does any of this survive a cache that keeps popular cards?**
# A **timer cache** keeps each card for a while after it was last seen, so it fills up with popular ones.
# This time you are the server. A user has boxed their <span class="is-want">wish</span> with a cache that you have never seen, and dealt the rest of
# 988 Wikipedia articles into other boxes.

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 08_real_cache.ipynb out.ipynb \
#   -p popularity requests.log -p by 7 -p size 50 -p lookups 3
# ```

# %% [markdown] tags=["rerun", "fold"]
# **What to install**
#
# Install `pa-pir-si-companion` from a copy of the book's repository, with
# `pip install "/path/to/checkout[lab]"`. (The name `companion` on PyPI is another project's.)

# %% tags=["parameters"]
popularity = None  # a list or a file; None for the Wikipedia views
size = None  # the cache's mean size; None for 100, or half of a small K
lookups = 3  # how many look-ups one cache must serve
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one card
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["setup"]
from functools import cache as remember
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
from companion import (
    RCS,
    Cache,
    Dice,
    Hands,
    PartitionAndCode,
    Problem,
    Query,
    Sieve,
    answer,
    audit,
    decode,
    download_lower_bound,
    plots,
    widgets,
)
from companion.notebook import Run, text
from companion.simulation import wikipedia
from ipywidgets import interact

run = Run("08_real_cache", globals(), "popularity", "size", "lookups")
plt.style.use(plots.STYLE)
counts = wikipedia() if popularity is None else run.read_popularity()
K = len(counts)
M = size or min(100, K // 2)  # the cache's mean size
timer = Cache.timer(counts, M)
shares = timer.popularity / timer.popularity.sum()
run.record(K=K, size=M)

# %% tags=["remove-input"]
picture = widgets.Server.or_example(
    popularity=counts, size=M, dice=False
)
picture

# %% [markdown]
# The 20 most read articles are drawn large. The user's box is the one full of them, and finding it rules out nine cards in ten.
#
# Even with no leak you would win some rounds, since a box of favourites often holds the wish anyway. Call that **luck**: the chance, before any query, that the wish is one of the cards in the box that you picked. Once you play, a dashed outline shows it. A score that stays away from luck, above or below, is a leak.
# <span data-above='{"setting": "uniform"}'>Against the paper's random hand</span>, you do hardly better than luck.
#
# So chapters 4 to 7 repair a small leak, and a timer cache has a large one. RCS's coin is no use here: it cuts at the lowest bar, and a cache of only rare cards is so unlikely that nearly everyone would send MDS.
# This chapter builds a scheme that works, the <span class="is-dice">**dice**</span>, and then asks [how far it can be trusted](#How-far-to-trust-it).
# Its results are **this book's own**, and have not been peer-reviewed.

# %% [markdown] tags=["fold"]
# **The same game, played by a program**
#
# The program picks the box whose cards are most often held. Even with no leak, a box of popular cards wins more
# often, so that is the score to beat.


# %% tags=["fold"]
def play(user, prior, score):
    "How often the best-scoring box is the user's, and how often by luck."
    right, luck = np.zeros((2, rounds))
    for n in range(rounds):
        w, query = user()
        if boxes := [np.array(box) - 1 for box in query.parts]:
            box = max(boxes, key=score)
            right[n], luck[n] = w - 1 in box, prior[box].sum()
    return {"Right": right.mean(), "With no leak": luck.mean()}


def richness(box):
    "How much more often than usual this box's cards are held."
    return (timer.p_held[box] - M / K).sum() / len(box) ** 0.5


# %% tags=["fold"]
def uniform_user():
    w, hand = uniform.sample(rng)
    return w, PartitionAndCode(uniform).query(w, hand, rng)


def timer_user():
    w = rng.choice(K, p=shares) + 1
    hand = timer.sample(rng) - {w} or {w % K + 1}  # it needs one card
    scheme = PartitionAndCode(Problem(counts, len(hand)))
    return w, scheme.query(w, hand, rng)


def dice_user(dice, draw_cache):
    w = rng.choice(K, p=shares) + 1
    return w, dice.query(w, draw_cache(rng), rng)


uniform, dice = Problem(counts, M), Dice(timer)
p_wish = np.array([uniform.p_demand(w) for w in range(1, K + 1)])
users = {  # how each asks, and the prior of their wish
    "Uniform hand": (uniform_user, p_wish),
    "Timer cache": (timer_user, shares),
    "Timer cache, dice": (
        partial(dice_user, dice, timer.sample),
        shares,
    ),
}

# %% tags=["fold"]
rng = np.random.default_rng(seed)
rounds = max(5, min(2000, 2_000_000 // K))
# Each kind of user plays against a server that picks the richest box.
game = {name: play(*user, richness) for name, user in users.items()}


# %% tags=["hide-input", "fold"]
def scoreboard(name, results, caption):
    "Show and save the server's scores, beside those with no leak."
    labels = list(results)
    right, luck = np.array([[*r.values()] for r in results.values()]).T
    leaks = abs(right - luck) > 4 * np.sqrt(luck * (1 - luck) / rounds)
    right, luck = 100 * right, 100 * luck
    fig, ax = plt.subplots(figsize=(6.6, 1 + 0.36 * len(labels)))
    colours = [plots.colour("leak" if leak else "") for leak in leaks]
    bars = ax.barh(labels, right, 0.6, color=colours)
    outline = {"fill": False, "ls": "--", "ec": plots.colour("prior")}
    ax.barh(labels, luck, 0.6, label="luck, with no leak", **outline)
    for bar, score, usual in zip(bars, right, luck, strict=True):
        place = max(score, usual) + 1, bar.get_center()[1]
        words = f"{score:.1f} (luck {usual:.1f})"
        ax.text(*place, words, va="center")
    ax.set(
        xlabel="Rounds won, in %",
        xlim=(0, 1.6 * max(*right, *luck) + 1),
    )
    ax.invert_yaxis()
    ax.grid(False)
    fig.legend(loc="outside upper center", ncols=2)
    caption += (
        f" Each bar is {rounds:,} rounds. A red one misses its outline "
        "by more than four standard errors."
    )
    run.figure(name, fig, caption)
    run.record(**{name: results})


caption = (
    f"The server picks the richest box, among {K:,} cards of which about "
    f"{M:,} are held. The first two users send Partition-and-Code."
)
scoreboard("game", game, caption)

# %% [markdown]
# ## What a cache holds
#
# Now be the user again, and watch a timer cache fill. Popular cards turn up so often that they seldom leave it. Drag the line through time.

# %% tags=["remove-input"]
timeline = widgets.Throws(part="timer", seed=1262, day=36)
timeline

# %% [markdown]
# No row depends on another. So this is our new model: **each card is held by its own chance, independently of the rest.** The server knows those chances, but not which cards you hold.
# That is a real restriction, for a server knows what it has sent. Your cache must have [come by another road](#How-far-to-trust-it), such as a friend or a mirror.
#
# There is one more change. Your wish now takes no notice of your cache, so you never “think again”, and we need no darts. But you may want a card that you hold already, and must then ask all the same.
# Popular cards are the likeliest to be held, so silence would point to them.
#
# ## The dice
#
# In the game, the user's box stood out because it looked like a cache and the others did not. So the plan is to deal boxes in such a way that
# *any* of them might have come from your cache. Start with an easy cache, which holds each of twelve cards one time in four.
#
# 1. <span data-step='{}'>**Throw the cards blindly into four boxes.**</span> Each box gets each card one time in four, just as your cache does. So any of these boxes could pass for a cache, and your cache could pass for one of them.
# 2. <span data-step='{"wish": 5}'>**Say that you want card 5, which you lack.**</span> Put it in box 1, 2 or 3 at random, and let your cache join it. Throw the other cards into the other boxes. You can decode, since you hold all the rest of your box.
# 3. <span data-step='{"wish": 6}'>**Say that you want card 6, which you hold.**</span> That happens one time in four, and then your cache becomes box 0. So every card, your wish too, is in every box one time in four. The server sees a blind throw.
# 4. <span data-step='{"wish": 6, "unsent": true}'>**Nobody needs the sum of box 0.**</span> Whoever uses it has their wish already, so it is never downloaded. Click any card at the top to want it, and try other users.

# %% tags=["remove-input"]
equal = widgets.Throws(part="equal", seed=155)
equal

# %% [markdown]
# So **your cache passes for one box of a blind throw**. In chapter 3, the server could rule out a card that was in no sum. Here it cannot, since you might want that card and hold it.
#
# That is already a whole scheme. If you can **choose** your cache, by tossing the same coin for every card, you can use it as it stands, without knowing any card's popularity.
#
# ### Thin the cache
#
# But our timer cache holds the star far more often than the fish, and so it looks nothing like a box of a blind throw. That is how you found it in the game.
#
# You need not use all that you hold, though. Drag the line down, and private coins set aside whatever stands above it. The rest goes into your box, and all other cards are thrown into the other boxes.

# %% tags=["remove-input"]
thinning = widgets.Throws(part="thin")
thinning

# %% [markdown]
# It takes <span data-above='{"level": 0.16666666666666666, "boxes": 6}'>six boxes, and a cut at the fish</span>. You can set a card aside, but you cannot bring one that you lack. So **no box may get a card more often than you hold it**, and the rarest card sets the number of boxes. Six would do for a thousand cards too, if none was held less often than the fish.
#
# This is the cut of chapter 4 again, and it turns an uneven cache into an easy one. You now have a private scheme for any timer cache. The next step only makes it cheaper: by about a third on these six cards, and on [a steep tail](#What-it-costs), but by under one sum on our Wikipedia list, which has only popular pages.
#
# ### Pour the cards
#
# Thinning is wasteful, since you set the star aside about four times in five. Equal boxes were only a means, though. What matters is that the query looks the same *whoever asks*. So box 1 may be full of favourites, as long as everybody's box 1 is. The only limit is the one that you just found: no box may get a card more often than you hold it.
#
# 1. <span data-step='{"poured": 0}'>**Every card must land somewhere.**</span> So each has a chance of 100% to share out among the boxes. The dashed outline in each box is how often you hold each card, so that is all that the box can take.
# 2. <span data-step='{"poured": 1}'>**Fill box 0 to the brim.**</span> It is free, since its sum is never sent. That takes most of the star's chance, but little of the fish's.
# 3. <span data-step='{}'>**Pour on until nothing is left.**</span> The popular cards run out first, so the far boxes get only rare ones. They often come up empty, and an empty box costs nothing. That is the saving.
# 4. <span data-step='{"mine": 2}'>**Thin your cache to fit whichever box is yours.**</span> Say that your wish lands in box 2. Then always bring the tree if you hold it, the house half the time, and never the star. Your box is now just like anybody's box 2. Click another.

# %% tags=["remove-input"]
pouring = widgets.Throws(part="pour")
pouring

# %% [markdown]
# Now follow one card across the boxes. The heart went in two equal pieces, so it needs a <span class="is-dice">**die**</span> with two faces, 0 and 1. The fish went in six. The house went in pieces of 40%, 40% and 20%, so its die has 2½ faces.
# Here are all six dice, laid flat over the boxes. Throw a few times, and then drag the end of a die. (We prove the bound under them [below](#Why-the-dice-are-private).)

# %% tags=["remove-input"]
six_dice = widgets.Throws()
six_dice

# %% [markdown]
# ### Throwing backwards
#
# A blind throw knows nothing of you, so it cannot leak. But you could seldom decode it, since your wish would share its box with cards that you lack.
# So do as you did with the easy cache, and work **backwards** from the box that you need. Your wish goes in box 0 if you hold it, and otherwise in one of its other boxes. Then you fill that box from your cache.
#
# 1. <span data-step='{}'>**Throw your wish first.**</span> You <span class="is-want">want the moon</span>, and <span class="is-hold">hold</span> the star, the house and the tree. You lack your wish, so its die may not show 0. It shows 2, and box 2 is now yours.
# 2. <span data-step='{"step": 2}'>**Let held cards join it.**</span> The tree has a whole face over your box, so it always joins. The house has half a face there. So only half of its holders bring it, and this one does. The star has no face there.
# 3. <span data-step='{"step": 3}'>**Throw the rest anywhere else.**</span> If one of them comes up 2, throw it again. Now your box has nothing that you cannot subtract.
# 4. <span data-step='{"step": 3, "want": 6}'>**The server cannot tell.**</span> Here is a user who wants the fish and holds other cards, and who sends the very same boxes. Click any card on the left: every wish ends with this throw equally often.

# %% tags=["remove-input"]
backwards = widgets.Throws(part="backwards", step=1)
backwards

# %% [markdown]
# **The result looks like a blind throw, and it is just as likely.** Each card lands in each box as often as before, and
# independently of the other cards. So the server cannot tell your throw from one that had no user at all.

# %% [markdown] tags=["fold"]
# **Check that by hand on ten users, and then count thousands of throws**
#
# Start with the wish. Here are ten users who want the house, and four of them hold it. Each row is one user's blind throw. Two of them cannot decode, since they lack the house and <span class="is-leak">box 0 is not sent</span>.
# **Click an empty box** to move its row's house there. But take care. The server can count how often the house is in each box, and those counts must not change.

# %% tags=["remove-input", "fold"]
the_wish = widgets.Throws(part="join", own=0)
the_wish

# %% [markdown] tags=["fold"]
# Box 0 gets the house just as often as it is held. So <span data-above='{"thrown": [0, 0, 0, 0, 1, 2, 1, 1, 1, 2]}'>the four who hold it fill box 0</span>, and the other six fill the rest.
#
# Now keep the house's die, but change the wish. The ten users want the <span class="is-want">moon</span>, and have all put it in box 1. **The house is just another card**, which they have thrown blindly. In a <span class="is-leak">red</span> box it lies beside the wish of someone who cannot subtract it. Mend that in the same way.

# %% tags=["remove-input", "fold"]
another_card = widgets.Throws(part="join")
another_card

# %% [markdown] tags=["fold"]
# The users must <span data-above='{"thrown": [1, 1, 1, 1, 0, 0, 0, 0, 2, 2]}'>trade places</span>: for each who leaves, one who holds the house comes in. There are always enough of those, since no box
# gets the card more often than it is held. In <span data-above='{"own": 2, "thrown": [2, 0, 1, 2, 0, 0, 1, 1, 1, 0]}'>box 2</span> there are even two to spare.
#
# Last, count them all. On the left are blind throws. On the right are backward throws, by users who each have their own cache.
# Add more throws, and the two sides grow into the same shape. Click a card to change the users' wish.

# %% tags=["remove-input", "fold"]
tally = widgets.Throws(part="tally")
tally

# %% [markdown]
# ### A rematch
#
# You are the server again, and the user has the same timer cache as before, but throws dice. A box full of popular cards still turns up, but it turns up whoever asks. Box 0 is dashed. You may pick it too. Can you still beat luck?

# %% tags=["remove-input"]
rematch = widgets.Server.or_example(
    popularity=counts, size=M, setting="dice"
)
rematch

# %% [markdown]
# ## Why the dice are private
#
# You win some rounds, but over many of them you win just what luck would give your picks. No way of choosing beats its luck, and here is why.
#
# Write $\pi_i>0$ for the chance that card $i$ is held, independently of the other cards and of the wish. A die with $1/\pi_i$ faces puts the card in box $b$ with a chance $d_i(b)\le\pi_i$. The house has $\pi_i=0.4$,
# so its chances for boxes 0, 1 and 2 are 0.4, 0.4 and 0.2. Here is the backward throw in full.
#
# 1. If you hold the wanted card $w$, let $b=0$. Otherwise throw its die until it shows a box $b\ne0$.
# 2. Put $w$ in box $b$. Add each other card $i$ that you hold with the chance $d_i(b)/\pi_i$.
# 3. Throw the die of every remaining card, held or not, until it shows a box other than $b$.
# 4. Send the boxes that are not empty, apart from box 0, sorted and without their numbers. (The proof holds even if the server sees the numbers.)
#
# So a card reaches your box just as often as a blind throw would put it there:
#
# $$ \underbrace{\pi_i}_{\text{you hold it}}\cdot\underbrace{d_i(b)/\pi_i}_{\text{it joins}}=\class{is-dice}{d_i(b)}. $$
#
# > **Theorem 4** (this book's).
# > The dice scheme is decodable and private. Every decodable, private scheme downloads at least
# >
# > $$ L=\sum_{w=1}^K\prod_{j\ge w}(1-\pi_j), $$
# >
# > where $\pi_1\ge\dots\ge\pi_K$, and the dice download less than $L+1$. If every $1/\pi_i$ is a whole number,
# > they download exactly $L$.
#
# <details><summary>Proof</summary>
#
# *Proof.*
# Box $b$ holds only $w$ and held cards, so the user can decode. Card $w$ is held with the chance $\pi_w=d_w(0)$,
# so $b$ follows its die. Any other card joins box $b$ with the chance $\pi_i\cdot d_i(b)/\pi_i=d_i(b)$, and
# otherwise falls as its die says, independently of the rest. So the server sees $K$ independent throws,
# whatever $w$ is.
#
# For the bound, the proof of [Proposition 1](06_beyond.ipynb#A-bound-that-sees-popularity) used nothing about how the hand is
# drawn. Its term for $w$ is the chance of holding no card from $w$ on, which is the product in $L$.
#
# Box $b$ is downloaded unless it is empty, so
#
# $$ D=\sum_{b\ge1}\Bigl(1-\prod_i\bigl(1-d_i(b)\bigr)\Bigr). $$
#
# Let $f(x)$ be the chance of holding some card whose die has more than $x$ faces. Only such cards reach box $b=x$,
# each with a chance of at most $\pi_i$. So $D\le\sum_{b\ge1}f(b)$. As $f$ does not rise, that is at most
# $f(1)+\int_1^\infty f$, and $f(1)<1$.
#
# Now split $f(x)$ by the last card that is held. That is $w$ with the chance $\pi_w\prod_{j>w}(1-\pi_j)$, and it
# counts for every $x$ below $1/\pi_w$. So
#
# $$ \int_1^\infty\! f=\sum_w(1-\pi_w)\prod_{j>w}(1-\pi_j), $$
#
# which is $L$. If the dice have only whole faces, each $d_i(b)$ is $\pi_i$ or 0, and $f$ is constant between whole
# numbers. Then both steps are equalities without the $f(1)$, and $D=L$. ∎
#
# </details>
#
# $L$ is chapter 6's sum of yellow bars: each product is the chance that you hold only cards before $w$. For the easy cache it is $\frac34+(\frac34)^2+\dots$, which comes
# to nearly 3. That is just what the dice download: four boxes, less box 0 and any that is empty.
# The audit tries every throw, cache and wish of four cards, in fractions.

# %%
small = Cache([0.9, 0.6, 0.4, 0.3], popularity=[8, 4, 2, 1], exact=True)
report = audit(Dice(small))
assert report.private and report.decodable
print(f"Leak:     {report.leak_bits} bits")
print(f"Download: {float(report.download):.3f}")
print(f"Bound:    {float(download_lower_bound(small)):.3f}")

# %% [markdown]
# ## What it costs
#
# Two kinds of cache follow this model exactly. One is the timer cache, if
# cards turn up independently, at random. The other, a **chosen
# cache**, is picked by tossing the same private coin for each card. Here are their chances on the Wikipedia views, a
# <span class="is-dice">square</span> for each sum that they download, and their **hits**: wishes that are held already. Grow the cache.

# %% tags=["remove-input"]
growing = widgets.Growing.or_example(popularity=counts)
growing

# %% [markdown]
# The timer cache spends its room on popular cards. That earns it more hits. But a hit only spares you the wait, since you must ask all the same. And the timer leaves many rare cards whose dice have many faces, so it downloads more.
# On such a tail, **the price of privacy is set by the cards that are least often held.** (A chosen cache of 100 downloads 9, below
# chapter 3's bound of 10 for a hand of 100. The difference is box 0: here the wish may already be in the cache.)
#
# Our counts flatter the timer cache. They are only Wikipedia's most read pages, so their tail is cut off, and even the rarest is popular. Thinning it level would cost hardly more here, 19 sums against 18.7.
# On <span data-above='{"steep": true}'>a steep tail</span>, with popularity $1/i^2$, that costs 275, and pouring brings it down to 190.

# %% [markdown] tags=["fold"]
# **The timer's chances, the tail, and these costs from the package**
#
# If card $i$ turns up at random, at the rate $\lambda_i$, and is kept for $t$ units of time, then $\pi_i=1-e^{-\lambda_it}$.
# If many cards are held about as rarely as the last, far more than $1/\pi_K$ of them, then $L$ is close to $1/\pi_K$.


# %% tags=["fold"]
def cost(size):
    timed, chosen = Cache.timer(counts, size), Cache.chosen(K, size)
    return {
        "Size": size,
        "Timer": Dice(timed).download,
        "Its bound": download_lower_bound(timed),
        "Its hits, %": 100 * timed.hit_rate,
        "Chosen": Dice(chosen).download,
        "Chosen hits, %": 100 * chosen.hit_rate,
    }


sizes = sorted({n for n in (M // 10, M, 4 * M) if 0 < n < K})
costs = [cost(n) for n in sizes]

# %% tags=["hide-input", "fold"]
caption = (
    f"The dice's download among {K:,} cards, for a timer cache and a "
    "chosen one of each mean size."
)
run.table("costs", costs, caption)
run.record(costs=costs, download=dice.download, hits=timer.hit_rate)
run.record(bound=download_lower_bound(timer))

# %% [markdown]
# ## From the model to real life
#
# The scheme is now complete: a die for each card, thrown backwards, is private and within one sum of the best. This is a good place to rest.
# What follows are four short questions that anyone who meant to use it would ask, and each can be read alone.
#
# | The question | The short answer |
# |---|---|
# | [Can I ask a second time?](#A-second-look-up) | Yes, if you plan for it, and the price climbs fast. |
# | [What if my cache is not quite as I said?](#How-far-to-trust-it) | Then it leaks. Only a chosen cache is safe. |
# | [Did the paper's leak ever matter?](#The-leak-that-we-began-with) | Hardly, on a large catalogue. Its lesson does. |
# | [Should I use this, or encryption?](#Where-this-stands) | For a service today, encryption. |
#
# ### A second look-up
#
# Nobody looks up just one page. Each query is private on its own, but two from one cache are not. This user holds about 24 of 96 cards, each drawn as a square, and asks twice.
# The first query's boxes are rows, the second's are columns, and box 0 is dashed. Slide them together, so that each card
# sits where its row meets its column. Then be the server, and find both wishes.

# %% tags=["remove-input"]
overlap = widgets.Overlap(tried=[])
overlap

# %% [markdown]
# <span data-above='{"slid": 100, "tried": null}'>The crowded crossing</span> is the cache, and a card left over in its row or its column is a <span class="is-want">wish</span>.
#
# As a cure, <span data-above='{"slid": 100, "dealt": true}'>deal the cache into two hands</span> first, one for each query.
# The crowd is gone, but smaller hands need more boxes.
#
# How should you deal? It is tempting to cut the cache in half. But then your two boxes would *never* share a held card, and that stands out too.
# The hands must overlap just as two strangers' caches would.

# %% [markdown] tags=["fold"]
# **How much two hands must overlap**
#
# Lay 100 cards out in a square. Let one hand be some rows and the other as many columns. Then being in one says nothing about being in the other.

# %% tags=["remove-input", "fold"]
in_both = widgets.Overlap(part="both")
in_both

# %% [markdown] tags=["fold"]
# So a cache of 36 makes two hands of 20, with four cards <span class="is-dice">in both</span>.
# To deal like that, drop each held card at random on the 36 shaded squares, and give it to the hands that it lands in. It goes to both with a chance of 4 in 36, and to each one alone with 16 in 36.

# %% [markdown]
# > **Proposition 3** (this book's).
# > If a cache holds each card independently, private coins can deal it into $n$ hands, whose $n$ queries together are private if the wishes do not depend on the cache
# > or on the queries.
#
# What does that cost? Below is the game's timer cache, with a row of sums for each look-up that it must serve. (The hands overlap, so they add up to a little more than the cache.)
#
# **Guess first:** on the Wikipedia views, one look-up takes about 19 sums. How many do eight look-ups take in all?
#
# - <span data-guess="wrong" data-below='{"lookups": 8}' data-reply="That is eight times 19, but a look-up does not stay at 19 sums.">About 150</span>
# - <span data-guess="wrong" data-below='{"lookups": 8}' data-reply="It is worse than that, since more look-ups mean thinner hands.">About 400</span>
# - <span data-guess="right" data-below='{"lookups": 8}' data-reply="Each look-up makes all the others dearer too.">Over 1,000</span>

# %% tags=["remove-input"]
several = widgets.Growing.or_example(
    part="lookups", popularity=counts, size=M, lookups=min(lookups, 10)
)
several

# %% [markdown]
# With $n$ look-ups, each hand is about $n$ times thinner, so each query needs about $n$ times as many boxes, and the total grows like $n^2$. <span data-above='{"lookups": 8}'>Eight look-ups</span> cost
# more than all 988 pages of our list. (We do not claim that this is the least possible.)
#
# Three things break the guarantee: adding what you fetched to a hand, skipping a look-up because you hold the
# card, and any query from the cache once its hands are used up.

# %% [markdown] tags=["fold"]
# **How to deal the hands, the proof, and a run on real bytes**
#
# After about $\sqrt M$ look-ups, a chosen cache of $M$ cards has cost as much as the whole catalogue. Here are the timer cache's totals, from the package.

# %% tags=["fold"]
held = timer.sample(np.random.default_rng(seed))
numbers = sorted({*range(1, 11), lookups})
totals = {n: Hands(timer, held, n).total_download for n in numbers}

# %% tags=["hide-input", "fold"]
fig, ax = plt.subplots(figsize=(6.6, 2.2))
ax.plot(numbers, totals.values(), **plots.look("dice"))
ax.axhline(K, **plots.look("bound", label="the whole catalogue"))
ax.set(xlabel="Look-ups from one cache", ylabel="Total download")
ax.set_ylim(0, 1.15 * max(K, *totals.values()))
ax.locator_params(axis="x", integer=True)
caption = (
    f"From a timer cache of {M:,} cards, one look-up downloads "
    f"{text(totals[1])}, and a run of {lookups} takes "
    f"{text(totals[lookups])} in all."
)
run.figure("lookups", fig, caption)
rows = sorted({1, 2, 3, 5, 10, lookups})
run.record(lookups=[{"n": n, "Total": totals[n]} for n in rows])

# %% [markdown] tags=["fold"]
# To serve $n$ look-ups, freeze the cache, and let $a_i=1-(1-\pi_i)^{1/n}$. For each held card, toss $n$ coins of bias $a_i$,
# one for each hand, and start again if none shows heads. Put the card in the hands that show heads.
# Each look-up then throws the dice for the chances $a$, with its own hand as the cache.
#
# *Proof.*
# Suppose that *every* card tossed its $n$ coins freely. It would be in some hand with the chance
# $1-(1-a_i)^n=\pi_i$, and given that, its coins would fall as ours do. So our hands are $n$ independent caches
# with the chances $a$. By Theorem 4 each query is a fresh throw of the dice, whatever came before. ∎
#
# Below, `hands.query` refuses once the hands are used up.

# %% tags=["fold"]
rng = np.random.default_rng(seed)
hands = Hands(timer, held, lookups, rng)
with run.if_small("the retrieval"):
    texts = [b"This is card %d." % i for i in range(1, K + 1)]
    own = {i: texts[i - 1] for i in held}
    for w in (rng.choice(K, min(lookups, 5), p=shares) + 1).tolist():
        query = Query.from_bytes(hands.query(w).to_bytes())
        got = decode(query, answer(query, texts), w, own)
        print(f"{query.download} sums give {got}")
        assert got == texts[w - 1]

# %% [markdown]
# ### How far to trust it
#
# **The privacy is exact only if the chances are.** Take the easy cache again, now with 1,000 cards and ten boxes. Your dice assume that
# you hold 100 cards on average, so every box should come near the dashed line. But what if you really hold more?

# %% tags=["remove-input"]
mistaken = widgets.Throws(part="wrong")
mistaken

# %% [markdown]
# <span class="is-want">Your box</span> is your cache, so it sticks out. The same happens on the Wikipedia views, if your timer runs 25% longer than your dice
# assume. And what if you keep the most recently used cards (LRU), as many caches do? Here a program plays the server, and
# picks the box that is most overfull.

# %% [markdown] tags=["fold"]
# **The program, and the caches that users really have**


# %% tags=["fold"]
def fullest(assumed):
    "A rule that scores a box by its size, in standard deviations."

    @remember
    def usual(b):
        d = np.clip(1 - b * assumed.p_held, 0, assumed.p_held)
        return d.sum(), (d * (1 - d)).sum() ** 0.5 + 1e-9

    def score(box):  # its smallest die hints at the box's number
        mean, deviation = usual(
            np.ceil(1 / assumed.p_held[box].max()) - 1
        )
        return (len(box) - mean) / deviation

    return score


def lru(rng):
    "The M cards that were seen last."
    age = rng.exponential(1 / shares)
    return {
        *np.argsort(age)[:M] + 1,
        *np.flatnonzero(timer.p_held == 1) + 1,
    }


longer = Cache(1 - (1 - timer.p_held) ** 1.25)
chosen = Cache.chosen(K, M)


def attack(assumed, real):
    "The server's score, if dice for one cache are used with another."
    user = partial(dice_user, Dice(assumed), real)
    return play(user, shares, fullest(assumed))


# %% tags=["fold"]
rng = np.random.default_rng(seed)
trust = {  # the cache that the dice assume, and the real one
    "Timer, as assumed": attack(timer, real=timer.sample),
    "Timer, 25% longer": attack(timer, real=longer.sample),
    "LRU": attack(timer, real=lru),
    "Chosen": attack(chosen, real=chosen.sample),
}

# %% tags=["hide-input"]
caption = (
    "The server picks the most overfull box. Every user throws dice."
)
scoreboard("trust", trust, caption)

# %% [markdown]
# The wrong timer leaks badly. The LRU cache leaks too, the other way round: its fixed size makes the user's box
# too ordinary, so the most overfull box is yours much *less* often than luck would have it. A cleverer server than our program may do better still.
#
# **Nothing that you fetch from this server may go into the cache**, though a browser would put it there. Those cards would depend on your past wishes and on the boxes that the server saw, so its chances for your cache would no longer be the ones that your dice assume.
# The cache must come by another road: a friend, a disk, or a mirror that tells the server nothing.
#
# A timer cache also fills according to *your* tastes. If those differ from the rates that your dice assume, and the server knows them, your box stands out again. Only a
# chosen cache is safe from that. Its chances are your own coins, so it needs no knowledge of popularity at all.
#
# ### The leak that we began with
#
# **On the Wikipedia views the paper's leak is very small, so what RCS's coin buys is exactness.** With a uniform hand of 100 cards and
# no coin, a query gives away about 0.0002 bits, where a whole wish has nine or so. The leak is larger if a few cards dominate and the hand is
# large, and it rests on one choice in the model: the hand is drawn first, and the wish from the cards that are left. Still, the
# paper's lesson stands. Popularity can leak through side information, and private coins can cancel it exactly. A real
# cache needs that lesson most.

# %% [markdown] tags=["fold"]
# **The other choice, and the leak of one query by Bayes' rule**
#
# That choice is a natural one. But if the wish were drawn independently, and those who hold it sent a random partition, the hand would be fair given the
# wish, and Partition-and-Code would be private for every profile.
#
# In the paper's model, a wish's posterior is in proportion to its popularity, over the popularity outside the rest of its box.


# %% tags=["fold"]
def leak(name, weights, M):
    "The mean leak over drawn queries, and the entropy of the wish."
    lam = np.sort(weights)[::-1][: len(weights) // (M + 1) * (M + 1)]
    problem, bits = Problem(lam, M), []
    prior = np.array([problem.p_demand(w + 1) for w in range(len(lam))])
    for _ in range(max(2, rounds // 5)):
        query = PartitionAndCode(problem).query(
            *problem.sample(rng), rng
        )
        boxes = np.array(query.parts) - 1
        in_box = lam[boxes].sum(axis=1, keepdims=True)
        after = lam[boxes] / ((lam.sum() - in_box).clip(0) + lam[boxes])
        after /= after.sum()
        bits.append((after * np.log2(after / prior[boxes])).sum())
    entropy = -(prior * np.log2(prior)).sum()
    row = {"Profile": name, "K": len(lam), "M": M}
    return row | {"Leak, bits": np.mean(bits), "Wish, bits": entropy}


# %% tags=["fold"]
rng = np.random.default_rng(seed)
leaks = [leak("The paper's example", [2, 1, 1, 1, 1, 1], M=1)]
leaks += [leak("The counts", shares, M=n) for n in sorted({1, M})]

# %% tags=["hide-input", "fold"]
caption = (
    "What one query without the coin tells the server, beside all there "
    "is to know. K is cut to a multiple of M+1."
)
run.table("leaks", leaks, caption)
run.record(leaks=leaks)

# %% [markdown]
# ### Where this stands
#
# **For a service that you must build today, encryption is the practical choice.** Take a million cards of 1 kB, with
# popularity $1/i$, and give the user 1% of that gigabyte. Beside our schemes stand two **computational** ones, which hide
# the wish by encryption. They need no secret cache, but the user first downloads a public **hint**, a digest of the catalogue. Their sizes are [their authors' figures](../book/references.md#Computational-schemes)
# for a gigabyte, whose records need not be our size. The chart counts the upload too, since a query must say which box each card is in.

# %% [markdown] tags=["fold"]
# **The downloads of our four schemes**

# %% tags=["fold"]
million = 1 / np.arange(1, 10**6 + 1)  # the popularities
paper_model = Problem(million, M=9_999)
schemes = {
    "RCS, uniform hand": RCS(paper_model),
    "Sieve, uniform hand": Sieve(paper_model),
    "Dice, timer cache": Dice(Cache.timer(million, 10_000)),
    "Dice, chosen cache": Dice(Cache.chosen(10**6, 10_000)),
}
for name, scheme in schemes.items():
    print(f"{name:19} downloads {scheme.download:5,.0f} kB")

# %% tags=["hide-input"]
field = []
for name, scheme in schemes.items():
    boxes = paper_model.N if "uniform" in name else scheme.download
    down, up = scheme.download, 10**6 * np.log2(boxes) / 8 / 1000
    field.append({"Scheme": name, "Down, kB": down, "Up, kB": up})

sizes_kB = {  # fetched beforehand, and moved in each look-up
    row["Scheme"]: (10_000, row["Down, kB"] + row["Up, kB"])
    for row in field
} | {"SimplePIR": (124_000, 242), "DoublePIR": (16_000, 345)}
fig, ax = plt.subplots(figsize=(6.6, 2.6))
for y, (name, (before, each)) in enumerate(sizes_kB.items()):
    hue = plots.colour(name.split(",")[0])
    ax.scatter(before, y, 170, "none", edgecolors=hue, linewidths=1.5)
    ax.scatter(each, y, 70, hue)
    words = {"textcoords": "offset points", "va": "center"}
    ax.annotate(
        f"{each / 1000:.2g}", (each, y), (-11, 0), ha="right", **words
    )
    ax.annotate(f"{before / 1000:.0f}", (before, y), (11, 0), **words)
ax.scatter([], [], 70, plots.colour(""), label="one look-up")
ring = {"edgecolors": plots.colour(""), "label": "beforehand"}
ax.scatter([], [], 120, "none", **ring)
ax.axvline(10**6, **plots.look("bound", label="_"))
ax.text(1.3e6, 2.5, "the whole catalogue", rotation=90, va="center")
ax.grid(False)
ax.set(xscale="log", xlim=(20, 3 * 10**6), ylim=(5.6, -0.6))
ax.set_yticks(range(6), sizes_kB)
ticks = {100: "0.1", 1e3: "1", 1e4: "10", 1e5: "100", 1e6: "1,000"}
ax.set_xlabel("Megabytes")
ax.set_xticks([*ticks], ticks.values())
ax.minorticks_off()
fig.legend(loc="outside upper center", ncols=2)
fig.set_label("Each scheme's bytes, for a look-up and beforehand.")
caption = (
    "Mean upload plus download, on a log axis, beside the cache or "
    "hint that is fetched beforehand. For RCS the two all but "
    "coincide. Our sizes are computed, not measured, and are for a "
    "cache that is used just once."
)
run.figure("bytes", fig, caption)

# %% [markdown]
# The dice move a megabyte or two, most of it upload, and the more look-ups one cache must serve, the more each costs. The server adds up nearly the
# whole gigabyte each time, and a rare MDS query of RCS costs it far more. The computational schemes move less in a look-up, and serve any
# number of look-ups, but they assume that the server cannot solve some hard problem.

# %% [markdown] tags=["fold"]
# **The bytes up and down, the server's work, and what each scheme assumes**
#
# A query must name each card's box, so the upload is about $K\log_2(\text{boxes})$ bits.
# The server does one XOR for each byte, but about $M$ multiplications for an MDS query.

# %% tags=["hide-input", "fold"]
caption = (
    "One look-up, on average. These are computed sizes: the package "
    "moves real bytes only up to 65,536 cards."
)
run.table("field", field, caption)
run.record(field=field)

# %% [markdown] tags=["fold"]
# | | Beforehand | Each look-up | Server's work for each byte | Look-ups | Assumes |
# |---|---|---|---|---|---|
# | Download it all | Nothing | 1 GB, once | Sends it | Any number | Nothing |
# | Dice, chosen cache | 10 MB, in secret | About 0.9 MB | One addition | One, or more at a rising price | The server does not know the cache |
# | SimplePIR | 124 MB, openly | 242 kB | One multiplication and one addition | Any number | Learning with errors is hard |
# | DoublePIR | 16 MB, openly | 345 kB | A quarter more time than SimplePIR | Any number | The same |

# %% [markdown]
# ## In short
#
# A real cache can pass for one box of a blind throw, if you know its chances. Encryption is more practical, but what this book's schemes offer is different in kind. They rest on a secret that you keep, and not on a problem that nobody
# has solved. So the cache must stay secret for good: a server that learns it later can usually read the wish from an old query.
# But if it stays secret, the chances or popularities are the ones that you assumed, and you ask only as often as you planned, then no computer will ever break them.
#
# ## Exercises
#
# **1.** Every card is held with the chance $1/2$. Describe the query, and its download.
#
# <details><summary>Solution</summary>
#
# Each die has the faces 0 and 1, so the query is one sum of a uniformly random set. If you lack $w$, that set is $w$
# and your whole cache. If you hold $w$, it is all the cards that you lack, and you ignore the answer. The set is empty
# once in $2^K$ queries, so $D=1-2^{-K}$.
#
# </details>
#
# **2.** To a large catalogue of cards with $\pi=1/10$, add a single card with $\pi=1/1000$. Does the download rise from 9
# to about 1000?
#
# <details><summary>Solution</summary>
#
# No, only to about 10. The rare card's die has 1,000 faces, but it fills just one box, and empty boxes are not sent. It takes
# *many* rare cards to fill the long row.
#
# </details>

# %% [markdown] tags=["rerun"]
# **Try it in Jupyter.** Change the cache and the look-ups in this cell, or take your own counts to the [playground](../book/playground.md).


# %% tags=["live", "skip-execution"]
# Try other sizes and profiles. Edit these lines to ask anything else.
@interact(K=(2, 2000), size=(1, 500), n=(1, 10), skew=(0.0, 2.0))
def live(K=500, size=50, n=1, skew=1.0, my_counts=False):
    weights = counts if my_counts else np.arange(1, K + 1) ** -skew
    K, size = len(weights), min(size, len(weights) // 2)
    total = {}
    for name, cache in [
        ("timer", Cache.timer(weights, size)),
        ("chosen", Cache.chosen(K, size)),
    ]:
        total[name] = Hands(cache, cache.sample(), n).total_download
    return plots.bars({"dice": total}, f"Cache of {size}", "Download")


# %% tags=["setup"] mystnb={"code_prompt_show": "Show the last cell, which saves the results"}
run.finish()
