// What the state's values and gaps come to.

import { data } from "./dom.js";
import { OWN_VALUES, readValues } from "./fields.js";
import { readGaps } from "./gaps.js";
import { noteOnAlphabet } from "./ranks.js";
import { record } from "./sort.js";
import { lettered } from "./ties.js";

/**
 * @typedef {object} Setup
 * @property {string[]} values
 * @property {string[]} labels The values as they are shown.
 * @property {boolean} hasLetters Whether any label tells equal values apart.
 * @property {number[]} ranks
 * @property {string} orderNote Why values with digits are compared as text, or "".
 * @property {string} alphabetNote Why text is not in the order of a dictionary, or "".
 * @property {import("./gaps.js").Gaps} gaps
 * @property {import("./gaps.js").Gaps} rival
 * @property {import("./sort.js").Run} run
 * @property {string[]} notes What a reader of the run must know about its gaps.
 */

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
    from.values === OWN_VALUES &&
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
    alphabetNote: noteOnAlphabet(values, ranks),
    gaps,
    rival,
    run,
    notes,
  };
}
