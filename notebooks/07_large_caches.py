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
# # 7. When the cache is large

# %% tags=["parameters", "hide-input"] mystnb={"code_prompt_show": "Parameters", "code_prompt_hide": "Parameters"}
popularity = None  # a list or a file; None for the Wikipedia views
M_values = None  # cache sizes; None for a spread that suits K
column = None  # for a file: the column that holds the counts
by = None  # for a log: the column whose equal values are one message
drop_zeros = False  # for a file: leave out rows that count 0
drop_missing = False  # for a file: leave out rows without a count
decimal = None  # "." or ",", if it could be either
seed = 0
output_dir = None  # a folder for figures, tables and results.json

# %% tags=["hide-input"] mystnb={"code_prompt_show": "Set-up", "code_prompt_hide": "Set-up"}
from companion import Problem, Sieve
from companion.notebook.exhibits import LargeCachesChapter

chapter = LargeCachesChapter(globals())

# %% tags=["remove-input"]
chapter.cache_figure()

# %% tags=["remove-input"]
chapter.downloads_table()

# %% tags=["remove-input"]
chapter.headline_sentence()

# %%
small = Problem([8, 4, 2, 1, 1, 1, 1], M=2, exact=True)
sieve = Sieve(small)
print(sieve.query(3, {1, 5}, chapter.rng))
print("Download:", sieve.download)

# %% tags=["remove-input"]
chapter.audit_table(small)

# %% tags=["remove-cell"]
chapter.finish()
