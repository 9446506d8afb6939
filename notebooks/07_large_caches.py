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
# Here is the download on the Wikipedia views, with logarithmic axes.
# Drag the line, and see where <span class="is-rcs">RCS</span> leaves the dashed bound, which no private scheme can beat.

# %% [markdown] tags=["rerun"]
# This chapter is a notebook. Run its cells in order, or give papermill [other parameters](../book/running.md#Rerun-a-chapter):
#
# ```sh
# papermill 07_large_caches.ipynb out.ipynb \
#   -p popularity counts.csv -p M_values 10,100
# ```

# %% [markdown] tags=["rerun", "fold"]
# **What to install**
#
# Install `pa-pir-si-companion` from a copy of the book's repository, with
# `pip install "/path/to/checkout[lab]"`. (The name `companion` on PyPI is another project's.)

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
nine = [12, 9, 7, 6, 5, 4, 4, 3, 3]  # for the pictures of nine cards

# %% tags=["remove-input"]
picture = widgets.Cache.or_example(popularity=counts, M=tenth)
picture

# %% [markdown]
# Past a few dozen of Wikipedia's cards, holding more makes <span class="is-rcs">RCS</span> *worse*. You could ignore some of your cards at random, but even at the bottom of its curve RCS downloads over 40.
#
# The teal
# line that stays by the bound is the <span class="is-sieve">sieve</span>, which we are about to invent. (It often meets the bound to every digit shown, because sums come in whole numbers, and the last box has room to spare.)
# The sieve is **this book's own**, and has not been peer-reviewed. The paper's theorem keeps to small hands, with $M+1<\sqrt K$. Hands are still given out at random. A real cache is not,
# and [chapter 8](08_real_cache.ipynb) takes that up.
#
# ## Why RCS falls away
#
# Call a hand a **fair deal** if every set of cards is equally likely. The other boxes are dealt at random, so a fair deal looks just like them, and is safe.
# Hands start out fair. But among the users who share a wish, hands with popular cards are too common, as we saw on the title page.
# RCS corrects that bluntly: some of those users give up on boxes, and send the MDS query. A large hand is richer in popular cards, so it gives up more often.
#
# So a hand of a hundred can go to waste because of one or two popular cards. What if you set aside just a few, and made slightly smaller boxes with the rest?
#
# **Guess first:** forget the leak for a moment. With a hand of 100 of Wikipedia's 988 cards, boxes take 10 sums, and giving up takes 888. How many do boxes take if you drop half of the hand?
#
# - <span data-guess="right" data-below='{"dropped": 50}' data-reply="Boxes half as large are only twice as many.">20 sums</span>
# - <span data-guess="wrong" data-below='{"dropped": 50}' data-reply="That would take boxes of ten, and yours still have 51 cards.">100 sums</span>
# - <span data-guess="wrong" data-below='{"dropped": 50}' data-reply="Half a hand is not half way to giving up: your boxes still have 51 cards.">450 sums</span>

# %% tags=["remove-input"]
price = widgets.Cache(part="price")
price

# %% [markdown]
# Dropping one card adds nothing here, and <span data-above='{"dropped": 50}'>even half a hand</span> needs only 20 sums. So dropping is cheap.
#
# But dropping cards at random does not stop the leak. The puzzle is to drop them so that what is *kept* is exactly a fair deal. We will solve it for one popular card, and then for many.
#
# ## One popular card
#
# Take four cards, with the star three times as popular as each of the others. Everyone holds two.
# Here are 15 typical users who want the <span class="is-want">heart</span>, piled up by their
# <span class="is-hold">hands</span>. As on the title page, too many of them hold the star. **Click a card to drop it,** and its owner moves to the right
# with the card that is left. Both sets of piles must end up level. (Click a pile on the right to undo a move.)

# %% tags=["remove-input"]
drop = widgets.FairHand(part="drop")
drop

