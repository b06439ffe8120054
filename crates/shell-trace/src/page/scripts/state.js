// All that the page remembers. The views are drawn from it, and the address is written from it.

import { linkTo, pushAddress, readAddress, replaceAddress } from "./address.js";
import { data } from "./dom.js";
import { OWN_VALUES, checked } from "./fields.js";
import { keep, recall } from "./storage.js";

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
 * @property {Record<string, Draft>} drafts By field. No link carries these or the next.
 * @property {Record<string, { text: string, draft: Draft }>} replaced By field, what was typed
 *   before a button replaced it.
 */

/** @typedef {import("./fields.js").Draft} Draft */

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

/** @type {Omit<State, "drafts" | "replaced">} */
const DEFAULTS = {
  values: OWN_VALUES,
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

/** @type {State} Change it only through `update`, `navigate` and `restore`. */
export const state = { ...DEFAULTS, drafts: {}, replaced: {} };

/**
 * A sheet is what the editor holds. Entries of the history that differ only in their view share one
 * sheet, so Back keeps what was typed since. A button that replaces the values starts a new sheet,
 * so Back undoes that.
 */
const ON_A_SHEET = ["values", "gaps", "rival", "ties", "drafts", "replaced"];

const newSheet = () => `sheet ${Math.random()}`;

/** The key under which the current sheet is kept. */
let sheet = newSheet();

/** @type {() => void} */
let onChange = () => {};

/** @param {() => void} listener */
export function watchState(listener) {
  onChange = listener;
}

/**
 * In an address, `step` belongs to Compare while that is on show, and `other` to Watch.
 * @param {string} view
 */
const namesInAddress = (view) =>
  view === "compare" ? { race: "step", step: "other" } : { race: "other" };

export function link() {
  const written = Object.keys(DEFAULTS).filter(
    (key) => ALWAYS_WRITTEN.includes(key) || state[key] !== DEFAULTS[key],
  );
  return linkTo(
    Object.fromEntries(written.map((key) => [namesInAddress(state.view)[key] ?? key, state[key]])),
  );
}

/**
 * The texts are taken as they are, and are still to be checked.
 * @param {Record<string, string>} address
 * @returns {State}
 */
function parse(address) {
  const parsed = { ...DEFAULTS, drafts: {}, replaced: {} };
  for (const [key, usual] of Object.entries(DEFAULTS)) {
    const text = address[namesInAddress(address.view)[key] ?? key];
    if (typeof usual === "number") parsed[key] = /^\d+$/.test(text) ? Number(text) : usual;
    else if (CHOICES[key]?.includes(text) ?? text !== undefined) parsed[key] = text;
  }
  // A part that only one view has, as in #topic=4, opens that view.
  if (!("view" in address) && "kind" in address) parsed.view = "practice";
  if (!("view" in address) && "topic" in address) parsed.view = "lesson";
  return parsed.part > 0 ? { ...parsed, grain: "comparison" } : parsed;
}

/**
 * @param {State} before
 * @param {Partial<State>} changes
 * @param {string[]} keys
 */
const changesAny = (before, changes, keys) =>
  keys.some((key) => key in changes && changes[key] !== before[key]);

/**
 * @param {State} before
 * @param {Partial<State>} changes
 * @returns {State}
 */
function changed(before, changes) {
  const next = checked(before, { ...before, ...changes });
  return changesAny(before, next, ["values", "gaps"]) ? { ...next, ...START } : next;
}

/** Takes on what the address says, and what was typed on its sheet since. */
export function restore() {
  const address = readAddress();
  sheet = address.sheet ?? newSheet();
  // The check also spells the values as the sheet does, so that 9,4 and 9+4 are the same run.
  const linked = checked(DEFAULTS, parse(address.parts));
  const typedSince = recall(sheet) ?? {};
  Object.assign(state, changed(linked, typedSince));
  const isOutdated = changesAny(linked, typedSince, Object.keys(DEFAULTS));
  replaceAddress(isOutdated ? link() : location.href, sheet);
  onChange();
}

/**
 * A field that is set without a draft loses its old one.
 * @param {Partial<State>} changes
 * @param {(link: string, sheet: string) => void} writeAddress
 */
function applyChanges(changes, writeAddress) {
  const drafts = Object.fromEntries(
    Object.entries(state.drafts).filter(([field]) => !(field in changes)),
  );
  Object.assign(state, changed(state, { drafts, ...changes }));
  keep(sheet, Object.fromEntries(ON_A_SHEET.map((key) => [key, state[key]])));
  writeAddress(link(), sheet);
  onChange();
}

/** @param {Partial<State>} changes */
export function update(changes) {
  applyChanges(changes, replaceAddress);
}

/**
 * As `update`, but the browser's Back button undoes it.
 * @param {Partial<State>} changes
 */
export function navigate(changes) {
  if (changesAny(state, changes, ON_A_SHEET)) sheet = newSheet();
  const isChange = changesAny(state, changes, Object.keys(changes));
  applyChanges(changes, isChange ? pushAddress : replaceAddress);
}
