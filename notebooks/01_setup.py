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
# # 1. The problem
#
# A server stores $K$ files. You want one, and you do not want the server to learn which.
# With a single server the only way is to download them all. But suppose that you already hold
# $M$ of the files, and the server does not know which ones. Then you can do much better.
#
# This chapter sets up the model of the paper's section II. You will learn:
#
# - how popularity decides which message a user wants;
# - what it means for a scheme to be decodable and private, and what its rate is;
# - what was known before the paper, and what the paper adds.
#
# The tables and figures below are computed from these parameters.
# [Change them](../book/running.md#rerun-a-chapter), and the chapter follows.

# %% tags=["parameters", "hide-input"] mystnb={"code_prompt_show": "Parameters", "code_prompt_hide": "Parameters"}
popularity = "8,5,3,2,2,1,1,1"  # numbers, or a file's path
M = 1  # how many messages the user already holds
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one message
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["hide-input"] mystnb={"code_prompt_show": "Set-up", "code_prompt_hide": "Set-up"}
from companion import MDS, RCS, Problem, widgets
from companion.notebook.exhibits import SetupChapter

chapter = SetupChapter(globals())
problem = chapter.problem

# %% [markdown]
# ## Why side information helps
#
# Take four messages. You want $X_1$ and hold $X_2$. Ask for two sums, $X_1+X_2$ and $X_3+X_4$,
# and subtract $X_2$ from the first. You have downloaded two messages' worth, not four. The
# server cannot tell you from someone who wants $X_2$ and holds $X_1$, or who wants $X_3$ and
# holds $X_4$.
#
# That is convincing when those users are equally likely. When some messages are more popular
# than others they are not, and the query becomes a clue. To say how much of a clue, we need a
# model of the users.
#
# ## The model
#
# The messages $X_1,\dots,X_K$ are independent and uniform, each a vector of symbols from a finite
# field with at least $K$ elements. So all have the same entropy, $B$ bits. Message $i$ has a
# **popularity** $\lambda_i>0$, such as its number of requests in a month. The list of popularities
# is the **profile**, and everyone knows it. Write $\Lambda$ for its sum, and
# $\lambda_{\overline S}$ for its sum outside a set $S$.
#
# A user is a pair $(W,S)$. The **side set** $S$ lists the $M$ messages already held. It is uniform:
#
# $$ p_S(S) = \frac{1}{\binom KM}. \tag{1} $$
#
# The **demand** $W$ is one of the other messages, drawn in proportion to popularity:
#
# $$ p_{W|S}(w\mid S) = \frac{\lambda_w}{\lambda_{\overline S}}, \qquad w\notin S. \tag{2} $$
#
# Multiply the two for the joint distribution, and add up over the side sets for the demand's:
#
# $$ p_{W,S}(w,S) = \frac{1}{\binom KM}\,\frac{\lambda_w}{\lambda_{\overline S}}, \tag{3} $$
#
# $$
# p_W(w) = \frac{\lambda_w Z_w}{\binom KM},
# \quad Z_w = \sum_{S\not\ni w} \frac{1}{\lambda_{\overline S}}. \tag{4}
# $$
#
# The equation numbers are the paper's; the shorthand $Z_w$ is ours. The paper sorts the messages
# so that $\lambda_1\ge\dots\ge\lambda_K$, and so do our proofs. The code takes any order.

# %% tags=["remove-input"]
chapter.demand_figure()

# %% tags=["remove-input"]
chapter.demand_table()

# %% [markdown]
# The joint distribution shows what makes the problem hard. Read along a row: the demand is fixed,
# and the side set changes. Holding popular messages shrinks $\lambda_{\overline S}$ in
# equation (3), which makes every other demand more likely. So in general
# **$S$ is uniform but $S$ given $W$ is not**.

# %% tags=["remove-input"]
chapter.joint_figure()

# %% tags=["remove-input"]
widgets.setup()