# %% [markdown]
# <span data-above='{"drops": [0, 0, 1, 2, 2, 3]}'>Six users must lose a card</span>. All six hold the star, and yet two of them must keep it.
#
# You had every user in view, but a real user acts alone. Private coins can reach the same piles.
#
# 1. <span data-step='{}'>**Toss RCS's coin.**</span> Half of those who hold the star stand above the line. So if you hold it, toss a fair coin. If you lose, RCS would have you give up. Instead, just <span class="is-sieve">**mark**</span> your star.
# 2. <span data-step='{"stars": 0}'>**A mark costs one card.**</span> It is tempting to drop the marked star. But then nobody with a single card has the star, and that is unfair too.
# 3. <span data-step='{"stars": 1}'>**Keep the star just as often as a fair deal would bring it.**</span> There are three cards besides the heart, so keep it one time in three. Otherwise keep your other card.

# %% tags=["remove-input"]
alone = widgets.FairHand(part="alone")
alone

# %% [markdown]
# One leak is left. Whoever drops a card makes smaller boxes, and the server can see that. Those who *want* the star never hold it, so they never have a mark.
# If they never drop a card either, small boxes rule their wish out. They must give cover, as they did on the title page.

# %% tags=["remove-input"]
cover = widgets.FairHand(part="cover")
cover

# %% [markdown]
# <span data-above='{"drops": [0, 1, 2, 3, 4, 5]}'>Each pile gives up two users</span>, and one drops the left card, the other the right. Now, whatever they want, 6 users in 15 drop one.
#
# That is the whole sieve, and it has three steps. **Mark** the card that is to blame, **keep** a fair deal, and **even out** the drops across the wishes. Then make boxes with what you kept.
# Four cards are too few for that to save anything, so here it is on six, with a star that is five times as popular. Leave out any step, and the server <span class="is-leak">learns something</span>.

# %% tags=["remove-input"]
fair = widgets.FairHand()
fair

# %% [markdown]
# ## Many popular cards
#
# You now have the idea of the sieve, and the reason for the first picture. With 100 of Wikipedia's cards, RCS and the finished sieve both have bad luck 1 time in 17. RCS then pays 878 extra sums, and the sieve just drops a card.
# If that is enough for you, go on to [chapter 8](08_real_cache.ipynb).
#
# The rest of this chapter makes the sieve work in such a catalogue, where every card has a popularity of its own.
# The three steps stay, and each needs one new idea. We will find them on nine cards, with a hand of four.
#
# | Step | What it is for | With one popular card | With many |
# |---|---|---|---|
# | **Mark** | Find the cards to blame | Toss a coin | Throw darts |
# | **Keep** | Make the hand a fair deal | Keep the star one time in three | Copy an imagined deal |
# | **Even out** | Hide how many were dropped | The star's users give cover | Line up all the wishes |
#
# ### Mark: deal the hand face down
#
# Which of your cards are to blame now? Think of how a wish comes about: a page comes to mind, and if you have it already, **you think again**.
# Act that out with darts, on a board where each card's area is its popularity.
#
# 1. <span data-step='{}'>**Your hand is dealt face down.**</span> Nobody has looked at it, so it is a fair deal. Each of the nine cards is in it with a chance of 4 in 9.
# 2. <span data-step='{"darts": 1}'>**Card 1 comes to mind, and the dealer says that you hold it.**</span> Turn it up, and <span class="is-sieve">mark</span> it. That says nothing about which other three cards you hold, so they are still a fair deal.
# 3. <span data-step='{"darts": 2}'>**Think again. You hold card 4 as well.**</span> That makes two marks. Darts favour popular cards, so it is mostly those that get turned up. (A second dart in the same card would add no mark.)
# 4. <span data-step='{"darts": 3}'>**You lack card 5, so it is your wish.**</span> Two cards are still face down. They had no say in your wish, so they are no likelier to be popular than rare. Now try some other users.

# %% tags=["remove-input"]
darts = widgets.SieveSteps(part="darts", popularity=nine, seed=5561)
darts

