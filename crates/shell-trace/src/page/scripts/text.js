// Lists of words, as links and answers hold them, and their parts in messages.

/** Input that cannot be used. The message goes beside its field. */
export class Refusal extends Error {}

const MOST_CHARACTERS = 200000;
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
 * Cuts at spaces, commas and semicolons, and drops brackets. Double quotes keep a word whole.
 * @param {string} text @returns {string[]}
 */
export function split(text) {
  if (text.length > MOST_CHARACTERS) throw new Refusal(`That is above the limit of ${MOST_CHARACTERS} characters.`);
  return (text.trim().replace(/^[(（]([^()]*)[)）]$/u, "$1").match(WORD) ?? []).map(unquoted);
}

/** @param {string} word */
export const isPlain = (word) => word !== "" && !new RegExp(`[${SEPARATORS}"'“()（\\p{Cc}]`, "u").test(word);

/** The text that `split` cuts into `words`. @param {string[]} words */
export const joined = (words) => words.map((word) => (isPlain(word) ? word : JSON.stringify(word))).join(" ");

/** A user's word for a sentence: short, and unable to turn the text around it. @param {string} word */
export function shortened(word) {
  const letters = [...word];
  return `\u2068${letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : word}\u2069`;
}

/** @param {(string | number)[]} items */
export const listed = (items) => items.slice(0, 12).join(", ") + (items.length > 12 ? ", …" : "");

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
