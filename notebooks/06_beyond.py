# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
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

# %% tags=["parameters"]
popularity = "40,28,19,13,8,5,2,1"  # numbers, or a file's path
M = 2  # how many messages the user already holds
n_profiles = 1000  # random profiles for each point
column = None  # for a file: the column that holds the counts
drop_zeros = False  # for a file: leave out rows that count 0
decimal = None  # for a file: "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["hide-input"] mystnb={"code_prompt_show": "Show the set-up", "code_prompt_hide": "Hide the set-up"}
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
    audit,
    download_lower_bound,
    plots,
    widgets,
)
from companion.notebook.chapter import Chapter
from companion.simulation import (
    K_VALUES,
    LAWS,
    ZIPF,
    check_point,
    most_popular,
    simulate,
    wikipedia,
)
from companion.study import overview

chapter = Chapter(
    "06_beyond",
    M=M,
    n_profiles=n_profiles,
    popularity=popularity,
    column=column,
    drop_zeros=drop_zeros,
    decimal=decimal,
    seed=seed,
    output_dir=output_dir,
)
problem = chapter.problem
check_point(max(K_VALUES), 3, n_profiles)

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

# %% jupyter={"source_hidden": true} tags=["remove-input"]
rcs = RCS(problem)
with chapter.if_small("the picture of RCS"):
    caption = (
        "The queries of RCS. A dot is a message, and a box is one sum."
    )
    chapter.figure(
        "shapes_rcs", plots.query_shapes(chapter.audit(rcs)), caption
    )

# %% jupyter={"source_hidden": true} tags=["remove-input"]
N = round(1 / problem.rate_upper_bound)
chapter.say(
    f"Here $K={problem.K}$ and $M={problem.M}$. RCS falls back {float(1 - rcs.p_partition):.2%} "
    f"of the time, each time for {problem.K - problem.M - N} more rows. That adds "
    f"{float(rcs.download - N):.3f} messages to the {N} of a partition."
)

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
with chapter.if_small("the audit of the nested scheme"):
    report = chapter.audit(Nested(problem))
    assert report.private and report.decodable
    figure = plots.query_shapes(report)
    chapter.figure("shapes_nested", figure, "The nested queries.")
    chapter.audits("audit_nested", {"Nested": report})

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

# %%
if problem.M >= 2:
    with chapter.if_small("the audit of the cascade scheme"):
        report = chapter.audit(Cascade(problem))
        assert report.private and report.decodable
        figure = plots.query_shapes(report)
        chapter.figure(
            "shapes_cascade", figure, "The cascade's queries."
        )
        chapter.audits("audit_cascade", {"Cascade": report})
else:
    chapter.skip("the cascade scheme", "It needs M of at least 2.")

# %% [markdown]
# The cascade's $\gamma_M$ can be below the $\gamma$ of RCS, so on a small problem it can lose.
# `best_scheme` compares the schemes for each profile.
#
# ## How much of the gap closes
#
# Here are the paper's two figures with the new curves. **Best** is the cheaper of the nested and
# cascade schemes on each profile. **Converse** is the new bound, which no scheme can beat. MDS
# lies far below, and is left out.

# %%
settings = [(law, 1) for law in LAWS] + [(ZIPF, 2), (ZIPF, 3)]
sweep = {
    (law, m): [simulate(law, K, m, n_profiles, seed) for K in K_VALUES]
    for law, m in chapter.progress(settings, "Simulating")
}

# %% jupyter={"source_hidden": true} tags=["remove-input"]
curves = ["RCS", "best", "converse"]
means = f"Means of {n_profiles} profiles."
figure = plots.ratios({law.name: sweep[law, 1] for law in LAWS}, curves)
chapter.figure(
    "figure_1_again",
    figure,
    f"Figure 1 again: three laws, M=1. {means}",
)
figure = plots.ratios(
    {f"M={m}": sweep[ZIPF, m] for m in (1, 2, 3)}, curves
)
chapter.figure(
    "figure_2_again", figure, f"Figure 2 again: the Zipf law. {means}"
)

