// The part of the address after the #, and the browser's history of it.

/** Browsers ignore or refuse a page that changes its address about a hundred times in ten seconds. */
const [MOST_AT_ONCE, WINDOW, DELAY] = [50, 10000, 300];

let recentWrites = 0;
/** @type {?string} */
let pending = null;

/** A bare number, as in #9, is the step. @returns {Record<string, string>} */
export function readAddress() {
  const text = location.hash.slice(1);
  pending = null;
  return /^\d+$/.test(text) ? { step: text } : Object.fromEntries(new URLSearchParams(text));
}

/** @param {Record<string, string | number>} parts */
export const linkTo = (parts) => `${location.href.split("#")[0]}#${String(new URLSearchParams(parts)).replaceAll("%2C", ",")}`;

/** @param {"replaceState" | "pushState"} method */
function flush(method = "replaceState") {
  try {
    if (pending !== null) history[method](null, "", pending);
  } catch {
    // A page in a sandboxed frame may not change its address, and works without.
  }
  pending = null;
}

/** @param {string} link @param {boolean} isNewEntry Whether Back should return to the address before. */
export function writeAddress(link, isNewEntry) {
  if (isNewEntry) flush();
  const isWaiting = pending !== null;
  pending = link;
  if (isWaiting) return;
  if (recentWrites >= MOST_AT_ONCE && !isNewEntry) return void setTimeout(() => flush(), DELAY);
  recentWrites += 1;
  setTimeout(() => (recentWrites -= 1), WINDOW);
  flush(isNewEntry ? "pushState" : "replaceState");
}
