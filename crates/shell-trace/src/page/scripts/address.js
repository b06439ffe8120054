// Keeps the state of the page after the # of its address, so that a link restores it.

/** Browsers ignore or refuse a page that changes its address about a hundred times in ten seconds. */
const [MOST_AT_ONCE, WINDOW, DELAY] = [50, 10000, 300];

let recentWrites = 0;
let pending = null;

/** A bare number, as in #9, is the step. @returns {Record<string, string>} */
export function readAddress() {
  const text = location.hash.slice(1);
  pending = null;
  return /^\d+$/.test(text) ? { step: text } : Object.fromEntries(new URLSearchParams(text));
}

function flush() {
  try {
    if (pending !== null) history.replaceState(null, "", `${location.href.split("#")[0]}#${pending}`);
  } catch {
    // A page in a sandboxed frame may not change its address, and works without.
  }
  pending = null;
}

/** @param {Record<string, string | number>} state */
export function writeAddress(state) {
  const isWaiting = pending !== null;
  pending = String(new URLSearchParams(state)).replaceAll("%2C", ",");
  if (isWaiting) return;
  if (recentWrites >= MOST_AT_ONCE) return void setTimeout(flush, DELAY);
  recentWrites += 1;
  setTimeout(() => (recentWrites -= 1), WINDOW);
  flush();
}
