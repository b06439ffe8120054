// A row of boxes, one for each index, that can be typed or pasted in one go.

import { add } from "./dom.js";
import { insideFrame, itemsOf } from "./printed.js";
import { isPlain, unwrapped, wordsOf } from "./text.js";

/**
 * @param {Element} section
 * @param {string} title
 * @param {string[]} contents
 * @returns {HTMLInputElement[]}
 */
export function addBoxes(section, title, contents) {
  const row = add(section, "div", "row");
  return contents.map((value, index) => {
    const box = add(add(row, "label", "", index), "input");
    box.setAttribute("aria-label", `${title}, index ${index}`);
    return Object.assign(box, {
      value,
      maxLength: 100000,
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: false,
    });
  });
}

/** The answer that a box held when the focus was moved into it, until something is typed there. */
const answersOnEntry = new WeakMap();

/**
 * Selects the answer in `box`, so that typing replaces it.
 * @param {HTMLInputElement} [box]
 */
function enter(box) {
  if (!box) return;
  answersOnEntry.set(box, box.value);
  box.focus();
  box.select();
}

/**
 * The values that are typed in one box.
 * @param {string} typed
 * @param {string[]} values All that may belong in it.
 */
export function wordsIn(typed, values) {
  const list = insideFrame(typed) ?? typed;
  if (!values.every(isPlain)) return itemsOf(list);
  // Typed key by key, a row has its opening bracket in one box, and in another its closing one with
  // any full stop.
  return wordsOf(list.replace(/([)\]}⟩])\.$/u, "$1"))
    .map(unwrapped)
    .filter(Boolean);
}

/**
 * A separator moves on to the next box, unless it may be part of a value. A whole row always fills
 * all.
 */
function spread(boxes, at, values) {
  const box = boxes[at];
  const arePlain = values.every(isPlain);
  const words = wordsIn(box.value, values);
  const isWholeRow =
    words.length === boxes.length && !values.some((value) => value.startsWith(box.value));
  const isEnded = /[\s,;，、；]$/.test(box.value);
  if (!isWholeRow && !(arePlain && (isEnded || words.length > 1))) return;
  const start = isWholeRow ? 0 : at;
  // What has no box to go to stays as it was typed, for `surplusIn` to count.
  if (start + words.length > boxes.length || start === boxes.length - 1) return;
  box.value = "";
  words.forEach((word, distance) => (boxes[start + distance].value = word));
  enter(boxes[start + words.length - (isEnded ? 0 : 1)]);
}

/**
 * After "28," the next box is selected. The space that follows is no answer, and must not replace
 * the one there.
 */
function take(boxes, at, values) {
  const box = boxes[at];
  const isOnlyPunctuation =
    box.value !== "" && values.every(isPlain) && wordsIn(box.value, values).length === 0;
  if (isOnlyPunctuation && answersOnEntry.has(box)) {
    box.value = answersOnEntry.get(box);
    box.select();
    return;
  }
  answersOnEntry.delete(box);
  spread(boxes, at, values);
}

/**
 * The first box that holds more values than the row has room for, and how many values that makes.
 * @param {HTMLInputElement[]} boxes
 * @param {string[]} values
 * @returns {{ box: HTMLInputElement, count: number } | undefined}
 */
export function surplusIn(boxes, values) {
  const arePlain = values.every(isPlain);
  const counts = boxes.map((box, at) => {
    const inBox = values.includes(box.value) ? 1 : wordsIn(box.value, values).length;
    // Where a value may hold spaces, a few words in a box are more likely one value than the rest
    // of the row.
    const continuesRow = arePlain && inBox < boxes.length;
    return { box, count: continuesRow ? at + inBox : inBox };
  });
  return counts.find(({ count }) => count > boxes.length);
}

/**
 * @param {HTMLInputElement[]} boxes
 * @param {string[]} values All that may belong in them.
 */
export function chain(boxes, values) {
  boxes.forEach((box, index) => {
    box.addEventListener("input", () => take(boxes, index, values));
    box.addEventListener("blur", () => answersOnEntry.delete(box));
    box.addEventListener("keydown", (event) => {
      const isBack = ["Backspace", "ArrowLeft"].includes(event.key) && box.selectionEnd === 0;
      const isOn = event.key === "ArrowRight" && box.selectionStart === box.value.length;
      if (!isBack && !isOn) return;
      event.preventDefault();
      enter(boxes[index + (isBack ? -1 : 1)]);
    });
  });
}
