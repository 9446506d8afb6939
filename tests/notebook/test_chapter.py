"""Parameters and result files."""

import json
from fractions import Fraction as F

import pytest

from companion.notebook import parameters, results
from companion.notebook.chapter import Chapter


@pytest.mark.parametrize(
    "value", ["5,3,1/2", " [5, 3, 0.5] ", "5 3 5e-1", "5;3;.5", "5,3,0.5,", [5, "3", F(1, 2)]]
)
def test_every_form_of_list(value):
    assert parameters.profile(value) == [5, 3, 0.5]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: parameters.profile("5,x,1"), "holds 'x'"),
        (lambda: parameters.profile("5,,1"), "holds ''"),
        (lambda: parameters.profile("1/0,2"), "holds '1/0'"),
        (lambda: parameters.profile("2023-views.csv"), "2023-views.csv"),
        (lambda: parameters.profile("5,3", column="views"), "needs a file"),
        (lambda: parameters.profile("5,3", drop_zeros="perhaps"), "True or False"),
        (lambda: parameters.grid("24,2.5", 1, 10), "K_values .* got 2.5"),
        (lambda: parameters.grid("4,6", "1,6", 10), "K=6 messages, M .* got 6"),
        (lambda: parameters.grid([], 1, 10), "K_values is empty"),
        (lambda: parameters.grid(24, 1, 0), "n_profiles"),
        (lambda: parameters.grid(10**6, 1, 1000), "Lower n_profiles"),
        (lambda: parameters.check_names(["# Parameters\nm = 2\n"], ["M"]), "Did you mean 'M'"),
        (lambda: Chapter("x", seed=-1), "seed .* got -1"),
        (lambda: Chapter("x", output_dir=__file__), "cannot be written"),
    ],
)
def test_bad_parameters_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_formulas_stay_text_in_csv():
    rows = [{"=name": name, "n": -1.5} for name in ["=1+1", "+a", "-a", "@a", "\t=a", "a=b"]]
    expected = ["'=name,n"] + [f"{s},-1.5" for s in ["'=1+1", "'+a", "'-a", "'@a", "'\t=a", "a=b"]]
    assert results.as_csv(rows).decode().splitlines() == expected


def test_another_chapters_results_are_kept(tmp_path):
    for name, rate in [("one", 1), ("two", 2), ("two", F(1, 4))]:
        chapter = Chapter(name, output_dir=tmp_path)
        chapter.record(rate=rate)
        chapter.finish()
    saved = {p.name: json.loads(p.read_bytes())["results"]["rate"] for p in tmp_path.iterdir()}
    assert saved == {"results.1.json": 1, "results.json": 0.25}


def test_values_that_should_agree_fail_the_run_if_they_do_not():
    with pytest.raises(AssertionError, match="should be equal"):
        Chapter("x").agree("rate", {"a": F(1, 3), "b": F(1, 3) + F(1, 10**20)}, "")
