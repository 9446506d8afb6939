// What every page does once it is parsed. Each page reads well without it.

(() => {
  const article = document.querySelector("article");
  const SCROLLING = "pre, .book-lines, .pir-table";
  const SMALLEST = 0.72; // a formula that would need smaller type scrolls instead

  function offerThemes() {
    const [button, root] = [document.getElementById("book-theme"), document.documentElement];
    const system = matchMedia("(prefers-color-scheme: dark)");
    const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
    const show = () => button.setAttribute("aria-pressed", isDark());
    button.addEventListener("click", () => {
      root.dataset.theme = isDark() ? "light" : "dark";
      show();
      localStorage.theme = root.dataset.theme;
    });
    system.addEventListener("change", show);
    show();
    button.hidden = false;
  }

  /** The experiments open and close together, on every page, and the one clicked stays in place. */
  function linkExperiments() {
    const folds = [...article.querySelectorAll(".book-python")];
    const show = (open) => folds.forEach((fold) => (fold.open = open));
    for (const { firstElementChild: summary } of folds) {
      summary.addEventListener("click", (event) => {
        const [open, { top }] = [!summary.parentElement.open, summary.getBoundingClientRect()];
        event.preventDefault();
        show(open);
        scrollBy(0, summary.getBoundingClientRect().top - top);
        localStorage.python = open ? "shown" : "hidden";
      });
    }
    try {
      show(localStorage.python !== "hidden");
    } catch {
      // A browser that refuses storage shows the code.
    }
  }

  /** Shrink each formula whose widest piece overflows. */
  function fit() {
    const formulas = [...article.querySelectorAll(".book-lines")];
    formulas.forEach((formula) => (formula.style.fontSize = ""));
    const scales = formulas.map((formula) => {
      const widths = [...formula.querySelectorAll(".math")].map((piece) => piece.offsetWidth);
      return (formula.clientWidth - 2) / Math.max(...widths);
    });
    formulas.forEach((formula, i) => {
      if (scales[i] > 0 && scales[i] < 1) {
        formula.style.fontSize = `${Math.max(scales[i], SMALLEST)}em`;
      }
    });
    article.querySelectorAll(SCROLLING).forEach(signOverflow);
  }

  /** Show that a box holds more than it shows, and let the keyboard scroll it. */
  function signOverflow(box) {
    const overflows = box.scrollWidth > box.clientWidth;
    if (overflows) box.tabIndex = 0;
    box.classList.toggle("book-more", overflows && !box.scrollLeft);
  }

  /** Show in the margin which section is being read. */
  function followSections() {
    const links = [...document.querySelectorAll(".book-sections > ul > li > ul > li > a")];
    const top = (link) => document.getElementById(link.hash.slice(1)).getBoundingClientRect().top;
    addEventListener("scroll", () => {
      const atTheEnd = scrollY + innerHeight > document.documentElement.scrollHeight - 2;
      const current = links.findLast((link) => atTheEnd || top(link) < innerHeight / 3);
      links.forEach((link) => link.setAttribute("aria-current", link === current));
    });
  }

  /** Beside a formula or a word that is pointed at or tapped, show what it means. */
  function explainSymbols() {
    const key = document.getElementById("book-symbols");
    if (!key) return;
    addEventListener("keydown", (event) => event.key === "Escape" && (key.hidden = true));
    addEventListener("mouseover", ({ target }) => {
      const formula = target.closest(".math, .book-word")?.closest("[data-symbols]");
      key.hidden = !formula;
      if (!formula) return;
      const used = formula.dataset.symbols.split(" ");
      [...key.children].forEach((row, i) => (row.hidden = !used.includes(`${i}`)));
      const { left, width, top, bottom } = formula.getBoundingClientRect();
      const room = document.documentElement.clientWidth - key.offsetWidth - 8;
      key.style.left = `${Math.max(Math.min(left + (width - key.offsetWidth) / 2, room), 8)}px`;
      const fits = bottom + key.offsetHeight + 12 < innerHeight;
      key.style.top = `${scrollY + (fits ? bottom + 6 : top - key.offsetHeight - 6)}px`;
    });
  }

  /** Mark the words that a search was for, open the folds that hide them, and go to the first. */
  function markWords() {
    const roots = new URLSearchParams(location.search).get("mark")?.match(/[\p{L}\p{N}_]+/gu);
    if (!roots || !CSS.highlights) return;
    const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(${roots.join("|")})[\\p{L}\\p{N}]*`, "giu");
    const [walker, marks] = [document.createTreeWalker(article, NodeFilter.SHOW_TEXT), []];
    for (let text; (text = walker.nextNode()); ) {
      if (text.parentElement.closest("svg, script, pir-widget, .math, .book-tex")) continue;
      for (const { index, 0: word } of text.data.matchAll(pattern)) {
        const mark = new Range();
        mark.setStart(text, index);
        mark.setEnd(text, index + word.length);
        marks.push(mark);
      }
    }
    CSS.highlights.set("found", new Highlight(...marks));
    if (location.hash || !marks.length) return;
    const places = marks.map((mark) => mark.startContainer.parentElement);
    const first = places.find((place) => place.checkVisibility()) ?? places[0];
    for (let fold = first; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    first.scrollIntoView({ block: "center" });
  }

  offerThemes();
  linkExperiments();
  explainSymbols();
  followSections();
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    fit();
    await document.fonts.ready;
    fit();
    markWords();
  });
  addEventListener("resize", fit);
  document.fonts.addEventListener("loadingdone", fit);
  article.addEventListener("toggle", fit, true);
  article.addEventListener("scroll", ({ target }) => target.matches(SCROLLING) && signOverflow(target), true);
})();
