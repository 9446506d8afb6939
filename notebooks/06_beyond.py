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
# # 6. Beyond the paper
#
# > **Please note.**
# > The results in this chapter are this book's own, not the paper's. They have not been
# > peer-reviewed, and we claim no priority for them. Each proposition has a proof; the computations
# > beside it check the code, and prove nothing more.
#
# Chapters 3 and 4 place the least download between $N=\lceil K/(M+1)\rceil$ and the download of
# RCS. We call the distance between them *the paper's gap*, also for a $K$ and $M$ outside
# Theorem 1's range. Either end could be loose, and in general both are. You will find here:
#
# - a lower bound on the download that depends on popularity;
# - two schemes that fall back more gently than RCS;
# - a linear programme that settles many small cases.

# %% tags=["parameters", "hide-input"] mystnb={"code_prompt_show": "Parameters", "code_prompt_hide": "Parameters"}
popularity = "40,28,19,13,8,5,2,1"  # numbers, or a file's path
M = 2  # how many messages the user already holds
n_profiles = 1000  # random profiles for each point
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one message
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["hide-input"] mystnb={"code_prompt_show": "Set-up", "code_prompt_hide": "Set-up"}
from companion import (
    RCS,
    Nested,
    Optimised,
    PartitionAndCode,
    Problem,
    Query,
    Scheme,
    audit,
    download_lower_bound,
    widgets,
)
from companion.notebook.exhibits import BeyondChapter

chapter = BeyondChapter(globals())
problem = chapter.problem

# %% [markdown]
# ## A converse that sees popularity
#
# Chapter 3 used only that every demand is possible. Now we use how *likely* each side set is.
# Imagine going through the messages in order, with all earlier ones known. A message comes for
# free whenever the answer was made for a user who held only earlier messages. Popular messages
# turn up in side sets more often, given the demand, so we put them first.
#
# > **Proposition 1** (this book's).
# > Every decodable, private scheme has
# >
# > $$ D\;\ge\;\sum_{w=1}^{K}P\bigl(S\subseteq\{1,\dots,w-1\}\bigm| W=w\bigr). $$
#
# *Proof.*
# For a query $q$, let $E(q)$ be the set of $w$ for which the answer and $X_1,\dots,X_{w-1}$
# determine $X_w$. The answer is a function of the messages, so by the chain rule
#
# $$ H(A\mid Q=q)=\sum_w I(A;X_w\mid X_1,\dots,X_{w-1},Q=q). $$
#
# The messages are independent of each other and of the query, so each $w$ in $E(q)$ adds $B$, and
# no term is negative. Averaging over queries gives $D\ge\sum_w P(w\in E(Q))$.
#
# By privacy $Q$ is independent of $W$, so $P(w\in E(Q))$ equals
# $P(w\in E(Q)\mid W=w)$. A user who wants $w$
# and holds only earlier messages can decode, and so sends a query with $w\in E(Q)$. The chance of
# that user, given $W=w$, is the term in the sum. ∎
#
# The proof works for any order of the messages. With equal popularities the sum is $K/(M+1)$,
# the paper's bound. `download_lower_bound` returns the larger of the sum and $N$.
#
# > **Corollary 1** (this book's).
# > The capacity of the paper's example, $\lambda=(2,1,1,1,1,1)$ with $M=1$, is $13/40$.
#
# *Proof.*
# Given a demand $w\ge2$, the side message is 1 with probability $\frac1{30}/\frac{13}{90}=\frac3{13}$,
# and is each other message with probability $\frac5{26}$. The sum is therefore
#
# $$ \sum_{w=2}^{6}\left(\frac3{13}+(w-2)\frac5{26}\right)=\frac{40}{13}, $$
#
# which is the download of RCS. ∎

# %%
example = Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)
print(download_lower_bound(example), RCS(example).download)

# %% [markdown]
# ## Why RCS loses
#
# RCS has two prices: $N$ rows, or $K-M$. Its download is above $N$ by $(1-\gamma)(K-M-N)$. The
# fallback may be rare, but it fetches nearly the whole database. And $\gamma$ is set by the one
# user with the least $P(S\mid w)$: everyone else is thinned to that user's level.

# %% tags=["remove-input"]
chapter.fallback_sentence()

