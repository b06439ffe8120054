// A button that replaces the values stops nothing, loses nothing, and leaves the focus on a
// control.

import {
  all,
  back,
  byId,
  check,
  checkSays,
  enter,
  isInSight,
  open,
  shown,
  texts,
  view,
  visitHash,
} from "./harness.js";

function pressButton(button) {
  button.focus();
  button.click();
}

function checkFocus(what) {
  const focused = view.document.activeElement;
  check(`the focus after ${what}`, focused.matches("button") && isInSight(focused), true);
}

function checkLetters() {
  for (const [word, letters] of [
    ["(SORT)", "SORT"],
    ["62-83-18-53", "62831853"],
    ["3.14159", "314159"],
  ]) {
    enter(byId("values"), word);
    pressButton(byId("letters"));
    check(`the letters of ${word}`, shown(), [...letters]);
    checkFocus("Sort its letters");
  }
  enter(byId("values"), "R2D2");
  pressButton(byId("letters"));
  check("letters that are refused", [shown(), isInSight(byId("refusal"))], [["R2D2"], true]);
  checkSays("the reason", byId("refusal").textContent, "is not a number");
  open("table");
  enter(byId("values"), "3 1 2");
  enter(byId("gaps"), "2,1");
  check("the tabs and the gaps", texts("#pass-table tbody th").slice(1, 3), ["gap 2", "gap 1"]);
}

function checkOffer() {
  for (const [word, speaksOfNumbers, button] of [
    ["62-83-18-53", true, "Sort its digits"],
    ["62/83/18", true, "Sort its digits"],
    ["3.14159", false, "Sort its digits"],
    ["SORT", false, "Sort its letters"],
  ]) {
    enter(byId("values"), word);
    const advice = "To sort the numbers in it, put spaces or commas between them.";
    check(
      `the offer for ${word}`,
      [byId("offer").textContent.includes(advice), byId("letters").textContent],
      [speaksOfNumbers, button],
    );
  }
}

async function checkWayBackInSight() {
  for (const [width, height] of [
    [1000, 700],
    [844, 340],
    [390, 664],
    [320, 568],
  ]) {
    await visitHash("", width, height);
    if (byId("editor").hidden) byId("edit").click();
    enter(byId("values"), "9 4 7 1");
    const menuWidth = byId("shape").offsetWidth;
    enter(byId("shape"), "reversed", "change");
    const { top, right, bottom } = all("#editor .restore")[0].getBoundingClientRect();
    check(`the way back at ${width}`, top > 0 && right <= width && bottom <= height, true);
    // A scroll bar may have come with the button.
    check(`the menu of shapes at ${width}`, byId("shape").offsetWidth > menuWidth - 20, true);
  }
}

function checkWayBack() {
  const typed = ["[9, 4, 7, 1]", "2, 1"];
  const fields = () => [byId("values").value, byId("gaps").value];
  const restoreButtons = () => all(".restore").filter(isInSight);
  const checkRestores = (what, replace) => {
    enter(byId("values"), typed[0]);
    enter(byId("gaps"), typed[1]);
    check(`a way back before ${what}`, restoreButtons().length, 0);
    replace();
    replace();
    check(`${what} replaces the values`, fields()[0] === typed[0], false);
    pressButton(restoreButtons()[0]);
    check(`the way back from ${what}`, [fields(), texts("#values-read li")], [typed, [..."9471"]]);
    checkFocus("the way back");
  };
  byId("edit").click();
  checkRestores("a shape", () => enter(byId("shape"), "reversed", "change"));
  byId("edit").click();
  open("practice");
  checkRestores("New problem", () => byId("new-problem").click());
  open("compare");
  checkRestores("Shell's bad input", () => byId("stall").click());
}

async function checkBackToLesson() {
  open("lesson");
  all("#topics button").at(-1).click();
  pressButton(byId("next"));
  check("the focus in Watch", view.document.activeElement.id, "forward");
  await back();
  checkFocus("Back to the lesson");
}

export async function test() {
  checkLetters();
  checkOffer();
  checkWayBack();
  await checkBackToLesson();
  await checkWayBackInSight();
}
