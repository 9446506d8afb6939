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
# # 2. A small example
#
# Six messages are enough to see the whole paper. The user holds $X_2$ and wants $X_1$, so $K=6$
# and $M=1$. Following the paper's section III, you will see:
#
# - the two older schemes, worked by hand;
# - how the cheaper one leaks once a message is twice as popular as the rest;
# - how one biased coin closes the leak, at almost no cost.
#
# The profiles are the paper's, so only the messages' contents change with the seed.

# %% tags=["parameters", "hide-input"] mystnb={"code_prompt_show": "Parameters", "code_prompt_hide": "Parameters"}
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["hide-input"] mystnb={"code_prompt_show": "Set-up", "code_prompt_hide": "Set-up"}
from fractions import Fraction

import numpy as np
from companion import (
    RCS,
    PartitionAndCode,
    Problem,
    Query,
    audit,
    widgets,
)
from companion.notebook.exhibits import ExampleChapter

chapter = ExampleChapter(globals())

# %% [markdown]
# ## Two schemes by hand
#
# Let each message be four symbols from the integers modulo 7, which form a field.

# %%
X = dict(enumerate(chapter.rng.integers(0, 7, size=(6, 4)), start=1))
for i, message in X.items():
    print(f"X{i} = {message}")

# %% [markdown]
# **Partition-and-Code.** Put the demand and the side message in one pair. Pair up the other
# four at random. Ask for the sum of each pair: three rows, so the rate is $1/3$. Throughout this
# chapter, $Q$ is the query $\{1,2\},\{3,5\},\{4,6\}$.

# %%
Q = Query.sums(6, [{1, 2}, {3, 5}, {4, 6}])
sums = [(X[i] + X[j]) % 7 for i, j in Q.parts]  # the server's answer
decoded = (sums[0] - X[2]) % 7  # take X2 out of the first row

print("answer: ", *sums, "\ndecoded:", decoded)
assert (decoded == X[1]).all()

# %% [markdown]
# **MDS.** Give message $i$ its own field element, $\omega_i=i$. Ask for the five rows
# $A_j=\sum_i \omega_i^{\,j-1}X_i$. With $X_2$ known, these are five independent equations in five
# unknowns. The query is the same for every user, so it is private, but the rate is only $1/5$.
#
# There is a quick way to solve for $X_1$ alone. The polynomial $f(x)=(x-3)(x-4)(x-5)(x-6)$ is
# zero at the four messages that we neither hold nor want. Weigh the rows by its coefficients,
# and what is left is $f(1)X_1+f(2)X_2$.

# %%
rows = [sum(i**j * X[i] for i in X) % 7 for j in range(5)]  # answer
f = np.polynomial.Polynomial.fromroots([3, 4, 5, 6])
left = sum(int(c) * row for c, row in zip(f.coef, rows, strict=True))
decoded = (left - int(f(2)) * X[2]) * pow(int(f(1)), -1, 7) % 7

print("answer: ", *rows, "\ndecoded:", decoded)
assert (decoded == X[1]).all()

# %% [markdown]
# ## Equal popularities
#
# Six users could have sent $Q$: one who wants 1 and holds 2, one who wants 2 and holds 1, and so
# on through the three pairs. Each would send it with probability $1/3$, since there are three
# ways to pair up the other four messages. With equal popularities the six users are equally
# likely, so each message is still wanted with probability $1/6$.
#
# The `audit` function confirms this by listing every user and every query, in exact fractions.
# The tables in this chapter set its results beside the paper's.

# %%
audit(PartitionAndCode(Problem([1, 1, 1, 1, 1, 1], M=1, exact=True)))

# %% tags=["remove-input"]
chapter.uniform_claims()

# %% [markdown]
# ## The leak
#
# Now make message 1 twice as popular as each of the others, and send the same query.

# %%
problem = Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)
plain = audit(PartitionAndCode(problem))
print(plain.prior[2], "becomes", plain.posterior(Q)[2])