# %% [markdown]
# Both new schemes add options between a partition and MDS. They rest on one fact from
# [chapter 4](04_rcs.ipynb#the-two-remarks): if the side set is uniform given the demand, then
# Partition-and-Code sends a uniform partition. So think of $P(S\mid w)$ as a budget that each user
# spends: to spend $x$ on an option is to take it with probability $x/P(S\mid w)$.
# An option is private if every demand spends the same total on it, spread evenly over the side
# sets that Partition-and-Code is run with.
#
# ## The nested scheme
#
# Users who want and hold only popular messages have budget to spare. Let them spend it on a
# partition of the popular messages alone.
#
# The **levels** are $h=M+1,\,2(M+1),\dots$ and finally $K$. A level-$h$ query partitions the $h$
# most popular messages, and asks for the others one by one. It costs
# $\lceil h/(M+1)\rceil+K-h$ rows. Let $c_h$ be the least $P(S\mid w)$ among users inside the top $h$.
# It cannot rise with $h$. Let $f_h$ be its drop to the next level, with $f_K=c_K$, and put
#
# $$ \pi_h=\binom{h-1}{M}f_h,\qquad \pi_{\rm MDS}=1-\sum_h\pi_h. $$
#
# 1. A user $(w,S)$ takes each level that contains $\{w\}\cup S$ with probability $f_h/P(S\mid w)$,
#    one level at most, and runs Partition-and-Code on the top $h$.
# 2. Otherwise the user takes MDS or a level $h<w$, in proportion to their $\pi$. Such a level asks
#    for $X_w$ on its own, so the user picks its partition uniformly.
#
# > **Proposition 2** (this book's).
# > The nested scheme is decodable and private, and downloads no more than RCS.
#
# *Proof.*
# The $f_h$ in step 1 add up to $c_m$, where $m$ is the first level that contains the user. That is
# at most $P(S\mid w)$, so the probabilities are valid. Each branch can be decoded.
#
# Fix $w$ and a level $h\ge w$. Each of the $\binom{h-1}{M}$ side sets inside it brings the mass
# $f_h$. So the level has probability $\pi_h$, the side set is uniform within it, and so is the
# partition. For $w=1$ this covers every level, which shows that $\pi_{\rm MDS}\ge0$. The mass
# left for step 2 is $\pi_{\rm MDS}+\sum_{h<w}\pi_h$, so each of those options gets exactly its
# $\pi$. The query's distribution is thus the same for every $w$.
#
# Finally $\pi_K=\gamma$, and no level costs more than the $K-M$ rows that RCS would pay. ∎
#
# As in Lemma 4, each $c_h$ is reached among the last $M+1$ messages of its level.

# %%
for scheme in RCS(problem), Nested(problem):
    print(type(scheme).__name__, f"{float(scheme.download):.3g}")

# %% tags=["remove-input"]
chapter.layers_figure()

# %% tags=["remove-input"]
chapter.nested_figure()

# %% tags=["remove-input"]
chapter.nested_audit_table()

# %% [markdown]
# ## The cascade scheme
#
# For $M\ge2$ there is another option: ignore one side message, and run Partition-and-Code
# with the other $M-1$. That costs $\lceil K/M\rceil$ rows, far fewer than MDS
# when $K$ is well above $M$. The trick is to share out the spare
# budget so that the smaller side set is uniform.
#
# Let $\delta_i=\lambda_i-\lambda_K$, with sum $\delta_T$ over a set and $\Delta$ over all messages. Put
# $\Delta'=\Delta-\delta_{\{1,\dots,M\}}$ and $Y=\Lambda-M\lambda_K$. From the budget $P(S\mid w)$, a
# user spends
#
# - $a=1/(YZ_K)$ on Partition-and-Code with all of $S$;
# - for each $j\in S$, with $T=S\setminus\{j\}$, the amount
#   $\displaystyle\frac{a\Delta'}{Y}\cdot\frac{\delta_j}{\Delta-\delta_T-\delta_w}$ on
#   Partition-and-Code with $T$ (nothing if $\Delta'=0$);
# - the rest on MDS.
#
# > **Proposition 3** (this book's).
# > The cascade scheme is decodable and private. With $\gamma_M=\binom{K-1}{M}a$ and
# > $\gamma_{M-1}=\binom{K-1}{M-1}a\Delta'/Y$, its download is
# >
# > $$ \gamma_MN+\gamma_{M-1}\left\lceil\tfrac KM\right\rceil+(1-\gamma_M-\gamma_{M-1})(K-M). $$
#
# *Proof.*
# The set $T\cup\{w\}$ has $M$ members, so $\Delta-\delta_T-\delta_w\ge\Delta'$, and the user spends
# at most $a(1+\delta_S/Y)$ on partitions. The budget covers that, since
# $\lambda_{\overline S}=Y-\delta_S$ and $Z_w\le Z_K$ by Lemma 4:
#
# $$ P(S\mid w)\ge\frac{a}{1-\delta_S/Y}\ge a\left(1+\frac{\delta_S}Y\right). $$
#
# Fix $w$. Every $S$ spends $a$ on the first option. A set $T$ of $M-1$ messages collects from each
# $S=T\cup\{j\}$, and the $\delta_j$ of those add up to $\Delta-\delta_T-\delta_w$. So every $T$
# collects $a\Delta'/Y$. In both options the side set is uniform, and the total, $\gamma_M$ or
# $\gamma_{M-1}$, does not depend on $w$. Then neither does the chance of MDS. ∎

