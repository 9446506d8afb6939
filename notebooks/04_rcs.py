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
# Partition-and-Code is cheap, but it leaks unless the side set is uniform given the demand. RCS
# makes that so by rejection sampling: it turns away just enough of the likelier users, and sends
# them to the MDS scheme. This chapter covers the paper's sections IV and V-B to V-D. You will:
#
# - derive the coin $\Gamma$, and prove that the scheme is private;
# - get the rate in closed form, and check it three ways;
# - retrieve real files, and count the bytes.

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
from fractions import Fraction

from companion import (
    RCS,
    Problem,
    Query,
    answer,
    audit,
    decode,
    widgets,
)
from companion.notebook.exhibits import RcsChapter
from companion.study import traffic

chapter = RcsChapter(globals())
problem = chapter.problem

# %% [markdown]
# ## The scheme
#
# A user $(w,S)$ takes Scheme I with probability $\Gamma_{w,S}$, and Scheme II otherwise.
#
# **Scheme I, Partition-and-Code.** Make $\{w\}\cup S$ one part. Split the other messages uniformly
# at random into parts of $M+1$. Download the sum of each part, $N=\lceil K/(M+1)\rceil$ rows, and
# subtract the side messages from your own. (If $M+1$ does not divide $K$, see
# [Remark 1](#the-two-remarks).)
#
# **Scheme II, MDS.** Fix distinct field elements $\omega_1,\dots,\omega_K$. Download the $K-M$ rows
# $\sum_i\omega_i^{\,j-1}X_i$. Without the $M$ known columns the system is a square Vandermonde
# matrix, which is invertible.
#
# Either way the user can decode. All the design is in the coin. By equations (3) and (4), the
# chance of a side set given the demand is
#
# $$ P(S\mid w)=\frac{1}{\lambda_{\overline S}\,Z_w}. $$
#
# Let $c$ be its least value over all users, and set
#
# $$ \Gamma_{w,S}=\frac{c}{P(S\mid w)}. $$
#
# This is the paper's equation (11), with its constants gathered into $c$.

# %% tags=["remove-input"]
chapter.cut_figure()

# %% tags=["remove-input"]
chapter.gamma_figure()

# %% [markdown]
# ## Privacy
#
# Suppose first that $M+1$ divides $K$.
#
# > **Lemma 3** (after the paper's).
# > A partition $q$ leaks nothing exactly when $\Gamma_{w,S}\,P(S\mid w)$ is the same for all $K$ users
# > $(w,S)$ whose set $\{w\}\cup S$ is one of its parts.
#
# *Proof.*
# A user who wants $w$ can send $q$ only when holding the rest of $w$'s part, $S$. The coin must
# then say Scheme I, and the other messages must fall as they do in $q$: one of $L$ equally likely
# ways, where $L$ depends only on $K$ and $M$. So
#
# $$ P(Q=q\mid W=w)=P(S\mid w)\,\Gamma_{w,S}\,/L. $$
#
# The query leaks nothing exactly when this does not depend on $w$. ∎
#
# Our coin makes that product equal to $c$ for every user, so no partition leaks. The MDS query
# needs its own argument, because the decision to send it depends on the user. Given any demand,
# the chance of Scheme I is
#
# $$ \gamma=\sum_{S\not\ni w}P(S\mid w)\,\Gamma_{w,S}=\binom{K-1}{M}\,c. $$
#
# That does not depend on $w$, so neither does $1-\gamma$, the chance of the MDS query. RCS is
# private. The audit checks the code against this proof, by running every user through every
# outcome of the random choices.

# %% tags=["remove-input"]
chapter.audit_table()

# %% [markdown]
# ## The best coin
#
# Any smaller $c$ would be private too, but would use Scheme I less often. A larger one would push
# some $\Gamma$ above 1. So the least $P(S\mid w)$ is the right choice, and it remains to find it
# without trying every user.
#
# > **Lemma 4** (after the paper's).
# > If $\lambda_i\ge\lambda_j$ then $Z_i\le Z_j$. So the least $P(S\mid w)$ is reached by a user with
# > $\{w\}\cup S$ the $M+1$ least popular messages.
#
# *Proof.*
# The sets that avoid both $i$ and $j$ add the same to $Z_i$ and $Z_j$. Each other set in $Z_i$
# contains $j$. Swap that $j$ for $i$ to get a set in $Z_j$. The weight outside the set does not
# rise, so the term does not fall. Hence $Z_i\le Z_j$.
#
# For a given $w$, $P(S\mid w)$ is least when $S$ is the $M$ least popular other messages. For all
# $w\le K-M$ that is the same set, and among those demands $w=K-M$ has the largest $Z_w$. That
# leaves $w=K-M,\dots,K$. ∎
#
# This joins the paper's Lemma 4 with the argument around it in section V-D.
# The paper states the result through one reference user, who wants message 1 and holds
# $S_1=\{2,\dots,M+1\}$:
#
# $$
# \Gamma_{1,S_1}=\min_{w\ge K-M}
# \left\{1,\ \frac{P(\{K-M,\dots,K\}\setminus\{w\}\mid w)}{P(S_1\mid 1)}\right\}. \tag{8}
# $$

