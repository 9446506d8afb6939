"""The JavaScript's formulas, samplers and number reader, run by Node against the package."""

import json
import re
import shutil
import subprocess
from collections import Counter
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from oracle import sizes
from scipy import stats

import companion
from companion import MDS, RCS, Nested, PartitionAndCode, Problem, Query, Sieve, audit
from companion.privacy.replay import paths
from companion.reading.typed import read_typed
from companion.simulation import LAWS, wikipedia
from companion.widgets import bundle

SCHEMES = {"partition": PartitionAndCode, "mds": MDS, "rcs": RCS, "nested": Nested, "sieve": Sieve}
LAW = (Path(__file__).parent / "law.js").read_text(encoding="utf-8").rstrip(";\n")


def run(function, cases, modules=("maths.js", "schemes.js")):
    """Call a JavaScript function, which may use the modules' exports, on each list of arguments."""
    if not shutil.which("node"):
        pytest.skip("The JavaScript's tests need Node.js: apt-get install nodejs")
    script = "".join(f"Object.assign(globalThis, {bundle.join(name)});" for name in modules)
    script += f"console.log(JSON.stringify({json.dumps(cases)}.map((c) => ({function})(...c))))"
    return json.loads(subprocess.check_output(["node"], input=script.encode()))


def close(expected, rel=1e-9):
    return pytest.approx(np.array(expected, dtype=float), rel=rel, abs=1e-12)


def random_cases(most, seed):
    rng = np.random.default_rng(seed)
    return [((10 ** rng.uniform(0, 2, K)).round().tolist(), M) for K, M in sizes(most)]


def as_query(K, drawn):
    return Query.sums(K, drawn["parts"]) if "parts" in drawn else Query.mds(K, K - drawn["rows"])


def exact_law(draw):
    law = Counter()
    for query, path in paths(draw):
        law[query] += float(path.probability)
    return law


def assert_same_law(found, expected):
    queries = list(found.keys() | expected.keys())
    assert [found.get(q, 0) for q in queries] == close([expected.get(q, 0) for q in queries])


def test_downloads_bounds_and_priors():
    rng, views = np.random.default_rng(0), list(wikipedia())
    cases = [*random_cases(12, 0), *((views, M) for M in (1, 10, 100, 494))]
    cases += [((10 ** rng.uniform(0, 12, K)).tolist(), M) for K, M in sizes(7)]
    cases += [(rng.gamma(0.62, 31, K).tolist(), M) for K, M in [(200, 199), (200, 150), (2000, 3)]]
    cases += [([1e12] * 10 + [1] * 50, 10), ([1] * 30, 7), ([1 / i**2 for i in range(1, 2001)], 99)]
    function = "(p, M) => { const s = solve(p, M); return [downloads(s), s.prior, dropLaw(s)]; }"
    for (popularity, M), (costs, prior, dropped) in zip(cases, run(function, cases), strict=True):
        problem = Problem(popularity, M)
        expected = {name: kind(problem).download for name, kind in SCHEMES.items()}
        expected["bound"] = companion.download_lower_bound(problem)
        if M == 1:
            expected["least"] = 1 / companion.capacity(problem)
        else:
            assert costs.pop("least") is None
        assert costs == pytest.approx(expected, rel=1e-8), (problem, popularity[:12])
        assert prior == close([problem.p_demand(w) for w in range(1, problem.K + 1)], 1e-8)
        law = list(Sieve(problem).p_dropped)[: len(dropped)]
        assert dropped[: len(law)] == pytest.approx(law, abs=1e-8)


def test_each_users_chances():
    cases = random_cases(7, 1)
    function = """(p, M) => { const s = solve(p, M), coin = coinOf("rcs", s);
      return s.messages.flatMap((w) => sideSets(s, w).map((S) =>
        [pSide(s, w, S), coin(w, S), demandGiven(s, S)[w - 1] / binomial(s.K, M)])); }"""
    for case, found in zip(cases, run(function, cases), strict=True):
        rcs = RCS(problem := Problem(*case))
        assert found == close(
            [[problem.p_side(*u), rcs.gamma(*u), problem.p_joint(*u)] for u in problem.pairs()]
        )


