// Watch: every step of a run, and the controls that lead through it.

import {
  all,
  byId,
  check,
  checkFit,
  count,
  enter,
  press,
  shown,
  stopClock,
  texts,
  view,
} from "./harness.js";

const indices = (role) => all(`${role} .index`).map((index) => Number(index.textContent));
const step = () => Number(byId("scrubber").value);
const lines = () =>
  all("#loop li").flatMap((item, line) => (item.ariaCurrent === "true" ? [line] : []));
const variables = () => texts("#variables b").map((text) => text.replace(/[\u2068\u2069]/g, ""));
const distinct = (side) => new Set(all("#stage li").map((item) => item[side])).size;

const inversions = (row) => row.flatMap((a, i) => row.slice(i).filter((b) => b < a)).length;

function checkInsertions({ input, passes }) {
  const history = [shown()];
  for (const pass of passes) {
    for (let from = pass.gap; from < input.length; from++) {
      const before = shown();
      const shiftsBefore = count("shifts");
      byId("forward").click();
      const now = shown();
      history.push(now);
      check("inversions", count("inversions"), inversions(now));
      if (pass.gap === 1 && from === input.length - 1) break;
      check(
        "slice",
        indices(".slice"),
        [...now.keys()].filter((index) => index % pass.gap === from % pass.gap),
      );
      check("inserted", now[indices(".inserted")[0]], before[from]);
      check("shifted", indices(".shifted").length, count("shifts") - shiftsBefore);
      check(
        "variables",
        variables(),
        [pass.gap, from, indices(".inserted")[0], before[from]].map(String),
      );
      check("lines", lines(), [
        ...(from === pass.gap ? [0] : []),
        1,
        2,
        3,
        ...(count("shifts") > shiftsBefore ? [4] : []),
        5,
      ]);
      check(
        "mark without colour",
        view.getComputedStyle(all(".inserted .bar")[0], "::before").content,
        '"▼"',
      );
    }
  }
  for (let at = history.length - 2; at >= 0; at--) {
    at % 2 ? press("ArrowLeft") : byId("back").click();
    check(`back to ${at}`, shown(), history[at]);
  }
  return history;
}

function checkComparisons({ passes }) {
  enter(byId("grain"), "comparison", "change");
  const history = [];
  let hasEnded = true;
  const total = passes.reduce((sum, pass) => sum + pass.comparisons, 0);
  for (let done = 1; done <= total; done++) {
    history.push(shown());
    const shiftsBefore = count("shifts");
    press("ArrowRight", byId("grain"));
    check("inversions within an insertion", count("inversions"), inversions(shown()));
    check("one comparison a step", count("comparisons"), done);
    check(
      "the line that shifts",
      [lines().includes(3), lines().includes(4)],
      [true, count("shifts") > shiftsBefore],
    );
    check("an insertion starts after the last has ended", lines().includes(2), hasEnded);
    hasEnded = lines().includes(5);
  }
  for (const earlier of history.reverse()) {
    press("ArrowLeft");
    check("back by one comparison", shown(), earlier);
  }
  enter(byId("grain"), "insertion", "change");
}

function checkRows({ passes }) {
  enter(byId("layout"), "rows", "change");
  for (const pass of passes) {
    press("PageDown");
    const lefts = all("#stage li").map((item) => item.offsetLeft);
    if (pass.gap > 1)
      check(
        "a column for each slice",
        lefts,
        lefts.map((_, index) => lefts[index % pass.gap]),
      );
    checkFit();
  }
  enter(byId("layout"), "bars", "change");
}

function checkControls(history) {
  const last = history.length - 1;
  for (const [key, at] of [
    ["Home", 0],
    ["ArrowLeft", 0],
    ["ArrowRight", 1],
    ["PageDown", 8],
    ["End", last],
    ["PageUp", 18],
  ]) {
    press(key);
    check(key, [step(), shown()], [at, history[at]]);
  }
  enter(byId("scrubber"), 11, "input");
  check("scrubber", shown(), history[11]);
  check(
    "motion",
    view.document.getAnimations().length > 0,
    !view.matchMedia("(prefers-reduced-motion: reduce)").matches,
  );

  enter(byId("speed"), "fastest", "change");
  const letPass = stopClock();
  press(" ");
  letPass(15000);
  check("play to the end", shown(), history[last]);
}

export async function test(expected) {
  check("input", shown(), expected.input);
  const totals = { comparisons: 0, shifts: 0 };
  for (const pass of expected.passes) {
    checkFit();
    press("PageDown");
    check(`after gap ${pass.gap}`, shown(), pass.after);
    for (const id in totals) check(id, count(id), (totals[id] += pass[id]));
  }
  checkFit();
  check("rows of bars", distinct("offsetTop"), 1);
  check("marks on the last frame", all("#stage li[class]:not([class=''])").length, 0);
  if (expected.input.length > 20) return;

  check("note", byId("note").textContent, "Gap 20 does not fit 13 values, so it is skipped.");
  press("Home");
  const history = checkInsertions(expected);
  checkComparisons(expected);
  checkRows(expected);
  checkControls(history);
}
