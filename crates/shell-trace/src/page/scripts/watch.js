// One run, step by step, beside the loop.

import { Cursor } from "./cursor.js";
import { add, byId } from "./dom.js";
import { Stage } from "./stage.js";
import { state, update } from "./state.js";
import { sentences, shortened } from "./text.js";
import { tieVerdict } from "./ties.js";
import { jump } from "./transport.js";

const MAX_VALUES_IN_ROWS = 40;

const isByComparison = () => state.grain === "comparison";

function describeStep(cursor, labels) {
  const { gap, from, to } = cursor.step;
  const at = (index) => shortened(labels[cursor.order[index]]);
  const x = at(to);
  const passed = (from - to) / gap;
  if (!isByComparison()) {
    if (passed === 0) return `${x} stays at index ${from}`;
    return `${x} moves from index ${from} to ${to}, past ${passed} greater value${passed === 1 ? "" : "s"}`;
  }
  const { hasPassed, index } = cursor.rival;
  if (!hasPassed)
    return `${x} ≥ ${at(index)}, so ${x} ${passed === 0 ? "stays" : "lands"} at index ${to}`;
  return `${x} < ${at(index)}, so ${at(index)} shifts${cursor.part === 0 ? `, and ${x} is first in its slice` : ""}`;
}

function story(cursor, setup) {
  const {
    step: { gap, from },
    inversions,
  } = cursor;
  if (cursor.last === 0) return inversions === 0 ? "Nothing to sort." : "The input.";
  if (cursor.isAtStart) return "The input. Press Play, or step forward.";
  const sentence = `Gap ${gap}, slice ${from % gap}: ${describeStep(cursor, setup.labels)}.`;
  if (cursor.isAtEnd && inversions === 0)
    return `The array is sorted. ${tieVerdict(setup, cursor.order) || sentence}`;
  if (cursor.part > 0 || !cursor.stops.includes(cursor.now)) return sentence;
  return `${sentence} The array is now ${gap}-sorted${inversions > 0 ? ", but not sorted yet" : ""}.`;
}

/**
 * For each line of the loop, whether the step on show ran it.
 * @param {Cursor} cursor
 * @returns {boolean[]}
 */
function linesRun(cursor) {
  const {
    step: { gap, from, to, comparisons },
    steps,
    now,
    part,
  } = cursor;
  if (cursor.isAtStart) return [];
  const begins =
    !isByComparison() || comparisons === steps[part > 0 ? now : now - 1].comparisons + 1;
  const shifts = isByComparison() ? cursor.rival.hasPassed : to < from;
  return [begins && from === gap, begins, begins, true, shifts, part === 0];
}

/**
 * @param {Cursor} cursor
 * @param {string[]} labels
 */
function markLoop(cursor, labels) {
  const ran = linesRun(cursor);
  [...byId("loop").children].forEach((item, line) =>
    item.setAttribute("aria-current", ran[line] ?? false),
  );
  const { gap: h, from: i, to: j } = cursor.step;
  for (const [name, value] of Object.entries({
    h,
    i,
    j,
    x: shortened(labels[cursor.order[j]] ?? ""),
  })) {
    byId(`var-${name}`).textContent = cursor.isAtStart ? "–" : value;
  }
}

/** A button for the end of each pass, and a menu for where the buttons would not fit one line. */
function addStops({ stops, steps }) {
  const nav = byId("passes");
  const menu = byId("pass");
  nav.replaceChildren();
  menu.replaceChildren();
  for (const stop of stops) {
    const label = stop === 0 ? "input" : `gap ${steps[stop].gap}`;
    add(menu, "option", "", label);
    add(nav, "button", "", label).onclick = () => jump(stop);
  }
  menu.onchange = () => jump(stops[menu.selectedIndex]);
}

function markStop({ stops, now, part }) {
  const nav = byId("passes");
  const menu = byId("pass");
  const buttons = [...nav.children];
  const caption = nav.parentElement;
  const isBesideStory = getComputedStyle(caption).flexDirection === "row";
  const padding = innerWidth > 800 ? 30 : 18;
  const needed = buttons.reduce((sum, button) => sum + 9 * button.textContent.length + padding, 0);
  nav.hidden = needed > caption.clientWidth * (isBesideStory ? 0.4 : 1);
  menu.hidden = !nav.hidden;
  menu.selectedIndex = stops.findIndex((stop) => stop >= now + Math.sign(part));
  buttons.forEach((button, index) =>
    button.setAttribute("aria-current", index === menu.selectedIndex),
  );
}

/** @type {import("./main.js").OpenView} */
export function openWatch(setup) {
  const cursor = new Cursor(setup.run);
  const stage = new Stage(byId("stage"), setup.labels);
  const draw = () => {
    cursor.seek(state.step, state.part);
    const { comparisons, shifts } = cursor.step;
    for (const [id, count] of Object.entries({
      comparisons,
      shifts,
      inversions: cursor.inversions,
    }))
      byId(id).textContent = count;
    byId("story").textContent = story(cursor, setup);
    markLoop(cursor, setup.labels);
    markStop(cursor);
    stage.draw(cursor, {
      byComparison: isByComparison(),
      inRows: !byId("layout").hidden && state.layout === "rows",
    });
  };
  const settle = () => update({ step: cursor.now, part: cursor.part });
  const timeline = {
    position: () => cursor.now + Math.sign(cursor.part) / 2,
    last: cursor.last,
    stops: cursor.stops,
    seek(position) {
      cursor.seek(position);
      settle();
    },
    step(direction) {
      if (isByComparison()) cursor.seekComparison(cursor.step.comparisons + direction);
      else cursor.seek(cursor.now + direction);
      settle();
    },
  };
  byId("grain").hidden = false;
  byId("layout").hidden = setup.labels.length > MAX_VALUES_IN_ROWS;
  byId("note").textContent = sentences([...setup.notes, setup.alphabetNote]);
  addStops(cursor);
  return { timeline, draw };
}
