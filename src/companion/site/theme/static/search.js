// The search page. Sphinx finds the pages; this cleans its snippets and passes the words on.
/* global DOCUMENTATION_OPTIONS, Search, Stemmer, splitQuery, stopwords */

// A page that was opened from disk may not fetch another.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// Once its index has loaded, Sphinx overwrites the box. Keep what was typed meanwhile.
addEventListener("DOMContentLoaded", () => {
  const box = document.querySelector("input[name=q]");
  const typed = box.value;
  if (typed) addEventListener("DOMContentLoaded", () => (box.value = typed));
}, { capture: true });

/** A page's words, without its drawings. Only a formula that reads as plain text is kept. */
Search.htmlToText = (html, anchor) => {
  const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
  const unread = "script, style, svg, pir-widget, .headerlink, .math, .book-python > summary";
  article.querySelectorAll(unread).forEach((element) => element.remove());
  for (const source of article.querySelectorAll(".book-tex")) {
    const tex = source.textContent.replaceAll("$", "");
    source.replaceWith(/[\\^_{]/.test(tex) ? "…" : tex);
  }
  article.querySelectorAll("td, th, summary, figcaption").forEach((cell) => cell.append(" "));
  const part = (anchor && article.querySelector(`[id="${anchor.slice(1)}"]`)) || article;
  return part.textContent.replace(/\s+/g, " ");
};

addEventListener("DOMContentLoaded", () => {
  /** What a word shares with its stem: "queries" should mark "query" too. */
  function root(word) {
    let stem = new Stemmer().stemWord(word);
    while (!word.startsWith(stem)) stem = stem.slice(0, -1);
    return stem.replace(/(?<=...)i$/, "");
  }

  const words = splitQuery((new URLSearchParams(location.search).get("q") ?? "").toLowerCase());
  const mark = words.filter((word) => !stopwords.includes(word)).map(root);
  const results = document.getElementById("search-results");
  const point = () =>
    results.querySelectorAll("a").forEach((a) => (a.search = new URLSearchParams({ mark })));
  new MutationObserver(point).observe(results, { childList: true, subtree: true });
  point();
});
