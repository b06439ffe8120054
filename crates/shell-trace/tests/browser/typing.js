// What was typed into the editor is never lost, and the editor keeps its keys.

import {
  all,
  back,
  byId,
  check,
  checkSays,
  enter,
  forward,
  isInSight,
  onPaper,
  open,
  press,
  reload,
  tableRows,
  texts,
  view,
} from "./harness.js";

const fields = () => ["values", "gaps"].map((id) => byId(id).value);

async function checkBack() {
  open("lesson");
  byId("next").click();
  enter(byId("values"), "[9, 4, 7, 1]");
  enter(byId("gaps"), "2,1");
  await back();
  check("the step after Back", byId("topic").textContent[0], "1");
  check(
    "the fields after Back",
    [fields(), texts(".whole span")],
    [
      ["[9, 4, 7, 1]", "2,1"],
      ["9", "4", "7", "1"],
    ],
  );
  checkSays("the address after Back", view.location.hash, "values=9+4+7+1&gaps=2,1");

  enter(byId("values"), "3 1 2");
  await forward();
  check("the fields after Forward", fields(), ["3 1 2", "2,1"]);
  byId("draw").click();
  await back();
  check("Back undoes values that a button made", fields(), ["3 1 2", "2,1"]);
}

async function checkRefusedText() {
  const typed = "62 83 18 53 O7 17";
  open("table");
  byId("edit").click();
  for (let length = 1; length <= typed.length; length++)
    enter(byId("values"), typed.slice(0, length));
  check("no second message while the editor is open", isInSight(byId("refusal")), false);
  check(
    "the refusal on paper",
    onPaper(() => isInSight(byId("refusal"))),
    true,
  );
  byId("edit").click();
  check(
    "the refusal once the editor is closed",
    [isInSight(byId("editor")), isInSight(byId("refusal"))],
    [false, true],
  );
  for (const part of ["O7", "still uses 4 values"])
    checkSays("the refusal", byId("refusal").textContent, part);

  await reload();
  check(
    "the text after a reload",
    [byId("values").value, byId("values").ariaInvalid, isInSight(byId("values-message"))],
    [typed, "true", true],
  );
  check("the values in use", tableRows()[0].slice(1, -1), ["62", "83", "18", "53"]);
  byId("edit").click();
  byId("correct").click();
  check("the way to the field", view.document.activeElement.id, "values");
  enter(byId("values"), typed.replace("O", "0"));
  check("the count", byId("values-message").textContent, "Read 6 values.");
  byId("edit").click();
  check("no refusal once it is corrected", isInSight(byId("refusal")), false);
  enter(byId("gaps"), "5,x");
  checkSays("refused gaps", byId("refusal").textContent, "Your gaps could not be read");
}

function checkKeys() {
  open("lesson");
  all("#topics button")[1].click();
  for (const key of ["PageDown", "PageUp", "End", " "])
    check(`${key} in the lesson is left to the browser`, press(key), true);
  for (const name of ["lesson", "watch"]) {
    open(name);
    for (const control of all("#editor :is(select, input, textarea, button)")) {
      for (const key of ["ArrowRight", "PageDown"])
        check(`${key} on ${control.id} in ${name}`, press(key, control), true);
    }
  }
  check("the steps", [byId("topic").textContent[0], byId("scrubber").value], ["2", "0"]);
}

export async function test() {
  await checkBack();
  await checkRefusedText();
  checkKeys();
}
