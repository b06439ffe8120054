// Reads a catalogue name or a list of gaps, as `--gaps` does.

import { data } from "./dom.js";
import { Refusal, listed, shortened, split } from "./text.js";

/**
 * @typedef {object} Gaps
 * @property {string} text As typed.
 * @property {number[]} running The gaps of the passes.
 * @property {string} skipped A sentence on those that are too large, or "".
 * @property {string} note What was made of the text, or "".
 */

const MOST_GAPS = 200;

/** @param {number[][]} table Pairs of a least argument and its gap, ascending. */
const lookUp = (table, argument) => table.findLast(([least]) => least <= argument)[1];

function named(text, length) {
  const sequence = data.catalogue.find(({ name }) => name === text.toLowerCase());
  if (!sequence) throw new Refusal(`No sequence is called “${shortened(text)}”. Choose one from the menu, or type a list such as 5,3,1.`);
  const running = length > 1 ? [lookUp(sequence.first, length)] : [];
  while (running.at(-1) > 1) running.push(lookUp(sequence.next, running.at(-1)));
  return { text, running, skipped: "", note: running.join(", ") };
}

/** @param {string} typed @param {number} length @returns {Gaps} */
export function readGaps(typed, length) {
  const text = typed.trim();
  if (/^\p{L}/u.test(text)) return named(text, length);
  const words = split(text);
  const stray = words.find((word) => !/^\d{1,20}$/.test(word) || Number(word) === 0);
  if (words.length === 0) throw new Refusal("Type a list such as 5,3,1, or choose a name.");
  if (stray !== undefined) throw new Refusal(`“${shortened(stray)}” is not a gap. Gaps are whole numbers from 1 up.`);
  if (words.length > MOST_GAPS && text !== data.gaps) throw new Refusal(`${words.length} gaps are above the limit of ${MOST_GAPS}.`);

  const gaps = words.map(BigInt);
  if (gaps.every((gap, index) => index === 0 || gaps[index - 1] < gap)) gaps.reverse();
  let note = gaps.includes(1n) ? "" : "Added the final gap 1.";
  if (note) gaps.push(1n);
  const unused = gaps.splice(gaps.indexOf(1n) + 1);
  if (unused.length > 0) note = `The sort ends at gap 1, before ${listed(unused)}.`;
  const large = gaps.filter((gap) => gap >= length);
  const skipped = large.length > 0 ? `Skipped ${listed(large)}: no two of ${length} values lie that far apart.` : "";
  return { text, running: gaps.filter((gap) => gap < length).map(Number), skipped, note };
}
