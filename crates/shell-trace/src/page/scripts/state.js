// All that the page remembers. The views are drawn from it, and the address is written from it.

import { linkTo, writeAddress } from "./address.js";
import { data } from "./dom.js";
import { joined } from "./text.js";

/**
 * @typedef {object} State
 * @property {string} values As `joined` writes them.
 * @property {string} gaps
 * @property {string} rival
 * @property {string} ties This and the next five are among their `CHOICES`.
 * @property {string} view
 * @property {string} kind
 * @property {string} grain
 * @property {string} layout
 * @property {string} speed
 * @property {number} step In Watch, the insertions that are done.
 * @property {number} part In Watch, the comparisons that are done of the next insertion.
 * @property {number} race In Compare, the comparisons that are done.
 * @property {number} topic The step of the lesson, from 1.
 * @property {number} pick The index that the lesson looks back from, or 0 for the last.
 */

const CHOICES = {
  ties: ["yes", "no"],
  view: ["lesson", "watch", "compare", "table", "practice"],
  kind: ["fill", "gap"],
  grain: ["insertion", "comparison"],
  layout: ["bars", "rows"],
  speed: ["slow", "normal", "fast", "fastest"],
};

/** A place in a run means nothing in another run. */
const START = { step: 0, part: 0, race: 0, pick: 0 };

/** @type {State} */
export const DEFAULTS = {
  values: joined(data.values),
  gaps: data.gaps,
  rival: data.gaps === "shell" ? "ciura" : "shell",
  ties: data.ties ? "yes" : "no",
  view: data.practice ? "practice" : "watch",
  kind: "fill",
  grain: "insertion",
  layout: "bars",
  speed: "normal",
  topic: 1,
  ...START,
};

/** A link has these even if they are the defaults, since it may be opened on a page with others. */
const ALWAYS_WRITTEN = ["values", "gaps", "rival", "ties", "view"];

/** @type {State} Change it only through `update` and `restore`. */
export const state = { ...DEFAULTS };

/** @type {() => void} */
let onChange = () => {};

/** @param {() => void} listener */
export function watchState(listener) {
  onChange = listener;
}

/** In an address, `step` belongs to Compare while that is on show, and `other` to Watch. @param {string} view */
const namesInAddress = (view) => (view === "compare" ? { race: "step", step: "other" } : { race: "other" });

export function link() {
  const written = Object.entries(state).filter(([key, value]) => ALWAYS_WRITTEN.includes(key) || value !== DEFAULTS[key]);
  return linkTo(Object.fromEntries(written.map(([key, value]) => [namesInAddress(state.view)[key] ?? key, value])));
}

/** The texts are taken as they are, and the editor checks them. @param {Record<string, string>} address @returns {State} */
export function parse(address) {
  const parsed = { ...DEFAULTS };
  for (const [key, usual] of Object.entries(DEFAULTS)) {
    const text = address[namesInAddress(address.view)[key] ?? key];
    if (typeof usual === "number") parsed[key] = /^\d+$/.test(text) ? Number(text) : usual;
    else if (CHOICES[key]?.includes(text) ?? text !== undefined) parsed[key] = text;
  }
  return parsed.part > 0 ? { ...parsed, grain: "comparison" } : parsed;
}

/** Takes on what the address already says. @param {State} restored */
export function restore(restored) {
  Object.assign(state, restored);
  onChange();
}

/** @param {Partial<State>} changes @param {boolean} isNewEntry Whether Back should undo it. */
export function update(changes, isNewEntry = false) {
  const differs = (key) => key in changes && changes[key] !== state[key];
  const isChanged = Object.keys(changes).some(differs);
  Object.assign(state, ["values", "gaps"].some(differs) ? START : {}, changes);
  writeAddress(link(), isNewEntry && isChanged);
  onChange();
}

/** A student's answers by problem. They stay in this tab and out of the address, so no link gives them away. */
const answers = new Map();

/** @param {string} problem @returns {string[]} */
export function answersTo(problem) {
  try {
    return answers.get(problem) ?? JSON.parse(sessionStorage.getItem(problem)) ?? [];
  } catch {
    return [];
  }
}

/** @param {string} problem @param {string[]} typed */
export function keepAnswers(problem, typed) {
  answers.set(problem, typed);
  try {
    sessionStorage.setItem(problem, JSON.stringify(typed));
  } catch {
    // Where storage is full or forbidden, they last until the page is closed or reloaded.
  }
}
