// Tells equal values apart, as ties.rs does.

import { shortened } from "./text.js";

/**
 * a, b, … z, aa, ab, …
 * @param {number} count
 */
const tieLetters = (count) =>
  (count >= 26 ? tieLetters(Math.floor(count / 26) - 1) : "") +
  String.fromCharCode(97 + (count % 26));

/**
 * @param {string[]} values
 * @param {number[]} ranks
 */
export function lettered(values, ranks) {
  const seen = ranks.map(() => 0);
  const places = ranks.map((rank) => seen[rank]++);
  const spell = (joint) =>
    values.map((value, index) =>
      seen[ranks[index]] > 1 ? value + joint + tieLetters(places[index]) : value,
    );
  const plain = spell("");
  const words = new Set(values);
  const isClear =
    new Set(plain).size === plain.length &&
    plain.every((label, index) => label === values[index] || !words.has(label));
  return isClear ? plain : spell("·");
}

/**
 * Whether equal values are still in input order, or "" if they have no letters.
 * @param {import("./setup.js").Setup} setup
 * @param {number[]} order
 */
export function tieVerdict({ labels, ranks, hasLetters }, order) {
  if (!hasLetters) return "";
  const latest = [];
  for (const element of order) {
    const before = latest[ranks[element]];
    if (before > element)
      return `Equal values changed their order: ${shortened(labels[before])} is before ${shortened(labels[element])}.`;
    latest[ranks[element]] = element;
  }
  return "Equal values kept their order.";
}
