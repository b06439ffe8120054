// Draws the array at a cursor: as bars, or in rows of h, where a slice is a column.

import { add } from "./dom.js";
import { stepTime } from "./transport.js";

function place(element, box) {
  for (const [side, pixels] of Object.entries(box)) element.style[side] = `${pixels}px`;
}

function role(index, cursor, byComparison) {
  const { gap, from, to } = cursor.step;
  if (cursor.isAtStart || cursor.isAtEnd) return "";
  if (index % gap !== from % gap) return "idle";
  if (index === to) return "slice inserted";
  const compared = byComparison && index === cursor.rival.index ? " compared" : "";
  return (to < index && index <= from ? "slice shifted" : "slice") + compared;
}

function glide({ piece, box }, from) {
  const [x, y] = [from.left - box.left, from.top - box.top];
  const duration = Math.min(450, 0.8 * stepTime());
  if ((x === 0 && y === 0) || duration < 50 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  piece.animate({ transform: [`translate(${x}px, ${y}px)`, "none"] }, { duration, easing: "ease-in-out" });
}

export class Stage {
  /** Each element's box when it was last drawn. */
  #drawnAt = [];
  #size = "";
  #columns = null;

  /** @param {HTMLElement} root @param {string[]} labels */
  constructor(root, labels) {
    root.replaceChildren();
    Object.assign(this, { root, labels, slices: add(root, "div", "slices"), array: add(root, "ol") });
    this.slices.setAttribute("aria-hidden", true);
    this.array.setAttribute("aria-label", "The array");
    this.cells = labels.map((_, index) => {
      const item = add(this.array, "li");
      const piece = add(item, "span", "piece");
      add(item, "span", "index", index);
      return { item, piece, bar: add(piece, "span", "bar"), value: add(piece, "span", "value"), element: null };
    });
  }

  /** @param {import("./cursor.js").Cursor} cursor @param {{ byComparison: boolean, inRows: boolean }} style */
  draw(cursor, { byComparison, inRows }) {
    const greatest = Math.max(1, ...cursor.ranks);
    this.#arrange(inRows ? cursor.step.gap || (cursor.steps[1]?.gap ?? 1) : 0);
    this.cells.forEach((cell, index) => {
      const [element, className] = [cursor.order[index], role(index, cursor, byComparison)];
      if (cell.item.className !== className) cell.item.className = className;
      if (cell.element !== element) {
        cell.element = element;
        cell.bar.style.setProperty("--size", 0.06 + (0.94 * cursor.ranks[element]) / greatest);
        cell.value.textContent = this.labels[element];
      }
      glide(cell, this.#drawnAt[element] ?? cell.box);
      this.#drawnAt[element] = cell.box;
    });
  }

  /** Gives each index its box, in rows of `gap`. For 0 they form one row of bars. */
  #arrange(gap) {
    const { clientWidth, clientHeight } = this.root;
    const [size, count, inRows] = [`${clientWidth} ${clientHeight}`, this.cells.length, gap > 0];
    if (size === this.#size && gap === this.#columns) return;
    if (size !== this.#size) this.#drawnAt = [];
    [this.#size, this.#columns] = [size, gap];

    const [columns, top] = inRows ? [gap, 22] : [count, 0];
    const width = Math.min((clientWidth - 3) / columns, inRows ? 150 : 110);
    const height = Math.min((clientHeight - top) / Math.ceil(count / columns), inRows ? 72 : Infinity);
    const left = (clientWidth - width * columns) / 2;
    this.cells.forEach((cell, index) => {
      cell.box = { left: left + (index % columns) * width, top: top + Math.floor(index / columns) * height, width, height };
      place(cell.item, cell.box);
    });
    this.slices.replaceChildren();
    for (let slice = 0; width > 16 && slice < gap; slice++) {
      place(add(this.slices, "span", "", width > 54 ? `slice ${slice}` : slice), { left: left + slice * width, width });
    }

    const length = 0.62 * Math.max(1, ...this.labels.map((label) => label.length));
    const level = Math.min(22, (inRows ? width - 8 : 0.8 * width) / length, inRows ? height - 2 : Infinity);
    // A label that is too long for its bar may fit below it, turned on its side.
    const turned = inRows ? 0 : Math.min(16, 0.8 * width, (0.45 * height) / length);
    const isTurned = level < 9 && turned >= 9;
    const [font, isLabelled] = [isTurned ? turned : level, level >= 9 || isTurned];
    const isIndexed = !inRows && width >= 7 * String(count - 1).length + 3;
    const classes = { rows: inRows, turned: isTurned, unlabelled: !isLabelled, unindexed: !isIndexed };
    for (const [name, isOn] of Object.entries(classes)) this.array.classList.toggle(name, isOn);
    const valueHeight = isTurned ? length * font + 6 : 1.5 * font;
    const sizes = { "value-size": font, "value-height": isLabelled ? valueHeight : 0, "index-height": isIndexed ? 16 : 0, space: width < 4 ? 0 : width / 12 };
    for (const [name, pixels] of Object.entries(sizes)) this.array.style.setProperty(`--${name}`, `${pixels}px`);
  }
}
