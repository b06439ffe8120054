// The fields for values and gaps. A text that is refused stays in its field, with the reason, and
// changes nothing else.

import { add, byId, data } from "./dom.js";
import { FIELDS, changesByTyping } from "./fields.js";
import { state, update } from "./state.js";
import { counted, sentences, shortened } from "./text.js";

/** What a sentence calls the contents of each field. */
const FIELD_NAMES = { values: "values", gaps: "gaps", rival: "gaps to compare against" };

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
export function sayBeside(id, refusal, note) {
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

const refusedFields = () => FIELDS.filter((id) => state.drafts[id]?.refusal);

export function openEditorIfRefused() {
  if (refusedFields().length > 0) openEditor();
}

/** @param {string} id */
function takeTyped(id) {
  // What was just typed is now the text to keep, and the older one is left to the Back button.
  const replaced = Object.entries(state.replaced).filter(([field]) => field !== id);
  update({
    ...changesByTyping(state, id, byId(id).value),
    replaced: Object.fromEntries(replaced),
  });
}

/**
 * The style sheet shows this banner whenever the editor is out of sight.
 * @param {import("./setup.js").Setup} setup
 */
function drawRefusals({ values }) {
  const refused = refusedFields();
  const describe = (id) => {
    const inUse =
      id === "values" ? counted(values.length, "value") : `the gaps ${shortened(state[id])}`;
    return `Your ${FIELD_NAMES[id]} could not be read. ${state.drafts[id].refusal} What you see still uses ${inUse} from before.`;
  };
  byId("refusal").hidden = refused.length === 0;
  announce(byId("refusal").firstElementChild, sentences(refused.map(describe)));
}

/**
 * The values that are on show in the editor. They are many, and change less often than the state.
 */
let listedValues = null;

/**
 * Shows each value in a box of its own, so that any misreading is plain to see.
 * @param {import("./setup.js").Setup} setup
 */
function drawValuesRead({ values }) {
  const { refusal, oddity } = state.drafts.values ?? {};
  const list = byId("values-read");
  list.hidden = refusal !== undefined;
  if (values !== listedValues) {
    list.replaceChildren();
    for (const value of values) add(list, "li", "", value);
    listedValues = values;
  }
  list.querySelector(".odd")?.classList.remove("odd");
  list.children[oddity?.index]?.classList.add("odd");
  byId("values-message").classList.toggle("warning", Boolean(oddity));
}

/** @param {import("./gaps.js").Gaps} gaps */
const describeGaps = ({ name, running, notes }) => (name ? running.join(", ") : sentences(notes));

/** @param {import("./setup.js").Setup} setup */
export function drawEditor(setup) {
  const notes = {
    values: sentences([
      `Read ${counted(setup.values.length, "value")}.`,
      state.drafts.values?.oddity?.warning,
      setup.orderNote,
      setup.alphabetNote,
    ]),
    gaps: describeGaps(setup.gaps),
    rival: describeGaps(setup.rival),
  };
  for (const id of FIELDS) {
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
  drawValuesRead(setup);
}

export function startEditor() {
  for (const id of ["gaps", "rival"]) {
    const menu = byId(`${id}-name`);
    add(menu, "option", "", "by name…").disabled = true;
    for (const { name } of data.catalogue) add(menu, "option", "", name);
    menu.addEventListener("change", () => update({ [id]: menu.value }));
  }
  for (const id of FIELDS) byId(id).addEventListener("input", () => takeTyped(id));
  byId("ties").addEventListener("input", ({ target }) =>
    update({ ties: target.checked ? "yes" : "no" }),
  );
  byId("edit").addEventListener("click", () =>
    byId("editor").hidden ? openEditor() : closeEditor(),
  );
  byId("correct").addEventListener("click", () => {
    openEditor();
    byId(refusedFields()[0]).focus();
  });
  byId("editor").addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    closeEditor();
    byId("edit").focus();
  });
}