# %% [markdown]
# ## The formulas against sampled users
#
# Draw users as the story says: first $S$, then $W$. Their frequencies should match equations (3)
# and (4), to within a few standard errors.

# %%
w, side = problem.sample(chapter.rng)
print(f"Wants {w}, which has P(W) = {float(problem.p_demand(w)):.3g}")

# %% tags=["remove-input"]
chapter.sampled_table()

# %% [markdown]
# ## What a scheme must do
#
# The user sends a **query** $Q$. It may depend on $(W,S)$ and on private coins, but not on the
# contents of any message. The server returns an **answer** $A$, a fixed function of the query and
# the messages. Two conditions must hold.
#
# **Decodability.** The answer and the side messages determine the demand:
#
# $$ H(X_W \mid A, Q, X_S) = 0. $$
#
# **Privacy.** The query does not change the server's belief about the demand:
#
# $$ P(W=w \mid Q=q) = p_W(w) \quad\text{for all } w, q. $$
#
# The server may well know that message 1 is the likeliest demand. It must learn nothing more.
# Equivalently, $Q$ has the same distribution for every demand, or $I(W;Q)=0$. Only $W$ is
# protected; [the side set is not](../book/protection.md).
#
# The **download** $D$ is $H(A\mid Q)/B$: the size of the answer, in messages, averaged over the
# queries. For every scheme in this book it is the expected number of message-sized rows. The
# **rate** is $R=1/D$. The **capacity** is the supremum of the rates of all decodable, private
# schemes.
#
# ## What was known
#
# The paper builds on these [earlier results](../book/references.md).
#
# | Setting | Result | Due to |
# |---|---|---|
# | One server, no side information | Capacity $1/K$ | Chor et al. |
# | Several servers that do not collude | Capacity found; it is above $1/K$ | Sun and Jafar |
# | One server, any popularities, no side information | Capacity still $1/K$ | Vithana et al. |
# | One server, equal popularities, $M$ side messages | Capacity $1/\lceil K/(M+1)\rceil$, by **Partition-and-Code** | Kadhe et al. |
# | One server, any popularities, $M$ side messages | Rate $1/(K-M)$, by the **MDS** (maximum distance separable code) scheme | Kadhe et al. |
#
# ## What the paper adds
#
# > **Theorem 1** (the paper's).
# > Let $M+1$ divide $K$ and be less than $\sqrt K$. For every popularity profile, the capacity is
# > at most $(M+1)/K$, and at least the rate of Randomized Code Selection (RCS).
#
# [Chapter 2](02_example.ipynb) shows the idea on six messages. [Chapter 3](03_converse.ipynb)
# proves the upper bound, and [chapter 4](04_rcs.ipynb) the lower. Both proofs here cover every $K$
# and $M$, with $\lceil K/(M+1)\rceil$ in place of $K/(M+1)$. For this chapter's profile:

# %%
for scheme in MDS(problem), RCS(problem):
    print(type(scheme).__name__, f"{float(scheme.download):.3g}")

# %% tags=["remove-input"]
chapter.downloads_table()

# %% [markdown]
# ## Exercises
#
# **1.** Let $M=K-1$. What is $p_W$, and why does popularity drop out?

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# The user lacks just one message, and S is uniform, so the demand is
# uniform.
lacks_one = Problem([50, 7, 2, 1], M=3, exact=True)
print(*(lacks_one.p_demand(w) for w in range(1, 5)))

# %% [markdown]
# **2.** Take $K=6$ and $M=2$, and let $\lambda_1$ grow while the others stay at 1. What does
# $p_W(1)$ tend to?

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# Whoever lacks message 1 comes to want it, and a share 1 - M/K = 2/3 of
# the users lack it.
for hit in (1, 10, 1000, 10**6):
    print(
        f"{hit:>9,}  {Problem([hit, 1, 1, 1, 1, 1], M=2).p_demand(1):.6f}"
    )

# %% tags=["remove-cell"]
chapter.finish()
