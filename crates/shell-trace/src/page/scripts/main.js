// Joins the editor, the views and the address.

import { readAddress, writeAddress } from "./address.js";
import { openCompare } from "./compare.js";
import { byId, data } from "./dom.js";
import { OWN_FIELDS, fill, readLesson, startEditor } from "./editor.js";
import { openPractice } from "./practice.js";
import { SHAPES } from "./shapes.js";
import { openTable } from "./table.js";
import { startTransport, steer } from "./transport.js";
import { openWatch } from "./watch.js";

/**
 * @typedef {object} View
 * @property {import("./transport.js").Timeline} [timeline]
 * @property {() => void} [draw] Called whenever its size may have changed.
 * @property {() => Record<string, string | number>} [place] What the address should keep of it.
 */

/** @typedef {(lesson: import("./editor.js").Lesson, place: { step: number, part: number }) => View} OpenView */

const VIEWS = { watch: openWatch, compare: openCompare, table: openTable, practice: openPractice };
const START = { step: 0, part: 0 };

let [lesson, viewName, view] = [null, null, {}];

function show(name, place = START) {
  viewName = name;
  for (const button of byId("views").children) {
    byId(button.value).hidden = button.value !== name;
    button.setAttribute("aria-current", button.value === name);
  }
  // Each view shows the controls that it uses.
  for (const id of ["grain", "layout", "stall"]) byId(id).hidden = true;
  view = VIEWS[name](lesson, place);
  byId("transport").hidden = !view.timeline;
  steer(view.timeline ?? null);
  view.draw?.();
}

const remember = () => writeAddress({ ...lesson.fields, view: viewName, ...view.place?.() });

/** A refused field leaves the last good lesson on show. */
function change(fields = {}) {
  fill(fields);
  const next = readLesson();
  if (next === null) return;
  lesson = next;
  show(viewName);
  remember();
}

function restore() {
  const address = readAddress();
  const count = (text) => (/^\d+$/.test(text) ? Number(text) : 0);
  const fields = Object.entries(OWN_FIELDS).map(([id, own]) => [id, address[id] ?? own]);
  fill(Object.fromEntries(fields));
  lesson = readLesson() ?? lesson;
  byId("kind").value = address.kind === "gap" ? "gap" : "fill";
  const name = Object.hasOwn(VIEWS, address.view) ? address.view : data.practice ? "practice" : "watch";
  show(name, { step: count(address.step), part: count(address.part) });
}

function newProblem() {
  const count = lesson.values.length;
  const twoDigits = SHAPES.random(90).map((value) => value + 9);
  change({ ...lesson.fields, values: twoDigits.slice(0, count >= 6 && count <= 20 ? count : 10).join(" ") });
}

/** Each view starts where it was left, as long as the lesson is the same. */
const places = new WeakMap();

function switchTo(name) {
  const left = { ...places.get(lesson), [viewName]: view.place?.() };
  places.set(lesson, left);
  show(name, { ...START, ...left[name] });
  remember();
}

startEditor(change);
startTransport(remember);
for (const button of byId("views").children) button.addEventListener("click", () => switchTo(button.value));
byId("kind").addEventListener("change", () => switchTo("practice"));
byId("new-problem").addEventListener("click", newProblem);
byId("stall").addEventListener("click", () => {
  byId("speed").value = "16";
  change({ values: SHAPES["bad for shell"](64).join(" "), gaps: "shell", rival: "ciura" });
});
const resizes = new ResizeObserver(() => view.draw?.());
for (const id of ["watch", "compare"]) resizes.observe(byId(id));
addEventListener("hashchange", restore);

fill(OWN_FIELDS);
lesson = readLesson();
restore();