# %% [markdown]
# That is the key to this chapter. **Your unmarked cards are a fair deal from the cards that no dart hit,** and all the unfairness is in the marked ones.
#
# Of course, nobody picks a page with darts. Here you come with your wish, and can see your <span class="is-hold">hand</span>. So make up the marks afterwards: throw until a dart hits *any* card that you lack, and pretend that it hit your wish.

# %% tags=["remove-input"]
made_up = widgets.SieveSteps(
    part="afterwards", popularity=nine, seed=578, darts=3
)
made_up

# %% [markdown]
# Is that cheating? No. The marks were made before the last dart was thrown, and a dart remembers nothing. So with your hand, runs that end on card 7 have the same mix of marks as runs that end on card 5.
# Here are 30,000 runs, sorted by where they end. (With <span data-below='{"runs": 100}'>just 100</span>, the rows differ by luck.)

# %% tags=["remove-input"]
many_runs = widgets.SieveSteps(
    part="runs", popularity=nine, runs=30_000
)
many_runs

# %% [markdown]
# ### Keep: level the bars again
#
# We will aim for more than we need: a fair deal even among users who share a wish *and* their marks. Then it is fair among everybody too. So picture everyone who wants card 5, and has marked cards 1 and 4.
# They all hold those two. Their other two cards vary from user to user, so we draw them face down, and each of the six cards that are left is held one time in three.
#
# What this crowd *keeps* must be level. Drag the teal bars to keep the marked cards less often, and face-down cards take their place. Can it be done if you keep all four? Or three?

# %% tags=["remove-input"]
keeping = widgets.SieveSteps(part="keep")
keeping

# %% [markdown]
# It takes <span data-above='{"dropped": 2, "eighths": 2}'>keeping just two</span>, as many as lie face down. Each marked card stays one time in four, which is how often a fair deal of two from these eight would bring it.
#
# Pairs of cards must come out level too. There is an easy way to get everything right at once.
#
# 1. <span data-step='{"step": 1}'>**Imagine a fair deal.**</span> Here are all 28 ways to deal two of these eight cards, heaped by the <span class="is-sieve">marked</span> cards that they bring. Pick one of the 28 at random.
# 2. <span data-step='{}'>**Copy it from your own hand.**</span> If it brings a marked card, keep that card. For any other, keep a face-down card, which is just as random. What you keep cannot be told from the deal.
# 3. <span data-step='{"dropped": 1}'>**A deal of three cannot be copied.**</span> It may bring neither of your marked cards, and then you are a face-down card short. So **each mark costs one card**.
# 4. <span data-step='{"dropped": 3}'>**A smaller deal always can.**</span> You may drop more cards than you have marks, and what is left is still fair. We will need that next.

# %% tags=["remove-input"]
copying = widgets.SieveSteps(part="deals", dropped=2)
copying

# %% [markdown]
# ### Even out: line up the wishes
#
# What you keep is now a fair deal, but the server can still see *how many* cards you kept. Whoever wants a popular card cannot hold it, and so tends to have fewer marks.
# Here are ten typical users for each of three wishes. Small boxes would point to the moon, whose row has the most marks.
#
# So let each *column* drop the same number, as many as its most marked user must. Then all three rows drop alike, and the size of the boxes says nothing.
# That is private however the users stand, but it can be very wasteful.

# %% tags=["remove-input"]
line_up = widgets.SieveSteps(part="lineup", popularity=nine, line=0)
line_up

# %% [markdown]
# Put the unlucky together. The simplest way is to <span data-above='{"seats": null}'>sort every row</span>, the fewest marks first. Then only a few users give cover, and none by more than one card.
#
# Nobody has to line up for real. The sorted rows depend only on the popularities and the size of a hand, so **you can find your place alone**. Pick a random place among those in your row who have as many marks as you, and drop what that column drops.

