// A list as a textbook or a program prints it, such as A = ⟨S, O, R, T⟩. The rule is that of
// printed.rs in shell-input.

import { BRACKETS, unquoted } from "./text.js";

export const QUOTES = ["''", "‘’", "“”"];
const COMMAS_AND_SEMICOLONS = ",;，、；";
export const BETWEEN_ITEMS = new RegExp(`[\\s${COMMAS_AND_SEMICOLONS}]`, "u");
const IN_DOUBLE_QUOTES = String.raw`"(?:[^"\\]|\\.|"")*"`;

/**
 * The lines that are not blank, trimmed.
 * @param {string} text
 */
export const linesOf = (text) =>
  text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);

/**
 * `text` without a name such as "A =" or "int a[] =" in front.
 * @param {string} text
 */
export function withoutName(text) {
  const [, name, list] = /^(\p{Alphabetic}[^=]*)=(.*)$/su.exec(text) ?? [];
  const isName =
    name !== undefined && !new RegExp(`[\\n"'${COMMAS_AND_SEMICOLONS}]`, "u").test(name.trim());
  return isName ? list.trim() : text;
}

/** @param {string} text */
function withoutFinalPunctuation(text) {
  let end = text.length;
  while (end > 0 && (BETWEEN_ITEMS.test(text[end - 1]) || ".。".includes(text[end - 1]))) end -= 1;
  return text.slice(0, end);
}

/** Whether `inside` closes the bracket that was opened before it, as in "(a) or (b)". */
function closesEarly(inside, opening, closing) {
  let depth = 1;
  let openQuote = null;
  let previous = opening;
  for (const letter of inside) {
    // After a letter or a digit, a quote is an apostrophe or an inch mark.
    const opensQuote = `"'`.includes(letter) && !/[\p{Alphabetic}\p{N}]/u.test(previous);
    if (openQuote !== null) openQuote = letter === openQuote ? null : openQuote;
    else if (opensQuote) openQuote = letter;
    else if (letter === opening) depth += 1;
    else if (letter === closing) depth -= 1;
    if (depth === 0) return true;
    previous = letter;
  }
  return false;
}

/**
 * What stands between the brackets, or null if `text` has no frame. A frame is a pair of brackets,
 * perhaps with a name before it and punctuation after it.
 * @param {string} text
 */
export function insideFrame(text) {
  const list = withoutFinalPunctuation(withoutName(text.trim()));
  const [opening, closing] =
    BRACKETS.find((pair) => list.startsWith(pair[0]) && list.endsWith(pair[1])) ?? [];
  if (opening === undefined) return null;
  const inside = list.slice(1, -1);
  // To an accountant, (5) is a negative number and no list.
  const isEnclosedWord = opening === "(" && inside !== "" && !BETWEEN_ITEMS.test(inside);
  return isEnclosedWord || closesEarly(inside, opening, closing) ? null : inside;
}

/**
 * Whether every line but the last ends in a separator, so that the lines are one list.
 * @param {string[]} lines
 */
export const runsOn = (lines) =>
  lines.slice(0, -1).every((line) => COMMAS_AND_SEMICOLONS.includes(line.at(-1)));

/**
 * The list after the name, if it has no brackets and runs on over several lines, or else null.
 * @param {string} text
 */
export function namedRun(text) {
  const list = withoutName(text.trim());
  // In `x = 1,` above `y = 2`, each name belongs to a value.
  const hasOneName = list !== text.trim() && !list.includes("=");
  const lines = linesOf(list);
  return hasOneName && lines.length > 1 && runsOn(lines) ? list : null;
}

/**
 * The characters that cut `lines` into items, or "" if each line is one item.
 * @param {string[]} lines
 */
function delimitersOf(lines) {
  const outsideQuotes = lines.join("\n").replace(new RegExp(IN_DOUBLE_QUOTES, "g"), "");
  const isHeld = (delimiters) =>
    [...delimiters].some((delimiter) => outsideQuotes.includes(delimiter));
  return ["\t", ";", ",，、；"].find(isHeld) ?? (lines.length > 1 ? "" : " ");
}

/** @param {string} item */
function withoutQuotes(item) {
  if (item.startsWith('"')) return unquoted(item);
  const isQuoted = item.length > 1 && QUOTES.includes(item[0] + item.at(-1));
  return isQuoted ? item.slice(1, -1) : item;
}

/**
 * Cuts a list without its frame into items.
 * @param {string} list
 * @returns {string[]}
 */
export function itemsOf(list) {
  const lines = linesOf(list);
  const delimiters = delimitersOf(lines);
  const padding = delimiters === " " ? "" : " *";
  const item = new RegExp(
    `${padding}${IN_DOUBLE_QUOTES}(?= *([${delimiters}]|$))|[^${delimiters}]+`,
    "gu",
  );
  const written = lines.flatMap((line) => line.match(item) ?? []).map((cell) => cell.trim());
  return written.filter(Boolean).map(withoutQuotes);
}

/**
 * A hint, if `values` are lines of single letters, as when a row of letters wrapped in a PDF.
 * @param {string[]} values
 */
export function hintOnLetters(values) {
  const words = values.flatMap((value) => value.split(BETWEEN_ITEMS)).filter(Boolean);
  const areLinesOfLetters =
    words.length > values.length && words.every((word) => [...word].length === 1);
  return areLinesOfLetters
    ? `Each line is one value. To get ${words.length} letters, put them on one line.`
    : "";
}