@pytest.mark.parametrize("level", [0.5, 1.2, 100])
def test_the_posterior_and_download_of_any_cut(level):
    class Cut(RCS):
        def gamma(self, w, side):
            return min(level * super().gamma(w, side), 1)

    problems = [Problem(*case) for case in random_cases(6, 2)]
    reports = [audit(Cut(problem)) for problem in problems]
    cases = [
        [p.popularity.tolist(), p.M, [{"parts": q.parts} for q in report.p_query]]
        for p, report in zip(problems, reports, strict=True)
    ]
    function = f"""(p, M, queries) => {{ const s = solve(p, M);
      const c = cutCoin(s, {level} * bestCut(s));
      return [coinDownload(s, c), queries.map((q) => posterior(s, c, q))]; }}"""
    for report, (download, posteriors) in zip(reports, run(function, cases), strict=True):
        assert download == close(report.download)
        for query, found in zip(report.p_query, posteriors, strict=True):
            if report.p_query[query] > 1e-9:  # not a rounding error of a coin that is 1
                assert found == close(list(report.posterior(query).values()))


def test_the_bars_that_the_bound_counts():
    cases = random_cases(7, 3)
    function = """(p, M) => { const s = solve(p, M);
      return [shares(s), s.messages.flatMap((w) => sideSets(s, w)
        .filter((S) => holdsOnlyEarlier(s, w, S)).map((S) => [w, S, pSide(s, w, S)]))]; }"""
    for (popularity, M), (shares, solid) in zip(cases, run(function, cases), strict=True):
        problem = Problem(popularity, M)
        earlier = {w: set(problem.ranking[:i]) for i, w in enumerate(problem.ranking)}
        expected = {(w, side) for w, side in problem.pairs() if side <= earlier[w]}
        assert {(w, frozenset(side)) for w, side, _ in solid} == expected
        total = max(sum(height for *_, height in solid), problem.N)
        assert total == close(companion.download_lower_bound(problem))
        assert shares == close(np.divide(popularity, sum(popularity)))


def test_each_users_layers_fill_the_bar_and_give_nesteds_download():
    cases = random_cases(7, 4)
    function = """(p, M) => { const s = solve(p, M), all = levels(s);
      const cost = (size) => all.find((level) => level.size === size)?.cost ?? s.K - M;
      return [pPartition(s), s.messages.flatMap((w) => sideSets(s, w).map((S) =>
        nestedSpending(s, all, w, S).map(({ size, amount }) => [amount, cost(size)])))]; }"""
    for case, (gamma, users) in zip(cases, run(function, cases), strict=True):
        problem, downloads = Problem(*case), Counter()
        assert gamma == close(RCS(problem).p_partition)
        for (w, side), layers in zip(problem.pairs(), users, strict=True):
            assert sum(amount for amount, _ in layers) == close(problem.p_side(w, side))
            downloads[w] += sum(amount * cost for amount, cost in layers)
        assert list(downloads.values()) == close([Nested(problem).download] * problem.K)


def test_the_law_of_the_marks_for_each_demand():
    cases = random_cases(7, 5)
    function = "(p, M) => { const s = solve(p, M); return s.messages.map((w) => markLaw(s, w)); }"
    for case, laws in zip(cases, run(function, cases), strict=True):
        problem = Problem(*case, exact=True)
        reach = problem.ranked.p_marks_reach[:, problem.rank[1:]].T
        assert laws == close(-np.diff(reach, append=0))


@pytest.mark.parametrize("name", SCHEMES)
@pytest.mark.parametrize(
    ("popularity", "M"),
    [
        ([3, 8, 1, 5, 1], 1),
        ([9, 20, 4, 1, 2, 6], 2),
        ([7, 2, 30, 1, 4], 2),
        ([5, 1, 9, 2, 2, 7], 3),
    ],
)
def test_every_users_queries_have_exactly_the_packages_law(name, popularity, M):
    scheme = SCHEMES[name](problem := Problem(popularity, M, exact=True))
    users = [(w, sorted(side)) for w, side in problem.pairs()]
    function = f"""((s) => (w, side) => ({LAW})((chance) => queryOf("{name}", s, w, side, chance)))
      (solve({popularity}, {M}))"""
    p_query = Counter()
    for (w, side), outcomes in zip(users, run(function, users), strict=True):
        law = {as_query(problem.K, query): p for query, p in outcomes}
        assert_same_law(law, exact_law(partial(scheme.query, w, side)))
        p_query.update({query: p * problem.p_joint(w, side) for query, p in law.items()})
    assert_same_law(p_query, audit(scheme).p_query)


