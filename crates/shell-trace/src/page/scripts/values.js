// Reads values and ranks them as `shellsort trace` does: numbers exactly, and text by code point.

import { data } from "./dom.js";
import { Refusal, joined, shortened, split } from "./text.js";

/** @typedef {{ sign: number, exponent: bigint, digits: string }} Exact ±0.digits × 10^exponent */

/** @param {string} word @returns {?Exact} */
export function exact(word) {
  const parts = /^([-−+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,18}))?$/i.exec(word);
  if (!parts) return null;
  const [, sign, whole, fraction = "", exponent = "0"] = parts;
  const digits = (whole + fraction).replace(/^0+/, "");
  return {
    sign: digits === "" ? 0 : /[-−]/.test(sign) ? -1 : 1,
    exponent: BigInt(exponent) + BigInt(digits.length - fraction.length),
    digits: digits.slice(0, [...digits].findLastIndex((digit) => digit !== "0") + 1),
  };
}

const order = (a, b) => Number(a > b) - Number(a < b);

/** @param {Exact} a @param {Exact} b */
export const compareExact = (a, b) => a.sign - b.sign || a.sign * (order(a.exponent, b.exponent) || order(a.digits, b.digits));

// JavaScript compares UTF-16 units, which puts emoji before some letters.
const byCodePoint = (word) => [...word].map((letter) => letter.codePointAt(0).toString(16).padStart(6, "0")).join("");

/** For each key, the number of keys that are less. */
function ranked(keys, compare) {
  const ranks = [];
  const sorted = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
  sorted.forEach((element, place) => {
    const before = sorted[place - 1];
    ranks[element] = place > 0 && compare(keys[before], keys[element]) === 0 ? ranks[before] : place;
  });
  return ranks;
}

/**
 * The page's own values keep the order that they were recorded with, whatever they look like.
 * @param {string} text @returns {{ values: string[], ranks: number[], isOwn: boolean, note: string }}
 */
export function readValues(text) {
  if (text.trim() === joined(data.values)) return { values: data.values, ranks: data.ranks, isOwn: true, note: "" };
  const values = split(text);
  if (values.length === 0) throw new Refusal("Type some values, such as 62 83 18 53.");
  if (values.length > data.mostValues) throw new Refusal(`${values.length} values are above the limit of ${data.mostValues}.`);
  const numbers = values.map(exact);
  const words = values.filter((_, index) => numbers[index] === null);
  if (words.length === 0) {
    const hasBothMarks = /\d,\d/.test(text) && /\d[\s;]+[-\d]/.test(text);
    const note = hasBothMarks ? "A comma separates values. Write a decimal as 10.5." : "";
    return { values, ranks: ranked(numbers, compareExact), isOwn: false, note };
  }
  const stray = `“${shortened(words[0])}” is not a number`;
  if (2 * words.length <= values.length) {
    const isMarked = exact(words[0].replace(/[*'′a-z]$/, "")) !== null;
    throw new Refusal(`${stray}.${isMarked ? " Equal values need no mark: the page can tell them apart." : ""}`);
  }
  const note = values.some((value) => /\d/.test(value)) ? `Comparing as text, since ${stray}.` : "";
  return { values, ranks: ranked(values.map(byCodePoint), order), isOwn: false, note };
}
