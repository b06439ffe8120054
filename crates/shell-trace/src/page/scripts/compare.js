// Two gap sequences on the same values. At each step, each makes one comparison.

import { Cursor } from "./cursor.js";
import { add, byId } from "./dom.js";
import { record } from "./sort.js";
import { Stage } from "./stage.js";
import { state, update } from "./state.js";
import { listed } from "./text.js";
import { tieVerdict } from "./ties.js";

function addSide(setup, { text, running }) {
  const cursor = new Cursor(record(setup.ranks, running));
  const name = /^\p{L}/u.test(text) ? text.toLowerCase() : "";
  const section = add(byId("compare"), "section", "side");
  add(section, "h2", "", `${name ? `${name}:` : "Gaps"} ${listed(running)}`);
  const [status, stage, list] = [add(section, "p"), new Stage(add(section, "div", "stage"), setup.labels), add(section, "dl")];
  const counters = ["comparisons", "shifts", "inversions"].map((counter) => {
    const pair = add(list, "div");
    add(pair, "dt", "", counter);
    return add(pair, "dd", "count");
  });
  const draw = () => {
    const { gap, comparisons, shifts } = cursor.step;
    [comparisons, shifts, cursor.inversions].forEach((count, index) => (counters[index].textContent = count));
    const working = cursor.isAtStart ? "The input." : `In the pass with gap ${gap}.`;
    status.textContent = cursor.isAtEnd ? `Sorted. ${tieVerdict(setup, cursor.order)}` : working;
    stage.draw(cursor, { byComparison: true, inRows: false });
  };
  return { cursor, draw, name: name || listed(running), total: cursor.steps.at(-1).comparisons };
}

function verdict(sides, done) {
  const [fewer, more] = sides.toSorted((a, b) => a.total - b.total);
  if (done < fewer.total) return "At each step, both sorts make one comparison.";
  if (fewer.total === more.total) return `Both take ${fewer.total} comparisons.`;
  const other = done < more.total ? "is still at work" : `takes ${more.total}`;
  return `The sort by ${fewer.name} ends after ${fewer.total} comparisons. The one by ${more.name} ${other}.`;
}

/** @type {import("./main.js").OpenView} */
export function openCompare(setup) {
  byId("compare").replaceChildren(byId("verdict"));
  byId("stall").hidden = false;
  const sides = [setup.gaps, setup.rival].map((gaps) => addSide(setup, gaps));
  const last = Math.max(...sides.map(({ total }) => total));
  const ends = sides.flatMap(({ cursor }) => cursor.stops.map((stop) => cursor.steps[stop].comparisons));
  const position = () => Math.min(state.race, last);
  const draw = () => {
    byId("verdict").textContent = verdict(sides, position());
    for (const side of sides) {
      side.cursor.seekComparison(position());
      side.draw();
    }
  };
  const seek = (target) => update({ race: Math.max(0, Math.min(target, last)) });
  return { timeline: { position, last, stops: ends.sort((a, b) => a - b), seek, step: (by) => seek(position() + by) }, draw };
}
