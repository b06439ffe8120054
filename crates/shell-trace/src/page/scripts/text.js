// Lists of words, as links and answers hold them, and their parts in messages.

/** Input that cannot be used. The message goes beside its field. */
export class Refusal extends Error {}

/** Each pair that may stand around a list. The two escaped pairs look like ⟨⟩. */
export const BRACKETS = [
  "()",
  "[]",
  "{}",
  "<>",
  "⟨⟩",
  "\u2329\u232a",
  "\u3008\u3009",
  "（）",
  "［］",
  "【】",
];
const WRAPPING = `${BRACKETS.join("")}"'‘’“”`;

const MAX_CHARACTERS = 200000;
const SEPARATORS = String.raw`\s,;，、；[\]{}\u200b`;
const WORD = new RegExp(String.raw`"(?:[^"\\]|\\.)*"(?![^${SEPARATORS})])|[^${SEPARATORS}]+`, "gu");

/** @param {string} word */
export function unquoted(word) {
  if (!/^(".*"|'.+'|“.+”)$/su.test(word)) return word;
  try {
    return JSON.parse(word);
  } catch {
    return word.slice(1, -1).replaceAll('""', '"');
  }
}

/**
 * Cuts at spaces, commas and semicolons, and drops square and curly brackets. Double quotes keep a
 * word whole.
 * @param {string} text
 * @returns {string[]}
 */
export function wordsOf(text) {
  if (text.length > MAX_CHARACTERS)
    throw new Refusal(`That is above the limit of ${MAX_CHARACTERS} characters.`);
  return (text.match(WORD) ?? []).map(unquoted);
}

/**
 * As `wordsOf`, for a list that may stand in round brackets. Links are read with it, so what it
 * gives must never change.
 * @param {string} text
 */
export const splitLink = (text) => wordsOf(text.trim().replace(/^[(（]([^()]*)[)）]$/u, "$1"));

/**
 * Whether `word` can stand in any list without quotes around it.
 * @param {string} word
 */
export function isPlain(word) {
  const hasWrapping = [...word].some((letter) => WRAPPING.includes(letter));
  return word !== "" && !hasWrapping && !new RegExp(`[${SEPARATORS}\\p{Cc}]`, "u").test(word);
}

/**
 * `word` without the brackets and quotes at its ends.
 * @param {string} word
 */
export function unwrapped(word) {
  const isInner = [...word].map((letter) => !WRAPPING.includes(letter));
  return [...word].slice(isInner.indexOf(true), isInner.lastIndexOf(true) + 1).join("");
}

const segmenter = new Intl.Segmenter();

/**
 * What a reader sees as single characters. An accent stays with its letter.
 * @param {string} text
 */
export const graphemesOf = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);

/**
 * `text` without capitals and accents, and with the plain form of what a phone or a book prints
 * otherwise, such as the apostrophe.
 * @param {string} text
 */
export const simplified = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[‘’]/g, "'")
    .replace(/[−–]/g, "-")
    .toLowerCase();

/**
 * The text that `splitLink` cuts into `words`.
 * @param {string[]} words
 */
export const joined = (words) =>
  words.map((word) => (isPlain(word) ? word : JSON.stringify(word))).join(" ");

/**
 * A user's word for a sentence, unable to turn the direction of the text around it.
 * @param {string} word
 */
export const isolated = (word) => `\u2068${word}\u2069`;

/**
 * As `isolated`, for a line that has little room.
 * @param {string} word
 */
export function shortened(word) {
  const letters = [...word];
  return isolated(letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : word);
}

export const MAX_LISTED_ITEMS = 12;

/** @param {(string | number)[]} items */
export const listed = (items) =>
  items.slice(0, MAX_LISTED_ITEMS).join(", ") + (items.length > MAX_LISTED_ITEMS ? ", …" : "");

/**
 * "5, 3 and 1".
 * @param {(string | number | bigint)[]} items
 */
export const inWords = (items) =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : String(items[0]);

/**
 * "gap 5", or "gaps 5 and 3".
 * @param {(number | bigint)[]} gaps
 */
export const gapsInWords = (gaps) => `gap${gaps.length > 1 ? "s" : ""} ${inWords(gaps)}`;

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} text */
export const capitalized = (text) => text[0].toUpperCase() + text.slice(1);

/**
 * Joins those that are not empty.
 * @param {(string | undefined)[]} parts
 */
export const sentences = (parts) => parts.filter(Boolean).join(" ");