# %% [markdown] tags=["fold"]
# **The exact rows**
#
# With all the users in place of ten, a row becomes a strip. Of those who want card 1, 61% have no mark, but only 52% of those who want card 9. The short bars underline those who give cover.

# %% tags=["remove-input", "fold"]
rows_picture = widgets.SieveSteps(
    part="even", popularity=nine, line=0, place=56
)
rows_picture

# %% [markdown]
# ## One whole query
#
# Now the kept cards are a fair deal, and every wish drops cards equally often. Follow one user through all the steps, and then take over.
#
# 1. <span data-step='{}'>**Mark.**</span> You <span class="is-want">want card 5</span>, and hold cards 1, 2, 4 and 8. Your darts hit cards 1 and 4 before one lands outside your hand, so you have two marks.
# 2. <span data-step='{"step": 2}'>**Keep.**</span> Two marks cost two cards, so imagine a fair deal of two. It brings the marked card 4, so that stays, but not card 1. Its other card is not marked, so one of your unmarked cards stands in, at random.
# 3. <span data-step='{"step": 3}'>**Even out.**</span> The upper strip is your wish’s sorted row. Take a random place among those with two marks, and look straight down. It says to drop two cards in all, and you have done that already.
# 4. <span data-step='{"step": 4}'>**Send.**</span> Box your wish with the two cards that you kept, and deal the rest into other boxes. You download 3 sums, where MDS would take 5.
# 5. <span data-step='{"seed": 28, "want": 1, "held": [2, 3, 6, 9], "chosen": []}'>**Here is a user who wants the favourite.**</span> Their darts and their imagined deal are done. Do step 2 for them, and the rest will appear. (A real user must pick the unmarked cards at random.) This one has to give cover.

# %% tags=["remove-input"]
steps_picture = widgets.SieveSteps(
    popularity=nine, line=0, seed=729, step=1
)
steps_picture

# %% [markdown]
# ## Why it is private
#
# Everything rests on the face-down cards being a fair deal, and one line shows that they are. Card $i$ has the area $\lambda_i$, and say that the whole board has the area $Y$. Then darts that hit the held cards $j_1,\dots,j_n$ and then the wish $w$ have the chance
#
# $$
# \underbrace{\class{is-sieve}{\frac{\lambda_{j_1}}Y\cdots\frac{\lambda_{j_n}}Y}}_{\text{the marks}}\;\cdot\;\underbrace{\class{is-want}{\frac{\lambda_w}Y}}_{\text{the wish}}.
# $$
#
# **The rest of the hand is not in that formula.** All the hands that could have given those darts give them equally often, and they began equally likely, so they still are.
# Then the cards that you keep are a fair deal, and their number ignores your wish. That leaves the boxes nothing to tell.
#
# ## The sieve in full
#
# One saving is left. A dart can mark even the rarest card, though no hand is too common on its account. So shave the same slice off every card that you hold, and fewer darts will hit them.
# The formula above still leaves the rest of the hand out, as long as every hand's board has the same area $Y$. Here are two users' boards, unrolled into bars, with their own cards in teal. How deep can you cut?

# %% tags=["remove-input"]
trim = widgets.SieveSteps(part="trim", popularity=nine, line=0)
trim

