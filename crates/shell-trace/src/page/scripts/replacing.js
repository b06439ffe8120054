// The buttons that replace the values, and the way back to what was typed.

import { add, byId, data } from "./dom.js";
import { sayBeside } from "./editor.js";
import { FIELDS, readValues } from "./fields.js";
import { asNumbers } from "./ranks.js";
import { SHAPES } from "./shapes.js";
import { navigate, state } from "./state.js";
import { graphemesOf, joined, shortened } from "./text.js";

const restoreButtons = () => document.querySelectorAll(".restore");

/**
 * Makes `changes`, and remembers what was typed in the fields that they replace.
 * @param {Partial<import("./state.js").State>} changes
 */
function replaceFields(changes) {
  const typedFields = FIELDS.filter((field) => field in changes && field in state.drafts);
  const typed = typedFields.map((field) => [
    field,
    { text: state[field], draft: state.drafts[field] },
  ]);
  navigate({ ...changes, replaced: { ...Object.fromEntries(typed), ...state.replaced } });
}

function restoreFields() {
  const changes = { drafts: { ...state.drafts }, replaced: {} };
  for (const [field, { text, draft }] of Object.entries(state.replaced)) {
    changes[field] = text;
    changes.drafts[field] = draft;
  }
  navigate(changes);
}

/** The length to draw, or null. If it is refused, the reason stands beside its field. */
function readLength() {
  const text = byId("length").value.trim();
  const length = Number(text);
  const isValid = /^\d+$/.test(text) && length >= 1 && length <= data.maxValues;
  sayBeside("length", isValid ? undefined : `Type a length from 1 to ${data.maxValues}.`, "");
  return isValid ? length : null;
}

function drawShape() {
  const length = readLength();
  if (length !== null) replaceFields({ values: SHAPES[byId("shape").value](length).join(" ") });
}

function makeProblem() {
  const count = readValues(state.values).values.length;
  const twoDigits = SHAPES.random(90).map((value) => value + 9);
  replaceFields({ values: twoDigits.slice(0, count >= 6 && count <= 20 ? count : 10).join(" ") });
}

function makeShellsBadInput() {
  replaceFields({
    values: SHAPES["bad for shell"](64).join(" "),
    gaps: "shell",
    rival: "ciura",
    race: 0,
    speed: "fastest",
  });
}

/**
 * The letters, digits and emoji of `word`, without its brackets and punctuation.
 * @param {string} word
 */
const lettersOf = (word) =>
  graphemesOf(word).filter((grapheme) => /[\p{L}\p{N}\p{So}]/u.test(grapheme));

/**
 * Whether `word` is numbers with marks between them, as 62-83-18 is and 3.14 is not.
 * @param {string} word
 */
const holdsSeveralNumbers = (word) =>
  /\d\D+\d/.test(word) && !/\p{L}/u.test(word) && asNumbers([word])[0] === null;

/**
 * Offers to take a single word apart.
 * @param {import("./setup.js").Setup} setup
 */
function drawOffer({ values }) {
  const isOneWord = values.length === 1 && !state.drafts.values?.refusal;
  const word = isOneWord ? values[0] : "";
  const letters = lettersOf(word);
  const advice = holdsSeveralNumbers(word)
    ? "To sort the numbers in it, put spaces or commas between them."
    : "Spaces or commas separate values.";
  const areDigits = letters.every((letter) => /\p{N}/u.test(letter));
  byId("offer").hidden = letters.length < 2 || letters.length > data.maxValues;
  byId("offer").firstElementChild.textContent = `“${shortened(word)}” is a single value. ${advice}`;
  byId("letters").textContent = areDigits ? "Sort its digits" : "Sort its letters";
  byId("letters").onclick = () => replaceFields({ values: joined(letters) });
}

/** @param {import("./setup.js").Setup} setup */
export function drawReplacing(setup) {
  drawOffer(setup);
  for (const button of restoreButtons()) button.hidden = Object.keys(state.replaced).length === 0;
}

export function startReplacing() {
  for (const name of Object.keys(SHAPES)) add(byId("shape"), "option", "", name);
  byId("shape").addEventListener("change", drawShape);
  byId("draw").addEventListener("click", drawShape);
  byId("length").addEventListener("input", readLength);
  byId("length").addEventListener("keydown", ({ key }) => key === "Enter" && drawShape());
  byId("new-problem").addEventListener("click", makeProblem);
  byId("stall").addEventListener("click", makeShellsBadInput);
  for (const button of restoreButtons()) button.addEventListener("click", restoreFields);
}
