// Both kinds of problem.

import { all, byId, check, enter, press, texts, typeKeys, view } from "./harness.js";

const typed = (section) => all("input", section).map((box) => box.value);

function verdict(section) {
  all(".check", section)[0].click();
  return texts(".verdict", section)[0];
}

/** Replaces the answer in `box` key by key, and follows the focus as a student's keys do. */
function typeInto(box, keys) {
  box.focus();
  box.select();
  typeKeys(keys);
}

function checkRow(section, after) {
  const boxes = all("input", section);
  const answer = (row) => {
    boxes.forEach((box, index) => enter(box, row[index] ?? ""));
    return verdict(section);
  };
  const controls = all("#rows :is(input, button)");
  check(
    "Tab leads from the last box to this row's Check",
    controls[controls.indexOf(boxes.at(-1)) + 1] === all(".check", section)[0],
    true,
  );
  check("blank at first", typed(section).join(""), "");
  check("an unfinished row", answer(after.slice(0, 3)), "Index 3 is still empty.");
  check("the right row", answer(after), "✓ Correct.");
  answer(after.with(5, after[8]).with(8, after[5]));
  check(
    "a swapped pair",
    [...boxes.keys()].filter((index) => boxes[index].ariaInvalid === "true"),
    [5, 8],
  );
  all(".reveal", section)[0].click();
  check("revealed", typed(section), after);

  answer([]);
  press("ArrowLeft", boxes[4]);
  check("the left arrow in an empty box", boxes.indexOf(view.document.activeElement), 3);
  enter(boxes[0], JSON.stringify(after));
  check("a pasted row with quotes", verdict(section), "✓ Correct.");
  check(
    "a pasted row with quotes that is too long",
    answer([JSON.stringify([...after, "b"])]).includes("values for"),
    true,
  );
  if (!after.includes("07")) return;
  check(
    "equal values",
    answer(after.map((value) => ({ 7: "07", "07": "7" })[value] ?? value)),
    "✓ Correct.",
  );
  answer([]);
  enter(boxes[0], `[${after.join(", ")}]`);
  check("a pasted row", typed(section), after);
  for (const [opening, closing] of ["()", "[]"]) {
    answer([]);
    typeInto(boxes[0], opening + after.join(", ") + closing);
    check(`a row typed key by key in ${opening}${closing}`, verdict(section), "✓ Correct.");
  }

  for (const separator of [", ", " ", ",", ";  "]) {
    answer(after.with(2, "0"));
    typeInto(boxes[2], after[2] + separator);
    check(
      `one box corrected with “${separator}”`,
      [verdict(section), typed(section)],
      ["✓ Correct.", after],
    );
  }
  const surplus = `✗ There are ${after.length + 1} values for ${after.length} boxes.`;
  check("a pasted row that is too long", answer([[...after, "5"].join(" ")]), surplus);
  check(
    "a pasted end that is too long",
    answer([...after.slice(0, 4), [...after.slice(4), "5"].join(" ")]),
    surplus,
  );
  answer([]);
  typeInto(boxes[0], [...after, "5"].join(", "));
  check("a typed row that is too long", verdict(section), surplus);
}

/** A pass by the browser's own sort. */
const hSorted = (row, h) =>
  row.map(
    (_, index) =>
      row.filter((__, other) => other % h === index % h).sort((a, b) => a - b)[
        Math.floor(index / h)
      ],
  );

function checkGaps() {
  const [before, after, question] = all("#rows section");
  for (let gap = 1; gap < typed(before).length; gap++) {
    enter(all("input", question)[0], gap);
    check(
      `gap ${gap} on ${typed(before)}`,
      verdict(question).startsWith("✓"),
      String(hSorted(typed(before), gap)) === String(typed(after)),
    );
  }
  all(".reveal", question)[0].click();
  return verdict(question);
}

/** The values are typed as a textbook prints them, and so are the answers. */
function checkPrintedRows() {
  const lastRow = (values) => {
    enter(byId("values"), values);
    const section = all("#rows section").at(-1);
    for (const box of all("input", section)) enter(box, "");
    return [section, all("input", section)[0]];
  };
  for (const row of ["O R S T", "(O, R, S, T)", "⟨O, R, S, T⟩.", "['O', 'R', 'S', 'T'],"]) {
    for (const put of [enter, typeInto]) {
      const [section, firstBox] = lastRow("(S, O, R, T)");
      put(firstBox, row);
      check(`${row} by ${put.name}`, verdict(section), "✓ Correct.");
    }
  }
  const [section, firstBox] = lastRow("Oslo, New York, Lima");
  enter(firstBox, "A = [Lima, New York, Oslo]");
  check("a pasted row with a space in a value", verdict(section), "✓ Correct.");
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
  checkPrintedRows();

  enter(byId("kind"), "gap", "change");
  check("why the gaps are not used", byId("task").textContent.includes("your own gaps"), true);
  for (let problem = 0; problem < 10; problem++) {
    const old = byId("values").value;
    byId("new-problem").click();
    check(
      "a new problem with an answer",
      [byId("values").value === old, checkGaps().startsWith("✓")],
      [false, true],
    );
  }
  enter(byId("values"), "2 2 1 1 2 2");
  checkGaps();
  enter(byId("values"), "1 2 3 4");
  check("several right answers", checkGaps(), "✓ Correct. Each of 1, 2, 3 gives this array.");
}
