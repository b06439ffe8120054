// Cuts typed text into values as `shellsort trace` does, or refuses. A table of cases tests both.

import { asNumbers } from "./ranks.js";
import { Refusal, shortened, split, unquoted } from "./text.js";

const QUOTED = String.raw`"(?:[^"\\]|\\.|"")*"`;
const MISSING = /^(n\/?a|#n\/a|n\.a\.|<na>|null|none|nil|\\n|--?|–|—|\?)$/i;
const GROUPED = /^\P{L}?\d{1,3}(,\d{2,3})*,\d{3}(\.\d+)?\P{L}?$/u;
const DECIMAL = /^\P{L}?\d[\d.]*,\d+\P{L}?$/u;

/** A part such as 1,000 or 10,5, which may be one number or two. @param {string} text @param {string[]} lines */
function doubtful(text, lines) {
  const isSpaced = lines.length > 1 && lines.every((line) => /^-?\d+([ \u00a0\u202f]\d{3})*$/.test(line));
  const spaced = lines.find((line) => (isSpaced && /^-?\d\d? \d/.test(line)) || /\d[\u00a0\u202f]\d{3}/.test(line));
  if (/^[[{(][^;]*;?$/.test(text)) return spaced;
  const parts = text.split(/[\s;"]+/).map((part) => part.replace(/,$/, "")).filter(Boolean);
  // Nobody sorts one number, so 3,1 or 300,100,200 alone is a list.
  if (parts.length === 1) return GROUPED.test(parts[0]) && /^[^,]*,[^,]*$|,0/.test(parts[0]) ? parts[0] : spaced;
  return parts.find((part) => GROUPED.test(part) || DECIMAL.test(part)) ?? spaced;
}

/** Cuts at the first of tabs, semicolons, commas and spaces that occurs outside quotes. @param {string} line */
function items(line) {
  const inner = /^\[(.*)\];?$|^\{(.*)\};?$/s.exec(line)?.slice(1).join("");
  const outside = (inner ?? line).replace(new RegExp(QUOTED, "g"), "");
  const mark = ["\t", ";", ","].find((other) => outside.includes(other)) ?? " ";
  const cells = (inner ?? line).match(new RegExp(`${mark === " " ? "" : " *"}${QUOTED}(?= *(${mark}|$))|[^${mark}]+`, "g")) ?? [];
  const isQuoted = (cell) => cell.startsWith('"') || (inner !== undefined && cell.startsWith("'"));
  return cells.map((cell) => cell.trim()).filter(Boolean).map((cell) => (isQuoted(cell) ? unquoted(cell) : cell));
}

/** @param {string} typed @returns {string[]} */
export function cut(typed) {
  const [words, text] = [split(typed), typed.trim()];
  const lines = text.split(/[\r\n]+/).map((line) => line.trim()).filter(Boolean);
  const numbers = asNumbers(words).filter((number, index) => number !== null && /\p{N}/u.test(words[index])).length;
  const others = words.filter((word) => /\p{L}/u.test(word) && !MISSING.test(word) && asNumbers([word])[0] === null).length;
  const part = others === 0 || others < numbers ? doubtful(text, lines) : undefined;
  if (part) throw new Refusal(`“${shortened(part)}” could be one number or two. Write 1000 or 10.5, and put a space after each value.`);
  const missing = words.find((word) => MISSING.test(word));
  if (numbers > others && missing) throw new Refusal(`“${shortened(missing)}” stands for a missing value. Take it out.`);
  if (numbers > others) return words;
  return lines.length > 1 ? lines.map((line) => (line.startsWith('"') ? unquoted(line) : line)) : items(text);
}
