// In a large device, results that are out of view are redrawn after a keystroke's frame, instead of before it.

/** Long enough for the browser to have finished that frame. */
const DELAY_MS = 40;

/**
 * @param {string} id
 * @returns {boolean} false if there is no such part
 */
export function isOutOfView(id) {
  const part = document.getElementById(id);
  if (!part) return false;
  // Asked first, since measuring a part that the browser has skipped would make it lay that part out.
  if (part.checkVisibility?.({ contentVisibilityAuto: true }) === false) return true;
  const { top, bottom } = part.getBoundingClientRect();
  return top > innerHeight || bottom < 0;
}

/**
 * The keystroke or a scroll may bring a part into view. It is then due before that frame, so nothing stale is painted.
 * @param {string} ids with spaces between
 * @returns {Promise<void>}
 */
export function whenDue(ids) {
  return new Promise((resolve) => {
    const due = () => {
      removeEventListener("scroll", due);
      resolve();
    };
    addEventListener("scroll", due);
    requestAnimationFrame(() => (ids.split(" ").every(isOutOfView) ? setTimeout(due, DELAY_MS) : due()));
  });
}
