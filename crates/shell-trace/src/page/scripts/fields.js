// The one check of values and gaps, whether they are typed, come from a link, or are made by a
// button. So the state never holds a text that the views cannot draw.

import { data } from "./dom.js";
import { readGaps } from "./gaps.js";
import { findOddValue } from "./odd.js";
import { findGroupingPoint } from "./points.js";
import { rank } from "./ranks.js";
import { Refusal, joined, splitLink } from "./text.js";
import { cutTyped } from "./typed.js";

/**
 * @typedef {object} Draft The text of a field as it was typed.
 * @property {string} typed
 * @property {string} [refusal] Why it cannot be used.
 * @property {?import("./odd.js").Oddity} [oddity] A sign that it was probably meant otherwise.
 */

/**
 * @typedef {object} Reading
 * @property {string} [text] The form that the state holds.
 * @property {Draft["refusal"]} [refusal]
 * @property {Draft["oddity"]} [oddity]
 */

/** @typedef {import("./state.js").State} State */

export const FIELDS = ["values", "gaps", "rival"];

/** The values that the page was written with, which are right whatever they look like. */
export const OWN_VALUES = joined(data.values);

/**
 * The values of a state or an address.
 * @param {string} text
 */
export const readValues = (text) =>
  rank(text.trim() === OWN_VALUES ? data.values : splitLink(text));

/** @type {(text: string, values: string[]) => Draft["oddity"]} */
const oddityOf = (text, values) => findOddValue(text, values) ?? findGroupingPoint(values);

/** @type {(linked: string) => Reading} */
function readLinkedValues(linked) {
  const { text, values } = readValues(linked);
  return { text, oddity: text === OWN_VALUES ? null : oddityOf(linked, values) };
}

/** @type {(typed: string) => Reading} */
function readTypedValues(typed) {
  if (typed.trim() === OWN_VALUES) return { text: OWN_VALUES };
  const { values, hint } = cutTyped(typed);
  const { text } = rank(values);
  return { text, oddity: hint ? { index: 0, warning: hint } : oddityOf(typed, values) };
}

/**
 * Whether gaps are refused does not depend on the number of values.
 * @type {(text: string) => Reading}
 */
const readAnyGaps = (text) => ({ text: readGaps(text, data.maxValues).text });

/**
 * @param {(text: string) => Reading} read
 * @param {string} text
 * @returns {Reading}
 */
function attempt(read, text) {
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: error.message };
  }
}

/**
 * The changes that it takes to put `typed` into a field.
 * @param {State} before
 * @param {string} field
 * @param {string} typed
 * @returns {Partial<State>}
 */
export function changesByTyping(before, field, typed) {
  const { text, refusal, oddity } = attempt(
    field === "values" ? readTypedValues : readAnyGaps,
    typed,
  );
  return {
    [field]: text ?? before[field],
    drafts: { ...before.drafts, [field]: { typed, refusal, oddity } },
  };
}

/**
 * `next` with each new text in the form that the state holds. A text that is refused becomes a
 * draft, and its field stays as it was `before`.
 * @param {Omit<State, "drafts" | "replaced">} before
 * @param {State} next
 * @returns {State}
 */
export function checked(before, next) {
  const result = { ...next, drafts: { ...next.drafts } };
  for (const field of FIELDS.filter((name) => next[name] !== before[name])) {
    const { text, refusal, oddity } = attempt(
      field === "values" ? readLinkedValues : readAnyGaps,
      next[field],
    );
    const draft = next.drafts[field];
    result[field] = text ?? before[field];
    if (refusal) result.drafts[field] = { typed: draft?.typed ?? next[field], refusal };
    else if (oddity && !draft) result.drafts[field] = { typed: next[field], oddity };
  }
  return result;
}
