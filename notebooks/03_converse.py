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
# # 3. The upper bound
#
# No private scheme can download fewer than $N=\lceil K/(M+1)\rceil$ messages, whatever the
# popularities. This is the converse, or impossibility, half of Theorem 1, from the paper's section V-A.
#
# The idea is short. To hide the demand, the answer must be of use to someone who wants *any*
# message. So we can play one user after another, and decode a new message each time. Each turn
# touches at most $M+1$ messages, so there are at least $N$ turns, and the answer must hold $N$
# messages' worth of information. You will:
#
# - prove the two lemmas that make this precise;
# - run the proof on real queries, with each entropy computed as the rank of a matrix.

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
from companion import MDS, PartitionAndCode, Query, coding, widgets
from companion.notebook.exhibits import ConverseChapter
from companion.study import converse

chapter = ConverseChapter(globals())
problem = chapter.problem

# %% [markdown]
# ## Lemma 1
#
# Fix a decodable, private scheme, and one query $q$ that it can send. In this chapter, every
# entropy is conditioned on $Q=q$. The query does not depend on the messages, so they are still
# independent and uniform.
#
# > **Lemma 1** (the paper's).
# > For every message $w$ there is a set $S$ of $M$ other messages with $H(X_w\mid A,X_S)=0$.
#
# *Proof.*
# All popularities are positive, so $p_W(w)>0$. By privacy, $P(W=w\mid Q=q)>0$ too. So some user
# $(w,S)$ sends $q$, and that user must be able to decode. The answer depends only on $q$ and the
# messages, so the same decoding works no matter who really asked. ∎
#
# This is the only place where popularity enters, and only through $\lambda_w>0$. Let us find those
# sets for the two kinds of query that RCS sends.

# %%
user = problem.sample(chapter.rng)
queries = {
    "partition": PartitionAndCode(problem).query(*user, chapter.rng),
    "MDS": MDS(problem).query(*user),
}

# %% tags=["remove-input"]
chapter.witnesses_table(queries)

# %% [markdown]
# ## Lemma 2
#
# Now choose users one after another. Let $U_1$ be empty. At step $i$, take any message $W_i$
# outside $U_i$, and a set $S_i$ that decodes it. Add them both: $U_{i+1}=U_i\cup S_i\cup\{W_i\}$.
# Think of $U_i$ as the messages that are pinned down before step $i$.
#
# > **Lemma 2** (the paper's).
# > Each step uses up at least one message's worth of the answer:
# >
# > $$ H(A\mid X_{U_i}) \;\ge\; B + H(A\mid X_{U_{i+1}}). \tag{9} $$
#
# *Proof.*
# Let $V=U_i\cup S_i$. Knowing more cannot raise an entropy, so
# $H(A\mid X_{U_i})\ge H(A\mid X_V)$. Split the right side in two:
#
# $$ H(A\mid X_V) = I(A;X_{W_i}\mid X_V) + H(A\mid X_{U_{i+1}}). $$
#
# Message $W_i$ is not in $V$, so given $X_V$ it still has all its $B$ bits. Given $A$ as well it
# has none, because $V$ contains $S_i$. So the mutual information is $B$. ∎
#
# ## The bound
#
# Each step adds at most $M+1$ messages to $U$. Before step $N$ there are at most $(N-1)(M+1)<K$ of
# them, so a fresh $W_i$ exists for $N$ steps. Chain Lemma 2 through them all:
#
# $$ H(A) \;\ge\; NB + H(A\mid X_{U_{N+1}}) \;\ge\; NB. \tag{10} $$
#
# This holds for every query, so $D\ge N$, and the rate is at most $1/N$.
# When $M+1$ divides $K$ that
# is the paper's $(M+1)/K$. The paper notes that its bound holds for all $K$ and $M$; counting as
# we did also gives the ceiling.
#
# ## The proof, run on a query
#
# Our answers are linear: $A=GX$ for a matrix $G$ with one column for each message. Knowing a
# message removes its column. What remains is uniform on the span of the other columns, so
#
# $$ H(A\mid X_U) = B\cdot\operatorname{rank}(G \text{ without the columns } U). $$

# %%
print(coding.matrix(Query.sums(6, [{1, 2}, {3, 5}, {4, 6}])))
print(coding.matrix(Query.mds(6, 1)))

# %% [markdown]
# The MDS matrix is the paper's Vandermonde matrix after row reduction, which changes no rank.
# Each row of the next tables is one use of Lemma 2. The three ranks are the three entropies in its
# proof, in messages. The first is at least the second, and the third is exactly one less
# than the second.

# %% tags=["remove-input"]
chapter.chain_tables(queries)

# %% tags=["remove-input"]
chapter.chain_figure(queries)

# %% tags=["remove-input"]
chapter.bound_sentence(queries)

# %% tags=["remove-input"]
widgets.converse()

# %% [markdown]
# The proof asks only that every demand be *possible*, and privacy asks for more than that.
# [Chapter 6](06_beyond.ipynb) uses the difference to get a tighter bound.
#
# ## Exercises
#
# **1.** With $K=6$ and $M=1$, the query $\{1,2,3\},\{4,5,6\}$ has only two rows. Which lemma rules
# it out?

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# Lemma 1. One side message leaves two unknowns in a sum: learning
# message 1 lowers no rank.
short = Query.sums(6, [{1, 2, 3}, {4, 5, 6}])
for s in range(2, 7):
    print(
        f"S={{{s}}}:",
        converse.entropy(short, {s}),
        converse.entropy(short, {s, 1}),
    )

# %% [markdown]
# **2.** Lemma 2 loses nothing if $S_i$ is already pinned down. Use that to show that the MDS
# answer for $K=6$, $M=2$ holds four messages, not just $N=2$.

# %% jupyter={"source_hidden": true} tags=["hide-cell"]
# Keep S = {1, 2} at every step, and decode messages 3, 4, 5 and 6 in
# turn.
for last in range(2, 7):
    known = set(range(1, last + 1))
    print(known, converse.entropy(Query.mds(6, 2), known))

# %% tags=["remove-cell"]
chapter.finish()
