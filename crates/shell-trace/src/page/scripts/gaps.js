// Reads a catalogue name or a list of gaps, as `--gaps` does.

import { data } from "./dom.js";
import { insideFrame, withoutName } from "./printed.js";
import { narrowed } from "./ranks.js";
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

/**
 * @param {string} name
 * @param {number} length
 * @returns {Omit<Gaps, "text">}
 */
function gapsOfSequence(name, length) {
  const sequence = data.catalogue.find((entry) => entry.name === name.toLowerCase());
  if (!sequence)
    throw new Refusal(
      `No sequence is called “${shortened(name)}”. Choose one from the menu, or type a list such as 5,3,1.`,
    );
  const running = length > 1 ? [lookUp(sequence.first, length)] : [];
  while (running.at(-1) > 1) running.push(lookUp(sequence.next, running.at(-1)));
  return { name: sequence.name, running, skipped: [], notes: [] };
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
 * The gaps or the name in `text`, without the punctuation that a book prints around them, as in "h
 * = ⟨5, 3, 1⟩." Three points stay, since they stand for gaps that are not there.
 * @param {string} text
 */
export const bareGaps = (text) =>
  narrowed(insideFrame(text) ?? withoutName(text).replace(/(?<![.。])[.。]$/u, "")).trim();

/**
 * Whether `text` is arithmetic on h, k or n, as h/3+1 is.
 * @param {string} text
 */
function isRule(text) {
  const arithmetic = text.replace(/floor|ceil/gi, "");
  return (
    /^[hkn\d\s.()+\-*/^]+$/i.test(arithmetic) &&
    /[hkn]/i.test(arithmetic) &&
    /[+\-*/^]|\d[hkn]/i.test(arithmetic)
  );
}

/**
 * @param {string} typed
 * @param {number} length
 * @returns {Gaps}
 */
export function readGaps(typed, length) {
  const text = typed.trim();
  const bare = bareGaps(text);
  if (isRule(bare)) {
    throw new Refusal(
      `“${shortened(bare)}” is a formula, which this page cannot work out. ` +
        "Type the gaps themselves, as in 5,3,1.",
    );
  }
  if (/^\p{L}/u.test(bare)) return { text, ...gapsOfSequence(bare, length) };
  const words = splitLink(bare);
  const stray = words.find((word) => !/^\d{1,20}$/.test(word) || Number(word) === 0);
  if (words.length === 0) throw new Refusal("Type a list such as 5,3,1, or choose a name.");
  if (stray !== undefined)
    throw new Refusal(
      `“${shortened(stray)}” is not a gap. ` +
        "Type whole numbers from 1 up, with commas between them, as in 5,3,1.",
    );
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