# %% tags=["remove-input"]
chapter.leak_figure(problem, Q)

# %% [markdown]
# The server has learned something, and not about the popular message. It has learned about
# message 2, the popular message's partner. A user who holds message 1 cannot want it, so that
# user wants message 2 more often than other users do. The pair $\{1,2\}$ fits that user.
#
# Bayes' rule gives the size. All six users send $Q$ with the same probability, so the posterior
# is proportional to $p_{W,S}$:
#
# $$
# P(W=2\mid Q) = \frac{\frac1{30}}{\frac1{18}+\frac1{30}+4\cdot\frac1{36}} = \frac16
# \;\ne\; \frac{13}{90}.
# $$

# %% tags=["remove-input"]
chapter.leak_sentence(problem)

# %% tags=["remove-input"]
chapter.skewed_claims()

# %% [markdown]
# ## Closing the leak
#
# Some users are too likely, given their demand. Thin them out. A user $(w,S)$ tosses a coin, and
# uses Partition-and-Code only with probability $\Gamma_{w,S}$; otherwise the user sends the MDS
# query. This is **Randomized Code Selection**.

# %%
rcs = RCS(problem)
fixed = audit(rcs)
print(rcs.gamma(1, {2}), rcs.gamma(2, {1}), rcs.gamma(3, {5}))

# %% tags=["remove-input"]
chapter.no_leak_figure(problem, Q)

# %% [markdown]
# The user who wants 2 and holds 1 now sends a partition only $5/6$ of the time. That is just
# enough to bring the posterior of message 2 back to its prior. Our user, who wants 1 and holds 2,
# downloads on average
#
# $$ \frac{25}{26}\cdot 3+\frac1{26}\cdot 5=\frac{40}{13} $$
#
# messages. The rate is $13/40$, close to $1/3$ and far above the $1/5$ of MDS.

# %% tags=["remove-input"]
chapter.rcs_claims()

# %% [markdown]
# Two steps here deserve a second look. The paper works out the download for one user, and calls
# the MDS query private because it ignores $(W,S)$. But other users toss other coins, and the
# *choice* to send the MDS query does depend on $(W,S)$. One fact settles both: averaged over the
# side set, every demand falls back to MDS equally often.

# %%
mds = Query.mds(6, 1)
for w, posterior in fixed.posterior(mds).items():
    chance = posterior * fixed.p_query[mds] / fixed.prior[w]
    print(f"P(MDS | W={w}) = {chance}")

# %% [markdown]
# So the MDS query says nothing about the demand. And a user who wants message 1 tosses the same
# coin whatever the side message, so that user's download is everyone's average.
# [Chapter 4](04_rcs.ipynb) proves privacy for every profile. Is $13/40$ the best possible rate? The
# paper leaves that open, and [chapter 6](06_beyond.ipynb) answers it.

# %% tags=["remove-input"]
widgets.example()

# %% [markdown]
# ## Exercises
#
# **1.** A simpler fix: every user tosses the *same* coin, with $\Gamma=25/26$. Is that private?


# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# No. The same coin thins all six users alike, so a partition gives the
# same posterior as before.
class SameCoin(RCS):
    def gamma(self, w, side):
        return Fraction(25, 26)


report = audit(SameCoin(problem))
print(report.private, report.posterior(Q)[2])

# %% [markdown]
# **2.** Let $\lambda_1$ grow without bound. Does the rate of RCS fall all the way to $1/5$?

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# Yes. Whoever wants message 2 then almost surely holds message 1. Other
# side messages become rare, and every user is thinned out to match
# them.
for hit in (2, 10, 100, 10**4):
    rate = RCS(Problem([hit, 1, 1, 1, 1, 1], M=1)).rate
    print(f"{hit:>6}  {rate:.4f}")

# %% tags=["remove-cell"]
chapter.finish()
