// Have require.js look for widget modules on this site, wherever it is served from, and for the
// widget manager's fonts beside the manager, which may be on a CDN.
{
  const { src, dataset } = document.currentScript;
  const fonts = new URL(".", new URL(dataset.manager, src)).href.slice(0, -1);
  requirejs.config({
    baseUrl: new URL("vendor/", src).href,
    paths: { "@jupyter-widgets/html-manager/dist": fonts },
  });
}

// ipywidgets hands every label to MathJax 2's queue, which MathJax 3 lacks. Ours hold no TeX.
document.addEventListener("DOMContentLoaded", () => {
  if (window.MathJax) window.MathJax.Hub ??= { Queue() {} };
});
