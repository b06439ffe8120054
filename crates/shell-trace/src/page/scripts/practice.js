// Two kinds of problem: fill in the array after each pass, and name the gap of a pass.

import { Answers } from "./answers.js";
import { AnswerRow, addBoxes } from "./boxes.js";
import { add, byId } from "./dom.js";
import { bareGaps } from "./gaps.js";
import { widestInEms } from "./measure.js";
import { record } from "./sort.js";
import { state } from "./state.js";
import { keep, recall } from "./storage.js";
import { MAX_CELLS } from "./table.js";
import { listed, sentences, shortened, splitLink } from "./text.js";

/** @typedef {{ text: string, isRight?: boolean, wrong?: HTMLInputElement[] }} Verdict */

const MAX_VALUES_FOR_NAMING_A_GAP = 100;

function addGiven(title, contents) {
  const section = add(byId("rows"), "section");
  add(section, "h2", "", title);
  for (const box of addBoxes(section, title, contents))
    Object.assign(box, { readOnly: true, tabIndex: -1 });
}

/**
 * Adds Check, Reveal and a verdict to a `section`. They follow its boxes, so that Tab leads from a
 * row to its own Check.
 * @param {() => Verdict} judge
 * @param {() => string} reveal
 */
function addAnswering(section, judge, reveal) {
  const foot = add(section, "div", "foot");
  const checkButton = add(foot, "button", "check", "Check");
  const revealButton = add(foot, "button", "reveal", "Reveal");
  const verdict = add(foot, "p", "verdict");
  verdict.setAttribute("aria-live", "polite");
  // `by` names the button that would say the same again.
  const say = ({ text, isRight = false, wrong = [] }, by = "check") => {
    section.dataset.by = by;
    section.className = isRight ? "right" : wrong.length > 0 ? "wrong" : "";
    verdict.textContent = (isRight ? "✓ " : wrong.length > 0 ? "✗ " : "") + text;
    for (const box of section.querySelectorAll("input"))
      box.setAttribute("aria-invalid", wrong.includes(box));
  };
  checkButton.onclick = () => say(judge());
  revealButton.onclick = () => {
    const text = reveal();
    section.dispatchEvent(new Event("input", { bubbles: true }));
    say({ text }, "reveal");
  };
  section.oninput = () => say({ text: "" }, "");
  section.onkeydown = ({ key, target }) =>
    void (key === "Enter" && target.tagName === "INPUT" && say(judge()));
}

/**
 * @param {number[]} wrong The indices of the wrong answers.
 * @param {number} gap
 */
function whereWrong(wrong, gap) {
  const slices = [...new Set(wrong.map((index) => index % gap))].sort((a, b) => a - b);
  const where = gap > 1 ? `, in slice${slices.length > 1 ? "s" : ""} ${listed(slices)}` : "";
  return `Wrong at ${wrong.length > 1 ? "indices" : "index"} ${listed(wrong)}${where}.`;
}

/**
 * @param {HTMLInputElement[]} boxes
 * @param {{ gap: number, after: number[] }} pass
 * @param {Answers} answers
 * @returns {Verdict}
 */
function judgeRow(boxes, { gap, after }, answers) {
  const typed = boxes.map((box) => box.value.trim());
  const unsolved = [...typed.keys()].filter((at) => !answers.isNameOf(typed[at], after[at]));
  if (unsolved.length === 0) return { text: "Correct.", isRight: true };
  const wrong = unsolved.filter((at) => typed[at] !== "");
  if (wrong.length === 0) return { text: `Index ${unsolved[0]} is still empty.` };
  const unknown = wrong.map((at) => typed[at]).find((answer) => !answers.isKnown(answer));
  const reason = unknown && `“${shortened(unknown)}” is not one of the values.`;
  return { text: sentences([whereWrong(wrong, gap), reason]), wrong: wrong.map((at) => boxes[at]) };
}

