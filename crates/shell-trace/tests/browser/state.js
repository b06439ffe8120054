// Changing the view, Back, a reload and a link lose nothing.

import { all, byId, check, enter, open, press, shown, texts, view, visit, wait } from "./harness.js";

const answers = () => all("#rows input:not([readonly])").slice(0, 3).map((box) => box.value);
const reload = () => visit(view.location.href);

async function back() {
  const hasArrived = new Promise((done) => view.addEventListener("hashchange", done, { once: true }));
  view.history.back();
  await hasArrived;
}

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
  await wait(10);
  await visit(copied);
  check("Compare through Back and a link", [byId("values").value, byId("speed").value, byId("scrubber").value], ["9 4 7 1", "slow", "1"]);
  open("watch");
  check("and Watch", [byId("scrubber").value, all("#stage .rows").length], ["3", 1]);

  for (const cut of ["rival=", "rival=sh", "riv"]) {
    await visit(`${page}#values=3+1+2&gaps=2,1&${cut}`);
    check(`a link that ends in ${cut}`, [shown(), byId("gaps").value], [["3", "1", "2"], "2,1"]);
  }
}

/** As the first version of the page wrote them, with what it showed. */
async function checkOldLinks(page) {
  await visit(`${page}#values=pear+%22New+York%22+%22a,b%22+fig&gaps=2,1&rival=shell&ties=no&view=watch&step=2`);
  check("quoted words", shown(), ["a,b", "New York", "pear", "fig"]);
  await visit(`${page}#values=5+4+3+2+1&gaps=1&rival=shell&ties=yes&view=watch&step=2&part=1`);
  check("within an insertion", [shown(), byId("grain").value], [["3", "4", "2", "5", "1"], "comparison"]);
  await visit(`${page}#values=5+4+3+2+1&gaps=1&rival=shell&ties=yes&view=compare&step=4`);
  check("Compare", texts(".side .count").slice(0, 3), ["4", "4", "6"]);
  check("no welcome on a link", byId("welcome").hidden, true);
}

export async function test() {
  const page = view.location.href;
  check("a welcome", byId("welcome").hidden, false);
  byId("start").click();
  check("the lesson", [byId("welcome").hidden, byId("lesson").hidden], [true, false]);
  await checkAnswers();
  await checkLinks(page);
  await checkOldLinks(page);
  await visit(page);
  enter(byId("values"), "SORTEXAMPLE");
  byId("letters").click();
  check("the letters of one word", [shown(), byId("offer").hidden], [[..."SORTEXAMPLE"], true]);
}
