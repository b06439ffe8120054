// Two gap sequences on the same values. At each step, each makes one comparison.

import { Cursor } from "./cursor.js";
import { add, byId } from "./dom.js";
import { record } from "./sort.js";
import { Stage } from "./stage.js";
import { state, update } from "./state.js";
import { counted, listed, sentences } from "./text.js";
import { tieVerdict } from "./ties.js";

/**
 * Adds a table with the counts of each pass, and returns what fills it as far as `cursor` has come.
 * @param {Element} section
 * @param {Cursor} cursor
 */
function addPassCounts(section, cursor) {
  const table = add(section, "table", "pass-counts");
  const headings = add(add(table, "thead"), "tr");
  for (const heading of ["pass with gap", "comparisons", "shifts"])
    add(headings, "th", "", heading);
  const body = add(table, "tbody");
  const passes = cursor.stops.slice(1).map((stop, pass) => {
    const start = cursor.steps[cursor.stops[pass]];
    const end = cursor.steps[stop];
    const row = add(body, "tr");
    add(row, "th", "", end.gap);
    // The width of the final count is kept free, so that nothing jumps while the counts grow.
    row.style.setProperty("--digits", String(end.comparisons - start.comparisons).length);
    return { start, end, cells: { comparisons: add(row, "td"), shifts: add(row, "td") } };
  });
  return () => {
    for (const { start, end, cells } of passes) {
      const hasBegun = cursor.step.comparisons > start.comparisons;
      for (const [counter, cell] of Object.entries(cells)) {
        cell.textContent = hasBegun
          ? Math.min(cursor.step[counter], end[counter]) - start[counter]
          : "–";
      }
    }
  };
}

/**
 * @param {import("./setup.js").Setup} setup
 * @param {import("./gaps.js").Gaps} gaps
 */
function addSide(setup, { name, running, notes }) {
  const cursor = new Cursor(record(setup.ranks, running));
  const section = add(byId("compare"), "section", "side");
  add(section, "h2", "", `${name ? `${name}:` : "Gaps"} ${listed(running)}`);
  add(section, "p", "note", sentences(notes));
  const status = add(section, "p");
  const stage = new Stage(add(section, "div", "stage"), setup.labels);
  const list = add(section, "dl");
  const counters = ["comparisons", "shifts", "inversions"].map((counter) => {
    const pair = add(list, "div");
    add(pair, "dt", "", counter);
    return add(pair, "dd", "count");
  });
  const drawPassCounts = addPassCounts(section, cursor);
  const draw = () => {
    const { gap, comparisons, shifts } = cursor.step;
    [comparisons, shifts, cursor.inversions].forEach(
      (count, index) => (counters[index].textContent = count),
    );
    const working = cursor.isAtStart ? "The input." : `In the pass with gap ${gap}.`;
    status.textContent = cursor.isAtEnd ? `Sorted. ${tieVerdict(setup, cursor.order)}` : working;
    drawPassCounts();
    stage.draw(cursor, { byComparison: true, inRows: false });
  };
  return { cursor, draw, name: name || listed(running), total: cursor.steps.at(-1).comparisons };
}

function verdict(sides, done) {
  const [fewer, more] = sides.toSorted((a, b) => a.total - b.total);
  if (done < fewer.total) return "At each step, both sorts make one comparison.";
  if (fewer.total === more.total) return `Both sorts take ${counted(fewer.total, "comparison")}.`;
  const other = done < more.total ? "is still at work" : `takes ${more.total}`;
  return `The sort by ${fewer.name} ends after ${counted(fewer.total, "comparison")}. The sort by ${more.name} ${other}.`;
}

/** @type {import("./main.js").OpenView} */
export function openCompare(setup) {
  byId("compare").replaceChildren(byId("verdict"));
  byId("bad-input").hidden = false;
  const sides = [setup.gaps, setup.rival].map((gaps) => addSide(setup, gaps));
  const last = Math.max(...sides.map(({ total }) => total));
  const ends = sides.flatMap(({ cursor }) =>
    cursor.stops.map((stop) => cursor.steps[stop].comparisons),
  );
  const position = () => Math.min(state.race, last);
  const draw = () => {
    byId("verdict").textContent = verdict(sides, position());
    for (const side of sides) {
      side.cursor.seekComparison(position());
      side.draw();
    }
  };
  const seek = (target) => update({ race: Math.max(0, Math.min(target, last)) });
  return {
    timeline: {
      position,
      last,
      stops: ends.sort((a, b) => a - b),
      seek,
      step: (by) => seek(position() + by),
    },
    draw,
  };
}
