// The fields for values and gaps, and the lesson that they describe.

import { add, byId, data } from "./dom.js";
import { readGaps } from "./gaps.js";
import { SHAPES } from "./shapes.js";
import { record } from "./sort.js";
import { Refusal, joined } from "./text.js";
import { lettered } from "./ties.js";
import { readValues } from "./values.js";

/** @typedef {{ values: string, gaps: string, rival: string, ties: string }} Fields As in the address. */

/**
 * @typedef {object} Lesson
 * @property {Fields} fields
 * @property {string[]} values
 * @property {string[]} labels The values as they are shown.
 * @property {boolean} hasLetters Whether any label tells equal values apart.
 * @property {number[]} ranks
 * @property {import("./gaps.js").Gaps} gaps
 * @property {import("./gaps.js").Gaps} rival
 * @property {import("./sort.js").Run} run
 * @property {string[]} notes
 */

/** @type {Fields} */
export const OWN_FIELDS = {
  values: joined(data.values),
  gaps: data.gaps,
  rival: data.gaps === "shell" ? "ciura" : "shell",
  ties: data.ties ? "yes" : "no",
};

/** @param {boolean} isOpen */
export function showEditor(isOpen) {
  byId("editor").hidden = !isOpen;
  byId("edit").setAttribute("aria-expanded", isOpen);
}

/** What `read` makes of a field, or null. Its note or its refusal goes beside the field. */
function readField(id, read) {
  let [result, message] = [null, null];
  try {
    result = read(byId(id).value);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    message = error.message;
    showEditor(true);
  }
  byId(`${id}-message`).textContent = message ?? result.note ?? "";
  byId(id).setAttribute("aria-invalid", result === null);
  return result;
}

function readGapsField(id, length) {
  const menu = byId(`${id}-name`);
  menu.value = byId(id).value.trim().toLowerCase();
  menu.selectedIndex = Math.max(0, menu.selectedIndex);
  return readField(id, (text) => readGaps(text, length));
}

/** @param {Partial<Fields>} fields */
export function fill({ ties, ...texts }) {
  for (const [id, text] of Object.entries(texts)) byId(id).value = text;
  if (ties !== undefined) byId("ties").checked = ties === "yes";
}

/** @returns {?Lesson} Null if a field was refused. */
export function readLesson() {
  const input = readField("values", readValues);
  const [gaps, rival] = ["gaps", "rival"].map((id) => readGapsField(id, input?.values.length ?? 0));
  if (!input || !gaps || !rival) return null;
  const { values, ranks, isOwn } = input;
  const hasLetters = byId("ties").checked && new Set(ranks).size < ranks.length;
  const labels = hasLetters ? lettered(values, ranks) : values;
  const isCut = isOwn && gaps.text === data.gaps && data.passes !== null && data.passes < gaps.running.length;
  const run = record(ranks, isCut ? gaps.running.slice(0, data.passes) : gaps.running);
  const notes = [gaps.skipped, isCut ? `This run stops after pass ${data.passes} of ${gaps.running.length}.` : ""];
  const fields = { values: joined(values), gaps: gaps.text, rival: rival.text, ties: byId("ties").checked ? "yes" : "no" };
  return { fields, values, labels, hasLetters, ranks, gaps, rival, run, notes };
}

function readLength(text) {
  const length = /^\d+$/.test(text.trim()) ? Number(text) : 0;
  if (length < 1 || length > data.mostValues) throw new Refusal(`Type a length from 1 to ${data.mostValues}.`);
  return { length };
}

/** @param {(fields?: Partial<Fields>) => void} change Called when a field has changed, or should. */
export function startEditor(change) {
  const draw = () => {
    const wanted = readField("length", readLength);
    if (wanted) change({ values: SHAPES[byId("shape").value](wanted.length).join(" ") });
  };
  for (const name of Object.keys(SHAPES)) add(byId("shape"), "option", "", name);
  for (const id of ["gaps", "rival"]) {
    const menu = byId(`${id}-name`);
    add(menu, "option", "", "by name…").disabled = true;
    for (const { name } of data.catalogue) add(menu, "option", "", name);
    menu.addEventListener("change", () => change({ [id]: menu.value }));
  }
  for (const id of Object.keys(OWN_FIELDS)) byId(id).addEventListener("input", () => change());
  byId("shape").addEventListener("change", draw);
  byId("draw").addEventListener("click", draw);
  byId("length").addEventListener("input", () => readField("length", readLength));
  byId("length").addEventListener("keydown", ({ key }) => key === "Enter" && draw());
  byId("edit").addEventListener("click", () => showEditor(byId("editor").hidden));
  byId("editor").addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    showEditor(false);
    byId("edit").focus();
  });
}
