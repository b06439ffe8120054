// The lecture in five steps: one at a time on a screen, and all of them on paper.

import { add, byId, isOnPaper } from "./dom.js";
import { exampleFor } from "./example.js";
import { navigate, state } from "./state.js";
import { TOPICS } from "./topics.js";

/**
 * @param {import("./setup.js").Setup} setup
 * @param {number} number
 * @param {HTMLElement[]} parts Heading, note, picture and paragraphs.
 */
function fillStep(setup, number, [heading, note, picture, telling]) {
  const topic = TOPICS[number - 1];
  const { example, note: remark } = exampleFor(setup, topic);
  heading.textContent = `${number}. ${topic.title}`;
  Object.assign(note, { textContent: remark, hidden: remark === "" });
  picture.replaceChildren();
  telling.replaceChildren();
  for (const paragraph of topic.tell(example, picture)) add(telling, "p", "", paragraph);
}

/** @param {import("./setup.js").Setup} setup */
function fillHandout(setup) {
  TOPICS.forEach((_, index) => {
    const section = add(byId("handout"), "section");
    fillStep(setup, index + 1, [
      add(section, "h2"),
      add(section, "p", "note"),
      add(section, "div", "picture"),
      add(section, "div", "telling"),
    ]);
  });
}

/** Brings the step's heading into view, and gives it the focus. */
export function enterStep() {
  scrollTo(0, 0);
  byId("topic").focus();
}

function leaveLesson() {
  navigate({ view: "watch" });
  scrollTo(0, 0);
  byId("forward").focus();
}

/** @type {import("./main.js").OpenView} */
export function openLesson(setup) {
  const within = (number) => Math.min(Math.max(number, 1), TOPICS.length);
  const goTo = (number) => navigate({ topic: within(number) });
  let shown = within(state.topic);
  byId("topics").replaceChildren();
  const buttons = TOPICS.map(({ title }, index) => {
    const button = Object.assign(add(byId("topics"), "button", "", index + 1), {
      onclick: () => goTo(index + 1),
    });
    add(button, "span", "", ` ${title}`);
    return button;
  });
  const draw = () => {
    const number = within(state.topic);
    const places = () => [...byId("picture").querySelectorAll("button")];
    const focused = places().indexOf(document.activeElement);
    buttons.forEach((button, index) => button.setAttribute("aria-current", index + 1 === number));
    fillStep(setup, number, ["topic", "lesson-note", "picture", "telling"].map(byId));
    byId("handout").replaceChildren();
    if (isOnPaper()) fillHandout(setup);
    byId("next").textContent =
      number < TOPICS.length ? `Next: ${TOPICS[number].title}` : "Watch the whole sort";
    byId("next").onclick = number < TOPICS.length ? () => goTo(number + 1) : leaveLesson;
    if (number === shown) places()[focused]?.focus({ preventScroll: true });
    else enterStep();
    shown = number;
  };
  // Page Up and Page Down are left to scroll, since a step may be longer than the window.
  return { draw, keys: { ArrowLeft: () => goTo(shown - 1), ArrowRight: () => goTo(shown + 1) } };
}