# %% tags=["remove-input"]
chapter.minimum_table()

# %% [markdown]
# ## The rate
#
# Scheme I is used with probability $\gamma$, so the download is
#
# $$ D=\gamma N+(1-\gamma)(K-M). $$
#
# Put $c=\Gamma_{1,S_1}P(S_1\mid 1)$, and this becomes the lower bound of Theorem 1:
#
# $$ \frac1{R}=K-M-(K-M-N)\,\Gamma_{1,S_1}P(S_1\mid 1)\binom{K-1}{M}. \tag{7} $$

# %%
rcs = RCS(problem)
print(f"γ = {float(rcs.p_partition):.3g}")
print(f"D = {float(rcs.download):.3g}")

# %% tags=["remove-input"]
chapter.rate_table()

# %% tags=["remove-input"]
chapter.download_sentence()

# %% tags=["remove-input"]
widgets.rcs()

# %% [markdown]
# ## The two remarks
#
# **Remark 1** of the paper says that the scheme extends to every $K$ and $M$, and leaves out the
# details. The following ones are this book's.
#
# *The condition $M+1<\sqrt K$* does not appear in the proofs above. The paper uses it to link any
# two users through partitions that share a part, which shows that the coin must have this form.
# Privacy does not need it.
#
# *If $M+1$ does not divide $K$,* let $r$ be the remainder, and use one short part of $r$ messages,
# as Kadhe et al. do. With probability $r/K$, put $w$ in the short part with $r-1$ side messages
# chosen uniformly. Otherwise make $\{w\}\cup S$ a full part. Split all other messages uniformly,
# unused side messages included.
#
# To see that this is private, compare it with a uniformly random partition of that shape. There,
# $w$ lies in the short part with probability $r/K$, its companions are a uniform set, and the rest
# is split uniformly. Among the users who pass the coin, $S$ is uniform given $w$, so our partition
# has just that distribution, for every $w$. Nothing else changes.

# %%
# M + 1 = 3 does not divide K = 7, and is above its square root.
audit(RCS(Problem([8, 4, 2, 1, 1, 1, 1], M=2, exact=True)))

# %% [markdown]
# **Remark 2** says that side information helps under every profile. Without it the capacity is
# $1/K$. With it,
#
# $$ \frac1K<\frac1{K-M}\le R\le\frac1N. $$
#
# Since $\gamma>0$, RCS beats MDS strictly whenever $N<K-M$, as it is throughout Theorem 1's range.
#
# ## Real files
#
# The package runs the protocol on bytes. As messages we take the package's own source files,
# which differ in length. The server sees `wire` and nothing else.

# %%
files = traffic.source_files(6)
scheme = RCS(Problem([2, 1, 1, 1, 1, 1], M=1))
w, held = 1, {2: files[1]}

query = scheme.query(w, set(held), chapter.rng)  # the user asks
wire = query.to_bytes()
reply = answer(Query.from_bytes(wire), files)  # the server answers
got = decode(query, reply, w, held)  # the user decodes

assert got == files[w - 1]
print(f"Sent {len(wire):,} bytes and received {len(reply):,}.")
print(f"Message {w} begins:", got.decode().splitlines()[0])

# %% [markdown]
# The theory counts rows, and takes all messages to be equally long. Real traffic has three more
# parts. Every row is **padded** to the longest file. Each carries a length and a hash as
# **framing**, so that a wrong result is noticed. And the **query** has to be sent.

# %% tags=["remove-input"]
chapter.bytes_figure()

# %% [markdown]
# [Chapter 5](05_simulations.ipynb) measures how close RCS comes to the bound as $K$ grows.
#
# ## Exercises
#
# **1.** Halve every $\Gamma$. Is the scheme still private? What does it cost on the paper's example?


# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# Lemma 3 asks only that the products be equal, so it is private. But
# Scheme I is half as likely.
class Timid(RCS):
    def gamma(self, w, side):
        return super().gamma(w, side) * Fraction(1, 2)


report = audit(Timid(Problem([2, 1, 1, 1, 1, 1], M=1, exact=True)))
print(report.private, report.download)

# %% [markdown]
# **2.** Lemma 4 leaves $M+1$ candidates for the user with $\Gamma=1$. Is it always the same one?

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# No. On a mild profile that user wants the most popular of the last
# three messages. With one big hit, the user wants the least popular.
last = {4, 5, 6}
for hit in (6, 100):
    scheme = RCS(Problem([hit, 5, 4, 3, 2, 1], M=2, exact=True))
    print(hit, [w for w in last if scheme.gamma(w, last - {w}) == 1])

# %% tags=["remove-cell"]
chapter.finish()
