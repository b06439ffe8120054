// The lecture in five steps: one at a time on a screen, and all of them on paper.

import { add, byId } from "./dom.js";
import { state, update } from "./state.js";
import { TOPICS, exampleOf } from "./topics.js";

const MOST_SHOWN = 60;
const STAND_IN = [81, 94, 11, 96, 12, 35, 17, 95, 28, 58, 41, 75, 15, 65, 7];
const USUAL_GAPS = "5,3,1";

/**
 * The user's values and gaps as far as they can show a step's point, and a note if they cannot.
 * @param {import("./setup.js").Setup} setup @param {import("./topics.js").Topic} topic @returns {[import("./topics.js").Example, string]}
 */
function exampleFor(setup, { lack }) {
  const [labels, ranks] = [setup.labels, setup.ranks].map((all) => all.slice(0, MOST_SHOWN));
  const cut = setup.ranks.length > MOST_SHOWN ? `The lesson sorts only your first ${MOST_SHOWN} values. ` : "";
  const own = exampleOf(labels, ranks, setup.gaps.text);
  if (!lack(own)) return [own, cut.trim()];
  const others = [
    ["values", exampleOf(STAND_IN.map(String), STAND_IN, setup.gaps.text)],
    ["gaps", exampleOf(labels, ranks, USUAL_GAPS)],
    ["values and gaps", exampleOf(STAND_IN.map(String), STAND_IN, USUAL_GAPS)],
  ];
  const [what, example] = others.find(([, other]) => !lack(other)) ?? others.at(-1);
  return [example, `${cut}${lack(own)} So this step shows other ${what} than yours.`];
}

/** @param {import("./setup.js").Setup} setup @param {number} number @param {HTMLElement[]} parts Heading, note, picture and paragraphs. */
function fillStep(setup, number, [heading, note, picture, telling]) {
  const topic = TOPICS[number - 1];
  const [example, remark] = exampleFor(setup, topic);
  heading.textContent = `${number}. ${topic.title}`;
  Object.assign(note, { textContent: remark, hidden: remark === "" });
  picture.replaceChildren();
  telling.replaceChildren();
  picture.style.setProperty("--letters", Math.min(12, Math.max(...example.labels.map((label) => label.length))));
  for (const paragraph of topic.tell(example, picture)) add(telling, "p", "", paragraph);
}

/** @param {import("./setup.js").Setup} setup */
function fillHandout(setup) {
  TOPICS.forEach((_, index) => {
    const section = add(byId("handout"), "section");
    fillStep(setup, index + 1, [add(section, "h2"), add(section, "p", "note"), add(section, "div", "picture"), add(section, "div", "telling")]);
  });
}

/** Brings the step's heading into view, and gives it the focus. */
export function enterStep() {
  scrollTo(0, 0);
  byId("topic").focus();
}

function leaveLesson() {
  update({ view: "watch" }, true);
  scrollTo(0, 0);
  byId("forward").focus();
}

/** @type {import("./main.js").OpenView} */
export function openLesson(setup) {
  const within = (number) => Math.min(Math.max(number, 1), TOPICS.length);
  const goTo = (number) => update({ topic: within(number) }, true);
  let shown = within(state.topic);
  byId("topics").replaceChildren();
  const buttons = TOPICS.map(({ title }, index) => {
    const button = Object.assign(add(byId("topics"), "button", "", index + 1), { onclick: () => goTo(index + 1) });
    add(button, "span", "", ` ${title}`);
    return button;
  });
  const draw = () => {
    const [number, places] = [within(state.topic), () => [...byId("picture").querySelectorAll("button")]];
    const focused = places().indexOf(document.activeElement);
    buttons.forEach((button, index) => button.setAttribute("aria-current", index + 1 === number));
    fillStep(setup, number, ["topic", "lesson-note", "picture", "telling"].map(byId));
    byId("handout").replaceChildren();
    if (document.documentElement.classList.contains("paper")) fillHandout(setup);
    byId("next").textContent = number < TOPICS.length ? `Next: ${TOPICS[number].title}` : "Watch the whole sort";
    byId("next").onclick = number < TOPICS.length ? () => goTo(number + 1) : leaveLesson;
    if (number === shown) places()[focused]?.focus();
    else enterStep();
    shown = number;
  };
  const [back, on] = [() => goTo(shown - 1), () => goTo(shown + 1)];
  return { draw, keys: { ArrowLeft: back, PageUp: back, ArrowRight: on, PageDown: on } };
}
