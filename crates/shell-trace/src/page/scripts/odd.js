// Finds a value that shows that a list was probably misread, as “(S” does for (S, O, R, T. The rule
// is that of odd_values.rs and grouped.rs in shell-input, which explain it.

import { BETWEEN_ITEMS, QUOTES } from "./printed.js";
import { asNumbers } from "./ranks.js";
import { BRACKETS, graphemesOf, shortened } from "./text.js";

/**
 * @typedef {object} Oddity
 * @property {number} index That of the odd value.
 * @property {string} warning It quotes the value.
 */

/** @param {string} value */
function hasUnmatchedMark(value) {
  const count = (mark) => value.split(mark).length - 1;
  const isUnmatched = ([opening, closing]) => {
    // Within a value, these are apostrophes, or say "less than" and "greater than".
    if (!"'‘<".includes(opening)) return count(opening) !== count(closing);
    return (
      (value.startsWith(opening) && !value.slice(1).includes(closing)) ||
      (value.endsWith(closing) && !value.slice(0, -1).includes(opening))
    );
  };
  return count('"') % 2 === 1 || [...BRACKETS, ...QUOTES].some(isUnmatched);
}

/** @param {string[]} values */
function areMostlyLetters(values) {
  const isOneLetter = (word) => /^\p{Alphabetic}/u.test(word) && graphemesOf(word).length === 1;
  const ofLetters = values
    // The first value may have a label, as "Input: S" has.
    .map((value, index) => (index === 0 ? value.split(/[:=]/).at(-1) : value))
    .map((value) => value.split(BETWEEN_ITEMS).filter((word) => !["", "="].includes(word)))
    .filter((words) => words.every(isOneLetter));
  return 2 * ofLetters.length >= values.length && ofLetters.flat().length >= 2;
}

/** @param {string} value */
function isUnlikeALetter(value) {
  const graphemes = graphemesOf(value);
  const isPunctuation = (grapheme) => !/^[\p{Alphabetic}\p{N}]/u.test(grapheme);
  return ["=", ":"].includes(value) || (graphemes.length > 1 && graphemes.some(isPunctuation));
}

/**
 * @param {string} typed
 * @param {string} value
 */
function wasQuoted(typed, value) {
  const spellings = [
    ...QUOTES.map(([opening, closing]) => opening + value + closing),
    `"${value.replaceAll('"', '""')}"`,
    JSON.stringify(value),
  ];
  return spellings.some((spelling) => typed.includes(spelling));
}

/**
 * @param {string} typed
 * @param {string[]} values
 * @returns {?Oddity}
 */
function oddText(typed, values) {
  const isAmongLetters = areMostlyLetters(values);
  const describe = (value) => {
    if (hasUnmatchedMark(value)) return "has an unmatched bracket or quote";
    if (isAmongLetters && isUnlikeALetter(value)) return "stands among single letters";
    return values.length === 1 && BETWEEN_ITEMS.test(value) ? "is the whole list" : "";
  };
  const index = values.findIndex((value) => describe(value) && !wasQuoted(typed, value));
  if (index < 0) return null;
  const warning =
    `The value “${shortened(values[index])}” ${describe(values[index])}. ` +
    "Correct the list, or put this value in double quotes if you mean it.";
  return { index, warning };
}

/**
 * For each number, the text between it and the one before.
 * @param {string} typed
 * @param {string[]} numbers
 */
function textsBefore(typed, numbers) {
  // A name such as "A[1..4] =" may hold digits.
  let end = typed.lastIndexOf("=") + 1;
  return numbers.map((number, index) => {
    const start = typed.indexOf(number, end);
    const between = typed.slice(end, start);
    end = start + number.length;
    return index === 0 ? "" : between;
  });
}

/**
 * Null for a line break, and for the brackets or quotes of a nested list.
 * @param {string} between
 * @returns {?("comma" | "space" | "other")}
 */
function separatorKind(between) {
  if (between === "" || /[\r\n]/.test(between)) return null;
  if (between === ",") return "comma";
  if (/^[^\S\t]+$/.test(between)) return "space";
  return [...between].every((mark) => BETWEEN_ITEMS.test(mark)) ? "other" : null;
}

/**
 * @param {string} typed
 * @param {string[]} numbers
 * @returns {?Oddity}
 */
function oddNumber(typed, numbers) {
  const betweens = textsBefore(typed, numbers);
  const areTails = numbers.map(
    (number, index) =>
      /^(,|[^\S\t\r\n])$/.test(betweens[index]) &&
      /^[-−+]?\d{1,3}$/.test(numbers[index - 1]) &&
      /^\d{3}(\.|$)/.test(number),
  );
  const isMixed = new Set(betweens.map(separatorKind).filter(Boolean)).size > 1;
  const groupedNumbers = areTails.filter((isTail, index) => isTail && !areTails[index - 1]).length;
  const mayBePadded = !isMixed && !/[,\r\n]/.test(typed.trim()) && groupedNumbers === 1;
  const index = numbers.findIndex(
    (number, at) =>
      areTails[at] && (isMixed || number === "000" || (number.startsWith("0") && !mayBePadded)),
  );
  if (index < 0) return null;
  const [head, tail] = numbers.slice(index - 1);
  const warning =
    `“${head}${betweens[index]}${tail}” could be one number or two, and “${tail}” was read as a ` +
    `value of its own. If it is one number, write ${head}${tail}.`;
  return { index, warning };
}

/**
 * The first odd one among the `values` that were read from `typed`.
 * @param {string} typed
 * @param {string[]} values
 * @returns {?Oddity}
 */
export const findOddValue = (typed, values) =>
  asNumbers(values).includes(null) ? oddText(typed, values) : oddNumber(typed, values);
