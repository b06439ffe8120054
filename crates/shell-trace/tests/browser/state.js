// Changing the view, Back, a reload and a link lose nothing.

import {
  all,
  back,
  byId,
  check,
  enter,
  open,
  press,
  reload,
  shown,
  texts,
  view,
  visit,
} from "./harness.js";

const answers = () =>
  all("#rows input:not([readonly])")
    .slice(0, 3)
    .map((box) => box.value);

async function checkAnswers() {
  open("practice");
  enter(all("#rows input:not([readonly])")[0], "401 402 403");
  open("watch");
  open("practice");
  check("answers after another view", answers(), ["401", "402", "403"]);
  check("no verdict unasked", texts(".verdict")[0], "");
  all(".check")[0].click();
  const verdicts = texts(".verdict");
  open("table");
  open("practice");
  check("verdicts after another view", [texts(".verdict"), verdicts[0] !== ""], [verdicts, true]);
  await reload();
  check("answers after a reload", answers(), ["401", "402", "403"]);
  byId("new-problem").click();
  check("a new problem starts blank", answers(), ["", "", ""]);
  await back();
  check("answers after Back", answers(), ["401", "402", "403"]);
  check("no answer in the link", view.location.hash.includes("40"), false);
}

async function checkLinks(page) {
  await visit(`${page}#values=9+4+7+1&gaps=2,1&step=3`);
  enter(byId("layout"), "rows", "change");
  enter(byId("speed"), "slow", "change");
  open("compare");
  press("ArrowRight");
  byId("stall").click();
  await back();
  let copied = null;
  view.navigator.clipboard.writeText = async (text) => void (copied = text);
  byId("copy").click();
  await visit(copied);
  check(
    "Compare through Back and a link",
    [byId("values").value, byId("speed").value, byId("scrubber").value],
    ["9 4 7 1", "slow", "1"],
  );
  open("watch");
  check("and Watch", [byId("scrubber").value, all("#stage .rows").length], ["3", 1]);

  for (const cut of ["rival=", "rival=sh", "riv"]) {
    await visit(`${page}#values=3+1+2&gaps=2,1&${cut}`);
    check(`a link that ends in ${cut}`, [shown(), byId("gaps").value], [["3", "1", "2"], "2,1"]);
  }
}

/** As the first version of the page wrote them, with what it showed. */
async function checkFirstLinks(page) {
  await visit(
    `${page}#values=pear+%22New+York%22+%22a,b%22+fig&gaps=2,1&rival=shell&ties=no&view=watch&step=2`,
  );
  check("quoted words", shown(), ["a,b", "New York", "pear", "fig"]);
  await visit(`${page}#values=5+4+3+2+1&gaps=1&rival=shell&ties=yes&view=watch&step=2&part=1`);
  check(
    "within an insertion",
    [shown(), byId("grain").value],
    [["3", "4", "2", "5", "1"], "comparison"],
  );
  await visit(`${page}#values=5+4+3+2+1&gaps=1&rival=shell&ties=yes&view=compare&step=4`);
  check("Compare", texts(".side .count").slice(0, 3), ["4", "4", "6"]);
  check("no welcome on a link", byId("welcome").hidden, true);
  await visit(`${page}#values=⟨S+O+R+T⟩&gaps=2,1&rival=shell&ties=no&view=watch`);
  check("brackets that were read as parts of values", shown(), ["⟨S", "O", "R", "T⟩"]);
}

/** The second version added the lesson, the menus and `other`. */
async function checkSecondLinks(page) {
  const fields = "values=9+4+7+1+8+2&gaps=3,2,1&rival=shell&ties=no";
  await visit(`${page}#${fields}&view=lesson&topic=4&pick=3`);
  check(
    "a step of the lesson",
    [byId("topic").textContent[0], all(".safe, .open").length],
    ["4", 3],
  );
  await visit(
    `${page}#${fields}&view=compare&grain=comparison&layout=rows&speed=fast&other=2&step=5`,
  );
  check(
    "Compare and the menus",
    ["scrubber", "grain", "layout", "speed"].map((id) => byId(id).value),
    ["5", "comparison", "rows", "fast"],
  );
  open("watch");
  check("the other step", [byId("scrubber").value, shown()], ["2", ["1", "4", "7", "9", "8", "2"]]);
  await visit(`${page}#${fields}&view=practice&kind=gap`);
  check("the kind of problem", texts("#rows h2"), ["Before", "After"]);
}

async function checkHandwrittenLinks(page) {
  for (const values of ["9,4,7,1", "9+4+7+1", "[9,+4,+7,+1]"]) {
    await visit(`${page}#values=${values}&gaps=2,1&step=3`);
    open("lesson");
    await back();
    check(`Back to ${values}`, [byId("scrubber").value, shown()], ["3", ["1", "7", "9", "4"]]);
  }
  await visit(`${page}#topic=4`);
  check("#topic=4", [byId("lesson").hidden, byId("topic").textContent[0]], [false, "4"]);
  await visit(`${page}#kind=gap`);
  check("#kind=gap", texts("#rows h2"), ["Before", "After"]);
  await visit(`${page}#view=watch&topic=4`);
  check("a link that names its view", byId("watch").hidden, false);
}

export async function test() {
  const page = view.location.href;
  check("a welcome", byId("welcome").hidden, false);
  byId("start").click();
  check("the lesson", [byId("welcome").hidden, byId("lesson").hidden], [true, false]);
  await checkAnswers();
  await checkLinks(page);
  await checkFirstLinks(page);
  await checkSecondLinks(page);
  await checkHandwrittenLinks(page);
  await visit(page);
  enter(byId("values"), "SORTEXAMPLE");
  byId("letters").click();
  check("the letters of one word", [shown(), byId("offer").hidden], [[..."SORTEXAMPLE"], true]);
}
