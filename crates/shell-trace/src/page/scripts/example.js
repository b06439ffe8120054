// The values and gaps that a step of the lesson shows, and a note on every way in which they are
// not the user's own.

import { readGaps } from "./gaps.js";
import { record } from "./sort.js";
import { counted, gapsInWords, sentences } from "./text.js";

/**
 * @typedef {object} Example
 * @property {string[]} labels
 * @property {number[]} ranks
 * @property {import("./gaps.js").Gaps} fitted What the typed gaps come to for this many values.
 * @property {number[]} gaps The gaps above 1 that run.
 * @property {import("./sort.js").Run} run
 */

export const MAX_LESSON_VALUES = 60;
const STAND_IN_VALUES = [81, 94, 11, 96, 12, 35, 17, 95, 28, 58, 41, 75, 15, 65, 7];
const STAND_IN_GAPS = "5,3,1";

/**
 * @param {string[]} labels
 * @param {number[]} keys
 * @param {string} typedGaps
 * @returns {Example}
 */
export function exampleOf(labels, keys, typedGaps) {
  const ranks = keys.map((key) => keys.filter((other) => other < key).length);
  const fitted = readGaps(typedGaps, ranks.length);
  const gaps = fitted.running.filter((gap) => gap > 1);
  return { labels, ranks, fitted, gaps, run: record(ranks, [...gaps, 1]) };
}

/**
 * How the gaps of `example` differ from what the editor shows.
 * @param {Example} example
 * @param {import("./setup.js").Setup} setup
 */
function noteOnGaps({ fitted, ranks }, setup) {
  const hasOtherGaps = fitted.name !== "" && String(fitted.running) !== String(setup.gaps.running);
  if (!hasOtherGaps) return sentences(fitted.notes);
  return `For ${counted(ranks.length, "value")}, the sequence ${fitted.name} has ${gapsInWords(fitted.running)}.`;
}

/**
 * The user's values and gaps, as far as they can show the point of `topic`.
 * @param {import("./setup.js").Setup} setup
 * @param {import("./topics.js").Topic} topic
 * @returns {{ example: Example, note: string }}
 */
export function exampleFor(setup, { lack, usesGaps }) {
  const labels = setup.labels.slice(0, MAX_LESSON_VALUES);
  const ranks = setup.ranks.slice(0, MAX_LESSON_VALUES);
  const isCut = ranks.length < setup.ranks.length;
  const cutNote = isCut
    ? `The lesson uses only the first ${MAX_LESSON_VALUES} of your ${setup.ranks.length} values.`
    : "";
  const gapsNote = (example) => (usesGaps ? noteOnGaps(example, setup) : "");
  const lackOf = (example) =>
    lack(example, isCut ? `your first ${MAX_LESSON_VALUES} values` : "your values");
  const own = exampleOf(labels, ranks, setup.gaps.text);
  if (!lackOf(own)) return { example: own, note: sentences([cutNote, gapsNote(own)]) };

  const withOtherValues = (gaps) => exampleOf(STAND_IN_VALUES.map(String), STAND_IN_VALUES, gaps);
  const withOtherGaps = exampleOf(labels, ranks, STAND_IN_GAPS);
  const standIns = [
    { replaced: "values", example: withOtherValues(setup.gaps.text) },
    // Gaps that stand in must all run, or the step would advise on gaps that nobody typed.
    withOtherGaps.fitted.skipped.length === 0 && { replaced: "gaps", example: withOtherGaps },
    { replaced: "values and gaps", example: withOtherValues(STAND_IN_GAPS) },
  ].filter(Boolean);
  const { replaced, example } =
    standIns.find((standIn) => !lackOf(standIn.example)) ?? standIns.at(-1);
  // A note on gaps speaks of the picture, and so not of the values that the picture leaves out.
  const notes = [
    cutNote,
    lackOf(own),
    `So this step shows other ${replaced} than yours.`,
    replaced === "values" ? gapsNote(example) : "",
  ];
  return { example, note: sentences(notes) };
}
