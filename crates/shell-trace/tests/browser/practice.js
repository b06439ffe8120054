// Both kinds of problem.

import { all, byId, check, enter, press, texts, view } from "./harness.js";

const typed = (section) => all("input", section).map((box) => box.value);

function verdict(section) {
  all(".check", section)[0].click();
  return texts(".verdict", section)[0];
}

function checkRow(section, after) {
  const boxes = all("input", section);
  const answer = (row) => {
    boxes.forEach((box, index) => enter(box, row[index] ?? ""));
    return verdict(section);
  };
  check("blank at first", typed(section).join(""), "");
  check("an unfinished row", answer(after.slice(0, 3)), "Index 3 is still empty.");
  check("the right row", answer(after), "✓ Correct.");
  answer(after.with(5, after[8]).with(8, after[5]));
  check("a swapped pair", [...boxes.keys()].filter((index) => boxes[index].ariaInvalid === "true"), [5, 8]);
  all(".reveal", section)[0].click();
  check("revealed", typed(section), after);

  answer([]);
  press("Backspace", boxes[4]);
  check("Backspace in an empty box", boxes.indexOf(view.document.activeElement), 3);
  enter(boxes[0], JSON.stringify(after));
  check("a pasted row with quotes", verdict(section), "✓ Correct.");
  if (!after.includes("07")) return;
  check("equal values", answer(after.map((value) => ({ 7: "07", "07": "7" })[value] ?? value)), "✓ Correct.");
  answer([]);
  enter(boxes[0], `[${after.join(", ")}]`);
  check("a pasted row", typed(section), after);
  for (const [opening, closing] of ["()", "[]"]) {
    answer([]);
    boxes[0].focus();
    for (const key of opening + after.join(", ") + closing) view.document.execCommand("insertText", false, key);
    check(`a row typed key by key in ${opening}${closing}`, verdict(section), "✓ Correct.");
  }
}

/** A pass by the browser's own sort. */
const hSorted = (row, h) => row.map((_, index) => row.filter((__, other) => other % h === index % h).sort((a, b) => a - b)[Math.floor(index / h)]);

function checkGaps() {
  const [before, after, question] = all("#rows section");
  for (let gap = 1; gap < typed(before).length; gap++) {
    enter(all("input", question)[0], gap);
    check(`gap ${gap} on ${typed(before)}`, verdict(question).startsWith("✓"), String(hSorted(typed(before), gap)) === String(typed(after)));
  }
  all(".reveal", question)[0].click();
  return verdict(question);
}

export async function test({ input, passes }) {
  check("sideways scrolling", view.document.documentElement.scrollWidth <= view.innerWidth, true);
  const [given, ...sections] = all("#rows section");
  check("input", typed(given), input);
  passes.forEach(({ after }, pass) => checkRow(sections[pass], after));

  byId("ties").click();
  enter(byId("values"), "tea tea te te");
  enter(byId("gaps"), "2,1");
  const last = all("#rows section").at(-1);
  enter(all("input", last)[0], "te te tea tea");
  check("a word that is another with a letter", verdict(last), "✓ Correct.");
  byId("ties").click();

  enter(byId("kind"), "gap", "change");
  check("why the gaps are not used", byId("task").textContent.includes("your own gaps"), true);
  for (let problem = 0; problem < 10; problem++) {
    const old = byId("values").value;
    byId("new-problem").click();
    check("a new problem with an answer", [byId("values").value === old, checkGaps().startsWith("✓")], [false, true]);
  }
  enter(byId("values"), "2 2 1 1 2 2");
  checkGaps();
  enter(byId("values"), "1 2 3 4");
  check("several right answers", checkGaps(), "✓ Correct. Each of 1, 2, 3 gives this array.");
}
