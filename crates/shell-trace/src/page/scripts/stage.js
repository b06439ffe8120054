// Draws the array at a cursor: as bars, or in rows of h, where a slice is a column.

import { add } from "./dom.js";
import { widestInEms } from "./measure.js";
import { minHeightOf, placeInRows } from "./rows.js";
import { stepTime } from "./transport.js";

/** In pixels. A bar has no label rather than a smaller one. */
const MIN_LABEL_FONT = 9;

function place(element, box) {
  for (const [side, pixels] of Object.entries(box)) element.style[side] = `${pixels}px`;
}

function role(index, cursor, { byComparison }) {
  const { gap, from, to } = cursor.step;
  if (cursor.isAtStart || cursor.isAtEnd) return "";
  if (index % gap !== from % gap) return "idle";
  if (index === to) return "slice inserted";
  const compared = byComparison && index === cursor.rival.index ? " compared" : "";
  return (to < index && index <= from ? "slice shifted" : "slice") + compared;
}

function glide({ piece, box }, from) {
  const x = from.left - box.left;
  const y = from.top - box.top;
  const duration = Math.min(450, 0.8 * stepTime());
  if (
    (x === 0 && y === 0) ||
    duration < 50 ||
    matchMedia("(prefers-reduced-motion: reduce)").matches
  )
    return;
  piece.animate(
    { transform: [`translate(${x}px, ${y}px)`, "none"] },
    { duration, easing: "ease-in-out" },
  );
}

export class Stage {
  /** Each element's box when it was last drawn. */
  #drawnAt = [];
  #size = "";
  #columns = null;

  /**
   * @param {HTMLElement} root
   * @param {string[]} labels
   */
  constructor(root, labels) {
    root.replaceChildren();
    Object.assign(this, {
      root,
      labels,
      widest: widestInEms(labels),
      slices: add(root, "div", "slices"),
      array: add(root, "ol"),
    });
    this.slices.setAttribute("aria-hidden", true);
    this.array.setAttribute("aria-label", "The array");
    this.cells = labels.map((_, index) => {
      const item = add(this.array, "li");
      const piece = add(item, "span", "piece");
      add(item, "span", "index", index);
      return {
        item,
        piece,
        bar: add(piece, "span", "bar"),
        value: add(piece, "span", "value"),
        element: null,
      };
    });
  }

  /**
   * @param {import("./cursor.js").Cursor} cursor
   * @param {{ byComparison: boolean, inRows: boolean }} style
   */
  draw(cursor, { byComparison, inRows }) {
    const greatest = Math.max(1, ...cursor.ranks);
    this.#arrange(inRows ? cursor.step.gap || (cursor.steps[1]?.gap ?? 1) : 0);
    this.cells.forEach((cell, index) => {
      const element = cursor.order[index];
      const className = role(index, cursor, { byComparison });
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
    const rows = {
      count: this.cells.length,
      gap,
      widest: this.widest,
      width: this.root.clientWidth,
    };
    this.root.style.setProperty("--min-height", `${gap > 0 ? minHeightOf(rows) : 0}px`);
    const size = `${this.root.clientWidth} ${this.root.clientHeight}`;
    if (size === this.#size && gap === this.#columns) return;
    if (size !== this.#size) this.#drawnAt = [];
    [this.#size, this.#columns] = [size, gap];
    this.slices.replaceChildren();
    if (gap > 0) this.#arrangeRows(rows);
    else this.#arrangeBars();
  }

  /** @param {import("./rows.js").Rows} rows */
  #arrangeRows(rows) {
    const { boxes, headings, font } = placeInRows(rows, this.root.clientHeight);
    for (const { text, box } of headings) place(add(this.slices, "span", "", text), box);
    this.#apply(boxes, { rows: true, unindexed: true }, { "value-size": font });
  }

  #arrangeBars() {
    const {
      root: { clientWidth, clientHeight: height },
      widest,
    } = this;
    const count = this.cells.length;
    const width = Math.min((clientWidth - 3) / count, 110);
    const margin = (clientWidth - width * count) / 2;
    const boxes = this.cells.map((_, index) => ({
      left: margin + index * width,
      top: 0,
      width,
      height,
    }));

    const levelFont = Math.min(22, (0.8 * width) / widest);
    // A label that is too long for its bar may fit below it, turned on its side.
    const turnedFont = Math.min(16, 0.8 * width, (0.45 * height) / widest);
    const isTurned = levelFont < MIN_LABEL_FONT && turnedFont >= MIN_LABEL_FONT;
    const font = isTurned ? turnedFont : levelFont;
    const isLabelled = font >= MIN_LABEL_FONT;
    const isIndexed = width >= 7 * String(count - 1).length + 3;
    const valueHeight = isTurned ? widest * font + 6 : 1.5 * font;
    const sizes = {
      "value-size": font,
      "value-height": isLabelled ? valueHeight : 0,
      "index-height": isIndexed ? 16 : 0,
      space: width < 4 ? 0 : width / 12,
    };
    this.#apply(boxes, { turned: isTurned, unlabelled: !isLabelled, unindexed: !isIndexed }, sizes);
  }

  /**
   * @param {import("./rows.js").Box[]} boxes
   * @param {Record<string, boolean>} classes
   * @param {Record<string, number>} sizes In pixels.
   */
  #apply(boxes, classes, sizes) {
    this.cells.forEach((cell, index) => {
      cell.box = boxes[index];
      place(cell.item, cell.box);
    });
    this.array.className = Object.keys(classes)
      .filter((name) => classes[name])
      .join(" ");
    for (const [name, pixels] of Object.entries(sizes))
      this.array.style.setProperty(`--${name}`, `${pixels}px`);
  }
}
