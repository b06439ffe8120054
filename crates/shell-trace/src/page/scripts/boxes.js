// A row of boxes, one for each index, that can be typed or pasted in one go.

import { add } from "./dom.js";
import { isPlain, split } from "./text.js";

/** @param {Element} section @param {string} title @param {string[]} contents @returns {HTMLInputElement[]} */
export function addBoxes(section, title, contents) {
  const row = add(section, "div", "row");
  return contents.map((value, index) => {
    const box = add(add(row, "label", "", index), "input");
    box.setAttribute("aria-label", `${title}, index ${index}`);
    return Object.assign(box, { value, maxLength: 100000, autocomplete: "off", autocapitalize: "off", spellcheck: false });
  });
}

function enter(box) {
  box?.focus();
  box?.select();
}

/** A separator moves on to the next box, unless it may be part of a value. A whole row always fills all. */
function spread(boxes, at, values) {
  const typed = boxes[at].value;
  // Typed key by key, a row in round brackets has not reached its closing one yet.
  const words = split(at === 0 && values.every(isPlain) ? typed.replace(/^\s*[(（]([^)）]*)$/, "$1") : typed);
  const isWholeRow = words.length === boxes.length && !values.some((value) => value.startsWith(typed));
  const isEnded = /[\s,;，、；]$/.test(typed);
  if (!isWholeRow && !((isEnded || words.length > 1) && values.every(isPlain))) return;
  const start = isWholeRow ? 0 : at;
  if (start + words.length > boxes.length) return;
  boxes[at].value = "";
  words.forEach((word, offset) => (boxes[start + offset].value = word));
  enter(boxes[start + words.length - (isEnded ? 0 : 1)]);
}

/** @param {HTMLInputElement[]} boxes @param {string[]} values All that may belong in them. */
export function chain(boxes, values) {
  boxes.forEach((box, index) => {
    box.addEventListener("input", () => spread(boxes, index, values));
    box.addEventListener("keydown", (event) => {
      const isBack = ["Backspace", "ArrowLeft"].includes(event.key) && box.selectionEnd === 0;
      const isOn = event.key === "ArrowRight" && box.selectionStart === box.value.length;
      if (!isBack && !isOn) return;
      event.preventDefault();
      enter(boxes[index + (isBack ? -1 : 1)]);
    });
  });
}
