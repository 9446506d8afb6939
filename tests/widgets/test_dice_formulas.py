"""The browser's dice scheme and game, run by Node, against the package and the oracle."""

from collections import Counter
from fractions import Fraction as F
from functools import partial

import numpy as np
import pytest
from oracle import cache_users, dice_law
from scipy import stats
from widgets import test_formulas as browser

from companion import Cache, Dice, Hands, Query, download_lower_bound
from companion.simulation import wikipedia

run = partial(browser.run, modules=("dice.js", "game.js", "pictures/throws.js"))
LAW = f"""((draw) => ({browser.LAW})(({{ choose }}) =>
  draw({{ choose, below: (n) => choose(Array(n).fill(1)) }})))"""
CACHES = [
    [F(1, 2), F(1, 3), F(1, 4)],
    [F(2, 5), F(9, 10), F(3, 10), F(3, 5)],
    [F(1), F(1, 2), F(2, 7)],
]


def floats(chances):
    return [float(p) for p in chances]


def tuples(lists):
    return tuple(map(tuple, lists))


@pytest.mark.parametrize("p_held", CACHES)
def test_every_users_queries_have_exactly_the_packages_law(p_held):
    dice = Dice(cache := Cache(p_held, exact=True))
    users = [(w, sorted(held)) for w, held in cache.pairs()]
    function = f"(w, held) => {LAW}((chance) => diceQuery({floats(p_held)}, w, held, chance).parts)"
    for user, outcomes in zip(users, run(function, users), strict=True):
        law = {Query.sums(cache.K, parts): p for parts, p in outcomes}
        browser.assert_same_law(law, browser.exact_law(partial(dice.query, *user)))


@pytest.mark.parametrize("p_held", CACHES)
def test_every_wish_sends_the_law_of_a_plain_throw(p_held):
    function = f"(p, w) => {LAW}((chance) => diceQuery(p, w, drawHeld(p, chance), chance).parts)"
    for outcomes in run(function, [(floats(p_held), w) for w in range(1, len(p_held) + 1)]):
        browser.assert_same_law({tuples(parts): p for parts, p in outcomes}, dice_law(p_held))


def test_chances_downloads_bounds_and_hits():
    rng = np.random.default_rng(0)
    cases = [(list(wikipedia()), size) for size in (1, 10, 100, 400, 987)]
    cases += [((10 ** rng.uniform(0, 12, K)).tolist(), K // 2) for K in (2, 3, 7, 40, 2000)]
    function = """(counts, size) => [timerCache(counts, size), chosenCache(counts.length, size)]
      .map((p) => [diceDownload(p), cacheBound(p), hitRate(counts, p), ...p])"""
    for (counts, size), found in zip(cases, run(function, cases), strict=True):
        chosen = Cache(Cache.chosen(len(counts), size).p_held, counts)
        for cache, values in zip([Cache.timer(counts, size), chosen], found, strict=True):
            expected = [Dice(cache).download, download_lower_bound(cache), cache.hit_rate]
            assert values == pytest.approx([*expected, *cache.p_held], rel=1e-7, abs=1e-10)


def test_a_deal_has_exactly_the_packages_law():
    cache = Cache([1 - (1 - a) ** 3 for a in (F(1, 2), F(1, 3), F(1, 5))], exact=True)
    function = f"(p) => {LAW}((chance) => dealHands(p, [1, 3], 3, chance))"
    (outcomes,) = run(function, [[floats(cache.p_held)]])
    browser.assert_same_law(
        {tuple(map(frozenset, hands)): p for hands, p in outcomes},
        browser.exact_law(lambda chance: Hands(cache, {1, 3}, 3, chance).unused),
    )


def test_the_throws_user_and_throw_go_together_as_in_the_scheme():
    p_held, draws = [F(4, 5), F(2, 5), F(1, 3)], 12_000
    dice = Dice(Cache(p_held, exact=True))
    expected = {
        (held, query): draws * float(p_user) * p
        for held, p_user in cache_users(p_held).items()
        for query, p in browser.exact_law(partial(dice.query, 3, held)).items()
    }
    function = f"""(p) => Array.from({{ length: {draws} }}, (_, seed) => throwAndUser(p, 3, seed))
      .map(({{ held, faces }}) => [held, boxesOf(faces).parts])"""
    (drawn,) = run(function, [[floats(p_held)]])
    seen = Counter((frozenset(held), Query.sums(3, parts)) for held, parts in drawn)
    assert seen.keys() == expected.keys()
    assert stats.chisquare([seen[key] for key in expected], [*expected.values()]).pvalue > 1e-3


@pytest.mark.parametrize("rule", ["richestBox(game, round)", "0"])
def test_no_rule_beats_the_blind_score_under_the_dice(rule):
    function = f"""(counts) => {{ const game = gameOf("dice", counts, 4); let score = NO_SCORE;
      for (let seed = 0; seed < 10000; seed++) {{
        const round = playRound(game, seed); score = scored(score, game, round, {rule}); }}
      return score; }}"""
    (score,) = run(function, [[[1 / i for i in range(1, 21)]]])
    assert abs(score["wins"] - score["blind"]) < 3 * score["blind"] ** 0.5


@pytest.mark.parametrize("setting", ["uniform", "timer", "dice"])
@pytest.mark.parametrize(("K", "size"), [(20, 4), (2, 1)])
def test_the_richest_box_is_a_real_one_by_the_chapters_rule(setting, K, size):
    counts = [1 / i for i in range(1, K + 1)]
    excess = Cache.timer(counts, size).p_held - size / K
    function = """(...inputs) => Array.from({ length: 200 }, (_, seed) => {
      const game = gameOf(...inputs), round = playRound(game, seed);
      const picked = richestBox(game, round);
      return [round.boxes.slice(0, round.sums), picked, scored(NO_SCORE, game, round, picked)];
    })"""
    (rounds,) = run(function, [[setting, counts, size]])
    for boxes, picked, score in rounds:
        richness = [sum(excess[i - 1] for i in box) / len(box) ** 0.5 for box in boxes]
        if boxes:
            assert richness[picked] == pytest.approx(max(richness))
        else:
            assert picked is None and score == {"rounds": 1, "wins": 0, "blind": 0}


def test_a_score_is_called_a_leak_only_if_luck_rarely_reaches_it():
    scores = [(n, k, p) for n in (1, 3, 10, 60) for k in range(n + 1) for p in (0.05, 0.24, 0.9)]
    function = "(rounds, wins, p) => defiesLuck({ rounds, wins, blind: rounds * p })"
    for (n, k, p), leaks in zip(scores, run(function, scores), strict=True):
        tail = min(stats.binom.sf(k - 1, n, p), stats.binom.cdf(k, n, p))
        assert tail < 1e-3 if leaks else tail > 5e-5
