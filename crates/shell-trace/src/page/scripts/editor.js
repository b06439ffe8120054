// The fields for values and gaps. A text that is refused stays in its field, with the reason, and
// changes nothing else.

import { add, byId, data } from "./dom.js";
import { readGaps } from "./gaps.js";
import { rank } from "./ranks.js";
import { readValues } from "./setup.js";
import { SHAPES } from "./shapes.js";
import { DEFAULTS, navigate, state, update } from "./state.js";
import { Refusal, counted, joined, sentences, shortened } from "./text.js";
import { cutTyped } from "./typed.js";

/**
 * @typedef {(text: string) => { text: string, hint?: string }} Reader Its `text` is the form that
 *   the state holds.
 */

/** Each field, and what a sentence calls its contents. */
const FIELDS = { values: "values", gaps: "gaps", rival: "gaps to compare against" };

/** @type {Reader} */
function readTypedValues(text) {
  if (text.trim() === DEFAULTS.values) return readValues(text);
  const { values, hint } = cutTyped(text);
  return { text: rank(values).text, hint };
}

/**
 * Whether gaps are refused does not depend on the number of values.
 * @type {Reader}
 */
const readAnyGaps = (text) => readGaps(text, data.maxValues);

/** @type {Reader} */
function readLength(text) {
  if (!/^\d+$/.test(text.trim()) || text < 1 || text > data.maxValues)
    throw new Refusal(`Type a length from 1 to ${data.maxValues}.`);
  return { text };
}

/**
 * @param {Reader} read
 * @param {string} typed
 * @returns {{ text?: string, hint?: string, refusal?: string }}
 */
function attempt(read, typed) {
  try {
    return read(typed);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: error.message };
  }
}

/**
 * A screen reader reads a message out whenever it is written, so it is written only if it is new.
 * @param {Element} element
 * @param {string} text
 */
function announce(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {string} id
 * @param {string | undefined} refusal
 * @param {string} note What is said if there is no refusal.
 */
function sayBeside(id, refusal, note) {
  announce(byId(`${id}-message`), refusal ?? note);
  byId(id).setAttribute("aria-invalid", refusal !== undefined);
}

function openEditor() {
  byId("editor").hidden = false;
  byId("edit").setAttribute("aria-expanded", true);
}

function closeEditor() {
  byId("editor").hidden = true;
  byId("edit").setAttribute("aria-expanded", false);
}

const refusedFields = (drafts) => Object.keys(FIELDS).filter((id) => drafts[id]?.refusal);

/**
 * A link's text that is refused becomes a draft, and gives way to its default.
 * @param {import("./state.js").State} linked
 */
export function checked(linked) {
  const result = { ...linked, drafts: { ...linked.drafts } };
  for (const id of Object.keys(FIELDS)) {
    const { text, refusal } = attempt(id === "values" ? readValues : readAnyGaps, linked[id]);
    result[id] = text ?? DEFAULTS[id];
    if (refusal) result.drafts[id] = { typed: linked[id], refusal };
  }
  if (refusedFields(result.drafts).length > 0) openEditor();
  return result;
}

/** @param {string} id */
function takeTyped(id) {
  const typed = byId(id).value;
  const { text, hint, refusal } = attempt(id === "values" ? readTypedValues : readAnyGaps, typed);
  update({ [id]: text ?? state[id], drafts: { ...state.drafts, [id]: { typed, hint, refusal } } });
}

/**
 * The style sheet shows this banner whenever the editor is out of sight.
 * @param {import("./setup.js").Setup} setup
 */
function drawRefusals({ values }) {
  const refused = refusedFields(state.drafts);
  const describe = (id) => {
    const inUse =
      id === "values" ? counted(values.length, "value") : `the gaps ${shortened(state[id])}`;
    return `Your ${FIELDS[id]} could not be read. ${state.drafts[id].refusal} What you see still uses ${inUse} from before.`;
  };
  byId("refusal").hidden = refused.length === 0;
  announce(byId("refusal").firstElementChild, sentences(refused.map(describe)));
}

/** @param {string} word */
const lettersOf = (word) =>
  Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment).filter((letter) =>
    letter.trim(),
  );

/**
 * Offers to take a single word apart.
 * @param {import("./setup.js").Setup} setup
 */
function drawOffer({ values }) {
  const letters = values.length === 1 ? lettersOf(values[0]) : [];
  byId("offer").hidden = letters.length < 2 || letters.length > data.maxValues;
  byId("offer").firstElementChild.textContent =
    `“${shortened(values[0] ?? "")}” is a single value.`;
  byId("letters").onclick = () => navigate({ values: joined(letters) });
}

/** @param {import("./gaps.js").Gaps} gaps */
const describeGaps = ({ name, running, notes }) => (name ? running.join(", ") : sentences(notes));

/** @param {import("./setup.js").Setup} setup */
export function drawEditor(setup) {
  const notes = {
    values: sentences([
      `Read ${counted(setup.values.length, "value")}.`,
      setup.orderNote,
      state.drafts.values?.hint,
    ]),
    gaps: describeGaps(setup.gaps),
    rival: describeGaps(setup.rival),
  };
  for (const id of Object.keys(FIELDS)) {
    const { typed = state[id], refusal } = state.drafts[id] ?? {};
    // Writing the same text again would move the caret.
    if (byId(id).value !== typed) byId(id).value = typed;
    sayBeside(id, refusal, notes[id]);
  }
  for (const id of ["gaps", "rival"]) {
    const menu = Object.assign(byId(`${id}-name`), { value: setup[id].name });
    menu.selectedIndex = Math.max(0, menu.selectedIndex);
  }
  byId("ties").checked = state.ties === "yes";
  drawRefusals(setup);
  drawOffer(setup);
}

/**
 * Says beside the field of the length whether it is refused, and returns whether it can be used.
 */
function checkLength() {
  const { refusal } = attempt(readLength, byId("length").value);
  sayBeside("length", refusal, "");
  return refusal === undefined;
}

function makeValues() {
  if (checkLength())
    navigate({ values: SHAPES[byId("shape").value](Number(byId("length").value)).join(" ") });
}

export function startEditor() {
  for (const name of Object.keys(SHAPES)) add(byId("shape"), "option", "", name);
  for (const id of ["gaps", "rival"]) {
    const menu = byId(`${id}-name`);
    add(menu, "option", "", "by name…").disabled = true;
    for (const { name } of data.catalogue) add(menu, "option", "", name);
    menu.addEventListener("change", () => update({ [id]: menu.value }));
  }
  for (const id of Object.keys(FIELDS)) byId(id).addEventListener("input", () => takeTyped(id));
  byId("ties").addEventListener("input", ({ target }) =>
    update({ ties: target.checked ? "yes" : "no" }),
  );
  byId("shape").addEventListener("change", makeValues);
  byId("draw").addEventListener("click", makeValues);
  byId("length").addEventListener("input", checkLength);
  byId("length").addEventListener("keydown", ({ key }) => key === "Enter" && makeValues());
  byId("edit").addEventListener("click", () =>
    byId("editor").hidden ? openEditor() : closeEditor(),
  );
  byId("correct").addEventListener("click", () => {
    openEditor();
    byId(refusedFields(state.drafts)[0]).focus();
  });
  byId("editor").addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    closeEditor();
    byId("edit").focus();
  });
}