@pytest.mark.parametrize("name", ["partition", "rcs", "nested", "sieve"])
@pytest.mark.parametrize(("w", "side"), [(2, [1, 4]), (5, [2, 7]), (1, [2, 6])])
def test_seeded_queries_are_drawn_with_the_packages_chances(name, w, side):
    popularity, draws = [9, 20, 4, 1, 2, 6, 5], 8000
    scheme = SCHEMES[name](Problem(popularity, 2, exact=True))
    expected = {q: draws * p for q, p in exact_law(partial(scheme.query, w, side)).items()}
    function = f"""(s) => Array.from({{length: {draws}}},
      (_, i) => queryOf("{name}", s, {w}, {side}, i))"""
    (drawn,) = run(f"() => ({function})(solve({popularity}, 2))", [[]])
    seen = Counter(as_query(7, query) for query in drawn)
    assert seen.keys() <= expected.keys()
    assert stats.chisquare([seen[q] for q in expected], list(expected.values())).pvalue > 1e-3


def test_every_user_really_decodes_the_wanted_picture():
    function = """(K, M) => { const s = solve(Array(K).fill(1), M), all = CONTENTS.slice(0, K);
      return s.messages.flatMap((w) => ["partition", "mds"].map((name) => {
        const side = sideSets(s, w).at(-1), query = queryOf(name, s, w, side, w);
        const held = new Map(side.map((i) => [i, all[i - 1]]));
        const found = String(decode(query, answer(query, all), w, held));
        return CONTENTS.findIndex((content) => String(content) === found) + 1; })); }"""
    found = run(function, sizes(12), ["maths.js", "schemes.js", "parts/contents.js"])
    assert found == [[w for w in range(1, K + 1) for _ in range(2)] for K, _ in sizes(12)]


def test_the_answer_is_the_sums_or_the_vandermonde_rows():
    contents = np.random.default_rng(0).integers(0, 13, (5, 4))
    queries = [{"parts": [[1, 4], [2], [3, 5]]}, {"rows": 3}]
    sums, mixtures = run("answer", [[query, contents.tolist()] for query in queries])
    assert sums == ([[1, 0, 0, 1, 0], [0, 1, 0, 0, 0], [0, 0, 1, 0, 1]] @ contents % 13).tolist()
    assert mixtures == (np.vander(range(1, 6), 3, increasing=True).T @ contents % 13).tolist()


def test_the_sieves_needle_lies_in_its_marks_and_its_drops():
    function = """(seed) => { const s = solve([9, 8, 6, 5, 3, 3, 2, 1, 1], 4);
      const r = sieved(s, 5, [1, 2, 4, 8], seed);
      return [r.own, r.marked.length, r.common, r.dropped, r.point]; }"""
    for own, marks, common, dropped, point in run(function, [[seed] for seed in range(200)]):
        assert np.searchsorted(np.cumsum(own), point) == marks
        assert np.searchsorted(np.cumsum(common), point) == dropped


def test_the_hands_that_unlock_each_card_by_trying_every_combination_of_the_sums():
    rng = np.random.default_rng(0)
    matrices = [rng.random((rng.integers(1, 4), 7)) < 0.55 for _ in range(60)]
    cases = [
        [[(np.flatnonzero(row) + 1).tolist() for row in matrix], 7, 1 + i % 3]
        for i, matrix in enumerate(matrices)
    ]
    found = run("unlockingHands", cases)
    for matrix, (*_, M), hands in zip(matrices, cases, found, strict=True):
        combinations = np.array(list(product(range(13), repeat=len(matrix)))) @ matrix % 13
        supports = {
            frozenset(np.flatnonzero(row) + 1) for row in np.unique(combinations > 0, axis=0)
        }
        for w, hand in enumerate(hands, 1):
            options = [cards - {w} for cards in supports if w in cards and len(cards) <= M + 1]
            least = [cards for cards in options if len(cards) == min(map(len, options))]
            assert set(hand) in least if options else hand is None


