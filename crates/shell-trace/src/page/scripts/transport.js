// Back, Play, Forward, the scrubber and their keys, for whichever view can be played. Another view
// may bring its own keys.

import { byId } from "./dom.js";
import { state } from "./state.js";

/**
 * @typedef {object} Timeline
 * @property {() => number} position From 0 to `last`. Between two steps it has a fraction.
 * @property {number} last
 * @property {number[]} stops Where Page Up and Page Down lead.
 * @property {(position: number) => void} seek
 * @property {(direction: 1 | -1) => void} step
 */

/** @type {?Timeline} */
let timeline = null;
/** @type {Record<string, () => void>} */
let keys = {};
let timer = null;

/** The milliseconds between two steps. */
export const stepTime = () => ({ slow: 1400, normal: 700, fast: 120, fastest: 16 })[state.speed];

function pause() {
  clearTimeout(timer);
  timer = null;
  byId("play").textContent = "Play";
}

export function showPosition() {
  if (!timeline) return;
  const position = timeline.position();
  Object.assign(byId("scrubber"), { max: timeline.last, value: Math.floor(position) });
  byId("back").setAttribute("aria-disabled", position === 0);
  byId("forward").setAttribute("aria-disabled", position === timeline.last);
  if (position === timeline.last) pause();
}

function advance() {
  const delay = stepTime();
  timer = setTimeout(advance, delay);
  byId("play").textContent = "Pause";
  // At the fastest, even the longest sort ends in some ten seconds.
  const leap = delay < 50 ? Math.ceil(timeline.last / 600) : 1;
  if (leap > 1) timeline.seek(Math.floor(timeline.position()) + leap);
  else timeline.step(1);
}

function togglePlay() {
  if (timer !== null) return pause();
  if (timeline.position() === timeline.last) timeline.seek(0);
  advance();
}

/** @param {number} position */
export function jump(position) {
  pause();
  timeline.seek(position);
}

function stepOnce(direction) {
  pause();
  timeline.step(direction);
}

const KEYS = {
  ArrowLeft: () => stepOnce(-1),
  ArrowRight: () => stepOnce(1),
  PageUp: () => jump(timeline.stops.findLast((stop) => stop < timeline.position()) ?? 0),
  PageDown: () => jump(timeline.stops.find((stop) => stop > timeline.position()) ?? timeline.last),
  Home: () => jump(0),
  End: () => jump(timeline.last),
  " ": togglePlay,
};

/**
 * Whether a key steers the view. The editor keeps all its keys, and a button keeps Space. A menu of
 * the view keeps ↑, ↓ and Enter.
 */
function isKeyOfView({ key, target, altKey, ctrlKey, metaKey, shiftKey }) {
  if (!Object.hasOwn(keys, key) || altKey || ctrlKey || metaKey || shiftKey) return false;
  if (target.matches("#editor *")) return false;
  return key !== " " || !target.matches("button");
}

/**
 * Hands the controls to `next`, and stops playing.
 * @param {import("./main.js").View} next
 */
export function handControlsTo(next) {
  pause();
  timeline = next.timeline ?? null;
  keys = timeline ? KEYS : (next.keys ?? {});
}

export function startTransport() {
  addEventListener("keydown", (event) => {
    if (!isKeyOfView(event)) return;
    event.preventDefault();
    keys[event.key]();
  });
  byId("back").addEventListener("click", KEYS.ArrowLeft);
  byId("forward").addEventListener("click", KEYS.ArrowRight);
  byId("play").addEventListener("click", togglePlay);
  byId("scrubber").addEventListener("input", ({ target }) => jump(Number(target.value)));
}