# %% [markdown]
# As ratios, all the curves crowd towards 1. The download above $N$ shows the difference better.
# The paper's gap is the whole height under RCS. What remains open is the strip between the
# converse and the best scheme.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
for m, curves in [
    (1, ["RCS", "nested", "converse"]),
    (3, ["RCS", "nested", "converse", "cascade"]),
]:
    figure = plots.excess({f"Zipf, M={m}": sweep[ZIPF, m]}, curves)
    chapter.figure(
        f"excess_{m}",
        figure,
        f"The download above N on Zipf profiles, M={m}. {means}",
    )

# %% jupyter={"source_hidden": true} tags=["remove-input"]
views = wikipedia()
figure = plots.excess(
    {"Wikipedia, M=3": most_popular(views, K_VALUES, 3)}, curves
)
chapter.figure(
    "excess_wikipedia",
    figure,
    "The same for the K most read Wikipedia articles, M=3.",
)
points = {
    "Zipf": [sweep[ZIPF, m][K_VALUES.index(120)] for m in (1, 2, 3)],
    "Wikipedia": [most_popular(views, [], m)[0] for m in (1, 2, 3)],
}
rows = [
    {
        "Profile": name,
        "K": point.K,
        "M": point.M,
        "Gap": round(point.excess("RCS")[0], 3),
        "Closed, % of gap": round(
            100 * point.narrowing / point.excess("RCS")[0], 1
        ),
        "Closed, % of download": round(
            100 * point.narrowing / point.downloads["RCS"].mean(), 2
        ),
        "Saved, % of download": round(
            100
            * (
                1
                - point.downloads["best"].mean()
                / point.downloads["RCS"].mean()
            ),
            2,
        ),
    }
    for name, group in points.items()
    for point in group
]
chapter.record(gap_closed=rows)
caption = (
    "The paper's gap is the download of RCS less N, in messages. It is closed from both ends, "
    "by the converse and by the best scheme. Only the scheme's part is a saving."
)
chapter.table("gap_closed", rows, caption)
closed = [row["Closed, % of gap"] for row in rows]
chapter.say(
    f"Between {min(closed)}% and {max(closed)}% of "
    "the paper's gap is closed. But that gap was small: a user who switches from RCS saves at most "
    f"{max(row['Saved, % of download'] for row in rows):.1f}% of the download at these sizes."
)

# %%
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

# %% jupyter={"source_hidden": true} tags=["remove-input"]
schemes = [
    MDS(problem),
    rcs,
    Nested(problem),
    *([Cascade(problem)] if problem.M > 1 else []),
]
with chapter.if_small("the linear programme"):
    schemes.append(Optimised(problem))
    chapter.say(
        f"Here the solution misses its constraints by at most {schemes[-1].residual:.1e}."
    )
    chapter.audits(
        "audit_optimised", {"Optimised": chapter.audit(schemes[-1])}
    )

downloads = {type(s).__name__: float(s.download) for s in schemes}
downloads["Converse"] = float(download_lower_bound(problem))
rows = [
    {"Scheme or bound": name, "Download": value}
    for name, value in downloads.items()
]
chapter.table(
    "downloads",
    rows,
    f"This chapter's profile: K={problem.K}, M={problem.M}.",
)
chapter.record(downloads=downloads)
cheapest = min(float(s.download) for s in schemes)
tighter = downloads["Converse"] > N * (1 + 1e-9)
chapter.say(
    f"On this profile the cheapest scheme saves {max(1 - cheapest / downloads['RCS'], 0):.1%} of "
    "the download of RCS. "
    + (
        "Proposition 1 is above $N$."
        if tighter
        else "Proposition 1 adds nothing to $N$ here."
    )
)

# %% [markdown]
# Where the programme meets the converse, the capacity is known to that tolerance. How often is that?

# %% jupyter={"source_hidden": true} tags=["remove-input"]
rows, trials = [], min(n_profiles, 40)
for K, m in chapter.progress(
    [(4, 1), (5, 1), (6, 1), (8, 1), (6, 2), (7, 2), (6, 3)], "Solving"
):
    gaps = [
        overview.programme_gap(Problem(ZIPF.draw(chapter.rng, K), m))
        for _ in range(trials)
    ]
    met = sum(gap < 1e-7 for gap in gaps)
    rows.append(
        {
            "K": K,
            "M": m,
            "Bounds meet": met,
            "Largest gap": round(abs(max(gaps)), 4),
        }
    )
chapter.table(
    "small_cases",
    rows,
    f"Of {trials} Zipf profiles for each row. Gaps are in messages.",
)
chapter.record(small_cases=rows)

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
