// Typed values and gaps, the address, and two runs side by side.

import {
  all,
  byId,
  check,
  checkFit,
  checkSays,
  count,
  enter,
  follow,
  open,
  press,
  shown,
  texts,
  view,
  visit,
  visitHash,
} from "./harness.js";

const messageOn = (id) => byId(`${id}-message`).textContent.replace(/[\u2068\u2069]/g, "");

function checkValues() {
  for (const [typed, sorted] of [
    ["[10, 9, -2.5e0, 007]", ["-2.5e0", "007", "9", "10"]],
    ["17，8、3；25", ["3", "8", "17", "25"]],
    ["9007199254740993\n9007199254740992", ["9007199254740992", "9007199254740993"]],
    ['pear "New York" 🦀 ｚ <img/src=x>', ["<img/src=x>", "New York", "pear", "ｚ", "🦀"]],
  ]) {
    enter(byId("values"), typed);
    press("End");
    check(typed, shown(), sorted);
  }
  for (const shape of all("#shape option")) {
    enter(byId("length"), "23");
    enter(byId("shape"), shape.value, "change");
    check(shape.value, shown().filter((value) => value >= 1 && value <= 23).length, 23);
  }
}

function checkPrintedGaps() {
  enter(byId("values"), "9 8 7 6 5 4 3 2");
  const passes = () => texts("#pass option").slice(1).join();
  for (const typed of [
    "5、3、1",
    "5，3，1",
    "５，３，１",
    "⟨5, 3, 1⟩",
    "5,3,1.",
    "h = 5, 3, 1",
    "h = (1, 3, 5).",
  ]) {
    enter(byId("gaps"), "1");
    enter(byId("gaps"), typed);
    check(typed, [byId("gaps").ariaInvalid, passes()], ["false", "gap 5,gap 3,gap 1"]);
  }
  enter(byId("gaps"), "3、1");
  check("3、1", passes(), "gap 3,gap 1");
}

function checkRefusals() {
  enter(byId("values"), "3 1 2");
  for (const [id, typed, part] of [
    ["values", "5 1O0 7", "1O0"],
    ["values", "49 38 49*", "no mark"],
    ["values", "1 ".repeat(2001), "limit of 2000"],
    ["values", "", "Type"],
    ["values", "Input: 62 83 18", "“Input:” is not a number. Correct it or take it out"],
    ["values", "A = [5, 2, 4, 6", "so that only numbers are left"],
    ["values", "62 - 83 - 18", "“-” is not a number. Take it out, and put only spaces or commas"],
    ["values", "62 / 83 / 18", "so that only numbers are left"],
    ["values", "62 NA 18", "“NA” stands for a missing value"],
    ["values", "1,000", "write 1000 or 1.000. If it is two"],
    ["values", "1,5 2,5", "write 1.5. If it is two"],
    ["values", "1.234,5 7", "write 1234.5. If it is two"],
    ["values", "$1,200,000 $900", "write $1200000. If it is two"],
    ["values", "12 500\n9 000", "write 12500. If it is two"],
    ["values", "7, 1\u2009000, 900", "write 1000. If it is two"],
    ["values", "1.5,2 7", "one number or two. If it is two"],
    ["gaps", "5-3-1", "with commas between them, as in 5,3,1."],
    ["gaps", "5/3/1", "with commas between them, as in 5,3,1."],
    ["gaps", "n/3", "Type the gaps themselves, as in 5,3,1."],
    ["gaps", "5,0", "not a gap"],
    ["gaps", "1, 4, 13, ...", "not a gap"],
    ["gaps", "5.3.1", "not a gap"],
    ["gaps", "h/3+1", "Type the gaps themselves, as in 5,3,1."],
    ["gaps", "h = 3h + 1", "Type the gaps themselves, as in 5,3,1."],
    ["gaps", "2^k-1", "Type the gaps themselves, as in 5,3,1."],
    ["rival", "floor(n/2)", "Type the gaps themselves, as in 5,3,1."],
    ["gaps", "5,<img/src=x>", "not a gap"],
    ["gaps", "2,".repeat(201), "limit of 200"],
    ["rival", "constructor", "No sequence"],
    ["length", "2001", "1 to 2000"],
  ]) {
    const before = byId(id).value;
    enter(byId(id), typed);
    check(
      typed,
      [messageOn(id).includes(part), byId(id).ariaInvalid, shown()],
      [true, "true", ["3", "1", "2"]],
    );
    enter(byId(id), before);
  }
}

async function checkGroupingPoints() {
  for (const [typed, odd] of [
    ["1.000 2.500 300", ["1.000"]],
    ["950, 12.200", ["12.200"]],
    ["1.000 2.500 30", []],
    ["1.000 2.5 300", []],
    ["0.125 2.500 300", []],
    ["-1.000 2.500 300", []],
    ["1.000 300 pear fig lime", []],
  ]) {
    enter(byId("values"), typed);
    check(`the warning on ${typed}`, texts("#values-read .odd"), odd);
  }
  await visitHash("values=300+2.500");
  checkSays("a point in a link", messageOn("values"), "leave it out, as in 2500.");
}

async function checkAddress(input) {
  const page = view.location.href.split("#")[0];
  await visit(`${page}#9`);
  const ninth = shown();
  check("#9", byId("scrubber").value, "9");
  press("ArrowRight");
  press("ArrowLeft");
  await visit(view.location.href);
  check("a link to the page's own values", shown(), ninth);

  await visit(`${page}#values=81+94+11+96+12+35+17+95+28+58+41+75+15+65+7&gaps=1,3,5&step=5`);
  enter(byId("grain"), "comparison", "change");
  press("ArrowRight");
  check("inversions within an insertion", count("inversions"), 46);
  const moment = shown();
  await visit(view.location.href);
  check("a link within an insertion", [shown(), count("comparisons")], [moment, 6]);

  await follow("values=1+2&gaps=%3Cimg+src%3Dx%3E&view=__proto__&step=-4");
  check(
    "a bad address",
    [byId("editor").hidden, byId("gaps").ariaInvalid, shown()],
    [false, "true", ["1", "2"]],
  );
  await visit(page);
  check("no address", shown(), input);
}

function checkCompare() {
  open("compare");
  byId("stall").click();
  if (!byId("editor").hidden) byId("edit").click();
  checkFit();
  press("End");
  const [shell, ciura] = all(".side").map((side) => texts(".count", side).map(Number));
  // Shell's gaps leave all n(n − 2)/8 inversions to the last pass.
  check(
    "Shell's gaps stall",
    [shell[1], shell[0] > 2 * ciura[0], shell[2], ciura[2]],
    [496, true, 0, 0],
  );
}

export async function test({ input, passes }) {
  press("End");
  check("a run that was told to stop", shown(), passes.at(-1).after);
  checkValues();
  checkPrintedGaps();
  checkRefusals();
  await checkGroupingPoints();
  await checkAddress(input);
  checkCompare();
}
