// The part of the address after the #, and the browser's history of it.

/**
 * Browsers ignore or refuse a page that changes its address about a hundred times in ten seconds.
 */
const MAX_WRITES_PER_PERIOD = 50;
const PERIOD_IN_MS = 10000;
const RETRY_DELAY_IN_MS = 300;

let recentWrites = 0;
/** @type {?{ link: string, sheet: string }} */
let pending = null;

/**
 * The parts of the address, and the sheet that its entry in the history was written with, if any.
 * @returns {{ parts: Record<string, string>, sheet?: string }}
 */
export function readAddress() {
  const text = location.hash.slice(1);
  pending = null;
  // A bare number, as in #9, is the step.
  const parts = /^\d+$/.test(text) ? { step: text } : Object.fromEntries(new URLSearchParams(text));
  return { parts, sheet: history.state?.sheet };
}

/** @param {Record<string, string | number>} parts */
export const linkTo = (parts) =>
  `${location.href.split("#")[0]}#${String(new URLSearchParams(parts)).replaceAll("%2C", ",")}`;

/** @param {"replaceState" | "pushState"} method */
function flush(method = "replaceState") {
  try {
    if (pending !== null) history[method]({ sheet: pending.sheet }, "", pending.link);
  } catch {
    // A page in a sandboxed frame may not change its address, and works without.
  }
  pending = null;
}

/** Counts a write against the browser's limit. */
function countWrite() {
  recentWrites += 1;
  setTimeout(() => (recentWrites -= 1), PERIOD_IN_MS);
}

/**
 * Changes the current entry of the history, at once or as soon as the browser allows.
 * @param {string} link
 * @param {string} sheet
 */
export function replaceAddress(link, sheet) {
  const isWaiting = pending !== null;
  pending = { link, sheet };
  if (isWaiting) return;
  if (recentWrites >= MAX_WRITES_PER_PERIOD) {
    setTimeout(() => flush(), RETRY_DELAY_IN_MS);
    return;
  }
  countWrite();
  flush();
}

/**
 * Adds an entry to the history, so that Back returns to the address before.
 * @param {string} link
 * @param {string} sheet
 */
export function pushAddress(link, sheet) {
  flush();
  pending = { link, sheet };
  countWrite();
  flush("pushState");
}