# %% [markdown]
# The cascade's $\gamma_M$ can be below the $\gamma$ of RCS, so on a small problem it can lose.
# `best_scheme` compares the schemes for each profile.
#
# ## How much of the gap closes
#
# Here are the paper's two figures with the new curves. **Best** is the cheaper of the nested and
# cascade schemes on each profile. **Converse** is the new bound, which no scheme can beat. MDS
# lies far below, and is left out.

# %% [markdown]
# As ratios, all the curves crowd towards 1. The download above $N$ shows the difference better.
# The paper's gap is the whole height under RCS. What remains open is the strip between the
# converse and the best scheme.

# %% tags=["remove-input"]
chapter.excess_figure(M=1)

# %% tags=["remove-input"]
chapter.excess_figure(M=3)

# %% tags=["remove-input"]
chapter.gap_table()

# %% tags=["remove-input"]
widgets.beyond()

# %% [markdown]
# ## Small cases
#
# For $K\le9$ we can search all schemes that send either the MDS query or a partition into parts of
# at most $M+1$. Let $x_q$ be the probability of query $q$. Using the same $x_q$ for every demand is
# privacy. Let $y_{w,S,T}$ be the budget that user $(w,S)$ spends on queries with the part
# $\{w\}\cup T$, for $T\subseteq S$. Then
#
# $$
# \sum_T y_{w,S,T}=P(S\mid w),\qquad
# \sum_S y_{w,S,T}=\sum_{q\,\ni\,\{w\}\cup T}x_q,
# $$
#
# where MDS counts as one more $T$, open to everyone. A user picks $T$ in proportion to $y$, then a
# query with that part in proportion to $x$, so every demand sends $q$ with probability $x_q$. The
# download is linear in $x$, which makes this a linear programme. `Optimised` solves it in floating
# point, so it is **private only to the solver's tolerance**.

# %% tags=["remove-input"]
chapter.programme_audit_table()

# %% tags=["remove-input"]
chapter.downloads_table()

# %% [markdown]
# Where the programme meets the converse, the capacity is known to that tolerance. How often is that?

# %% tags=["remove-input"]
chapter.small_cases_table()

# %% [markdown]
# They do not always meet. Here is a case with four messages.

# %%
stubborn = Problem([20, 20, 16, 4], M=1)
print(f"converse:  {download_lower_bound(stubborn):.6f}")
print(f"programme: {Optimised(stubborn).download:.6f}")

# %% [markdown]
# What remains open:
#
# - **Which end is loose** in such a case. The programme covers only sums of disjoint parts and one
#   MDS code. The converse uses only one order of the messages, the same for every query.
# - **A formula** for the optimum of the programme, or a scheme that reaches it for large $K$.
# - **The remaining strip** in the figures above, which is wider for $M\ge2$ than for $M=1$.
#
# ## Exercises
#
# **1.** Write a scheme of your own, and audit it. Subclass `Scheme`, and make every random choice
# through `chance`. To start, try this idea on the paper's example: "The leak comes from users who
# hold message 1, so send those users to MDS, and let everyone else use a partition."


# %% jupyter={"source_hidden": true} tags=["hide-cell"]
class AvoidTheHit(Scheme):
    def draw(self, w, side, chance):
        if 1 in side:
            return Query.mds(self.problem.K, self.problem.M)
        return PartitionAndCode(self.problem).draw(w, side, chance)


# It leaks more than before: a partition now proves that the partner of
# message 1 is not wanted.
print(
    audit(AvoidTheHit(example)),
    audit(PartitionAndCode(example)),
    sep="\n",
)

# %% [markdown]
# **2.** Proposition 1 holds for any order of the messages. What does it give on the paper's example
# if the popular message goes last?

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# Less than the paper's bound of 3, so the order matters.
order = [2, 3, 4, 5, 6, 1]
terms = [
    example.p_joint(w, {s}) / example.p_demand(w)
    for i, w in enumerate(order)
    for s in order[:i]
]
print(sum(terms), "=", float(sum(terms)))

# %% tags=["remove-cell"]
chapter.finish()
