// The fields for values and gaps. A field that is refused says why, and leaves the state as it was.

import { add, byId, data } from "./dom.js";
import { readGaps } from "./gaps.js";
import { rank } from "./ranks.js";
import { readValues } from "./setup.js";
import { SHAPES } from "./shapes.js";
import { DEFAULTS, state, update } from "./state.js";
import { Refusal, joined, shortened } from "./text.js";
import { cut } from "./typed.js";

/** @typedef {(text: string) => { text: string, note?: string }} Reader Its `text` is the form that the state holds. */

const FIELDS = ["values", "gaps", "rival"];

/** The state's text that each field stands for. While that holds, the field keeps what was typed. */
const standsFor = new Map();

/** @type {Reader} */
const readTyped = (text) => (text.trim() === DEFAULTS.values ? readValues(text) : rank(cut(text)));

/** @type {Reader} */
const readAnyGaps = (text) => readGaps(text, readValues(state.values).values.length);

/** @type {Reader} */
function readLength(text) {
  if (!/^\d+$/.test(text.trim()) || text < 1 || text > data.mostValues) throw new Refusal(`Type a length from 1 to ${data.mostValues}.`);
  return { text };
}

/** @param {boolean} isOpen */
function showEditor(isOpen) {
  byId("editor").hidden = !isOpen;
  byId("edit").setAttribute("aria-expanded", isOpen);
}

/** The text that `read` makes of a field, or null. Its note or its refusal goes beside the field. @param {string} id @param {Reader} read */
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
  return result?.text ?? null;
}

/** Puts a link's texts into the fields. One that is refused gives way to its default. @param {import("./state.js").State} linked */
export function checked(linked) {
  for (const id of FIELDS) {
    byId(id).value = linked[id];
    standsFor.set(id, readField(id, id === "values" ? readValues : readAnyGaps) ?? DEFAULTS[id]);
  }
  return { ...linked, ...Object.fromEntries(standsFor) };
}

/** @param {string} word */
const lettersOf = (word) => Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment).filter((letter) => letter.trim());

/** @param {import("./setup.js").Setup} setup */
export function drawEditor({ values }) {
  for (const id of FIELDS) {
    const isReplaced = standsFor.get(id) !== state[id];
    if (isReplaced) byId(id).value = state[id];
    standsFor.set(id, state[id]);
    // The note on a sequence lists its gaps, which depend on the values.
    if (isReplaced || (id !== "values" && byId(id).ariaInvalid !== "true")) readField(id, id === "values" ? readValues : readAnyGaps);
  }
  for (const id of ["gaps", "rival"]) {
    const menu = Object.assign(byId(`${id}-name`), { value: state[id].toLowerCase() });
    menu.selectedIndex = Math.max(0, menu.selectedIndex);
  }
  byId("ties").checked = state.ties === "yes";
  const letters = values.length === 1 ? lettersOf(values[0]) : [];
  byId("offer").hidden = letters.length < 2 || letters.length > data.mostValues;
  byId("offer").firstElementChild.textContent = `“${shortened(values[0] ?? "")}” is a single value.`;
  byId("letters").onclick = () => update({ values: joined(letters) }, true);
}

export function startEditor() {
  const draw = () => {
    const length = readField("length", readLength);
    if (length !== null) update({ values: SHAPES[byId("shape").value](Number(length)).join(" ") }, true);
  };
  for (const name of Object.keys(SHAPES)) add(byId("shape"), "option", "", name);
  for (const id of ["gaps", "rival"]) {
    const menu = byId(`${id}-name`);
    add(menu, "option", "", "by name…").disabled = true;
    for (const { name } of data.catalogue) add(menu, "option", "", name);
    menu.addEventListener("change", () => {
      standsFor.delete(id);
      update({ [id]: menu.value });
    });
  }
  for (const id of FIELDS) {
    byId(id).addEventListener("input", () => {
      const text = readField(id, id === "values" ? readTyped : readAnyGaps);
      if (text === null) return;
      standsFor.set(id, text);
      update({ [id]: text });
    });
  }
  byId("ties").addEventListener("input", ({ target }) => update({ ties: target.checked ? "yes" : "no" }));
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