function askForArrays(setup) {
  const { labels, run } = setup;
  if (labels.length * run.passes.length > MAX_CELLS)
    return `That would be more than ${MAX_CELLS} boxes. Press New problem.`;
  // A phone's number pad has no minus, and may have a comma for its point.
  const keyboard = setup.values.every((value) => /^\d+$/.test(value)) ? "numeric" : "text";
  const answers = new Answers(setup);
  addGiven("Input", labels);
  for (const { gap, after } of run.passes) {
    const section = add(byId("rows"), "section");
    const title = `After gap ${gap}`;
    add(section, "h2", "", title);
    const boxes = addBoxes(
      section,
      title,
      labels.map(() => ""),
    );
    for (const box of boxes) box.inputMode = keyboard;
    const row = new AnswerRow(boxes, answers);
    const judge = () => {
      row.finish();
      const surplus = row.surplus();
      if (!surplus) return judgeRow(boxes, { gap, after }, answers);
      const text = `There are ${surplus.count} values for ${boxes.length} boxes.`;
      return { text, wrong: [surplus.box] };
    };
    addAnswering(section, judge, () => {
      boxes.forEach((box, index) => (box.value = labels[after[index]]));
      return "This is the answer.";
    });
  }
  const slices =
    "A pass with gap h sorts each slice by itself, and a slice holds the values that lie h places apart.";
  return sentences([
    "Write the array as it is after each pass.",
    slices,
    ...setup.gaps.notes,
    setup.alphabetNote,
  ]);
}

function askForGap({ labels, ranks }) {
  if (labels.length < 3 || labels.length > MAX_VALUES_FOR_NAMING_A_GAP)
    return `This needs 3 to ${MAX_VALUES_FOR_NAMING_A_GAP} values. Press New problem.`;
  const gaps = [...labels.keys()].slice(1);
  const after = (gap) => record(ranks, [gap]).passes[0].after.map((element) => labels[element]);
  const isSame = (a, b) => a.every((label, index) => label === b[index]);
  // The values decide the gap, so that a link restores the problem without giving it away.
  const fair = gaps.filter(
    (gap) => gap > 1 && gap <= labels.length / 2 + 1 && !isSame(after(gap), labels),
  );
  const hash = ranks.reduce((sum, rank) => (sum * 31 + rank) % 1009, 0);
  const shown = after(fair[hash % fair.length] ?? 2);
  const right = gaps.filter((gap) => isSame(after(gap), shown));
  addGiven("Before", labels);
  addGiven("After", shown);

  const section = add(byId("rows"), "section");
  const box = Object.assign(add(add(section, "label", "question", "The gap is "), "input"), {
    inputMode: "numeric",
    maxLength: 400,
  });
  const all = right.length > 1 ? ` Each of ${listed(right)} gives this array.` : "";
  const judge = () => {
    const typed = splitLink(bareGaps(box.value.trim())).map(Number);
    const stray = typed.find((gap) => !right.includes(gap));
    if (typed.length > 0 && stray === undefined) return { text: `Correct.${all}`, isRight: true };
    if (!gaps.includes(stray)) return { text: `Type a whole number from 1 to ${gaps.length}.` };
    const index = after(stray).findIndex((label, at) => label !== shown[at]);
    return { text: `Gap ${stray} would leave another value at index ${index}.`, wrong: [box] };
  };
  addAnswering(section, judge, () => {
    box.value = right[0];
    return `This is the answer.${all}`;
  });
  return "One pass turned the first array into the second. Which gap did it use? It need not be one of your own gaps, since those would give the answer away.";
}

/** @type {import("./main.js").OpenView} */
export function openPractice(setup) {
  byId("rows").replaceChildren();
  byId("rows").style.setProperty(
    "--cell",
    `${Math.max(1.05 * widestInEms(setup.labels) + 0.6, 2.5)}rem`,
  );
  byId("task").textContent = (state.kind === "gap" ? askForGap : askForArrays)(setup);
  const problem = JSON.stringify([
    "answers",
    state.values,
    state.kind === "gap" ? null : setup.gaps.running,
  ]);
  const boxes = [...byId("rows").querySelectorAll("input:not([readonly])")];
  (recall(problem) ?? [])
    .slice(0, boxes.length)
    .forEach((answer, index) => (boxes[index].value = answer));
  const sections = [...byId("rows").querySelectorAll("section")];
  const keepAnswers = () => {
    keep(
      problem,
      boxes.map((box) => box.value),
    );
    keep(
      `${problem} verdicts`,
      sections.map((section) => section.dataset.by ?? ""),
    );
  };
  const pressed = recall(`${problem} verdicts`) ?? [];
  Object.assign(byId("rows"), {
    oninput: keepAnswers,
    onclick: keepAnswers,
    onkeydown: keepAnswers,
  });
  sections.forEach((section, index) =>
    section.getElementsByClassName(pressed[index] ?? "")[0]?.click(),
  );
  return {};
}
