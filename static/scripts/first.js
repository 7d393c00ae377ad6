// Runs before the rest of the page has arrived, in any browser: so it is written in the JavaScript of 2009.

(function () {
  var isRecent =
    typeof WebAssembly === "object" &&
    "popover" in HTMLElement.prototype &&
    CSS.supports("content", '"a" / ""');
  if (!isRecent) {
    document.addEventListener("DOMContentLoaded", function () {
      var app = document.getElementById("app");
      var message = document.getElementById("too-old");
      if (app && app.parentNode) app.parentNode.removeChild(app);
      if (message) message.removeAttribute("hidden");
    });
    return;
  }
  // After a reload, or on an entry that the page has marked, the user's work may be newer than the address.
  var navigation = /** @type {PerformanceNavigationTiming | undefined} */ (performance.getEntriesByType("navigation")[0]);
  var isLink = location.hash.length > 1 && history.state === null && !(navigation && navigation.type === "reload");
  window.firstModule = { isAnswer: isLink, response: fetch(isLink ? ANSWER_WASM : PAGE_WASM) };
})();
