// A row of boxes, one for each index, that can be typed or pasted in one go.

import { add } from "./dom.js";
import { BETWEEN_ITEMS, insideFrame, itemsOf, withoutName } from "./printed.js";
import { unwrapped, wordsOf } from "./text.js";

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

/**
 * Puts a word in each box, and tells the page that the row has changed.
 * @param {HTMLInputElement[]} boxes
 * @param {string[]} words
 */
function fillBoxes(boxes, words) {
  boxes.forEach((box, index) => (box.value = words[index]));
  boxes[0].parentElement.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Boxes that a student fills. Editing one never changes another, unless it holds a whole row. */
export class AnswerRow {
  #boxes;
  #answers;

  /**
   * @param {HTMLInputElement[]} boxes
   * @param {import("./answers.js").Answers} answers
   */
  constructor(boxes, answers) {
    this.#boxes = boxes;
    this.#answers = answers;
    boxes.forEach((box, at) => {
      box.addEventListener("input", (event) => this.#takeInput(at, event));
      box.addEventListener("keydown", (event) => this.#takeKey(at, event));
      // A box keeps the focus while another window is in front, and its row is not finished then.
      box.addEventListener("blur", () => document.activeElement !== box && this.#spread(at));
    });
  }

  /**
   * Spreads whatever is still waiting in a box. If the boxes then hold one value for each index, as
   * after a forgotten value was typed beside its neighbour, they can mean only one row.
   */
  finish() {
    for (const at of this.#boxes.keys()) this.#spread(at);
    const wordsByBox = this.#boxes.map((box) => this.#wordsIn(box.value));
    const crowded = wordsByBox.filter((words) => words.length > 1).flat();
    // Where a value may hold spaces, unknown words in a box are more likely one misspelled value.
    const areValues =
      this.#answers.arePlain || crowded.every((word) => this.#answers.isKnown(word));
    const row = wordsByBox.flatMap((words, at) =>
      words.length === 1 ? this.#boxes[at].value : words,
    );
    if (crowded.length > 0 && areValues && row.length === this.#boxes.length)
      fillBoxes(this.#boxes, row);
  }

  /**
   * The first box that holds more values than the row has room for, and how many values that makes.
   * @returns {{ box: HTMLInputElement, count: number } | undefined}
   */
  surplus() {
    const counts = this.#boxes.map((box, at) => {
      const inBox = this.#wordsIn(box.value).length;
      // Where a value may hold spaces, a few words in a box are more likely one value than the rest
      // of the row.
      const continuesRow = this.#answers.arePlain && inBox < this.#boxes.length;
      return { box, count: continuesRow ? at + inBox : inBox };
    });
    return counts.find(({ count }) => count > this.#boxes.length);
  }

  /**
   * The values in `typed`.
   * @param {string} typed
   */
  #wordsIn(typed) {
    const list = insideFrame(typed) ?? withoutName(typed);
    // Typed key by key, a row has its opening bracket in one box, and in another its closing one
    // with any full stop.
    const words = this.#answers.arePlain
      ? wordsOf(list.replace(/([)\]}⟩])\.$/u, "$1"))
          .map(unwrapped)
          .filter(Boolean)
      : itemsOf(list);
    return words.length > 1 && this.#answers.isKnown(typed) ? [typed.trim()] : words;
  }

  /**
   * @param {number} at
   * @param {InputEvent} event
   */
  #takeInput(at, { inputType = "", data: inserted, isComposing }) {
    if (isComposing || inputType.startsWith("delete")) return;
    const box = this.#boxes[at];
    const words = this.#wordsIn(box.value);
    const isPasted = this.#wordsIn(inserted ?? box.value).length > 1;
    const isEnded = BETWEEN_ITEMS.test(box.value.at(-1) ?? "");
    if (isPasted) {
      this.#spread(at);
    } else if (words.length > 1) {
      // The style sheet widens the box, so that the student can read the row while typing it.
      if (box.scrollWidth > box.clientWidth) box.classList.add("holds-row");
    } else if (isEnded && this.#answers.arePlain) {
      this.#moveOn(at, words[0]);
    }
  }

  /**
   * After a value and a separator, typing goes on in the next box, if the rest of the row is empty.
   * @param {number} at
   * @param {string} [word] It is missing for the space after "28,", which is no answer.
   */
  #moveOn(at, word) {
    const rest = this.#boxes.slice(at + 1);
    if (word === undefined) {
      this.#boxes[at].value = "";
      return;
    }
    // A row may start with a name, as in "A = [".
    const mayBeName = at === 0 && !this.#answers.isKnown(word);
    if (mayBeName || rest.length === 0 || rest.some((box) => box.value !== "")) return;
    this.#boxes[at].value = word;
    rest[0].focus();
  }

  /**
   * @param {number} at
   * @param {KeyboardEvent} event
   */
  #takeKey(at, event) {
    if (event.key === "Enter") this.#spread(at);
    const { selectionStart, selectionEnd, value } = this.#boxes[at];
    const isBack = event.key === "ArrowLeft" && selectionEnd === 0;
    const isOn = event.key === "ArrowRight" && selectionStart === value.length;
    if (event.shiftKey || !(isBack || isOn)) return;
    event.preventDefault();
    const neighbour = this.#boxes[at + (isBack ? -1 : 1)];
    neighbour?.focus();
    neighbour?.select();
  }

  /**
   * Gives each value in a box a box of its own. A whole row replaces all answers, but a part of a
   * row only fills empty boxes. Anything else stays as it was typed.
   * @param {number} at
   */
  #spread(at) {
    const box = this.#boxes[at];
    box.classList.remove("holds-row");
    const words = this.#wordsIn(box.value);
    const isWholeRow =
      words.length === this.#boxes.length && words.some((word) => this.#answers.isKnown(word));
    const targets = isWholeRow ? this.#boxes : this.#boxes.slice(at, at + words.length);
    const fitsEmptyBoxes =
      this.#answers.arePlain &&
      targets.length === words.length &&
      targets.every((target) => target === box || target.value === "");
    const changesAny = targets.some((target, index) => target.value !== words[index]);
    if ((isWholeRow || fitsEmptyBoxes) && changesAny) fillBoxes(targets, words);
  }
}
