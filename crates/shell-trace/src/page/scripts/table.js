// The pass table: the input, and a row for each pass. If it is wider than the screen or the paper,
// it is cut into bands.

import { Cursor } from "./cursor.js";
import { add, byId } from "./dom.js";
import { sentences } from "./text.js";
import { tieVerdict } from "./ties.js";

/** More than this would keep a browser busy for seconds. */
export const MAX_CELLS = 40000;

/**
 * @typedef {{ className: string, cells: { text: string | number, isMoved?: boolean }[] }} Column
 *   From its heading down.
 */

/**
 * @param {import("./sort.js").Run} run
 * @returns {Column[]}
 */
function tallies(run) {
  const cursor = new Cursor(run);
  const rows = [
    ["comparisons", "shifts", "inversions"],
    ["", "", cursor.inversions],
  ];
  for (const { end } of run.passes) {
    const { comparisons, shifts } = cursor.step;
    cursor.seek(end);
    rows.push([
      cursor.step.comparisons - comparisons,
      cursor.step.shifts - shifts,
      cursor.inversions,
    ]);
  }
  rows.push([cursor.step.comparisons, cursor.step.shifts, ""]);
  return [0, 1, 2].map((column) => ({
    className: "tally",
    cells: rows.map((row) => ({ text: row[column] })),
  }));
}

/**
 * @param {import("./setup.js").Setup} setup
 * @param {number} index
 * @returns {Column}
 */
function valuesAt({ labels, run }, index) {
  const elements = [index, ...run.passes.map(({ after }) => after[index])];
  const cells = elements.map((element, row) => ({
    text: labels[element],
    isMoved: row > 0 && element !== elements[row - 1],
  }));
  return { className: "cell", cells: [{ text: index }, ...cells] };
}

/**
 * @param {string[]} titles
 * @param {Column[]} columns
 */
function addBand(titles, columns) {
  const table = add(byId("pass-table"), "table");
  const head = add(table, "thead");
  const body = add(table, "tbody");
  titles.slice(0, columns.at(-1).cells.length).forEach((title, at) => {
    const row = add(at === 0 ? head : body, "tr");
    add(row, "th", "", title);
    for (const { className, cells } of columns)
      add(
        row,
        at === 0 ? "th" : "td",
        className + (cells[at]?.isMoved ? " moved" : ""),
        cells[at]?.text ?? "",
      );
  });
  return table;
}

/**
 * @param {string[]} titles
 * @param {Column[]} values
 * @param {Column[]} counts
 */
function fillTable(titles, values, counts) {
  const room = byId("pass-table").clientWidth;
  byId("pass-table").replaceChildren();
  const whole = addBand(titles, [...values, ...counts]);
  whole.className = "unbroken";
  if (whole.offsetWidth <= room) return;
  const [first, ...widths] = [...whole.rows[0].cells].map((cell) => cell.offsetWidth + 1);
  whole.remove();
  addBand(titles.with(0, "counts"), counts);
  for (let start = 0, end = 0; start < values.length; start = end) {
    for (
      let used = first;
      end < values.length && (end === start || used + widths[end] <= room);
      end++
    )
      used += widths[end];
    addBand(titles, values.slice(start, end));
  }
}

/** @type {import("./main.js").OpenView} */
export function openTable(setup) {
  const { labels, run } = setup;
  const hasValues = labels.length * run.passes.length <= MAX_CELLS;
  const titles = ["index", "input", ...run.passes.map(({ gap }) => `gap ${gap}`), "total"];
  const values = hasValues ? labels.map((_, index) => valuesAt(setup, index)) : [];
  const counts = tallies(run);
  const legend = hasValues
    ? "A * marks a value that moved in that pass."
    : `The values are left out, since they would fill more than ${MAX_CELLS} cells.`;
  byId("table-notes").textContent = sentences([
    legend,
    ...setup.notes,
    setup.alphabetNote,
    tieVerdict(setup, run.passes.at(-1)?.after ?? []),
  ]);
  let filledFor = null;
  const draw = () => {
    if (filledFor !== byId("pass-table").clientWidth) fillTable(titles, values, counts);
    filledFor = byId("pass-table").clientWidth;
  };
  return { draw };
}
