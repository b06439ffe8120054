// What a student's answer can mean. An answer that can mean only the right value is right.

import { exactNumber, withoutUnit } from "./ranks.js";
import { isPlain, simplified, unwrapped } from "./text.js";

/**
 * A text that equal numbers share, such as 5, 05 and $5.00. The letter of a tie stays at its end.
 * @param {string} text
 * @returns {?string}
 */
function numberKey(text) {
  const spelling = simplified(text);
  const letters = /[a-z]{0,3}$/.exec(spelling)[0];
  const digits = spelling.slice(0, spelling.length - letters.length).replace(/·$/, "");
  const number = exactNumber(withoutUnit(digits));
  if (number === null) return null;
  return `${number.sign} ${number.sign === 0 ? 0 : number.exponent} ${number.digits} ${letters}`;
}

/** The ways in which an answer may match a value, from the strictest to the most lenient. */
const MATCHING_KEYS = [
  (text) => text.trim(),
  (text) => text.toLowerCase(),
  (text) => simplified(text).replaceAll("·", "").replace(/\s+/g, " "),
  numberKey,
];

/**
 * The indices of `texts`, by their keys.
 * @param {string[]} texts
 * @param {(text: string) => ?string} keyOf
 * @returns {Map<string, number[]>}
 */
function indexedBy(texts, keyOf) {
  const indices = new Map();
  texts.map(keyOf).forEach((key, index) => {
    if (key === null) return;
    if (!indices.has(key)) indices.set(key, []);
    indices.get(key).push(index);
  });
  return indices;
}

/**
 * @typedef {object} Meaning
 * @property {number[]} elements All that an answer may name.
 * @property {boolean} hasLetter Whether it has the letter of a tie, as 2a has.
 */

/** Judges answers against the values of one problem. */
export class Answers {
  #ranks;
  #lookups;

  /** @param {import("./setup.js").Setup} setup */
  constructor({ values, labels, ranks }) {
    /** Whether no value has a space or punctuation, so that these end a value as it is typed. */
    this.arePlain = labels.every(isPlain);
    this.#ranks = ranks;
    this.#lookups = MATCHING_KEYS.map((keyOf) => ({
      keyOf,
      byValue: indexedBy(values, keyOf),
      byLabel: indexedBy(labels, keyOf),
    }));
  }

  /**
   * By the strictest match that finds any element.
   * @param {string} typed
   * @returns {?Meaning}
   */
  #meaningOf(typed) {
    // A value may be copied with its quotes, its comma, or the star that marks a move in the table.
    const bare = unwrapped(typed.trim().replace(/[*,;.，、；]$/u, ""));
    for (const { keyOf, byValue, byLabel } of this.#lookups) {
      for (const key of [typed, bare].map(keyOf)) {
        if (byValue.has(key)) return { elements: byValue.get(key), hasLetter: false };
        if (byLabel.has(key)) return { elements: byLabel.get(key), hasLetter: true };
      }
    }
    return null;
  }

  /**
   * Whether `typed` may name any of the values.
   * @param {string} typed
   */
  isKnown(typed) {
    return this.#meaningOf(typed) !== null;
  }

  /**
   * Whether `typed` can mean only `element`. Without a letter, an equal value will do: 2 is right
   * for 2a and for 2b, but 2a is wrong for 2b.
   * @param {string} typed
   * @param {number} element
   */
  isNameOf(typed, element) {
    const meaning = this.#meaningOf(typed);
    const isRight = (other) =>
      meaning.hasLetter ? other === element : this.#ranks[other] === this.#ranks[element];
    return meaning !== null && meaning.elements.every(isRight);
  }
}