def test_the_leak_of_a_plain_partition():
    cases = [*random_cases(6, 6), ([10**12, 1, 10**6, 3, 1], 2), ([10**12, 1, 10**9, 3, 1], 1)]
    reports = [audit(PartitionAndCode(Problem(*case, exact=True))) for case in cases]
    queries = [[{"parts": q.parts} for q in report.p_query] for report in reports]
    function = """([p, M], queries) => { const s = solve(p, M);
      const all = queries.map((q) => partitionPosterior(s, q));
      return [all, all.map((after) => bitsLearned(s.prior, after)), entropy(s.prior)]; }"""
    found = run(function, list(zip(cases, queries, strict=True)), ["maths.js", "leak.js"])
    for report, (posteriors, bits, entropy) in zip(reports, found, strict=True):
        expected = [list(report.posterior(query).values()) for query in report.p_query]
        assert posteriors == close(expected, 1e-8)
        assert np.dot(bits, list(report.p_query.values())) == close(report.leak_bits, 1e-7)
        assert entropy == close(stats.entropy([*map(float, report.prior.values())], base=2))


def test_the_leak_with_a_long_short_box():
    """Outside the short box, 20 cards are hits. So the hand's rest has a hypergeometric law."""
    K, M, hit = 1000, 599, 500
    popularity = np.array([hit] * 20 + [1] * 580 + list(range(1, 401)))
    query = {"parts": [list(range(1, 601)), list(range(601, 1001))]}
    function = "(p, M, query) => partitionPosterior(solve(p, M), query)"
    (found,) = run(function, [[popularity.tolist(), M, query]], ["maths.js", "leak.js"])
    full, short = np.split(popularity, [M + 1])
    hits = np.arange(21)
    outside = short[:, None] + K - M - 1 + hits * (hit - 1)
    means = 1 / outside @ stats.hypergeom(M + 1, 20, K - M - 1).pmf(hits)
    weights = np.concatenate([full / (full + short.sum()), short * means])
    assert found == close(weights / weights.sum(), 1e-8)


def test_values_get_the_digits_that_tell_them_apart():
    cases = [[[329.6, 329.9, 987]], [[10, 10.000196, 60.8942]], [[3.3, 3.3 + 1e-12, 1 / 3]]]
    assert run("(values) => values.map(alike(values))", cases, ["core/words.js"]) == [
        ["329.6", "329.9", "987"],
        ["10", "10.0002", "60.9"],
        ["3.30", "3.30", "0.333"],
    ]


def test_sink_components():
    cases = [[[[2], [1], [2], [5], [6], [4]]], [[[2], [1, 3], [4], [3]]], [[[2], [3], [1]]]]
    assert run("sinks", cases) == [[[1, 2], [4, 5, 6]], [[3, 4]], [[1, 2, 3]]]


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law.name)
def test_the_laws_and_their_limit(law):
    described = companion.widgets.Laws([6], [1], 2).laws[LAWS.index(law)]
    function = "(law) => [drawProfile(law, 20000, seeded(0)), limitRatio(law, 60, 2)]"
    ((sample, limit),) = run(function, [[described]], ["maths.js", "core/random.js"])
    assert stats.ks_2samp(sample, law.draw(np.random.default_rng(0), 20_000)).pvalue > 1e-3
    assert limit == close(20 / (20 + law.limit("RCS", 2)))


def test_typed_numbers_are_read_as_the_package_reads_them():
    rng = np.random.default_rng(0)
    cells = ["5", "300", "1,200", "1,234", "1.200", "7,5", "2.5", "1/2", "1e3", "12%", "x", "1'000"]
    separators = [",", ", ", ";", " ", "\n", "\r\n", "\t"]
    texts = [
        "[5, 3]",
        "5,3,0.5,",
        "5,,1",
        "1 200; 3 400",
        "1.234,5\n2,5",
        "1/0, 2",
        "5, 0",
        "5, -1",
    ]
    texts += [
        rng.choice(separators).join(["5", *rng.choice(cells, 2)][i % 2 :]) for i in range(900)
    ]
    texts = [text for text in texts if not re.match(r"x\r?\n", text)]  # a heading
    function = "(text) => { try { return readTyped(text); } catch (error) { return error.name; } }"
    for text, found in zip(
        texts, run(function, [[t] for t in texts], ["core/typed.js"]), strict=True
    ):
        try:
            expected = [float(x) for x in read_typed(text)]
        except ValueError:
            expected = [0]
        assert found == (expected if min(expected) > 0 else "RangeError"), repr(text)


def test_an_export_that_the_bundle_cannot_join_is_refused(tmp_path):
    (module := tmp_path / "odd.js").write_text("export { a, b };\n", encoding="utf-8")
    with pytest.raises(ValueError, match=r"odd\.js has 'export \{ a, b \};'"):
        bundle.join(str(module))
