// Have require.js look for widget modules on this site, wherever it is served from.
requirejs.config({ baseUrl: new URL("vendor/", document.currentScript.src).href });

// ipywidgets hands every label to MathJax 2's queue, which MathJax 3 lacks. Ours hold no TeX.
document.addEventListener("DOMContentLoaded", () => {
  if (window.MathJax) window.MathJax.Hub ??= { Queue() {} };
});