# %% [markdown]
# The line can go <span data-above='{"line": 3}'>as high as the rarest card</span>. <span data-above='{"line": 6}'>Any higher</span>, and that card has nothing more to lose, so the popular hand loses more.
#
# What is left of a held card is its <span class="is-sieve">**excess**</span>, and only a dart in the excess makes a mark. With one popular card, only that card is ever marked, as it was by our first coin.
# If all cards are equally popular there is no excess, and nobody drops anything.
#
# Number the cards from the most popular to the least, and let $\Lambda$ be their total popularity. Card $i$ has the excess $\delta_i=\lambda_i-\lambda_K$, and every board has the area $Y=\Lambda-M\lambda_K$.
#
# 1. **Mark.** Throw darts at a board on which a held card $j$ has the area $\delta_j$, and any other card $i$ the area $\lambda_i$. Stop at the first card that you lack, whichever it is.
#    The held cards that you hit are the marked set $J$, and $k$ is its size.
# 2. **Keep** $M-k$ cards. Imagine dealing that many from the $K-1$ cards other than $w$. Keep
#    the marked cards that turn up, and fill up with unmarked cards of the hand, chosen uniformly.
# 3. **Even out.** Sort each wish's users by their marks, in rows of one length. Take a uniform place among those in your row who have $k$ marks, and let $k'$ be the most marks that any row has at that place.
#    Drop $k'-k$ more cards at random, which leaves a set $T$. ([A series](../book/methods.md#The-series-for-large-caches) gives the rows at any size.)
# 4. **Send** Partition-and-Code for $(w,T)$, with boxes of $|T|+1$. If that takes $K-M$ sums or more, send
#    the MDS query instead, which uses the whole hand.
#
# > **Theorem 3** (this book's).
# > For every profile and every $M<K$, the sieve is decodable and private. Let $F_w(k)$ be the chance of at most $k$ marks, given the wish $w$.
# > Whatever the wish, the number $k'$ of cards dropped is at most $k$ with the chance $F^*(k)=\min_wF_w(k)$. The download is the mean of
# >
# > $$ \min\Bigl(K-M,\Bigl\lceil\frac K{M+1-k'}\Bigr\rceil\Bigr). $$

# %% [markdown] tags=["fold"]
# **The whole proof**
#
# *Proof.*
# *After step 1, the unmarked cards are a fair deal.* Given the hand $S$, the last dart hits a card $w\notin S$ with the chance $\lambda_w/\lambda_{\overline S}$, whatever the earlier darts hit.
# That is the law of the wish. So nothing changes if we take the last dart to be the wish itself.
#
# Fix a run of darts that marks $J$ and ends on $w$. It can happen for just those hands that contain $J$ and lack $w$, and for each it has the same chance, $\delta_{j_1}\cdots\delta_{j_n}\lambda_w/Y^{n+1}$. Beforehand all hands were equally likely, so by Bayes' rule
# these still are. That holds for every such run. So given $w$ and $J$, the rest of the hand is a uniform set of cards outside $J\cup\{w\}$.
#
# *After step 2, the kept cards are a fair deal.* A uniform set of $M-k$ cards has some number of marked ones, uniform
# among $J$, and the rest uniform among the others. Step 2 draws the marked ones with the same law. It has $M-k$ unmarked cards to fill up with, which is enough.
# Those that it takes are a uniform part of a uniform set, and so are uniform too. Hence the kept set is uniform, given $w$ and $J$.
#
# *After step 3, their number says nothing.* Let the rows run from 0 to 1. Row $w$ has at most $k$ marks up to the place $F_w(k)$, so all the rows do up to $F^*(k)$. The place is uniform from 0 to 1 for every $w$, because
# it is in the stretch for $k$ marks with a chance that is the stretch's own width. So $k'$ follows $F^*$, which rises to $F^*(M)=1$, for every $w$. And $k'\ge k$, since
# the place lies beyond $F_w(k-1)\ge F^*(k-1)$. The place depends only on $w$ and $k$, so the kept cards are still a fair deal given $k'$, and so is a uniform part of them.
# Hence $T$ is uniform, given $w$ and $k'$.
#
# By [chapter 4](04_rcs.ipynb#Any-size-of-hand), Partition-and-Code on a uniform $T$ sends a uniform
# partition. The size of its boxes, and whether MDS is sent instead, depend on $k'$ alone. So the query has the same law for every $w$. The user
# holds all of $T$, and a whole hand for MDS, and so can decode. ∎
#
# The package's `Sieve` finds $k'$ first, and then imagines a deal of just $M-k'$ cards. That gives $T$ the same law, with fewer random choices.
#
# The darts also limit how much is dropped. A dart hits the hand with a chance of at most $\rho=(\delta_1+\dots+\delta_M)/Y$, which is no more than
# the top $M$ cards' share of all the popularity. Given the hand, the marks are independent of the wish, so each wish has $n$ marks or more with a chance of at most $\rho^n$. The largest of those chances is $P(k'\ge n)$. In a large
# catalogue, a typical hand is far poorer than the top $M$, so usually much less is dropped.

