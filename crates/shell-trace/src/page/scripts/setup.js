// What the state's values and gaps come to.

import { data } from "./dom.js";
import { readGaps } from "./gaps.js";
import { rank } from "./ranks.js";
import { record } from "./sort.js";
import { DEFAULTS } from "./state.js";
import { splitLink } from "./text.js";
import { lettered } from "./ties.js";

/**
 * @typedef {object} Setup
 * @property {string[]} values
 * @property {string[]} labels The values as they are shown.
 * @property {boolean} hasLetters Whether any label tells equal values apart.
 * @property {number[]} ranks
 * @property {string} orderNote Why values with digits are compared as text, or "".
 * @property {import("./gaps.js").Gaps} gaps
 * @property {import("./gaps.js").Gaps} rival
 * @property {import("./sort.js").Run} run
 * @property {string[]} notes What a reader of the run must know about its gaps.
 */

/**
 * The values of a state or an address.
 * @param {string} text
 */
export const readValues = (text) =>
  rank(text.trim() === DEFAULTS.values ? data.values : splitLink(text));

/**
 * @param {import("./state.js").State} from
 * @returns {Setup}
 */
export function setUp(from) {
  const { values, ranks, note: orderNote } = readValues(from.values);
  const gaps = readGaps(from.gaps, values.length);
  const rival = readGaps(from.rival, values.length);
  const hasLetters = from.ties === "yes" && new Set(ranks).size < ranks.length;
  const isCut =
    from.values === DEFAULTS.values &&
    from.gaps === data.gaps &&
    data.passes !== null &&
    data.passes < gaps.running.length;
  const run = record(ranks, isCut ? gaps.running.slice(0, data.passes) : gaps.running);
  const notes = [
    ...gaps.notes,
    isCut ? `This run stops after pass ${data.passes} of ${gaps.running.length}.` : "",
  ];
  return {
    values,
    labels: hasLetters ? lettered(values, ranks) : values,
    hasLetters,
    ranks,
    orderNote,
    gaps,
    rival,
    run,
    notes,
  };
}
