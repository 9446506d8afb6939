"""A reader who does just what a picture's hints say reaches the answer, from any state."""

from itertools import product

import pytest
from oracle import Oracle

from companion import widgets
from companion.simulation import wikipedia

# From each state, press the key that the hint asks for until there is no hint.
FOLLOW = """([states, pattern]) => states.map((traits) => {
  const widget = document.querySelector("pir-widget");
  for (const [name, value] of Object.entries(traits)) widget.model.set(name, value);
  widget.model.changed();
  const story = () => widget.querySelector("[role=status]").textContent;
  for (let presses = 0; presses < 300; presses++) {
    const hint = story().match(new RegExp(pattern));
    if (!hint) break;
    const key = hint[2] === "up" ? "ArrowUp" : "ArrowDown";
    widget.querySelector(`[role=slider][aria-label*="${hint[1]}" i]`)
      .dispatchEvent(new KeyboardEvent("keydown", { key }));
  }
  const sliders = [...widget.querySelectorAll("[role=slider]")];
  return [story(), sliders.map((slider) => Number(slider.ariaValueNow))];
})"""


def test_the_coins_hints_lead_to_the_papers_coin(show):
    starts = [*product([0.9, 0.96, 25 / 26, 1], [0.8, 0.832, 5 / 6, 1], [0.9, 0.996, 1])]
    starts += [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1), (25 / 52, 5 / 12, 1 / 2)]
    states = [{"biases": biases, "hint": True} for biases in starts]
    ends = show(widgets.Coin).page.evaluate(FOLLOW, [states, "Turn “(.*?)” (up|down)"])
    for start, (story, biases) in zip(starts, ends, strict=True):
        assert "as cheap as" in story and biases == pytest.approx([25 / 26, 5 / 6, 1]), start


@pytest.mark.parametrize(
    ("biases", "hint"),
    [
        ([1, 1, 1], "“Holds card 1” down"),
        ([1, 5 / 6, 1], "“Wants card 1” down"),
        ([0.93, 5 / 6, 1], "“Wants card 1” up"),
    ],
)
def test_the_hint_names_the_coin_that_is_wrong_but_only_on_request(show, biases, hint):
    shown = show(widgets.Coin, {"biases": biases})
    assert "Turn" not in shown.story
    shown.button("Hint").click()
    assert hint in shown.story


def test_the_cuts_hints_lead_to_the_lowest_bar(show):
    profiles = [[2, 1, 1, 1, 1, 1], [1, 1, 1, 1], [1, 1000, 1, 2], [3, 1, 4, 1, 5]]
    states = [
        {"popularity": popularity, "M": M, "level": level}
        for popularity, M, level in product(profiles, [1, 2], [0, 0.19, 0.34, 1])
    ]
    ends = show(widgets.Cut).page.evaluate(FOLLOW, [states, "Drag (the line) (up|down)"])
    for state, (story, (level, *_)) in zip(states, ends, strict=True):
        lowest = min(Oracle(state["popularity"], state["M"]).given.values())
        assert "This is RCS" in story and level == pytest.approx(float(lowest)), state


@pytest.mark.parametrize("level", [0.15, 0.158, 0.167])
def test_every_bar_that_falls_short_has_an_arrow_however_thin_its_gap(show, level):
    popularity = [20, 10, 4, 3, 2, 1]
    shown = show(widgets.Cut, {"part": "line", "popularity": popularity, "level": level})
    assert shown.value("short") == sum(p < level for p in Oracle(popularity, 1).given.values())


def test_a_line_that_is_too_high_shows_mds_when_that_moves_the_guess_most(show):
    popularity, level = [20, 10, 4, 3, 2, 1], 0.174
    shown = show(widgets.Cut, {"part": "line", "popularity": popularity, "level": level})
    oracle, sent = Oracle(popularity, 1), [0.0] * 6
    for (w, _), height in oracle.given.items():
        sent[w - 1] += oracle.demand[w] * max(height - level, 0)
    assert shown.values("belief") == pytest.approx([p / sum(sent) for p in sent])
    changes = [p / sum(sent) - oracle.demand[w] for w, p in enumerate(sent, 1)]
    lengths = shown.values("shift")
    assert max(map(abs, lengths)) > 30
    assert lengths == pytest.approx([abs(lengths[0] / changes[0]) * change for change in changes])