# %% [markdown]
# The audit checks the theorem on a small case, by running every user through every outcome, in fractions.

# %%
small = Problem([8, 4, 2, 1, 1, 1, 1], M=2, exact=True)
report = audit(Sieve(small))
print("Private:", report.private, " Decodable:", report.decodable)

# %% [markdown] tags=["fold"]
# **Count what 2,000 users keep**
#
# No single query can show that the kept cards are a fair deal, so here are 2,000 users who all want card 5. They hold the popular cards too often. They keep slightly fewer cards, but each one equally often, apart from the noise of the sample.

# %% tags=["remove-input", "fold"]
crowd = widgets.SieveSteps(part="crowd", popularity=nine, seed=3)
crowd

# %% [markdown]
# ## How little it drops
#
# Go back to the first picture's counts. Here is the board of one large hand, laid out in lines like a page of text, with the hand's <span class="is-sieve">excess</span> in teal.
# Only a dart that lands on teal makes a mark.

# %% tags=["remove-input"]
board = widgets.Cache.or_example(
    part="board", popularity=counts, M=tenth
)
board

# %% [markdown]
# On Wikipedia, with 100 cards held, the first dart would hit the hand about 1 time in 10, but it hits the excess only 1 time in 17. So nearly everyone keeps their whole hand, and nearly all the rest drop one card.
#
# That explains the first picture. RCS's coin fails 1 time in 17 here as well, so **the two schemes have the same bad luck, and differ in its price.** A failed coin costs 878 extra sums, which adds about 51 to the mean of all queries. A mark costs one card of a hundred, and nearly always no sum at all.
#
# The chance of that bad luck grows roughly in proportion to $M/K$, and a failure costs nearly $K$. So RCS pays on the order of $M$ extra, on top of a bound of about $K/M$.
# One rises as the other falls, which is why its curve turns round at a hand of the order of $\sqrt K$.

# %% [markdown] tags=["fold"]
# **Why the two chances are so close, and the numbers in full**
#
# The first dart misses with the chance $\lambda_{\overline S}/Y$. RCS's coin is the lowest bar over your own, and a bar goes nearly as $1/\lambda_{\overline S}$. So the coin is about $\lambda_{\overline S}$ over the popularity outside the poorest hand.
# Our rarest cards are almost equally popular, so that is close to $\Lambda-M\lambda_K=Y$.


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
for k, chance in enumerate(Sieve(Problem(counts, tenth)).p_dropped[:3]):
    print(f"Drops {k} of {tenth} cards: {chance:6.2%}")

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
# ## In short
#
# All that is unfair in a hand lies in a few marked cards. Each of them costs one card of the hand, where RCS would give up on all of it.
#
# The sieve is not always the best. On a small problem it can lose to RCS or to Nested, and for $M=1$ it never
# beats RCS, since dropping your only card is no better than MDS. The [playground](../book/playground.md) compares them all
# on counts that you paste, as `best_scheme` does in Python.
#
# ## Exercises
#
# **1.** On our first four cards, whoever held the star tossed a fair coin to mark it. Find that coin in the darts, with the held cards cut down to their excess.
#
# <details><summary>Solution</summary>
#
# The popularities are 3, 1, 1 and 1, so only the star has any excess, and that is 2. The two cards that you lack have the area 2 as well. So the first dart hits the star half the time.
#
# </details>
#
# **2.** Evening out looks fussy. Leave it out, and drop exactly as many cards as were marked. Which step of the
# proof fails? Check it with the audit.
#
# <details><summary>Solution</summary>
#
# The third. The number of marks depends on the wish: whoever wants the most popular card cannot hold it, and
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
