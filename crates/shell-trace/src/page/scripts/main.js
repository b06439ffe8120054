// Draws the page from the state, and connects the controls that no view owns.

import { openCompare } from "./compare.js";
import { add, byId } from "./dom.js";
import { drawEditor, openEditorIfRefused, startEditor } from "./editor.js";
import { enterStep, openLesson } from "./lesson.js";
import { drawKeepingFocus, redrawOnNewWidth } from "./place.js";
import { openPractice } from "./practice.js";
import { drawReplacing, startReplacing } from "./replacing.js";
import { setUp } from "./setup.js";
import { link, navigate, restore, state, update, watchState } from "./state.js";
import { openTable } from "./table.js";
import { handControlsTo, showPosition, startTransport } from "./transport.js";
import { openWatch } from "./watch.js";

/**
 * @typedef {object} View
 * @property {import("./transport.js").Timeline} [timeline]
 * @property {Record<string, () => void>} [keys] What its keys do, if it has no timeline.
 * @property {() => void} [draw] Called whenever the state or its size may have changed.
 */

/** @typedef {(setup: import("./setup.js").Setup) => View} OpenView */

const VIEWS = {
  lesson: openLesson,
  watch: openWatch,
  compare: openCompare,
  table: openTable,
  practice: openPractice,
};
const MENUS = ["kind", "grain", "layout", "speed"];

let setup = null;
let view = {};
let drawn = {};

function openView() {
  for (const button of byId("views").children) {
    byId(button.value).hidden = button.value !== state.view;
    button.setAttribute("aria-current", button.value === state.view);
  }
  // Each view shows the controls that it uses.
  for (const id of ["grain", "layout", "bad-input"]) byId(id).hidden = true;
  view = VIEWS[state.view](setup);
  byId("transport").hidden = !view.timeline;
  handControlsTo(view);
}

function drawPage() {
  const hasChanged = (...keys) => keys.some((key) => drawn[key] !== state[key]);
  const isNewRun = hasChanged("values", "gaps", "rival", "ties");
  if (isNewRun) setup = setUp(state);
  if (hasChanged("view")) byId("welcome").hidden = true;
  // Only a small screen then hides the welcome. On a large one, the picture would jump for no gain.
  if (state.step + state.part > 0) byId("welcome").classList.add("has-begun");
  drawEditor(setup);
  drawReplacing(setup);
  for (const id of MENUS) byId(id).value = state[id];
  if (isNewRun || hasChanged("view", "kind")) openView();
  drawn = { ...state };
  view.draw?.();
  showPosition();
}

function openAddress() {
  restore();
  openEditorIfRefused();
  byId("welcome").hidden = location.hash.length > 1;
}

/** The older way also works where the page is not served over HTTPS. */
function copyBySelecting() {
  const field = add(document.body, "textarea", "", link());
  field.select();
  const isCopied = document.execCommand("copy");
  field.remove();
  byId("copy").focus();
  return isCopied;
}

async function copyLink() {
  const isCopied = await (navigator.clipboard?.writeText(link()) ?? Promise.reject()).then(
    () => true,
    copyBySelecting,
  );
  byId("copy").textContent = isCopied ? "Copied" : "Copy the address";
  setTimeout(() => (byId("copy").textContent = "Copy link"), 2500);
}

/**
 * Scripts place the bars and cut the tables, so they must do it again for the width of paper.
 * @param {"paper" | "screen"} medium
 */
function layOutFor(medium) {
  document.documentElement.classList.toggle("paper", medium === "paper");
  view.draw?.();
}

watchState(() => drawKeepingFocus(drawPage));
startEditor();
startReplacing();
startTransport();
for (const button of [...byId("views").children, byId("start")])
  button.addEventListener("click", () => navigate({ view: button.value }));
for (const id of MENUS)
  byId(id).addEventListener("change", ({ target }) =>
    update({ [id]: target.value, ...(id === "grain" && { part: 0 }) }),
  );
byId("start").addEventListener("click", enterStep);
byId("copy").addEventListener("click", copyLink);
const resizes = new ResizeObserver(() => view.draw?.());
for (const id of ["watch", "compare"]) resizes.observe(byId(id));
// The table and the lesson change their own size when they are drawn, so they cannot be observed.
redrawOnNewWidth(() => view.draw?.());
addEventListener("beforeprint", () => layOutFor("paper"));
addEventListener("afterprint", () => layOutFor("screen"));
matchMedia("print").addEventListener("change", ({ matches }) =>
  layOutFor(matches ? "paper" : "screen"),
);
addEventListener("popstate", openAddress);
openAddress();
