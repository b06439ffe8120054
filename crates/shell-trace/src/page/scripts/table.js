// The pass table: the input, and a row for each pass.

import { Cursor } from "./cursor.js";
import { add, byId } from "./dom.js";
import { tieVerdict } from "./ties.js";

/** More than this would keep a browser busy for seconds. */
export const MOST_CELLS = 40000;

/** @type {import("./main.js").OpenView} */
export function openTable(lesson) {
  const { labels, run } = lesson;
  const cursor = new Cursor(run);
  const indices = labels.length * run.passes.length <= MOST_CELLS ? [...labels.keys()] : [];
  byId("pass-table").replaceChildren();
  const [head, body] = ["thead", "tbody"].map((tag) => add(byId("pass-table"), tag));
  const addRow = (parent, title, cell, counts) => {
    const [row, tag] = [add(parent, "tr"), parent === head ? "th" : "td"];
    add(row, "th", "", title);
    for (const { text, isMoved } of indices.map(cell)) add(row, tag, isMoved ? "cell moved" : "cell", text);
    for (const count of counts) add(row, tag, "tally", count);
  };

  addRow(head, "index", (index) => ({ text: index }), ["comparisons", "shifts", "inversions"]);
  addRow(body, "input", (index) => ({ text: labels[index] }), ["", "", cursor.inversions]);
  for (const { gap, end, after } of run.passes) {
    const [before, { comparisons, shifts }] = [[...cursor.order], cursor.step];
    cursor.seek(end);
    const counts = [cursor.step.comparisons - comparisons, cursor.step.shifts - shifts, cursor.inversions];
    addRow(body, `gap ${gap}`, (index) => ({ text: labels[after[index]], isMoved: after[index] !== before[index] }), counts);
  }
  addRow(body, "total", () => ({ text: "" }), [cursor.step.comparisons, cursor.step.shifts, ""]);
  const legend = indices.length === labels.length ? "* moved in this pass." : `The values are left out, since they would fill more than ${MOST_CELLS} cells.`;
  byId("table-notes").textContent = [legend, ...lesson.notes, tieVerdict(lesson, cursor.order)].join(" ");
  return {};
}
