// How the prose drives the pictures: dotted words, guesses, covered answers and walks.
// Without this script, all of it is plain text. It runs before the page is parsed, so that a walk
// is on its picture from the first, and nothing moves.

(() => {
  const element = (tag, props, ...children) => {
    const made = Object.assign(document.createElement(tag), props);
    made.append(...children);
    return made;
  };
  const send = (type, picture, traits) => picture.dispatchEvent(new CustomEvent(type, { detail: JSON.parse(traits) }));

  /** Mark these words, one of a list's `data-guess` options, as the reader's answer. */
  function judgeGuess(words) {
    const list = words.closest("ul");
    for (const option of list.querySelectorAll("[data-guess]")) option.ariaPressed = option === words;
    list.querySelector("output").replaceChildren(element("b", {}, words.dataset.guess === "right" ? "Right." : "No."), ` ${words.dataset.reply}`);
  }

  /** Words with `data-above` or `data-below` give those traits to the next picture that way. */
  function linkWordsToPictures(article) {
    const pictures = [...article.querySelectorAll("pir-widget")];
    for (const list of article.querySelectorAll("ul:has([data-guess])")) {
      list.append(element("li", {}, element("output")));
    }
    for (const words of article.querySelectorAll("[data-above], [data-below]")) {
      const { above, below } = words.dataset;
      const follows = (picture) =>
        words.compareDocumentPosition(picture) & Node.DOCUMENT_POSITION_FOLLOWING;
      const picture = above ? pictures.findLast((p) => !follows(p)) : pictures.find(follows);
      Object.assign(words, { role: "button", tabIndex: 0, title: words.dataset.guess ? "" : "Show this in the picture" });
      words.classList.add("book-shows");
      words.addEventListener("click", () => {
        if (words.dataset.guess) judgeGuess(words);
        const behavior = matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth";
        picture.querySelector(".book-walk button:nth-last-child(2)")?.click(); // a walk ends first
        send("show", picture, above ?? below);
        const drawing = picture.querySelector(".book-walk ~ .pir") ?? picture; // a walk's steps may stay out of sight
        drawing.scrollIntoView({ behavior, block: drawing.offsetHeight > 0.9 * innerHeight ? "start" : "nearest" });
      });
      words.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        words.click();
      });
    }
  }

  /**
   * Cover the paragraph after a picture. To press the cover is to give up: it presses the words that
   * `telling` finds, which show the answer in the picture. Returns a function to uncover it.
   */
  function coverAfter(picture, words, telling) {
    const answer = picture.closest(".cell").nextElementSibling;
    if (!answer?.matches("p")) return () => {};
    const cover = element("button", { className: "book-cover" }, element("span", {}, `Hidden until you ${words}. `), "Show the answer");
    answer.prepend(cover);
    cover.addEventListener("click", () => {
      cover.remove();
      telling(answer)?.click();
    });
    answer.addEventListener("focusin", ({ target }) => target !== cover && cover.remove());
    return () => cover.remove();
  }

  /** The answer to a puzzle or a question is covered until the reader has solved it, or guessed. */
  function coverAnswers(article) {
    let pressed = false; // to drag past the answer is not to find it
    for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
      addEventListener(type, () => (pressed = type === "pointerdown"), true);
    }
    for (const goal of article.querySelectorAll(".pir-goal")) {
      const uncover = coverAfter(goal, "solve it", (answer) => answer.querySelector("[data-above]"));
      const check = () => !pressed && goal.dataset.solved === "true" && uncover();
      new MutationObserver(check).observe(goal, { attributes: true });
      addEventListener("pointerup", () => requestAnimationFrame(check));
    }
    for (const list of article.querySelectorAll("ul:has([data-guess])")) {
      const uncover = coverAfter(list.nextElementSibling, "guess", () => list.querySelector("[data-guess=right]"));
      list.addEventListener("click", ({ target }) => target.closest("[data-guess]") && uncover());
    }
  }

  /**
   * Where a picture stays in view beside its steps, they share out the scrolling for which it is
   * whole on the screen. That ends once the reader takes a hand, so that their work is not undone.
   */
  function followScrolling(picture, count, go) {
    const [drawing, masthead] = [picture.querySelector(".pir"), document.querySelector(".book-masthead")];
    let [following, tallest] = [true, 0];
    for (const type of ["click", "pointerup", "input", "keydown"]) picture.addEventListener(type, () => (following = false), true);
    addEventListener("scroll", () => {
      const [beside, { top, bottom }] = [getComputedStyle(drawing).position === "sticky", picture.getBoundingClientRect()];
      picture.classList.toggle("book-in-margin", beside && top < 0.7 * innerHeight && bottom > 0);
      if (!following || !beside) return;
      tallest = Math.max(tallest, drawing.offsetHeight); // or a taller step would flicker
      const [done, left] = [innerHeight - top - tallest, bottom - tallest - masthead.offsetHeight];
      go(Math.min(Math.max(Math.floor(((count + 0.4) * done) / Math.max(done + left, 1)), 0), count - 1)); // the last has controls, and needs longer
    });
  }

  /** A list whose items have `data-step` moves onto the picture after it, which shows one item at a time. */
  function walk(picture) {
    const list = picture.closest(".cell")?.previousElementSibling;
    if (!list?.matches("ol:has([data-step])")) return;
    const steps = [...list.children];
    let at = 0;
    const places = steps.map((_, i) => element("button", { ariaLabel: `Step ${i + 1}`, onclick: () => go(i) }, i + 1));
    const next = element("button", { className: "book-next", onclick: () => go((at + 1) % steps.length) });
    function go(to) {
      at = to;
      const last = at === steps.length - 1;
      steps.forEach((step, i) => (step.ariaCurrent = places[i].ariaCurrent = i === at ? "step" : null));
      next.textContent = last ? "Replay" : "Next";
      picture.classList.toggle("book-guided", !last);
      send("begin", picture, steps[at].querySelector("[data-step]").dataset.step);
    }
    const moveOn = (to) => to !== at && go(to);
    steps.forEach((step, i) => step.addEventListener("click", () => moveOn(i)));
    list.ariaLive = "polite";
    picture.prepend(element("div", { className: "book-walk" }, list, element("div", {}, ...places, next)));
    go(0);
    followScrolling(picture, steps.length, moveOn);
  }

  const hiding = !location.search; // a search must show what it found
  if (hiding) addEventListener("drawn", ({ target }) => walk(target));
  addEventListener("DOMContentLoaded", () => {
    const article = document.querySelector("article");
    linkWordsToPictures(article);
    if (hiding) coverAnswers(article);
  });
})();
