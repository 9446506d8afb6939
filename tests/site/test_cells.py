"""What the site makes of a notebook's tags, links and proofs."""

import pytest
from bs4 import BeautifulSoup
from small_book import html, jupyter_book, write_book

pytestmark = pytest.mark.xdist_group("cells")

CHAPTER = r"""
# %% [markdown]
# # A chapter
#
# [Lab's](#Why,-and-How?), [MyST's](#why-and-how), [the manual's](../book/manual.md#Run-It).

# %% [markdown] tags=["rerun"]
# Install it first.

# %% tags=["parameters"]
size = 111

# %% tags=["setup"]
from ipywidgets import interact

print("a notice".upper())

# %% [markdown]
# ## Why, and How?
#
# > **Lemma 1.** It holds.
#
# > Somebody **said** so.
#
# *Proof.* Look. ∎

# %% tags=["hide-input"]
print(size * size)

# %% tags=["live"]
@interact(n=(1, 3))
def live(n):
    print("dropped".upper())

# %% [markdown] tags=["fold"]
# **The case $M=1$.**
# It is long.

# %% tags=["fold", "hide-input"]
print(size * 7)

# %% [markdown] tags=["fold"]
# So it ends.

# %% [markdown]
# Back in the open, with card 1.
#
# <details><summary>Solution for $K=2$</summary>
#
# It is *just* $2^n$.
#
# </details>

# %% tags=["hide-cell"]
print(size * 8)
"""
MANUAL = "# Manual\n\n## Run It\n\n[Back](../notebooks/01_setup.ipynb#Why,-and-How?)\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = write_book(tmp_path_factory.mktemp("cells"), CHAPTER, manual=MANUAL)
    done = jupyter_book(folder)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def page(folder):
    article = BeautifulSoup(html(folder), "html.parser").article
    for unseen in article.select(".book-tex, script"):
        unseen.extract()
    return article


def words(element):
    return " ".join(element.text.split())


def test_what_a_rerun_needs_is_at_the_foot_and_ran_first(page):
    foot = page.select("section")[-1]
    assert words(foot.h2).startswith("Rerun this chapter")
    assert words(page).endswith(words(foot))
    parameters, setup, live = (fold.extract() for fold in foot.select("details"))
    assert words(parameters) == "Show the parameters size = 111"
    assert "A NOTICE" in setup.text and "@interact" in live.text
    assert words(foot).endswith("Install it first.")
    assert words(page).count("size = 111") == 0 and "12321" in page.text


@pytest.mark.parametrize(
    ("tag", "in_sight", "folded"),
    [
        ("hide-input", "12321", "Show the code print(size * size)"),
        ("hide-cell", "", "Show the solution’s code print(size * 8) 888"),
    ],
)
def test_code_is_folded_after_its_output(page, tag, in_sight, folded):
    cell = page.select_one(f".tag_{tag}")
    assert words(cell) == f"{in_sight} {folded}".strip() and words(cell.details) == folded


def test_a_live_cell_keeps_only_its_code_and_brings_no_widget_manager(folder, page):
    cell = page.select_one(".tag_live")
    assert "live in Jupyter" in words(cell.summary) and "@interact" in cell.details.text
    for trace in ("DROPPED", "jupyter.widget", "require.min.js", "embed-amd"):
        assert trace not in html(folder)


def test_a_run_of_cells_is_one_fold(page):
    (run,) = page.select("details.book-aside")
    assert words(run.summary.extract()) == r"The case \(M=1\)."
    assert words(run) == "It is long. 777 Show the code print(size * 7) So it ends."


def test_a_solution_holds_markdown_and_mathematics(page):
    solution = page.select_one("details:not([class])")
    assert [formula.text for formula in solution.select(".math")] == [r"\(K=2\)", r"\(2^n\)"]
    assert solution.em.text == "just"


def test_theorems_and_proofs_are_marked(page):
    assert [words(quote) for quote in page.select(".book-theorem")] == ["Lemma 1. It holds."]
    assert words(page.select_one(".book-qed").parent) == "Proof. Look.∎"


def test_a_name_stays_on_one_line_with_its_number(page):
    assert "with card\N{NO-BREAK SPACE}1." in page.text


def test_a_link_may_spell_a_heading_either_way(folder, page):
    links = [link["href"] for link in page.p.select("a")]
    assert links == ["#why-and-how", "#why-and-how", "../book/manual.html#run-it"]
    assert 'href="../notebooks/01_setup.html#why-and-how"' in html(folder, "book/manual")


def test_a_dead_link_or_a_fold_with_no_summary_fails_the_build(tmp_path):
    cells = (
        "# %% [markdown]\n# # A\n#\n# [a](#Not-Here) [b](../book/manual.md#RUN-IT)\n\n"
        '# %% [markdown] tags=["fold"]\n# Not **at the start**.\n'
    )
    done = jupyter_book(write_book(tmp_path, cells, manual="# Manual\n\n## Run It\n"))
    assert done.returncode
    for fault in ("'Not-Here'", "'RUN-IT'", "its summary in bold"):
        assert fault in done.stderr
