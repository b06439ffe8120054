// Cuts typed text into values as `shellsort trace` does, or refuses. A table of cases tests both.

import { hintOnLetters, insideFrame, itemsOf, linesOf, namedRun, runsOn } from "./printed.js";
import { asNumbers } from "./ranks.js";
import { Refusal, sentences, shortened, unquoted, unwrapped, wordsOf } from "./text.js";

const MISSING = /^(n\/?a|#n\/a|n\.a\.|<na>|null|none|nil|\\n|--?|–|—|\?)$/i;
const DASH = /^\p{Pd}+$/u;
const GROUPED = /^\P{L}?\d{1,3}(,\d{2,3})*,\d{3}(\.\d+)?\P{L}?$/u;
const DECIMAL = /^\P{L}?\d[\d.]*,\d+\P{L}?$/u;

/**
 * A part such as 1,000 or 10,5, which may be one number or two.
 * @param {string} text
 * @param {{ hadFrame: boolean }} origin
 */
function ambiguousNumber(text, { hadFrame }) {
  const lines = linesOf(text);
  const isSpaced =
    !hadFrame &&
    lines.length > 1 &&
    lines.every((line) => /^-?\d+([ \u00a0\u2009\u202f]\d{3})*$/.test(line));
  const spaced =
    lines.find((line) => isSpaced && /^-?\d\d? \d/.test(line)) ??
    /-?(?<!\d)\d+([\u00a0\u2009\u202f]\d{3,})+(\.\d+)?/.exec(text)?.[0];
  // Within brackets, commas separate values unless semicolons do.
  if ((hadFrame || /^[[{(]/.test(text)) && !/;./s.test(text)) return spaced;
  const parts = text
    .split(/[\s;"]+/)
    .map((part) => part.replace(/,$/, ""))
    .filter(Boolean);
  // Nobody sorts one number, so 3,1 or 300,100,200 alone is a list.
  if (parts.length === 1)
    return GROUPED.test(parts[0]) && /^[^,]*,[^,]*$|,0/.test(parts[0]) ? parts[0] : spaced;
  return parts.find((part) => GROUPED.test(part) || DECIMAL.test(part)) ?? spaced;
}

/**
 * How to write `part` so that it can be read in only one way.
 * @param {string} part As `ambiguousNumber` gives it.
 */
function adviceOnAmbiguous(part) {
  const spellings = [
    (GROUPED.test(part) || /\s/.test(part)) && part.replace(/[,\s]/g, ""),
    DECIMAL.test(part) && part.replace(/\.(?=\d{3})/g, "").replace(",", "."),
  ].filter((spelling) => spelling && asNumbers([unwrapped(spelling)])[0] !== null);
  return sentences([
    `“${shortened(part)}” could be one number or two.`,
    spellings.length > 0 ? `If it is one, write ${spellings.map(shortened).join(" or ")}.` : "",
    "If it is two, put a comma and a space between them.",
  ]);
}

/**
 * `word` as the command reads it among numbers: (5) is no 5, and neither is <5.
 * @param {string} word
 */
const asNumberWord = (word) => (/^\(.*\)$|[<>]/su.test(word) ? word : unwrapped(word));

/**
 * The words of `list` if most are numbers, or else null.
 * @param {string} list
 * @param {{ hadFrame: boolean }} origin
 */
function numbersIn(list, { hadFrame }) {
  const words = wordsOf(list).map(asNumberWord).filter(Boolean);
  const numbers = asNumbers(words).filter(
    (number, index) => number !== null && /\p{N}/u.test(words[index]),
  ).length;
  const others = words.filter(
    (word) => /\p{L}/u.test(word) && !MISSING.test(word) && asNumbers([word])[0] === null,
  ).length;
  const part = others === 0 || others < numbers ? ambiguousNumber(list, { hadFrame }) : undefined;
  if (part) throw new Refusal(adviceOnAmbiguous(part));
  if (numbers <= others) return null;
  const missing = words.find((word) => MISSING.test(word));
  if (!missing) return words;
  // A dash may mark an empty cell, but it may as well stand between two numbers.
  const reason = DASH.test(missing)
    ? "is not a number. Take it out, and put only spaces or commas between numbers."
    : "stands for a missing value. Take it out.";
  throw new Refusal(`“${shortened(missing)}” ${reason}`);
}

/**
 * @param {string} typed
 * @returns {{ values: string[], hint?: string }}
 */
export function cutTyped(typed) {
  const inside = insideFrame(typed) ?? namedRun(typed);
  const list = (inside ?? typed).trim();
  const numbers = numbersIn(list, { hadFrame: inside !== null });
  if (numbers) return { values: numbers };
  const lines = linesOf(list);
  const isOneList = inside !== null || runsOn(lines);
  const items = isOneList
    ? itemsOf(list)
    : lines.map((line) => (line.startsWith('"') ? unquoted(line) : line));
  const values = items.map((item) => item.trim()).filter(Boolean);
  return { values, hint: lines.length > 1 ? hintOnLetters(values) : "" };
}
