// Typed values and gaps, the address, and two runs side by side.

import {
  all,
  byId,
  check,
  checkFit,
  count,
  enter,
  follow,
  open,
  press,
  shown,
  texts,
  view,
  visit,
} from "./harness.js";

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
    ["gaps", "5,0", "not a gap"],
    ["gaps", "1, 4, 13, ...", "not a gap"],
    ["gaps", "5.3.1", "not a gap"],
    ["gaps", "h/3+1", "only the command shellsort reads"],
    ["gaps", "h = 3h + 1", "only the command shellsort reads"],
    ["gaps", "2^k-1", "only the command shellsort reads"],
    ["rival", "floor(n/2)", "only the command shellsort reads"],
    ["gaps", "5,<img/src=x>", "not a gap"],
    ["gaps", "2,".repeat(201), "limit of 200"],
    ["rival", "constructor", "No sequence"],
    ["length", "2001", "1 to 2000"],
  ]) {
    const before = byId(id).value;
    enter(byId(id), typed);
    check(
      typed,
      [byId(`${id}-message`).textContent.includes(part), byId(id).ariaInvalid, shown()],
      [true, "true", ["3", "1", "2"]],
    );
    enter(byId(id), before);
  }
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
  await checkAddress(input);
  checkCompare();
}
