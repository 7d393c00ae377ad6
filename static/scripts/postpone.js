// In a large device, results that are out of view are redrawn just after a keystroke's frame, instead of before it.

/** @param {Element} part */
function isOutOfView(part) {
  // Asked first, since measuring a part that the browser has skipped would make it lay that part out.
  if (part.checkVisibility?.({ contentVisibilityAuto: true }) === false) return true;
  const { top, bottom } = part.getBoundingClientRect();
  return top > innerHeight || bottom < 0;
}

/** @returns {string} their ids, with spaces between */
export function partsOutOfView() {
  return [...document.querySelectorAll(".large .postponable")].filter(isOutOfView).map((part) => part.id).join(" ");
}

/**
 * The keystroke may have moved a part into view. It is then due before the frame, so that nothing stale is painted.
 * @param {string} ids
 * @returns {Promise<void>}
 */
export function whenDue(ids) {
  const staysOut = (/** @type {string} */ id) => {
    const part = document.getElementById(id);
    return !part || isOutOfView(part);
  };
  return new Promise((resolve) => requestAnimationFrame(() => (ids.split(" ").every(staysOut) ? setTimeout(resolve) : resolve())));
}
