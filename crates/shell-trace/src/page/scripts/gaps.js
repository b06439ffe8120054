// Reads a catalogue name or a list of gaps, as `--gaps` does.

import { data } from "./dom.js";
import {
  MAX_LISTED_ITEMS,
  Refusal,
  capitalized,
  counted,
  gapsInWords,
  listed,
  shortened,
  splitLink,
} from "./text.js";

/**
 * @typedef {object} Gaps
 * @property {string} text As typed.
 * @property {string} name That of the sequence, or "" for a list.
 * @property {number[]} running The gaps of the passes.
 * @property {bigint[]} skipped The gaps of a list that are too large for the values.
 * @property {string[]} notes A sentence on each way in which `running` differs from the list.
 */

const MAX_GAPS = 200;

/** @param {number[][]} table Pairs of a least argument and its gap, ascending. */
const lookUp = (table, argument) => table.findLast(([least]) => least <= argument)[1];

function gapsOfSequence(text, length) {
  const sequence = data.catalogue.find(({ name }) => name === text.toLowerCase());
  if (!sequence)
    throw new Refusal(
      `No sequence is called “${shortened(text)}”. Choose one from the menu, or type a list such as 5,3,1.`,
    );
  const running = length > 1 ? [lookUp(sequence.first, length)] : [];
  while (running.at(-1) > 1) running.push(lookUp(sequence.next, running.at(-1)));
  return { text, name: sequence.name, running, skipped: [], notes: [] };
}

/**
 * @param {bigint[]} skipped
 * @param {number} length
 */
function noteOnSkipped(skipped, length) {
  const subject =
    skipped.length > MAX_LISTED_ITEMS
      ? `${skipped.length} gaps`
      : capitalized(gapsInWords(skipped));
  const values = counted(length, "value");
  return skipped.length > 1
    ? `${subject} do not fit ${values}, so they are skipped.`
    : `${subject} does not fit ${values}, so it is skipped.`;
}

/**
 * @param {string} typed
 * @param {number} length
 * @returns {Gaps}
 */
export function readGaps(typed, length) {
  const text = typed.trim();
  if (/^\p{L}/u.test(text)) return gapsOfSequence(text, length);
  const words = splitLink(text);
  const stray = words.find((word) => !/^\d{1,20}$/.test(word) || Number(word) === 0);
  if (words.length === 0) throw new Refusal("Type a list such as 5,3,1, or choose a name.");
  if (stray !== undefined)
    throw new Refusal(`“${shortened(stray)}” is not a gap. Gaps are whole numbers from 1 up.`);
  if (words.length > MAX_GAPS && text !== data.gaps)
    throw new Refusal(`${words.length} gaps are above the limit of ${MAX_GAPS}.`);

  const gaps = words.map(BigInt);
  if (gaps.every((gap, index) => index === 0 || gaps[index - 1] < gap)) gaps.reverse();
  const notes = [];
  if (!gaps.includes(1n)) {
    gaps.push(1n);
    notes.push("The final gap 1 was added.");
  }
  const unused = gaps.splice(gaps.indexOf(1n) + 1);
  if (unused.length > 0)
    notes.push(`The sort ends with gap 1, so it never reaches ${listed(unused)}.`);
  const skipped = gaps.filter((gap) => gap > 1 && gap >= length);
  if (skipped.length > 0) notes.push(noteOnSkipped(skipped, length));
  return {
    text,
    name: "",
    running: gaps.filter((gap) => gap < length).map(Number),
    skipped,
    notes,
  };
}
