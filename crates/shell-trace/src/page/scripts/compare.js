// Two gap sequences on the same values. At each step, each makes one comparison.

import { Cursor } from "./cursor.js";
import { add, byId } from "./dom.js";
import { record } from "./sort.js";
import { Stage } from "./stage.js";
import { listed } from "./text.js";
import { tieVerdict } from "./ties.js";

function addSide(lesson, { text, running }) {
  const cursor = new Cursor(record(lesson.ranks, running));
  const name = /^\p{L}/u.test(text) ? text.toLowerCase() : "";
  const section = add(byId("compare"), "section", "side");
  add(section, "h2", "", `${name ? `${name}:` : "Gaps"} ${listed(running)}`);
  const [state, stage, list] = [add(section, "p"), new Stage(add(section, "div", "stage"), lesson.labels), add(section, "dl")];
  const counters = ["comparisons", "shifts", "inversions"].map((counter) => {
    const pair = add(list, "div");
    add(pair, "dt", "", counter);
    return add(pair, "dd", "count");
  });
  const draw = () => {
    const { gap, comparisons, shifts } = cursor.step;
    [comparisons, shifts, cursor.inversions].forEach((count, index) => (counters[index].textContent = count));
    const working = cursor.isAtStart ? "The input." : `In the pass with gap ${gap}.`;
    state.textContent = cursor.isAtEnd ? `Sorted. ${tieVerdict(lesson, cursor.order)}` : working;
    stage.draw(cursor, { byComparison: true, inRows: false });
  };
  return { cursor, draw, name: name || listed(running), total: cursor.steps.at(-1).comparisons };
}

function verdict(sides, position) {
  const [fewer, more] = sides.toSorted((a, b) => a.total - b.total);
  if (position < fewer.total) return "At each step, both sorts make one comparison.";
  if (fewer.total === more.total) return `Both take ${fewer.total} comparisons.`;
  const other = position < more.total ? "is still at work" : `takes ${more.total}`;
  return `The sort by ${fewer.name} ends after ${fewer.total} comparisons. The one by ${more.name} ${other}.`;
}

/** @type {import("./main.js").OpenView} */
export function openCompare(lesson, { step }) {
  byId("compare").replaceChildren(byId("verdict"));
  byId("stall").hidden = false;
  const sides = [lesson.gaps, lesson.rival].map((gaps) => addSide(lesson, gaps));
  const last = Math.max(...sides.map(({ total }) => total));
  const ends = sides.flatMap(({ cursor }) => cursor.stops.map((stop) => cursor.steps[stop].comparisons));
  let position = 0;
  const draw = () => {
    byId("verdict").textContent = verdict(sides, position);
    for (const side of sides) side.draw();
  };
  const seek = (target) => {
    position = Math.max(0, Math.min(target, last));
    for (const { cursor } of sides) cursor.seekComparison(position);
    draw();
  };
  seek(step);
  const timeline = { position: () => position, last, stops: ends.sort((a, b) => a - b), seek, step: (by) => seek(position + by) };
  return { timeline, draw, place: () => ({ step: position }) };
}
