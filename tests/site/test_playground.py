"""The playground's JavaScript against the package."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from companion import MDS, RCS, PartitionAndCode, Problem, Query, audit

PAGE = "book/playground.html"


def values(page, name):
    outputs = page.locator(f".pir-playground output[name={name}]")
    return outputs.evaluate_all("(nodes) => nodes.map((node) => Number(node.dataset.value))")


def close(numbers):
    return pytest.approx([float(x) for x in numbers], rel=1e-9)


def check(page):
    """Hold everything that is shown against the package, and return the query."""
    control = {n: page.locator(f".pir-playground [name={n}]").input_value() for n in "pMwS"}
    problem = Problem([float(x) for x in control["p"].split(",")], int(control["M"]))
    rcs, K = RCS(problem), problem.K
    assert values(page, "rate") == close([MDS(problem).rate, rcs.rate, problem.rate_upper_bound])
    side = map(int, control["S"].split(","))
    assert values(page, "gamma") == close([rcs.gamma(int(control["w"]), side)])
    gammas = np.array([rcs.gamma(*user) for user in problem.pairs()]).reshape(K, -1)
    assert values(page, "least") + values(page, "most") == close([*gammas.min(1), *gammas.max(1)])
    belief = [problem.p_demand(w) for w in range(1, K + 1)]
    assert values(page, "prior") == close(belief)
    text = page.locator("output[name=query]").inner_text()
    if page.locator("[name=scheme]").input_value() == "partition":
        parts = [map(int, part.split(",")) for part in re.findall(r"\{(.*?)\}", text)]
        belief = audit(PartitionAndCode(problem)).posterior(Query.sums(K, parts)).values()
    assert values(page, "posterior") == close(belief)
    return text


def test_random_profiles(visit):
    page, rng = visit(PAGE), np.random.default_rng(0)
    seen = set()
    for K in [*range(2, 13), *range(3, 8), *range(3, 8)]:
        page.fill("[name=p]", ", ".join(f"{x:.3g}" for x in 10 ** rng.uniform(0, 3, K)))
        page.select_option("[name=M]", str(rng.integers(1, K)))
        page.select_option("[name=w]", str(rng.integers(1, K + 1)))
        page.select_option("[name=S]", index=int(rng.integers(page.locator("[name=S] *").count())))
        for scheme in ["rcs", "partition"][: 1 + (K < 8)]:
            page.select_option("[name=scheme]", scheme)
            seen.add(check(page)[0])
        page.select_option("[name=scheme]", "rcs")
    assert seen == {"{", "M"}  # both partitions and the MDS query came up


def test_presets_bars_and_a_shared_link(visit):
    page = visit(PAGE)
    for preset in ["Uniform", "The paper's example", "Zipf", "One hit"]:
        page.get_by_role("button", name=preset).click()
        check(page)
    page.get_by_label("Message 2").press("ArrowRight")
    expect(page.locator("[name=p]")).to_have_value("20, 2, 1, 1, 1, 1, 1, 1")
    bar = page.get_by_label("Message 3")
    bar.drag_to(bar, source_position={"x": 4, "y": 8}, target_position={"x": 150, "y": 8})
    assert float(page.input_value("[name=p]").split(",")[2]) > 10
    page.select_option("[name=scheme]", "partition")
    queries = set()
    for _ in range(3):
        page.get_by_role("button", name="Draw again").click()
        queries.add(query := check(page))
    assert len(queries) > 1
    other = visit(f"{PAGE}#{page.url.split('#')[1]}")
    assert check(other) == query and values(other, "posterior") == values(page, "posterior")


def test_bad_input_gets_a_message_and_keeps_the_results(visit):
    page = visit(f"{PAGE}#p=<b>x</b>&M=99")
    error = page.locator(".pir-error")
    expect(error).to_contain_text("“<b>x</b>” is not a positive number")
    for typed, message in [("1, 0", "“0”"), ("1 " * 13, "not 13"), ("1,200 300", "ambiguous")]:
        page.fill("[name=p]", typed)
        expect(error).to_contain_text(message)
        assert values(page, "rate") == close([1 / 5, 13 / 40, 1 / 3])