def test_the_coins_puzzle_shows_what_mixtures_give_away(show):
    shown = show(widgets.Coin)
    shown.button("mixtures").click()
    assert "Nobody sends mixtures" in shown.page.locator(".pir-watcher").text_content()
    shown = show(widgets.Coin, {"biases": [1, 5 / 6, 1], "scheme": "mds"})
    assert shown.values("belief") == pytest.approx([0] + [1 / 5] * 5)


def test_a_solved_puzzle_offers_no_more_help(show):
    shown = show(widgets.Coin)
    shown.button("Show the answer").click()
    assert shown.revealed and shown.button("Hint").count() == 0
    shown.button("Start again").click()
    assert shown.button("Hint").count() == 1


PUZZLES = [
    (widgets.Opening, {"part": "coin"}, {"sent": 5}, [{"sent": 4}, {"sent": 6}]),
    (widgets.Opening, {"part": "cover", "sent": 0}, {"sent": 25}, [{"sent": 24}, {"sent": 26}]),
    (
        widgets.Playground,
        {"challenge": 1, "popularity": [20] + [1] * 7, "scheme": "partition"},
        {"M": 7},
        [{"M": 6}, {"scheme": "rcs"}, {"popularity": [1] * 8}, {"M": 7, "hand": "timer"}],
    ),
    (
        widgets.Playground,
        {"challenge": 2, "popularity": [2] + [1] * 5},
        {"popularity": [100] + [1] * 5},
        [{"popularity": [50] + [1] * 5}, {"popularity": [1] * 10}],
    ),
    (
        widgets.Playground,
        {"challenge": 3, "popularity": [20] * 6},
        {"popularity": [20] * 5 + [1]},
        [{"popularity": [40] + [20] * 5}, {"popularity": [20] * 4 + [1, 1]}],
    ),
    (
        widgets.Playground,
        {"challenge": 4, "popularity": wikipedia(), "M": 100},
        {"scheme": "sieve"},
        [{"scheme": "partition"}, {"scheme": "nested"}, {"M": 1}],
    ),
    (widgets.Coin, {}, {"biases": [25 / 26, 5 / 6, 1]}, [{"biases": [25 / 52, 5 / 12, 1 / 2]}]),
    (widgets.Converse, {"K": 4, "M": 1}, {"sums": [[1, 2], [3, 4]]}, [{"sums": [[1, 2, 3, 4]]}]),
    (
        widgets.Cut,
        {"part": "line", "popularity": [2, 1, 1, 1, 1, 1], "level": 0.1},
        {"level": 5 / 26},
        [{"level": 0.19}, {"level": 0.195}],
    ),
    (widgets.Opening, {"part": "leak"}, {"suspects": [5]}, [{"suspects": [1, 2, 3, 4, 6]}]),
]


@pytest.mark.parametrize(("kind", "start", "answer", "misses"), PUZZLES)
def test_a_puzzle_is_solved_by_its_answer_and_by_no_near_miss(show, kind, start, answer, misses):
    for change in {}, answer, *misses:
        assert show(kind, start | change).solved == (change is answer), change


def test_beating_the_real_cache_does_not_count_as_beating_the_dice(show):
    shown = show(widgets.Server)
    shown.button("Play 200 for me").click()
    assert shown.solved
    shown.button("Timer and dice").click()
    shown.button("Play 200 for me").click()
    assert not shown.solved


def test_a_key_moves_one_step_however_often_the_picture_was_redrawn(show):
    page = show(widgets.Cut).page
    line = page.get_by_role("slider", name="The line c")
    for popularity, M in 2 * [
        *product([[2, 1, 1, 1, 1, 1], [1, 1, 1, 1], [3, 1, 4, 1, 5]], [1, 2])
    ]:
        page.evaluate(FOLLOW, [[{"popularity": popularity, "M": M, "level": 0}], "(no) (hint)"])
        line.press("ArrowUp")
        top = float(line.get_attribute("aria-valuemax"))
        assert float(line.get_attribute("aria-valuenow")) == pytest.approx(top / 50)
