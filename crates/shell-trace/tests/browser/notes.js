// Wherever a view runs other values or gaps than were typed, it says so, and concludes nothing from
// the difference.

import {
  all,
  byId,
  check,
  checkSays,
  enter,
  onPaper,
  open,
  press,
  shown,
  tableRows,
  texts,
} from "./harness.js";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const note = () => byId("lesson-note").textContent;
const telling = () => byId("telling").textContent;

function showStep(number, values, gaps) {
  enter(byId("values"), values.join(" "));
  enter(byId("gaps"), gaps);
  all("#topics button")[number - 1].click();
}

function checkGapsThatDoNotFit() {
  showStep(4, upTo(5), "7,3,1");
  check("a gap that does not fit", note(), "Gap 7 does not fit 5 values, so it is skipped.");
  checkSays("the cure", telling(), "Use more than 7 values");
  const handout = onPaper(() => byId("handout").textContent);
  checkSays("the handout", handout, "Gap 7 does not fit 5 values");
  check(
    "a verdict on the shortened list",
    [telling(), handout].map((text) => text.includes("no Frobenius number")),
    [false, false],
  );

  showStep(4, upTo(8), "7,3,1");
  check("gaps that all fit", note(), "");
  checkSays(
    "their verdict",
    telling(),
    "For gaps 7 and 3, the largest distance that is not a sum is 11.",
  );
  showStep(4, upTo(8), "4,2,1");
  checkSays("gaps that do have a common factor", telling(), "no Frobenius number");
  showStep(4, upTo(5), "hibbard");
  checkSays(
    "a sequence on few values",
    telling(),
    "For another length, the sequence hibbard has other gaps",
  );
  showStep(4, upTo(100), "71,4,1");
  checkSays(
    "a gap that fits all values but not the first 60",
    note(),
    "Gap 71 does not fit 60 values",
  );
  checkSays("a gap that the lesson can never run", telling(), "cannot run gap 71");
  showStep(2, upTo(30), "20,5,1");
  checkSays(
    "a gap that does not fit the values that stand in",
    note(),
    "other values than yours. Gap 20 does not fit 15 values",
  );
  showStep(2, upTo(9).reverse(), "5,1,3");
  checkSays("a gap after the last pass", note(), "never reaches 3");
}

function checkStandIns() {
  for (const gaps of ["50,20,1", "1"]) {
    showStep(4, [5, 2, 4, 1, 3], gaps);
    checkSays(`the note on ${gaps}`, note(), "other values and gaps than yours");
    check(
      `advice on the gaps that stand in for ${gaps}`,
      /your gaps|Use more/.test(telling()),
      false,
    );
  }
  for (const step of [2, 3, 4]) {
    showStep(step, [3, 1, 2], "7,3,1");
    check(
      `the note of step ${step} above a picture that runs 7 and 3`,
      note(),
      "Your values are too few for your gaps above 1. So this step shows other values than yours.",
    );
  }
  checkSays("the gaps in that picture", telling(), "After gaps 7 and 3");
}

function checkWording() {
  showStep(1, [3, 1, 2], "1");
  check("the orange cells", texts(".tallied .picked"), ["1", "2"]);
  checkSays("what they mean", telling(), "The orange cell");
  showStep(4, upTo(8), "3,1");
  checkSays("no greater value", telling(), "and here none does.");
  checkSays("the screen", byId("picture").textContent, "Pick a value");
  check(
    "the handout",
    onPaper(() => /Pick|looking back/.exec(byId("handout").textContent)[0]),
    "looking back",
  );
}

function checkAlphabet() {
  enter(byId("values"), "apple Banana cherry Éclair");
  for (const [name, id] of [
    ["watch", "note"],
    ["table", "table-notes"],
    ["practice", "task"],
    ["watch", "values-message"],
  ]) {
    open(name);
    checkSays(id, byId(id).textContent, "capitals come first, and accented letters last");
  }
  press("End");
  check("the order", shown(), ["Banana", "apple", "cherry", "Éclair"]);
  enter(byId("values"), "cherry Apple banana");
  check("the order of a dictionary", byId("values-message").textContent, "Read 3 values.");
}

function checkLongInput() {
  showStep(2, upTo(100).reverse(), "shell");
  check("the gaps in the editor", byId("gaps-message").textContent, "50, 25, 12, 6, 3, 1");
  check(
    "the gaps in the lesson",
    note(),
    "The lesson uses only the first 60 of your 100 values. For 60 values, the sequence shell has gaps 30, 15, 7, 3 and 1.",
  );
  for (const step of [1, 2, 3]) {
    showStep(step, [...upTo(99), 0], "shell");
    check(
      `whose order step ${step} speaks of`,
      [/your first 60 values/i.test(note()), /your values/i.test(note())],
      [true, false],
    );
  }
}

/** The gap, the comparisons and the shifts of each pass, as the pass table has them. */
function countsInTable(gaps) {
  enter(byId("gaps"), gaps);
  open("table");
  return tableRows()
    .slice(1, -1)
    .map((row) => [row[0].replace("gap ", ""), ...row.slice(-3, -1)]);
}

function checkCompare() {
  enter(byId("values"), "62 83 18 53 7 17 95 86 47 69 25 28");
  const wanted = ["40,13,4,1", "20,5,1"].map(countsInTable).reverse();
  enter(byId("rival"), "40,13,4,1");
  open("compare");
  check("the notes", texts(".side .note"), [
    "Gap 20 does not fit 12 values, so it is skipped.",
    "Gaps 40 and 13 do not fit 12 values, so they are skipped.",
  ]);
  const counts = () =>
    all(".side").map((side) => all("tbody tr", side).map((row) => texts("th, td", row)));
  press("ArrowRight");
  check("the counts after one comparison", counts()[0], [
    ["5", "1", "1"],
    ["1", "–", "–"],
  ]);
  press("End");
  check("the counts of each pass", counts(), wanted);
}

export async function test() {
  open("lesson");
  checkGapsThatDoNotFit();
  checkStandIns();
  checkWording();
  checkLongInput();
  checkCompare();
  checkAlphabet();
}
