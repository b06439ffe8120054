// Ranks values as `shellsort trace` does: numbers exactly, and text by code point.

import { data } from "./dom.js";
import { Refusal, joined, shortened, simplified } from "./text.js";

/** @typedef {{ sign: number, exponent: bigint, digits: string }} Exact ±0.digits × 10^exponent */

const UNIT = String.raw`[%‰$¢-¥\u20a0-\u20c0]`;
const WITH_UNIT = new RegExp(`^([-−+]?)(?:(${UNIT})(.*)|(.*)(${UNIT}))$`, "u");

/**
 * The ASCII form of the wide digits and signs that East Asian keyboards type.
 * @param {string} word
 */
export const narrowed = (word) =>
  word.replace(/[０-９＋－．]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));

/**
 * @param {string} word
 * @returns {?Exact}
 */
export function exactNumber(word) {
  // Infinity, and then NaN, lie beyond every exponent that can be typed.
  const [, minus, name] = /^(?:([-−])|\+)?(inf|infinity|nan)$/i.exec(word) ?? [];
  if (name)
    return /nan/i.test(name)
      ? { sign: 2, exponent: 0n, digits: "" }
      : { sign: minus ? -1 : 1, exponent: 10n ** 20n, digits: "" };
  const parts = /^([-−+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,18}))?$/i.exec(narrowed(word));
  if (!parts) return null;
  const [, sign, whole, fraction = "", exponent = "0"] = parts;
  const digits = (whole + fraction).replace(/^0+/, "");
  return {
    sign: digits === "" ? 0 : /[-−]/.test(sign) ? -1 : 1,
    exponent: BigInt(exponent) + BigInt(digits.length - fraction.length),
    digits: digits.slice(0, [...digits].findLastIndex((digit) => digit !== "0") + 1),
  };
}

/**
 * `word` without its percent or currency sign.
 * @param {string} word
 */
export function withoutUnit(word) {
  const parts = WITH_UNIT.exec(word);
  return parts ? parts[1] + (parts[3] ?? parts[4]).trim() : word;
}

/**
 * The words as numbers, without a percent or currency sign that all have.
 * @param {string[]} words
 * @returns {(?Exact)[]}
 */
export function asNumbers(words) {
  const parts = words.map((word) => WITH_UNIT.exec(word) ?? []);
  const units = new Set(parts.map((part) => part[2] ?? part[5]));
  const shareUnit = units.size === 1 && !units.has(undefined);
  return (shareUnit ? words.map(withoutUnit) : words).map(exactNumber);
}

const compareKeys = (a, b) => Number(a > b) - Number(a < b);

/**
 * @param {Exact} a
 * @param {Exact} b
 */
const compareExact = (a, b) =>
  a.sign - b.sign ||
  a.sign * (compareKeys(a.exponent, b.exponent) || compareKeys(a.digits, b.digits));

// JavaScript compares UTF-16 units, which puts emoji before some letters.
const byCodePoint = (word) =>
  [...word].map((letter) => letter.codePointAt(0).toString(16).padStart(6, "0")).join("");

/** For each key, the number of keys that are less. */
function ranked(keys, compare) {
  const ranks = [];
  const sorted = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
  sorted.forEach((element, place) => {
    const before = sorted[place - 1];
    ranks[element] =
      place > 0 && compare(keys[before], keys[element]) === 0 ? ranks[before] : place;
  });
  return ranks;
}

/**
 * The page's own values keep the order that they were recorded with, whatever they look like.
 * @param {string[]} values
 * @returns {{ text: string, values: string[], ranks: number[], note: string }}
 */
export function rank(values) {
  const text = joined(values);
  if (text === joined(data.values)) return { text, values, ranks: data.ranks, note: "" };
  if (values.length === 0) throw new Refusal("Type some values, such as 62 83 18 53.");
  if (values.length > data.maxValues)
    throw new Refusal(`${values.length} values are above the limit of ${data.maxValues}.`);
  const numbers = asNumbers(values);
  if (!numbers.includes(null))
    return { text, values, ranks: ranked(numbers, compareExact), note: "" };
  // Among other words, "nan" and "inf" are words too.
  const words = values.filter((value, index) => numbers[index] === null || !/\p{N}/u.test(value));
  const stray = `“${shortened(words[0])}” is not a number`;
  if (2 * words.length <= values.length) {
    const isMarked = exactNumber(words[0].replace(/[*'′a-z]$/, "")) !== null;
    const remedy = isMarked
      ? "Equal values need no mark: the page can tell them apart."
      : "Correct it or take it out, so that only numbers are left.";
    throw new Refusal(`${stray}. ${remedy}`);
  }
  const note = values.some((value) => /\d/.test(value)) ? `Comparing as text, since ${stray}.` : "";
  return { text, values, ranks: ranked(values.map(byCodePoint), compareKeys), note };
}

/**
 * Why text is not in the order of a dictionary, or "" if it is.
 * @param {string[]} values
 * @param {number[]} ranks
 */
export function noteOnAlphabet(values, ranks) {
  const sorted = [...values.keys()].sort((a, b) => ranks[a] - ranks[b]).map((at) => values[at]);
  const isAscending = (keys) => (key, at) => at === 0 || keys[at - 1] <= key;
  const codePoints = sorted.map(byCodePoint);
  // The page's own values may have been recorded in any other order.
  if (!asNumbers(values).includes(null) || !codePoints.every(isAscending(codePoints))) return "";
  const spellings = sorted.map((value) => byCodePoint(simplified(value)));
  const at = spellings.map(isAscending(spellings)).indexOf(false);
  if (at < 0) return "";
  return (
    `“${shortened(sorted[at - 1])}” sorts before “${shortened(sorted[at])}”, since text is ` +
    "compared by Unicode code point: capitals come first, and accented letters last."
  );
}
