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
  // An entry with a state is the user's own work, which may be newer than its address.
  var isLink = location.hash.length > 1 && history.state === null;
  window.firstModule = { isAnswer: isLink, response: fetch(isLink ? ANSWER_WASM : PAGE_WASM) };
})();
