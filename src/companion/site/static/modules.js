// Have require.js look for widget modules on this site, wherever it is served from.
requirejs.config({ baseUrl: new URL("vendor/", document.currentScript.src).href });
